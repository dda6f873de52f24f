"""What a judge demands of a solver in every case."""

from dataclasses import dataclass

from strecon.errors import InputError
from strecon.judge.coins import JudgeCoins
from strecon.judge.protocols import Protocol
from strecon.library.catalog import BITS, Algorithm, name_of
from strecon.library.parameters import MAX_LENGTH, DoubleSeed
from strecon.library.plans import DEFAULT_MAX_LENGTH, Plan


@dataclass(frozen=True)
class Rules:
    protocol: Protocol
    alphabet: str = BITS
    unknown_length: bool = False
    budget: int | None = None  # queries allowed beyond n
    max_queries: int | None = None
    max_query_length: int | None = None
    timeout: float = float("inf")
    conform: Algorithm | None = None
    seed: int = 0
    free_coins: bool = False  # whether a solver that need not conform may ask for coins

    def __post_init__(self) -> None:
        if not self.timeout > 0:
            raise InputError("--timeout must be above 0")

    @property
    def our_algorithm(self) -> str:
        return name_of(self.conform or "adaptive")

    def our_plan(self, n: int) -> Plan:
        algorithm = self.conform or "adaptive"
        if self.unknown_length:  # a solver's own default, wherever that is out of reach
            limit = min(max(DEFAULT_MAX_LENGTH, 2 * n + 64), MAX_LENGTH)
            return Plan(None, algorithm, 0, self.alphabet, limit)
        return Plan(n, algorithm, n, self.alphabet)

    def coins(self, n: int) -> JudgeCoins:
        return JudgeCoins(self.seed, n, eager=isinstance(self.conform, DoubleSeed))
