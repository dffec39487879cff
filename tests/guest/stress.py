#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Usage: stress.py FUNCTION. Races and failing allocations, in a guest."""
import ctypes
import errno
import itertools
import mmap
import multiprocessing
import os
import random
import sys
import time
from pathlib import Path

from af_alg import ENCRYPT, bind, crypt, digest, keyed, reference_for, seal
from algorithms import formatted, registered
from inventory import algorithms

LIBC = ctypes.CDLL(None, use_errno=True)
FINIT_MODULE, DELETE_MODULE = 313, 176
MODULE = os.open(f"{os.environ['CHECKOUT']}/aes_custom.ko", os.O_RDONLY)
INJECTORS = [Path("/sys/kernel/debug", name)
             for name in ("failslab", "fail_page_alloc")]
TEXT = bytes(range(251)) * 20
# By name: a function that makes one request, and the right answer to it.
REQUESTS, ANSWERS = {}, {}


def load(parameters=b""):
    return LIBC.syscall(FINIT_MODULE, MODULE, parameters, 0) == 0


def try_unload():
    return LIBC.syscall(DELETE_MODULE, b"aes_custom", os.O_NONBLOCK) == 0


def unload():
    while not try_unload():
        assert ctypes.get_errno() == errno.EAGAIN
        time.sleep(0.002)


