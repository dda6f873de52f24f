"""The adviser of `known_length` and `unknown_length`."""

from strecon.beyond.advisers import Adviser
from strecon.beyond.advisers.guard import guarded
from strecon.core.coins import Coins
from strecon.core.words import Word


@guarded
class Frequencies(Adviser):
    """The most frequent letter first, and no bets."""

    def __init__(self, coins: Coins, letters: str) -> None:
        self._coins = coins
        self._counts = dict.fromkeys(letters, 0)

    def order(self, guess: Word) -> str:
        letters = sorted(self._counts, key=self._counts.__getitem__, reverse=True)
        # So that no string makes long runs of assumptions.
        if len(letters) > 1 and self._coins.toss(0.5):
            letters[-2:] = letters[-1], letters[-2]
        return "".join(letters)

    def note(self, letter: str) -> None:
        self._counts[letter] += 1

    def patience(self, s: Word) -> int:
        return len(s).bit_length()
