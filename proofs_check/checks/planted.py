"""Checks of the checkers: each wrong program replaces the real one in a copy of the package."""

import os
import shutil
import subprocess
import sys
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

import strecon
from proofs_check import ROOT
from proofs_check.planted.wrong_programs import WRONG_PROGRAMS
from proofs_check.runner import claims
from proofs_check.runner.shards import Check, Tally, expect


def checks() -> Iterator[Check]:
    shards = [partial(_refused, name) for name in WRONG_PROGRAMS]
    yield Check("planted/programs", [claims.CHECKERS], f"{len(shards)} wrong programs", shards)


def _refused(name: str) -> Tally:
    patch, refused_by = WRONG_PROGRAMS[name]
    with TemporaryDirectory() as copy:
        shutil.copytree(Path(strecon.__file__).parent, Path(copy, "strecon"))
        Path(copy, patch.module.replace(".", "/") + ".py").write_text(patch.source(), "utf-8")
        report = subprocess.run(
            [sys.executable, "-m", "proofs_check", "--jobs", "1", "--only", *refused_by],
            env=os.environ | {"PYTHONPATH": copy},
            cwd=ROOT,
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
    return Tally(len(refused_by))
