"""Calling a subroutine on a known hidden string, and keeping the transcript."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache
from typing import Any, NamedTuple

from proofs_check.runner.shards import Failed
from proofs_check.runner.subroutines import SUBROUTINES, shipped
from strecon.core.coins import Coins, RecordedCoins, SeededCoins, every_outcome
from strecon.core.oracles import Oracle, plain_oracle
from strecon.core.words import Word

MAX_QUERIES = 500  # beyond 20 for each symbol; a run that needs more does not end


class Call(NamedTuple):
    name: str
    hidden: str
    arguments: dict[str, Any]
    limit: int | None = None  # what the oracle gives as n, if not the true length

    def __str__(self) -> str:
        given = ", ".join(f"{name}={value!r}" for name, value in self.arguments.items())
        return f"{self.name}({given}) on X = {self.hidden or '(empty)'}"


class Run(NamedTuple):
    result: Any
    transcript: list[tuple[str, bool]]
    oracle: Oracle


def perform(call: Call, coins: Coins, contracts: bool = True) -> Run:
    oracle = plain_oracle(call.hidden)
    transcript: list[tuple[str, bool]] = []

    def record(word: Word, answer: bool, phase: str) -> None:
        transcript.append((str(word), answer))
        if len(transcript) > MAX_QUERIES + 20 * len(call.hidden):
            raise Failed("it does not end")

    oracle.watcher = record
    oracle.n = oracle.n if call.limit is None else call.limit
    oracle.ghost = oracle.ghost if contracts else None
    given = call.arguments | {"oracle": oracle, "coins": coins}
    result = shipped(call.name)(*[given[name] for name in _parameters(call.name)])
    return Run(result, transcript, oracle)


def recover(call: Call, coins: RecordedCoins, contracts: bool = True) -> Run:
    """Like `perform`, for a call that must return the hidden string. A failure names the case."""
    try:
        run = perform(call, coins, contracts)
        if run.result != call.hidden:
            raise Failed(f"it returns {run.result}")
    except Exception as error:
        raise Failed(f"{describe(call, coins.outcomes)}: {error}") from error
    return run


def seeded(seed: int) -> RecordedCoins:
    return RecordedCoins([], SeededCoins(seed))


def under_all_coins(call: Call) -> Iterator[tuple[Run, RecordedCoins]]:
    return every_outcome(lambda coins: recover(call, coins))


def describe(call: Call, outcomes: list[bool]) -> str:
    return f"{call}, coins {as_bits(outcomes)}" if outcomes else str(call)


def as_bits(outcomes: list[bool]) -> str:
    return "".join("01"[outcome] for outcome in outcomes)


@cache
def _parameters(name: str) -> list[str]:
    return list(SUBROUTINES[name].parameters)
