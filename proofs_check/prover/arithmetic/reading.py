"""From the source of an expression to a term over the integers and the reals.

`/` is exact division, and a decimal is the fraction that it spells. A quotient by 0 and a power
with a negative exponent are unknown numbers, so nothing can be shown of them.
"""

from __future__ import annotations

import ast
import builtins
import inspect
import math
import operator
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache, reduce
from textwrap import dedent
from typing import Any, TypeAlias, get_type_hints

import z3

from proofs_check.prover.arithmetic import axioms, language

Term: TypeAlias = Any  # z3 has no type annotations
Function: TypeAlias = Callable[..., Any]

INT, REAL = z3.IntSort(), z3.RealSort()
SORTS = {int: INT, float: REAL, axioms.Strings: z3.DeclareSort("Strings")}
TWO_TO = z3.Function("two_to", INT, INT)
POWER = z3.Function("to_the", REAL, INT, REAL)
SPELT_OUT = 64  # up to this exponent, a power is a product
OPERATORS: dict[type, Function] = {
    **{ast.Add: operator.add, ast.Sub: operator.sub, ast.Mult: operator.mul},
    **{ast.Lt: operator.lt, ast.LtE: operator.le, ast.Eq: operator.eq},
    **{ast.Gt: operator.gt, ast.GtE: operator.ge, ast.NotEq: operator.ne},
}


class Unreadable(Exception):
    """Source that the kernel gives no meaning to."""


@cache
def source_of(function: Function) -> ast.FunctionDef:
    node = ast.parse(dedent(inspect.getsource(function))).body[0]
    if not isinstance(node, ast.FunctionDef) or function.__closure__:
        raise Unreadable(f"{function.__name__} is not a plain function")
    return node


def body_of(function: Function) -> list[ast.stmt]:
    node = source_of(function)
    return node.body[1:] if ast.get_docstring(node) else node.body


@cache
def sorts_of(function: Function) -> dict[str, Term]:
    hints = get_type_hints(function)
    try:
        return {name: SORTS[hints[name]] for name in inspect.signature(function).parameters}
    except KeyError:
        raise Unreadable(f"the parameters of {function.__name__}") from None


def _unknown_function(function: Function) -> Term:
    result = SORTS[get_type_hints(function)["return"]]
    return z3.Function(f"the_{function.__name__}", *sorts_of(function).values(), result)


UNKNOWN_FUNCTIONS: dict[Function, Term] = {
    **{function: _unknown_function(function) for function in axioms.VOCABULARY},
    **{f: z3.Function(f"the_{f.__name__}", REAL, REAL) for f in (math.exp, math.log)},
}


def cast(term: Term, sort: Term) -> Term:
    if term.sort() == INT and sort == REAL:
        return z3.ToReal(term)
    if term.sort() != sort:
        raise Unreadable(f"{term} is not of sort {sort}")
    return term


Rule: TypeAlias = "Callable[[Reader, list[ast.expr]], Term]"


