# SPDX-License-Identifier: GPL-2.0
"""Which of the kernel's drivers each back end and algorithm is raced with."""
import functools
from dataclasses import dataclass

from inventory import Algorithm
from race import RUN

FIND = RUN.with_name("find")


@dataclass(frozen=True)
class Cpu:
    """What the kernel would run on a CPU that gets a certain back end.

    Each list is in order of preference; names vary between versions.
    """
    vector_bytes: int  # of its AES instructions, if it has any
    ciphers: tuple[str, ...]
    families: tuple[str, ...] = ()  # how its modes' driver names end


TABLES = ("aes-generic", "aes-lib")
# In UML the library with AES-NI is our peer module's: see peer/newest.h.
AESNI = ("aes-aesni", "aes-lib-x86", "aes-lib")
CPUS = {
    "vaes512": Cpu(64, AESNI, ("vaes-avx10_512", "vaes-avx512", "aesni")),
    "vaes256": Cpu(32, AESNI, ("vaes-avx2", "vaes-avx10_256", "aesni")),
    "aesni": Cpu(16, AESNI, ("aesni-avx", "aesni")),
    "ssse3": Cpu(0, TABLES, ("lib",)),
    "sse2": Cpu(0, TABLES, ("lib",)),
    "ce": Cpu(16, ("aes-ce", "aes-lib"), ("ce",)),
    "neon": Cpu(0, ("aes-arm64", "aes-lib"), ("neonbs",)),
    "portable": Cpu(0, TABLES, ("lib",)),
}
# On tiny requests one of these may beat the kernel's widest driver.
NARROWER = ("vaes-avx10_256", "vaes-avx2", "aesni-avx")
# Each algorithm's generic form over a block cipher.
TEMPLATES = {
    "aes-custom": "%s",
    "ecb(aes-custom)": "ecb(%s)",
    "cbc(aes-custom)": "cbc(%s)",
    "cts(cbc(aes-custom))": "cts(cbc(%s))",
    "ctr(aes-custom)": "ctr(%s)",
    "xctr(aes-custom)": "xctr(%s)",
    "xts(aes-custom)": "xts(ecb(%s))",
    "gcm(aes-custom)": "gcm_base(ctr(%s),ghash-generic)",
    "rfc4106(gcm(aes-custom))": "rfc4106(gcm_base(ctr(%s),ghash-generic))",
    "ccm(aes-custom)": "ccm_base(ctr(%s),cbcmac(%s))",
    "cmac(aes-custom)": "cmac(%s)",
    "xcbc(aes-custom)": "xcbc(%s)",
    "cbcmac(aes-custom)": "cbcmac(%s)",
}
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
    name = TEMPLATES[algorithm.name].replace("%s", cipher)
    if exists("ghash-generic"):
        return name
    return name.replace("ghash-generic", "ghash-lib")


def key_sizes(algorithm: Algorithm) -> tuple[int, ...]:
    """Key sizes in bits. Linux 7.1's XCBC takes only RFC 3566's, 128."""
    if algorithm.mode == "xcbc" and exists("xcbc-aes-lib"):
        return (128,)
    return (256, 128)


def kernel_drivers(backend: str, algorithm: Algorithm, size: int) -> list[str]:
    """The like-for-like driver; for tiny requests, all that might be best."""
    cpu = CPUS[backend]
    tiny = backend == "vaes512" and size <= 64
    stems = (f"{algorithm.mode}-aes", X86_STEMS.get(algorithm.mode))
    names = [f"{stem}-{family}"
             for family in cpu.families + (NARROWER if tiny else ())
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


def other_drivers(backend: str, algorithm: Algorithm) -> dict[str, str]:
    """Further peers, which not every kernel has, by their role."""
    # None of these peers applies from Linux 7.0, which has no aes-generic.
    if not exists("aes-generic"):
        return {}
    # Before Linux 6.15, this template is x86's only synchronous GCM.
    if algorithm.mode == "gcm" and "aesni" in CPUS[backend].families:
        return {"synchronous": over(algorithm, AESNI[0])}
    if algorithm.mode == "xts" and backend == "portable":
        return {"fixed-time": over(algorithm, "aes-fixed-time")}
    return {}
