#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""The tables of docs/speed.md. As a program, print an ONLY= for their rows."""
import re
import sys
from typing import NamedTuple

from facts import BACKENDS
from inventory import CHECKOUT
from results import (BOTH, COLD, FALLBACK, IN_PLACE, OLD_PEER, OLD_ROLE, PEER,
                     PEER_ROLE, Row, on, ratios, select, table)


class Line(NamedTuple):
    title: str
    mode: str
    works: tuple[str, ...]
    bytes: int = 0  # or any
    key_bits: int = 256

    def cell(self, rows: list[Row], **wanted: object) -> str:
        found = select(rows, mode=self.mode, key_bits=self.key_bits, **wanted)
        return ratios([row for work in self.works for row in found
                       if row.work == work and self.bytes in (0, row.bytes)])


ENCRYPT, STREAM = BOTH[:1], ("stream",)
DISK = on(COLD, ("write", "read"))
USES = [
    Line("dm-crypt, 4096-byte sectors: write, read", "dm-crypt", DISK, 4096),
    Line("dm-crypt, 512-byte sectors: write, read", "dm-crypt", DISK, 512),
    Line("TCP under ESP, with GCM", "esp", STREAM),
    Line("TCP under kernel TLS", "tls", STREAM),
]
MODES = [
    Line("XTS, 4096 bytes, cold", "xts", on(COLD), 4096),
    Line("XTS, 4096 bytes", "xts", BOTH, 4096),
    Line("XTS, 512 bytes", "xts", BOTH, 512),
    Line("GCM, 1420 bytes, cold", "gcm", on(IN_PLACE), 1420),
    Line("GCM, 1420 bytes", "gcm", BOTH, 1420),
    Line("CCM, 1420 bytes", "ccm", BOTH, 1420),
    Line("CBC, 4096 bytes", "cbc", BOTH, 4096),
    Line("CTR, 4096 bytes", "ctr", ENCRYPT, 4096),
    Line("CMAC, 1420 bytes", "cmac", ("digest",), 1420),
]
SHORT = [
    Line("GCM, 64 bytes", "gcm", BOTH, 64),
    Line("XTS, a new key and 16 bytes", "xts", ("rekey",)),
    Line("GCM, a new key and 64 bytes", "gcm", ("rekey",)),
    Line("The fallback: GCM, 1420 bytes", "gcm", (FALLBACK,)),
]


def uses(rows: list[Row], newest: str) -> str:
    roles = {OLD_PEER: OLD_ROLE, PEER: PEER_ROLE, newest: "kernel"}
    return table(
        [f"`{rows[0].backend}` against Linux", *roles],
        [[line.title, *(line.cell(rows, backend=rows[0].backend, against=role)
                        for role in roles.values())] for line in USES])


def by_backend(rows: list[Row], kernel: str, lines: list[Line]) -> str:
    backends = list(dict.fromkeys(row.backend for row in rows))
    return table(
        [f"Against Linux {kernel}", *(f"`{name}`" for name in backends)],
        [[line.title, *(line.cell(rows, backend=name) for name in backends)]
         for line in lines])


def fill(name: str, text: str) -> None:
    """Replace what stands between <!-- name --> and <!-- end -->."""
    page = CHECKOUT / "docs/speed.md"
    filled, count = re.subn(
        f"<!-- {name} -->\n.*?<!-- end -->",
        lambda _: f"<!-- {name} -->\n\n{text}\n<!-- end -->",
        page.read_text(), flags=re.DOTALL)
    if count != 1:
        sys.exit(f"error: {page} should hold <!-- {name} --> once")
    page.write_text(filled)


def write(rows: list[Row], newest: str) -> None:
    # Without AES instructions, the oldest peer is the same as the next one.
    fill("oldest", by_backend([row for row in select(rows, against=OLD_ROLE)
                               if BACKENDS[row.backend].width],
                              OLD_PEER, USES[:1] + MODES))
    if select(rows, against="kernel"):
        fill("uses", uses(rows, newest))
        fill("newest", by_backend(select(rows, against="kernel"), newest,
                                  USES[:1] + MODES + SHORT))


if __name__ == "__main__":
    print("|".join(rf" {line.mode} ({'|'.join(line.works)}) {line.key_bits} "
                   + (f"{line.bytes}$" if line.bytes else "")
                   for line in USES + MODES + SHORT))
