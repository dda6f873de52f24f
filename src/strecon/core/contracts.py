"""`requires` and `ensures`: icontract's decorators, with ghost state.

A condition names what it needs: the function's arguments, `result`, and the ghosts `x` (the hidden
string), `n` (its length) and `cost` (the queries that the call spent). The prover reads the same
conditions from the source.

Contracts are on if STRECON_CONTRACTS is 1 when strecon is imported. Otherwise the decorators
return the bare function, and icontract is never loaded.
"""

import os
from collections import Counter
from collections.abc import Callable
from typing import Any, TypeVar

ENABLED = os.environ.get("STRECON_CONTRACTS", "").lower() in ("1", "true", "yes", "on")
GHOSTS = ("x", "n", "cost")

F = TypeVar("F", bound=Callable[..., Any])
Condition = Callable[..., object]

evaluations: Counter[str] = Counter()  # by "function:line", to find conditions that never ran


def requires(condition: Condition) -> Callable[[F], F]:
    """A precondition."""
    return lambda function: _attach(condition, function, before=True) if ENABLED else function


def ensures(condition: Condition) -> Callable[[F], F]:
    """A postcondition, on the result or on the cost."""
    return lambda function: _attach(condition, function, before=False) if ENABLED else function


def _attach(condition: Condition, function: F, before: bool) -> F:
    import inspect

    import icontract

    names = list(inspect.signature(condition).parameters)
    label = f"{function.__name__}:{condition.__code__.co_firstlineno}"
    needs = {name for name in names if name not in GHOSTS}
    if "oracle" in inspect.signature(function).parameters:
        needs.add("oracle")
    if "cost" in names:
        needs.add("OLD")

    def holds(**scope: Any) -> bool:
        if oracle := scope.get("oracle"):
            if oracle.ghost is None:  # a user's oracle: the library checks a replay instead
                return True
            scope["x"], scope["n"] = oracle.ghost, len(oracle.ghost)
            if "OLD" in scope:
                scope["cost"] = oracle.queries - scope["OLD"].queries
        evaluations[label] += 1
        return bool(condition(*[scope[name] for name in names]))

    def violation() -> Exception:
        source = " ".join(inspect.getsource(condition).split())
        return icontract.ViolationError(f"{function.__name__} violates {source}")

    # icontract picks the arguments of a condition by its signature.
    holds.__dict__["__signature__"] = inspect.Signature(
        [inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY) for name in sorted(needs)]
    )
    decorator = icontract.require if before else icontract.ensure
    checked = decorator(holds, error=violation, enabled=True)(function)
    if "cost" in names and not checked.__dict__["__postcondition_snapshots__"]:
        count = icontract.snapshot(lambda oracle: oracle.queries, "queries", enabled=True)
        checked = count(checked)
    return checked
