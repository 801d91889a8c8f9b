"""The summary of a run: the worst comes first, and nothing is said twice."""

import pytest

from spurcheck.gate.details import detail
from spurcheck.gate.result import Notice
from spurcheck.report.finding_words import budget_text, course_text, result_text
from spurcheck.report.run.github import annotations
from spurcheck.report.run.markdown import run_markdown
from spurcheck.report.run.terminal import run_summary
from tests.support import BAND, cli, flat, result_of, write

# The LO is a line, `input` below the carrier. The channel reaches 10 MHz to each side.
LEAKY = """
name: p
max_order: 1
rules: [{min_suppression: 55 dB}, {guard: 5 MHz}]
bands:
  - {name: tx, mode: tx, output: 400 to 470 MHz, input: %s MHz, mixing: in+lo, bandwidth: 20 MHz,
     mixer: {beyond_table: 50 dB, image_rejection: 50 dB}}
"""


def receivers(levels_db, more=""):
    """Each band's only spur in the rule's region is its image, at 120 MHz and the level given."""
    bands = "".join(
        f"  - {{name: b{i}, mode: rx, input: 100, output: 10, mixing: lo-in, rules: [*image],"
        f" mixer: {{beyond_table: 90, image_rejection: {level_db}}}}}\n"
        for i, level_db in enumerate(levels_db)
    )
    rule = "&image {name: image, keep_out: 120, min_suppression: 60}"
    return f"name: p\nunit: MHz\nmax_order: 2\nbands:\n{bands.replace('*image', rule, 1)}{more}"


def failures_in(text):
    block = text.partition("Failing checks, worst first")[2].partition("\n\n")[0]
    return [flat(line).partition(",")[0] for line in block.splitlines()[1:]]


def test_the_worst_of_many_bands_is_shown_and_leads_the_last_list():
    result = result_of(receivers([59] * 60 + [50, 70, 20, 58, 40]))
    text = run_summary(result, False)
    assert text.split("\n\n")[1].startswith("b62: receiver")
    assert "worst first (5 of 64):" in text
    assert failures_in(text) == ["-40 dB b62", "-20 dB b64", "-10 dB b60", "-2 dB b63", "-1 dB b0"]
    assert text.split("\n\n")[-1].startswith("FAIL: 64 failing findings in 64 of 65 bands")
    assert "| --- |\n| b62 | image | fail | -40 dB" in run_markdown(result)
    assert "title=b62" in annotations(result).splitlines()[0]


def test_a_failure_in_hz_is_not_crowded_out_by_those_in_db():
    """4LO-3IN crosses the wanted signal, so it misses the limit by the whole offset."""
    uhf = BAND.replace("}", ", max_order: 7, min_offset: 10}")
    text = run_summary(result_of(receivers(range(50, 58), f"  - {uhf}\n")), False)
    assert failures_in(text) == ["-10 dB b0", "-9 dB b1", "-8 dB b2", "-7 dB b3", "-10 MHz uhf"]


def test_under_a_baseline_the_list_names_the_spur_that_regressed():
    """The image is 40 dB short in both plans. The IF, at 10 MHz, falls from 90 dB to 55 dB."""
    old = receivers([20] * 5).replace("keep_out: 120", "keep_out: [5, 120]")
    new = write("new.yaml", old.replace("beyond_table: 90", "beyond_table: 55", 1))
    text = cli("run", new, "--baseline", write("old.yaml", old), "--no-reports").stdout
    assert failures_in(text) == ["-5 dB b0"]


@pytest.mark.parametrize("levels_db", [[20], [20, 70], [70] * 9])
def test_no_list_of_failures_repeats_what_is_in_sight(levels_db):
    assert "worst first" not in run_summary(result_of(receivers(levels_db)), False)


def test_a_note_of_80_bands_is_given_once():
    plan = receivers([70] * 80).replace("keep_out: 120", "keep_out: [5, 120]")
    result = result_of(plan)
    assert sum("lacks" in notice.message for notice in result.notices) == 80
    for text in (flat(run_summary(result, False)), run_markdown(result)):
        assert text.count(" lacks ") == 1
        assert "all 80 bands: the table of" in text


def test_notes_name_their_bands_and_each_kind_comes_before_a_repeat():
    result = result_of(receivers([70] * 7).replace("name: b1,", 'name: "it\': x",'))
    bands = [each.band for each in result.bands]
    notes = [Notice.note(band, f"it lacks {i} cells") for i, band in enumerate(bands)]
    notes += [Notice.note(band, "it is hot") for band in bands[:2]]
    notes += [Notice.warning(bands[2], "hot", "it is hot")]
    lines = run_summary(result._replace(notices=tuple(notes)), False).split("\n\n")[-2].splitlines()
    assert lines == [
        "warning: line 7: band 'b2': it is hot [hot]",
        "note: line 5: band 'b0': it lacks 0 cells",
        "note: line 5: bands 'b0', 'it': x': it is hot",
        "note: line 6: band 'it': x': it lacks 1 cells",
        "note: line 7: band 'b2': it lacks 2 cells",
        "... and 4 more in the report",
    ]


def leak(input_mhz, rule=0):
    (result,) = result_of(LEAKY % input_mhz).bands
    findings = result.checks[rule].findings
    return detail(result.band, next(x for x in findings if x.product.label == "LO"))


@pytest.mark.parametrize(
    ("input_mhz", "text"),
    [
        (2, "is inside the channel, 2 MHz below the wanted signal"),
        (10, "stays 10 MHz below the wanted signal, touching the channel's edge"),
        (12, "stays 12 MHz below the wanted signal, 2 MHz clear of the channel's edge"),
    ],
)
def test_a_line_is_inside_the_channel_on_its_edge_or_clear_of_it(input_mhz, text):
    assert course_text(leak(input_mhz)) == text


def test_a_guard_says_how_far_inside_the_channel_a_line_is():
    found = leak(2, rule=1)
    assert result_text(found.finding.rule, found.margin) == "8 MHz inside the channel"


def test_a_budget_has_no_zeros():
    assert budget_text(leak(2)).startswith("Suppression 50 dB (table 50), limit 55 dB, margin -5")
    chain = """
    name: p
    unit: MHz
    max_order: 2
    rules: [{keep_out: 200, min_suppression: 60}]
    bands:
      - {name: b, mode: tx, input: 100, stages: [{name: pa, gain: 10, harmonics: [30]},
         {name: pad, gain: -3}, {name: lp, filter: {points: [[100, 0], [200, 12]]}}]}
    """
    (result,) = result_of(chain).bands
    (finding,) = result.findings
    assert budget_text(detail(result.band, finding)).startswith("Suppression 42 dB (pa 30, lp 12),")
