"""The solver for any chain: the walk proposes paths, and each is then judged exactly."""

from bisect import insort
from collections.abc import Container, Iterator
from fractions import Fraction
from itertools import islice

from spurcheck.geometry import channels
from spurcheck.geometry.convex import Convex
from spurcheck.geometry.curve import ticks
from spurcheck.geometry.intervals import Interval, hull, union
from spurcheck.geometry.stretches import Stretches
from spurcheck.geometry.teeth import Teeth
from spurcheck.radio.budget import Budget
from spurcheck.radio.chain import Chain, Spur
from spurcheck.radio.limit import FAR_HZ, Limit
from spurcheck.radio.paths import Path
from spurcheck.solve import gaps, levels
from spurcheck.solve.layout import layout_of
from spurcheck.solve.route import Route
from spurcheck.solve.solver import Solver, TooManyPathsError
from spurcheck.solve.walk import Walk, is_judged
from spurcheck.solve.walks import walk_for


class GeneralSolver(Solver):
    def __init__(self, chain: Chain, limit: Limit) -> None:
        super().__init__(chain, limit)
        self.layout = layout_of(chain)
        self._last: tuple[Path, Route, list[Convex]] | None = None

    def candidates(self) -> Iterator[Spur]:
        return (self._spur(lead.path) for lead in self._walk(by_level=False))

    def suspects(self) -> Iterator[Spur]:
        walk = self._walk(self.limit.min_suppression_db is not None)
        walk.most_margin = 1  # a tick more than the limit, against the rounding of the bound
        return (self._spur(lead.path) for lead in walk)

    def breaches(self, most: int | None = None) -> list[tuple[Spur, list[Interval]]]:
        spurs = list(islice(self.suspects(), None if most is None else most + 1))
        if most is not None and len(spurs) > most:
            raise TooManyPathsError
        return [(spur, tunings) for spur in spurs if (tunings := self.breaks(spur))]

    def breaks(self, path: Path) -> list[Interval]:
        route, parts = self._placed(path)
        return self._on_channels(levels.offending(route, parts, self.limit, route.layout.tuning))

    def covered(self, path: Path) -> Interval | None:
        route, parts = self._placed(path)
        spans = (part.span(route.layout.tuning) for part in parts)
        tunings = self._on_channels(route.teeth.spans(parts) if route.teeth else union(spans))
        return hull(tunings) if tunings else None

    def offending_hz(self, path: Path) -> list[Interval]:
        route, parts = self._placed(path)
        if (self.pitch or route.teeth) and (tunings := self.breaks(path)):
            slices = (part.slice(route.layout.tuning, *hull(tunings)[:2]) for part in parts)
            parts = list(filter(None, slices))
        return levels.offending(route, parts, self.limit, route.rf)

    def neighbour_hz(self, path: Path) -> list[Interval]:
        route, parts = self._placed(path)
        return levels.offending(route, parts, self.limit, x) if (x := route.sender_rf) else []

    def budget(self, path: Path) -> Budget | None:
        route, parts = self._placed(path)
        if self.limit.oscillators:
            return None
        return levels.worst(route, parts, self.limit, self.pitch, self.pieces(route))

    def gap_hz(self, path: Path) -> Fraction | None:
        route = self._placed(path)[0]
        found = (
            gaps.gap_hz(route, sides, self.pitch, self.pieces(route))
            for sides in route.layout.regions(self.limit)
        )
        gap_hz = min((gap for gap in found if gap is not None), default=None)
        if gap_hz is None or not self.limit.tracks:
            return gap_hz
        return max(gap_hz, self.limit.regions[0].low_hz)

    def nearest(self, count: int, skip: Container[Path]) -> list[tuple[Spur, Fraction]]:
        best: list[tuple[Spur, Fraction]] = []
        walk = walk_for(self.layout, [self.limit], False, float(FAR_HZ))
        deepest_hz = self.limit.regions[0].low_hz if self.limit.tracks else None
        for _, order, path in walk:
            if len(best) == count and best[-1][1] == deepest_hz and order > best[-1][0].order:
                break
            if path not in skip and (gap_hz := self.gap_hz(path)) is not None:
                insort(best, (self._spur(path), gap_hz), key=lambda e: (e[1], e[0].rank))
                del best[count:]
                if len(best) == count:
                    walk.slack_hz = max(float(best[-1][1]), 0.0) * (1 + 1e-12)
        return best

    def strongest(self, count: int, skip: Container[Path]) -> list[tuple[Spur, Budget]]:
        best: list[tuple[Spur, Budget]] = []
        walk = self._walk(by_level=True)
        for margin, order, path in walk:
            if len(best) == count and (margin, order) > (walk.most_margin, best[-1][0].order):
                break
            if path not in skip and (budget := self.budget(path)):
                entry = self._spur(path), budget
                insort(best, entry, key=lambda e: (self.limit.margin_db(e[1]), e[0].rank))
                del best[count:]
                if len(best) == count:
                    walk.most_margin = ticks(self.limit.margin_db(best[-1][1]))
        return best

    def pieces(self, route: Route) -> Teeth | Stretches | None:
        """Where a route's worst level and least gap are looked for. None is everywhere."""
        return None

    def _walk(self, by_level: bool) -> Walk:
        return walk_for(self.layout, [self.limit], by_level)

    def _spur(self, path: Path) -> Spur:
        return self.chain.spur(path, self.limit.oscillators)

    def _placed(self, path: Path) -> tuple[Route, list[Convex]]:
        """The path's route, and the parts of it that are in the region."""
        if not (self._last and self._last[0] == path):
            route = Route(self.layout, path, self.limit.oscillators)
            judged = is_judged(self.chain, self.limit, path)
            self._last = path, route, route.within(self.limit) if judged else []
        return self._last[1:]

    def _on_channels(self, tunings: list[Interval]) -> list[Interval]:
        return channels.snap(tunings, self.pitch) if self.pitch else tunings
