"""The words of the axioms. To the solvers each is an unknown function.

Its body says what we mean, by brute force, so that the axioms can be tried on small cases.
"""

import math
from functools import cache
from itertools import product
from typing import TypeAlias

from strecon.core.oracles import plain_oracle
from strecon.paper.basic import average_case

Strings: TypeAlias = frozenset[str]


def ln(y: float) -> float:
    return math.log(y)


@cache
def strings(n: int) -> Strings:
    return frozenset(map("".join, product("01", repeat=n)))


@cache
def without(m: int, n: int) -> float:
    """The share of the strings of length n in which 0^m does not occur."""
    return sum("0" * m not in x for x in strings(n)) / len(strings(n))


def spent(m: int, n: int) -> float:
    """What those strings add to the mean cost."""
    return sum(_cost(x) for x in strings(n) if "0" * m not in x) / len(strings(n))


def mean_cost(n: int) -> float:
    return sum(map(_cost, strings(n))) / len(strings(n))


def dearest(d: int, n: int) -> int:
    """The highest cost among the strings of length n whose longest zero run is d."""
    return max(_cost(x) for x in strings(n) if "0" * d in x and "0" * (d + 1) not in x)


@cache
def _cost(x: str) -> int:
    oracle = plain_oracle(x)
    average_case(oracle)
    return oracle.queries


def size(candidates: Strings) -> int:
    return len(candidates)


@cache
def least_total(candidates: Strings) -> int:
    """The fewest queries, summed over the candidates, that tell which of them is hidden."""
    totals = (size(candidates) + sum(map(least_total, parts)) for parts in _splits(candidates))
    return min(totals, default=0)


@cache
def least_worst(candidates: Strings) -> int:
    """The same for the dearest candidate."""
    return min((1 + max(map(least_worst, parts)) for parts in _splits(candidates)), default=0)


def yes(candidates: Strings) -> Strings:
    """The candidates left by a Yes to the first query of an algorithm with the least total."""
    return min(_splits(candidates), key=lambda parts: sum(map(least_total, parts)))[0]


def no(candidates: Strings) -> Strings:
    return candidates - yes(candidates)


def _splits(candidates: Strings) -> list[tuple[Strings, Strings]]:
    """What each query does to the candidates. One that keeps them together is only wasted."""
    words = sorted({x[i:j] for x in candidates for j in range(len(x) + 1) for i in range(j)})
    holders = (frozenset(x for x in candidates if word in x) for word in words)
    return [(part, candidates - part) for part in holders if part != candidates]


WORDS = (ln, strings, without, spent, mean_cost, dearest, size, least_total, least_worst, yes, no)
