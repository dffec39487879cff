# SPDX-License-Identifier: GPL-2.0
"""Write a full run into the README and docs/: tables, plot and CSV."""
import csv
import math
import re
import sys
from dataclasses import astuple
from pathlib import Path

from floors import floor_of
from inventory import CHECKOUT
from results import (BOTH, COLUMNS, KEYING, OLD_PEER, OLD_ROLE, PEER, Row,
                     select, table)
from sweep import LENGTHS

# Their decryption is their encryption, so the tables leave it out.
STREAM_MODES = ("ctr", "xctr")
HEADLINE_MODES = ("xts", "ctr", "cbc", "gcm", "ccm", "cmac")


def ratio(rows: list[Row]) -> str:
    return ", ".join(f"{row.ratio:.2f}x{row.mark}" for row in rows)


def share(rows: list[Row]) -> str:
    return ", ".join(f"{row.ratio:.0%}{row.mark}" for row in rows)


def speed(rows: list[Row]) -> str:
    return ", ".join(f"{row.ns:,.0f} ns" if row.work in KEYING
                     else f"{row.speed:.1f}" for row in rows)


def modes(rows: list[Row]) -> list[str]:
    """Those that take requests of several sizes."""
    return list(dict.fromkeys(
        row.mode for row in rows
        if row.type not in ("cipher", "disk", "network")))


def requests(rows: list[Row], mode: str, size: int = 4096) -> list[Row]:
    works = BOTH[:1] if mode in STREAM_MODES else (*BOTH, "digest")
    return [row for row in select(rows, mode=mode, bytes=size)
            if row.work in works]


def headline(rows: list[Row]) -> str:
    lines = [(mode.upper(), requests(rows, mode)) for mode in HEADLINE_MODES]
    lines += [
        ("GCM, 1420 bytes", requests(rows, "gcm", 1420)),
        ("XTS through dm-crypt: write, read",
         select(rows, type="disk", bytes=4096)),
        ("TCP under ESP, under kernel TLS", select(rows, type="network"))]
    return table(["Encryption, decryption", "GB/s", f"Against Linux {PEER}",
                  f"Against Linux {OLD_PEER}"], [
        [title, speed(select(line, against="kernel")),
         ratio(select(line, against="kernel")),
         ratio(select(line, against=OLD_ROLE))] for title, line in lines])


def by_backend(rows: list[Row]) -> str:
    backends = list(dict.fromkeys(row.backend for row in rows))
    xts = requests(rows, "xts")
    lines = [(mode.upper(), requests(rows, mode), "kernel")
             for mode in modes(rows)] + [
        ("GCM, 1420 bytes", requests(rows, "gcm", 1420), "kernel"),
        ("GCM, 64 bytes", requests(rows, "gcm", 64), "kernel"),
        ("GCM for a synchronous caller, 1420 bytes",
         requests(rows, "gcm", 1420), "synchronous"),
        ("XTS, 512 bytes", requests(rows, "xts", 512), "kernel"),
        ("XTS, 16 bytes", requests(rows, "xts", 16), "kernel"),
        (f"XTS against Linux {OLD_PEER}", xts, OLD_ROLE),
        ("XTS against `aes-fixed-time`", xts, "fixed-time"),
        ("XTS, a new key and 16 bytes",
         select(rows, mode="xts", work="rekey"), "kernel"),
        ("GCM, a new key and 64 bytes",
         select(rows, mode="gcm", work="rekey"), "kernel"),
        ("The bare cipher", select(rows, type="cipher"), "kernel"),
    ]
    return table(["Work", "GB/s", "Of limit", *backends], [
        [title, speed(select(line, backend=backends[0], against=role)),
         share(select(line, backend=backends[0], against="limit"))
         if role == "kernel" else "",
         *(ratio(select(line, backend=backend, against=role))
           for backend in backends)] for title, line, role in lines])


