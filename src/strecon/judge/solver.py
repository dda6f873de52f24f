"""Playing the solver's side of the protocol."""

from dataclasses import replace
from typing import TextIO

from strecon.errors import InputError, OracleError
from strecon.judge.protocols import Protocol
from strecon.library.plans import Plan
from strecon.library.runs import abbreviate, interrogate


def solve(template: Plan, protocol: Protocol, source: TextIO, sink: TextIO) -> None:
    """Answer every case. The judge's n replaces the template's, unless that is None."""

    def read(what: str) -> str:
        for line in source:
            if line.strip():
                return line.strip()
        raise OracleError(f"the input ended while waiting for {what}")

    def read_number(what: str) -> int:
        line = read(what)
        if not (line.isdecimal() and len(line) < 20):
            raise InputError(f"expected {what}, but read {abbreviate(line)!r}")
        return int(line)

    def ask(word: str) -> bool:
        print("?", word, file=sink, flush=True)
        reply = read("a reply")
        if reply not in (protocol.yes, protocol.no):
            raise OracleError(
                f"expected {protocol.yes} or {protocol.no}, but read {abbreviate(reply)!r}"
            )
        return reply == protocol.yes

    for _ in range(read_number("the number of cases") if protocol.contest else 1):
        plan = template if template.n is None else replace(template, n=read_number("n"))
        print("!", interrogate(plan, protocol.sparing(ask, plan.n)).text, file=sink, flush=True)
