"""The files in journals/ were written by the first release, with seed 3 and `confirm`."""

import json
from pathlib import Path

import pytest

from strecon import JournalError, reconstruct
from strecon.library.journal import digest_of

RUNS = {
    "dna": ("GATTACAGATTC", {"n": 12, "alphabet": "ACGT"}),
    "bits": ("0110100011101011", {"n": 16}),
    "bits-unknown": ("0110100011", {"n": None}),
    "letters-unknown": ("badcab", {"n": None, "alphabet": "abcdef", "max_length": 20}),
}


def written(name):
    return (Path(__file__).parent / "journals" / f"{name}.jsonl").read_bytes()


def resume(name, path, stop_after=None, **more):
    secret, options = RUNS[name]
    asked = []

    def oracle(word):
        if len(asked) == stop_after:
            raise KeyboardInterrupt
        asked.append(digest_of(word))
        return word in secret

    assert reconstruct(oracle, journal=path, confirm=True, **options, **more).text == secret
    return asked


@pytest.mark.parametrize("name", RUNS)
def test_a_cut_journal_asks_only_what_was_left(name, tmp_path):
    path, whole = tmp_path / "run.jsonl", written(name)
    digests = [json.loads(line)["sha256"] for line in whole.splitlines()[1:]]
    header = whole.index(b"\n")
    cuts = [
        1,
        2,
        3,
        30,
        41,
        42,
        header - 1,
        header,
        header + 1,
        *range(header + 2, len(whole), 173),
    ]
    for size in [*cuts, len(whole) - 1, len(whole)]:
        path.write_bytes(whole[:size])
        kept = digests[: whole[:size].count(b"e}")]
        seed = 3 if size < header else None
        assert resume(name, path, seed=seed) == [d for d in digests if d not in kept], size
        assert resume(name, path) == []


def test_a_torn_header_keeps_its_procedure_through_a_second_stop(tmp_path):
    path, whole = tmp_path / "run.jsonl", written("dna")
    path.write_bytes(whole[:20])
    with pytest.raises(KeyboardInterrupt):
        resume("dna", path, stop_after=4, seed=3)
    resume("dna", path)
    header, *answers = path.read_bytes().splitlines()
    assert json.loads(header)["procedure"] == "known_length"
    assert {*answers} == {*whole.splitlines()[1:]}


def test_an_old_journal_has_no_known_fragment(tmp_path):
    (path := tmp_path / "run.jsonl").write_bytes(written("dna"))
    with pytest.raises(JournalError, match="has known ''"):
        resume("dna", path, known="GAT")
    assert path.read_bytes() == written("dna")
