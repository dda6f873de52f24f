"""Playing the runs of `strecon run`, with whatever watches them."""

import sys
from collections.abc import Callable
from contextlib import nullcontext
from itertools import count

from strecon.cli.progress import progress
from strecon.core.index import bytes_needed
from strecon.core.oracles import Watcher
from strecon.core.words import Word
from strecon.errors import InputError
from strecon.files.records import Record
from strecon.library.parameters import DoubleSeed
from strecon.library.plans import Plan
from strecon.library.runs import Result, simulate
from strecon.reports.recording import Recorder
from strecon.reports.results import one_line
from strecon.reports.trace import Tracer

PROGRESS_STEP = 2**13  # queries between updates of the bar; shorter runs show none


def play_runs(
    runs: list[tuple[Record, Plan]], recorder: Recorder | None, emit: Callable[[str], None] | None
) -> list[Result]:
    """Play the runs under one progress bar, or with a trace to `emit`."""
    work = sum(map(_work, runs))
    barred = not emit and work >= PROGRESS_STEP and sys.stderr.isatty()
    results = []
    with progress("recovering", work) if barred else nullcontext() as advance:
        for hidden, plan in runs:
            _check_memory(hidden)
            tracer = emit and Tracer(plan, len(hidden.text), lambda line: emit(one_line(line)))
            meter = advance and Meter(advance)
            results.append(simulate(plan, hidden.text, _together(tracer, meter, recorder)))
            if meter:
                meter.reach(_work((hidden, plan)))
    return results


class Meter:
    """A watcher that moves the bar as the queries grow longer."""

    def __init__(self, advance: Callable[[int], None]) -> None:
        self._advance, self._queries, self._reached = advance, count(1), 0

    def __call__(self, word: Word, answer: bool, phase: str) -> None:
        if next(self._queries) % PROGRESS_STEP == 0:
            self.reach(len(word))

    def reach(self, length: int) -> None:
        self._advance(max(length - self._reached, 0))
        self._reached = max(length, self._reached)


def _work(run: tuple[Record, Plan]) -> int:
    """About the length of the longest query. DoubleSeed may spell out C1 symbols past the end."""
    hidden, plan = run
    return len(hidden.text) + (plan.algorithm.c1 if isinstance(plan.algorithm, DoubleSeed) else 0)


def _together(*watchers: Watcher | None) -> Watcher | None:
    present = [watcher for watcher in watchers if watcher]

    def watch(word: Word, answer: bool, phase: str) -> None:
        for watcher in present:
            watcher(word, answer, phase)

    return watch if present else None


def _check_memory(hidden: Record) -> None:
    """The system would grant an index that does not fit, and then kill us for using it."""
    needed = bytes_needed(hidden.text)
    if needed > 2**30:
        from psutil import swap_memory, virtual_memory

        if needed > virtual_memory().total + swap_memory().total:
            raise InputError(
                f"{len(hidden.text):,} symbols over {len(set(hidden.text)):,} letters need about "
                f"{needed / 2**30:,.0f} GiB of memory; try a shorter string or fewer letters"
            )
