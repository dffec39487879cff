#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Usage: take_turns.py FILE OUR_PID THEIR_PID DRIVER...

Both ends of a Wi-Fi link set their keys within one handshake, and each gets
the driver that wins at that moment. So while FILE exists, this lets only one
daemon run at a time, and has our DRIVERs win only in the turns of ours.
"""
import os
import signal
import sys
import time
from pathlib import Path

from crypto_user import set_priority

file, ours, theirs, *drivers = sys.argv[1:]


def stop(pid):
    os.kill(int(pid), signal.SIGSTOP)
    while Path("/proc", pid, "stat").read_text().split()[2] != "T":
        time.sleep(0.001)


try:
    stop(ours)
    stop(theirs)
    print("taking turns", flush=True)
    while os.path.exists(file):
        for pid, priority in ((ours, 1000), (theirs, 1)):
            for driver in drivers:
                set_priority(driver, priority)
            os.kill(int(pid), signal.SIGCONT)
            time.sleep(0.02)
            stop(pid)
finally:
    for pid in (ours, theirs):
        os.kill(int(pid), signal.SIGCONT)
