"""`requires` and `ensures`: contracts with ghost state.

A condition names what it needs: the function's arguments, `result`, and the ghosts `x` (the hidden
string), `n` (its length), `cost` (the queries that the call spent) and `drawn` (the fair coins that
it tossed, as bits). The prover reads the same conditions from the source.

Contracts are on if STRECON_CONTRACTS is 1 when strecon is imported. Otherwise the decorators
return the bare function. A breach raises icontract's `ViolationError`, but icontract's wrapper is
not used: it knows no ghosts, and would take most of an enumeration's time.
"""

import os
from collections.abc import Callable
from functools import wraps
from operator import itemgetter
from typing import Any, NamedTuple, TypeVar, cast

from strecon.core.coins import Coins
from strecon.core.oracles import plain_oracle

ENABLED = os.environ.get("STRECON_CONTRACTS", "").lower() in ("1", "true", "yes", "on")
GHOSTS = ("x", "n", "result", "cost", "drawn")

F = TypeVar("F", bound=Callable[..., Any])
Condition = Callable[..., object]

exercised: set[str] = set()  # as "function:line", to find the clauses that never ran
_NO_ORACLE = plain_oracle("")  # for a function that has none


class Clause(NamedTuple):
    label: str
    condition: Condition
    pick: Callable[[tuple[Any, ...]], tuple[Any, ...]]  # its own from the arguments and GHOSTS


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
    return lambda function: _attach(condition, function, "postconditions") if ENABLED else function


def expects(condition: Condition) -> Callable[[F], F]:
    """A postcondition that is only checked. The prover neither proves it nor builds on it."""
    return ensures(condition)


def _attach(condition: Condition, function: F, group: str) -> F:
    if group not in vars(function):
        function = _checked(function)
    names = (*_parameters(vars(function)["__wrapped__"]), *GHOSTS)
    places = [names.index(name) for name in _parameters(condition)]
    # With a single index, itemgetter would not give a tuple.
    pick = itemgetter(*places) if len(places) > 1 else itemgetter(slice(places[0], places[0] + 1))
    label = f"{function.__name__}:{condition.__code__.co_firstlineno}"
    vars(function)[group].insert(0, Clause(label, condition, pick))
    return function


def _checked(function: F) -> F:
    from inspect import signature

    bind, names = signature(function).bind, _parameters(function)
    oracle_at, coins_at = (names.index(p) if p in names else None for p in ("oracle", "coins"))
    preconditions: list[Clause] = []
    postconditions: list[Clause] = []

    def check(clauses: list[Clause], values: tuple[Any, ...]) -> None:
        for label, condition, pick in clauses:
            exercised.add(label)
            if not condition(*pick(values)):
                raise _violation(function.__name__, condition)

    @wraps(function)
    def checked(*arguments: Any, **named: Any) -> Any:
        if named or len(arguments) != len(names):
            arguments = bind(*arguments, **named).args
        oracle = _NO_ORACLE if oracle_at is None else arguments[oracle_at]
        if oracle.ghost is None:  # a user's oracle: the library checks a replay instead
            return function(*arguments)
        values, before = (*arguments, oracle.ghost, len(oracle.ghost)), oracle.queries
        check(preconditions, values)
        if coins_at is None:
            result, drawn = function(*arguments), ""
        else:
            coins = _Drawing(arguments[coins_at])
            result = function(*arguments[:coins_at], coins, *arguments[coins_at + 1 :])
            drawn = "".join(coins.drawn)
        check(postconditions, (*values, result, oracle.queries - before, drawn))
        return result

    vars(checked).update(preconditions=preconditions, postconditions=postconditions)
    return cast(F, checked)


def _parameters(function: Callable[..., Any]) -> tuple[str, ...]:
    return function.__code__.co_varnames[: function.__code__.co_argcount]


def _violation(name: str, condition: Condition) -> Exception:
    import ast
    import linecache

    from icontract import ViolationError

    code = condition.__code__
    for node in ast.walk(ast.parse("".join(linecache.getlines(code.co_filename)))):
        if isinstance(node, ast.Lambda) and node.lineno == code.co_firstlineno:
            return ViolationError(f"{name} violates {ast.unparse(node.body)}")
    return ViolationError(f"{name} violates its contract")
