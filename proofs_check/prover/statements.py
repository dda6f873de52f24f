"""The meaning of code: queries, calls, branches, and loops cut at their invariants."""

from __future__ import annotations

import ast
from collections.abc import Iterator

from proofs_check.prover import terms
from proofs_check.prover.expressions import Evaluator, Scope, Value, bind, ghosts
from proofs_check.prover.paths import Path
from proofs_check.prover.sources import (
    ALGORITHMS,
    ASSUMED,
    Function,
    Refused,
    Sources,
    assigned_names,
)
from proofs_check.prover.terms import Bool, Int, Not, Word, Words, X

INVARIANTS = "proofs_check.proofs.invariants"
TYPE_NAMES = {Int: "int", Bool: "bool", Word: "Word", Words: "Labels"}
REACHED = "reached"  # labels a claim of False, which must not be provable on every path


class PathEnds(Exception):
    pass


class Code(Evaluator):
    """Expressions with effects. The hidden string is not in scope: only `query` reads it."""

    def __init__(self, path: Path, function: Function, scope: Scope) -> None:
        super().__init__(path.sources, function.module, scope, path.known)
        self.path, self.function = path, function

    def value(self, node: ast.expr) -> Value:
        match node:
            case ast.BoolOp(op, operands):
                stop_on = isinstance(op, ast.Or)
                stopped = any(self.holds(operand) == stop_on for operand in operands)
                return terms.TRUE if stopped == stop_on else terms.FALSE
            case ast.Constant(float()):
                return "float"
            case ast.IfExp(test, then, otherwise):
                return self.value(then if self.holds(test) else otherwise)
            case ast.Compare(ops=[_, _, *_]) | ast.Call(ast.Name("all" | "any")):
                raise Refused(node, "it might skip an operand")
            case ast.Attribute(owner, "n" | "empty" | "queries" as name):
                if self.value(owner) == "Oracle":
                    # Earlier queries count too, so only differences of `queries` are known.
                    queries = Int("earlier") + self.path.cost
                    fields: Scope = {"n": X.length, "empty": terms.literal(""), "queries": queries}
                    return fields[name]
            case ast.Call(ast.Attribute(owner, "begin" | "leave_by"), [ast.Constant(str())], []):
                if self.value(owner) == "Oracle":
                    return "None"
        return super().value(node)

    def holds(self, node: ast.expr) -> bool:
        return self.path.decide(self.formula(node))

    def operate(self, node: ast.BinOp, a: Value, b: Value) -> Value:
        match a, node.op, b:
            case Int(), ast.Div(), Int():
                self.prove(node, "no division by zero", terms.compare(">", b, 0))
                return "float"
            case Words(), ast.Add(), (Word() as new,):
                slot = self.path.fresh_int()  # a finite collection has a free one
                self.known.facts.append(terms.negate(a.has(slot)))
                return Words(
                    lambda m: terms.connect("or", terms.compare("=", m, slot), a.has(m)),
                    lambda m: terms.pick_word(terms.compare("=", m, slot), new, a.member(m)),
                )
        return super().operate(node, a, b)

    def symbol(self, node: ast.expr, word: Word, index: Int) -> Word:
        index = terms.pick(terms.compare("<", index, 0), index + word.length, index)
        self.prove(node, "index in range", terms.compare("<=", 0, index, word.length - 1))
        return word.window(index, terms.number(1))

    def call(self, node: ast.Call, name: str, args: list[Value]) -> Value:
        if name == "Repeats" and self.sources.lookup(self.module, name)[0] in ASSUMED:
            return "Repeats"
        callee = self.sources.function(self.module, name)
        is_later = callee.module == self.module and callee.node.lineno >= self.function.node.lineno
        if is_later or not callee.module.startswith(ALGORITHMS):
            raise Refused(node, "code calls only algorithms that stand before it")
        scope = bind(node, callee, args)
        self.path.require(callee, scope, node)
        match callee.body:
            case [ast.Return(ast.expr() as result)] if callee.module not in ASSUMED:
                if "Oracle" not in args:
                    return self.within(callee.module, scope).value(result)
                if not callee.conditions("requires"):
                    return Code(self.path, callee, scope).value(result)
        self.path.callees.add(name)
        return self.path.by_contract(callee, scope)

    def method(self, node: ast.Call, owner: Value, name: str, args: list[Value]) -> Value:
        match owner, name, args:
            case "Oracle", "query", [Word() as word]:
                self.path.cost += 1
                occurs = Not(terms.at_every_place(X, word, lambda place: terms.FALSE))
                return terms.TRUE if self.path.decide(occurs) else terms.FALSE
            case "Coins", "toss", ["float"]:
                return self.path.fresh(ast.Name("bool"))
            case "Repeats", _, _:
                module, definition = self.sources.lookup(self.module, "Repeats")
                for method in ast.iter_child_nodes(definition):
                    if (
                        isinstance(method, ast.FunctionDef)
                        and method.name == name
                        and name[0] != "_"
                    ):
                        callee = Function(module, method)
                        self.path.callees.add(f"Repeats.{name}")
                        self.path.require(callee, bind(node, callee, args), node)
                        return self.path.by_contract(callee, bind(node, callee, args))
        return super().method(node, owner, name, args)

    def prove(self, node: ast.expr | ast.stmt, what: str, claim: terms.Formula) -> None:
        self.path.prove(f"line {node.lineno}, {what}", claim)


