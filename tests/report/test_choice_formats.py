"""A choice in each format. The C header is compiled and asked."""

import csv
import json
import os
import shutil
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import pytest

from tests.gate.test_choices import PLAN, WIDE
from tests.support import cli, flat, write

ODD = '=1+"é\\*/ ??/ %s{0}<b>'
ODD_PLAN = (
    WIDE.replace("name: low", f"name: '{ODD}'")
    .replace("low]", f"'{ODD}']")
    .replace("name: uhf", "name: 'u*/\"hf'")
)
MAIN = """
#include <stdio.h>
#include "reports/2.4 p.h"
#include "reports/2.4 p.h"
int main(void) {
    unsigned long long hz;
    while (scanf("%llu", &hz) == 1) {
        const plan_2_4_p_row *row = plan_2_4_p_find_u_hf(hz);
        if (row) printf("%s|%d|%lld\\n", row->name, row->band == PLAN_2_4_P_BAND_HIGH,
                        (long long)(row->lo1_at_low_hz - (int64_t)row->low_hz));
        else puts("none");
    }
    return plan_2_4_p_find_u_hf_2(210000000u) != NULL;
}
"""


@pytest.mark.parametrize("compiler", ["gcc -std=c99", "g++ -std=c++11 -x c++"])
def test_the_header_compiles_and_finds_each_row(compiler):
    if not (shutil.which(compiler.split()[0]) or os.environ.get("SPURCHECK_NO_SKIPS")):
        pytest.skip("no compiler")
    hopeless = "  - {name: HIGH, like: high, input: 205 to 215}\nchoices:"
    text = ODD_PLAN.replace("choices:", hopeless) + "  - {name: U HF, bands: [HIGH]}\n"
    assert cli("run", write("2.4 p.yaml", text), "-f", "h").returncode == 1
    flags = ["-Wall", "-Wextra", "-Wpedantic", "-Wconversion", "-Wshadow", "-Werror"]
    subprocess.run([*compiler.split(), *flags, write("main.c", MAIN), "-o", "main"], check=True)
    low, high = f"{ODD}|0|-70000000", "high|1|70000000"
    expected = {0: "none", 239_999_999: "none", 240_000_000: low, 260_000_000: low}
    expected |= {260_000_001: "none", 299_999_999: "none", 300_000_000: low, 319_999_999: low}
    expected |= {320_000_000: high, 400_000_000: high, 400_000_001: "none", 2**40: "none"}
    asked = "\n".join(map(str, expected))
    printed = subprocess.check_output(["./main"], input=asked, encoding="utf-8")
    assert printed.splitlines() == list(expected.values())


def rows_in(name):
    with Path(name).open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def test_the_table_has_each_setting_and_holds_channels_between_whole_hz():
    text = """
        name: p
        unit: MHz
        max_order: 2
        min_offset: 0.001
        bands:
          - name: a
            mode: rx
            input: 119 to 119.02
            step: 8333.4 Hz
            stages:
              - {output: 45, mixing: lo-in}
              - {lo: 40, mixing: in-lo, pll: {pfd: 7, reference_spurs: [80]}}
              - adc: {sample_rate: 32, nco: 5}
        choices: [{name: c, bands: [a]}]
    """
    cli("run", write("p.yaml", text), "-f", "table")
    (row,) = rows_in("reports/p.table.csv")
    assert (row["low_hz"], row["high_hz"]) == ("119000000", "119016667")
    wanted = {"lo1_at_high_hz": 164016667, "if1_at_low_hz": 45e6, "lo2_at_low_hz": 40e6}
    wanted |= {"if2_at_high_hz": 5e6, "sample_rate_hz": 32e6, "inverts": 1}
    wanted |= {"pfd2_hz": 7e6, "nco_at_low_hz": 5e6}
    assert {key: int(row[key]) for key in wanted} == wanted


def test_a_plan_without_choices_has_no_table():
    done = cli("run", write("p.yaml", PLAN.partition("choices")[0]), "-f", "h,json")
    assert (done.returncode, "the plan has no choices" in done.stderr) == (2, True)
    assert [path.name for path in Path("reports").iterdir()] == ["p.json"]


@pytest.mark.parametrize(("text", "gaps"), [(PLAN, 0), (ODD_PLAN, 2)])
def test_a_gap_is_a_failure_and_an_avoided_finding_is_none(text, gaps):
    formats = "html,md,csv,junit,sarif,table"
    done = cli("run", write("p.yaml", text), "-f", formats, env={"GITHUB_ACTIONS": "true"})
    assert done.returncode == bool(gaps)
    assert "the table avoids 4LO-3IN" in done.stdout
    commands = [line for line in done.stdout.splitlines() if line.startswith("::")]
    assert sum("No band passes" in line for line in commands) == gaps
    assert not any("4LO-3IN" in line for line in commands)
    results = json.loads(Path("reports/p.sarif").read_text())["runs"][0]["results"]
    assert [x["level"] for x in results if x["ruleId"] == "spurcheck/gap"] == ["error"] * gaps
    assert "4LO-3IN" not in str(results)
    failures = ElementTree.parse("reports/p.xml").iter("failure")
    assert [x.get("type") for x in failures] == ["spur", "spur", "gap"] * bool(gaps)
    rows = rows_in("reports/p.csv")
    assert [x["status"] for x in rows if x["name"] == "gap"] == ["fail"] * gaps
    assert "avoided" in [x["status"] for x in rows if x["product"] == "4LO-3IN"]
    page, comment = (Path(f"reports/p.{x}").read_text(encoding="utf-8") for x in ("html", "md"))
    assert all("320 to 400 MHz" in x and "{0}<b>" not in x for x in (page, comment))
    if gaps:
        assert rows_in("reports/p.table.csv")[0]["band"] == f"'{ODD}"
        assert "when tuned 260 to 300 MHz - high: 4IN-3LO breaks min_offset" in flat(done.stdout)


def test_search_and_validate_name_the_choice():
    done = cli("search", write("p.yaml", PLAN), "--from", "30", "--to", "60")
    assert "The choice uhf is ignored" in flat(done.stdout)
    assert "uhf: a choice among high, low" in cli("validate", "p.yaml").stdout
