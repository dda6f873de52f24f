"""Checks of the checkers: each wrong program must be refused, and for the right reason."""

import ast
import os
import shutil
import subprocess
import sys
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

from proofs_check import ROOT
from proofs_check.faults import false_lemmas
from proofs_check.faults.false_proofs import FALSE_PROOFS
from proofs_check.faults.two_ends_bugs import refusals_of_two_ends
from proofs_check.faults.wrong_programs import WRONG_PROGRAMS
from proofs_check.prover.prover import Unit, prove, theorems, units
from proofs_check.prover.sources import Refused, Sources, path_of
from proofs_check.runner import claims
from proofs_check.runner.shards import Check, Tally, expect
from proofs_check.trials.patches import Patch, patched_sources


def checks() -> Iterator[Check]:
    for name, table, refused in (
        ("programs", WRONG_PROGRAMS, _refused),
        ("proofs", FALSE_PROOFS, _not_proved),
    ):
        shards = [partial(refused, plant) for plant in table]
        yield Check(f"planted/{name}", [claims.CHECKERS], f"{len(table)} wrong programs", shards)
    yield false_lemmas.refusals()
    yield from refusals_of_two_ends()


def _units_of(subject: str, sources: Sources) -> Iterator[Unit]:
    """Its pinned statement, if it has one, and all that it calls."""
    for theorem, model in theorems(sources).items():
        for depth, function in enumerate(sources.closure(theorem)):
            if function.name == subject:
                yield from units(sources, theorem if depth == 1 else function, model)


def _not_proved(name: str) -> Tally:
    _expect_no_proof(name, *FALSE_PROOFS[name])
    return Tally(1)


def _expect_no_proof(name: str, subject: str, reason: str, patches: tuple[Patch, ...]) -> None:
    sources = Sources(patched_sources(*patches))

    def is_untouched(unit: Unit) -> bool:
        shipped = {ast.dump(node) for node in Sources().tree(unit.module).body}
        return ast.dump(sources.function(unit.module, unit.name).node) in shipped

    try:
        likeliest_first = sorted(dict.fromkeys(_units_of(subject, sources)), key=is_untouched)
        proofs = ((unit, prove(unit, sources)) for unit in likeliest_first)
        failure = next((f"{unit.name}: {p.failure}" for unit, p in proofs if p.failure), "proved")
    except Refused as refusal:
        failure = f"refused, {refusal}"
    expect(reason in failure, f"{name} was not refused for {reason!r}: {failure}")


def _refused(name: str) -> Tally:
    patch, refused_by, helped_by = WRONG_PROGRAMS[name]
    whole = {check: why for check, why in refused_by.items() if not check.startswith("prover/")}
    for check in refused_by.keys() - whole:
        _expect_no_proof(name, check.removeprefix("prover/"), refused_by[check], (patch,))
    if whole:
        _expect_failures(name, whole, (patch, *helped_by))
    return Tally(len(refused_by))


def _expect_failures(name: str, refused_by: dict[str, str], patches: tuple[Patch, ...]) -> None:
    """The program replaces the real one in a copy of the checkout. The checks run as usual."""
    with TemporaryDirectory() as copy:
        for folder in ("src", "proofs_check"):
            shutil.copytree(ROOT / folder, Path(copy, folder))
        Path(copy, "specs").symlink_to(ROOT / "specs")
        for module, text in patched_sources(*patches).items():
            Path(copy, path_of(module).relative_to(ROOT)).write_text(text, "utf-8")
        report = subprocess.run(
            [sys.executable, "-m", "proofs_check", "--jobs", "1", "--only", *refused_by],
            env=os.environ | {"PYTHONPATH": str(Path(copy, "src"))},
            cwd=copy,
            capture_output=True,
            text=True,
            check=False,
        )
    expect(
        report.returncode == 1 and "Traceback" not in report.stderr,
        f"{name} was not refused: {report.stderr}",
    )
    for check, reason in refused_by.items():
        complaint = report.stdout.partition(f"{check}: FAILED")[2].partition("reproduce with")[0]
        expect(reason in complaint, f"{check} did not refuse {name} for {reason!r}: {complaint}")
