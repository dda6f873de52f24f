"""`requires` and `ensures`: icontract's decorators, with ghost state.

A condition names what it needs: the function's arguments, `result`, and the ghosts `x` (the hidden
string), `n` (its length) and `cost` (the queries that the call spent). The prover reads the same
conditions from the source.

Contracts are on if STRECON_CONTRACTS is 1 when strecon is imported. Otherwise the decorators
return the bare function, and icontract is never loaded.
"""

import os
from collections.abc import Callable
from typing import Any, TypeVar

ENABLED = os.environ.get("STRECON_CONTRACTS", "").lower() in ("1", "true", "yes", "on")

F = TypeVar("F", bound=Callable[..., Any])
Condition = Callable[..., object]
Clause = tuple[str, Condition, tuple[str, ...]]  # its label, its test, and the names that it needs

exercised: set[str] = set()  # as "function:line", to find the clauses that never ran


def requires(condition: Condition) -> Callable[[F], F]:
    """A precondition."""
    return lambda function: _attach(condition, function, before=True) if ENABLED else function


def ensures(condition: Condition) -> Callable[[F], F]:
    """A postcondition, on the result or on the cost."""
    return lambda function: _attach(condition, function, before=False) if ENABLED else function


def _attach(condition: Condition, function: F, before: bool) -> F:
    """icontract gets one condition for all preconditions, and one for all postconditions.

    Its overhead is per condition, and larger than the work of most clauses.
    """
    group = "preconditions" if before else "postconditions"
    if group not in vars(function):
        clauses: list[Clause] = []
        function = _decorate(function, clauses, before)
        vars(function)[group] = clauses
    code = condition.__code__
    label = f"{function.__name__}:{code.co_firstlineno}"
    vars(function)[group].insert(0, (label, condition, code.co_varnames[: code.co_argcount]))
    return function


def _decorate(function: F, clauses: list[Clause], before: bool) -> F:
    import inspect

    import icontract

    names = list(inspect.signature(function).parameters)
    counts_queries = "oracle" in names and not before

    def first_broken(scope: dict[str, Any]) -> Condition | None:
        if oracle := scope.get("oracle"):
            if oracle.ghost is None:  # a user's oracle: the library checks a replay instead
                return None
            scope["x"], scope["n"] = oracle.ghost, len(oracle.ghost)
            if counts_queries:
                scope["cost"] = oracle.queries - scope["OLD"].queries
        for label, condition, arguments in clauses:
            exercised.add(label)
            if not condition(*[scope[name] for name in arguments]):
                return condition
        return None

    def holds(**scope: Any) -> bool:
        return first_broken(scope) is None

    def error(**scope: Any) -> Exception:
        return violation(function.__name__, first_broken(scope) or holds)

    # icontract picks the arguments of a condition by its signature.
    wanted = names + ["result"] * (not before) + ["OLD"] * counts_queries
    vars(holds)["__signature__"] = vars(error)["__signature__"] = inspect.Signature(
        [inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY) for name in wanted]
    )
    decorator = icontract.require if before else icontract.ensure
    checked = decorator(holds, error=error, enabled=True)(function)
    if counts_queries:
        return icontract.snapshot(lambda oracle: oracle.queries, "queries", enabled=True)(checked)
    return checked


def violation(name: str, condition: Condition) -> Exception:
    import icontract

    return icontract.ViolationError(f"{name} violates {_source_of(condition)}")


def _source_of(condition: Condition) -> str:
    import ast
    import linecache

    code = condition.__code__
    for node in ast.walk(ast.parse("".join(linecache.getlines(code.co_filename)))):
        if isinstance(node, ast.Lambda) and node.lineno == code.co_firstlineno:
            return ast.unparse(node.body)
    return "its contract"
