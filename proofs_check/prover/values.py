"""The types that code may use, and an arbitrary value of each."""

from __future__ import annotations

import ast
from dataclasses import dataclass, field
from typing import TypeAlias

from proofs_check.prover import terms
from proofs_check.prover.knowledge import Knowledge
from proofs_check.prover.sources import Definition, Refused, Sources, is_adviser
from proofs_check.prover.terms import Formula, Int, Word, Words


@dataclass(frozen=True)
class Thing:
    """A value of which only the kind is known."""

    kind: str


@dataclass(frozen=True)
class Adviser:
    """All that is read of an adviser: the types of its methods, and that it is guarded."""

    declared: Definition
    # The names of the types of each method's parameters, and last that of its result.
    methods: dict[str, list[str]] = field(compare=False)
    is_protocol: bool
    is_guarded: bool

    def fits(self, wanted: Adviser) -> bool:
        """It is of the wanted class, or has every method of the wanted protocol."""
        offers = all(self.methods.get(name) == types for name, types in wanted.methods.items())
        return self.declared == wanted.declared or (wanted.is_protocol and offers)


@dataclass(frozen=True)
class Record:
    """A NamedTuple."""

    declared: Definition
    fields: Scope


Value: TypeAlias = "Int | Formula | Word | Words | Thing | Adviser | Record | tuple[Value, ...]"
Scope: TypeAlias = dict[str, Value]
Type: TypeAlias = Value  # any value stands for all of its type

INT, BOOL, WORD = terms.ZERO, terms.TRUE, terms.literal("")
WORDS = Words(terms.ZERO, lambda m: WORD)
ORACLE, COINS, CHANCE, NONE = map(Thing, ("oracle", "coins", "float", "None"))
TYPES: dict[tuple[str, str], Type] = {
    ("builtins", "int"): INT,
    ("builtins", "bool"): BOOL,
    ("builtins", "str"): WORD,
    ("builtins", "float"): CHANCE,
    ("strecon.core.words", "Word"): WORD,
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
            return WORDS
        case ast.ClassDef(bases=[ast.Name(base)], body=lines):
            if sources.resolve(found.module, base)[:2] == ("typing", "NamedTuple"):
                return Record(found, dict(_field(sources, found.module, line) for line in lines))
    raise Refused(annotation, "unknown type")


def _field(sources: Sources, module: str, line: ast.stmt) -> tuple[str, Type]:
    """Plain data only, so that no oracle can travel unseen."""
    assert isinstance(line, ast.AnnAssign)
    if (kind := type_of(sources, module, line.annotation)) not in (INT, BOOL, WORD):
        raise Refused(line, "a record holds numbers, truth values and words only")
    return ast.unparse(line.target), kind


def has_type(value: Value, kind: Type) -> bool:
    match value, kind:
        case Thing(), Thing():
            return value == kind
        case Adviser(), Adviser():
            return value.fits(kind)
        case Record(), Record():
            return value.declared == kind.declared
    return any(isinstance(value, k) and isinstance(kind, k) for k in (Int, Formula, Word, Words))


def fresh(known: Knowledge, kind: Type) -> Value:
    match kind:
        case Thing() | Adviser():
            return kind
        case Record(declared, fields):
            return Record(declared, {name: fresh(known, part) for name, part in fields.items()})
        case Words():
            return known.fresh_words()
        case Word():
            return known.fresh_word()
        case Int():
            return known.fresh_int()
    assert isinstance(kind, Formula)
    return known.fresh_bool()


def read_adviser(sources: Sources, module: str, name: str) -> Adviser:
    for line in reversed(sources.tree(module).body):
        match line:
            case ast.ImportFrom(str(origin), names) if name in (alias.name for alias in names):
                if is_adviser(origin) and origin != module:
                    return read_adviser(sources, origin, name)
            case ast.ClassDef() if line.name == name:
                bases = [ast.unparse(base) for base in line.bases]
                methods: dict[str, list[str]] = {}
                for base in (base for base in reversed(bases) if base != "Protocol"):
                    methods |= read_adviser(sources, module, base).methods
                methods |= {m.name: _types(m) for m in line.body if isinstance(m, ast.FunctionDef)}
                guarded = [ast.unparse(each) for each in line.decorator_list] == ["guarded"]
                declared = Definition(module, name, None)
                return Adviser(declared, methods, "Protocol" in bases, guarded)
    raise Refused(ast.Name(name), "not the class of an adviser")


def _types(method: ast.FunctionDef) -> list[str]:
    if method.decorator_list or (method.name.startswith("_") and method.name != "__init__"):
        return ["out of reach"]
    notes = [*(arg.annotation for arg in method.args.args[1:]), method.returns]
    return [ast.unparse(note) if note else "unknown" for note in notes]
