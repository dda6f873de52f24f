import pytest

from strecon import DoubleSeed
from strecon.library.catalog import NAMES
from strecon.library.plans import Plan
from strecon.library.runs import simulate
from strecon.reports.families import member
from strecon.reports.trace import Tracer


def known_column(plan, hidden):
    lines = []
    simulate(plan, hidden, Tracer(plan, len(hidden), lines.append))
    return [line.split()[-1].replace("(empty)", "") for line in lines[1:] if line[-1] != ":"]


@pytest.mark.parametrize("algorithm", NAMES)
def test_what_is_shown_as_known_occurs(algorithm):
    for seed in range(4):
        n = 6 if algorithm == "optimal" else 20
        hidden = member("sparse" if seed % 2 else "random", n, seed)
        assert all(known in hidden for known in known_column(Plan(n, algorithm, seed), hidden))


def test_a_no_left_of_the_first_seed_settles_nothing():
    hidden = "001010101101010101110110110101011010"
    plan = Plan(len(hidden), DoubleSeed(fraction=0.6), 20)
    assert all(known in hidden for known in known_column(plan, hidden))


def test_the_last_letter_left_is_known_without_a_query():
    assert known_column(Plan(7, "worst-case", alphabet="ACGT"), "GATTACA")[-4:] == [
        "TTACA",
        "ATTACA",
        "ATTACA",
        "GATTACA",
    ]
