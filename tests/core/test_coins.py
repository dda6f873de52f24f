from strecon.core.coins import SeededCoins, every_outcome


def test_enumeration_follows_a_run_that_depends_on_its_coins():
    def run(coins):
        return "a" if coins.toss(0.5) else "b" if coins.toss(0.1) else "c"

    found = {result: coins.outcomes for result, coins in every_outcome(run)}
    assert found == {"a": [True], "b": [False, True], "c": [False, False]}


def test_enumeration_skips_impossible_outcomes():
    runs = every_outcome(lambda coins: (coins.toss(1), coins.toss(0)))
    assert [result for result, _ in runs] == [(True, False)]


def test_seeded_coins_repeat_and_keep_their_chance():
    first, second, other = (
        [coins.toss(0.2) for _ in range(2000)] for coins in map(SeededCoins, (1, 1, 2))
    )
    assert first == second != other
    assert 330 < sum(first) < 470
