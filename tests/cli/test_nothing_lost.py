"""Whatever goes wrong, earlier reports stay whole and no verdict is made up."""

import os
import subprocess
import sys
from pathlib import Path
from unittest import mock

import pytest

from tests.support import FAILING, PASSING, cli, command, environment, process, write


def with_fault(patch, *arguments):
    """A new process, with some Python that breaks an import."""
    code = f"{patch}\nfrom spurcheck.cli.main import main\nmain()"
    return process([sys.executable, "-c", code, *arguments])


def reports():
    return {path.name: path.read_bytes() for path in Path("reports").iterdir()}


@pytest.mark.parametrize(
    ("error", "status", "message"),
    [
        (OSError(28, "No space left on device"), 2, "No space left"),
        (PermissionError(13, "Permission denied"), 2, "Permission denied"),
        (KeyboardInterrupt, 130, "interrupted"),
        (EOFError, 3, "internal error"),
    ],
)
def test_a_failed_write_leaves_the_old_reports_and_says_so(error, status, message):
    cli("run", write("p.yaml", PASSING))
    before = reports()
    with mock.patch("os.fsync", side_effect=error):
        done = cli("run", write("p.yaml", FAILING))
    assert (done.returncode, message in done.stderr) == (status, True)
    assert "p.html: out of date" in done.stderr
    assert reports() == before


@pytest.mark.parametrize("text", ["name: [", FAILING])
def test_an_old_pass_is_called_stale(text):
    cli("run", write("p.yaml", PASSING))
    assert "p.html: out of date" in cli("run", write("p.yaml", text), "-f", "json").stderr


def test_no_report_replaces_an_input():
    cli("run", write("p.yaml", PASSING))
    baseline = reports()["p.json"]
    done = cli("run", write("p.yaml", FAILING), "--baseline", "reports/../reports/p.json")
    assert (done.returncode, reports()["p.json"]) == (2, baseline)
    write("q.csv", "99,26\n24,0\n")
    write("q.yaml", PASSING.replace("in-lo", "in-lo, mixer: {table: q.csv}"))
    assert cli("run", "q.yaml", "-o", ".", "-f", "csv").returncode == 2
    assert Path("q.csv").read_text() == "99,26\n24,0\n"


def test_the_files_of_a_faulty_plan_and_templates_are_inputs_too():
    write("q.csv", "99,26\n24,0\n")
    write("p.yaml", PASSING.replace("in-lo", "in-lo, mixer: {table: q.csv}") + "typo: 1")
    cli("run", "p.yaml", write("q.yaml", PASSING), "-o", ".", "-f", "csv")
    assert Path("q.csv").read_text() == "99,26\n24,0\n"
    write("own/cover.html", "Cover")
    cli("run", write("cover.yaml", PASSING), "--templates", "own", "-o", "own")
    assert Path("own/cover.html").read_text() == "Cover"


@pytest.mark.parametrize(("text", "status"), [(PASSING, 0), (FAILING, 1)])
def test_a_closed_pipe_keeps_the_verdict_and_the_reports(text, status):
    reader, writer = os.pipe()
    os.close(reader)
    arguments = command("run", write("p.yaml", text))
    done = subprocess.run(
        arguments, stdout=writer, stderr=subprocess.PIPE, env=environment(), check=False
    )
    os.close(writer)
    assert (done.returncode, done.stderr, sorted(reports())) == (status, b"", ["p.html", "p.json"])


def test_without_pango_the_other_formats_are_written():
    write("fake/weasyprint.py", "raise OSError('cannot load library libpango')")
    patch = "import sys; sys.path.insert(0, 'fake')"
    done = with_fault(patch, "run", write("p.yaml", PASSING), "-f", "pdf,html,json")
    assert (done.returncode, "apt install libpango" in done.stderr) == (2, True)
    assert sorted(reports()) == ["p.html", "p.json"]


def test_a_broken_installation_gives_no_verdict():
    done = with_fault("import sys; sys.modules['typer'] = None", "run", write("p.yaml", PASSING))
    assert done.returncode == 3


def test_a_drive_without_file_numbers_still_tells_inputs_from_reports():
    def unnumbered(*arguments, real=os.stat, **options):
        mode, _, *rest = real(*arguments, **options)
        return os.stat_result((mode, 0, *rest))

    cli("run", write("p.yaml", PASSING))
    with mock.patch("os.stat", unnumbered):
        assert cli("run", "p.yaml").returncode == 0
        done = cli("run", "p.yaml", "--baseline", "reports/../reports/p.json")
    assert (done.returncode, "p.json: this is an input" in done.stderr) == (2, True)
    assert "p.html" not in done.stderr


@pytest.mark.parametrize(("text", "status"), [(PASSING, 0), (FAILING, 1)])
def test_no_reports_gives_the_verdict_and_writes_nothing(text, status):
    assert cli("run", "--no-reports", write("p.yaml", text)).returncode == status
    assert cli("run", "--no-reports", "p.yaml", "-f", "html").returncode == 2
    assert [path.name for path in Path().iterdir()] == ["p.yaml"]


def test_the_schema_goes_to_a_file_but_never_over_a_plan():
    assert cli("schema", "-o", "editor/s.json").returncode == 0
    assert Path("editor/s.json").read_bytes() == cli("schema").stdout.encode()
    for name in (write("p.yaml", PASSING), "editor", ".", ""):
        assert cli("schema", "-o", name).returncode == 2
    assert Path("p.yaml").read_text() == PASSING
