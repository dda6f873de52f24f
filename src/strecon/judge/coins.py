"""The coins that a judge tosses for a solver."""

from random import Random

SAMPLING_RATES = (0.02, 0.06, 0.15, 0.4, 0.9)


class JudgeCoins:
    """They depend on the seed and n alone, so a hidden string is enough to repeat a case.

    DoubleSeed samples too seldom to be tested. So `eager` coins are honest about fair tosses
    only, and give the others a chance of their own.
    """

    def __init__(self, seed: int, n: int, eager: bool = False) -> None:
        self._rng = Random(f"strecon judge {seed} {n}")
        self._rate = self._rng.choice(SAMPLING_RATES) if eager else None

    def toss(self, chance: float) -> bool:
        if self._rate and 0 < chance < 1 and chance != 0.5:
            chance = self._rate
        return self._rng.random() < chance
