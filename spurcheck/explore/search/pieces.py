"""The values of a moved frequency that a plan would accept, in pieces with one set of products."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise, product
from math import ceil, inf
from typing import NamedTuple

from spurcheck.basics import limits
from spurcheck.explore.search.move import Move
from spurcheck.geometry.intervals import ZERO, Interval, roundest, subtract, union
from spurcheck.geometry.lines import mix
from spurcheck.plan.bands.build import linked
from spurcheck.plan.bands.frequencies import BandError
from spurcheck.plan.filters.part import DEAF_DB, STOPBAND_DB
from spurcheck.plan.rules.kinds.keep_out import NAMED, Above
from spurcheck.plan.stages.converter import NULL_DB, DacStageModel
from spurcheck.plan.stages.converter_keys import default_zones
from spurcheck.plan.stages.digital import PASSED, digital_keys
from spurcheck.plan.ties import tie_of
from spurcheck.radio.chain import Chain
from spurcheck.radio.stages.amplifier import Amplifier
from spurcheck.radio.stages.converter import Adc, Converter
from spurcheck.solve.layout import Layout, Variable
from spurcheck.solve.varying_losses import Held, Passing, Shaped, Track, VaryingLoss

# Where a stage comes to lose too much of the wanted signal is found to this share of the value.
_FINEST = Fraction(1, 10**10)


class Piece(NamedTuple):
    """Over `span_hz`, every frequency is linear in the moved one: the layout's third variable."""

    span_hz: Interval
    layout: Layout

    @property
    def chain(self) -> Chain:
        return self.layout.chain


def pieces_of(move: Move, span_hz: Interval) -> list[Piece]:
    marks = {
        *span_hz[:2],
        *filter(span_hz.holds, [*_marks(move), *_reach_marks(move), *_digital_marks(move)]),
    }
    varying = dict(_varying(move))
    found: list[Piece] = []
    for low, high in pairwise(sorted(marks)):
        between = Interval(low, high, True, True)
        with suppress(BandError):
            _check_links(move, (low + high) / 2)
            lost = union(x for loss in varying.values() for x in _lost(*loss, between))
            found += filter(None, (_piece(move, x, varying) for x in subtract(between, lost)))
    lone = marks - {end for x in found for end in x.span_hz[:2] if x.span_hz.holds(end)}
    found += filter(None, (_piece(move, Interval(x, x), varying) for x in lone))
    return sorted(found, key=lambda piece: piece.span_hz)


def _piece(
    move: Move, span_hz: Interval, varying: dict[int, tuple[VaryingLoss, float]]
) -> Piece | None:
    low, fifth = span_hz.low, span_hz.width / 5
    thirds = (Interval(low + k * fifth, low + (k + 1) * fifth) for k in (1, 3))
    first_hz, last_hz = (roundest(part) or part.low for part in thirds)
    if not ((first := chain_at(move, first_hz)) and (last := chain_at(move, last_hz))):
        return None

    products = _products(first)

    def belongs(value_hz: Fraction) -> bool:
        chain = chain_at(move, value_hz)
        return bool(chain and _products(chain) == products)

    span_hz = Interval(*span_hz[:2], not belongs(span_hz.low), not belongs(span_hz.high))
    own = {place: loss for place, (loss, _) in varying.items()}
    for place, held in own.items():
        if isinstance(held, Held) and isinstance(dac := first.stages[place], Converter):
            own[place] = held.in_zones(dac.zones)
    first, last = _at_full_drive(first, own), _at_full_drive(last, own)
    shifts = {place: move.track_at(place).slope for place in move.shifted}
    return Piece(
        span_hz, Layout(first, [Variable(span_hz, (first_hz, last_hz), last, shifts, own)])
    )


def _at_full_drive(chain: Chain, varying: Mapping[int, VaryingLoss]) -> Chain:
    """Behind a loss that varies, an amplifier may get the carrier with the least of every loss."""
    changed, floor_db = {}, 0.0
    for place, stage in enumerate(chain.stages):
        if (
            isinstance(stage, Amplifier)
            and stage.mixes_carrier
            and min(varying, default=inf) < place
        ):
            changed[stage] = replace(stage, carrier_dbm=stage.nominal_dbm - floor_db)
        floor_db += curve.floor_db if (curve := stage.curve(1)) else 0.0
    return chain.with_parts(changed) if changed else chain


