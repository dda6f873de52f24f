"""Variants of the shipped code, each a small replacement in one subroutine's source."""

import inspect
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from types import CodeType
from typing import NamedTuple

from proofs_check.prover.sources import path_of
from proofs_check.runner.shards import expect
from proofs_check.runner.subroutines import SUBROUTINES, shipped


class Patch(NamedTuple):
    name: str  # of the subroutine
    old: str
    new: str

    @property
    def module(self) -> str:
        return SUBROUTINES[self.name].module

    def source(self) -> str:
        text = path_of(self.module).read_text(encoding="utf-8")
        expect(text.count(self.old) == 1, f"{self.module} no longer holds {self.old!r} just once")
        return text.replace(self.old, self.new)

    @contextmanager
    def applied(self) -> Iterator[None]:
        """Swap the subroutine's body in this process, for all its callers."""
        function = inspect.unwrap(shipped(self.name))
        original = function.__code__
        function.__code__ = _compile(self)
        try:
            yield
        finally:
            function.__code__ = original


@cache
def _compile(patch: Patch) -> CodeType:
    parts = compile(patch.source(), "<variant>", "exec").co_consts
    return next(part for part in parts if isinstance(part, CodeType) and part.co_name == patch.name)
