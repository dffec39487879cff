#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Time every back end beside the running kernel's AES drivers; print CSV.

Run as root. It loads and unloads aes_custom.ko and aes_custom_bench.ko.
"""
import argparse
import csv
import re
import subprocess
import sys
from dataclasses import astuple, replace
from pathlib import Path
from typing import Iterator

import busy
import disk
import inventory
import network
import settings
import sweep
from cases import cases, contenders
from facts import BACKENDS
from peers import kernel_drivers
from race import race, through_api
from results import COLUMNS, OLD_PEER, PEER, Case, Row


def has_peer(backend: str, algorithm: inventory.Algorithm,
             required: bool) -> bool:
    """Whether this kernel has a driver to compare the algorithm with.

    Debian's Linux 7.3, for example, has no XCTR.
    """
    if kernel_drivers(backend, algorithm, 4096):
        return True
    if required:
        sys.exit(f"error: {algorithm.driver} has no peer in this kernel")
    print(f"{algorithm.driver} is not timed: this kernel has no peer for it",
          file=sys.stderr)
    return False


def all_cases(backend: str, algorithm: inventory.Algorithm,
              args: argparse.Namespace) -> list[Case]:
    # The older peers are built without their SHA code.
    if args.older and algorithm.facts.hmac:
        return []
    if args.older:
        return list(cases(backend, algorithm, fallback=False))
    return [*cases(backend, algorithm, fallback=args.all_peers),
            *busy.cases(backend, algorithm),
            *sweep.case_for(backend, algorithm)]


def as_older(rows: list[Row], series: str) -> list[Row]:
    """Relabel an older kernel's rows; drop roles that another run has."""
    dropped = ("null", "whole-blocks")
    return [replace(row, against=f"linux-{series}")
            if row.against == "kernel" else row
            for row in rows if row.against not in dropped]


def backend_rows(backend: str, args: argparse.Namespace) -> Iterator[Row]:
    chosen = [(case, algorithm) for algorithm in inventory.algorithms()
              for case in all_cases(backend, algorithm, args)
              if re.search(args.only, str(case))
              and (case.type != "disk" or args.overwrite_ram0)]
    peerless = [algorithm for algorithm in {each for _, each in chosen}
                if not has_peer(backend, algorithm, args.all_peers)]
    chosen = [pair for pair in chosen if pair[1] not in peerless]
    if chosen:
        print(f"timing {backend}", file=sys.stderr, flush=True)
    for case, algorithm in chosen:
        if case.type == "sweep":
            yield sweep.worst(case, algorithm)
            continue
        if case.type == "busy":
            yield from busy.rows(case, algorithm)
            continue
        field = contenders(case, algorithm)
        if case.type == "disk":
            yield from disk.race_volumes(case, field)
        else:
            yield from race(case, field, lambda: through_api(field))


def all_rows(args: argparse.Namespace) -> list[Row]:
    backends = inventory.backends()
    for backend in backends:
        if backend not in BACKENDS:
            sys.exit(f"error: {backend} is not in tests/facts.def")
    rows: list[Row] = []
    usable = []
    cbc_hmac = False
    for backend in backends:
        if not inventory.load(backend):
            print(f"{backend} does not run on this CPU", file=sys.stderr)
            continue
        usable.append(backend)
        try:
            cbc_hmac |= not args.older and any(
                each.facts.hmac for each in inventory.algorithms())
            rows += backend_rows(backend, args)
            if len(usable) == 1 and args.overwrite_ram0 and not args.older:
                rows += settings.rows([
                    case for case in settings.cases(backend)
                    if re.search(args.only, str(case))])
        finally:
            subprocess.run(["rmmod", "aes_custom"], check=True)

    # Time the network only on the fastest back end, since the kernel's side
    # gets its own fastest driver. That of the oldest peer suits aesni too, so
    # there --only may pick that instead.
    def chosen(cases: list[Case]) -> list[Case]:
        return [case for case in cases
                if args.network and re.search(args.only, str(case))]

    links = chosen(network.cases(usable[0], cbc_hmac))
    if not links and args.older == OLD_PEER and "aesni" in usable:
        links = chosen(network.cases("aesni", cbc_hmac))
    if links:
        rows += network.rows(links)
    return rows


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", default="", metavar="REGEX",
                        help="cases to run, such as 'vaes512 xts .* 4096$'")
    parser.add_argument("--overwrite-ram0", action="store_true",
                        help="also time dm-crypt, on up to 128 MiB of "
                        + disk.RAM_DISK)
    parser.add_argument("--network", action="store_true",
                        help="also time ESP and kernel TLS; only for a "
                        "guest of bench/run")
    parser.add_argument("--all-peers", action="store_true",
                        help="fail if a peer is missing, and add the "
                        "fallback; for the UML guests")
    parser.add_argument("--older", metavar="SERIES", nargs="?", const=PEER,
                        help="call this kernel's drivers linux-SERIES, and "
                        "leave out the busy rows, the sweep and the "
                        "fallback")
    args = parser.parse_args()
    try:
        re.compile(args.only)
    except re.error as error:
        sys.exit(f"error: '{args.only}' is not a regular expression: {error}")
    if Path("/sys/module/aes_custom").exists():
        sys.exit("error: unload aes_custom first; this loads each back end")

    inventory.insmod(inventory.BENCH_MODULE)
    try:
        rows = all_rows(args)
    finally:
        subprocess.run(["rmmod", "aes_custom_bench"], check=True)
    if args.older:
        rows = as_older(rows, args.older)
    elif not rows:
        sys.exit(f"error: no case matches '{args.only}'; a case reads like "
                 "'aesni xts encrypt 256 4096'")
    table = csv.writer(sys.stdout, lineterminator="\n")
    table.writerow(COLUMNS)
    table.writerows(map(astuple, rows))


if __name__ == "__main__":
    main()
