# SPDX-License-Identifier: GPL-2.0
"""Write a full run into the README and docs/: tables and a plot."""
import re
import sys
from pathlib import Path

from inventory import CHECKOUT
from results import (BOTH, BUSY, COLD, COUNTED, FALLBACK, HOT, IN_PLACE,
                     KEYING, OLD_ROLE, PEER, PEER_ROLE, Row, on,
                     select, table)
from sweep import LENGTHS

# These modes decrypt by encrypting, so the tables leave out their decryption.
STREAM_MODES = ("ctr", "xctr")
USES = {"wifi": "TCP over Wi-Fi", "samba": "SMB, against Samba",
        "ksmbd": "SMB, against ksmbd"}
KERNEL_ROLES = ("kernel", PEER_ROLE)


def key_bits(mode: str) -> int:
    """The tables' key size. The newest kernel's XCBC takes only AES-128."""
    return 128 if mode == "xcbc" else 256


def ratio(rows: list[Row]) -> str:
    return ", ".join(f"{row.ratio:.2f}x{row.mark}" for row in rows)


def share(rows: list[Row]) -> str:
    return ", ".join(f"{row.ratio:.0%}{row.mark}" for row in rows)


def speed(rows: list[Row]) -> str:
    return ", ".join(f"{row.ns:,.0f} ns" if row.work in KEYING
                     else f"{row.speed:.{1 + (row.speed < 1)}f}"
                     for row in rows)


def modes(rows: list[Row]) -> list[str]:
    """Return the modes that are timed at several request sizes."""
    return list(dict.fromkeys(
        row.mode for row in rows
        if row.type not in ("cipher", "count", "daemon", "disk", "network",
                            "setting")))


def requests(rows: list[Row], mode: str, size: int = 4096,
             data: str = HOT) -> list[Row]:
    works = BOTH[:1] if mode in STREAM_MODES else (*BOTH, "digest")
    return [row for row in select(rows, mode=mode, bytes=size)
            if row.work in on(data, works)]


def backends_of(rows: list[Row]) -> list[str]:
    return list(dict.fromkeys(row.backend for row in rows))


def kernel_heads(newest: str) -> list[str]:
    return [f"Against Linux {name}" for name in (newest, PEER)]


def headline(rows: list[Row], newest: str) -> str:
    lines = [
        ("XTS, cold, to another page", requests(rows, "xts", data=COLD)),
        ("XTS, cold, in place", requests(rows, "xts", data=IN_PLACE)),
        ("XTS, cold, to another page, 512 bytes",
         requests(rows, "xts", 512, COLD)),
        ("GCM, cold, in place, 1420 bytes",
         requests(rows, "gcm", 1420, IN_PLACE)),
        ("CCM, cold, in place, 1420 bytes",
         requests(rows, "ccm", 1420, IN_PLACE)),
        *((f"{mode.upper()}, cold, in place",
           requests(rows, mode, data=IN_PLACE))
          for mode in ("ctr", "cbc", "cmac")),
        ("XTS, in the cache", requests(rows, "xts")),
        ("GCM, in the cache", requests(rows, "gcm")),
        ("XTS through dm-crypt, cold: write, read",
         select(rows, type="disk", bytes=4096, data=COLD)),
        ("TCP under ESP, under kernel TLS", select(rows, type="network"))]
    return table(["Encryption, decryption", "GB/s", *kernel_heads(newest)], [
        [title, speed(select(line, against="kernel")),
         *(ratio(select(line, against=role)) for role in KERNEL_ROLES)]
        for title, line in lines])


def by_backend(backends: list[str],
               lines: list[tuple[str, list[Row], str]]) -> str:
    """A line has a title, its rows, and the role to compare with."""
    return table(["Work", "GB/s", "Of limit", *backends], [
        [title, speed(select(line, backend=backends[0], against=role)),
         share(select(line, backend=backends[0], against="limit"))
         if role == "kernel" else "",
         *(ratio(select(line, backend=backend, against=role))
           for backend in backends)] for title, line, role in lines])


def cold(rows: list[Row]) -> str:
    sizes = {"xts": (4096, 512), "gcm": (4096, 1420), "ccm": (1420,),
             "ctr": (4096,), "cbc": (4096,)}
    return by_backend(backends_of(select(rows, data=IN_PLACE)), [
        (f"{mode.upper()}, {place}, {size} bytes",
         requests(rows, mode, size, data), "kernel")
        for mode in sizes for size in sizes[mode]
        for data, place in ((COLD, "to another page"), (IN_PLACE, "in place"))
    ])


