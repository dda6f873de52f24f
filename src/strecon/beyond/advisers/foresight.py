"""The advisers of TwoEnds. They read I in the order of its growth, and search it at C's speed."""

from bisect import bisect_left
from heapq import heappop, heappush

from strecon.beyond.advisers.guard import guarded
from strecon.core.words import Word


@guarded
class Voters:
    """The listing's `guess`: the earlier occurrences of I's longest repeated suffix v vote."""

    def __init__(self, i: Word, leftward: bool) -> None:
        self._text = text = bytearray(str(i)[:: -1 if leftward else 1], "ascii")
        last = len(text) - 1
        v = text[bisect_left(range(len(text)), True, key=lambda s: _copy_of(text, s) >= 0) :]
        self._ends: list[int] = []  # of the occurrences
        start = text.find(v, 0, last) if text else -1
        while start >= 0:
            gap = start + len(v) - self._ends[-1] if self._ends else 0
            self._ends.append(start + len(v))
            # Where occurrences overlap, searching for each anew would take quadratic time.
            again = 0 < gap <= len(v) and text.startswith(v[-gap:], self._ends[-1], last)
            start = start + gap if again else text.find(v, start + 1, last)

    def guess(self) -> bool:
        """Whether a 1 comes after I and the guesses so far. Those who voted for it vote again."""
        text = self._text
        one = 2 * sum(text[end] == ord("1") for end in self._ends) >= len(self._ends)
        text += b"1" if one else b"0"
        self._ends = [end + 1 for end in self._ends if text[end] == text[-1]]
        return one


@guarded
class Picks:
    """The unused picks. Pick s is due once P[s:] does not start before s, so the least is first."""

    def __init__(self, leftward: bool) -> None:
        self._leftward = leftward
        self._unused: list[int] = []
        self._p = bytearray()
        self._copy = -1  # where the least pick's P[s:] first starts, if it has been searched for

    def add(self, s: int) -> None:
        heappush(self._unused, s)

    def is_due(self, i: Word, h: int) -> bool:
        """P is the first h symbols of I. From one call to the next, h grows by at most 1."""
        if not self._unused or (s := self._unused[0]) >= h:
            return False
        p = self._p
        news = i[len(i) - h : len(i) - len(p)][::-1] if self._leftward else i[len(p) : h]
        p += news.encode()
        if self._copy < 0 or p[self._copy + h - 1 - s] != p[-1]:
            self._copy = _copy_of(p, s, self._copy + 1)
        return self._copy < 0

    def use(self) -> int:
        return heappop(self._unused)

    def repeat_end(self, s: int) -> int:
        """Where u ends in P: the longest prefix of P[s:] that starts before s."""
        p = self._p
        return bisect_left(range(len(p)), True, s, key=lambda last: _copy_of(p[: last + 1], s) < 0)


def _copy_of(text: bytearray, s: int, first: int = 0) -> int:
    """Where text[s:] starts before s, from `first` on; or −1."""
    return text.find(text[s:], first, len(text) - 1)
