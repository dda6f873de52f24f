"""Making the vectors under specs/vectors-2. `make vectors` runs this module."""

import json
from collections.abc import Iterator
from functools import cache
from hashlib import sha256
from itertools import groupby
from random import Random
from typing import Any

from proofs_check import ROOT
from proofs_check.checks.port_mistakes import MISTAKES
from proofs_check.runner.shards import Failed, expect
from proofs_check.runner.subroutines import SUBROUTINES, shipped
from proofs_check.trials.calls import Call, as_bits
from strecon.core.coins import RecordedCoins, SeededCoins
from strecon.core.oracles import Oracle, indexed_oracle, plain_oracle
from strecon.core.words import Word
from strecon.errors import LengthLimitError, StreconError
from strecon.library.parameters import share_of
from strecon.paper.symbols import random_word
from strecon.reports.families import every_string, member, random_string

DIRECTORY = ROOT / "specs" / "vectors-2"
PROCEDURES = (
    *("double_seed", "adaptive", "known_length", "unknown_length"),
    *("worst_case", "random_probe", "predictive"),
)
LISTED = 3000  # symbols of queries; a case with more has only their digests
STRETCH = 100  # queries for each digest
UNSORTED = ("10", "TGCA", "cab", "zAé9_")
PROSE = "the cat sat on the mat, and the rat sat on the cat that sat on the mat, and that is that"


def _short(longest: int, alphabet: str = "01") -> list[str]:
    return [text for n in range(longest + 1) for text in every_string(n, alphabet)]


