"""Every legal input of a procedure, for one hidden string."""

from collections.abc import Callable, Iterator
from itertools import product

from proofs_check.trials.calls import Call
from strecon.reports.families import every_string

Inputs = Callable[[str], Iterator[Call]]

GRID = [*product((2, 4, 6), (2, 3, 4)), (10, 5)]  # q, and ell − d


def strings_up_to(n: int, alphabet: str = "01") -> Iterator[str]:
    return (text for length in range(n + 1) for text in every_string(length, alphabet))


def substrings(x: str) -> list[str]:
    found = {x[start:stop] for stop in range(len(x) + 1) for start in range(stop + 1)}
    return sorted(found, key=lambda word: (len(word), word))


def longest_zero_run(x: str) -> int:
    return max(map(len, x.split("1")))


def basic_inputs(x: str, longest_t: int = 5) -> Iterator[Call]:
    absent = [t for t in strings_up_to(longest_t) if t not in x]
    return (Call("basic", x, {"s": s, "t": t}) for s, t in product(substrings(x), absent))


def second_seed_inputs(x: str) -> Iterator[Call]:
    d = longest_zero_run(x)
    for i in substrings(x):
        if d >= 1 and i.startswith("0" * d + "1") and len(i) >= d + 2:
            for k in range(1, len(i) + 1):
                s = i[len(i) - k : -1] + "10"[int(i[-1])]
                if s in x and s not in i:
                    yield Call("second_seed", x, {"i": i, "s": s, "d": d})


def main_loop_inputs(x: str) -> Iterator[Call]:
    """Any rate between 0 and 1 has the same coin outcomes, so one stands for all."""
    d = longest_zero_run(x)
    for q, more in GRID:
        yield Call("main_loop", x, {"d": d, "q": q, "ell": d + more, "rate": 0.5})


def double_seed_inputs(x: str) -> Iterator[Call]:
    for c1, c2, q in ((0, 0, 1), (0, 0, max(len(x), 1)), (0, 4, 1), (1, 0, 1), (2, 0, 1)):
        yield Call("double_seed", x, {"c1": c1, "c2": c2, "q": q})


def plain_input(name: str, x: str) -> Iterator[Call]:
    yield Call(name, x, {})


def alphabet_inputs(alphabet: str, x: str) -> Iterator[Call]:
    """With the length known, unknown, and unknown but at the limit."""
    yield Call("known_length", x, {"alphabet": alphabet})
    yield Call("unknown_length", x, {"alphabet": alphabet}, limit=2 * len(x) + 8)
    yield Call("unknown_length", x, {"alphabet": alphabet}, limit=len(x))


def predictive_inputs(alphabet: str, x: str) -> Iterator[Call]:
    """As `alphabet_inputs`, from nothing and from a fragment."""
    for known in dict.fromkeys(("", x[1:3])):
        for limit in (None, 2 * len(x) + 8, len(x)):
            arguments = {"alphabet": alphabet, "known": known, "length_known": limit is None}
            yield Call("predictive", x, arguments, limit)
