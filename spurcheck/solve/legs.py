"""One stage in floats, as a walk sees it. Its products are counted by j = m·divisions."""

from math import inf
from typing import NamedTuple

from spurcheck.geometry.forms import Form
from spurcheck.radio.limit import FAR_HZ
from spurcheck.radio.paths import Step, multiple, order_of
from spurcheck.radio.products import Order
from spurcheck.radio.stages.stage import Level
from spurcheck.solve.bundles import COUNTLESS, Bundle, bundle_of, ends_of, scaled, shifted
from spurcheck.solve.layout import Layout

# n, with the first and the last j.
Row = tuple[int, int, int]


class Move(NamedTuple):
    """A product of a stage. `steps` is empty for the wanted one, and `cost` is its order less 1."""

    cost: int
    level: Level
    steps: tuple[Step, ...]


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
        self.source = scaled(self._unit, 1 / stage.divisions)
        self.wanted = stage.wanted.m * stage.divisions, stage.wanted.n
        self.into = [self._below(tops[place][0]) for tops in layout.tops]
        self.out = self._below(layout.tops[False][place][1])
        self.passive = not stage.source and not any(stage.rows(order))
        self._origin = origin and bundle_of(origin, layout)
        self._drift, self._values, self.extra_db = None, (0.0, 0.0), (0.0, 0.0)
        if place in layout.drifts:
            drift, variable = layout.drifts[place]
            self._drift = drift if drift.bends else None
            self._values = min(values := layout.domain.rough(variable)), max(values)
            self.extra_db = drift.extra_db(stage.wanted_loss_db, 0, 0, *self._values)
        self._moves: dict[tuple[int, int], Move] = {}
        self._rows: dict[int, list[Row]] = {}

    def move(self, j: int, n: int) -> Move:
        if (found := self._moves.get((j, n))) is None:
            stage, m = self.stage, multiple(j, self.stage.divisions)
            steps = () if (j, n) == self.wanted else (Step(stage.name, m, n, stage.oscillator),)
            cost = order_of(m, n, stage.oscillator) - 1 if steps else 0
            level = stage.level(m, n)
            if level.loss_db is not None:
                level = level._replace(offset_db=level.offset_db - self.extra_db[0])
            found = self._moves[j, n] = Move(cost, level, steps)
        return found

    def rows(self, spare: int) -> list[Row]:
        """The products that cost at most `spare`."""
        if spare not in self._rows:
            rows = self.stage.rows(self._order._replace(total=spare + 1))
            tops = [(n, COUNTLESS if self.stage.folds else top) for n, top in rows]
            found = [(n, -top if n else 1, top) for n, top in tops]
            j, n = self.wanted
            if not any(n == other and abs(j) <= top for other, _, top in found):
                found.append((n, j, j))
            self._rows[spare] = found
        return self._rows[spare]

    def strongest(self, spare: int) -> dict[tuple[int, int], float]:
        """The highest offset for each cost and slope, with the curve at its floor."""
        found: dict[tuple[int, int], float] = {}
        for n, first, last in self.rows(spare):
            curve = self.stage.curve(n)
            if last == COUNTLESS:  # only the fraction of m matters to the level
                first, last = max(first, 0), self.stage.divisions
            for j in range(first, last + 1):
                cost, (offset_db, slope, *_), _ = self.move(j, n)
                offset_db -= curve.floor_db if curve else 0
                found[cost, slope] = max(offset_db, found.get((cost, slope), -inf))
        return found

    def losses_db(self, n: int, output: Bundle) -> tuple[float, float]:
        """Bounds on the loss of the stage's curve over what leaves it. Only the lower is sure."""
        if (curve := self.stage.curve(n)) is None:
            return 0.0, 0.0
        low, high = ends_of(shifted(output, -1, self._origin) if self._origin else output)
        if not self._drift:
            return curve.between(low, high)
        ratios = [hz / max(unit, 1e-9) for hz in (low, high) for unit in ends_of(self._unit)]
        return self._drift.loss_db(min(ratios), max(ratios), *self._values)

    def _below(self, top: Form | None) -> Bundle:
        return 0.0, ends_of(bundle_of(top, self._layout))[1] if top else float(FAR_HZ), 0.0, 0.0
