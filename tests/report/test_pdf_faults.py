"""A user's styles at which WeasyPrint stops."""

from pathlib import Path

import pytest

from tests.support import PASSING, cli, write

pytestmark = pytest.mark.usefixtures("weasyprint")


def run_with_profile(descriptors):
    from PIL import ImageCms  # it comes with WeasyPrint

    styles = f"h1 {{ color: color(--p 1 0 0) }}\n@color-profile --p {{ {descriptors} }}"
    write("mine/custom.css", styles)
    for name in ("mine/in.icc", "out.icc"):
        Path(name).write_bytes(ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes())
    return cli("run", write("p.yaml", PASSING), "-f", "pdf,json", "--templates", "mine")


def test_a_colour_profile_among_the_templates_is_used():
    assert run_with_profile("src: url(in.icc); components: r, g, b").returncode == 0
    assert Path("reports/p.pdf").read_bytes().startswith(b"%PDF")


@pytest.mark.parametrize(
    "descriptors",
    [
        "src: url(none.icc); components: r, g, b",
        "src: url(../out.icc); components: r, g, b",
        "src: url(in.icc)",
    ],
)
def test_a_faulty_colour_profile_is_bad_input(descriptors):
    done = run_with_profile(descriptors)
    assert done.returncode == 2
    assert "custom.css:2:1: " in done.stderr
    assert "a @color-profile needs" in " ".join(done.stderr.split())
    assert Path("reports/p.json").exists()
