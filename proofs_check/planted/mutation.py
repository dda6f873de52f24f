"""`make mutate`: mutmut against the tests of the algorithms.

mutmut skips decorated functions, so it gets a copy without the contracts. The tests alone must
kill the mutants. The texts of error messages are not mutated.
"""

import ast
import os
import shutil
import subprocess
import sys
from collections import Counter

from proofs_check import ROOT

WORK = ROOT / "build" / "mutate"
TARGET = 0.95
CAUGHT = ("killed", "timeout", "segfault")
SETTINGS = """
[tool.mutmut]
source_paths = ["src/strecon"]
only_mutate = ["src/strecon/paper/*", "src/strecon/beyond/*"]
do_not_mutate = ["*/search.py"]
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
    for path in [*WORK.glob("src/strecon/paper/*.py"), *WORK.glob("src/strecon/beyond/*.py")]:
        tree = ast.parse(path.read_bytes())
        for node in ast.walk(tree):
            if isinstance(node, ast.FunctionDef):
                node.decorator_list = []
        path.write_text(ast.unparse(tree), encoding="utf-8")


def _mutmut(*arguments: str) -> str:
    command = [sys.executable, "-m", "mutmut", *arguments]
    environment = os.environ | {"STRECON_CONTRACTS": "0"}
    done = subprocess.run(command, cwd=WORK, env=environment, capture_output=True, text=True)
    if done.returncode:
        sys.exit(done.stdout[-2000:] + done.stderr)
    return done.stdout


def main() -> int:
    _copy_without_contracts()
    print("mutmut is running; this takes some minutes", flush=True)
    _mutmut("run")
    lines = _mutmut("results", "--all", "true").splitlines()
    fates = dict(line.strip().split(": ") for line in lines if ": " in line)
    for mutant in (name for name, fate in fates.items() if fate not in CAUGHT):
        changes = [line for line in _mutmut("show", mutant).splitlines()[3:] if line[:1] in "+-"]
        print(mutant, *changes, sep="\n")
    caught = sum(fate in CAUGHT for fate in fates.values())
    print(dict(Counter(fates.values())), f"{caught / len(fates):.1%} caught")
    return 0 if caught >= TARGET * len(fates) else 1


if __name__ == "__main__":
    sys.exit(main())
