"""Every output of a run says what its verdict does not cover."""

import io

import pytest
from pypdf import PdfReader

from spurcheck.gate.result import Unchecked
from spurcheck.report.formats import Renderer
from spurcheck.report.run.data import run_data
from spurcheck.report.run.formats import RUN
from spurcheck.report.run.terminal import run_summary
from tests.support import BAND, PASSING, SPECS, TODAY, flat, result_of

TONES = Unchecked("two-tones", "two tones", "Products of two tones.")
IMAGE = Unchecked("other-band", "other bands", "Band tx sends on the image, at 340 MHz.", True)


def order(highest):
    return Unchecked("order", f"orders above {highest}", f"Spurs above order {highest}.")


def scoped(*entries):
    """A band b0, b1, ... for each list of entries."""
    bands = "".join(f"  - {BAND.replace('uhf', f'b{i}')}\n" for i in range(len(entries)))
    result = result_of(PASSING.replace(f"  - {BAND}\n", bands))
    pairs = zip(result.bands, entries, strict=True)
    return result._replace(bands=tuple(x._replace(not_checked=tuple(own)) for x, own in pairs))


def crowded(bands):
    """Far more than page one can hold: each band has its own topics and pressing cases."""
    words = "the carrier of the band that transmits beside it falls on its second image"
    return scoped(
        *(
            [
                *(Unchecked(f"c{k}", f"matter {k} of many {i}", f"Case {k}.") for k in range(12)),
                Unchecked("near", "neighbours", f"At {500 + i} MHz {words}, {words}.", True),
            ]
            for i in range(bands)
        )
    )


def rendered(result, name, paper="A4"):
    return Renderer(TODAY, None, paper, lambda _: None).render(RUN, result, name)


def page_one(result, paper="A4"):
    return flat(PdfReader(io.BytesIO(rendered(result, "pdf", paper))).pages[0].extract_text())


def under_verdict(result):
    return flat(run_summary(result, False).split("\n\n")[-1].partition("\n")[2])


def test_json_has_the_code_and_text_of_each_band():
    bands = run_data(scoped([TONES, IMAGE], []))["bands"]
    assert [band["not_checked"] for band in bands] == [
        [{"code": "two-tones", "text": TONES.text}, {"code": "other-band", "text": IMAGE.text}],
        [],
    ]


def test_the_terminal_merges_topics_and_tells_like_ones_apart():
    result = scoped([order(5), TONES], [order(7), TONES], [order(5), TONES])
    assert under_verdict(result) == (
        "Not checked: orders above 5 (b0, b2); orders above 7 (b1); two tones."
    )
    assert under_verdict(scoped([])) == ""


def test_a_pressing_case_comes_first_with_its_band_and_frequency():
    assert under_verdict(scoped([TONES], [TONES, IMAGE])) == (
        "Not checked: For band b1: Band tx sends on the image, at 340 MHz. Also two tones."
    )


def test_a_crowded_line_keeps_every_kind_and_counts_the_rest():
    """Of 30 pressing cases 2 are given, and of 12 · 30 + 1 topics, 14."""
    line = under_verdict(crowded(30))
    assert all(f"matter {k} of many 0 (b0)" in line for k in range(12))
    assert "The report has 28 more like these. Also neighbours; " in line
    assert line.endswith("; and 347 more.")


def test_markdown_and_html_give_the_sentences_as_text():
    odd = Unchecked("standard", "<i>parts</i>", "A | <b>clause</b>.", True)
    result = scoped([TONES], [TONES, odd])
    assert (
        "| b1 | A &#124; &lt;b&gt;clause&lt;/b&gt;. |\n| all | Products of two tones. |"
        in rendered(result, "md").decode()
    )
    page = rendered(result, "html").decode()
    first = page[page.index('id="scope"') : page.index('id="sign-off"')]
    assert "For band b1: A | &lt;b&gt;clause&lt;/b&gt;." in first
    assert "two tones" in first
    assert page.count(TONES.text) == 1
    assert "<b>clause" not in page


@pytest.mark.usefixtures("weasyprint")
@pytest.mark.long
def test_page_one_of_many_bands_holds_the_scope_the_signatures_and_the_margins():
    text = page_one(crowded(60), "letter")
    for phrase in (
        "At 500 MHz",
        "57 more like these",
        "matter 11",
        "Approved",
        "Compliance matrix",
    ):
        assert phrase in text


@pytest.mark.long
@pytest.mark.usefixtures("weasyprint")
@pytest.mark.parametrize("path", sorted(SPECS.glob("*.yaml")), ids=lambda path: path.stem)
def test_page_one_of_each_example_holds_its_scope(path):
    parts = {f"parts/{part.name}": part.read_bytes() for part in (SPECS / "parts").iterdir()}
    result = result_of(path.read_bytes(), parts)
    text = page_one(result)
    topics = {x.topic for band in result.bands for x in band.not_checked if not x.pressing}
    assert topics
    assert all(phrase in text for phrase in (*topics, "Signature", "Compliance matrix"))
