"""A line for each query, so that a student can follow a small run."""

from collections.abc import Callable

from strecon.core.words import Word
from strecon.library.catalog import BITS
from strecon.library.plans import Plan
from strecon.library.runs import abbreviate
from strecon.paper.symbols import flip


class Tracer:
    """A watcher that prints each query, its answer, and the longest part known to occur."""

    def __init__(self, plan: Plan, n: int, emit: Callable[[str], None]) -> None:
        self._plan = plan
        self._emit = emit
        self._width = min(max(n + 4, 7), 60)
        self._count = 0
        self._known = ""
        self._phase = ""
        self._at_right_end = False
        emit(f"{'#':>5}  {'query':<{self._width}}  answer  known")

    def __call__(self, word: Word, answer: bool, phase: str) -> None:
        query = str(word)
        if phase != self._phase:
            self._at_right_end |= self._phase == "find the right end"
            self._phase = phase
            self._emit(f"{phase}:")
        if answer and len(query) >= len(self._known):
            self._known = query
        elif self._plan.symbols == BITS and self._implies_other_bit(query):
            self._known = flip(query[0]) + self._known
        self._count += 1
        shown, known = (abbreviate(self._plan.decode(w)) or "(empty)" for w in (query, self._known))
        verdict = "Yes" if answer else "No"
        self._emit(f"{self._count:>5}  {shown:<{self._width}}  {verdict:<6}  {known}")

    def _implies_other_bit(self, refused: str) -> bool:
        """Left of a known part that is too short and ends the string, a No settles a bit."""
        room = self._plan.n is not None and len(self._known) < self._plan.n
        return (
            room
            and self._at_right_end
            and self._phase == "extend left"
            and (refused[1:] == self._known)
        )
