"""The list of commands."""

import typer

from strecon.cli import compare, judge, optimal, run, solve

app = typer.Typer(
    help='Reconstruct a hidden string from the answers to "is S a substring?".',
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)
app.command()(run.run)


@app.command(
    "solve",
    help=solve.SUMMARY,
    add_help_option=False,
    context_settings={"allow_extra_args": True, "ignore_unknown_options": True},
)
def pass_to_solve(context: typer.Context) -> None:
    solve.solve_command(context.args)


app.command()(judge.judge)
app.command()(compare.compare)
app.command()(optimal.optimal)
