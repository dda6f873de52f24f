"""The long runs. Each says for itself which function its name must run, and with what.

A name of the catalog that has no run here gets default ones.
"""

from collections.abc import Callable, Iterator
from functools import partial
from random import Random
from string import ascii_lowercase
from typing import NamedTuple

from strecon import Basic, DoubleSeed, TwoEnds
from strecon.core.coins import SeededCoins
from strecon.library.catalog import CATALOG, NAMES, Algorithm, name_of
from strecon.library.plans import Plan
from strecon.paper.symbols import log2, random_word
from strecon.reports.families import member

N = 200_000
BITS, DNA, MANY = "01", "ACGT", ascii_lowercase
RUN, RECONSTRUCT, OLD_JOURNAL = "strecon run", "reconstruct", "an old journal"


class Case(NamedTuple):
    entry: str
    algorithm: Algorithm
    hidden: Callable[[], str]
    function: str
    arguments: dict[str, object]
    alphabet: str = BITS
    length_known: bool = True
    seed: int = 0
    exit: str | None = None


def family(name: str, n: int = N) -> Callable[[], str]:
    return partial(member, name, n, 1)


def letters(alphabet: str, n: int = N) -> str:
    """Beyond two letters the first are the likeliest, so that a symbol takes few queries."""
    weights = [0.2**rank + 0.001 if len(alphabet) > 2 else 1 for rank in range(len(alphabet))]
    return "".join(Random(1).choices(alphabet, weights, k=n))


