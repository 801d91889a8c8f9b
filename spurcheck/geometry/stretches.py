"""The least of a quantity over many stretches of the first variable, without looking at each."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from heapq import heappop, heappush
from typing import NamedTuple, TypeVar

from spurcheck.geometry.convex import Condition
from spurcheck.geometry.forms import Form
from spurcheck.geometry.intervals import Interval

Found = TypeVar("Found")
# It looks where some conditions hold, and with a pitch only at its multiples.
Probe = Callable[[list[Condition], Fraction | None], tuple[float | Fraction, Found] | None]


class Stretches(NamedTuple):
    """Sorted, disjoint spans of the form `along`."""

    along: Form
    spans: Sequence[Interval]

    def least(self, pitch: Fraction | None, lowest: Probe[Found]) -> Found | None:
        def cuts(first: int, stop: int) -> list[Condition]:
            last = self.spans[stop - 1]
            return holding(self.along, self.spans[first]._replace(high=last[1], high_open=last[3]))

        return least_of(len(self.spans), cuts, pitch, lowest)


def holding(form: Form, span: Interval) -> list[Condition]:
    return [(form.less(span.low), span.low_open), (form.less(span.high).times(-1), span.high_open)]


def least_of(
    total: int,
    cuts: Callable[[int, int], list[Condition]],
    pitch: Fraction | None,
    lowest: Probe[Found],
) -> Found | None:
    """Branch and bound. The `cuts` of a range of pieces hold on all of them, and fit a lone one."""
    heap: list[tuple[float | Fraction, int, int, Found]] = []
    halves = [(0, total)] if total else []
    while True:
        for first, count in halves:
            if found := lowest(cuts(first, first + count), pitch if count == 1 else None):
                heappush(heap, (found[0], count, first, found[1]))
        if not heap:
            return None
        _, count, first, best = heappop(heap)
        if count == 1:
            return best
        halves = [(first, count // 2), (first + count // 2, count - count // 2)]
