"""Starting a solver, and leaving nothing of it behind."""

import ctypes
import os
import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from subprocess import PIPE, Popen

import psutil

from strecon.errors import InputError

PR_SET_CHILD_SUBREAPER = 36


@contextmanager
def started(command: list[str]) -> Iterator["Popen[bytes]"]:
    if sys.platform == "linux":  # orphans become our children, even from a session of their own
        ctypes.CDLL(None).prctl(PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0)
    others = set(psutil.Process().children())
    try:
        process = Popen(command, stdin=PIPE, stdout=PIPE, stderr=PIPE, start_new_session=True)
    except OSError as error:
        raise InputError(f"cannot start {command[0]!r}: {error.strerror}") from None
    try:
        with process:
            try:
                yield process
            finally:
                with suppress(ProcessLookupError, PermissionError):
                    os.killpg(process.pid, signal.SIGKILL)
    finally:
        while orphans := set(psutil.Process().children()) - others:
            for orphan in orphans:
                with suppress(psutil.NoSuchProcess):
                    orphan.kill()
                    orphan.wait()


def describe_exit(status: int) -> str:
    if status < 0:
        return f"was killed by signal {-status} ({signal.strsignal(-status)})"
    return f"exited with status {status}"
