import io
import os
import subprocess
import sys
from types import SimpleNamespace

import pytest

os.environ["STRECON_CONTRACTS"] = "1"

STRECON = [sys.executable, "-m", "strecon"]


@pytest.fixture
def user_env():
    """The environment of a user, who has contracts off."""
    return {name: value for name, value in os.environ.items() if name != "STRECON_CONTRACTS"}


@pytest.fixture
def solver():
    return [*STRECON, "solve"]


@pytest.fixture
def cli(user_env):
    """Run the command, and demand an exit code and no traceback."""

    def run(*arguments, stdin="", code=0):
        command = [*STRECON, *map(str, arguments)]
        done = subprocess.run(
            command, input=stdin, capture_output=True, text=True, env=user_env, timeout=200
        )
        assert "Traceback" not in done.stderr
        assert done.returncode == code, done.stdout + done.stderr
        return done

    return run


@pytest.fixture
def cli_here(capsys, monkeypatch):
    """Like `cli`, but in this process, which is quicker and has contracts on."""
    from strecon.__main__ import main

    def run(*arguments, stdin="", code=0):
        monkeypatch.setattr(sys, "argv", ["strecon", *map(str, arguments)])
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(stdin.encode()), "utf-8"))
        try:
            main()
            status = 0
        except SystemExit as stop:
            status = stop.code
        stdout, stderr = capsys.readouterr()
        assert status == code, stdout + stderr
        return SimpleNamespace(stdout=stdout, stderr=stderr)

    return run
