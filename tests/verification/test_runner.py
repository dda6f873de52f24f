import ast
import json
from dataclasses import replace
from functools import partial

import pytest
from distributed import LocalCluster

from proofs_check.__main__ import layers
from proofs_check.checks import exhaustive, tree_checker
from proofs_check.runner import claims, report, shards
from proofs_check.runner.executors import open_executor, run_checks
from proofs_check.runner.shards import Check, Failed, Tally, run_shard
from proofs_check.runner.subroutines import SUBROUTINES


def test_a_dask_cluster_gives_the_results_of_local_processes():
    def results(scheduler):
        chosen = [check for check in exhaustive.checks(6) if "deterministic" in check.name]
        with open_executor(scheduler, 2) as executor:
            return [(t.cases, t.data, t.failure) for _, t in run_checks(chosen, executor)]

    options = {"host": "127.0.0.1", "dashboard_address": None, "threads_per_worker": 1}
    with LocalCluster(n_workers=2, **options) as cluster:
        on_the_cluster = results(cluster.scheduler_address)
    assert on_the_cluster == results(None)
    assert [(cases, failure) for cases, _, failure in on_the_cluster] == [(127, None)] * 3


def test_an_endless_loop_is_stopped_from_outside(monkeypatch):
    def spin():
        while True:
            pass

    monkeypatch.setattr(shards, "SHARD_CPU_SECONDS", 0.1)
    assert "no result after" in run_shard(spin).failure


def test_a_check_that_ran_no_case_fails():
    evidence = report.conclude(Check("some/check", [], "", []), Tally())
    assert evidence.verdict == "FAILED"
    assert "--only some/check" in evidence.notes[-1]


def test_a_claim_without_evidence_shows_and_fails_unless_out_of_reach():
    def table(shown):
        return report.by_claim([report.conclude(Check("c", shown, "", []), Tally(1))], True)

    supported = [claim for claim in claims.CLAIMS if claim not in claims.OUT_OF_REACH]
    assert report.as_text(table(supported)).count("no evidence") == len(claims.OUT_OF_REACH)
    assert json.loads(json.dumps(report.as_json(table(supported))))["passed"]
    assert not report.passed(table(supported[1:]))


def test_the_table_takes_a_claim_that_is_not_listed():
    evidence = report.conclude(Check("c", ["A new claim"], "", []), Tally(1))
    assert report.by_claim([evidence], False) == {"A new claim": [evidence]}


def test_the_layers_are_the_modules_that_define_checks():
    assert {"proofs", "exact", "errata"} <= set(layers())
    assert "tree_checker" not in layers()


def test_the_audit_finds_idle_clauses_and_missing_contracts(monkeypatch):
    assert any("no check ran basic's" in note for note in report.audit_contracts(set()).notes)
    bare = replace(SUBROUTINES["basic"], node=ast.parse("def bare(oracle): pass").body[0])
    monkeypatch.setitem(SUBROUTINES, "bare", bare)
    assert "bare has no contract on its cost" in report.audit_contracts(set()).notes


@pytest.mark.parametrize(
    ("conclusion", "tally", "complaint"),
    [
        (partial(exhaustive._prefix_free, 1, False), Tally(data=["0:", "1:1,10"]), "start those"),
        (partial(exhaustive._prefix_free, 0, True), Tally(data=["0:1"]), "recurrence"),
        (partial(exhaustive._every_branch, ("exception",), 0), Tally(), "no input reached"),
    ],
)
def test_conclusions_refuse_bad_tallies(conclusion, tally, complaint):
    with pytest.raises(Failed, match=complaint):
        list(conclusion(tally))


def test_the_tree_checker_refuses_a_wrong_tree():
    assert tree_checker.replayed_worst_case({"query": "0", "yes": "1", "no": "0"}, 1) is None


def test_no_shard_runs_while_contracts_are_off(monkeypatch):
    assert run_shard(Tally).failure is None
    monkeypatch.setattr("strecon.core.contracts.ENABLED", False)
    assert "contracts are off" in run_shard(Tally).failure
