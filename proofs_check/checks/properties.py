"""Hypothesis, seeded and with shrinking: large n, and the indexed words against `str`."""

from collections.abc import Callable, Iterator
from functools import partial
from random import Random
from typing import Any

from hypothesis import HealthCheck, Phase, given, seed, settings
from hypothesis import strategies as st

from proofs_check.errata.wrong_costs import shortfall
from proofs_check.runner import claims
from proofs_check.runner.shards import Check, Failed, Tally, expect
from proofs_check.runner.subroutines import contract_of
from proofs_check.trials.inputs import longest_zero_run, second_seed_inputs
from strecon import DoubleSeed
from strecon.core.coins import SeededCoins
from strecon.core.oracles import Oracle, indexed_oracle, plain_oracle
from strecon.core.words import Word
from strecon.library.catalog import Algorithm
from strecon.library.plans import Plan
from strecon.paper.double_seed import main_loop
from strecon.reports.families import FAMILIES, member, random_string, short_runs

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


def checks() -> Iterator[Check]:
    large = "n <= 4000, sampled"
    bets = ("adaptive", "bet", "forecast")
    labels = ("main_loop", "new_sibling", "new_left_sibling", "label_after", "label_before")
    for name, shown, bound, examples in (
        ("deterministic", map(contract_of, ("skiena_sundaram", "average_case")), large, 80),
        ("double-seed", [contract_of("double_seed"), claims.ALWAYS_RIGHT], large, 150),
        ("main-loop", map(contract_of, labels), large, 150),
        ("adaptive", map(contract_of, bets), large, 150),
        (
            "alphabets",
            map(contract_of, ("known_length", "unknown_length")),
            "n <= 600, sampled",
            100,
        ),
        ("profit", [claims.LEMMA_4], "n <= 70, sampled", 1000),
        ("words", [claims.FAST_WORDS], "n <= 200, sampled", 600),
    ):
        yield Check(f"properties/{name}", list(shown), bound, [partial(_hold, name, examples)])


def _same_queries(x: str, play: Callable[[Oracle], Word], alphabet: str = "01") -> None:
    """Both kinds of word recover x, under contracts, by the same queries."""
    transcripts = []
    for oracle in (plain_oracle(x), indexed_oracle(x, alphabet)):
        transcript: list[int] = []
        oracle.watcher = partial(_note, transcript)
        expect(play(oracle) == x, "the result is wrong")
        transcripts.append(transcript)
    expect(transcripts[0] == transcripts[1], "the two kinds of word ask different queries")


def _note(transcript: list[int], word: Word, answer: bool, phase: str) -> None:
    transcript.append(hash((str(word), answer)))


def _algorithm(x: str, algorithm: Algorithm, coins: int) -> None:
    _same_queries(x, lambda oracle: Plan(len(x), algorithm).play(oracle, SeededCoins(coins)))


def _main_loop(x: str, fraction: float, more: int, rate: float, coins: int) -> None:
    d, q = longest_zero_run(x), int(fraction * len(x))
    _same_queries(x, lambda oracle: main_loop(oracle, SeededCoins(coins), d, q, d + more, rate))


def _alphabet(alphabet: str, n: int, spare: int | None, coins: int) -> None:
    x = random_string(n, Random(coins), alphabet)
    plan = Plan(n if spare is None else None, alphabet=alphabet)

    def play(oracle: Oracle) -> Word:
        oracle.n += spare or 0
        return plan.play(oracle, SeededCoins(coins))

    _same_queries(x, play, alphabet)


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


PROPERTIES: dict[str, tuple[Callable[..., None], list[st.SearchStrategy[Any]]]] = {
    "deterministic": (
        _algorithm,
        [HARD, st.sampled_from(["skiena-sundaram", "average-case"]), st.just(0)],
    ),
    "double-seed": (
        _algorithm,
        [
            OUT_OF_THE_EASY_CASES,
            st.builds(DoubleSeed, st.integers(0, 1), st.just(0), FRACTIONS),
            SEEDS,
        ],
    ),
    "main-loop": (
        _main_loop,
        [OUT_OF_THE_EASY_CASES, FRACTIONS, st.integers(2, 24), st.sampled_from([0.02, 0.3]), SEEDS],
    ),
    "adaptive": (_algorithm, [HARD, st.just("adaptive"), SEEDS]),
    "alphabets": (
        _alphabet,
        [
            st.sampled_from(["a", "01", "ACGT", "ACGNT"]),
            st.integers(0, 600),
            st.none() | st.integers(0, 30),
            SEEDS,
        ],
    ),
    "profit": (_profit, [SEED_PAIRS]),
    "words": (
        _words,
        [
            BITS(max_size=12)
            | st.builds(member, st.sampled_from(list(FAMILIES)), st.just(200), SEEDS),
            st.integers(0, 12),
            st.lists(st.tuples(st.booleans(), BITS(max_size=2) | st.integers(0, 90)), max_size=8),
            st.slices(12),
            BITS(max_size=3),
        ],
    ),
}


def _hold(name: str, examples: int) -> Tally:
    claim, strategies = PROPERTIES[name]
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
        raise Failed(f"{claim.__name__}{tuple(last)}: {error}") from error
    return tally
