"""The adviser of `predictive`."""

from strecon.beyond.advisers.frequencies import Frequencies
from strecon.core.coins import Coins


class Predictor(Frequencies):
    """`limit` is n if the length is known. After a survey, each of the letters occurs."""

    def __init__(
        self, coins: Coins, letters: str, limit: int, length_known: bool, surveyed: bool
    ) -> None:
        super().__init__(coins, letters)
