"""Many seeded runs, on all cores."""

from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from functools import partial

from strecon import Result
from strecon.library.catalog import Algorithm
from strecon.library.plans import Plan
from strecon.library.runs import simulate

Source = Callable[[int], str]  # from a seed to a hidden string


def _run(
    source: Source, algorithm: Algorithm, limit: int | None, letters: str, seed: int
) -> Result:
    hidden = source(seed)
    return simulate(Plan(None if limit else len(hidden), algorithm, seed, letters, limit), hidden)


def sample(
    source: Source,
    seeds: int,
    algorithm: Algorithm = "adaptive",
    limit: int | None = None,
    letters: str = "01",
) -> list[Result]:
    with ProcessPoolExecutor() as pool:
        one = partial(_run, source, algorithm, limit, letters)
        return list(pool.map(one, range(seeds), chunksize=10))


def extra_queries(results: list[Result]) -> list[int]:
    return [result.queries - result.n for result in results]


def fixed(text: str, seed: int) -> str:
    return text
