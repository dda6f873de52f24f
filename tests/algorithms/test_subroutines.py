"""Corners that the vectors do not reach."""

import pytest

from proofs_check.trials.calls import Call, perform
from strecon.core.coins import RecordedCoins
from strecon.core.oracles import plain_oracle
from strecon.paper.easy_case import try_easy_case


def run(name, x, coins="", **arguments):
    done = perform(Call(name, x, arguments), RecordedCoins([bit == "1" for bit in coins]))
    return done.result, [word for word, _ in done.transcript]


def test_fill_accepts_a_prefix_that_overlaps_the_suffix():
    assert run("fill", "01101", prefix="0110", suffix="101") == ("01101", [])


def test_galloping_never_asks_for_its_ceiling():
    assert run("gallop_up", "1001", ceiling=4) == (2, ["0", "00", "000"])


def test_d1_counts_this_search_only():
    oracle = plain_oracle("001" * 30)
    oracle.query("1")
    assert try_easy_case(oracle, RecordedCoins([]), 0, 0) == (False, "", 2, 4)


@pytest.mark.parametrize(
    ("x", "known", "i"), [("0100", "0100", "0100"), ("010", "010", "010000"), ("01", "01", "01000")]
)
def test_two_extension_at_and_before_the_right_end(x, known, i):
    assert run("two_extension", x, "1", known="01", i="01", t="0", d=2)[0] == (known, i)


@pytest.mark.parametrize(("x", "coin"), [("0100", "1"), ("0101", "0")])
def test_two_extension_with_an_unlucky_coin(x, coin):
    result, asked = run("two_extension", x, coin, known="01", i="01", t="0", d=2)
    assert (result, asked) == ((x, x), ["010" + coin, x])


def test_a_lucky_seed_comes_with_a_word_too_long_to_occur():
    assert run("find_seed", "0001", "001") == (("001", "00000"), ["001"])


@pytest.mark.parametrize(("x", "t"), [("0110", "1110"), ("1110", "0110")])
def test_a_symbol_is_free_where_the_other_would_complete_t(x, t):
    assert run("reach_left_end", x, s="110", t=t) == (x, [])


def test_optimal_books_its_queries():
    done = perform(Call("optimal", "011", {}), RecordedCoins([]))
    assert done.oracle.phases() == {"follow the decision tree": 3}
