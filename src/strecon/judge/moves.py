"""A solver's line: a query, a request for a coin, or its answer."""

import re
from math import isclose
from typing import NamedTuple

from strecon.judge.protocols import ANSWER, QUERY, TOSS
from strecon.judge.verdicts import Rejection, Verdict
from strecon.library.runs import abbreviate

CHANCE = r"((?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)(?: */ *([1-9][0-9]*))?"
MAX_CHANCE_WIDTH = 100


class Move(NamedTuple):
    mark: str
    word: str = ""
    chance: float = 0

    def matches(self, other: "Move") -> bool:
        """Any answer matches another. A chance may be rounded as C's %f or %g does."""
        return self.mark == other.mark and (
            self.mark == ANSWER
            or (
                self.word == other.word
                and isclose(self.chance, other.chance, rel_tol=1e-5, abs_tol=1e-6)
            )
        )

    def digest(self) -> "Move":
        """It matches as the move does, and is small enough to keep."""
        return self._replace(word=str(hash(self.word)))

    def __str__(self) -> str:
        if self.mark == QUERY:
            return f"asks {abbreviate(self.word)!r} ({len(self.word)} symbols)"
        return f"asks for a coin ('~ {self.chance:g}')" if self.mark == TOSS else "gives its answer"


def parse_move(line: str, alphabet: str, coins: bool) -> Move:
    mark, rest = line[0], line[1:].lstrip()
    if mark in (QUERY, ANSWER) and re.fullmatch(f"[{re.escape(alphabet)}]*", rest):
        return Move(mark, rest)
    expected = f"'? S' or '! S' with S over {alphabet!r}"
    if mark == TOSS and coins:
        if len(rest) <= MAX_CHANCE_WIDTH and (number := re.fullmatch(CHANCE, rest)):
            return Move(mark, chance=float(number[1]) / int(number[2] or 1))
        expected = "'~ P' with a chance P such as 0.5 or 1/2"
    elif mark == TOSS:
        expected += " (here coins are tossed only with --conform)"
    raise Rejection(Verdict.PROTOCOL_ERROR, f"expected {expected}, but read {abbreviate(line)!r}")
