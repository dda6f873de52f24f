"""Calling a subroutine on a known hidden string, and keeping the transcript."""

from collections.abc import Iterator
from functools import partial
from typing import Any, NamedTuple

from proofs_check.runner.shards import Failed
from proofs_check.runner.subroutines import parameters, shipped
from strecon.core.coins import Coins, RecordedCoins, SeededCoins, every_outcome
from strecon.core.oracles import Oracle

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
    name, hidden, arguments, limit = call
    transcript: list[tuple[str, bool]] = []
    most = MAX_QUERIES + 20 * len(hidden)

    def answer(word: Any) -> bool:
        transcript.append((word, occurs := word in hidden))
        if len(transcript) > most:
            raise Failed("it does not end")
        return occurs

    oracle = Oracle(
        len(hidden) if limit is None else limit, answer, "", hidden if contracts else None
    )
    function, given = shipped(name), {**arguments, "oracle": oracle, "coins": coins}
    return Run(function(*[given[each] for each in parameters(name)]), transcript, oracle)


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
    return every_outcome(partial(recover, call))


def describe(call: Call, outcomes: list[bool]) -> str:
    return f"{call}, coins {as_bits(outcomes)}" if outcomes else str(call)


def as_bits(outcomes: list[bool]) -> str:
    return "".join("01"[outcome] for outcome in outcomes)
