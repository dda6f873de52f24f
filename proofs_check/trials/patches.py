"""Variants of the shipped code, each a small replacement in one subroutine's source."""

import inspect
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from functools import cache
from types import CodeType
from typing import NamedTuple

from proofs_check.prover.sources import path_of
from proofs_check.runner.shards import expect
from proofs_check.runner.subroutines import SUBROUTINES, shipped


class Patch(NamedTuple):
    name: str  # of a subroutine, or of a module
    old: str
    new: str

    @property
    def module(self) -> str:
        return SUBROUTINES[self.name].module if self.name in SUBROUTINES else self.name

    def source(self, text: str | None = None) -> str:
        text = text or path_of(self.module).read_text(encoding="utf-8")
        expect(text.count(self.old) == 1, f"{self.module} no longer holds {self.old!r} just once")
        return text.replace(self.old, self.new)

    def applied(self) -> AbstractContextManager[None]:
        return replaced(self.name, _source(self))


def patched_sources(*patches: Patch) -> dict[str, str]:
    texts: dict[str, str] = {}
    for patch in patches:
        texts[patch.module] = patch.source(texts.get(patch.module))
    return texts


@contextmanager
def replaced(name: str, module_source: str) -> Iterator[None]:
    """Swap the subroutine's body in this process, for all its callers."""
    function = inspect.unwrap(shipped(name))
    original = function.__code__
    function.__code__ = _compile(name, module_source)
    try:
        yield
    finally:
        function.__code__ = original


_source = cache(Patch.source)


@cache
def _compile(name: str, module_source: str) -> CodeType:
    parts = compile(module_source, "<variant>", "exec").co_consts
    return next(part for part in parts if isinstance(part, CodeType) and part.co_name == name)