def hot(rows: list[Row]) -> str:
    xts = requests(rows, "xts")
    return by_backend(backends_of(rows), [
        *((mode.upper(), requests(rows, mode), "kernel")
          for mode in modes(rows)),
        ("GCM, 1420 bytes", requests(rows, "gcm", 1420), "kernel"),
        ("GCM, 64 bytes", requests(rows, "gcm", 64), "kernel"),
        ("XTS, 512 bytes", requests(rows, "xts", 512), "kernel"),
        ("XTS, 512 bytes, in the busiest spells",
         select(rows, type="busy"), "kernel"),
        ("XTS, 16 bytes", requests(rows, "xts", 16), "kernel"),
        ("XTS, a new key and 16 bytes",
         select(rows, mode="xts", work="rekey"), "kernel"),
        ("GCM, a new key and 64 bytes",
         select(rows, mode="gcm", work="rekey"), "kernel"),
        ("The bare cipher", select(rows, type="cipher"), "kernel"),
        *((f"The fallback: {mode.upper()} encryption{size}",
           select(rows, mode=mode, work=FALLBACK), "kernel")
          for mode, size in (("xts", ""), ("gcm", ", 1420 bytes"),
                             ("ccm", ", 1420 bytes"))),
        *((f"{mode.upper()} against Linux {PEER}", requests(rows, mode),
           PEER_ROLE) for mode in ("xts", "ctr", "gcm", "ccm")),
        (f"GCM for a synchronous caller on {PEER}, 1420 bytes",
         requests(rows, "gcm", 1420), "synchronous"),
        ("XTS against `aes-fixed-time`", xts, "fixed-time"),
    ])


def dm_crypt(rows: list[Row], newest: str) -> str:
    lines = []
    disks = select(rows, type="disk", data=COLD)
    for backend, sector in dict.fromkeys(
            (row.backend, row.bytes) for row in disks):
        line = select(disks, backend=backend, bytes=sector)
        if sector == 4096 or backend == rows[0].backend:
            lines.append([
                backend, str(sector),
                ", ".join(f"{row.speed:.2f}"
                          for row in select(line, against="kernel")),
                *(ratio(select(line, against=role)) for role in KERNEL_ROLES),
                share(select(line, against="null"))])
    return table(["Back end", "Sector", "GB/s", *kernel_heads(newest),
                  "Of `cipher_null`"], lines)


def oldest(rows: list[Row]) -> str:
    """Tabulate all that was raced with the oldest peer."""
    aes256 = [row for row in rows if row.key_bits == 256]
    lines = [
        *((f"dm-crypt, cold, {size}-byte sectors: write, read",
           select(rows, type="disk", bytes=size, data=COLD))
          for size in (4096, 512)),
        ("TCP under ESP", select(rows, mode="esp")),
        ("TCP under kernel TLS", select(rows, mode="tls")),
        *((f"{USES[use]}, AES-{row.key_bits}-{mode.upper()}", [row])
          for row in select(rows, type="daemon")
          for use, mode in [row.mode.split("-")]),
        *((f"{mode.upper()}, {size} bytes, {place}",
           requests(aes256, mode, size, data))
          for mode, size in (("xts", 4096), ("xts", 512), ("gcm", 1420))
          for data, place in ((COLD, "cold"), (HOT, "in the cache"))),
        *((f"{mode.upper()}, 4096 bytes, in the cache", requests(aes256, mode))
          for mode in modes(aes256) if mode != "xts")]
    backends = backends_of(rows)
    return table(["Work", *backends], [
        [title, *(ratio(select(line, backend=backend))
                  for backend in backends)] for title, line in lines])


def links(rows: list[Row], newest: str) -> str:
    """Tabulate Wi-Fi and SMB, from end to end."""
    lines = []
    for row in select(rows, type="daemon", against="kernel"):
        use, mode = row.mode.split("-")
        older = select(rows, mode=row.mode, key_bits=row.key_bits,
                       against=PEER_ROLE)
        lines.append([USES[use], f"AES-{row.key_bits}-{mode.upper()}",
                      f"{1000 * row.speed:,.0f}", ratio([row]), ratio(older)])
    return table(["Link", "Cipher", "MB/s", *kernel_heads(newest)], lines)


