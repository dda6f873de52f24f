"""The exact search for a decision tree with the least worst-case number of queries."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache
from heapq import heappop, heappush
from itertools import compress, count, product
from typing import NamedTuple, TypeAlias

from strecon.errors import InputError

MAX_OPTIMAL_N = 20
SPARSE = 64  # a set this many times smaller than its pool moves to a pool of its own


class Question(NamedTuple):
    query: str
    yes: Tree
    no: Tree


Tree: TypeAlias = Question | str  # a leaf is the hidden string


class Strategy(NamedTuple):
    worst_case: int
    tree: Tree


class Pool:
    """Numbered candidate strings, so that a set of them is one integer."""

    def __init__(self, strings: list[str]) -> None:
        self.strings = strings
        self.everything = (1 << len(strings)) - 1
        ones = [int("".join(column)[::-1], 2) for column in zip(*strings, strict=True)]
        self._columns = {"1": ones, "0": [self.everything ^ column for column in ones]}
        self._holders: dict[str, int] = {}

    def holders(self, word: str) -> int:
        """The strings that contain `word`."""
        found = self._holders.get(word)
        if found is None:
            found = 0
            for start in range(len(self.strings[0]) - len(word) + 1):
                here = self.everything
                for place, symbol in enumerate(word, start):
                    here &= self._columns[symbol][place]
                    if not here:
                        break
                found |= here
            self._holders[word] = found
        return found

    def members(self, candidates: int) -> list[str]:
        return list(compress(self.strings, map("1".__eq__, bin(candidates)[:1:-1])))


def _splits(pool: Pool, candidates: int, room: int) -> Iterator[tuple[str, int]]:
    """Every distinct split with at most `room` strings a side, the most even first."""
    size = candidates.bit_count()
    # A longer word has fewer holders, so a word's key bounds those of all its extensions.
    queue = [(-1, "", candidates, False)]
    tried = {0, candidates}
    while queue:
        imbalance, word, yes, expanded = heappop(queue)
        if imbalance > 2 * room - size:
            return
        surplus = 2 * yes.bit_count() - size
        if not expanded:
            for longer in (word + "0", word + "1"):
                if held := pool.holders(longer) & yes:
                    heappush(queue, (max(size - 2 * held.bit_count(), -1), longer, held, False))
        if imbalance < abs(surplus):
            heappush(queue, (abs(surplus), word, yes, True))
        elif yes not in tried:
            tried.add(yes)
            yield word, yes


def _solve(pool: Pool, candidates: int, depth: int) -> Tree | None:
    """A tree of at most this depth that tells the candidates apart, if there is one."""
    size = candidates.bit_count()
    if size == 1:
        return pool.strings[candidates.bit_length() - 1]
    if size > SPARSE and size * SPARSE < len(pool.strings):
        pool = Pool(pool.members(candidates))
        candidates = pool.everything
    for query, holders in _splits(pool, candidates, 2 ** (depth - 1)):
        yes = _solve(pool, holders, depth - 1)
        no = None if yes is None else _solve(pool, candidates ^ holders, depth - 1)
        if yes is not None and no is not None:
            return Question(query, yes, no)
    return None


def check_optimal_n(n: int) -> None:
    if not 0 <= n <= MAX_OPTIMAL_N:
        raise InputError(
            f"the optimum is computed for n from 0 to {MAX_OPTIMAL_N}, not {n}: "
            "beyond that the search takes more than ten minutes"
        )


@cache
def best_strategy(n: int) -> Strategy:
    """Try the depths from the lower bound n upward; each failure is an exhaustive refutation."""
    check_optimal_n(n)
    pool = Pool(["".join(bits) for bits in product("01", repeat=n)])
    trees = ((depth, _solve(pool, pool.everything, depth)) for depth in count(n))
    return next(Strategy(depth, tree) for depth, tree in trees if tree is not None)
