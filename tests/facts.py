# SPDX-License-Identifier: GPL-2.0
"""The rows of facts.def, which explains their fields."""
import subprocess
from pathlib import Path
from typing import Any, Iterator, NamedTuple


class Words(list[str]):
    def __init__(self, text: str) -> None:
        super().__init__(text.split())


class Algorithm(NamedTuple):
    id: str
    name: str
    kind: str
    keys: int
    unit: int
    generic: str
    salt: int = 0
    iv: int = 0
    least: int = 0
    hmac: int = 0
    option: str = ""
    vectors: str = ""

    def key_bytes(self, aes_bits: int) -> int:
        return self.keys * aes_bits // 8 + self.salt

    def takes(self, length: int) -> bool:
        return length % self.unit == 0 and length >= self.least


class Backend(NamedTuple):
    id: str
    families: Words
    ciphers: Words
    width: int = 0
    takes: Words = Words("")


def rows(kind: Any) -> Iterator[Any]:
    """Yield each row of that kind, with the fields that its class has."""
    reader = Path(__file__).resolve().parent / "lib/facts.sh"
    text = subprocess.check_output(
        ["bash", "-c", '. "$0" && print_rows "$1"', reader,
         kind.__name__.upper()], text=True)
    for line in text.splitlines():
        first, *pairs = line.split("\t")
        yield kind(first, **{
            field: kind.__annotations__[field](value)
            for field, value in (pair.split("=") for pair in pairs)
            if field in kind._fields})


# By the name that the module always registers.
ALGORITHMS: dict[str, Algorithm] = {
    row.name.replace("aes", "aes-custom"): row for row in rows(Algorithm)}
BACKENDS: dict[str, Backend] = {row.id: row for row in rows(Backend)}
