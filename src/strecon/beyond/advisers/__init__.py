"""Advice on what to ask next. It changes the cost of a run, never its result.

An adviser asks no queries, and the algorithms check what it says. So the prover does not read
this package, and its theorems hold for every adviser that returns values of the declared types.
The decorator `guarded` sees to that, and the prover demands it of each class that code creates.
An adviser that inherits from `Adviser` may leave out the methods that have a body here.
"""

from typing import Protocol

from strecon.core.words import Word


class Bettor(Protocol):
    """Advice on repeats. S is the part of the string that is known to occur."""

    def period(self, s: Word) -> int:
        """How far back S holds the symbols that will come next; 0 advises against a bet."""
        return 0

    def settle(self, profit: int) -> None:
        """A bet is over, and has saved so many queries at one query a symbol."""
        return None


class Adviser(Bettor, Protocol):
    """Advice on letters too."""

    def turn(self, s: Word, leftward: bool) -> None:
        """From here on S grows on this side."""
        return None

    def order(self, guess: Word) -> str:
        """The letters, in the order in which to try them next to S and what is assumed there."""

    def reach(self, letter: str) -> int:
        """How many symbols of S's end to ask with this letter first; 0 advises against that."""
        return 0

    def hear(self, answer: bool) -> None:
        """The short word that was last advised got this answer."""
        return None

    def note(self, letter: str) -> None:
        """This letter was confirmed or assumed."""

    def patience(self, s: Word) -> int:
        """After more assumed letters in a row, ask whether the end was passed."""
