"""Run the checks, and print the table of claims."""

import ast
import json
import sys
from argparse import ArgumentParser
from importlib import import_module
from pathlib import Path

from proofs_check import ROOT
from proofs_check.runner import report
from proofs_check.runner.executors import open_executor, run_checks
from proofs_check.runner.shards import Check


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

    evidence, exercised = [], set()
    with open_executor(given.scheduler, given.jobs) as executor:
        for check, tally in run_checks(checks, executor):
            exercised |= tally.clauses
            evidence.append(report.conclude(check, tally))
            _announce(evidence[-1])
    if not given.only:
        evidence.append(report.audit_contracts(exercised))
        _announce(evidence[-1])
    table = report.by_claim(evidence, complete=not given.only)
    print(f"\n{report.as_text(table)}\n")
    if given.json:
        given.json.parent.mkdir(parents=True, exist_ok=True)
        given.json.write_text(json.dumps(report.as_json(table), indent=1) + "\n", encoding="utf-8")
    failures = [item for item in evidence if item.verdict == report.FAILED]
    for failure in failures:
        _announce(failure)
    print(f"checks: {len(evidence) - len(failures)} passed, {len(failures)} failed")
    return 0 if report.passed(table) and not failures else 1


def _announce(item: report.Evidence) -> None:
    print(f"{item.check}: {item.verdict} ({item.seconds} s)", *item.notes, sep="\n    ", flush=True)


if __name__ == "__main__":
    sys.exit(main())
