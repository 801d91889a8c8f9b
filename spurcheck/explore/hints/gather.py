"""Which bands get hints, and the first of each kind that passes."""

import datetime
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import islice

from spurcheck.basics.errors import PlanError
from spurcheck.explore.hints.choices import further_bands
from spurcheck.explore.hints.filters import filter_hints
from spurcheck.explore.hints.frequencies import Proposal, move_hints, side_hints, untried
from spurcheck.explore.hints.ranges import range_hints
from spurcheck.explore.search.movable import listeners, movable, stranded
from spurcheck.explore.search.move import Move
from spurcheck.explore.search.unjudged import guarded
from spurcheck.gate.advice import Hint, Untried
from spurcheck.gate.check import is_clear
from spurcheck.gate.result import BandResult, Result, fails
from spurcheck.gate.waivers import Waivers
from spurcheck.plan.bands.band import Band
from spurcheck.solve.choice import is_one_mixer
from spurcheck.solve.walks import path_counts

# The budget is counted in work and not in seconds, so that a plan always gives the same report.
# Hints stop after this many bands or products, whichever comes first.
MOST_BANDS = 5
_MOST_PRODUCTS = 2_000
# A band, or the bands that share a frequency, with more than this are not searched. Of such
# chains the worst gets the other hints, which cost one check each.
_LARGEST = 50_000
_MOST_SHARING = 50
# A chain's path is about as much work as this many products of one mixer.
_PATH_WORK = 4
# In a search, each multiple of a PFD that a boundary spur meets is as much work as this many.
_BOUNDARY_WORK = 1_000


def with_hints(result: Result, today: datetime.date) -> Result:
    adviser, bands = _Adviser(result, today), list(result.bands)
    # A band of a choice need not pass over its whole range.
    failing = [i for i, x in enumerate(bands) if x.checks[0].used is None and result.blocked(x)]
    chains = (i for i in failing if bands[i].band.has_stages)
    worst = min(chains, key=lambda i: _least_margin(bands[i], result), default=None)
    done = products = 0
    for i in failing:
        band = bands[i]
        has_budget = done < MOST_BANDS and products <= _MOST_PRODUCTS
        if i == worst or (has_budget and _size(band.band) <= _LARGEST):
            band = band._replace(hints=adviser.hints(band))
            if (size := _size(band.band)) <= _LARGEST:
                done, products = done + 1, products + size
        bands[i] = band._replace(untried=adviser.untried(band), over_budget=band.hints is None)
    choices = list(result.choices)
    for i, choice in islice((x for x in enumerate(choices) if x[1].blocked), MOST_BANDS):
        if max(map(_size, choice.bands)) <= _LARGEST:
            choices[i] = choice._replace(hints=further_bands(choice, result.strict))
    return result._replace(bands=tuple(bands), choices=tuple(choices))


def _least_margin(band: BandResult, result: Result) -> tuple[bool, float]:
    """Margins in dB come before those in Hz, as the two cannot be compared."""
    margins = (x.open_margin for x in band.checks if any(map(result.blocks, x.findings)))
    return min(((x.value_db is None, x.value) for x in margins if x), default=(True, 0))


def _size(band: Band) -> int:
    size = 0
    for limit in (rule.limit for rule in band.for_spurs.rules):
        if is_one_mixer(band.chain, limit):
            size += limit.order.size
        else:
            size += _PATH_WORK * path_counts(band.chain, limit.order)[-1]
    return size


def _boundaries(band: Band) -> int:
    stages = band.chain.stages
    return sum(
        x.synthesiser.boundaries((x.source or x.input).span) for x in stages if x.synthesiser
    )


