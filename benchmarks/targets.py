"""A measured figure, beside the bound that it should keep."""

from typing import NamedTuple


class Figure(NamedTuple):
    what: str
    value: float
    at_most: float | None = None
    at_least: float | None = None

    @property
    def missed(self) -> bool:
        too_high = self.at_most is not None and self.value > self.at_most
        return too_high or (self.at_least is not None and self.value < self.at_least)

    def __str__(self) -> str:
        target = "" if self.at_most is None else f"at most {self.at_most:g}"
        target = target if self.at_least is None else f"at least {self.at_least:g}"
        if self.at_most is not None and self.at_most == self.at_least:
            target = f"exactly {self.at_most:g}"
        return f"  {self.what:<66}{self.value:>9.2f}  {target}{'  MISSED' * self.missed}".rstrip()
