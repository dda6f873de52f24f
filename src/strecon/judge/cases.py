"""The strings that a solver meets, and the adversary that picks as it goes."""

from random import Random
from typing import NamedTuple

from strecon.errors import InputError
from strecon.judge.rules import Rules
from strecon.library.catalog import BITS, CATALOG
from strecon.paper.symbols import random_word
from strecon.reports.families import FAMILIES, every_string, member, random_string

DEFAULT_EXHAUSTIVE_CASES = 100
MAX_EXHAUSTIVE_CASES = 2**20
ADVERSARY_CANDIDATES = 4096
RANDOM_STRINGS = 3  # for each size
GIVEN = "given"  # the family of a string from --case or from a test file
LUCKY_BITS = 10  # beyond log n; more than any algorithm draws at first


class Case(NamedTuple):
    family: str
    n: int
    hidden: str | None  # None for the adversary


class Adversary:
    """Keeps the larger part of its candidates, so no query rules out more than half."""

    def __init__(self, case: Case, alphabet: str) -> None:
        fixed = case.hidden
        self.candidates = list(every_string(case.n, alphabet)) if fixed is None else [fixed]

    def ask(self, word: str) -> bool:
        parts: tuple[list[str], list[str]] = [], []
        for text in self.candidates:
            parts[word in text].append(text)
        answer = len(parts[True]) > len(parts[False])
        self.candidates = parts[answer]
        return answer


def standard_cases(
    alphabet: str, exhaustive: int | None, sizes: list[int], seed: int
) -> list[Case]:
    def longest(cases: int) -> int:
        """The greatest n with at most so many strings of length n."""
        return max(n for n in range(21) if max(len(alphabet), 2) ** n <= cases)

    if exhaustive is None:
        exhaustive = max(longest(DEFAULT_EXHAUSTIVE_CASES // 2), 1)
    if exhaustive > (most := longest(MAX_EXHAUSTIVE_CASES)):
        raise InputError(f"--exhaustive goes up to {most} for this alphabet")
    lengths = range(1, exhaustive + 1)
    cases = [Case("exhaustive", n, text) for n in lengths for text in every_string(n, alphabet)]
    top = longest(ADVERSARY_CANDIDATES)
    cases += [Case("adversary", n, None) for n in sorted({top // 3, 2 * top // 3, top} - {0})]
    rng = Random(seed)
    for n in sizes:
        for family in [name for name in FAMILIES if name != "random"]:
            letters = alphabet if len(alphabet) == 2 else "".join(rng.sample(alphabet * 2, 2))
            text = member(family, n, seed).translate(str.maketrans(BITS, letters))
            cases.append(Case(family, n, text))
        cases += [Case("random", n, random_string(n, rng, alphabet)) for _ in range(RANDOM_STRINGS)]
    return cases


def lucky_cases(rules: Rules, sizes: list[int]) -> list[Case]:
    """Strings that start with what the coins will draw, as they otherwise seldom do."""
    if not CATALOG[rules.our_algorithm].tosses_coins or len(rules.alphabet) != 2:
        return []
    cases = []
    for n in sizes:
        drawn = random_word(rules.coins(n), n.bit_length() + LUCKY_BITS)
        for family in ("random", "zero-island"):
            text = (drawn + member(family, n, rules.seed))[:n]
            cases.append(Case("lucky", n, rules.our_plan(n).decode(text)))
    return cases
