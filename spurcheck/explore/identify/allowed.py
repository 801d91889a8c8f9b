"""What a transmitter's rules allow at one tuning, against the frequency."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from spurcheck.geometry.intervals import Interval
from spurcheck.plan.rules.rule import Rule

_MASK_POINTS = 200


class Allowed(NamedTuple):
    """One stretch that a rule judges."""

    rule: Rule
    span_hz: Interval
    wanted_hz: Fraction

    def level_dbc(self, at_hz: Fraction) -> float | None:
        """None if the rule allows no spur at any level."""
        limit = self.rule.limit
        if limit.min_suppression_db is None:
            return None
        relief_db = limit.mask.at(at_hz - self.wanted_hz) if limit.mask else 0.0
        return relief_db - limit.min_suppression_db

    def outline(self, view_hz: Interval) -> list[tuple[float, float]]:
        """Frequency and level in dBc, within the view."""
        limit, span = self.rule.limit, self.span_hz.meet(view_hz)
        if not span or limit.min_suppression_db is None:
            return []
        offsets = Interval(span.low - self.wanted_hz, span.high - self.wanted_hz)
        flat = [(float(offsets.low), 0.0), (float(offsets.high), 0.0)]
        points = limit.mask.outline(offsets, _MASK_POINTS) if limit.mask else flat
        return [(x + float(self.wanted_hz), db - limit.min_suppression_db) for x, db in points]


def stretches(rules: Sequence[Rule], wanted_hz: Fraction) -> Iterator[Allowed]:
    for rule in rules:
        for edges in () if rule.limit.oscillators else rule.limit.pieces:
            low_hz = max(e.hz + wanted_hz * e.tracks for e in edges if e.side > 0)
            high_hz = min(e.hz + wanted_hz * e.tracks for e in edges if e.side < 0)
            if low_hz < high_hz:
                yield Allowed(rule, Interval(low_hz, high_hz), wanted_hz)
