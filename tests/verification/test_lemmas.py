"""Each combinatorial step of Lemmas 3, 5 and 6 fails when what it counts is changed."""

import pytest

from proofs_check.checks import lemmas
from proofs_check.runner.shards import Failed
from proofs_check.witnesses import positions, wrong_steps


@pytest.mark.parametrize(
    ("step", "name", "wrong"),
    [
        (lemmas._breaks_lie_apart, "breaks_period", lambda w, b, g, ell: w[b] != w[b - g]),
        (lemmas._right_overlaps, "parting", lambda x, p, i0: len(i0)),  # as the paper argues
        (lemmas._left_overlaps, "parting", lambda x, p, i0: 0),
        (lemmas._overlaps_in_exception, "is_tail", lambda x, i: True),
        (lemmas._mirrored_labels, "new_left_sibling", lambda i, ell: "10"[int(i[0])] + i[1:ell]),
    ],
)
def test_a_step_fails_on_a_wrong_definition(monkeypatch, step, name, wrong):
    monkeypatch.setattr(lemmas, name, wrong)
    with pytest.raises(Failed):
        step()


@pytest.mark.parametrize("step", [lemmas._labels_branch, lemmas._lone_labels])
def test_a_step_fails_on_a_wrong_sibling(monkeypatch, step):
    def of_a_fixed_length(i, ell):
        return i[-ell - 1 : -1] + "10"[int(i[-1])]

    monkeypatch.setattr(positions, "_new_sibling", of_a_fixed_length)
    with pytest.raises(Failed):
        step()


def test_a_string_that_keeps_the_bound_refutes_nothing(monkeypatch):
    monkeypatch.setattr(wrong_steps, "MANY_LABELS", "0101010101")
    with pytest.raises(Failed, match="no witness"):
        lemmas.shard_of("C9-many-labels")()
