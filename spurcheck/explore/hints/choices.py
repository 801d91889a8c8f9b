"""Hints for a choice with gaps: a further band, like one that it has but for one change."""

import datetime
from collections.abc import Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from itertools import chain, islice

from spurcheck.basics.errors import PlanError
from spurcheck.explore.hints.frequencies import Proposal, move_hints, side_hints
from spurcheck.explore.search.movable import movable
from spurcheck.explore.search.move import Move
from spurcheck.explore.search.unjudged import guarded
from spurcheck.gate.advice import FurtherBand
from spurcheck.gate.check import check_band
from spurcheck.gate.choices.choose import reach_hz
from spurcheck.gate.result import ChoiceResult, fails
from spurcheck.gate.waivers import Waivers
from spurcheck.geometry.fewest import touched
from spurcheck.geometry.intervals import Interval, roundest, union
from spurcheck.plan.bands.band import Band
from spurcheck.plan.bands.frequencies import BandError
from spurcheck.plan.stages.stage import Link

_MOST_GAPS = 3
_MOST_MODELS = 3
_MOST_HINTS = 2
# A waiver names its band, so none covers a further one.
_NO_WAIVERS = Waivers((), datetime.date.min)


def further_bands(choice: ChoiceResult, strict: bool) -> tuple[FurtherBand, ...]:
    """Either a few that each close all gaps, or the best one for each of the widest gaps."""
    gaps_hz = [gap.tuned_hz for gap in choice.gaps]
    left = sorted(choice.gaps, key=lambda gap: (gap.known, -gap.tuned_hz.width))
    hints: list[FurtherBand] = []
    for _ in range(_MOST_GAPS):
        if not left:
            break
        found = _closing(choice.bands, left.pop(0).tuned_hz, gaps_hz, strict)
        found.sort(key=lambda hint: (-len(hint.closes), hint.narrower))
        if enough := [hint for hint in found if len(hint.closes) == len(gaps_hz)]:
            return tuple(enough[:_MOST_HINTS])
        hints += found[:1]
        closed = {gap_hz for hint in hints for gap_hz in hint.closes}
        left = [gap for gap in left if gap.tuned_hz not in closed]
    return tuple(hints)


def _closing(
    bands: Sequence[Band], gap_hz: Interval, gaps_hz: Sequence[Interval], strict: bool
) -> list[FurtherBand]:
    """Changes are sought for the one gap alone, which is quick, and then checked on all."""
    found: list[FurtherBand] = []
    for model in islice((x for x in bands if reach_hz(x).covers(gap_hz)), _MOST_MODELS):
        # A changed band that is refused, or is too much work, must not end the run.
        with suppress(PlanError, BandError):
            whole = guarded(model)
            near = _around(whole, gap_hz)
            sides = chain(side_hints(whole, ()), side_hints(near, ()))
            moves = (x for x in movable(whole) if x.keeps_rf and not x.left_clocks)
            for kind in (sides, *(_values(move, near, strict) for move in moves)):
                for hint, band in kind:
                    if gap_hz in (closes := _closed(band, gaps_hz, strict)):
                        narrower = band.tuning.rf != model.tuning.rf
                        found.append(FurtherBand(model.name, hint, closes, narrower))
                        break
        if found:
            break
    return found


def _around(band: Band, gap_hz: Interval) -> Band:
    """The band cut down to a little more than the gap, with ends that are easy to type."""
    rf, step_hz = band.tuning.rf, band.tuning.step_hz
    if rf.flat:
        return band
    if step_hz:
        ends_hz = [gap_hz.low - step_hz, gap_hz.high + step_hz]
    else:
        slack_hz = max(gap_hz.width / 50, gap_hz.high / 10**6)
        below, above = (Interval(x, x + slack_hz) for x in (gap_hz.low - slack_hz, gap_hz.high))
        ends_hz = [roundest(below) or below.low, roundest(above) or above.high]
    reach = reach_hz(band)
    low, high = (rf.where(min(max(hz, reach.low), reach.high)) or Fraction(0) for hz in ends_hz)
    stages = band.chain.part(low, high).stages
    return band.rebuilt(band.keys, [Link(x.wanted, x.input, x.source, x.output) for x in stages])


def _values(whole: Move, band: Band, strict: bool) -> Iterator[Proposal]:
    """The values that clear the cut-down `band`, each in the whole band if that can have it."""
    for ((hint, near),) in move_hints([whole.in_band(band)], _NO_WAIVERS, strict):
        assert hint.moved
        try:
            changed = whole.at(hint.moved.value_hz)
        except BandError:
            yield hint, near
        else:
            moved = hint.moved._replace(following=whole.following(changed))
            yield hint._replace(tuning=changed.tuning, moved=moved), changed


def _closed(band: Band, gaps_hz: Sequence[Interval], strict: bool) -> tuple[Interval, ...]:
    """The gaps that the band passes throughout."""
    findings = check_band(band, _NO_WAIVERS, strict).findings
    failing = (x for x in findings if fails(x.status, strict) and x.product not in x.rule.spared)
    failing_hz = union(band.tuning.rf.over(part) for x in failing for part in x.tunings)
    reach = reach_hz(band)
    return tuple(gap for gap in gaps_hz if reach.covers(gap) and not touched(failing_hz, gap))
