"""Reading the shipped source, and refusing whatever could change a name's meaning."""

from __future__ import annotations

import ast
from dataclasses import dataclass
from functools import cache
from importlib.util import find_spec
from pathlib import Path

ALGORITHMS = ("strecon.paper.", "strecon.beyond.")
BUILTINS = ("len", "min", "max", "all", "any")
GHOSTS = ("x", "n", "cost", "result")  # and any name that ends in 0
DECORATORS = ("requires", "ensures")
# Modules whose bodies the prover does not read. It takes their contracts, which are checked.
ASSUMED = ("strecon.paper.labels", "strecon.beyond.repeats")


class Refused(Exception):
    """The source steps outside what the prover understands."""

    def __init__(self, node: ast.AST, why: str = "unsupported syntax") -> None:
        super().__init__(f"{why}: {ast.unparse(node).splitlines()[0]}")


@dataclass(frozen=True)
class Function:
    module: str
    node: ast.FunctionDef

    @property
    def parameters(self) -> dict[str, ast.expr | None]:
        return {arg.arg: arg.annotation for arg in self.node.args.args if arg.arg != "self"}

    @property
    def body(self) -> list[ast.stmt]:
        return self.node.body[1:] if ast.get_docstring(self.node) else self.node.body

    def conditions(self, kind: str) -> list[ast.Lambda]:
        found = []
        for decorator in self.node.decorator_list:
            match decorator:
                case ast.Call(ast.Name(name), [ast.Lambda() as condition], []) if (
                    name in DECORATORS
                ):
                    found += [condition] if name == kind else []
                case _:
                    raise Refused(decorator, "unknown decorator")
        return found


class Sources:
    """The modules on disk, or in their place the `patched` text of a planted bug."""

    def __init__(self, patched: dict[str, str] | None = None) -> None:
        self._patched = patched or {}
        self._scopes: dict[str, dict[str, tuple[str, ast.stmt]]] = {}

    def tree(self, module: str) -> ast.Module:
        return _parse(self._patched.get(module) or source_of(module))

    def lookup(self, module: str, name: str) -> tuple[str, ast.stmt]:
        """The module that defines a name, and its definition."""
        if name not in self.scope(module):
            raise Refused(ast.Name(name), "unknown name")
        origin, definition = self.scope(module)[name]
        return (origin, definition) if origin == module else self.lookup(origin, name)

    def function(self, module: str, name: str) -> Function:
        origin, node = self.lookup(module, name)
        if not isinstance(node, ast.FunctionDef):
            raise Refused(node, "not a function")
        args = node.args
        if args.defaults or args.vararg or args.kwarg or args.kwonlyargs or args.posonlyargs:
            raise Refused(node, "only plain parameters are allowed")
        for local in assigned_names(node) | {arg.arg for arg in args.args}:
            if local in BUILTINS or local in self.scope(origin):
                raise Refused(ast.Name(local), "a local name hides a global one")
            if origin.startswith(ALGORITHMS) and (local in GHOSTS or local.endswith("0")):
                raise Refused(ast.Name(local), "a local name hides a ghost")
        return Function(origin, node)

    def scope(self, module: str) -> dict[str, tuple[str, ast.stmt]]:
        if module not in self._scopes:
            scope: dict[str, tuple[str, ast.stmt]] = {}
            for statement in self.tree(module).body:
                for name, origin in _bindings(module, statement):
                    foreign_decorator = name in DECORATORS and origin != "strecon.core.contracts"
                    if name in scope or name in BUILTINS or foreign_decorator:
                        raise Refused(statement, f"{name} is bound anew")
                    scope[name] = origin, statement
            self._scopes[module] = scope
        return self._scopes[module]


def source_of(module: str) -> str:
    spec = find_spec(module)
    assert spec and spec.origin
    return Path(spec.origin).read_text(encoding="utf-8")


@cache
def _parse(text: str) -> ast.Module:
    return ast.parse(text)


def _bindings(module: str, statement: ast.stmt) -> list[tuple[str, str]]:
    shipped = module.startswith(ALGORITHMS) and module not in ASSUMED
    match statement:
        case ast.Expr(ast.Constant(str())):
            return []
        case ast.ImportFrom(str(origin), names, 0) if origin.startswith("strecon.") or not shipped:
            if not any(alias.asname or alias.name == "*" for alias in names):
                return [(alias.name, origin) for alias in names]
        case ast.FunctionDef(name):
            return [(name, module)]
        case ast.ClassDef(name) if not shipped:
            return [(name, module)]
        case _ if not shipped:
            return []
    raise Refused(statement, "a module holds imports and functions only")


def assigned_names(node: ast.AST) -> set[str]:
    names = (name for name in ast.walk(node) if isinstance(name, ast.Name))
    return {name.id for name in names if isinstance(name.ctx, ast.Store)}
