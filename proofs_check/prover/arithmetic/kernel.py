"""Checking a lemma: each `show` and `hence` must follow from the lines above it, by both solvers.

A line that calls a lemma or an axiom adds that one instance of it, where its arguments have values.
No solver sees a quantifier. A lemma may call itself. That is induction: the instance counts only
where its first argument is a natural number below the lemma's own.

Contradictory assumptions would prove anything, so z3 must also find a case that meets them.
"""

import ast
from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from typing import NamedTuple

import z3

from proofs_check.prover.arithmetic import axioms
from proofs_check.prover.arithmetic.lemma_texts import (
    GIVEN,
    HENCE,
    SHOW,
    Name,
    lines,
    plain_definition,
    proof_of,
)
from proofs_check.prover.arithmetic.nonlinear import estimates, is_impossible, is_possible
from proofs_check.prover.arithmetic.reading import INT, Reader, Term, all_of, cast, sorts_of
from proofs_check.prover.arithmetic.rules import Contracts
from proofs_check.prover.sources import Refused, Sources

NAMING = Name("", "=")  # a line that gives a term a name
NO_VALUE = "may divide by 0, or leave the domain of 2**k, ln or isqrt"


class NotProved(Exception):
    pass


class Line(NamedTuple):
    callee: Name  # `given`, `show`, `hence`, a lemma, or NAMING
    arguments: list[Term]
    conditions: list[Term]  # under which the arguments have values
    unknowns: list[Term]  # the powers, roots and logarithms in them
    text: str


class Checked(NamedTuple):
    obligations: int
    calls: list[Name]  # the other lemmas that it rests on
    contracts: set[str]  # and the functions whose pinned contracts it used


def prove(sources: Sources, lemma: Name, callers: tuple[Name, ...] = ()) -> dict[Name, Checked]:
    """Check `lemma`, and all that it rests on, down to the axioms."""
    if lemma in callers:
        raise NotProved(f"{lemma.name} rests on itself")
    found = {lemma: check(sources, lemma)}
    for callee in found[lemma].calls:
        if callee.module != axioms.__name__:
            found |= prove(sources, callee, (*callers, lemma))
    return found


@cache
def check(sources: Sources, lemma: Name) -> Checked:
    """One lemma, if those that it calls are true."""
    contracts, function = Contracts(), plain_definition(sources, lemma)
    own = {name: z3.Const(f"_{name}", sort) for name, sort in sorts_of(function).items()}
    reader = Reader(sources, function, dict(own), contracts.rules())
    proof = proof_of(sources, lemma)
    steps = _with_proof(reader, proof) if proof else list(_read(reader))
    facts = [_fact(reader, line, [*own.values()]) for line in steps]
    instances = [fact for line, fact in zip(steps, facts, strict=True) if _is_instance(line)]
    known, obligations, context = list(contracts.known), [], z3.Context()
    for line, fact in zip(steps, facts, strict=True):
        if line.conditions and not _is_instance(line):
            no_value = [*known, *instances, z3.Not(all_of(line.conditions))]
            obligations.append((no_value, f"{NO_VALUE}: {line.text}"))
        if line.callee in (SHOW, HENCE):
            obligations.append(([*known, z3.Not(fact)], f"not proved: {line.text}"))
        known.append(fact)
    for counterexample, complaint in obligations:
        if not is_impossible(counterexample, context):
            raise NotProved(f"{lemma.name}: {complaint}")
    assumed = [term for line in steps if line.callee in (GIVEN, NAMING) for term in line.unknowns]
    if not is_possible([*known, *estimates(assumed)], context):
        raise NotProved(f"{lemma.name} may be vacuous: no case meets its assumptions")
    calls = [line.callee for line in steps if _is_instance(line) and line.callee != lemma]
    return Checked(len(obligations), [*dict.fromkeys(calls)], contracts.used)


def _fact(reader: Reader, line: Line, own: list[Term]) -> Term:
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
    stated = list(_read(called, only_statement=True))
    applies += [each.arguments[0] for each in stated if each.callee == GIVEN]
    shown = [each.arguments[0] for each in stated if each.callee == SHOW]
    return z3.Implies(all_of(applies), all_of(shown))


def _is_instance(line: Line) -> bool:
    return line.callee not in (GIVEN, SHOW, HENCE, NAMING)


def _read(reader: Reader, only_statement: bool = False) -> Iterator[Line]:
    for callee, nodes in lines(reader.sources, reader.function):
        if only_statement and isinstance(callee, Name) and callee not in (GIVEN, SHOW):
            continue
        fresh = replace(reader, conditions=[], unknowns=[])
        terms = [*map(fresh.formula if callee in (GIVEN, SHOW, HENCE) else fresh.term, nodes)]
        if isinstance(callee, str):
            reader.scope[callee] = terms[0]
            callee = NAMING
        yield Line(
            callee, terms, fresh.conditions, fresh.unknowns, ", ".join(map(ast.unparse, nodes))
        )


def _with_proof(reader: Reader, by: Name) -> list[Line]:
    """The lines of `by` go in front of the conclusions, at the variables of the same names. They
    can assume nothing."""
    stated, wanted = list(_read(reader)), plain_definition(reader.sources, by).parameters
    if missing := [name for name in wanted if name not in reader.scope]:
        raise Refused(ast.Name(missing[0]), f"{by.name} takes a variable that the statement lacks")
    proof = _read(reader.inside(by, [reader.scope[name] for name in wanted]))
    return [
        *(line for line in stated if line.callee != SHOW),
        *(line._replace(callee=HENCE) if line.callee == GIVEN else line for line in proof),
        *(line for line in stated if line.callee == SHOW),
    ]
