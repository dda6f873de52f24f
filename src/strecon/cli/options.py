"""Options that several commands share. Nothing here may import Typer or Rich."""

from dataclasses import replace

from strecon.errors import InputError
from strecon.library.catalog import NAMES, Algorithm
from strecon.library.parameters import MAX_LENGTH, DoubleSeed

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
    return replace(
        base,
        c1=base.c1 if c1 is None else c1,
        c2=base.c2 if c2 is None else c2,
        fraction=base.fraction if fraction is None else fraction,
    )


def split_list(text: str) -> list[str]:
    return list(dict.fromkeys(text.replace(",", " ").split()))


def parse_sizes(text: str) -> list[int]:
    for size in split_list(text):
        if not (size.isdecimal() and len(size) < 20 and 1 <= int(size) <= MAX_LENGTH):
            raise InputError(f"--sizes takes numbers from 1 to {MAX_LENGTH:,}, not {size!r}")
    return [int(size) for size in split_list(text)]
