"""Measuring queries − n over string families, and plotting it."""

from collections.abc import Iterable
from pathlib import Path
from statistics import fmean
from typing import NamedTuple

from strecon.errors import InputError
from strecon.library.plans import Plan
from strecon.library.runs import simulate
from strecon.reports.families import member


class Row(NamedTuple):
    family: str
    n: int
    algorithm: str
    runs: int
    mean_extra: float
    worst_extra: int


def measure(family: str, n: int, algorithm: str, seeds: Iterable[int]) -> Row:
    """Each seed picks both the family's member and the coins."""
    extra = [simulate(Plan(n, algorithm, k), member(family, n, k)).queries - n for k in seeds]
    return Row(family, n, algorithm, len(extra), round(fmean(extra), 2), max(extra))


def check_plot(path: Path) -> None:
    """Fail before the measuring, not after it."""
    try:
        from matplotlib.backend_bases import FigureCanvasBase
    except ImportError:
        raise InputError('--plot needs matplotlib: in a clone, pip install ".[plot]"') from None
    if path.suffix[1:].lower() not in FigureCanvasBase.get_supported_filetypes():
        raise InputError(f"cannot plot to {path}: end the name in .png, .svg or .pdf")


def plot(rows: list[Row], path: Path) -> None:
    """One panel for each family, one line for each algorithm."""
    from matplotlib.figure import Figure

    families = list(dict.fromkeys(row.family for row in rows))
    columns = min(len(families), 3)
    lines = -(-len(families) // columns)
    figure = Figure(figsize=(max(4 * columns, 7), 3.3 * lines + 0.5), layout="constrained")
    for place, family in enumerate(families, 1):
        axes = figure.add_subplot(lines, columns, place, title=family, xlabel="n")
        own = sorted((row for row in rows if row.family == family), key=lambda row: row.n)
        for algorithm, marker in zip(
            dict.fromkeys(r.algorithm for r in rows), "os^Dv", strict=False
        ):
            line = [row for row in own if row.algorithm == algorithm]
            sizes, extra = [row.n for row in line], [row.mean_extra for row in line]
            axes.plot(sizes, extra, marker=marker, markersize=4, label=algorithm)
        axes.axhline(0, color="black", linestyle="--", linewidth=1, label="lower bound n")
        axes.set_xscale("log", base=2)
        if any(abs(row.mean_extra) > 50 for row in own):
            axes.set_yscale("symlog", linthresh=10, linscale=2)
        axes.set_ylabel("mean queries − n")
        axes.grid(alpha=0.3)
    handles, labels = figure.axes[0].get_legend_handles_labels()
    figure.legend(handles, labels, loc="outside lower center", ncols=len(labels), frameon=False)
    figure.savefig(path, dpi=110)
