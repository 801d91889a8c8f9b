"""The zones that the obstacles of several bands leave clear."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from spurcheck.explore.search.sweep import Obstacle, Sweep
from spurcheck.geometry.intervals import Interval, roundest
from spurcheck.plan.bands.band import Band


class Zone(NamedTuple):
    """Values that pass, with the mixing that each band needs there."""

    span_hz: Interval
    recommended_hz: Fraction
    sweeps: tuple[Sweep, ...]

    @property
    def bands(self) -> list[Band]:
        """The bands at the recommended value."""
        return [sweep.prober.move.at(self.recommended_hz) for sweep in self.sweeps]

    @property
    def bounds(self) -> tuple[Obstacle | None, Obstacle | None]:
        """The product of lowest order that ends the zone below, and above."""
        low, high = self.span_hz[:2]
        rough = float(low), float(high)
        found: tuple[list[Obstacle], list[Obstacle]] = ([], [])
        for sweep in self.sweeps:
            for obstacle in sweep.obstacles:
                for side in (0, 1):
                    end = obstacle.span_hz[1 - side]
                    if end.numerator / end.denominator == rough[side] and end == (low, high)[side]:
                        found[side].append(obstacle)
        below, above = (min(side, key=lambda o: o.product.rank, default=None) for side in found)
        return below, above


def clear_zones(options: Sequence[Sequence[Sweep]], span_hz: Interval) -> tuple[Zone, ...]:
    """Where one sweep of each band is clear. Among equals, a band's first sweep is preferred."""
    found: list[tuple[Interval, tuple[Sweep, ...]]] = [(span_hz, ())]
    for sweeps in options:
        spans = [span for span, _ in found]
        met = [
            (both, (*found[i][1], sweep))
            for sweep in (sweeps if found else ())
            for i, both in _overlaps(spans, sweep.clear_hz())
        ]
        found = []
        for span, chosen in sorted(met, key=lambda e: (e[0].low, e[0].low_open, -e[0].high)):
            if not (found and found[-1][0].covers(span)):
                found.append((span, chosen))
    # A lone point that no decimal reaches cannot be put in a plan.
    return tuple(
        Zone(span, value, chosen) for span, chosen in found if (value := _well_inside(span))
    )


def _overlaps(spans: list[Interval], clear: list[Interval]) -> Iterator[tuple[int, Interval]]:
    """Each part that one of `spans`, given by index, shares with `clear`. Both lists rise."""
    start = 0
    for i, span in enumerate(spans):
        while start < len(clear) and clear[start].high < span.low:
            start += 1
        for j in range(start, len(clear)):
            if clear[j].low > span.high:
                break
            if both := span.meet(clear[j]):
                yield i, both


def _well_inside(span: Interval) -> Fraction | None:
    quarter = span.width / 4
    return roundest(Interval(span.low + quarter, span.high - quarter))
