"""What all pictures share: matplotlib is optional, and a user's settings for it do not apply."""

from __future__ import annotations

import io
import shlex
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

from strecon.errors import InputError

if TYPE_CHECKING:
    from matplotlib.figure import Figure

SURE_FORMATS = ("png", "svg", "pdf")
SETTINGS = {"svg.fonttype": "none", "savefig.dpi": 110}


def check_plot(path: Path) -> None:
    """Fail before the work, not after it."""
    try:
        from matplotlib.backend_bases import FigureCanvasBase
    except ImportError:
        python = sys.executable if sys.platform == "win32" else shlex.quote(sys.executable)
        raise InputError(f"--plot needs matplotlib: {python} -m pip install matplotlib") from None
    except ValueError as error:  # such as an unknown MPLBACKEND
        raise InputError(f"matplotlib does not start: {error}") from None
    advice = "end the name in .png, .svg or .pdf"
    if _format(path) not in FigureCanvasBase.get_supported_filetypes():
        raise InputError(f"cannot plot to {path}: {advice}")
    if _format(path) not in SURE_FORMATS:
        from matplotlib.figure import Figure

        trial = Figure(figsize=(1, 1))
        trial.text(0, 0, "n")
        try:
            trial.savefig(io.BytesIO(), format=_format(path))
        except Exception as error:  # the format needs another program, such as TeX for .pgf
            reason = str(error).strip().partition("\n")[0].partition(";")[0]
            raise InputError(f"cannot plot to {path}: {reason}; {advice}") from None


@contextmanager
def drawing(path: Path, width: float, height: float) -> Iterator[Figure]:
    """A figure of this size in inches. The file is touched only when the picture is whole."""
    from matplotlib import style
    from matplotlib.figure import Figure

    with style.context(["default", SETTINGS]):
        figure, picture = Figure(figsize=(width, height)), io.BytesIO()
        yield figure
        figure.savefig(picture, format=_format(path))
    path.write_bytes(picture.getvalue())


def _format(path: Path) -> str:
    return path.suffix[1:].lower()
