"""Tones walked forward: a transmitter's signal, and those of every oscillator and clock.

They must end in the region or, in a receiver, in the channel. A clock's harmonics go together as a
comb, which is halved only where a stage treats its teeth differently.

A birdie lands at few tunings, and its filters may lose far more there than they do at best. So a
walk by level remembers where a tone met a curve unevenly, and looks again once it has landed.
"""

from collections.abc import Iterable
from math import inf
from typing import NamedTuple

from spurcheck.radio.chain import Clock
from spurcheck.radio.paths import Origin, Path, Step, Tone
from spurcheck.solve.bundles import (
    ALWAYS,
    NOTHING,
    Bundle,
    Window,
    bundle_of,
    meet,
    reach,
    scaled,
    shifted,
    where_between,
    within,
)
from spurcheck.solve.legs import Fan, Leg
from spurcheck.solve.walk import Walk

# A comb is halved where a curve's loss over it differs by more.
_UNEVEN_DB = 6


class _Comb(NamedTuple):
    """Harmonic k of the clock lies k times `spacing` from the node's bundle."""

    clock: str
    spacing: Bundle
    first: int
    last: int

    def around(self, bundle: Bundle) -> Bundle:
        low, high, a, b = shifted(bundle, (self.first + self.last) / 2, self.spacing)
        least, most, c, d = self.spacing
        half = (self.last - self.first) / 2 * (max(-least, most) + abs(c) + abs(d))
        return low - half, high + half, a, b


# The least loss of a leg's curve over this bundle, which counts so many times by now.
_Dip = tuple[float, Leg, Bundle, int]
# The tunings at which a birdie may exist, and the curves that it has met unevenly.
_Past = tuple[Window, tuple[_Dip, ...]]
_NEW: _Past = ALWAYS, ()
# At this place, the tones of this bundle have this power in dBm at most, after these steps.
_Node = tuple[int, Bundle, float, tuple[Step, ...], _Comb | Origin | None, _Past]

# A power P reaches the output as slope·P + offset at most. By slope, the highest offset.
_Gains = dict[int, float]


