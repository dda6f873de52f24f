"""`strecon optimal`."""

import json
from pathlib import Path
from typing import Annotated

from typer import Argument, Option, echo

from strecon.beyond.optimal_trees import MAX_OPTIMAL_N, best_strategy, check_optimal_n
from strecon.cli.options import HELP, check_output
from strecon.cli.progress import progress
from strecon.errors import InputError
from strecon.reports.trees import draw_tree, export_tree

MAX_DRAWN_N = 6


def optimal(
    n: Annotated[int, Argument(help=f"The length, up to {MAX_OPTIMAL_N}.", metavar="N")],
    export: Annotated[
        Path | None, Option(help="Write the decision tree as JSON.", metavar="FILE", dir_okay=False)
    ] = None,
    draw: Annotated[bool, Option("--draw", help=f"Draw the tree; N up to {MAX_DRAWN_N}.")] = False,
    as_json: Annotated[bool, Option("--json", help=HELP["json"])] = False,
) -> None:
    """Compute the least worst-case number of queries of any deterministic strategy."""
    check_optimal_n(n)
    if draw and n > MAX_DRAWN_N:
        raise InputError(f"--draw goes up to n = {MAX_DRAWN_N}; use --export for a larger tree")
    if export:
        check_output(export)
    with progress("searching", None):
        worst_case, tree = best_strategy(n)
    if as_json:
        echo(json.dumps({"n": n, "worst_case": worst_case}))
    else:
        echo(f"n = {n}: the least worst case is {worst_case} queries = n + {worst_case - n}")
    if draw:
        echo("\n".join(draw_tree(tree)), err=as_json)
    if export:
        export.write_text(json.dumps(export_tree(n)) + "\n", encoding="utf-8")
