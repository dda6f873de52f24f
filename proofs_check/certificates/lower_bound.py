"""The proof that n queries are needed."""

from proofs_check.certificates.powers import two_outgrows
from proofs_check.prover.arithmetic.axioms import (
    all_strings,
    first_query,
    powers_of_two,
    worst_is_above_mean,
)
from proofs_check.prover.arithmetic.language import given, show
from proofs_check.prover.arithmetic.vocabulary import Strings, least_total, no, size, strings, yes


def above_each_chord(k: int, c: Strings, j: int) -> None:
    """The line through the points of k·log k at k = 2^j and k = 2^(j+1)."""
    given(k == size(c) >= 1 and j >= 0)
    first_query(c)
    worst_is_above_mean(c)
    above_each_chord(size(yes(c)), yes(c), max(j - 1, 0))
    above_each_chord(size(no(c)), no(c), max(j - 1, 0))
    powers_of_two(j)
    two_outgrows(j)
    show(least_total(c) >= k * j + 2 * (k - 2**j))


def proof_of_lower_bound(n: int) -> None:
    all_strings(n)
    two_outgrows(n)
    above_each_chord(2**n, strings(n), n)
    worst_is_above_mean(strings(n))
