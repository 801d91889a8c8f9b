"""One stage in floats, as a walk sees it. Its products are counted by j = m·divisions."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property, lru_cache
from math import inf
from typing import NamedTuple

from spurcheck.geometry.forms import Form
from spurcheck.radio.limit import FAR_HZ
from spurcheck.radio.paths import Sideband, Step, multiple
from spurcheck.radio.products import Order
from spurcheck.radio.stages.stage import Level, Row
from spurcheck.solve.bundles import (
    ALWAYS,
    COUNTLESS,
    NOTHING,
    Bundle,
    Window,
    bundle_of,
    ends_of,
    scaled,
    shifted,
)
from spurcheck.solve.layout import Layout
from spurcheck.solve.sidebands import offset_of


class Move(NamedTuple):
    """A product of a stage. `steps` is empty for the wanted one, and `cost` is its order less 1."""

    cost: int
    level: Level
    steps: tuple[Step, ...]


# A cost and a slope, with the highest offset that a product of theirs has.
Peak = tuple[int, int, float]
# What `Leg.move` takes after j.
_Kind = tuple[int, bool, Sideband | None]


class Fan:
    """The products with one n and a run of j that cost at most `spare`, or one of their sidebands.

    A sideband lies `shift` away from its product.
    """

    def __init__(
        self, leg: "Leg", row: Row, spare: int, carrier: bool, side: tuple[Sideband | None, Bundle]
    ) -> None:
        self.leg, (self.n, self.first, self.last), (self.sideband, self.shift) = leg, row, side
        self._spare, self._kind = spare, (self.n, carrier, self.sideband)
        self._runs: dict[tuple[int, int], list[tuple[int, Move]]] = {}

    def moves(self, first: int, last: int) -> list[tuple[int, Move]]:
        """Each with its j."""
        if not (found := self._runs.get((first, last))):
            found = [(j, x) for j in range(first, last + 1) if (x := self.leg.move(j, *self._kind))]
            self._runs[first, last] = found
        return found

    @cached_property
    def peaks(self) -> list[Peak]:
        return [peak for peak in self.leg.peaks_by_kind[self._kind] if peak[0] <= self._spare]


class Leg:
    """`into` holds what the stage takes in: first from outside, then of the radio's own tones.

    `extra_db` is the least and the most that the wanted signal loses more as a variable moves.
    """

    def __init__(self, layout: Layout, place: int, order: Order) -> None:
        self.stage = stage = layout.chain.stages[place]
        self._layout, self._order = layout, order
        source, origin = layout.sources[place], layout.origins[place]
        # A stage without an oscillator has only j = 0, for which any source will do.
        self._unit = bundle_of(source, layout) if source else (1.0, 1.0, 0.0, 0.0)
        self._oscillator = bundle_of(source or layout.wanted[place], layout)
        self.source = scaled(self._unit, 1 / stage.divisions)
        # The product that is no step, for another tone and for the wanted one.
        self._usual = [(m * stage.divisions, n) for m, n in (stage.passing, stage.wanted)]
        self.into = [self._below(tops[place][0], stage.complex_in) for tops in layout.tops]
        self.out = self._below(layout.tops[False][place][1], stage.complex_out)
        self.passive = not (source or stage.synthesiser or any(stage.rows(order)))
        self._sidebands = list(_offsets(layout, place))
        self._origin = origin and bundle_of(origin, layout)
        self._varying, self._values, self.extra_db = None, (0.0, 0.0), (0.0, 0.0)
        if place in layout.varying:
            loss, variable = layout.varying[place]
            self._varying = loss if loss.bends else None
            self._values = min(values := layout.domain.rough(variable)), max(values)
            self.extra_db = loss.extra_db(stage.wanted_loss_db, 0, 0, *self._values)
        self._moves: dict[tuple[int, int, bool, Sideband | None], Move | None] = {}
        self._fans: dict[tuple[int, bool, bool], list[Fan]] = {}

    def move(
        self, j: int, n: int, carrier: bool = False, sideband: Sideband | None = None
    ) -> Move | None:
        """Of the wanted `carrier`, or of another tone. None if the product has no such sideband."""
        key = j, n, carrier, sideband
        if key not in self._moves:
            stage, m = self.stage, multiple(j, self.stage.divisions)
            usual = (j, n) == self._usual[carrier] and not sideband
            steps = () if usual else (stage.step(m, n, sideband),)
            plain = stage.carrier_level if carrier else stage.level
            level = stage.sideband(m, n, sideband) if sideband else plain(m, n)
            if level and sideband and stage.synthesiser:
                level = level._replace(offset_db=level.offset_db - self._division_db)
            if level and level.loss_db is not None:
                level = level._replace(offset_db=level.offset_db - self.extra_db[0])
            self._moves[key] = level and Move(steps[0].order - 1 if steps else 0, level, steps)
        return self._moves[key]

    def fans(self, spare: int, steps: tuple[Step, ...], carrier: bool = False) -> list[Fan]:
        """The products that a path with these steps can afford; then each sideband's."""
        sided = bool(self._sidebands and spare and not any(step.sideband for step in steps))
        if (key := (spare, carrier, sided)) not in self._fans:
            sides = [(spare, (None, NOTHING)), *((spare - 1, x) for x in self._sidebands if sided)]
            self._fans[key] = [
                Fan(self, row, spare, carrier, side)
                for left, side in sides
                for row in self._rows(left, carrier)
            ]
        return self._fans[key]

    @cached_property
    def peaks(self) -> list[Peak]:
        """Of all that the stage makes, with its curve at its floor."""
        return _best([peak for peaks in self.peaks_by_kind.values() for peak in peaks])

    @cached_property
    def peaks_by_kind(self) -> dict[_Kind, list[Peak]]:
        stage = self.stage
        found: dict[_Kind, list[Peak]] = defaultdict(list)
        for carrier in {False, stage.mixes_carrier}:
            for fan in self.fans(self._order.total - 1, (), carrier):
                first, last = fan.first, fan.last
                if stage.folds:  # only the fraction of m matters to the level
                    first, last = max(first, -stage.divisions), min(last, stage.divisions)
                floor_db = curve.floor_db if (curve := stage.curve(fan.n)) else 0.0
                found[fan.n, carrier, fan.sideband] += [
                    (cost, x.slope, x.offset_db - floor_db)
                    for _, (cost, x, _) in fan.moves(first, last)
                ]
        return {kind: _best(peaks) for kind, peaks in found.items()}

    def _rows(self, spare: int, carrier: bool) -> list[Row]:
        found = list(self.stage.rows(self._order._replace(total=spare + 1), carrier))
        if self.stage.folds:
            found = [
                (n, a if a == 1 else -COUNTLESS, b if b == -1 else COUNTLESS) for n, a, b in found
            ]
        j, n = self._usual[carrier]
        if not any(n == other and first <= j <= last for other, first, last in found):
            found.append((n, j, j))
        return found

    @cached_property
    def _division_db(self) -> float:
        """The least that the synthesiser's divider takes from its sidebands."""
        assert self.stage.synthesiser
        return self.stage.synthesiser.division.between(*ends_of(self._oscillator))[0]

    def losses_db(self, n: int, output: Bundle, window: Window = ALWAYS) -> tuple[float, float]:
        """Bounds on the loss of the stage's curve over what leaves it. Only the lower is sure."""
        if (curve := self.stage.curve(n)) is None:
            return 0.0, 0.0
        low, high = ends_of(shifted(output, -1, self._origin) if self._origin else output, window)
        if not self._varying:
            return curve.between(low, high)
        ratios = [hz / max(unit, 1e-9) for hz in (low, high) for unit in ends_of(self._unit)]
        return self._varying.loss_db(min(ratios), max(ratios), *self._values)

    def _below(self, top: Form | None, is_complex: bool) -> Bundle:
        top_hz = ends_of(bundle_of(top, self._layout))[1] if top else float(FAR_HZ)
        return -top_hz * is_complex, top_hz, 0.0, 0.0


@lru_cache(maxsize=16)
def legs_of(layout: Layout, order: Order) -> list[Leg]:
    """The walks of one band share them, and so all that they have worked out."""
    return [Leg(layout, place, order) for place in range(len(layout.chain.stages))]


def _best(peaks: list[Peak]) -> list[Peak]:
    """Without those that one of the same slope outdoes at no more cost."""
    found, highest = [], dict[int, float]()
    for cost, slope, offset_db in sorted(peaks, key=lambda peak: (peak[0], -peak[2])):
        if offset_db > highest.get(slope, -inf):
            highest[slope] = offset_db
            found.append((cost, slope, offset_db))
    return found


def _offsets(layout: Layout, place: int) -> Iterator[tuple[Sideband, Bundle]]:
    """How far each sideband of the stage's synthesiser may lie from a product."""
    pll = layout.chain.stages[place].synthesiser
    for sideband in pll.figures_db if pll else ():
        wider = layout.with_free(1)
        offset = offset_of(wider, place, sideband, wider.free[0]).hz.times(sideband.side)
        low_hz, high_hz = ends_of(bundle_of(offset, wider))
        yield sideband, (low_hz, high_hz, 0.0, 0.0)
