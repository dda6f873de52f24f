"""Calling the invariants and variants in real runs: they can be met, and Python agrees.

This runs the certificates. So call it only through `in_child`, in a process that proves nothing.
"""

import ast
import sys
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from importlib import import_module
from types import FrameType
from typing import Any

from proofs_check.prover import Barrier
from proofs_check.prover.bodies import Hint, hints_of
from proofs_check.prover.paths import conjuncts
from proofs_check.prover.sources import Refused, Sources, place_of
from proofs_check.runner import children
from proofs_check.runner.shards import Failed, expect
from proofs_check.runner.subroutines import SUBROUTINES
from proofs_check.trials.calls import describe, recover
from proofs_check.trials.inputs import small_calls
from strecon.core.coins import RecordedCoins, SeededCoins
from strecon.core.contracts import running_total, tally_since


def watch_small_calls() -> tuple[int, dict[str, int]]:
    """The number of runs, and of the rounds of each loop."""
    watch, calls = Watch(), list(small_calls())
    with watch.tracing():
        for seed, call in enumerate(calls, 1):
            recover(call, coins := RecordedCoins([], SeededCoins(seed)))
            if breaches := "; ".join(watch.breaches.values()):
                raise Failed(f"{describe(call, coins.outcomes)}: {breaches}")
    return len(calls), {place_of(loop): count for loop, count in watch.rounds.items()}


class Watch:
    """A false invariant is noted. A variant that does not fall raises, since no end is in sight."""

    def __init__(self) -> None:
        self.rounds: Counter[ast.stmt] = Counter()
        self.breaches: dict[str, str] = {}  # the first, by function

    @contextmanager
    def tracing(self) -> Iterator[None]:
        expect(sys.argv[0] == children.__file__, "invariants run only in a child of their own")
        sys.meta_path.remove(Barrier)
        sys.settrace(self._on_call)
        try:
            yield
        finally:
            sys.settrace(None)

    def _on_call(self, frame: FrameType, event: str, argument: object) -> Any:
        name = frame.f_code.co_name
        if name not in SUBROUTINES or not (heads := _heads(frame.f_globals["__name__"], name)):
            return None
        on_entry = {f"{parameter}0": value for parameter, value in frame.f_locals.items()}
        oracle, coins = frame.f_locals.get("oracle"), frame.f_locals.get("coins")
        start, earlier = oracle.queries if oracle else 0, running_total.get()
        done: Counter[int] = Counter()
        measures: dict[int, int] = {}

        def on_line(frame: FrameType, event: str, argument: object) -> Any:
            if event == "line" and (line := frame.f_lineno) in heads:
                loop, (module, invariant, variant) = heads[line]
                for inner in done:  # the loops inside this one start afresh
                    done[inner] *= not line < inner <= (loop.end_lineno or line)
                scope = on_entry | frame.f_locals | {"done": done[line]}
                if oracle:
                    scope |= {"x": oracle.ghost, "n": len(oracle.ghost)}
                    scope |= {"cost": oracle.queries - start, "tally": tally_since(earlier)}
                if coins:  # the contracts have given this call coins of its own
                    scope["drawn"] = "".join(coins.drawn)
                if name not in self.breaches and not _holds(module, invariant, scope):
                    self.breaches[name] = _breach(module, invariant, scope)
                self.rounds[loop] += done[line] > 0
                done[line] += 1
                if variant:
                    before, measures[line] = measures.get(line, 0), _call(module, variant, scope)
                    if done[line] > 1 and (before < 0 or measures[line] >= before):
                        went = f"goes from {before} to {measures[line]}"
                        raise Failed(f"the variant at {place_of(variant)} {went}")
            return on_line

        return on_line


@cache
def _heads(module: str, name: str) -> dict[int, tuple[ast.stmt, Hint]]:
    """By line, each loop and the very text that the prover reads for it."""
    try:
        hints = hints_of(Sources(), SUBROUTINES[name]) if SUBROUTINES[name].module == module else {}
    except Refused:  # its proof says so, unless it has none
        return {}
    return {loop.lineno: (loop, hint) for loop, hint in hints.items()}


def _breach(module: str, invariant: ast.Lambda, scope: dict[str, Any]) -> str:
    """The first clause that is false, and the values that the invariant saw."""
    clause = next(
        part
        for part in conjuncts(invariant.body)
        if not _holds(module, ast.copy_location(ast.Lambda(invariant.args, part), part), scope)
    )
    names = (arg.arg for arg in invariant.args.args if arg.arg != "oracle")
    values = ", ".join(f"{name} = {scope.get(name)!r}" for name in names)
    return f"the invariant at {place_of(clause)} is false: {ast.unparse(clause)}, where {values}"


def _holds(module: str, clause: ast.Lambda, scope: dict[str, Any]) -> bool:
    try:
        return bool(_call(module, clause, scope))
    except Exception:  # such as an index out of range, which is no fault of the program
        return False


def _call(module: str, clause: ast.Lambda, scope: dict[str, Any]) -> Any:
    return _compiled(module, clause)(*[scope[arg.arg] for arg in clause.args.args])


@cache
def _compiled(module: str, clause: ast.Lambda) -> Any:
    return eval(compile(ast.Expression(clause), module, "eval"), vars(import_module(module)))
