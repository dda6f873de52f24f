"""CrossHair on each subroutine's own icontract conditions, over bounded arguments.

Numbers, flags and coins stay symbolic. Words are branched on, since symbolic strings reach only
n = 2. The budget counts paths, not seconds, so a busy machine gets the same verdict.
"""

import inspect
from collections import Counter
from collections.abc import Callable, Iterator
from contextvars import Context
from dataclasses import replace
from functools import partial, wraps
from importlib import import_module
from typing import Any, TypeVar
from unittest.mock import patch

import icontract
from crosshair.condition_parser import IcontractParser
from crosshair.core import ConditionCheckable, SymbolicFactory, register_type
from crosshair.fnutil import FunctionInfo
from crosshair.libimpl.builtinslib import SymbolicBoundedInt
from crosshair.options import DEFAULT_OPTIONS, AnalysisKind, AnalysisOptionSet
from crosshair.statespace import MessageType, context_statespace
from crosshair.tracers import NoTracing

from proofs_check.runner import claims
from proofs_check.runner.shards import Check, Tally
from proofs_check.runner.subroutines import SUBROUTINES, contract_of, shipped
from proofs_check.trials.inputs import longest_zero_run, strings_up_to, substrings
from strecon.beyond.advisers.repeats import Repeats
from strecon.core.oracles import plain_oracle

# Loading CrossHair's library models switches icontract off for the whole process. Undo that.
with patch.dict(vars(import_module("icontract._checkers"))):
    import_module("crosshair.core_and_libs")

T = TypeVar("T")

DEFAULT_N = 3
BOUNDS = {
    "second_seed": 5,
    "adaptive": 2,
    "known_length": 2,
    "double_seed": 2,
    "try_easy_case": 2,
    "grow_to_end": 2,
}
# These have too many paths to finish. All others must be confirmed.
SAMPLED = ("exception", "two_extension")
SAMPLE_PATHS = 200
MAX_PATHS = 20_000
MAX_NUMBER = 3
SMALLER_NUMBERS = {"c1": 1, "q": 2}


def checks() -> Iterator[Check]:
    for name in SUBROUTINES:
        sampled = name in SAMPLED
        yield Check(
            f"symbolic/{name}",
            [contract_of(name), *[claims.THEOREM_1] * (name == "basic")],
            f"n <= {BOUNDS.get(name, DEFAULT_N)}, " + ("some paths" if sampled else "all paths"),
            [partial(_in_isolation, name)],
            verdict="no counterexample" if sampled else "confirmed",
        )


class Arguments:
    """Makes the arguments of one path, by the parameter's name. The oracle comes first."""

    def __init__(self, name: str) -> None:
        self._name, self._n = name, BOUNDS.get(name, DEFAULT_N)
        self.hidden: str | None = None

    def make(self, parameter: str, factory: SymbolicFactory) -> object:
        short_words = list(strings_up_to(2))
        match parameter:
            case "oracle":
                self.hidden = _choose(list(strings_up_to(self._n)))
                return plain_oracle(self.hidden)
            case "coins":
                return SymbolicCoins()
            case "self" | "repeats":
                return Repeats(self._n, _choose([False, True]))
            case "s" | "i" | "known" | "suffix" | "prefix" if self.hidden is not None:
                return _choose(substrings(self.hidden))
            case "s" | "i":
                return _choose(list(strings_up_to(self._n)))
            case "t" | "piece" | "symbol":
                return _choose(short_words)
            case "d" if self.hidden is not None:
                return longest_zero_run(self.hidden)
            case "labels":
                return _choose([(), ("01",), ("110", "10"), ("1", "000")])
            case "alphabet":
                return "01"
            case "counts":
                return Counter({"0": 0, "1": _choose([0, 1])})
            case "leftward":
                return factory(bool)
            case "rate":
                return 0.5
        return SymbolicBoundedInt(
            factory.varname, int, 0, SMALLER_NUMBERS.get(parameter, MAX_NUMBER)
        )


class SymbolicCoins:
    def toss(self, chance: float) -> bool:
        with NoTracing():
            return _choose([False, True])


def _choose(options: list[T]) -> T:
    """CrossHair branches, and explores every option."""
    while len(options) > 1:
        half = len(options) // 2
        options = options[:half] if context_statespace().smt_fork() else options[half:]
    return options[0]


def _annotation(make: Callable[[SymbolicFactory], object]) -> type:
    marker = type("Argument", (), {})
    register_type(marker, make)
    return marker


def _in_isolation(name: str) -> Tally:
    """icontract keeps a set in a context variable. One made under CrossHair would be symbolic."""
    context = Context()
    context.run(icontract.require(lambda: True)(lambda: None))
    return context.run(_analyse, name)


def _analyse(name: str) -> Tally:
    subroutine = shipped(name)
    names = list(inspect.signature(subroutine).parameters)

    def admitted(**given: Any) -> bool:
        x = given["oracle"].ghost if "oracle" in given else ""
        values = (*(given[parameter] for parameter in names), x, len(x))
        return all(c.condition(*c.pick(values)) for c in vars(subroutine)["preconditions"])

    vars(admitted)["__signature__"] = inspect.signature(subroutine)

    @icontract.require(admitted)
    @icontract.ensure(lambda result: result is result)
    @wraps(subroutine)
    def probe(*arguments: Any) -> Any:
        return subroutine(*arguments)

    function = FunctionInfo.from_fn(probe)
    conditions = IcontractParser().get_fn_conditions(function)
    assert conditions
    arguments = Arguments(name)
    parameters = [
        parameter.replace(annotation=_annotation(partial(arguments.make, parameter.name)))
        for parameter in conditions.sig.parameters.values()
    ]
    stats: Counter[str] = Counter()
    budget = AnalysisOptionSet(
        # With icontract here, it would drop the paths on which a callee breaks its contract.
        analysis_kind=[AnalysisKind.asserts],
        max_iterations=SAMPLE_PATHS if name in SAMPLED else MAX_PATHS,
        max_uninteresting_iterations=MAX_PATHS,
        per_path_timeout=60,
    )
    options = replace(DEFAULT_OPTIONS.overlay(budget), stats=stats)
    conditions = replace(conditions, sig=inspect.Signature(parameters))
    messages = list(ConditionCheckable(function, options, conditions).analyze())
    good = {MessageType.CONFIRMED, *[MessageType.CANNOT_CONFIRM] * (name in SAMPLED)}
    where = "" if arguments.hidden is None else f" (the last X was {arguments.hidden!r})"
    faults = [f"{m.state.name}: {m.message}{where}" for m in messages if m.state not in good]
    failure = "; ".join(faults) if messages else "CrossHair reported nothing"
    return Tally(stats["num_paths"], failure=failure or None)
