"""The table of a choice, from the tunings at which each of its bands fails. All is in Hz of RF.

With a step, a channel stands for half a step on each side of it. Neighbouring channels then join,
so the same interval arithmetic serves both cases.
"""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from math import ceil, floor

from spurcheck.geometry.fewest import fewest
from spurcheck.geometry.intervals import Interval, subtract, union


def table(
    ranges: Sequence[Interval], failing: Sequence[Iterable[Interval]], step_hz: Fraction | None
) -> tuple[list[tuple[int, Interval]], list[Interval]]:
    """The rows, each with the number of its band, and the gaps.

    With a step, `ranges` and `failing` run from channel to channel, and so do the gaps.
    """
    half_hz = (step_hz or Fraction(0)) / 2

    def widened(span: Interval) -> Interval:
        return Interval(span.low - half_hz, span.high + half_hz, False, True) if half_hz else span

    wholes = list(map(widened, ranges))
    passing = [subtract(x, map(widened, holes)) for x, holes in zip(wholes, failing, strict=True)]
    taken = fewest(passing)
    covered = union(span for _, span in taken)
    gaps = [gap for whole in union(wholes) for gap in subtract(whole, covered)]
    rows = _switched(taken, step_hz)
    if not half_hz:
        return rows, gaps
    # An end that is no switch goes back to its channel.
    lows, highs = ({span[side] for span in covered} for side in (0, 1))
    for i, (band, (low, high, *_)) in enumerate(rows):
        last = high in highs
        rows[i] = (
            band,
            Interval(low + half_hz * (low in lows), high - half_hz * last, False, not last),
        )
    return rows, [Interval(gap.low + half_hz, gap.high - half_hz) for gap in gaps]


def _switched(
    taken: Sequence[tuple[int, Interval]], step_hz: Fraction | None
) -> list[tuple[int, Interval]]:
    """Each overlap is split in its middle, which belongs to the upper row."""
    rows = list(taken)
    for i in range(1, len(rows)):
        (below, lower), (above, upper) = rows[i - 1 : i + 1]
        if overlap := lower.meet(upper):
            switch_hz = (overlap.low + overlap.high) / 2
            if step_hz:  # a channel in the middle goes to the band that is listed first
                channels = (ceil if below < above else floor)(overlap.width / step_hz / 2)
                switch_hz = overlap.low + channels * step_hz
            rows[i - 1] = below, lower._replace(high=switch_hz, high_open=True)
            rows[i] = above, upper._replace(low=switch_hz, low_open=False)
    return rows
