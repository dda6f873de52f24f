"""Proofs for all n, and the evidence that they are not vacuous."""

import ast
import os
import subprocess
import sys
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial

from proofs_check import ROOT
from proofs_check.checks.watching import HEADS, watching_loops
from proofs_check.prover.knowledge import Model
from proofs_check.prover.prover import Unit, prove, theorems, units
from proofs_check.prover.sources import Function, Refused, Sources
from proofs_check.runner import claims
from proofs_check.runner.shards import Check, Tally, expect
from proofs_check.runner.subroutines import SUBROUTINES, contract_of
from proofs_check.trials import inputs
from proofs_check.trials.calls import Call, recover
from strecon.core.coins import RecordedCoins, SeededCoins
from strecon.reports.families import FAMILIES, member

UNPROVED = ("optimal",)  # the prover knows no trees
ALSO_SHOWS = {
    "basic": [claims.THEOREM_1],
    "double_seed": [claims.ALWAYS_RIGHT],
    "second_seed": [claims.LEMMA_4],
    "try_easy_case": [claims.LEMMA_2],
}


@dataclass(frozen=True)
class Proving:
    """A shard. Equal shards run once, however many proofs rest on them."""

    unit: Unit

    def __call__(self) -> Tally:
        obligations, failure = prove(self.unit, Sources())
        return Tally(obligations, failure=failure and f"{self.unit.name}: {failure}")


def checks() -> Iterator[Check]:
    """A function's check holds its pinned statement, its own body, and all that it calls."""
    sources = Sources()
    shards = defaultdict[str, list[Callable[[], Tally]]](list)
    pinned, models = {}, defaultdict[str, set[Model]](set)
    fault = "no pinned statement rests on it"
    try:
        for theorem, model in theorems(sources).items():
            (subject,) = sources.callees(theorem)
            pinned[subject.name] = _statement(theorem)
            shards[subject.name].insert(0, Proving(Unit(theorem.module, theorem.name, model)))
            for function in sources.closure(subject):
                shards[function.name] += map(Proving, units(sources, function, model))
                models[function.name].add(model)
    except Refused as refusal:
        shards.clear()
        fault = f"refused, {refusal}"
    for name in sorted(set(SUBROUTINES) - set(UNPROVED), key=lambda n: (n != "second_seed", n)):
        shown = [contract_of(name), *ALSO_SHOWS.get(name, [])]
        bound = "all n, any letters" if Model.LETTERS in models[name] else "all n"
        bound += f": {pinned[name]}" if name in pinned else ""
        work = [*dict.fromkeys(shards[name]), _loaded_as_read]
        work = work if shards[name] else [partial(Tally, failure=fault)]
        yield Check(f"proofs/{name}", shown, bound, work, verdict="proved")
        if name == "main_loop":  # one step of each lemma, so it goes by a name of its own
            steps = [claims.LEMMA_5, claims.LEMMA_6]
            yield Check("proofs/cost-identities", steps, bound, work, verdict="proved")
    watched = "the main loop and 2ndSeed to n = 7; whole algorithms to n = 4, and families at 100"
    yield Check("proofs/invariants", [claims.INVARIANTS], watched, [_watch], _every_loop_ran)


def _statement(theorem: Function) -> str:
    given, shown = (
        "; ".join(ast.unparse(clause.body) for clause in theorem.conditions(kind))
        for kind in ("requires", "ensures")
    )
    return f"{shown}; given {given}" if given else shown


def _loaded_as_read() -> Tally:
    done = subprocess.run(
        [sys.executable, "-m", "proofs_check.prover.loaded"],
        env=os.environ | {"STRECON_CONTRACTS": "0"},
        cwd=ROOT,
        capture_output=True,
        text=True,
    )
    expect(done.returncode == 0, done.stderr.strip())
    return Tally()


def _watch() -> Tally:
    def calls() -> Iterator[Call]:
        for x in inputs.strings_up_to(7):
            yield from inputs.main_loop_inputs(x)
            yield from inputs.second_seed_inputs(x)
        for x in [*inputs.strings_up_to(4), *(member(family, 100, 0) for family in FAMILIES)]:
            yield from inputs.double_seed_inputs(x)
            for name in ("skiena_sundaram", "average_case", "adaptive", "random_probe"):
                yield Call(name, x, {})
            yield from inputs.predictive_inputs("a01bc", x)
            yield Call("worst_case", x, {"alphabet": "0a1"})

    tally = Tally()
    with watching_loops(tally.counts):
        for call in calls():
            tally.cases += 1
            recover(call, RecordedCoins([], SeededCoins(tally.cases)))
    return tally


def _every_loop_ran(tally: Tally) -> Iterator[str]:
    places = [f"{name}:{line}" for name, loops in HEADS.items() for line in loops]
    idle = [place for place in places if not tally.counts[place]]
    expect(not idle, f"no run went round the loops at {idle}")
    yield f"{len(places)} loops, {tally.counts.total():,} rounds"