class Body(Code):
    """Runs a function's statements along one path, from its precondition to its end."""

    def run(self) -> None:
        self.scope |= {name: self.path.fresh(t) for name, t in self.function.parameters.items()}
        self.path.assume(self.module, self.function.conditions("requires"), self.scope)
        self.arguments = dict(self.scope)
        try:
            self._block(self.function.body)
            self.prove(self.function.node, "the end is never reached without a result", terms.FALSE)
        except PathEnds:
            pass

    def _block(self, statements: list[ast.stmt]) -> None:
        for statement in statements:
            match statement:
                case ast.Assign(targets, source):
                    value = self.value(source)
                    for target in targets:
                        self._assign(target, value)
                case ast.AugAssign(ast.Name(name) as target, op, source):
                    step = ast.copy_location(ast.BinOp(ast.Name(name), op, source), statement)
                    self._assign(target, self.value(step))
                case ast.AnnAssign(target, ast.Name("Labels"), ast.Tuple([])):
                    self._assign(target, Words(lambda m: terms.FALSE, lambda m: terms.literal("")))
                case ast.Expr(call):
                    self.value(call)
                case ast.If(test, then, otherwise):
                    self._block(then if self.holds(test) else otherwise)
                case ast.While(orelse=[]):
                    self._loop(statement)
                case ast.Return(ast.expr() as result):
                    self._finish(statement, self.value(result))
                case ast.Raise():
                    self.prove(statement, "no truthful oracle leads here", terms.FALSE)
                    raise PathEnds
                case _:
                    raise Refused(statement)

    def _assign(self, target: ast.expr, value: Value) -> None:
        match target, value:
            case ast.Name(name), _:
                self.scope[name] = value
            case ast.Tuple(targets), tuple() if len(targets) == len(value):
                for part, item in zip(targets, value, strict=True):
                    self._assign(part, item)
            case _:
                raise Refused(target)

    def _finish(self, statement: ast.stmt, result: Value) -> None:
        self.prove(statement, REACHED, terms.FALSE)
        scope = self.scope | self.arguments | ghosts(self.path.cost) | {"result": result}
        for clause in self.function.conditions("ensures"):
            self.path.prove_clause(f"line {statement.lineno}, ensures", self.module, clause, scope)
        raise PathEnds

    def _loop(self, loop: ast.While) -> None:
        invariant, variant = invariants_of(self.sources, self.function)[loop]
        self._prove_invariant(loop, "on entry", invariant)
        kinds = {name: type(self.scope[name]) for name in assigned_names(loop) & set(self.scope)}
        for name in sorted(kinds):
            self.scope[name] = self.path.fresh(ast.Name(TYPE_NAMES.get(kinds[name], "unknown")))
        self.path.cost = self.path.fresh_int()
        visible = self._visible()
        self.path.assume(INVARIANTS, [invariant], visible)
        self.scope |= {name: visible[name] for name in kinds}
        before = self._measure(variant)
        if self.holds(loop.test):
            self._block(loop.body)
            if any(type(self.scope[name]) is not kind for name, kind in kinds.items()):
                raise Refused(loop, "a variable changes its type")
            self.prove(loop, REACHED, terms.FALSE)
            self._prove_invariant(loop, "is kept", invariant)
            falls = terms.compare("<", self._measure(variant), before)
            self.prove(loop, "the loop ends", terms.both(terms.compare("<=", 0, before), falls))
            raise PathEnds

    def _visible(self) -> Scope:
        """An invariant also sees the ghosts, and each argument `a` as it was on entry, as `a0`."""
        on_entry = {f"{name}0": value for name, value in self.arguments.items()}
        return self.scope | on_entry | ghosts(self.path.cost)

    def _prove_invariant(self, loop: ast.While, when: str, invariant: ast.Lambda) -> None:
        label = f"line {loop.lineno}, invariant {when}"
        self.path.prove_clause(label, INVARIANTS, invariant, self._visible())

    def _measure(self, variant: ast.Lambda) -> Int:
        return self.path.reader(INVARIANTS, variant, self._visible()).typed(Int, variant.body)


def loops_of(function: Function) -> list[ast.While]:
    loops = [node for node in ast.walk(function.node) if isinstance(node, ast.While)]
    return sorted(loops, key=lambda loop: loop.lineno)


def invariants_of(sources: Sources, function: Function) -> dict[ast.While, list[ast.Lambda]]:
    """Each loop's invariant and variant: the lambdas under the function's name, in their order."""
    table = next(n for n in ast.walk(sources.tree(INVARIANTS)) if isinstance(n, ast.Dict))
    entries = {ast.literal_eval(k): v for k, v in zip(table.keys, table.values, strict=True) if k}
    entry = entries.get(function.node.name, ast.Pass())
    lambdas = [node for node in ast.walk(entry) if isinstance(node, ast.Lambda)]
    if len(lambdas) != 2 * len(loops_of(function)):
        raise Refused(function.node, "each loop needs an invariant and a variant")
    return {loop: lambdas[2 * k : 2 * k + 2] for k, loop in enumerate(loops_of(function))}


def explore(sources: Sources, function: Function) -> Iterator[Path]:
    """Every path, by running the function again with one more branch taken."""
    scripts: list[list[bool]] = [[]]
    while scripts:
        script = scripts.pop()
        path = Path(sources, script)
        Body(path, function, {}).run()
        yield path
        turns = range(len(script), len(path.decisions))
        scripts += [[*path.decisions[:turn], True] for turn in turns]
