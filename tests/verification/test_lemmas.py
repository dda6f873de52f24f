"""Each step that is checked by enumeration or by a run fails when what it rests on is changed."""

import pytest

from proofs_check.checks import lemmas
from proofs_check.runner.shards import Failed
from proofs_check.witnesses import lone_positions, wrong_steps
from strecon import DoubleSeed
from strecon.paper import easy_case, zero_runs


@pytest.mark.parametrize(
    ("step", "name", "wrong"),
    [
        (lemmas._breaks_lie_apart, "breaks_period", lambda w, b, g, ell: w[b] != w[b - g]),
        (lemmas._right_overlaps, "parting", lambda x, p, i0: len(i0)),  # as the paper argues
        (lemmas._left_overlaps, "parting", lambda x, p, i0: 0),
    ],
)
def test_a_step_fails_on_a_wrong_definition(monkeypatch, step, name, wrong):
    monkeypatch.setattr(lemmas, name, wrong)
    with pytest.raises(Failed):
        step()


def test_a_string_that_keeps_the_bound_refutes_nothing(monkeypatch):
    monkeypatch.setattr(wrong_steps, "MANY_LABELS", "0101010101")
    with pytest.raises(Failed, match="no witness"):
        lemmas.shard_of("C9-many-labels")()


@pytest.mark.parametrize("witness", ["C11-main-loop", "C12-exception"])
def test_a_sample_that_is_not_lone_does_save_queries(monkeypatch, witness):
    def early(i):
        return range(lone_positions.start(i) + 2, lone_positions.start(i) + 9)

    for name, value in {"N": 4000, "K": 50, "PIECES": range(1, 70), "lone": early}.items():
        monkeypatch.setattr(lone_positions, name, value)
    windows = lone_positions.square_root_windows(4000, 50, lone_positions.D)
    monkeypatch.setattr(lone_positions, "_windows", lambda: windows)
    with pytest.raises(Failed, match="samples, n"):
        lemmas.shard_of(witness)()


@pytest.mark.parametrize(
    ("name", "wrong", "reason"),
    [
        ("piece", lambda p, at, k: lone_positions.a(p - 1 + at), "piece 1 is"),
        ("width", lambda n, k: 3, "occurs again"),
    ],
)
def test_the_run_is_on_the_string_of_the_pinned_steps(monkeypatch, name, wrong, reason):
    monkeypatch.setattr(lone_positions, name, wrong)
    with pytest.raises(Failed, match=reason):
        lemmas.shard_of("C11-main-loop")()


def test_another_search_for_the_first_seed_has_another_d1(monkeypatch):
    def bisection(oracle, ceiling):
        return zero_runs.bisect_zeros(oracle, 0, ceiling)

    monkeypatch.setattr(easy_case, "gallop_up", bisection)
    with pytest.raises(Failed, match="j = 3"):
        lemmas.shard_of("C13-d1-grows")()


def test_the_constants_of_the_example_in_the_specification():
    constants = DoubleSeed.from_delta(0.5)
    assert (constants.c1, constants.c2) == (7340, 14680)
