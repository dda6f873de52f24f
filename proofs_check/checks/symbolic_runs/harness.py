"""A function for CrossHair to check, under the name of each subroutine in BOUNDS. For example:

crosshair check proofs_check.checks.symbolic_runs.harness.bisect_zeros --report_all
"""

# The search has no limit of time or paths, so a busy machine gets the same verdict.
# crosshair: analysis_kind=PEP316 max_uninteresting_iterations=0

from collections.abc import Callable

import crosshair.core_and_libs  # loading it later would clear the types that we register

from proofs_check.checks.symbolic_runs.bounds import BOUNDS
from proofs_check.checks.symbolic_runs.trial import Trial


def _harness(name: str) -> Callable[[Trial], str]:
    def keeps_its_contract(trial: Trial) -> str:
        """
        pre: trial.admitted
        post: _ == ""
        """
        return trial.breach()

    own_trials = type(name, (), {})
    crosshair.register_type(own_trials, lambda factory: Trial(name))
    keeps_its_contract.__annotations__["trial"] = own_trials
    keeps_its_contract.__name__ = keeps_its_contract.__qualname__ = name
    return keeps_its_contract


globals().update({name: _harness(name) for name in BOUNDS})
