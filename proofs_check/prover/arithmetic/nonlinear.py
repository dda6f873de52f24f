"""Asking z3 and cvc5 about nonlinear arithmetic."""

from functools import cache

import cvc5
import z3

from proofs_check.prover.arithmetic.reading import SPELT_OUT, Term

# Limits count solver steps, not seconds, so that a busy machine gets the same verdicts.
Z3_STEPS = 2_000_000
CVC5_STEPS = 200_000
SEARCHES = 30


def is_impossible(assertions: list[Term], context: z3.Context) -> bool:
    problem = _problem(assertions)
    return _z3_reply(problem, context, Z3_STEPS) == "unsat" and _cvc5_reply(problem) == "unsat"


def is_possible(assertions: list[Term], context: z3.Context) -> bool:
    """A search for a case is quick or hopeless by luck, so several short ones beat a long one."""
    problem = _problem(assertions)
    replies = (_z3_reply(problem, context, Z3_STEPS // 10, seed) for seed in range(SEARCHES))
    return next((reply for reply in replies if reply != "unknown"), None) == "sat"


def _problem(assertions: list[Term]) -> str:
    solver = z3.Solver()
    solver.add(*assertions)
    return f"(set-logic ALL){solver.sexpr()}"


def _z3_reply(problem: str, context: z3.Context, steps: int, seed: int = 0) -> str:
    solver = z3.SimpleSolver(ctx=context)
    solver.set(rlimit=steps, random_seed=seed)
    solver.from_string(problem)
    return str(solver.check())


def _cvc5_reply(problem: str) -> str:
    solver = cvc5.Solver()
    solver.setOption("rlimit-per", str(CVC5_STEPS))
    parser = cvc5.InputParser(solver)
    parser.setStringInput(cvc5.InputLanguage.SMT_LIB_2_6, problem + "(check-sat)", "problem")
    reply = ""
    while not (command := parser.nextCommand()).isNull():
        reply = command.invoke(solver, parser.getSymbolManager())
    return reply.strip()


def estimates(unknowns: list[Term]) -> list[Term]:
    """What the probe for contradictory assumptions knows of each power, root and logarithm.

    No proof sees these, so they are not trusted: a false one could only get a lemma refused.
    """
    return [z3.substitute_vars(_estimate(u.decl()), u, *u.children()) for u in unknowns]


@cache
def _estimate(function: Term) -> Term:
    """Of y = function(x, *more)."""
    sorts = [function.range(), *map(function.domain, range(function.arity()))]
    y, x, *more = (z3.Var(place, sort) for place, sort in enumerate(sorts))
    small = range(SPELT_OUT + 1)
    match function.name():
        case "two_to":
            return z3.And(y > x, *(z3.If(x == k, y == 2**k, (x < k) == (y < 2**k)) for k in small))
        case "the_log":
            return z3.And(y >= 0, z3.Or(y == 0, y < x), *((y <= k) == (x <= 2**k) for k in small))
        case "to_the":
            return z3.Implies(x > 0, z3.And(y > 0, _same_sign(y - 1, (x - 1) * more[0])))
        case "the_isqrt":
            return z3.Implies(x >= 0, z3.And(y >= 0, y * y <= x, x < (y + 1) * (y + 1)))
        case "the_exp":
            return z3.And(y > 0, y >= 1 + x, _same_sign(y - 1, x))
        case "the_ln":
            return z3.And(y <= x - 1, _same_sign(y, x - 1))
    return z3.BoolVal(True)


def _same_sign(a: Term, b: Term) -> Term:
    return z3.And((a > 0) == (b > 0), (a < 0) == (b < 0))
