from itertools import combinations, permutations

import pytest
from hypothesis import given
from hypothesis import strategies as st

from spurcheck.explore.folding import folding
from spurcheck.gate.details import detail
from spurcheck.report.charts.selection import product_key
from spurcheck.report.finding_words import course_text
from spurcheck.report.run.view import RunView
from tests.random_chains import seeded_plan
from tests.strategies import bands, plan_text, rules
from tests.support import FAILING, SPECS, result_of

HF = FAILING.replace(
    "200-400 MHz, output: 70 MHz", "7-7.003 MHz, output: 455 kHz, bandwidth: 3 kHz"
)
RADAR = FAILING.replace("200-400 MHz, output: 70 MHz", "77-77.0001 GHz, output: 10 MHz")
WIDE = """
name: Wide
max_order: 3
bands: [{name: a, mode: tx, input: 1875 MHz, lo: 3375 MHz, mixing: in+lo, bandwidth: 1 GHz}]
rules: [{guard: 100 MHz}]
"""


def charts_of(text):
    section = RunView(result_of(text), for_print=False).sections[0]
    charts = [chart for chart in (section.margins, *section.charts, *section.chain_charts) if chart]
    return charts + [panel for chart in charts for panel in chart.panels]


def assert_legible(chart):
    boxes = [spot.box for _, spot in chart.labels]
    assert not any(a.meets(b) for a, b in combinations(boxes, 2))
    assert all(map(chart.plot.holds, boxes))
    for (_, spot), (_, other) in permutations(chart.labels, 2):
        assert not other.box.cut((spot.anchor, spot.box.clamp(spot.anchor)))
    assert all(abs(end) < 1e15 for end in chart.y[:2])
    texts = [text for _, text in chart.x_ticks]
    assert len(set(texts)) == len(texts) >= 1


@pytest.mark.parametrize("text", [FAILING, HF, RADAR], ids=["uhf", "hf", "radar"])
def test_order_15_is_legible_and_shows_every_failure(text):
    text = text.replace("order: 7", "order: 15").replace("offset: 10 MHz", "offset: 50 kHz")
    charts = charts_of(text)
    for chart in charts:
        assert_legible(chart)
    failing = {finding.product.label for finding in result_of(text).bands[0].findings}
    assert failing == {trace.label for trace in charts[1].traces if trace.style == "fail"}


@given(bands(levels=True), st.booleans().flatmap(rules))
def test_any_band_can_be_charted(band, rule):
    for chart in charts_of(plan_text(band, rule, 5)):
        assert_legible(chart)


@pytest.mark.seeds(6, 30)
def test_any_chain_can_be_charted_with_the_path_that_sets_its_margin(seed):
    text = seeded_plan(seed, 3)
    margin = result_of(text).bands[0].checks[0].margin
    for chart in charts_of(text):
        assert_legible(chart)
        if margin and chart.title.startswith(("Worst", "Offset", "Frequency", "Spectrum")):
            assert product_key("band-1", margin.product) in {trace.key for trace in chart.traces}


def test_the_failing_stretch_is_drawn_where_it_is():
    chart = charts_of(FAILING)[1]
    (trace,) = (trace for trace in chart.traces if trace.label == "4LO-3IN")
    (((x0, y0), (x1, y1)),) = dict(trace.strokes)["fail"]
    left, top, right, bottom = chart.plot
    # 320 to 380 MHz on an axis from 200 to 400; -10 to +10 MHz on one from -25 to +25.
    assert [(x - left) / (right - left) for x in (x0, x1)] == pytest.approx([0.6, 0.9])
    assert [(bottom - y) / (bottom - top) for y in (y0, y1)] == pytest.approx([0.3, 0.7])


def test_a_chart_counts_the_findings_that_it_leaves_out():
    text = FAILING.replace("order: 7", "order: 60")
    chart, found = charts_of(text)[1], len(result_of(text).bands[0].checks[0].findings)
    drawn = sum(trace.style == "fail" for trace in chart.traces)
    assert f"leaves out {found - drawn} products with findings" in " ".join(chart.notes)


def titles_of(text):
    return [chart.title.partition(",")[0] for chart in charts_of(text)]


def test_only_a_fixed_lo_with_spurs_in_its_band_has_a_spur_web():
    fixed_lo = FAILING.replace("output", "lo")
    assert "Spur web" not in titles_of(FAILING)
    assert "Spur web" in titles_of(fixed_lo)
    assert "Spur web" not in titles_of(
        fixed_lo.replace("200-400", "200-201").replace(": 7\n", ": 2\n")
    )


def test_where_nothing_is_swept_there_is_only_the_spectrum_with_the_channel():
    (chart,) = charts_of(WIDE)
    assert chart.title == "Spectrum at the RF port"
    (((x0, _), (x1, _)),) = next(x for x in chart.traces if x.style == "rule").segments
    assert (x0, x1) == pytest.approx((chart.x(4750e6), chart.x(5750e6)))


def test_a_distance_is_also_given_from_the_channels_edge():
    def texts(plan):
        (result,) = result_of(plan).bands
        return {f.product.label: course_text(detail(result.band, f)) for f in result.findings}

    # The channel is 4750 to 5750 MHz. 2LO-IN is 4375 to 5375 MHz, and LO is at 3375 MHz.
    found = texts(WIDE.replace("100 MHz", "2 GHz"))
    assert found["2LO-IN"].startswith("overlaps the channel by 625 MHz, centred 375 MHz below")
    assert found["LO"].endswith("below the wanted signal, 1375 MHz clear of the channel's edge")


