"""The peaks of one measurement, each with what explains it."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import Literal, NamedTuple

from spurcheck.basics.errors import PlanError
from spurcheck.basics.units import hz
from spurcheck.explore.identify import levels
from spurcheck.explore.identify.allowed import Allowed, stretches
from spurcheck.explore.identify.birdies import Birdie, nearest_birdies
from spurcheck.explore.identify.clues import Clue, for_birdie, for_peak
from spurcheck.explore.identify.orders import HigherOrders
from spurcheck.explore.identify.spectrum import Spectrum
from spurcheck.explore.identify.suspects import Bench, Suspect
from spurcheck.plan.bands.band import Band
from spurcheck.radio.limit import Region
from spurcheck.radio.tuning import Tuning
from spurcheck.readers.spectra.peaks import Level, Peak, Scale

Status = Literal["explained", "wanted", "unexplained"]
# More paths than this are a flood, in which the place of each says more than its level.
FLOOD = 15
# A line in the channel that is this much weaker than its strongest is no part of the wanted signal.
_IN_CHANNEL_DB = 20


class Sighting(NamedTuple):
    """A peak with its suspects, likeliest first, or without any, with its `near_misses`.

    `on_channel` says that it is at the wanted frequency. In a receiver it is then a `birdie`,
    unless it gives the wanted signal's level for the other peaks. With `in_doubt`, each suspect is
    too weak, or needs a signal that a birdie does not have. Unless the suspects are
    `whole`, weaker ones were left out. `higher` would explain the peak, but for its order.
    """

    peak: Peak
    tolerance_hz: Fraction
    suspects: Sequence[Suspect]
    on_channel: bool
    birdie: bool
    in_doubt: bool = False
    near_misses: Sequence[Suspect] = ()
    clues: Sequence[Clue] = ()
    whole: bool = True
    higher: Suspect | None = None
    nearest_birdies: Sequence[Birdie] = ()

    @property
    def region(self) -> Region:
        return Region(self.peak.seen_hz - self.tolerance_hz, self.peak.seen_hz + self.tolerance_hz)

    @property
    def likeliest(self) -> Suspect | None:
        return self.suspects[0] if self.suspects else self.higher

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
    """`band` is as the bench sees it, and `tuning` as the plan has it.

    The peaks may be from a `spectrum`, or lines that are `shown` on a waterfall. `allowed` is what
    a transmitter's rules allow.
    """

    band: Band
    tuning: Tuning
    tuned_hz: Fraction
    sightings: Sequence[Sighting]
    reference: levels.Reference | None
    spectrum: Spectrum | None = None
    allowed: Sequence[Allowed] = ()
    shown: bool = False

    def carrier(self, scale: Scale) -> float | None:
        """The level from which a limit counts, if it is known on that scale."""
        return 0.0 if scale == "dBc" else self.reference and self.reference.power_dbm

    def limit(self, sighting: Sighting) -> Level | None:
        """The strictest at the peak, on the scale of its measured level."""
        at_hz, level = sighting.peak.seen_hz, sighting.peak.level
        found = (x.level_dbc(at_hz) for x in self.allowed if x.span_hz.holds(at_hz))
        least_dbc = min((x for x in found if x is not None), default=None)
        if not level or least_dbc is None or sighting.status == "wanted":
            return None
        carrier = self.carrier(level.scale)
        return None if carrier is None else Level(carrier + least_dbc, level.scale)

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
    spectrum: Spectrum | None = None,
    tell: Callable[[str], None] = lambda _: None,
) -> Identification:
    """The peaks of the `spectrum` follow the others. `tell` hears of progress."""
    bench = Bench(band, tuned_hz, at_output)
    signed = bench.band is not band
    if not signed and any(peak.seen_hz < 0 for peak in peaks):
        message = "a frequency is negative; that is possible only with a receiver's --at-output"
        raise PlanError.at("--peaks or --seen", message)
    peaks = peaks if bench.chain.receives else _below_carrier(peaks)
    # An analyser shows its own LO at 0 Hz.
    traced = (
        [x for x in spectrum.peaks if signed or x.seen_hz > x.resolution_hz] if spectrum else []
    )
    peaks = [*peaks, *traced]
    found: list[Sighting] = []
    for peak in peaks:
        tell(f"peak {len(found) + 1} of {len(peaks)}")
        found.append(_sighting(bench, peak, tolerance_hz, len(peaks) == 1))
    listed = len(found) - len(traced)
    found[listed:] = _spurs_in_channel(found[listed:])
    wanted = [each.peak.level for each in found if each.status == "wanted" and each.peak.level]
    reference = levels.reference(None if signed else band, wanted)
    found = [_weighed(bench, _without_full_scale(each, wanted), reference) for each in found]
    if spectrum and traced and spectrum.trace.scale == "dBFS":
        spectrum = spectrum.below(max(each.value for each in wanted if each.scale == "dBFS"))
    allowed = [] if band.chain.receives else list(stretches(band.rules, bench.wanted_hz))
    sightings = _with_clues(bench, found, reference, tell)
    return Identification(
        bench.band, band.tuning, tuned_hz, sightings, reference, spectrum, allowed
    )


def default_tolerance(peak: Peak) -> Fraction:
    return max(abs(peak.seen_hz) / 10_000, Fraction(1000), peak.resolution_hz)


def _spurs_in_channel(traced: list[Sighting]) -> list[Sighting]:
    inside = {x.peak: x.peak.level.value for x in traced if x.on_channel and x.peak.level}
    least = max(inside.values(), default=0) - _IN_CHANNEL_DB
    return [
        x._replace(on_channel=False) if inside.get(x.peak, least) < least else x for x in traced
    ]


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

    flood = len(sighting.suspects) > FLOOD

    def off_centre_hz(suspect: Suspect) -> Fraction:
        counts = flood or suspect.product.birdie
        return max(abs(suspect.off_centre_hz) * counts, sighting.tolerance_hz)

    suspects = sorted(sighting.suspects, key=off_centre_hz)
    if level or sighting.birdie or flood or bench.band.has_stages:  # else by suppression alone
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
        tolerance_hz = default_tolerance(peak)
    top_hz = None if bench.chain.receives else bench.chain.stages[-1].tops_hz()[1]
    if top_hz and bench.chain.stages[-1].kind == "adc" and peak.seen_hz - tolerance_hz > top_hz:
        message = f"the ADC's spectrum ends at {hz(top_hz)}, and {hz(peak.seen_hz)} is beyond it"
        raise PlanError.at("--at-output", f"{message}; give the peaks in the first Nyquist zone")
    reach_hz = tolerance_hz + bench.chain.tuning.bandwidth_hz / 2
    on_channel = abs(peak.seen_hz - bench.wanted_hz) <= reach_hz
    birdie = on_channel and bench.chain.receives and (alone or not peak.level)
    sighting = Sighting(peak, tolerance_hz, (), on_channel, birdie)
    suspects, whole = bench.suspects(sighting.region, peak.seen_hz, birdie)
    nearby = nearest_birdies(bench) if birdie else []
    return sighting._replace(suspects=suspects, whole=whole, nearest_birdies=nearby)


def _with_clues(
    bench: Bench,
    found: list[Sighting],
    reference: levels.Reference | None,
    tell: Callable[[str], None],
) -> list[Sighting]:
    orders, lacking = (
        HigherOrders(bench, reference),
        [i for i, each in enumerate(found) if each.lacks],
    )
    for i in lacking:
        tell(f"looking further for peak {i + 1} of {len(found)}")
        each, seen_hz = found[i], found[i].peak.seen_hz
        near = [] if each.suspects else bench.nearest(each.region, seen_hz)
        higher = orders.explain(each.peak, each.tolerance_hz, each.birdie)
        found[i] = each._replace(near_misses=near, higher=higher)
    for i in lacking:
        each, seen_hz = found[i], found[i].peak.seen_hz
        # Peaks that each have a path of a higher order are no evidence of one cause.
        strays = [found[j].peak.seen_hz for j in lacking if not (each.higher and found[j].higher)]
        if each.birdie:
            clues = for_birdie(bench, each.tolerance_hz)
        else:
            clues = for_peak(bench, seen_hz, each.tolerance_hz, each.near_misses, strays)
        found[i] = each._replace(clues=list(clues))
    return found
