"""The two dialects of the line protocol. specs/protocol.md defines them."""

from typing import NamedTuple

from strecon.errors import InputError
from strecon.library.catalog import BITS
from strecon.library.plans import check_alphabet
from strecon.library.runs import Ask

QUERY, TOSS, ANSWER = "?", "~", "!"  # the marks that start a solver's lines


class Protocol(NamedTuple):
    yes: str
    no: str
    contest: bool  # many cases a process; at most 2n queries a case, each of length 1 to n
    refusal: str | None = None  # the judge's last line to a solver that it rejects

    def sparing(self, ask: Ask, n: int | None) -> Ask:
        """`ask`, without the queries that this dialect forbids or cannot afford."""
        if not self.contest or n is None:
            return ask
        answers = {"": True}

        def spared(word: str) -> bool:
            if word not in answers:
                answers[word] = len(word) <= n and ask(word)
            return answers[word]

        return spared


REFUSAL = "-1"
PROTOCOLS = {
    "strecon": Protocol("Yes", "No", False),
    "codeforces": Protocol("1", "0", True, REFUSAL),
}


def choose_protocol(name: str, alphabet: str, unknown_length: bool) -> Protocol:
    if name not in PROTOCOLS:
        raise InputError(f"unknown protocol {name!r}; choose from {', '.join(PROTOCOLS)}")
    check_alphabet(alphabet)
    if not alphabet.isprintable() or " " in alphabet:
        raise InputError("the line protocol cannot carry white space or control characters")
    if PROTOCOLS[name].contest and (alphabet != BITS or unknown_length):
        raise InputError(f"the {name} protocol is for bits and a known length")
    return PROTOCOLS[name]
