"""Plans from text, and the real command line."""

import contextlib
import datetime
import io
import os
import subprocess
import sys
from pathlib import Path
from textwrap import dedent
from typing import NamedTuple
from unittest import mock

import pytest

import spurcheck
from spurcheck.cli.main import main
from spurcheck.gate.check import check
from spurcheck.plan.load import load

ROOT = Path(__file__).parent.parent
SPECS = ROOT / "specs"
TODAY = datetime.date(2026, 6, 30)
MHZ = 10**6

# Crawford's case 1: 4LO-3IN runs from -50 MHz to +16 2/3 MHz.
BAND = "{name: uhf, mode: rx, input: 200-400 MHz, output: 70 MHz, mixing: in-lo}"
FAILING = f"name: Radio\nmax_order: 7\nmin_offset: 10 MHz\nbands:\n  - {BAND}\n"
PASSING = FAILING.replace("max_order: 7", "max_order: 2")


class Text(NamedTuple):
    """A plan in memory, with the files that it names."""

    name: str
    files: dict

    def read(self, most_bytes):
        if self.name not in self.files:
            raise spurcheck.PlanError.at(self.name, "no such file")
        content = self.files[self.name]
        return content if isinstance(content, bytes) else content.encode()

    def beside(self, path):
        return Text(path, self.files)


def plan_of(text, files=None):
    content = dedent(text) if isinstance(text, str) else text
    return load(Text("plan.yaml", {"plan.yaml": content, **(files or {})}))


def result_of(text, files=None, strict=False):
    return check(plan_of(text, files), TODAY, strict)


def report_of(text, files=None, strict=False):
    return spurcheck.to_dict(result_of(text, files, strict))


def errors_of(text, files=None):
    with pytest.raises(spurcheck.PlanError) as caught:
        plan_of(text, files)
    return str(caught.value)


def with_keys(keys, plan=FAILING):
    """The plan with more keys in its band."""
    return plan.replace("mixing: in-lo}", f"mixing: in-lo, {keys}}}")


def findings_of(report, band=0):
    return {finding["label"]: finding for finding in report["bands"][band]["findings"]}


def as_saved(bands):
    """A saved plan states the powers that were assumed, so it does not list them as left out."""
    stated = ("no-input-power", "strong-interferers")
    return [
        band | {"not_checked": [x for x in band["not_checked"] if x["code"] not in stated]}
        for band in bands
    ]


def flat(text):
    return " ".join(text.split())


def environment(**extra):
    dropped = ("GITHUB_ACTIONS", "NO_COLOR", "SOURCE_DATE_EPOCH", "SPURCHECK_DEBUG")
    dropped += ("PYTHONDONTWRITEBYTECODE",)  # or each process would compile the package anew
    kept = {key: value for key, value in os.environ.items() if key not in dropped}
    return kept | {"PYTHONPATH": str(ROOT), "PYTHONIOENCODING": "utf-8"} | extra


def command(*arguments):
    return [sys.executable, "-m", "spurcheck", *map(str, arguments)]


def cli(*arguments, env=None, cwd="."):
    """The command line's entry point, called in this process, which saves Python's start.

    Python reads its own variables, such as PYTHONHASHSEED, only then, so they get a new process.
    """
    env = env or {}
    if any(name.startswith("PYTHON") for name in env):
        return process(command(*arguments), env, cwd)
    argv = ["spurcheck", *map(str, arguments)]
    out, err = (io.TextIOWrapper(io.BytesIO(), "utf-8", write_through=True) for _ in range(2))
    with (
        contextlib.chdir(cwd),
        mock.patch.dict(os.environ, environment(**env), clear=True),
        mock.patch.multiple(sys, argv=argv, stdout=out, stderr=err),
        mock.patch("gc.freeze"),  # these two would outlast the command
        mock.patch("signal.signal"),
        pytest.raises(SystemExit) as stop,
    ):
        main()
    for stream in (out, err):
        stream.seek(0)
    return _ended(subprocess.CompletedProcess(argv, stop.value.code, out.read(), err.read()))


def process(arguments, env=None, cwd="."):
    """A real process, for a test that is about the process."""
    options = {"capture_output": True, "encoding": "utf-8", "errors": "replace", "cwd": cwd}
    return _ended(subprocess.run(arguments, env=environment(**(env or {})), check=False, **options))


def _ended(done):
    assert "Traceback" not in done.stderr
    return done


def write(name, text):
    path = Path(name)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(dedent(text), encoding="utf-8")
    return name


def git(*arguments):
    identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"]
    subprocess.run(["git", *identity, *arguments], check=True, capture_output=True)
