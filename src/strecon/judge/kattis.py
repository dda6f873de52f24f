"""The output validator of a Kattis interactive problem. The contest system runs the solver."""

import os
from pathlib import Path

from strecon.errors import InputError
from strecon.files.records import read_records
from strecon.judge.cases import Case
from strecon.judge.channel import Channel
from strecon.judge.referee import Match, Rules, expect_silence
from strecon.judge.reports import Report
from strecon.judge.verdicts import Rejection, Verdict

ACCEPTED, WRONG_ANSWER = 42, 43
STDIN, STDOUT = 0, 1


def validate(arguments: list[str], rules: Rules) -> int:
    """Talk to the solver on stdin and stdout, write judgemessage.txt, and return the exit code."""
    if len(arguments) != 3 or not Path(arguments[2]).is_dir():
        raise InputError("--kattis takes INPUT ANSWER FEEDBACK_DIR, and that directory must exist")
    hidden, *others = read_records(arguments[0], rules.alphabet)
    if others:
        raise InputError(f"{arguments[0]} must hold one string")
    match = Match(Case("test file", len(hidden.text), hidden.text), rules)
    channel, report = Channel(STDIN, STDOUT), Report(rules.our_algorithm)
    try:
        if rules.protocol.contest:
            channel.send("1")
        if not match.play(channel):
            raise Rejection(Verdict.NO_ANSWER, "its output ended before it gave an answer")
        os.dup2(os.open(os.devnull, os.O_WRONLY), STDOUT)  # the solver sees the end of its input
        expect_silence(channel)
        report.passed(match)
    except Rejection as rejection:
        report.failed(match, rejection)
    Path(arguments[2], "judgemessage.txt").write_text(report.as_text() + "\n", encoding="utf-8")
    return WRONG_ANSWER if report.failure else ACCEPTED
