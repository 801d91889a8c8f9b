"""A filter's loss against frequency, straight in dB between its points."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from functools import lru_cache

from spurcheck.geometry.intervals import ZERO, Interval, between, union

Point = tuple[Fraction, float]

# Makes a vertical edge out of two points.
HAIR_HZ = Fraction(1, 10**6)
TICKS_PER_DB = 10**6
# Points are skipped in blocks, so that a file of 10,000 costs little more than one of 100.
_BLOCK = 64


def ticks(level_db: float) -> int:
    """A level in millionths of a dB. Levels are compared so, and 70.1 - 0.1 meets 70."""
    return round(level_db * TICKS_PER_DB)


def tidy(level_db: float) -> float:
    """A level without float noise."""
    return ticks(level_db) / TICKS_PER_DB


class _Exact:
    """Frequencies as fractions. A float becomes one when first read, and most never are."""

    def __init__(self, values: Iterable[Fraction | float]) -> None:
        self._values = list(values)

    def __len__(self) -> int:
        return len(self._values)

    def __iter__(self) -> Iterator[Fraction]:
        return map(self.__getitem__, range(len(self._values)))

    def __getitem__(self, i: int) -> Fraction:
        if type(value := self._values[i]) is not Fraction:
            value = self._values[i] = Fraction(*value.as_integer_ratio())
        return value


class Curve:
    """Loss over all frequencies. Outside its points it is `outside_db`, or else the ends hold."""

    def __init__(
        self, points: Sequence[tuple[Fraction | float, float]], outside_db: float | None = None
    ) -> None:
        self.outside_db = outside_db
        self._hz = _Exact(hz for hz, _ in points)
        self._rough_hz = [float(hz) for hz, _ in points]
        self._loss = loss = [round(db * TICKS_PER_DB) for _, db in points]
        self.span = Interval(self._hz[0], self._hz[-1])
        self._ends = (loss[0], loss[-1]) if outside_db is None else (ticks(outside_db),) * 2
        blocks = [loss[i : i + _BLOCK + 1] for i in range(0, len(loss), _BLOCK)]
        self._floors = [min(block) for block in blocks]
        self._ceilings = [max(block) for block in blocks]
        self._extremes: dict[tuple[int, int], tuple[int, int]] = {}
        self.least_db = min(self._floors) / TICKS_PER_DB  # among its points
        self.ends_db = [end / TICKS_PER_DB for end in self._ends]
        self.floor_db = min(*self._floors, *self._ends) / TICKS_PER_DB
        self.ceiling_db = max(*self._ceilings, *self._ends) / TICKS_PER_DB

    @property
    def points(self) -> list[Point]:
        return [(hz, loss / TICKS_PER_DB) for hz, loss in zip(self._hz, self._loss, strict=True)]

    def at(self, hz: Fraction) -> float:
        return self._at(hz, self._count_to(hz))

    def lowest(self, span: Interval) -> tuple[float, Fraction]:
        """The least loss in `span`, and a frequency at which it is reached or approached."""
        start, stop = self._count_to(span.low), self._count_to(span.high)
        if stop == 0 or (start == len(self._loss) and span.low != self._hz[-1]):
            return self._ends[stop > 0] / TICKS_PER_DB, (span.low + span.high) / 2
        found = []
        if start < stop:
            i = self._lowest_point(start, stop)
            found.append((self._loss[i] / TICKS_PER_DB, self._hz[i]))
        if start > 0 and stop < len(self._loss):
            found += [(self._at(span.low, start), span.low), (self._at(span.high, stop), span.high)]
        else:
            inside = span.meet(self.span)
            found = [*found, *((self.at(hz), hz) for hz in inside[:2])] if inside else []
            found += [
                (loss / TICKS_PER_DB, (part.low + part.high) / 2)
                for part, loss in self._beyond(span)
            ]
        return min(found, key=lambda entry: entry[0])

    def between(self, low_hz: float, high_hz: float) -> tuple[float, float]:
        """Quick bounds: no loss between these rounded frequencies is less, or more."""
        least, most = self.extremes(*self.pieces(low_hz, high_hz))
        return least / TICKS_PER_DB, most / TICKS_PER_DB

    def rough_extremes(self, low_hz: float, high_hz: float) -> tuple[float, float]:
        """The least and the most loss between two frequencies, in floats: not for verdicts."""
        first, last = self.pieces(low_hz, high_hz)
        found = [self._on(first, low_hz), self._on(last, high_hz)]
        if first < last:  # the corners between are the ends of the pieces between
            found += self.extremes(first + 1, last - 1) if last - first > 1 else [self._loss[first]]
        return min(found) / TICKS_PER_DB, max(found) / TICKS_PER_DB

    def rough_at(self, hz: float) -> float:
        """In floats, and with the ends held."""
        piece = bisect_left(self._rough_hz, hz)
        inside = 0 < piece < len(self._loss)
        return (self._on(piece, hz) if inside else self._loss[-(piece > 0)]) / TICKS_PER_DB

    def _on(self, i: int, hz: float) -> float:
        """In ticks, on piece i."""
        corners, loss = self._rough_hz, self._loss
        if not 0 < i < len(loss):
            return self._ends[i > 0]
        share = (hz - corners[i - 1]) / (corners[i] - corners[i - 1])
        return loss[i - 1] + share * (loss[i] - loss[i - 1])

    def corners_between(self, low_hz: float, high_hz: float) -> Iterator[tuple[float, int]]:
        """In floats, each with its loss in ticks."""
        run = slice(*self.pieces(low_hz, high_hz))
        return zip(self._rough_hz[run], self._loss[run], strict=True)

    def pieces(self, low_hz: float, high_hz: float) -> tuple[int, int]:
        """The first and last straight piece between two frequencies. Piece i ends at point i."""
        return bisect_left(self._rough_hz, low_hz), bisect_right(self._rough_hz, high_hz)

    def extremes(self, first: int, last: int) -> tuple[int, int]:
        """The least and the most loss over a run of pieces, in ticks."""
        if not (found := self._extremes.get(run := (first, last))):
            found = self._extremes[run] = self._over(first, last)
        return found

    def _over(self, first: int, last: int) -> tuple[int, int]:
        loss, size = self._loss, len(self._loss)
        if last == 0 or first == size:
            return self._ends[last > 0], self._ends[last > 0]
        start, stop = first and first - 1, last + 1
        if stop - start > 2 * _BLOCK:
            low, high = -(-start // _BLOCK), min(last, size - 1) // _BLOCK
            blocks = self._floors[low:high] + self._ceilings[low:high]
            found = loss[start : low * _BLOCK] + blocks + loss[high * _BLOCK : stop]
        else:
            found = loss[start:stop]
        if first == 0:
            found.append(self._ends[0])
        if last == size:
            found.append(self._ends[1])
        return min(found), max(found)

    def corner(self, i: int) -> tuple[Fraction, int]:
        """Point i, with its loss in ticks."""
        return self._hz[i], self._loss[i]

    def is_outside(self, piece: int) -> bool:
        return piece in (0, len(self._loss))

    def highest(self, span: Interval) -> float:
        found = [loss / TICKS_PER_DB for _, loss in self._beyond(span)]
        if inside := span.meet(self.span):
            inner = self._loss[self._count_to(inside.low) : self._count_to(inside.high)]
            found += [self.at(inside.low), self.at(inside.high)]
            found += [max(inner) / TICKS_PER_DB] if inner else []
        return max(found)

    def below(self, span: Interval, weight: int, need_db: float) -> list[Interval]:
        """The frequencies in `span` at which weight·loss is less than `need_db`."""
        need = ticks(need_db)
        parts = [part for part, loss in self._beyond(span) if weight * loss < need]
        hz, loss = self._hz, self._loss
        start = max(self._count_to(span.low) - 1, 0)
        stop = min(self._count_to(span.high), len(loss) - 1)
        # Edges alternate between entering and leaving. A crossing is on the limit, so it is open.
        edges = [(hz[start], False)] if weight * loss[start] < need else []
        for i in self._crossings(start, stop, weight, need):
            share = Fraction(need - weight * loss[i], weight * (loss[i + 1] - loss[i]))
            edges.append((hz[i] + share * (hz[i + 1] - hz[i]), True))
        if len(edges) % 2:
            edges.append((hz[stop], False))
        parts += [
            Interval(low, high, low_open, high_open)
            for (low, low_open), (high, high_open) in zip(edges[::2], edges[1::2], strict=True)
        ]
        return union(inside for part in parts if (inside := part.meet(span)))

    def with_extra(self, span: Interval, extra_db: float) -> "Curve":
        """This curve with more loss over `span`."""
        edges = {
            hz
            for part in (span, self.span)
            for hz in (part.low - HAIR_HZ, part.low, part.high, part.high + HAIR_HZ)
        }
        return Curve(
            [
                (hz, self.at(hz) + (extra_db if span.low <= hz <= span.high else 0))
                for hz in sorted(edges.union(self._hz))
            ]
        )

    def outline(self, span: Interval, most: int) -> list[tuple[float, float]]:
        """Points through which to draw the curve; if thinned, the least losses are kept."""
        start, stop = self._count_to(span.low), self._count_to(span.high)
        stride = -(-(stop - start) // most) or 1
        kept = [self._lowest_point(i, min(i + stride, stop)) for i in range(start, stop, stride)]
        inner = [(self._rough_hz[i], self._loss[i] / TICKS_PER_DB) for i in kept]
        if self.outside_db is not None:
            low, high = self.span[:2]
            if span.low < low <= span.high:
                inner[:0] = [(float(low), self.outside_db), (float(low), self.at(low))]
            if span.low <= high < span.high:
                inner += [(float(high), self.at(high)), (float(high), self.outside_db)]
        first, last = ((float(hz), self.at(hz)) for hz in span[:2])
        return [first, *inner, last]

    def _at(self, hz: Fraction, i: int) -> float:
        """The loss at a frequency that has `i` points at or below it."""
        if i == 0 or (i == len(self._loss) and hz != self._hz[-1]):
            return self._ends[i > 0] / TICKS_PER_DB
        if i == len(self._loss):
            return self._loss[-1] / TICKS_PER_DB
        (a, b), (c, d) = self._hz[i - 1].as_integer_ratio(), self._hz[i].as_integer_ratio()
        p, q = hz.as_integer_ratio()
        share = (p * b - a * q) * d / ((c * b - a * d) * q)
        return (self._loss[i - 1] + share * (self._loss[i] - self._loss[i - 1])) / TICKS_PER_DB

    def _count_to(self, hz: Fraction) -> int:
        """How many points lie at or below `hz`. Floats narrow the search; they do not decide it."""
        rough = hz.numerator / hz.denominator
        start, stop = bisect_left(self._rough_hz, rough), bisect_right(self._rough_hz, rough)
        return bisect_right(self._hz, hz, start, stop)

    def _beyond(self, span: Interval) -> Iterator[tuple[Interval, int]]:
        """The parts of `span` below the first point and above the last, each with its loss."""
        first, last = self.span[:2]
        sides = (between(span.low, first, False, True), between(last, span.high, True, False))
        for side, loss in zip(sides, self._ends, strict=True):
            if side and (part := side.meet(span)):
                yield part, loss

    def _lowest_point(self, start: int, stop: int) -> int:
        first, last = -(-start // _BLOCK), (stop - 1) // _BLOCK
        if first < last:
            loss = self._loss
            ends = loss[start : first * _BLOCK] + loss[last * _BLOCK : stop]
            return loss.index(min(self._floors[first:last] + ends), start, stop)
        return self._loss.index(min(self._loss[start:stop]), start, stop)

    def _crossings(self, start: int, stop: int, weight: int, need: int) -> Iterator[int]:
        """Each i for which just one of the points i and i + 1 has weight·loss below `need`."""
        loss = self._loss
        for block in range(start // _BLOCK, stop // _BLOCK + 1):
            if weight * self._floors[block] < need <= weight * self._ceilings[block]:
                for i in range(max(start, block * _BLOCK), min(stop, (block + 1) * _BLOCK)):
                    if (weight * loss[i] < need) != (weight * loss[i + 1] < need):
                        yield i


@lru_cache(maxsize=256)
def capped(curve: Curve, most_db: float) -> Curve:
    """With no point above this loss. Between its points it is never above the true cap either."""
    points = [(hz, min(loss_db, most_db)) for hz, loss_db in curve.points]
    return Curve(points, curve.outside_db and min(curve.outside_db, most_db))


@lru_cache(maxsize=256)
def mirrored(curve: Curve) -> Curve:
    """The loss at |f|, for frequencies of either sign."""
    points = [(hz, loss_db) for hz, loss_db in curve.points if hz > 0]
    if curve.span.low <= 0:
        points.insert(0, (ZERO, curve.at(ZERO)))
    elif curve.outside_db is not None and curve.span.low > HAIR_HZ:
        points.insert(0, (curve.span.low - HAIR_HZ, curve.outside_db))
    return Curve([*((-hz, db) for hz, db in reversed(points) if hz), *points], curve.outside_db)


def magnitude(span_hz: Interval) -> Interval:
    """|f| over a span. It stays just above 0 Hz, where a high-pass has no loss to give."""
    low, high = span_hz[:2]
    return Interval(max(low, -high, HAIR_HZ), max(-low, high, HAIR_HZ))
