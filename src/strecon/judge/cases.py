"""The strings that a solver meets, shortest first, and the adversary that picks as it goes."""

from random import Random
from typing import NamedTuple

from strecon.errors import InputError
from strecon.library.catalog import BITS
from strecon.reports.families import FAMILIES, every_string, member, random_string

DEFAULT_EXHAUSTIVE_CASES = 100
MAX_EXHAUSTIVE_CASES = 2**20
ADVERSARY_CANDIDATES = 4096
RANDOM_STRINGS = 3  # for each size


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
        yes = [text for text in self.candidates if word in text]
        answer = 2 * len(yes) > len(self.candidates)
        self.candidates = yes if answer else [text for text in self.candidates if word not in text]
        return answer


def build_suite(alphabet: str, exhaustive: int | None, sizes: list[int], seed: int) -> list[Case]:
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
    return sorted(cases, key=lambda case: case.n)