def skcipher_request(ours):
    key, iv = bytes(range(ours.key_size)), bytes(ours.iv_size)
    text = TEXT[:len(TEXT) // ours.unit * ours.unit]

    def request(meanwhile=lambda: None):
        with bind("skcipher", ours.name) as alg, keyed(alg, key) as session:
            meanwhile()
            return crypt(session, ENCRYPT, text, iv)
    return request, reference_for(ours)(key, iv, text)


def aead_request(ours):
    key, iv = bytes(range(ours.key_size)), bytes([1] * ours.iv_size)
    text = TEXT[:len(TEXT) // ours.unit * ours.unit]

    def request(meanwhile=lambda: None, name=ours.name):
        with bind("aead", name) as alg:
            meanwhile()
            return seal(alg, formatted(ours, key), iv, TEXT[:16], text)
    return request, request(name=ours.generic)


def mac_request(ours):
    def request(meanwhile=lambda: None, name=ours.name):
        with bind("hash", name) as alg:
            meanwhile()
            return digest(alg, bytes(range(ours.key_size)), TEXT, len(TEXT))
    return request, request(name=ours.generic)


# By type in /proc/crypto. AF_ALG has no socket for a bare block cipher.
MAKERS = {"skcipher": skcipher_request, "aead": aead_request,
          "shash": mac_request, "cipher": None}


def learn_requests():
    assert load()
    found = registered(MAKERS)
    unload()
    for ours in found:
        if MAKERS[ours.type]:
            REQUESTS[ours.name], ANSWERS[ours.name] = MAKERS[ours.type](ours)
    assert REQUESTS


def is_served(name):
    """Whether a request for NAME succeeds. Wrong bytes end the test."""
    try:
        result = REQUESTS[name]()
    except OSError:
        return False
    # A short transfer counts as a failed request, but its bytes must be right.
    assert ANSWERS[name].startswith(result), f"wrong bytes from {name}"
    return result == ANSWERS[name]


def busy():
    def refuses_to_unload():
        assert not try_unload() and ctypes.get_errno() == errno.EAGAIN

    learn_requests()
    for name, request in REQUESTS.items():
        assert load()
        assert request(meanwhile=refuses_to_unload) == ANSWERS[name], name
        unload()


def use_until(stop, served, refused):
    while not stop.value:
        tally = served if is_served(random.choice(list(ANSWERS))) else refused
        tally.value += 1
        time.sleep(random.random() / 50)


def churn():
    learn_requests()
    shared = [multiprocessing.RawValue("i") for _ in range(3)]
    stop, served, refused = shared
    users = [multiprocessing.Process(target=use_until, args=shared,
                                     daemon=True) for _ in range(2)]
    for user in users:
        user.start()
    for turn in range(200):
        assert load(b"priority=1000" if turn % 20 == 0 else b"")
        time.sleep(random.random() / 50)
        unload()
    stop.value = 1
    for user in users:
        user.join()
        assert user.exitcode == 0
    assert served.value and refused.value, "the users never met the race"
    print(f"note: {served.value} requests served, {refused.value} refused")


def configure(**settings):
    everything = {"verbose": 0, "ignore_gfp_wait": 0,
                  "stacktrace_depth": 32, "require_start": 0,
                  "require_end": 2**64 - 1, "reject_start": 0, "reject_end": 0,
                  **settings}
    for injector, name in itertools.product(INJECTORS, everything):
        (injector / name.replace("_", "-")).write_text(str(everything[name]))


def fail_each_allocation(action):
    """Yield the results with the first, the second, ... allocation failing."""
    nth = os.open("/proc/thread-self/fail-nth", os.O_RDWR)
    for number in itertools.count(1):
        os.pwrite(nth, b"%d" % number, 0)
        result = action()
        unused = int(os.pread(nth, 16, 0))
        os.pwrite(nth, b"0", 0)
        yield result
        if unused:
            assert result, "it fails with no fault"
            return


def failing_load():
    learn_requests()
    # Fail only the allocations made on the module's behalf. Spare those under
    # cryptomgr_notify(): the kernel itself warns and hangs if it cannot start
    # an algorithm's test.
    symbols = sorted(line.split()[:3] for line in open("/proc/kallsyms")
                     if line.split()[1] in "tT")
    names = [name for _, _, name in symbols]
    at = names.index("cryptomgr_notify")
    # Modules lie above the kernel's code, and KASLR moves that.
    configure(require_start=int(symbols[names.index("_etext")][0], 16),
              require_end=0xffffffffff000000,
              reject_start=int(symbols[at][0], 16),
              reject_end=int(symbols[at + 1][0], 16))
    results = []
    for loaded in fail_each_allocation(load):
        failure = loaded and Path(
            "/sys/module/aes_custom/parameters/failure").read_text()
        results.append("withdrew" if failure else loaded)
        if loaded:
            assert failure or all(map(is_served, ANSWERS))
            unload()
        assert not algorithms()
    assert False in results and "withdrew" in results
    print(f"note: of {len(results)} loads, {results.count(False)} failed, and "
          f"{results.count('withdrew')} withdrew their drivers")


def failing_requests():
    learn_requests()
    configure()
    assert load()
    results = [served for name in ANSWERS
               for served in fail_each_allocation(lambda: is_served(name))]
    unload()
    assert not all(results)
    print(f"note: {results.count(False)} of {len(results)} requests failed")


def failing_disk():
    data = Path("data").read_bytes()
    disk = os.open("/dev/mapper/volume", os.O_RDWR | os.O_DIRECT)
    piece = mmap.mmap(-1, 1 << 16)

    def whole(transfer, offset):
        try:
            return transfer(disk, [piece], offset) == len(piece)
        except OSError:
            return False

    budget = INJECTORS[0] / "times"
    configure(times=10**6)
    # Opened now, because opening allocates.
    switches = [os.open(injector / "probability", os.O_WRONLY)
                for injector in INJECTORS]
    try:
        for switch in switches:
            os.write(switch, b"20")
        for offset in range(0, len(data), len(piece)):
            piece[:] = data[offset:offset + len(piece)]
            while not whole(os.pwritev, offset):
                pass
            piece[:] = bytes(len(piece))
            while not whole(os.preadv, offset):
                pass
            assert piece[:] == data[offset:offset + len(piece)]
    finally:
        for switch in switches:
            os.write(switch, b"0")
    failed = 10**6 - int(budget.read_text())
    assert failed
    print(f"note: {failed} slab allocations failed")


globals()[sys.argv[1]]()
