"""Lines to and from a solver, in bounded time and memory."""

import os
from collections.abc import Callable
from contextlib import suppress
from select import select
from time import monotonic

from strecon.judge.verdicts import Rejection, Verdict

TICK = 0.05  # seconds between looks at the clock and the process
CHUNK = 2**16
MAX_BLANK_LINES = 10**5
MAX_STDERR = 2**26
STDERR_KEPT = 2000


class Channel:
    """Reads `source`, writes `sink`, and drains `stderr` meanwhile; all are file descriptors."""

    def __init__(
        self,
        source: int,
        sink: int,
        stderr: int | None = None,
        alive: Callable[[], bool] = lambda: True,
    ) -> None:
        self.stderr_tail = b""
        self._source, self._sink, self._alive = source, sink, alive
        self._stderr = [] if stderr is None else [stderr]
        self._buffer = bytearray()
        self.start_case(float("inf"), 0)

    def start_case(self, timeout: float, n: int) -> None:
        self._timeout, self._waited = timeout, 0.0
        self._max_line = 2**20 + 8 * n
        self._stderr_size = self._blank_lines = 0

    def send(self, line: str) -> None:
        """A line is short, so it fits whenever the pipe has room at all."""
        while not self._wait([], [self._sink]):
            if not self._alive():
                return
            if self.expired():
                raise Rejection(Verdict.NOT_READING, "it wrote queries without reading the replies")
        self._write(line)

    def offer(self, line: str) -> None:
        """Send a last line, unless that would mean waiting."""
        if select([], [self._sink], [], 0)[1]:
            self._write(line)

    def receive(self) -> str | None:
        """The next line that is not blank, stripped; None at the end of the output."""
        while (raw := self._next_line()) is not None:
            if line := raw.decode(errors="replace").strip():
                return line
            self._blank_lines += 1
            if self._blank_lines > MAX_BLANK_LINES:
                raise Rejection(Verdict.OUTPUT_FLOOD, "it printed blank lines without end")
        return None

    def last_words(self) -> str:
        """Like `receive`, where nothing more is due: the time may run out, or end within a line."""
        try:
            return self.receive() or ""
        except Rejection as rejection:
            if rejection.verdict != Verdict.TIMEOUT:
                raise
            return self._buffer.decode(errors="replace").strip()

    def expired(self) -> bool:
        """Only waiting counts, so that the solver does not pay for the judge's own work."""
        return self._waited > self._timeout

    def idle(self, seconds: float) -> None:
        self._wait([], [], seconds)

    def _write(self, line: str) -> None:
        with suppress(BrokenPipeError):  # what it wrote before it stopped listening still counts
            os.write(self._sink, line.encode() + b"\n")

    def _next_line(self) -> bytearray | None:
        while (end := self._buffer.find(b"\n")) < 0:
            if len(self._buffer) > self._max_line:
                raise Rejection(
                    Verdict.LINE_TOO_LONG, f"it printed {self._max_line:,} bytes with no newline"
                )
            chunk = self._read()
            if not chunk and not self._buffer:
                return None
            self._buffer += chunk or b"\n"
        line = self._buffer[:end]
        del self._buffer[: end + 1]
        return line

    def _read(self) -> bytes:
        while not self.expired():
            alive = self._alive()
            if self._wait([self._source], []):
                return os.read(self._source, CHUNK)
            if not alive:  # a child that it left behind holds the pipe open
                return b""
        raise Rejection(
            Verdict.TIMEOUT,
            f"no answer within {self._timeout:g} s; "
            "does it end each line with a newline, and flush its output?",
        )

    def _wait(self, reading: list[int], writing: list[int], seconds: float = TICK) -> bool:
        start = monotonic()
        readable, writable, _ = select(reading + self._stderr, writing, [], seconds)
        self._waited += monotonic() - start
        if self._stderr and self._stderr[0] in readable:
            chunk = os.read(self._stderr[0], CHUNK)
            if not chunk:
                self._stderr = []
            self.stderr_tail = (self.stderr_tail + chunk)[-STDERR_KEPT:]
            self._stderr_size += len(chunk)
            if self._stderr_size > MAX_STDERR:
                raise Rejection(
                    Verdict.STDERR_FLOOD, f"it wrote over {MAX_STDERR // 2**20} MiB to stderr"
                )
        return bool(writable) or any(fd in readable for fd in reading)
