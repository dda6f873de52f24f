"""The cases that one process of a solver meets, one after the other."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace

from strecon.judge.cases import Case
from strecon.judge.channel import Channel
from strecon.judge.referee import Match
from strecon.judge.rules import Rules
from strecon.judge.verdicts import Rejection, Verdict


@dataclass
class Batch:
    cases: list[Case]
    rules: Rules  # narrowed by each case that passes
    matches: list[Match] = field(default_factory=list)  # so far; a rejection ends the last one
    rejection: Rejection | None = None
    stderr: bytes = b""

    @property
    def passed(self) -> list[Match]:
        return self.matches[:-1] if self.rejection else self.matches

    def play(
        self, channel: Channel, why_no_answer: Callable[[], Rejection], finish: Callable[[], None]
    ) -> None:
        """`finish` judges what the solver does after its last answer."""
        try:
            for case in self.cases:
                self.matches.append(Match(case, self.rules, channel))
                if self.rules.protocol.contest and len(self.matches) == 1:
                    channel.send(str(len(self.cases)))
                if not self.matches[-1].play():
                    raise why_no_answer()
                ruled_out = self.rules.ruled_out | self.matches[-1].strayed_from
                self.rules = replace(self.rules, ruled_out=ruled_out)
        except Rejection as rejection:
            self.rejection = self._placed(rejection)
            self.matches[-1].refuse()
            return
        try:
            finish()
        except Rejection as rejection:
            self.rejection = rejection

    def _placed(self, rejection: Rejection) -> Rejection:
        """A line that is no move, between two cases, may belong to either."""
        unreadable = rejection.verdict == Verdict.PROTOCOL_ERROR and not self.matches[-1].understood
        if not (unreadable and len(self.matches) > 1):
            return rejection
        before = len(self.matches) - 1
        return Rejection(rejection.verdict, f"right after its answer to case {before}: {rejection}")
