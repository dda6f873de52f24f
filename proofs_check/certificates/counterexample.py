"""The proofs of prover/counterexample.py."""

from math import exp, isqrt

from proofs_check.certificates.powers import (
    exp_of_a_half,
    exp_rises,
    ln_from_below,
    powers_rise,
    products_rise,
    two_adds,
    two_against_a_line,
    two_outgrows,
    two_rises,
)
from proofs_check.prover.arithmetic.axioms import (
    exp_adds,
    ln_undoes_exp,
    log_rounds_up,
    root_rounds_down,
)
from proofs_check.prover.arithmetic.language import given, hence, show
from proofs_check.prover.arithmetic.vocabulary import ln
from proofs_check.prover.counterexample import a, piece, place_is_fixed, to_border
from proofs_check.prover.theorems import log


def _root(s: int, k: int) -> None:
    given(s >= 0 and k >= 0)
    root_rounds_down(s)
    products_rise(k, k, isqrt(s), isqrt(s))
    products_rise(isqrt(s) + 1, isqrt(s) + 1, k, k)
    show(isqrt(s) >= k if s >= k * k else isqrt(s) < k)


def _blocks(s: int, u: int) -> None:
    """In which block A[s + u] lies, up to the start of the second block after that of A[s]."""
    given(s >= 0 and u >= 0)
    k = isqrt(s)
    root_rounds_down(s)
    _root(s + u, k)
    _root(s + u, k + 1)
    _root(s + u, k + 2)
    _root(s + u, k + 3)
    second = to_border(s) + 2 * k + 3
    show(k >= 0 and 1 <= to_border(s) <= 2 * k + 1)
    show(u > second or isqrt(s + u) == (k if u < to_border(s) else k + 1 if u < second else k + 2))


