"""Hints that give up the part of the tuning range that fails."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from spurcheck.explore.hints.frequencies import Proposal
from spurcheck.gate.advice import Hint
from spurcheck.gate.result import Finding
from spurcheck.geometry import channels
from spurcheck.geometry.intervals import Interval, roundest, subtract
from spurcheck.geometry.linear import WHOLE
from spurcheck.plan.bands.band import Band
from spurcheck.plan.stages.stage import Link
from spurcheck.radio.tuning import Tuning

# With less than this share of its range left, it is no longer the same band.
_LEAST_SHARE = Fraction(1, 3)
# Nobody gives up a quarter of a band for one birdie: only a sliver, or this many times what fails.
_SLIVER, _WASTE = Fraction(1, 20), 20


def range_hints(band: Band, failing: Sequence[Finding]) -> Iterator[Proposal]:
    clean = subtract(WHOLE, (part for finding in failing for part in finding.tunings))
    most_lost = max(_SLIVER, _WASTE * (1 - sum(part.width for part in clean)))
    for part in sorted(clean, key=lambda part: -part.width):
        if part.width >= max(_LEAST_SHARE, 1 - most_lost) and (
            ends := _typable_ends(band.tuning, part)
        ):
            stages = band.chain.part(*ends).stages
            changed = band.rebuilt(
                band.keys, [Link(x.wanted, x.input, x.source, x.output) for x in stages]
            )
            yield Hint("tuning", changed.tuning), changed


def _typable_ends(tuning: Tuning, part: Interval) -> tuple[Fraction, Fraction] | None:
    """Nearly all of `part`, with ends on channels or on round frequencies."""
    if tuning.pitch:
        runs = channels.snap([part], tuning.pitch)
        return runs[0][:2] if runs and runs[0].width else None
    span = tuning.tuned.over(part)
    slack = span.width / 200
    ends = []
    for edge in (span.low, span.high):
        near = span.meet(Interval(edge - slack, edge + slack))
        value = edge if edge in tuning.tuned and span.holds(edge) else near and roundest(near)
        ends.append(tuning.tuned.where(value) if value else None)
    low, high = ends
    return (low, high) if low is not None and high is not None and low < high else None
