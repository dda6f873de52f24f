"""`requires` and `ensures`: contracts with ghost state.

A condition names what it needs: the function's arguments, `result`, and the ghosts `x` (the hidden
string), `n` (its length), `cost` (the queries that the call spent), `drawn` (the fair coins that it
tossed, as bits) and `tally` (the sum of what the calls inside it count for). The prover reads the
same conditions from the source.

Contracts are on if STRECON_CONTRACTS is 1 when strecon is imported. Otherwise the decorators
return the bare function. A breach raises icontract's `ViolationError`, but icontract's wrapper is
not used: it knows no ghosts, and would take most of an enumeration's time.
"""

import os
from collections.abc import Callable
from contextvars import ContextVar
from functools import wraps
from operator import add, itemgetter, sub
from types import SimpleNamespace
from typing import Any, NamedTuple, TypeVar, cast

from strecon.core.coins import Coins

ENABLED = os.environ.get("STRECON_CONTRACTS", "").lower() in ("1", "true", "yes", "on")
GHOSTS = ("x", "n", "result", "cost", "drawn", "tally")

F = TypeVar("F", bound=Callable[..., Any])
Condition = Callable[..., object]
# A condition, and what picks its values from the arguments and GHOSTS.
Clause = tuple[Condition, Callable[[tuple[Any, ...]], tuple[Any, ...]]]

exercised: set[str] = set()  # the functions whose clauses have all run
_NO_ORACLE = SimpleNamespace(ghost="", queries=0)  # for a function that has none


class Tally(NamedTuple):
    """The terms of the cost identities. `counts` gives each part its meaning."""

    samples: int = 0
    saved: int = 0
    profit: int = 0
    second_seeds: int = 0
    exceptions: int = 0
    # Those above are DoubleSeed's, and those below are TwoEnds'.
    seed: int = 0
    probes: int = 0
    long_won: int = 0
    long_lost: int = 0
    won: int = 0
    lost: int = 0
    overlap: int = 0


_NOTHING = Tally()
running_total = ContextVar("running_total", default=_NOTHING)  # of all calls so far


class _Drawing:
    """Passes each toss on, and keeps the fair ones."""

    def __init__(self, coins: Coins) -> None:
        self._coins = coins
        self.drawn: list[str] = []

    def toss(self, chance: float) -> bool:
        outcome = self._coins.toss(chance)
        if chance == 0.5:
            self.drawn.append("1" if outcome else "0")
        return outcome


def requires(condition: Condition) -> Callable[[F], F]:
    """A precondition."""
    return lambda function: _attach(condition, function, "preconditions") if ENABLED else function


def ensures(condition: Condition) -> Callable[[F], F]:
    """A postcondition, on the result or on the cost."""
    # Those on the tally stand apart: they can be checked only while the inner calls are, too.
    group = "identities" if "tally" in parameter_names(condition) else "postconditions"
    return lambda function: _attach(condition, function, group) if ENABLED else function


def counts(amounts: Callable[..., dict[str, int]]) -> Callable[[F], F]:
    """What a call adds to these parts of its caller's tally, in place of its own tally's."""
    return lambda function: _attach(amounts, function, "amounts") if ENABLED else function


def tally_since(earlier: Tally) -> Tally:
    return Tally(*map(sub, running_total.get(), earlier))


def _attach(condition: Condition, function: F, group: str) -> F:
    if group not in vars(function):
        function = _checked(function)
    names = (*parameter_names(function), *GHOSTS)
    places = [names.index(name) for name in parameter_names(condition)]
    # With fewer than two indices, itemgetter would not give a tuple.
    first = min(places, default=0)
    pick = itemgetter(*places) if len(places) > 1 else itemgetter(slice(first, first + len(places)))
    vars(function)[group].insert(0, (condition, pick))
    return function


def _checked(function: F) -> F:
    from inspect import signature

    bind, names, name = signature(function).bind, parameter_names(function), function.__name__
    oracle_at, coins_at = (names.index(p) if p in names else None for p in ("oracle", "coins"))
    preconditions: list[Clause] = []
    postconditions: list[Clause] = []
    identities: list[Clause] = []
    amounts: list[Clause] = []

    def settle(values: tuple[Any, ...], earlier: Tally) -> None:
        tally = tally_since(earlier)
        values += (tally,)
        for condition, pick in identities:
            if not condition(*pick(values)):
                raise _violation(name, condition)
        for amount, pick in amounts:
            tally = tally._replace(**cast(dict[str, int], amount(*pick(values))))
        running_total.set(Tally(*map(add, earlier, tally)))

    # Enumerations spend most of their time here, so the common path calls only the clauses.
    @wraps(function)
    def checked(*arguments: Any, **named: Any) -> Any:
        if named:
            arguments = bind(*arguments, **named).args
        oracle = _NO_ORACLE if oracle_at is None else arguments[oracle_at]
        if (x := oracle.ghost) is None:  # a user's oracle: the library checks a replay instead
            return function(*arguments)
        values, before = arguments + (x, len(x)), oracle.queries  # noqa: RUF005
        for condition, pick in preconditions:
            if not condition(*pick(values)):
                raise _violation(name, condition)
        earlier = running_total.get() if identities or amounts else None
        if coins_at is None:
            values += (result := function(*arguments), oracle.queries - before, "")
        else:
            coins = _Drawing(arguments[coins_at])
            result = function(*arguments[:coins_at], coins, *arguments[coins_at + 1 :])
            values += (result, oracle.queries - before, "".join(coins.drawn))
        for condition, pick in postconditions:
            if not condition(*pick(values)):
                raise _violation(name, condition)
        if earlier:
            settle(values, earlier)
        exercised.add(name)
        return result

    vars(checked).update(preconditions=preconditions, postconditions=postconditions)
    vars(checked).update(identities=identities, amounts=amounts)
    return cast(F, checked)


def parameter_names(function: Callable[..., Any]) -> tuple[str, ...]:
    code = getattr(function, "__wrapped__", function).__code__
    return tuple(code.co_varnames[: code.co_argcount])


def _violation(name: str, condition: Condition) -> Exception:
    import ast
    import linecache

    from icontract import ViolationError

    code = condition.__code__
    place = f"{code.co_filename}:{code.co_firstlineno}"
    for node in ast.walk(ast.parse("".join(linecache.getlines(code.co_filename)))):
        if isinstance(node, ast.Lambda) and node.lineno == code.co_firstlineno:
            return ViolationError(f"{name} violates {ast.unparse(node.body)} ({place})")
    return ViolationError(f"{name} violates its contract ({place})")
