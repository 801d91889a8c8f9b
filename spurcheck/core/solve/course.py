"""One path laid through a chain: its frequency at each place, where it exists, and its level.

Let u be the tuning and t·B/2 the tone's place in the channel. A transmitter's signal starts at
input(u) + t·B/2, and each stage takes f to m·lo(u) + n·f. A receiver's path ends at
output(u) + t·B/2, and each stage is undone by (f - m·lo(u)) / n. A path that starts inside the
radio runs forward from its oscillator, and in a receiver it must end within B/2 of the output.

So every frequency on the path is linear in (u, t), and each must be above 0 Hz and within what a
converter follows. The path therefore exists on a convex polygon. Each stage takes a power P to
offset + slope·P, less its curve, so over that polygon

    suppression = base + sum of weight·A(f)

with a term for each curve on the way, whose weight is the product of the slopes after it.
"""

from fractions import Fraction
from math import lcm
from typing import NamedTuple

from spurcheck.core.budget import Assumption, Budget, StageLine
from spurcheck.core.chain import Chain
from spurcheck.core.curve import Curve, tidy
from spurcheck.core.limit import Edge
from spurcheck.core.lines import Line
from spurcheck.core.paths import Path
from spurcheck.core.polygon import WHOLE_PLANE, Form, Polygon
from spurcheck.core.solve.losses import Lowest, Term

# The place of the term for a mask, which is no stage.
MASK = -1


