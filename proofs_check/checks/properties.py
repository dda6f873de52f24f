"""Hypothesis, seeded and with shrinking: large n, hostile advice, and indexed words."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import cycle
from random import Random
from string import ascii_letters
from typing import Any, NamedTuple
from unittest.mock import patch

from hypothesis import HealthCheck, Phase, given, seed, settings
from hypothesis import strategies as st

from proofs_check.runner import claims
from proofs_check.runner.shards import Check, Failed, Tally, expect
from proofs_check.runner.subroutines import SUBROUTINES, contract_of, name_running, takes
from proofs_check.trials.inputs import longest_zero_run, second_seed_inputs
from proofs_check.witnesses.wrong_costs import shortfall
from strecon import Basic, DoubleSeed, TwoEnds
from strecon.beyond.adaptive_bits import adaptive
from strecon.beyond.letter_by_letter import grow_both_ways, grow_to_length
from strecon.core.coins import SeededCoins
from strecon.core.oracles import Oracle, indexed_oracle, plain_oracle
from strecon.core.words import Word
from strecon.library.catalog import PROCEDURES, Algorithm
from strecon.library.plans import Plan
from strecon.paper.double_seed import main_loop
from strecon.paper.symbols import log2, random_word
from strecon.reports.families import FAMILIES, member, short_runs

SEEDS = st.integers(0, 2**16)
SIZES = st.integers(1000, 3000) | st.integers(0, 3000)
BITS = partial(st.text, "01")
PIECES = st.builds(lambda n, k: short_runs(n, Random(k), 3), st.integers(0, 300), SEEDS)
OVERLAPPING = st.builds(
    lambda before, block, times, after: before + ("00001" + block) * times + after,
    PIECES,
    PIECES.map(lambda piece: piece[:12]),
    st.integers(2, 200),
    PIECES,
)
HARD = st.builds(member, st.sampled_from(list(FAMILIES)), SIZES, SEEDS) | OVERLAPPING
OUT_OF_THE_EASY_CASES = OVERLAPPING | st.builds(
    member,
    st.sampled_from(["short-runs", "periodic", "blocks", "zeros-first", "zeros-last"]),
    SIZES,
    SEEDS,
)
FRACTIONS = st.sampled_from([0.01, 0.25, 1.0])
# A zero run, a period and a break: the seeds then meet in every way that 2ndSeed knows.
SEED_PAIRS = st.lists(st.sampled_from(["00001", "00001", "1", "01", "001", "011"]), max_size=14)


# Pieces that repeat, in any letters: a number picks a letter, and a block comes so many times.
BLOCKS = st.lists(
    st.tuples(st.lists(st.integers(0, 50), min_size=1, max_size=30), st.integers(1, 25)), max_size=5
)
ALPHABETS = st.sampled_from(["01", "ACGT", "ACGNT", "abc", "a", ascii_letters[:36]])
SPARE = st.none() | st.integers(0, 30)  # how far the limit lies beyond n; None if n is known
NO_FRAGMENT = st.just(slice(0))
FRAGMENTS = NO_FRAGMENT | st.builds(slice, st.integers(0, 40), st.integers(0, 80))
ADVICE = st.tuples(
    st.lists(st.integers(-2, 12) | st.integers(), min_size=1, max_size=9),
    st.lists(st.integers(0, 99) | st.text("01ACGTabc", max_size=5) | st.text(), min_size=1),
)
REPEATS = "1 to 36 letters, n <= 4500"

Blocks = list[tuple[list[int], int]]
Advice = tuple[list[int], list[int | str]]


class Hostile:
    """Gives its numbers and orders in turn. A number as an order shuffles the true letters."""

    def __init__(self, advice: Advice, letters: str = "01") -> None:
        self._numbers, self._orders, self._letters = cycle(advice[0]), cycle(advice[1]), letters

    def period(self, s: Word) -> int:
        return next(self._numbers)

    patience = reach = period

    def order(self, guess: Word) -> str:
        if isinstance(order := next(self._orders), str):
            return order
        return "".join(Random(order).sample(self._letters, len(self._letters)))

    def _ignore(self, *news: object) -> None:
        pass

    settle = note = turn = hear = _ignore


class Property(NamedTuple):
    holds: Callable[..., None]
    strategies: list[st.SearchStrategy[Any]]
    examples: int
    bound: str = "n <= 4000"
    also_shows: tuple[str, ...] = ()


def checks() -> Iterator[Check]:
    for name in dict.fromkeys([*PROCEDURES, *PROPERTIES]):
        chosen = _property(name)
        shown = [*[contract_of(name)] * (name in SUBROUTINES), *chosen.also_shows]
        yield Check(f"properties/{name}", shown, f"{chosen.bound}, sampled", [partial(_hold, name)])


def _property(name: str) -> Property:
    """A procedure that PROPERTIES lacks meets every kind of input that it takes."""
    if name in PROPERTIES:
        return PROPERTIES[name]
    if not takes(name, "alphabet"):
        return Property(_algorithm, [HARD, st.just(name_running(name)), SEEDS, st.just(name)], 20)
    spare = SPARE if takes(name, "length_known") else st.none()
    fragments = FRAGMENTS if takes(name, "known") else NO_FRAGMENT
    strategies = [ALPHABETS, BLOCKS, spare, fragments, SEEDS]
    return Property(partial(_any_alphabet, name), strategies, 80, REPEATS)


def _same_queries(x: str, play: Callable[[Oracle], Word], spare: int | None = None) -> None:
    """Both kinds of word recover x, under contracts, by the same queries."""
    transcripts = []
    for oracle in (plain_oracle(x), indexed_oracle(x)):
        oracle.n += spare or 0
        transcript: list[int] = []
        oracle.watcher = partial(_note, transcript)
        expect(play(oracle) == x, "the result is wrong")
        transcripts.append(transcript)
    expect(transcripts[0] == transcripts[1], "the two kinds of word ask different queries")


def _note(transcript: list[int], word: Word, answer: bool, phase: str) -> None:
    transcript.append(hash((str(word), answer)))


def _algorithm(x: str, algorithm: Algorithm, coins: int, forced: str = "") -> None:
    plan = Plan(len(x), algorithm, forced=forced)
    _same_queries(x, lambda oracle: plan.play(oracle, SeededCoins(coins)))


def _basic(x: str, fragment: slice, t: str) -> None:
    while t in x:
        t += t[-1:] + "1"
    _algorithm(x, Basic(x[fragment], t), 0)


def _main_loop(x: str, fraction: float, more: int, rate: float, coins: int) -> None:
    d, q = longest_zero_run(x), int(fraction * len(x))
    _same_queries(x, lambda oracle: main_loop(oracle, SeededCoins(coins), d, q, d + more, rate))


def _spell(blocks: Blocks, alphabet: str) -> str:
    return "".join("".join(alphabet[k % len(alphabet)] for k in b) * times for b, times in blocks)


def _worst_case(alphabet: str, blocks: Blocks, runs: list[int]) -> None:
    """A run of the first letter comes before each block, since long ones take another branch."""
    pieces = zip(cycle(runs), blocks)
    x = "".join(alphabet[0] * run + _spell([block], alphabet) for run, block in pieces)
    plan = Plan(len(x), "worst-case", alphabet=alphabet)
    _same_queries(x, lambda oracle: plan.play(oracle, SeededCoins(0)))


def _random_probe(x: str, coins: int, unlucky: bool) -> None:
    probe = random_word(SeededCoins(coins), log2(len(x)) + 8) * unlucky
    _algorithm(x[len(probe) :] + probe, "random-probe", coins)


def _any_alphabet(
    name: str, alphabet: str, blocks: Blocks, spare: int | None, fragment: slice, coins: int
) -> None:
    x = _spell(blocks, alphabet)
    n = len(x) if spare is None else None
    plan = Plan(n, name_running(name), alphabet=alphabet, known=x[fragment], forced=name)
    _same_queries(x, lambda oracle: plan.play(oracle, SeededCoins(coins)), spare)


def _advised(
    alphabet: str, blocks: Blocks, spare: int | None, fragment: slice, advice: Advice
) -> None:
    x, grow = _spell(blocks, alphabet), grow_to_length if spare is None else grow_both_ways

    def play(oracle: Oracle) -> Word:
        return grow(oracle, Hostile(advice, alphabet), alphabet, oracle.empty + x[fragment])

    _same_queries(x, play, spare)


def _betting(blocks: Blocks, advice: Advice, coins: int) -> None:
    with patch("strecon.beyond.adaptive_bits.Repeats", lambda n, leftward: Hostile(advice)):
        _same_queries(_spell(blocks, "01"), lambda oracle: adaptive(oracle, SeededCoins(coins)))


def _profit(blocks: list[str]) -> None:
    for call in second_seed_inputs("".join(blocks)):
        shortfall(call)


def _words(x: str, start: int, steps: list[tuple[bool, str | int]], cut: slice, other: str) -> None:
    """A number as a step stands for that many symbols of x, so that long words still occur."""
    oracle = indexed_oracle(x)
    fast, plain = oracle.empty, ""
    for leftward, step in steps:
        place = x.find(plain) if plain else start
        if isinstance(step, int):
            end = place + len(plain)
            step = x[max(place - step, 0) : place] if leftward else x[end : end + step]
        fast, plain = (step + fast, step + plain) if leftward else (fast + step, plain + step)
        for observe in _observations(oracle, cut, other):
            expect(observe(fast) == observe(plain), f"{plain} differs from its indexed word")
        expect(oracle.query(fast) == (plain in x), f"the index is wrong about {plain}")


def _observations(oracle: Oracle, cut: slice, other: str) -> list[Callable[[Any], object]]:
    return [
        *(len, str, lambda w: w[cut], lambda w: len(w) and (w[0], w[-1])),
        *(lambda w: w.startswith(other), lambda w: w.endswith(other), lambda w: other in w),
        *(lambda w: w == oracle.empty + other, lambda w: str(w + w)),
        lambda w: oracle.ghost is not None and w in oracle.ghost,
    ]


LETTERS = [ALPHABETS, BLOCKS]
PROPERTIES = {
    "basic": Property(_basic, [HARD, FRAGMENTS, BITS(max_size=12)], 15),
    "optimal": Property(_algorithm, [BITS(max_size=9), st.just("optimal"), SEEDS], 15, "n <= 9"),
    "double_seed": Property(
        _algorithm,
        [
            OUT_OF_THE_EASY_CASES,
            st.builds(DoubleSeed, st.integers(0, 1), st.just(0), FRACTIONS),
            SEEDS,
        ],
        50,
        also_shows=(claims.ALWAYS_RIGHT,),
    ),
    "main_loop": Property(
        _main_loop,
        [OUT_OF_THE_EASY_CASES, FRACTIONS, st.integers(2, 24), st.sampled_from([0.02, 0.3]), SEEDS],
        40,
    ),
    "second_seed": Property(_profit, [SEED_PAIRS], 1000, "n <= 70", (claims.LEMMA_4,)),
    "two_ends": Property(
        _algorithm,
        [HARD, st.builds(TwoEnds, st.integers(0, 2), *[st.none() | st.integers(0, 30)] * 4), SEEDS],
        40,
        also_shows=(claims.TWO_ENDS_RUNS,),
    ),
    "adaptive": Property(_algorithm, [HARD, st.just("adaptive"), SEEDS], 60),
    "random_probe": Property(_random_probe, [HARD, SEEDS, st.booleans()], 25),
    "worst_case": Property(
        _worst_case, [*LETTERS, st.lists(st.integers(0, 150), min_size=1)], 50, REPEATS
    ),
    **{
        name: Property(
            partial(_any_alphabet, name), [*LETTERS, spare, NO_FRAGMENT, SEEDS], 15, REPEATS
        )
        for name, spare in (("known_length", st.none()), ("unknown_length", st.integers(0, 30)))
    },
    "hostile-advisers": Property(
        _advised,
        [*LETTERS, SPARE, FRAGMENTS, ADVICE],
        100,
        f"any advice, {REPEATS}",
        (contract_of("grow_to_length"), contract_of("grow_both_ways")),
    ),
    "hostile-bettors": Property(
        _betting, [BLOCKS, ADVICE, SEEDS], 100, "any advice, n <= 3750", (contract_of("bet"),)
    ),
    "words": Property(
        _words,
        [
            BITS(max_size=12)
            | st.builds(member, st.sampled_from(list(FAMILIES)), st.just(200), SEEDS),
            st.integers(0, 12),
            st.lists(st.tuples(st.booleans(), BITS(max_size=2) | st.integers(0, 90)), max_size=8),
            st.slices(12),
            BITS(max_size=3),
        ],
        400,
        "n <= 200",
        (claims.FAST_WORDS,),
    ),
}


def _hold(name: str) -> Tally:
    claim, strategies, examples, *_ = _property(name)
    tally, last = Tally(), list[object]()

    @seed(0)
    @settings(
        max_examples=examples,
        phases=[Phase.generate, Phase.shrink],
        database=None,
        deadline=None,
        report_multiple_bugs=False,
        suppress_health_check=list(HealthCheck),
    )
    @given(st.tuples(*strategies))
    def test(arguments: tuple[object, ...]) -> None:
        tally.cases += 1
        last[:] = arguments
        claim(*arguments)

    try:
        test()
    except Exception as error:  # Hypothesis ends with the example that it has shrunk
        raise Failed(f"{name}{tuple(last)}: {error}") from error
    return tally
