"""All the cases of one run of the judge."""

from typing import NamedTuple

from strecon.errors import InputError
from strecon.judge.branch_search import BranchSearch, Coverage
from strecon.judge.cases import GIVEN, Case, lucky_cases, standard_cases
from strecon.judge.rules import Rules
from strecon.library.parameters import DoubleSeed
from strecon.library.runs import abbreviate


class Suite(NamedTuple):
    cases: list[Case]
    coverage: Coverage | None  # of DoubleSeed, if the solver must conform to it


def build_suite(rules: Rules, exhaustive: int | None, sizes: list[int]) -> Suite:
    """Shortest first."""
    cases, coverage = standard_cases(rules.alphabet, exhaustive, sizes, rules.seed), None
    if rules.conform:
        cases += lucky_cases(rules, sizes)
    if isinstance(rules.conform, DoubleSeed):
        search = _search_from(cases, rules, rules.conform)
        cases += search.search()
        coverage = search.coverage()
    return Suite(sorted(cases, key=lambda case: case.n), coverage)


def given_suite(rules: Rules, strings: list[str]) -> Suite:
    """In the order given."""
    for text in strings:
        if not text or not set(text) <= set(rules.alphabet):
            raise InputError(
                f"--case takes one or more letters of the alphabet {rules.alphabet!r}, "
                f"not {abbreviate(text)!r}"
            )
    cases = [Case(GIVEN, len(text), text) for text in strings]
    if isinstance(rules.conform, DoubleSeed):
        return Suite(cases, _search_from(cases, rules, rules.conform).coverage())
    return Suite(cases, None)


def _search_from(cases: list[Case], rules: Rules, given: DoubleSeed) -> BranchSearch:
    search = BranchSearch(rules, given)
    for case in cases:
        if case.hidden:
            search.visit(rules.our_plan(case.n).encode(case.hidden))
    return search
