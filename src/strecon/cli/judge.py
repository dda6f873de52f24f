"""`strecon judge`."""

import json
import os
import re
import signal
import sys
from typing import Annotated

from typer import Argument, Exit, Option, echo

from strecon.cli.options import HELP, parse_sizes
from strecon.cli.progress import progress
from strecon.errors import InputError
from strecon.judge.cases import build_suite
from strecon.judge.kattis import validate
from strecon.judge.protocols import choose_protocol
from strecon.judge.referee import Rules
from strecon.library.catalog import BITS

DEFAULT_TIMEOUT = 5.0


def judge(
    command: Annotated[
        list[str], Argument(help="The solver, after --. It runs with no shell.", metavar="COMMAND")
    ],
    exhaustive: Annotated[
        int | None, Option(help="Try all strings up to this length. Default: 5 for bits.", min=0)
    ] = None,
    sizes: Annotated[
        str | None,
        Option(
            help="Lengths of the hard and random strings. Default: 33,100,1000; "
            "for codeforces 33,100."
        ),
    ] = None,
    budget: Annotated[
        str | None, Option(help="Allow n + K queries. Write K or n+K.", metavar="K")
    ] = None,
    timeout: Annotated[
        float | None, Option(help="Seconds for each case. Default: 5; with --kattis no limit.")
    ] = None,
    conform: Annotated[
        str | None, Option(help="Demand this algorithm's very queries.", metavar="ALGORITHM")
    ] = None,
    protocol: Annotated[str, Option(help=HELP["protocol"])] = "strecon",
    alphabet: Annotated[str, Option(help=HELP["alphabet"])] = BITS,
    unknown_length: Annotated[
        bool, Option("--unknown-length", help=HELP["unknown_length"])
    ] = False,
    seed: Annotated[int, Option(help="Picks the hard and random strings.")] = 0,
    kattis: Annotated[
        bool,
        Option("--kattis", help="Be a Kattis validator: COMMAND is INPUT ANSWER FEEDBACK_DIR."),
    ] = False,
    as_json: Annotated[bool, Option("--json", help=HELP["json"])] = False,
) -> None:
    """Test a solver in any language. Exit 0: accepted; 1: rejected; 2: usage error."""
    if os.name != "posix":
        raise InputError("the judge needs Linux or macOS; on Windows, use WSL")
    if timeout is None:
        timeout = float("inf") if kattis else DEFAULT_TIMEOUT
    dialect = choose_protocol(protocol, alphabet, unknown_length)
    rules = Rules(dialect, alphabet, unknown_length, _parse_budget(budget), timeout, conform)
    if kattis:
        raise Exit(validate(command, rules))
    from strecon.judge import sessions

    if sizes is None:
        sizes = "33,100" if dialect.contest else "33,100,1000"
    cases = build_suite(alphabet, exhaustive, parse_sizes(sizes), seed)
    for stop in (signal.SIGTERM, signal.SIGHUP):  # unwind, so that the solver is killed too
        signal.signal(stop, lambda number, frame: sys.exit(128 + number))
    with progress("judging", len(cases)) as advance:
        report = sessions.judge(command, cases, rules, advance)
    echo(json.dumps(report.as_json()) if as_json else report.as_text())
    raise Exit(1 if report.failure else 0)


def _parse_budget(text: str | None) -> int | None:
    if text is None:
        return None
    form = re.fullmatch(r"n|(?:n\+|\+)?([0-9]{1,12})", text.replace(" ", ""))
    if not form:
        raise InputError(f"--budget takes K or n+K, with K a whole number, not {text!r}")
    return int(form[1] or 0)
