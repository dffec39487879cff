#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Usage: loops.py PROGRAM LLVM-MCA. Counts instructions in driver.c's calls.

The longer of two calls adds only the main loop. Fails if a loop has more
instructions than its bound, or if a loop on AES instructions uses the stack.
"""
import functools
import re
import subprocess
import sys
from typing import NamedTuple

BLOCKS = 40
CORES = {"cortex-a55": "A55", "cortex-a72": "A72", "neoverse-n1": "N1",
         "neoverse-v2": "V2"}
EOR3, CE, NO_PMULL, NEON = "ce with EOR3", "ce", "ce without PMULL", "neon"
PEERS = {EOR3: "kernel ce", CE: "kernel ce", NEON: "kernel neon",
         NO_PMULL: "kernel ce without PMULL"}
BOTH = ("encrypt", "decrypt")
ONE_WAY = ("CTR", "CBC-MAC")


class Row(NamedTuple):
    subject: str
    mode: str
    works: tuple[str, ...]
    most_ratio: float = 1.00
    most_instructions: float = float("inf")


ROWS = [Row(EOR3, "XTS", BOTH, most_instructions=35),
        Row(EOR3, "GCM", BOTH, most_instructions=43),
        Row(EOR3, "CTR", BOTH[:1]),
        Row(EOR3, "CBC", BOTH[1:]),
        Row(EOR3, "CCM", BOTH),
        Row(CE, "XTS", BOTH, most_instructions=37),
        Row(CE, "GCM", BOTH, most_instructions=47),
        Row(CE, "CTR", BOTH[:1]),
        Row(CE, "CBC", BOTH[1:]),
        Row(CE, "CCM", BOTH, 1.05),
        # A single chain waits on its rounds, which hides its other work.
        Row(CE, "CBC", BOTH[:1], 1.25),
        Row(CE, "CBC-MAC", BOTH[:1], 1.35),
        Row(CE, "CBC with SHA-1", BOTH, 1.25),
        Row(CE, "CBC with SHA-256", BOTH, 1.25),
        Row(NO_PMULL, "GCM", BOTH[:1]),
        Row(NEON, "XTS", BOTH),
        Row(NEON, "GCM", BOTH),
        Row(NEON, "CTR", BOTH[:1]),
        Row(NEON, "ECB", BOTH),
        Row(NEON, "CBC", BOTH),
        Row(NEON, "CBC-MAC", BOTH[:1], 1.05)]


def output(*command: str, text: str = "") -> str:
    return subprocess.run(command, input=text, text=True, check=True,
                          stdout=subprocess.PIPE).stdout


@functools.cache
def listing() -> dict[int, str]:
    return {int(address, 16): instruction.split("//")[0].strip()
            for address, instruction in re.findall(
                r"^ *(\w+):\t(.*)", flags=re.MULTILINE, string=output(
                    "aarch64-linux-gnu-objdump", "-d", "--no-show-raw-insn",
                    sys.argv[1]))}


@functools.cache
def loop_of(*arguments: str) -> tuple[str, ...]:
    """Return the instructions that the longer call adds to the shorter."""
    # QEMU 8.1 renamed the option.
    stepping = re.findall(r"-one-insn-per-tb|-singlestep",
                          output("qemu-aarch64", "-h"))[0]
    trace = output("qemu-aarch64", stepping, "-d", "exec,nochain",
                   "-D", "/dev/stdout", sys.argv[1], *arguments)
    steps = [int(address, 16)
             for address in re.findall(r"\[\w+/(\w+)/", trace)]
    marks = [i for i, step in enumerate(steps) if listing()[step] == "yield"]
    short, long = steps[marks[0]:marks[1]], steps[marks[2]:marks[3]]
    # A call may run several loops in turn. Wherever the longer one departs
    # from the shorter, it repeats a loop until it leaves that in the same way.
    added, at = [], 0
    for step in long:
        if at < len(short) and step == short[at]:
            at += 1
        else:
            added.append(listing()[step])
    if at != len(short):
        sys.exit(f"error: the calls of {arguments} differ in more than loops")
    return tuple(added)


@functools.cache
def cycles(loop: tuple[str, ...], core: str) -> float:
    """Estimate cycles per block, without branches: llvm-mca follows none."""
    straight = [line for line in loop if "<" not in line and line != "ret"
                and not line.startswith(("br", "blr"))]
    report = output(sys.argv[2], "-mtriple=aarch64", f"-mcpu={core}",
                    "-mattr=+aes,+sha3", "-iterations=4", "-all-views=false",
                    "-summary-view", text="\n".join(straight))
    return int(re.findall(r"Total Cycles: +(\d+)", report)[0]) / 4 / BLOCKS


def report(row: Row, work: str) -> bool:
    """Print a line of the table. Return whether it is within its bounds."""
    ours = loop_of(row.subject, row.mode, work)
    theirs = loop_of(PEERS[row.subject], row.mode, work)
    spills = sum(bool(re.search(r"\[(sp|x29)", line)) for line in ours)
    within = (len(ours) <= row.most_ratio * len(theirs)
              and len(ours) <= row.most_instructions * BLOCKS
              and (row.subject == NEON or not spills))
    # Of these cores, only V2 has EOR3.
    estimates = ["" if row.subject == EOR3 and name != "V2" else
                 f"{cycles(ours, core):.1f}; {cycles(theirs, core):.1f}"
                 for core, name in CORES.items()]
    print("|", " | ".join([
        row.subject,
        row.mode if row.mode in ONE_WAY else f"{row.mode}, {work}",
        f"{len(ours) / BLOCKS:.1f}; {len(theirs) / BLOCKS:.1f}"
        + ("" if within else " MISSED"), f"{spills / BLOCKS:.1f}",
        *estimates]), "|", flush=True)
    return within


def main() -> None:
    head = ["Back end", "Per block", "Instructions", "Stack accesses",
            *(f"Cycles, {name}" for name in CORES.values())]
    print("|", " | ".join(head), "|\n" + "|---" * len(head) + "|")
    sys.exit(not all([report(row, work)
                      for row in ROWS for work in row.works]))


if __name__ == "__main__":
    main()
