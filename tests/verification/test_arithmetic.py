"""The arithmetic kernel refuses false steps, bad inductions and changed contracts."""

import importlib.util
import inspect
from itertools import product

import pytest
import z3

from proofs_check.certificates import chances, mean
from proofs_check.checks import counting
from proofs_check.prover import guarantees, theorems
from proofs_check.prover.arithmetic import axioms, contracts, kernel, nonlinear
from proofs_check.prover.arithmetic.kernel import Kernel, NotProved
from proofs_check.prover.arithmetic.reading import Reader, Unreadable
from proofs_check.runner.shards import Failed

HEADER = """
from proofs_check.prover.arithmetic.axioms import powers_of_two
from proofs_check.prover.arithmetic.language import given, hence, show
"""


@pytest.fixture
def load(tmp_path):
    def load(source):
        path = tmp_path / f"module{len(list(tmp_path.iterdir()))}.py"
        path.write_text(source, encoding="utf-8")
        spec = importlib.util.spec_from_file_location(path.stem, path)
        module = importlib.util.module_from_spec(spec)
        spec.loader.exec_module(module)
        return module

    return load


def changed(module, old, new):
    source = inspect.getsource(module)
    assert old in source
    return source.replace(old, new)


def lemma(body, more=""):
    return f"{HEADER}\ndef lemma(k: int):\n    {body}\n{more}\n"


TRUE = "given(k >= 0); lemma(k - 1); powers_of_two(k); show(2**k > k)"


def test_an_induction_is_accepted(load):
    Kernel().prove(load(lemma(TRUE)).lemma)


@pytest.mark.parametrize(
    "source",
    [
        lemma(TRUE.replace("> k", "> k + 1")),  # the base fails
        lemma(TRUE.replace("2**k > k", "2**k <= k + 1")),  # the step fails
        lemma(TRUE.replace("lemma(k - 1); ", "")),
        lemma("given(k >= 0); lemma(k); show(k < 0)"),
        lemma("given(k >= 0); lemma(k + 1); show(k < 0)"),
        lemma("lemma(k - 1); show(k != k)"),  # an endless descent
        lemma("hence(k > 0); show(k > 0)"),
        lemma("powers_of_two(k); show(2**k == 2 * 2**(k - 1) or k == 0)"),  # outside its `given`
        lemma("show(k / k == 1)"),
        lemma("other(k); show(k > 0)", "def other(k: int): lemma(k); show(k > 0)"),
        lemma("other(k); show(k > 0)", "def other(k: int): show(k > 0)"),
        lemma("powers_of_two(k); show(k > 0)", "def powers_of_two(k: int): show(k > 0)"),
    ],
)
def test_a_false_step_is_refused(load, source):
    with pytest.raises(NotProved):
        Kernel().prove(load(source).lemma)


@pytest.mark.parametrize(
    "source",
    [
        lemma("if k: show(k > 0)"),
        lemma("k = 1; show(k == 1)"),
        lemma("show(k % 2 == 0)"),
        lemma("show(k)"),
        lemma("show(k == k, k > 0)"),
        lemma("whole(k / 2); show(k == k)", "def whole(k: int): show(k >= 1 or k <= 0)"),
        f"{HEADER}\ndef lemma(r: float): lemma(r / 2); show(r <= 0)",
    ],
)
def test_what_the_kernel_does_not_model_is_refused(load, source):
    with pytest.raises(Unreadable):
        Kernel().prove(load(source).lemma)


@pytest.mark.parametrize("limit", ["Z3_STEPS", "CVC5_STEPS"])
def test_unknown_from_either_solver_is_a_failure(load, monkeypatch, limit):
    monkeypatch.setattr(nonlinear, limit, 1)
    with pytest.raises(NotProved):
        Kernel().prove(load(lemma(TRUE)).lemma)


def test_a_statement_with_impossible_assumptions_is_refused(load):
    module = load(lemma(TRUE, "def empty(k: int): given(0 <= k < 0); show(k == 7)"))
    with pytest.raises(NotProved, match="vacuous"):
        Kernel().prove(module.empty, by=module.lemma)


