# SPDX-License-Identifier: GPL-2.0
"""Which of the kernel's drivers each back end and algorithm is raced with."""
import functools
import re

from facts import BACKENDS
from inventory import Algorithm, winner
from race import RUN

FIND = RUN.with_name("find")
# On tiny requests one of these may beat the kernel's widest driver.
NARROWER = ["vaes-avx10_256", "vaes-avx2", "aesni-avx"]
# How the kernel's x86 driver names start, where that differs from ours.
X86_STEMS = {"gcm": "generic-gcm", "rfc4106-gcm": "rfc4106-gcm"}


@functools.cache
def exists(driver: str) -> bool:
    """Whether the kernel has the driver. Asking may load or instantiate it."""
    try:
        FIND.write_text(driver)
    except FileNotFoundError:
        return False
    return True


def over(algorithm: Algorithm, cipher: str) -> str:
    """The kernel's template for the algorithm, over that block cipher."""
    name = algorithm.facts.generic.replace("$AES", cipher)
    ghash = "ghash-generic" if exists("ghash-generic") else "ghash-lib"
    return name.replace("$GHASH", ghash)


def key_sizes(algorithm: Algorithm) -> tuple[int, ...]:
    """Key sizes in bits. Linux 7.1's XCBC takes only RFC 3566's, 128."""
    if algorithm.mode == "xcbc" and exists("xcbc-aes-lib"):
        return (128,)
    return (256, 128)


def cbc_hmac_drivers(backend: str, algorithm: Algorithm) -> list[str]:
    """The kernel's template over its best HMAC and its CBC for such a CPU."""
    template, hmac = re.findall(r"^(\w+)\((.*),", algorithm.name)[0]
    cpu = BACKENDS[backend]
    ciphers = [*(f"cbc-aes-{family}" for family in cpu.families),
               *(f"cbc({aes})" for aes in cpu.ciphers)]
    if not exists(hmac):
        return []
    # The fallback meets the hash in plain C, which UML's own library is.
    best = winner(hmac) if cpu.width else winner(hmac).removesuffix("-x86")
    return [name for cipher in ciphers
            if exists(name := f"{template}({best},{cipher})")][:1]


def kernel_drivers(backend: str, algorithm: Algorithm, size: int) -> list[str]:
    """The like-for-like driver; for tiny requests, all that might be best."""
    if algorithm.facts.hmac:
        return cbc_hmac_drivers(backend, algorithm)
    cpu = BACKENDS[backend]
    tiny = backend == "vaes512" and size <= 64
    stems = (f"{algorithm.mode}-aes", X86_STEMS.get(algorithm.mode))
    names = [f"{stem}-{family}"
             for family in cpu.families + (NARROWER if tiny else [])
             for stem in stems if stem and algorithm.type != "cipher"]
    libraries = [aes for aes in cpu.ciphers if aes.startswith("aes-lib")]
    if algorithm.mode == "ccm":
        macs = [*(f"cbcmac-{aes}" for aes in libraries),
                *(f"cbcmac({aes})" for aes in cpu.ciphers)]
        names += [f"ccm_base(ctr-aes-{family},{mac})"
                  for family in cpu.families for mac in macs]
    if algorithm.type == "shash":
        names += [f"{algorithm.mode}-{aes}" for aes in libraries]
    names += [over(algorithm, cipher) for cipher in cpu.ciphers]
    found = [name for name in names if exists(name)]
    return found if tiny else found[:1]
