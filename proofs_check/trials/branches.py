"""Counting how often each branch of some subroutines is taken."""

import ast
import sys
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from types import FrameType
from typing import Any

from proofs_check.runner.subroutines import SUBROUTINES


def branches_of(name: str) -> dict[str, str]:
    """Each return, and each arm's first statement, by "function:line". A raise needs a liar."""
    statements = []
    for node in ast.walk(SUBROUTINES[name].node):
        if isinstance(node, ast.If | ast.While):
            statements += [node.body[0], *node.orelse[:1]]
        elif isinstance(node, ast.Return):
            statements.append(node)
    return {
        f"{name}:{statement.lineno}": ast.unparse(statement).splitlines()[0]
        for statement in sorted(statements, key=lambda statement: statement.lineno)
        if not isinstance(statement, ast.Raise)
    }


@contextmanager
def counting_lines(names: tuple[str, ...], counts: Counter[str]) -> Iterator[None]:

    lines: Counter[tuple[str, int]] = Counter()

    def on_line(frame: FrameType, event: str, argument: object) -> Any:
        if event == "line":
            lines[frame.f_code.co_name, frame.f_lineno] += 1
        return on_line

    previous = sys.gettrace()
    sys.settrace(lambda frame, event, _: on_line if frame.f_code.co_name in names else None)
    try:
        yield
    finally:
        sys.settrace(previous)
        counts.update({f"{name}:{line}": count for (name, line), count in lines.items()})
