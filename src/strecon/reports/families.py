"""Families of binary strings that are hard for one algorithm or another."""

from collections.abc import Callable, Iterator
from itertools import product
from random import Random

from strecon.beyond.worst_case import long_run
from strecon.errors import InputError
from strecon.paper.symbols import flip

Family = Callable[[int, Random], str]


def every_string(n: int, alphabet: str = "01") -> Iterator[str]:
    return map("".join, product(alphabet, repeat=n))


def random_string(n: int, rng: Random, alphabet: str = "01") -> str:
    return "".join(rng.choices(alphabet, k=n))


def _repeat(block: str, n: int) -> str:
    return (block * (n // len(block) + 1))[:n]


def short_runs(n: int, rng: Random, longest: int = 4) -> str:
    """Random bits, except that a run ends when it reaches `longest`."""
    bits: list[str] = []
    run = 0
    for bit in random_string(n, rng):
        run = run + 1 if bits and bit == bits[-1] else 1
        if run > longest:
            bit, run = flip(bit), 1
        bits.append(bit)
    return "".join(bits)


def _fibonacci(n: int, rng: Random) -> str:
    shorter, word = "0", "01"
    while len(word) < n:
        shorter, word = word, word + shorter
    return word[:n]


def _zero_island(n: int, rng: Random) -> str:
    before = rng.randint(0, n - n // 2)
    return ("1" * before + "0" * (n // 2)).ljust(n, "1")


def _long_runs(n: int, rng: Random) -> str:
    """Zero runs that `worst-case` takes for a seed, and then mistakes for the right end."""
    least = long_run(n)
    return "".join("0" * rng.randint(least, 3 * least) + "1" for _ in range(n // least + 1))[:n]


def _blocks(n: int, rng: Random) -> str:
    blocks = [short_runs(rng.randint(8, 40), rng, 3) for _ in range(3)]
    return "".join(rng.choices(blocks, k=n // 8 + 1))[:n]


def _de_bruijn(n: int, rng: Random) -> str:
    """As many different short substrings as possible, by preferring a 1 that is new."""
    order = max(n - 1, 1).bit_length()
    bits, window, seen = ["0"] * order, 0, {0}
    while len(bits) < n:
        window = (2 * window + 1) % 2**order
        window -= window in seen
        seen.add(window)
        bits.append(str(window % 2))
    return "".join(bits[:n])


def _bait(n: int, rng: Random, growth: int) -> str:
    """Fresh blocks said twice: repeats that break about when they look worth a bet."""
    text, length = "", 2 * n.bit_length() + 4
    while len(text) < n:
        block = random_string(length + rng.randint(0, 8), rng)
        text += 2 * block + flip(block[0])
        length *= growth
    return text[:n]


FAMILIES: dict[str, Family] = {
    "random": random_string,
    "zeros": lambda n, rng: "0" * n,
    "ones": lambda n, rng: "1" * n,
    "alternating": lambda n, rng: _repeat("01", n),
    "periodic": lambda n, rng: _repeat(short_runs(rng.randint(5, 30), rng), n),
    "fibonacci": _fibonacci,
    "thue-morse": lambda n, rng: "".join(str(k.bit_count() % 2) for k in range(n)),
    "de-bruijn": _de_bruijn,
    "short-runs": short_runs,
    "shortest-runs": lambda n, rng: short_runs(n, rng, 2),
    "sparse": lambda n, rng: "".join(rng.choices("01", (9, 1), k=n)),
    "blocks": _blocks,
    "zero-island": _zero_island,
    "zeros-first": lambda n, rng: ("000001" + short_runs(n, rng))[:n],
    "zeros-last": lambda n, rng: ("000001" + short_runs(n, rng))[:n][::-1],
    "bait": lambda n, rng: _bait(n, rng, 1),
    "growing-bait": lambda n, rng: _bait(n, rng, 2),
    "long-runs": _long_runs,
}


def member(family: str, n: int, seed: int) -> str:
    if family not in FAMILIES:
        raise InputError(f"unknown family {family!r}; choose from {', '.join(FAMILIES)}")
    return FAMILIES[family](n, Random(seed))
