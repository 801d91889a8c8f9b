"""A mask is drawn against the offset, and never as one flat limit."""

from pathlib import Path

import pytest

from spurcheck.report.charts.selection import Selection
from spurcheck.report.charts.spectrum import spectrum_charts
from tests.plan.test_masks import PLAN
from tests.support import cli, flat, result_of, write

MASKED = PLAN.replace("MASK", "[[100 kHz, 0 dBm], [500 kHz, -36 dBm]]")


def ends(chart, style):
    strokes = (stroke for trace in chart.traces for stroke in trace.strokes)
    return [
        x for name, parts in strokes if name == style for part in parts for p in part for x in p
    ]


def at(chart, *points):
    """Points in kHz and dBm, under a wanted signal of 14 dBm."""
    places = [x for khz, dbm in points for x in (chart.x(khz * 1000), chart.y(dbm - 14))]
    return pytest.approx(places, abs=0.01)


def test_the_mask_and_the_spur_are_where_they_belong():
    spectrum, chart = spectrum_charts(Selection.of(result_of(MASKED).bands[0], "b"))
    assert ends(spectrum, "limit") == []
    assert chart.y_title == "Power (dBm)"
    assert ends(chart, "limit") == at(chart, (-100, 0), (-500, -36), (100, 0), (500, -36))
    assert ends(chart, "fail") == at(chart, (-400, -6), (-400, -6))


def test_the_terminal_and_the_page_give_the_limit_at_the_spur():
    done = cli("run", write("p.yaml", MASKED), "-f", "html", "-o", ".")
    assert (done.returncode, "-6 dBm, limit -27 dBm" in flat(done.stdout)) == (1, True)
    page = flat(Path("p.html").read_text(encoding="utf-8"))
    assert "Spurs against the mask" in page
    assert "no stronger than the mask (0 dBm at 100 kHz, -36 dBm at 500 kHz)" in page
