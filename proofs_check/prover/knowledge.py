"""The two models of a symbol, and what is known on a path."""

from __future__ import annotations

from copy import copy as copy_of
from dataclasses import dataclass, field
from enum import Enum
from typing import NamedTuple

from proofs_check.prover import laws
from proofs_check.prover.terms import Bool, Formula, Int, Word, Words, apply, compare, read


class Model(Enum):
    """What a symbol is, and `limit`, which is what the oracle gives as n."""

    BITS = """(define-sort Symbol () Bool)
        (define-fun zero () Symbol false) (define-fun one () Symbol true)
        (define-fun limit () Int n)"""
    LETTERS = """(declare-sort Symbol 0)
        (declare-const zero Symbol) (declare-const one Symbol) (assert (distinct zero one))
        (declare-const limit Int) (assert (>= limit n))"""


PRELUDE = """(declare-const n Int)
{model}
(declare-const earlier Int)
(declare-fun X (Int) Symbol)
(declare-fun mention (Symbol) Bool)
(declare-fun bits (Int) Int)
(declare-fun times (Int Int) Int)
(define-fun min ((a Int) (b Int)) Int (ite (< a b) a b))
(define-fun max ((a Int) (b Int)) Int (ite (< a b) b a))
(assert (>= n 0))
"""


class Maximum(NamedTuple):
    name: str  # of its variable
    value: Int
    definition: Formula


@dataclass
class Knowledge:
    """What is known at one point of one path."""

    model: Model = Model.BITS
    declarations: list[str] = field(default_factory=list)
    facts: list[Formula] = field(default_factory=list)
    bit_lengths: list[Int] = field(default_factory=list)
    products: list[laws.Product] = field(default_factory=list)
    rounds: list[Int] = field(default_factory=list)  # of `for` loops, so indices worth trying
    counters: list[Int] = field(default_factory=list)  # of the last loop, so numbers worth trying
    maxima: dict[str, Maximum] = field(default_factory=dict)

    def declare(self, signature: str) -> str:
        name = f"v{len(self.declarations)}"
        self.declarations.append(f"(declare-fun {name} {signature})")
        return name

    def fresh_int(self) -> Int:
        return Int(self.declare("() Int"))

    def fresh_bool(self) -> Bool:
        return Bool(self.declare("() Bool"))

    def fresh_word(self) -> Word:
        length, symbols = self.fresh_int(), self.declare("(Int) Symbol")
        self.facts.append(compare(">=", length, 0))
        return Word(length, lambda k: read(symbols, k))

    def fresh_words(self) -> Words:
        count, size = apply("max", self.fresh_int(), 0), self.declare("(Int) Int")
        symbols = self.declare("(Int Int) Symbol")
        return Words(
            count, lambda m: Word(apply("max", apply(size, m), 0), lambda k: read(symbols, m, k))
        )

    def plus(self, fact: Formula) -> Knowledge:
        copy = Knowledge(**{name: copy_of(value) for name, value in vars(self).items()})
        copy.facts.append(fact)
        return copy

    def preamble(self) -> str:
        return "\n".join([PRELUDE.format(model=self.model.value), *self.declarations])
