"""One mixer against one region, by inequalities in the tuning alone."""

from collections.abc import Container, Iterable, Iterator
from fractions import Fraction
from functools import cached_property, lru_cache
from heapq import heapify, heappop, heappush
from itertools import pairwise

from spurcheck.geometry import channels
from spurcheck.geometry.curve import ticks
from spurcheck.geometry.intervals import ZERO, Interval, hull, union
from spurcheck.geometry.linear import WHOLE, solve
from spurcheck.radio.budget import Budget
from spurcheck.radio.chain import Chain, Spur
from spurcheck.radio.limit import Limit
from spurcheck.radio.paths import Path, Step
from spurcheck.radio.products import Product
from spurcheck.solve.one_mixer.frame import Frame
from spurcheck.solve.one_mixer.levels import Levels
from spurcheck.solve.solver import Solver


def spur_of(chain: Chain, product: Product) -> Spur:
    return chain.spur(_path_of(product))


@lru_cache(maxsize=8192)
def _path_of(product: Product) -> Path:
    return Path((Step("", *product),))


def product_of(path: Path) -> Product:
    _, m, n, *_ = path.steps[0]
    return Product(int(m), n)


class OneMixerSolver(Solver):
    def __init__(self, chain: Chain, limit: Limit) -> None:
        super().__init__(chain, limit)
        self.frame = Frame(chain.tuning, limit.regions[0])

    @cached_property
    def levels(self) -> Levels:
        return Levels(self.chain)

    @cached_property
    def _floors_db(self) -> dict[Product, float]:
        """Each candidate's least suppression at any frequency."""
        floor_db = self.levels.floor_db
        return {p: floor_db(p) for p in self.frame.candidates(self.limit.order)}

    def candidates(self) -> Iterator[Spur]:
        return (spur_of(self.chain, p) for p in self.frame.candidates(self.limit.order))

    def breaches(self, most: int | None = None) -> Iterator[tuple[Spur, list[Interval]]]:
        if (limit_db := self.limit.min_suppression_db) is None:
            products: Iterable[Product] = self.frame.candidates(self.limit.order)
        else:  # most are weak enough with no help from the filter
            products = [p for p, floor_db in self._floors_db.items() if floor_db < limit_db + 1]
        return ((spur_of(self.chain, p), tunings) for p in products if (tunings := self._breaks(p)))

    def breaks(self, path: Path) -> list[Interval]:
        return self._breaks(product_of(path))

    def covered(self, path: Path) -> Interval | None:
        return self._covered(product_of(path))

    def offending_hz(self, path: Path) -> Interval:
        product = product_of(path)
        reached = self.frame.frequencies_hz(product, hull(self._breaks(product)))
        parts = self._strong_hz(product)
        return hull([x for part in parts if reached and (x := reached.meet(part))])

    def budget(self, path: Path) -> Budget | None:
        product = product_of(path)
        covered = self._covered(product)
        return covered and self._on_worst_channel(product, covered, self._worst(product, covered))

    def gap_hz(self, path: Path) -> Fraction | None:
        ratio = self._gap(product_of(path))
        return ratio and Fraction(*ratio)

    def nearest(self, count: int, skip: Container[Path]) -> list[tuple[Spur, Fraction]]:
        gaps = [
            (ratio[0] / ratio[1], product, ratio)
            for product in self.frame.neighbours(self.limit.order, count)
            if not (skip and spur_of(self.chain, product) in skip) and (ratio := self._gap(product))
        ]
        gaps.sort()
        furthest_hz = max((entry[0] for entry in gaps[:count]), default=0.0)
        tied = [entry for entry in gaps if entry[0] <= furthest_hz]
        tied.sort(key=lambda entry: (entry[0], entry[1].rank))
        return [(spur_of(self.chain, p), Fraction(*ratio)) for _, p, ratio in tied[:count]]

    def strongest(self, count: int, skip: Container[Path]) -> list[tuple[Spur, Budget]]:
        best: list[tuple[Product, Budget]] = []
        for floor, product in self._by_floor(skip):
            if len(best) == count and floor >= ticks(best[-1][1].total_db):
                break
            if (covered := self._covered(product)) is None:
                continue
            bound = self._worst(product, covered)
            if len(best) < count or bound.total_db <= best[-1][1].total_db:
                best.append((product, self._on_worst_channel(product, covered, bound)))
                best.sort(key=lambda entry: (entry[1].total_db, entry[0].rank))
                del best[count:]
        return [(spur_of(self.chain, product), budget) for product, budget in best]

    def _by_floor(self, skip: Container[Path]) -> Iterator[tuple[int, Product]]:
        """The candidates by their quick bound, which is worked out only when it may be next."""
        heap: list[tuple[int, bool, tuple[int, ...], Product]] = [
            (ticks(floor_db), False, (), product)
            for product, floor_db in self._floors_db.items()
            if not (skip and spur_of(self.chain, product) in skip)
        ]
        heapify(heap)
        while heap:
            floor, is_tight, _, product = heappop(heap)
            if is_tight:
                yield floor, product
            else:
                heappush(heap, (ticks(self._floor_db(product)), True, product.rank, product))

    def reached_hz(self, product: Product) -> Interval | None:
        """The frequencies at which the product is in the region, whatever its level."""
        covered = self._covered(product)
        return covered and self.frame.frequencies_hz(product, covered)

    def _breaks(self, product: Product) -> list[Interval]:
        if self.limit.min_suppression_db is None:
            found = solve(self.frame.conditions(*product))
            tunings = [found] if found else []
        else:
            tunings = union(
                found
                for strong in self._strong_hz(product)
                if (found := solve(self.frame.conditions(*product, strong)))
            )
        return channels.snap(tunings, self.pitch) if self.pitch else tunings

    def _strong_hz(self, product: Product) -> list[Interval]:
        """The frequencies at which the product is in the region and too strong."""
        limit_db = self.limit.min_suppression_db
        if limit_db is not None and ticks(self._floor_db(product) - limit_db) > 0:
            return []
        if (span := self.reached_hz(product)) is None:
            return []
        return [span] if limit_db is None else self.levels.stronger_than(product, limit_db, span)

    def _covered(self, product: Product) -> Interval | None:
        """The tunings at which the product is in the region, whatever its level."""
        return self._on_channels(solve(self.frame.conditions(*product)))

    def _gap(self, product: Product) -> tuple[int, int] | None:
        """`gap_hz` as numerator and denominator."""
        (above, rise, _), (below, _, _), *existence = self.frame.conditions(*product)
        c, a, _ = existence[0]
        always = len(existence) == 1 and c > 0 and c + a > 0
        exists = self._on_channels(WHOLE if always else solve(existence))
        if exists is None:
            return None
        # The gap is the greater of -(above + rise·u) and -(below - rise·u).
        distance, den = _least_magnitude(above - below, 2 * rise, exists, self.pitch)
        k = self.frame.window(*product)[0]
        gap, den = distance - (above + below) * den, 2 * k * den * self.frame.scale
        if gap < 0 and self.frame.tracks:
            return max(Fraction(gap, den), self.limit.regions[0].low_hz).as_integer_ratio()
        return gap, den

    def _floor_db(self, product: Product) -> float:
        """A quick bound: the product has at least this suppression at every tuning."""
        base_db, weight = self.levels.terms(product)
        if self.levels.curve is None:
            return base_db
        k, c, a, h = self.frame.window(*product)
        scale = k * self.frame.scale
        low_hz, high_hz = (min(c, c + a) - h) / scale, (max(c, c + a) + h) / scale
        return base_db + weight * self.levels.curve.between(low_hz, high_hz)[0]

    def _on_worst_channel(self, product: Product, covered: Interval, bound: Budget) -> Budget:
        """Branch and bound: tuning freely through a run of channels is as bad as any of them."""
        pitch = self.pitch
        if pitch is None or self.levels.curve is None:
            return bound
        k, c, a, _ = self.frame.window(*product)
        runs = [(bound.total_db, True, *channels.numbers(covered, pitch), bound)]
        while True:
            level_db, _, first, last, bound = heappop(runs)
            if first == last:
                return bound
            # The channel nearest to where the bound is reached usually reaches it too.
            u = (bound.at_hz * k * self.frame.scale - c) / a if a else ZERO
            likely = min(max(round(u / pitch), first), last)
            # If not, the rest is also halved, so that the search cannot creep along the run.
            cuts = sorted({first, likely, likely + 1, (first + last) // 2 + 1, last + 1})
            parts = [(low, high - 1) for low, high in pairwise(cuts)]
            for low, high in sorted(parts, key=lambda part: part[0] != likely):
                part = self._worst(product, Interval(low * pitch, high * pitch))
                if low == high and part.total_db == level_db:
                    return part
                heappush(runs, (part.total_db, low < high, low, high, part))

    def _on_channels(self, tunings: Interval | None) -> Interval | None:
        if tunings is None or self.pitch is None:
            return tunings
        return next(iter(channels.snap([tunings], self.pitch)), None)

    def _worst(self, product: Product, tunings: Interval) -> Budget:
        span = self.frame.frequencies_hz(product, tunings)
        assert span is not None, "the tunings are covered ones"
        return self.levels.worst(product, span)


def _least_magnitude(c: int, a: int, tunings: Interval, pitch: Fraction | None) -> tuple[int, int]:
    """The least |c + a·u| over the tunings, as numerator and denominator."""
    p, q = tunings.low.as_integer_ratio()
    r, s = tunings.high.as_integer_ratio()
    first, last = (c * q + a * p) * s, (c * s + a * r) * q
    if first * last >= 0:
        return min(abs(first), abs(last)), q * s
    p, q = (pitch or ZERO).as_integer_ratio()
    if p == 0:
        return 0, 1
    per_channel = abs(a * p)
    rest = c * q % per_channel
    return min(rest, per_channel - rest), q
