"""Symbolic values: SMT-LIB terms, words, and formulas whose quantifiers are still open."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from itertools import chain, product
from math import prod
from typing import NewType, TypeAlias


@dataclass(frozen=True)
class Int:
    text: str

    def __add__(self, other: Int | int) -> Int:
        return self if number(other) == ZERO else apply("+", self, other)

    def __sub__(self, other: Int | int) -> Int:
        return self if number(other) == ZERO else apply("-", self, other)


@dataclass(frozen=True)
class Bool:
    text: str


Symbol = NewType("Symbol", str)  # a bit or a letter, as the model of `knowledge.py` has it

ZERO, TRUE, FALSE = Int("0"), Bool("true"), Bool("false")


def number(value: Int | int) -> Int:
    if isinstance(value, Int):
        return value
    return Int(str(value) if value >= 0 else f"(- {-value})")


def apply(operator: str, *operands: Int | int) -> Int:
    return Int(f"({operator} {' '.join(number(operand).text for operand in operands)})")


def compare(operator: str, *operands: Int | int) -> Bool:
    return Bool(apply(operator, *operands).text)


def pick(condition: Bool, a: Int | int, b: Int | int) -> Int:
    return Int(f"(ite {condition.text} {number(a).text} {number(b).text})")


def clamp(bound: Int, length: Int) -> Int:
    """Python's rule for the bound of a slice: a negative one counts from the end."""
    if bound in (ZERO, length):  # no length is negative
        return bound
    return apply(
        "min", apply("max", pick(compare("<", bound, 0), bound + length, bound), 0), length
    )


def pick_symbol(condition: Bool, a: Symbol, b: Symbol) -> Symbol:
    return Symbol(f"(ite {condition.text} {a} {b})")


def read(function: str, *indices: Int) -> Symbol:
    return Symbol(apply(function, *indices).text)


@dataclass(frozen=True)
class Word:
    """A length, and the symbol at each index. No formula depends on one outside the length."""

    length: Int
    at: Callable[[Int], Symbol]
    head: Word | None = None  # of a sum of words, the first

    def __add__(self, other: Word) -> Word:
        return Word(
            self.length + other.length,
            lambda k: pick_symbol(
                compare("<", k, self.length), self.at(k), other.at(k - self.length)
            ),
            self.head or self,
        )

    def window(self, start: Int, length: Int) -> Word:
        return Word(length, lambda k: self.at(start + k))

    def slice(self, start: Int, stop: Int) -> Word:
        if self.head and (start, stop) == (ZERO, self.head.length):
            return self.head
        start, stop = clamp(start, self.length), clamp(stop, self.length)
        return self.window(start, apply("max", stop - start, 0))

    def member(self, index: Int) -> Word:
        return self.window(index, number(1))

    def reversed(self) -> Word:
        return Word(self.length, lambda k: self.at(self.length - 1 - k))


X = Word(Int("n"), lambda k: read("X", k))  # the hidden string


def literal(bits: str) -> Word:
    if len(bits) > 1:
        return literal(bits[0]) + literal(bits[1:])
    return Word(number(len(bits)), lambda k: Symbol("one" if bits == "1" else "zero"))


def pick_word(condition: Bool, a: Word, b: Word) -> Word:
    length = a.length if a.length == b.length else pick(condition, a.length, b.length)
    return Word(length, lambda k: pick_symbol(condition, a.at(k), b.at(k)))


@dataclass(frozen=True)
class Words:
    """A tuple of words."""

    length: Int
    member: Callable[[Int], Word]

    def plus(self, word: Word) -> Words:
        return Words(
            self.length + 1, lambda m: pick_word(compare("<", m, self.length), self.member(m), word)
        )


@dataclass(frozen=True)
class And:
    parts: tuple[Formula, ...]


@dataclass(frozen=True)
class Not:
    part: Formula


@dataclass(frozen=True)
class ForAll:
    """`body` holds for every integer. The other fields only suggest instances to try."""

    body: Callable[[Int], Formula]
    # "index" of a symbol in `host`, "place" of a word of this `length` in it, "letter" of it as a
    # set, "member" of a tuple, "number" of this `name` in a range, or a mere "hint"
    kind: str
    host: Word = X
    length: Int = X.length
    name: str = ""
    suggested: tuple[Int, ...] = ()


