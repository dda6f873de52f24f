"""Variants of the shipped code, each a small replacement in one module's source."""

import inspect
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from importlib import import_module
from types import CodeType, ModuleType
from typing import Any, NamedTuple

from proofs_check.prover.sources import path_of
from proofs_check.runner.shards import expect
from proofs_check.runner.subroutines import SUBROUTINES


class Patch(NamedTuple):
    name: str  # of a module, or of any subroutine in it
    old: str
    new: str

    @property
    def module(self) -> str:
        return SUBROUTINES[self.name].module if self.name in SUBROUTINES else self.name

    def source(self, text: str | None = None) -> str:
        text = text or path_of(self.module).read_text(encoding="utf-8")
        expect(text.count(self.old) == 1, f"{self.module} no longer holds {self.old!r} just once")
        return text.replace(self.old, self.new)

    @contextmanager
    def applied(self) -> Iterator[None]:
        """Swap the body of the function or method that holds `old`, for all its callers."""
        function, variant = _variant(self)
        original, function.__code__ = function.__code__, variant
        try:
            yield
        finally:
            function.__code__ = original


def patched_sources(*patches: Patch) -> dict[str, str]:
    texts: dict[str, str] = {}
    for patch in patches:
        texts[patch.module] = patch.source(texts.get(patch.module))
    return texts


@cache
def _variant(patch: Patch) -> tuple[Any, CodeType]:
    code = compile(patch.source(), "<variant>", "exec")
    line = path_of(patch.module).read_text("utf-8").partition(patch.old)[0].count("\n") + 1
    holder: Any = import_module(patch.module)
    while isinstance(holder, ModuleType | type):
        parts = (part for part in code.co_consts if isinstance(part, CodeType))
        code = [c for c in parts if c.co_firstlineno <= line and c.co_name.isidentifier()][-1]
        holder = getattr(holder, code.co_name)
    return inspect.unwrap(holder), code
