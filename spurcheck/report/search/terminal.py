"""A search on the terminal."""

from spurcheck.basics.units import count, hz
from spurcheck.explore.search.zones import Search
from spurcheck.report import words
from spurcheck.report.page import Page
from spurcheck.report.search import words as search_words

_MOST_ZONES = 8


def search_summary(search: Search, colour: bool) -> str:
    page = Page(colour)
    page.add(f"{words.title(search.plan)}: {search_words.heading(search)}", 0, 2)
    widest = search.widest(_MOST_ZONES)
    for zone in widest:
        span, width = search_words.zone_text(zone), hz(zone.span_hz.width, 5)
        page.gap()
        page.add(f"{span}, {width} wide: try {hz(zone.recommended_hz, 15)}")
        for setting in search_words.settings_text(zone)[:_MOST_ZONES]:
            page.add(setting, 2, 2)
        for side, text in zip(
            ("below", "above"), search_words.bounds_text(search, zone), strict=True
        ):
            page.add(f"{side}: {text}", 2, 2)
    page.gap()
    if rest := len(search.zones) - len(widest):
        page.add(f"... and {count(rest, 'narrower zone')}; -f html or --json has them")
    for line in (*search_words.limit_lines(search), *search_words.caveats(search)):
        page.add(line)
    page.gap()
    page.tagged("PASS:" if search.zones else "FAIL:", search_words.verdict_text(search))
    return str(page)
