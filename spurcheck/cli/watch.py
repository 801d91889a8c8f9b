"""`run --watch`: checks again when an input is saved, and says what changed."""

import os
import sys
import time
from collections.abc import Callable
from pathlib import Path

from spurcheck.basics.errors import PlanError
from spurcheck.basics.units import count
from spurcheck.cli import console, files, status
from spurcheck.diff.compare import compare
from spurcheck.diff.snapshot import Snapshot
from spurcheck.gate.result import Result
from spurcheck.report.diff.terminal import since_last_run
from spurcheck.report.page import inert

# It runs the plans once, puts each file that it reads among the inputs, and tells of each result.
Once = Callable[[files.Inputs, Callable[[Result], None]], int]

# Network drives send no events, so the files are also looked at this often.
_LOOK_MS = 500
# An editor may save in several steps.
_SETTLE_S = 0.1


def keep_running(once: Once, templates: str | None) -> int:
    """Until Ctrl-C, or until nobody reads the output."""
    last: dict[str, Result] = {}

    def tell_changes(result: Result) -> None:
        if old := last.get(result.plan.path):
            diff = compare(Snapshot.of(old), Snapshot.of(result))
            console.out("\n" + since_last_run(diff, old.passed, result.passed, console.colour()))
        last[result.plan.path] = result

    reader = _output()
    try:
        while True:
            inputs = files.Inputs(templates)
            try:
                code = once(inputs, tell_changes)
            except PlanError as error:
                code = status.refuse(error)
            except Exception as error:  # the next save may not meet the same fault
                code = status.crashed(error)
            present = count(sum(map(bool, inputs.stamps.values())), "file")
            if code > status.FAILED:  # the errors went to standard error, which may not be read
                console.out("The run ended with an error.\n")
            console.out(f"\nWatching {present}. Press Ctrl-C to stop.\n")
            if _output() != reader:
                return code
            saved = ", ".join(_wait(inputs.stamps))
            console.out(f"\n== {time.strftime('%H:%M:%S')} {inert(saved)} changed\n")
    except KeyboardInterrupt:
        console.tell("", "Stopped watching.")
        return status.INTERRUPTED


def _output() -> tuple[int, int] | None:
    """It changes when a pipe closes, as the console then writes to nowhere."""
    try:
        found = os.fstat(sys.stdout.fileno())
    except (OSError, ValueError, AttributeError):
        return None
    return found.st_dev, found.st_ino


def _wait(stamps: dict[str, files.Stamp]) -> list[str]:
    """The files that differ from when they were read, so a save during a run counts too."""
    from watchfiles import watch

    def now() -> dict[str, files.Stamp]:
        return {name: files.stamp(name) for name in stamps}

    while now() == stamps:
        # An editor replaces a file, so it is the folder that must be watched.
        paths = (path for name in stamps for path in (name, os.path.realpath(name)))
        try:
            folders = {Path(path).parent for path in paths if Path(path).parent.is_dir()}
            for _ in watch(
                *folders or ".",
                watch_filter=None,
                recursive=False,
                rust_timeout=_LOOK_MS,
                yield_on_timeout=True,
                debounce=_LOOK_MS,
            ):
                if now() != stamps:
                    break
        except (OSError, RuntimeError, ValueError):
            # A folder went, or the system allows no more watches.
            time.sleep(_LOOK_MS / 1000)
    seen = stamps
    while seen != (latest := now()):
        seen = latest
        time.sleep(_SETTLE_S)
    return [name for name in stamps if seen[name] != stamps[name]]
