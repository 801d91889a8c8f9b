"""Filters that earn a pass with more than a real one would give."""

from collections.abc import Iterator
from fractions import Fraction

from spurcheck.basics import limits
from spurcheck.basics.errors import quoted
from spurcheck.basics.units import db, down, hz, hz_range, listing
from spurcheck.gate.notices.what_if import at, level_doubt
from spurcheck.gate.result import BandResult, Notice
from spurcheck.geometry.curve import HAIR_HZ, Curve
from spurcheck.geometry.intervals import ZERO
from spurcheck.plan.filters.part import Filter
from spurcheck.radio.stages.stage import Stage

# A smaller loss with a minus is S21 as a data sheet gives it.
_LARGE_DB = 6
# A part of the channel is removed if it loses this much more than the wanted signal is taken to.
_REMOVED_DB = 6
_MOST_REMOVED, _PROBES = 0.55, 20


def notices(result: BandResult) -> Iterator[Notice]:
    band = result.band
    judged = any(rule.by_level for rule in band.rules)
    for stage, part in band.filters():
        for note in part.notes:
            yield Notice.note(band, f"filter {quoted(part.name)}: {note}")
        if not judged:
            continue
        if part.shape and "rejection" not in part.keys:
            message = (
                "its filter has no rejection, so the ideal loss keeps rising as no real one does"
            )
            yield Notice.note(band, at(stage) + message)
        for find in (_gain_as_loss, _narrow, _held_ends):
            if notice := find(result, stage, part):
                yield notice
    yield from _brick_walls(result)


def _gain_as_loss(result: BandResult, stage: Stage, part: Filter) -> Notice | None:
    size_db = part.negative_loss_db
    if size_db <= _LARGE_DB or not (
        found := level_doubt(result, {stage: {"gain_db": 2 * size_db}})
    ):
        return None
    return Notice.warning(
        result.band,
        "gain-as-loss",
        f"{at(stage)}{found.passes} only because loss: {db(-size_db)} is read as a loss. With a"
        f" gain it is {down(found.budget.total_db)}; an amplifier is a stage with gain:"
        f" {db(size_db)}",
    )


def _narrow(result: BandResult, stage: Stage, part: Filter) -> Notice | None:
    width_hz, curve = result.band.tuning.bandwidth_hz, stage.curve(1)
    if not (width_hz and curve):
        return None
    allowed_db = stage.wanted_loss_db + _REMOVED_DB
    for centre_hz in {ZERO} if stage.tracks else set(stage.input):
        if min(curve.at(centre_hz + side * width_hz / 2) for side in (-1, 1)) <= allowed_db:
            continue  # one half is passed, as at the end of any band
        shares = (Fraction(2 * k + 1 - _PROBES, 2 * _PROBES) for k in range(_PROBES))
        losses = [curve.at(centre_hz + share * width_hz) for share in shares]
        removed = sum(loss_db > allowed_db for loss_db in losses) / _PROBES
        if removed > _MOST_REMOVED and (
            found := level_doubt(result, {stage: {"wanted_loss_db": max(losses)}})
        ):
            return Notice.warning(
                result.band,
                "narrow-filter",
                f"{at(stage)}the filter removes {removed:.0%} of the {hz(width_hz)} channel, by up"
                f" to {db(max(losses))}, and {found.passes} only against the channel's centre;"
                " widen its passband, or correct the band's bandwidth",
            )
    return None


def _brick_walls(result: BandResult) -> Iterator[Notice]:
    """They are doubted together, as one may stand in for another."""
    walls = {stage: part for stage, part in result.band.filters() if part.brick_wall}
    changes = {stage: {"loss": _widened(part.curve)} for stage, part in walls.items()}
    if walls and (found := level_doubt(result, changes)):
        names = listing([quoted(part.name) for part in walls.values()], 3)
        yield Notice.warning(
            result.band,
            "brick-wall",
            f"{found.passes} at {hz(found.budget.at_hz)} only because up to"
            f" {db(max(part.curve.ceiling_db for part in walls.values()))} of rejection is credited"
            f" right outside the passband of {names}; give a shape and order, or points",
        )


def _widened(wall: Curve) -> Curve:
    (low, loss_db), (high, _) = wall.points
    edges = (low / 2, high) if high > limits.HIGHEST_HZ else (2 * low - high, 2 * high - low)
    return Curve([(edge, loss_db) for edge in edges], wall.outside_db)


def _held_ends(result: BandResult, stage: Stage, part: Filter) -> Notice | None:
    """Real filters pass again at multiples of their frequency."""
    curve = part.curve
    if not part.holds_ends or part.tracking or curve.ends_db[1] <= stage.wanted_loss_db:
        return None
    octave_hz = 2 * curve.span.high
    tail = [(octave_hz, curve.ends_db[1]), (octave_hz + HAIR_HZ, stage.wanted_loss_db)]
    if not octave_hz or not (
        found := level_doubt(result, {stage: {"loss": Curve(curve.points + tail)}})
    ):
        return None
    return Notice.note(
        result.band,
        f"{at(stage)}{found.passes} at {hz(found.budget.at_hz)} on {db(curve.ends_db[1])} that is"
        f" assumed, as the filter's points span only {hz_range(curve.span)}; add points, or set"
        " beyond",
    )
