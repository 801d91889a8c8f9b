"""A company's standard as an input: its errors, its provenance, and what diff makes of it."""

import hashlib
import json
import re
from pathlib import Path

import pytest

import spurcheck
from tests.support import ROOT, cli, errors_of, git, plan_of, write

PAGE = (ROOT / "docs/standards.md").read_text(encoding="utf-8")
COMPANY = re.findall(r"```yaml\n(# company.*?)```", PAGE, re.DOTALL)[0]
PLAN = """\
name: Tx
max_order: 3
rules: [{standard: company.yaml}]
bands:
  - {name: tx, mode: tx, input: 145 MHz, bandwidth: 20 kHz, output_power: 5 W,
     stages: [{name: pa, gain: 0 dB, harmonics: [50 dB]}]}
"""


def rules_of(plan=PLAN, company=COMPANY):
    return plan_of(plan, {"company.yaml": company}).bands[0].rules


def test_the_documented_file():
    assert [(r.name, r.reference, r.limit.exclude_hz) for r in rules_of()] == [
        ("company/gnss", "ACME-100, 4.1, issue C", 0),
        ("company", "ACME-100, 4.3, issue C", 50_000),
    ]
    assert rules_of(PLAN.replace("5 W", "1 W"))[1].demand == "at most -30 dBm"


def test_the_plan_s_keys_reach_every_rule():
    keys = "company.yaml, name: ours, severity: warning, max_order: 2, reference: SYS-1"
    rules = rules_of(PLAN.replace("company.yaml", keys))
    assert [rule.name for rule in rules] == ["ours/gnss", "ours"]
    for rule in rules:
        assert (rule.severity, rule.limit.order.total, rule.reference[-7:]) == (
            "warning",
            2,
            "; SYS-1",
        )
    own = rules_of(company=COMPANY.replace("name: gnss", "name: gnss, severity: warning"))
    assert [rule.severity for rule in own] == ["warning", "error"]


@pytest.mark.parametrize(
    ("old", "new", "where", "cause"),
    [
        ("-70 dBm", "-70 dBx", "company.yaml:6:", "is not a power"),
        ("keep_out: gnss", "keep_out: 1 to 2", "company.yaml:6:", "has no unit"),
        ("keep_out", "keepout", "company.yaml:6:", "did you mean 'keep_out'"),
        ("name: gnss", "bands: [tx]", "company.yaml:6:", "belongs in a plan's rule"),
        ("name: gnss", "standard: company.yaml", "company.yaml:6:", "belongs in a plan's rule"),
        ("name: gnss, ", "", "company.yaml:9:", "a rule without a name is already on line 6"),
        ("name: gnss", "name: gnss, oscillators: true", "company.yaml:6:", "and no level"),
        ("title: ACME-100", "", "company.yaml:", "needs the key title"),
        ("{to: 1 W}", "1 W", "company.yaml:8:", "give from or above"),
        ("{to: 1 W}", "{to: 1 W, below: 1 W}", "company.yaml:8:", "two upper ends"),
        ("{to: 1 W}", "{to: 1 W, above: 1 W}", "company.yaml:8:", "nothing lies between"),
        ("{to: 1 W}", "{to: 5 W}", "plan.yaml:3:", "on lines 8 and 10 of company.yaml"),
        ("{above: 1 W}", "{above: 5 W}", "plan.yaml:3:", "has an output_power of 36.99 dBm"),
        ("2.5}", "2.5, exclude: 1 MHz}", "company.yaml:9:", "not both"),
        ("2.5}", "2.5, outside_channel: true}", "company.yaml:9:", "not both"),
        ("2.5}", "2.5, never_below: 1 mW}", "company.yaml:9:", "goes with min_suppression"),
        ("60 dB", "60 dB, radiated: erp", "company.yaml:11:", "goes with a power"),
        ("mode: tx", "scope: [{}]", "company.yaml:4:", "the scope has no condition"),
        ("keep_out: gnss", "mask_channels: [[1, 9 dB]]", "company.yaml:6:", "two or more points"),
        ("2.5}", "2.5 MHz}", "company.yaml:9:", "number of channel widths"),
        ("ACME-100", "A" * 500, "plan.yaml:3:", "limit of 500 characters"),
        (COMPANY, "title: A\nrules: []", "company.yaml:1:", "could never fail"),
        (COMPANY, "title: A\ncases: [{rules: []}]", "company.yaml:2:", "could never fail"),
        (COMPANY, "", "company.yaml:1:", "the file is empty"),
        (COMPANY, "a: [", "company.yaml:", "invalid YAML"),
    ],
    ids=lambda value: value[:20],
)
def test_errors_name_the_file_and_line(old, new, where, cause):
    message = errors_of(f"{PLAN}unit: MHz\n", {"company.yaml": COMPANY.replace(old, new)})
    assert where in message.splitlines()[0]
    assert cause in message


