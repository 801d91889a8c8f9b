import json
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

import spurcheck
from tests.strategies import bands, plan_text, rules
from tests.support import (
    BAND,
    FAILING,
    PASSING,
    ROOT,
    SPECS,
    as_saved,
    cli,
    git,
    plan_of,
    with_keys,
    write,
)

OLD = FAILING.replace("200-400", "330-400")  # only 4LO-3IN, from 330 to 380 MHz
WAIVER = "waivers: [{band: uhf, product: 4LO-3IN, reason: Measured}]\n"
WARNING = OLD.replace("min_offset: 10 MHz", "rules: [{min_offset: 10 MHz, severity: warning}]")
CLEAN_BAND = "  - " + BAND.replace("uhf", "other").replace("200-400", "900-910") + "\n"


def levelled(keys):
    rule = "rules: [{name: min_offset, min_offset: 10 MHz, min_suppression: 60 dB}]"
    mixer = f"mixer: {{reference_power: 0 dBm, beyond_table: 50 dB}}{keys}"
    return with_keys(mixer, OLD).replace("min_offset: 10 MHz\n", rule + "\n")


def tabled(cell):
    """With this cell for 4LO-3IN, and 80 dB for every other."""
    return levelled("").replace("50 dB", f"80 dB, table: [[RF, 1xLO, 4xLO], [3xRF, 80, {cell}]]")


def measured(low_mhz):
    """Tuned from 345 MHz, 4LO-3IN is heard at 343 1/3 MHz: inside the data, or beyond them."""
    plan = levelled(f", filter: {{s21: [[{low_mhz} MHz, 0], [346 MHz, 0]], beyond: 40 dB}}")
    return plan.replace("330-400", "345-346")


OVERDRIVEN = tabled("65").replace("in-lo,", "in-lo, input_power: 5 dBm,")


def diff(old, new):
    return spurcheck.to_dict(spurcheck.diff_plans(plan_of(old), plan_of(new)))


@pytest.mark.parametrize(
    ("old", "new", "change", "regressed", "loosened"),
    [
        (OLD, OLD.replace("330-400", "390-400"), "fixed", False, False),
        (OLD.replace("330-400", "390-400"), OLD, "new", True, False),
        (OLD, OLD.replace("330-400", "340-400"), "better", False, False),
        (OLD, OLD.replace("330-400", "329-360"), "worse", True, False),
        (OLD + WAIVER, OLD, "worse", True, False),
        (WARNING, OLD, "worse", True, False),
        (WARNING, WARNING.replace("330", "329"), "worse", False, False),
        (with_keys("step: 2 MHz", OLD), with_keys("step: 1 MHz", OLD), "worse", True, False),
        (with_keys("step: 1 MHz", OLD), with_keys("step: 2 MHz", OLD), "excused", False, True),
        (levelled(""), levelled(", input_power: 1 dBm"), "worse", True, False),
        (levelled(""), levelled(", input_power: -1 dBm"), "better", False, False),
        (levelled(""), levelled(", input_power: -5 dBm"), "excused", False, True),
        (OLD, OLD + WAIVER, "excused", False, True),
        (OLD, WARNING, "excused", False, True),
        (OLD, OLD.replace("order: 7", "order: 6"), "excused", False, True),
        (OLD, OLD.replace("10 MHz", "5 MHz"), "excused", False, True),
        (
            OLD,
            OLD.replace("min_offset: 10 MHz", "rules: [{keep_out: 9 GHz}]"),
            "excused",
            False,
            True,
        ),
        (
            OLD + CLEAN_BAND,
            OLD.replace(OLD.splitlines(True)[-1], CLEAN_BAND),
            "excused",
            False,
            True,
        ),
        (levelled(""), levelled("").replace("60 dB", "50 dB"), "excused", False, True),
        (levelled(""), levelled("").replace("50 dB", "60 dB"), "excused", False, True),
        (levelled(", interferer_power: 9 dBm"), levelled(""), "excused", False, True),
        (OLD, OLD.replace("330-400", "390-400").replace("10 MHz", "5 MHz"), "fixed", False, True),
        (tabled("50"), tabled("70"), "fixed", False, False),
        (tabled("50"), tabled("-"), "excused", False, True),
        (OVERDRIVEN, OVERDRIVEN.replace("reference_power: 0 dBm, ", ""), "excused", False, True),
        (measured(300), measured(345), "excused", False, True),
    ],
)
def test_change(old, new, change, regressed, loosened):
    data = diff(old, new)
    (shift,) = data["excused" if change == "excused" else "findings"]
    assert (shift["band"], shift["rule"], shift["m"], shift["n"]) == ("uhf", "min_offset", 4, -3)
    assert (shift["change"], data["regressed"], data["loosened"]) == (change, regressed, loosened)
    assert not data["findings" if change == "excused" else "excused"]
    assert data["changes"]


