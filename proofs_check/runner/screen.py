"""The one screen that ends a full run: what is known of each theorem, lemma and algorithm."""

from collections.abc import Iterator
from textwrap import wrap

from proofs_check.prover import theorems
from proofs_check.runner import claims
from proofs_check.runner.report import FAILED, NO_EVIDENCE, Evidence, Table
from proofs_check.runner.subroutines import contract_of
from strecon.library.catalog import CATALOG

WIDTH, LABEL, VERDICT = 120, 16, 8
STRONGEST_FIRST = (FAILED, claims.PROVED, claims.CHECKED, claims.REFUTED, claims.OPEN)
PAPER = {
    "Theorem 1": claims.THEOREM_1,
    "Theorem 2": claims.THEOREM_2,
    "Theorem 3": claims.THEOREM_3_IN_REACH,
    "  for larger n": claims.THEOREM_3,
    "Lemma 1": claims.LEMMA_1,
    "Lemma 2": claims.LEMMA_2,
    "Lemma 3": claims.LEMMA_3,
    "Lemma 4": claims.LEMMA_4,
    "Lemma 5": claims.LEMMA_5,
    "Lemma 6": claims.LEMMA_6,
    "Lower bound": claims.LOWER_BOUND,
}
UNDER_THE_PAPER = ("try_easy_case", "second_seed")  # Lemmas 2 and 4


def summary(table: Table) -> str:
    lines = ["The paper, as corrected in specs/errata.md. x is the hidden string, n its length."]
    lines += _rows(table, PAPER)
    lines += ["The algorithms. log rounds up; `drawn` is the fair coins, `cost` the queries."]
    lines += _rows(table, dict(_algorithms()))
    return "\n".join(lines)


def _algorithms() -> Iterator[tuple[str, str]]:
    """Those that a user can name, and the other procedures that have a pinned statement."""
    named = {name.replace("-", "_"): name for name in CATALOG}
    pinned = [name.removeprefix("of_") for name in vars(theorems) if name.startswith("of_")]
    for function in dict.fromkeys([*named, *pinned]):
        if function not in UNDER_THE_PAPER:
            yield named.get(function, function), contract_of(function)
        if function == "random_probe":
            yield "  its chance", claims.RANDOM_PROBE


def _rows(table: Table, labels: dict[str, str]) -> Iterator[str]:
    for label, claim in labels.items():
        verdict, text = standing(claim, table.get(claim, []))
        head = f"{label:<{LABEL - 1}} {verdict:<{VERDICT - 1}} "
        margin = " " * (LABEL + VERDICT)
        yield from wrap(head + text, WIDTH, subsequent_indent=margin, break_on_hyphens=False)


def standing(claim: str, found: list[Evidence]) -> tuple[str, str]:
    """A verdict on the whole claim, and its bound. One failure outweighs all other evidence."""
    if not found:
        return FAILED, NO_EVIDENCE
    by_verdict = {v: [e for e in found if e.verdict == v] for v in STRONGEST_FIRST}
    if by_verdict[FAILED]:
        return FAILED, ", ".join(item.check for item in by_verdict[FAILED])
    if claim in claims.IN_STEPS:
        steps = (
            f"{verdict}: {', '.join(item.check.rpartition('/')[2] for item in items)}"
            for verdict, items in by_verdict.items()
            if items
        )
        # How the steps add up is argued on paper, so the whole is never "proved".
        whole = claims.OPEN if by_verdict[claims.OPEN] else claims.CHECKED
        return whole, f"{claims.IN_STEPS[claim]}. Steps {'; '.join(steps)}"
    best = next((items[0] for items in by_verdict.values() if items), found[0])
    return best.verdict, best.bound.replace(" * ", "*")
