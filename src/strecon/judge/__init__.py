"""The line protocol, from both sides: a solver, and a judge for other people's solvers."""
