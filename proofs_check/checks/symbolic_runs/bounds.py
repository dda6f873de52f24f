"""What CrossHair explores of each subroutine: every combination of the values listed here."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any, NamedTuple


class AnyWord(NamedTuple):
    """Every word of this length, as one symbolic value."""

    length: int


class Derived(NamedTuple):
    """A value made from the arguments before it."""

    text: str
    make: Callable[[dict[str, Any]], object]


class Bounds(NamedTuple):
    n: Sequence[int]
    arguments: dict[str, Sequence[object]]
    alphabet: str = "01"
    all_coins: bool = False  # or else one seeded sequence for each n
    spare: int = 0  # by how much `oracle.n` exceeds n


def words(lengths: Iterable[int]) -> list[AnyWord]:
    return [AnyWord(length) for length in lengths]


LONG, SHORT, TINY = [32], range(7), range(4)
SIDES = [False, True]
END_FINDER = [
    Bounds(LONG, {"s": words(range(33)), "t": words([1, 2])}),
    Bounds(LONG, {"s": words([0, 2, 16]), "t": words([8])}),
    Bounds(LONG, {"s": [""], "t": ["0" * 33]}),
]


def _two_extension(lengths: Iterable[int], zeros: int) -> Bounds:
    i = Derived(f"known + {zeros} zeros", lambda given: given["known"] + "0" * zeros)
    return Bounds(LONG, {"known": words(lengths), "i": [i], "t": "01", "d": [3]}, all_coins=True)


def _any_alphabet(spare: int = 0) -> list[Bounds]:
    return [
        Bounds(SHORT, {"alphabet": ["01"]}, spare=spare),
        Bounds(TINY, {"alphabet": ["abc"]}, "abc", spare=spare),
    ]


BOUNDS: dict[str, list[Bounds]] = {
    "bisect_zeros": [Bounds(LONG, {"low": [0, 1, 16], "high": [2, 9, 32, 33]})],
    "step_zeros": [Bounds(LONG, {"start": [0, 5, 33]})],
    "gallop_down": [Bounds(LONG, {"top": [1, 2, 5, 16, 33]})],
    "gallop_up": [Bounds(LONG, {"ceiling": [1, 2, 5, 16, 33]})],
    "find_first_seed": [Bounds(LONG, {"top": range(1, 6)})],
    "extend_left": [Bounds(LONG, {"s": words(range(33))})],
    "extend_right": [Bounds(LONG, {"s": words(range(33))})],
    "find_left_end": END_FINDER,
    "find_right_end": END_FINDER,
    "two_extension": [_two_extension(range(33), 0), _two_extension([3, 30], 2)],
    "two_extension_left": [Bounds(LONG, {"i": words(range(32)), "t": "01"})],
    "next_letter": [
        Bounds(LONG, {"order": ["bca"], "s": words([0, 2, 31]), "leftward": SIDES}, "abc")
    ],
    "longest_fit": [Bounds(LONG, {"s": words([0, 2]), "piece": words([1, 7]), "leftward": SIDES})],
    "basic": [Bounds(SHORT, {"s": words([0, 3]), "t": ["0", "11", "010"]})],
    "skiena_sundaram": [Bounds(SHORT, {})],
    "average_case": [Bounds(SHORT, {})],
    "optimal": [Bounds(SHORT, {})],
    "double_seed": [
        Bounds(SHORT, {"c1": [0], "c2": [0], "q": [4]}),
        Bounds(TINY, {"c1": [0, 1], "c2": [0], "q": [1]}, all_coins=True),
    ],
    "main_loop": [Bounds(SHORT, {"d": [1], "q": [5], "ell": [3], "rate": [0.5]}, all_coins=True)],
    "second_seed": [Bounds([6], {"i": words([3, 4]), "s": words([2, 3]), "d": [1, 2]})],
    "adaptive": [Bounds(SHORT, {}), Bounds(TINY, {}, all_coins=True)],
    "random_probe": [Bounds(SHORT, {}), Bounds(TINY, {}, all_coins=True)],
    "worst_case": _any_alphabet(),
    "known_length": _any_alphabet(),
    "unknown_length": _any_alphabet(spare=2),
    "predictive": [
        Bounds(SHORT, {"alphabet": ["01"], "known": [""], "length_known": [False]}),
        Bounds(
            range(3), {"alphabet": ["abcde"], "known": ["", "c"], "length_known": [True]}, "abcde"
        ),
    ],
}
