"""The types that code may use, and an arbitrary value of each."""

from __future__ import annotations

import ast
from dataclasses import dataclass
from typing import TypeAlias

from proofs_check.prover import terms
from proofs_check.prover.advisers import Adviser, read_adviser
from proofs_check.prover.knowledge import Knowledge
from proofs_check.prover.sources import CONTRACTS, Definition, Refused, Sources, is_adviser
from proofs_check.prover.terms import Bool, Formula, Int, Word, Words
from strecon.core.contracts import Tally


@dataclass(frozen=True)
class Thing:
    """A value of which only the kind is known."""

    kind: str


@dataclass(frozen=True)
class Record:
    """A NamedTuple."""

    declared: Definition
    fields: Scope


Value: TypeAlias = "Int | Formula | Word | Words | Thing | Adviser | Record | tuple[Value, ...]"
Scope: TypeAlias = dict[str, Value]
# A class of values above, or a value that stands for all of its type, or a NamedTuple's class.
Type: TypeAlias = "type[Int] | type[Bool] | type[Word] | type[Words] | Thing | Adviser | Definition"

ORACLE, COINS, CHANCE, NONE = map(Thing, ("oracle", "coins", "float", "None"))
TYPES: dict[tuple[str, str], Type] = {
    ("builtins", "int"): Int,
    ("builtins", "bool"): Bool,
    ("builtins", "str"): Word,
    ("builtins", "float"): CHANCE,
    ("strecon.core.words", "Word"): Word,
    ("strecon.core.oracles", "Oracle"): ORACLE,
    ("strecon.core.coins", "Coins"): COINS,
}


def type_of(sources: Sources, module: str, annotation: ast.expr | None) -> Type:
    if not isinstance(annotation, ast.Name):
        raise Refused(annotation or ast.Constant(None), "unknown type")
    found = sources.resolve(module, annotation.id)
    match found.node:
        case None if is_adviser(found.module):
            return read_adviser(sources, found.module, found.name)
        case None if found[:2] in TYPES:
            return TYPES[found[:2]]
        case ast.AnnAssign():  # the only alias that `sources.py` lets through
            return Words
        case ast.ClassDef(bases=[ast.Name(base)]):
            if sources.resolve(found.module, base)[:2] == ("typing", "NamedTuple"):
                return found
    raise Refused(annotation, "unknown type")


def fields_of(sources: Sources, record: Definition) -> dict[str, Type]:
    """Plain data only, so that no oracle can travel unseen."""
    assert isinstance(record.node, ast.ClassDef)
    fields = {}
    for line in record.node.body:
        assert isinstance(line, ast.AnnAssign)
        fields[ast.unparse(line.target)] = kind = type_of(sources, record.module, line.annotation)
        if kind not in (Int, Bool, Word):
            raise Refused(line, "a record holds numbers, truth values and words only")
    return fields


def has_type(value: Value, kind: Type) -> bool:
    match kind:
        case Thing():
            return value == kind
        case Adviser():
            return isinstance(value, Adviser) and value.fits(kind)
        case Definition():
            return isinstance(value, Record) and value.declared == kind
    return isinstance(value, Formula if kind is Bool else kind)


def fresh_int(known: Knowledge) -> Int:
    return Int(known.declare("() Int"))


def fresh_word(known: Knowledge) -> Word:
    length, symbols = fresh_int(known), known.declare("(Int) Symbol")
    known.facts.append(terms.compare(">=", length, 0))
    return Word(length, lambda k: terms.read(symbols, k))


def tally_of(parts: dict[str, Int]) -> Record:
    fields: Scope = {name: parts.get(name, terms.ZERO) for name in Tally._fields}
    return Record(Definition(CONTRACTS, "Tally", None), fields)


def fresh(sources: Sources, known: Knowledge, kind: Type) -> Value:
    if isinstance(kind, Thing | Adviser):
        return kind
    if isinstance(kind, Definition):
        fields = fields_of(sources, kind).items()
        return Record(kind, {name: fresh(sources, known, part) for name, part in fields})
    if kind is Words:
        count, size = terms.apply("max", fresh_int(known), 0), known.declare("(Int) Int")
        symbols = known.declare("(Int Int) Symbol")
        return Words(
            count,
            lambda m: Word(
                terms.apply("max", terms.apply(size, m), 0), lambda k: terms.read(symbols, m, k)
            ),
        )
    if kind is Word:
        return fresh_word(known)
    return fresh_int(known) if kind is Int else Bool(known.declare("() Bool"))
