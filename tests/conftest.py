import os
import subprocess
import sys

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
