# SPDX-License-Identifier: GPL-2.0
"""The floors: the lowest speed ratios to a peer that the project accepts."""
from dataclasses import dataclass

from facts import ALGORITHMS, BACKENDS
from inventory import mode_of
from results import (BOTH, BUSY, COLD, IN_PLACE, KEYING, OLD_ROLE, PEER_ROLE,
                     Row, on)

# In place of a mode, a floor may name a type, for every algorithm of it.
EVERY_MODE = "skcipher"


@dataclass(frozen=True)
class Floor:
    backend: str
    mode: str
    key_bits: int
    bytes: int
    ratio: float
    works: tuple[str, ...] = BOTH
    against: str = PEER_ROLE

    def covers(self, row: Row) -> bool:
        return (self.mode in (row.mode, row.type) and row.work in self.works
                and row.type != "sweep"
                and (self.backend, self.key_bits, self.bytes, self.against)
                == (row.backend, row.key_bits, row.bytes, row.against))


# Against the newest kernel, for each back end with AES instructions.
NEWEST_FLOORS = [
    Floor(backend, mode, bits, size, ratio, works, "kernel")
    for backend in ("vaes512", "vaes256", "aesni") for bits in (128, 256)
    for mode, sizes, works, ratio in [
        ("xts", (512, 4096), on(COLD), 0.98),
        ("xts", (4096,), on(IN_PLACE), 1.03),
        ("xts", (512,), on(IN_PLACE), 0.98),
        ("xts", (512, 4096), BOTH, 1.00),
        ("xts", (512,), BUSY, 0.95),
        ("xts", (16,), ("rekey",), 0.95),
        ("gcm", (1420, 4096), on(COLD, BOTH[:1]), 1.05),
        ("gcm", (1420, 4096, 16384), BOTH, 1.00),
        ("ctr", (4096,), on(COLD, BOTH[:1]), 1.00),
    ] for size in sizes
]

# Against its template for CBC with HMAC, where the CPU has SHA instructions.
CBC_HMAC_FLOORS = [
    Floor(backend, mode_of(name), bits, size, ratio, works, "kernel")
    for backend in ("vaes512", "vaes256", "aesni") for bits in (128, 256)
    for name, facts in ALGORITHMS.items() if facts.hmac
    for size, works, ratio in [
        (1424, ("encrypt",), 1.4),
        (1424, ("decrypt",), 1.05 if backend == "aesni" else 1.1),
        (64, BOTH, 1.2),
    ]
]

# Without AES instructions, priority=auto promises this much in the modes that
# it takes. The other modes are there for constant time, at any price.
SLICED_FLOORS = [
    Floor(backend.id, mode_of(name), 256, size, 0.95, BOTH, "kernel")
    for backend in BACKENDS.values() if not backend.width
    for name, facts in ALGORITHMS.items() if facts.id in backend.takes
    for size in (1420 if facts.kind == "AEAD" else 512, 4096)
]

# Against the oldest peer, with Ubuntu's options. floor_of() has two more.
OLD_FLOORS = [
    Floor(backend, mode, 256, size, ratio, works, OLD_ROLE)
    for backend in ("vaes512", "vaes256")
    for mode, size, works, ratio in [
        ("xts", 4096, on(COLD) + on(IN_PLACE), 1.4),
        ("gcm", 1420, BOTH, 1.4),
        ("dm-crypt", 4096, on(COLD, ("write", "read")), 1.25),
    ]
]

# Against the source series. Its XTS and GCM are no faster than the newest
# kernel's, so a floor here is one that those above do not imply.
FLOORS = NEWEST_FLOORS + SLICED_FLOORS + OLD_FLOORS + [
    Floor("vaes512", "xts", 256, 4096, 1.08),
    Floor("vaes512", "xts", 256, 512, 1.05),
    Floor("vaes512", "ctr", 256, 4096, 3.6),
    Floor("vaes512", "ctr", 256, 512, 2.0),
    Floor("vaes512", "xctr", 256, 4096, 3.5),
    Floor("vaes512", "ecb", 256, 4096, 3.6),
    Floor("vaes512", "cbc", 256, 4096, 3.6, ("decrypt",)),
    Floor("vaes512", "cts-cbc", 256, 4096, 3.0, ("decrypt",)),
    Floor("vaes512", EVERY_MODE, 256, 16, 0.95),
    Floor("vaes512", EVERY_MODE, 256, 64, 0.95),
    Floor("vaes512", "gcm", 256, 64, 0.5, ("rekey",)),
    Floor("vaes512", "ctr", 256, 1420, 0.90, ("encrypt",), "whole-blocks"),
    Floor("vaes512", "cts-cbc", 256, 4090, 0.90, ("decrypt",), "whole-blocks"),
] + [
    Floor("vaes512", "gcm", bits, size, ratio) for bits in (128, 256)
    for size, ratio in ((64, 1.00), (256, 1.00), (1420, 1.05), (4096, 1.15),
                        (16384, 1.15))
] + [
    floor for backend in ("vaes512", "aesni") for floor in [
        Floor(backend, "ctr", 256, 16, 0.8, ("rekey",)),
        *(Floor(backend, "xts", 256, size, 0.95) for size in (17, 100, 520)),
        Floor(backend, "block", 256, 16, 0.97),
    ]
] + [
    Floor("vaes512", mode, 128, size, ratio, works)
    for mode, works in (("ccm", BOTH), ("cmac", ("digest",)))
    for size, ratio in ((64, 1.0), (1420, 1.4), (4096, 1.4))
]
# ESP and kernel TLS are timed only on the fastest back end, whichever that is.
# This holds on VAES, against the oldest peer.
OLD_NETWORK_FLOOR = 1.05
CBC_HMAC_NETWORK_FLOOR = 1.15


def floor_of(row: Row) -> float:
    """Return the highest floor that covers the row, or 0 if none does."""
    if row.type == "network" and "sha" in row.mode:
        return CBC_HMAC_NETWORK_FLOOR
    floors = [floor.ratio for floor in FLOORS + CBC_HMAC_FLOORS
              if floor.covers(row)]
    if row.against == OLD_ROLE and row.key_bits == 256:
        vaes = row.backend.startswith("vaes")
        if row.type == "network" and vaes:
            floors.append(OLD_NETWORK_FLOOR)
        # On AES instructions no mode may lose, from the size of a sector.
        if (row.type in ("skcipher", "aead", "shash") and row.bytes >= 512
                and row.work not in KEYING
                and (vaes or row.backend == "aesni")):
            floors.append(1.00)
    return max(floors, default=0)


def missed(rows: list[Row]) -> list[Row]:
    return [row for row in rows if row.ratio < floor_of(row)]


def untimed(rows: list[Row]) -> list[Floor]:
    """The floors that lack a row, although their back end ran."""
    backends = {row.backend for row in rows}
    return [floor for floor in FLOORS if floor.backend in backends
            and {row.work for row in rows if floor.covers(row)}
            != set(floor.works)]


def verdict(rows: list[Row]) -> str:
    count = sum(floor_of(row) > 0 for row in rows)
    misses = missed(rows)
    return (f"Rows that meet their floor: {count - len(misses)} of {count}. "
            f"Rows marked `?`: {sum(row.noisy for row in rows)} "
            f"of {len(rows)}.\n") + "".join(
        f"- MISSED: `{row}` is at {row.ratio:.3f}x{row.mark} of `{row.peer}`, "
        f"under {floor_of(row):.2f}x.\n" for row in misses)
