"""Playing the solver's side of the protocol."""

from dataclasses import dataclass, replace
from typing import TextIO

from strecon.errors import InputError, OracleError
from strecon.judge.protocols import ANSWER, QUERY, REFUSAL, TOSS, Protocol
from strecon.library.plans import Plan
from strecon.library.runs import abbreviate, interrogate


class Refused(Exception):
    """The judge has rejected the solver, which should now just stop."""


@dataclass
class _Judge:
    protocol: Protocol
    source: TextIO
    sink: TextIO

    def say(self, mark: str, text: str) -> None:
        print(mark, text, file=self.sink, flush=True)

    def ask(self, word: str) -> bool:
        self.say(QUERY, word)
        return self._read_truth(self.protocol.yes, self.protocol.no)

    def toss(self, chance: float) -> bool:
        self.say(TOSS, repr(chance))
        return self._read_truth("1", "0")

    def read_number(self, what: str) -> int:
        line = self._read(what)
        if not (line.isdecimal() and len(line) < 20):
            raise InputError(f"expected {what}, but read {abbreviate(line)!r}")
        return int(line)

    def _read_truth(self, yes: str, no: str) -> bool:
        if (reply := self._read("a reply")) not in (yes, no):
            raise OracleError(f"expected {yes} or {no}, but read {abbreviate(reply)!r}")
        return reply == yes

    def _read(self, what: str) -> str:
        for line in filter(None, map(str.strip, self.source)):
            if line == REFUSAL:
                raise Refused(f"the judge sent {REFUSAL} in place of {what}: it rejects this run")
            return line
        raise OracleError(f"the input ended while waiting for {what}")


def solve(
    template: Plan, protocol: Protocol, source: TextIO, sink: TextIO, judge_coins: bool = False
) -> None:
    """Answer every case. The judge's n replaces the template's, unless that is None."""
    judge = _Judge(protocol, source, sink)
    for _ in range(judge.read_number("the number of cases") if protocol.contest else 1):
        plan = template if template.n is None else replace(template, n=judge.read_number("n"))
        ask = protocol.sparing(judge.ask, plan.n)
        judge.say(ANSWER, interrogate(plan, ask, coins=judge if judge_coins else None).text)
