"""Calling the invariants and variants in real runs: they can be met, and Python agrees."""

import inspect
import sys
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from types import FrameType
from typing import Any

from proofs_check.proofs.invariants import LOOPS
from proofs_check.prover.statements import loops_of
from proofs_check.runner.shards import expect
from proofs_check.runner.subroutines import SUBROUTINES

HEADS = {
    name: {node.lineno: loop for node, loop in zip(loops_of(SUBROUTINES[name]), loops, strict=True)}
    for name, loops in LOOPS.items()
}


@contextmanager
def watching_loops(counts: Counter[str]) -> Iterator[None]:
    """Count, by "function:line", the rounds that kept the invariant and lowered the variant."""

    def on_call(frame: FrameType, event: str, argument: object) -> Any:
        name = frame.f_code.co_name
        if name not in HEADS:
            return None
        on_entry = {f"{parameter}0": value for parameter, value in frame.f_locals.items()}
        oracle = frame.f_locals.get("oracle")
        start = oracle.queries if oracle else 0
        measures: dict[int, int] = {}

        def on_line(frame: FrameType, event: str, argument: object) -> Any:
            if event == "line" and (loop := HEADS[name].get(frame.f_lineno)):
                scope = on_entry | frame.f_locals
                if oracle:
                    scope |= {"x": oracle.ghost, "n": oracle.n, "cost": oracle.queries - start}
                place, measure = f"{name}:{frame.f_lineno}", _call(loop.variant, scope)
                expect(_call(loop.invariant, scope), f"the invariant at {place} fails on {scope}")
                if (before := measures.get(frame.f_lineno)) is not None:
                    expect(
                        before >= 0 and measure < before, f"the variant at {place} does not fall"
                    )
                    counts[place] += 1
                measures[frame.f_lineno] = measure
            return on_line

        return on_line

    previous = sys.gettrace()
    sys.settrace(on_call)
    try:
        yield
    finally:
        sys.settrace(previous)


def _call(function: Callable[..., Any], scope: dict[str, Any]) -> Any:
    return function(*(scope[name] for name in inspect.getargs(function.__code__).args))
