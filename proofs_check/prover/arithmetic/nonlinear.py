"""Asking z3 and cvc5 about nonlinear arithmetic. Each replies "sat", "unsat" or something else."""

import cvc5
import z3

# Limits count solver steps, not seconds, so that a busy machine gets the same verdicts.
Z3_STEPS = 2_000_000
CVC5_STEPS = 200_000


def z3_reply(problem: str) -> str:
    solver = z3.SimpleSolver(ctx=z3.Context())
    solver.set(rlimit=Z3_STEPS)
    solver.from_string(problem)
    return str(solver.check())


def cvc5_reply(problem: str) -> str:
    solver = cvc5.Solver()
    solver.setOption("rlimit-per", str(CVC5_STEPS))
    parser = cvc5.InputParser(solver)
    parser.setStringInput(cvc5.InputLanguage.SMT_LIB_2_6, problem + "(check-sat)", "problem")
    reply = ""
    while not (command := parser.nextCommand()).isNull():
        reply = command.invoke(solver, parser.getSymbolManager())
    return reply.strip()
