"""Proving one function: every obligation of every path, by both solvers."""

from collections.abc import Callable
from functools import partial
from itertools import islice
from typing import NamedTuple

import z3

from proofs_check.prover.paths import Obligation
from proofs_check.prover.problems import Attempt, Problem
from proofs_check.prover.solvers import cvc5_refutes, z3_refutation
from proofs_check.prover.sources import Refused, Sources
from proofs_check.prover.statements import REACHED, explore

Refuter = Callable[[Attempt], Attempt | None]


class Proof(NamedTuple):
    obligations: int
    callees: set[str]  # whose contracts it relies on
    failure: str | None


def prove(module: str, name: str, sources: Sources | None = None) -> Proof:
    sources = sources or Sources()
    try:
        paths = list(explore(sources, sources.function(module, name)))
    except Refused as refusal:
        return Proof(0, set(), f"refused, {refusal}")
    everything = [obligation for path in paths for obligation in path.obligations]
    claims = [o for o in everything if not o.label.endswith(REACHED)]
    canaries = [o for o in everything if o.label.endswith(REACHED)]
    refute = partial(z3_refutation, z3.Context())  # one shared among proofs would make runs differ
    failures = (_failure(claim, refute) for claim in claims)
    failure = next(filter(None, failures), None) or _vacuity(canaries, refute)
    return Proof(len(claims), {callee for path in paths for callee in path.callees}, failure)


def _failure(obligation: Obligation, refute: Refuter) -> str | None:
    attempts = Problem(obligation.knowledge).attempts()
    if any(cvc5_refutes(core) for core in map(refute, attempts) if core):
        return None
    return f"not proved: {obligation.label}"


def _vacuity(canaries: list[Obligation], refute: Refuter) -> str | None:
    """Each return and each loop body needs a path on which a short search cannot prove False."""

    def is_refuted(canary: Obligation) -> bool:
        return any(map(refute, islice(Problem(canary.knowledge).attempts(), 4)))

    for label in sorted({canary.label for canary in canaries}):
        if all(is_refuted(canary) for canary in canaries if canary.label == label):
            return f"vacuous: {label} by no path"
    return None
