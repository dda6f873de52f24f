"""Advice at its extremes, which our own advisers never give."""

import pytest

from strecon import ContradictionError, reconstruct
from strecon.beyond import adaptive_bits
from strecon.beyond.advisers.frequencies import Frequencies
from strecon.beyond.bets import bet, bet_savings
from strecon.beyond.letter_by_letter import advised_letter, fill_left
from strecon.core.coins import SeededCoins
from strecon.core.oracles import plain_oracle


class Stubborn(Frequencies):
    def __init__(self, order="", period=lambda s: 0):
        super().__init__(SeededCoins(0), "abc")
        self.order, self.period = lambda guess: order, period


@pytest.mark.parametrize("order", ["", "ba", "bba", "cbaa"])
def test_an_order_that_is_no_permutation_is_ignored(order):
    oracle = plain_oracle("c")
    assert advised_letter(oracle, Stubborn(order), "abc", "", 0, False) == ("c", False)
    assert oracle.queries == 2


@pytest.mark.parametrize(
    ("s", "period", "savings", "bets"),
    [("a", 1, 2, True), ("a", 1, 1, False), ("a", 2, 2, False), ("aaaa", 1, 2, False)],
)
def test_a_bet_needs_savings_a_period_within_s_and_room(s, period, savings, bets):
    oracle = plain_oracle("aaaa")
    grown = bet_savings(oracle, Stubborn(period=lambda s: period), s, savings, False)
    assert (grown, oracle.queries > 0) == ("aaaa" if bets else s, bets)


def test_bets_that_always_lose_stay_within_the_savings():
    x = "bc" * 20 + "a"
    oracle = plain_oracle(x)
    assert fill_left(oracle, Stubborn("abc", lambda s: 1), "abc", "a") == x
    assert oracle.phases()["bet on a repeat"] > 0
    assert oracle.queries <= 3 * 40


def test_a_bet_that_completes_the_string_refuses_nothing():
    assert bet(plain_oracle("aaaa"), Stubborn(), "a", 1, False) == ("aaaa", "")


@pytest.mark.parametrize("reach", ["right", "left"])
def test_adaptive_bets_on_a_period_as_long_as_s(reach, monkeypatch):
    monkeypatch.setattr(adaptive_bits, "Repeats", lambda n, leftward: Stubborn(period=len))
    oracle = plain_oracle("010101" if reach == "right" else "100110")
    if reach == "right":
        assert adaptive_bits.reach_right_end(oracle, SeededCoins(0), "01", "11") == "010101"
    else:
        assert adaptive_bits.reach_left_end(oracle, "110", "111") == "100110"
    assert next(iter(oracle.phases())) == "bet on a repeat"


def test_no_letter_at_all_contradicts_a_known_length():
    with pytest.raises(ContradictionError, match="No to every letter"):
        reconstruct(lambda word: False, 3, alphabet="abcde")


@pytest.mark.parametrize(
    ("algorithm", "alphabet", "first"),
    [
        ("adaptive", "01abc", "find the letters"),
        ("worst-case", "01", "look for a long run"),
        ("random-probe", "01", "probe"),
    ],
)
def test_the_phases_have_the_names_that_reports_read(algorithm, alphabet, first):
    x = "1111011000110101"
    result = reconstruct(x.__contains__, len(x), algorithm=algorithm, alphabet=alphabet, seed=1)
    assert list(result.phases) == [first, "extend right", "find the right end", "extend left"]
