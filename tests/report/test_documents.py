"""The HTML and the PDF as files."""

import hashlib
import shutil
from pathlib import Path

import pytest
from pypdf import PdfReader

from spurcheck.report.pdf import template_file
from tests.support import FAILING, PASSING, SPECS, cli, flat, write

LOGO = '<svg xmlns="http://www.w3.org/2000/svg" width="90" height="20"><text y="15">{}</text></svg>'


def test_the_same_inputs_give_the_same_bytes():
    shutil.copytree(SPECS, "elsewhere")
    for folder, plans, seed in (("a", SPECS, "1"), ("b", Path("elsewhere"), "2")):
        env = {"SOURCE_DATE_EPOCH": "86400", "PYTHONHASHSEED": seed}
        cli("run", plans / "radio-rev-c.yaml", "-o", folder, env=env)
    for name in ("radio-rev-c.html", "radio-rev-c.json"):
        assert Path("a", name).read_bytes() == Path("b", name).read_bytes()
    page = Path("a/radio-rev-c.html").read_text(encoding="utf-8")
    assert "1970-01-02" in page
    assert hashlib.sha256((SPECS / "parts/ring-mixer.csv").read_bytes()).hexdigest() in page


def whole_pdf(plan, title, paper, width):
    """Page one's text and the outline, after checking what every page holds."""
    assert cli("run", plan, "-f", "pdf", "--paper", paper).returncode == 0
    pdf = PdfReader("reports/radio.pdf")
    texts = [flat(page.extract_text()) for page in pdf.pages]
    for number, (page, text) in enumerate(zip(pdf.pages, texts, strict=True), 1):
        assert round(page.mediabox.width) == width
        assert f"page {number} of {len(texts)}" in text
        assert title in text
        assert "PASS" in text
        assert not page.images
    assert [i for i, text in enumerate(texts) if "Sign-off" in text] == [0]
    assert pdf.pages[0]["/Annots"]
    return texts[0], [entry.title for entry in pdf.outline]


@pytest.mark.usefixtures("weasyprint")
def test_the_pdf_of_one_band():
    first, outline = whole_pdf(write("radio.yaml", PASSING), "Radio", "letter", 612)
    assert "Compliance matrix" in first
    assert "Band uhf" in outline


@pytest.mark.long
@pytest.mark.usefixtures("weasyprint")
@pytest.mark.parametrize(("paper", "width"), [("A4", 595), ("letter", 612)])
def test_the_pdf_of_the_example(paper, width):
    first, outline = whole_pdf(SPECS / "radio.yaml", "Survey radio, revision B", paper, width)
    assert all(word in first for word in ("Compliance matrix", "SYS-142", "Open waivers"))
    assert "Band uhf-tx" in outline


@pytest.mark.usefixtures("weasyprint")
def test_diff_and_search_documents():
    cli("diff", SPECS / "radio.yaml", SPECS / "radio-rev-c.yaml", "-f", "pdf,md")
    cli("search", SPECS / "tutorial.yaml", "--from", "10M", "--to", "100M", "-f", "pdf")
    for name, words in (
        ("radio-rev-c-diff", "old 3IN"),
        ("tutorial-search", "83.5 to 100 MHz"),
    ):
        assert words in flat(
            " ".join(p.extract_text() for p in PdfReader(f"reports/{name}.pdf").pages)
        )
    assert (
        "| new | s-band-tx | in-band | 2LO-3IN |" in Path("reports/radio-rev-c-diff.md").read_text()
    )


@pytest.mark.usefixtures("weasyprint")
def test_the_pdf_reads_template_files_and_no_others():
    outside = Path(write("outside.svg", LOGO.format("SECRET"))).absolute().as_uri()
    write("mine/logo.svg", LOGO.format("ACME"))
    write("mine/inline.svg", LOGO.format("INLINE"))
    write("mine/sheet.css", "body::before { content: 'STYLED' }")
    sources = ("logo.svg", "../outside.svg", outside, "{{ asset('inline.svg') }}")
    images = "".join(f'<img src="{source}">' for source in sources)
    write("mine/logo.html", f'{images}<link rel="stylesheet" href="sheet.css">')
    cli("run", write("p.yaml", PASSING), "-f", "pdf", "--templates", "mine")
    text = PdfReader("reports/p.pdf").pages[0].extract_text()
    assert all(word in text for word in ("ACME", "INLINE", "STYLED"))
    assert "SECRET" not in text


@pytest.mark.usefixtures("weasyprint")
def test_the_pdf_attaches_no_file_from_outside():
    paths = "a#/../../outside.txt#", "a%23/../../outside.txt", "link.txt", "a%23/inside.txt"
    write("outside.txt", "SECRET")
    write("mine/a#/inside.txt", "ACME")
    write("mine/a", "ACME")
    Path("mine/link.txt").symlink_to("../outside.txt")
    base = Path("mine").absolute().as_uri()
    links = (f'<a rel="attachment" href="{base}/{p}">file</a>' for p in paths)
    write("mine/logo.html", "".join(links))
    cli("run", write("p.yaml", PASSING), "-f", "pdf", "--templates", "mine")
    notes = (note.get_object() for note in PdfReader("reports/p.pdf").pages[0]["/Annots"])
    assert {note["/FS"]["/EF"]["/F"].get_data() for note in notes if "/FS" in note} == {b"ACME"}


@pytest.mark.parametrize("start", ["https://example.invalid", "file://example.invalid"])
def test_no_network_address_is_a_template_file(start):
    path = Path(write("a.png", "")).resolve()
    assert template_file(path.as_uri(), [path.parent]) == path
    with pytest.raises(ValueError, match="only template files"):
        template_file(path.as_uri().replace("file://", start), [path.parent])


def test_one_template_can_be_replaced():
    write("mine/logo.svg", LOGO.format("ACME"))
    write("mine/logo.html", '<img class="logo" src="{{ asset("logo.svg") }}">')
    cli("run", write("p.yaml", FAILING), "--templates", "mine")
    page = Path("reports/p.html").read_text(encoding="utf-8")
    assert 'src="data:image/svg+xml;base64,' in page
    assert "Compliance matrix" in page


@pytest.mark.parametrize(
    "fault",
    [
        "{% if %}",
        "{{ nothing }}",
        "{{ asset('../p.yaml') }}",
        "{{ asset.__func__.__globals__.x }}",
        "{{ 1 / 0 }}",
    ],
)
def test_a_faulty_template_is_bad_input(fault):
    write("mine/cover.html", f"<p>\n{fault}")
    done = cli("run", write("p.yaml", PASSING), "--templates", "mine")
    assert (done.returncode, "cover.html:2:1: template error" in done.stderr) == (2, True), (
        done.stderr
    )
