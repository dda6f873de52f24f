"""Plays one case as a user would. It is meant for a process of its own, with contracts off."""

import gc
import json
import sys
from collections import defaultdict
from collections.abc import Callable
from contextlib import redirect_stdout
from dataclasses import asdict
from hashlib import sha256
from io import BytesIO, TextIOWrapper
from tempfile import NamedTemporaryFile, TemporaryFile
from types import FrameType
from typing import Any
from zlib import crc32

from proofs_check.checks.long_runs.cases import CASES, OLD_JOURNAL, RECONSTRUCT, RUN, Case
from strecon import reconstruct
from strecon.core import contracts
from strecon.core.words import Word
from strecon.library.catalog import name_of, parameters_of
from strecon.library.plans import Plan
from strecon.library.runs import simulate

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


def _by_command(case: Case, hidden: str, watch: Callable[[], None]) -> Any:
    import strecon.cli.app  # noqa: F401  (before the watch, which would slow it down)
    from strecon.__main__ import main

    options = {"seed": case.seed, "alphabet": case.alphabet, "algorithm": name_of(case.algorithm)}
    options |= parameters_of(case.algorithm)
    sys.argv = ["strecon", "run", "-", "--json", *["--unknown-length"] * (not case.length_known)]
    sys.argv += [f"--{flag.replace('_', '-')}={value}" for flag, value in options.items()]
    sys.stdin = TextIOWrapper(BytesIO(hidden.encode()))
    watch()
    with TemporaryFile("w+") as printed, redirect_stdout(printed):
        try:
            main()
        except SystemExit as stop:
            if stop.code:
                raise
        printed.seek(0)
        return json.load(printed)


def _by_library(case: Case, hidden: str, watch: Callable[[], None]) -> Any:
    oracle, plan = Search(hidden), _plan(case, len(hidden))
    watch()
    result = reconstruct(
        oracle,
        plan.n,
        algorithm=case.algorithm,
        seed=case.seed,
        alphabet=case.alphabet,
        max_length=plan.max_length,
        known=plan.known,
    )
    return asdict(result)


def _by_old_journal(case: Case, hidden: str, watch: Callable[[], None]) -> Any:
    """The journal decides what runs. The run is simulated: hashing each query is quadratic."""
    from strecon.library.journal import open_journal

    asked = _plan(case, len(hidden))
    header = {"format": "strecon-journal", "version": 1, "n": asked.n, "algorithm": case.algorithm}
    header |= {"parameters": {}, "alphabet": case.alphabet, "seed": case.seed}
    if case.function != asked.choices[-1] or asked.known:
        header |= {"version": 2, "known": asked.known, "procedure": case.function}
    with NamedTemporaryFile("w") as file:
        print(json.dumps(header), file=file, flush=True)
        with open_journal(file.name, asked, hidden.__contains__, False) as (plan, _):
            watch()
            return asdict(simulate(plan, hidden))


def _plan(case: Case, n: int) -> Plan:
    length, limit = (n, None) if case.length_known else (None, 2 * n)
    known = str(case.arguments.get("known", ""))
    return Plan(length, case.algorithm, case.seed, case.alphabet, limit, known)


def play(name: str, hidden: str) -> tuple[object, object]:
    """What the entry point reported, and what was seen to happen."""
    gc.disable()  # it finds nothing here, and takes a tenth of the time
    case, witness = CASES[name], Witness()
    enter = {RUN: _by_command, RECONSTRUCT: _by_library, OLD_JOURNAL: _by_old_journal}[case.entry]
    return enter(case, hidden, lambda: sys.setprofile(witness.on_event)), witness.report()
