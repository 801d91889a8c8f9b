"""Whether one limit catches all that another does."""

from fractions import Fraction

from spurcheck.geometry.curve import ticks
from spurcheck.geometry.intervals import ZERO, Interval, union
from spurcheck.plan.bands.band import Band
from spurcheck.plan.rules.rule import Rule
from spurcheck.radio.limit import EVERYWHERE, Limit


def carried_over(old: Rule, new: Rule) -> Limit:
    """What the old rule would ask of the new rule's band.

    A limit in dBm moves with output_power, unless a standard gives way to a suppression there.
    """
    limit, output_dbm = old.for_chain(new.setting.chain).limit, new.setting.output_dbm
    if old.carrier_dbm is None or output_dbm is None or (old.standard and new.carrier_dbm is None):
        return limit
    needed_db = (limit.min_suppression_db or 0) + output_dbm - old.carrier_dbm
    return limit._replace(min_suppression_db=needed_db)


def same(old: Limit, new: Limit) -> bool:
    """But for their orders, which are a change of their own."""
    first, last = (ticks(limit.min_suppression_db or 0) for limit in (old, new))
    rest = old._replace(order=new.order, min_suppression_db=new.min_suppression_db)
    return first == last and rest == new


def as_strict(old: Limit, new: Limit, band: Band) -> bool:
    """Whether the new regions and level catch all that the old ones did."""
    if new.oscillators != old.oscillators or not _level_holds(old, new, band):
        return False
    if first := old.figure:  # filters take less from tones that are nearer
        last = new.figure
        return bool(last and last.name == first.name and last.spacing_hz <= first.spacing_hz)
    if new.figure or new.internal > old.internal:
        return False
    if new.exclude_hz > old.exclude_hz:
        return False
    if new.regions == (EVERYWHERE,):
        return True
    rf = band.tuning.rf
    return all(
        any(
            all(outer.covers(inner) for outer, inner in zip(a, b, strict=True))
            for a in zip(*(_spans(new, hz) for hz in rf), strict=True)
        )
        for b in zip(*(_spans(old, hz) for hz in rf), strict=True)
    )


def _spans(limit: Limit, tuned_hz: Fraction) -> list[Interval]:
    """The regions at one tuning, with their open ends."""
    edges = limit._replace(exclude_hz=ZERO).pieces
    shift_hz = tuned_hz if limit.tracks else ZERO
    return union(Interval(a.hz + shift_hz, b.hz + shift_hz, a.is_open, b.is_open) for a, b in edges)


def _level_holds(old: Limit, new: Limit, band: Band) -> bool:
    if new.min_suppression_db is None:
        return True
    if old.min_suppression_db is None:
        return False
    own_db = band.chain.interferer_dbm - band.chain.input_dbm
    first, last = (own_db if x.rejection_db is None else x.rejection_db for x in (old, new))
    return last >= first and all(_asked(new, hz) >= _asked(old, hz) for hz in _corners(old, new))


def _corners(old: Limit, new: Limit) -> list[Fraction]:
    """Masks are straight between their points, so two differ most at a point or an edge."""
    corners = {hz for limit in (old, new) if limit.mask for hz, _ in limit.mask.points}
    corners |= {old.exclude_hz, -old.exclude_hz}
    if old.tracks:
        corners |= {hz for region in old.regions for hz in region[:2]}
        judged = [Interval(*region[:2]) for region in old.regions]
        corners = {hz for hz in corners if any(span.holds(hz) for span in judged)}
    return [hz for hz in corners if abs(hz) >= old.exclude_hz]


def _asked(limit: Limit, offset_hz: Fraction) -> int:
    """The suppression that is asked for at an offset, in ticks."""
    return ticks((limit.min_suppression_db or 0) - (limit.mask.at(offset_hz) if limit.mask else 0))
