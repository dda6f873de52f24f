"""The published vectors: fresh, valid, small, and complete."""

import json
from collections.abc import Iterator
from functools import partial
from typing import Any

from jsonschema import validate

from proofs_check import ROOT
from proofs_check.checks.exhaustive import MAIN_LOOP
from proofs_check.checks.vector_files import BUGS, DIRECTORY, PROCEDURES, render
from proofs_check.runner import claims
from proofs_check.runner.shards import Check, Tally, expect
from proofs_check.trials.branches import branches_of, counting_lines
from proofs_check.trials.calls import Call, perform
from strecon.core.coins import ReplayedCoins

MAX_BYTES = 10**6
COVERED = (*MAIN_LOOP, "try_easy_case", "bet", "reach_right_end", "reach_left_end", "grow_to_end")


def checks() -> Iterator[Check]:
    for name in PROCEDURES:
        yield Check(f"vectors/drift/{name}", [claims.VECTORS], "the file", [partial(_drift, name)])
    yield Check("vectors/complete", [claims.VECTORS], "every branch and erratum", [_complete])


def call_of(procedure: str, case: dict[str, Any]) -> Call:
    arguments = dict(case["parameters"])
    limit = arguments.pop("limit", None)
    return Call(procedure, case["hidden"], arguments, limit)


def _drift(name: str) -> Tally:
    stored = (DIRECTORY / f"{name}.json").read_text(encoding="utf-8")
    expect(stored == render(name), f"{name}.json is out of date: run make vectors")
    return Tally(len(json.loads(stored)["cases"]))


def _complete() -> Tally:
    schema = json.loads((ROOT / "specs" / "schemas" / "vectors-1.json").read_bytes())
    files = [path.read_bytes() for path in sorted(DIRECTORY.iterdir())]
    expect(sum(map(len, files)) < MAX_BYTES, "the vectors have grown beyond 1 MB")
    tally, flags = Tally(), set()
    for document in map(json.loads, files):
        validate(document, schema)
        for case in document["cases"]:
            coins = ReplayedCoins(outcome == "1" for outcome in case["coins"])
            with counting_lines(COVERED, tally.counts):
                perform(call_of(document["procedure"], case), coins)
            tally.cases += 1
            flags |= set(case["flags"])
    missed = [place for name in COVERED for place in branches_of(name) if not tally.counts[place]]
    expect(not missed, f"no vector reaches {missed}")
    expect(flags == set(BUGS), f"no vector catches {set(BUGS) - flags}")
    return tally
