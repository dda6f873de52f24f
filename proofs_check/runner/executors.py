"""Where shards run: in local processes, or on a Dask cluster."""

import sys
from collections.abc import Iterator
from concurrent.futures import Executor, ProcessPoolExecutor
from contextlib import contextmanager
from time import monotonic

from proofs_check.runner.shards import Check, Tally, run_shard

PROGRESS_SECONDS = 30


@contextmanager
def open_executor(scheduler: str | None, jobs: int | None) -> Iterator[Executor]:
    if scheduler is None:
        pool = ProcessPoolExecutor(jobs)
        try:
            yield pool
        finally:
            pool.shutdown(cancel_futures=True)
    else:
        from distributed import Client

        with Client(scheduler) as client:
            yield client.get_executor(pure=False)


def run_checks(checks: list[Check], executor: Executor) -> Iterator[tuple[Check, Tally]]:
    """A check stops at its first failing shard, which holds its smallest counterexample."""
    work = [[executor.submit(run_shard, shard) for shard in check.shards] for check in checks]
    for check, futures in zip(checks, work, strict=True):
        total, shown = Tally(), monotonic()
        for done, future in enumerate(futures, 1):
            if total.failure:
                future.cancel()
                continue
            total.add(future.result())
            if monotonic() > shown + PROGRESS_SECONDS:
                print(f"  {check.name}: {done} of {len(futures)} shards", file=sys.stderr)
                shown = monotonic()
        futures.clear()
        yield check, total
