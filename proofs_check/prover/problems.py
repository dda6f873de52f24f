"""From formulas to SMT-LIB text whose unsatisfiability refutes them.

An existential gets a fresh witness. A universal is replaced by some of its instances, which can
only weaken it. So the choice of instances decides whether a proof is found, never whether it is
right.
"""

from __future__ import annotations

from collections.abc import Iterator
from copy import copy as copy_of
from dataclasses import dataclass, field
from enum import Enum
from itertools import chain, combinations, product, zip_longest
from typing import NamedTuple

from proofs_check.prover import laws
from proofs_check.prover.terms import And, Bool, ForAll, Formula, Int, Not, Word, X, number

Span = tuple[Int, Int]  # a start and an end
# How many occurrences to look at, how far around them, and which costly facts to use.
STRATEGIES = [
    (0, 0, ()), (1, 1, ()), (1, 1, ("index",)), (0, 0, ("arithmetic",)), (2, 0, ("index",)),
    (1, 2, ("index",)), (1, 0, ("arithmetic",)), (1, 0, ("index", "place", "mirror")),
    (2, 1, ("index", "place")),
]  # fmt: skip


class Model(Enum):
    """What a symbol is, and `limit`, which is what the oracle gives as n."""

    BITS = """(define-sort Symbol () Bool)
        (define-fun zero () Symbol false) (define-fun one () Symbol true)
        (define-fun limit () Int n)"""
    LETTERS = """(declare-sort Symbol 0)
        (declare-const zero Symbol) (declare-const one Symbol) (assert (distinct zero one))
        (declare-const limit Int) (assert (>= limit n))"""


