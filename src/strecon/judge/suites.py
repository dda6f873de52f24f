"""All the cases of one run of the judge."""

from typing import NamedTuple

from strecon.errors import InputError
from strecon.judge.branch_search import BranchSearch, Coverage
from strecon.judge.branches import LISTINGS
from strecon.judge.cases import GIVEN, Case, lucky_cases, standard_cases, vector_cases
from strecon.judge.rules import Rules
from strecon.library.parameters import DoubleSeed
from strecon.library.runs import abbreviate


class Suite(NamedTuple):
    cases: list[Case]
    coverage: Coverage | None  # if the solver must conform to one of the LISTINGS


def build_suite(rules: Rules, exhaustive: int | None, sizes: list[int], vectors: bool) -> Suite:
    """Shortest first."""
    cases = standard_cases(rules.alphabet, exhaustive, sizes, rules.seed)
    if rules.conform:
        cases += lucky_cases(rules, sizes)
    if rules.conform and vectors:
        cases += vector_cases(rules)
    search = _search_from(cases, rules)
    if search and isinstance(rules.conform, DoubleSeed):
        cases += search.search(rules.conform.fraction)
    cases.sort(key=lambda case: case.n)
    return Suite(cases, search.coverage() if search else None)


def given_suite(rules: Rules, strings: list[str], coins: str) -> Suite:
    """In the order given."""
    for text in strings:
        if not text or not set(text) <= set(rules.alphabet):
            raise InputError(
                f"--case takes one or more letters of the alphabet {rules.alphabet!r}, "
                f"not {abbreviate(text)!r}"
            )
    if not set(coins) <= set("01"):
        raise InputError(f"--coins takes the digits 0 and 1, not {abbreviate(coins)!r}")
    cases = [Case(GIVEN, len(text), text, coins) for text in strings]
    search = _search_from(cases, rules)
    return Suite(cases, search.coverage() if search else None)


def _search_from(cases: list[Case], rules: Rules) -> BranchSearch | None:
    if rules.our_plan(1).procedure not in LISTINGS:
        return None
    search = BranchSearch(rules)
    for case in cases:
        if case.hidden:
            search.visit(rules.our_plan(case.n).encode(case.hidden), case.coins)
    return search
