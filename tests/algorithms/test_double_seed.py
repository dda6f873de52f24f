import pytest

from proofs_check.trials.calls import Call, perform
from strecon.core.coins import RecordedCoins
from strecon.paper.labels import label_after, label_before


@pytest.mark.parametrize(
    ("d", "queries"),
    [
        (0, [10, 5, 1]),
        (2, [10, 5, 1, 2, 4, 3]),
        (4, [10, 5, 1, 2, 4]),
        (5, [10, 5, 9, 8, 6, 2, 4, 5]),
        (8, [10, 5, 9, 8]),
        (9, [10, 5, 9]),
    ],
)
def test_the_search_for_the_first_seed(d, queries):
    x = ("0" * d + "1" * 3 + ("01" if d else "1") * 1000)[:1000]
    run = perform(Call("try_easy_case", x, {"c1": 0, "c2": 0}), RecordedCoins([]))
    assert run.result[2:] == (d, len(queries))
    assert [word for word, _ in run.transcript[: len(queries)]] == ["0" * k for k in queries]


def test_the_sampling_rate_is_d1_over_2q():
    coins = RecordedCoins([])
    perform(Call("double_seed", "001" * 30, {"c1": 0, "c2": 0, "q": 60}), coins)
    assert set(coins.chances) == {4 / 120}


def test_the_shortest_label_wins():
    assert label_after(("0110", "111", "00"), "011") == "111"
    assert label_before(("0110", "111", "00"), "110") == "111"
    assert label_after(("00",), "011") == label_before(("00",), "110") == ""


def test_of_two_shortest_labels_the_first_wins():
    assert label_after(("10", "11"), "01") == "10"
    assert label_before(("01", "11"), "10") == "01"
