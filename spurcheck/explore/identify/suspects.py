"""The paths of a band that lie at a frequency, at one tuning."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from spurcheck.basics.errors import PlanError, quoted
from spurcheck.basics.units import hz, hz_range, listing
from spurcheck.explore.identify.paths import centred_paths_in, is_large, paths_in
from spurcheck.gate import workload
from spurcheck.geometry.lines import Line
from spurcheck.plan.bands.band import Band
from spurcheck.radio.budget import Budget
from spurcheck.radio.chain import Spur
from spurcheck.radio.limit import EVERYWHERE, Limit, Region
from spurcheck.radio.products import Order
from spurcheck.solve.choice import solver_for
from spurcheck.solve.layout import layout_of
from spurcheck.solve.route import Route, centre_of
from spurcheck.solve.solver import Solver

_NEAR_MISSES = 3
# The order up to which a large chain's responses are listed beside its birdies.
_BESIDE_BIRDIES = 2
# A verdict takes these as 0 dB, but that does not make a path likely.
_UNKNOWN = {"no_cell", "no_figure", "no_subharmonics", "no_clock_power"}


class Suspect(NamedTuple):
    """`slope` is the Hz that the spur moves for each Hz of tuning; None if nothing is tuned.

    A path that `lasts` exists at every tuning. `off_centre_hz` is from the peak to the path's
    centre, and for a birdie from the middle of the channel. `drift` is the slope of a line on a
    waterfall.
    """

    product: Spur
    frequency_hz: Fraction
    slope: Fraction | None
    budget: Budget | None
    lasts: bool
    off_centre_hz: Fraction
    drift: Fraction | None = None


def beat_of(route: Route) -> Line:
    """How far from the middle of the channel a birdie leaves the receiver."""
    return centre_of(route.frequencies[route.stop].plus(route.layout.wanted[-1], -1))


def _nearest_beat_hz(route: Route, u: Fraction) -> Fraction:
    """A tone that may be anywhere in a range counts where it is nearest to the middle."""
    beat = route.frequencies[route.stop].plus(route.layout.wanted[-1], -1)
    there = any(beat[2:-1]) and route.uncut and route.uncut.slice(route.layout.tuning, u, u)
    if not there:
        return beat_of(route).at(u)
    low_hz, high_hz, *_ = there.span(beat)
    return min(max(low_hz, Fraction(0)), high_hz)


def band_tuning(bands: Sequence[Band], tuned_hz: Fraction) -> Band:
    """The only one of the bands that tunes there."""
    fitting = [band for band in bands if band.tuning.tuned.span.holds(tuned_hz)]
    if len(fitting) == 1:
        return fitting[0]
    first, tuned = bands[0], f"--tuned {hz(tuned_hz)}"
    if fitting:
        names = listing([band.name for band in fitting], 16)
        message = f"several bands cover {tuned}; choose a band with --band: {names}"
        raise PlanError.at(first.location.file, message)
    if bands[1:]:
        spans = listing([f"{b.name} {hz_range(b.tuning.tuned.span)}" for b in bands], 8)
        raise PlanError.at(first.location.file, f"{tuned} is outside every band: {spans}")
    span = hz_range(first.tuning.tuned.span)
    raise PlanError.at(
        first.location, f"band {quoted(first.name)} tunes {span}, and {tuned} is outside that"
    )


class Bench:
    """A band that is held at one tuning, as `chain`.

    A receiver that is watched `at_output` is a transmitter: one tone goes in, and many come out.
    """

    def __init__(self, band: Band, tuned_hz: Fraction, at_output: bool) -> None:
        self._tuned = band.tuning.tuned
        self.u = self._tuned.where(tuned_hz) or Fraction(0)
        if at_output and band.chain.receives:
            tuning = band.tuning._replace(mode="tx")
            band = band._replace(chain=replace(band.chain, tuning=tuning, plain=False))
        workload.refuse_paths(band, band.order)
        self.band, self.layout = band, layout_of(band.chain)
        self.chain = band.chain.part(self.u, self.u)
        self.wanted_hz = self.chain.tuning.rf.start

    def suspects(
        self, region: Region, seen_hz: Fraction, birdie: bool = False
    ) -> tuple[list[Suspect], bool]:
        """The likeliest first, and whether they are all. `birdie` says that one is asked about."""
        order = self.band.order
        limit = asked = Limit((region,), order)
        if birdie and is_large(self.chain, order):
            # Its responses are slow to search, and are no answer.
            asked = Limit((region,), Order(*(min(most, _BESIDE_BIRDIES) for most in order)))
        spurs, whole, _ = centred_paths_in(self.chain, asked)
        whole &= asked == limit
        if birdie and not whole:
            spurs += centred_paths_in(self.chain, limit._replace(internal=True)).spurs
        elif (
            region == EVERYWHERE and not whole
        ):  # nor may responses crowd out a waterfall's birdies
            spurs += paths_in(self.chain, limit._replace(internal=True), faint=False).spurs
        solver = solver_for(self.chain, limit)
        found = (self.suspect(spur, solver, seen_hz) for spur in dict.fromkeys(spurs))
        return sorted(found, key=self._likelihood), whole

    def nearest(self, region: Region, seen_hz: Fraction) -> list[Suspect]:
        solver = solver_for(self.chain, Limit((region,), self.band.order))
        return [self.suspect(x, solver, seen_hz) for x, _ in solver.nearest(_NEAR_MISSES, ())]

    def suspect(self, product: Spur, solver: Solver, seen_hz: Fraction) -> Suspect:
        route, width_hz = Route(self.layout, product), self._tuned.span.width
        centre = route.centre_near(self.u)
        lasts = bool(route.region and route.region.span(route.layout.tuning).width == 1)
        slope = (centre.end - centre.start) / width_hz if width_hz else None
        budget = solver.budget(product) if self.band.has_levels else None
        at_hz = centre.at(self.u)
        off_hz = _nearest_beat_hz(route, self.u) if route.birdie else at_hz - seen_hz
        return Suspect(product, at_hz, slope, budget, lasts, off_hz)

    def _likelihood(self, suspect: Suspect) -> tuple[bool, float, tuple[object, ...]]:
        budget = suspect.budget
        unknown = _UNKNOWN | {"no_mixer"} if self.band.has_stages else _UNKNOWN
        if budget is None:
            return False, 0, suspect.product.rank
        # A receiver's chain is ranked by the generator's level that it takes to hear the path.
        slope = budget.slope if self.band.has_stages and self.chain.receives else 1
        guessed = not unknown.isdisjoint(budget.assumed)
        return guessed, budget.total_db / (slope or 1), suspect.product.rank
