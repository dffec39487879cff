#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Usage: af_alg.py STRIDE. Checks aes-custom on every STRIDEth known answer.

The answers are NIST's and RFC 3686's, from cryptography_vectors in $VECTORS.
Where there are none, and for other lengths, the kernel's generic AES has them.
"""
import errno
import os
import random
import socket
import sys
from pathlib import Path

from algorithms import formatted, registered

VECTORS = os.environ.get("VECTORS", "")
ENCRYPT, DECRYPT = socket.ALG_OP_ENCRYPT, socket.ALG_OP_DECRYPT


def cases(pattern):
    """Yield every STRIDEth case of the vector files that match PATTERN.

    A case is a paragraph with a COUNT. It inherits earlier values until the
    file replaces them.
    """
    for path in sorted(Path(VECTORS).glob(pattern)):
        values, number = {}, 0
        for paragraph in path.read_text().split("\n\n"):
            is_case = "COUNT =" in paragraph or "Count =" in paragraph
            number += is_case
            if is_case and (number - 1) % STRIDE:
                continue
            for line in paragraph.splitlines():
                name, equals, value = line.partition("=")
                if equals:
                    values[name.strip().lower()] = value.strip()
            if is_case:
                yield dict(values, where=f"{path.name}, case {number}")


def fields(case, *names):
    return [bytes.fromhex(case.get(name, "")) for name in names]


def bind(kind, name):
    algorithm = socket.socket(socket.AF_ALG, socket.SOCK_SEQPACKET)
    algorithm.bind((kind, name))
    return algorithm


def keyed(algorithm, key):
    algorithm.setsockopt(socket.SOL_ALG, socket.ALG_SET_KEY, key)
    return algorithm.accept()[0]


def crypt(session, op, text, iv, length=None, **options):
    if iv:
        options["iv"] = iv
    session.sendmsg_afalg([text], op=op, **options)
    return session.recv(length or len(text))


def check_cipher(algorithm, key, iv, plain, cipher, where):
    with keyed(algorithm, key) as session:
        assert crypt(session, ENCRYPT, plain, iv) == cipher, where
        assert crypt(session, DECRYPT, cipher, iv) == plain, where


def keyed_aead(algorithm, key, tag_size):
    algorithm.setsockopt(socket.SOL_ALG, socket.ALG_SET_AEAD_AUTHSIZE, None,
                         tag_size)
    return keyed(algorithm, key)


def aead_crypt(session, op, iv, header, text, length):
    """Return LENGTH bytes of output, or None if the tag is refused."""
    try:
        return crypt(session, op, header + text, iv, len(header) + length,
                     assoclen=len(header))[len(header):]
    except OSError as error:
        if error.errno != errno.EBADMSG:
            raise


def seal(algorithm, key, iv, header, plain):
    with keyed_aead(algorithm, key, 16) as session:
        return aead_crypt(session, ENCRYPT, iv, header, plain, len(plain) + 16)


def check_aead(algorithm, key, iv, header, plain, sealed, where, forge=False):
    trials = [(ENCRYPT, plain, sealed), (DECRYPT, sealed, plain)]
    if forge:
        trials.append((DECRYPT, sealed[:-1] + bytes([sealed[-1] ^ 1]), None))
    with keyed_aead(algorithm, key, len(sealed) - len(plain)) as session:
        for op, text, expected in trials:
            assert aead_crypt(session, op, iv, header, text,
                              len(expected or plain)) == expected, where


def plain_mode(algorithm, case):
    check_cipher(algorithm,
                 *fields(case, "key", "iv", "plaintext", "ciphertext"),
                 case["where"])
    return True


def xts(algorithm, case):
    # The kernel's interface takes whole bytes.
    if int(case["dataunitlen"]) % 8:
        return False
    key, iv, plain, cipher = fields(case, "key", "i", "pt", "ct")
    iv = iv or int(case["dataunitseqnumber"]).to_bytes(16, "little")
    check_cipher(algorithm, key, iv, plain, cipher, case["where"])
    return True


def gcm(algorithm, case):
    key, iv, header, plain, cipher, tag = fields(
        case, "key", "iv", "aad", "pt", "ct", "tag")
    if len(iv) != 12 or not plain:
        return False
    check_aead(algorithm, key, iv, header, plain, cipher + tag, case["where"])
    return True


def ccm(algorithm, case):
    key, nonce, header, plain, sealed = fields(
        case, "key", "nonce", "adata", "payload", "ct")
    iv = (bytes([14 - len(nonce)]) + nonce).ljust(16, b"\0")
    check_aead(algorithm, key, iv, header, plain, sealed, case["where"])
    return True


def digest(algorithm, key, message, cut=0):
    with keyed(algorithm, key) as session:
        session.sendall(message[:cut], socket.MSG_MORE)
        session.send(message[cut:], socket.MSG_MORE)
        return session.recv(16)


def cmac(algorithm, case):
    key, message, tag = fields(case, "key", "message", "output")
    assert digest(algorithm, key, message) == tag, case["where"]
    return True


def generic(name):
    """Return a function that encrypts with the kernel's driver NAME.

    NAME may use the variables that lib.sh sets, such as $AES.
    """
    name = os.path.expandvars(name)

    def encrypt(key, iv, plain):
        with bind("skcipher", name) as kernel, keyed(kernel, key) as session:
            return crypt(session, ENCRYPT, plain, iv)
    return encrypt


def xctr_from_ecb(key, iv, plain):
    """Build XCTR from ECB, since Debian's kernels have none of their own."""
    nonce = int.from_bytes(iv, "little")
    counters = b"".join((nonce ^ number).to_bytes(16, "little")
                        for number in range(1, len(plain) // 16 + 2))
    stream = generic("ecb($AES)")(key, b"", counters)
    return bytes(a ^ b for a, b in zip(plain, stream))


READERS = {"plain": plain_mode, "xts": xts, "gcm": gcm, "ccm": ccm,
           "cmac": cmac}
STAND_INS = {"xctr(aes-custom)": xctr_from_ecb}
# IPsec's templates over a native AEAD, and the salt that each adds to the key.
ON_TOP = {"gcm(aes-custom)": ("rfc4543", 4),
          "ccm(aes-custom)": ("rfc4309", 3)}


def reference_for(ours):
    return generic(ours.generic) if ours.generic else STAND_INS[ours.name]


def known_answers(kind, name, vectors):
    if not vectors or VECTORS == "none":
        return 0
    reader, pattern = vectors.split(":")
    with bind(kind, name) as algorithm:
        count = sum(READERS[reader](algorithm, case)
                    for case in cases(pattern))
    assert count, f"no answers for {name}"
    return count


def lengths():
    return [*range(16, 80), 511, 512, 4096, 4101, 40000][::-STRIDE]


def compare(name, reference, key_size, iv_size, unit):
    seeded = random.Random(197)
    with bind("skcipher", name) as algorithm:
        for length in lengths():
            key, iv = seeded.randbytes(key_size), seeded.randbytes(iv_size)
            plain = seeded.randbytes(length // unit * unit)
            check_cipher(algorithm, key, iv, plain, reference(key, iv, plain),
                         f"{name}, {length}")


def compare_aead(ours, name, generic_name, key_size, iv_size):
    seeded = random.Random(197)
    with bind("aead", name) as algorithm, bind("aead", generic_name) as kernel:
        for length in lengths():
            key, iv = seeded.randbytes(key_size), seeded.randbytes(iv_size)
            key = formatted(ours, key)
            # In CCM, the IV's first byte is the length field's size, less one.
            iv = bytes([seeded.randint(1, 7)]) + iv[1:]
            header = seeded.randbytes(seeded.choice((16, 20)))
            plain = seeded.randbytes(length // ours.unit * ours.unit)
            check_aead(algorithm, key, iv, header, plain,
                       seal(kernel, key, iv, header, plain),
                       f"{name}, {length}", forge=True)


def test_aead(ours):
    compare_aead(ours, ours.driver, ours.generic, ours.key_size, ours.iv_size)
    if ours.name in ON_TOP:
        template, salt_size = ON_TOP[ours.name]
        compare_aead(ours, f"{template}({ours.name})",
                     f"{template}({ours.generic})", ours.key_size + salt_size,
                     8)
    return known_answers("aead", ours.name, ours.vectors)


def test_mac(ours):
    seeded = random.Random(197)
    with bind("hash", ours.driver) as mac, bind("hash", ours.generic) as other:
        for length in lengths():
            key, text = map(seeded.randbytes, (ours.key_size, length))
            assert digest(mac, key, text, seeded.randrange(length)) == \
                digest(other, key, text), f"{ours.name}, {length}"
    return known_answers("hash", ours.name, ours.vectors)


def unit_of_reference(ours):
    """Before Linux 5.4, the kernel's XTS takes only whole blocks."""
    series = [int(part) for part in os.uname().release.split(".")[:2]]
    if ours.name.startswith("xts") and series < [5, 4]:
        print("note: this kernel's XTS may steal no ciphertext")
        return 16
    return ours.unit


def test_skcipher(ours):
    compare(ours.driver, reference_for(ours), ours.key_size, ours.iv_size,
            unit_of_reference(ours))
    return known_answers("skcipher", ours.name, ours.vectors)


def test_cipher(ours):
    """AF_ALG reaches a block cipher only through the kernel's templates."""
    compare(f"essiv(cbc({ours.name}),sha256)",
            generic(f"essiv(cbc({ours.generic}),sha256-$SHA)"),
            ours.key_size, 16, ours.unit)
    if os.environ["HAS_XCTR"]:
        compare(f"hctr2({ours.name})",
                generic(f"hctr2_base(xctr({ours.generic}),$POLYVAL)"),
                ours.key_size, 32, 1)
    return sum(known_answers(*template) for template in [
        # Naming the cipher's driver makes the kernel use a template, even for
        # a mode that we have natively.
        ("hash", f"cmac({ours.driver})", "cmac:CMAC/*aes*.txt"),
        ("skcipher", f"cbc({ours.driver})", "plain:ciphers/AES/CBC/*MMT*"),
        ("skcipher", f"ctr({ours.driver})", "plain:ciphers/AES/CTR/*.txt"),
    ])


# The test for each type in /proc/crypto. Each returns how many known answers
# it checked.
TESTS = {"skcipher": test_skcipher, "aead": test_aead, "shash": test_mac,
         "cipher": test_cipher}


def main():
    # The block cipher comes last, or its templates could take a mode's name.
    algorithms = sorted(registered(TESTS), key=lambda a: a.type == "cipher")
    total = sum(TESTS[ours.type](ours) for ours in algorithms)
    print(f"note: {len(algorithms)} algorithms, {total} known answers")


if __name__ == "__main__":
    STRIDE = int(sys.argv[1])
    main()
