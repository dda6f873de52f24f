"""Run the checks. A full run ends with one screen, and a partial one with its whole table."""

import ast
import json
import sys
from argparse import ArgumentParser
from importlib import import_module
from itertools import groupby
from pathlib import Path

from proofs_check import ROOT
from proofs_check.runner import report
from proofs_check.runner.executors import open_executor, run_checks
from proofs_check.runner.screen import summary
from proofs_check.runner.shards import Check

DETAILS = Path("build", "verify.txt")


def layers() -> list[str]:
    """The modules that define `checks`. They are read, since some take seconds to import."""
    found = [
        path.stem
        for path in (ROOT / "proofs_check" / "checks").glob("*.py")
        for node in ast.parse(path.read_bytes()).body
        if isinstance(node, ast.FunctionDef) and node.name == "checks"
    ]
    return sorted(found, key=lambda layer: (layer != "proofs", layer))  # its slowest goes first


def main() -> int:
    known = layers()
    parser = ArgumentParser("python -m proofs_check", description=__doc__)
    parser.add_argument("--only", nargs="+", help=f"a layer ({', '.join(known)}) or layer/check")
    parser.add_argument("--depth", type=int, help="how far exhaustive/deterministic goes: 16")
    parser.add_argument("--jobs", type=int, help="local processes; by default one a core")
    parser.add_argument("--scheduler", help="a Dask scheduler's address, in their place")
    parser.add_argument("--json", type=Path, help="also write the table to this file")
    given = parser.parse_args()
    checks: list[Check] = []
    for wanted in given.only or known:
        layer = wanted.split("/")[0]
        depth = [given.depth] if layer == "exhaustive" and given.depth is not None else []
        own = import_module(f"proofs_check.checks.{layer}").checks(*depth) if layer in known else []
        chosen = [check for check in own if f"{check.name}/".startswith(f"{wanted}/")]
        if not chosen:
            parser.error(f"no check is called {wanted}")
        checks += chosen
    if given.scheduler and not all(check.name.startswith("exhaustive/") for check in checks):
        parser.error("--scheduler goes with --only exhaustive")

    complete = not given.only
    evidence = _run(checks, given.scheduler, given.jobs, complete)
    table = report.by_claim(evidence, complete)
    if given.json:
        _write(given.json, json.dumps(report.as_json(table), indent=1))
    if complete:
        lines = [*map(report.announcement, evidence), "", report.as_text(table)]
        _write(ROOT / DETAILS, "\n".join(lines))
        print(f"\n{summary(table)}\nEvery check, with its bound and its notes: {DETAILS}")
    else:
        print(f"\n{report.as_text(table)}\n")
    failures = [item for item in evidence if item.verdict == report.FAILED]
    for failure in failures:
        print(report.announcement(failure))
    for claim in report.unsupported(table):
        print(f"{claim}: {report.FAILED}, {report.NO_EVIDENCE}")
    failed = len(failures) + len(report.unsupported(table))
    print(f"checks: {len(evidence) - len(failures)} passed, {failed} failed")
    return 0 if report.passed(table) and not failures else 1


def _run(
    checks: list[Check], scheduler: str | None, jobs: int | None, complete: bool
) -> list[report.Evidence]:
    evidence: list[report.Evidence] = []
    exercised: set[str] = set()
    with open_executor(scheduler, jobs) as executor:
        results = run_checks(checks, executor)
        for layer, own in groupby(results, lambda result: result[0].name.split("/")[0]):
            if complete:
                print(f"{layer} ...", flush=True)
            for check, tally in own:
                exercised |= tally.clauses
                evidence.append(report.conclude(check, tally))
                if not complete or evidence[-1].verdict == report.FAILED:
                    print(report.announcement(evidence[-1]), flush=True)
    return [*evidence, report.audit_contracts(exercised)] if complete else evidence


def _write(path: Path, text: str) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(f"{text}\n", encoding="utf-8")


if __name__ == "__main__":
    sys.exit(main())
