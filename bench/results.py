# SPDX-License-Identifier: GPL-2.0
"""The rows that measure.py writes and report.py reads."""
import csv
import re
from dataclasses import dataclass, fields
from pathlib import Path
from typing import get_type_hints

# A spread above this, in percent, means that something disturbed the timing.
MAX_SPREAD = 10
BOTH = ("encrypt", "decrypt")
# A case's work ends with its kind of data, unless that is hot.
HOT, COLD, IN_PLACE = "hot", "cold", "cold-in-place"
FALLBACK = "encrypt-fallback"
BUSY = ("encrypt-busy", "decrypt-busy")
KEYING = ("setkey", "rekey")

KERNELS = dict(re.findall(
    r"^(\w+)=(\S+)$", flags=re.MULTILINE,
    string=(Path(__file__).resolve().parents[1] / "scripts/kernels.conf")
    .read_text()))
# The roles of the two older kernels' drivers. The newest one's is "kernel".
PEER, OLD_PEER = KERNELS["source_series"], KERNELS["old_peer_series"]
PEER_ROLE, OLD_ROLE = f"linux-{PEER}", f"linux-{OLD_PEER}"


def on(data: str, works: tuple[str, ...] = BOTH) -> tuple[str, ...]:
    return tuple(work if data == HOT else f"{work}-{data}" for work in works)


@dataclass(frozen=True)
class Case:
    backend: str
    type: str
    mode: str
    work: str
    key_bits: int
    bytes: int

    @property
    def data(self) -> str:
        return next((data for data in (COLD, IN_PLACE)
                     if self.work.endswith(data)), HOT)

    def __str__(self) -> str:
        """What ONLY is matched against."""
        return (f"{self.backend} {self.mode} {self.work} {self.key_bits} "
                f"{self.bytes}")


@dataclass(frozen=True)
class Row(Case):
    """Our driver beside one peer. A case has a row for each role."""
    ns: float
    spread: float
    against: str  # the role: kernel, null, or see cases.py
    peer: str
    peer_bytes: int
    peer_ns: float
    peer_spread: float
    tries: int

    @property
    def speed(self) -> float:
        """In GB/s."""
        return self.bytes / self.ns

    @property
    def peer_speed(self) -> float:
        return self.peer_bytes / self.peer_ns

    @property
    def ratio(self) -> float:
        return self.speed / self.peer_speed

    @property
    def noisy(self) -> bool:
        return max(self.spread, self.peer_spread) > MAX_SPREAD

    @property
    def mark(self) -> str:
        return "?" if self.noisy else ""


COLUMNS = [field.name for field in fields(Row)]


def load(path: Path) -> list[Row]:
    types = get_type_hints(Row)
    with path.open() as file:
        return [Row(*(types[name](line[name]) for name in COLUMNS))
                for line in csv.DictReader(file)]


def medians(rows: list[Row]) -> list[Row]:
    """For each case and role, keep the run whose ratio is the median."""
    runs: dict[object, list[Row]] = {}
    for row in rows:
        # Each run's sweep ends at a length of its own.
        case = (row.backend, row.mode) if row.type == "sweep" else str(row)
        runs.setdefault((case, row.against), []).append(row)
    return [sorted(same, key=lambda row: row.ratio)[(len(same) - 1) // 2]
            for same in runs.values()]


def select(rows: list[Row], **wanted: object) -> list[Row]:
    return [row for row in rows if all(
        getattr(row, name) == value for name, value in wanted.items())]


def ratios(rows: list[Row]) -> str:
    return ", ".join(f"{row.ratio:.2f}x{row.mark}" for row in rows)


def table(head: list[str], lines: list[list[str]]) -> str:
    """In Markdown, aligned so that a terminal shows it well too."""
    widths = [max(map(len, column)) for column in zip(head, *lines)]
    return "".join(
        "| " + " | ".join(map(str.ljust, line, widths)) + " |\n"
        for line in [head, ["-" * width for width in widths], *lines])
