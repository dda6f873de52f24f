"""The loops of 2ndSeed."""

from proofs_check.proofs.invariants import Loop, zeros
from strecon.core.facts import (
    followed_by,
    lies_before,
    places,
    preceded_by,
)


def keeps_clear(x: str, s: str, i: str, k: int, reach: int) -> bool:
    """Wherever S occurs, I starts before it and ends within its first k symbols, or far after."""
    return all(
        all((r <= p and r + len(i) <= p + k) or r >= p + max(reach, 1) for r in places(x, i))
        for p in places(x, s)
    )


LOOPS = {
    "join_seeds": [
        Loop(
            lambda x, n, i, i0, s, k, d, known, cost: (
                0 <= len(i) - len(known) <= d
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
            ),
            lambda j: j,
        ),
    ],
    "second_seed": [
        Loop(
            lambda x, i, s, k, d, j, cost: (
                min(k - 1, d) <= j < k and keeps_clear(x, s, i, k, k - j) and cost <= k - 1 - j
            ),
            lambda j: j,
        ),
        Loop(
            lambda x, i, s, k, d, known, cost: (
                s == known + zeros(len(s) - len(known))
                and len(known) <= len(s)
                and followed_by(x, known, zeros(len(s) - len(known)))
                and (not s.endswith(zeros(d)) or s + "0" not in x)
                and k <= len(known)
                and len(s) <= len(known) + d
                and keeps_clear(x, known, i, k, len(s) - d)
                and cost <= len(s) - 1
            ),
            lambda n, d, s: n + d - len(s),
        ),
    ],
}
