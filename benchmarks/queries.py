"""Query counts. They depend on the seeds alone, not on the machine."""

from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from itertools import product
from random import Random
from statistics import fmean

from benchmarks.targets import Figure
from strecon import DoubleSeed, Result
from strecon.files.records import read_records
from strecon.library.catalog import Algorithm
from strecon.library.plans import Plan
from strecon.library.runs import simulate
from strecon.reports.families import FAMILIES, member, random_string, short_runs

Source = Callable[[int], str]  # from a seed to a hidden string


def _run(
    source: Source, algorithm: Algorithm, limit: int | None, letters: str, seed: int
) -> Result:
    hidden = source(seed)
    result = simulate(Plan(None if limit else len(hidden), algorithm, seed, letters, limit), hidden)
    assert result.text == hidden
    return result


def _runs(
    source: Source,
    seeds: int,
    algorithm: Algorithm = "adaptive",
    limit: int | None = None,
    letters: str = "01",
) -> list[Result]:
    with ProcessPoolExecutor() as pool:
        one = partial(_run, source, algorithm, limit, letters)
        return list(pool.map(one, range(seeds), chunksize=10))


def _extra(results: list[Result]) -> list[int]:
    return [result.queries - result.n for result in results]


def _fixed(text: str, seed: int) -> str:
    return text


def _even_runs(n: int, longest: int, seed: int) -> str:
    """Each run's length is uniform from 1 to `longest`."""
    rng = Random(seed)
    return "".join("01"[k % 2] * rng.randint(1, longest) for k in range(n))[:n]


def _cut_runs(n: int, longest: int, seed: int) -> str:
    return short_runs(n, Random(seed), longest)


def _random_dna(n: int, seed: int) -> str:
    return random_string(n, Random(seed), "ACGT")


def adaptive() -> Iterator[Figure]:
    """queries − n at n = 1000, unless stated."""
    random = partial(member, "random", 1000)
    for other in ("skiena-sundaram", "average-case", "double-seed"):
        yield Figure(f"{other}, random: mean of 1000", fmean(_extra(_runs(random, 1000, other))))
    yield Figure("random: mean of 5000", fmean(_extra(_runs(random, 5000))), 2.5)
    large = _runs(partial(member, "random", 10**5), 300)
    yield Figure("random, n = 10^5: mean of 300", fmean(_extra(large)), 3)
    for family in FAMILIES:
        extra = _extra(_runs(partial(member, family, 1000), 1000))
        yield Figure(f"{family}: mean of 1000", fmean(extra), 12)
        yield Figure(f"{family}: worst of 1000", max(extra), 24)
    for name, text, bound in (
        ("0^1000", "0" * 1000, 100),
        ("1^1000", "1" * 1000, 100),
        ("(01)^500", "01" * 500, 100),
        ("1^50 0^100 1^850", "1" * 50 + "0" * 100 + "1" * 850, 250),
    ):
        queries = fmean(result.queries for result in _runs(partial(_fixed, text), 1000))
        yield Figure(f"{name}: mean of all queries, 1000 seeds", queries, bound)


def double_seed() -> Iterator[Figure]:
    """Mean of queries − n at n = 8192, with C1 = C2 = 0."""
    bare = DoubleSeed(c1=0, c2=0)
    for (how, source), longest in product((("even", _even_runs), ("cut", _cut_runs)), (2, 3, 4)):
        extra = _extra(_runs(partial(source, 8192, longest), 2000 if longest == 4 else 300, bare))
        yield Figure(f"runs of at most {longest}, {how}: {len(extra)} runs", fmean(extra), 7.5)
    # At line 24 a run without labels costs exactly n + 2 beyond its search and its samples.
    periodic = [r for r in _runs(partial(member, "periodic", 8192), 300, bare) if r.exit == "basic"]
    walk = ("extend right", "find the right end", "extend left")
    saved = [r.n + 2 - sum(r.phases.get(phase, 0) for phase in walk) for r in periodic]
    yield Figure(
        f"periodic: queries that TwoExtension saves, {len(saved)} runs", fmean(saved), None, 1
    )


def constants() -> Iterator[Figure]:
    """DoubleSeed's mean of queries − n at n = 8192, over 20 strings of each family."""
    for c1, c2 in product((0, 1, 2), (0, 4, 6, 8)):
        runs = (_runs(partial(member, f, 8192), 20, DoubleSeed(c1, c2)) for f in FAMILIES)
        yield Figure(f"C1 = {c1}, C2 = {c2}", fmean(fmean(_extra(results)) for results in runs))


def alphabets(fasta: str | None = None) -> Iterator[Figure]:
    """DNA, and bits of unknown length with max_length = 1000."""
    dna = _runs(partial(_random_dna, 50_000), 20, letters="ACGT")
    yield Figure("random DNA, 50,000: most queries a base of 20", _per_base(dna), 2.3)
    for record in read_records(fasta, None) if fasta else []:
        runs = _runs(partial(_fixed, record.text), 20, letters=record.alphabet)
        yield Figure(f"{record.name}: most queries a base of 20", _per_base(runs), 2.3)
    for n in (100, 500, 990, 1000):
        extra = _extra(_runs(partial(member, "random", n), 1000, limit=1000))
        yield Figure(f"random, n = {n}: mean queries - n of 1000", fmean(extra), 35)
    for n in (990, 1000):
        runs_by_family = (_runs(partial(member, f, n), 1000, limit=1000) for f in FAMILIES)
        worst = max(result.queries for results in runs_by_family for result in results)
        yield Figure(f"every family, n = {n}: most queries, 1000 seeds each", worst, 1100)


def _per_base(results: list[Result]) -> float:
    return max(result.queries / max(result.n, 1) for result in results)