@given(bands(levels=True), st.booleans().flatmap(rules))
def test_the_product_that_sets_a_margin_is_in_its_charts(band, rule):
    text = plan_text(band, rule, 5)
    margin = result_of(text).bands[0].checks[0].margin
    for chart in charts_of(text) if margin else ():
        if chart.title != "Spur web":
            assert product_key("band-1", margin.product) in {trace.key for trace in chart.traces}


def test_a_red_line_is_only_in_the_region_that_it_breaks():
    text = FAILING + "rules: [{name: far, keep_out: 5 to 6 GHz}]\n"
    spectrum = next(chart for chart in charts_of(text) if chart.title.startswith("Spectrum"))
    assert "4LO-3IN" in [text for _, text in spectrum.y_ticks]
    red = {c.title: any(x.style == "fail" for x in c.traces) for c in charts_of(text)}
    assert red["Offset against tuning, for min_offset"]
    assert not red["Frequency against tuning, for far"]
    charts = charts_of(text.replace("in-lo}", "in-lo, mixer: {beyond_table: 40 dB}}"))
    spectrum = next(chart for chart in charts if chart.title.startswith("Spectrum"))
    assert "4LO-3IN* (min_offset)" in [trace.label for trace in spectrum.traces]


def example(name, old="", new=""):
    text = (SPECS / name).read_text(encoding="utf-8").replace(old, new)
    table = {"parts/ring-mixer.csv": (SPECS / "parts/ring-mixer.csv").read_bytes()}
    return RunView(result_of(text, table), for_print=False).sections[0]


def test_a_rule_without_an_upper_edge_is_scaled_for_its_findings():
    chart = charts_of(FAILING.replace("min_offset: 10 MHz", "rules: [{keep_out: out-of-band}]"))[1]
    # The highest is IN - 6LO, at 70 + 6 x 330 MHz.
    assert 2050e6 <= chart.y.high < 2500e6


def test_a_narrow_finding_gets_the_tuning_axis_to_itself():
    chart = example("bitx40.yaml").charts[0]
    assert 7.19e6 < chart.x.low < 7.1988e6 < 7.2005e6 < chart.x.high < 7.21e6


def test_a_limit_in_dbm_is_drawn_in_dbm():
    chart = example("dac-transmitter.yaml").charts[0]
    (limit,) = (trace for trace in chart.traces if trace.label == "emissions, -30 dBm")
    (y0, text0), (y1, text1) = chart.y_ticks[:2]
    share = (limit.segments[0][0][1] - y0) / (y1 - y0)
    assert chart.y_title == "Power (dBm)"
    assert float(text0) + share * (float(text1) - float(text0)) == pytest.approx(-30)


def test_a_standards_rules_with_one_limit_share_a_label():
    text = WIDE.replace("{guard: 100 MHz}", "{standard: fcc-15.247}").replace(
        "1875 MHz, lo: 3375 MHz", "300 MHz, output: 915 MHz, output_power: 1 W, antenna_gain: 0 dBi"
    )
    chart = charts_of(
        text.replace("bandwidth: 1 GHz", "bandwidth: 1 MHz, mixer: {beyond_table: 90}")
    )
    (spectrum,) = (each for each in chart if each.title.startswith("Spectrum"))
    assert [trace.label for trace in spectrum.traces if "dB down" in trace.label] == ["30 dB down"]
    assert "47 CFR 15.247" in " ".join(spectrum.notes)


def test_the_level_diagram_follows_the_second_image():
    chart = example("hf-receiver.yaml", "      - filter: roofing\n").chain_charts[0]
    # The interferer is 60 dB above -107 dBm; then 1 dB of low-pass, 12 dB of gain and two mixers.
    points = [a for a, _ in chart.traces[0].segments] + [chart.traces[0].segments[-1][1]]
    expected = [chart.y(level_dbm) for level_dbm in (-47, -48, -36, -43, -50)]
    assert [y for _, y in points] == pytest.approx(expected, abs=0.1)
    assert "second image" in chart.title


def test_the_folding_chart_has_the_aliases_and_the_harmonic_that_lands():
    section = example("if-sampling.yaml", "sample_rate: 61.44", "sample_rate: 52.5")
    (finding,) = section.result.findings
    fold = folding(section.result.band, [(finding.product, finding.budget)])
    # 70.5 MHz is seen at 18 MHz, as are 52.5 - 18, 105 - 18 and 157.5 - 18 MHz.
    centres = {alias.zone: sum(alias.span_hz) / 2e6 for alias in fold.aliases}
    assert [centres[zone] for zone in (1, 2, 4, 6)] == pytest.approx([18, 34.5, 87, 139.5])
    assert 3 not in centres
    assert fold.aliases[0].down_db == pytest.approx(85 - 4, abs=0.1)
    assert fold.spurs_hz[finding.product] == pytest.approx(139.5e6, abs=100.1e3)
    assert "adc:3FS-2IN" in [trace.label for trace in section.chain_charts[-1].traces]
