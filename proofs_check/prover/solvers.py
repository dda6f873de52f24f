"""Asking z3 and cvc5 whether a problem is unsatisfiable. No other reply counts."""

import cvc5
import z3

from proofs_check.prover.problems import Attempt

# Limits count solver steps, not seconds, so that a busy machine gets the same verdicts.
Z3_STEPS = 3_000_000
CVC5_STEPS = 20_000_000


def z3_refutation(context: z3.Context, attempt: Attempt) -> Attempt | None:
    """If z3 says unsat: the assertions that it needed, which spares cvc5 the search."""
    solver = z3.SimpleSolver(ctx=context)
    solver.set(rlimit=Z3_STEPS, mbqi=False, auto_config=False)
    switches = [f"use{k}" for k in range(len(attempt.assertions))]
    preamble = attempt.preamble + "".join(f"(declare-const {s} Bool)" for s in switches)
    guarded = [f"(=> {s} {line})" for s, line in zip(switches, attempt.assertions, strict=True)]
    solver.from_string(Attempt(preamble, guarded).text())
    if solver.check(*(z3.Bool(switch, solver.ctx) for switch in switches)) != z3.unsat:
        return None
    core = sorted(switches.index(switch.decl().name()) for switch in solver.unsat_core())
    return Attempt(attempt.preamble, [attempt.assertions[k] for k in core])


def cvc5_refutes(attempt: Attempt) -> bool:
    solver = cvc5.Solver()
    for option, value in {"rlimit-per": CVC5_STEPS, "cbqi": "false", "user-pat": "strict"}.items():
        solver.setOption(option, str(value))
    parser = cvc5.InputParser(solver)
    parser.setStringInput(cvc5.InputLanguage.SMT_LIB_2_6, attempt.text() + "(check-sat)", "problem")
    reply = ""
    while not (command := parser.nextCommand()).isNull():
        reply = command.invoke(solver, parser.getSymbolManager())
    return reply.strip() == "unsat"
