"""From formulas to SMT-LIB text whose unsatisfiability refutes them.

An existential gets a fresh witness. A universal is replaced by some of its instances, which can
only weaken it. So the choice of instances decides whether a proof is found, never whether it is
right.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import chain, combinations, product, zip_longest
from typing import NamedTuple

from proofs_check.prover.terms import And, Bool, ForAll, Formula, Int, Not, Word, X, number

Span = tuple[Int, Int]  # a start and an end
# How many occurrences to look at, how far around them, and which facts between words to use.
STRATEGIES = [
    (0, 0, ()), (1, 1, ()), (1, 1, ("index",)), (2, 0, ("index",)), (1, 2, ("index",)),
    (2, 1, ("index", "place")),
]  # fmt: skip
PRELUDE = """(set-logic UFLIA)
(declare-const n Int)
(declare-const earlier Int)
(declare-fun X (Int) Bool)
(declare-fun mention (Bool) Bool)
(declare-fun bits (Int) Int)
(define-fun min ((a Int) (b Int)) Int (ite (< a b) a b))
(define-fun max ((a Int) (b Int)) Int (ite (< a b) b a))
(assert (>= n 0))
"""
# All that the solvers know of int.bit_length, for each a and b that it is applied to.
BITS_LAW = "(=> (>= {a} 0) (and (<= 0 (bits {a}) {a}) (or (= {a} 0) (= (bits {a}) (+ 1 (bits (div {a} 2)))))))"  # noqa: E501
BITS_ORDER = "(=> (<= 0 {a} {b}) (<= (bits {a}) (bits {b})))"


@dataclass
class Knowledge:
    """What is known at one point of one path."""

    declarations: list[str] = field(default_factory=list)
    facts: list[Formula] = field(default_factory=list)
    bit_lengths: list[Int] = field(default_factory=list)

    def declare(self, signature: str) -> str:
        name = f"v{len(self.declarations)}"
        self.declarations.append(f"(declare-fun {name} {signature})")
        return name

    def plus(self, fact: Formula) -> Knowledge:
        return Knowledge(self.declarations[:], [*self.facts, fact], self.bit_lengths[:])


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
        self._mismatches: list[tuple[Word, Int]] = []
        self._facts = [self._name_witnesses(fact, True) for fact in knowledge.facts]
        self._focus: tuple[Span, ...] = ()
        self._reach = 0
        self._word_facts: tuple[str, ...] = ()

    def attempts(self) -> Iterator[Attempt]:
        """Most proofs turn on one occurrence, and a few on two. Small problems come first."""
        spans = [*reversed(self._spans), (number(0), number(0))]
        self._members_to_try = self._members[:]
        mismatches, offsets = self._mismatches[:], self._offsets[:]
        rounds = (product(combinations(spans, size), [(r, w)]) for size, r, w in STRATEGIES)
        for focus, (reach, word_facts) in filter(None, chain(*zip_longest(*rounds))):
            self._focus, self._reach, self._word_facts = focus, reach, word_facts
            self._mismatches, self._offsets = mismatches[:], offsets[:]
            lines = [self._write(fact, True) for fact in self._facts] + self._bit_lengths()
            yield Attempt("\n".join([PRELUDE, *self._known.declarations, *self._hints()]), lines)

    def _witness(self, formula: ForAll) -> Formula:
        witness = Int(self._known.declare("() Int"))
        if formula.kind == "member":
            self._members.append(witness)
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
        if formula.host is not X and formula.kind not in self._word_facts:
            return "true"
        shifts = self._shifts(formula.host)
        if formula.kind == "place":
            places = [
                p - shift for p, shift in product(self._places(formula.length, self._reach), shifts)
            ]
            places += [] if formula.host is X else self._offsets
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

    def _shifts(self, host: Word) -> list[Int]:
        """Facts about a word other than X are tried as if it lay at each known place."""
        return [number(0)] if host is X else self._places(host.length, min(self._reach, 1))

    def _hints(self) -> list[str]:
        positions = [p for start, end in self._focus for p in (start, end - 2, end - 1, end)]
        positions += [
            p + k for host, k in self._mismatches if host is not X for p in self._shifts(host)
        ]
        return [f"(assert (mention {X.at(position).text}))" for position in positions]

    def _bit_lengths(self) -> list[str]:
        values = [value.text for value in dict.fromkeys(self._known.bit_lengths)]
        values += [f"(div {value} 2)" for value in values]
        laws = [BITS_LAW.format(a=a) for a in values]
        return laws + [BITS_ORDER.format(a=a, b=b) for a, b in product(values, repeat=2) if a != b]


def _conjunction(parts: list[str]) -> str:
    return f"(and true {' '.join(parts)})" if parts else "true"
