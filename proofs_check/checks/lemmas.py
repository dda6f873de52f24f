"""Lemmas 3, 5 and 6, step by step. specs/proofs.md says how the steps fit together.

The combinatorial steps leave ℓ and q free. In place of 4·d1 they take each position's own shift,
which covers every d1.
"""

from collections import Counter
from collections.abc import Callable, Iterator
from itertools import combinations, product

from proofs_check.checks.errata import shard_of
from proofs_check.prover import numeric_steps
from proofs_check.runner import claims
from proofs_check.runner.shards import Check, Tally, expect
from proofs_check.runner.statements import proved
from proofs_check.trials.calls import Call, recover
from proofs_check.trials.inputs import longest_zero_run, strings_up_to
from proofs_check.witnesses import wrong_steps
from proofs_check.witnesses.positions import (
    Position,
    breaks_period,
    long_labels,
    parting,
    position,
    positions,
    right_shift,
    seeds,
)
from strecon.core.coins import RecordedCoins
from strecon.core.facts import is_tail, overlap
from strecon.paper.labels import new_left_sibling

LEMMAS = {2: claims.LEMMA_2, 3: claims.LEMMA_3, 5: claims.LEMMA_5, 6: claims.LEMMA_6}
LONGEST = 10
LONGEST_FOR_LEMMA_3 = 12


def checks() -> Iterator[Check]:
    every = f"n <= {LONGEST}, every d1, ell and q"
    beyond_d = f"n <= {LONGEST_FOR_LEMMA_3}, every d1, q and ell > d"
    yield proved(
        "lemmas/2/size-of-ell",
        [claims.LEMMA_2],
        numeric_steps.ell_is_short,
        "inequalities.ell_is_short",
    )

    yield _step(
        3, "breaks-lie-apart", _breaks_lie_apart, f"words to {LONGEST_FOR_LEMMA_3} bits, every ell"
    )
    yield _refuted(3, "printed-count", "C8-bad-positions")
    yield _step(3, "right-overlaps", _right_overlaps, beyond_d)
    yield _step(3, "left-overlaps", _left_overlaps, beyond_d)
    yield proved(
        "lemmas/3/chance", [claims.LEMMA_3], numeric_steps.bad_is_rare, "inequalities.bad_is_rare"
    )

    yield _step(5, "labels-branch", _labels_branch, every)
    yield _refuted(5, "few-long-labels", "C9-many-labels")
    yield _step(5, "lone-labels", _lone_labels, "sliding windows, K = 30 and 33")
    yield _refuted(5, "printed-blocks", "C10-blocks")

    yield _step(6, "overlaps", _overlaps_in_exception, every)
    yield _step(6, "few-long-labels", _mirrored_labels, "erratum C9, mirrored", claims.REFUTED)


def _step(
    lemma: int, name: str, shard: Callable[[], Tally], bound: str, verdict: str = "checked"
) -> Check:
    return Check(f"lemmas/{lemma}/{name}", [LEMMAS[lemma]], bound, [shard], verdict=verdict)


def _refuted(lemma: int, name: str, erratum: str) -> Check:
    bound = f"erratum {erratum.partition('-')[0]}"
    return _step(lemma, name, shard_of(erratum), bound, claims.REFUTED)


def _breaks_lie_apart() -> Tally:
    """Breaks of the periods g and g' are more than ℓ − g − g' apart."""
    tally = Tally()
    for word in (word for word in strings_up_to(LONGEST_FOR_LEMMA_3) if word.startswith("0")):
        for ell in range(2, len(word) - 1):
            tried = product(range(ell, len(word)), range(1, ell))
            breaks = [(b, g) for b, g in tried if breaks_period(word, b, g, ell)]
            for (b, g), (later, other) in combinations(breaks, 2):
                if b < later and g + other < ell:
                    expect(later - b > ell - g - other, f"{word}, ell = {ell}: at {b} and {later}")
                    tally.cases += 1
    return tally


def _double_children() -> Iterator[tuple[str, int, str, int, Position]]:
    """X, d, the longest I0 from each first seed, ℓ, and each double-child position."""
    for x in strings_up_to(LONGEST_FOR_LEMMA_3):
        d = longest_zero_run(x)
        for i0 in (x[p:] for p in seeds(x, d)):
            for ell in range(d + 1, len(i0) + 1):
                yield from ((x, d, i0, ell, at) for at in positions(x, i0, ell) if at.double_child)


