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
from collections.abc import Callable, Iterator
from contextvars import ContextVar
from functools import wraps
from operator import sub
from typing import Any, NamedTuple, TypeVar, cast

from strecon.core.coins import Coins

ENABLED = os.environ.get("STRECON_CONTRACTS", "").lower() in ("1", "true", "yes", "on")
GHOSTS = ("x", "n", "result", "cost", "drawn", "tally")
GROUPS = ("preconditions", "postconditions", "identities", "amounts")  # a wrapper's attributes

F = TypeVar("F", bound=Callable[..., Any])
Condition = Callable[..., object]

exercised: set[str] = set()  # the functions whose clauses have all run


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


_NOTHING = Tally()._asdict()
running_total = ContextVar("running_total", default=_NOTHING)  # of all calls; replaced, not changed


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


def tally_since(earlier: dict[str, int]) -> Tally:
    return Tally._make(map(sub, running_total.get().values(), earlier.values()))


def _attach(condition: Condition, function: F, group: str) -> F:
    """A clause is a condition, and what picks its values from the arguments and GHOSTS."""
    if group not in vars(function):
        function = _checked(function)
    names = (*parameter_names(function), *GHOSTS)
    places = [names.index(name) for name in parameter_names(condition)]
    vars(function)[group].insert(0, (condition, lambda values: [values[k] for k in places]))
    return function


def _checked(function: F) -> F:
    """Enumerations spend much of their time in the wrapper, so each function gets its own text.

    That is written at the first call, when all the clauses are attached.
    """

    def written() -> Any:
        exec("\n    ".join(_wrapper_lines(checked, scope)), scope)
        checked.__code__ = scope["checked"].__code__
        return checked

    scope: dict[str, Any] = globals() | {"_function": function, "_name": function.__name__}
    scope["_written"] = written
    checked = eval("lambda *given, **named: _written()(*given, **named)", scope)
    vars(checked).update({group: [] for group in GROUPS})
    return cast(F, wraps(function)(checked))


def _wrapper_lines(checked: Condition, scope: dict[str, Any]) -> Iterator[str]:
    """The conditions go into `scope`. Its own names start with _, to differ from the arguments."""
    parameters, clauses = parameter_names(checked), vars(checked)
    wanted = {name for group in GROUPS for c, _ in clauses[group] for name in parameter_names(c)}

    def calls(group: str) -> Iterator[tuple[str, str]]:
        for k, (condition, _) in enumerate(clauses[group]):
            scope[label := f"_{group}_{k}"] = condition
            values = (p if p in parameters else f"_{p}" for p in parameter_names(condition))
            yield label, f"{label}({', '.join(values)})"

    def checks(group: str) -> list[str]:
        return [f"if not {call}: raise _violation(_name, {label})" for label, call in calls(group)]

    given = ", ".join(parameters)
    yield f"def checked({given}):"
    if "oracle" in parameters:  # a user's oracle has no ghost: the library checks a replay instead
        yield f"if (_x := oracle.ghost) is None: return _function({given})"
        yield "_n, _before = len(_x), oracle.queries"
    else:
        yield "_x, _n, _cost = '', 0, 0"
    yield from checks("preconditions")
    if clauses["identities"] or clauses["amounts"]:
        yield "_earlier = running_total.get()"
    passed = ("(_coins := _Drawing(coins))" if p == "coins" else p for p in parameters)
    yield f"_result = _function({', '.join(passed)})"
    if "oracle" in parameters:
        yield "_cost = oracle.queries - _before"
    if "drawn" in wanted:
        yield "_drawn = ''.join(_coins.drawn)" if "coins" in parameters else "_drawn = ''"
    if "tally" in wanted:
        yield "_tally = tally_since(_earlier)"
    yield from checks("postconditions") + checks("identities")
    yield from (f"_count(_earlier, {call})" for _, call in calls("amounts"))
    yield "exercised.add(_name)"
    yield "return _result"


def _count(earlier: dict[str, int], amounts: dict[str, int]) -> None:
    total = running_total.get().copy()
    for part, amount in amounts.items():
        total[part] = earlier[part] + amount
    running_total.set(total)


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
