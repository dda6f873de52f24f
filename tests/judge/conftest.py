import pytest


@pytest.fixture
def solver(solver):
    """As a user starts it. The solvers that test_conformance.py forks have the contracts on."""
    return ["env", "-u", "STRECON_CONTRACTS", *solver]
