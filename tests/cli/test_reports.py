import csv
import json

import pytest
from jsonschema import validate

from proofs_check import ROOT
from proofs_check.checks.tree_checker import replayed_worst_case


def test_optimal_exports_a_tree_that_replays(cli, tmp_path):
    done = cli("optimal", 5, "--json", "--export", tmp_path / "tree.json")
    assert json.loads(done.stdout) == {"n": 5, "worst_case": 6}
    exported = json.loads((tmp_path / "tree.json").read_bytes())
    validate(exported, json.loads((ROOT / "specs/schemas/tree-1.json").read_bytes()))
    assert replayed_worst_case(exported["tree"], 5) == 6


def test_optimal_draws(cli):
    assert cli("optimal", 1, "--draw").stdout.splitlines()[1:] == [
        "? 0",
        "+- Yes: ! 0",
        "`- No:  ! 1",
    ]


def test_compare_prints_csv_and_plots(cli, tmp_path):
    options = ["--families", "zeros", "--sizes", "8,1000", "--algorithms", "average-case"]
    done = cli("compare", *options, "--runs", 2, "--csv", "--plot", tmp_path / "plot.png")
    rows = list(csv.DictReader(done.stdout.splitlines()))
    assert [(row["n"], row["mean_extra"]) for row in rows] == [("8", "9.0"), ("1000", "994.0")]
    assert (tmp_path / "plot.png").read_bytes().startswith(b"\x89PNG")
    assert "994.00" in cli("compare", *options, "--runs", 1).stdout


@pytest.mark.parametrize(
    ("arguments", "complaint"),
    [
        (["optimal", 40], "ten minutes"),
        (["optimal", 9, "--draw"], "--export"),
        (["optimal", 3, "--export", "no/where.json"], "no directory"),
        (["compare", "--families", "x"], "unknown family"),
        (["compare", "--sizes", "ten"], "--sizes"),
        (["compare", "--plot", "plot.doc"], ".png"),
    ],
)
def test_usage_errors(cli, arguments, complaint):
    assert complaint in cli(*arguments, code=2).stderr


@pytest.mark.parametrize("command", ["run", "solve", "judge", "compare", "optimal"])
def test_help(cli, command):
    assert f"strecon {command}" in cli(command, "--help").stdout
