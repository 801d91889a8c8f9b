"""A check's worst margin against tuning, and the path that sets it.

The tuning is cut into slices, and each path's margin is bounded from below over each. The bound is
then raised to what the solver knows exactly: a path is never below its own margin, nor below 0
where it breaks nothing. So the curve is never above the truth, and its lowest point is the check's
margin.
"""

from collections.abc import Iterator
from fractions import Fraction
from itertools import pairwise
from math import ceil, floor, inf
from typing import NamedTuple

from spurcheck.basics.units import is_wide
from spurcheck.explore.bounds import bounds_of
from spurcheck.explore.track import Span, floats, touched
from spurcheck.gate.details import margins_of, runners_up
from spurcheck.gate.result import Check, Finding, Margin, Status
from spurcheck.plan.bands.band import Band
from spurcheck.radio.chain import Spur
from spurcheck.radio.limit import Limit

_SLICES = 96
# Dozens of dips, such as those of boundary spurs, are told apart by finer slices. More are not.
_DOZENS, _FINE_SLICES = range(24, 250), 384
# How many passing paths are followed: more are taken while those leave the curve in doubt.
_PASSING = (4, 16, 48)
# A curve that is this far above the check's margin is not worth more paths.
AMPLE_DB = 40


class Slice(NamedTuple):
    """Tunings from 0 to 1. Without a `product`, the margin is only known to be `value` or more."""

    low: float
    high: float
    value: float
    product: Spur | None
    status: Status


class MarginCurve(NamedTuple):
    """`open` leaves out the waived paths. No slice stands where no path is in the region."""

    check: Check
    open: list[Slice]
    waived: list[Slice]
    findings: list[tuple[Finding, Margin]]
    passing: list[Margin]


def margin_curve(band: Band, check: Check) -> MarginCurve:
    findings = margins_of(band, check)
    fine = max((len(finding.tunings) for finding in check.findings), default=0) in _DOZENS
    slices = _FINE_SLICES if fine else _SLICES
    unwaived, waived = (Envelope(band, check.rule.limit, slices) for _ in range(2))
    for finding, margin in findings:
        (waived if finding.status == "waived" else unwaived).add(margin, finding)
    passing: list[Margin] = []
    ceiling = inf
    for count in _PASSING if check.margin else ():
        known, passing = {margin.product for margin in passing}, runners_up(band, check, count)
        for margin in passing:
            if margin.product not in known:
                unwaived.add(margin, None)
        ceiling = passing[-1].value if len(passing) == count else inf
        ample = check.rule.by_level and passing and ceiling >= passing[0].value + AMPLE_DB
        if ample or ceiling >= max(unwaived.values):
            break
    failing = [part for part in waived.slices() if part.status == "waived"]
    return MarginCurve(check, list(unwaived.slices(ceiling)), failing, findings, passing)


class Envelope:
    """The least margin of the paths that are added, in `count` slices of the tunings in `view`."""

    def __init__(self, band: Band, limit: Limit, count: int, view: Span = (0.0, 1.0)) -> None:
        self.band, self.limit = band, limit
        self.pitch = float(band.tuning.pitch or 0)
        self.spans = _spans(band, count, *view)
        self.values = [inf] * len(self.spans)
        self.setters: list[tuple[Spur | None, Status]] = [(None, "pass")] * len(self.spans)

    def slices(self, ceiling: float = inf) -> Iterator[Slice]:
        """A channel is drawn as wide as the step to the next."""
        for (low, high), value, setter in zip(self.spans, self.values, self.setters, strict=True):
            ends = max(low - self.pitch / 2, 0), min(high + self.pitch / 2, 1)
            if value <= ceiling and value < inf:
                yield Slice(*ends, value, *setter)
            elif ceiling < inf:
                yield Slice(*ends, ceiling, None, "pass")

    def add(self, margin: Margin, finding: Finding | None) -> None:
        """The path is below 0 only at the tunings of its finding."""
        broken = list(map(floats, finding.tunings)) if finding else []
        for i, value in self._lows(margin):
            breaks = bool(range(*touched(broken, *self.spans[i])))
            here = min(value, 0) if breaks else max(value, 0)
            if here < self.values[i] or (breaks and here == self.values[i] == 0):
                self.values[i] = here
                self.setters[i] = margin.product, finding.status if finding and breaks else "pass"

    def add_level(self, margin: Margin) -> None:
        """Under a limit that no rule stands behind."""
        for i, value in self._lows(margin):
            if value < self.values[i]:
                self.values[i], self.setters[i] = value, (margin.product, "pass")

    def _lows(self, margin: Margin) -> Iterator[tuple[int, float]]:
        """Slices in which the path may be below the envelope, each with its bound there."""
        least = margin.value
        if least >= max(self.values):
            return
        for bound in bounds_of(self.band, self.limit, margin.product):
            runs = [(0, len(self.spans))]
            while runs:
                first, stop = runs.pop()
                value, flat = bound(self.spans[first][0], self.spans[stop - 1][1])
                value = least if value < least + 1e-6 else value
                if value >= max(self.values[first:stop]):
                    continue
                if not flat and stop - first > 1:
                    runs += [(first, (first + stop) // 2), ((first + stop) // 2, stop)]
                    continue
                yield from ((i, value) for i in range(first, stop))


def _spans(band: Band, count: int, low: float, high: float) -> list[Span]:
    """They are as wide as each other on the chart. With a step, each has whole channels."""
    if band.tuning.tuned.flat:
        return [(0.0, 1.0)]
    start, end = map(float, band.tuning.tuned)
    first, last = (start + (end - start) * u for u in (low, high))
    shares = [i / count for i in range(count + 1)]
    if is_wide(min(first, last), max(first, last)):
        shares[1:-1] = [first * ((last / first) ** x - 1) / (last - first) for x in shares[1:-1]]
    if (pitch := band.tuning.pitch) is None:
        return list(pairwise(low + (high - low) * x for x in shares))
    p, q = pitch.as_integer_ratio()
    least, stop = ceil(Fraction(low) / pitch), floor(Fraction(high) / pitch) + 1
    cuts = dict.fromkeys(least + round((stop - least) * x) for x in shares)
    return [(a * p / q, (b - 1) * p / q) for a, b in pairwise(cuts)]
