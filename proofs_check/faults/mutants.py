"""The prover against mutmut's mutants: none that fails in a real run may be proved."""

import ast
import re
from collections import defaultdict
from collections.abc import Iterator
from contextlib import chdir
from functools import cache
from pathlib import Path
from random import Random

from proofs_check.prover.prover import Unit, prove, theorems, units
from proofs_check.prover.sources import Sources, path_of
from proofs_check.runner.shards import Failed, time_limit
from proofs_check.runner.subroutines import SUBROUTINES
from proofs_check.trials.calls import Call, recover, seeded
from proofs_check.trials.inputs import small_calls
from proofs_check.trials.patches import Patch, patched_sources
from strecon.core.contracts import exercised

RUNS = 400  # for each mutant
RUN_CPU_SECONDS = 1
HARMLESS, REFUSED, PROVED = "kept its contracts in every run", "refused", "PROVED"


def mutants(bare_copy: Path) -> Iterator[Patch]:
    """Those of the proved subroutines. mutmut reads its settings and sources from `bare_copy`."""
    from mutmut.mutation.file_mutation import mutate_file_contents

    for module in sorted({unit.module for unit in _proved()}):
        file = Path("src", *module.split(".")).with_suffix(".py")
        with chdir(bare_copy):
            mutated = mutate_file_contents(str(file), file.read_text(encoding="utf-8")).code
        text = path_of(module).read_text(encoding="utf-8")
        for node in ast.parse(mutated).body:
            if isinstance(node, ast.FunctionDef) and (
                found := re.fullmatch(r"x_(\w+)__mutmut_\d+", node.name)
            ):
                node.name = found[1]
                original = ast.get_source_segment(text, SUBROUTINES[node.name].node)
                yield Patch(node.name, str(original), ast.unparse(node))


def fate(mutant: Patch) -> str:
    """A caller's proof may rest on the body of a one-line function, so callers count too."""
    if not _fails_in_a_run(mutant):
        return HARMLESS
    function, sources = SUBROUTINES[mutant.name], Sources(patched_sources(mutant))
    suspects = [unit for unit in _proved() if unit.name == mutant.name]
    if len(function.body) == 1:
        suspects += [u for u in _proved() if function in Sources().callees(SUBROUTINES[u.name])]
    return REFUSED if any(prove(unit, sources).failure for unit in suspects) else PROVED


@cache
def _proved() -> list[Unit]:
    sources = Sources()
    every = (unit for pinned in theorems(sources).items() for unit in units(sources, *pinned))
    return [unit for unit in dict.fromkeys(every) if unit.name in SUBROUTINES]


@cache
def _runs() -> dict[str, list[tuple[int, Call]]]:
    """For each subroutine, a seeded sample of the calls that reach it."""
    reaching = defaultdict(list)
    for seed, call in enumerate(small_calls(5, 120)):
        exercised.clear()
        recover(call, seeded(seed))
        for name in exercised:
            reaching[name].append((seed, call))
    return {name: Random(0).sample(runs, min(len(runs), RUNS)) for name, runs in reaching.items()}


def _fails_in_a_run(mutant: Patch) -> bool:
    runs = _runs()[mutant.name]
    try:
        with mutant.applied():
            for seed, call in runs:
                with time_limit(RUN_CPU_SECONDS):
                    recover(call, seeded(seed))
    except Failed:
        return True
    return False
