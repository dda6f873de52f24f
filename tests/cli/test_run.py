import json
import os
import pty
from contextlib import redirect_stderr
from types import SimpleNamespace

import pytest


def test_json(cli_here):
    report = json.loads(cli_here("run", "-", "--json", "--seed", 3, stdin="0110\n100\n").stdout)
    assert report["queries"] == sum(report["phases"].values())
    wanted = {"text": "0110100", "n": 7, "algorithm": "adaptive", "seed": 3}
    assert wanted.items() <= report.items()


def test_the_reported_seed_repeats_a_random_run(cli_here):
    first = cli_here("run", "--random", 200, "--json").stdout
    assert (
        cli_here("run", "--random", 200, "--json", "--seed", json.loads(first)["seed"]).stdout
        == first
    )


def test_the_trace_shows_the_known_part_growing(cli_here):
    lines = cli_here("run", "--text", "0110100", "--algorithm", "skiena-sundaram", "--trace").stdout
    rows = [line.split()[1:] for line in lines.splitlines() if " Yes " in line or " No " in line]
    assert len(rows) == 12
    assert rows[-5:-3] == [["100", "Yes", "100"], ["1100", "No", "0100"]]
    assert all(known in "0110100" for *_, known in rows[1:])
    assert "12 = n + 5" in lines


def test_a_trace_leaves_json_alone(cli_here):
    done = cli_here("run", "--text", "01", "--trace", "--json")
    assert json.loads(done.stdout)["text"] == "01"
    assert "Yes" in done.stderr


def test_double_seeds_parameters(cli_here):
    done = cli_here("run", "--text", "001" * 20, "--c1", 0, "--c2", 0, "--fraction", 0.5, "--json")
    report = json.loads(done.stdout)
    assert report["parameters"] == {"c1": 0, "c2": 0, "fraction": 0.5}
    assert not report["exit"].startswith("easy")
    report = json.loads(cli_here("run", "--text", "01", "--delta", 1, "--json").stdout)
    assert report["parameters"]["c1"] == 4500


def test_fasta_reports_each_record_or_the_chosen_one(cli_here):
    fasta = ">a[bold]\x1b\nacgt\n>b\nGGN\n"
    reports = json.loads(cli_here("run", "-", "--json", "--unknown-length", stdin=fasta).stdout)
    assert [(r["text"], r["alphabet"]) for r in reports] == [("ACGT", "ACGT"), ("GGN", "GN")]
    summary = cli_here("run", "-", "--record", 1, stdin=fasta).stdout
    assert "1: a[bold]\\x1b" in summary
    assert "alphabet ACGT" in summary
    assert "GGN" not in summary


@pytest.mark.parametrize(
    ("arguments", "complaint"),
    [
        ([], "exactly one"),
        (["--text", "0", "--random", 1], "exactly one"),
        (["--text", "012"], "line 1, column 3"),
        (["no-such-file"], "No such file"),
        (["--random", 10**9], "10,000,000"),
        (["--text", "0", "--algorithm", "x"], "choose from"),
        (["--text", "0", "--algorithm", "adaptive", "--c1", 1], "belong to"),
        (["--text", "0", "--delta", 1, "--c1", 1], "--delta sets"),
        (["--text", "A", "--alphabet", "ACGT", "--algorithm", "optimal"], "two letters"),
        (["-", "--format", "doc"], "choose from plain, fasta"),
        (["--text", "0", "--format", "packed"], "is for a FILE"),
        (["--random", 1, "--format", "text"], "is for a FILE"),
        (["--text", "0", "--record", 2], "no record '2'"),
        (["--text", "0", "--plot", "no/where.png"], "no directory"),
        (["--text", "0", "--plot", "run.doc"], ".svg"),
    ],
)
def test_usage_errors(cli_here, arguments, complaint):
    assert complaint in cli_here("run", *arguments, code=2).stderr


def test_text_stays_on_its_line(cli_here):
    shown = cli_here("run", "-", "--format", "TEXT", "--trace", stdin="a\n\x1b").stdout
    assert "recovered  a\\n\\x1b\n" in shown
    assert all(line.endswith(":") or line[4] != " " for line in shown.splitlines()[:-8])
    assert "recovered  a, b" in cli_here("run", "--text", "a, b", "--format", "text").stdout


def test_an_index_that_cannot_fit_is_refused(cli_here, monkeypatch):
    for name in ("virtual_memory", "swap_memory"):
        monkeypatch.setattr(f"psutil.{name}", lambda: SimpleNamespace(total=2**29))
    text = "".join(map(chr, range(0x4E00, 0x4E00 + 40))) * 100_000
    assert "2 GiB of memory" in cli_here("run", "--text", text, "--format", "text", code=2).stderr


def test_a_large_c1_is_announced(cli_here):
    assert "note" not in cli_here("solve", "--delta", 0.05, code=1).stderr
    assert "more than n + 10,000,000 queries" in cli_here("solve", "--c1", 10**7, code=1).stderr


@pytest.mark.parametrize("work", [["--random", "90"], ["--random", "9", "--c1", "90"]])
def test_progress_shows_on_a_terminal_only(cli_here, monkeypatch, work):
    monkeypatch.setattr("strecon.cli.run.PROGRESS_STEP", 80)
    assert cli_here("run", *work).stderr == ""
    screen, terminal = pty.openpty()
    with open(terminal, "w") as stderr, redirect_stderr(stderr):
        cli_here("run", *work)
    shown = b""
    while b"recovering" not in shown:
        shown += (chunk := os.read(screen, 4096))
        assert chunk
    os.close(screen)


def test_run_takes_the_constants_of_two_ends(cli_here):
    constants = {"threshold": 1, "samples": 2, "bets": 3, "long_bet": 4, "margin": 5}
    flags = [f"--{name.replace('_', '-')}={value}" for name, value in constants.items()]
    report = json.loads(cli_here("run", "--text", "0110", "--json", *flags).stdout)
    assert (report["algorithm"], report["parameters"]) == ("two-ends", constants)
