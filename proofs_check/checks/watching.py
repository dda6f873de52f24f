"""Calling the invariants and variants in real runs: they can be met, and Python agrees."""

import sys
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from importlib import import_module
from types import FrameType
from typing import Any

from proofs_check.prover.bodies import invariant_modules, loops_of
from proofs_check.runner.shards import expect
from proofs_check.runner.subroutines import SUBROUTINES
from strecon.core.contracts import running_total, tally_since

HEADS = {
    name: {
        node.lineno: loop for node, loop in zip(loops_of(SUBROUTINES[name]), loops, strict=False)
    }
    for module in invariant_modules()
    for name, loops in import_module(module).LOOPS.items()
}


@contextmanager
def watching_loops(counts: Counter[str]) -> Iterator[None]:
    """Count, by "function:line", the rounds that kept the invariant and lowered the variant."""

    def on_call(frame: FrameType, event: str, argument: object) -> Any:
        name = frame.f_code.co_name
        if name not in HEADS:
            return None
        on_entry = {f"{parameter}0": value for parameter, value in frame.f_locals.items()}
        oracle, coins = frame.f_locals.get("oracle"), frame.f_locals.get("coins")
        start, earlier = oracle.queries if oracle else 0, running_total.get()
        rounds: Counter[int] = Counter()
        measures: dict[int, int] = {}

        def on_line(frame: FrameType, event: str, argument: object) -> Any:
            if event == "line" and (loop := HEADS[name].get(line := frame.f_lineno)):
                scope, place = on_entry | frame.f_locals | {"done": rounds[line]}, f"{name}:{line}"
                if oracle:
                    scope |= {"x": oracle.ghost, "n": len(oracle.ghost)}
                    scope |= {"cost": oracle.queries - start, "tally": tally_since(earlier)}
                if coins:  # the contracts have given this call coins of its own
                    scope["drawn"] = "".join(coins.drawn)
                expect(_call(loop.invariant, scope), f"the invariant at {place} fails on {scope}")
                counts[place] += rounds[line] > 0
                rounds[line] += 1
                if loop.variant:
                    before, measures[line] = measures.get(line), _call(loop.variant, scope)
                    falls = before is None or (before >= 0 and measures[line] < before)
                    expect(falls, f"the variant at {place} does not fall")
            return on_line

        return on_line

    previous = sys.gettrace()
    sys.settrace(on_call)
    try:
        yield
    finally:
        sys.settrace(previous)


def _call(function: Callable[..., Any], scope: dict[str, Any]) -> Any:
    code = function.__code__
    return function(*[scope[name] for name in code.co_varnames[: code.co_argcount]])
