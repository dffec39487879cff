# SPDX-License-Identifier: GPL-2.0
"""What there is to time, as the module itself tells it."""
import os
import re
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import facts

CHECKOUT = Path(__file__).resolve().parents[1]
MODULE = CHECKOUT / "aes_custom.ko"
BENCH_MODULE = CHECKOUT / "bench/aes_custom_bench.ko"

ADVICE = {
    "Key was rejected": "This kernel takes only signed modules. See Secure "
                        "Boot in docs/install.md.",
    "No such device": "dmesg says which back ends this CPU can run.",
    "Invalid parameters": "dmesg says which back ends this CPU can run.",
}


def mode_of(name: str) -> str:
    """An algorithm's name in the results, such as cts-cbc, or "block"."""
    words = re.findall(r"[\w-]+", name)[:-1]
    return "-".join(words) or "block"


@dataclass(frozen=True)
class Algorithm:
    name: str
    driver: str
    type: str

    @property
    def mode(self) -> str:
        return mode_of(self.name)

    @property
    def facts(self) -> facts.Algorithm:
        if self.name not in facts.ALGORITHMS:
            sys.exit(f"error: {self.name} is not in tests/facts.def")
        return facts.ALGORITHMS[self.name]


class Driver(NamedTuple):
    name: str
    driver: str
    module: str
    type: str
    users: str
    priority: str


def backends() -> list[str]:
    """Return the back ends built for this architecture, fastest first."""
    text = subprocess.check_output(["modinfo", "-p", MODULE], text=True)
    match = re.search(r"^backend:auto \(.*?\)((, \w+)+)( \(\w+\))?$", text,
                      re.MULTILINE)
    if not match:
        sys.exit(f"error: modinfo -p lists no back ends:\n{text}")
    return match[1].split(", ")[1:]


def insmod(*arguments: str | Path, allowed: str = "") -> bool:
    """Run insmod. Return False on the allowed error, and exit on any other."""
    done = subprocess.run(["insmod", *arguments], stderr=subprocess.PIPE,
                          text=True, env={**os.environ, "LC_ALL": "C"})
    if done.returncode and not (allowed and allowed in done.stderr):
        sys.exit(done.stderr + "".join(
            advice for error, advice in ADVICE.items()
            if error in done.stderr))
    return not done.returncode


def load(backend: str, *parameters: str) -> bool:
    """Load the module. Return False if this CPU cannot run the back end."""
    return insmod(MODULE, f"backend={backend}", *parameters,
                  allowed="No such device")


def proc_crypto() -> list[Driver]:
    """Return the drivers that a request can get, the newest first."""
    text = subprocess.check_output(
        ["sh", "-c", '. "$0" && aes_custom_each_driver "$1"',
         CHECKOUT / "packaging/proc-crypto.sh",
         "usable { print name, driver, module, type, users, priority }"],
        text=True)
    return [Driver(*line.split()) for line in text.splitlines()]


def algorithms() -> list[Algorithm]:
    """Return the loaded module's algorithms, in order of registration."""
    return [Algorithm(each.name, each.driver, each.type)
            for each in reversed(proc_crypto()) if each.module == "aes_custom"]


def transforms(driver: str) -> int:
    return sum(int(each.users) for each in proc_crypto()
               if each.driver == driver)


def winner(name: str, kind: str = "") -> str:
    """Return the driver that wins the name, optionally within one type."""
    return max((each for each in proc_crypto()
                if each.name == name and kind in ("", each.type)),
               key=lambda each: int(each.priority)).driver