def _products(chain: Chain) -> list[object]:
    return [stage.wanted for stage in chain.stages]


def refusal(move: Move, value_hz: Fraction) -> str | None:
    """Why a plan would be refused with this value, if it would."""
    try:
        _check_links(move, value_hz)
        move.at(value_hz)
    except BandError as error:
        if "crosses the edge" in str(error):
            return "the wanted signal crosses the edge of a Nyquist zone"
        return str(error).partition(";")[0]
    return None


def chain_at(move: Move, value_hz: Fraction) -> Chain | None:
    try:
        _check_links(move, value_hz)
        return move.at(value_hz).chain
    except BandError:
        return None


def _check_links(move: Move, value_hz: Fraction) -> None:
    """BandError unless the frequencies make sense. It is much quicker than building the band."""
    if not value_hz or (move.named and value_hz * move.now_hz < 0):
        raise BandError((), "a frequency reaches 0 Hz")
    spans = [x.at(value_hz).span for node, x in move.tracks.items() if not move.is_signed(node)]
    if any(span.low <= 0 or span.high > limits.HIGHEST_HZ for span in spans):
        limit = "0 Hz" if min(spans).low <= 0 else "the highest that a plan may hold"
        raise BandError((), f"a frequency reaches {limit}")
    if any(track.at(value_hz).start <= hz for track, hz in _lowest_ifs(move)):
        raise BandError((), "the edge of a filter that shifts reaches 0 Hz")
    if not move.is_simple:
        linked(move.keys_at(value_hz))


def _lowest_ifs(move: Move) -> Iterator[tuple[Track, Fraction]]:
    """Each IF with the value at which the edge of a shape that shifts with it reaches 0 Hz."""
    for place, part in move.shifted.items():
        if part.shape:
            edge_hz = Fraction(part.shape.low_hz or part.shape.high_hz or 0)
            yield move.track_at(place), move.band.chain.stages[place].input.start - edge_hz


def _marks(move: Move) -> Iterator[Fraction]:
    """The values at which a wanted frequency meets a limit, or the edge of a zone or a region."""
    band, tracks = move.band, move.tracks
    fixed = [(x, hz) for x in tracks.values() for hz in (ZERO, Fraction(limits.HIGHEST_HZ))]
    fixed += _lowest_ifs(move)
    for stage, part in band.filters():
        track = move.track_at(place := band.chain.stages.index(stage))
        if part.shape and part.width_hz:
            fixed.append((track, part.width_hz / 2))
        elif part.curve.outside_db is not None and not (part.tracking or place in move.shifted):
            fixed += [(track, x * hz) for hz in part.curve.span[:2] for x in (-1, 1)]
    for place, stage in enumerate(band.chain.stages):
        if stage.synthesiser and stage.synthesiser.vco_hz:
            track = (
                tracks["source", move.places.index(place)] if stage.source else move.track_at(place)
            )
            reached = union(span for span, _ in stage.synthesiser.dividers if span)
            fixed += [(track, hz) for span in reached for hz in span[:2]]
    if not move.keeps_rf:  # a region that follows the RF range may meet one that does not
        items = [item for rule in band.rules for item in rule.value("keep_out") or ()]
        edges = [ZERO, *(hz for item in items if isinstance(item, Interval) for hz in item[:2])]
        edges += [
            hz
            for x in band.rules
            for span in (x.setting.bands_hz or {}).values()
            for hz in span[:2]
        ]
        edges += [item.low_hz for item in items if isinstance(item, Above)]
        edges += [Fraction(mhz * 10**6) for spans in NAMED.values() for x in spans for mhz in x]
        rf = move.track_at(0 if band.chain.receives else len(band.chain.stages))
        fixed += [(rf, hz + x * band.tuning.bandwidth_hz / 2) for hz in edges for x in (-1, 1)]
    yield from ((hz - end) / x.slope for x, hz in fixed if x.slope for end in x.line)
    for i, place in enumerate(move.places):
        if (kind := band.chain.stages[place].kind) in ("adc", "dac"):
            rate, analogue = tracks["source", i], tracks["signal", i + (kind == "dac")]
            for zone in range(-limits.ZONES * band.chain.is_complex[place], limits.ZONES + 1):
                if slope := 2 * analogue.slope - zone * rate.slope:
                    yield from ((zone * rate.line.start - 2 * hz) / slope for hz in analogue.line)


