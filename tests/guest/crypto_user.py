# SPDX-License-Identifier: GPL-2.0
"""What crconf does: change a driver's priority, or have an instance built."""
import os
import socket
import struct

# From linux/netlink.h and linux/cryptouser.h.
NETLINK_CRYPTO, NLM_F_REQUEST, NLM_F_ACK = 21, 1, 4
CRYPTO_MSG_NEWALG, CRYPTO_MSG_UPDATEALG = 0x10, 0x12
CRYPTOCFGA_PRIORITY_VAL = 1
# From linux/crypto.h. Only a new driver needs a type.
CRYPTO_ALG_TYPE_AEAD, CRYPTO_ALG_TYPE_MASK = 3, 15
# struct nlmsghdr, struct crypto_user_alg, and one attribute with a number.
UPDATE = struct.Struct("IHH8x" "64x64s64xII8x" "HHI")


def send(message: int, driver: str, priority: int, kind: int = 0) -> None:
    with socket.socket(socket.AF_NETLINK, socket.SOCK_RAW,
                       NETLINK_CRYPTO) as kernel:
        kernel.send(UPDATE.pack(
            UPDATE.size, message, NLM_F_REQUEST | NLM_F_ACK,
            driver.encode(), kind, kind and CRYPTO_ALG_TYPE_MASK,
            8, CRYPTOCFGA_PRIORITY_VAL, priority))
        error = -struct.unpack_from("16xi", kernel.recv(4096))[0]
    if error:
        raise OSError(error, os.strerror(error), driver)


def set_priority(driver: str, priority: int) -> None:
    send(CRYPTO_MSG_UPDATEALG, driver, priority)


def add_driver(driver: str) -> None:
    send(CRYPTO_MSG_NEWALG, driver, 5000, CRYPTO_ALG_TYPE_AEAD)
