"""An invariant and a variant for each loop, in source order. Nothing here is trusted.

They see the local variables, the ghosts `x`, `n` and `cost`, and each argument `a` as it was on
entry, under the name `a0`. The prover reads their source; `watching.py` calls them in real runs.
"""

from collections.abc import Callable
from typing import NamedTuple

from strecon.core.facts import followed_by, is_tail, lies_before, places, preceded_by
from strecon.paper.symbols import attach, log2


class Loop(NamedTuple):
    invariant: Callable[..., object]
    variant: Callable[..., int]


def zeros(count: int) -> str:
    return "0" * count


def is_power_of_two(size: int) -> bool:
    return (
        size >= 1 and size.bit_length() == log2(size) + 1 and (size == 1 or size == 2 * (size // 2))
    )


def assumes_zeros(x: str, known: str, i: str) -> bool:
    return len(known) <= len(i) and followed_by(x, known, zeros(len(i) - len(known)))


def keeps_clear(x: str, s: str, i: str, k: int, reach: int) -> bool:
    """Wherever S occurs, I starts before it and ends within its first k symbols, or far after."""
    return all(
        all((r <= p and r + len(i) <= p + k) or r >= p + max(reach, 1) for r in places(x, i))
        for p in places(x, s)
    )


LOOPS = {
    "random_word": [
        Loop(lambda word, length: len(word) <= length, lambda word, length: length - len(word)),
    ],
    "find_right_end": [
        Loop(
            lambda x, s, s0, t, i, cost: (
                0 <= i < len(t) and s == s0 + t[:i] and s in x and cost == i
            ),
            lambda t, i: len(t) - i,
        ),
    ],
    "find_left_end": [
        Loop(
            lambda x, s, s0, t, i, cost: (
                0 <= i < len(t) and s == t[i + 1 :] + s0 and s in x and cost == len(t) - 1 - i
            ),
            lambda i: i,
        ),
    ],
    "fill": [
        Loop(
            lambda x, n, prefix, suffix, suffix0, cost: (
                is_tail(x, suffix)
                and cost == len(suffix) - len(suffix0)
                and 0 <= cost <= max(n - len(prefix) - len(suffix0), 0)
            ),
            lambda n, suffix: n - len(suffix),
        ),
    ],
    "basic": [
        Loop(
            lambda x, s, s0, t, guess, i, cost: (
                0 <= i <= len(t)
                and guess == s + t[:i]
                and followed_by(x, s, t[:i])
                and cost == len(s) - len(s0) + i
            ),
            lambda n, s, t, i: n + len(t) - len(s) - i,
        ),
    ],
    "bisect_zeros": [
        Loop(
            lambda x, run, low, high, high0, cost: (
                run == zeros(len(run))
                and run in x
                and zeros(high) not in x
                and low <= len(run) < high <= high0
                and 0 <= cost <= log2(high0 - low) - log2(high - len(run))
            ),
            lambda run, high: high - len(run),
        ),
    ],
    "step_zeros": [
        Loop(
            lambda x, run, start, cost: (
                run == zeros(len(run)) and run in x and cost == 1 + len(run) - start >= 1
            ),
            lambda n, run: n - len(run),
        ),
        Loop(
            lambda x, d, start, cost: zeros(d + 1) not in x and cost == start - d >= 1, lambda d: d
        ),
    ],
    "gallop_down": [
        Loop(
            lambda x, top, high, step, cost: (
                is_power_of_two(step)
                and high == top - step // 2
                and zeros(high) not in x
                and cost == log2(step)
            ),
            lambda top, step: top - step,
        ),
    ],
    "gallop_up": [
        Loop(
            lambda x, low, high, cost: (
                is_power_of_two(high)
                and low == high // 2
                and zeros(low) in x
                and cost == log2(high)
            ),
            lambda high, ceiling: ceiling - high,
        ),
    ],
    "random_nonsubstring": [
        Loop(
            lambda n, t, length, cost: (
                length <= len(t) <= max(length, n + 1) and cost == len(t) - length
            ),
            lambda n, t: n - len(t),
        ),
    ],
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
                and assumes_zeros(x, known, s)
                and (not s.endswith(zeros(d)) or s + "0" not in x)
                and k <= len(known)
                and len(s) <= len(known) + d
                and keeps_clear(x, known, i, k, len(s) - d)
                and cost <= len(s) - 1
            ),
            lambda n, d, s: n + d - len(s),
        ),
    ],
    "exception": [
        Loop(
            lambda x, i, known, labels, q, stop, cost: (
                is_tail(x, i)
                and all(word not in x for word in labels)
                and len(i) <= stop
                and cost <= 1 + len(i) - len(known) + q - (stop - len(i))
            ),
            lambda i, stop: stop - len(i),
        ),
    ],
    "main_loop": [
        Loop(
            lambda x, i, known, labels, d, q, cost: (
                i == known + zeros(len(i) - len(known))
                and assumes_zeros(x, known, i)
                and known.startswith(zeros(d))
                and (not i.endswith(zeros(d + 1)) or i not in x)
                and all(word not in x for word in labels)
                and (len(known) < q or len(known) == len(i) or len(known) + d < len(i))
                and len(i) <= q + 2 * d + 1
                and cost <= 2 * (len(i) - d) + (2 if len(known) + d < len(i) else 0)
            ),
            lambda i, d, q: q + 2 * d + 1 - len(i),
        ),
    ],
    "find_seed": [
        Loop(
            lambda x, n, t, length, step, cost: (
                t not in x and step >= 1 and cost + max(length, 0) <= log2(n) + 1
            ),
            lambda length: length,
        ),
    ],
    "bet": [
        Loop(
            lambda x, n, s, s0, piece, leftward, cost: (
                s in x
                and (not leftward or is_tail(x, s))
                and len(s0) <= len(s) < len(s) + len(piece) <= n
                and (len(piece) >= 2 or len(s) + len(piece) == n)
                and cost + log2(len(piece)) <= len(s) - len(s0) + 1
            ),
            lambda n, s: n - len(s),
        ),
        Loop(
            lambda x, n, s, s0, piece, leftward, cost: (
                s in x
                and attach(s, piece, leftward) not in x
                and (not leftward or is_tail(x, s))
                and len(s0) <= len(s) < len(s) + len(piece) <= n
                and cost + log2(len(piece)) <= len(s) - len(s0) + 2
            ),
            lambda piece: len(piece),
        ),
    ],
    "reach_right_end": [
        Loop(
            lambda x, n, s, s0, t, assumed, i, cost: (
                followed_by(x, s, assumed)
                and len(s0) <= len(s) <= n - len(assumed)
                and 0 <= i <= len(t)
                and assumed.endswith(t[:i])
                and len(assumed) <= n.bit_length() + 3
                and (
                    len(assumed) <= i + 1
                    if len(t) <= max((n - len(s)).bit_length() - 2, 1) + 2
                    else i == 0
                )
                and cost <= 3 * (len(s) - len(s0)) + len(assumed) + min(len(assumed), 1)
            ),
            lambda n, s, assumed: 2 * (n - len(s)) - len(assumed),
        ),
    ],
    "reach_left_end": [
        Loop(
            lambda x, s, s0, cost: is_tail(x, s) and cost <= 2 * (len(s) - len(s0)),
            lambda n, s: n - len(s),
        ),
    ],
}
