"""The same surroundings for the tests wherever they run, and ways to call the command."""

import io
import locale
import os
import shutil
import signal
import subprocess
import sys
from tempfile import TemporaryDirectory
from types import SimpleNamespace

import pytest

os.environ["STRECON_CONTRACTS"] = "1"

STRECON = [sys.executable, "-m", "strecon"]
# Variables that start like this change what Python, Rich, Typer or Matplotlib print, or where
# git and make work.
CALLERS_SETTINGS = (
    *("FORCE_COLOR", "NO_COLOR", "PY_COLORS", "PYTHON_COLORS", "CLICOLOR", "COLORTERM", "TTY_"),
    *("GITHUB_ACTIONS", "TERMINAL_WIDTH", "TYPER_", "_TYPER_", "MPLBACKEND"),
    *("LANG", "LC_", "PYTHONIOENCODING", "PYTHONCOERCECLOCALE", "GIT_", "MAKEFLAGS"),
)
OUR_SETTINGS = {"TERM": "xterm", "COLUMNS": "80", "LINES": "24", "PYTHONUTF8": "1", "LC_ALL": "C"}


@pytest.hookimpl(trylast=True)  # pytest has chosen its own colours by then
def pytest_configure(config):
    _restart_in_utf8()
    for name in [name for name in os.environ if name.startswith(CALLERS_SETTINGS)]:
        del os.environ[name]
    os.environ.update(OUR_SETTINGS)
    scratch = TemporaryDirectory(prefix="strecon-tests-")
    config.add_cleanup(scratch.cleanup)
    os.environ["HYPOTHESIS_STORAGE_DIRECTORY"] = scratch.name
    # A shell starts a background job with SIGINT ignored, and every child inherits that.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    signal.signal(signal.SIGCHLD, signal.SIG_DFL)
    signal.pthread_sigmask(signal.SIG_SETMASK, [])


def _restart_in_utf8():
    """Python fixes the encoding of file names and arguments when it starts."""
    encodings = {sys.getfilesystemencoding().lower(), locale.getpreferredencoding().lower()}
    if encodings != {"utf-8"} and not sys.flags.utf8_mode:
        os.execv(sys.executable, [sys.executable, "-X", "utf8", *sys.orig_argv[1:]])


@pytest.fixture(autouse=True)
def hangups(request):
    """Modules that import `signal` can use SIGHUP. For the others, `nohup` stays in force."""
    before = signal.getsignal(signal.SIGHUP)
    if hasattr(request.module, "signal"):
        signal.signal(signal.SIGHUP, signal.SIG_DFL)
    yield
    signal.signal(signal.SIGHUP, before)


@pytest.fixture(scope="session")
def cc():
    """The C compiler. A test that needs one is skipped without it, but never in CI."""
    if not (compiler := shutil.which("cc")):
        give_up = pytest.fail if os.environ.get("CI") else pytest.skip
        give_up("there is no C compiler (cc) on the PATH")
    return compiler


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