Formula: TypeAlias = Bool | And | Not | ForAll


def both(*parts: Formula) -> Formula:
    if len(parts) == 1:
        return parts[0]
    return Bool(spell(And(parts))) if all(isinstance(part, Bool) for part in parts) else And(parts)


def negate(part: Formula) -> Formula:
    match part:
        case Bool("true" | "false"):
            return FALSE if part == TRUE else TRUE
        case Bool(text):
            return Bool(text[5:-1] if text.startswith("(not ") else f"(not {text})")
    return part.part if isinstance(part, Not) else Not(part)


def either(*parts: Formula) -> Formula:
    return negate(both(*map(negate, parts)))


def implies(premise: Formula, conclusion: Formula) -> Formula:
    return either(negate(premise), conclusion)


def cases(formula: Formula, holds: bool) -> list[Formula]:
    """The ways in which the formula can be true (or, without `holds`, false)."""
    if isinstance(formula, Not):
        return cases(formula.part, not holds)
    if isinstance(formula, And):
        each = [cases(part, holds) for part in formula.parts]
        if not holds:
            return list(chain(*each))
        if prod(map(len, each)) <= 16:  # the solvers split more than these faster themselves
            return [And(mix) for mix in product(*each)]
    return [formula if holds else Not(formula)]


def spell(formula: Formula, depth: int = 0) -> str:
    """The whole formula as text. Equal texts mean the same."""
    if isinstance(formula, ForAll):
        return f"(forall k{depth} {spell(formula.body(Int(f'k{depth}')), depth + 1)})"
    if isinstance(formula, And):
        return f"(and true {' '.join(spell(part, depth) for part in formula.parts)})"
    return f"(not {spell(formula.part, depth)})" if isinstance(formula, Not) else formula.text


def in_range(name: str, start: Int, stop: Int, claim: Callable[[Int], Formula]) -> ForAll:
    def body(k: Int) -> Formula:
        return implies(compare("<=", start, k, stop - 1), claim(k))

    return ForAll(body, "number", name=name, suggested=(start,))


def is_largest(top: Int, name: str, stop: Int, test: Callable[[Int], Formula]) -> Formula:
    """`top` is the largest number in range(1, stop) that passes, or 0 if none does."""
    passes = both(compare("<", 0, top, stop), test(top))
    none_above = in_range(name, top + 1, stop, lambda k: negate(test(k)))
    return both(either(compare("=", top, 0), passes), none_above)


def agrees(host: Word, place: Int, part: Word) -> Formula:
    """Laid over `host` at `place`, `part` matches wherever both have a symbol."""

    def same(k: Int) -> Formula:
        inside = both(
            compare("<=", 0, k, host.length - 1), compare("<=", place, k, place + part.length - 1)
        )
        return implies(inside, Bool(f"(= {host.at(k)} {part.at(k - place)})"))

    return same(place) if part.length.text in ("0", "1") else ForAll(same, "index", host)


def occurs_at(host: Word, place: Int, part: Word) -> Formula:
    return both(compare("<=", 0, place, host.length - part.length), agrees(host, place, part))


def at_every_place(host: Word, part: Word, claim: Callable[[Int], Formula]) -> Formula:
    return ForAll(lambda p: implies(occurs_at(host, p, part), claim(p)), "place", host, part.length)


def occurs(host: Word, part: Word) -> Formula:
    return Not(at_every_place(host, part, lambda place: FALSE))


def for_every_member(whole: Word | Words, claim: Callable[[Word], Formula]) -> Formula:
    def body(m: Int) -> Formula:
        return implies(compare("<=", 0, m, whole.length - 1), claim(whole.member(m)))

    return ForAll(body, "letter", whole) if isinstance(whole, Word) else ForAll(body, "member")


def is_member(word: Word, whole: Word | Words) -> Formula:
    return Not(for_every_member(whole, lambda other: negate(equal(word, other))))


def equal(a: Word, b: Word) -> Formula:
    host, part = (b, a) if b is X else (a, b)
    return both(compare("=", a.length, b.length), agrees(host, ZERO, part))
