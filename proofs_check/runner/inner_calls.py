"""Checking the contracts of inner calls without icontract's wrapper.

That wrapper would take most of an enumeration's time. The subroutine under test keeps it.
Where subroutines call each other, the same clauses run from a function written for the purpose.
"""

import inspect
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from functools import cache
from importlib import import_module
from typing import Any

from proofs_check.runner.subroutines import SUBROUTINES, shipped
from strecon.core.contracts import Clause, exercised, violation

WITH_ORACLE = """
def checked({parameters}):
    if oracle.ghost is None:
        return _body({parameters})
    x, n, _spent = oracle.ghost, len(oracle.ghost), oracle.queries
    {preconditions}
    result = _body({parameters})
    cost = oracle.queries - _spent
    {postconditions}
    return result
"""
WITHOUT_ORACLE = """
def checked({parameters}):
    {preconditions}
    result = _body({parameters})
    {postconditions}
    return result
"""
CLAUSE = """
    _exercise({label!r})
    if not _{k}({arguments}):
        raise _violation(_body.__name__, _{k})
"""


@contextmanager
def checked_directly() -> Iterator[None]:
    """Rebind the names by which the algorithms call their subroutines. Methods are left alone."""
    direct = {id(shipped(name)): _direct(name) for name in SUBROUTINES if "." not in name}
    with ExitStack() as undo:
        for module in {import_module(function.module) for function in SUBROUTINES.values()}:
            for name, value in list(vars(module).items()):
                if id(value) in direct:
                    setattr(module, name, direct[id(value)])
                    undo.callback(setattr, module, name, value)
        yield


@cache
def _direct(name: str) -> Callable[..., Any]:
    function, parameters = shipped(name), SUBROUTINES[name].parameters
    scope: dict[str, Any] = {
        "_body": inspect.unwrap(function),
        "_exercise": exercised.add,
        "_violation": violation,
    }

    def spell(clause: Clause) -> str:
        label, condition, arguments = clause
        scope[f"_{(k := len(scope))}"] = condition
        return CLAUSE.format(label=label, k=k, arguments=", ".join(arguments))

    groups = {
        group: "".join(map(spell, vars(function).get(group, [])))
        for group in ("preconditions", "postconditions")
    }
    template = WITH_ORACLE if "oracle" in parameters else WITHOUT_ORACLE
    exec(template.format(parameters=", ".join(parameters), **groups), scope)
    checked: Callable[..., Any] = scope["checked"]
    return checked
