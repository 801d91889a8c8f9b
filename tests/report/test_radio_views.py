"""Boundary spurs, neighbouring bands, I/Q and digital stages in the listings and the report."""

import csv
import json
from pathlib import Path

import pytest

from spurcheck.explore.folding import folding, resampling
from spurcheck.report.charts.blocks import block_notes
from tests.report.radios import DUPLEX, PLL, ZERO_IF, section_of, values_of
from tests.support import cli, flat, write

FINE_PLL = PLL.replace("pfd: 50 MHz", "pfd: 100 kHz").replace("200 kHz", "2 kHz")


def to_boundary_hz(tuned_hz, pfd_hz=50e6):
    return abs((tuned_hz - 300e6 + pfd_hz / 2) % pfd_hz - pfd_hz / 2)


def offset_trace(text):
    chart = section_of(text).charts[0]
    return chart, next(x for x in chart.traces if x.label == "LO+IN+boundary1")


def test_a_boundary_spur_is_drawn_where_it_is_at_each_tuning():
    chart, trace = offset_trace(PLL)
    points = values_of(chart, trace.segments)
    assert [y for _, y in points] == pytest.approx([to_boundary_hz(x) for x, _ in points], abs=1)
    # 50 dB and 20 dB a decade beyond 200 kHz reach 60 dB at 632 kHz, on both sides of 3 boundaries.
    failing = values_of(chart, dict(trace.strokes)["warn"])
    assert sorted(y for _, y in failing) == pytest.approx([0] * 6 + [632e3] * 6, abs=8e3)


def test_thousands_of_teeth_are_drawn_as_all_that_they_cover():
    chart, trace = offset_trace(FINE_PLL)
    strokes = dict(trace.strokes)
    assert len(trace.segments) < 400
    assert max(y for _, y in values_of(chart, strokes["pass"])) == pytest.approx(50e3)
    assert max(y for _, y in values_of(chart, strokes["warn"])) == pytest.approx(6320, abs=80)


@pytest.mark.long
def test_thousands_of_ranges_stay_short():
    done = cli("run", write("p.yaml", FINE_PLL), "-f", "html,md,junit,sarif")
    # Each of 1,200 steps of 100 kHz fails within 6.3 kHz of both its ends.
    assert "and 2,396 more (13% of the range)" in flat(done.stdout)
    sizes = {path.suffix: path.stat().st_size for path in Path("reports").iterdir()}
    assert sizes.pop(".html") < 250_000
    assert max(sizes.values()) < 10_000


def listed(text, *flags):
    entries = json.loads(cli("spurs", write("p.yaml", text), "--json", *flags).stdout)
    return {entry["label"]: entry for entry in entries}


def test_spurs_gives_a_boundary_spur_no_straight_offset():
    entry = listed(PLL, "--within", "1 MHz")["LO+IN-boundary1"]
    assert (entry["offset_hz"], entry["within"]) == (None, None)
    assert entry["offset_range_hz"] == [-25e6, 0]
    ends = [hz for each in entry["within_ranges"] for hz in each["output_hz"]]
    assert ends == pytest.approx([x * 1e6 for x in (2649, 2651, 2699, 2701, 2749, 2751)])
    assert "runs to and fro between -25 MHz and 0 Hz" in flat(cli("spurs", "p.yaml").stdout)
    # With one tuning there is one offset: the LO is 1 MHz above 2350 MHz.
    entry = listed(PLL.replace("2640 to 2760", "2651"))["LO+IN-boundary1"]
    assert entry["offset_hz"] == [-1e6, -1e6]


def test_a_path_from_another_band_comes_with_the_tunings_of_that_band():
    # The image, 1 MHz to each side, runs from 2059 MHz up.
    assert listed(DUPLEX)["up > first:LO-IN"]["neighbour_tuned_hz"] == [[2059e6, 2110e6]]
    cli("run", "p.yaml", "-f", "csv,html")
    rows = csv.DictReader(Path("reports/p.csv").read_text(encoding="utf-8-sig").splitlines())
    assert [x["neighbour_tuned"] for x in rows if x["status"] == "fail"] == ["2059 to 2110 MHz"]
    page = Path("reports/p.html").read_text(encoding="utf-8")
    assert "Only when up is tuned 2059 to 2110 MHz" in page


def test_a_pair_of_converters_has_signed_aliases_that_do_not_invert():
    band = section_of(
        ZERO_IF.replace("output: 0 Hz", "output: 200 kHz\n        iq: true")
    ).result.band
    fold = folding(band, [])
    centres = [sum(alias.span_hz) / 2e6 for alias in fold.aliases]
    assert centres == pytest.approx([-19.8, -9.8, 10.2, 20.2])
    assert fold.folded((-10.3e6, -9.3e6)) == [
        [(-10.3e6, -0.3e6), (-10e6, 0)],
        [(-10e6, 0), (-9.3e6, 0.7e6)],
    ]
    digital = resampling(band)
    assert [sum(x.span_hz) / 2e6 for x in digital.aliases] == pytest.approx([-4.8, -2.3, 2.7])
    assert {alias.down_db for alias in digital.aliases} == {80}


def test_an_inherent_path_is_marked():
    section = section_of(ZERO_IF)
    assert "iq:LO-IN\u2020 +20 dB" in [trace.label for trace in section.margins.traces]
    assert "inherent" in " ".join(section.margins.notes)
    done = cli("run", write("p.yaml", ZERO_IF), "--no-reports")
    assert "set by iq:LO-IN (I/Q image, inherent)" in flat(done.stdout)


def test_the_block_diagram_has_a_symbol_for_each_kind_and_two_wires_for_i_and_q():
    drawn = [(x.symbol, x.wires) for x in section_of(ZERO_IF).blocks]
    assert drawn == [
        ("port", (0, 1)),
        ("iq", (1, 2)),
        ("filter", (2, 2)),
        ("adc", (2, 2)),
        ("decimator", (2, 2)),
    ]
    section = section_of(DUPLEX)
    assert section.blocks[0].entering == ["up"]
    assert "behind 70 dB" in block_notes(section.outline)[0]
    assert section_of(PLL).blocks[1].source[0] == "LO (PLL)"


def test_validate_names_the_new_kinds_of_band():
    assert "mixer in+lo, LO 2340 to 2460 MHz, PLL (pfd 50 MHz)" in flat(
        cli("validate", write("p.yaml", PLL)).stdout
    ).replace("2640 to 2760 MHz 0 dBm ", "")
    text = flat(cli("validate", write("p.yaml", ZERO_IF)).stdout)
    assert "zero IF" in text
    assert "0 Hz, complex" in text
    sliding = PLL.replace("input: 300 MHz", "input: {from: 300 MHz, to: 320 MHz}")
    assert "transmitter, sliding IF" in cli("validate", write("p.yaml", sliding)).stdout
