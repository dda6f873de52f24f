"""Making the vectors under specs/vectors. `make vectors` runs this module."""

import json
from collections.abc import Iterator
from itertools import islice
from random import Random

from proofs_check import ROOT
from proofs_check.errata.as_printed import VARIANTS, Variant, smallest_witness, symptom
from proofs_check.planted.wrong_programs import WRONG_PROGRAMS
from proofs_check.trials import inputs
from proofs_check.trials.calls import Call, as_bits, recover
from strecon.core.coins import RecordedCoins, SeededCoins
from strecon.reports.families import FAMILIES, member, random_string

DIRECTORY = ROOT / "specs" / "vectors"
PROCEDURES = (
    *("basic", "skiena_sundaram", "average_case", "second_seed", "main_loop", "double_seed"),
    *("adaptive", "known_length", "unknown_length"),
)
# Wrong programs whose bug shows in the result, so that a flag can name it.
FLAGGED = ("wrong-callee", "trusts-a-label-blindly", "skips-the-overlap-query")
BUGS = VARIANTS | {
    name: Variant(WRONG_PROGRAMS[name].patch, inputs.basic_inputs) for name in FLAGGED
}


def _family_members(n: int) -> list[str]:
    return [member(family, n, seed) for seed, family in enumerate(FAMILIES)]


def _calls(name: str) -> Iterator[Call]:
    match name:
        case "basic":
            every = (call for x in inputs.strings_up_to(5) for call in inputs.basic_inputs(x, 3))
            yield from islice(every, 0, None, 101)
        case "skiena_sundaram" | "average_case":
            yield from (Call(name, x, {}) for x in [*inputs.strings_up_to(4), *_family_members(25)])
        case "second_seed":
            every = (
                call for x in inputs.strings_up_to(11) for call in inputs.second_seed_inputs(x)
            )
            yield from islice(every, 0, None, 79)
        case "main_loop":
            every = (call for x in inputs.strings_up_to(10) for call in inputs.main_loop_inputs(x))
            yield from islice(every, 5, None, 126)
            for x in ("01" * 9, "1" + "011" * 6, "011" * 7, "1101" * 5 + "100", "10" * 8 + "0"):
                d = inputs.longest_zero_run(x)
                for q in (12, 30):
                    yield Call(name, x, {"d": d, "q": q, "ell": d + 3, "rate": 0.5})
        case "double_seed":
            for x in [*inputs.strings_up_to(2), *_family_members(40)]:
                for c1, c2, q in ((0, 0, 30), (1, 4, 1)):
                    yield Call(name, x, {"c1": c1, "c2": c2, "q": q})
            for d in range(9):
                yield Call(name, ("0" * d + "10"[: d + 1] * 70)[:66], {"c1": 0, "c2": 3, "q": 20})
        case "adaptive":
            strings = [*inputs.strings_up_to(3), *_family_members(20), *_family_members(90)]
            yield from (Call(name, x, {}) for x in strings)
        case _:
            for alphabet in ("a", "01", "abc", "ACGT"):
                for n in (0, 1, 2, 5, 16, 30):
                    x = random_string(n, Random(n), alphabet)
                    yield from (c for c in inputs.alphabet_inputs(alphabet, x) if c.name == name)


def _case(number: int, call: Call, coins: RecordedCoins) -> dict[str, object]:
    run = recover(call, coins)
    cost = len(run.transcript)
    return {
        "id": number,
        "hidden": call.hidden,
        "parameters": call.arguments | ({} if call.limit is None else {"limit": call.limit}),
        "coins": as_bits(coins.outcomes),
        "queries": [word for word, _ in run.transcript],
        "answers": as_bits([answer for _, answer in run.transcript]),
        "phases": run.oracle.phases(),
        "exit": run.oracle.exit,
        "flags": [name for name, bug in BUGS.items() if symptom(bug, call, coins.outcomes, cost)],
    }


def render(name: str) -> str:
    """One case a line, so that a change makes a short diff."""
    runs = [(call, RecordedCoins([], SeededCoins(k))) for k, call in enumerate(_calls(name))]
    for fault, variant in VARIANTS.items():
        if variant.inputs is getattr(inputs, f"{name}_inputs", None):
            witness = smallest_witness(fault)
            runs.append((witness.call, RecordedCoins(witness.coins)))
    cases = ",\n".join(json.dumps(_case(number, *run)) for number, run in enumerate(runs, 1))
    head = json.dumps({"format": "strecon-vectors", "version": 1, "procedure": name})
    return f'{head[:-1]}, "cases": [\n{cases}\n]}}\n'


if __name__ == "__main__":
    for procedure in PROCEDURES:
        (DIRECTORY / f"{procedure}.json").write_text(render(procedure), encoding="utf-8")
