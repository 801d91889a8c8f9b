"""The peaks of a whole trace.

The noise floor is the median of each stretch of the trace, without the humps that are narrower
than half the span. A peak stands a threshold above that floor, and as far above the median of the
points between it and each stronger peak. The second test leaves out a skirt, and the ripple on a
modulated signal. It takes a median, as noise has narrow nulls of any depth.
"""

import math
from bisect import bisect
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import pairwise
from statistics import median_low
from typing import NamedTuple

from spurcheck.basics import limits
from spurcheck.basics.errors import PlanError
from spurcheck.readers.spectra.peaks import Level, Peak
from spurcheck.readers.spectra.traces import Trace

# The usual peak excursion of an analyser. And thermal noise, even unsmoothed, is T dB above its
# median with a chance of 2^-(10^(T/10)), which at 16 dB is 1e-12.
_LEAST_DB, _MOST_DB = 6.0, 16.0
_STRETCHES, _FEWEST_POINTS, _FEWEST_BETWEEN, _SAMPLES = 40, 15, 5, 20_000


class Spectrum(NamedTuple):
    """`floor` has the first and last frequency of each stretch, and its level."""

    trace: Trace
    floor: list[tuple[float, float, float]]
    threshold_db: float
    peaks: list[Peak]

    def floor_at(self, at_hz: Fraction) -> float:
        return self.floor[max(bisect([part[0] for part in self.floor], at_hz) - 1, 0)][2]

    def below(self, carrier: float) -> "Spectrum":
        """With the trace and the floor in dBc."""
        trace = self.trace._replace(levels=[x - carrier for x in self.trace.levels], scale="dBc")
        return self._replace(trace=trace, floor=[(a, b, x - carrier) for a, b, x in self.floor])


def find_peaks(trace: Trace, floor: Level | None, threshold_db: float | None) -> Spectrum:
    """The floor and the threshold come from the noise, unless they are given."""
    if floor and floor.scale != trace.scale:
        raise PlanError.at("--floor", f"give it in {trace.scale}, as the trace's levels are")
    frequencies, levels = trace.frequencies_hz, trace.levels
    count = min(max(len(levels) // _FEWEST_POINTS, 1), _STRETCHES)
    stretches = list(pairwise(i * len(levels) // count for i in range(count + 1)))
    floors, clear_db = _noise(levels, stretches)
    floors = [floor.value] * count if floor else floors
    threshold_db = clear_db if threshold_db is None else threshold_db
    least: list[float] = []
    for (first, stop), level in zip(stretches, floors, strict=True):
        least += [level + threshold_db] * (stop - first)
    found = _distinct(trace, least, min(threshold_db, clear_db))
    parts = zip(stretches, floors, strict=True)
    drawn = [(frequencies[first], frequencies[stop - 1], level) for (first, stop), level in parts]
    return Spectrum(trace, drawn, threshold_db, [_peak(trace, i) for i in found])


def _noise(levels: list[float], stretches: list[tuple[int, int]]) -> tuple[list[float], float]:
    """The floor of each stretch, and how far above it the noise never gets."""
    stride = len(levels) // _SAMPLES + 1
    samples = [levels[first:stop:stride] for first, stop in stretches]
    floors = _opened([median_low(each) for each in samples], len(samples) // 4)
    above = (x - floor for each, floor in zip(samples, floors, strict=True) for x in each)
    noise = sorted(x for x in above if x < _MOST_DB)
    middle_db = noise[len(noise) // 2]
    deviation_db = noise[len(noise) * 84 // 100] - middle_db
    # The largest of n normal values lies near sqrt(2 ln n) deviations.
    reach_db = deviation_db * (math.sqrt(2 * math.log(len(levels))) + 2)
    # A floor may step inside a stretch, where the analyser changes its band.
    floors = [round(max(floors[max(i - 1, 0) : i + 2]) + middle_db, 1) for i in range(len(floors))]
    return floors, min(max(float(math.ceil(reach_db)), _LEAST_DB), _MOST_DB)


def _opened(values: list[float], reach: int) -> list[float]:
    """Without humps of up to twice `reach` values. Steps and slopes stay."""
    values = values[:1] * 2 * reach + values + values[-1:] * 2 * reach
    for pick in (min, max):
        values = [pick(values[i : i + 2 * reach + 1]) for i in range(len(values) - 2 * reach)]
    return values


def _summits(levels: Sequence[float], dip_db: float) -> Iterator[int]:
    """The highest point between each two dips of that depth; of equal ones, the middle."""
    rising, extreme, first, last = True, -math.inf, 0, 0
    for i, level in enumerate(levels):
        if rising and level >= extreme:
            first, last, extreme = i if level > extreme or i > last + 1 else first, i, level
        elif rising and level <= extreme - dip_db:
            yield (first + last) // 2
            rising, extreme = False, level
        elif not rising and level >= extreme + dip_db:
            rising, extreme, first, last = True, level, i, i
        elif not rising and level < extreme:
            extreme = level
    if rising:
        yield (first + last) // 2


def _distinct(trace: Trace, least: list[float], dip_db: float) -> list[int]:
    """The points that are peaks, in order."""
    frequencies, levels = trace.frequencies_hz, trace.levels
    # Noise changes only once in a resolution bandwidth, so a median needs several of those.
    per_rbw = float(trace.resolution_hz) * len(levels) / (frequencies[-1] - frequencies[0])
    shortest = max(_FEWEST_POINTS, round(10 * per_rbw), len(levels) // 500)

    summits = [i for i in _summits(levels, dip_db) if levels[i] >= least[i]]

    def falls(i: int, way: int, width: int, depth_db: float) -> bool:
        """Whether most of so many points beside a summit are that far below it."""
        places = range(i + way, i + way * (width + 1), way * (width // 32 + 1))
        beside = [levels[j] for j in places if 0 <= j < len(levels)]
        return bool(beside) and median_low(beside) <= levels[i] - depth_db

    def parted(i: int, stronger: int) -> bool:
        way, gap, width = 1 if stronger > i else -1, abs(stronger - i) - 1, shortest
        # Two lines side by side have one dip between them, and each falls away on its other side.
        adjacent = abs(bisect(summits, i) - bisect(summits, stronger)) == 1
        outside = ((i, -way), (stronger, way))
        if adjacent and all(falls(*side, 2 * gap + 3, _MOST_DB) for side in outside):
            return True
        if gap < _FEWEST_BETWEEN:
            return any(levels[j] < least[j] for j in range(i + way, stronger, way))
        while width < gap:
            if falls(i, way, width, dip_db):
                return True
            width *= 4
        return falls(i, way, gap, dip_db)

    found: list[int] = []
    for i in sorted(summits, key=levels.__getitem__, reverse=True):
        place = bisect(found, i)
        if all(parted(i, other) for other in found[max(place - 1, 0) : place + 1]):
            found.insert(place, i)
        if len(found) > limits.PEAKS:
            cause = (
                f"the trace has more than the limit of {limits.PEAKS:,} peaks; raise --threshold"
            )
            raise PlanError.at("--peaks", cause)
    return found


def _peak(trace: Trace, i: int) -> Peak:
    """A line lies up to one step from the point that shows it."""
    near = [Fraction(f"{at_hz:.3f}") for at_hz in trace.frequencies_hz[max(i - 1, 0) : i + 2]]
    step_hz = min(b - a for a, b in pairwise(near))
    level = Level(round(trace.levels[i], 6), trace.scale)
    return Peak(near[min(i, 1)], level, max(trace.resolution_hz, step_hz))
