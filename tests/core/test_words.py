from itertools import product

import pytest

from proofs_check.trials.inputs import strings_up_to
from strecon.core.oracles import indexed_oracle


@pytest.mark.parametrize(("alphabet", "n", "longest"), [("01", 7, 4), ("abc", 4, 3)])
def test_the_index_agrees_with_search_from_either_side(alphabet, n, longest):
    for hidden in strings_up_to(n, alphabet):
        oracle = indexed_oracle(hidden, alphabet)
        for word in strings_up_to(longest, alphabet):
            for cut in range(len(word) + 1):
                grown = word[:cut] + (oracle.empty + word[cut:])
                assert (str(grown), oracle.query(grown)) == (word, word in hidden)


def test_slices_follow_str():
    empty = indexed_oracle("1100101").empty
    bounds = [None, *range(-6, 7)]
    for word, start, stop, step in product(["1001", "0000"], bounds, bounds, [None, 2, -1]):
        assert (empty + word)[start:stop:step] == word[start:stop:step]


def test_a_long_piece_may_follow_any_occurrence():
    hidden = "110" + "0" * 70 + "111" + "01" * 40
    oracle = indexed_oracle(hidden)
    assert oracle.query(oracle.empty + "11" + "01" * 40)
    assert not oracle.query(oracle.empty + "1100" + "01" * 40)


def test_a_tall_pile_of_absent_words_needs_no_recursion():
    word = indexed_oracle("1").empty
    for _ in range(50_000):
        word += "0"
    assert str(word) == "0" * 50_000
