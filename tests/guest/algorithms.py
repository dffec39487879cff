# SPDX-License-Identifier: GPL-2.0
"""The loaded module's algorithms, each with its facts."""
import os
import struct
import sys
from collections import namedtuple

from facts import ALGORITHMS
from inventory import algorithms

Algorithm = namedtuple(
    "Algorithm",
    "name driver type iv_size key_size unit hmac generic vectors")


def formatted(ours, key):
    """Give a key for CBC with HMAC the header that the kernel expects."""
    if not ours.hmac:
        return key
    header = struct.pack("HH", 8, 1) + struct.pack(">I", len(key) - ours.hmac)
    return header + key


def registered(types):
    """Return the loaded module's algorithms under their aes-custom names.

    Exit if the table lacks one, or if its type is not in TYPES.
    """
    found = []
    for entry in algorithms():
        name = entry.name
        if "aes-custom" not in name:
            continue
        if name not in ALGORITHMS:
            sys.exit(f"{name} is not in tests/facts.def")
        if entry.type not in types:
            sys.exit(f"{name}: no test for the type {entry.type}")
        facts = ALGORITHMS[name]
        # The newest kernel's XCBC takes only AES-128.
        found.append(Algorithm(
            name, entry.driver, entry.type, facts.iv,
            facts.key_bytes(128 if facts.id == "XCBC" else 256), facts.unit,
            facts.hmac, not facts.option and os.path.expandvars(facts.generic),
            facts.vectors or None))
    assert found, "the module has no algorithms"
    return found