class Forward:
    def __init__(self, walk: Walk) -> None:
        self._walk, self._end = walk, len(walk.legs)
        self._last_active = max((i for i, x in enumerate(walk.legs) if not x.passive), default=-1)
        self._gains = self._highest_gains() if walk.by_level else None
        self._channel = walk.channel(-1) if walk.chain.receives else None
        self._tuned = bundle_of(walk.layout.rf, walk.layout)
        self._fan_gains: dict[Fan, _Gains] = {}
        self._heard: dict[float, bool] = {}
        self._remembers = bool(self._channel and self._gains)

    def start_signal(self) -> None:
        self._add(0, (0, self._walk.channel(0), self._walk.start_dbm, (), None, _NEW))

    def start_oscillators(self) -> None:
        walk = self._walk
        for place in range(self._end):
            self._mix((place, NOTHING, 0.0, (), None, _NEW), 0, own=True)
        for clock in walk.chain.clocks:
            for sign in (1, -1)[: 1 + walk.chain.is_complex[clock.place]]:
                comb = self._comb(clock, sign)
                self._add(0, (clock.place, NOTHING, walk.chain.clock_dbm(clock), (), comb, _NEW))

    def start_tone(self, place: int, bundle: Bundle, power_dbm: float, origin: Origin) -> None:
        self._add(0, (place, bundle, power_dbm, (), origin, _NEW))

    def margin_db(self, place: int, power_dbm: float, cost: int = 0) -> float:
        """The least that any path has which is this strong there, and has used this much order."""
        if not self._gains:
            return 0.0
        return self._margin_db(self._gains[place][self._walk.spare - cost], power_dbm)

    def _margin_db(self, gains: _Gains, power_dbm: float) -> float:
        most_dbm = -inf
        for slope, offset_db in gains.items():
            if (out_dbm := slope * power_dbm + offset_db) > most_dbm:
                most_dbm = out_dbm
        return self._walk.allowed_dbm - most_dbm

    def start_radiated(self) -> None:
        """The harmonics of every LO and clock as they are, through no stage."""
        walk = self._walk
        for leg in (leg for leg in walk.legs if leg.stage.oscillator == "LO"):
            for j in range(1, walk.limit.order.lo * leg.stage.divisions + 1):
                if move := leg.move(j, 0):
                    node = 0, scaled(leg.source, j), 0, move.steps, None, _NEW
                    walk.push(0, move.cost, self._arrive, node)
        for clock in walk.chain.clocks:
            walk.push(0, 0, self._arrive, (0, NOTHING, 0, (), self._comb(clock, 1), _NEW))

    def _comb(self, clock: Clock, sign: int) -> _Comb:
        layout = self._walk.layout
        spread = layout.place.times(*clock.spread_hz.as_integer_ratio())
        spacing = bundle_of(layout.clocks[clock.name].plus(spread), layout)
        return _Comb(clock.name, spacing, *sorted((sign, sign * clock.harmonics)))

    def _advance(self, node: _Node, cost: int) -> Iterable[Path] | None:
        walk = self._walk
        place, bundle, power_dbm, steps, origin, past = node
        if self._channel and not self._is_heard():
            return None
        if place == self._end:
            return self._arrive(node, cost, self._channel)
        comb = origin if isinstance(origin, _Comb) else None
        whole, leg = comb.around(bundle) if comb else bundle, walk.legs[place]
        if self._remembers and not walk.chain.is_complex[place]:
            if not (window := where_between(whole, 0.0, inf, past[0])):
                return None
            past = window, past[1]
        if not leg.passive:
            if comb and _is_sparse(comb, leg):
                self._halve(node, comb, cost)
            elif meet(whole, leg.into[bool(origin or (steps and not steps[0].n))]):
                self._mix((*node[:5], past), cost)
            return None
        while place < self._end and (leg := walk.legs[place]).passive:
            if self._gains:
                least_db, most_db = leg.losses_db(1, whole, past[0])
                if comb and most_db - least_db > _UNEVEN_DB:
                    self._halve((place, bundle, power_dbm, steps, comb, past), comb, cost)
                    return None
                if self._remembers and most_db - least_db > _UNEVEN_DB:
                    past = past[0], (*past[1], (least_db, leg, bundle, 1))
                power_dbm += leg.stage.gain_db - least_db
            place += 1
        self._add(cost, (place, bundle, power_dbm, steps, origin, past))
        return None

    def _is_heard(self) -> bool:
        """A birdie counts as lying on the tuned frequency."""
        if (slack_hz := self._walk.slack_hz) not in self._heard:
            self._heard[slack_hz] = self._walk.is_near(self._tuned)
        return self._heard[slack_hz]

    def _arrive(self, node: _Node, _cost: int, channel: Bundle | None = None) -> Iterable[Path]:
        walk = self._walk
        _, bundle, _, steps, origin, _ = node
        tones = [(bundle, origin)]
        if isinstance(origin, _Comb):
            first, last = reach(origin.spacing, bundle, channel or walk.target)
            harmonics = range(max(first, origin.first), min(last, origin.last) + 1)
            tones = [(shifted(bundle, k, origin.spacing), Tone(origin.clock, k)) for k in harmonics]
        for tone, clock in tones:
            if (steps or clock) and (meet(tone, channel) if channel else walk.is_near(tone)):
                assert not isinstance(clock, _Comb)
                yield Path(steps, clock)

    def _halve(self, node: _Node, comb: _Comb, cost: int) -> None:
        middle = (comb.first + comb.last) // 2
        for half in (comb._replace(first=middle + 1), comb._replace(last=middle)):
            self._add(cost, (*node[:4], half, node[5]))

    def _mix(self, node: _Node, cost: int, own: bool = False) -> None:
        """The products of the node's tones or, with `own`, of the stage's oscillator alone.

        With levels, each fan waits for its turn, which for most never comes.
        """
        walk, (place, _, power_dbm, steps, origin, _) = self._walk, node
        leg = walk.legs[place]
        carrier = leg.stage.mixes_carrier and not (steps or origin)
        for fan in leg.fans(walk.spare - cost, steps, carrier):
            if own == bool(fan.n):
                continue
            if not self._gains:
                self._fan_out((node, fan), cost)
            elif gains := self._gains_of(fan, place, cost):
                walk.push(self._margin_db(gains, power_dbm), cost, self._fan_out, (node, fan))

    def _gains_of(self, fan: Fan, place: int, cost: int) -> _Gains:
        """To the output through this fan. A fan goes with one place and cost."""
        if (found := self._fan_gains.get(fan)) is None:
            assert self._gains
            found, after = {}, self._gains[place + 1]
            for extra, slope, offset_db in fan.peaks:
                _raise(found, slope, offset_db, after[self._walk.spare - cost - extra])
            self._fan_gains[fan] = found
        return found

    def _fan_out(self, task: tuple[_Node, Fan], cost: int) -> None:
        (place, bundle, power_dbm, steps, origin, past), fan = task
        leg, n, first, last = fan.leg, fan.n, fan.first, fan.last
        start, teeth = shifted(scaled(bundle, n), 1, fan.shift), None
        if isinstance(origin, _Comb):
            origin = teeth = origin._replace(spacing=scaled(origin.spacing, n))
        ends = place == self._last_active
        for goal in (leg.out, self._channel or self._walk.target)[: 1 + ends]:
            low, high = reach(leg.source, teeth.around(start) if teeth else start, goal)
            first, last = max(first, low), min(last, high)
        if ends and self._remembers and self._channel and past[0] != ALWAYS and not teeth:
            apart = within(shifted(start, -1, self._channel), past[0])
            low, high = reach(within(leg.source, past[0]), apart, NOTHING)
            first, last = max(first, low), min(last, high)
        shaped = self._gains and leg.stage.curve(n)
        for j, (extra, level, step) in fan.moves(first, last):
            after, (out_dbm, slope) = shifted(start, j, leg.source), level.out_dbm(power_dbm)
            if shaped:
                out_dbm -= leg.losses_db(n, teeth.around(after) if teeth else after)[0]
            since = (
                past if slope == 1 else (past[0], tuple((*x[:3], x[3] * slope) for x in past[1]))
            )
            self._add(cost + extra, (place + 1, after, out_dbm, steps + step, origin, since))

    def _add(self, cost: int, node: _Node) -> None:
        place, bundle, power_dbm, steps, origin, past = node
        ended = place > self._last_active
        if isinstance(origin, _Comb):
            name, spacing, first, last = origin
            if ended:
                low, high = reach(spacing, bundle, self._channel or self._walk.target)
                first, last = max(first, low), min(last, high)
            if first > last:
                return
            if first == last:
                tone = shifted(bundle, first, spacing)
                self._add(cost, (place, tone, power_dbm, steps, Tone(name, first), past))
                return
            node = place, bundle, power_dbm, steps, _Comb(name, spacing, first, last), past
        elif ended and self._remembers and self._channel:
            if not (window := where_between(shifted(bundle, -1, self._channel), 0, 0, past[0])):
                return
            for least_db, leg, tone, weight in past[1]:
                power_dbm -= weight * (leg.losses_db(1, tone, window)[0] - least_db)
            node = place, bundle, power_dbm, steps, origin, (window, ())
        self._walk.push(self.margin_db(place, power_dbm, cost), cost, self._advance, node)

    def _highest_gains(self) -> list[list[_Gains]]:
        """By place and spare order."""
        walk = self._walk
        spares = range(walk.spare + 1)
        found = [[{1: 0.0} for _ in spares]]
        for leg in reversed(walk.legs):
            found.insert(0, [{} for _ in spares])
            for cost, slope, offset_db in leg.peaks:
                for after, before in zip(found[1], found[0][cost:] if slope else (), strict=False):
                    _raise(before, slope, offset_db, after)
        return found


def _raise(gains: _Gains, slope: int, offset_db: float, after: _Gains) -> None:
    """Takes in the way by a product with this level, and then on with the gains `after` it."""
    for k, rest_db in after.items():
        if (total_db := k * offset_db + rest_db) > gains.get(k * slope, -inf):
            gains[k * slope] = total_db


def _is_sparse(comb: _Comb, leg: Leg) -> bool:
    """Whether the stage has more products across the comb than the comb has teeth."""
    return leg.stage.folds and abs(comb.spacing[0]) > leg.source[0]
