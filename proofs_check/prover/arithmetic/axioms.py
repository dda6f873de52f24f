"""What the arithmetic proofs take on trust: a vocabulary, and a few facts about it.

To the solvers each word of the vocabulary is an unknown function. Its body says what we mean, by
brute force, so that `counting/axioms` can try every fact on small cases.
"""

from functools import cache
from itertools import product
from math import exp
from math import log as ln
from typing import TypeAlias

from proofs_check.prover.arithmetic.language import equal, given, show
from proofs_check.prover.theorems import log
from strecon.core.oracles import plain_oracle
from strecon.paper.basic import average_case

Strings: TypeAlias = frozenset[str]

# Powers and logarithms


def powers_of_two(k: int) -> None:
    given(k >= 0)
    show(2**k == (1 if k == 0 else 2 * 2 ** (k - 1)))


def powers(r: float, k: int) -> None:
    given(k >= 0)
    show(r**k == (1 if k == 0 else r * r ** (k - 1)))


def log_rounds_up(n: int) -> None:
    given(n >= 0)
    show(log(n) == 0 if n <= 1 else log(n) >= 1 and 2 ** (log(n) - 1) < n <= 2 ** log(n))


def exp_adds(a: float, b: float) -> None:
    show(equal(exp(a + b), exp(a) * exp(b)))


def exp_grows(a: float) -> None:
    show(exp(a) > 0 and exp(a) >= 1 + a and exp(1.0986) <= 3)


def ln_undoes_exp(y: float) -> None:
    given(y > 0)
    show(equal(exp(ln(y)), y))


# Runs of zeros, and what `average-case` spends on them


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


def first_run(m: int, n: int) -> None:
    """A string first holds 0^m at its end if it is 0^m, or a string without it and then 1·0^m."""
    given(m >= 0 and n >= 0)
    show(0 <= without(m, n) <= 1)
    show(n >= m or without(m, n) == 1)
    show(n != m or without(m, n) == 1 - 0.5**m)
    show(n <= m or without(m, n) == without(m, n - 1) - 0.5 ** (m + 1) * without(m, n - m - 1))


def mean_by_longest_run(d: int, n: int) -> None:
    given(0 <= d <= n)
    show(spent(0, n) == 0 and spent(n + 1, n) == mean_cost(n))
    show(spent(d + 1, n) <= spent(d, n) + dearest(d, n) * (without(d + 1, n) - without(d, n)))


# Telling strings apart, by any deterministic algorithm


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


def all_strings(n: int) -> None:
    given(n >= 0)
    show(size(strings(n)) == 2**n)


def first_query(c: Strings) -> None:
    """Every candidate pays for the first query, and then goes one of two ways."""
    given(size(c) >= 2)
    show(size(yes(c)) >= 1 and size(no(c)) >= 1 and size(yes(c)) + size(no(c)) == size(c))
    show(least_total(c) == size(c) + least_total(yes(c)) + least_total(no(c)))


def worst_is_above_mean(c: Strings) -> None:
    show(size(c) * least_worst(c) >= least_total(c) >= 0)


def few_words_occur(n: int, k: int) -> float:
    """The most that the chance can be of k fair coins spelling a substring of a string of n bits.

    A word that is not empty starts at one of n places. The kernel's rule for `chance` uses this.
    """
    return max(n, 1) / 2**k  # type: ignore[no-any-return]


VOCABULARY = (
    *(strings, without, spent, mean_cost, dearest),
    *(size, least_total, least_worst, yes, no, log),
)
AXIOMS = (
    *(powers_of_two, powers, log_rounds_up, exp_adds, exp_grows, ln_undoes_exp),
    *(first_run, mean_by_longest_run, all_strings, first_query, worst_is_above_mean),
)
