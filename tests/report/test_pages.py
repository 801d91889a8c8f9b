"""What the documents say, and how long they are."""

import re
import shutil
from pathlib import Path

import pytest
from pypdf import PdfReader

from tests.report.radios import DUPLEX, PLL, ZERO_IF
from tests.support import FAILING, PASSING, ROOT, SPECS, cli, flat, write


def pages_of(plan):
    cli("run", plan, "-f", "pdf")
    pdf = PdfReader(f"reports/{Path(plan).stem}.pdf")
    starts = {entry.title: pdf.get_destination_page_number(entry) for entry in pdf.outline}
    return [flat(page.extract_text()) for page in pdf.pages], starts


def text_of(plan):
    cli("run", plan, "-f", "html")
    return words_in(f"reports/{Path(plan).stem}.html")


def words_in(path):
    page = Path(path).read_text(encoding="utf-8")
    return flat(re.sub(r"(?s)<(script|style).*?</\1>|<[^>]*>", " ", page)).replace("&gt;", ">")


def tuner(limit_db):
    """The image of each band is stopped by its filter, and that of b07 least."""
    bands = "".join(
        f"  - {{name: b{i:02}, mode: rx, input: {low} to {low + 500} MHz, output: 21.4 GHz,"
        f" mixing: lo-in, mixer: {{beyond_table: 95 dB}}, filter: {{passband: {low} to {low + 500}"
        f" MHz, rejection: {65 if i == 7 else 80} dB}}}}\n"
        for i, low in enumerate(range(2000, 18000, 500), 1)
    )
    rules = f"rules: [{{min_suppression: {limit_db} dB}}]"
    return write("tuner.yaml", f"name: Tuner\nmax_order: 5\nbands:\n{bands}{rules}\n")


def without_roofing():
    shutil.copytree(SPECS / "parts", "parts")
    text = (SPECS / "hf-receiver.yaml").read_text(encoding="utf-8")
    return write("bare.yaml", text.replace("      - filter: roofing\n", ""))


@pytest.mark.long
@pytest.mark.usefixtures("weasyprint")
def test_a_passing_plain_band_starts_a_page_and_fits_two():
    pages, starts = pages_of(SPECS / "radio.yaml")
    bands = {title: page for title, page in starts.items() if title.startswith("Band ")}
    ends = [*list(bands.values())[1:], starts["Waivers"]]
    assert len(bands) == 4
    for (title, first), end in zip(bands.items(), ends, strict=True):
        assert pages[first].startswith(title)
        assert 1 <= end - first <= 2


@pytest.mark.usefixtures("weasyprint")
@pytest.mark.long
def test_a_band_with_many_rules_still_fits_two_pages():
    rules = [f"{{name: r{i}, keep_out: {3 + i} to {4 + i} GHz}}" for i in range(9)]
    _, starts = pages_of(write("p.yaml", f"{PASSING}rules: [{', '.join(rules)}]\n"))
    assert starts["Assumptions"] - starts["Band uhf"] <= 2


@pytest.mark.long
@pytest.mark.usefixtures("weasyprint")
def test_a_tuner_of_32_bands_is_short():
    pages, starts = pages_of(tuner(60))
    assert len(pages) <= 7
    assert [title for title in starts if title.startswith("Band")] == [
        "Bands b01 to b32",
        "Band b07",
    ]
    assert all(f"b{i:02}" in pages[1] + pages[2] for i in range(1, 33))


def test_a_tuner_that_fails_everywhere_names_every_band_and_charts_the_worst():
    text = text_of(tuner(85))
    assert "Band b07 FAIL" in text
    assert text.count("Worst margin against tuning") == 6
    assert all(f"FAIL b{i:02} RF" in text for i in range(1, 33))


def test_a_chain_is_reported_stage_by_stage_in_its_own_terms():
    text = text_of(without_roofing())
    assert "rejection -0.1 dB, required 60 dB" in text
    assert "first: 44.09 MHz, -43 dBm, wanted -103.1 dBm" in text
    assert "LO 48 to 75 MHz" in text
    assert "21.58925 to 21.59075 MHz first:LO > second:3LO-2IN" in text  # a birdie that passes
    assert not re.search(r"-[\d.]+ dB down|least 0 dB", text)


def test_the_assumptions_and_the_method_follow_the_plan():
    plain, chain = text_of(write("p.yaml", FAILING)), text_of(SPECS / "if-sampling.yaml")
    for phrase in ("One mixer is checked", "No clock is declared", "judged by where they fall"):
        assert (phrase in plain, phrase in chain) == (True, False)
    for phrase in ("no jitter", "In a chain a spur is"):
        assert (phrase in plain, phrase in chain) == (False, True)
    assert "certification" not in plain + chain
    for plan, phrase in (
        (PLL, "runs to and fro"),
        (DUPLEX, "on the air"),
        (ZERO_IF, "is inherent"),
    ):
        assert phrase in text_of(write("p.yaml", plan))
        assert phrase not in plain + chain


def test_a_standard_is_cited_with_its_caveats():
    text = text_of(SPECS / "transverter.yaml")
    for phrase in ("97.307(e)", "no credit for the measurement bandwidth", "no certification"):
        assert phrase in text.partition("Contents")[0]
    assert "Power (dBm)" in text


def test_the_diff_of_a_chain_draws_both_revisions():
    cli("diff", SPECS / "hf-receiver.yaml", without_roofing(), "-f", "html")
    text = words_in("reports/bare-diff.html")
    assert all(phrase in text for phrase in ("Old hf", "New hf", "roofing", "second:LO-IN"))


def test_outputs_do_not_reach_into_the_model():
    files = [*(ROOT / "spurcheck/report").rglob("*.py"), *(ROOT / "templates").glob("*.*")]
    model = re.compile(r"(?<!radio)\.chain\b|\.solver\(|spurcheck\.solve|radio\.stages")
    assert [path.name for path in files if model.search(path.read_text(encoding="utf-8"))] == []
