"""An invariant and a variant for each loop, in source order. Nothing here is trusted.

They see the local variables, the ghosts `x`, `n`, `cost` and `drawn`, each argument `a` as it was
on entry under the name `a0`, and in a `for` loop the number of rounds that are `done`. The prover
reads their source; `checks/watching.py` calls them in real runs.
"""

from collections.abc import Callable
from typing import NamedTuple

from strecon.paper.symbols import log2


class Loop(NamedTuple):
    invariant: Callable[..., object]
    variant: Callable[..., int] | None = None  # a `for` loop needs none


def zeros(count: int) -> str:
    return "0" * count


def is_power_of_two(size: int) -> bool:
    return (
        size >= 1 and size.bit_length() == log2(size) + 1 and (size == 1 or size == 2 * (size // 2))
    )
