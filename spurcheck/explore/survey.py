"""Where the paths of a band lie over its tuning: for listings, charts and the bench."""

from collections.abc import Container, Iterable, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import islice, pairwise
from typing import NamedTuple

from spurcheck.basics import limits
from spurcheck.explore.track import Track, reach_of
from spurcheck.gate import workload
from spurcheck.geometry.curve import Curve
from spurcheck.geometry.intervals import ZERO, Interval
from spurcheck.geometry.linear import WHOLE, solve
from spurcheck.geometry.lines import Line, mix
from spurcheck.geometry.sums import lowest
from spurcheck.geometry.teeth import Ramp
from spurcheck.plan.bands.band import Band
from spurcheck.radio.budget import Budget
from spurcheck.radio.chain import Spur
from spurcheck.radio.limit import EVERYWHERE, Limit, Region
from spurcheck.radio.paths import Path
from spurcheck.solve import levels
from spurcheck.solve.choice import is_one_mixer, solver_for
from spurcheck.solve.layout import layout_of
from spurcheck.solve.one_mixer.frame import Frame
from spurcheck.solve.one_mixer.solver import spur_of
from spurcheck.solve.route import Route, centre_of
from spurcheck.solve.solver import Solver

_LEVEL_POINTS = 48
_LEVEL_SLICES = 16


class Passage(NamedTuple):
    """A path meets this curve `weight` times over, with its window's centre at `centre_hz`.

    A boundary spur is `reach_hz` times the value of its teeth away from that.
    """

    weight: int
    curve: Curve
    centre_hz: Line
    reach_hz: Fraction
    guessed_outside: bool


