"""Standard output and error. A closed pipe or a narrow code page never changes a verdict."""

import errno
import io
import os
import sys
import time
from typing import TextIO

from spurcheck.basics.errors import PlanError
from spurcheck.report.page import WIDTH, inert

_PROGRESS_AFTER_S, _PROGRESS_EVERY_S = 0.5, 0.1


def prepare() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")


def _is_terminal(stream: TextIO | None) -> bool:
    return bool(stream and stream.isatty()) and os.environ.get("TERM") != "dumb"


def colour() -> bool:
    # Of the Windows consoles, only Windows Terminal is sure to understand the codes.
    understood = os.name != "nt" or "WT_SESSION" in os.environ
    return understood and _is_terminal(sys.stdout) and not os.environ.get("NO_COLOR")


def in_github_actions() -> bool:
    return os.environ.get("GITHUB_ACTIONS") == "true"


def _write(stream: TextIO | None, text: str) -> OSError | None:
    if stream is None:
        return None
    try:
        stream.write(text)
        stream.flush()
    except OSError as error:
        # What is still buffered would fail again, with a traceback, when Python exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
        return error
    return None


def out(text: str) -> None:
    progress.clear()
    error = _write(sys.stdout, text)
    if error and error.errno not in (errno.EPIPE, errno.EINVAL):  # Windows says EINVAL for a pipe
        raise PlanError.at("standard output", f"cannot write: {error.strerror}")


def tell(*lines: object) -> None:
    """Messages on standard error, one to a line."""
    progress.clear()
    _write(sys.stderr, "".join(f"{inert(str(line))}\n" for line in lines))


class _Progress:
    """One line that rewrites itself: on a terminal only, and only once the work has lasted."""

    def __init__(self) -> None:
        self._due = time.monotonic() + _PROGRESS_AFTER_S
        self._shown = 0

    def __call__(self, text: str) -> None:
        if time.monotonic() >= self._due and _is_terminal(sys.stderr):
            line = inert(text)[-(WIDTH - 1) :]
            _write(sys.stderr, f"\r{line.ljust(self._shown)}")
            self._shown, self._due = len(line), time.monotonic() + _PROGRESS_EVERY_S

    def clear(self) -> None:
        if self._shown:
            _write(sys.stderr, f"\r{' ' * self._shown}\r")
            self._shown = 0


progress = _Progress()