class _Adviser:
    def __init__(self, result: Result, today: datetime.date) -> None:
        self._waivers, self._strict = Waivers(result.plan.waivers, today), result.strict
        self._sharing: dict[object, dict[str, Move]] = {}
        self._moved: dict[object, dict[str, Hint]] = {}
        self._too_large: set[object] = set()
        self._bands = result.plan.bands
        self._passing = [x.band for x in result.bands if x.band.others and not x.failed]
        los = Counter(hz for band in self._bands for kind, hz in _fixed(band) if kind == "LO")
        self._shared_los_hz = {hz for hz, count in los.items() if count > 1}
        self._movable = {band.name: movable(band) for band in self._bands}
        for name, moves in self._movable.items():
            for move in moves:
                self._sharing.setdefault(move.shared_as, {}).setdefault(name, move)

    def hints(self, result: BandResult) -> tuple[Hint, ...]:
        band = result.band
        failing = [finding for finding in result.findings if fails(finding.status, self._strict)]
        keys = dict.fromkeys(move.shared_as for move in self._movable[band.name])
        found = [self._move(key, band) for key in keys]
        sides = self._sides(band)
        for kind in (sides, filter_hints(band, failing), range_hints(band, failing)):
            found += self._first([proposal] for proposal in kind).values()
        return tuple(filter(None, found))

    def untried(self, result: BandResult) -> tuple[Untried, ...]:
        """The moves that were left out for their work. One that changes the RF is no cure."""
        moves = self._movable[result.band.name]
        left = (x for x in moves if result.hints is None or x.shared_as in self._too_large)
        return tuple(untried(move) for move in left if move.keeps_rf)

    def _sides(self, band: Band) -> Iterator[Proposal]:
        yield from side_hints(guarded(band), self._shared_los_hz)

    def _moves(self, moves: list[Move]) -> Iterator[list[Proposal]]:
        moves = [move.in_band(guarded(move.band)) for move in moves]
        yield from move_hints(moves, self._waivers, self._strict)

    def _move(self, key: object, band: Band) -> Hint | None:
        """One value for all bands that have the frequency, so that none that passes now fails."""
        if key not in self._moved:
            moves = list(self._sharing[key].values())
            work = (_size(x.band) + _BOUNDARY_WORK * _boundaries(x.band) for x in moves)
            fits = len(moves) <= _MOST_SHARING and sum(work) <= _LARGEST
            if not fits:
                self._too_large.add(key)
            fits = fits and all(move.keeps_rf and not move.left_clocks for move in moves)
            fits = fits and not any(any(move.obstacles) for move in moves)
            fits = fits and not self._strands(key, moves)
            self._moved[key] = self._first(self._moves(moves) if fits else ())
        return self._moved[key].get(band.name)

    def _strands(self, key: object, moves: list[Move]) -> bool:
        """Whether a band that cannot follow has the frequency too, or a filter that shifts."""
        moving = {move.band.name for move in moves}
        derives = (key in _fixed(band) for band in self._bands if band.name not in moving)
        return any(derives) or bool(stranded(moves, self._bands))

    def _first(self, groups: Iterable[Sequence[Proposal]]) -> dict[str, Hint]:
        """By band, the hints of the first group whose bands all pass."""
        try:
            for group in groups:
                changed = {band.name: band for _, band in group}
                bands = (*changed.values(), *self._hearing(changed))
                if all(is_clear(band, self._waivers, self._strict) for band in bands):
                    return {band.name: hint for hint, band in group}
        except PlanError:  # the changed band is too much work, which must not end the run
            pass
        return {}

    def _hearing(self, changed: dict[str, Band]) -> Iterator[Band]:
        """The other bands that pass now and hear a changed one, as they would then be."""
        for band in listeners(changed, self._passing):
            if band.name not in changed:
                yield band._replace(others={**(band.others or {}), **changed}).rebuilt(band.keys)


def _fixed(band: Band) -> set[tuple[str, Fraction]]:
    """Its fixed LOs and IFs, typed or derived."""
    mixers = band.chain.mixers
    lines = [("LO", x.source) for x in mixers]
    lines += [("IF", x.output if band.chain.receives else x.input) for x in mixers]
    return {(kind, line.start) for kind, line in lines if line and line.flat}
