"""A child process passes only by saying so."""

import signal

import pytest

from proofs_check.runner.children import in_child
from proofs_check.runner.shards import Failed


def test_a_reply_comes_back():
    assert in_child("os:getenv", "STRECON_CONTRACTS", contracts=False) == "0"


@pytest.mark.parametrize(
    ("call", "complaint"),
    [
        (("sys:exit", 0), "status 0, and gave no reply"),
        (("os:_exit", 0), "status 0, and gave no reply"),
        (("signal:raise_signal", signal.SIGKILL), "status -9, and gave no reply"),
        (("builtins:exec", "import atexit, os; atexit.register(os._exit, 3)"), "status 3"),
        (("builtins:int", "one"), "ValueError"),
    ],
)
def test_any_other_end_is_a_failure(call, complaint):
    with pytest.raises(Failed, match=complaint):
        in_child(*call)
