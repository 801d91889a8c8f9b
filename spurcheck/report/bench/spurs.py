"""The list of spurs on the terminal."""

from collections import Counter
from collections.abc import Sequence
from fractions import Fraction
from itertools import groupby

from spurcheck.basics.units import count, hz, hz_range
from spurcheck.explore.track import Track
from spurcheck.gate.stage_facts import outline
from spurcheck.geometry.intervals import Interval
from spurcheck.plan.bands.band import Band
from spurcheck.radio.chain import Spur
from spurcheck.report import band_words, words
from spurcheck.report.page import Page
from spurcheck.report.run.terminal import band_heading

_MOST_PATHS = 40


def spur_list(
    bands: Sequence[tuple[Band, list[Track]]], within_hz: Fraction | None, everything: bool
) -> str:
    page = Page(colour=False)
    for band, spurs in bands:
        band_heading(page, band)
        if not _fits_a_table(band):
            _paths(page, band, spurs, within_hz, len(spurs) if everything else _MOST_PATHS)
        else:
            _products(page, band, spurs, within_hz)
    if within_hz and any(_fits_a_table(band) for band, _ in bands):
        page.gap()
        page.add("The ranges in a table follow each line beyond the band's own tuning range.")
    return str(page)


def _fits_a_table(band: Band) -> bool:
    """Whether each path is one product of one mixer, and so a straight line with a short label."""
    return not band.has_stages and outline(band).is_bare


def _products(page: Page, band: Band, spurs: list[Track], within_hz: Fraction | None) -> None:
    rows = [["product", "order", "offset, low end", "high end", _within(band, within_hz)]]
    for spur in spurs:
        offsets = (
            ["", ""] if spur.product.birdie else [words.signed_hz(x, 6) for x in spur.offset_hz]
        )
        tunings = spur.exists if spur.product.birdie else within_hz and spur.within(within_hz)
        name = spur.product.name
        notes = [tunings and hz_range(band.tuning.tuned.over(tunings)), name and f"({name})"]
        note = " ".join(note for note in notes if note)
        rows.append([spur.product.label, str(spur.product.order), *offsets, note])
    page.table(rows, 2)


def _within(band: Band, within_hz: Fraction | None) -> str:
    return f"within {hz(within_hz)} if {band_words.tuned_name(band.tuning)}" if within_hz else ""


def _paths(
    page: Page, band: Band, spurs: list[Track], within_hz: Fraction | None, most: int
) -> None:
    """A label is too long for a column, so each path has lines of its own."""
    near = {spur.product: spur.near(within_hz) if within_hz else [] for spur in spurs}
    turns = _turns(spurs)
    chosen = sorted(spurs, key=lambda spur: (not near[spur.product], turns[spur.product]))
    shown = sorted(chosen[:most], key=lambda spur: spur.product.rank)
    totals = Counter(spur.product.order for spur in spurs)
    for order, group in groupby(shown, lambda spur: spur.product.order):
        listed = list(group)
        part = f"{len(listed):,} of " if len(listed) < totals[order] else ""
        page.gap()
        page.add(f"Order {order}: {part}{count(totals[order], 'path')}", 2)
        for spur in listed:
            page.add(words.product_name(spur.product), 4, 4)
            facts = [f"= {spur.product.formula}", _place(band, spur)]
            if (tunings := near[spur.product]) and not spur.product.birdie:
                facts.append(f"{_within(band, within_hz)} {_tuned(band, tunings)}")
            page.add("; ".join(facts), 6, 2)
    if rest := chosen[most:]:
        close = sum(bool(near[spur.product]) for spur in rest)
        which = f", {close:,} of them within {hz(within_hz)}" if within_hz else ""
        page.gap()
        page.add(
            f"... and {count(len(rest), 'more path')}{which}; --all or --json lists them", 2, 2
        )


def _turns(spurs: list[Track]) -> dict[Spur, tuple[int, int]]:
    """A sort key: few steps first, and then by turns, so that no stage's paths hide another's."""
    taken: Counter[tuple[object, ...]] = Counter()
    turns = {}
    for path in (spur.product for spur in spurs):
        source = (*(step.stage for step in path.steps), path.origin and path.origin.name)
        taken[source] += 1
        turns[path] = len(path.steps) + bool(path.origin), taken[source]
    return turns


def _tuned(band: Band, tunings: Sequence[Interval]) -> str:
    return words.ranges(map(band.tuning.tuned.over, tunings))


def _place(band: Band, spur: Track) -> str:
    where = f"if {band_words.tuned_name(band.tuning)} {_tuned(band, spur.tunings)}"
    if spur.neighbour_hz and spur.product.origin:
        where += f" and {spur.product.origin.name} is tuned {hz_range(spur.neighbour_hz)}"
    if spur.product.birdie:
        return f"heard {where}"
    if spur.teeth:
        low, high = (words.signed_hz(x, 6) for x in spur.over(spur.offset_hz, spur.exists)[:2])
        offset = f"runs to and fro between {low} and {high}"
    else:
        ends = (words.signed_hz(spur.offset_hz.at(u), 6) for u in spur.exists[:2])
        offset = " to ".join(dict.fromkeys(ends))
    return f"offset {offset}" + ("" if spur.exists.width == 1 else f", only {where}")
