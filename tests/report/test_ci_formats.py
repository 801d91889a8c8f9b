import csv
import json
from pathlib import Path

import pytest
from junitparser import Failure, JUnitXml, Skipped

from tests.support import FAILING, cli, write

NAME = "=1+1,<b>&|*{0}[a](1)%@x"
PLAN = (
    FAILING.replace("200-400", "330-400").replace("uhf", f"'{NAME}'")
    + "rules: [{name: far, keep_out: 9 GHz, min_suppression: 9}, {name: soft, keep_out: 70 MHz,"
    " severity: warning, max_order: 1}]\n"
)


def written(name, ending, *more):
    cli("run", write("my specs/p.yaml", PLAN), "-f", name, *more)
    return Path(f"reports/p.{ending}")


def test_junit_has_a_case_for_each_band_and_rule():
    (suite,) = JUnitXml.fromfile(str(written("junit", "xml")))
    assert (suite.name, suite.tests, suite.failures) == (NAME, 3, 1)
    results = {case.name: [type(result) for result in case.result] for case in suite}
    assert results == {"min_offset": [Failure], "far": [], "soft": []}


def test_junit_shows_a_known_failure_as_skipped():
    path = written("junit", "xml", "--baseline", write("old.yaml", PLAN))
    (suite,) = JUnitXml.fromfile(str(path))
    assert [type(result) for case in suite for result in case.result] == [Skipped]


def test_sarif_points_at_the_band():
    log = json.loads(written("sarif", "sarif").read_text())
    (run,) = log["runs"]
    assert log["version"] == "2.1.0"
    assert [(r["ruleId"], r["level"]) for r in run["results"]] == [
        ("min_offset", "error"),
        ("soft", "warning"),
    ]
    assert {r["ruleId"] for r in run["results"]} <= {
        r["id"] for r in run["tool"]["driver"]["rules"]
    }
    place = run["results"][0]["locations"][0]["physicalLocation"]
    assert (place["artifactLocation"]["uri"], place["region"]["startLine"]) == (
        "my%20specs/p.yaml",
        5,
    )
    assert r"{{0}}\[a\](1)" in run["results"][0]["message"]["text"]


def test_csv_holds_no_formula():
    with written("csv", "csv").open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    assert [row["status"] for row in rows] == ["fail", "pass", "warn"]
    assert rows[0]["band"] == f"'{NAME}"
    assert [float(rows[0][key]) for key in ("tuned_low_hz", "tuned_high_hz", "margin_hz")] == [
        33e7,
        38e7,
        -1e7,
    ]


def test_markdown_keeps_names_as_text():
    text = written("md", "md").read_text(encoding="utf-8")
    assert "| =1+1,&lt;b&gt;&amp;&#124;\\*{0}\\[a\\](1)%@\u200bx | min_offset | fail |" in text


def test_github_annotations():
    done = cli("run", write("a,b.yaml", PLAN), env={"GITHUB_ACTIONS": "true"})
    error, warning = (line for line in done.stdout.splitlines() if line.startswith("::"))
    title = "=1+1%2C<b>&|*{0}[a](1)%25@x%3A min_offset"
    assert error.startswith(f"::error file=a%2Cb.yaml,line=5,col=5,title={title}::4LO-3IN")
    assert warning.startswith("::warning ")
    assert (
        "::error file=q.yaml,line=1"
        in cli("run", write("q.yaml", "["), env={"GITHUB_ACTIONS": "true"}).stdout
    )


@pytest.mark.parametrize(
    ("name", "ending"),
    [("html", "html"), ("md", "md"), ("csv", "csv"), ("junit", "xml"), ("sarif", "sarif")],
)
def test_an_assumed_level_is_marked_in_every_output(name, ending):
    plan = FAILING.replace("in-lo}", "in-lo, mixer: {beyond_table: 30 dB}}")
    assert "beyond the table" in " ".join(
        cli("run", write("p.yaml", plan), "-f", name).stdout.split()
    )
    assert "assumed: beyond the table" in Path(f"reports/p.{ending}").read_text(encoding="utf-8")
