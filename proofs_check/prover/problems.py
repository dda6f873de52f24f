"""From formulas to SMT-LIB text whose unsatisfiability refutes them.

An existential gets a fresh witness. A universal is replaced by some of its instances, which can
only weaken it. So the choice of instances decides whether a proof is found, never whether it is
right.
"""

import re
from collections.abc import Callable, Iterator
from functools import partial
from itertools import chain, combinations, product, zip_longest
from typing import NamedTuple

from proofs_check.prover import laws, terms
from proofs_check.prover.knowledge import Knowledge, Maximum
from proofs_check.prover.terms import ZERO, And, Bool, ForAll, Formula, Int, Not, Word, X, spell

Span = tuple[Int, Int]  # a start and an end
Plan = tuple[tuple[Span, ...], tuple[int, tuple[str, ...]]]
# How many occurrences to look at, how far around them, and which costly facts to use. With "words",
# which only some goals get, the words are compared directly, and not by way of their places in X.
STRATEGIES = [
    (0, 0, ()), (1, 1, ()), (1, 1, ("index",)), (0, 0, ("arithmetic",)), (2, 0, ("index",)),
    (1, 2, ("index",)), (1, 0, ("arithmetic",)), (1, 0, ("index", "place", "mirror")),
    (2, 1, ("index", "place")),
]  # fmt: skip


class Attempt(NamedTuple):
    preamble: str
    assertions: list[str]

    def text(self) -> str:
        return "\n".join([self.preamble, *(f"(assert {line})" for line in self.assertions)])

    def needs(self) -> set[str]:
        """The lines that make it unsatisfiable, if it is: no hint does, and no unused variable."""
        used, lines = _names(" ".join(self.assertions)), self.preamble.splitlines()
        kept = (line for line in lines if "(assert (mention" not in line and _names(line) <= used)
        return {*self.assertions, *kept}


