"""The carriers of a receiver's neighbours at the input of a stage, and their products there.

Two carriers make A ± B at Pa + Pb - IIP2, and 2A ± B at 2·Pa + Pb - 2·IIP3. Each counts with the
highest power that it has there at any tuning.

A carrier takes each mixer's wanted product, and so keeps its distance from the wanted signal. Where
that leaves it far from the IF, the product with the other sign of the input may bring it there: at
a mixer whose wanted product is the sum, or for a carrier on the image side of an earlier mixer.
That gives a second carrier, `NAME:MIXER`.
"""

from collections.abc import Iterator
from fractions import Fraction
from functools import lru_cache
from math import inf
from typing import NamedTuple

from spurcheck.geometry.convex import Condition, Convex
from spurcheck.geometry.forms import Form
from spurcheck.radio.neighbours import Neighbour
from spurcheck.radio.paths import TURNS, Beat, neighbour_of
from spurcheck.radio.stages.stage import is_paired
from spurcheck.solve.layout import Layout

# j and k of j·A + k·B. Those of the second order are the same with A and B exchanged.
_SECOND = (1, 1), (-1, -1), (1, -1)
_THIRD = (2, 1), (2, -1), (-2, 1), (-2, -1)


class Carrier(NamedTuple):
    """It lies within `half_hz` of `centre`, which is negative on a mixer's image side."""

    centre: Form
    half_hz: Fraction
    power_dbm: float
    conditions: list[Condition]

    def anywhere(self, layout: Layout) -> Form:
        return self.centre.plus(layout.place.times(*self.half_hz.as_integer_ratio()))


@lru_cache(maxsize=64)
def carriers_at(layout: Layout, place: int) -> dict[str, Carrier]:
    """By the names that a `Beat` has, those that are on the air at some tuning."""
    if not place:
        every = ((x.name, _at_input(layout, x)) for x in layout.chain.neighbours)
        return {name: carrier for name, carrier in every if layout.domain.cut(carrier.conditions)}
    stage, source, found = layout.chain.stages[place - 1], layout.sources[place - 1], {}
    for name, carrier in carriers_at(layout, place - 1).items():
        region, (m, n) = layout.domain.cut(carrier.conditions), stage.wanted
        assert region
        centres = {name: carrier.centre.times(n)}
        may_turn = source and name.count(":") < TURNS
        if may_turn and (m * n > 0 or region.span(carrier.anywhere(layout)).low < 0):
            centres[f"{name}:{stage.title}"] = carrier.centre.times(-n)
        for key, centre in centres.items():
            tone = carrier._replace(centre=centre.plus(source, m) if source else centre)
            loss_db = _least_loss_db(layout, place - 1, tone.anywhere(layout), region)
            found[key] = tone._replace(power_dbm=tone.power_dbm + stage.gain_db - loss_db)
    return found


def beats(layout: Layout, place: int) -> Iterator[Iterator[tuple[Beat, float]]]:
    """Each product that the stage makes, with its power at the stage's input.

    They come in runs that fall in power, so that the weak ones need never be made.
    """
    stage = layout.chain.stages[place]
    carriers = carriers_at(layout, place) if stage.ratings.intercepts_dbm else {}
    names = sorted(carriers, key=lambda name: -carriers[name].power_dbm)

    def run(a: str, order: int) -> Iterator[tuple[Beat, float]]:
        for b in names:
            if a != b or layout.chain.neighbour(neighbour_of(a)).is_many:
                for j, k in _THIRD if order == 3 else _SECOND[2 * (a > b) :]:
                    if not stage.complex_in or is_paired(j + k):
                        yield (beat := Beat(a, j, b, k, stage.name)), beat_dbm(layout, place, beat)

    return (run(a, order) for a in names for order in stage.ratings.intercepts_dbm)


def beat_dbm(layout: Layout, place: int, beat: Beat) -> float:
    carriers, j = carriers_at(layout, place), abs(beat.j)
    intercept_dbm = layout.chain.stages[place].ratings.intercepts_dbm[j + 1]
    return j * (carriers[beat.name].power_dbm - intercept_dbm) + carriers[beat.other].power_dbm


def beat_tone(layout: Layout, place: int, beat: Beat) -> Carrier | None:
    a, b = (carriers_at(layout, place).get(name) for name in (beat.name, beat.other))
    if not (a and b):
        return None
    centre, half_hz = a.centre.times(beat.j).plus(b.centre, beat.k), abs(beat.j) * a.half_hz
    conditions = a.conditions + b.conditions
    return Carrier(centre, half_hz + b.half_hz, beat_dbm(layout, place, beat), conditions)


def _at_input(layout: Layout, neighbour: Neighbour) -> Carrier:
    (low, high, *_), half_hz = neighbour.span_hz, neighbour.half_width_hz
    if not neighbour.transmitter or (offset_hz := neighbour.transmitter.offset_hz) is None:
        centre = layout.rf.constant((low + high) / 2)
        return Carrier(centre, (high - low) / 2 + half_hz, neighbour.power_dbm, [])
    centre = layout.rf.less(-offset_hz)
    in_range = [(centre.less(low), False), (centre.less(high).times(-1), False)]
    return Carrier(centre, half_hz, neighbour.power_dbm, in_range)


def _least_loss_db(layout: Layout, place: int, tone: Form, region: Convex) -> float:
    stage, origin = layout.chain.stages[place], layout.origins[place]
    if (curve := stage.curve(1)) is None:
        return 0.0
    least_db = inf
    for form in (tone,) if stage.complex_out else (tone, tone.times(-1)):
        if part := region if stage.complex_out else region.where(form):
            span = part.span(form.plus(origin, -1) if origin else form)
            loss, variable = layout.varying.get(place, (None, form))
            if loss and loss.bends:
                bounds = loss.loss_db(float(span.low), float(span.high), *part.span(variable)[:2])
                least_db = min(least_db, bounds[0])
            else:
                least_db = min(least_db, curve.lowest(span)[0])
    return least_db
