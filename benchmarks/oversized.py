"""What it costs to refuse a record of 120 MB, which is far above the limit on a string."""

import bz2
import gzip
import lzma
import os
import subprocess
import sys
from collections.abc import Callable, Iterator
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

from benchmarks.targets import Figure

MEGABYTES = 120
# What stands before the letters, each line of them, and what stands after them.
LAYOUTS = {
    "FASTA": (">big\n", "{}\n", ""),
    "FASTA, one line": (">big\n", "{}", ""),
    "FASTA, CRLF, a Greek header": (">big β\r\n", "{}\r\n", ""),
    "PIR": (">DL;big\na big one\n", "{}\n", "*\n"),
    "GenBank": ("LOCUS       big\nORIGIN\n", "        1 {}\n", "//\n"),
    "EMBL": ("ID   big;\nSQ\n", "     {}        60\n", "//\n"),
    "Clustal": ("CLUSTAL W\n\n", "big    {}\n\n", ""),
    "Stockholm": ("# STOCKHOLM 1.0\n", "big    {}\n\n", "//\n"),
    "plain": ("", "{}\n", ""),
}
PACKERS: dict[str, Callable[[bytes], bytes]] = {
    "gzip": gzip.compress,
    "xz": lzma.compress,
    "bzip2": bz2.compress,
}


def refusal() -> Iterator[Figure]:
    """Processor time and peak memory until `strecon run` refuses a record of 120 MB."""
    for name, (head, line, tail) in LAYOUTS.items():
        yield from _measure(name, [head.encode(), *[_megabyte(line)] * MEGABYTES, tail.encode()])
    half = [_megabyte("{}")] * (MEGABYTES // 2)
    yield from _measure("FASTQ", [b"@big\n", *half, b"\n+\n", *half])
    for name, pack in PACKERS.items():
        yield from _measure(
            f"FASTA, {name}", [pack(b">big\n"), *[pack(_megabyte("{}\n"))] * MEGABYTES]
        )


def _megabyte(line: str) -> bytes:
    rng, lines = Random(0), 10**6 // len(line.format("A" * 60))
    return "".join(line.format("".join(rng.choices("ACGT", k=60))) for _ in range(lines)).encode()


def _measure(name: str, pieces: list[bytes]) -> Iterator[Figure]:
    with TemporaryDirectory() as folder:
        with (path := Path(folder, "big")).open("wb") as file:
            file.writelines(pieces)
        command = [sys.executable, "-m", "strecon", "run", str(path)]
        with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as child:
            assert child.stderr
            message, (_, _, usage) = child.stderr.read(), os.wait4(child.pid, 0)
    if "the limit is" not in message:
        raise RuntimeError(f"{name} was not refused as too long: {message}")
    peak = usage.ru_maxrss / (10**6 if sys.platform == "darwin" else 10**6 / 1024)
    seconds = None if name in ("Clustal", "Stockholm") else 3  # these are read row by row
    yield Figure(f"{name}: seconds", usage.ru_utime + usage.ru_stime, at_most=seconds)
    yield Figure(f"{name}: MB", peak, at_most=500)
