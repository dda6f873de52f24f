"""`strecon run`."""

import json
import sys
from itertools import count
from random import Random
from typing import Annotated

from typer import Argument, Option, echo

from strecon.cli.options import HELP, choose_algorithm
from strecon.cli.progress import progress
from strecon.core.words import Word
from strecon.errors import InputError
from strecon.files.records import (
    FORMATS,
    Record,
    choose_numbers,
    parse_symbols,
    parse_text,
    read_records,
)
from strecon.library.catalog import BITS
from strecon.library.parameters import MAX_LENGTH, check_count
from strecon.library.plans import Plan, check_alphabet, fresh_seed
from strecon.library.runs import Result, simulate
from strecon.reports.families import random_string
from strecon.reports.results import one_line, printable, result_as_json, summary
from strecon.reports.trace import Tracer

PROGRESS_STEP = 2**13  # queries between updates of the bar; shorter runs show none


def run(
    file: Annotated[
        str | None,
        Argument(help="Symbols or sequences, compressed or not; - for stdin.", metavar="FILE"),
    ] = None,
    text: Annotated[str | None, Option(help="Hide this string.")] = None,
    random: Annotated[int | None, Option(help="Hide a random string.", metavar="N")] = None,
    algorithm: Annotated[str | None, Option(help=HELP["algorithm"])] = None,
    seed: Annotated[int | None, Option(help=HELP["seed"])] = None,
    alphabet: Annotated[
        str | None, Option(help=HELP["alphabet"] + " Default: 01, or a record's own.")
    ] = None,
    unknown_length: Annotated[
        bool, Option("--unknown-length", help=HELP["unknown_length"])
    ] = False,
    record: Annotated[
        str | None, Option(help="Only the record with this id, or this number from 1.")
    ] = None,
    format: Annotated[
        str | None, Option(help=f"One of {', '.join(FORMATS)}. Default: told by content.")
    ] = None,
    trace: Annotated[bool, Option("--trace", help="Show each query and its answer.")] = False,
    as_json: Annotated[bool, Option("--json", help=HELP["json"])] = False,
    c1: Annotated[int | None, Option(help=HELP["c1"])] = None,
    c2: Annotated[int | None, Option(help=HELP["c2"])] = None,
    fraction: Annotated[float | None, Option(help=HELP["fraction"])] = None,
    delta: Annotated[float | None, Option(help=HELP["delta"])] = None,
) -> None:
    """Hide a string of up to 10,000,000 symbols, and recover it by substring queries."""
    choice = choose_algorithm(algorithm, c1, c2, fraction, delta)
    seed = fresh_seed() if seed is None else seed
    records = _load(file, text, random, alphabet, format, record, seed)
    plans = [
        Plan(None, choice, seed, hidden.alphabet, MAX_LENGTH)
        if unknown_length
        else Plan(len(hidden.text), choice, seed, hidden.alphabet)
        for hidden in records
    ]
    reports = []
    for hidden, plan in zip(records, plans, strict=True):
        result = _traced(plan, hidden.text, as_json) if trace else _watched(plan, hidden.text)
        if as_json:
            reports.append(_named(hidden) | result_as_json(plan, result))
        else:
            echo(_heading(hidden) + summary(plan, result) + "\n" * (hidden is not records[-1]))
    if as_json:
        echo(json.dumps(reports[0] if len(reports) == 1 else reports))


def _load(
    file: str | None,
    text: str | None,
    random: int | None,
    alphabet: str | None,
    format: str | None,
    record: str | None,
    seed: int,
) -> list[Record]:
    if [file, text, random].count(None) != 2:
        raise InputError("give exactly one of FILE, --text and --random")
    if alphabet is not None:
        check_alphabet(alphabet)
    if format is not None and (format := format.lower()) not in FORMATS:
        raise InputError(f"unknown --format {format!r}; choose from {', '.join(FORMATS)}")
    if file is not None:
        return read_records(file, alphabet, format, record)
    choose_numbers([None], record)
    if text is not None and format == "text":
        return [parse_text(text, alphabet, "--text")]
    alphabet = alphabet or BITS
    if text is not None and format in (None, "plain"):
        return [parse_symbols(text, alphabet, "--text")]
    if random is None or format is not None:
        raise InputError(f"--format {format} is for a FILE")
    check_count("--random", random)
    return [Record(random_string(random, Random(seed), alphabet), alphabet)]


def _traced(plan: Plan, hidden: str, to_stderr: bool) -> Result:
    tracer = Tracer(plan, len(hidden), lambda line: echo(one_line(line), err=to_stderr))
    return simulate(plan, hidden, tracer)


def _watched(plan: Plan, hidden: str) -> Result:
    if len(hidden) < PROGRESS_STEP or not sys.stderr.isatty():
        return simulate(plan, hidden)
    queries, longest = count(1), 0
    with progress("recovering", len(hidden)) as advance:

        def watch(word: Word, answer: bool, phase: str) -> None:
            nonlocal longest
            if next(queries) % PROGRESS_STEP == 0 and len(word) > longest:
                advance(len(word) - longest)
                longest = len(word)

        return simulate(plan, hidden, watch)


def _named(hidden: Record) -> dict[str, object]:
    return {} if hidden.name is None else {"record": hidden.name, "number": hidden.number}


def _heading(hidden: Record) -> str:
    return "" if hidden.name is None else printable(f"record     {hidden.number}: {hidden.name}\n")