PRELUDE = """(set-logic UFLIA)
(declare-const n Int)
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


@dataclass
class Knowledge:
    """What is known at one point of one path."""

    model: Model = Model.BITS
    declarations: list[str] = field(default_factory=list)
    facts: list[Formula] = field(default_factory=list)
    bit_lengths: list[Int] = field(default_factory=list)
    products: list[laws.Product] = field(default_factory=list)
    rounds: list[Int] = field(default_factory=list)  # of `for` loops, so indices worth trying

    def declare(self, signature: str) -> str:
        name = f"v{len(self.declarations)}"
        self.declarations.append(f"(declare-fun {name} {signature})")
        return name

    def plus(self, fact: Formula) -> Knowledge:
        copy = Knowledge(**{name: copy_of(value) for name, value in vars(self).items()})
        copy.facts.append(fact)
        return copy

    def preamble(self) -> str:
        return "\n".join([PRELUDE.format(model=self.model.value), *self.declarations])


class Attempt(NamedTuple):
    preamble: str
    assertions: list[str]

    def text(self) -> str:
        return "\n".join([self.preamble, *(f"(assert {line})" for line in self.assertions)])


class Problem:
    """The knowledge as assertions, in several attempts."""

    def __init__(self, knowledge: Knowledge) -> None:
        self._known = knowledge.plus(And(()))
        self._spans: list[Span] = []  # the witnesses in X
        self._offsets: list[Int] = []  # the witnesses in other words
        self._members: list[Int] = []
        self._letters: list[Int] = []  # the witnesses in alphabets
        self._mismatches: list[tuple[Word, Int]] = []
        self._facts = [self._name_witnesses(fact, True) for fact in knowledge.facts]
        self._focus: tuple[Span, ...] = ()
        self._reach = 0
        self._extras: tuple[str, ...] = ()

    def attempts(self) -> Iterator[Attempt]:
        """Most proofs turn on one occurrence, and a few on two. Small problems come first."""
        spans = [*reversed(self._spans), (number(0), number(0))]
        self._members_to_try = self._members + self._known.rounds
        tried = set()
        mismatches, offsets, letters = self._mismatches[:], self._offsets[:], self._letters[:]
        rounds = (product(combinations(spans, size), [(r, w)]) for size, r, w in STRATEGIES)
        for focus, (reach, extras) in filter(None, chain(*zip_longest(*rounds))):
            self._focus, self._reach, self._extras = focus, reach, extras
            self._mismatches, self._offsets, self._letters = mismatches[:], offsets[:], letters[:]
            lines = [self._write(fact, True) for fact in self._facts]
            attempt = Attempt(
                "\n".join([self._known.preamble(), *self._hints()]), lines + self._laws(lines)
            )
            if (gist := (*attempt.assertions, *self._hints())) not in tried:
                tried.add(gist)
                yield attempt

    def _witness(self, formula: ForAll) -> Formula:
        witness = Int(self._known.declare("() Int"))
        if formula.kind == "member":
            self._members.append(witness)
        elif formula.kind == "letter" and formula.host is not X:
            self._letters.append(witness)
        elif formula.kind == "letter":
            self._spans.append((witness, witness + 1))
        elif formula.kind == "index":
            self._mismatches.append((formula.host, witness))
        elif formula.host is X:
            self._spans.append((witness, witness + formula.length))
        else:
            self._offsets.append(witness)
        return formula.body(witness)

    def _name_witnesses(self, formula: Formula, holds: bool) -> Formula:
        if isinstance(formula, And):
            return And(tuple(self._name_witnesses(part, holds) for part in formula.parts))
        if isinstance(formula, Not):
            return Not(self._name_witnesses(formula.part, not holds))
        if isinstance(formula, ForAll) and not holds:
            return self._name_witnesses(self._witness(formula), holds)
        return formula

    def _write(self, formula: Formula, holds: bool) -> str:
        """Text that follows from the formula if it `holds`, and else implies it."""
        if isinstance(formula, Bool):
            return formula.text
        if isinstance(formula, Not):
            return f"(not {self._write(formula.part, not holds)})"
        if isinstance(formula, And):
            return _conjunction([self._write(part, holds) for part in formula.parts])
        if not holds:
            return self._write(self._witness(formula), holds)
        if formula.kind == "member":
            return _conjunction([self._write(formula.body(m), True) for m in self._members_to_try])
        if formula.kind == "letter":
            letters = self._letters_to_try(formula.host)
            return _conjunction([self._write(formula.body(k), True) for k in letters])
        if formula.host is not X and formula.kind not in self._extras:
            return "true"
        shifts = self._shifts(formula.host)
        if formula.kind == "place":
            places = [
                p - shift for p, shift in product(self._places(formula.length, self._reach), shifts)
            ]
            if formula.host is not X:
                places += self._offsets + self._mirrored(formula.host.length - formula.length)
            return _conjunction([self._write(formula.body(p), True) for p in places])
        # The solver instantiates these itself, at every position of X that the problem mentions.
        bodies = [formula.body(Int("j") - s if formula.host is not X else Int("j")) for s in shifts]
        assert all(isinstance(body, Bool) for body in bodies), "no witness may depend on j"
        body = _conjunction([self._write(body, True) for body in bodies])
        return f"(forall ((j Int)) (! {body} :pattern ((X j))))" if self._focus else "true"

    def _places(self, length: Int, reach: int) -> list[Int]:
        """Where in X a word of this length may matter: flush with an occurrence, or next to it."""
        places = []
        for start, end in self._focus:
            places += [start, end - length] if reach >= 1 else [start]
            places += [start - 1, end, start - length] if reach >= 2 else []
        return list(dict.fromkeys(places))

    def _letters_to_try(self, host: Word) -> list[Int]:
        """In X, by an occurrence or where words differ. In an alphabet, where one was found."""
        if host is X:
            near = [p for start, end in self._focus for p in (start - 1, start, end)]
            return list(dict.fromkeys([*near, *(k for word, k in self._mismatches if word is X)]))
        shifted = [k - 1 for k in self._letters] + [number(0), host.length - 1]
        return self._letters + shifted * ("index" in self._extras)

    def _mirrored(self, last: Int) -> list[Int]:
        return [last - k for k in self._offsets] if "mirror" in self._extras else []

    def _shifts(self, host: Word) -> list[Int]:
        """Facts about a word other than X are tried as if it lay at each known place."""
        return [number(0)] if host is X else self._places(host.length, min(self._reach, 1))

    def _hints(self) -> list[str]:
        positions = [p for start, end in self._focus for p in (start, end - 2, end - 1, end)]
        positions += [
            p + k for host, k in self._mismatches if host is not X for p in self._shifts(host)
        ]
        if "mirror" in self._extras:
            positions += [host.length - 1 - k for host, k in self._mismatches]
        return [f"(assert (mention {X.at(position).text}))" for position in positions]

    def _laws(self, lines: list[str]) -> list[str]:
        thorough, text = "arithmetic" in self._extras, "".join(lines)
        products = [(a, b) for a, b in self._known.products if f"(times {a.text} {b.text})" in text]
        found = laws.of_bit_lengths(self._known.bit_lengths, thorough)
        return found + laws.of_products(products) if thorough else found


def _conjunction(parts: list[str]) -> str:
    return f"(and true {' '.join(parts)})" if parts else "true"
