"""The phrases of identify that the terminal and the report share."""

from fractions import Fraction

from spurcheck.basics.units import count, db, dbm, decibels, down, hz, hz_range, plain
from spurcheck.explore.identify.birdies import Birdie
from spurcheck.explore.identify.measurement import Identification, Sighting
from spurcheck.explore.identify.suspects import Suspect
from spurcheck.readers.spectra.peaks import Level
from spurcheck.report import band_words, words


def heading(found: Identification) -> str:
    return f"{found.band.name}, {band_words.tuned_name(found.tuning)} {hz(found.tuned_hz, 12)}"


def verb(found: Identification) -> str:
    return "shown" if found.shown else "heard" if found.band.tuning.mode == "rx" else "seen"


def level_text(level: Level | None) -> str:
    return f"{decibels(round(level.value, 1))} {level.scale}" if level else ""


def comparison(found: Identification) -> str:
    """What the measured and the predicted levels are."""
    if not found.band.has_levels:
        return "The plan has no mixer table, filter or harmonics here, so it predicts no level."
    receives, known = found.band.tuning.mode == "rx", found.reference
    meaning = (
        "A predicted level is the generator level at which the response is as strong as the wanted"
        " signal. For a birdie, it is the level of an equally strong wanted signal."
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
        f"{meaning} Measured levels are in dBm and predicted ones in dBc, so compare only the"
        f" differences between peaks; add the wanted signal to the peaks{power}."
    )


def suspect_text(found: Identification, sighting: Sighting, suspect: Suspect) -> str:
    product, budget, slope = suspect.product, suspect.budget, suspect.slope
    text = f"{words.product_name(product)}, order {product.order}"
    if not found.shown:
        text += f", at {hz(suspect.frequency_hz, 10)}"
    elif not product.birdie:
        text += f", from a signal at {hz(suspect.frequency_hz, 10)}"
    if product.birdie and abs(suspect.off_centre_hz) > sighting.tolerance_hz:
        text += f", {hz(abs(suspect.off_centre_hz), 4)} from the middle of the channel"
    if budget:
        text += f", {down(budget.total_db)}"
        if found.reference or sighting.peak.level:
            text += f", predicted {level_text(found.predicted(sighting, suspect))}"
        text += f" ({words.assumed_text(budget)})" if budget.assumed else ""
    if found.shown:
        return (
            text
            + "; it needs no antenna" * product.birdie
            + _moving(suspect.drift, " on the scale")
        )
    if product.birdie:
        tuned = ", at every tuning" if suspect.lasts else ", and disappears when you tune away"
        return f"{text}; it is there with no antenna" + tuned * bool(slope)
    return text + _moving(slope)


def birdie_text(found: Identification, birdie: Birdie) -> str:
    product, tuned_hz, budget = birdie
    way = "above" if tuned_hz > found.tuned_hz else "below"
    text = (
        f"{product.label}, which is {product.formula}, at {hz(tuned_hz, 10)},"
        f" {hz(abs(tuned_hz - found.tuned_hz), 4)} {way}"
    )
    return text + (f"; {down(budget.total_db)}" if budget else "")


def tally(found: Identification) -> str:
    doubts = sum(sighting.in_doubt for sighting in found.sightings)
    strays = sum(sighting.status == "unexplained" for sighting in found.sightings)
    if not found.sightings:
        return "no peak stands above the noise"
    text = f"{count(len(found.sightings), 'peak')}, {strays or 'none'} unexplained"
    return text + (f", {doubts} in doubt" if doubts else "")


def peak_row(found: Identification, sighting: Sighting) -> list[str]:
    """Its frequency, its measured and predicted levels, and its likeliest path."""
    seen = [hz(sighting.peak.seen_hz, 7), level_text(sighting.peak.level)]
    if sighting.status == "wanted":
        return [*seen, "", "the wanted signal"]
    if not (first := sighting.likeliest):
        return [*seen, "", "none"]
    level = level_text(found.predicted(sighting, first)) + "*" * words.is_assumed(first.budget)
    name, others = words.product_name(first.product), sighting.suspects[1:]
    if not sighting.suspects:
        return [*seen, level, f"above max_order: {name}"]
    more = (
        f", or {'at least ' * (not sighting.whole)}{count(len(others), 'other')}" if others else ""
    )
    return [*seen, level, "in doubt: " * sighting.in_doubt + name + more]


def trace_notes(found: Identification) -> list[str]:
    """How the peaks were taken from a whole trace."""
    if not found.spectrum:
        return []
    trace, floor, threshold_db, _ = found.spectrum
    ends = sorted({round(pick(level for _, _, level in floor), 1) for pick in (min, max)})
    held = f", each the highest of {trace.sweeps:,} sweeps" if trace.sweeps > 1 else ""
    notes = [
        f"The trace has {len(trace.levels):,} points from"
        f" {hz_range((trace.frequencies_hz[0], trace.frequencies_hz[-1]))}{held}. Its noise"
        f" floor is {' to '.join(map(decibels, ends))} {trace.scale}, and a peak stands at least"
        f" {db(threshold_db)} above it; --floor and --threshold set these."
    ]
    if trace.assumed:
        flags = " or ".join("--unit" if x == "Hz" else "--level-unit" for x in trace.assumed)
        units = " and ".join(trace.assumed)
        notes.append(
            f"The file leaves out a unit, so it is read in {units}; {flags} gives another."
        )
    if found.band.tuning.mode == "rx":
        notes.append("The peaks are taken as signals at the antenna. For an IF, add --at-output.")
    elif not any(sighting.on_channel for sighting in found.sightings):
        notes.append(
            "No peak is at the wanted frequency. If the trace holds the carrier, check --tuned."
        )
    return notes


def _moving(slope: Fraction | None, where: str = "") -> str:
    if slope is None:
        return ""
    if not slope:
        return f"; it stays put{where} as you tune"
    way = "up" if slope > 0 else "down"
    return f"; it moves {way} {plain(abs(float(slope)), 4)} kHz{where} for each kHz tuned up"
