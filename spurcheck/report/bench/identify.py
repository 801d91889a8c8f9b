"""Identified spurs on the terminal."""

from spurcheck.basics.units import count, dbm, decibels, down, hz, plain
from spurcheck.explore.identify.measurement import Identification, Sighting
from spurcheck.explore.identify.suspects import Suspect
from spurcheck.readers.spectra.peaks import Level
from spurcheck.report import band_words, words
from spurcheck.report.bench.advice import advice
from spurcheck.report.page import Page

_MOST = 15


def one_peak(found: Identification, colour: bool) -> str:
    page, (sighting,), tuning = Page(colour), found.sightings, found.tuning
    peak, suspects = sighting.peak, sighting.suspects
    page.add(
        f"{_heading(found)}: {_verb(found)} at {hz(peak.seen_hz, 12)},"
        f" give or take {hz(sighting.tolerance_hz)}"
        + (f"; measured {_level(peak.level)}" if peak.level else ""),
        hang=2,
    )
    page.gap()
    if sighting.on_channel:
        page.add("That is the wanted frequency itself.")
    if not suspects:
        page.add(f"No spur up to order {found.band.order.total} explains it.")
        page.add("The nearest are:" if sighting.near_misses else "")
    for i, suspect in enumerate((suspects or sighting.near_misses)[:_MOST], 1):
        page.add(f"{i}. {_suspect_text(found, sighting, suspect)}", 0, 3)
    if suspects[_MOST:]:
        page.add(f"... and {len(suspects) - _MOST:,} more; --json has them")
    page.gap()
    if suspects and (peak.level or (found.reference and found.band.has_levels)):
        page.add(_comparison(found))
    for sentence in advice(found.band, sighting):
        page.add(sentence)
    if len(suspects) > 1 and not tuning.tuned.flat:
        page.add("To tell them apart, retune a little and measure how far the spur moves.")
    return str(page)


def all_peaks(found: Identification, colour: bool) -> str:
    page, sightings = Page(colour), found.sightings
    doubts = sum(sighting.in_doubt for sighting in sightings)
    strays = sum(sighting.status == "unexplained" for sighting in sightings)
    page.add(
        f"{_heading(found)}: {count(len(sightings), 'peak')}, {strays or 'none'} unexplained"
        + (f", {doubts} in doubt" if doubts else ""),
        0,
        2,
    )
    page.gap()
    rows = [[_verb(found), "measured", "predicted", "likeliest path"]]
    rows += [_row(found, sighting) for sighting in sightings]
    used = [i for i in range(4) if any(row[i] for row in rows[1:])]
    page.table([[row[i] for i in used] for row in rows])
    page.gap()
    page.add(_comparison(found) if len(used) > 2 else "")
    if any(row[2].endswith("*") for row in rows):
        page.add("* rests on missing data, so it may be far off.")
    if any(sighting.suspects[1:] for sighting in sightings if sighting.status == "explained"):
        page.add("One --seen alone, or --json, lists a peak's other paths.")
    for title, stray in (
        (f"Nothing up to order {found.band.order.total} explains:", True),
        ("In doubt:", False),
    ):
        if listed := [s for s in sightings if s.lacks and (s.status == "unexplained") == stray]:
            page.gap()
            page.add(title)
        for sighting in listed:
            said = " ".join(advice(found.band, sighting))
            where = f"{hz(sighting.peak.seen_hz, 10)}, give or take {hz(sighting.tolerance_hz, 3)}"
            page.add(f"- {where}. {said}", 0, 2)
    return str(page)


def _heading(found: Identification) -> str:
    return f"{found.band.name}, {band_words.tuned_name(found.tuning)} {hz(found.tuned_hz, 12)}"


def _verb(found: Identification) -> str:
    return "heard" if found.band.tuning.mode == "rx" else "seen"


def _level(level: Level | None) -> str:
    return f"{decibels(round(level.value, 1))} {level.scale}" if level else ""


def _row(found: Identification, sighting: Sighting) -> list[str]:
    seen = [hz(sighting.peak.seen_hz, 7), _level(sighting.peak.level)]
    if sighting.status != "explained":
        return [*seen, "", "the wanted signal" if sighting.status == "wanted" else "none"]
    first, *others = sighting.suspects
    level = _level(found.predicted(sighting, first)) + "*" * words.is_assumed(first.budget)
    more = f", or {count(len(others), 'other')}" if others else ""
    return [
        *seen,
        level,
        "in doubt: " * sighting.in_doubt + words.product_name(first.product) + more,
    ]


def _comparison(found: Identification) -> str:
    """What the measured and the predicted levels are."""
    if not found.band.has_levels:
        return "The plan has no mixer table, filter or harmonics here, so it predicts no level."
    receives, known = found.band.tuning.mode == "rx", found.reference
    meaning = (
        "A predicted level is the generator's at which the response is as strong as the wanted"
        " signal; a birdie's is that of a wanted signal as strong."
        if receives
        else "Predicted levels count from the carrier."
    )
    if known:
        source = "as measured" if known.source == "peak" else f"the band's {known.source}"
        subject = "The wanted signal" if receives else "That"
        return f"{meaning} {subject} is {dbm(known.power_dbm)}, {source}."
    if all(s.peak.level is None or s.peak.level.scale == "dBc" for s in found.sightings):
        return meaning
    power = f", or give the band {'input_power' if receives else 'output_power'}"
    power *= found.tuning.mode == found.band.tuning.mode
    return (
        f"{meaning} Measured levels are in dBm and predicted ones in dBc, so only their differences"
        f" compare; add the wanted signal to the peaks{power}."
    )


def _suspect_text(found: Identification, sighting: Sighting, suspect: Suspect) -> str:
    product, budget, slope = suspect.product, suspect.budget, suspect.slope
    text = (
        f"{words.product_name(product)}, order {product.order}, at {hz(suspect.frequency_hz, 10)}"
    )
    if budget:
        text += f", {down(budget.total_db)}"
        if found.reference or sighting.peak.level:
            text += f", predicted {_level(found.predicted(sighting, suspect))}"
        text += f" ({words.assumed_text(budget)})" if budget.assumed else ""
    if product.birdie:
        tuned = ", at every tuning" if suspect.lasts else ", and goes as you tune away"
        return f"{text}; it is there with no antenna" + tuned * bool(slope)
    if slope is None:
        return text
    if not slope:
        return f"{text}; it stays put as you tune"
    way = "up" if slope > 0 else "down"
    return f"{text}; it moves {way} {plain(abs(float(slope)), 4)} kHz for each kHz tuned up"
