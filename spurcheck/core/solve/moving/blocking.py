"""The values of a piece at which a path breaks a limit. `course` has the model, at one value."""

from collections.abc import Iterable, Iterator
from functools import partial
from math import prod

from spurcheck.core.chain import Spur
from spurcheck.core.intervals import Interval, union
from spurcheck.core.paths import Path
from spurcheck.core.solid import Plane, Solid
from spurcheck.core.solve.course import Course
from spurcheck.core.solve.moving.drifts import Bounds, Drift
from spurcheck.core.solve.moving.piece import Limits, Piece, Side
from spurcheck.core.solve.moving.strong import Blocked, Drifting, Fixed, too_strong


def blocking(
    piece: Piece, limits: Limits, paths: Iterable[Path], blocked: Blocked
) -> Iterator[tuple[Interval, Spur]]:
    """With levels, a path's values that are `blocked` already may be left out."""
    limit, regions = limits[0], piece.regions(limits)
    limit_db = limit.min_suppression_db
    for path in paths:
        if limit_db is not None and blocked.values.covers(piece.span_hz):
            return
        course, other = (Course(grid, path, limit.oscillators) for grid in piece.grids)
        planes = {i: piece.lifted(x, other.frequencies[i]) for i, x in course.frequencies.items()}
        solids = _solids(piece, course, planes, piece.lifted(course.rf, other.rf), regions)
        if limit_db is None or not solids:
            spans = [solid.span() for solid in solids]
        else:
            base_db, terms, slope = course.suppression()
            base_db -= slope * (piece.start_dbm(limit) - piece.chain.start_dbm)
            fixed, drifting = [], _wanted_terms(piece, course)
            for weight, curve, _, place in terms:
                frequency = planes[place + 1].plus(piece.origins[place], -1)
                if (drift := piece.drifts.get(place)) and drift.bends:
                    drifting.append(Drifting(weight, drift.loss_db, frequency, piece.unit(place)))
                else:
                    fixed.append(Fixed(weight, curve, frequency))
            if limit.mask:
                offset = piece.lifted(course.rf, other.rf).plus(piece.rf, -1)
                fixed.append(Fixed(1, limit.mask, offset))
            need_db = limit_db - base_db
            spans = [x for s in solids for x in too_strong(s, fixed, drifting, need_db, blocked)]
        for span in union(spans):
            yield span, piece.chain.spur(path, limit.oscillators)


def _solids(
    piece: Piece, course: Course, planes: dict[int, Plane], rf: Plane, regions: list[list[Side]]
) -> list[Solid]:
    """Where the path exists and is in a region."""
    made = course.path.internal and not course.path.clock  # so what enters its stage has no part
    planes = {i: plane for i, plane in planes.items() if not (made and i == course.start)}
    conditions = [(plane, True) for plane in dict.fromkeys((*planes.values(), rf))]
    for place in range(course.start, course.stop):
        for side, top in enumerate(piece.tops[place], place):
            if top and side in planes:
                conditions.append((top.plus(planes[side], -1), False))
    if course.birdie:
        half = Plane(0).less(-piece.chain.tuning.bandwidth_hz / 2)
        beat = planes[course.stop].plus(piece.wanted[-1], -1)
        conditions += [(half.plus(beat, sign), False) for sign in (-1, 1)]
    exists = _cut(Solid.over(piece.span_hz), conditions)
    parts = (
        _cut(exists, ((rf.plus(hz, -1).times(sign), is_open) for hz, sign, is_open in sides))
        for sides in regions
    )
    return list(filter(None, parts))


def _cut(solid: Solid | None, conditions: Iterable[tuple[Plane, bool]]) -> Solid | None:
    for plane, is_open in conditions:
        solid = solid and solid.where(plane, is_open)
    return solid


def _wanted_terms(piece: Piece, course: Course) -> list[Drifting]:
    """What the wanted signal loses more than in the piece's chain lowers the reference."""
    stages, found = piece.chain.stages, []
    for place, drift in piece.drifts.items():
        weight = -1
        if place >= course.start and not stages[place].curve(course.products[place][1]):
            # A DAC's harmonic loses as much.
            later = zip(stages[place + 1 :], course.products[place + 1 :], strict=True)
            weight += prod(stage.level(*product).slope for stage, product in later)
        if weight:
            bounds = partial(_extra_db, drift, stages[place].wanted_loss_db)
            found.append(Drifting(weight, bounds, Plane(0), Plane(1)))
    return found


def _extra_db(drift: Drift, base_db: float, _low: float, _high: float, span_hz: Interval) -> Bounds:
    least_db, most_db = drift.wanted_db(span_hz)
    return least_db - base_db, most_db - base_db
