"""The fewest intervals that cover what any of them covers, and which intervals touch."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import accumulate

from spurcheck.geometry.intervals import Interval

# A cut through the number line: just below a value (False), or just above it (True).
_Cut = tuple[Fraction, bool]


def _cuts(span: Interval) -> tuple[_Cut, _Cut]:
    return (span.low, span.low_open), (span.high, not span.high_open)


def fewest(options: Sequence[Sequence[Interval]]) -> list[tuple[int, Interval]]:
    """From low to high, each interval that is taken, with the number of its option.

    Each option has sorted, disjoint intervals. Of the covers with the fewest, this one takes the
    earliest option at the first place where they differ.

    The cuts are numbered, so an interval is a range of numbers. From a cut, the interval that
    reaches furthest is never a worse start than another, which gives the number still needed.
    """
    ends = [[_cuts(span) for span in option] for option in options]
    every = {cut for option in ends for pair in option for cut in pair}
    number = {cut: i for i, cut in enumerate(sorted(every, key=lambda cut: (float(cut[0]), cut)))}
    starts, stops = ([[number[pair[side]] for pair in x] for x in ends] for side in (0, 1))
    reach = list(range(len(number)))
    for lows, highs in zip(starts, stops, strict=True):
        for start, stop in zip(lows, highs, strict=True):
            reach[start] = max(reach[start], stop)
    reach = list(accumulate(reach, max))
    needed = [0] * len(reach)
    for cut in reversed(range(len(reach))):
        needed[cut] = needed[reach[cut]] + 1 if reach[cut] > cut else 0
    taken, cut = [], 0
    while cut < len(reach):
        if not needed[cut]:  # nothing covers what follows this cut
            cut += 1
            continue
        option, i = next(
            (option, i)
            for option, (lows, highs) in enumerate(zip(starts, stops, strict=True))
            if (i := bisect_right(lows, cut) - 1) >= 0
            and highs[i] > cut
            and needed[highs[i]] < needed[cut]
        )
        taken.append((option, options[option][i]))
        cut = stops[option][i]
    return taken


def touched(spans: Sequence[Interval], by: Interval) -> range:
    """The places of those among sorted, disjoint intervals that share a point with `by`."""
    start, stop = _cuts(by)
    first = bisect_right(spans, start, key=lambda span: _cuts(span)[1])
    return range(first, bisect_left(spans, stop, first, key=lambda span: _cuts(span)[0]))


def touches(spans: Sequence[Interval], others: Sequence[Interval]) -> bool:
    """Whether two lists of sorted, disjoint intervals share a point."""
    few, many = sorted((spans, others), key=len)
    return any(touched(many, span) for span in few)


def shared(spans: Sequence[Interval], whole: Interval) -> Iterator[Interval]:
    """The parts of sorted, disjoint intervals that are within `whole`."""
    return filter(None, (spans[i].meet(whole) for i in touched(spans, whole)))
