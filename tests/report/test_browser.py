"""The HTML report in Chromium."""

import json
import os
import shutil
from pathlib import Path

import pytest

from tests.report.radios import DUPLEX, PLL, ZERO_IF
from tests.support import FAILING, SPECS, cli, flat, write

QUIET = ["--disable-background-networking", "--disable-component-update", "--no-first-run"]


@pytest.fixture(scope="module")
def browser():
    from playwright.sync_api import sync_playwright

    found = next(
        filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None
    )
    with sync_playwright() as playwright:
        path = found or playwright.chromium.executable_path
        if not Path(path).exists() and not os.environ.get("SPURCHECK_NO_SKIPS"):
            pytest.skip("there is no Chromium; install it, or run: playwright install chromium")
        yield playwright.chromium.launch(executable_path=path, args=QUIET)


@pytest.fixture
def show(browser):
    contexts, trouble = [], []

    def open_report(plan, **options):
        cli("run", plan, "-f", "html")
        contexts.append(browser.new_context(offline=True, **options))
        page = contexts[-1].new_page()
        page.on("pageerror", lambda error: trouble.append(error))
        page.on("request", lambda r: r.is_navigation_request() or trouble.append(r.url))
        page.goto(Path(f"reports/{Path(plan).stem}.html").absolute().as_uri())
        return page

    yield open_report
    for context in contexts:
        context.close()
    assert trouble == []


def test_focus_and_hover_name_a_line_and_light_its_row(show):
    page = show(write("p.yaml", FAILING.replace("200-400", "330-400")))
    line = page.locator(".trace", has_text="4LO-3IN").nth(1)
    for action in (line.focus, line.hover):
        page.locator("h1").hover()
        assert page.locator("tr.lit").count() == 0
        action()
        assert "4LO-3IN, order 7, at 323.3333 to 416.6667 MHz" in page.inner_text(".readout")
        assert "4LO-3IN" in page.inner_text(".findings tr.lit")


def test_tables_sort_and_filter_by_keyboard(show):
    page = show(write("p.yaml", FAILING))
    products = page.locator(".findings tbody tr:visible .product b")
    page.locator(".findings th button", has_text="Product").focus()
    page.keyboard.press("Enter")
    assert products.first.inner_text() == "2LO-IN"
    page.keyboard.press("Enter")
    assert products.last.inner_text() == "2LO-IN"
    page.get_by_label("Filter").fill("4lo-3in")
    assert products.all_inner_texts() == ["4LO-3IN"]


def test_the_tuning_cursor_lists_the_spurs(show):
    page = show(SPECS / "radio.yaml")
    cursor = page.locator(".cursor").last
    cursor.locator("summary").press("Enter")
    cursor.get_by_label("Tuned to").fill("430")
    cells = cursor.locator("tbody tr").first.locator("td").all_inner_texts()
    # 3 x 140 MHz; 74 dB from the table and 2 x 2 dB for the drive, within the filter's ripple.
    assert cells[:4] == ["3IN", "in-band: waived", "420 MHz", "-10 MHz"]
    assert float(cells[4].split()[0]) == pytest.approx(78, abs=0.25)
    cursor.get_by_label("Tuning").press("ArrowRight")
    assert cursor.get_by_label("Tuned to").input_value() == "430.0125"


def test_it_fits_a_phone_and_reads_without_javascript(show):
    page = show(SPECS / "radio-rev-c.yaml", viewport={"width": 360, "height": 700})
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    page = show(SPECS / "radio-rev-c.yaml", java_script_enabled=False)
    assert "2LO-3IN" in page.inner_text(".findings")
    assert page.locator("svg.chart").first.is_visible()


def test_the_cursor_and_the_tables_follow_paths(show):
    page = show(SPECS / "bitx40.yaml")
    birdie = "first:5LO > second:2LO-IN"
    page.locator(".trace", has_text=birdie).first.focus()
    assert birdie in flat(page.inner_text(".findings tr.lit"))
    assert "7.19946 to 7.19994 MHz" in page.inner_text(".birdies tr.lit")
    page.locator(".cursor summary").press("Enter")
    row = page.locator(".cursor tbody tr", has_text=birdie)
    page.get_by_label("Tuned to").fill("7.1997")
    assert row.locator("td").all_inner_texts()[1:4] == ["in-channel: fail", "7.1997 MHz", "0 Hz"]
    row.hover()
    assert page.locator(".trace.lit").count() > 1
    page.get_by_label("Tuned to").fill("7.21")
    assert row.count() == 0


def test_the_cursor_gives_a_paths_level_through_its_filters(show):
    page = show(SPECS / "hf-receiver.yaml")
    page.locator(".cursor summary").press("Enter")
    page.get_by_label("Tuned to").fill("10")
    cells = page.locator(".cursor tbody tr", has_text="(second image)").locator("td")
    assert cells.all_inner_texts()[2:4] == ["10.91 MHz", "+910 kHz"]
    # 80 dB of roofing filter, less the wanted signal's 3.5 dB there and the interferer's 60 dB.
    assert float(cells.last.inner_text().split()[0]) == pytest.approx(16.5, abs=0.2)


