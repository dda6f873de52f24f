"""The coins that a judge tosses for a solver."""

from random import Random

SAMPLING_RATES = (0.02, 0.06, 0.15, 0.4, 0.9)


class JudgeCoins:
    """They fall as `script` says, and then by the seed and n alone, so a case can be repeated.

    DoubleSeed samples too seldom to be tested. So `eager` coins are honest about fair tosses
    only, and give the others a chance of their own.
    """

    def __init__(self, seed: int, n: int, script: str, eager: bool) -> None:
        self._rng, self._script = Random(f"strecon judge {seed} {n}"), iter(script)
        self._rate = self._rng.choice(SAMPLING_RATES) if eager else None

    def toss(self, chance: float) -> bool:
        if outcome := next(self._script, ""):
            return outcome == "1"
        if self._rate and 0 < chance < 1 and chance != 0.5:
            chance = self._rate
        return self._rng.random() < chance
