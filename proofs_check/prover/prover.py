"""What it takes to prove a function, and proving it: every obligation, by both solvers.

A function is proved once `prove` passes for each of its `units`, and `loaded.py` finds that Python
runs the text that was read.
"""

import ast
from collections.abc import Callable
from functools import partial
from itertools import islice
from typing import NamedTuple

import z3

from proofs_check.prover.bodies import explore
from proofs_check.prover.paths import Obligation
from proofs_check.prover.problems import Attempt, Knowledge, Model, Problem
from proofs_check.prover.solvers import cvc5_refutes, z3_refutation
from proofs_check.prover.sources import THEOREMS, Function, Refused, Sources

Refuter = Callable[[Attempt], Attempt | None]


class Unit(NamedTuple):
    """One function's body against its contract, given the contracts of its callees."""

    module: str
    name: str
    model: Model


class Proof(NamedTuple):
    obligations: int
    failure: str | None


def theorems(sources: Sources) -> dict[Function, Model]:
    """The pinned statements: the functions of `theorems.py` that have a contract."""
    listed = sources.resolve(THEOREMS, "ANY_LETTERS").node
    assert isinstance(listed, ast.Assign)
    return {
        sources.function(THEOREMS, node.name): (
            Model.LETTERS if node.name in ast.literal_eval(listed.value) else Model.BITS
        )
        for node in sources.tree(THEOREMS).body
        if isinstance(node, ast.FunctionDef) and node.decorator_list
    }


def units(sources: Sources, function: Function, model: Model) -> list[Unit]:
    """The function and all that it calls, in one model. Nothing is taken as given."""
    return [Unit(found.module, found.name, model) for found in sources.closure(function)]


def prove(unit: Unit, sources: Sources) -> Proof:
    refute = partial(z3_refutation, z3.Context())  # one shared among proofs would make runs differ
    try:
        function = sources.function(unit.module, unit.name)
        sources.closure(function)
        paths = list(explore(sources, function, unit.model))
        obligations = [obligation for path in paths for obligation in path.obligations]
        failure = next(filter(None, (_failure(each, refute) for each in obligations)), None)
        visits = [visit for path in paths for visit in path.visits]
        return Proof(len(obligations), failure or _vacuity(visits, refute))
    except Refused as refusal:
        return Proof(0, f"refused, {refusal}")


def _failure(obligation: Obligation, refute: Refuter) -> str | None:
    attempts = Problem(obligation.knowledge).attempts()
    if any(cvc5_refutes(core) for core in map(refute, attempts) if core):
        return None
    return f"not proved: {obligation.label}"


def _vacuity(visits: list[tuple[int, Knowledge]], refute: Refuter) -> str | None:
    """Each return and each loop body needs a path on which a short search cannot prove False."""

    def is_refuted(known: Knowledge) -> bool:
        return any(map(refute, islice(Problem(known).attempts(), 4)))

    for line in sorted({line for line, _ in visits}):
        if all(is_refuted(known) for place, known in visits if place == line):
            return f"vacuous: no path reaches line {line}"
    return None
