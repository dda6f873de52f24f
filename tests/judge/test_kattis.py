import subprocess
import sys

import pytest


@pytest.fixture
def arguments(tmp_path):
    (tmp_path / "1.in").write_text("0110\n")
    (tmp_path / "1.ans").touch()
    return ["judge", "--kattis", tmp_path / "1.in", tmp_path / "1.ans", f"{tmp_path}/"]


def test_a_solver_on_the_other_end_of_the_pipes(arguments, solver, tmp_path):
    pipe = subprocess.PIPE
    with subprocess.Popen(solver, stdin=pipe, stdout=pipe) as entry:
        command = [sys.executable, "-m", "strecon", *arguments, "--budget", "1"]
        assert subprocess.run(command, stdin=entry.stdout, stdout=entry.stdin).returncode == 42
    assert (tmp_path / "judgemessage.txt").read_text().startswith("accepted")


@pytest.mark.parametrize(
    ("output", "verdict"),
    [("! 0111\n", "wrong-answer"), ("? 0\n", "no-answer"), ("! 0110\nmore", "protocol-error")],
)
def test_a_rejection_exits_43_with_a_message(cli, arguments, tmp_path, output, verdict):
    assert cli(*arguments, stdin=output, code=43).stdout.startswith("4\n")
    assert (tmp_path / "judgemessage.txt").read_text().startswith(verdict)


def test_a_bad_test_file_is_the_judges_error(cli, arguments, tmp_path):
    (tmp_path / "1.in").write_text("012")
    assert "column 3" in cli(*arguments, code=2).stderr
