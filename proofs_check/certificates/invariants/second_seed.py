"""The loops of 2ndSeed. specs/proofs.md tells their part in Lemma 4 in prose.

A hit is a length at which a search for the overlap asks. With k = |S|, the last k symbols of I have
the period p = k − border(I, S), and end in a run of m = last_run(I, k).
"""

from proofs_check.certificates.invariants import Loop, see, zeros
from strecon.core.facts import (
    border,
    followed_by,
    last_run,
    lies_before,
    overlap,
    places,
    preceded_by,
)


def keeps_clear(x: str, s: str, i: str, k: int, reach: int) -> bool:
    """Wherever S occurs, I starts before it and ends within its first k symbols, or far after."""
    return all(
        all((r <= p and r + len(i) <= p + k) or r >= p + max(reach, 1) for r in places(x, i))
        for p in places(x, s)
    )


def period_exceeds_run(end: int, k: int, p: int, m: int) -> bool:
    return see(p > 0 and m > 0 and (m == k or m < p), end - 1, end - m - 1, end - m - 1 + p)


def left_hits_exceed_run(i: str, s: str, k: int, d: int, j: int, m: int) -> bool:
    return all(
        not s.endswith(i[:g]) or see(g > m, 0, k - g, len(i) - g) for g in range(d + 1, j + 1)
    )


def left_hits_lie_apart(i: str, s: str, k: int, d: int, j: int, asked: int) -> bool:
    """I starts with 0^d·1, so no longer prefix of it has a period of d or less."""
    return all(
        not s.endswith(i[:h]) or asked == 0 or by_the_zeros(2 * asked + h <= k - d, k, d, j + 1, h)
        for h in range(d + 1, j + 1)
    )


def left_hits_lie_within(i: str, s: str, k: int, d: int, j: int, asked: int, p: int) -> bool:
    """S's last symbol breaks the period p. A second hit above p would show that break earlier."""
    return all(
        not s.endswith(i[:h])
        or asked == 0
        or by_the_break(
            by_the_zeros(2 * asked + h <= p + 2, k, d, j + 1, h), len(i), k, p, j + 1 - h
        )
        for h in range(d + 1, j + 1)
    )


def by_the_zeros(claim: bool, k: int, d: int, hit: int, next_hit: int) -> bool:
    return see(claim, k - hit + d, d, d - hit + next_hit)


def by_the_break(claim: bool, end: int, k: int, p: int, gap: int) -> bool:
    return see(claim, k - 1, k - 1 - p, end - 1, k - 1 - gap, k - 1 - p - gap, end - 1 - gap)


def few_left_hits(asked: int, k: int, d: int, p: int, m: int) -> bool:
    return asked <= 1 or (2 * asked + 2 * d - 1 <= k and 2 * asked + m <= p + 3)


def right_hits_lie_apart(i: str, s: str, j: int, asked: int, top: int, m: int) -> bool:
    """Two hits in a row make a run at the end of I."""
    return all(
        not i.endswith(s[:h])
        or see(2 * asked + h <= top + max(m - h, 0), len(i) - 1, len(i) - m - 1, len(i) - m)
        for h in range(1, j + 1)
    )


LOOPS = {
    "join_seeds": [
        Loop(
            lambda x, n, i, i0, s, k, d, known, cost: (
                known == known[: len(known) - len(i0)] + i0
                and 0 <= len(i) - len(known) <= d
                and x.endswith(s)
                and overlap(x, i0, s) <= k
                and overlap(x, i0, s) <= overlap(x, i0, s[:k])
                and i == zeros(len(i) - len(known)) + known
                and preceded_by(x, known, zeros(len(i) - len(known)))
                and lies_before(x, known, n - len(s), k)
                and (not i.startswith(zeros(d)) or "0" + i not in x)
                and cost == len(i) - len(i0)
                and 0 <= cost <= max(n + 1 - len(i0) - len(s), 0)
            ),
            lambda n, i: n - len(i),
        ),
        Loop(
            lambda x, n, i, i0, s, k, j, cost: (
                0 <= j <= k
                and lies_before(x, i, n - len(s), j)
                and cost <= len(i) - len(i0) + 1 + k - j
                and right_hits_lie_apart(
                    i0, s[:k], j, cost - len(i) + len(i0) - 1, border(i0, s[:k]), last_run(i0, k)
                )
            ),
            lambda j: j,
        ),
    ],
    "second_seed": [
        Loop(
            lambda x, n, i, s, k, d, j, cost: (
                0 < k <= len(i) <= n
                and min(k - 1, d) <= j < k
                and keeps_clear(x, s, i, k, k - j)
                and 0 <= cost <= k - 1 - j
                and period_exceeds_run(len(i), k, k - border(i, s), last_run(i, k))
                and (last_run(i, k) < k or i.endswith(i[-1] * k))
                and (i[-1] == "1" or last_run(i, k) <= d)
                and left_hits_exceed_run(i, s, k, d, j, last_run(i, k))
                and left_hits_lie_apart(i, s, k, d, j, cost)
                and left_hits_lie_within(i, s, k, d, j, cost, k - border(i, s))
                and few_left_hits(cost, k, d, k - border(i, s), last_run(i, k))
            ),
            lambda j: j,
        ),
        Loop(
            lambda x, i, s, s0, k, d, known, cost: (
                known == s0 + known[k:]
                and s == known + zeros(len(s) - len(known))
                and followed_by(x, known, zeros(len(s) - len(known)))
                and (not s.endswith(zeros(d)) or s + "0" not in x)
                and len(s) <= len(known) + d
                and keeps_clear(x, known, i, k, len(s) - d)
                and cost <= len(s) - 1
                and few_left_hits(cost - len(s) + k, k, d, k - border(i, s0), last_run(i, k))
            ),
            lambda n, d, s: n + d - len(s),
        ),
    ],
}