def test_the_cursor_follows_a_boundary_spur(show):
    page = show(write("p.yaml", PLL))
    page.locator(".cursor summary").press("Enter")
    row = page.locator(".cursor tbody tr", has_text="LO+IN+boundary1")
    # The LO is 2 MHz from 2400 MHz, which is a decade beyond the loop bandwidth.
    page.get_by_label("Tuned to").fill("2698")
    cells = row.locator("td").all_inner_texts()
    assert cells[1:4] == ["passes", "2700 MHz", "+2 MHz"]
    assert float(cells[4].split()[0]) == pytest.approx(70, abs=0.11)
    page.get_by_label("Tuned to").fill("2700.1")
    assert row.locator("td").all_inner_texts()[1:] == [
        "near: warn",
        "2700.2 MHz",
        "+100 kHz",
        "50.0 dB down",
    ]
    page.get_by_label("Tuned to").fill("2700")
    assert row.count() == 0


def test_the_cursor_gives_a_bound_for_a_neighbour_that_is_tuned_anywhere(show):
    page = show(write("p.yaml", DUPLEX))
    cursor = page.locator(".cursor").last
    cursor.locator("summary").press("Enter")
    cursor.get_by_label("Tuned to").fill("2210")
    # 30 dBm less 70 dB and the filter's 50 dB is 10 dB above the wanted -100 dBm.
    cells = cursor.locator("tbody tr", has_text="up > first:LO-IN").locator("td")
    assert cells.last.inner_text().startswith("10.0 dB above or weaker")


@pytest.mark.parametrize("name", ["radio-rev-c", "if-sampling"])
def test_charts_fit_a_phone_with_readable_text(show, name):
    page = show(SPECS / f"{name}.yaml", viewport={"width": 360, "height": 700})
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    assert page.locator(".scroll svg").count() == 0
    texts = page.evaluate("""() => [...document.querySelectorAll('svg.chart text, svg.block text')]
        .filter(text => getComputedStyle(text).visibility === 'visible')
        .map(text => text.getBoundingClientRect().toJSON())""")
    assert len(texts) > 100
    assert all(box["left"] >= 0 and box["right"] <= 360 and box["height"] >= 9 for box in texts)


OVERLAPS = """() => [...document.querySelectorAll('svg.chart')].flatMap(svg => {
    const texts = [...svg.querySelectorAll('text')]
        .map(text => [text.textContent, text.getBoundingClientRect()]);
    const meet = (a, b) => a.left < b.right && b.left < a.right
        && a.top < b.bottom && b.top < a.bottom;
    return texts.flatMap(([text, a], i) => texts.slice(0, i).filter(([, b]) => meet(a, b))
        .map(([other]) => [svg.ariaLabel, text, other]));
})"""
CROWDED = {
    "order-15": FAILING.replace("order: 7", "order: 15"),
    "decades": FAILING.replace("200-400", "80-2000")
    .replace("in-lo}", "in-lo, mixer: {beyond_table: 40 dB}}")
    .replace("min_offset: 10 MHz", "rules: [{min_suppression: 60 dB, severity: warning}]"),
    "pll": PLL.replace("[50 dB]", "[50 dB, 55 dB, 58 dB]"),
    "zero-if": ZERO_IF.replace(
        "min_rejection: 5 dB", "min_rejection: 70 dB, severity: warning"
    ).replace("digital_rejection: 80", "digital_rejection: 70"),
}


@pytest.mark.parametrize("name", CROWDED)
def test_rendered_labels_do_not_overlap(show, name):
    page = show(write("p.yaml", CROWDED[name]))
    assert page.locator(".labels text").count() > 10
    assert page.evaluate(OVERLAPS) == []


@pytest.mark.long
@pytest.mark.parametrize("path", sorted(SPECS.glob("*.yaml")), ids=lambda path: path.stem)
def test_no_labels_overlap_in_the_examples(show, path):
    assert show(path).evaluate(OVERLAPS) == []


def test_user_text_stays_text(show):
    text = '</title></style></script></svg>"><i id=made>{{ 7 * 7 }}'
    band = {
        "name": text,
        "description": text,
        "mode": "rx",
        "input": "200-400 MHz",
        "lo": "130 MHz",
    }
    band |= {"mixing": "in-lo", "mixer": text, "filter": text}
    plan = dict.fromkeys(("name", "revision", "author", "date", "description"), text) | {
        "max_order": 5,
        "mixers": {text: {"beyond_table": 50}},
        "filters": {text: {"lowpass": "500 MHz", "rejection": 30}},
        "bands": [band],
        "rules": [{"name": text, "reference": text, "min_offset": "9 MHz", "min_suppression": 90}],
        "waivers": [{"band": text, "product": "2IN-3LO", "reason": text}],
    }
    page = show(write("p.yaml", json.dumps(plan)))
    assert page.inner_text("h1") == text
    assert page.locator("#made").count() == 0
    assert page.locator(".cursor").count() == 1
