"""The solver for any chain: the walk proposes paths, and each is then judged exactly."""

from bisect import insort
from collections.abc import Container, Iterator
from fractions import Fraction
from itertools import islice

from spurcheck.core import channels
from spurcheck.core.budget import Budget
from spurcheck.core.chain import Chain, Spur
from spurcheck.core.curve import ticks
from spurcheck.core.intervals import Interval, hull, union
from spurcheck.core.limit import FAR_HZ, Limit
from spurcheck.core.paths import Path
from spurcheck.core.polygon import TUNING, Form, Polygon
from spurcheck.core.solve import gaps, losses
from spurcheck.core.solve.course import Course, Grid
from spurcheck.core.solve.solver import Solver, TooManyPathsError
from spurcheck.core.solve.walk import Walk
from spurcheck.core.solve.walks import walk_for


class GeneralSolver(Solver):
    def __init__(self, chain: Chain, limit: Limit) -> None:
        super().__init__(chain, limit)
        self.grid = Grid(chain, limit.rejection_db, limit.mask)
        self._pieces = limit.pieces
        self._last: tuple[Path, Course, list[Polygon]] | None = None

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
        course, parts = self._placed(path)
        return self._on_channels(self._offending(course, parts, TUNING))

    def covered(self, path: Path) -> Interval | None:
        tunings = self._on_channels(union(part.span() for part in self._placed(path)[1]))
        return hull(tunings) if tunings else None

    def offending_hz(self, path: Path) -> list[Interval]:
        course, parts = self._placed(path)
        if self.pitch and (tunings := self.breaks(path)):
            after, before = TUNING.less(tunings[0].low), TUNING.less(tunings[-1].high).times(-1)
            parts = [cut for p in parts if (half := p.where(after)) and (cut := half.where(before))]
        return self._offending(course, parts, course.rf)

    def budget(self, path: Path) -> Budget | None:
        course, parts = self._placed(path)
        if not parts or self.limit.oscillators:
            return None
        _, terms, slope = course.suppression()
        found = filter(None, (losses.lowest(part, terms, self.pitch) for part in parts))
        worst = min(found, key=lambda lowest: lowest.sum_db, default=None)
        return worst and course.budget(worst, slope)

    def gap_hz(self, path: Path) -> Fraction | None:
        course = self._placed(path)[0]
        found = (gaps.gap_hz(course, edges, self.pitch) for edges in self._pieces)
        gap_hz = min((gap for gap in found if gap is not None), default=None)
        if gap_hz is None or not self.limit.tracks:
            return gap_hz
        return max(gap_hz, self.limit.regions[0].low_hz)

    def nearest(self, count: int, skip: Container[Path]) -> list[tuple[Spur, Fraction]]:
        best: list[tuple[Spur, Fraction]] = []
        walk = self._walk(by_level=False)
        walk.slack_hz = float(FAR_HZ)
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

    def _walk(self, by_level: bool) -> Walk:
        return walk_for(self.chain, self.limit, self.grid.start_dbm if by_level else None)

    def _spur(self, path: Path) -> Spur:
        return self.chain.spur(path, self.limit.oscillators)

    def _placed(self, path: Path) -> tuple[Course, list[Polygon]]:
        """The path's course, and the polygons on which it is in the region."""
        if not (self._last and self._last[0] == path):
            course = Course(self.grid, path, self.limit.oscillators)
            self._last = path, course, list(filter(None, map(course.within, self._pieces)))
        return self._last[1:]

    def _offending(self, course: Course, parts: list[Polygon], onto: Form) -> list[Interval]:
        limit_db = self.limit.min_suppression_db
        if limit_db is None or not parts:
            return union(part.span(onto) for part in parts)
        base_db, terms, _ = course.suppression()
        return union(
            x for part in parts for x in losses.below(part, terms, limit_db - base_db, onto)
        )

    def _on_channels(self, tunings: list[Interval]) -> list[Interval]:
        return channels.snap(tunings, self.pitch) if self.pitch else tunings
