"""The words in which lemmas are written.

A lemma is a function. It says: for all values of its parameters, if every `given` holds, so does
every `show`. The kernel reads its source. Only the axioms are ever called, to try them on a case.
"""

import math
from collections.abc import Callable
from typing import Any


class Outside(Exception):
    """The lemma says nothing of this case."""


def given(assumption: bool) -> None:
    if not assumption:
        raise Outside


def show(conclusion: bool) -> None:
    if not conclusion:
        raise AssertionError("a conclusion is false")


def hence(step: bool) -> None:
    """Like `show`, but no part of the statement."""
    show(step)


def equal(a: float, b: float) -> bool:
    """a = b, for numbers that a float can only come near."""
    return math.isclose(a, b)


def chance(theorem: Callable[..., Any], event: Callable[..., bool]) -> float:
    """The probability, over the coins, of `event` in one call of the function that `theorem` pins.

    The hidden string is any string of length n. The arguments are the variables of their names.
    """
    raise Outside
