"""The worst margin of each rule at a series of values of the moved frequency.

Each value is checked as `run` would check it, but with the tuning taken as continuous. The values
are spread over each zone and over each stretch between zones.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from math import ceil
from typing import NamedTuple

from spurcheck.explore.search.clear import Zone
from spurcheck.explore.search.sweep import Prober
from spurcheck.explore.search.zones import Search
from spurcheck.gate.closest import closest
from spurcheck.gate.result import Margin
from spurcheck.geometry.intervals import Interval, roundest, subtract
from spurcheck.plan.bands.frequencies import BandError
from spurcheck.plan.rules.rule import Rule

# The values over the whole span, for one band and for many; and the fewest in a zone.
_MOST_VALUES, _FEWEST_VALUES, _IN_A_ZONE = 60, 12, 5
_MOST_ZONES = 12
# A zone's first and last value lie inside it by this share of its width.
_INSET = Fraction(1, 200)


class Sample(NamedTuple):
    """`margins` has the worst over all bands, by a rule's name and whether it is in dB."""

    value_hz: Fraction
    margins: dict[tuple[str, bool], tuple[Rule, Margin]]


class Stretch(NamedTuple):
    """A zone or, without one, what lies between two."""

    zone: Zone | None
    samples: list[Sample]


def margins_over(search: Search) -> list[Stretch]:
    """The widest zones, each with the injection sides that it needs, and all that is in no zone."""
    span_hz = search.span_hz
    count = max(_MOST_VALUES // len(search.moves), _FEWEST_VALUES)
    step_hz = span_hz.width / count or Fraction(1)
    found = []
    for zone in search.widest(_MOST_ZONES):
        values = {zone.recommended_hz, *_spread(zone.span_hz, step_hz, _IN_A_ZONE)}
        probers = [sweep.prober for sweep in zone.sweeps]
        found.append(Stretch(zone, [_sample(probers, hz) for hz in sorted(values)]))
    present = [sweep.prober for sweep in search.sweeps if sweep.prober.move in search.moves]
    for gap in subtract(span_hz, (zone.span_hz for zone in search.zones)):
        if gap.width >= step_hz / 2 or not search.zones:
            samples = [_sample(present, hz) for hz in _spread(gap, step_hz, 2)]
            found.append(Stretch(None, samples))
    return found


def _spread(span_hz: Interval, step_hz: Fraction, fewest: int) -> Iterator[Fraction]:
    count = max(ceil(span_hz.width / step_hz) + 1, fewest)
    inset_hz = min(span_hz.width, step_hz) * _INSET
    for k in range(count):
        value_hz = span_hz.low + inset_hz + (span_hz.width - 2 * inset_hz) * k / (count - 1)
        # Round values keep the exact arithmetic short.
        yield roundest(Interval(value_hz - inset_hz / 2, value_hz + inset_hz / 2)) or value_hz


def _sample(probers: Sequence[Prober], value_hz: Fraction) -> Sample:
    """Without margins where a plan would be refused."""
    if not all(any(span.holds(value_hz) for span in x.possible_hz) for x in probers):
        return Sample(value_hz, {})
    worst: dict[tuple[str, bool], tuple[Rule, Margin]] = {}
    for move in (prober.move for prober in probers):
        try:
            band = move.at(value_hz, continuous=True)
        except BandError:
            return Sample(value_hz, {})
        for rule in (x for x in move.band.rules if x.severity == "error" and not x.extends):
            for margin in closest(band.solver(rule.for_tuning(band.tuning).limit), 1):
                key = rule.name, margin.value_db is not None
                if key not in worst or margin.value < worst[key][1].value:
                    worst[key] = rule, margin
    return Sample(value_hz, worst)
