"""One path through a function: what it may assume, and what must be proved on the way."""

from __future__ import annotations

import ast
from dataclasses import dataclass

from proofs_check.prover import terms
from proofs_check.prover.expressions import Evaluator, Scope, Value, ghosts
from proofs_check.prover.problems import Knowledge
from proofs_check.prover.sources import Function, Refused, Sources
from proofs_check.prover.terms import Bool, Formula, Int, Word, Words

NOT_PROVED = "promised_d1"  # a clause that calls it is neither proved nor assumed, only checked


@dataclass(frozen=True)
class Obligation:
    """`knowledge` ends with the negated claim, so it must be unsatisfiable."""

    label: str
    knowledge: Knowledge


class Path:
    """Branches fall as `script` says, and then to False."""

    def __init__(self, sources: Sources, script: list[bool]) -> None:
        self.sources = sources
        self.known = Knowledge()
        self.cost = terms.number(0)
        self.decisions: list[bool] = []
        self.obligations: list[Obligation] = []
        self.callees: set[str] = set()
        self._script = script

    def decide(self, test: Formula) -> bool:
        if test in (terms.TRUE, terms.FALSE):
            return test == terms.TRUE
        turn = len(self.decisions)
        self.decisions.append(turn < len(self._script) and self._script[turn])
        self.known.facts.append(test if self.decisions[-1] else terms.negate(test))
        return self.decisions[-1]

    def prove(self, label: str, claim: Formula) -> None:
        if len(self.decisions) >= len(self._script):  # else an earlier path has proved it
            for case in terms.cases(claim, holds=False):
                self.obligations.append(Obligation(label, self.known.plus(case)))

    def prove_clause(self, label: str, module: str, clause: ast.Lambda, scope: Scope) -> None:
        evaluator = self.reader(module, clause, scope)
        for part in _conjuncts(clause.body):
            self.prove(f"{label}: {ast.unparse(part)}", evaluator.formula(part))

    def assume(self, module: str, clauses: list[ast.Lambda], scope: Scope) -> None:
        """Where one says `word == expression`, the scope takes the expression in its place."""
        rest = []
        for clause in clauses:
            for part in _conjuncts(clause.body):
                match part:
                    case ast.Compare(ast.Name(name), [ast.Eq()], [other]) if name != "x":
                        if isinstance(old := scope.get(name), Word):
                            scope[name] = new = self.reader(module, clause, scope).typed(
                                Word, other
                            )
                            self.known.facts.append(terms.compare("=", old.length, new.length))
                            continue
                rest.append((clause, part))
        self.known.facts += [self.reader(module, c, scope).formula(part) for c, part in rest]

    def reader(self, module: str, clause: ast.Lambda, scope: Scope) -> Evaluator:
        """A clause sees the names that it asks for, as at run time."""
        visible: Scope = scope | {"x": terms.X, "n": terms.X.length}
        names = [arg.arg for arg in clause.args.args]
        if clause.args.defaults or not set(names) <= set(visible):
            raise Refused(clause, "it asks for a name that is not there")
        return Evaluator(self.sources, module, {name: visible[name] for name in names}, self.known)

    def require(self, function: Function, scope: Scope, where: ast.expr) -> None:
        label = f"line {where.lineno}, {function.node.name} requires"
        for clause in function.conditions("requires"):
            self.prove_clause(label, function.module, clause, scope)

    def by_contract(self, function: Function, scope: Scope) -> Value:
        """A call of which only the postconditions are known."""
        spent = self.fresh_int() if "Oracle" in scope.values() else terms.number(0)
        scope = scope | ghosts(spent) | {"result": self.fresh(function.node.returns)}
        self.known.facts.append(terms.compare(">=", spent, 0))
        self.cost += spent
        if scope["result"] != "None":
            self.assume(function.module, function.conditions("ensures"), scope)
        return scope["result"]

    def fresh_int(self) -> Int:
        return Int(self.known.declare("() Int"))

    def fresh(self, annotation: ast.expr | None) -> Value:
        """An arbitrary value of a type."""
        match annotation:
            case ast.Name("Oracle" | "Coins" | "Repeats" | "float" as name):
                return name
            case ast.Constant(None):
                return "None"
            case ast.Name("int"):
                return self.fresh_int()
            case ast.Name("bool"):
                return Bool(self.known.declare("() Bool"))
            case ast.Name("Word" | "str"):
                length, bits = self.fresh_int(), self.known.declare("(Int) Bool")
                self.known.facts.append(terms.compare(">=", length, 0))
                return Word(length, lambda k: terms.compare(bits, k))
            case ast.Name("Labels"):
                has, size = self.known.declare("(Int) Bool"), self.known.declare("(Int) Int")
                bits = self.known.declare("(Int Int) Bool")
                return Words(
                    lambda m: terms.compare(has, m),
                    lambda m: Word(
                        terms.apply("max", terms.apply(size, m), 0),
                        lambda k: terms.compare(bits, m, k),
                    ),
                )
            case ast.Subscript(ast.Name("tuple"), ast.Tuple(items)):
                return tuple(self.fresh(item) for item in items)
        raise Refused(annotation or ast.Constant(None), "unknown type")


def _conjuncts(node: ast.expr) -> list[ast.expr]:
    if isinstance(node, ast.BoolOp) and isinstance(node.op, ast.And):
        return [part for operand in node.values for part in _conjuncts(operand)]
    return [] if f"{NOT_PROVED}(" in ast.unparse(node) else [node]
