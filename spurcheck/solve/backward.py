"""A receiver's responses, walked back from the channel to the antenna."""

from collections.abc import Iterable
from math import inf

from spurcheck.radio.paths import Path, Step
from spurcheck.solve.bundles import Bundle, reach, scaled, shifted
from spurcheck.solve.legs import Fan
from spurcheck.solve.walk import Walk

# A tone of P dBm in this bundle at this place ends at gain·P + offset dBm at most, by these steps.
_Node = tuple[int, Bundle, int, float, tuple[Step, ...]]


class Backward:
    def __init__(self, walk: Walk) -> None:
        self._walk = walk
        self._first_active = next((i for i, leg in enumerate(walk.legs) if not leg.passive), 0)
        self._powers = self._highest_powers() if walk.by_level else None

    def start(self) -> None:
        self._add(0, (len(self._walk.legs), self._walk.channel(-1), 1, 0.0, ()))

    def _advance(self, node: _Node, cost: int) -> Iterable[Path] | None:
        walk = self._walk
        place, bundle, gain, offset_db, steps = node
        if place == 0:
            return [Path(steps)] if steps and walk.is_near(bundle) else None
        if not walk.legs[place - 1].passive:
            self._unmix(node, cost)
            return None
        while place and (leg := walk.legs[place - 1]).passive:
            place -= 1
            if self._powers:
                offset_db += gain * (leg.stage.gain_db - leg.losses_db(1, bundle)[0])
        self._add(cost, (place, bundle, gain, offset_db, steps))
        return None

    def _unmix(self, node: _Node, cost: int) -> None:
        """With levels, each fan waits for its turn, which for most never comes."""
        walk, (place, _, gain, offset_db, steps) = self._walk, node
        for fan in walk.legs[place - 1].fans(walk.spare - cost, steps):
            if fan.n and not self._powers:
                self._fan_out((node, fan), cost)
            elif fan.n and fan.peaks:
                margins_db = [
                    self._margin_db(cost + extra, place - 1, gain * slope, offset_db + gain * db)
                    for extra, slope, db in fan.peaks
                ]
                walk.push(min(margins_db), cost, self._fan_out, (node, fan))

    def _fan_out(self, task: tuple[_Node, Fan], cost: int) -> None:
        (place, bundle, gain, offset_db, steps), fan = task
        place, leg, first, last = place - 1, fan.leg, fan.first, fan.last
        after = shifted(bundle, -1, fan.shift) if fan.sideband else bundle
        # What enters the first stage that converts is in the region.
        for into in (leg.into[False], self._walk.target)[: 1 + (place == self._first_active)]:
            low, high = reach(leg.source, scaled(into, fan.n), after)
            first, last = max(first, low), min(last, high)
        for j, (extra, level, step) in fan.moves(first, last):
            before = scaled(shifted(after, -j, leg.source), 1 / fan.n)
            total_db = offset_db + gain * level.offset_db
            self._add(cost + extra, (place, before, gain * level.slope, total_db, step + steps))

    def _add(self, cost: int, node: _Node) -> None:
        place, _, gain, offset_db, _ = node
        self._walk.push(self._margin_db(cost, place, gain, offset_db), cost, self._advance, node)

    def _margin_db(self, cost: int, place: int, gain: int, offset_db: float) -> float:
        if not self._powers:
            return 0.0
        room_db, least_db = self._walk.allowed_dbm - offset_db, inf
        for k, dbm in self._powers[place][self._walk.spare - cost].items():
            if (margin_db := (room_db - gain * dbm) / (gain * k or 1)) < least_db:
                least_db = margin_db
        return least_db

    def _highest_powers(self) -> list[list[dict[int, float]]]:
        """By place and spare order, the strongest tone for each slope against the interferer.

        Only a rejection needs the slopes apart. Otherwise all are kept under 0.
        """
        walk = self._walk
        spares = range(walk.spare + 1)
        found = [[{int(walk.limit.rejection_db is not None): walk.start_dbm} for _ in spares]]
        for leg in walk.legs:
            earlier = found[-1]
            found.append([{} for _ in spares])
            for cost, slope, offset_db in leg.peaks:
                for before, after in zip(earlier, found[-1][cost:] if slope else (), strict=False):
                    for k, dbm in before.items():
                        after[k * slope] = max(after.get(k * slope, -inf), offset_db + slope * dbm)
        return found
