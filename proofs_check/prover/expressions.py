"""The meaning of expressions without effects: contracts, invariants, arithmetic."""

from __future__ import annotations

import ast
from collections.abc import Callable
from functools import reduce
from typing import TypeVar

from proofs_check.prover import terms
from proofs_check.prover.knowledge import Knowledge, Maximum
from proofs_check.prover.sources import FACTS, INVARIANTS, Function, Refused, Sources
from proofs_check.prover.terms import Bool, ForAll, Formula, Int, Not, Word, Words
from proofs_check.prover.values import ORACLE, Record, Scope, Value

T = TypeVar("T")

ORDERS = {ast.Eq: "=", ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">="}


class Evaluator:
    """Gives a value to each form of expression that it knows, and refuses all others."""

    def __init__(self, sources: Sources, module: str, scope: Scope, known: Knowledge) -> None:
        self.sources, self.module, self.scope, self.known = sources, module, scope, known
        self._quantified = False

    def typed(self, kind: type[T], node: ast.expr) -> T:
        value = self.value(node)
        if not isinstance(value, kind):
            raise Refused(node, f"not a {kind.__name__}")
        return value

    def formula(self, node: ast.expr) -> Formula:
        value = self.value(node)
        if not isinstance(value, Formula):
            raise Refused(node, "not a truth value")
        return value

    def value(self, node: ast.expr) -> Value:
        match node:
            case ast.Constant(bool(truth)):
                return terms.TRUE if truth else terms.FALSE
            case ast.Constant(int(number)):
                return terms.number(number)
            case ast.Constant(str(bits)) if set(bits) <= {"0", "1"}:
                return terms.literal(bits)
            case ast.Name(name) if name in self.scope:
                return self.scope[name]
            case ast.Name(name):
                match self.sources.resolve(self.module, name).node:
                    case ast.Assign(value=ast.Constant() as constant):
                        return self.value(constant)
            case ast.Attribute(owner, name):
                return self.attribute(node, self.value(owner), name)
            case ast.Tuple(items):
                return tuple(self.value(item) for item in items)
            case ast.UnaryOp(ast.USub(), operand):
                return terms.apply("-", self.typed(Int, operand))
            case ast.UnaryOp(ast.Not(), operand):
                return terms.negate(self.formula(operand))
            case ast.BoolOp(op, operands):
                join = terms.both if isinstance(op, ast.And) else terms.either
                return join(*map(self.formula, operands))
            case ast.BinOp(left, _, right):
                return self.operate(node, self.value(left), self.value(right))
            case ast.Compare(
                ast.Call(ast.Name("set"), [left], []),
                [ast.LtE()],
                [ast.Call(ast.Name("set"), [right], [])],
            ) if "set" not in self.scope:
                few, many = self.typed(Word, left), self.typed(Word, right)
                return terms.for_every_member(few, lambda letter: terms.is_member(letter, many))
            case ast.Compare(first, ops, rest):
                values = [self.value(operand) for operand in (first, *rest)]
                links = zip(values, ops, values[1:], strict=False)
                return terms.both(*(self._compare(node, *link) for link in links))
            case ast.IfExp():
                return self._choice(node)
            case ast.Subscript():
                return self._subscript(node)
            case ast.Call(
                ast.Name("max"),
                [ast.GeneratorExp(ast.Name(name), [loop])],
                [ast.keyword("default", ast.Constant(0))],
            ) if "max" not in self.scope:
                return self._largest(name, loop)
            case ast.Call(ast.Name(name), args, []) if name not in self.scope:
                return self._call(node, name, args)
            case ast.Call(ast.Attribute(owner, name), args, []):
                return self.method(node, self.value(owner), name, [self.value(a) for a in args])
        raise Refused(node)

    def attribute(self, node: ast.expr, owner: Value, name: str) -> Value:
        if owner == ORACLE and name == "n":
            return Int("limit")
        if isinstance(owner, Record) and name in owner.fields:
            return owner.fields[name]
        raise Refused(node)

    def operate(self, node: ast.BinOp | ast.AugAssign, a: Value, b: Value) -> Value:
        match a, node.op, b:
            case Int(), ast.Add(), Int():
                return a + b
            case Int(), ast.Sub(), Int():
                return a - b
            case Int(), ast.Mult(), Int() if a.text.isdecimal() or b.text.isdecimal():
                return terms.apply("*", a, b)
            case Int(), ast.Mult(), Int():
                self.known.products.append((a, b))
                return terms.apply("times", a, b)
            case Int(), ast.FloorDiv(), Int() if b.text.isdecimal() and int(b.text) > 0:
                return terms.apply("div", a, b)
            case Word(), ast.Add(), Word():
                return a + b
            case Word(Int("1")), ast.Mult(), Int():
                return Word(terms.apply("max", b, 0), lambda k: a.at(terms.ZERO))
        raise Refused(node)

    def _compare(self, node: ast.expr, a: Value, op: ast.cmpop, b: Value) -> Formula:
        match a, op, b:
            case _, ast.NotEq() | ast.NotIn(), _:
                opposite = ast.Eq() if isinstance(op, ast.NotEq) else ast.In()
                return terms.negate(self._compare(node, a, opposite, b))
            case Int(), _, Int() if type(op) in ORDERS:
                return terms.compare(ORDERS[type(op)], a, b)
            case Word(), ast.Eq(), Word():
                return terms.equal(a, b)
            case Word(), ast.In(), Word():
                return terms.occurs(b, a)
            case Word(), ast.In(), Words():
                return terms.is_member(a, b)
        raise Refused(node)

    def _choice(self, node: ast.IfExp) -> Value:
        test, a, b = self.formula(node.test), self.value(node.body), self.value(node.orelse)
        match test, a, b:
            case Bool(), Int(), Int():
                return terms.pick(test, a, b)
            case Bool(), Word(), Word():
                return terms.pick_word(test, a, b)
        then, otherwise = self.formula(node.body), self.formula(node.orelse)
        return terms.both(terms.implies(test, then), terms.either(test, otherwise))

    def _subscript(self, node: ast.Subscript) -> Value:
        whole = self.value(node.value)
        match whole, node.slice:
            case Word(), ast.Slice() if ast.unparse(node.slice) == "::-1":
                return whole.reversed()
            case Word(), ast.Slice(lower, upper, None):
                start = self.typed(Int, lower) if lower else terms.ZERO
                return whole.slice(start, self.typed(Int, upper) if upper else whole.length)
            case Words(), ast.Slice(None, ast.expr() as upper, None):
                return Words(terms.clamp(self.typed(Int, upper), whole.length), whole.member)
            case Word(), index:
                return self.symbol(node, whole, self.typed(Int, index))
        raise Refused(node)

    def symbol(self, node: ast.expr, word: Word, index: Int) -> Word:
        """Code must prove its index in range. Elsewhere one out of range reads a zero."""
        index = terms.pick(terms.compare("<", index, 0), index + word.length, index)
        in_range = terms.compare("<=", 0, index, word.length - 1)
        symbol = terms.pick_symbol(in_range, word.at(index), terms.Symbol("zero"))
        return Word(terms.number(1), lambda k: symbol)

    def _call(self, node: ast.Call, name: str, args: list[ast.expr]) -> Value:
        match name, args:
            case "len", [word]:
                return self.typed(Word, word).length
            case "str", [word]:
                return self.typed(Word, word)
            case "min" | "max", [_, _, *_]:
                return reduce(
                    lambda a, b: terms.apply(name, a, b), (self.typed(Int, a) for a in args)
                )
            case "all", [ast.GeneratorExp(claim, [loop])]:
                return self._for_all(claim, loop)
            case "any", [ast.GeneratorExp(claim, [loop])]:
                return Not(self._for_all(ast.UnaryOp(ast.Not(), claim), loop))
            case "see", [claim, *indices] if self.module.startswith(INVARIANTS):
                suggested = tuple(self.typed(Int, index) for index in indices)
                hint = ForAll(lambda k: terms.TRUE, "hint", suggested=suggested)
                return terms.implies(hint, self.formula(claim))
        return self.call(node, name, [self.value(arg) for arg in args])

    def _largest(self, name: str, loop: ast.comprehension) -> Int:
        """A new constant and its definition. The same text always gets the same constant."""
        match loop:
            case ast.comprehension(
                ast.Name(target), ast.Call(ast.Name("range"), [ast.Constant(1), end], []), [test], 0
            ) if target == name and "range" not in self.scope and not self._quantified:
                stop, passes = self.typed(Int, end), self._of(name, test)
                key = terms.spell(terms.in_range(name, terms.number(1), stop, passes))
                if key not in self.known.maxima:
                    top = self.known.fresh_int()
                    definition = terms.is_largest(top, name, stop, passes)
                    self.known.maxima[key] = Maximum(name, top, definition)
                return self.known.maxima[key].value
        raise Refused(loop, "not a maximum that the prover reads")

    def _of(self, name: str, claim: ast.expr) -> Callable[[Value], Formula]:
        """The claim, as a function of one bound variable."""
        scope = dict(self.scope)

        def instance(item: Value) -> Formula:
            reader = self.within(self.module, scope | {name: item})
            reader._quantified = True
            return reader.formula(claim)

        return instance

    def _for_all(self, claim: ast.expr, loop: ast.comprehension) -> Formula:
        scope, target = self.scope, loop.target
        if loop.ifs or loop.is_async or not isinstance(target, ast.Name):
            raise Refused(loop)
        instance = self._of(target.id, claim)
        match loop.iter:
            case ast.Call(ast.Name("range"), [start, stop], []) if "range" not in scope:
                bounds = self.typed(Int, start), self.typed(Int, stop)
                return terms.in_range(target.id, *bounds, instance)
            case ast.Call(ast.Name("places"), [host, part], []) if "places" not in scope:
                if self.sources.resolve(self.module, "places").module == FACTS:
                    return terms.at_every_place(
                        self.typed(Word, host), self.typed(Word, part), instance
                    )
        whole = self.value(loop.iter)
        if not isinstance(whole, Word | Words):
            raise Refused(loop.iter, "not a word or a tuple of words")
        return terms.for_every_member(whole, instance)

    def call(self, node: ast.Call, name: str, args: list[Value]) -> Value:
        """A function that is one `return` means what that expression means."""
        function = self.sources.function(self.module, name)
        is_agrees = (function.module, name) == (FACTS, "agrees")
        match args, function.body:
            case [Word() as host, Int() as place, Word() as part], _ if is_agrees:
                return terms.agrees(host, place, part)
            case _, [ast.Return(ast.expr() as result)]:
                return self.within(function.module, bind(node, function, args)).value(result)
        raise Refused(node, "not a single expression")

    def method(self, node: ast.Call, owner: Value, name: str, args: list[Value]) -> Value:
        match owner, name, args:
            case Word(), "startswith", [Word() as part]:
                return terms.occurs_at(owner, terms.ZERO, part)
            case Word(), "endswith", [Word() as part]:
                return terms.occurs_at(owner, owner.length - part.length, part)
            case Int(), "bit_length", []:
                self.known.bit_lengths.append(owner)
                return terms.apply("bits", owner)
        raise Refused(node)

    def within(self, module: str, scope: Scope) -> Evaluator:
        reader = Evaluator(self.sources, module, scope, self.known)
        reader._quantified = self._quantified
        return reader


def bind(node: ast.Call, function: Function, args: list[Value]) -> Scope:
    if len(args) != len(function.parameters):
        raise Refused(node, "wrong number of arguments")
    return dict(zip(function.parameters, args, strict=True))
