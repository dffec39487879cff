#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Check that what the pages and the module's comments name is in the tree.

In a page, that is each link with its anchor, and in code font each path,
function, identifier and make target. In a comment, it is each path and
function. Usage: references.py KERNEL_SOURCE MODULE_FILE...
"""
import re
import subprocess
import sys
from pathlib import Path

KERNEL = Path(sys.argv[1])
FILES = [path for path in Path().rglob("*")
         if ".git" not in path.parts and path.suffix not in (".o", ".cmd")]
PAGES = [path for path in FILES if path.suffix == ".md"]
COMMENT = re.compile(r"/\*.*?\*/", re.DOTALL)
CODE = "\n".join(
    COMMENT.sub("", text) if path.suffix in (".c", ".h") else text
    for path in FILES if path.is_file() and path not in PAGES
    and path.name != Path(__file__).name
    for text in [path.read_text(errors="ignore")])
WORDS = set(re.findall(r"\w+", CODE)) | {
    f"aes_custom_{stem}" for stem in re.findall(r"TEST_SUITE\((\w+)", CODE)}
TARGETS = set(re.findall(r"^([\w.-]+):.*##", Path("Makefile").read_text(),
                         re.MULTILINE))

PATH = re.compile(r"[\w.-]+(/[\w.-]+)*(/|\.(c|h|py|sh|md|mk|conf|svg|csv))")
TOP = {path.name for path in Path().iterdir()}
# What the pages name on a user's machine, or in another project.
FOREIGN = {"kunit.py", "header_postinst.d", "logs/", "results/", "runs/",
           "tls.pem", "hex_iv", "hex_key"}


def is_path(name):
    return bool(PATH.fullmatch(name)) or (
        "/" in name and name.split("/")[0] in TOP and " " not in name)


def path_exists(name):
    tail = "/" + name.rstrip("/")
    return any(f"/{path}".endswith(tail) for path in FILES) or \
        (KERNEL / name).is_file()


def name_exists(name):
    return name in WORDS or not subprocess.call(
        ["grep", "-rqw", "--exclude-dir=aes-custom", name, "include", "crypto",
         "init/Kconfig"], cwd=KERNEL)


def anchors(page):
    text = re.sub(r"```.*?```", "", page.read_text(), flags=re.DOTALL)
    return {re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-")
            for title in re.findall(r"^#+ (.*)", text, re.MULTILINE)}


def link_works(page, link):
    name, _, anchor = link.partition("#")
    target = page.parent / name if name else page
    return target.exists() and (not anchor or anchor in anchors(target))


def missing_in_page(page):
    text = page.read_text()
    for link in re.findall(r"\]\((?!https?:)([^)]+)\)", text):
        if not link_works(page, link):
            yield link
    blocks = re.findall(r"```(.*?)```", text, flags=re.DOTALL)
    spans = re.findall(r"`([^`]+)`", re.sub(r"```.*?```", "", text,
                                            flags=re.DOTALL))
    for code in blocks + spans:
        yield from (target for target in re.findall(r"\bmake ([a-z]\S*)", code)
                    if target.rstrip(";") not in TARGETS)
    # A drawing is a block without a language.
    drawn = [word for block in blocks if block.startswith("\n")
             for word in block.split()]
    for name in spans + drawn:
        if is_path(name):
            if not path_exists(name):
                yield name
        elif re.fullmatch(r"(struct )?[A-Za-z]\w*(_\w+(\(\))?|\(\))", name):
            if not name_exists(name.split()[-1].rstrip("()")):
                yield name


def missing_in_comments(source):
    for comment in COMMENT.findall(source.read_text()):
        comment = re.sub(r"https?://\S+|<\S+>", "", comment)
        for name in re.findall(r"[\w/]+\.(?:[ch]|py|md|mk)\b", comment):
            if not path_exists(name):
                yield name
        # The standards' functions have capitals.
        for name in re.findall(r"\b([a-z][a-z0-9_]*)\(\)", comment):
            if not name_exists(name):
                yield name


missing = [(page, name) for page in PAGES for name in missing_in_page(page)]
missing += [(source, name) for source in map(Path, sys.argv[2:])
            for name in missing_in_comments(source)]
missing = [(path, name) for path, name in missing if name not in FOREIGN]
for path, name in missing:
    print(f"{path}: {name} is not in the tree")
sys.exit(bool(missing))