def proof_of_runs_are_short(s: int) -> None:
    _blocks(s, 1)
    _blocks(s, 2)
    _even_start(s, isqrt(s), isqrt(s) // 2)


def _even_start(s: int, k: int, half: int) -> None:
    given(half == k // 2)
    hence(k == 2 * half or k == 2 * half + 1)
    hence(k * k + k == 2 * (2 * half * half + (half if k == 2 * half else 3 * half + 1)))
    show((k * k + k) % 2 == 0)


def proof_of_place_is_fixed(s: int, t: int, m: int, u: int) -> None:
    _blocks(s, 0)
    _blocks(t, 0)
    root_rounds_down(s)
    _root(m, isqrt(s))
    hence(0 <= u < 4 * isqrt(m) + 5)
    _blocks(s, u)
    _blocks(t, u)
    hence(to_border(s) != to_border(t) or isqrt(s) != isqrt(t))


def _quotient(n: int, k: int, p: int) -> None:
    given(k >= 1 and 0 <= p * k <= n)
    show(0 <= p <= n // k and n // k * k <= n)


def _read_on(k: int, p: int, offset: int, u: int, index: int) -> None:
    """What X holds u symbols after `offset` in piece p, by its index in A."""
    at = offset + u
    given(p >= 1 and at >= 0 and index == (p - 1 + at if at < k + 2 else p + at - k - 2) >= 0)
    symbol = piece(p, at, k) if at < k + 2 else piece(p + 1, at - k - 2, k)
    show(symbol == (a(index) if 1 <= at <= k or k + 3 <= at <= 2 * k + 2 else 1 - a(index)))


def proof_of_never_again(
    n: int, k: int, i: int, p: int, offset: int, skip: int, s: int, u: int
) -> None:
    _quotient(n, k, p - 1)
    root_rounds_down(n // k + k + 3)
    place_is_fixed(s, i + skip, n // k + k + 3)
    _read_on(k, p, offset, u, s + u - skip)
    hence(s == i + skip or a(s + u - skip) != a(i + u))
    hence(s != i + skip or (skip >= 1 and a(s + u - skip) == a(i + u)))


def _log_is_small(n: int) -> None:
    given(n >= 2)
    half = log(n) // 2
    log_rounds_up(n)
    two_adds(half, log(n) - 1 - half)
    two_outgrows(half)
    two_outgrows(log(n) - 1 - half)
    products_rise(log(n) / 2, log(n) / 2, 2**half, 2 ** (log(n) - 1 - half))
    show(log(n) * log(n) <= 4 * n)


def _roots_rise(x: float, y: float) -> None:
    given(y >= 0 and x * x <= y * y)
    show(x <= y)


def _sizes(t: float, cube: float, k: float, share: float, root: float, w: float) -> None:
    given(t >= 16 and cube == t**3 and t * cube <= k < t * cube + 1)
    given(share * k <= t * cube**3 and root * root <= share + k + 3 and w == 4 * root + 5)
    hence(cube >= 4096 and cube >= 256 * t)
    products_rise(cube * cube, t * cube, share, k)
    hence(share <= cube * cube)
    products_rise(cube, 256 * t, cube, cube)
    products_rise(16, cube, t, cube)
    _roots_rise(root, 1.25 * cube)
    show(w <= 6 * cube and 2 * w + 1 <= k and (2 * w + 3) * t <= 13 * k)


def proof_of_most_are_lone(n: int, t: float, k: int, d: int, q: int, w: int) -> None:
    powers_rise(10, 16, t)
    powers_rise(4, 16, t)
    hence(n >= 2 and k >= 1)
    _quotient(n, k, 0)
    root_rounds_down(n // k + k + 3)
    _sizes(t, t**3, k, n // k, isqrt(n // k + k + 3), w)
    _log_is_small(n)
    _roots_rise(log(n), 2 * t**5)
    _count(t, t**4, k, d, q, 2 * w + 3)


def _count(t: float, fourth: float, k: float, d: float, q: float, each: float) -> None:
    given(t >= 16 and fourth == t**4 and fourth <= k < fourth + 1 and d <= 2 * t * fourth)
    given(100 * q >= t * t * fourth * fourth and 0 <= each <= k + 2 and each * t <= 13 * k)
    powers_rise(4, 16, t)
    hence(fourth >= 4096 * t)
    products_rise(k, k + 4, 1.01 * fourth, 1.01 * fourth)
    products_rise(4096 * t, fourth, fourth, fourth)
    hence(2 * d + 3 + k * (k + 2) + 2 * each <= 2 * fourth * fourth)
    _shares(t, fourth * fourth, k, q, each)
    hence(26 * q / t == 2 * (13 * q / t))
    show(2 * d + 3 + k * (k + 2) + each * (q / k + 2) <= 26 * q / t)


def _shares(t: float, eighth: float, k: float, q: float, each: float) -> None:
    given(t >= 16 and k > 0 and eighth > 0 and 100 * q >= t * t * eighth and each * t <= 13 * k)
    products_rise(16, t * eighth, t, t * eighth)
    hence(q > 0 and 2 * eighth * t <= 13 * q)
    hence(each * t * (q / k) <= 13 * q)
    show(2 * eighth <= 13 * q / t and each * (q / k) <= 13 * q / t)


def _tenth_root(e: int, t: float) -> None:
    given(e >= 0 and t > 0 and t**10 >= 2 ** (10 * e + 1))
    two_adds(e, e)
    two_adds(2 * e, 2 * e)
    two_adds(4 * e, e)
    two_adds(5 * e, 5 * e)
    two_adds(10 * e, 1)
    two_outgrows(10 * e)
    _squarings(t, 2**e, 2 ** (2 * e), 2 ** (4 * e), 2 ** (5 * e), 2 ** (10 * e))
    show(t > 2**e)


def _squarings(t: float, x: float, x2: float, x4: float, x5: float, x10: float) -> None:
    given(t > 0 and x2 == x * x and x4 == x2 * x2 and x5 == x4 * x and t**10 > x10 == x5 * x5)
    powers_rise(10, t, x)
    hence(x10 == x**10)
    show(t > x)


def proof_of_only_lone_are_sampled(t: float, j: int, q: int, others: int, d1: int) -> None:
    two_outgrows(j + 3)
    two_against_a_line(j - 6)
    two_adds(j - 6, 9)
    two_rises(2 ** (j + 3), 10 * (j + 1006) + 1)
    _tenth_root(j + 1006, t)
    two_adds(j + 6, 1000)
    two_adds(j, 6)
    two_outgrows(j)
    two_outgrows(1000)
    products_rise(13 * d1, 2**1000, 2 ** (j + 6), 2**1000)
    _chance(t, q, others, d1, 2**1000)


def _cross(w: float, x: float, y: float, z: float) -> None:
    given(x > 0 and z > 0 and w * z <= y * x)
    hence(w / x * x * z <= y / z * x * z)
    show(w / x <= y / z)


def _chance(t: float, q: float, others: float, d1: float, odds: float) -> None:
    given(q >= 1 and d1 >= 2 and odds >= 1 and 13 * d1 * odds <= t and others <= 26 * q / t)
    products_rise(2, 1, d1, odds)
    hence(t >= 16)
    hence(others * t <= 26 * q)
    hence(others * d1 * t <= 13 * d1 * (2 * q))
    _cross(13 * d1, t, 1, odds)
    _cross(others * d1, 2 * q, 13 * d1, t)
    show(t >= 16 and others * d1 / (2 * q) <= 13 * d1 / t <= 1 / odds)


def _allowed_failure(delta: float, x: float) -> None:
    given(delta > 0 and x >= ln(3 / delta))
    ln_undoes_exp(3 / delta)
    exp_rises(ln(3 / delta), x)
    exp_adds(x, -x)
    exp_of_a_half()
    show(3 * exp(-x) <= delta)


def proof_of_bounds_are_exceeded(n: int, delta: float, j: int, d1: int) -> None:
    ln_from_below(0, 3 / delta)
    hence(j >= 11)
    two_outgrows(j)
    two_adds(j, 3)
    two_outgrows(2 ** (j + 3))
    log_rounds_up(n)
    two_rises(2 ** (j + 3) - 1, log(n))
    two_adds(2 ** (j + 3) - 1, 1)
    hence(log(n) >= 2 ** (j + 3))
    _allowed_failure(delta, d1 / 2**13)