def instructions(rows: list[Row]) -> str:
    """Tabulate the instructions per encryption: ours, then the kernel's."""
    counts = select(rows, type="count", work=COUNTED[0])
    return table(["Request", *backends_of(counts)], [
        [f"{mode.upper()}, {size} bytes",
         *(f"{row.ns:,.0f}; {row.peer_ns:,.0f}"
           for row in select(counts, mode=mode, bytes=size))]
        for mode, size in dict.fromkeys(
            (row.mode, row.bytes) for row in counts)])


def sweep(rows: list[Row]) -> str:
    """The worst ratio of each mode, and where it is.

    A scan's short turns can miss a length, so the fixed sizes count too.
    """
    def worst(mode: str, backend: str) -> str:
        field = [row for row in select(rows, mode=mode, backend=backend,
                                       key_bits=key_bits(mode),
                                       against="kernel", data=HOT)
                 if row.work not in (*KEYING, *COUNTED, *BUSY, FALLBACK)
                 and row.bytes <= max(LENGTHS)]
        if not field:
            return ""
        row = min(field, key=lambda row: row.ratio)
        return f"{ratio([row])}: {row.work} {row.bytes}"

    swept = select(rows, type="sweep")
    backends = backends_of(swept)
    return table(["Worst of", *backends], [
        [mode.upper(), *(worst(mode, backend) for backend in backends)]
        for mode in dict.fromkeys(row.mode for row in swept)])


def plot(rows: list[Row], path: Path) -> None:
    import matplotlib.pyplot as pyplot

    names = ("xts", "gcm", "ccm", "ctr")
    pyplot.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": ""})
    figure, panels = pyplot.subplots(
        1, len(names), figsize=(12, 3), layout="constrained")
    for panel, mode in zip(panels.flat, names):
        for work, style in zip(BOTH, ("-", "--")):
            line = sorted(select(rows, mode=mode, work=work, against="kernel"),
                          key=lambda row: row.bytes)
            sizes = [row.bytes for row in line]
            panel.plot(sizes, [row.speed for row in line], f"C0{style}",
                       label=f"aes-custom, {work}")
            panel.plot(sizes, [row.peer_speed for row in line], f"C1{style}",
                       label=f"kernel, {work}")
        panel.set(title=mode, xscale="log")
        panel.set_xticks([16, 512, 4096, 65536, 1 << 20],
                         ["16", "512", "4K", "64K", "1M"])
        panel.minorticks_off()
        panel.grid(alpha=0.3)
    panels.flat[names.index("ccm")].legend(fontsize="small")
    figure.supxlabel("bytes per request")
    figure.supylabel(f"GB/s, AES-256, {rows[0].backend}")
    figure.savefig(path, metadata={"Date": None, "Creator": None})


def fill(page: Path, name: str, text: str) -> None:
    """Replace what stands between <!-- name --> and <!-- end -->."""
    filled, count = re.subn(
        f"<!-- {name} -->\n.*?<!-- end -->",
        lambda _: f"<!-- {name} -->\n\n{text}\n<!-- end -->",
        page.read_text(), flags=re.DOTALL)
    if count != 1:
        sys.exit(f"error: {page} should hold <!-- {name} --> once")
    page.write_text(filled)


def write(rows: list[Row], summary: str, newest: str) -> None:
    page = CHECKOUT / "docs/speed.md"
    fill(page, "oldest", oldest(select(rows, against=OLD_ROLE)))
    if not select(rows, against="kernel"):
        return
    aes256 = [row for row in rows
              if row.type != "sweep" and row.key_bits == key_bits(row.mode)]
    fastest = select(aes256, backend=rows[0].backend)
    fill(CHECKOUT / "README.md", "headline", headline(fastest, newest))
    fill(page, "cold", cold(aes256))
    fill(page, "modes", hot(aes256))
    fill(page, "dm-crypt", dm_crypt(aes256, newest))
    fill(page, "links", links(rows, newest))
    fill(page, "instructions", instructions(aes256))
    fill(page, "sweep", sweep(rows))
    fill(page, "summary", summary)
    plot(fastest, page.with_suffix(".svg"))
