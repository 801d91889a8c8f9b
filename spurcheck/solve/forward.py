"""Tones walked forward: a transmitter's signal, and those of every oscillator and clock.

They must end in the region or, in a receiver, in the channel. A clock's harmonics go together as a
comb, which is halved only where a stage treats its teeth differently.
"""

from collections.abc import Iterable, Iterator
from math import inf
from typing import NamedTuple

from spurcheck.radio.chain import Clock
from spurcheck.radio.paths import Beat, Emission, Origin, Path, Step, Tone
from spurcheck.solve.bundles import (
    NOTHING,
    Bundle,
    bundle_of,
    meet,
    reach,
    scaled,
    shifted,
    where_positive,
)
from spurcheck.solve.legs import Leg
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


# At this place, the tones of this bundle have this power in dBm at most, after these steps.
_Node = tuple[int, Bundle, float, tuple[Step, ...], _Comb | Origin | None]


class Forward:
    def __init__(self, walk: Walk) -> None:
        self._walk, self._end = walk, len(walk.legs)
        self._last_active = max((i for i, x in enumerate(walk.legs) if not x.passive), default=-1)
        self._gains = self._highest_gains() if walk.by_level else None
        self._channel = walk.channel(-1) if walk.chain.receives else None
        self._tuned = bundle_of(walk.layout.rf, walk.layout)
        self._clocks = {
            clock.name: (self._comb(clock, 1).spacing, walk.chain.clock_dbm(clock))
            for clock in walk.chain.clocks
        }

    def start_signal(self) -> None:
        self._add(0, (0, self._walk.channel(0), self._walk.start_dbm, (), None))

    def start_oscillators(self) -> None:
        walk = self._walk
        for place in range(self._end):
            self._mix((place, NOTHING, 0.0, (), None), 0, own=True)
        for clock in walk.chain.clocks:
            for sign in (1, -1)[: 1 + walk.chain.is_complex[clock.place]]:
                comb = self._comb(clock, sign)
                self._add(0, (clock.place, NOTHING, walk.chain.clock_dbm(clock), (), comb))

    def start_tone(self, place: int, bundle: Bundle, power_dbm: float, origin: Origin) -> None:
        self._add(0, (place, bundle, power_dbm, (), origin))

    def margin_db(self, place: int, power_dbm: float, cost: int = 0) -> float:
        """The least that any path has which is this strong there, and has used this much order."""
        if not self._gains:
            return 0.0
        gains = self._gains[place][self._walk.spare - cost].items()
        return self._walk.allowed_dbm - max([k * power_dbm + db for k, db in gains])

    def start_radiated(self) -> None:
        """The harmonics of every LO and clock as they are, through no stage."""
        walk = self._walk
        for leg in (leg for leg in walk.legs if leg.stage.oscillator == "LO"):
            for j in range(1, walk.limit.order.lo * leg.stage.divisions + 1):
                if move := leg.move(j, 0):
                    node = 0, scaled(leg.source, j), 0, move.steps, None
                    walk.push(0, move.cost, self._arrive, node)
        for clock in walk.chain.clocks:
            walk.push(0, 0, self._arrive, (0, NOTHING, 0, (), self._comb(clock, 1)))

    def _comb(self, clock: Clock, sign: int) -> _Comb:
        layout = self._walk.layout
        spread = layout.place.times(*clock.spread_hz.as_integer_ratio())
        spacing = bundle_of(layout.clocks[clock.name].plus(spread), layout)
        return _Comb(clock.name, spacing, *sorted((sign, sign * clock.harmonics)))

    def _advance(self, node: _Node, cost: int) -> Iterable[Path] | None:
        walk = self._walk
        place, bundle, power_dbm, steps, origin = node
        if self._channel and not walk.is_near(self._tuned):  # where a birdie counts as lying
            return None
        if place == self._end:
            return self._land(node, cost)
        whole = origin.around(bundle) if isinstance(origin, _Comb) else bundle
        leg = walk.legs[place]
        if not leg.passive:
            if isinstance(origin, _Comb) and _is_sparse(origin, leg):
                self._halve(node, origin, cost)
            elif meet(whole, leg.into[bool(origin or (steps and not steps[0].n))]):
                self._mix(node, cost)
            return None
        while place < self._end and (leg := walk.legs[place]).passive:
            if self._gains:
                least_db, most_db = leg.losses_db(1, whole)
                if isinstance(origin, _Comb) and most_db - least_db > _UNEVEN_DB:
                    self._halve((place, bundle, power_dbm, steps, origin), origin, cost)
                    return None
                power_dbm += leg.stage.gain_db - least_db
            place += 1
        self._add(cost, (place, bundle, power_dbm, steps, origin))
        return None

    def _arrive(self, node: _Node, _cost: int, channel: Bundle | None = None) -> Iterable[Path]:
        walk = self._walk
        _, bundle, _, steps, origin = node
        tones = [(bundle, origin)]
        if isinstance(origin, _Comb):
            first, last = reach(origin.spacing, bundle, channel or walk.target)
            harmonics = range(max(first, origin.first), min(last, origin.last) + 1)
            tones = [(shifted(bundle, k, origin.spacing), Tone(origin.clock, k)) for k in harmonics]
        for tone, clock in tones:
            if (steps or clock) and (meet(tone, channel) if channel else walk.is_near(tone)):
                assert not isinstance(clock, _Comb)
                yield Path(steps, clock)

    def _land(self, node: _Node, cost: int) -> Iterator[Path]:
        """A birdie waits again, as its filters lose more at the few tunings where it lands."""
        walk, (_, _, power_dbm, steps, origin) = self._walk, node
        paths = self._arrive(node, cost, self._channel)
        own = not isinstance(origin, Emission | Beat) and not any(x.sideband for x in steps)
        if not (self._channel and self._gains and own):
            yield from paths
            return
        for path in paths:
            if (landed_dbm := self._landed_dbm(path, self._channel)) is not None:
                margin_db = self.margin_db(self._end, min(landed_dbm, power_dbm), cost)
                walk.push(margin_db, cost, lambda path, _cost: [path], path)

    def _landed_dbm(self, path: Path, channel: Bundle) -> float | None:
        """The most that a birdie's power is where it lands. None if it lands nowhere."""
        chain, tone, power_dbm = self._walk.chain, NOTHING, 0.0
        if path.clock:
            tone, power_dbm = self._clocks[path.clock.name]
            tone = scaled(tone, path.clock.harmonic)
        start, passed = chain.start_of(path), []
        for leg, (m, n) in zip(self._walk.legs[start:], chain.products(path)[start:], strict=True):
            j = m.numerator * leg.stage.divisions // m.denominator
            if j or n != 1:
                tone = shifted(scaled(tone, n), j, leg.source)
            passed.append((leg, j, n, tone))
        beats = shifted(tone, -1, channel), shifted(channel, -1, tone)
        real = [tone for leg, _, _, tone in passed if not leg.stage.complex_out]
        if not (window := where_positive([*beats, *real])):
            return None
        for leg, j, n, tone in passed:
            move = leg.move(j, n)
            assert move
            power_dbm = move.level.out_dbm(power_dbm)[0] - leg.losses_db(n, tone, window)[0]
        return power_dbm

    def _halve(self, node: _Node, comb: _Comb, cost: int) -> None:
        middle = (comb.first + comb.last) // 2
        for half in (comb._replace(first=middle + 1), comb._replace(last=middle)):
            self._add(cost, (*node[:4], half))

    def _mix(self, node: _Node, cost: int, own: bool = False) -> None:
        """The products of the node's tones or, with `own`, of the stage's oscillator alone."""
        place, bundle, power_dbm, steps, origin = node
        leg, comb = self._walk.legs[place], origin if isinstance(origin, _Comb) else None
        goals = [leg.out]
        if place == self._last_active:
            goals.insert(0, self._channel or self._walk.target)
        shaped = self._gains and leg.stage.curve(1)
        carrier = leg.stage.mixes_carrier and not (steps or origin)
        for rows, sideband, shift in leg.ways(self._walk.spare - cost, steps, carrier):
            for n, first, last in rows:
                if own == bool(n):
                    continue
                start = shifted(scaled(bundle, n), 1, shift) if sideband else scaled(bundle, n)
                if comb:
                    origin = teeth = comb._replace(spacing=scaled(comb.spacing, n))
                for goal in goals:
                    low, high = reach(leg.source, teeth.around(start) if comb else start, goal)
                    first, last = max(first, low), min(last, high)
                    if first > last:
                        break
                for j in range(first, last + 1):
                    if not (move := leg.move(j, n, carrier, sideband)):
                        continue
                    after, out_dbm = shifted(start, j, leg.source), move.level.out_dbm(power_dbm)[0]
                    if shaped:
                        out_dbm -= leg.losses_db(n, teeth.around(after) if comb else after)[0]
                    self._add(
                        cost + move.cost, (place + 1, after, out_dbm, steps + move.steps, origin)
                    )

    def _add(self, cost: int, node: _Node) -> None:
        walk = self._walk
        place, bundle, power_dbm, steps, comb = node
        margin_db = self.margin_db(place, power_dbm, cost)
        if isinstance(comb, _Comb):
            name, spacing, first, last = comb
            if place > self._last_active:
                low, high = reach(spacing, bundle, self._channel or walk.target)
                first, last = max(first, low), min(last, high)
            if first > last:
                return
            if first == last:
                node = place, shifted(bundle, first, spacing), power_dbm, steps, Tone(name, first)
            else:
                node = place, bundle, power_dbm, steps, _Comb(name, spacing, first, last)
        walk.push(margin_db, cost, self._advance, node)

    def _highest_gains(self) -> list[list[dict[int, float]]]:
        """By place and spare order, the highest offset to the output for each slope."""
        walk = self._walk
        spares = range(walk.spare + 1)
        found = [[{1: 0.0} for _ in spares]]
        for leg in reversed(walk.legs):
            found.insert(0, [{} for _ in spares])
            for (cost, slope), offset_db in leg.strongest(walk.spare).items():
                for after, before in zip(found[1], found[0][cost:] if slope else (), strict=False):
                    for k, rest_db in after.items():
                        before[k * slope] = max(
                            before.get(k * slope, -inf), k * offset_db + rest_db
                        )
        return found


def _is_sparse(comb: _Comb, leg: Leg) -> bool:
    """Whether the stage has more products across the comb than the comb has teeth."""
    return leg.stage.folds and abs(comb.spacing[0]) > leg.source[0]
