import tracemalloc
from itertools import product
from random import Random

import pytest

from proofs_check.trials.inputs import strings_up_to
from strecon.core import index
from strecon.core.oracles import indexed_oracle


@pytest.mark.parametrize(
    ("alphabet", "n", "longest", "few"), [("01", 7, 4, 2), ("abc", 4, 3, 3), ("abc", 5, 3, 0)]
)
def test_the_index_agrees_with_search_from_either_side(alphabet, n, longest, few, monkeypatch):
    monkeypatch.setattr(index, "FEW_LETTERS", few)
    for hidden in strings_up_to(n, alphabet):
        oracle = indexed_oracle(hidden)
        for word in strings_up_to(longest, alphabet):
            for cut in range(len(word) + 1):
                grown = word[:cut] + (oracle.empty + word[cut:])
                assert (str(grown), oracle.query(grown)) == (word, word in hidden)


def test_the_index_of_very_many_letters_stays_small():
    text = "".join(chr(0x4E00 + k) for k in Random(0).choices(range(1000), k=3000))
    tracemalloc.start()
    oracle = indexed_oracle(text)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert peak < 2 * index.bytes_needed(text) < 2000 * len(text)
    assert oracle.query(text[5:900] + (oracle.empty + text[900:]))
    assert not oracle.query(text[5:900] + "a")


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
