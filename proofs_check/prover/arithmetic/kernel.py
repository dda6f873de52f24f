"""Checking a lemma: each `show` and `hence` must follow from the lines above it, by both solvers.

A line that calls a lemma or an axiom adds that one instance of it, where its arguments have values.
No solver sees a quantifier. A lemma may call itself. That is induction: the instance counts only
where its first argument is a natural number below the lemma's own.
"""

import ast
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import z3

from proofs_check.prover.arithmetic import axioms
from proofs_check.prover.arithmetic.contracts import Contracts
from proofs_check.prover.arithmetic.lemmas import (
    GIVEN,
    HENCE,
    SHOW,
    Name,
    lines,
    plain_definition,
)
from proofs_check.prover.arithmetic.nonlinear import cvc5_reply, z3_reply
from proofs_check.prover.arithmetic.reading import INT, Reader, Term, all_of, cast, sorts_of
from proofs_check.prover.sources import Refused, Sources

NAMING = Name("", "=")  # a line that gives a term a name


class NotProved(Exception):
    pass


class Line(NamedTuple):
    callee: Name  # `given`, `show`, `hence`, a lemma, or NAMING
    arguments: list[Term]
    conditions: list[Term]  # under which the arguments have values
    text: str


class Kernel:
    def __init__(self, sources: Sources) -> None:
        self.obligations = 0
        self.contracts: set[str] = set()  # the functions whose pinned contracts were used
        self._sources = sources
        self._proved: set[Name] = set()
        self._started: set[Name] = set()

    def prove(self, lemma: Name, by: Name | None = None) -> None:
        """Prove `lemma` and all that it calls. The lines of `by` are checked in front of its
        conclusions, at the variables of the same names. They can assume nothing."""
        if lemma in self._proved or lemma.module == axioms.__name__:
            return
        if lemma in self._started:
            raise NotProved(f"{lemma.name} rests on itself")
        self._started.add(lemma)
        contracts, function = Contracts(), plain_definition(self._sources, lemma)
        own = {name: z3.Const(f"_{name}", sort) for name, sort in sorts_of(function).items()}
        reader = Reader(self._sources, function, dict(own), contracts.rules())
        steps = _with_proof(reader, by) if by else list(_read(reader))
        facts = [self._fact(reader, line, [*own.values()]) for line in steps]
        instances = [fact for line, fact in zip(steps, facts, strict=True) if _is_instance(line)]
        known = list(contracts.known)
        for line, fact in zip(steps, facts, strict=True):
            if line.conditions and not _is_instance(line):
                fault = f"{lemma.name}: may divide by 0, or leave the domain of 2**k, ln or isqrt"
                self._derive([*known, *instances], all_of(line.conditions), f"{fault}: {line.text}")
            if line.callee in (SHOW, HENCE):
                self._derive(known, fact, f"{lemma.name}: not proved: {line.text}")
            known.append(fact)
        problem = _problem(known)
        if z3_reply(problem) != "sat" and cvc5_reply(problem) != "sat":
            raise NotProved(f"{lemma.name} may be vacuous: no case meets its assumptions")
        for callee in (line.callee for line in steps if _is_instance(line)):
            if callee != lemma:
                self.prove(callee)
        self.contracts |= contracts.used
        self._proved.add(lemma)

    def _fact(self, reader: Reader, line: Line, own: list[Term]) -> Term:
        """What the lines below may use."""
        if line.callee == NAMING:
            return z3.BoolVal(True)
        if not _is_instance(line):
            return line.arguments[0]
        called, applies = reader.inside(line.callee, line.arguments), list(line.conditions)
        if called.function == reader.function:
            if not own:
                raise NotProved(f"{line.callee.name} rests on itself")
            smaller, measure = cast(line.arguments[0], INT), cast(own[0], INT)
            applies += [smaller >= 0, smaller < measure]
        stated = list(_read(called))
        applies += [each.arguments[0] for each in stated if each.callee == GIVEN]
        shown = [each.arguments[0] for each in stated if each.callee == SHOW]
        return z3.Implies(all_of(applies), all_of(shown))

    def _derive(self, known: list[Term], goal: Term, complaint: str) -> None:
        self.obligations += 1
        problem = _problem([*known, z3.Not(goal)])
        if z3_reply(problem) != "unsat" or cvc5_reply(problem) != "unsat":
            raise NotProved(complaint)


def _is_instance(line: Line) -> bool:
    return line.callee not in (GIVEN, SHOW, HENCE, NAMING)


def _read(reader: Reader) -> Iterator[Line]:
    for callee, nodes in lines(reader.sources, reader.function):
        fresh = replace(reader, conditions=[])
        terms = [*map(fresh.formula if callee in (GIVEN, SHOW, HENCE) else fresh.term, nodes)]
        if isinstance(callee, str):
            reader.scope[callee] = terms[0]
            callee = NAMING
        yield Line(callee, terms, fresh.conditions, ", ".join(map(ast.unparse, nodes)))


def _with_proof(reader: Reader, by: Name) -> list[Line]:
    stated, wanted = list(_read(reader)), plain_definition(reader.sources, by).parameters
    if missing := [name for name in wanted if name not in reader.scope]:
        raise Refused(ast.Name(missing[0]), f"{by.name} takes a variable that the statement lacks")
    proof = _read(reader.inside(by, [reader.scope[name] for name in wanted]))
    return [
        *(line for line in stated if line.callee != SHOW),
        *(line._replace(callee=HENCE) if line.callee == GIVEN else line for line in proof),
        *(line for line in stated if line.callee == SHOW),
    ]


def _problem(assertions: list[Term]) -> str:
    solver = z3.Solver()
    solver.add(*assertions)
    return f"(set-logic ALL){solver.sexpr()}"