def _right_overlaps() -> Tally:
    """With shift g, I0 breaks the period g, or a first seed parts from I0, within g symbols."""
    kinds = Counter[str]()
    for x, d, longest, ell, at in _double_children():
        h, g = len(at.i), right_shift(x, at)
        for q in range(h, len(longest) + 1) if g < len(at.s) else ():
            if breaks_period(longest[:q], h + g - 1, g, ell):
                kinds["break"] += 1
            else:
                near = any(h <= parting(x, p, longest[:q]) < h + g for p in seeds(x, d))
                expect(near, f"X = {x}, I = {at.i}, ell = {ell}, q = {q}")
                kinds["parting"] += 1
    expect(len(kinds) == 2, f"only {list(kinds)} was reached")
    return Tally(kinds.total())


def _left_overlaps() -> Tally:
    """If S shares J symbols with I's start, I ends in 0^(J−1)·1, or an inner seed parts here."""
    kinds = Counter[str]()
    for x, d, i0, ell, at in _double_children():
        shared, h = overlap(x, at.s, at.i), len(at.i)
        case = f"X = {x}, I = {at.i}, ell = {ell}"
        if shared > d:
            inner = i0.startswith("0" * d, h - shared)
            expect(inner and parting(i0, h - shared, i0) == shared - 1, case)
        elif shared:
            expect(at.i.endswith("0" * (shared - 1) + "1"), case)
        kinds.update(["parting" if shared > d else "zeros"] * bool(shared))
    expect(len(kinds) == 2, f"only {list(kinds)} was reached")
    return Tally(kinds.total())


def _labels_branch() -> Tally:
    """A long label ends in a word that branches in I, first at a double-child position."""
    tally = Tally()
    for x in strings_up_to(LONGEST):
        for ell in range(1, len(x)):
            found = positions(x, x, ell)
            for at in (at for at in found if not at.double_child and len(at.s) > ell):
                stem = at.s[1:-1]
                case = f"X = {x}, I = {at.i}, ell = {ell}"
                expect(stem + "0" in at.i and stem + "1" in at.i, case)
                expect(found[x.find(stem) + len(stem) + 1 - ell].double_child, case)
                tally.cases += 1
    return tally


def _lone_labels() -> Tally:
    """Each lone position is single-child, and its label occurs once. So sampling saves nothing."""
    tally = Tally()
    for w, k in ((6, 30), (7, 33)):
        x, d, ell, lone = wrong_steps.sliding_windows(w, k)
        expect(longest_zero_run(x) == d and x.count("0" * d) == 1 and "1" * ell not in x, x)
        for at in (position(x, x[:h], ell) for h in lone):
            once = x.find(at.s[:-1]) == x.rfind(at.s[:-1])
            expect(once and not at.double_child, f"w = {w}, K = {k}: at {len(at.i)}")
            tally.cases += 1
    x, d, ell, lone = wrong_steps.sliding_windows(6, 30)
    call = Call("main_loop", x, {"d": d, "q": lone[-1] + 1, "ell": ell, "rate": 0.25})
    run = recover(call, RecordedCoins([h in lone for h in range(ell, len(x))]))
    expect(run.oracle.queries == len(x) + 2 + len(lone), f"{run.oracle.queries} queries")
    return tally


def _overlaps_in_exception() -> Tally:
    """There I occurs once, so every overlap comes from a break: the printed count holds."""
    tally = Tally()
    for x in strings_up_to(LONGEST):
        for i in (x[p:] for p in range(1, len(x)) if is_tail(x, x[p:])):
            for ell in range(1, len(i) + 1):
                s = new_left_sibling(i, ell)
                if s in x and (shared := overlap(x, s, i)):
                    g = len(s) - shared
                    expect(breaks_period(x[::-1], len(i) + g - 1, g, ell), f"X = {x}, I = {i}")
                    tally.cases += 1
    return tally


def _mirrored_labels() -> Tally:
    x, ell = wrong_steps.MANY_LABELS[::-1], 4
    asked = [(x[-h:], new_left_sibling(x[-h:], ell)) for h in range(ell, len(x) + 1)]
    found = [Position(i[::-1], s[::-1], s in x) for i, s in asked]
    expect(len(long_labels(found, ell)) > 2 * sum(at.double_child for at in found), "it holds")
    return Tally(1)
