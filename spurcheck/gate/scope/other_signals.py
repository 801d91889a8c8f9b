"""Signals that the model does not follow: a second tone, another band, an LO's own spurs."""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import permutations

from spurcheck.basics.errors import quoted
from spurcheck.basics.units import hz, hz_range, listing
from spurcheck.gate.result import Unchecked
from spurcheck.geometry.intervals import Interval
from spurcheck.geometry.lines import Line
from spurcheck.plan.bands.band import Band
from spurcheck.radio.chain import Chain, Clock
from spurcheck.radio.products import Order
from spurcheck.solve.layout import layout_of
from spurcheck.solve.route import Route

# Of a plan with more transmitters, only so many are compared with each receiver.
_MOST_COMPARED = 100


def unchecked(band: Band, transmitters: Mapping[str, Interval]) -> Iterator[Unchecked]:
    """`transmitters` has what each of the plan's transmitters occupies."""
    yield _two_tones(band)
    heard = {neighbour.band for neighbour in band.keys.neighbours}
    if band.chain.receives and (unheard := [x for x in transmitters.items() if x[0] not in heard]):
        yield _transmitters(band.chain, unheard)
    if clean := [stage for stage in band.chain.mixers if not stage.synthesiser]:
        which = listing([quoted(stage.name) for stage in clean], 4)
        which = "Each LO" if clean == band.chain.mixers else f"The LO of {which}"
        text = f"{which} is taken as a clean tone, without the spurs of a synthesiser."
        yield Unchecked("lo-spurs", "LO spurs", text)
    if sentences := list(_sidebands_of_spurs(band.chain)):
        yield Unchecked("spur-sidebands", "some sidebands of spurs", " ".join(sentences))


def _sidebands_of_spurs(chain: Chain) -> Iterator[str]:
    places = [place for place, stage in enumerate(chain.stages) if stage.synthesiser]
    for stage in (chain.stages[place] for place in places if chain.stages[place].folds):
        yield (
            f"The aliases and images of {quoted(stage.title)} are given the clock's sidebands of"
            " the wanted signal, although those grow with the analogue frequency."
        )
    later = (x for x in chain.stages[places[0] + 1 :] if not x.mixes_carrier) if places else ()
    if names := [quoted(x.title) for x in later if any(n > 1 for n, *_ in x.rows(Order(3, 3, 3)))]:
        yield f"A PLL's sidebands are not followed to the harmonics made in {listing(names, 4)}."


def _two_tones(band: Band) -> Unchecked:
    chain, figures = band.chain, [rule.limit.figure for rule in band.rules]
    text = "Products of two tones, such as third-order intermodulation, are not examined."
    code, topic = "two-tones", "two tones"
    if any(figure and figure.name == "intermod" for figure in figures):
        text = "Two tones are examined only to the third order, at the spacing of min_intermod."
        code, topic = "other-tones", "other pairs of tones"
    rated = [stage.title for stage in chain.stages if stage.ratings.intercepts_dbm]
    if rated and (chain.neighbours[1:] or any(x.is_many for x in chain.neighbours)):
        stages = listing([quoted(name) for name in rated], 4)
        text = f"Only the neighbours' carriers are mixed, and only by the intercepts of {stages}."
        text += " Products of three carriers are not examined."
        code, topic = "other-tones", "other pairs of tones"
    clocks = [clock for clock in chain.clocks if clock.frequency.flat and chain.receives]
    fixed = () if rated else (x for x in chain.neighbours if not x.span_hz.width)
    clocks += [Clock(x.name, Line(*x.span_hz[:2]), 1, 0, x.power_dbm) for x in fixed]
    found = (x for pair in permutations(clocks, 2) for x in _in_channel(chain, *pair))
    if product := next(found, None):
        return Unchecked("two-tones", "two tones", f"{product} {text}", pressing=True)
    return Unchecked(code, topic, text)


def _in_channel(chain: Chain, first: Clock, second: Clock) -> Iterator[str]:
    """The products of two clocks that meet ahead of the same conversion."""
    lines = [chain.tuning.input, *(stage.output for stage in chain.stages)]
    if lines[first.place] != lines[second.place]:
        return
    a, b = first.frequency.start, second.frequency.start
    wanted = _widened(lines[first.place].span, chain.tuning.bandwidth_hz)
    for k, sign in ((2, -1), (1, -1), (1, 1), (2, 1)):
        if wanted.holds(product_hz := k * a + sign * b):
            yield (
                f"{quoted(first.name)} and {quoted(second.name)} mix into the channel:"
                f" {'2 x ' * (k - 1)}{hz(a)} {'+' if sign > 0 else '-'} {hz(b)} = {hz(product_hz)}."
            )


def _transmitters(chain: Chain, transmitters: Sequence[tuple[str, Interval]]) -> Unchecked:
    names = listing([quoted(name) for name, _ in transmitters[:6]], 4)
    text = f"What this receiver hears of the plan's transmitters ({names}) is not examined."
    for path in chain.classic_responses:
        route = Route(layout_of(chain), path)
        if not route.region:
            continue
        response_hz = route.region.span(route.rf)
        for name, occupied_hz in transmitters[:_MOST_COMPARED]:
            if shared := response_hz.meet(occupied_hz):
                carrier = f"The carrier of {quoted(name)}"
                text = f"{carrier} is on the {path.name} at {hz_range(shared)}. {text}"
                return Unchecked("other-transmitter", "own transmitters", text, pressing=True)
    return Unchecked("other-transmitter", "own transmitters", text)


def _widened(span_hz: Interval, bandwidth_hz: Fraction) -> Interval:
    return Interval(span_hz.low - bandwidth_hz / 2, span_hz.high + bandwidth_hz / 2)