@dataclass(frozen=True)
class Reader:
    """Reads expressions of `function`. A name is one of `scope`, or what Python finds for it."""

    function: Function
    scope: dict[str, Term]  # a field of a variable is named as it is spelt: "result.solved"
    rules: dict[Function, Rule]  # the calls that mean something of their own

    def inside(self, function: Function, arguments: list[Term]) -> Reader:
        sorts = sorts_of(function)
        if len(arguments) != len(sorts):
            raise Unreadable(f"{function.__name__} takes {len(sorts)} arguments")
        terms = map(cast, arguments, sorts.values())
        return replace(self, function=function, scope=dict(zip(sorts, terms, strict=True)))

    def resolve(self, node: ast.expr) -> Any:
        match node:
            case ast.Name(name) if name not in self.scope:
                if name in (names := vars(builtins) | self.function.__globals__):
                    return names[name]
            case ast.Attribute(owner, name) if inspect.ismodule(module := self.resolve(owner)):
                return getattr(module, name)
        raise Unreadable(f"{ast.unparse(node)} names no function")

    def formula(self, node: ast.expr) -> Term:
        return cast(self.term(node), z3.BoolSort())

    def number(self, node: ast.expr) -> Term:
        if not z3.is_arith(term := self.term(node)):
            raise Unreadable(f"{ast.unparse(node)} is not a number")
        return term

    def term(self, node: ast.expr) -> Term:
        match node:
            case ast.Constant(value) if type(value) in (int, float):
                return (z3.IntVal if isinstance(value, int) else z3.RealVal)(repr(value))
            case ast.Name() | ast.Attribute() if ast.unparse(node) in self.scope:
                return self.scope[ast.unparse(node)]
            case ast.UnaryOp(ast.USub(), operand):
                return -self.number(operand)
            case ast.UnaryOp(ast.Not(), operand):
                return z3.Not(self.formula(operand))
            case ast.BoolOp(op, operands):
                return (z3.And if isinstance(op, ast.And) else z3.Or)(*map(self.formula, operands))
            case ast.IfExp(test, then, otherwise):
                a, b = self.term(then), self.term(otherwise)
                if z3.is_bool(a) == z3.is_bool(b):
                    return z3.If(self.formula(test), a, b)
            case ast.Compare(first, ops, rest) if all(type(op) in OPERATORS for op in ops):
                values = [self.number(operand) for operand in (first, *rest)]
                links = zip(ops, values, values[1:], strict=False)
                return z3.And(z3.BoolVal(True), *(OPERATORS[type(op)](a, b) for op, a, b in links))
            case ast.BinOp(left, ast.Div(), right):
                return cast(self.number(left), REAL) / cast(self.number(right), REAL)
            case ast.BinOp(left, ast.FloorDiv(), ast.Constant(int(divisor))) if divisor > 1:
                return cast(self.term(left), INT) / divisor
            case ast.BinOp(left, ast.Pow(), right):
                return _power(self.number(left), z3.simplify(cast(self.term(right), INT)))
            case ast.BinOp(left, op, right) if type(op) in OPERATORS:
                return OPERATORS[type(op)](self.number(left), self.number(right))
            case ast.Call(callee, arguments, []):
                return self._call(self.resolve(callee), arguments)
        raise Unreadable(ast.unparse(node))

    def _call(self, callee: Any, nodes: list[ast.expr]) -> Term:
        if callee in self.rules:
            return self.rules[callee](self, nodes)
        if callee in (min, max) and len(nodes) >= 2:
            wins = operator.le if callee is min else operator.ge
            return reduce(lambda a, b: z3.If(wins(a, b), a, b), map(self.number, nodes))
        if callee is language.equal and len(nodes) == 2:
            return self.number(nodes[0]) == self.number(nodes[1])
        arguments = [self.term(node) for node in nodes]
        if callee in UNKNOWN_FUNCTIONS:
            unknown = UNKNOWN_FUNCTIONS[callee]
            if len(arguments) == unknown.arity():
                return unknown(*(cast(a, unknown.domain(k)) for k, a in enumerate(arguments)))
        elif inspect.isfunction(callee):
            return self.inside(callee, arguments).returned()
        raise Unreadable(f"a call of {callee}")

    def returned(self) -> Term:
        """A function that is one `return` abbreviates that expression."""
        match body_of(self.function):
            case [ast.Return(ast.expr() as result)]:
                return self.term(result)
        raise Unreadable(f"a call of {self.function.__name__}")


def _power(base: Term, exponent: Term) -> Term:
    if z3.is_int_value(exponent) and 0 <= exponent.as_long() <= SPELT_OUT:
        return z3.simplify(math.prod([base] * exponent.as_long(), start=z3.IntVal(1)))
    if base.eq(z3.IntVal(2)):
        return TWO_TO(exponent)
    return POWER(cast(base, REAL), exponent)
