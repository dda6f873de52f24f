"""Judging inside a contest system, which runs the solver and joins it to our stdin and stdout."""

import os
import sys
from contextlib import suppress
from functools import partial
from pathlib import Path

from strecon.errors import InputError
from strecon.judge.batches import Batch
from strecon.judge.cases import GIVEN, Case
from strecon.judge.channel import Channel
from strecon.judge.layouts import read_test_file
from strecon.judge.protocols import REFUSAL, Protocol
from strecon.judge.referee import stray_output
from strecon.judge.reports import Failure, Report
from strecon.judge.rules import Rules
from strecon.judge.verdicts import Rejection, Verdict
from strecon.reports.results import printable

STDIN, STDOUT = 0, 1
# A contest system may hold back the end of the output until we exit. So after the last answer we
# listen for stray output for so many seconds, and no longer.
LINGER = 0.25


class Kattis:
    """The output validator of the Kattis problem package format."""

    flag = "--kattis"

    def __init__(self, arguments: list[str]) -> None:
        if len(arguments) != 3 or not os.path.isdir(arguments[2]):
            raise InputError(
                "--kattis takes INPUT ANSWER FEEDBACK_DIR, and that directory must exist"
            )
        self.test_file, self._message = arguments[0], Path(arguments[2], "judgemessage.txt")

    def dialect(self, protocol: Protocol) -> Protocol:
        return protocol

    def conclude(self, report: Report, notes: list[str]) -> int:
        _write(self._message, [report.as_text(), *notes])
        return 43 if report.failure else 42

    @staticmethod
    def fail(command_line: list[str], message: str) -> int:
        """The arguments may be the fault, so any directory among them is taken for the feedback."""
        for directory in [word for word in command_line if os.path.isdir(word)][-1:]:
            with suppress(OSError):
                _write(Path(directory, "judgeerror.txt"), [message])
        return 2


class Testlib:
    """An interactor with the arguments and exit codes of testlib."""

    flag = "--testlib"
    MALFORMED = (Verdict.PROTOCOL_ERROR, Verdict.NO_ANSWER, Verdict.LINE_TOO_LONG)

    def __init__(self, arguments: list[str]) -> None:
        if len(arguments) not in (2, 3):
            raise InputError("--testlib takes IN OUT, and then perhaps ANS")
        self.test_file, self._output = arguments[0], Path(arguments[1])
        if any(_same_file(arguments[1], other) for other in arguments[::2]):
            raise InputError(f"--testlib writes to OUT, so {arguments[1]} cannot be IN or ANS too")
        _write(self._output, [])  # fail now, and not after the solver's work

    def dialect(self, protocol: Protocol) -> Protocol:
        """Some runners keep a rejected solver's input open, and it would wait forever."""
        return protocol._replace(refusal=REFUSAL)

    def conclude(self, report: Report, notes: list[str]) -> int:
        _write(self._output, [report.as_text(), *notes])
        print(printable(report.headline), file=sys.stderr)
        return 2 if report.verdict in self.MALFORMED else 1 if report.failure else 0

    @staticmethod
    def fail(command_line: list[str], message: str) -> int:
        if not sys.stdout.isatty():
            with suppress(OSError):
                os.write(STDOUT, f"{REFUSAL}\n".encode())
        return 3


SYSTEMS: tuple[type[Kattis | Testlib], ...] = (Kattis, Testlib)


def interact(test_file: str, rules: Rules) -> Report:
    """Our own solver does not run here: the submission's clock would pay for it."""
    strings = read_test_file(test_file, rules.alphabet)
    if len(strings) > 1 and not rules.protocol.contest:
        raise InputError(
            f"{test_file} holds {len(strings)} cases, and only --protocol codeforces plays several"
        )
    if rules.conform:
        rules.our_plan(max(map(len, strings)))  # if it is impossible, the solver is not to blame
    batch = Batch([Case(GIVEN, len(text), text) for text in strings], rules)
    channel = Channel(STDIN, STDOUT)
    no_answer = partial(Rejection, Verdict.NO_ANSWER, "its output ended before it gave an answer")
    batch.play(channel, no_answer, partial(_expect_silence, channel))
    failure = Failure(batch, len(batch.matches), len(strings), len(strings) == 1 or None)
    report = Report(rules)
    report.add(batch, failure if batch.rejection else None, [])
    return report


def _expect_silence(channel: Channel) -> None:
    os.dup2(os.open(os.devnull, os.O_WRONLY), STDOUT)  # the solver may see the end of its input
    channel.start_case(LINGER, 0)
    if line := channel.last_words():
        raise stray_output(line)


def _write(path: Path, lines: list[str]) -> None:
    path.write_text("".join(printable(line) + "\n" for line in lines), encoding="utf-8")


def _same_file(one: str, other: str) -> bool:
    return os.path.isfile(one) and os.path.isfile(other) and os.path.samefile(one, other)
