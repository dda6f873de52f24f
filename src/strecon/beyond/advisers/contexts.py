"""Predicting a letter from the letters that followed the same context before."""

DEPTH = 3
MASS = 2**48  # scores are shares of this, so that ports need integers only


class Contexts:
    """Counts the letters after each context of 0 to DEPTH letters."""

    def __init__(self, letters: str) -> None:
        self._letters = letters
        self._doubt = 1 + 256 // len(letters)  # of few letters, contexts recur by mere chance
        self.counts: dict[str, dict[str, int]] = {"": {}}
        self.latest = [""]  # the contexts of the next letter, longest first

    @property
    def met(self) -> dict[str, int]:
        """How often each letter was read."""
        return self.counts[""]

    def read(self, letter: str) -> None:
        for context in self.latest:
            counts = self.counts.setdefault(context, {})
            counts[letter] = counts.get(letter, 0) + 1
        self.latest = [*(context + letter for context in self.latest[-DEPTH:]), ""]

    def scores(self) -> dict[str, int]:
        """Each context shares out the mass by its counts, and leaves its doubt to shorter ones."""
        scores, mass = dict.fromkeys(self._letters, 0), MASS
        for context in self.latest:
            if counts := self.counts.get(context):
                share = mass // (sum(counts.values()) + self._doubt)
                mass = share * self._doubt
                for letter, count in counts.items():
                    scores[letter] += share * count
        return scores
