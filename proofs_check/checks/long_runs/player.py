"""Plays one case as a user would, in a process of its own that has contracts off.

It reads the hidden string from standard input, and prints two lines of JSON: what the entry point
reported, and what was seen to happen.
"""

import gc
import json
import resource
import sys
from collections import defaultdict
from collections.abc import Callable
from dataclasses import asdict
from hashlib import sha256
from pathlib import Path
from types import FrameType
from typing import Any
from zlib import crc32

from proofs_check.checks.long_runs.cases import CASES, OLD_JOURNAL, RECONSTRUCT, RUN, Case
from strecon import DoubleSeed, reconstruct
from strecon.core import contracts
from strecon.core.words import Word
from strecon.library.plans import Plan
from strecon.library.runs import simulate

CPU_SECONDS = 120  # of processor time; a run that needs more is not linear, or does not end
WINDOW = 32
SPELT_OUT = 256  # of long queries, one in so many counts by its letters; the others by length


class Search:
    """`word in text`, but it tries only the places where the word's rarer end occurs."""

    def __init__(self, text: str) -> None:
        self._text = text
        self._places: dict[str, list[int]] = defaultdict(list)
        for place in range(len(text) - WINDOW + 1):
            self._places[text[place : place + WINDOW]].append(place)

    def __call__(self, word: str) -> bool:
        if len(word) < WINDOW:
            return word in self._text
        heads, tails = self._places.get(word[:WINDOW], ()), self._places.get(word[-WINDOW:], ())
        places, back = (heads, 0) if len(heads) <= len(tails) else (tails, len(word) - WINDOW)
        return any(p >= back and self._text.startswith(word, p - back) for p in places)


class Witness:
    """Notes the first function of the algorithms that is given the oracle, and then the run."""

    def __init__(self) -> None:
        self._call: dict[str, object] = {}
        self._answers: list[object] = []
        self._drawn: list[bool] = []

    def on_event(self, frame: FrameType, event: str, argument: object) -> None:
        module = frame.f_globals.get("__name__", "")
        if event != "call" or not module.startswith(("strecon.paper.", "strecon.beyond.")):
            return
        given = dict(frame.f_locals)
        if oracle := given.pop("oracle", None):
            sys.setprofile(None)
            oracle.watcher = self._note
            if coins := given.pop("coins", None):
                coins.toss = self._noting(coins.toss)
            function = f"{module}.{frame.f_code.co_name}"
            self._call = {"function": function, "arguments": given, "limit": oracle.n}
            self._call["asked_before"] = oracle.queries

    def _note(self, word: Word, answer: bool, phase: str) -> None:
        size = len(word)
        whole = size < WINDOW or len(self._answers) % SPELT_OUT == 0
        self._answers.append(
            [crc32(str(word).encode()), answer, phase] if whole else 2 * size + answer
        )

    def _noting(self, toss: Callable[[float], bool]) -> Callable[[float], bool]:
        def noted(chance: float) -> bool:
            outcome = toss(chance)
            if chance == 0.5:
                self._drawn.append(outcome)
            return outcome

        return noted

    def report(self) -> dict[str, object]:
        return self._call | {
            "contracts": contracts.ENABLED,
            "cost": len(self._answers),
            "drawn": "".join("01"[outcome] for outcome in self._drawn),
            "sha256": sha256(json.dumps(self._answers).encode()).hexdigest(),
        }


def _by_command(case: Case, watch: Callable[[], None]) -> None:
    import strecon.cli.app  # noqa: F401  (before the watch, which would slow it down)
    from strecon.__main__ import main

    options: dict[str, Any] = {"seed": case.seed, "alphabet": case.alphabet}
    choice = case.algorithm
    options |= asdict(choice) if isinstance(choice, DoubleSeed) else {"algorithm": choice}
    sys.argv = ["strecon", "run", "-", "--json", *(f"--{k}={v}" for k, v in options.items())]
    sys.argv += ["--unknown-length"] * (not case.length_known)
    watch()
    try:
        main()
    except SystemExit as stop:
        if stop.code:
            raise


def _by_library(case: Case, watch: Callable[[], None]) -> None:
    hidden = sys.stdin.read()
    oracle = Search(hidden)
    n, limit = (len(hidden), None) if case.length_known else (None, 2 * len(hidden))
    watch()
    result = reconstruct(
        oracle,
        n,
        algorithm=case.algorithm,
        seed=case.seed,
        alphabet=case.alphabet,
        max_length=limit,
        known=str(case.arguments.get("known", "")),
    )
    print(json.dumps(asdict(result)))


def _by_old_journal(case: Case, watch: Callable[[], None]) -> None:
    """The journal decides what runs. The run is simulated: hashing each query is quadratic."""
    from tempfile import TemporaryDirectory

    from strecon.library.journal import open_journal

    hidden = sys.stdin.read()
    n, limit = (len(hidden), None) if case.length_known else (None, 2 * len(hidden))
    header = {"format": "strecon-journal", "version": 1, "n": n, "algorithm": case.algorithm}
    header |= {"parameters": {}, "alphabet": case.alphabet, "seed": case.seed}
    with TemporaryDirectory() as folder:
        path = Path(folder, "journal")
        path.write_text(json.dumps(header) + "\n", encoding="utf-8")
        asked = Plan(n, case.algorithm, case.seed, case.alphabet, limit)
        with open_journal(path, asked, hidden.__contains__, False) as (plan, _):
            watch()
            print(json.dumps(asdict(simulate(plan, hidden))))


def play(case: Case) -> None:
    resource.setrlimit(resource.RLIMIT_CPU, (CPU_SECONDS, CPU_SECONDS))
    gc.disable()  # it finds nothing here, and takes a tenth of the time
    witness = Witness()
    enter = {RUN: _by_command, RECONSTRUCT: _by_library, OLD_JOURNAL: _by_old_journal}[case.entry]
    enter(case, lambda: sys.setprofile(witness.on_event))
    print(json.dumps(witness.report()))


if __name__ == "__main__":
    play(CASES[sys.argv[1]])