class Survey:
    """With `rejection_db`, levels are those of an interferer that far above the wanted signal."""

    def __init__(self, band: Band, rejection_db: float | None = None) -> None:
        self.band, self.rejection_db = band, rejection_db
        self._layout = layout_of(band.chain)
        self._limit = Limit((EVERYWHERE,), band.order, rejection_db=rejection_db)
        self._anywhere = self._solver(EVERYWHERE)
        # A radiated harmonic equals the birdie that it starts, and lies elsewhere.
        self._tracks: dict[tuple[Path, bool], Track | None] = {}
        self._routes: dict[tuple[Path, bool], Route] = {}

    def track(self, product: Spur) -> Track | None:
        """None for a path that exists at no tuning."""
        key = product, product.radiated
        if key not in self._tracks:
            exists = WHOLE if product.radiated else self._anywhere.covered(product)
            self._tracks[key] = exists and Track.of(product, self._route(product), exists)
        return self._tracks[key]

    def own(self, product: Spur) -> Spur | None:
        """A path of another revision as one of this band, if the band makes it."""
        chain = self.band.chain
        return chain.spur(product, product.radiated) if chain.has(product) else None

    def products_in(self, region: Region, most: int | None = None) -> list[Spur]:
        """The paths that get into a region, lowest order first. A chain gives only `most`."""
        solver = self._solver(region)
        found = filter(solver.covered, solver.candidates())
        kept = found if is_one_mixer(solver.chain, solver.limit) else islice(found, most)
        return sorted(kept, key=lambda product: product.rank)

    def foremost(self, region: Region, count: int, skip: Container[Path]) -> list[Spur]:
        """The strongest paths in a region or, without levels, those of lowest order."""
        if not self.band.has_levels:
            return [p for p in self.products_in(region, 50 * count) if p not in skip][:count]
        chain = self.band.chain
        # Channels hardly change the ranking, and take long to search.
        free = replace(chain, tuning=chain.tuning._replace(step_hz=None))
        limit = Limit((region,), self.band.order, rejection_db=self.rejection_db)
        solver = solver_for(free, limit)
        return [product for product, _ in solver.strongest(count, skip)]

    def worst(self, product: Spur) -> Budget | None:
        """The path's level where it is strongest. An oscillator's own radiation has none."""
        route = self._route(product)
        if product.radiated or not route.region:
            return None
        return levels.worst(route, [route.region], self._limit)

    def worst_in(self, product: Spur, region: Region) -> Budget | None:
        """The path's level where it is strongest inside a region, if it gets there."""
        return self._solver(region).budget(product)

    def levels_db(
        self, product: Spur, span_hz: Interval, shown_db: float
    ) -> list[tuple[float, float]]:
        """Frequency at the RF port and suppression along a span, thinned so that peaks are kept.

        A suppression above `shown_db` may be given too low, but still above that.
        """
        route = self._route(product)
        (base_db, weights, _), *capped = route.suppressions(self.rejection_db)
        if not (route.terms or capped):
            return [(float(hz), base_db) for hz in span_hz[:2]]
        for place, (curve, frequency) in route.terms.items():
            if len(route.terms) == 1 and frequency == route.rf and not capped:
                outline = curve.outline(span_hz, _LEVEL_POINTS)
                return [(hz, base_db + weights[place] * loss_db) for hz, loss_db in outline]
        cuts = [
            span_hz.low + span_hz.width * Fraction(k, _LEVEL_SLICES)
            for k in range(_LEVEL_SLICES + 1)
        ]
        margin = levels.margin(route, self._limit)
        level = margin._replace(sums=tuple(each._replace(divisor=1) for each in margin.sums))
        points = []
        for low, high in pairwise(cuts):
            part = route.region and route.region.slice(route.rf, low, high)
            if found := part and lowest(part, level, route.layout.tuning, shown=shown_db):
                points.append((route.rf.rough_at(found.point), found.value))
        return points and [
            (float(cuts[0]), points[0][1]),
            *points,
            (float(cuts[-1]), points[-1][1]),
        ]

    def passages(self, product: Spur) -> tuple[float, list[Passage]] | None:
        """The suppression without any curve, and each curve on the path's way.

        Where a harmonic is capped, this is the line that holds where the path is strongest. None if
        the tuning does not settle the level, as for a neighbour that may be anywhere in a range.
        """
        route, stages = self._route(product), self.band.chain.stages
        loose = [1] * route.birdie + [*range(2 + bool(route.teeth), 2 + len(route.layout.free))]
        if any(form.coefficient(i) for _, form in route.terms.values() for i in loose):
            return None
        lines = route.suppressions(self.rejection_db)
        worst = self.worst(product) if lines[1:] else None
        base_db, weights, _ = next(x for x in lines if not worst or x.slope == worst.slope)
        return base_db, [
            Passage(
                weights[key],
                curve,
                centre_of(frequency),
                reach_of(frequency),
                isinstance(key, int) and stages[key].guessed_outside,
            )
            for key, (curve, frequency) in route.terms.items()
        ]

    def teeth(self, product: Spur) -> Sequence[Ramp]:
        """Those of a boundary spur's offset, from 0 to 1."""
        return teeth.ramps(None) if (teeth := self._route(product).teeth) else ()

    def rf_filters(self) -> list[tuple[str, Curve, float]]:
        """The fixed filters that see the RF port's frequency, with their wanted loss."""
        stages = self.band.chain.stages[:: 1 if self.band.chain.receives else -1]
        ahead = stages[: next((i for i, stage in enumerate(stages) if stage.converts), None)]
        return [(s.title, c, s.wanted_loss_db) for s in ahead if (c := s.curve(1)) and not s.tracks]

    def web(self, input_hz: Interval, output_hz: Interval) -> dict[Spur, Line]:
        """For one fixed LO: the spurs whose output crosses this view, left to right."""
        tuning, signal = self.band.tuning, Line(input_hz.low, input_hz.high)
        wide = tuning._replace(mode="tx", input=signal, bandwidth_hz=ZERO)
        frame = Frame(wide, Region(output_hz.low, output_hz.high))
        return {
            spur_of(self.band.chain, p): mix(p.m, tuning.los[0], p.n, signal)
            for p in frame.candidates(self.band.order)
            if solve(frame.conditions(*p))
        }

    def _solver(self, region: Region) -> Solver:
        return self.band.solver(Limit((region,), self.band.order))

    def _route(self, product: Spur) -> Route:
        key = product, product.radiated
        if key not in self._routes:
            self._routes[key] = Route(self._layout, product, product.radiated)
        return self._routes[key]


def list_spurs(bands: Iterable[Band]) -> list[tuple[Band, list[Track]]]:
    """Every path of each band that exists somewhere in its tuning."""
    bands, products = list(bands), 0
    for band in bands:
        limit = Limit((EVERYWHERE,), band.order)
        simple = is_one_mixer(band.chain, limit)
        products += band.order.size if simple else workload.refuse_listing(band, limit)
        workload.refuse_products(products, band, limits.SEARCHED)
    surveys = map(Survey, bands)
    return [
        (s.band, [track for p in s.products_in(EVERYWHERE) if (track := s.track(p))])
        for s in surveys
    ]
