"""The line-up of a band against a moved frequency.

Over a span of values, each stage's losses are bounded both ways. Where the figure meets its limit
with the worse bounds, all of the span passes. Where it fails with the better ones, all of it
fails. Any other span is halved, and one that is too narrow for that counts as failing.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cache, partial
from math import inf

from spurcheck.explore.search.move import Move
from spurcheck.explore.search.pieces import Piece, chain_at
from spurcheck.geometry.intervals import Interval, subtract
from spurcheck.plan.rules.rule import Rule
from spurcheck.radio import cascade
from spurcheck.radio.cascade import Element
from spurcheck.radio.chain import Chain
from spurcheck.radio.limit import Limit
from spurcheck.radio.stages.stage import Stage
from spurcheck.solve.lineup import lineup_budget
from spurcheck.solve.varying_losses import Shaped, VaryingLoss

# An open end of a piece is approached to within this share of its width.
_INSIDE = Fraction(1, 10**9)


class MovedLineup:
    def __init__(self, move: Move) -> None:
        self._chain = cache(partial(chain_at, move))

    def failing(self, piece: Piece, limit: Limit, finest_hz: Fraction) -> Iterator[Interval]:
        def passes(elements: Sequence[Element]) -> bool:
            budget = lineup_budget(piece.chain, elements, limit)
            return budget is None or limit.margin_db(budget) >= 0

        spans, clear = [piece.span_hz], []
        while spans:
            span = spans.pop()
            bounds = self._bounds(piece, span)
            if bounds and passes(bounds[1]):
                clear.append(span)
            elif span.width > finest_hz and (not bounds or passes(bounds[0])):
                middle = (span.low + span.high) / 2
                spans += [span._replace(high=middle, high_open=False)]
                spans += [span._replace(low=middle, low_open=False)]
        yield from subtract(piece.span_hz, clear)

    def strictest(self, rule: Rule, pieces: Sequence[Piece]) -> Rule:
        """A limit that counts from the noise floor, as it is where that floor is lowest."""
        if not rule.follows_chain or not pieces:
            return rule
        now_db = _noise_figure_db(cascade.elements_of(rule.setting.chain))
        found = (self._bounds(piece, piece.span_hz) for piece in pieces)
        least_db = min(_noise_figure_db(bounds[0]) if bounds else 0.0 for bounds in found)
        down_db = (rule.limit.min_suppression_db or 0.0) + now_db - least_db
        return rule._replace(limit=rule.limit._replace(min_suppression_db=down_db))

    def _bounds(self, piece: Piece, span: Interval) -> tuple[list[Element], list[Element]] | None:
        """The chain at its best and at its worst over these values."""
        step_hz = piece.span_hz.width * _INSIDE
        values = span.low + step_hz * span.low_open, span.high - step_hz * span.high_open
        ends: list[Chain | None] = [self._chain(value_hz) for value_hz in values]
        if not (ends[0] and ends[1]):
            return None
        varying, best, worst = piece.layout.further[0].varying, [], []
        for place, pair in enumerate(zip(ends[0].stages, ends[1].stages, strict=True)):
            loss = varying.get(place)
            quiet, noisy = sorted(pair, key=lambda stage: stage.ratings.noise_figure_db or 0.0)
            losses_db = loss.wanted_db(*values) if loss else [x.wanted_loss_db for x in pair]
            least_db = partial(_least_db, pair, loss, values)
            best.append(Element(quiet, min(losses_db), partial(least_db, 1)))
            worst.append(Element(noisy, max(losses_db), partial(least_db, 0)))
        return best, worst


def _least_db(
    pair: tuple[Stage, Stage],
    loss: VaryingLoss | None,
    values: tuple[Fraction, Fraction],
    upper: int,
    offset_hz: Fraction,
) -> float:
    """The lower or the `upper` bound of a tone's least loss in a stage, between two values."""
    spans, curve = [cascade.tone_hz(stage, offset_hz) for stage in pair], pair[0].curve(1)
    if isinstance(loss, Shaped):
        width_hz = pair[0].passed_hz.width
        return loss.loss_db(float(offset_hz), float(offset_hz + width_hz), *values)[upper]
    if not curve or curve is not pair[1].curve(1):
        return sorted(cascade.least_loss_db(stage, offset_hz) for stage in pair)[upper]
    swept = Interval(min(x.low for x in spans), max(x.high for x in spans))
    if not upper:
        return curve.lowest(swept)[0]
    always = spans[0].meet(spans[1])
    return curve.lowest(always)[0] if always else curve.highest(swept)


def _noise_figure_db(elements: Sequence[Element]) -> float:
    value = cascade.total(elements, "noise_figure_db").value
    return inf if value is None else value
