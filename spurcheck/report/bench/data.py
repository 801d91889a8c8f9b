"""The JSON of spurs and identify."""

from collections.abc import Sequence
from fractions import Fraction

from spurcheck.explore.identify.measurement import Identification, Sighting
from spurcheck.explore.identify.spectrum import Spectrum
from spurcheck.explore.identify.suspects import Suspect
from spurcheck.explore.track import Track
from spurcheck.geometry.curve import tidy
from spurcheck.plan.bands.band import Band
from spurcheck.readers.spectra.peaks import Level
from spurcheck.report.bench.advice import advice
from spurcheck.report.json_data import Data, number, pair, ports, product_data


def spurs_data(bands: Sequence[tuple[Band, list[Track]]], within_hz: Fraction | None) -> list[Data]:
    entries = []
    for band, spurs in bands:
        for spur in spurs:
            entry = {
                "band": band.name,
                **product_data(spur.product),
                "name": spur.product.name,
                "offset_hz": None
                if spur.product.birdie or spur.teeth
                else [float(x) for x in spur.offset_hz],
                "exists": ports(band.tuning, spur.exists),
            }
            if spur.teeth:
                entry["offset_range_hz"] = pair(spur.over(spur.offset_hz, spur.exists))
            if spur.neighbour_hz:
                entry["neighbour_tuned_hz"] = [pair(spur.neighbour_hz)]
            if within_hz is not None:
                tunings = spur.within(within_hz)
                entry["within"] = tunings and ports(band.tuning, tunings)
                if spur.teeth:
                    entry["within_ranges"] = [ports(band.tuning, x) for x in spur.near(within_hz)]
            entries.append(entry)
    return entries


# The keys of a suspect, which are null for a peak without one.
_NO_SUSPECT = dict.fromkeys(
    (
        *("m", "n", "label", "order", "formula", "steps", "clock", "name", "frequency_hz"),
        *("slope", "suppression_db", "assumed", "predicted_dbm", "predicted_dbc", "rank"),
        *("off_centre_hz", "drift"),
    )
)


def identify_data(found: Identification, every_peak: bool) -> list[Data]:
    """An entry for each suspect of each peak. With `every_peak`, one without any has one too."""
    entries = []
    for sighting in found.sightings:
        peak = {
            "band": found.band.name,
            "seen_hz": float(sighting.peak.seen_hz),
            "tolerance_hz": float(sighting.tolerance_hz),
            "status": sighting.status,
            "in_doubt": sighting.in_doubt,
            **_level("measured", sighting.peak.level),
            **_level("limit", found.limit(sighting)),
            "advice": advice(found.band, sighting),
            "all_paths": sighting.whole,
            "higher_order": sighting.higher and _suspect(found, sighting, sighting.higher),
            "nearest_birdies": [
                {
                    **product_data(product),
                    "tuned_hz": float(tuned_hz),
                    "suppression_db": budget and budget.total_db,
                }
                for product, tuned_hz, budget in sighting.nearest_birdies
            ],
            "trace": found.spectrum and _trace(found.spectrum, sighting),
        }
        if every_peak and sighting.status != "explained":
            entries.append(_NO_SUSPECT | peak)
        entries += [
            _suspect(found, sighting, suspect) | {"rank": rank} | peak
            for rank, suspect in enumerate(sighting.suspects, 1)
        ]
    return entries


def _suspect(found: Identification, sighting: Sighting, suspect: Suspect) -> Data:
    product, budget = suspect.product, suspect.budget
    return {
        **product_data(product),
        "name": product.name,
        "frequency_hz": float(suspect.frequency_hz),
        "off_centre_hz": float(suspect.off_centre_hz),
        "slope": number(suspect.slope),
        "drift": number(suspect.drift),
        "suppression_db": budget and budget.total_db,
        "assumed": budget.assumed if budget else (),
        **_level("predicted", found.predicted(sighting, suspect)),
    }


def _trace(spectrum: Spectrum, sighting: Sighting) -> Data:
    floor = Level(spectrum.floor_at(sighting.peak.seen_hz), spectrum.trace.scale)
    return {**_level("floor", floor), "threshold_db": spectrum.threshold_db}


def _level(name: str, level: Level | None) -> Data:
    return {
        f"{name}_{scale.lower()}": tidy(level.value) if level and level.scale == scale else None
        for scale in ("dBm", "dBc")
    }
