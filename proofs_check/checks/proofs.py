"""Proofs for all n, and the evidence that they are not vacuous."""

from collections.abc import Iterator
from functools import partial

from proofs_check.checks.watching import HEADS, watching_loops
from proofs_check.prover.prover import prove
from proofs_check.prover.sources import ASSUMED
from proofs_check.runner import claims
from proofs_check.runner.shards import Check, Tally, expect
from proofs_check.runner.subroutines import SUBROUTINES, contract_of
from proofs_check.trials import inputs
from proofs_check.trials.calls import Call, recover
from strecon.core.coins import RecordedCoins, SeededCoins
from strecon.reports.families import FAMILIES, member

# The prover's words are binary, and it knows no trees.
UNPROVED = (*ASSUMED, "strecon.beyond.any_alphabet", "strecon.beyond.optimal")
PROVED = [name for name, function in SUBROUTINES.items() if function.module not in UNPROVED]
# These rest, directly or through a callee, on the contracts of the ASSUMED modules.
CONDITIONAL = (
    *("main_loop", "exception", "double_seed"),
    *("bet", "reach_right_end", "reach_left_end", "adaptive"),
)
ALSO_SHOWS = {
    "basic": [claims.THEOREM_1],
    "double_seed": [claims.ALWAYS_RIGHT],
    "try_easy_case": [claims.LEMMA_2],
}


def checks() -> Iterator[Check]:
    for name in sorted(PROVED, key=lambda name: name != "second_seed"):  # the slowest goes first
        shown = [contract_of(name), *ALSO_SHOWS.get(name, [])]
        bound = "all n; Lemma 4's clause is left out" if name == "second_seed" else "all n"
        bound += ", given its helpers' checked contracts" * (name in CONDITIONAL)
        premises = partial(_premises, name)
        yield Check(f"proofs/{name}", shown, bound, [partial(_prove, name)], premises, "proved")
    yield Check(
        "proofs/invariants", [claims.INVARIANTS], "n <= 7, and 200", [_watch], _every_loop_ran
    )


def _prove(name: str) -> Tally:
    proof = prove(SUBROUTINES[name].module, name)
    return Tally(proof.obligations, data=list(proof.callees), failure=proof.failure)


def _premises(caller: str, tally: Tally) -> Iterator[str]:
    unproved = sorted(set(tally.data) - set(PROVED))
    expect(all(SUBROUTINES[name].module in ASSUMED for name in unproved), f"it calls {unproved}")
    conditional = bool(unproved) or any(name in CONDITIONAL for name in tally.data)
    expect(conditional == (caller in CONDITIONAL), "the table misstates what the proof rests on")
    if unproved:
        yield f"given the checked contracts of {', '.join(unproved)}"


def _watch() -> Tally:
    def calls() -> Iterator[Call]:
        for x in inputs.strings_up_to(7):
            yield from inputs.main_loop_inputs(x)
            yield from inputs.second_seed_inputs(x)
        for x in [*inputs.strings_up_to(5), *(member(family, 200, 0) for family in FAMILIES)]:
            yield from inputs.double_seed_inputs(x)
            for name in ("skiena_sundaram", "average_case", "adaptive"):
                yield Call(name, x, {})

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
