# SPDX-License-Identifier: GPL-2.0
"""What is timed for each type of algorithm, and who takes part."""
import sys
from dataclasses import replace
from typing import Iterator

import disk
import peers
from facts import BACKENDS
from inventory import Algorithm
from race import Contender
from results import BOTH, COLD, FALLBACK, IN_PLACE, Case, on

SIZES = (16, 64, 256, 512, 4096, 65536, 1048576)
PACKETS = (16, 64, 256, 1420, 4096, 16384)
SECTORS = (512, 4096)

# The works and request sizes for each type in /proc/crypto.
METHODS = {
    "cipher": [(work, 16) for work in BOTH],
    "skcipher": [(work, size) for work in BOTH for size in SIZES],
    "aead": [(work, size) for work in BOTH for size in PACKETS],
    "shash": [("digest", size) for size in PACKETS],
}
# The works and sizes on cold data. They are timed only with AES instructions,
# since without those, memory is never the limit.
COLD_METHODS: dict[str, list[tuple[str, int]]] = {
    "cipher": [],
    "skcipher": [(work, size) for work in on(COLD) + on(IN_PLACE)
                 for size in SECTORS],
    "aead": [(work, size) for work in on(COLD) + on(IN_PLACE)
             for size in (1420, 4096)],
    "shash": [(work, 4096) for work in on(IN_PLACE, ("digest",))],
}
# CBC with HMAC takes whole blocks, so ESP pads 1420 bytes to 1424. It does not
# decrypt under a wrong tag, which is all that cold pages have. A new key has
# no fair race in UML, where our pads get SHA in C and the peer's do not.
CBC_HMAC_METHODS = [
    *((work, size) for work in BOTH for size in (16, 64, 256, 1424, 4096)),
    *((work, 1424) for work in on(COLD, BOTH[:1]) + on(IN_PLACE, BOTH[:1])),
    (FALLBACK, 1424)]
# The modes and request sizes that are also timed with SIMD forbidden.
FALLBACKS = {"xts": 4096, "gcm": 1420, "ccm": 1420}
# Further works for some modes. "rekey" is a new key, then one request.
EXTRAS = {
    "xts": [("setkey", 4096), ("rekey", 16),
            *((work, size) for work in BOTH for size in (17, 100, 520))],
    "ctr": [("setkey", 4096), ("rekey", 16), ("encrypt", 1420)],
    "cts-cbc": [("decrypt", 4090)],
    "gcm": [("rekey", 64)],
    "ccm": [("rekey", 64)],
}


def cases(backend: str, algorithm: Algorithm,
          fallback: bool) -> Iterator[Case]:
    if algorithm.type not in METHODS:
        sys.exit(f"error: bench/cases.py has no method for {algorithm.name}, "
                 f"of type {algorithm.type}")
    jobs = METHODS[algorithm.type] + EXTRAS.get(algorithm.mode, [])
    if algorithm.facts.hmac:
        jobs = [job for job in CBC_HMAC_METHODS
                if fallback or job[0] != FALLBACK]
    elif BACKENDS[backend].width:
        jobs += COLD_METHODS[algorithm.type]
        if fallback and algorithm.mode in FALLBACKS:
            jobs.append((FALLBACK, FALLBACKS[algorithm.mode]))
    for bits in peers.key_sizes(algorithm):
        for work, size in jobs:
            yield Case(backend, algorithm.type, algorithm.mode, work, bits,
                       size)
    if algorithm.mode == "xts":
        for sector in SECTORS:
            for work in on(COLD, ("write", "read")) + ("write", "read"):
                yield Case(backend, "disk", "dm-crypt", work, 256, sector)


def our_contender(case: Case, algorithm: Algorithm) -> Contender:
    return Contender("ours", algorithm.type,
                     case.work.removesuffix(f"-{case.data}"),
                     algorithm.facts.key_bytes(case.key_bits), case.bytes,
                     algorithm.driver, data=case.data)


def duel(case: Case, algorithm: Algorithm, peer: str,
         work: str = "") -> list[Contender]:
    """Ours and one driver of the kernel's, on the case's work or another."""
    ours = our_contender(case, algorithm)
    ours = replace(ours, work=work or ours.work)
    return [ours, replace(ours, role="kernel", driver=peer)]


def contenders(case: Case, algorithm: Algorithm) -> list[Contender]:
    ours = our_contender(case, algorithm)
    # Without SIMD the kernel also runs plain C, so the fallback is compared
    # with portable's peers.
    like = "portable" if case.work == FALLBACK else case.backend
    field = [ours] + [
        replace(ours, role="kernel", driver=driver) for driver
        in peers.kernel_drivers(like, algorithm, case.bytes)]
    if case.work == FALLBACK:
        return field

    if case.type == "disk" and peers.exists(disk.NULL_CIPHER):
        field.append(replace(ours, role="null", driver=disk.NULL_CIPHER))
    if case.type == "skcipher" and case.bytes > 1000 and case.bytes % 16:
        field.append(replace(ours, role="whole-blocks",
                             bytes=case.bytes + -case.bytes % 16))
    return field
