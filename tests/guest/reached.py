#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Usage: reached.py UID. Prints the names by which AF_ALG gives it ours."""
import os
import socket
import sys

from inventory import algorithms, transforms

TYPES = {"skcipher": "skcipher", "aead": "aead", "shash": "hash"}

for ours in algorithms():
    if ours.type not in TYPES:
        continue
    with socket.socket(socket.AF_ALG, socket.SOCK_SEQPACKET) as algorithm:
        before = transforms(ours.driver)
        os.seteuid(int(sys.argv[1]))
        try:
            algorithm.bind((TYPES[ours.type], ours.name))
        except FileNotFoundError:
            continue
        finally:
            os.seteuid(0)
        if transforms(ours.driver) > before:
            print(ours.name)
