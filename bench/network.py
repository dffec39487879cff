# SPDX-License-Identifier: GPL-2.0
"""Time TCP under ESP and kernel TLS, with both ends on this CPU.

A link keeps the driver that won when it got its keys. So the kernel's links
are made first, and ours once the module has taken the standard names.
"""
import ctypes
import socket
import struct
import subprocess
import time
from pathlib import Path

import inventory
from race import Contender, Turns, race
from results import Case, Row

# For each protocol: the algorithm, and the most text in a packet or record.
PROTOCOLS = {"esp": ("rfc4106(gcm(aes))", 1420), "tls": ("gcm(aes)", 16384),
             "esp-sha1": ("authenc(hmac(sha1),cbc(aes))", 1420),
             "esp-sha256": ("authenc(hmac(sha256),cbc(aes))", 1420)}
# The bytes of HMAC's key, and the bits of its tag.
HMACS = {"sha1": (20, 96), "sha256": (32, 128)}
TURN_BYTES = 16 << 20
TURNS = 7
# From linux/tcp.h, linux/tls.h and asm/socket.h.
TCP_ULP, SOL_TLS, TLS_TX, TLS_RX = 31, 282, 1, 2
TLS_1_3, TLS_AES_GCM_256 = 0x304, 52
SO_SNDBUFFORCE, SO_RCVBUFFORCE = 32, 33

Link = tuple[socket.socket, socket.socket]


def cases(backend: str, cbc_hmac: bool) -> list[Case]:
    return [Case(backend, "network", protocol, "stream", bits, size)
            for protocol, (name, size) in PROTOCOLS.items()
            for bits in ((256,) if "hmac" not in name
                         else (256, 128) if cbc_hmac else ())]


def ip(namespace: str, *commands: str) -> None:
    subprocess.run(["ip", "-n", namespace, "-batch", "-"], check=True,
                   input="\n".join(commands) + "\n", text=True)


def esp_algorithms(case: Case) -> str:
    def key(length: int) -> str:
        return "0x" + bytes(range(length)).hex()

    sha = case.mode.removeprefix("esp-")
    if sha not in HMACS:
        return f"aead {PROTOCOLS['esp'][0]} {key(36)} 128"
    return (f"enc cbc(aes) {key(case.key_bits // 8)} "
            f"auth-trunc hmac({sha}) {key(HMACS[sha][0])} {HMACS[sha][1]}")


def esp_commands(case: Case, end: int) -> list[str]:
    return [command for source in (1, 2)
            for flow in [f"src 10.0.0.{source} dst 10.0.0.{3 - source}"]
            for command in (
                f"xfrm state add {flow} proto esp spi 0x10{source} "
                + esp_algorithms(case),
                f"xfrm policy add {flow} "
                f"dir {'out' if source == end else 'in'} tmpl proto esp")]


def socket_in(namespace: str) -> socket.socket:
    libc = ctypes.CDLL(None)
    with open("/proc/self/ns/net") as home, \
            Path("/run/netns", namespace).open() as there:
        if libc.setns(there.fileno(), 0):
            raise OSError(f"cannot enter {namespace}")
        new = socket.socket()
        libc.setns(home.fileno(), 0)
    for option in (SO_SNDBUFFORCE, SO_RCVBUFFORCE):
        new.setsockopt(socket.SOL_SOCKET, option, 1 << 20)
    return new


def connect(first: str, second: str) -> Link:
    """Connect a sender in the second namespace to 10.0.0.1 in the first."""
    with socket_in(first) as listener:
        listener.bind(("10.0.0.1", 0))
        listener.listen()
        sender = socket_in(second)
        sender.connect(listener.getsockname())
        return sender, listener.accept()[0]


def new_link(name: str, case: Case) -> Link:
    """A connection between two new namespaces, on the drivers that now win."""
    ends = [f"{name}-{case.mode}-{case.key_bits}-{end}" for end in (1, 2)]
    for namespace in ends:
        subprocess.run(["ip", "netns", "add", namespace], check=True)
    ip(ends[0], f"link add wire type veth peer name wire netns {ends[1]}")
    for end, namespace in enumerate(ends, 1):
        ip(namespace, f"address add 10.0.0.{end}/24 dev wire",
           "link set wire up",
           *(esp_commands(case, end) if case.mode != "tls" else []))

    sender, receiver = connect(*ends)
    keys = struct.pack("HH", TLS_1_3, TLS_AES_GCM_256) + bytes(range(52))
    for connection, direction in ((sender, TLS_TX), (receiver, TLS_RX)):
        if case.mode == "tls":
            connection.setsockopt(socket.IPPROTO_TCP, TCP_ULP, b"tls")
            connection.setsockopt(SOL_TLS, direction, keys)
    return sender, receiver


def transfer_ns(link: Link) -> int:
    """Time one turn, in pieces that fit the buffers, so one thread will do."""
    piece = bytearray(1 << 19)
    start = time.perf_counter_ns()
    for _ in range(TURN_BYTES // len(piece)):
        link[0].sendall(piece)
        left = len(piece)
        while left:
            left -= link[1].recv_into(piece, left, socket.MSG_WAITALL)
    return time.perf_counter_ns() - start


def new_links(role: str, chosen: list[Case]) -> list[tuple[Contender, Link]]:
    links = [new_link(role, case) for case in chosen]
    return [(Contender(role, case.type, case.work, case.key_bits // 8,
                       case.bytes,
                       inventory.winner(PROTOCOLS[case.mode][0])), link)
            for case, link in zip(chosen, links)]


def race_links(case: Case, *field: tuple[Contender, Link]) -> list[Row]:
    def run() -> Turns:
        turns = [[transfer_ns(link) * case.bytes / TURN_BYTES
                  for _, link in field] for _ in range(1 + TURNS)]
        return [list(times) for times in zip(*turns[1:])]

    return race(case, [contender for contender, _ in field], run)


def rows(chosen: list[Case]) -> list[Row]:
    """Time the links. Only for a guest: the namespaces and the module stay."""
    theirs = new_links("kernel", chosen)
    inventory.load(chosen[0].backend, "priority=1000")
    ours = new_links("ours", chosen)
    return [row for entry in zip(chosen, ours, theirs)
            for row in race_links(*entry)]
