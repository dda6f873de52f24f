"""Judging a program: a process for each case, or for each batch of cases in a contest."""

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from subprocess import Popen
from time import monotonic

from strecon.judge.cases import Case
from strecon.judge.channel import Channel
from strecon.judge.findings import Failure, Report
from strecon.judge.process import describe_exit, started
from strecon.judge.referee import Batch, our_cost, stray_output
from strecon.judge.rules import Rules
from strecon.judge.verdicts import Rejection, Verdict

CONTEST_BATCH = 100
EXIT_GRACE = 2.0  # seconds between the end of a solver's output and the end of its process
REFUSAL_GRACE = 0.5  # seconds for a rejected solver to read its refusal


def judge(
    command: list[str],
    cases: list[Case],
    rules: Rules,
    advance: Callable[[int], None] = lambda steps: None,
) -> Report:
    """Stop at the first failure. With the cases sorted by length, it is the shortest."""
    rules.our_plan(max(case.n for case in cases))  # refuse an impossible --conform at once
    report = Report(rules)
    size = CONTEST_BATCH if rules.protocol.contest else 1
    for start in range(0, len(cases), size):
        batch = _run(command, cases[start : start + size], report.rules)
        costs = (m.queries if rules.conform else our_cost(m.case, rules) for m in batch.passed)
        ours = [cost - case.n for cost, case in zip(costs, batch.cases, strict=False)]
        report.add(batch, _blame(command, batch) if batch.rejection else None, ours)
        if report.failure:
            break
        advance(len(batch.cases))
    return report


def _blame(command: list[str], batch: Batch) -> Failure:
    """A fault may show only in a later case. So a string is blamed only if it fails alone."""
    met, size = batch.cases[: len(batch.matches)], len(batch.cases)
    if size == 1:
        return Failure(batch, 1, size, alone=True)
    for place, case in enumerate(met, 1):
        if (alone := _run(command, [case], batch.rules)).rejection:
            return Failure(alone, place, size, alone=True)
    if len(met) > 2 and len((pair := _run(command, met[-2:], batch.rules)).passed) == 1:
        return Failure(pair, len(met), size, alone=False)
    return Failure(batch, len(met), size, alone=False)


def _run(command: list[str], cases: list[Case], rules: Rules) -> Batch:
    batch = Batch(cases, rules)
    with started(command) as process:
        assert process.stdin and process.stdout and process.stderr
        pipes = (process.stdout.fileno(), process.stdin.fileno(), process.stderr.fileno())
        channel = Channel(*pipes, alive=lambda: process.poll() is None)
        batch.play(
            channel,
            partial(_why_no_answer, process, channel),
            partial(_expect_clean_exit, process, channel),
        )
        if batch.rejection and rules.protocol.refusal:
            with suppress(Rejection):
                _exit_status(process, channel, REFUSAL_GRACE)
        batch.stderr = channel.stderr_tail
    return batch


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
    assert process.stdin
    process.stdin.close()
    if line := channel.last_words():
        raise stray_output(line)
    status = _exit_status(process, channel, float("inf"))
    if status is None:
        raise Rejection(Verdict.HANG_AFTER_ANSWER, "it answered rightly, but did not exit in time")
    if status:
        reason = f"it answered rightly, and then {describe_exit(status)}"
        raise Rejection(Verdict.CRASH_AFTER_ANSWER, reason)
