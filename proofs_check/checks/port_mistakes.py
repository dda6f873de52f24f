"""Slips that a port can make and still find the string. Some vector must catch each."""

import inspect
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from importlib import import_module
from operator import attrgetter
from types import CodeType
from typing import NamedTuple

from proofs_check.trials.patches import Patch


class Mistake(NamedTuple):
    procedures: tuple[str, ...]  # whose vectors can show it
    place: str  # "module:function" under strecon; a method has its class before it
    old: str
    new: str

    @contextmanager
    def made(self) -> Iterator[None]:
        module, _, name = f"strecon.{self.place}".partition(":")
        function = inspect.unwrap(attrgetter(name)(import_module(module)))
        original = function.__code__
        function.__code__ = _compile(Patch(module, self.old, self.new), name)
        try:
            yield
        finally:
            function.__code__ = original


@cache
def _compile(patch: Patch, name: str) -> CodeType:
    code = compile(patch.source(), "<variant>", "exec")
    for part in name.split("."):
        code = next(c for c in code.co_consts if isinstance(c, CodeType) and c.co_name == part)
    return code


DOUBLE_SEED, ADAPTIVE, PREDICTING = ("double_seed",), ("adaptive",), ("predictive", "sifting")
WORST_CASE, RANDOM_PROBE, SIFTING = ("worst_case",), ("random_probe",), ("sifting",)
LIMITED = ("unknown_length", "predictive"), "beyond.letter_by_letter:grow_both_ways"
RATE = DOUBLE_SEED, "paper.double_seed:double_seed", "/ (2 * q)"
Q = DOUBLE_SEED, "library.parameters:share_of", "-(-Fraction(str(fraction)) * n // 1)"
REPEATS = "beyond.advisers.repeats:Repeats"
WINDOW = ADAPTIVE, f"{REPEATS}._catch_up", "(1 << self._width) - 1"
PREDICTOR, COPIES = "beyond.advisers.predictor:Predictor", "beyond.advisers.copies:Copies"
CONTEXTS = "beyond.advisers.contexts:Contexts"


def _in_two_ends(function: str, old: str, new: str) -> Mistake:
    return Mistake(("two_ends",), f"beyond.{function}", old, new)


def _in_sifter(method: str, old: str, new: str) -> Mistake:
    return Mistake(SIFTING, f"beyond.advisers.sifter:Sifter.{method}", old, new)


MOVES, FORESIGHT = "two_ends_moves:", "advisers.foresight:"

