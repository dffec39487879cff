# SPDX-License-Identifier: GPL-2.0
"""The rows of facts.def, which explains their fields."""
import re
from pathlib import Path
from typing import NamedTuple


class Algorithm(NamedTuple):
    id: str
    name: str
    kind: str
    keys: int
    salt: int
    iv: int
    unit: int
    least: int
    tags: str
    hmac: int
    generic: str
    option: str
    tested: str
    vectors: str

    def key_bytes(self, aes_bits: int) -> int:
        return self.keys * aes_bits // 8 + self.salt

    def takes(self, length: int) -> bool:
        return length % self.unit == 0 and length >= self.least


class Backend(NamedTuple):
    name: str
    machine: str
    width: int
    flags: list[str]
    takes: list[str]
    families: list[str]
    ciphers: list[str]


def rows(macro: str) -> list[list[str]]:
    text = Path(__file__).resolve().with_suffix(".def").read_text()
    return [[field.strip('"').removeprefix("-")
             for field in re.split(", +", row)]
            for row in re.findall(rf"^{macro}\((.*)\)$", text, re.MULTILINE)]


# By the name that the module always registers.
ALGORITHMS = {
    name.replace("aes", "aes-custom"):
    Algorithm(id, name, kind, int(keys), int(salt), int(iv), int(unit),
              int(least), tags, int(hmac), *texts)
    for id, name, kind, keys, salt, iv, unit, least, tags, hmac, *texts
    in rows("ALGORITHM")}
BACKENDS = {name: Backend(name, machine, int(width), *map(str.split, lists))
            for name, machine, width, *lists in rows("BACKEND")}
