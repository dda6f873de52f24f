"""Commit 4924c85 wrote the journals in journals/4924c85, which have version 2.

Each NAME.jsonl is a finished run. NAME.stopped.jsonl is the same run, whose oracle failed halfway.
"""

import json
from hashlib import sha256
from pathlib import Path

import pytest

from strecon import Basic, DoubleSeed, reconstruct

FOLDER = Path(__file__).parent / "journals" / "4924c85"
BITS, LOWER = "0110100011101011", "abcdefghijklmnopqrstuvwxyz "
LIBRARY = {
    "adaptive": (BITS, {}),
    "adaptive-small": ("0110100", {}),
    "optimal": ("0110100", {"algorithm": "optimal"}),
    "skiena-sundaram": (BITS, {"algorithm": "skiena-sundaram"}),
    "average-case": (BITS, {"algorithm": "average-case"}),
    "random-probe": (BITS, {"algorithm": "random-probe"}),
    "worst-case": (BITS, {"algorithm": "worst-case"}),
    "worst-case-letters": ("badcabe", {"algorithm": "worst-case", "alphabet": "abcde"}),
    "double-seed": ("001" * 8, {"algorithm": DoubleSeed(c1=0, c2=0, fraction=0.25)}),
    "basic": (BITS, {"algorithm": Basic("1000", "1111")}),
    "bits-unknown": (BITS, {"n": None}),
    "bits-known": (BITS, {"known": "0111"}),
    "dna": ("GATTACAGATTC", {"alphabet": "ACGT"}),
    "letters": ("abracadabra", {"alphabet": "abcdrxy"}),
    "letters-unknown": ("αβγαβε", {"alphabet": "αβγδε", "n": None, "max_length": 20}),
    "letters-known": ("to be or not", {"alphabet": LOWER, "n": None, "known": "be o"}),
    # A journal of version 1 whose header was torn goes on as one of version 2.
    "known-length": ("GATTACA", {"alphabet": "ACGT"}),
    "unknown-length": ("GATTACA", {"alphabet": "ACGT", "n": None}),
}
RECOVER = {
    "recover-bits": (BITS, ["--length", "16"]),
    "recover-double-seed": (BITS, ["--length", "16", "--algorithm", "double-seed"]),
    "recover-letters": ("a cab bed", ["--unknown-length", "--alphabet", "abcdef "]),
    "recover-known": ("GATTACA", ["--length", "7", "--alphabet", "ACGT", "--known", "TTA"]),
}
# Logs the word $1, and tells whether it is a part of $0.
LOOK_UP = 'printf "%s\\n" "$1" >> asked; case "$0" in *"$1"*) exit 0;; esac; exit 1'


def digests(journal):
    """Of each word that the journal answers, in order and once."""
    return list(dict.fromkeys(json.loads(line)["sha256"] for line in journal.splitlines()[1:]))


def resume_in_library(name, path, cli_here):
    (secret, options), asked = LIBRARY[name], []

    def oracle(word):
        asked.append(word)
        return word in secret

    result = reconstruct(oracle, journal=path, confirm=True, **{"n": len(secret)} | options)
    assert (result.text, result.seed) == (secret, 3)
    return asked


def resume_in_recover(name, path, cli_here):
    secret, flags = RECOVER[name]
    Path("asked").write_bytes(b"")
    done = cli_here("recover", *flags, "--journal", path, "--", "sh", "-c", LOOK_UP, secret, "{}")
    assert done.stdout == secret + "\n"
    asked = Path("asked").read_text(encoding="utf-8").splitlines()
    assert secret in asked
    return asked


@pytest.mark.parametrize("name", [*LIBRARY, *RECOVER])
def test_a_journal_asks_only_what_was_left(name, tmp_path, monkeypatch, cli_here):
    monkeypatch.chdir(tmp_path)
    resume = resume_in_library if name in LIBRARY else resume_in_recover
    finished = (FOLDER / f"{name}.jsonl").read_bytes()
    stopped = (FOLDER / f"{name}.stopped.jsonl").read_bytes()
    left = digests(finished)[len(digests(stopped)) :]
    assert left
    torn = finished[: len(stopped) + 30]
    for journal, expected in ((finished, []), (stopped, left), (torn, left)):
        (path := tmp_path / "run.jsonl").write_bytes(journal)
        words = resume(name, path, cli_here)
        asked = {sha256(word.encode()).hexdigest(): word for word in words}
        if name in RECOVER:  # it repeats the final check: the whole string, and the absent letter
            again = {d for d, word in asked.items() if RECOVER[name][0] in word or word == "f"}
            asked = [digest for digest in asked if digest not in again]
            expected = [digest for digest in expected if digest not in again]
        assert list(asked) == expected
        assert path.read_bytes().startswith(stopped)
        assert digests(path.read_bytes()) == digests(finished)


@pytest.mark.parametrize("name", RECOVER)
def test_a_finished_journal_needs_no_working_command(name, tmp_path, cli_here):
    (path := tmp_path / "run.jsonl").write_bytes((FOLDER / f"{name}.jsonl").read_bytes())
    secret, flags = RECOVER[name]
    done = cli_here("recover", *flags, "--journal", path, "--", "sh", "-c", "exit 7")
    assert done.stdout == secret + "\n"
