import json
import os
import signal
from contextlib import nullcontext, suppress
from functools import cache

import pytest

from proofs_check.trials.patches import Patch
from proofs_check.witnesses.as_printed import VARIANTS, Variant
from strecon import DoubleSeed
from strecon.judge.batches import Batch
from strecon.judge.channel import Channel
from strecon.judge.moves import Move, parse_move
from strecon.judge.protocols import PROTOCOLS
from strecon.judge.rules import Rules
from strecon.judge.solver import solve
from strecon.judge.suites import build_suite
from strecon.judge.verdicts import Rejection, Verdict
from strecon.library.catalog import CATALOG, NAMES, resolve

HALF = Rules(PROTOCOLS["strecon"], conform=DoubleSeed(fraction=0.5))


@cache
def suite_for(rules, sizes=()):
    return build_suite(rules, 3, list(sizes))


def converse(rules, cases, variant=None):
    """The judge against `solve`, over pipes. One fork serves all the cases, to save time."""
    (replies, to_solver), (from_solver, moves) = os.pipe(), os.pipe()
    if (child := os.fork()) == 0:
        with suppress(BaseException), variant.patch.applied() if variant else nullcontext():
            if variant and variant.stalls:  # so it dies of its processor time, whatever the load
                signal.setitimer(signal.ITIMER_VIRTUAL, 0.5)
            source, sink = open(replies, encoding="utf-8"), open(moves, "w", encoding="utf-8")  # noqa: SIM115
            for _ in cases:
                solve(rules.our_plan(0), rules.protocol, source, sink, judge_coins=True)
        os._exit(0)
    os.close(moves)
    batch = Batch(cases, rules)
    try:
        no_answer = Rejection(Verdict.NO_ANSWER, "it died")
        batch.play(Channel(from_solver, to_solver), lambda: no_answer, lambda: None)
    finally:
        os.kill(child, signal.SIGKILL)
        os.waitpid(child, 0)
        for descriptor in (replies, to_solver, from_solver):
            os.close(descriptor)
    return batch


def verdict_of(batch):
    return batch.rejection.verdict if batch.rejection else Verdict.ACCEPTED


@pytest.mark.parametrize(
    ("name", "alphabet", "unknown_length"),
    [
        *((name, "ba", False) for name in NAMES),
        *((name, "TGCAN", False) for name in NAMES if CATALOG[name].any_alphabet),
        *((name, "01", True) for name in NAMES if CATALOG[name].any_length),
    ],
)
def test_our_solver_conforms_to_every_algorithm(name, alphabet, unknown_length):
    algorithm = HALF.conform if name == "double-seed" else resolve(name)
    rules = Rules(PROTOCOLS["strecon"], alphabet, unknown_length, conform=algorithm)
    suite = build_suite(rules, 1, [9 if name == "optimal" else 24])
    batch = converse(rules, [case for case in suite.cases if case.hidden or case.n < 5])
    assert not batch.rejection
    assert any(match.tosses for match in batch.matches) == CATALOG[name].tosses_coins


@pytest.mark.parametrize("name", VARIANTS)
def test_each_listing_as_printed_is_rejected(name):
    verdict = verdict_of(converse(HALF, suite_for(HALF).cases, VARIANTS[name]))
    assert verdict == (Verdict.NO_ANSWER if VARIANTS[name].stalls else Verdict.NONCONFORMING)


def test_the_repaired_listings_are_accepted_on_the_same_cases():
    assert not converse(HALF, suite_for(HALF).cases).rejection


def test_a_wrong_chance_is_rejected():
    variant = Variant(Patch("double_seed", "/ (2 * q)", "/ (2 * q + 1)"), None)
    batch = converse(HALF, suite_for(HALF).cases, variant)
    assert "differs: double-seed asks for a coin ('~ 0." in str(batch.rejection)


def test_random_probe_meets_a_string_that_holds_its_probe():
    rules = Rules(PROTOCOLS["strecon"], conform="random-probe")
    variant = Variant(Patch("random_probe", "return worst_case(", "return fall_back("), None)
    batch = converse(rules, suite_for(rules, (33,)).cases, variant)
    assert (verdict_of(batch), batch.matches[-1].case.family) == (Verdict.NO_ANSWER, "lucky")


def test_the_strings_reach_every_branch_that_the_constants_allow():
    coverage = suite_for(HALF).coverage
    assert coverage.exits_missed == ["easy-cheap-seed"]  # it needs d1 ≤ C2 = 0
    assert [branch.partition(": ")[2] for branch in coverage.branches_missed] == [
        "d1 <= c2 is true"
    ]
    assert len(coverage.branches_reached) > 80


def test_the_command_takes_parameters_and_says_what_it_reached(cli_here, solver):
    options = ["--c2", "9", "--fraction", "0.5"]
    entry = [*solver, *options, "--judge-coins"]
    shown = cli_here("judge", *options, "--case", "10110111", "--timeout", 100, "--", *entry).stdout
    assert "our double-seed" in shown
    assert "exits reached: easy-cheap-seed\n" in shown


def test_a_solver_with_coins_of_its_own_is_told_to_ask(cli_here, solver):
    options = ["--conform", "random-probe", "--case", "0110", "--timeout", 100, "--json"]
    entry = [*solver, "--algorithm", "random-probe"]
    report = json.loads(cli_here("judge", *options, "--", *entry, code=1).stdout)
    assert "coin 1 differs: random-probe asks for a coin ('~ 0.5')" in report["failure"]["reason"]


@pytest.mark.parametrize(
    ("line", "matches"),
    [
        *((line, True) for line in ("~ 0.004167", "~4.16667e-3", "~ 1/240", "~ .0041666666")),
        *((line, False) for line in ("~ 0.0042", "~ 0", "~ 1/241", "~ 1e999", "? 0")),
    ],
)
def test_a_chance_may_be_rounded_as_c_prints_it(line, matches):
    assert parse_move(line, "01", coins=True).matches(Move("~", chance=1 / 240)) == matches


@pytest.mark.parametrize("line", ["~", "~ nan", "~ -1", "~ 1/0", "~ 0,5", "~ 1/" + "9" * 5000])
def test_a_malformed_chance_is_a_protocol_error(line):
    with pytest.raises(Rejection, match="such as"):
        parse_move(line, "01", coins=True)
