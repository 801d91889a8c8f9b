"""`make example` on a machine without Pango, whose package manager is a stand-in."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support import FAILING, PASSING, ROOT, environment, write

pytestmark = pytest.mark.skipif(os.name == "nt" or not shutil.which("make"), reason="needs make")

WEASYPRINT = """
import os
if not os.path.exists("pango"):
    raise OSError("cannot load library libpango")

class HTML:
    def __init__(self, **_): ...
    def write_pdf(self): return b"%PDF"
"""
INSTALLS = 'case "$*" in install*libpango*) : > pango;; esac'


def script(name, body):
    Path(write(name, f"#!/bin/sh\n{body}\n")).chmod(0o755)


def make_example(user, tools, plan=PASSING):
    write("specs/radio.yaml", plan)
    write("fake/weasyprint/__init__.py", WEASYPRINT)
    write("fake/weasyprint/urls.py", "URLFetcher = URLFetcherResponse = object")
    shutil.copytree(ROOT / ".ci", ".ci")
    write("pyproject.toml", "")
    write(".venv/ready", "")
    script(".venv/bin/python", f'exec "{sys.executable}" "$@"')
    script(".venv/bin/spurcheck", 'exec .venv/bin/python -m spurcheck "$@"')
    for name, body in (tools | {"id": f"echo {user}"}).items():
        script(f"bin/{name}", body)
    for name in ("sh", "env", "true"):
        Path("bin", name).symlink_to(shutil.which(name))
    # With only these on the path, no real package manager can be reached.
    env = environment(PATH=str(Path("bin").absolute()), PYTHONPATH=f"fake{os.pathsep}{ROOT}")
    command = [shutil.which("make"), "-f", ROOT / "Makefile", "example"]
    return subprocess.run(command, capture_output=True, text=True, env=env, check=False)


@pytest.mark.parametrize(("user", "sudo"), [(0, {}), (1000, {"sudo": 'shift; exec "$@"'})])
def test_pango_is_installed_where_that_is_allowed(user, sudo):
    done = make_example(user, {"apt-get": INSTALLS} | sudo)
    assert (done.returncode, Path("reports/radio.pdf").exists()) == (0, True), done.stderr


@pytest.mark.parametrize(
    ("user", "tools"),
    [
        (1000, {"apt-get": INSTALLS}),
        pytest.param(1000, {"apt-get": INSTALLS, "sudo": "exit 1"}, marks=pytest.mark.long),
        pytest.param(0, {"apt-get": "exit 100"}, marks=pytest.mark.long),
        pytest.param(0, {}, marks=pytest.mark.long),
    ],
)
def test_otherwise_it_ends_well_with_the_html_and_the_advice(user, tools):
    done = make_example(user, tools)
    assert (done.returncode, "apt install libpango" in done.stdout) == (0, True), done.stderr
    assert sorted(path.name for path in Path("reports").iterdir()) == ["radio.html", "radio.json"]


def test_a_failing_plan_still_fails():
    done = make_example(1000, {}, FAILING)
    assert (done.returncode, "FAIL" in done.stdout) == (2, True)
