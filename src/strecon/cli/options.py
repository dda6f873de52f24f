"""Options that several commands share. Nothing here may import Typer or Rich."""

import os
import re
import sys
from dataclasses import replace
from pathlib import Path

from strecon.cli.streams import tell
from strecon.errors import InputError
from strecon.library.catalog import NAMES, Algorithm
from strecon.library.parameters import MAX_LENGTH, DoubleSeed

LARGE_C1 = 10**5
SURELY_THOUSANDS = r"\b[1-9]\d{0,2}([,\s]+\d{3})*[,\s]+0\d\d\b(,\d{3}\b)*"
MAYBE_THOUSANDS = r"[1-9]\d{0,2}(,\d{3})+"
HELP = {
    "algorithm": f"One of {', '.join(NAMES)}. Default: adaptive.",
    "seed": "Fixes the coins. Default: a new one.",
    "c1": f"double-seed's constant C1. Default: {DoubleSeed.c1}.",
    "c2": f"double-seed's constant C2. Default: {DoubleSeed.c2}.",
    "fraction": f"double-seed's q as a share of n. Default: {DoubleSeed.fraction}.",
    "delta": "Take double-seed's C1 and C2 from Theorem 3, for this failure probability.",
    "protocol": "strecon or codeforces.",
    "alphabet": "The letters of the hidden string, such as ACGT.",
    "unknown_length": "The solver is not told n.",
    "json": "Print JSON.",
}


def choose_algorithm(
    name: str | None, c1: int | None, c2: int | None, fraction: float | None, delta: float | None
) -> Algorithm:
    """DoubleSeed's parameters choose it, if no name is given."""
    if (c1, c2, fraction, delta) == (None, None, None, None):
        return "adaptive" if name is None else name
    if name not in (None, "double-seed"):
        raise InputError("--c1, --c2, --fraction and --delta belong to --algorithm double-seed")
    if delta is not None and (c1, c2) != (None, None):
        raise InputError("--delta sets C1 and C2: give it, or --c1 and --c2")
    base = DoubleSeed() if delta is None else DoubleSeed.from_delta(delta)
    chosen = replace(
        base,
        c1=base.c1 if c1 is None else c1,
        c2=base.c2 if c2 is None else c2,
        fraction=base.fraction if fraction is None else fraction,
    )
    if chosen.c1 >= LARGE_C1:  # so far above log n that the run ends in Basic, with |T| > C1
        tell(f"note: with C1 = {chosen.c1:,} a run asks more than n + {chosen.c1:,} queries")
    return chosen


def split_list(text: str) -> list[str]:
    return list(dict.fromkeys(text.replace(",", " ").split()))


def parse_sizes(text: str) -> list[int]:
    """Commas part sizes. Where they may part thousands, that is refused or pointed out."""
    if grouped := re.search(SURELY_THOUSANDS, text):
        raise InputError(
            f"--sizes is a list, so write a size without commas or spaces, not as {grouped[0]!r}"
        )
    for size in split_list(text):
        if not (size.isdecimal() and len(size) < 20 and 1 <= int(size) <= MAX_LENGTH):
            raise InputError(f"--sizes takes numbers from 1 to {MAX_LENGTH:,}, not {size!r}")
    sizes = list(dict.fromkeys(map(int, split_list(text))))
    typed = any(argument.endswith(text) for argument in sys.argv)  # a default needs no note
    for part in text.split() if typed else []:
        size = part.replace(",", "")
        if re.fullmatch(MAYBE_THOUSANDS, part.strip(",")) and len(size) < len(str(MAX_LENGTH)):
            tell(f"note: --sizes {part} is a list of sizes; for one size, write {size}")
    return sizes


def check_output(path: Path) -> None:
    """Refuse, before the work, a file that could not be written after it."""
    if not path.parent.is_dir():
        raise InputError(f"cannot write {path}: there is no directory {path.parent}")
    try:
        if not os.path.lexists(path):
            path.touch()
            path.unlink()
        elif path.is_file() or path.is_dir():  # opening a pipe would disturb its reader
            path.open("ab").close()
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror}") from None
