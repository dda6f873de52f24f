"""`make mutate`: mutmut's mutants against the tests of the algorithms, and against the prover.

mutmut skips all that is decorated, so it gets a copy without contracts and guards. The tests alone
must kill the mutants. The texts of error messages are not mutated.
"""

import ast
import os
import shutil
import subprocess
import sys
from collections import Counter
from concurrent.futures import ProcessPoolExecutor

from proofs_check import ROOT
from proofs_check.faults.mutants import PROVED, REFUSED, fate, mutants

WORK = ROOT / "build" / "mutate"
TARGET = 0.95
CAUGHT = ("killed", "timeout", "segfault")
SETTINGS = """
[tool.mutmut]
source_paths = ["src/strecon"]
only_mutate = ["src/strecon/paper/*", "src/strecon/beyond/*"]
do_not_mutate = ["*/optimal_trees.py", "*/guard.py"]
do_not_mutate_patterns = ['raise \\w+Error']
pytest_add_cli_args_test_selection = ["tests/algorithms"]
also_copy = ["specs", "proofs_check"]
timeout_multiplier = 3
timeout_constant = 1

[tool.pytest.ini_options]
pythonpath = ["."]
"""


def _copy_without_contracts() -> None:
    shutil.rmtree(WORK, ignore_errors=True)
    for folder in ("src", "specs", "proofs_check", "tests/algorithms"):
        shutil.copytree(ROOT / folder, WORK / folder, ignore=shutil.ignore_patterns("__pycache__"))
    (WORK / "pyproject.toml").write_text(SETTINGS, encoding="utf-8")
    for path in [*WORK.glob("src/strecon/paper/*.py"), *WORK.glob("src/strecon/beyond/**/*.py")]:
        if path.name == "guard.py":
            continue
        tree = ast.parse(path.read_bytes())
        for node in ast.walk(tree):
            if isinstance(node, ast.FunctionDef):
                node.decorator_list = []
        text = ast.unparse(tree).replace("@guarded\n", "")
        path.write_text(text, encoding="utf-8")


def _mutmut(*arguments: str) -> str:
    command = [sys.executable, "-m", "mutmut", *arguments]
    environment = os.environ | {"STRECON_CONTRACTS": "0"}
    done = subprocess.run(command, cwd=WORK, env=environment, capture_output=True, text=True)
    if done.returncode:
        sys.exit(done.stdout[-2000:] + done.stderr)
    return done.stdout


def _against_the_tests() -> bool:
    print("mutmut is running; this takes some minutes", flush=True)
    _mutmut("run")
    lines = _mutmut("results", "--all", "true").splitlines()
    fates = dict(line.strip().split(": ") for line in lines if ": " in line)
    for mutant in (name for name, end in fates.items() if end not in CAUGHT):
        changes = [line for line in _mutmut("show", mutant).splitlines()[3:] if line[:1] in "+-"]
        print(mutant, *changes, sep="\n")
    caught = sum(end in CAUGHT for end in fates.values())
    print(dict(Counter(fates.values())), f"{caught / len(fates):.1%} caught")
    return caught >= TARGET * len(fates)


def _against_the_prover() -> bool:
    every, fates = list(mutants(WORK)), Counter[str]()
    print(f"the prover meets {len(every)} mutants; this takes longer", flush=True)
    with ProcessPoolExecutor() as pool:
        for mutant, found in zip(every, pool.map(fate, every), strict=True):
            fates[found] += 1
            if fates.total() % 200 == 0:
                print(f"  {fates.total()} done", flush=True)
            if found == PROVED:
                print(f"This fails in a real run, but is proved:\n{mutant.new}", flush=True)
    wrong = fates[REFUSED] + fates[PROVED]
    print(f"{wrong} fail in a real run; {fates[PROVED]} of those are proved")
    return fates[REFUSED] > 0 and not fates[PROVED]


def main() -> int:
    parts = {"tests": _against_the_tests, "prover": _against_the_prover}
    if not set(chosen := sys.argv[1:] or parts) <= set(parts):
        sys.exit(f"choose from {', '.join(parts)}")
    _copy_without_contracts()
    passed = [parts[name]() for name in chosen]
    return 0 if all(passed) else 1


if __name__ == "__main__":
    sys.exit(main())
