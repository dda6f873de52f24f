"""Running a plan: against a string in memory, or against an oracle that may be wrong."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from strecon.core.coins import Coins, RecordedCoins, ReplayedCoins, SeededCoins
from strecon.core.oracles import Oracle, Watcher, indexed_oracle
from strecon.core.words import Word
from strecon.errors import ContradictionError, LengthLimitError, StreconError
from strecon.library.catalog import name_of
from strecon.library.parameters import Basic
from strecon.library.plans import Plan

Ask = Callable[[str], bool]


@dataclass(frozen=True, kw_only=True)
class Result:
    """A recovered string, and what it cost."""

    text: str
    queries: int
    algorithm: str
    seed: int
    phases: dict[str, int]  # the queries, by what they were for
    exit: str | None  # how DoubleSeed ended; None for the other algorithms
    confirm_queries: int = 0  # not part of `queries`

    @property
    def n(self) -> int:
        return len(self.text)


def abbreviate(text: str, width: int = 60) -> str:
    keep = (width - 3) // 2
    return text if len(text) <= width else f"{text[:keep]}...{text[-keep:]}"


def simulate(
    plan: Plan, hidden: str, watcher: Watcher | None = None, coins: Coins | None = None
) -> Result:
    """Run against a string in memory, in linear time. The plan's seed gives default coins."""
    oracle = indexed_oracle(plan.encode(hidden), plan.symbols)
    oracle.n, oracle.watcher = plan.limit, watcher
    result = _run(plan, oracle, coins)
    if result.text != hidden:
        raise StreconError(
            f"{result.algorithm} with seed {plan.seed} returned {abbreviate(result.text)!r} for "
            f"{abbreviate(hidden)!r}; this is a bug in strecon"
        )
    return result


def interrogate(plan: Plan, ask: Ask, coins: Coins | None = None) -> Result:
    """Run against `ask`. The result agrees with every answer, or an error is raised."""
    answers = bytearray()

    def answer(word: Word) -> bool:
        answers.append(ask(plan.decode(word)))
        return bool(answers[-1])

    tossed = None if coins is None else RecordedCoins([], coins)
    result = _run(plan, Oracle(plan.limit, answer), tossed)
    _audit(plan, result.text, answers, None if tossed is None else ReplayedCoins(tossed.outcomes))
    return result


def confirm_result(plan: Plan, ask: Ask, text: str) -> int:
    """Check that `text` occurs and extends in neither direction; return the queries spent."""
    if not ask(text):
        raise ContradictionError(
            f"the oracle says that the result {abbreviate(text)!r} does not occur: "
            "it lied, or n is too large"
        )
    longer = [word for c in plan.alphabet for word in (text + c, c + text)]
    if (
        plan.n is None and len(text) == plan.limit
    ):  # the run has checked what queries of this length can
        longer = []
    if any(ask(word) for word in longer):
        raise ContradictionError(
            f"the oracle says that the result {abbreviate(text)!r} can be extended: "
            "it lied, or n is too small"
        )
    return 1 + len(longer)


def _run(plan: Plan, oracle: Oracle, coins: Coins | None) -> Result:
    text = plan.decode(plan.play(oracle, coins or SeededCoins(plan.seed)))
    # No query within the limit tells a run of one letter from a longer one. Only a limit that the
    # caller gave can settle it.
    at_default_limit = plan.n is None and plan.max_length is None and len(text) == plan.limit
    if at_default_limit and len(set(text)) == 1:
        raise LengthLimitError(
            f"the string may be longer than the default limit of {plan.limit} symbols "
            "(max_length), or the oracle says Yes to everything"
        )
    return Result(
        text=text,
        queries=oracle.queries,
        algorithm=name_of(plan.algorithm),
        seed=plan.seed,
        phases=oracle.phases(),
        exit=oracle.exit,
    )


def _audit(plan: Plan, text: str, answers: bytearray, coins: Coins | None) -> None:
    """Replay the run against its own result, which needs one bit a query and linear time.

    If the answers fit any string of length n, the algorithm has returned that string. The replay
    also gives the contracts a hidden string to look at.
    """
    shown = repr(abbreviate(text))
    if plan.n is not None and len(text) != plan.n:
        raise ContradictionError(f"the oracle's answers lead to {shown}, but n is {plan.n}")
    given = plan.algorithm
    if isinstance(given, Basic) and (given.substring not in text or given.nonsubstring in text):
        raise ContradictionError(f"the oracle's answers lead to {shown}, against Basic's words")
    recorded = enumerate(answers, 1)

    def compare(word: Word, truth: bool, phase: str) -> None:
        number, answer = next(recorded)
        if answer != truth:
            raise ContradictionError(
                f"the oracle said {'Yes' if answer else 'No'} to query {number}, "
                f"{abbreviate(plan.decode(word))!r}, but its answers lead to {shown}: "
                "it lied, or n is wrong"
            )

    simulate(plan, text, compare, coins)
