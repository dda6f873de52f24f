"""The two rules that lead from a pinned contract to a mean and to a probability.

Both read the clauses in theorems.py. What follows from them holds once the prover has shown those
clauses of the shipped function, so each rule notes which function it used.
"""

import ast
import inspect
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field

import z3

from proofs_check.prover import theorems
from proofs_check.prover.arithmetic import axioms, language
from proofs_check.prover.arithmetic.reading import (
    INT,
    UNKNOWN_FUNCTIONS,
    Function,
    Reader,
    Rule,
    Term,
    Unreadable,
    cast,
    source_of,
)
from strecon.core.contracts import ensures, requires


@dataclass
class Contracts:
    """Gathers what the contracts say of the terms that were read."""

    known: list[Term] = field(default_factory=list)
    used: set[str] = field(default_factory=set)

    def rules(self) -> dict[Function, Rule]:
        return {axioms.dearest: self._dearest, language.chance: self._chance}

    def _dearest(self, reader: Reader, arguments: list[ast.expr]) -> Term:
        """`dearest(d, n)` is the cost of a real call, on a string whose longest zero run is d."""
        d, n = (cast(reader.term(argument), INT) for argument in arguments)
        cost = UNKNOWN_FUNCTIONS[axioms.dearest](d, n)

        def is_longest_zero_run(clause: Reader, arguments: list[ast.expr]) -> Term:
            return clause.number(_last(arguments, after=["x"])) == d

        rules: dict[Function, Rule] = {theorems.is_longest_zero_run: is_longest_zero_run}
        needs, gives = self._contract(theorems.of_average_case, {"n": n}, {"cost": cost}, rules)
        self.known.append(z3.Implies(z3.And(d >= 0, d <= n, needs), gives))
        return cost

    def _chance(self, reader: Reader, arguments: list[ast.expr]) -> Term:
        """If every run in the event is unlucky, the event is no likelier than bad luck is."""
        pinned, event = arguments
        theorem, n = reader.resolve(pinned), cast(reader.scope["n"], INT)
        run = {"cost": z3.FreshInt("cost"), "result.solved": z3.FreshBool("solved")}
        probability, luck = z3.FreshReal("chance"), []
        fixed = Reader(inspect.unwrap(theorem), reader.scope, {})

        def unlucky(clause: Reader, arguments: list[ast.expr]) -> Term:
            coins = _last(arguments, after=["x", "drawn"])
            luck.append((cast(fixed.term(coins), INT), z3.FreshBool("unlucky")))
            return luck[-1][1]

        if not isinstance(event, ast.Lambda) or {"cost", "result"} & set(reader.scope):
            raise Unreadable("an event is a lambda, which alone may name `cost` and `result`")
        needs, gives = self._contract(theorem, reader.scope, run, {theorems.unlucky: unlucky})
        happens = Reader(reader.function, reader.scope | run, {}).formula(event.body)
        for k, is_unlucky in luck:
            bound = reader.inside(axioms.few_words_occur, [n, k]).returned()
            # `run` stands for a lucky run in the event, if there is one.
            either = z3.Or(z3.And(gives, happens, z3.Not(is_unlucky)), probability <= bound)
            self.known.append(z3.Implies(z3.And(n >= 0, k >= 0, needs), either))
        return probability

    def _contract(
        self,
        theorem: Function,
        before: dict[str, Term],
        after: dict[str, Term],
        rules: dict[Function, Rule],
    ) -> tuple[Term, Term]:
        """All of the precondition, and those postconditions that are about numbers."""
        if vars(theorems).get(theorem.__name__) is not theorem:
            raise Unreadable(f"{theorem.__name__} is not pinned")
        self.used.add(theorem.__name__)
        stub = inspect.unwrap(theorem)
        needs = [
            Reader(stub, before, {}).formula(node.body) for node in _conditions(stub, requires)
        ]
        gives = []
        for node in _conditions(stub, ensures):
            with suppress(Unreadable):
                gives.append(Reader(stub, before | after, rules).formula(node.body))
        return z3.And(z3.BoolVal(True), *needs), z3.And(z3.BoolVal(True), *gives)


def _conditions(stub: Function, kind: Function) -> Iterator[ast.Lambda]:
    for decorator in source_of(stub).decorator_list:
        match decorator:
            case ast.Call(name, [ast.Lambda() as condition], []):
                if Reader(stub, {}, {}).resolve(name) is kind:
                    yield condition
            case _:
                raise Unreadable(ast.unparse(decorator))


def _last(arguments: list[ast.expr], after: list[str]) -> ast.expr:
    if [ast.unparse(argument) for argument in arguments[:-1]] != after:
        raise Unreadable(f"a fact that is not about {' and '.join(after)}")
    return arguments[-1]
