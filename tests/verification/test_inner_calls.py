import pytest
from icontract import ViolationError

from proofs_check.runner.inner_calls import checked_directly
from proofs_check.trials.calls import under_all_coins
from proofs_check.trials.inputs import main_loop_inputs, strings_up_to
from proofs_check.trials.patches import Patch
from strecon.core.contracts import exercised
from strecon.core.oracles import plain_oracle
from strecon.paper import ends
from strecon.paper.basic import basic_from_zeros


def complaint_about(patch):
    with patch.applied(), pytest.raises(ViolationError) as raised:
        basic_from_zeros(plain_oracle("110100"), 2)
    return str(raised.value)


@pytest.mark.parametrize(
    ("patch", "complaint"),
    [
        (Patch("basic", "flip(t[i])", "flip(t)"), "flip violates len(symbol) == 1"),
        (Patch("flip", '"1" if symbol == "0" else "0"', "symbol"), "flip violates len(result)"),
        (Patch("basic", "find_right_end(oracle, s, t)", '"0"'), "fill violates is_tail(x, suffix)"),
        (Patch("extend_left", 'else "0" + s', "else s"), "extend_left violates result =="),
        (
            Patch("extend_left", 'query("1" + s)', 'query("") and oracle.query("1" + s)'),
            "extend_left violates cost == 1",
        ),
    ],
)
def test_a_bug_gets_the_complaint_that_icontract_makes(patch, complaint):
    with checked_directly():
        direct = complaint_about(patch)
    assert direct == complaint_about(patch)
    assert direct.startswith(complaint)


def test_the_same_clauses_run_as_under_icontract():
    def clauses():
        exercised.clear()
        for call in (call for x in strings_up_to(4) for call in main_loop_inputs(x)):
            list(under_all_coins(call))
        return set(exercised)

    with checked_directly():
        direct = clauses()
    assert direct == clauses() != set()


def test_the_shipped_functions_come_back():
    shipped = ends.fill
    with checked_directly():
        assert ends.fill is not shipped
    assert ends.fill is shipped
