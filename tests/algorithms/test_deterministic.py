import math

import pytest

from proofs_check.trials.calls import Call, perform
from proofs_check.trials.inputs import longest_zero_run, strings_up_to
from strecon.core.coins import RecordedCoins


def extra(name, x):
    run = perform(Call(name, x, {}), RecordedCoins([]))
    assert run.result == x
    return len(run.transcript) - len(x)


def test_every_string_up_to_12_with_skiena_sundaram():
    for x in strings_up_to(12):
        assert extra("skiena_sundaram", x) <= 2 + math.ceil(math.log2(len(x) + 1))


def test_every_string_up_to_12_with_average_case():
    for x in strings_up_to(12):
        distance = longest_zero_run(x) - math.ceil(math.log2(len(x) or 1))
        assert extra("average_case", x) == 2 + (distance + 2 if distance >= 0 else 1 - distance)


@pytest.mark.parametrize(("n", "worst"), list(enumerate([0, 0, 1, 0, 0, 1, 1])))
def test_optimal_meets_the_known_worst_cases(n, worst):
    assert max(extra("optimal", x) for x in strings_up_to(n) if len(x) == n) == worst


def test_basic_asks_what_the_listing_asks():
    """Worked from Algorithm 1, without running any code."""
    run = perform(Call("basic", "10110", {"s": "01", "t": "00"}), RecordedCoins([]))
    right, end, left = ["011", "0111", "01101"], ["0110", "01100"], ["10110"]
    assert [word for word, _ in run.transcript] == right + end + left
