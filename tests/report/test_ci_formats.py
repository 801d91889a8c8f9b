import csv
import hashlib
import json
from pathlib import Path

import pytest
from junitparser import Failure, JUnitXml, Skipped

from spurcheck.basics.errors import Location
from spurcheck.gate.result import Notice
from spurcheck.report.run.github import annotations
from spurcheck.report.run.sarif import sarif
from tests.support import BAND, FAILING, PASSING, cli, result_of, write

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


def sarif_run(plan, *more, name="p"):
    cli("run", write(f"{name}.yaml", plan), "-f", "sarif", *more)
    return json.loads(Path(f"reports/{name}.sarif").read_text())["runs"][0]


def identities(run):
    return [r["partialFingerprints"]["primaryLocationLineHash"] for r in run["results"]]


def test_sarif_tells_the_findings_of_one_line_apart_wherever_it_moves():
    plan = FAILING + "waivers: [{band: uhf, product: 7LO, reason: stale}]\n"
    first, other = sarif_run(plan), sarif_run(plan, name="q")
    assert len(set(identities(first))) == len(first["results"]) > 2
    assert identities(sarif_run("# moved\n" + plan.replace("10 MHz", "10.1 MHz"))) == identities(
        first
    )
    assert [run["automationDetails"]["id"] for run in (first, other)] == [
        "spurcheck/p.yaml/",
        "spurcheck/q.yaml/",
    ]
    released = hashlib.sha256(b'["Radio", "uhf", "min_offset", [4, -3]]').hexdigest()
    assert released in [r["partialFingerprints"].get("finding/v1") for r in first["results"]]


def test_sarif_opens_no_alert_for_a_waived_finding():
    plan = FAILING.replace("200-400", "330-400")
    run = sarif_run(plan + "waivers: [{band: uhf, product: 4LO-3IN, reason: measured}]\n")
    assert run["results"] == []
    assert run["properties"]["waived"] == [
        {"band": "uhf", "rule": "min_offset", "product": "4LO-3IN", "reason": "measured"}
    ]


@pytest.mark.parametrize("severity", ["error", "warning"])
@pytest.mark.parametrize(
    # 4LO-3IN is within 10 MHz from 320 to 380 MHz.
    ("before", "state"),
    [("390-400", "new"), ("350-400", "updated"), ("330-400", "unchanged")],
)
def test_sarif_baseline_state(severity, before, state):
    rule = f"rules: [{{min_offset: 10 MHz, severity: {severity}}}]"
    plan = FAILING.replace("min_offset: 10 MHz", rule)
    old = write("old.yaml", plan.replace("200-400", before))
    run = sarif_run(plan.replace("200-400", "330-400"), "--baseline", old)
    assert [result["baselineState"] for result in run["results"]] == [state]


def with_notices(plan, notes, warnings, strict):
    levels = ["note"] * notes + ["warning"] * warnings
    notices = (Notice(level, Location("plan.yaml", 1), f"a {level}") for level in levels)
    return result_of(plan, strict=strict)._replace(notices=tuple(notices))


def test_sarif_keeps_the_gravest_results_within_githubs_cap():
    result = with_notices(FAILING.replace("200-400", "330-400"), 5_000, 1, strict=False)
    (run,) = json.loads(sarif(result))["runs"]
    assert len(run["results"]) == len(set(identities(run))) == 5_000
    assert [entry["level"] for entry in run["results"][:3]] == ["error", "warning", "note"]
    assert run["results"][-1]["message"]["text"].startswith("3 more results")


def test_sarif_keeps_the_worst_findings_of_any_band(monkeypatch):
    monkeypatch.setattr("spurcheck.report.run.sarif._MOST_RESULTS", 3)
    bands = "".join(
        f"  - {{name: b{db}, mode: tx, input: 1 GHz,"
        f" stages: [{{gain: 0 dB, harmonics: [{db} dB]}}]}}\n"
        for db in (50, 30, 40, 20)
    )
    plan = f"name: R\nmax_order: 2\nrules: [{{min_suppression: 60 dB}}]\nbands:\n{bands}"
    (run,) = json.loads(sarif(result_of(plan)))["runs"]
    assert [entry["message"]["text"][:3] for entry in run["results"][:2]] == ["b20", "b30"]
    assert "more results" in run["results"][2]["message"]["text"]


def test_annotations_keep_errors_ahead_of_notices():
    lines = annotations(with_notices(PASSING, 12, 1, strict=True)).splitlines()
    assert [line.split()[0] for line in lines] == ["::error"] + ["::notice"] * 10
    assert lines[-1].endswith("::3 more notices are in the report.")


def test_findings_and_notices_share_the_ten_annotations_of_a_level():
    result = with_notices(FAILING.replace("200-400", "330-400"), 0, 10, strict=True)
    lines = annotations(result).splitlines()
    assert len(lines) == 10
    assert "4LO-3IN" in lines[0]
    assert lines[-1].endswith("::2 more errors are in the report.")


def test_jenkins_splits_a_class_name_between_plan_and_band():
    plan = FAILING.replace("Radio", "Radio v1.2").replace("uhf", "2.4 GHz")
    plan += "waivers: [{band: 2.4 GHz, product: 7LO, reason: stale}]\n"
    cli("run", write("p.yaml", plan), "-f", "junit", "--strict")
    cases = [case for suite in JUnitXml.fromfile("reports/p.xml") for case in suite]
    assert [case.classname.rsplit(".", 1) for case in cases] == [
        ["Radio v1.2", "2\u20244 GHz"],
        ["Radio v1.2", "plan"],
    ]


@pytest.mark.parametrize("letter", ["x", "|", "\U0001f4e1"])
def test_markdown_fits_a_comment_with_long_names_and_reasons(letter):
    names = [f"{i}{letter * 400}" for i in range(60)]
    band = BAND.replace("200-400", "330-400")
    bands = ", ".join(band.replace("uhf", f"'{name}'") for name in names)
    waivers = ", ".join(
        f"{{band: '{name}', product: 4LO-3IN, reason: '{letter * 3000}'}}" for name in names[:-1]
    )
    plan = FAILING.replace(f"\n  - {BAND}", f" [{bands}]")
    cli("run", write("p.yaml", f"{plan}waivers: [{waivers}]\n"), "-f", "md")
    cli("diff", write("old.yaml", plan), "p.yaml", "-f", "md")
    run, diff = (Path(f"reports/{stem}.md").read_text("utf-8") for stem in ("p", "p-diff"))
    for text in (run, diff):
        assert len(text.encode("utf-16-le")) // 2 <= 65_536
        assert "more, which the JSON report holds" in text
    assert "| min_offset | fail | 4LO-3IN" in run
    assert "### The gate was loosened" in diff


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
