"""Hints that ask for more loss, where a filter that can be built would give it."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction

from spurcheck.explore.hints.frequencies import Proposal
from spurcheck.gate.advice import Hint, Loss
from spurcheck.gate.result import Finding
from spurcheck.geometry.curve import Curve, tidy
from spurcheck.geometry.intervals import ZERO, Interval, roundest
from spurcheck.plan.bands.band import Band
from spurcheck.radio.chain import Chain
from spurcheck.radio.stages.filter import Filter
from spurcheck.radio.stages.stage import Stage
from spurcheck.solve.shortfall import Shortfall

_MOST_FINDINGS = 200
# More than this leaks around a filter.
_MOST_DB = 80
# A filter's passband reaches as far as it loses at most this much more than the wanted signal does.
_PASSBAND_DB = 3
# A stopband starts at least this share of the wanted range's width away from it.
_SKIRT = Fraction(1, 10)
# A new filter's starts this share of its frequency away, as it is no crystal filter.
_NEW_SKIRT = Fraction(1, 100)

# By place, the losses that would each stop one finding.
_Cures = dict[int, list[Loss]]


def filter_hints(band: Band, failing: Sequence[Finding]) -> Iterator[Proposal]:
    """The filters that are there; then a new one at the RF port, which tracks only if it must."""
    if len(failing) > _MOST_FINDINGS or not all(finding.rule.by_level for finding in failing):
        return
    if any(finding.product.lineup for finding in failing):  # its tones are too near to be stopped
        return
    chain = band.chain
    chains = [chain] if any(stage.kind == "filter" for stage in chain.stages) else []
    chains.append(_with_filter(chain, False))
    if not (chain.tuning.rf.flat or any(stage.tracks for stage in chain.stages)):
        chains.append(_with_filter(chain, True))
    shortfalls = [Shortfall(chain, x.rule.limit, x.product) for x in failing]
    for tried in chains:
        if losses := _losses(tried, shortfalls, chain):
            for place, loss in losses:
                stage = tried.stages[place]
                assert isinstance(stage, Filter)
                curve = stage.loss.with_extra(loss.span_hz, loss.extra_db)
                tried = tried.with_parts({stage: replace(stage, loss=curve)})
            hint = Hint("filter", band.tuning, losses=tuple(loss for _, loss in losses))
            yield hint, band._replace(chain=tried)


def _with_filter(chain: Chain, tracks: bool) -> Chain:
    """With a filter at the RF port that does nothing yet."""
    line, place = chain.tuning.rf, 0 if chain.receives else len(chain.stages)
    curve = Curve([(ZERO, 0.0)])
    new = Filter(name="", input=line, output=line, nominal_dbm=0, loss=curve, tracks=tracks)
    clocks = tuple(c._replace(place=c.place + (c.place >= place)) for c in chain.clocks)
    return replace(chain, stages=(*chain.stages[:place], new, *chain.stages[place:]), clocks=clocks)


def _losses(chain: Chain, shortfalls: list[Shortfall], typed: Chain) -> list[tuple[int, Loss]]:
    """At as few filters as will do, below and above the wanted signal. Empty if none will."""
    cures: list[_Cures] = []
    for shortfall in shortfalls:
        cures.append({})
        for place, (frequency, db) in shortfall.at_filters(chain).items():
            if db > _MOST_DB:
                continue
            stage, spans = chain.stages[place], shortfall.spans_hz(frequency)
            new = stage not in typed.stages
            if all(_can_stop(chain, stage, span, new) for span in spans):
                cures[-1][place] = [Loss(x, db, stage.name, stage.tracks, new) for x in spans]
        if not cures[-1]:
            return []
    found = []
    while cures:
        place = max(sorted(cures[0]), key=lambda place: _merit(cures, place))
        wanted = chain.stages[place].passed_hz
        losses = [loss for cure in cures for loss in cure.get(place, ())]
        for above in (False, True):
            if side := [loss for loss in losses if (loss.span_hz.low > wanted.high) == above]:
                found.append((place, _hull(side, wanted)))
        cures = [cure for cure in cures if place not in cure]
    return sorted(found, key=lambda entry: entry[0])


def _merit(cures: list[_Cures], place: int) -> tuple[int, float]:
    """The most findings stopped, with the least loss."""
    served = [cure[place] for cure in cures if place in cure]
    return len(served), -max((x.extra_db for losses in served for x in losses), default=0)


def _can_stop(chain: Chain, stage: Stage, span: Interval, new: bool) -> bool:
    wanted, half_hz = stage.passed_hz, chain.tuning.bandwidth_hz / 2
    skirt_hz = half_hz + (wanted.width + 2 * half_hz) * _SKIRT
    # Over more than an octave, the width says little of what the lower edge can do.
    below_hz = skirt_hz if stage.tracks else min(skirt_hz, half_hz + wanted.low * _SKIRT)
    above = span.low > wanted.high
    gap_hz = span.low - wanted.high if above else wanted.low - span.high
    if gap_hz <= (skirt_hz if above else below_hz):
        return False
    if new:
        return gap_hz >= _NEW_SKIRT * (max if above or stage.tracks else min)(stage.input)
    curve = stage.curve(1)
    assert curve
    return curve.lowest(span)[0] > stage.wanted_loss_db + _PASSBAND_DB


def _hull(losses: list[Loss], wanted: Interval) -> Loss:
    """One loss that covers them all, rounded outwards but kept clear of the wanted signal."""
    low, high = min(x.span_hz.low for x in losses), max(x.span_hz.high for x in losses)
    slack = min(max(-low, high) / 1000, max(low - wanted.high, wanted.low - high) / 100)
    lowest = low - slack if losses[0].tracks else max(low - slack, ZERO)
    span_hz = Interval(
        roundest(Interval(lowest, low)) or lowest, roundest(Interval(high, high + slack)) or high
    )
    extra_db = math.ceil(tidy(10 * max(x.extra_db for x in losses))) / 10
    return losses[0]._replace(span_hz=span_hz, extra_db=extra_db)
