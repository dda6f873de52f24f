"""Every input up to a bound, with contracts on."""

from collections.abc import Callable, Iterator
from contextlib import nullcontext
from fractions import Fraction
from functools import partial
from itertools import pairwise

from proofs_check.certificates.recurrences import mean_extra
from proofs_check.runner import claims
from proofs_check.runner.shards import Check, Tally, expect
from proofs_check.runner.subroutines import contract_of
from proofs_check.trials import inputs
from proofs_check.trials.branches import branches_of, counting_lines
from proofs_check.trials.calls import Call, as_bits, recover, under_all_coins
from proofs_check.trials.inputs import Inputs
from strecon.core.coins import RecordedCoins, SeededCoins
from strecon.paper.symbols import log2
from strecon.reports.families import every_string

SECOND_SEED = ("second_seed", "join_seeds")
MAIN_LOOP = ("main_loop", "exception", "two_extension", "two_extension_left", *SECOND_SEED)
ANY_ALPHABET = (
    *("known_length", "unknown_length", "grow_to_length", "grow_both_ways"),
    *("grow_to_end", "fill_left", "advised_letter", "next_letter"),
)


def checks(depth: int = 16) -> Iterator[Check]:
    for name, top in (
        ("skiena_sundaram", depth),
        ("average_case", depth),
        ("optimal", min(depth, 12)),
    ):
        averaged = name == "average_case"
        yield Check(
            f"exhaustive/deterministic/{name}",
            [contract_of(name), claims.LOWER_BOUND, *[claims.THEOREM_2] * averaged],
            f"n <= {top}",
            _shards(partial(_answer_sequences, name), top, 11),
            partial(_prefix_free, top, averaged),
        )
    yield Check(
        "exhaustive/basic",
        [contract_of("basic"), claims.THEOREM_1],
        "n <= 8, |T| <= 5",
        _shards(partial(_all_coins, inputs.basic_inputs, (), 0), 8, 4),
    )
    for name, top, watched, shown, grid in (
        ("second_seed", 12, SECOND_SEED, [], ""),
        ("main_loop", 10, MAIN_LOOP, [claims.ALWAYS_RIGHT], ", all coins, 10 pairs of q and ell"),
        ("double_seed", 9, ("try_easy_case", "double_seed"), [claims.ALWAYS_RIGHT], ", all coins"),
    ):
        yield Check(
            f"exhaustive/{name}",
            [*map(contract_of, watched), *shown],
            f"n <= {top}{grid}",
            _shards(
                partial(_all_coins, getattr(inputs, f"{name}_inputs"), watched, top - 2), top, 5
            ),
            partial(_every_branch, watched, top - 2),
        )
    yield Check(
        "exhaustive/adaptive",
        [*map(contract_of, ("adaptive", "find_seed", "reach_right_end", "reach_left_end"))],
        "n <= 6, all coins",
        _shards(_adaptive, 6, 3),
    )
    for alphabet, top in (("01", 12), ("abc", 7), ("ACGT", 5)):
        yield Check(
            f"exhaustive/worst_case/{len(alphabet)}",
            [*map(contract_of, ("worst_case", "grow_run", "long_run", "longest_fit"))],
            f"{len(alphabet)} letters, n <= {top}; the bound is met at each n",
            _shards(partial(_worst_case, alphabet), top, 9 // (len(alphabet) - 1), alphabet),
            partial(_bound_is_met, len(alphabet), top),
        )
    yield Check(
        "exhaustive/random_probe",
        [contract_of("random_probe")],
        "n <= 6, all coins",
        _shards(partial(_all_coins, partial(inputs.plain_input, "random_probe"), (), -1), 6, 4),
    )
    for alphabet, top in (("01", 8), ("abcde", 4)):
        yield Check(
            f"exhaustive/predictive/{len(alphabet)}",
            [*map(contract_of, ("predictive", "survey")[: 1 + (len(alphabet) > 4)])],
            f"{len(alphabet)} letters, n <= {top}; one coin sequence each",
            _shards(partial(_predictive, alphabet), top, 12 // len(alphabet), alphabet),
        )
    for alphabet, top, all_coins_top in (("01", 12, 3), ("abc", 7, 2), ("ACGT", 6, 2)):
        shard = partial(_any_alphabet, alphabet, all_coins_top)
        yield Check(
            f"exhaustive/alphabet-{len(alphabet)}",
            [*map(contract_of, ANY_ALPHABET)],
            f"{len(alphabet)} letters, n <= {top}; all coins to n = {all_coins_top}",
            _shards(shard, top, 9 // (len(alphabet) - 1), alphabet),
        )


def _shards(
    work: Callable[[Iterator[str]], Tally], top: int, free: int, alphabet: str = "01"
) -> list[Callable[[], Tally]]:
    """Each shard takes the strings of one length that differ in their last `free` symbols."""
    return [
        partial(_shard, work, prefix, min(n, free), alphabet)
        for n in range(top + 1)
        for prefix in every_string(max(n - free, 0), alphabet)
    ]


def _shard(work: Callable[[Iterator[str]], Tally], prefix: str, free: int, alphabet: str) -> Tally:
    return work(prefix + rest for rest in every_string(free, alphabet))


def _answer_sequences(name: str, strings: Iterator[str]) -> Tally:
    lines = []
    for x in strings:
        transcript = recover(Call(name, x, {}), RecordedCoins([])).transcript
        lines.append(as_bits([answer for _, answer in transcript]))
    return Tally(len(lines), data=[f"{len(x)}:{','.join(lines)}"])


def _prefix_free(top: int, averaged: bool, tally: Tally) -> Iterator[str]:
    """Of 2^n sequences none starts another, so by Kraft's inequality they average n or more."""
    for n in range(top + 1):
        shards = [line.split(":")[1] for line in tally.data if line.startswith(f"{n}:")]
        codes = sorted(",".join(shards).split(","))
        expect(len(codes) == 2**n, f"{len(codes)} runs at n = {n}")
        clash = next((a for a, b in pairwise(codes) if b.startswith(a)), None)
        expect(clash is None, f"at n = {n}, the answers {clash} start those of another string")
        extra = Fraction(sum(map(len, codes)), 2**n) - n
        expect(extra >= 0, f"the mean at n = {n} is below n")
        expect(not averaged or extra == mean_extra(n), f"the recurrence is wrong at n = {n}")
    yield f"prefix-free; mean queries - n at n = {top}: {extra}"


def _all_coins(
    calls: Inputs, watched: tuple[str, ...], traced: int, strings: Iterator[str]
) -> Tally:
    """Counting lines is slow, so it stops at the length `traced`."""
    tally = Tally()
    for x in strings:
        with counting_lines(watched, tally.counts) if len(x) <= traced else nullcontext():
            for run, _ in (outcome for call in calls(x) for outcome in under_all_coins(call)):
                tally.cases += 1
                if run.oracle.exit:
                    tally.counts[f"exit {run.oracle.exit}"] += 1
    return tally


def _every_branch(watched: tuple[str, ...], traced: int, tally: Tally) -> Iterator[str]:
    exits = sorted(key for key in tally.counts if key.startswith("exit "))
    yield from (f"{tally.counts[key]:>9,}  {key}" for key in exits)
    yield f"branches taken, up to n = {traced}:"
    for name in watched:
        for place, statement in branches_of(name).items():
            expect(tally.counts[place], f"no input reached {place}: {statement}")
            yield f"{tally.counts[place]:>9,}  {place}  {statement}"


def _adaptive(strings: Iterator[str]) -> Tally:
    tally = Tally()
    for x in strings:
        for run, _ in under_all_coins(Call("adaptive", x, {})):
            tally.cases += 1
            odd = [word for word, _ in run.transcript if not 1 <= len(word) <= len(x)]
            expect(not odd, f"on X = {x}, adaptive asks {odd}")
    return tally


def _worst_case(alphabet: str, strings: Iterator[str]) -> Tally:
    tally = Tally()
    for x in strings:
        run = recover(Call("worst_case", x, {"alphabet": alphabet}), RecordedCoins([]))
        tally.cases += 1
        tally.counts[f"{len(x)}:{len(run.transcript)}"] += 1
    return tally


def _bound_is_met(letters: int, top: int, tally: Tally) -> Iterator[str]:
    for n in range(top + 1):
        bound = (letters - 1) * (n + 1) + 3 + log2(n) // 2
        expect(tally.counts[f"{n}:{bound}"], f"at n = {n}, no string costs {bound}")
    yield f"at n = {top}, {tally.counts[f'{top}:{bound}']:,} strings cost {bound}"


def _predictive(alphabet: str, strings: Iterator[str]) -> Tally:
    calls = [call for x in strings for call in inputs.predictive_inputs(alphabet, x)]
    for seed, call in enumerate(calls):
        recover(call, RecordedCoins([], SeededCoins(seed)))
    return Tally(len(calls))


def _any_alphabet(alphabet: str, all_coins_top: int, strings: Iterator[str]) -> Tally:
    tally = Tally()
    for call in (call for x in strings for call in inputs.alphabet_inputs(alphabet, x)):
        if len(call.hidden) <= all_coins_top:
            runs = [run for run, _ in under_all_coins(call)]
        else:
            runs = [recover(call, RecordedCoins([], SeededCoins(tally.cases)))]
        tally.cases += len(runs)
        longest = max((len(word) for run in runs for word, _ in run.transcript), default=0)
        expect(longest <= runs[0].oracle.n, f"{call} asks a word beyond the limit")
    return tally
