"""The oracles of `strecon recover`: a command, or a person."""

import errno
import os
import shutil
import sys
from contextlib import suppress
from subprocess import DEVNULL, PIPE, Popen, TimeoutExpired

import psutil

from strecon.cli.streams import tell
from strecon.errors import InputError, OracleError
from strecon.judge.process import describe_exit
from strecon.library.journal import digest_of
from strecon.library.runs import Ask, abbreviate

PLACEHOLDER = "{}"
REPLIES = {b"y": True, b"yes": True, b"n": False, b"no": False}


def sparing(ask: Ask) -> Ask:
    """`ask`, spared the empty word and every word that it has answered."""
    answers = {digest_of(""): True}

    def spared(word: str) -> bool:
        if (digest := digest_of(word)) not in answers:
            answers[digest] = ask(word)
        return answers[digest]

    return spared


def ask_person(word: str) -> bool:
    while True:
        print(f"Does {word!r} occur? [y/n] ", end="", file=sys.stderr, flush=True)
        line = sys.stdin.buffer.readline()
        if not (line and sys.stdin.isatty()):  # else the person's Enter has ended the line
            print(file=sys.stderr)
        if not line:
            raise OracleError("the input ended before the last answer")
        if (answer := REPLIES.get(line.strip().lower())) is not None:
            return answer
        tell("answer y or n")


class Command:
    """Runs once for each query, with no shell. Exit status 0 is Yes, and 1 is No."""

    def __init__(self, arguments: list[str], timeout: float | None, retries: int) -> None:
        if arguments[0] == PLACEHOLDER or not shutil.which(arguments[0]):
            raise InputError(f"cannot start {arguments[0]!r}: it is not found, or not executable")
        self._arguments, self._timeout, self._retries = arguments, timeout, retries
        self._by_argument = PLACEHOLDER in arguments
        self._has_run = False
        # Inside an argument, such as a script for `sh -c`, the word could become code.
        if not self._by_argument and any(PLACEHOLDER in argument for argument in arguments):
            tell("note: only a whole argument {} is replaced, so the word goes to standard input")

    def __call__(self, word: str) -> bool:
        retries = self._retries
        while True:
            try:
                if (status := self._run(word)) in (0, 1):
                    return status == 0
                failure = describe_exit(status)
            except TimeoutExpired:
                failure = f"gave no answer within {self._timeout:g} s"
            except OSError as error:
                failure = self._why_not_started(error, word)
            message = f"asked {abbreviate(word)!r}, the command {failure}"
            if not retries:
                raise OracleError(f"{message}; only exit status 0 (Yes) and 1 (No) are answers")
            tell(f"{message}; trying again")
            retries -= 1

    def _run(self, word: str) -> int:
        arguments = [word if given == PLACEHOLDER else given for given in self._arguments]
        stdin, sent = (DEVNULL, None) if self._by_argument else (PIPE, os.fsencode(word))
        with Popen(arguments, stdin=stdin, stdout=DEVNULL) as process:
            self._has_run = True
            try:
                process.communicate(sent, self._timeout)
            finally:
                if process.poll() is None:
                    _kill_tree(process.pid)
        return process.returncode

    def _why_not_started(self, error: OSError, word: str) -> str:
        """Raises, where another try could not help."""
        if error.errno == errno.E2BIG:
            raise OracleError(
                f"a word of {len(word):,} symbols is too long for an argument; leave out {{}}, "
                "and let the command read the word from standard input"
            ) from None
        if not self._has_run:
            raise InputError(f"cannot start {self._arguments[0]!r}: {error.strerror}") from None
        return f"could not start ({error.strerror})"


def _kill_tree(pid: int) -> None:
    """Not by a process group of its own, which would cut the command off from the terminal."""
    with suppress(psutil.Error):
        process = psutil.Process(pid)
        process.suspend()  # so that it starts no more children
        for child in process.children():
            _kill_tree(child.pid)
        process.kill()