def _copies(n: int, alphabet: str, seed: int) -> str:
    """Long and short copies of earlier letters: bets that win, and bets that lose."""
    rng = Random(seed)
    text = random_string(50, rng, alphabet)
    while len(text) < n:
        start, length = rng.randrange(len(text) - 40), rng.choice((n // 8, *range(12, 48)))
        text += (text[start:] * (length // 40 + 1))[:length] + random_string(2, rng, alphabet)
    return text[:n]


def _over_the_limit(alphabet: str) -> Iterator[tuple[str, int]]:
    a, b = alphabet[0], alphabet[1]
    for hidden in (a + b * 4, b * 4 + a, a * 4 + b, random_string(12, Random(0), alphabet)):
        yield from ((hidden, limit) for limit in (4, len(hidden) - 1, len(hidden)))


def _calls(name: str) -> Iterator[Call]:
    match name:
        case "double_seed":
            # In binary floating point, 0.28·75 and 0.07·300 lie just above whole numbers.
            for n, fraction in ((61, 0.5), (75, 0.28), (90, 0.333), (300, 0.07), (1999, 0.01)):
                constants = {"c1": 0, "c2": 0, "fraction": fraction}
                yield Call(name, member("shortest-runs", n, 0), constants)
                yield Call(name, member("alternating", n, 0), constants)
                yield Call(name, ("10" * n + "01" + "01" * 7)[-n:], constants)
            yield Call(name, member("random", 40, 0), {"c1": 2, "c2": 4, "fraction": 1})
        case "adaptive":
            for n in (63, 64, 65, 256):
                yield from (Call(name, member(f, n, 1), {}) for f in ("periodic", "fibonacci"))
            yield from (Call(name, _copies(n, "01", 1), {}) for n in (1024, 1500, 8192, 16384))
        case "known_length":
            for alphabet in UNSORTED:
                for n in (3, 20):
                    yield Call(name, random_string(n, Random(n), alphabet), {"alphabet": alphabet})
        case "unknown_length":
            for alphabet in UNSORTED[:3]:
                yield Call(name, random_string(20, Random(1), alphabet), {"alphabet": alphabet}, 99)
                for hidden, limit in _over_the_limit(alphabet):
                    yield Call(name, hidden, {"alphabet": alphabet}, limit)
        case "worst_case":
            families = ("zeros", "ones", "random", "zero-island", "long-runs")
            long = [member(family, n, 0) for family in families for n in (8, 32, 33, 200)]
            yield from (Call(name, x, {"alphabet": "01"}) for x in [*_short(3), *long])
            for alphabet in ("a", *UNSORTED):
                for run in (0, 3, 20):
                    rest = random_string(10, Random(run), alphabet)
                    hidden = rest[:4] + alphabet[0] * run + rest[4:]
                    yield Call(name, hidden, {"alphabet": alphabet})
        case "random_probe":
            for number, n in enumerate((12, 13, 40), 1):  # these hold the word that they will draw
                drawn = random_word(SeededCoins(number), 14)
                yield Call(name, (drawn + "0" * n)[:n], {})
            long = [
                member(family, n, 0)
                for family in ("zeros", "random", "de-bruijn")
                for n in (11, 16, 17, 200)
            ]
            yield from (Call(name, x, {}) for x in [*_short(2), *long])
        case _:
            yield from _predictive_calls()


def _predictive_calls() -> Iterator[Call]:
    def call(hidden: str, alphabet: str, limit: int | None, known: str = "") -> Call:
        arguments = {"alphabet": alphabet, "known": known, "length_known": limit is None}
        return Call("predictive", hidden, arguments, limit)

    for alphabet in ("a", *UNSORTED):
        for n in (0, 1, 12):
            hidden = random_string(n, Random(n), alphabet)
            yield from (call(hidden, alphabet, limit) for limit in (None, 99))
        yield call(hidden, alphabet, None, hidden[5:8])
        yield call(hidden, alphabet, 99, hidden[9:])
    yield from (call(hidden, "cab", limit) for hidden, limit in _over_the_limit("cab"))
    yield call(PROSE, " ,zyxwvutsrqponmlkjihgfedcba", None)
    yield call(PROSE, " ,zyxwvutsrqponmlkjihgfedcba", 1000, "rat")
    yield call(_copies(600, "01", 1), "01", 10**5)
    yield call(_copies(1000, "ACGT", 1), "TGCA", None)
    yield call(_copies(400, "ACGT", 2), "TGCA", 10**5)
    yield call("ACGGT" * 12, "ACGT", None)


@cache
def _oracle_for(hidden: str) -> Oracle:
    return indexed_oracle(hidden) if len(hidden) > 300 else plain_oracle(hidden)


def observe(
    call: Call, coins: RecordedCoins, expected: list[str] | None = None
) -> tuple[list[str], dict[str, Any]]:
    """The lines of the transcript, and the other fields. It stops where it leaves `expected`."""
    lines: list[str] = []
    answering = _oracle_for(call.hidden)

    def answer(word: Word) -> bool:
        truth = answering.query(word)
        lines.append(f"{word} {truth:d}\n")
        expect(not expected or lines[-1:] == expected[len(lines) - 1 : len(lines)], "it differs")
        return truth

    oracle = Oracle(len(call.hidden) if call.limit is None else call.limit, answer, answering.empty)
    arguments, failure = dict(call.arguments), None
    if "fraction" in arguments:
        arguments["q"] = share_of(oracle.n, arguments.pop("fraction"))
    if "coins" in SUBROUTINES[call.name].parameters:
        arguments["coins"] = coins
    try:
        result = shipped(call.name)(oracle, **arguments)
        expect(result == call.hidden, f"{call} returns {result}")
    except LengthLimitError:
        failure = "too-long"
    return lines, {
        "coins": as_bits(coins.outcomes[: len(coins.chances)]),
        "chances": [[chance, len(list(run))] for chance, run in groupby(coins.chances)],
        "exit": oracle.exit,
        "failure": failure,
    }


def _catches(name: str, call: Call, lines: list[str], fields: dict[str, Any]) -> bool:
    if call.name not in MISTAKES[name].procedures:
        return False
    with MISTAKES[name].made():
        try:
            coins = RecordedCoins([outcome == "1" for outcome in fields["coins"]])
            return observe(call, coins, lines) != (lines, fields)
        except (Failed, StreconError):
            return True


def _case(number: int, call: Call) -> dict[str, object]:
    lines, fields = observe(call, RecordedCoins([], SeededCoins(number)))
    stretches = ("".join(lines[k : k + STRETCH]) for k in range(0, len(lines), STRETCH))
    return {
        "id": number,
        "hidden": call.hidden,
        "parameters": call.arguments | ({} if call.limit is None else {"limit": call.limit}),
        **fields,
        "queries": [line[:-3] for line in lines] if sum(map(len, lines)) <= LISTED else None,
        "answers": "".join(line[-2] for line in lines),
        "digests": [sha256(text.encode()).hexdigest()[:16] for text in stretches],
        "flags": [name for name in MISTAKES if _catches(name, call, lines, fields)],
    }


def render(name: str) -> str:
    """One case a line, so that a change makes a short diff."""
    cases = ",\n".join(json.dumps(_case(*numbered)) for numbered in enumerate(_calls(name), 1))
    head = json.dumps({"format": "strecon-vectors", "version": 2, "procedure": name})
    return f'{head[:-1]}, "cases": [\n{cases}\n]}}\n'


if __name__ == "__main__":
    for procedure in PROCEDURES:
        (DIRECTORY / f"{procedure}.json").write_text(render(procedure), encoding="utf-8")