@pytest.mark.parametrize(
    "text",
    [
        "a - b * -a",
        "a // 2",
        "a / 4 + 0.25",
        "max(a, b, 1) - min(a, b)",
        "a**3",
        "2 ** (b + 3)",
        "a < b <= 1",
        "not a == b or a != 1 and b > a",
        "a if a >= b else 0.5",
    ],
)
def test_expressions_mean_what_they_mean_in_python(load, text):
    function = load(f"def f(a: int, b: int): return {text}").f
    for a, b in product((-3, 0, 1), repeat=2):
        term = Reader(function, {"a": z3.IntVal(a), "b": z3.IntVal(b)}, {}).returned()
        value = function(a, b)
        assert z3.is_true(z3.simplify(term == (value if z3.is_bool(term) else z3.RealVal(value))))


@pytest.fixture
def last_step_only(monkeypatch):
    """`make verify` proves the lemmas. These tests are about what is built on them."""
    proofs = [proof for _, _, proof, _ in counting.PROOFS.values()]
    monkeypatch.setattr(kernel, "AXIOMS", (*axioms.AXIOMS, *proofs))


@pytest.mark.usefixtures("last_step_only")
@pytest.mark.parametrize(
    ("name", "old", "new"),
    [
        ("theorem-2", "n + 5.5", "n + 5.3"),
        ("lemma-1", "2 * c1 + 3, c2 + 2", "2 * c1 + 1, c2 + 1"),  # as printed
        ("lemma-1", "result.solved and ", ""),
        ("lemma-1", "1 / 2**c1", "0.5 / 2**c1"),
        ("theorem-3", "0 <= n <= 2**2**4499", "0 <= n"),
        ("theorem-3", " and q >= 1", ""),
        ("random-probe", "1 / 256", "1 / 257"),
        ("lower-bound", "(strings(n)) >= n", "(strings(n)) > n"),
    ],
)
def test_a_stronger_statement_is_refused(load, name, old, new):
    _, statement, proof, _ = counting.PROOFS[name]
    Kernel().prove(statement, proof)
    with pytest.raises(NotProved):
        Kernel().prove(getattr(load(changed(guarantees, old, new)), statement.__name__), proof)


@pytest.mark.usefixtures("last_step_only")
@pytest.mark.parametrize(
    ("statement", "proof", "old", "new"),
    [
        ("lemma_1", chances.luck_is_likely, "c1 + 3, c2 + 2)", "c1 + 4, c2 + 2)"),
        ("lemma_1", chances.luck_is_likely, "drawn, log(n) + c1)", "drawn, log(n))"),
        ("lemma_1", chances.luck_is_likely, "drawn, log(n) + c1)", "drawn, cost)"),
        ("theorem_3", chances.easy_cases_suffice, "c2 < max(2 * log(", "c2 < max(3 * log("),
        ("random_probe_is_cheap", chances.probe_is_lucky, "unlucky(x, drawn,", "unlucky(x, x,"),
        (None, mean.cost_at, "log(n) + (cost - n - 4)", "log(n) + (cost - n - 5)"),
    ],
)
def test_a_weaker_contract_is_refused(load, monkeypatch, statement, proof, old, new):
    weaker = load(changed(theorems, old, new).replace("def log(", "def unused("))
    weaker.log = theorems.log
    monkeypatch.setattr(contracts, "theorems", weaker)
    for name in ("of_try_easy_case", "of_double_seed", "of_random_probe"):
        monkeypatch.setattr(guarantees, name, getattr(weaker, name))
    with pytest.raises(NotProved):
        Kernel().prove(*([getattr(guarantees, statement)] if statement else []), proof)


def test_a_false_axiom_is_found_by_enumeration(load, monkeypatch):
    wrong = load(changed(axioms, "without(m, n - m - 1)", "without(m, n - m)"))
    monkeypatch.setattr(axioms, "AXIOMS", [wrong.first_run])
    with pytest.raises(Failed, match="first_run is false"):
        counting._axioms()


def test_a_false_count_of_words_is_found_by_enumeration(monkeypatch):
    monkeypatch.setattr(axioms, "few_words_occur", lambda n, k: n / 2**k)
    with pytest.raises(Failed, match="k = 0"):
        counting._luck()


def test_constants_that_are_not_those_of_theorem_3_are_found(monkeypatch):
    monkeypatch.setattr(counting.DoubleSeed, "from_delta", lambda delta: counting.DoubleSeed(4499))
    with pytest.raises(Failed):
        counting._from_delta()