class Problem:
    """The knowledge as assertions, in several attempts."""

    def __init__(self, knowledge: Knowledge) -> None:
        self._known = knowledge.plus(And(()))
        self._spans: list[Span] = []  # the witnesses in X
        self._offsets: list[Int] = []  # the witnesses in other words
        self._members: list[Int] = []
        self._letters: list[Int] = []  # the witnesses in alphabets
        self._mismatches: list[tuple[Word, Int]] = []
        self._goal = knowledge.facts[-1]
        self._maxima = _relevant_maxima(knowledge)
        self._numbers = [(m.name, m.value) for m in self._maxima]  # and the witnesses in ranges
        facts = [*knowledge.facts, *(m.definition for m in self._maxima)]
        self._facts = [self._rewrite(fact, lambda universal: universal) for fact in facts]
        self._members_to_try = self._members + self._known.rounds
        self._suggested: list[Int] = []
        self._focus: tuple[Span, ...] = ()
        self._reach = 0
        self._extras: tuple[str, ...] = ()

    def attempts(self) -> Iterator[Attempt]:
        tried = set()
        mismatches, offsets, letters = self._mismatches[:], self._offsets[:], self._letters[:]
        for focus, (reach, extras) in self._plans():
            self._focus, self._reach, self._extras = focus, reach, extras
            self._mismatches, self._offsets, self._letters = mismatches[:], offsets[:], letters[:]
            facts = [self._rewrite(fact, self._narrow) for fact in self._facts]
            written = And(tuple(self._rewrite(fact, self._at_indices) for fact in facts))
            lines, hints = [*dict.fromkeys(_assertions(written))], self._hints()
            attempt = Attempt(
                "\n".join([self._known.preamble(), *hints]), lines + self._laws(lines)
            )
            if (gist := (*attempt.assertions, *hints)) not in tried:
                tried.add(gist)
                yield attempt

    def _plans(self) -> Iterator[Plan]:
        """Most proofs turn on one occurrence, and a few on two. The goal says where to start."""
        spans = [*reversed(self._spans), (ZERO, ZERO)]
        if self._maxima:
            yield from (((), (0, ())), ((), (0, ("words",))))
            yield from (((span,), (1, ("words",))) for span in spans[:-1])
        match self._goal:
            case Not(ForAll(kind="number")):
                yield (), (0, ("words",))
            case Not(ForAll(kind="index", host=host)) if host is not X:
                yield (), (0, ("words",))
            case ForAll(kind="place", length=length):  # that a word occurs, which may be known
                yield from ((((p, end),), (0, ())) for p, end in spans if end == p + length)
        rounds = (product(combinations(spans, size), [(r, w)]) for size, r, w in STRATEGIES)
        yield from filter(None, chain(*zip_longest(*rounds)))

    def _witness(self, formula: ForAll) -> Formula:
        witness = self._known.fresh_int()
        if formula.kind == "hint":
            return formula.body(witness)
        if formula.kind == "member":
            self._members.append(witness)
        elif formula.kind == "number":
            self._numbers.append((formula.name, witness))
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
            self._letters += [witness] * (formula.length == terms.number(1))
        return formula.body(witness)

    def _rewrite(
        self, formula: Formula, weaken: Callable[[ForAll], Formula], holds: bool = True
    ) -> Formula:
        """Each existential gets its witness, and `weaken` takes each universal."""
        match formula:
            case And(parts):
                return And(tuple(self._rewrite(part, weaken, holds) for part in parts))
            case Not(part):
                return terms.negate(self._rewrite(part, weaken, not holds))
            case ForAll() if holds:
                return weaken(formula)
            case ForAll():
                return self._rewrite(self._witness(formula), weaken, holds)
        return formula

    def _narrow(self, formula: ForAll, in_range: bool = False) -> Formula:
        """Some of its instances. Indices wait until all mismatches are named."""
        if formula.kind == "index":
            return formula
        instances = And(tuple(map(formula.body, self._instances(formula, in_range))))
        return self._rewrite(instances, partial(self._narrow, in_range=formula.kind == "number"))

    def _instances(self, formula: ForAll, in_range: bool) -> list[Int]:
        host, length = formula.host, formula.length
        if formula.kind == "hint":
            self._suggested += formula.suggested
            return []
        if formula.kind == "number":
            return self._numbers_to_try(formula) if "words" in self._extras else []
        if formula.kind == "member":
            return self._members_to_try
        if formula.kind == "letter":
            return self._letters_to_try(host)
        if host is not X and "place" not in self._extras:
            return []
        if "words" in self._extras and not in_range:
            return []
        places = [p - s for p, s in product(self._places(length, self._reach), self._shifts(host))]
        return (
            places if host is X else places + self._offsets + self._mirrored(host.length - length)
        )

    def _at_indices(self, formula: ForAll) -> Formula:
        """After `_narrow`, each quantifier that is left is a universal over indices."""
        host = formula.host
        if "words" in self._extras:
            return _at(formula, self._indices(host))
        if not self._focus or (host is not X and "index" not in self._extras):
            return terms.TRUE
        # The solver instantiates these itself, at every position of X that the problem mentions.
        indices = [Int("j")] if host is X else [Int("j") - s for s in self._shifts(host)]
        return Bool(f"(forall ((j Int)) (! {spell(_at(formula, indices))} :pattern ((X j))))")

    def _indices(self, host: Word) -> list[Int]:
        """Where a related word differs from another, counted from either end."""
        if host is X:
            return [k for word, k in self._mismatches if word is X]
        made_of = _names(host.at(ZERO))
        found = [
            (word.length, k)
            for word, k in self._mismatches
            if word is not X and made_of & _names(word.at(ZERO))
        ]
        from_the_end = [k + host.length - size for size, k in found if size != host.length]
        return [k for _, k in found] + from_the_end + self._suggested

    def _numbers_to_try(self, formula: ForAll) -> list[Int]:
        """The first of the range, those that went by the same name, and the loop's own."""
        named = [value for name, value in self._numbers if name == formula.name]
        others = [value for value in named if value + 1 not in formula.suggested]
        return [*formula.suggested, *others, *self._known.counters]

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
        shifted = [k - 1 for k in self._letters] + [ZERO, host.length - 1]
        return self._letters + shifted * ("index" in self._extras)

    def _mirrored(self, last: Int) -> list[Int]:
        return [last - k for k in self._offsets] if "mirror" in self._extras else []

    def _shifts(self, host: Word) -> list[Int]:
        """Facts about a word other than X are tried as if it lay at each known place."""
        return [ZERO] if host is X else self._places(host.length, min(self._reach, 1))

    def _hints(self) -> list[str]:
        positions = [p for start, end in self._focus for p in (start, end - 2, end - 1, end)]
        positions += [
            p + k for host, k in self._mismatches if host is not X for p in self._shifts(host)
        ]
        if "mirror" in self._extras:
            positions += [host.length - 1 - k for host, k in self._mismatches]
        return [f"(assert (mention {X.at(position)}))" for position in positions]

    def _laws(self, lines: list[str]) -> list[str]:
        thorough, text = "arithmetic" in self._extras, "".join(lines)
        products = [(a, b) for a, b in self._known.products if f"(times {a.text} {b.text})" in text]
        found = laws.of_bit_lengths(self._known.bit_lengths, thorough)
        return found + laws.of_products(products) if thorough else found


def _relevant_maxima(known: Knowledge) -> list[Maximum]:
    """Their definitions are long, so a goal gets only those of the maxima that it names."""
    named = _names(spell(known.facts[-1])) if known.maxima else set()
    return [maximum for maximum in known.maxima.values() if maximum.value.text in named]


def _names(text: str) -> set[str]:
    return set(re.findall(r"v\d+", text))


def _at(formula: ForAll, indices: list[Int]) -> Formula:
    bodies = tuple(map(formula.body, dict.fromkeys(indices)))
    assert all(isinstance(body, Bool) for body in bodies), "no witness may depend on an index"
    return And(bodies)


def _assertions(formula: Formula) -> list[str]:
    """Each instance stands alone, so that z3 can tell cvc5 which ones matter."""
    if isinstance(formula, And):
        return [line for part in formula.parts for line in _assertions(part)]
    return [spell(formula)]
