"""What the judge tells its user, as JSON and as text."""

from dataclasses import dataclass, field
from statistics import fmean
from typing import Any

from strecon.judge.referee import Match
from strecon.judge.verdicts import Rejection, Verdict
from strecon.library.runs import abbreviate
from strecon.reports.results import printable

TRANSCRIPT_SHOWN = 60


@dataclass
class Report:
    our_algorithm: str
    verdict: Verdict = Verdict.ACCEPTED
    failure: dict[str, Any] | None = None
    extra: list[int] = field(default_factory=list)  # queries − n in each case that passed
    our_extra: list[int] = field(default_factory=list)

    def passed(self, match: Match) -> None:
        self.extra.append(match.queries - match.case.n)
        self.our_extra.append(match.our_queries - match.case.n)

    def failed(self, match: Match, rejection: Rejection, stderr: bytes = b"") -> None:
        self.verdict = rejection.verdict
        self.failure = {
            "reason": str(rejection),
            "family": match.case.family,
            "n": match.case.n,
            "hidden": match.hidden,
            "transcript": list(match.transcript),
            "stderr": stderr.decode(errors="replace"),
        }

    def as_json(self) -> dict[str, object]:
        return {
            "verdict": self.verdict,
            "cases_passed": len(self.extra),
            "solver": _summary(self.extra),
            "ours": {"algorithm": self.our_algorithm, **_summary(self.our_extra)},
            "failure": self.failure,
        }

    def as_text(self) -> str:
        lines = [f"{self.verdict}: {self.failure['reason']}" if self.failure else self.verdict]
        lines.append(f"cases passed: {len(self.extra)}")
        if self.extra:
            lines.append(f"{'queries - n':<24}{'mean':>8}{'worst':>8}")
            sides = (("this solver", self.extra), (f"our {self.our_algorithm}", self.our_extra))
            lines += [f"{who:<24}{fmean(extra):>8.2f}{max(extra):>8}" for who, extra in sides]
        if failure := self.failure:
            lines.append(
                f"shortest failing string: {abbreviate(failure['hidden'], 200)} "
                f"(n = {failure['n']}, {failure['family']})"
            )
            cut = len(failure["transcript"]) > TRANSCRIPT_SHOWN
            lines.append("end of the transcript:" if cut else "transcript:")
            lines += [f"  {line}" for line in failure["transcript"][-TRANSCRIPT_SHOWN:]]
            if failure["stderr"]:
                lines += ["end of its stderr:", failure["stderr"].rstrip()]
        return printable("\n".join(lines))


def _summary(extra: list[int]) -> dict[str, float | None]:
    mean = round(fmean(extra), 3) if extra else None
    return {"mean_extra": mean, "worst_extra": max(extra, default=None)}
