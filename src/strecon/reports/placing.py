"""Where in the hidden string each query lies, and how many symbols are known after it.

A word may occur in several places, and a refused word in none. So a Yes is put where the later
queries take it, and a No against the known part that it tries to extend.
"""

from bisect import bisect_left
from collections.abc import Iterator
from typing import NamedTuple

from strecon.reports.recording import Query

MEETING = "the seeds meet"


class Span(NamedTuple):
    start: int
    end: int

    def holds(self, other: "Span") -> bool:
        return self.start <= other.start and other.end <= self.end


class Row(NamedTuple):
    query: Query
    span: Span  # a No may reach past either end of the string
    failure: int | None  # for a No, the place of its first wrong symbol
    before: list[Span]  # what was known before it
    known: int  # symbols that a Yes has confirmed, or that are rightly assumed after a No
    note: str = ""


def place(queries: list[Query], hidden: str) -> list[Row]:
    """A row for each query. They may be a sample of the run."""
    context = {q.interrupts.number: q.interrupts for q in queries if q.interrupts}
    context |= {q.last_yes.number: q.last_yes for q in [*queries, *context.values()] if q.last_yes}
    shown = {query.number: query for query in queries}
    every = [query for _, query in sorted((context | shown).items())]
    places = _place_yeses(every, hidden)
    rows: list[Row] = []
    strands: list[Span] = []  # the confirmed words that lie in no other, latest first
    known: list[Span] = []
    step = Span(0, 0)  # of the last query that was no aside
    for query in every:
        before, failure = known, None
        if query.answer:
            span = places[query.number]
            if not query.aside:
                others = [strand for strand in strands if not span.holds(strand)]
                strands, known = [span, *others], _merge(known, span)
        else:
            upcoming = next((at for number, at in places.items() if number > query.number), None)
            near = [step] if query.aside else known
            span, failure, assumed = _place_no(query, hidden, strands, near, upcoming)
            known = _merge(known, assumed)
        step = step if query.aside else span
        if query.number in shown:
            size = sum(end - start for start, end in known)
            rows.append(Row(query, span, failure, before, size))
    notes = dict(_landmarks(rows, len(hidden)))
    return [row._replace(note=notes.get(k, "")) for k, row in enumerate(rows)]


def _place_yeses(queries: list[Query], hidden: str) -> dict[int, Span]:
    """Backwards, each word inside the next one that holds it."""
    places: dict[int, Span] = {}
    later = [Span(0, len(hidden))]
    for query in (query for query in reversed(queries) if query.answer):
        word, find = str(query.word), hidden.find
        if query.aside and not query.leftward:
            find = hidden.rfind  # near the end that grows
        start = next(at for span in reversed(later) if (at := find(word, *span)) >= 0)
        places[query.number] = Span(start, start + len(word))
        later += [] if query.aside else [places[query.number]]
    return dict(reversed(places.items()))


def _place_no(
    query: Query, hidden: str, strands: list[Span], known: list[Span], upcoming: Span | None
) -> tuple[Span, int, Span]:
    """The word's place, the place at which it fails, and what the algorithm assumes from it."""
    word = str(query.word)
    for leftward in () if query.aside else (query.leftward, not query.leftward):
        for start, end in strands:
            if (word.endswith if leftward else word.startswith)(hidden[start:end]):
                span, failure = _lay(word, hidden, end if leftward else start, leftward)
                return span, failure, _assumed(query, span, failure, len(hidden), leftward)
    span, failure = _lay(word, hidden, _best_fit(query, hidden, known, upcoming), query.leftward)
    return span, failure, Span(0, 0)


def _best_fit(query: Query, hidden: str, known: list[Span], upcoming: Span | None) -> int:
    """Where most of the word matches: at the next Yes, or near the end that grows, if it can."""
    word, leftward = str(query.word), query.leftward

    def part(length: int) -> str:
        return word[len(word) - length :] if leftward else word[:length]

    match = part(bisect_left(range(len(word)), True, key=lambda k: part(k) not in hidden) - 1)
    if not query.aside and upcoming and hidden.startswith(match, upcoming.start):
        start = upcoming.start
    elif leftward:
        start = hidden.find(match, max(known[0].start, 0) if known else 0)
    else:
        start = hidden.rfind(match, 0, known[-1].end if known else 0)
    if start < 0:
        start = hidden.find(match)
    return start + len(match) if leftward else start


def _lay(word: str, hidden: str, anchor: int, leftward: bool) -> tuple[Span, int]:
    """Lay a refused word from `anchor` outwards, and find where it first fails."""

    def fails(length: int) -> bool:
        if leftward:
            return not hidden.endswith(word[len(word) - length :], 0, anchor)
        return not hidden.startswith(word[:length], anchor)

    matched = bisect_left(range(len(word)), True, key=fails) - 1
    if leftward:
        return Span(anchor - len(word), anchor), anchor - matched - 1
    return Span(anchor, anchor + len(word)), anchor + matched


def _assumed(query: Query, span: Span, failure: int, n: int, leftward: bool) -> Span:
    """A step that fails at its tip settles the rest; and the tip too, unless it is asked again.

    A lost bet of TwoEnds settles nothing, since no search for its wrong symbol follows.
    """
    word, following = str(query.word), str(query.following)
    retreats = following != "" and (word.endswith if leftward else word.startswith)(following)
    at_tip = failure in (span.start if leftward else span.end - 1, -1, n)
    if retreats or not at_tip or not query.phase.startswith(("extend", "bet on a repeat")):
        return Span(0, 0)
    tip = len(following) != len(word)
    if leftward:
        return Span(max(failure + 1 - tip, 0), span.end)
    return Span(span.start, min(failure + tip, n))


def _merge(spans: list[Span], new: Span) -> list[Span]:
    if new.start >= new.end:
        return spans
    apart = [span for span in spans if span.end < new.start or new.end < span.start]
    joined = [new, *(span for span in spans if span not in apart)]
    return sorted([*apart, Span(min(s.start for s in joined), max(s.end for s in joined))])


def _landmarks(rows: list[Row], n: int) -> Iterator[tuple[int, str]]:
    """The seeds and their meeting, the first step past each end, and the best bet."""

    def during(*phases: str) -> list[int]:
        return [k for k, row in enumerate(rows) if row.query.phase.startswith(phases)]

    def symbols(count: int) -> str:
        return f"{count:,} symbol{'s' * (count != 1)}"

    steps, yeses = during("extend", "bet"), [k for k, row in enumerate(rows) if row.query.answer]
    if seeds := [k for k in yeses if steps and k < steps[0]]:
        first = rows[steps[0]].query.word
        seed = max(seeds, key=lambda k: (first.startswith(str(rows[k].query.word)), k))
        yield seed, f"seed: {symbols(len(rows[seed].query.word))}"
    if second := next((k for k in during("sample") if k in yeses), None):
        yield second, f"second seed: {symbols(len(rows[second].query.word))}"
        both = [*rows[second].before, rows[second].span]
        for k in during("extend the second", "find the overlap"):
            if k in yeses and all(map(rows[k].span.holds, both)):
                yield k, MEETING
                break
    for side, beyond in (("right", n), ("left", -1)):
        if past := [k for k in steps if rows[k].failure == beyond]:
            yield past[0], f"past the {side} end"
    gains = [
        (rows[k].known - rows[k - 1].known, k)
        for k in during("bet")
        if k in yeses and rows[k - 1].query.number == rows[k].query.number - 1
    ]
    if gains and (best := max(gains))[0] > 1:
        yield best[1], f"a bet wins {symbols(best[0])}"
