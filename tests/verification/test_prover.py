"""The prover's reading of Python, against Python's own."""

import ast
from itertools import product
from random import Random

import pytest
import z3

from proofs_check.prover import problems, terms
from proofs_check.prover.expressions import FACTS, Evaluator
from proofs_check.prover.problems import Knowledge, Problem
from proofs_check.prover.sources import Sources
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
    "any(p > k for p in places(x, s))",
    "(k // 2 if s == '1' else -k) < min(len(s), 1) <= max(k, 0)",
]
SMALL = range(-8, 9)


def expand(formula):
    """The formula's exact meaning on short words: no index or place lies outside SMALL."""
    if isinstance(formula, terms.Not):
        return terms.negate(expand(formula.part))
    if isinstance(formula, terms.And):
        return terms.both(*map(expand, formula.parts))
    if isinstance(formula, terms.ForAll):
        return terms.both(*(expand(formula.body(terms.number(k))) for k in SMALL))
    return formula


def truth(formula):
    (parsed,) = z3.parse_smt2_string(f"{problems.PRELUDE}(assert {formula.text})")[1:]
    return {"true": True, "false": False}[z3.simplify(parsed).sexpr()]


@pytest.mark.parametrize("expression", EXPRESSIONS)
def test_an_expression_means_what_python_says(expression):
    inputs = list(product(strings_up_to(3), strings_up_to(2), strings_up_to(2), range(-2, 3)))
    Random(0).shuffle(inputs)
    wanted = {True: 6, False: 6}
    for x, s, t, k in inputs:
        expected = eval(expression, vars(facts) | {"x": x, "s": s, "t": t, "k": k})
        if wanted[expected]:
            wanted[expected] -= 1
            words = {"x": terms.literal(x), "s": terms.literal(s), "t": terms.literal(t)}
            evaluator = Evaluator(Sources(), FACTS, words | {"k": terms.number(k)}, Knowledge())
            formula = evaluator.formula(ast.parse(expression, mode="eval").body)
            assert truth(expand(formula)) == expected, (x, s, t, k)
            cases = terms.either(*map(expand, terms.cases(formula, holds=False)))
            assert truth(cases) != expected
    assert wanted == {True: 0, False: 0}


def test_the_laws_of_bit_length_hold_of_pythons():
    table = "".join(f"(assert (= (bits {a}) {a.bit_length()}))" for a in range(70))
    known = Knowledge(bit_lengths=[terms.number(a) for a in (0, 1, 2, 3, 7, 8, 33, 64, 69)])
    solver = z3.Solver()
    solver.from_string(next(Problem(known).attempts()).text() + table)
    assert solver.check() == z3.sat
