"""Standard output and error. A closed pipe or a narrow code page never changes a verdict."""

import errno
import io
import os
import sys
import threading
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
    """One line that rewrites itself: on a terminal only, and only once the work has lasted.

    A text that comes too early is shown when it is due, as the next may be long in coming.
    """

    def __init__(self) -> None:
        self._due = time.monotonic() + _PROGRESS_AFTER_S
        self._shown = 0
        self._text = ""
        self._timer: threading.Timer | None = None
        self._lock = threading.Lock()

    def __call__(self, text: str) -> None:
        self._text = text
        if self._timer or not _is_terminal(sys.stderr):
            return
        if (wait_s := self._due - time.monotonic()) <= 0:
            self._show()
        else:
            self._timer = timer = threading.Timer(wait_s, self._show)
            timer.daemon = True
            timer.start()

    def _show(self) -> None:
        with self._lock:
            self._timer = None
            if line := inert(self._text)[-(WIDTH - 1) :]:
                _write(sys.stderr, f"\r{line.ljust(self._shown)}")
                self._shown, self._due = len(line), time.monotonic() + _PROGRESS_EVERY_S

    def clear(self) -> None:
        with self._lock:
            if self._timer:
                self._timer.cancel()
            if self._shown:
                _write(sys.stderr, f"\r{' ' * self._shown}\r")
            self._text, self._shown, self._timer = "", 0, None


progress = _Progress()
