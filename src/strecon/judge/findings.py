"""What the judge tells its user, as JSON and as text."""

from dataclasses import dataclass, field
from statistics import fmean
from typing import NamedTuple

from strecon.judge.branch_search import Coverage
from strecon.judge.cases import GIVEN
from strecon.judge.referee import Batch
from strecon.judge.rules import Rules
from strecon.judge.verdicts import Rejection, Verdict
from strecon.library.catalog import CATALOG
from strecon.library.runs import abbreviate
from strecon.reports.results import printable

TRANSCRIPT_SHOWN = 60
BRANCHES_SHOWN = 10


class Failure(NamedTuple):
    batch: Batch  # the smallest run known to show it
    place: int  # of its case, in the batch where it was first met
    batch_size: int
    alone: bool | None  # whether the string fails alone; None if that could not be tried

    @property
    def rejection(self) -> Rejection:
        assert self.batch.rejection
        return self.batch.rejection

    @property
    def strings(self) -> list[str]:
        """The hidden strings that lead to it; it shows on the last."""
        return [match.hidden for match in self.batch.matches]

    @property
    def transcript(self) -> list[str]:
        return list(self.batch.matches[-1].transcript)


@dataclass
class Report:
    rules: Rules
    failure: Failure | None = None
    extra: list[int] = field(default_factory=list)  # queries − n in each case that passed
    our_extra: list[int] = field(default_factory=list)
    answers: list[str] = field(default_factory=list)  # to the cases that passed
    repeat: str | None = None  # the command that repeats the failure
    coverage: Coverage | None = None

    @property
    def verdict(self) -> Verdict:
        return self.failure.rejection.verdict if self.failure else Verdict.ACCEPTED

    @property
    def headline(self) -> str:
        return f"{self.verdict}: {self.failure.rejection}" if self.failure else self.verdict

    @property
    def procedures(self) -> list[str]:
        """Those that the solver followed in the cases that passed. Few cases may fit several."""
        lengths = dict.fromkeys(map(len, self.answers)) if self.rules.conform else {}
        return list(dict.fromkeys(each for n in lengths for each in self.rules.procedures(n)))

    def add(self, batch: Batch, failure: Failure | None, our_extra: list[int]) -> None:
        passed = batch.matches[: failure.place - 1] if failure else batch.matches
        self.extra += [match.queries - match.case.n for match in passed]
        self.answers += [match.hidden for match in passed]
        self.our_extra += our_extra[: len(passed)]
        self.failure, self.rules = failure, batch.rules

    def as_json(self) -> dict[str, object]:
        return {
            "verdict": self.verdict,
            "conform": self.rules.conform and self.rules.our_algorithm,
            "procedures": self.procedures,
            "cases_passed": len(self.extra),
            "solver": _summary(self.extra),
            "ours": {"algorithm": self.rules.our_algorithm, **_summary(self.our_extra)},
            "coverage": self.coverage and self.coverage._asdict(),
            "failure": self.failure and self._failure_as_json(self.failure),
        }

    def as_text(self) -> str:
        lines = [self.headline, f"cases passed: {len(self.extra)}"]
        if self.extra:
            lines.append(f"{'queries - n':<24}{'mean':>8}{'worst':>8}")
        sides = {"this solver": self.extra, f"our {self.rules.our_algorithm}": self.our_extra}
        lines += [f"{who:<24}{fmean(x):>8.2f}{max(x):>8}" for who, x in sides.items() if x]
        if self.procedures and len(CATALOG[self.rules.our_algorithm].procedures) > 1:
            lines.append(f"procedures followed: {', '.join(self.procedures)}")
        if self.failure:
            lines += self._failure_as_text(self.failure)
        elif not self.rules.conform:
            lines.append("This covers only the results and the costs; --conform checks each query.")
        elif self.coverage:
            lines += _coverage_as_text(self.coverage)
        return printable("\n".join(lines))

    def _failure_as_json(self, failure: Failure) -> dict[str, object]:
        match = failure.batch.matches[-1]
        return {
            "reason": str(failure.rejection),
            "family": match.case.family,
            "n": match.case.n,
            "hidden": match.hidden,
            "place": failure.place,
            "batch_size": failure.batch_size,
            "fails_alone": failure.alone,
            "repeat": self.repeat,
            "transcript": failure.transcript,
            "stderr": failure.batch.stderr.decode(errors="replace"),
        }

    def _failure_as_text(self, failure: Failure) -> list[str]:
        case = failure.batch.matches[-1].case
        string = f"{abbreviate(failure.strings[-1], 200)} (n = {case.n}, {case.family})"
        place = f"case {failure.place} of {failure.batch_size} in its batch"
        if failure.alone:
            lines = [f"{'shortest ' * (case.family != GIVEN)}failing string: {string}"]
            lines += [f"it was {place}, and fails alone too"] * (failure.batch_size > 1)
        else:
            lines = [f"it failed in {place}: {string}"]
            if len(failure.strings) > 1:
                lines.append(f"the case before it was {abbreviate(failure.strings[-2], 200)}")
            if failure.alone is False:
                lines.append(
                    "each string up to there passes alone: "
                    "look at what it keeps or prints between cases, or at its own coins"
                )
        cut = len(failure.transcript) > TRANSCRIPT_SHOWN
        lines.append("end of the transcript:" if cut else "transcript:")
        lines += [f"  {line}" for line in failure.transcript[-TRANSCRIPT_SHOWN:]]
        if stderr := failure.batch.stderr.decode(errors="replace").rstrip():
            lines += ["end of its stderr:", stderr]
        return [*lines, f"to repeat: {self.repeat}"] if self.repeat else lines


def _coverage_as_text(coverage: Coverage) -> list[str]:
    missed, reached = coverage.branches_missed, len(coverage.branches_reached)
    lines = [f"exits reached: {', '.join(coverage.exits_reached)}"]
    if coverage.exits_missed:
        lines.append(f"exits not reached: {', '.join(coverage.exits_missed)}")
    lines.append(f"branches reached: {reached} of {reached + len(missed)}")
    lines += [f"  not reached: {branch}" for branch in missed[:BRANCHES_SHOWN]]
    if len(missed) > BRANCHES_SHOWN:
        lines.append(f"  and {len(missed) - BRANCHES_SHOWN} more, which --json lists")
    return lines


def _summary(extra: list[int]) -> dict[str, float | None]:
    mean = round(fmean(extra), 3) if extra else None
    return {"mean_extra": mean, "worst_extra": max(extra, default=None)}
