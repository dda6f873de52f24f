"""Every subroutine of the algorithms, found by reading the package."""

import ast
from collections.abc import Callable
from functools import cache, reduce
from importlib import import_module
from pkgutil import iter_modules
from typing import Any

from proofs_check.prover.sources import Function, Sources
from strecon import beyond, paper


def _find() -> dict[str, Function]:
    found = {}
    modules = (m for p in (paper, beyond) for m in iter_modules(p.__path__, f"{p.__name__}."))
    for info in (info for info in modules if info.name != "strecon.beyond.search"):
        for node in Sources().tree(info.name).body:
            if isinstance(node, ast.FunctionDef):
                found[node.name] = Function(info.name, node)
            elif isinstance(node, ast.ClassDef):
                for method in node.body:
                    if isinstance(method, ast.FunctionDef) and not method.name.startswith("_"):
                        found[f"{node.name}.{method.name}"] = Function(info.name, method)
    return found


SUBROUTINES = _find()


@cache
def shipped(name: str) -> Callable[..., Any]:
    module: Any = import_module(SUBROUTINES[name].module)
    function: Callable[..., Any] = reduce(getattr, name.split("."), module)
    return function


def contract_of(name: str) -> str:
    """The name of the claim that a subroutine keeps its contract."""
    return f"contract of {name}"
