"""A progress bar on stderr, shown on a terminal only."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager


@contextmanager
def progress(label: str, total: int | None, wanted: bool = True) -> Iterator[Callable[[int], None]]:
    """Yield a function that takes how much of the total is done."""
    if not (wanted and sys.stderr.isatty()):  # even a disabled bar prints a blank line in Rich 13
        yield lambda done: None
        return
    from rich.console import Console
    from rich.progress import Progress, TimeElapsedColumn

    with Progress(
        *Progress.get_default_columns()[:3],
        TimeElapsedColumn(),
        console=Console(stderr=True),
        transient=True,
        redirect_stdout=False,
    ) as bar:
        task = bar.add_task(label, total=total)
        yield lambda done: bar.update(task, completed=done)
