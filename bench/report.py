#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Print measure.py's CSV as tables. Fails if a floor is missed.

Where several files have a case, its median counts.
"""
import argparse
import subprocess
import sys
from pathlib import Path

import floors
import pages
from results import KEYING, Row, load, medians, select, table


def figure(row: Row, ns: float, speed: float) -> str:
    return f"{ns:,.0f} ns" if row.work in KEYING else f"{1000 * speed:,.0f}"


def details(rows: list[Row]) -> str:
    return table(["Back end", "Work", "Key", "Bytes", "MB/s", "Peer",
                  "Peer MB/s", "Ratio", "Spread"], [
        [row.backend, f"{row.mode} {row.work}", str(row.key_bits),
         "" if row.work == "setkey" else str(row.bytes),
         figure(row, row.ns, row.speed), row.peer,
         figure(row, row.peer_ns, row.peer_speed),
         f"{row.ratio:.2f}{row.mark}",
         f"{row.spread:.0f}%, {row.peer_spread:.0f}%"] for row in rows])


def worst_lengths(rows: list[Row]) -> str:
    return table(["Worst of the sweep", "Peer", "Ratio"], [
        [str(row), row.peer, f"{row.ratio:.2f}{row.mark}"]
        for row in select(rows, type="sweep")])


def floor_table(rows: list[Row]) -> str:
    misses = floors.missed(rows)
    return table(["Case", "Peer", "Ratio", "Floor", "Verdict"], [
        [str(row), row.peer, f"{row.ratio:.2f}{row.mark}",
         f"{floors.floor_of(row):.2f}", "MISSED" if row in misses else "met"]
        for row in rows if floors.floor_of(row)])


def code_sizes(modules: list[Path]) -> str:
    def text_bytes(module: Path) -> int:
        listing = subprocess.check_output(["size", module], text=True)
        return int(listing.splitlines()[1].split()[0])

    return "Bytes of code: " + "; ".join(
        f"`{module.name}` {text_bytes(module):,}" for module in modules
    ) + ".\n" if modules else ""


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("csv", type=Path, nargs="+")
    parser.add_argument("--modules", type=Path, nargs="+", default=[],
                        metavar="FILE", help="also give their code's size")
    parser.add_argument("--all-floors", action="store_true",
                        help="also fail if a back end's floor was not timed")
    parser.add_argument("--docs", action="store_true",
                        help="rewrite the figures in docs/speed.md")
    parser.add_argument("--missed", action="store_true",
                        help="only print an ONLY= for the missed floors")
    parser.add_argument("--newest", default="", metavar="RELEASE",
                        help="what the docs are to call the first peer")
    args = parser.parse_args()
    rows = medians([row for path in args.csv for row in load(path)])
    if args.missed:
        print("|".join(f"^{row}$" for row in floors.missed(rows)))
        return
    if not rows:
        sys.exit(f"error: {args.csv[0]} holds no timings")
    untimed = floors.untimed(rows) if args.all_floors else []
    summary = code_sizes(args.modules) + floors.verdict(rows) + "".join(
        f"- NOT TIMED: {floor}\n" for floor in untimed)

    print(details([row for row in rows if row.type != "sweep"]),
          worst_lengths(rows), floor_table(rows), summary, sep="\n", end="")
    if args.docs:
        pages.write(rows, args.newest)
    sys.exit(1 if untimed or floors.missed(rows) else 0)


if __name__ == "__main__":
    main()