def dm_crypt(rows: list[Row]) -> str:
    lines = []
    for backend, sector in dict.fromkeys(
            (row.backend, row.bytes) for row in select(rows, type="disk")):
        line = select(rows, type="disk", backend=backend, bytes=sector)
        if sector == 4096 or backend == rows[0].backend:
            kernel = select(line, against="kernel")
            lines.append([
                backend, str(sector),
                ", ".join(f"{row.speed:.2f}" for row in kernel), ratio(kernel),
                ratio(select(line, against=OLD_ROLE)),
                share(select(line, against="null"))])
    return table(["Back end", "Sector", "GB/s", f"Against Linux {PEER}",
                  f"Against Linux {OLD_PEER}", "Of `cipher_null`"], lines)


def sweep(rows: list[Row]) -> str:
    """The worst ratio of each mode, and where it is.

    A scan's short turns can miss a length, so the fixed sizes count too.
    """
    def worst(mode: str, backend: str) -> str:
        field = [row for row in select(rows, mode=mode, backend=backend,
                                       key_bits=256, against="kernel")
                 if row.work not in KEYING and row.bytes <= max(LENGTHS)]
        if not field:
            return ""
        row = min(field, key=lambda row: row.ratio)
        return f"{ratio([row])}: {row.work} {row.bytes}"

    swept = select(rows, type="sweep")
    backends = list(dict.fromkeys(row.backend for row in swept))
    return table(["Worst of", *backends], [
        [mode.upper(), *(worst(mode, backend) for backend in backends)]
        for mode in dict.fromkeys(row.mode for row in swept)])


def plot(rows: list[Row], path: Path) -> None:
    import matplotlib.pyplot as pyplot

    names = modes(rows)
    height = math.ceil(len(names) / 4)
    pyplot.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": ""})
    figure, panels = pyplot.subplots(
        height, 4, figsize=(12, 2.5 * height), sharex=True,
        layout="constrained")
    for panel, mode in zip(panels.flat, names):
        for work, style in zip((*BOTH, "digest"), ("-", "--", "-")):
            line = sorted(select(rows, mode=mode, work=work, against="kernel"),
                          key=lambda row: row.bytes)
            if not line:
                continue
            sizes = [row.bytes for row in line]
            panel.plot(sizes, [row.speed for row in line], f"C0{style}",
                       label=f"aes-custom, {work}")
            panel.plot(sizes, [row.peer_speed for row in line], f"C1{style}",
                       label=f"kernel, {work}")
        panel.set(title=mode, xscale="log")
        panel.set_xticks([16, 512, 4096, 65536, 1 << 20],
                         ["16", "512", "4K", "64K", "1M"])
        panel.minorticks_off()
        panel.grid(alpha=0.3)
    panels.flat[0].legend(fontsize="small")
    figure.supxlabel("bytes per request")
    figure.supylabel(f"GB/s, AES-256, {rows[0].backend}")
    figure.savefig(path, metadata={"Date": None, "Creator": None})


def write_grid(rows: list[Row], path: Path) -> None:
    with path.open("w") as file:
        grid = csv.writer(file, lineterminator="\n")
        grid.writerow(COLUMNS + ["ratio", "floor", "noisy"])
        grid.writerows([*astuple(row), f"{row.ratio:.3f}", floor_of(row) or "",
                        row.mark] for row in rows)


def fill(page: Path, name: str, text: str) -> None:
    """Replace what stands between <!-- name --> and <!-- end -->."""
    filled, count = re.subn(
        f"<!-- {name} -->\n.*?<!-- end -->",
        lambda _: f"<!-- {name} -->\n\n{text}\n<!-- end -->",
        page.read_text(), flags=re.DOTALL)
    if count != 1:
        sys.exit(f"error: {page} should hold <!-- {name} --> once")
    page.write_text(filled)


def write(rows: list[Row], summary: str) -> None:
    page = CHECKOUT / "docs/speed.md"
    aes256 = [row for row in select(rows, key_bits=256) if row.type != "sweep"]
    fastest = select(aes256, backend=rows[0].backend)
    write_grid(rows, page.with_suffix(".csv"))
    fill(CHECKOUT / "README.md", "headline", headline(fastest))
    fill(page, "modes", by_backend(aes256))
    fill(page, "dm-crypt", dm_crypt(aes256))
    fill(page, "sweep", sweep(rows))
    fill(page, "summary", summary)
    plot(fastest, page.with_suffix(".svg"))