def test_a_missing_file_and_a_clash_of_names():
    assert errors_of(PLAN) == "plan.yaml:3:20: company.yaml: no such file"
    twin = PLAN.replace("yaml}]", "yaml}, {name: company/gnss, min_offset: 1 Hz}]")
    assert "'company/gnss' is already on line 3" in errors_of(twin, {"company.yaml": COMPANY})


@pytest.mark.parametrize(
    "standard", ["company.yaml", "etsi-en-300-220-1", "fcc-97.307", "fcc-22.917", "fcc-90.210-d"]
)
def test_a_saved_report_needs_no_file_and_equals_its_plan(standard):
    write("company.yaml", COMPANY)
    plan = spurcheck.load_plan(write("p.yaml", PLAN.replace("company.yaml", standard)))
    report = spurcheck.to_dict(spurcheck.check_plan(plan))
    own = [
        {"path": standard, "sha256": hashlib.sha256(Path("company.yaml").read_bytes()).hexdigest()}
    ]
    assert report["plan"]["files"] == (own if standard == "company.yaml" else [])
    Path("company.yaml").unlink()
    found = spurcheck.diff_plans(write("saved.json", json.dumps(report)), plan)
    assert found.changes == found.findings == ()
    assert not any(check.moved for check in found.checks)
    saved = found.old.plan.bands[0].rules
    assert all(rule.standard for rule in saved)
    assert [rule.remarks for rule in saved] == [rule.remarks for rule in plan.bands[0].rules]


def rule_loosened(old, new):
    return any(
        change.subject.startswith("rule") for change in spurcheck.diff_plans(old, new).loosened
    )


@pytest.mark.parametrize(
    ("standard", "strict", "kind"),
    [
        ("company.yaml", "60 dB", "59 dB"),
        ("company.yaml", "-70 dBm", "-69 dBm"),
        ("company.yaml", "channels: 2.5", "channels: 3"),
        ("company.yaml", "rules:\n  - {name: gnss", "#"),
        ("company.yaml", "5 W", "0.5 W"),
        ("fcc-97.307", "5 W", "200 mW"),
        ("fcc-97.307", "145 MHz", "14 MHz"),
        ("fcc-22.917", "20 kHz", "21 kHz"),
    ],
)
def test_a_kinder_limit_is_a_loosening_and_a_stricter_one_is_not(standard, strict, kind):
    plan = PLAN.replace("company.yaml", standard)
    old, new = (
        plan_of(plan.replace(strict, text), {"company.yaml": COMPANY.replace(strict, text)})
        for text in (strict, kind)
    )
    assert (rule_loosened(old, new), rule_loosened(new, old)) == (True, False)


def test_a_revision_has_its_own_file_and_no_report_replaces_it():
    write("p.yaml", PLAN)
    write("company.yaml", COMPANY)
    git("init", "-b", "main")
    git("add", ".")
    git("commit", "-m", "Start")
    write("company.yaml", COMPANY.replace("60 dB", "45 dB"))
    found = spurcheck.diff_plans("main:p.yaml", "p.yaml")
    assert {shift.change for shift in found.findings} == {"excused"}
    write("q.yaml", PLAN.replace("company.yaml", write("q.json", COMPANY)))
    assert cli("run", "q.yaml", "-o", ".", "-f", "json").returncode == 2
    assert Path("q.json").read_text(encoding="utf-8") == COMPANY