def _reach_marks(move: Move) -> Iterator[Fraction]:
    """The values at which the sum product ahead of an ADC passes the top of its default zones."""
    stages, last = move.band.chain.stages, len(move.places) - 1
    if last < 1 or not isinstance(adc := move.band.chain.converter, Adc) or adc.reach_hz is None:
        return
    m = abs(stages[move.places[-2]].wanted.m)
    signal, lo = move.tracks["signal", last - 1], move.tracks["source", last - 1]
    analogue, rate = move.tracks["signal", last], move.tracks["source", last]
    sum_hz = max(mix(1, signal.line, m, lo.line))
    for zone in range(1, limits.ZONES):
        if slope := 2 * (signal.slope + m * lo.slope) - zone * rate.slope:
            value_hz = (zone * rate.line.start - 2 * sum_hz) / slope
            if (rate_hz := rate.at(value_hz).start) > 0:
                wanted = ceil(2 * max(analogue.at(value_hz)) / rate_hz)
                if zone + 1 in (default_zones(wanted), limits.ZONES):
                    yield value_hz


def _digital_marks(move: Move) -> Iterator[Fraction]:
    """The values at which the channel reaches the edge of the digital filter's passband."""
    chain, keys = move.band.chain, digital_keys(move.band.keys.stages)
    if not (keys and keys.is_processed and chain.converter):
        return
    i = move.places.index(chain.stages.index(chain.converter))
    rate, analogue = move.tracks["source", i], move.tracks["signal", i + (not chain.receives)]
    share = PASSED / keys.factor
    half_hz = chain.tuning.bandwidth_hz / 2 / chain.multiplication
    tie = tie_of(keys.nco)
    if keys.nco is not None and not tie:  # the digital end stays where it is
        if rate.slope:
            reach_hz = max(map(abs, chain.tuning.intermediate)) + half_hz
            yield (reach_hz / share - rate.line.start) / rate.slope
        return
    nco_slope = tie.slope(move.named) if tie else ZERO
    nco_hz = Fraction(keys.nco or 0) - nco_slope * move.now_hz
    for sign, side, k in product((-1, 1), (-1, 1), range(-limits.ZONES, limits.ZONES + 1)):
        rates = k + side * share
        if slope := sign * analogue.slope - nco_slope - rates * rate.slope:
            rest_hz = nco_hz + rates * rate.line.start - side * half_hz
            yield from ((rest_hz - sign * hz) / slope for hz in analogue.line)


def _varying(move: Move) -> Iterator[tuple[int, tuple[VaryingLoss, float]]]:
    """By place, each loss that varies, with the wanted signal's loss at which a plan is refused."""
    band = move.band
    for stage, part in band.filters():
        track = move.track_at(place := band.chain.stages.index(stage))
        most_db = min(DEAF_DB, part.curve.least_db + STOPBAND_DB)
        if not track.slope:
            continue
        if part.shape and (part.tracking or place in move.shifted):
            shaped = Shaped(track, part.shape, float(stage.input.start), float(part.width_hz or 0))
            yield place, (shaped, inf if part.tracking else most_db)
        elif not (part.tracking or place in move.shifted):
            yield place, (Passing(track, part.curve, part.highest_db), most_db)
    place = move.places[0] if move.places else 0
    if isinstance(keys := band.keys.lineup[place], DacStageModel) and keys.dac.response != "flat":
        analogue, rate = move.tracks["signal", 1], move.tracks["source", 0]
        if analogue.slope or rate.slope:
            yield place, (Held(analogue, rate, keys.dac.response), NULL_DB)


def _lost(loss: VaryingLoss, most_db: float, span_hz: Interval) -> Iterator[Interval]:
    """The values at which the stage may take this much from the wanted signal."""
    spans = [Interval(*span_hz[:2])]
    while spans:
        low, high, *_ = span = spans.pop()
        least_db, highest_db = loss.wanted_db(low, high)
        if highest_db < most_db - 1e-6:
            continue
        if least_db >= most_db - 1e-6 or span.width <= span_hz.high * _FINEST:
            yield span
        else:
            spans += [Interval(low, (low + high) / 2), Interval((low + high) / 2, high)]
