"""Checking a lemma: each `show` and `hence` must follow from the lines above it, by both solvers.

A line that calls a lemma or an axiom adds that one instance of it. No solver sees a quantifier.
A lemma may call itself. That is induction: the instance counts only where its first argument is
a natural number below the lemma's own.
"""

import ast
from collections.abc import Iterator
from typing import NamedTuple

import z3

from proofs_check.prover.arithmetic.axioms import AXIOMS
from proofs_check.prover.arithmetic.contracts import Contracts
from proofs_check.prover.arithmetic.language import given, hence, show
from proofs_check.prover.arithmetic.nonlinear import cvc5_refutes, z3_refutes
from proofs_check.prover.arithmetic.reading import (
    INT,
    Function,
    Reader,
    Term,
    Unreadable,
    body_of,
    cast,
    sorts_of,
)


class NotProved(Exception):
    pass


class Line(NamedTuple):
    callee: Function  # `given`, `show`, `hence`, or a lemma
    arguments: list[Term]
    text: str


class Kernel:
    def __init__(self) -> None:
        self.obligations = 0
        self.contracts: set[str] = set()  # the functions whose pinned contracts were used
        self._proved: set[Function] = set(AXIOMS)
        self._started: set[Function] = set()

    def prove(self, lemma: Function, by: Function | None = None) -> None:
        """Prove `lemma` and all that it calls. A bare statement takes its proof from the lemma
        `by`, at the variables of the same names."""
        if lemma in self._proved:
            return
        if lemma in self._started:
            raise NotProved(f"{lemma.__name__} rests on itself")
        self._started.add(lemma)
        contracts = Contracts()
        own = {name: z3.Const(f"_{name}", sort) for name, sort in sorts_of(lemma).items()}
        reader = Reader(lemma, dict(own), contracts.rules())
        opening = [Line(by, [own[name] for name in sorts_of(by)], "")] if by else []
        known = []
        for callee, arguments, text in (*opening, *_lines(reader)):
            if callee is given:
                known += arguments
            elif callee in (show, hence):
                if not self._refuted([*known, *contracts.known, z3.Not(*arguments)]):
                    raise NotProved(f"{lemma.__name__}: not proved: {text}")
                known += arguments
            elif callee is lemma:
                smaller, measure = cast(arguments[0], INT), cast(next(iter(own.values())), INT)
                hypothesis = _statement(reader.inside(lemma, arguments))
                known.append(z3.Implies(z3.And(smaller >= 0, smaller < measure), hypothesis))
            else:
                self.prove(callee)
                known.append(_statement(reader.inside(callee, arguments)))
        if by and z3_refutes(_problem([*known, *contracts.known])):
            raise NotProved(f"{lemma.__name__} is vacuous: its assumptions contradict each other")
        self.contracts |= contracts.used
        self._proved.add(lemma)

    def _refuted(self, assertions: list[Term]) -> bool:
        self.obligations += 1
        problem = _problem(assertions)
        return z3_refutes(problem) and cvc5_refutes(problem)


def _lines(reader: Reader) -> Iterator[Line]:
    for statement in body_of(reader.function):
        match statement:
            case ast.Assign([ast.Name(name)], value) if name not in reader.scope:
                reader.scope[name] = reader.term(value)
            case ast.Expr(ast.Call(name, nodes, [])):
                callee = reader.resolve(name)
                if callee not in (given, show, hence):
                    yield Line(callee, [reader.term(node) for node in nodes], "")
                elif len(nodes) == 1:
                    yield Line(callee, [reader.formula(nodes[0])], ast.unparse(nodes[0]))
                else:
                    raise Unreadable(ast.unparse(statement))
            case _:
                raise Unreadable(ast.unparse(statement))


def _statement(reader: Reader) -> Term:
    lines = list(_lines(reader))
    premise, conclusion = (
        z3.And(z3.BoolVal(True), *(line.arguments[0] for line in lines if line.callee is kind))
        for kind in (given, show)
    )
    return z3.Implies(premise, conclusion)


def _problem(assertions: list[Term]) -> str:
    solver = z3.Solver()
    solver.add(*assertions)
    return f"(set-logic ALL){solver.sexpr()}"
