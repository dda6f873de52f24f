"""Each erratum has a witness, and specs/errata.md quotes that very witness."""

from collections.abc import Callable, Iterable, Iterator
from functools import cache, partial

from proofs_check import ROOT
from proofs_check.runner import claims
from proofs_check.runner.shards import Check, Tally, expect
from proofs_check.trials.calls import describe
from proofs_check.witnesses import in_proportion, lone_positions, wrong_costs, wrong_steps
from proofs_check.witnesses.as_printed import VARIANTS, smallest_witness

WITNESSES = wrong_costs.WITNESSES | wrong_steps.WITNESSES | lone_positions.WITNESSES


def checks() -> Iterator[Check]:
    groups: dict[str, Iterable[str]] = {
        "faults": VARIANTS,
        "costs": wrong_costs.WITNESSES,
        "steps": wrong_steps.WITNESSES,
        "statements": lone_positions.WITNESSES,
    }
    for group, names in groups.items():
        shards = [shard_of(name) for name in names]
        yield Check(f"errata/{group}", [claims.ERRATA], "one witness each", shards, _quoted)
    shards = [partial(_in_proportion, name) for name in in_proportion.CASES]
    yield Check("errata/in-proportion", [claims.ERRATA], "q = 0.01n and ell = d + 2*d1", shards)


@cache
def shard_of(name: str) -> Callable[[], Tally]:
    """One object for each erratum, so that it runs once however many checks hold it."""
    return partial(_witness, name)


def _in_proportion(name: str) -> Tally:
    expect(in_proportion.symptom_in_proportion(name), f"{name} does not show at q = 0.01n")
    return Tally(1)


def _witness(name: str) -> Tally:
    if name in VARIANTS:
        call, coins, symptom = smallest_witness(name)
        return Tally(1, data=[f"{name}: {describe(call, coins)}: {symptom}"])
    witness = next(WITNESSES[name](), None)
    expect(witness, f"{name} has no witness")
    return Tally(1, data=[f"{name}: {witness}"])


def _quoted(tally: Tally) -> list[str]:
    page = (ROOT / "specs" / "errata.md").read_text(encoding="utf-8")
    missing = [line for line in tally.data if f"    {line}\n" not in page]
    expect(not missing, "specs/errata.md lacks:\n    " + "\n    ".join(missing))
    return tally.data
