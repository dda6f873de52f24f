import os
import subprocess
import sys
import warnings

import pytest


@pytest.fixture
def shell(user_env):
    """Run a line in which `strecon` is the command; return its status and all that it printed."""

    def run(line, *arguments):
        script = f'strecon() {{ "$0" -m strecon "$@"; }}; {line}'
        command = ["sh", "-c", script, sys.executable, *arguments]
        done = subprocess.run(command, capture_output=True, env=user_env, timeout=200)
        printed = (done.stdout + done.stderr).decode()
        assert "Traceback" not in printed
        return done.returncode, printed

    return run


def test_output_in_a_code_page(shell):
    status, printed = shell("export PYTHONIOENCODING=cp1252; printf '>β\\nAC\\n' | strecon run -")
    assert (status, printed.splitlines()[0]) == (0, "record     1: \\u03b2")


@pytest.mark.parametrize("command", ["run -", "solve"])
def test_closed_input(shell, command):
    status, printed = shell(f"strecon {command} <&-")
    assert status == 2
    assert "standard input is closed" in printed


def test_closed_output(shell):
    assert shell("strecon compare --sizes 2 --runs 1 --csv >&- 2>&-") == (0, "")


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs /dev/full")
def test_a_full_disk_is_reported_once(shell):
    status, printed = shell("strecon compare --sizes 2 --runs 1 --csv >/dev/full")
    assert (status, printed) == (2, "strecon: [Errno 28] No space left on device\n")


@pytest.mark.parametrize("command", ["run", "run one", "solve"])
def test_escapes_in_a_name_do_not_reach_the_terminal(shell, command):
    status, printed = shell(f'strecon {command} "$1"', "a\x1b]0;b\x07\x9b")
    assert status == 2
    assert "a\\x1b]0;b" in printed
    assert printed.replace("\n", "").isprintable()


@pytest.mark.filterwarnings("default")
def test_a_warning_is_one_line(cli_here, monkeypatch):
    monkeypatch.setattr("strecon.__main__._dispatch", lambda: warnings.warn("a\nb", stacklevel=1))
    assert cli_here().stderr == "strecon: warning: a\\nb\n"


def test_a_missing_argument(cli_here):
    assert "Missing argument" in cli_here("optimal", code=2).stderr
