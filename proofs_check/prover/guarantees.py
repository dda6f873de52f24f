"""The pinned statements about means and probabilities. Those about single runs are in theorems.py.

Each holds for all values of its parameters that meet its `given`. `log` is log₂ rounded up.
arithmetic/axioms.py defines the other words.
"""

from math import log as ln

from proofs_check.prover.arithmetic.axioms import least_total, least_worst, mean_cost, strings
from proofs_check.prover.arithmetic.language import chance, given, show
from proofs_check.prover.theorems import log, of_double_seed, of_random_probe, of_try_easy_case


def theorem_2(n: int) -> None:
    """The mean of `average-case` over all strings of length n. The paper has n + 6."""
    given(n >= 0)
    show(mean_cost(n) <= n + 5.5)


def lemma_1(n: int, c1: int, c2: int) -> None:
    """The paper has n + max(2·C1, C2) + 1 (erratum C2)."""
    given(n >= 0 and c1 >= 0)
    show(
        chance(
            of_try_easy_case,
            lambda result, cost: result.solved and cost > n + max(2 * c1 + 3, c2 + 2),
        )
        <= 1 / 2**c1
    )


def theorem_3(n: int, delta: float, c1: int, c2: int, q: int) -> None:
    """The paper's C1 is 2^12·ln(3/δ). The 0.5 leaves room for an error in rounding it up."""
    given(0 <= n <= 2**2**4499 and 0 < delta <= 1 and q >= 1)
    given(c1 >= 2**12 * ln(3 / delta) - 0.5 and c2 == 2 * c1)
    show(chance(of_double_seed, lambda cost: cost > n + 2 * c1 + 3) <= delta)


def random_probe_is_cheap(n: int) -> None:
    given(n >= 0)
    show(chance(of_random_probe, lambda cost: cost > n + 3 + log(log(n) + 8)) <= 1 / 256)
    show(n > 2**24 or chance(of_random_probe, lambda cost: cost > n + 8) <= 1 / 256)


def lower_bound(n: int) -> None:
    """Whatever a deterministic algorithm asks, on average and in the worst case."""
    given(n >= 0)
    show(least_total(strings(n)) / 2**n >= n and least_worst(strings(n)) >= n)