def test_order_comments_and_units_are_no_change():
    head, band = OLD.split("bands:\n")
    new = f"# new\nbands:\n{CLEAN_BAND}{band}{head}".replace("70 MHz", "0.07 GHz")
    data = diff(OLD + CLEAN_BAND, new.replace("330-400 MHz", "[400M, 330000k]"))
    assert data["changes"] == data["findings"] == []


def test_a_renamed_band_keeps_its_findings():
    data = diff(OLD, OLD.replace("uhf", "main"))
    assert [(c["subject"], c["before"], c["after"]) for c in data["changes"]] == [
        ("band renamed", "uhf", "main")
    ]
    assert data["findings"] == []


def test_margins_before_and_after():
    (check,) = diff(OLD, OLD.replace("330-400", "395-400"))["checks"]
    assert (check["old"]["margin_hz"], check["new"]["margin_hz"]) == (-10e6, 5e6)


@given(bands(levels=True), st.booleans().flatmap(rules))
def test_a_saved_report_is_its_plan(band, rule):
    plan = plan_of(plan_text(band, rule, 5))
    write("saved.json", json.dumps(spurcheck.to_dict(spurcheck.check_plan(plan))))
    found = spurcheck.diff_plans("saved.json", plan)
    assert found.changes == found.findings == ()
    again, first = (spurcheck.to_dict(spurcheck.check_plan(p)) for p in (found.old.plan, plan))
    assert again["bands"] == as_saved(first["bands"])


def test_format_1_stays_readable():
    """Promise: never edit these two files; add new ones for a new format."""
    frozen = ROOT / "tests/fixtures/format-1"
    data = spurcheck.to_dict(spurcheck.diff_plans(frozen / "report.json", frozen / "plan.yaml"))
    assert data["changes"] == data["findings"] == data["excused"] == []
    assert all(check["old"] == check["new"] for check in data["checks"])

    def keys(node, path=""):
        if isinstance(node, list):
            return {key for item in node for key in keys(item, path)}
        items = node.items() if isinstance(node, dict) else ()
        return {path} | {key for name, value in items for key in keys(value, f"{path}.{name}")}

    cli("run", frozen / "plan.yaml", "-f", "json")
    saved, fresh = (
        json.loads(p.read_text()) for p in (frozen / "report.json", Path("reports/plan.json"))
    )
    assert keys(saved) <= keys(fresh)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('{"format": 2}', "this report has format 2"),
        ('{"format": 1, "status": "pass"}', "the report is damaged"),
        ('{"regressed": true}', "neither a plan nor a JSON report"),
        ('{"format": 1,\n "status"', "old.json:2:10: invalid JSON"),
        ('{"a":' * 100_000, "invalid JSON"),
    ],
    ids=range(5),
)
def test_unusable_report(text, message):
    done = cli("diff", write("old.json", text), SPECS / "ubitx.yaml")
    assert (done.returncode, message in done.stderr) == (2, True)


def test_a_git_object_takes_its_parts_from_its_own_revision():
    write("specs/p.yaml", levelled("").replace("beyond_table: 50 dB", "table: parts/t.csv"))
    table = ",1xLO,4xLO\n1xRF,0,40\n3xRF,60,{}\n"
    write("specs/parts/t.csv", table.format(77))
    git("init", "-b", "main")
    git("add", ".")
    git("commit", "-m", "Add the plan")
    write("specs/parts/t.csv", table.format(55))
    done = cli("diff", "main:specs/p.yaml", "specs/p.yaml")
    assert (done.returncode, "77 dB -> 55 dB" in done.stdout) == (1, True)
    assert cli("run", "p.yaml", "--baseline", "main:./p.yaml", cwd="specs").returncode == 1
    assert "in git revision 'gone'" in cli("diff", "gone:specs/p.yaml", "specs/p.yaml").stderr


def test_baseline_fails_only_on_regressions():
    write("old.yaml", OLD)
    done = cli("run", write("same.yaml", OLD), "--baseline", "old.yaml")
    assert (done.returncode, "1 known failure" in done.stdout) == (0, True)
    (finding,) = json.loads(Path("reports/same.json").read_text())["bands"][0]["findings"]
    assert (finding["status"], finding["known"]) == ("fail", True)
    write("wider.yaml", OLD.replace("330", "329"))
    assert cli("run", "wider.yaml", "--baseline", "reports/same.json").returncode == 1
    assert "loosened" in cli("run", write("low.yaml", PASSING), "--baseline", "old.yaml").stdout


def test_documents_name_known_failures_and_the_plan_behind_a_report():
    cli("run", write("p.yaml", OLD), "-o", "old")
    cli("run", "p.yaml", "--baseline", "old/p.json", "-f", "html,md")
    assert "<strong>NO REGRESSION</strong>" in Path("reports/p.html").read_text()
    assert Path("reports/p.md").read_text().startswith("## NO REGRESSION")
    cli("diff", "old/p.json", "p.yaml", "-f", "html")
    assert "Old: the plan behind p.json" in Path("reports/p-diff.html").read_text()
