"""The values of a shared frequency at which bands pass all of their error rules."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import NamedTuple

from spurcheck.basics import limits
from spurcheck.explore.search.best_limit import Best, best_efforts, widest_inexcusable
from spurcheck.explore.search.choice import chosen_moves
from spurcheck.explore.search.clear import Zone, clear_zones
from spurcheck.explore.search.movable import stranded
from spurcheck.explore.search.move import Move
from spurcheck.explore.search.sweep import Obstacle, Prober, Progress, Sweep
from spurcheck.explore.search.unjudged import guarded
from spurcheck.gate import workload
from spurcheck.geometry.intervals import Interval, union
from spurcheck.plan.bands.band import Band
from spurcheck.plan.resolved import Plan


class Search(NamedTuple):
    """The zones of a search. With both sides tried, zones of different mixings may overlap."""

    plan: Plan
    moves: tuple[Move, ...]
    span_hz: Interval
    both_sides: bool
    zones: tuple[Zone, ...]
    sweeps: tuple[Sweep, ...]
    best: tuple[Best, ...]
    in_the_way: Obstacle | None

    @property
    def bands(self) -> tuple[Band, ...]:
        return tuple(move.band for move in self.moves)

    @property
    def fixed(self) -> str:
        """`IF`, `LO` or `sample rate`."""
        return self.moves[0].kind

    @property
    def stranded(self) -> list[str]:
        return stranded(self.moves, self.plan.bands)

    @property
    def zones_hz(self) -> list[tuple[float, float]]:
        spans = union(zone.span_hz for zone in self.zones)
        return [(float(span.low), float(span.high)) for span in spans]

    def widest(self, count: int) -> list[Zone]:
        """The widest zones, lowest first."""
        chosen = sorted(self.zones, key=lambda zone: -zone.span_hz.width)[:count]
        return sorted(chosen, key=lambda zone: zone.span_hz)

    @property
    def obstacles(self) -> Iterable[Obstacle]:
        return (obstacle for sweep in self.sweeps for obstacle in sweep.obstacles)


def search(
    plan: Plan,
    low_hz: Fraction,
    high_hz: Fraction,
    names: Sequence[str],
    both_sides: bool,
    move: str | None = None,
    progress: Progress | None = None,
) -> Search:
    """`names` chooses the bands; without any, all are searched."""
    moves = [own.in_band(guarded(own.band)) for own in chosen_moves(plan.bands_named(names), move)]
    span_hz = Interval(min(low_hz, high_hz), max(low_hz, high_hz))
    options = [
        [Prober(side, span_hz, progress) for side in (own, *(own.other_sides() * both_sides))]
        for own in moves
    ]
    _refuse_excess(prober for sides in options for prober in sides)
    sweeps: list[list[Sweep]] = []
    for sides in options:
        if progress:
            progress(f"searching band {len(sweeps) + 1:,} of {len(options):,}")
        sweeps.append(list(map(Sweep.of, sides)))
    zones = clear_zones(sweeps, span_hz)
    if both_sides:  # a zone that needs no change of side is not lost inside a wider one
        own = clear_zones([sides[:1] for sides in sweeps], span_hz)
        spans = {zone.span_hz for zone in own}
        both = (*own, *(zone for zone in zones if zone.span_hz not in spans))
        zones = tuple(sorted(both, key=lambda zone: zone.span_hz))
    if progress and not zones:
        for sides in options:
            for prober in sides:
                prober.progress = lambda _: progress("no zone; searching for the best limits")
    best = () if zones else best_efforts(sweeps, span_hz)
    flat = tuple(sweep for sides in sweeps for sweep in sides)
    hopeless = not zones and all(each.alone for each in best)
    in_the_way = widest_inexcusable(flat, best) if hopeless else None
    return Search(plan, tuple(moves), span_hz, both_sides, zones, flat, best, in_the_way)


def _refuse_excess(probers: Iterable[Prober]) -> None:
    products = paths = 0
    for prober in probers:
        band = prober.band
        for rule in band.for_spurs.rules:
            if prober.is_quick(rule):
                products += rule.limit.order.size
                continue
            for piece in prober.pieces:
                workload.refuse_boundaries(piece.layout, band)
                paths += workload.refuse_paths(band._replace(chain=piece.chain), rule.limit.order)
        workload.refuse_products(products, band, limits.SEARCHED)
        workload.refuse_all_paths(paths, band)
