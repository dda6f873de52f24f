"""A bug for each step in the proof of TwoEnds. Those in its code keep every contract."""

from collections.abc import Iterator
from functools import partial

from proofs_check.faults.false_lemmas import FalseLemma, refusals
from proofs_check.prover import two_ends_sums as sums
from proofs_check.runner import claims
from proofs_check.runner.shards import Check, Failed, Tally, expect
from proofs_check.runner.statements import Statement
from proofs_check.trials import two_ends_steps as steps
from proofs_check.trials.patches import Patch

BUGS = [
    (steps.picks, "step 3 asks", Patch("read_the_rest", "[start : picks", "[start + 1 : picks")),
    (steps.errors, "minority", Patch("bet_on_guesses", "if voters", "if not voters")),
    (steps.skips, "skip rule", Patch("try_sample", "range(reach)", "range(reach + 1)")),
    (steps.first_ends, "biased", Patch("draw", "half / (high - low)", "0.5")),
    (steps.first_ends, "θ = ", Patch("find_first_end", "goal = oracle.n -", "goal = 1 +")),
    (steps.first_ends, "loses its bet", Patch("bet_on_guesses", "voters.guess()", "True")),
    (steps.bets, "bets on", Patch("read_the_rest", "h + 2", "h + 3")),
]
OVERSTATED: dict[Statement, tuple[str, str]] = {
    sums.skipped_words: ("<= 22 * root", "<= 21 * root"),
    sums.late_start: ("<= 6.5 / x", "<= 6 / x"),
    sums.small_terms: ("k >= 2**48 and", "k >= 2**49 and"),
    sums.samples_miss: ("- 22 * root", "- 44 * root"),
    sums.bets_lose: ("<= 24.5 / x", "<= 24 / x"),
    sums.chance_of_failure: ("<= 18 * m + 5)", "<= 18 * m + 4)"),
    sums.mean: ("<= n + 150", "<= n + 149"),
}


def refusals_of_two_ends() -> Iterator[Check]:
    shards = [partial(_caught, *bug) for bug in BUGS]
    yield Check("planted/two-ends/steps", [claims.CHECKERS], f"{len(BUGS)} wrong programs", shards)
    lemmas = {
        statement.__name__: FalseLemma(
            statement,
            f"two_ends.{statement.__name__}",
            "not proved",
            [Patch(sums.__name__, old, new)],
        )
        for statement, (old, new) in OVERSTATED.items()
    }
    yield refusals("planted/two-ends/sums", lemmas)


def _caught(step: steps.Step, reason: str, bug: Patch) -> Tally:
    with bug.applied():
        try:
            steps.on_strings(step, 8, 0)
        except Failed as error:
            expect(reason in str(error), f"{bug.new} was not refused for {reason!r}: {error}")
            return Tally(1)
    raise Failed(f"{bug.new} was not refused")
