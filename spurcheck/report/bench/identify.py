"""Identified spurs on the terminal."""

from spurcheck.basics.units import hz
from spurcheck.explore.identify.measurement import FLOOD, Identification, Sighting
from spurcheck.report.bench import words
from spurcheck.report.bench.advice import advice
from spurcheck.report.page import Page

# Of a flood of paths, so many are shown.
_FEW = 6


def one_peak(found: Identification, colour: bool) -> str:
    page, (sighting,), tuning = Page(colour), found.sightings, found.tuning
    peak, suspects = sighting.peak, sighting.suspects
    page.add(
        f"{words.heading(found)}: {words.verb(found)} at {hz(peak.seen_hz, 12)},"
        f" give or take {hz(sighting.tolerance_hz)}"
        + (f"; measured {words.level_text(peak.level)}" if peak.level else ""),
        hang=2,
    )
    page.gap()
    if found.shown:
        page.add("A real signal at that frequency stays put on the scale as you tune.")
        page.add("The line may also be one of these:" if suspects else "")
    if sighting.on_channel:
        page.add("That is the wanted frequency itself.")
    listed = suspects[: _FEW if len(suspects) > FLOOD or not sighting.whole else FLOOD]
    if not suspects:
        page.add(f"No spur up to order {found.band.order.total} explains it.")
        listed = [sighting.higher] if sighting.higher else sighting.near_misses
        page.add(("A higher order does:" if sighting.higher else "The nearest are:") * bool(listed))
    for i, suspect in enumerate(listed, 1):
        page.add(f"{i}. {words.suspect_text(found, sighting, suspect)}", 0, 3)
    if rest := suspects[len(listed) :]:
        page.add(f"... and {len(rest):,} more; --json has them")
    if not sighting.whole:
        page.add("The chain has very many paths, so only the strongest were looked at.")
    _nearest_birdies(page, found, sighting)
    page.gap()
    if suspects and (peak.level or (found.reference and found.band.has_levels)):
        page.add(words.comparison(found))
    for sentence in advice(found.band, sighting):
        page.add(sentence)
    if len(suspects) > 1 and not tuning.tuned.flat:
        page.add("To tell them apart, retune a little and measure how far the spur moves.")
    return str(page)


def all_peaks(found: Identification, colour: bool) -> str:
    page, sightings = Page(colour), found.sightings
    page.add(f"{words.heading(found)}: {words.tally(found)}", 0, 2)
    for note in words.trace_notes(found):
        page.add(note)
    if not sightings:
        return str(page)
    page.gap()
    rows = [[words.verb(found), "measured", "predicted", "likeliest path"]]
    rows += [words.peak_row(found, sighting) for sighting in sightings]
    used = [i for i in range(4) if any(row[i] for row in rows[1:])]
    page.table([[row[i] for i in used] for row in rows])
    page.gap()
    page.add(words.comparison(found) if len(used) > 2 else "")
    if any(row[2].endswith("*") for row in rows):
        page.add("* rests on missing data, so it may be far off.")
    if any(sighting.suspects[1:] for sighting in sightings if sighting.status == "explained"):
        page.add("One --seen alone, or --json, lists a peak's other paths.")
    for sighting in [sighting for sighting in sightings if sighting.birdie][:1]:
        _nearest_birdies(page, found, sighting)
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


def _nearest_birdies(page: Page, found: Identification, sighting: Sighting) -> None:
    if sighting.nearest_birdies:
        page.gap()
        page.add("The nearest birdies at other tunings:")
    for birdie in sighting.nearest_birdies:
        page.add(f"- {words.birdie_text(found, birdie)}", 0, 2)
