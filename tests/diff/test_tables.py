"""Choices in a diff, and against a baseline."""

import json
from pathlib import Path

import pytest

import spurcheck
from tests.gate.test_choices import PLAN, WIDE
from tests.support import cli, flat, plan_of, report_of, write

ALONE = WIDE.partition("choices")[0]
# With an IF of 90 MHz it passes from 220 to 240 MHz, and fails on each side of that.
THIRD = WIDE.replace("choices:", "  - {name: b, like: high, output: 90}\nchoices:")
THIRD = THIRD.replace("low]", "low, b]")
NARROW = WIDE.replace("like: high,", "like: high, input: 250 to 400,")


@pytest.mark.parametrize(
    ("old", "new", "worse_mhz", "loosened"),
    [
        (WIDE, WIDE, [], False),
        (WIDE, WIDE.replace("name: uhf", "name: other"), [], False),
        (PLAN, WIDE, [[200, 240], [260, 300]], False),
        (WIDE, NARROW, [[240, 250]], False),  # no finding is new or worse
        (NARROW, WIDE, [], False),
        (WIDE, THIRD, [], True),  # the new band fails in the gap that is left
        (THIRD, WIDE, [[200, 240]], True),
        (ALONE, WIDE, [], True),
        (WIDE.replace("lo-in}", "lo-in, step: 1}"), WIDE, [[200, 240], [260, 300]], False),
    ],
)
def test_only_a_new_or_wider_gap_is_a_regression(old, new, worse_mhz, loosened):
    saved = write("old.json", json.dumps(report_of(old)))
    found = spurcheck.to_dict(spurcheck.diff_plans(saved, plan_of(new)))
    assert found["choices"][0]["worse_gaps_hz"] == [[x * 1e6 for x in gap] for gap in worse_mhz]
    assert bool(found["changes"]) == (old != new)
    assert (found["regressed"], found["loosened"]) == (bool(worse_mhz), loosened)
    done = cli("run", write("p.yaml", new), "--baseline", saved, "-f", "json")
    assert done.returncode == bool(worse_mhz)
    gaps = json.loads(Path("reports/p.json").read_text())["choices"][0]["gaps"]
    assert sum(not gap["known"] for gap in gaps) == len(worse_mhz)


def test_a_choice_that_excuses_findings_is_shown():
    done = cli("diff", write("a.yaml", ALONE), write("b.yaml", WIDE), "-f", "html,md")
    assert "The gate was loosened high, low: choice uhf added" in flat(done.stdout)
    assert "excused low, min_offset: 4LO-3IN now avoided" in flat(done.stdout)
    for path in Path("reports").iterdir():
        assert "3 rows, 2 gaps" in path.read_text(encoding="utf-8")


def test_a_better_band_closes_a_gap_and_changes_the_table():
    new = WIDE.replace("mixing: in-lo", "output: 30")
    printed = flat(cli("diff", write("a.yaml", WIDE), write("b.yaml", new)).stdout)
    assert "fixed uhf: the gap 200 to 240 MHz is gone" in printed
    assert "now uhf: 200 to 400 MHz: low" in printed
    assert "better high, min_offset: 3IN-2LO now avoided" in printed
    assert "loosen" not in printed


def test_without_its_choice_a_plan_regresses():
    assert spurcheck.diff_plans(plan_of(PLAN), plan_of(PLAN.partition("choices")[0])).regressed


def test_a_damaged_table_is_refused():
    report = report_of(WIDE)
    report["choices"][0]["gaps_hz"] = [["x"]]
    done = cli("diff", write("old.json", json.dumps(report)), write("p.yaml", WIDE))
    assert (done.returncode, "the report is damaged" in done.stderr) == (2, True)