def repeats(alphabet: str) -> str:
    """Copies of a unit with a few letters redrawn, between two flanks that repeat nothing."""
    rng, text = Random(1), letters(alphabet, 2171)
    copies = list((text[2000:] * (N // 171 + 1))[: N - 2000])
    for place in rng.sample(range(len(copies)), 12):
        copies[place] = rng.choice(alphabet)
    return text[:1000] + "".join(copies) + text[1000:2000]


def planted(name: str, piece: str, place: int) -> Callable[[], str]:
    def hidden() -> str:
        text = family(name)()
        return text[:place] + piece + text[place + len(piece) :]

    return hidden


def _double_seed(
    hidden: Callable[[], str], exit: str, seed: int = 0, c2: int = 0, percent: int = 1
) -> Case:
    choice, q = DoubleSeed(0, c2, percent / 100), N * percent // 100
    return Case(
        RUN, choice, hidden, "double_seed", {"c1": 0, "c2": c2, "q": q}, seed=seed, exit=exit
    )


def _two_ends(name: str, exit: str, threshold: int, seed: int = 0) -> Case:
    free = {"threshold": threshold, "samples": 8, "bets": 16, "long_bet": 24, "margin": 4}
    return Case(RUN, TwoEnds(**free), family(name), "two_ends", dict(free), seed=seed, exit=exit)


def _worst_case(entry: str, hidden: Callable[[], str], alphabet: str) -> Case:
    """It tries the first letter last, so the likeliest comes second."""
    order = alphabet if alphabet == BITS else alphabet[-1] + alphabet[:-1]
    return Case(entry, "worst-case", hidden, "worst_case", {"alphabet": order}, order)


def _released(function: str, hidden: Callable[[], str], alphabet: str) -> Case:
    arguments: dict[str, object] = {"alphabet": alphabet}
    length_known = function == "known_length"
    return Case(OLD_JOURNAL, "adaptive", hidden, function, arguments, alphabet, length_known)


def _predictive(
    entry: str, hidden: Callable[[], str], alphabet: str, length_known: bool, known: str = ""
) -> Case:
    symbols = BITS if len(alphabet) == 2 else alphabet
    arguments = {"alphabet": symbols, "known": known, "length_known": length_known}
    return Case(entry, "adaptive", hidden, "predictive", arguments, alphabet, length_known)


def _sifting(entry: str, hidden: Callable[[], str], alphabet: str, known: str, new: str) -> Case:
    """`new` holds the letters of the fragment that the alphabet lacks."""
    arguments = {"alphabet": alphabet + new, "known": known, "unexpected": new}
    return Case(entry, "adaptive", hidden, "sifting", arguments | {"length_known": True}, alphabet)


def _evenly(alphabet: str) -> str:
    """A prefix, and then a long random unit over and over."""
    return "ID-" + ("".join(Random(1).choices(alphabet, k=20_000)) * (N // 20_000))[: N - 3]


def _basic() -> Case:
    """This S is long, which leaves fewer queries."""
    s, t = "01101" * 36_000, "0" * 30
    return Case(RECONSTRUCT, Basic(s, t), planted("random", s, 10_000), "basic", {"s": s, "t": t})


PROBE = random_word(SeededCoins(0), log2(N) + 8)
LONE_ZEROS = "1000001"  # the one longest run, which puts DoubleSeed's first seed where we want it

CASES = {
    "average-case/random": Case(RECONSTRUCT, "average-case", family("random"), "average_case", {}),
    "average-case/fibonacci": Case(RUN, "average-case", family("fibonacci"), "average_case", {}),
    "basic/repeat-in-random": _basic(),
    "basic/random": Case(
        RECONSTRUCT, Basic("01", "0" * 30), family("random"), "basic", {"s": "01", "t": "0" * 30}
    ),
    "optimal/small": Case(RUN, "optimal", family("random", 9), "optimal", {}),
    "double-seed/easy-long-zeros": _double_seed(
        planted("random", "0" * 20, N // 2), "easy-long-zeros"
    )._replace(entry=RECONSTRUCT, algorithm="double-seed"),
    "double-seed/easy-cheap-seed": _double_seed(family("fibonacci"), "easy-cheap-seed", c2=8),
    "double-seed/easy-long-ones": _double_seed(
        planted("periodic", "1" * 40, N // 2), "easy-long-ones"
    ),
    "double-seed/basic": _double_seed(planted("periodic", LONE_ZEROS, N // 2), "basic", percent=5),
    # Here the second seed is longer than ℓ, because of what I holds far back.
    "double-seed/second-seed": _double_seed(
        planted("shortest-runs", LONE_ZEROS, N // 2), "second-seed", seed=1, percent=40
    ),
    "double-seed/exception": _double_seed(
        planted("periodic", LONE_ZEROS, N - 100), "exception", percent=5
    ),
    "double-seed/exception-second-seed": _double_seed(
        planted("short-runs", LONE_ZEROS, N - 100), "exception-second-seed", percent=40
    ),
    "two-ends/basic": Case(
        RECONSTRUCT,
        "two-ends",
        family("random"),
        "two_ends",
        {"threshold": 2**48, "samples": -1, "bets": -1, "long_bet": -1, "margin": -1},
        exit="basic",
    ),
    "two-ends/read-right": _two_ends("periodic", "read-right", 4),
    "two-ends/read-left": _two_ends("square-root-windows", "read-left", 4),
    "two-ends/second-seed-left": _two_ends("de-bruijn-windows", "second-seed-left", 0),
    "two-ends/second-seed-right": _two_ends("de-bruijn-windows", "second-seed-right", 0, seed=1),
    "random-probe/random": Case(RECONSTRUCT, "random-probe", family("random"), "random_probe", {}),
    "random-probe/unlucky": Case(
        RUN, "random-probe", planted("periodic", PROBE, N // 2), "random_probe", {}
    ),
    "worst-case/long-runs": _worst_case(RUN, family("long-runs"), BITS),
    "worst-case/dna": _worst_case(RUN, partial(letters, DNA), DNA),
    "worst-case/many-letters": _worst_case(RUN, partial(repeats, MANY), MANY),
    "worst-case/one-letter": _worst_case(RECONSTRUCT, lambda: "a" * N, "a"),
    "adaptive/random": Case(RUN, "adaptive", partial(letters, "ba"), "adaptive", {}, "ba"),
    "adaptive/repeats": Case(RECONSTRUCT, "adaptive", partial(repeats, "ba"), "adaptive", {}, "ba"),
    "predictive/dna": _predictive(RUN, partial(letters, DNA), DNA, True),
    "predictive/two-letters": _predictive(RUN, partial(repeats, "ba"), "ba", False),
    "predictive/many-letters": _predictive(
        OLD_JOURNAL, partial(repeats, MANY), MANY, False, letters(MANY, 2171)[1500:1530]
    ),
    "predictive/one-letter": _predictive(RUN, lambda: "a" * N, "a", False),
    "sifting/many-letters": _sifting(RUN, partial(repeats, MANY), MANY, "", ""),
    "sifting/prefix": _sifting(RECONSTRUCT, partial(_evenly, MANY[:12]), MANY[:12], "ID-", "ID-"),
    "known_length/dna": _released("known_length", partial(letters, DNA), DNA),
    "unknown_length/repeats": _released("unknown_length", partial(repeats, BITS), BITS),
}


def _defaults(name: str) -> Iterator[tuple[str, Case]]:
    entry = CATALOG[name]
    runs = {
        "random": (RECONSTRUCT, family("random"), BITS),
        "periodic": (RUN, family("periodic"), BITS),
    }
    for title, alphabet in {"one-letter": "a", "dna": DNA, "many-letters": MANY}.items():
        if entry.any_alphabet:
            runs[title] = RECONSTRUCT, partial(repeats, alphabet), alphabet
    for title, (way, hidden, alphabet) in runs.items():
        rare = title == "dna"  # this run also tries an unknown length and a fragment
        known = letters(DNA, 9) if rare and entry.takes("known") else ""
        plan = Plan(None if rare and entry.any_length else N, name, alphabet=alphabet, known=known)
        case = Case(way, name, hidden, plan.procedure, plan.arguments(), alphabet, bool(plan.n))
        yield f"{name}/{title}", case


LISTED = {name_of(case.algorithm) for case in CASES.values()}
CASES |= dict(case for name in NAMES if name not in LISTED for case in _defaults(name))
