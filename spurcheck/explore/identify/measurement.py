"""The peaks of one measurement, each with what explains it."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Literal, NamedTuple

from spurcheck.basics.errors import PlanError
from spurcheck.basics.units import hz
from spurcheck.explore.identify import levels
from spurcheck.explore.identify.clues import Clue, for_birdie, for_peak
from spurcheck.explore.identify.suspects import Bench, Suspect
from spurcheck.plan.bands.band import Band
from spurcheck.radio.tuning import Tuning
from spurcheck.readers.spectra.peaks import Level, Peak

Status = Literal["explained", "wanted", "unexplained"]


class Sighting(NamedTuple):
    """A peak with its suspects, likeliest first, or without any, with its `near_misses`.

    `on_channel` says that it is at the wanted frequency. In a receiver it is then a `birdie`,
    unless it gives the wanted signal's level for the other peaks. With `in_doubt`, each suspect is
    too weak, or needs a signal that a birdie does not have.
    """

    peak: Peak
    tolerance_hz: Fraction
    suspects: Sequence[Suspect]
    on_channel: bool
    birdie: bool
    in_doubt: bool = False
    near_misses: Sequence[Suspect] = ()
    clues: Sequence[Clue] = ()

    @property
    def status(self) -> Status:
        if self.on_channel and not self.birdie:
            return "wanted"
        return "explained" if self.suspects else "unexplained"

    @property
    def lacks(self) -> bool:
        """Whether the plan seems to lack something."""
        return self.in_doubt or self.status == "unexplained"


class Identification(NamedTuple):
    """`band` is as the bench sees it, and `tuning` as the plan has it."""

    band: Band
    tuning: Tuning
    tuned_hz: Fraction
    sightings: Sequence[Sighting]
    reference: levels.Reference | None

    def predicted(self, sighting: Sighting, suspect: Suspect) -> Level | None:
        """On the scale of the measured level, where it can be."""
        scale = sighting.peak.level.scale if sighting.peak.level else "dBm"
        budget = suspect.budget
        return budget and levels.predicted(self.band.chain, budget, self.reference, scale)


def identify(
    band: Band,
    tuned_hz: Fraction,
    peaks: Sequence[Peak],
    tolerance_hz: Fraction | None = None,
    at_output: bool = False,
) -> Identification:
    bench = Bench(band, tuned_hz, at_output)
    peaks = peaks if bench.chain.receives else _below_carrier(peaks)
    found = [_sighting(bench, peak, tolerance_hz, len(peaks) == 1) for peak in peaks]
    wanted = [each.peak.level for each in found if each.status == "wanted" and each.peak.level]
    reference = levels.reference(band if bench.band is band else None, wanted)
    found = [_weighed(bench, _without_full_scale(each, wanted), reference) for each in found]
    strays = [each.peak.seen_hz for each in found if each.lacks]
    sightings = [_with_clues(bench, each, strays) for each in found]
    return Identification(bench.band, band.tuning, tuned_hz, sightings, reference)


def _without_full_scale(sighting: Sighting, wanted: Sequence[Level]) -> Sighting:
    if not (level := sighting.peak.level) or level.scale != "dBFS":
        return sighting
    if not (tones := [each.value for each in wanted if each.scale == "dBFS"]):
        message = "levels in dBFS need the wanted signal among the peaks; or give them in dBc"
        raise PlanError.at("--peaks or --seen", message)
    return sighting._replace(
        peak=sighting.peak._replace(level=Level(level.value - max(tones), "dBc"))
    )


def _weighed(bench: Bench, sighting: Sighting, reference: levels.Reference | None) -> Sighting:
    if sighting.status != "explained":
        return sighting
    level = sighting.peak.level

    def doubts(suspect: Suspect) -> tuple[bool, bool]:
        faint = suspect.budget and levels.is_faint(bench.chain, suspect.budget, reference, level)
        return sighting.birdie and not suspect.product.internal, bool(faint)

    suspects = sighting.suspects
    if level or bench.band.has_stages:  # else the order is that of the suppression alone
        suspects = sorted(suspects, key=doubts)
    return sighting._replace(suspects=suspects, in_doubt=all(any(doubts(s)) for s in suspects))


def _below_carrier(peaks: Sequence[Peak]) -> Sequence[Peak]:
    """As in a plan, 60 dBc means -60 dBc, unless other levels show that the signs are meant."""
    relative = {p: p.level.value for p in peaks if p.level and p.level.scale == "dBc"}
    if min(relative.values(), default=0) < 0:
        return peaks
    return [p._replace(level=Level(0 - relative[p], "dBc")) if p in relative else p for p in peaks]


def _sighting(bench: Bench, peak: Peak, tolerance_hz: Fraction | None, alone: bool) -> Sighting:
    if tolerance_hz is None:
        tolerance_hz = max(peak.seen_hz / 10_000, Fraction(1000), peak.resolution_hz)
    top_hz = None if bench.chain.receives else bench.chain.stages[-1].tops_hz()[1]
    if top_hz and bench.chain.stages[-1].kind == "adc" and peak.seen_hz - tolerance_hz > top_hz:
        message = f"the ADC's spectrum ends at {hz(top_hz)}, and {hz(peak.seen_hz)} is beyond it"
        raise PlanError.at("--at-output", f"{message}; give the peaks in the first Nyquist zone")
    suspects = bench.suspects(peak.seen_hz, tolerance_hz, bench.band.order)
    reach_hz = tolerance_hz + bench.chain.tuning.bandwidth_hz / 2
    on_channel = abs(peak.seen_hz - bench.wanted_hz) <= reach_hz
    birdie = on_channel and bench.chain.receives and (alone or not peak.level)
    return Sighting(peak, tolerance_hz, suspects, on_channel, birdie)


def _with_clues(bench: Bench, sighting: Sighting, strays: Sequence[Fraction]) -> Sighting:
    if not sighting.lacks:
        return sighting
    seen_hz, tolerance_hz = sighting.peak.seen_hz, sighting.tolerance_hz
    near = [] if sighting.suspects else bench.nearest(seen_hz, tolerance_hz)
    if sighting.birdie:
        found = for_birdie(bench, tolerance_hz)
    else:
        found = for_peak(bench, seen_hz, tolerance_hz, near, strays)
    return sighting._replace(near_misses=near, clues=list(found))