MISTAKES = {
    "never-too-long": Mistake(*LIMITED, "if len(s) == oracle.n > 0:", "if False:"),
    "shifts-one-way": Mistake(*LIMITED, "back != s and oracle.query(back)", "False"),
    "rate-by-integer-division": Mistake(*RATE, "// (2 * q)"),
    "rate-doubled": Mistake(*RATE, "/ q"),
    "q-rounded-down": Mistake(*Q, "int(Fraction(str(fraction)) * n)"),
    "q-in-floating-point": Mistake(*Q, "math.ceil(fraction * n)"),
    "width-by-log": Mistake(
        ADAPTIVE, f"{REPEATS}.__init__", "n.bit_length()", "(n - 1).bit_length()"
    ),
    "settle-ignores-winnings": Mistake(
        ADAPTIVE, f"{REPEATS}.settle", "profit < 0 and self._winnings < 0", "profit < 0"
    ),
    "window-of-31-bits": Mistake(*WINDOW, "(1 << min(self._width, 31)) - 1"),
    "window-of-32-bits": Mistake(*WINDOW, "(1 << min(self._width, 32)) - 1"),
    "ties-by-code-point": Mistake(
        ("known_length", "unknown_length"),
        "beyond.advisers.frequencies:Frequencies.order",
        "sorted(self._counts,",
        "sorted(sorted(self._counts),",
    ),
    "score-ties-by-code-point": Mistake(
        PREDICTING, f"{PREDICTOR}.order", "sorted(scores,", "sorted(sorted(scores),"
    ),
    "copies-ignore-winnings": Mistake(
        PREDICTING, f"{COPIES}.settle", "max(profit, self._winnings) < 0", "profit < 0"
    ),
    "copies-never-forgive": Mistake(
        PREDICTING, f"{COPIES}.read", "elif self.period():", "elif False:"
    ),
    "contexts-too-short": Mistake(PREDICTING, f"{CONTEXTS}.read", "[-DEPTH:]", "[1 - DEPTH :]"),
    "needed-survives-the-turn": Mistake(
        PREDICTING,
        f"{PREDICTOR}.turn",
        "self._copies = Copies(self._digits(RARE - 1))",
        "old, self._copies = vars(self).get('_copies'), Copies(self._digits(RARE - 1)); "
        "self._copies._needed = (old or self._copies)._needed",
    ),
    "share-in-floating-point": Mistake(PREDICTING, f"{CONTEXTS}.scores", "mass // (", "mass / ("),
    "nos-dropped-at-the-turn": Mistake(
        SIFTING, "core.oracles:Oracle.ruled_out", 'self._never_before.get(end[:size], "")', "''"
    ),
    "short-words-on-credit": Mistake(
        SIFTING, "beyond.letter_by_letter:try_letter", "(savings > 0 or size >= len(s))", "True"
    ),
    "debts-not-mirrored": _in_sifter("turn", "word[:0:-1], word[0]", "word[:-1], word[-1]"),
    "surprise-reset": _in_sifter("turn", "if not leftward:", "if True:"),
    "surprise-unbounded": _in_sifter("note", "- 9, -100)", "- 9, -(10**9))"),
    "debts-never-paid": _in_sifter("note", '.replace(letter, "")', ""),
    "balance-ignored": _in_sifter("reach", " and self._balance[len(context)] > -self._base", ""),
    "spare-not-halved": _in_sifter("_spare", "guess // 2 if", "guess if"),
    "second-letter-not-sifted": _in_sifter("_scores_with_debts", " or read == 1", ""),
    "unexpected-always-last": _in_sifter("_scores", "if left >= 0:", "if True:"),
    "sorts-the-alphabet": Mistake(
        WORST_CASE,
        "beyond.worst_case:worst_case",
        "if len(alphabet) == 1:",
        'if len(alphabet := "".join(sorted(alphabet))) == 1:',
    ),
    "long-run-too-long": Mistake(
        WORST_CASE, "beyond.worst_case:worst_case", "long_run(oracle.n)", "long_run(oracle.n + 1)"
    ),
    "patience-never-falls": Mistake(
        WORST_CASE, "beyond.worst_case:grow_run", "guess, patience - 1", "guess, patience"
    ),
    "probe-by-bits": Mistake(
        RANDOM_PROBE,
        "beyond.random_probe:random_probe",
        "min(log2(oracle.n) + 8",
        "min(oracle.n.bit_length() + 8",
    ),
    "asks-an-overlong-probe": Mistake(
        RANDOM_PROBE, "beyond.random_probe:random_probe", "len(probe) <= oracle.n and ", ""
    ),
    "threshold-excluded": _in_two_ends("two_ends:two_ends", "k < threshold", "k <= threshold"),
    "third-rounded-down": _in_two_ends("two_ends:find_first_end", "(oracle.n + 2)", "oracle.n"),
    "bets-overlap": _in_two_ends("two_ends:read_the_rest", "- 1, h + 2", "- 1, h + 1"),
    "draw-favours-the-top": _in_two_ends(MOVES + "draw", "(high - low) //", "(high - low + 1) //"),
    "t-not-mirrored": _in_two_ends(MOVES + "grow", "mirrored(t, leftward)", "t"),
    "reach-too-short": _in_two_ends(MOVES + "try_sample", "range(reach)", "range(reach - 1)"),
    "tied-vote-for-0": _in_two_ends(FORESIGHT + "Voters.guess", ">= len(self", "> len(self"),
    "losers-vote-again": _in_two_ends(FORESIGHT + "Voters.guess", " if text[end] == text[-1]", ""),
}
