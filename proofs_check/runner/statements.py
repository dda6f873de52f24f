"""A lemma's statement as text, taken from the source that is proved."""

import ast
from collections.abc import Callable

from proofs_check.prover.arithmetic.reading import source_of


def of_lemma(lemma: Callable[..., None]) -> str:
    parts: dict[str, list[str]] = {"given": [], "show": [], "where": []}
    for statement in source_of(lemma).body:
        match statement:
            case ast.Expr(ast.Call(ast.Name("given" | "show" as kind), [formula])):
                parts[kind].append(_text(formula))
            case ast.Assign():
                parts["where"].append(_text(statement))
    text = "; ".join(parts.pop("show"))
    return text + "".join(f"; {word} {'; '.join(part)}" for word, part in parts.items() if part)


class _WithoutLambdas(ast.NodeTransformer):
    def visit_Lambda(self, node: ast.Lambda) -> ast.expr:
        return node.body


def _text(node: ast.AST) -> str:
    bare = _WithoutLambdas().visit(ast.parse(ast.unparse(node)))
    return ast.unparse(bare).replace(" ** ", "^").replace(" * ", "*")
