import json

import pytest

from proofs_check import ROOT
from proofs_check.trials.calls import Call, as_bits, perform
from strecon.core.coins import RecordedCoins


@pytest.mark.parametrize("path", sorted((ROOT / "specs/vectors").iterdir()), ids=lambda p: p.stem)
def test_the_code_replays_the_vectors(path):
    document = json.loads(path.read_bytes())
    for case in document["cases"]:
        limit = case["parameters"].pop("limit", None)
        coins = RecordedCoins([outcome == "1" for outcome in case["coins"]])
        run = perform(Call(document["procedure"], case["hidden"], case["parameters"], limit), coins)
        assert run.result == case["hidden"]
        assert [word for word, _ in run.transcript] == case["queries"]
        assert as_bits([answer for _, answer in run.transcript]) == case["answers"]
        assert len(coins.chances) == len(case["coins"])
        assert (run.oracle.phases(), run.oracle.exit) == (case["phases"], case["exit"])
        if document["procedure"] != "double_seed":
            assert set(coins.chances) <= {0.5}
