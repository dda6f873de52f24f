"""The prover against mutmut's mutants: none that fails in a real run may be proved."""

import ast
import re
import signal
from collections import defaultdict
from collections.abc import Iterator
from contextlib import chdir
from functools import cache
from pathlib import Path
from random import Random
from typing import NamedTuple

from proofs_check.prover.prover import Unit, prove, theorems, units
from proofs_check.prover.sources import Sources
from proofs_check.runner.shards import Failed
from proofs_check.runner.subroutines import SUBROUTINES
from proofs_check.trials.calls import Call, recover
from proofs_check.trials.inputs import small_calls
from proofs_check.trials.patches import replaced
from strecon.core.coins import RecordedCoins, SeededCoins
from strecon.core.contracts import exercised

RUNS = 400  # for each mutant
RUN_CPU_SECONDS = 1
HARMLESS, REFUSED, PROVED = "kept its contracts in every run", "refused", "PROVED"


class Mutant(NamedTuple):
    label: str
    name: str  # of the subroutine
    source: str  # of its module, with the contracts


def mutants(bare_copy: Path) -> Iterator[Mutant]:
    """Those of the proved subroutines. mutmut reads its settings and sources from `bare_copy`."""
    from mutmut.mutation.file_mutation import mutate_file_contents

    for module in sorted({unit.module for unit in _proved()}):
        file = Path("src", *module.split(".")).with_suffix(".py")
        with chdir(bare_copy):
            mutated = mutate_file_contents(str(file), file.read_text(encoding="utf-8")).code
        for node in ast.parse(mutated).body:
            if isinstance(node, ast.FunctionDef) and (
                found := re.fullmatch(r"x_(\w+)__mutmut_\d+", node.name)
            ):
                yield Mutant(f"{module}.{node.name}", found[1], _grafted(module, found[1], node))


def fate(mutant: Mutant) -> str:
    """A caller's proof may rest on the body of a one-line function, so callers count too."""
    if not _fails_in_a_run(mutant):
        return HARMLESS
    sources = Sources({SUBROUTINES[mutant.name].module: mutant.source})
    own = [unit for unit in _proved() if unit.name == mutant.name]
    callers = [unit for unit in _proved() if mutant.name in _callees(unit)]
    inlined = len(SUBROUTINES[mutant.name].body) == 1
    refused = any(prove(unit, sources).failure for unit in own + callers * inlined)
    return REFUSED if refused else PROVED


def _grafted(module: str, name: str, mutated: ast.FunctionDef) -> str:
    tree = ast.parse(ast.unparse(Sources().tree(module)))
    for node in tree.body:
        if isinstance(node, ast.FunctionDef) and node.name == name:
            node.body = mutated.body
    return ast.unparse(tree)


@cache
def _proved() -> list[Unit]:
    sources = Sources()
    every = (unit for pinned in theorems(sources).items() for unit in units(sources, *pinned))
    return [unit for unit in dict.fromkeys(every) if unit.name in SUBROUTINES]


@cache
def _callees(unit: Unit) -> list[str]:
    return [callee.name for callee in Sources().callees(SUBROUTINES[unit.name])]


@cache
def _runs() -> dict[str, list[tuple[int, Call]]]:
    """For each subroutine, a seeded sample of the calls that reach it."""
    reaching = defaultdict(list)
    for seed, call in enumerate(small_calls(5, 120)):
        exercised.clear()
        recover(call, RecordedCoins([], SeededCoins(seed)))
        for name in exercised:
            reaching[name].append((seed, call))
    return {name: Random(0).sample(runs, min(len(runs), RUNS)) for name, runs in reaching.items()}


def _fails_in_a_run(mutant: Mutant) -> bool:
    def give_up(number: int, frame: object) -> None:
        raise Failed("it does not end")

    runs = _runs()[mutant.name]
    signal.signal(signal.SIGPROF, give_up)
    try:
        with replaced(mutant.name, mutant.source):
            for seed, call in runs:
                signal.setitimer(signal.ITIMER_PROF, RUN_CPU_SECONDS)
                recover(call, RecordedCoins([], SeededCoins(seed)))
    except Failed:
        return True
    finally:
        signal.setitimer(signal.ITIMER_PROF, 0)
    return False
