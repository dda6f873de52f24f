"""The prover's reading of Python, against Python's own."""

import ast
from functools import reduce
from itertools import product
from random import Random

import pytest
import z3

from proofs_check.prover import laws, terms
from proofs_check.prover.expressions import Evaluator
from proofs_check.prover.problems import Knowledge, Model
from proofs_check.prover.sources import FACTS, Sources
from proofs_check.trials.inputs import strings_up_to
from strecon.core import facts

EXPRESSIONS = [
    "s in x",
    "t not in s",
    "s + t == x",
    "s.startswith(t) or x.endswith(s)",
    "s[k:] == t",
    "s[:k] == t[::-1][1:-k]",
    "'1' * k + s in x",
    "agrees(x, k, s)",
    "followed_by(x, s, t)",
    "preceded_by(x, s, t)",
    "is_tail(x, s)",
    "is_head(x, s)",
    "lies_before(x, s, k, 1)",
    "is_longest_zero_run(x, k)",
    "set(s) <= set(str(x) + t)",
    "all(c + s in x for c in t)",
    "can_only_grow_by(x, s, t, k > 0)",
    "grew_from(x, s, k > 0)",
    "unlucky(x, s, k)",
    "(x + '1')[-1 - len(x) // 2] * k == s",
    "any(p > k for p in places(x, s))",
    "(k // 2 if s == '1' else -k) < min(len(s), 1) <= max(k, 0)",
]
SMALL = range(-2, 7)


def expand(formula):
    """The formula's exact meaning on short words: no index or place lies outside SMALL."""
    if isinstance(formula, terms.Not):
        return terms.negate(expand(formula.part))
    if isinstance(formula, terms.And):
        return terms.both(*map(expand, formula.parts))
    if isinstance(formula, terms.ForAll):
        return terms.both(*(expand(formula.body(terms.number(k))) for k in SMALL))
    return formula


def truth(formula, model=Model.BITS):
    solver = z3.Solver()
    solver.from_string(f"{Knowledge(model).preamble()}(assert {formula.text})")
    return {"sat": True, "unsat": False}[str(solver.check())]


@pytest.mark.parametrize("expression", EXPRESSIONS)
def test_an_expression_means_what_python_says(expression):
    inputs = list(product(strings_up_to(3), strings_up_to(2), strings_up_to(2), range(-2, 3)))
    Random(0).shuffle(inputs)
    wanted = {True: 4, False: 4}
    for x, s, t, k in inputs:
        expected = eval(expression, vars(facts) | {"x": x, "s": s, "t": t, "k": k})
        if wanted[expected]:
            wanted[expected] -= 1
            words = {"x": terms.literal(x), "s": terms.literal(s), "t": terms.literal(t)}
            evaluator = Evaluator(Sources(), FACTS, words | {"k": terms.number(k)}, Knowledge())
            formula = evaluator.formula(ast.parse(expression, mode="eval").body)
            assert truth(expand(formula)) == expected, (x, s, t, k)
            cases = terms.either(*map(expand, terms.cases(formula, holds=False)))
            assert truth(cases, Model.LETTERS) != expected
    assert wanted == {True: 0, False: 0}


def can_fail(law, definitions):
    solver = z3.Solver()
    solver.from_string(f"{definitions}(assert (not {law}))")
    return solver.check() != z3.unsat


@pytest.mark.parametrize("law", [laws.HALVING, laws.BITS_GROW, laws.FEW_BITS])
def test_the_laws_of_bit_length_hold_of_pythons_below_2_to_the_70(law):
    powers = [2**k for k in range(70)]
    assert all((p - 1).bit_length() + 1 == p.bit_length() == k + 1 for k, p in enumerate(powers))
    bits = reduce(lambda rest, p: f"(ite (>= m {p}) {p.bit_length()} {rest})", powers, "0")
    definitions = f"""(define-fun bits ((m Int)) Int {bits})
        (declare-const a Int) (declare-const b Int) (assert (< (ite (< a b) b a) {2**70}))"""
    assert not can_fail(law.format(a="a", b="b"), definitions)
    assert can_fail(law.format(a="a", b="b").replace("(bits a)", "(bits (* 2 a))"), definitions)


@pytest.mark.parametrize(
    "law", [laws.SMALL_FACTORS, laws.DIFFERENCE, laws.DOUBLING, laws.TIMES_GROW]
)
def test_the_laws_of_products_hold_of_all_integers(law):
    unknowns = "".join(f"(declare-const {name} Int)" for name in "abcd")
    law = law.format(a="a", b="b", c="c", d="d")
    assert not can_fail(law, f"{unknowns}(define-fun times ((u Int) (v Int)) Int (* u v))")
    assert can_fail(law, f"{unknowns}(define-fun times ((u Int) (v Int)) Int (- u v))")
