"""Judging a program: a process for each case, or for each batch of cases in a contest."""

from collections.abc import Callable
from subprocess import Popen
from time import monotonic

from strecon.judge.cases import Case
from strecon.judge.channel import Channel
from strecon.judge.process import describe_exit, started
from strecon.judge.referee import Match, Rules, expect_silence
from strecon.judge.reports import Report
from strecon.judge.verdicts import Rejection, Verdict

CONTEST_BATCH = 100
EXIT_GRACE = 2.0  # seconds between the end of a solver's output and the end of its process


def judge(
    command: list[str], cases: list[Case], rules: Rules, advance: Callable[[], None] = lambda: None
) -> Report:
    """Stop at the first failure. With the cases sorted by length, it is the shortest."""
    rules.our_plan(max(case.n for case in cases))  # refuse an impossible --conform at once
    report = Report(rules.our_algorithm)
    size = CONTEST_BATCH if rules.protocol.contest else 1
    for start in range(0, len(cases), size):
        matches = [Match(case, rules) for case in cases[start : start + size]]
        with started(command) as process:
            _converse(process, matches, report, advance)
        if report.failure:
            break
    return report


def _converse(
    process: "Popen[bytes]", matches: list[Match], report: Report, advance: Callable[[], None]
) -> None:
    assert process.stdin and process.stdout and process.stderr
    pipes = (process.stdout.fileno(), process.stdin.fileno(), process.stderr.fileno())
    channel = Channel(*pipes, alive=lambda: process.poll() is None)
    match = matches[0]
    try:
        if match.rules.protocol.contest:
            channel.send(str(len(matches)))
        for match in matches:
            if not match.play(channel):
                raise _why_no_answer(process, channel)
            if match is matches[-1]:
                process.stdin.close()
                _expect_clean_exit(process, channel)
            report.passed(match)
            advance()
    except Rejection as rejection:
        report.failed(match, rejection, channel.stderr_tail)


def _exit_status(process: "Popen[bytes]", channel: Channel, patience: float) -> int | None:
    give_up = monotonic() + patience
    while process.poll() is None and not channel.expired() and monotonic() < give_up:
        channel.idle(0.001)
    channel.idle(0)  # its last words on stderr
    return process.poll()


def _why_no_answer(process: "Popen[bytes]", channel: Channel) -> Rejection:
    status = _exit_status(process, channel, EXIT_GRACE)
    if status is None:
        return Rejection(Verdict.CLOSED_OUTPUT, "it closed its output with no answer, and ran on")
    verdict = Verdict.CRASH if status else Verdict.NO_ANSWER
    return Rejection(verdict, f"it {describe_exit(status)} before it gave an answer")


def _expect_clean_exit(process: "Popen[bytes]", channel: Channel) -> None:
    try:
        expect_silence(channel)
    except Rejection as rejection:
        if rejection.verdict != Verdict.TIMEOUT:
            raise
    status = _exit_status(process, channel, float("inf"))
    if status is None:
        raise Rejection(Verdict.HANG_AFTER_ANSWER, "it answered rightly, but did not exit in time")
    if status:
        reason = f"it answered rightly, and then {describe_exit(status)}"
        raise Rejection(Verdict.CRASH_AFTER_ANSWER, reason)
