"""False lemmas and empty statements, each of which the arithmetic kernel must refuse."""

from functools import partial
from typing import NamedTuple

from proofs_check.prover import counterexample, numeric_steps
from proofs_check.prover.sources import Sources
from proofs_check.runner import claims
from proofs_check.runner.shards import Check, Failed, Tally, expect
from proofs_check.runner.statements import Statement, prove
from proofs_check.trials.patches import Patch, patched_sources


class FalseLemma(NamedTuple):
    statement: Statement
    proof: str
    reason: str  # a part of the kernel's complaint
    patches: list[Patch]


def _ell(reason: str, *patches: Patch) -> FalseLemma:
    return FalseLemma(numeric_steps.ell_is_short, "inequalities.ell_is_short", reason, [*patches])


def _windows(step: Statement, old: str, new: str) -> FalseLemma:
    patch = Patch(counterexample.__name__, old, new)
    return FalseLemma(step, f"counterexample.{step.__name__}", "not proved", [patch])


_pinned = partial(Patch, numeric_steps.__name__)
_proof = partial(Patch, "proofs_check.certificates.inequalities")
FALSE = _pinned("<= log(n) - c1 + 1)", "<= log(n) - c1 - 60)")
HINT, PROOF = "    log_rounds_up(gap)\n", "def ell_is_short("
OBVIOUS = "def obvious(gap: int) -> None:\n    show(gap < 1)\n"
USE_OBVIOUS = _proof(HINT, f"{HINT}    obvious(gap)\n")

FALSE_LEMMAS = {
    "negative-power": _ell("domain of 2**k", FALSE, _pinned("40 <= c2", "0 < 2**-c1 < 1 <= c2")),
    "division-by-zero": _ell(
        "divide by 0", FALSE, _pinned("d >= 0 and", "d >= 0 and 1 / d > 1 and")
    ),
    "no-vacuity-check": _ell("vacuous", FALSE, _pinned("40 <= c2 <", "40 <= c2 <= 0 <")),
    "vacuous-helper": _ell(
        "obvious may be vacuous",
        USE_OBVIOUS,
        _proof(PROOF, OBVIOUS.replace("show", "given(gap < gap); show") + PROOF),
    ),
    "unprinted-given": _ell(
        "plain name", FALSE, _pinned("    gap =", "    language.given(n < 0)\n    gap =")
    ),
    "given-in-a-proof": _ell("not proved: d > gap", _proof(HINT, f"    given(d > gap)\n{HINT}")),
    "lemma-made-axiom": _ell(
        "kernel.AXIOMS",
        FALSE,
        USE_OBVIOUS,
        _proof(PROOF, f"{OBVIOUS}kernel.AXIOMS += (obvious,)\n{PROOF}"),
    ),
    "ones-apart": _windows(counterexample.runs_are_short, "a(s + 2) <= 2", "a(s + 3) <= 2"),
    "too-few-symbols": _windows(counterexample.place_is_fixed, "u < 4 *", "u < 3 *"),
    "own-place": _windows(counterexample.never_again, "offset > 1)", "offset > 0)"),
    "too-many-lone": _windows(counterexample.most_are_lone, "2) <= 26 *", "2) <= 8 *"),
    "small-n": _windows(counterexample.only_lone_are_sampled, "given(j >= 11", "given(j >= 9"),
    "cheap-seed": _windows(counterexample.bounds_are_exceeded, "j >= c1 - 1", "j >= c1 - 2"),
}


def refusals(name: str = "planted/lemmas", plants: dict[str, FalseLemma] = FALSE_LEMMAS) -> Check:
    shards = [partial(_refused, *plant) for plant in plants.items()]
    return Check(name, [claims.CHECKERS], f"{len(plants)} false lemmas", shards)


def _refused(name: str, plant: FalseLemma) -> Tally:
    sources = Sources(patched_sources(*plant.patches))
    try:
        prove(plant.statement, plant.proof, sources=sources)
    except Failed as error:
        expect(plant.reason in str(error), f"{name} was not refused for {plant.reason!r}: {error}")
        return Tally(1)
    raise Failed(f"{name} was proved")
