"""The rules of one case: what a solver may say, and whether it is right."""

from collections import deque
from dataclasses import dataclass

from strecon.errors import InputError
from strecon.judge.cases import Adversary, Case
from strecon.judge.channel import Channel
from strecon.judge.protocols import Protocol
from strecon.judge.verdicts import Rejection, Verdict
from strecon.library.catalog import BITS, DETERMINISTIC
from strecon.library.plans import Plan
from strecon.library.runs import abbreviate, interrogate

TRANSCRIPT_LINES = 1000
TRANSCRIPT_WIDTH = 200
MAX_CONFORM_N = 10**4  # our queries are kept whole, which takes n² bytes


@dataclass(frozen=True)
class Rules:
    protocol: Protocol
    alphabet: str = BITS
    unknown_length: bool = False
    budget: int | None = None  # queries allowed beyond n
    timeout: float = float("inf")
    conform: str | None = None

    def __post_init__(self) -> None:
        if not self.timeout > 0:
            raise InputError("--timeout must be above 0")
        if self.conform not in (None, *DETERMINISTIC):
            raise InputError(
                f"--conform takes a deterministic algorithm: {', '.join(DETERMINISTIC)}"
            )

    @property
    def our_algorithm(self) -> str:
        return self.conform or "adaptive"

    def our_plan(self, n: int) -> Plan:
        if self.conform and n > MAX_CONFORM_N:
            raise InputError(f"--conform goes up to n = {MAX_CONFORM_N:,}")
        if self.unknown_length:
            return Plan(None, self.our_algorithm, 0, self.alphabet, max_length=2 * n + 64)
        return Plan(n, self.our_algorithm, n, self.alphabet)


class Match:
    """One solver against one case."""

    def __init__(self, case: Case, rules: Rules) -> None:
        self.case, self.rules = case, rules
        self.queries = self.our_queries = 0
        self.transcript: deque[str] = deque(maxlen=TRANSCRIPT_LINES)
        self._adversary = Adversary(case, rules.alphabet)
        self._expected: list[str] = []
        self._play_ours()

    @property
    def hidden(self) -> str:
        """A string that fits every reply so far."""
        return self._adversary.candidates[0]

    def play(self, channel: Channel) -> bool:
        """Whether the solver answered rightly before its output ended. A fault is a Rejection."""
        channel.start_case(self.rules.timeout, self.case.n)
        if not self.rules.unknown_length:
            self._send(channel, str(self.case.n))
        while (line := channel.receive()) is not None:
            self.transcript.append(f"solver: {abbreviate(line, TRANSCRIPT_WIDTH)}")
            mark, word = line[0], line[1:].lstrip()
            if mark not in "?!" or not set(word) <= set(self.rules.alphabet):
                raise Rejection(
                    Verdict.PROTOCOL_ERROR,
                    f"expected '? S' or '! S' with S over {self.rules.alphabet!r}, "
                    f"but read {abbreviate(line)!r}",
                )
            if mark == "!":
                self._check_answer(word)
                return True
            self._check_query(word)
            protocol = self.rules.protocol
            self._send(channel, protocol.yes if self._adversary.ask(word) else protocol.no)
        return False

    def _send(self, channel: Channel, line: str) -> None:
        self.transcript.append(f"judge:  {line}")
        channel.send(line)

    def _play_ours(self) -> None:
        adversary, plan = (
            Adversary(self.case, self.rules.alphabet),
            self.rules.our_plan(self.case.n),
        )

        def ask(word: str) -> bool:
            self.our_queries += 1
            if self.rules.conform:
                self._expected.append(word)
            return adversary.ask(word)

        interrogate(plan, self.rules.protocol.sparing(ask, plan.n))

    def _check_query(self, word: str) -> None:
        n, rules = self.case.n, self.rules
        if rules.protocol.contest and not 1 <= len(word) <= n:
            raise Rejection(Verdict.PROTOCOL_ERROR, f"a query must have 1 to {n} symbols")
        self._check_conformance(word)
        self.queries += 1
        if rules.protocol.contest and self.queries > 2 * n:
            raise Rejection(Verdict.OVER_BUDGET, f"it asked more than 2n = {2 * n} queries")
        if rules.budget is not None and self.queries > n + rules.budget:
            raise Rejection(Verdict.OVER_BUDGET, f"it asked more than n + {rules.budget} queries")
        if self.queries > 10**5 + 10 * len(rules.alphabet) * n:
            raise Rejection(Verdict.OUTPUT_FLOOD, f"it asked {self.queries:,} queries and went on")

    def _check_answer(self, word: str) -> None:
        if others := [text for text in self._adversary.candidates if text != word]:
            self._adversary.candidates = others
            raise Rejection(
                Verdict.WRONG_ANSWER,
                f"it answered {abbreviate(word)!r}, but the string is {abbreviate(others[0])!r}",
            )
        self._check_conformance(None)

    def _check_conformance(self, word: str | None) -> None:
        """None stands for the final answer."""
        expected = self._expected[self.queries] if self.queries < len(self._expected) else None
        if self.rules.conform and word != expected:
            ours, theirs = (
                "gives its answer" if w is None else f"asks {abbreviate(w)!r} ({len(w)} symbols)"
                for w in (expected, word)
            )
            raise Rejection(
                Verdict.NONCONFORMING,
                f"query {self.queries + 1} differs: {self.rules.conform} {ours}, "
                f"but the solver {theirs}",
            )


def expect_silence(channel: Channel) -> None:
    """After its last answer, a solver prints nothing."""
    if (line := channel.receive()) is not None:
        raise Rejection(Verdict.PROTOCOL_ERROR, f"it printed {abbreviate(line)!r} after its answer")
