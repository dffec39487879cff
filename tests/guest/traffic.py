#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Send data between the namespaces "ours" and "theirs", and compare it.

Usage: traffic.py plain NETWORK STRIDE
       traffic.py tls NETWORK DRIVER
"""
import ctypes
import os
import random
import socket
import ssl
import sys
from concurrent.futures import ThreadPoolExecutor

from inventory import transforms

ENDS = {"ours": 1, "theirs": 2}
# OpenSSL's SSL_OP_ENABLE_KTLS, which Python 3.11 does not name.
ENABLE_KTLS = 1 << 3
SEEDED = random.Random(197)


def socket_in(namespace, kind):
    with open(f"/run/netns/{namespace}") as handle:
        assert ctypes.CDLL(None).setns(handle.fileno(), 0) == 0
    new = socket.socket(socket.AF_INET, kind)
    new.bind((f"{NETWORK}.{ENDS[namespace]}", 0))
    new.settimeout(120)
    return new


def connection():
    with socket_in("ours", socket.SOCK_STREAM) as listener:
        listener.listen()
        theirs = socket_in("theirs", socket.SOCK_STREAM)
        theirs.connect(listener.getsockname())
        ours = listener.accept()[0]
    ours.settimeout(120)
    return ours, theirs


def stream(sender, receiver, sizes):
    pieces = [SEEDED.randbytes(size) for size in sizes]
    with ThreadPoolExecutor() as pool:
        sent = pool.submit(lambda: list(map(sender.sendall, pieces)))
        assert receiver.makefile("rb").read(sum(sizes)) == b"".join(pieces)
        sent.result()


def plain(stride):
    """Send UDP before TCP, whose retransmissions would hide a lost packet."""
    ends = [socket_in(namespace, socket.SOCK_DGRAM) for namespace in ENDS]
    for size in [*range(0, 1500, int(stride)), 4200, 9000, 60000]:
        for sender, receiver in (ends, ends[::-1]):
            datagram = SEEDED.randbytes(size)
            sender.sendto(datagram, receiver.getsockname())
            assert receiver.recv(65536) == datagram, size
    ours, theirs = connection()
    stream(ours, theirs, [300001])
    stream(theirs, ours, [300001])


def shake_hands(version, ciphers):
    server = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    server.load_cert_chain("tls.pem")
    server.options |= ENABLE_KTLS
    server.maximum_version = version
    server.set_ciphers(ciphers)
    client = ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
    client.load_verify_locations("tls.pem")
    ours, theirs = connection()
    with ThreadPoolExecutor() as pool:
        accepted = pool.submit(server.wrap_socket, ours, server_side=True)
        theirs = client.wrap_socket(theirs, server_hostname="test")
        return accepted.result(), theirs


def tls(driver):
    """Check that kernel TLS runs on DRIVER, and send data both ways.

    OpenSSL 3.0 lets the kernel receive only in TLS 1.2, so TLS 1.3 may take
    just one transform.
    """
    sizes = [*range(1, 70), 1420, 4096, 16383, 16384, 100001]
    for version, ciphers, least in (
            (ssl.TLSVersion.TLSv1_2, "AES128+AESGCM", 2),
            (ssl.TLSVersion.TLSv1_2, "AES256+AESGCM", 2),
            (ssl.TLSVersion.TLSv1_3, "AESGCM", 1)):
        before = transforms(driver)
        ours, theirs = shake_hands(version, ciphers)
        assert transforms(driver) >= before + least, "not on our driver"
        stream(ours, theirs, sizes)
        stream(theirs, ours, sizes)
        # Keep the sockets open, so that the count of transforms only grows.
        for end in (ours, theirs):
            os.dup(end.fileno())


NETWORK = sys.argv[2]
{"plain": plain, "tls": tls}[sys.argv[1]](sys.argv[3])
