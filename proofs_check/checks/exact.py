"""Exact calculations: Theorem 2, DoubleSeed's cost distribution, the lemmas, and the optimum."""

import json
import math
from collections import Counter, defaultdict
from collections.abc import Iterator
from fractions import Fraction
from functools import partial

from proofs_check.checks import tree_checker
from proofs_check.runner import claims
from proofs_check.runner.shards import Check, Tally, expect
from proofs_check.trials import inputs
from proofs_check.trials.calls import Call, under_all_coins
from proofs_check.witnesses.recurrences import mean_extra
from proofs_check.witnesses.wrong_costs import shortfall
from strecon import DoubleSeed
from strecon.library.plans import Plan
from strecon.library.runs import simulate
from strecon.paper.symbols import log2
from strecon.reports.families import FAMILIES, every_string, member
from strecon.reports.trees import export_tree

DISTRIBUTION_N = 8
TIGHT = Call(
    "second_seed", "1110000100001111100001000010001", {"i": "00001000011", "s": "01000010", "d": 4}
)


def checks() -> Iterator[Check]:
    def notes(tally: Tally) -> list[str]:
        return tally.data

    yield Check("exact/mean", [claims.THEOREM_2], "n <= 1024, by recurrence", [_mean], notes)
    yield Check(
        "exact/distribution",
        [claims.LEMMA_1, claims.LEMMA_2],
        f"n <= {DISTRIBUTION_N}, C1 <= 2, all coins",
        [partial(_distribution, n) for n in range(DISTRIBUTION_N + 1)],
        notes,
    )
    yield Check(
        "exact/profit",
        [claims.LEMMA_4],
        "good positions, n <= 13, and the tight case",
        [*(partial(_profit, n) for n in range(14)), _tightness],
        lambda tally: [f"least profit: 2*d1 - d - {max(map(int, tally.counts))}"],
    )
    yield Check(
        "exact/theorem-3", [claims.THEOREM_3_IN_REACH], "delta = 1, n = 100, families", [_theorem_3]
    )
    yield Check(
        "exact/trees",
        [claims.OPTIMUM, claims.LOWER_BOUND],
        "n <= 12, by an independent checker",
        [partial(_tree, n) for n in range(13)],
        lambda tally: [f"worst cases from n = 0: {', '.join(tally.data)}"],
    )


def _mean() -> Tally:
    worst = max(range(1025), key=mean_extra)
    expect(mean_extra(worst) <= 5.5, f"the mean at n = {worst} is n + {mean_extra(worst)}")
    notes = [f"n = {n}: n + {float(mean_extra(n)):.4f}" for n in (256, 1000, 1024)]
    return Tally(1025, data=[*notes, f"highest: n + {float(mean_extra(worst)):.4f} at n = {worst}"])


def cost_distribution(call: Call) -> dict[tuple[str, int], Fraction]:
    """The exact probability of each exit and each value of queries − n."""
    chances = defaultdict[tuple[str, int], Fraction](Fraction)
    for run, coins in under_all_coins(call):
        tosses = zip(coins.outcomes, coins.chances, strict=True)
        odds = [
            (fell, min(Fraction(chance).limit_denominator(), Fraction(1)))
            for fell, chance in tosses
        ]
        key = str(run.oracle.exit), len(run.transcript) - len(call.hidden)
        chances[key] += math.prod(p if fell else 1 - p for fell, p in odds)
    expect(sum(chances.values()) == 1, f"the probabilities of {call} do not add up")
    return chances


def _distribution(n: int) -> Tally:
    tally, overall = Tally(), defaultdict[int, Fraction](Fraction)
    for call in (call for x in every_string(n) for call in inputs.double_seed_inputs(x)):
        c1, c2, q = call.arguments.values()
        chances = cost_distribution(call)
        bounds = {"easy-long-zeros": 2 * c1 + 3, "easy-cheap-seed": c2 + 2, "easy-long-ones": 1}
        missed = {
            (e, extra): p for (e, extra), p in chances.items() if extra > bounds.get(e, extra)
        }
        expect(all(e == "easy-long-zeros" for e, _ in missed), f"Lemma 1 fails on {call}")
        expect(sum(missed.values()) * 2**c1 <= 1, f"Lemma 1's probability fails on {call}")
        tally.cases += 1
        for (_, extra), p in chances.items() if (c1, c2, q) == (0, 0, n) else ():
            overall[extra] += p
    if n == DISTRIBUTION_N:
        shares = (f"n + {k}: {p / 2**n}" for k, p in sorted(overall.items()))
        tally.data = [f"cost at n = q = {n}, C1 = C2 = 0, over all strings and coins:", *shares]
    return tally


def _profit(n: int) -> Tally:
    """The contract states the bound; this counts the inputs on which it says something."""
    calls = (call for x in every_string(n) for call in inputs.second_seed_inputs(x))
    counts = Counter(str(gap) for gap in map(shortfall, calls) if gap is not None)
    return Tally(counts.total(), counts)


def _tightness() -> Tally:
    expect(shortfall(TIGHT) == 7, "the contract's constant is not the least that holds")
    return Tally(1, Counter(["7"]))


def _theorem_3() -> Tally:
    algorithm = DoubleSeed.from_delta(1)
    for seed, family in enumerate(FAMILIES):
        result = simulate(Plan(100, algorithm, seed), member(family, 100, seed))
        expect(result.exit == "easy-long-zeros", f"{family} left by {result.exit}")
        extra = result.queries - 100
        expect(extra == log2(100) + algorithm.c1 + 3 <= 2**13 * math.log(3) + 1, f"n + {extra}")
    return Tally(len(FAMILIES))


def _tree(n: int) -> Tally:
    exported = json.loads(json.dumps(export_tree(n)))
    worst = tree_checker.replayed_worst_case(exported["tree"], n)
    expect(worst == exported["worst_case"], f"the tree for n = {n} replays as {worst}")
    least = n if tree_checker.can_always_halve(tree_checker.all_strings(n)) else n + 1
    expect(worst == least, f"the tree for n = {n} is not shown to be optimal")
    return Tally(2**n, data=[str(worst)])
