"""The proofs of prover/two_ends_sums.py. Powers turn into plain numbers before they multiply."""

from proofs_check.certificates.powers import (
    bernoulli,
    log_is_least,
    products_rise,
    series,
    two_adds,
    two_against_a_line,
    two_outgrows,
    two_rises,
)
from proofs_check.prover.arithmetic.axioms import log_rounds_up, powers_of_two
from proofs_check.prover.arithmetic.language import given, hence, show
from proofs_check.prover.theorems import log


def _cancel(a: float, b: float, factor: float) -> None:
    given(factor > 0 and a * factor <= b * factor)
    show(a <= b)


def _quotients(a: float, b: float, c: float, d: float) -> None:
    given(b > 0 and d > 0 and a * d <= c * b)
    _cancel(a / b, c / d, b * d)
    hence(a / b * b == a and c / d * d == c)
    show(a / b <= c / d)


def _roots_rise(a: float, b: float) -> None:
    given(b >= 0 and a * a <= b * b)
    show(a <= b)


def proof_of_skipped_words(n: float, power: float, j: float, earlier: float, root: float) -> None:
    _roots_rise((j - 1) * power, root)
    _roots_rise(n, j * root)
    _roots_rise(14 * earlier, 10 * root)
    _roots_rise(power, root)
    products_rise(power, (j - 1) ** 2 * power, power, n)
    products_rise(n, n, n, j**2 * power)
    _cancel(n / j, root, j)
    hence(j * power <= root + power and n / j <= root and 14 * earlier <= 10 * root)


def _two_against_a_square(k: int) -> None:
    """2^k is three powers of about k/3, and each outgrows its exponent."""
    given(k >= 2**40)
    third = k // 3
    two_outgrows(third)
    two_outgrows(k - 2 * third)
    two_adds(third, third)
    two_adds(2 * third, k - 2 * third)
    _cube(k, 2**third, 2 ** (2 * third), 2 ** (k - 2 * third), 2**k)
    show(2**k >= 2**20 * k * k)


def _cube(k: float, a: float, square: float, b: float, cube: float) -> None:
    given(k >= 2**40 and 3 * a >= k and 3 * b >= k and square == a * a and cube == square * b)
    products_rise(k / 3, k / 3, a, a)
    products_rise(k * k / 9, 2**30, square, b)
    show(cube >= 2**20 * k * k)


def proof_of_small_terms(n: int, k: int, x: float, reach: int) -> None:
    half = k - k // 2
    _sixth_power(x, k)
    _two_against_a_square(k // 128)
    log_is_least(k, k // 128)
    log_rounds_up(n)
    powers_of_two(log(n))
    _two_against_a_square(log(n))
    products_rise(log(n), x * x, log(n), log(n))
    two_outgrows(reach)
    two_adds(reach, half)
    _two_against_a_square(half)
    _few_are_skipped(n, x**4, half, 2**reach, 2**half)


def _sixth_power(x: float, k: float) -> None:
    given(x >= 256 and x**6 <= k)
    show(k >= 2**48 and 1 <= x * x <= x**4 <= k)


def _few_are_skipped(n: float, f: float, half: float, low: float, high: float) -> None:
    given(1 <= f <= 2 * half and high >= 2**20 * half * half and low >= 1 and low * high <= 2 * n)
    products_rise(f, f, 2 * half, 2 * half)
    products_rise(low, 3872 * f * f, low, high)
    show(low <= n and (44 * f) ** 2 * low <= n)


def proof_of_late_start(n: float, bits: float, x: float, bad: float, thetas: float) -> None:
    products_rise(bits * x, 1, bits * x, x)
    products_rise(1, x, bits, x)
    hence(bad * x <= 2 * n + 2 * bits * x + 4 * x)
    _quotients(bad, thetas, 6.5, x)


def proof_of_samples_miss(
    n: float, x: float, power: float, root: float, hit: float, picks: int
) -> None:
    _share_of_picks(n, x**4, power, root, hit)
    _enough_picks(x, hit, picks)
    bernoulli(picks, hit)
    _invert(x, series(hit * picks), (1 - hit) ** picks)


def _share_of_picks(n: float, f: float, power: float, root: float, hit: float) -> None:
    given(n >= 1 and f >= 1 and (44 * f) ** 2 * power <= n and root * root == n * power)
    given(hit * 4 * n >= n / f - 22 * root)
    products_rise(n, (44 * f) ** 2 * power, n, n)
    _roots_rise(44 * root * f, n)
    hence(44 * root * f <= n)
    hence(hit * 4 * n * f >= n - 22 * root * f)
    _cancel(1, 8 * hit * f, n)
    show(8 * hit * f >= 1 and hit >= 0)


def _enough_picks(x: float, hit: float, picks: float) -> None:
    given(x >= 256 and hit >= 0 and 8 * hit * x**4 >= 1 and picks >= x**6 / 32 - 1)
    hence(33 * picks >= x**6)
    products_rise(hit, x**6, hit, 33 * picks)
    products_rise(1, x * x, 8 * hit * x**4, x * x)
    products_rise(x, 256, x, x)
    products_rise(2, 0.9 * x, hit * picks / 2, hit * picks)
    show(picks >= 0 and series(hit * picks) >= x)


def _invert(x: float, large: float, chance: float) -> None:
    given(1 <= x <= large and chance >= 0 and chance * large <= 1)
    show(chance <= 1 / x)


def proof_of_bets_lose(bits: float, x: float, errors: float, rest: float) -> None:
    products_rise(bits, 1, bits, x * x)
    _cancel((8 * errors + bits / 2) * x, 24.5 * rest, x)
    _quotients(8 * errors + bits / 2, rest, 24.5, x)


def proof_of_chance_of_failure(m: int, k: int, k0: int, x: float) -> None:
    log_is_least(max(k, 1 - k), 6 * m)
    two_rises(m, 8)
    two_rises(m, 10)
    two_outgrows(6 * m)
    two_rises(k0, m)
    _inverses_fall(2**m, x)
    _inverses_fall(2**m, 2**k0)


def proof_of_mean(j: int, rare: float, lucky: float) -> None:
    two_against_a_line(j)
    log_is_least(j + 1, j)
    powers_of_two(j + 1)
    products_rise(rare * 2**j, 3 * log(j + 1) + 5, 1, 3 * j + 5)
    _cancel(lucky, 1, 2**j)


def _inverses_fall(a: float, b: float) -> None:
    given(0 < a <= b)
    show(0 < 1 / b <= 1 / a and 1 / a * a == 1)
