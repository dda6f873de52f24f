"""The one screen that ends a full run: what is known of each theorem, lemma and algorithm.

The words for a proved claim are the first line of the docstring of its pinned statement.
"""

from collections.abc import Iterator

from proofs_check.prover import guarantees
from proofs_check.runner import claims
from proofs_check.runner.report import FAILED, NO_EVIDENCE, Table
from proofs_check.runner.subroutines import contract_of, name_running, pinned
from strecon.library.catalog import PROCEDURES

Row = tuple[str, list[str], str]  # a label, the claims that it stands for, and their words

STRONGEST_FIRST = (claims.PROVED, claims.ARGUED, claims.ARGUED_FALSE, claims.CHECKED)
FOR_OLD_JOURNALS = ("known_length", "unknown_length")


def summary(table: Table) -> str:
    lines = ["Queries for n symbols over k letters; log rounds up. The formulas: build/verify.txt"]
    for label, shown, words in [*_results(), *_algorithms()]:
        found = [item for claim in shown for item in table.get(claim, [])]
        failures = [item.check for item in found if item.verdict == FAILED]
        if failures or not all(map(table.get, shown)):
            verdict, words = FAILED, ", ".join(failures) or NO_EVIDENCE
        else:
            verdict = max((_verdict(claim, table) for claim in shown), key=STRONGEST_FIRST.index)
        lines.append(f"{label:<16} {verdict:<12} {words}")
    return "\n".join([*lines, claims.LEGEND])


def _verdict(claim: str, table: Table) -> str:
    if claim in claims.ON_PAPER:  # a proved step does not prove the whole
        return claims.ON_PAPER[claim][0]
    return (
        claims.PROVED if any(e.verdict == claims.PROVED for e in table[claim]) else claims.CHECKED
    )


def _results() -> Iterator[Row]:
    for label, claim, statement in (
        ("Theorem 1", claims.THEOREM_1, pinned("basic")),
        ("Theorem 2", claims.THEOREM_2, guarantees.theorem_2),
        ("Theorem 3", claims.THEOREM_3_IN_REACH, guarantees.theorem_3),
        ("  for larger n", claims.THEOREM_3, None),
        ("Lemma 1", claims.LEMMA_1, guarantees.lemma_1),
        ("Lemma 2", claims.LEMMA_2, pinned("try_easy_case")),
        ("Lemma 3", claims.LEMMA_3, None),
        ("Lemma 4", claims.LEMMA_4, pinned("second_seed")),
        ("Lemma 5", claims.LEMMA_5, None),
        ("Lemma 6", claims.LEMMA_6, None),
        ("Lower bound", claims.LOWER_BOUND, guarantees.lower_bound),
        ("TwoEnds theorem", claims.TWO_ENDS, None),
    ):
        yield label, [claim], _words(statement) if statement else claims.ON_PAPER[claim][1]
    lemmas = list(claims.TWO_ENDS_LEMMAS.values())
    yield "  its Lemmas 1-4", lemmas, "a sampled word occurs, or else the string is easy to guess"


def _algorithms() -> Iterator[Row]:
    for name in PROCEDURES:
        label = name_running(name) if name_running(name) == name.replace("_", "-") else name
        shown = [contract_of(name), *[claims.RANDOM_PROBE] * (name == "random_probe")]
        if name == "optimal":
            yield label, [*shown, claims.OPTIMUM], "the least worst case, at most n + 1, to n = 12"
        elif name not in ("basic", *FOR_OLD_JOURNALS):  # Basic is Theorem 1
            yield label, shown, _words(pinned(f"{name}_by_name") or pinned(name))
    words = f"{' and '.join(FOR_OLD_JOURNALS)}: within the bound of predictive"
    yield "old journals", [*map(contract_of, FOR_OLD_JOURNALS)], words


def _words(statement: object) -> str:
    return (statement.__doc__ or "" if statement else "").partition("\n")[0].rstrip(".")
