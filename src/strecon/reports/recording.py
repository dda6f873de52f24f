"""Keeping a run's queries for a picture: all of a short run, and a sample of a long one."""

from __future__ import annotations

from collections import defaultdict, deque
from dataclasses import dataclass

from strecon.core.words import Word

MAX_ROWS = 150  # a run with more queries is thinned
SAMPLE = 40  # then each phase keeps at most so many, evenly spaced,
ENDING = 24  # and its last ones, which hold the overshoot; a quarter of that on the way left


@dataclass(slots=True)
class Query:
    number: int
    word: Word
    answer: bool
    phase: str
    leftward: bool  # the side on which the known part grows
    last_yes: Query | None  # for a No
    aside: bool  # a refused sample, or a short word between two letters: it grows no known part
    interrupts: Query | None  # the last step, if this query belongs to another phase
    following: Word = ""  # the next word that is no aside


class Sample:
    """Every `stride`-th query of one phase. The stride doubles as the phase goes on."""

    def __init__(self) -> None:
        self.spaced: list[Query] = []
        self.ending: deque[Query] = deque()
        self._count, self._stride = 0, 1

    def add(self, query: Query) -> None:
        if self._count % self._stride == 0:
            self.spaced.append(query)
            if len(self.spaced) > SAMPLE:
                self.spaced, self._stride = self.spaced[::2], 2 * self._stride
        self._count += 1
        self.ending.append(query)
        if len(self.ending) > (ENDING // 4 if query.leftward else ENDING):
            self.ending.popleft()


class Recorder:
    """A watcher that takes constant time a query, since it spells no word out."""

    def __init__(self) -> None:
        self.count = 0
        self._first: list[Query] = []
        self._samples: defaultdict[str, Sample] = defaultdict(Sample)
        self._last: Query | None = None
        self._last_yes: Query | None = None
        self._leftward = False
        self._grown = 0  # the length of the last Yes that grew the first seed
        self._two_seeds = False

    def __call__(self, word: Word, answer: bool, phase: str) -> None:
        self.count += 1
        leftward = "left" in phase or (self._leftward and "right" not in phase)
        turns = phase in ("find the left end", "find the right end")
        self._leftward = leftward != turns  # for a next phase that names no side
        self._two_seeds |= answer and phase == "sample"
        step = phase in ("extend left", "extend right") and not self._two_seeds
        aside = len(word) <= self._grown if step else phase == "sample" and not answer
        last_yes = None if answer else self._last_yes
        interrupts = self._last if self._last and self._last.phase != phase else None
        query = Query(self.count, word, answer, phase, leftward, last_yes, aside, interrupts)
        if not aside:
            if self._last:
                self._last.following = word
            self._last = query
        if answer and not aside:
            self._last_yes = query
            self._grown = len(word) if step else self._grown
        if self.count <= MAX_ROWS:
            self._first.append(query)
        self._samples[phase].add(query)

    def kept(self) -> list[Query]:
        if self.count <= MAX_ROWS:
            return self._first
        samples = self._samples.values()
        by_number = {q.number: q for sample in samples for q in (*sample.spaced, *sample.ending)}
        return [by_number[number] for number in sorted(by_number)]
