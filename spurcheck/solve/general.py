"""The solver for any chain: the walk proposes paths, and each is then judged exactly."""

from bisect import insort
from collections.abc import Callable, Container, Iterator
from fractions import Fraction
from heapq import heappush, heappushpop
from itertools import islice
from math import inf
from operator import itemgetter
from typing import Any, TypeVar

from spurcheck.geometry import channels
from spurcheck.geometry.convex import Convex
from spurcheck.geometry.cover import Hull
from spurcheck.geometry.curve import TICKS_PER_DB, ticks
from spurcheck.geometry.intervals import Interval, hull, union
from spurcheck.geometry.stretches import Stretches
from spurcheck.geometry.teeth import Teeth
from spurcheck.radio.budget import Budget
from spurcheck.radio.chain import Chain, Spur
from spurcheck.radio.limit import FAR_HZ, Limit
from spurcheck.radio.paths import Path
from spurcheck.solve import gaps, landings, levels
from spurcheck.solve.layout import layout_of
from spurcheck.solve.route import Route
from spurcheck.solve.solver import Landing, Solver, TooManyPathsError
from spurcheck.solve.walk import Walk, is_judged
from spurcheck.solve.walks import walk_for

_Entry = TypeVar("_Entry")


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

    def breaches(self, most: int | None = None) -> Iterator[tuple[Spur, list[Interval]]]:
        spurs = list(islice(self.suspects(), None if most is None else most + 1))
        if most is not None and len(spurs) > most:
            raise TooManyPathsError
        return ((spur, tunings) for spur in spurs if (tunings := self.breaks(spur)))

    def breaks(self, path: Path) -> list[Interval]:
        route, parts = self._placed(path)
        return self._on_channels(levels.offending(route, parts, self.limit, route.layout.tuning))

    def covered(self, path: Path) -> Interval | None:
        route, parts = self._placed(path)
        spans = (part.span(route.layout.tuning) for part in parts)
        tunings = self._on_channels(route.teeth.spans(parts) if route.teeth else union(spans))
        return hull(tunings) if tunings else None

    def offending_hz(self, path: Path) -> Interval:
        route, parts = self._placed(path)
        if (self.pitch or route.teeth) and (tunings := self.breaks(path)):
            slices = (part.slice(route.layout.tuning, *hull(tunings)[:2]) for part in parts)
            parts = list(filter(None, slices))
        return hull(levels.offending(route, parts, self.limit, route.rf, Hull()))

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
        def judged(path: Path) -> tuple[float, tuple[Spur, Budget]] | None:
            budget = None if path in skip else self.budget(path)
            return budget and (self.limit.margin_db(budget), (self._spur(path), budget))

        return self._least_margins(count, judged)

    def landings(self, count: int, within_db: float = inf) -> list[Landing]:
        def judged(path: Path) -> tuple[float, Landing] | None:
            route = Route(self.layout, path)
            tunings = landings.tunings_of(route, self.pitch)
            level = tunings and landings.level_of(route, tunings[0], self.pitch)
            if tunings != [] and not level and (budget := self.budget(path)):
                tunings, level = self.breaks(path), (budget.total_db, budget.assumed)
            if not (tunings and level) or level[0] > within_db:
                return None
            return level[0], Landing(self._spur(path), tunings, *level)

        return self._least_margins(count, judged, within_db)

    def _least_margins(
        self,
        count: int,
        judged: Callable[[Path], tuple[float, _Entry] | None],
        most_db: float = inf,
    ) -> list[_Entry]:
        """`judged` gives a path's margin and its entry. The walk ends when none can be better."""
        found: list[tuple[float, tuple[Any, ...], _Entry]] = []
        kept: list[tuple[float, int]] = []  # a heap, with the last of the best on top
        walk = self._walk(by_level=True)
        walk.most_margin = most_db * TICKS_PER_DB
        for margin, order, path in walk:
            if len(kept) == count and (margin, order) > (walk.most_margin, -kept[0][1]):
                break
            if entry := judged(path):
                found.append((entry[0], rank := path.rank, entry[1]))
                (heappush if len(kept) < count else heappushpop)(kept, (-entry[0], -rank[0]))
                if len(kept) == count:
                    walk.most_margin = ticks(-kept[0][0])
        return [entry for *_, entry in sorted(found, key=itemgetter(0, 1))[:count]]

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
