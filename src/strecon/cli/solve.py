"""`strecon solve`. It uses argparse, because loading Typer would double its start-up time."""

import io
import sys
from argparse import ArgumentParser, Namespace

from strecon.cli.alphabets import LETTERS_HELP, choose_alphabet, hinting_at_letters
from strecon.cli.constants import CONSTANTS, choose_algorithm, notes_on
from strecon.cli.options import HELP
from strecon.cli.streams import tell
from strecon.errors import InputError
from strecon.judge.procedures import PLAYABLE, force, split_name
from strecon.judge.protocols import choose_protocol
from strecon.judge.solver import Refused, solve
from strecon.library.catalog import BITS
from strecon.library.plans import DEFAULT_MAX_LENGTH, Plan, fresh_seed

SUMMARY = "Play the solver on stdin and stdout."


def solve_command(arguments: list[str]) -> None:
    parser = ArgumentParser("strecon solve", description=SUMMARY, allow_abbrev=False)
    parser.add_argument("--algorithm", help=f"One of {PLAYABLE}. Default: adaptive.")
    parser.add_argument("--protocol", default="strecon", help=HELP["protocol"])
    parser.add_argument("--alphabet", help=HELP["alphabet"])
    parser.add_argument("--letters", help=LETTERS_HELP)
    parser.add_argument("--unknown-length", action="store_true", help=HELP["unknown_length"])
    parser.add_argument("--max-length", type=int, help=HELP["max_length"])
    parser.add_argument(
        "--judge-coins",
        action="store_true",
        help="Ask the judge for each coin, for its --conform.",
    )
    parser.add_argument("--seed", type=int, help=HELP["seed"])
    for constant in CONSTANTS:
        parser.add_argument(constant.flag, type=constant.kind, help=constant.help)
    given = parser.parse_args(arguments)
    with hinting_at_letters(given.alphabet):
        _play(given)


def _play(given: Namespace) -> None:
    alphabet = choose_alphabet(given.alphabet, given.letters)
    if given.judge_coins and given.seed is not None:
        raise InputError("--seed fixes our own coins: give it or --judge-coins, not both")
    name, procedure = split_name(given.algorithm)
    # Under --conform the judge keeps to the default limit, so a run of one letter may fill it.
    promised = DEFAULT_MAX_LENGTH if given.judge_coins and given.unknown_length else None
    plan = Plan(
        None if given.unknown_length else 0,
        choose_algorithm(name, vars(given), "--algorithm") or "adaptive",
        fresh_seed() if given.seed is None else given.seed,
        BITS if alphabet is None else alphabet,
        promised if given.max_length is None else given.max_length,
    )
    template = force(plan, procedure)
    for note in notes_on(template.algorithm):
        tell(note)
    protocol = choose_protocol(given.protocol, template.alphabet, given.unknown_length)
    for stream in (sys.stdin, sys.stdout):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
    try:
        solve(template, protocol, sys.stdin, sys.stdout, given.judge_coins)
    except Refused as refusal:  # any status but 0 would hide the judge's verdict behind a crash
        tell(str(refusal))
