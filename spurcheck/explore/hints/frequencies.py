"""Hints that move a fixed frequency, or put an LO on its other side."""

from collections.abc import Container, Iterator, Sequence
from contextlib import suppress
from fractions import Fraction

from spurcheck.explore.search.clear import clear_zones
from spurcheck.explore.search.move import Move
from spurcheck.explore.search.sweep import Prober, Sweep
from spurcheck.gate.advice import Hint, Moved, Untried
from spurcheck.gate.waivers import Waivers
from spurcheck.geometry.intervals import Interval, roundest
from spurcheck.plan.bands.band import Band
from spurcheck.plan.bands.frequencies import BandError
from spurcheck.plan.rules.rule import Rule
from spurcheck.plan.ties import marked, tie_of
from spurcheck.radio.chain import Spur
from spurcheck.radio.products import Product
from spurcheck.solve.one_mixer import moves as plain

# A hint, and the band as it would be.
Proposal = tuple[Hint, Band]

# How far a frequency may move, as a factor. Further off it takes other parts.
_REACH = Fraction(3, 2)
_TRIES = 3


def move_hints(moves: Sequence[Move], waivers: Waivers, strict: bool) -> Iterator[list[Proposal]]:
    """The nearest values that clear all these bands, which share a frequency."""

    def waived(band: Band, rule: Rule, product: Spur) -> bool:
        return any(
            x.tuned_hz is None and x.min_suppression_db is None and not waivers.expired(x)
            for x in waivers.naming(band, rule, product)
        )

    now_hz = moves[0].now_hz
    lows, highs = zip(*(ends for move in moves for ends in _reaches(move)), strict=True)
    span_hz, sweeps = Interval(max(lows), min(highs)), []
    for move in moves:
        sweeps.append([Sweep.of(Prober(move, span_hz), strict, waived)])
        if not sweeps[-1][0].clear_hz():
            return
    clear = [zone.span_hz for zone in clear_zones(sweeps, span_hz) if zone.span_hz.width]
    clear.sort(key=lambda zone: max(zone.low - now_hz, now_hz - zone.high))
    for zone in clear[:_TRIES]:
        edge = zone.low if zone.low >= now_hz else zone.high
        near = zone.meet(Interval(edge * Fraction(99, 100), edge * Fraction(101, 100)))
        if value_hz := near and roundest(near):
            yield [_moved(move, value_hz, moves) for move in moves]


def untried(move: Move) -> Untried:
    """With about the values that a hint would have tried."""
    lows, highs = zip(*_reaches(move), strict=True)
    low, high = max(lows), min(highs)
    slack = (high - low) / 20
    ends = roundest(Interval(low, low + slack)), roundest(Interval(high - slack, high))
    return Untried(move.names[0], Interval(ends[0] or low, ends[1] or high))


def _reaches(move: Move) -> Iterator[list[Fraction]]:
    """The values that keep the frequency within reach, and those for each IF that follows it."""
    for node, track in move.tracks.items():
        if track.slope and (node == move.node or node[0] == "signal"):
            now_hz = max(track.at(move.now_hz))
            yield sorted(move.now_hz + now_hz * (x - 1) / track.slope for x in (_REACH, 1 / _REACH))


def _moved(move: Move, value_hz: Fraction, moves: Sequence[Move]) -> Proposal:
    band = move.at(value_hz)
    others = tuple(other.band.name for other in moves if other is not move)
    moved = Moved(move.kind, move.names[0], value_hz, others, move.shifting, move.following(band))
    return Hint("move", band.tuning, moved, stage=move.stage.name), band


def side_hints(band: Band, shared_hz: Container[Fraction]) -> Iterator[Proposal]:
    """One mixer with its input and output as they are. A fixed LO that is shared stays."""
    tuning = band.tuning
    for stage in band.chain.mixers:
        if stage.source and stage.source.flat and stage.source.start in shared_hz:
            continue
        lo = getattr(band.keys.lineup[band.chain.stages.index(stage)], "lo", None)
        tied = any(x.tie and x.tie.stage == stage.title for x in marked(band.keys))
        if stage.complex_in or stage.complex_out or tied or tie_of(lo):
            continue
        m = abs(stage.wanted.m)
        for wanted in (Product(m, -1), Product(-m, 1), Product(m, 1)):
            if wanted != stage.wanted and (changed := _on_side(band, stage.name, wanted)):
                mixer = changed.chain.stages[changed.chain.places[stage.name]]
                assert mixer.source
                yield (
                    Hint(
                        "side",
                        changed.tuning,
                        stage=stage.name,
                        side=(wanted, mixer.source.span),
                        turns=changed.tuning.inverts != tuning.inverts,
                    ),
                    changed,
                )


def _on_side(band: Band, name: str, wanted: Product) -> Band | None:
    if not band.has_stages:
        with suppress(BandError):  # its synthesiser may not reach the other side
            return (tuning := plain.on_side(band.tuning, wanted)) and band.retuned(tuning)
        return None
    keys = band.settled()
    stages = tuple(
        stage.model_copy(update={"mixing": wanted, "lo": None}) if stage.name == name else stage
        for stage in keys.stages
    )
    try:
        return band.rebuilt(keys.model_copy(update={"stages": stages}))
    except BandError:
        return None
