"""Each erratum has a witness, and specs/errata.md quotes that very witness."""

from collections.abc import Iterator
from functools import partial

from proofs_check import ROOT
from proofs_check.errata.as_printed import VARIANTS, smallest_witness
from proofs_check.errata.wrong_costs import WITNESSES
from proofs_check.runner import claims
from proofs_check.runner.shards import Check, Tally, expect
from proofs_check.trials.calls import describe


def checks() -> Iterator[Check]:
    for group, names in (("faults", VARIANTS), ("costs", WITNESSES)):
        shards = [partial(_witness, name) for name in names]
        yield Check(f"errata/{group}", [claims.ERRATA], "one witness each", shards, _quoted)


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