class Grid:
    """A chain's lines as forms in integers with one scale.

    `start_dbm` is the power of the signal or the interferer, which a `rejection_db` sets.
    """

    def __init__(
        self, chain: Chain, rejection_db: float | None = None, mask: Curve | None = None
    ) -> None:
        tuning = chain.tuning
        wanted = [tuning.input, *(stage.output for stage in chain.stages)]
        sources = [stage.source for stage in chain.stages]
        lines = [*wanted, *filter(None, sources), *(clock.frequency for clock in chain.clocks)]
        half_hz = tuning.bandwidth_hz / 2
        scale = lcm(half_hz.denominator, *(hz.denominator for line in lines for hz in line))

        def form(line: Line) -> Form:
            first, last = (hz.numerator * (scale // hz.denominator) for hz in line)
            return Form(first, last - first, 0, scale)

        self.chain, self.mask = chain, mask
        self.start_dbm = chain.start_under_dbm(rejection_db)
        self.wanted = [form(line) for line in wanted]
        self.sources = [line and form(line) for line in sources]
        self.clocks = {clock.name: form(clock.frequency) for clock in chain.clocks}
        self.tops_hz = [stage.tops_hz for stage in chain.stages]
        self.half = int(half_hz * scale)
        self.rf = self.wanted[0 if chain.receives else -1]

    def inside(self, edge: Edge, frequency: Form) -> Form:
        """How far a frequency at the RF port is inside an edge."""
        offset = frequency.plus(self.rf, -1) if edge.tracks else frequency
        return offset.less(edge.hz).times(edge.side)


class Suppression(NamedTuple):
    base_db: float
    terms: list[Term]
    slope: int


class Course:
    """`frequencies` has one for each place from `start` on. `rf` is the one that a rule sees."""

    def __init__(self, grid: Grid, path: Path, radiated: bool = False) -> None:
        chain = grid.chain
        self.grid, self.path = grid, path
        self.start, self.products = chain.start_of(path), chain.products(path)
        self.stop = self.start + (not path.clock) if radiated else len(chain.stages)
        heard = chain.receives and not path.internal
        self.frequencies = self._backward() if heard else self._forward()
        self.birdie = chain.receives and path.internal and not radiated
        self.rf = grid.rf if self.birdie else self.frequencies[0 if heard else self.stop]
        # As in the one-mixer method, a window's distance from a region is not cut off at 0 Hz.
        self.uncut = self._existence()
        self.polygon = self.uncut and self.uncut.where(self.rf, True)

    def within(self, edges: tuple[Edge, ...]) -> Polygon | None:
        polygon = self.polygon
        for edge in edges:
            polygon = polygon and polygon.where(self.grid.inside(edge, self.rf), edge.is_open)
        return polygon

    @property
    def centre_hz(self) -> Line:
        return Line(self.rf.at((0, 0, 1)), self.rf.at((1, 0, 1)))

    @property
    def half_width_hz(self) -> Fraction:
        return Fraction(abs(self.rf.per_t), self.rf.scale)

    def suppression(self) -> Suppression:
        grid = self.grid
        power_dbm, slope = self._start_dbm(), int(not self.path.internal)
        terms: list[Term] = []
        for place in range(self.start, self.stop):
            stage, (m, n) = grid.chain.stages[place], self.products[place]
            level = stage.level(m, n)
            power_dbm = level.offset_db + level.slope * power_dbm
            if level.slope != 1:
                slope *= level.slope
                terms = [term._replace(weight=term.weight * level.slope) for term in terms]
            if curve := stage.curve(n):
                form = self.frequencies[place + 1]
                form = form.plus(grid.wanted[place + 1], -1) if stage.tracks else form
                terms.append(Term(1, curve, form, place))
        if grid.mask:
            terms.append(Term(1, grid.mask, self.rf.plus(grid.rf, -1), MASK))
        return Suppression(grid.chain.wanted_dbm[-1] - power_dbm, terms, slope)

    def budget(self, found: Lowest, slope: int) -> Budget:
        """The level at one point, stage by stage."""
        chain = self.grid.chain
        wanted_dbm, steps = chain.wanted_dbm, {step.stage: step for step in self.path.steps}
        lines = [
            StageLine(stage.title, stage.kind, tidy(wanted_dbm[place + 1]))
            for place, stage in enumerate(chain.stages[: self.start])
        ]
        power_dbm, table_db, filter_db = self._start_dbm(), 0.0, 0.0
        start_db = down_db = wanted_dbm[self.start] - power_dbm if slope or self.path.clock else 0.0
        clock = self.path.clock and chain.clock(self.path.clock.name)
        assumed: list[Assumption] = ["no_clock_power"] if clock and clock.power_dbm is None else []
        for place in range(self.start, self.stop):
            stage, product = chain.stages[place], self.products[place]
            level = stage.level(*product)
            loss_db, outside = found.losses.get(place, (0.0, False))
            power_dbm = level.offset_db + level.slope * power_dbm - loss_db
            table_db = level.slope * table_db + level.table_db
            filter_db = level.slope * filter_db + level.loss_db + loss_db
            guesses = level.assumed + (
                ("beyond_filter",) if outside and stage.guessed_outside else ()
            )
            assumed += guesses
            before_db, down_db = down_db, wanted_dbm[place + 1] - power_dbm
            lines.append(
                StageLine(
                    stage.title,
                    stage.kind,
                    tidy(wanted_dbm[place + 1]),
                    steps[stage.name].product_label if product != stage.wanted else "",
                    self.frequencies[place + 1].rough([found.point])[0],
                    tidy(power_dbm),
                    tidy(down_db - before_db),
                    tidy(loss_db) if place in found.losses else None,
                    guesses,
                )
            )
        table_db = tidy(table_db)
        filter_db = tidy(filter_db - sum(stage.wanted_loss_db for stage in chain.stages))
        power_db = tidy(wanted_dbm[-1] - power_dbm - table_db - filter_db)
        at_hz, causes = self.rf.at(found.point), tuple(dict.fromkeys(assumed))
        figures = table_db, power_db, filter_db, at_hz, causes, slope, tuple(lines), tidy(start_db)
        return Budget(*figures, tidy(found.losses.get(MASK, (0.0,))[0]))

    def _start_dbm(self) -> float:
        chain, clock = self.grid.chain, self.path.clock
        return chain.clock_dbm(chain.clock(clock.name)) if clock else self.grid.start_dbm

    def _forward(self) -> dict[int, Form]:
        grid, clock = self.grid, self.path.clock
        signal = grid.wanted[0]._replace(per_t=grid.half)
        form = grid.clocks[clock.name].times(clock.harmonic) if clock else signal
        found = {self.start: form}
        for place in range(self.start, self.stop):
            (m, n), source = self.products[place], grid.sources[place]
            form = form if n == 1 else form.times(n)
            form = form.plus(source.times(m.numerator, m.denominator)) if m and source else form
            found[place + 1] = form
        return found

    def _backward(self) -> dict[int, Form]:
        grid = self.grid
        form = grid.wanted[-1]._replace(per_t=grid.half)
        found = {self.stop: form}
        for place in reversed(range(self.stop)):
            (m, n), source = self.products[place], grid.sources[place]
            form = form.plus(source.times(m.numerator, m.denominator), -1) if m and source else form
            found[place] = form = form if n == 1 else form.times(1, n)
        return found

    def _existence(self) -> Polygon | None:
        grid, frequencies = self.grid, dict(self.frequencies)
        if self.path.internal and not self.path.clock:
            del frequencies[self.start]  # what enters a stage has no part in its n = 0 products
        conditions = [(form, True) for form in set(frequencies.values()) - {self.rf}]
        for place in range(self.start, self.stop):
            for side, top_hz in enumerate(grid.tops_hz[place], place):
                if top_hz and side in frequencies:
                    conditions.append((frequencies[side].less(top_hz).times(-1), False))
        if self.birdie:
            half = Form(grid.half, 0, 0, grid.rf.scale)
            beat = frequencies[self.stop].plus(grid.wanted[-1], -1)
            conditions += [(half.plus(beat, side), False) for side in (-1, 1)]
        polygon: Polygon | None = WHOLE_PLANE
        for form, is_open in conditions:
            polygon = polygon and polygon.where(form, is_open)
        return polygon
