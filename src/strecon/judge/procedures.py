"""Naming a procedure of specs/, where an algorithm has several."""

from dataclasses import replace
from string import ascii_letters

from strecon.core.contracts import parameter_names
from strecon.errors import InputError
from strecon.library.catalog import CATALOG, NAMES, PROCEDURES
from strecon.library.plans import Plan

OWNERS = {each.__name__: name for name in NAMES for each in CATALOG[name].procedures}
SHARED = [each for each, name in OWNERS.items() if each.replace("_", "-") != name]
PLAYABLE = ", ".join([*NAMES, *SHARED])


def split_name(name: str | None) -> tuple[str | None, str]:
    """The algorithm, and the procedure if `name` singles one out."""
    if name is None or name in NAMES:
        return name, ""
    if (procedure := name.replace("-", "_")) not in OWNERS:
        raise InputError(f"unknown algorithm or procedure {name!r}; choose from {PLAYABLE}")
    return OWNERS[procedure], procedure


def force(plan: Plan, procedure: str) -> Plan:
    """A procedure that is picked for many letters works on few as well."""
    if procedure and procedure not in plan.choices:
        any_alphabet = "alphabet" in parameter_names(PROCEDURES[procedure])
        if not (any_alphabet and procedure in replace(plan, alphabet=ascii_letters).choices):
            mode = "an unknown length" if plan.n is None else "a known length (no --unknown-length)"
            raise InputError(
                f"{procedure} is not for {mode} and {len(plan.alphabet)} letters; "
                f"here you can have {' or '.join(plan.choices)}"
            )
    return replace(plan, forced=procedure)
