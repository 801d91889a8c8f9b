"""Terminal text for diff, search, spurs and identify."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import TypeVar

from spurcheck.check.diff import Diff
from spurcheck.check.identify import Identification, Suspect
from spurcheck.check.search import Search
from spurcheck.check.survey import Spur
from spurcheck.plan.resolved import Band
from spurcheck.plan.units import count, db, hz, hz_range, plain
from spurcheck.report import diff_words, search_words, words
from spurcheck.report.page import Page
from spurcheck.report.terminal import band_heading

Item = TypeVar("Item")

_MOST = 15
_MOST_ZONES = 8


def diff_summary(diff: Diff, colour: bool) -> str:
    page = Page(colour)
    for side, snapshot in (("old", diff.old), ("new", diff.new)):
        page.add(f"{side}: {words.title(snapshot.plan)} ({snapshot.plan.path})", 0, 5)

    def section(heading: str, items: Sequence[Item], show: Callable[[Item], None]) -> None:
        if items:
            page.gap()
            page.add(heading)
        for item in items[:_MOST]:
            show(item)
        if items[_MOST:]:
            page.add(f"... and {len(items) - _MOST:,} more; -f html or --json has them", 2)

    plain_changes = [change for change in diff.changes if not change.loosens]
    for heading, changes in (("Changes", plain_changes), ("The gate was loosened", diff.loosened)):
        section(heading, changes, lambda c: page.add(diff_words.change_text(c), 2, 2))
    if not diff.changes:
        page.gap()
        page.add("The plans are the same in all that is checked.")
    section(
        "Margins",
        [check for check in diff.checks if check.moved],
        lambda c: page.add(diff_words.check_text(c), 2, 2),
    )
    section(
        "Findings",
        diff.findings,
        lambda shift: page.tagged(shift.change, diff_words.shift_text(shift), 2, len("excused")),
    )
    if any(shift.change == "excused" for shift in diff.findings):
        page.add(diff_words.excused_text(), 2)
    page.gap()
    page.tagged(f"{diff_words.verdict(diff).upper()}:", diff_words.verdict_text(diff))
    return str(page)


def search_summary(search: Search, colour: bool) -> str:
    page = Page(colour)
    page.add(f"{words.title(search.plan)}: {search_words.heading(search)}", 0, 2)
    widest = search.widest(_MOST_ZONES)
    for zone in widest:
        span, width = search_words.zone_text(zone), hz(zone.span_hz.width, 5)
        page.gap()
        page.add(f"{span}, {width} wide: try {hz(zone.recommended_hz, 15)}")
        for band in zone.bands[:_MOST_ZONES]:
            page.add(search_words.setting_text(search, band), 2, 2)
        for side, text in zip(
            ("below", "above"), search_words.bounds_text(search, zone), strict=True
        ):
            page.add(f"{side}: {text}", 2, 2)
    page.gap()
    if rest := len(search.zones) - len(widest):
        page.add(f"... and {count(rest, 'narrower zone')}; -f html or --json has them")
    for best in search.best:
        page.add(search_words.best_text(search, best))
    for caveat in search_words.caveats(search):
        page.add(caveat)
    page.gap()
    page.tagged("PASS:" if search.zones else "FAIL:", search_words.verdict_text(search))
    return str(page)


def spur_list(bands: Sequence[tuple[Band, list[Spur]]], within_hz: Fraction | None) -> str:
    page = Page(colour=False)
    for band, spurs in bands:
        band_heading(page, band)
        within = f"within {hz(within_hz)} if {words.tuned_name(band.sweep)}" if within_hz else ""
        rows = [["product", "order", "offset, low end", "high end", within]]
        for spur in spurs:
            offsets = ["", ""] if spur.birdie else [words.signed_hz(x, 6) for x in spur.offset_hz]
            tunings = spur.exists if spur.birdie else within_hz and spur.within(within_hz)
            name = band.sweep.name_of(spur.product)
            notes = [tunings and hz_range(band.sweep.tuned.over(tunings)), name and f"({name})"]
            note = " ".join(note for note in notes if note)
            rows.append([spur.product.label, str(spur.product.order), *offsets, note])
        page.table(rows, 2)
    if within_hz:
        page.gap()
        page.add("The ranges follow each line beyond the band's own tuning range.")
    return str(page)


def identification(found: Identification, colour: bool) -> str:
    page = Page(colour)
    sweep = found.band.sweep
    verb = "heard" if sweep.mode == "rx" else "seen"
    page.add(
        f"{found.band.name}, {words.tuned_name(sweep)} {hz(found.tuned_hz, 12)}:"
        f" {verb} at {hz(found.seen_hz, 12)}, give or take {hz(found.tolerance_hz)}",
        hang=2,
    )
    page.gap()
    if abs(found.seen_hz - found.tuned_hz) <= found.tolerance_hz and sweep.tuned == sweep.rf:
        page.add("That is the wanted frequency itself.")
    if not found.suspects:
        page.add(f"No spur up to order {found.band.order.total} explains it.")
        page.add("The nearest are below; a higher max_order or --tolerance may find more.")
    for i, suspect in enumerate((found.suspects or found.near_misses)[:_MOST], 1):
        page.add(f"{i}. {_suspect_text(found, suspect)}", 0, 3)
    if found.suspects[_MOST:]:
        page.add(f"... and {len(found.suspects) - _MOST:,} more; --json has them")
    if len(found.suspects) > 1 and not sweep.tuned.flat:
        page.gap()
        page.add("To tell them apart, retune a little and measure how far the spur moves.")
    return str(page)


def _suspect_text(found: Identification, suspect: Suspect) -> str:
    product, budget, slope = suspect.product, suspect.budget, suspect.slope
    name = words.product_name(found.band.sweep, product)
    text = f"{name}, order {product.order}, at {hz(suspect.frequency_hz, 10)}"
    if budget:
        text += f", {db(budget.total_db)} down"
        text += f" ({words.assumed_text(budget)})" if budget.assumed else ""
    if slope is None:
        return text
    if found.band.sweep.name_of(product) == "birdie":
        return f"{text}; it is there with no antenna, and goes as you tune away"
    if not slope:
        return f"{text}; it stays put as you tune"
    way = "up" if slope > 0 else "down"
    return f"{text}; it moves {way} {plain(abs(float(slope)), 4)} kHz for each kHz tuned up"
