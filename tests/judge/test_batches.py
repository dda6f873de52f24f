import json
import shlex
import subprocess
from pathlib import Path

import pytest


@pytest.fixture(scope="module")
def entry(tmp_path_factory, cc):
    program = tmp_path_factory.mktemp("batched") / "entry"
    subprocess.run([cc, "-o", program, Path(__file__).parent / "solvers/batched.c"], check=True)
    return program


@pytest.mark.parametrize(
    ("fault", "verdict", "hidden", "place", "alone", "repeated"),
    [
        ("fails-late", "crash-after-answer", "0", 1, True, ["0"]),
        ("chatters", "protocol-error", "10", 5, True, ["10"]),
        ("keeps-state", "wrong-answer", "000", 7, False, ["11", "000"]),
    ],
)
def test_a_string_is_blamed_only_if_it_fails_alone(
    cli_here, entry, fault, verdict, hidden, place, alone, repeated
):
    options = ["--protocol", "codeforces", "--exhaustive", 3, "--sizes", "", "--timeout", 100]
    report = json.loads(cli_here("judge", *options, "--json", "--", entry, fault, code=1).stdout)
    failure = report["failure"]
    assert (report["verdict"], report["cases_passed"]) == (verdict, place - 1)
    assert (failure["hidden"], failure["place"], failure["fails_alone"]) == (hidden, place, alone)

    words = shlex.split(failure["repeat"])
    assert [words[k + 1] for k, word in enumerate(words) if word == "--case"] == repeated
    assert json.loads(cli_here(*words[1:], code=1).stdout)["verdict"] == verdict

    shown = cli_here("judge", *options, "--", entry, fault, code=1).stdout
    assert f"case {place} of 17 in its batch" in shown
    assert ("shortest failing string" in shown) == alone
