"""`strecon recover`."""

import json
import shlex
import signal
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext
from pathlib import Path
from typing import Annotated

from typer import Argument, Exit, Option, echo

from strecon.cli.options import HELP
from strecon.cli.streams import tell
from strecon.errors import InputError
from strecon.library.api import carry_out
from strecon.library.catalog import BITS
from strecon.library.parameters import check_count
from strecon.library.plans import DEFAULT_MAX_LENGTH, Plan, fresh_seed
from strecon.library.runs import Ask, Result, abbreviate
from strecon.reports.results import one_line, printable, result_as_json, summary

MAX_TIMEOUT = 10**6  # the system's timers overflow not far above

Show = Callable[[str], None]


def recover(
    command: Annotated[
        list[str] | None,
        Argument(
            help="Exits with 0 if the word occurs, and 1 if not. The word replaces an argument {}, "
            "or else goes to standard input. Without a command, you answer y or n.",
            metavar="COMMAND",
        ),
    ] = None,
    length: Annotated[int | None, Option(help="The string's length.", metavar="N")] = None,
    unknown_length: Annotated[
        bool, Option("--unknown-length", help="Find the length too.")
    ] = False,
    max_length: Annotated[
        int | None,
        Option(
            help="With --unknown-length: the longest string and query. "
            f"Default: {DEFAULT_MAX_LENGTH}."
        ),
    ] = None,
    alphabet: Annotated[str, Option(help=HELP["alphabet"])] = BITS,
    known: Annotated[str | None, Option(help="Start from this substring.")] = None,
    algorithm: Annotated[str | None, Option(help=HELP["algorithm"])] = None,
    seed: Annotated[int | None, Option(help=HELP["seed"])] = None,
    journal: Annotated[
        Path | None, Option(help="Keep the answers here, and resume from them.", metavar="FILE")
    ] = None,
    timeout: Annotated[
        float | None, Option(help="The longest wait for one answer.", metavar="SECONDS")
    ] = None,
    retries: Annotated[int, Option(help="How often to repeat a query that failed.")] = 0,
    confirm: Annotated[
        bool, Option(help="Ask whether the result occurs, and extends in neither direction.")
    ] = True,
    as_json: Annotated[bool, Option("--json", help=HELP["json"])] = False,
) -> None:
    """Recover a string that only a command, or a person, can answer for."""
    if (length is not None) == unknown_length:
        raise InputError("give exactly one of --length and --unknown-length")
    plan = Plan(
        length,
        "adaptive" if algorithm is None else algorithm,
        fresh_seed() if seed is None else seed,
        alphabet,
        max_length,
        known or "",
    )
    ask = _choose_oracle(command, timeout, retries)
    with _keeping_the_known_part(live=bool(command)) as show:
        result = carry_out(plan, ask, confirm, journal, seed is None, show)
    _report(plan, result, as_json)


def _choose_oracle(command: list[str] | None, timeout: float | None, retries: int) -> Ask:
    from strecon.cli.asking import Command, ask_person, sparing

    check_count("--retries", retries)
    if timeout is not None and not 0 < timeout <= MAX_TIMEOUT:
        raise InputError(f"--timeout must be above 0 and at most {MAX_TIMEOUT:,}, not {timeout:g}")
    if not command and (timeout or retries):
        raise InputError("--timeout and --retries need a command")
    return sparing(Command(command, timeout, retries) if command else ask_person)


@contextmanager
def _keeping_the_known_part(live: bool) -> Iterator[Show]:
    """Show the known part on a terminal as it grows, and print it however the run fails."""
    known = ""

    def grow(word: str) -> None:
        nonlocal known
        known = word
        if sys.stderr.isatty():
            show(f"known {len(word):,}: {one_line(abbreviate(word))}")

    live = live and sys.stderr.isatty()
    try:
        with _exiting_on_signals(), _live_line() if live else nullcontext(tell) as show:
            yield grow
    except BaseException:
        if known:
            tell(f"known so far: {shlex.quote(known)}")
        raise


@contextmanager
def _live_line() -> Iterator[Show]:
    from rich.console import Console
    from rich.live import Live
    from rich.text import Text

    with Live(console=Console(stderr=True), auto_refresh=False, transient=True) as live:
        yield lambda line: live.update(Text(line), refresh=True)


@contextmanager
def _exiting_on_signals() -> Iterator[None]:
    """Leave by an exception, so that the command is ended and the known part is printed."""

    def leave(number: int, frame: object) -> None:
        raise Exit(128 + number)

    numbers = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)
    heeded = [number for number in numbers if signal.getsignal(number) != signal.SIG_IGN]  # nohup
    before = {number: signal.signal(number, leave) for number in heeded}
    try:
        yield
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)


def _report(plan: Plan, result: Result, as_json: bool) -> None:
    """Standard output gets the whole string and nothing else, or the JSON."""
    if as_json:
        checks = {"confirmed": result.confirmed, "confirm_queries": result.confirm_queries}
        echo(json.dumps(result_as_json(plan, result) | checks))
    else:
        echo(summary(plan, result), err=True)
        if result.confirm_queries:
            echo(f"confirmed  by {result.confirm_queries:,} more queries", err=True)
        echo(printable(result.text))
        if printable(result.text) != result.text:
            tell("note: some characters are shown as escapes; --json gives the exact string")
    if plan.n is None and plan.limit and not result.text:
        tell(f"note: no letter of the alphabet {abbreviate(plan.alphabet)!r} occurs")
    elif result.text and not result.confirmed:
        tell("note: the oracle has not said Yes to the whole string, so check the alphabet")
