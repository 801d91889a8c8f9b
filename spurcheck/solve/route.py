"""One path laid through a chain: its frequency at each place, where it exists, and its level.

Let u be the tuning and t·B/2 the tone's place in the channel. A transmitter's signal starts at
input(u) + t·B/2, and each stage takes f to m·lo(u) + n·f. A receiver's path ends at
output(u) + t·B/2, and each stage is undone by (f - m·lo(u)) / n. A path that starts inside the
radio runs forward from its oscillator, and in a receiver it must end within B/2 of the output.

So every frequency on the path is an affine form in the layout's variables, and each must be above
0 Hz and within what a converter follows. The path therefore exists on a convex region. Each stage
takes a power P to offset + slope·P, less its curve, so over that region

    suppression = base + sum of weight·A(f)

with a term for each curve on the way, whose weight is the product of the slopes after it. Where a
stage's level has a cap, the suppression is the greatest of several such sums.
"""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import cached_property, partial
from typing import NamedTuple

from spurcheck.geometry.convex import Condition, Convex
from spurcheck.geometry.cover import Cover
from spurcheck.geometry.curve import ticks, tidy
from spurcheck.geometry.forms import Form
from spurcheck.geometry.intervals import Interval, union
from spurcheck.geometry.lines import Line
from spurcheck.geometry.sums import Bounded, Lowest, Sum, Sums, Term, below, lowest
from spurcheck.radio.budget import Assumption, Budget, StageLine
from spurcheck.radio.limit import Limit
from spurcheck.radio.paths import Path
from spurcheck.solve.layout import Layout, Side


class Suppression(NamedTuple):
    """`weights` has the weight of each stage's curve by place, and `slope` that of the signal."""

    base_db: float
    weights: dict[int, int]
    slope: int


class Route:
    """`frequencies` has one for each place from `start` on. `rf` is the one that a rule sees.

    `terms` has, by place, each curve that the path meets with the frequency at which it does.
    """

    def __init__(self, layout: Layout, path: Path, radiated: bool = False) -> None:
        chain, internal = layout.chain, path.internal
        self.layout, self.path = layout, path
        self.start, self.products = chain.start_of(path), chain.products(path)
        self.stop = self.start + (not path.clock) if radiated else len(chain.stages)
        heard = chain.receives and not internal
        self.frequencies = self._backward() if heard else self._forward()
        self.birdie = chain.receives and internal and not radiated
        self.rf = layout.rf if self.birdie else self.frequencies[0 if heard else self.stop]
        # As in the one-mixer method, a window's distance from a region is not cut off at 0 Hz.
        self.uncut = layout.domain.cut(self._conditions(internal))
        self.region = self.uncut and self.uncut.where(self.rf, True)

    def within(self, regions: Iterable[list[Side]]) -> list[Convex]:
        """Where the path exists and is in one of the regions."""
        region, rf = self.region, self.rf
        cuts = ([(side.depth(rf), side.is_open) for side in sides] for sides in regions)
        return list(filter(None, map(region.cut, cuts))) if region else []

    @property
    def centre_hz(self) -> Line:
        return centre_of(self.rf)

    @property
    def half_width_hz(self) -> Fraction:
        return abs(self.rf.coefficient(1))

    @cached_property
    def terms(self) -> dict[int, Term]:
        layout, found = self.layout, {}
        for place in range(self.start, self.stop):
            if curve := layout.chain.stages[place].curve(self.products[place][1]):
                form, origin = self.frequencies[place + 1], layout.origins[place]
                found[place] = Term(curve, form.plus(origin, -1) if origin else form)
        return found

    def suppressions(self, rejection_db: float | None) -> list[Suppression]:
        """The suppression is the greatest of these. A rejection sets the interferer's power."""
        chain = self.layout.chain
        # The power in dBm ahead of all curves, the weight of each stage's loss, and the slope.
        lines = [(self._start_dbm(rejection_db), dict[int, int](), int(not self.path.internal))]
        for place in range(self.start, self.stop):
            level = chain.stages[place].level(*self.products[place])
            lines = [
                (
                    offset_db + k * power_dbm,
                    weights | {place: 1} if k == 1 else _scaled(weights, k) | {place: 1},
                    k * slope,
                )
                for power_dbm, weights, slope in lines
                for offset_db, k in level.lines
            ]
        return [Suppression(chain.wanted_dbm[-1] - dbm, x, slope) for dbm, x, slope in lines]

    def margin(self, limit: Limit) -> Sums:
        """How far the level is from the limit, as `Limit.margin_db` counts it."""
        terms, bounded = dict(self.terms), {}
        for place, (drift, variable) in self.layout.drifts.items():
            if drift.bends and (term := terms.pop(place, None)):
                unit = self.layout.sources[place] or variable.constant(1)
                bounded[place] = Bounded(drift.loss_db, term.argument, unit, variable)
        masks = [Term(limit.mask, self.rf.plus(self.layout.rf, -1))] if limit.mask else []
        suppressions = self.suppressions(limit.rejection_db)
        references = self._references(suppressions)
        sums = [
            Sum(
                -ticks((limit.min_suppression_db or 0.0) - base_db),
                [weights[place] for place in terms]
                + [1] * len(masks)
                + [weights[place] for place in bounded]
                + [shares[i] for _, shares in references],
                1 if limit.rejection_db is None else slope or 1,
            )
            for i, (base_db, weights, slope) in enumerate(suppressions)
        ]
        drifting = [*bounded.values(), *(term for term, _ in references)]
        return Sums(sums, [*terms.values(), *masks], drifting)

    def offending(
        self, parts: Sequence[Convex], limit: Limit, onto: Form, cover: Cover | None = None
    ) -> list[Interval]:
        """The values of `onto` where the path is too strong, less some that the cover had."""
        if limit.min_suppression_db is None or not parts:
            return union(part.span(onto) for part in parts)
        margin = self.margin(limit)
        return union(span for part in parts for span in below(part, margin, onto, cover))

    def worst(
        self, parts: Sequence[Convex], limit: Limit, pitch: Fraction | None = None
    ) -> Budget | None:
        """The level where the margin is least, on the channels if there is a `pitch`."""
        if not parts:
            return None
        margin = self.margin(limit)
        found = filter(None, (lowest(part, margin, self.layout.tuning, pitch) for part in parts))
        least = min(found, key=lambda each: each.value, default=None)
        return least and self._budget(least, limit)

    def _references(self, suppressions: list[Suppression]) -> list[tuple[Bounded, list[int]]]:
        """What the wanted signal loses more as a variable moves, with its weight in each sum.

        It lowers the reference, and also a product that is taken to lose as much.
        """
        found = []
        for place, (drift, variable) in self.layout.drifts.items():
            stage = self.layout.chain.stages[place]
            follows = place >= self.start and stage.level(*self.products[place]).loss_db is not None
            shares = [(each.weights[place] if follows else 0) - 1 for each in suppressions]
            if any(shares):
                bounds, one = partial(drift.extra_db, stage.wanted_loss_db), variable.constant(1)
                found.append((Bounded(bounds, one, one, variable), shares))
        return found

    def _budget(self, found: Lowest, limit: Limit) -> Budget:
        """The level at one point, stage by stage."""
        chain = self.layout.chain
        wanted_dbm, steps = chain.wanted_dbm, {step.stage: step for step in self.path.steps}
        losses = dict(zip(self.terms, found.terms, strict=False))
        lines = [
            StageLine(stage.title, stage.kind, tidy(wanted_dbm[place + 1]))
            for place, stage in enumerate(chain.stages[: self.start])
        ]
        power_dbm, table_db, filter_db = self._start_dbm(limit.rejection_db), 0.0, 0.0
        slope, capped = int(not self.path.internal), False
        start_db = down_db = wanted_dbm[self.start] - power_dbm if slope or self.path.clock else 0.0
        clock = self.path.clock and chain.clock(self.path.clock.name)
        assumed: list[Assumption] = ["no_clock_power"] if clock and clock.power_dbm is None else []
        for place in range(self.start, self.stop):
            stage, product = chain.stages[place], self.products[place]
            level = stage.level(*product)
            loss_db, outside = losses.get(place, (0.0, False))
            power_dbm, k = level.out_dbm(power_dbm)
            power_dbm, slope, capped = power_dbm - loss_db, slope * k, capped or bool(level.cap)
            table_db = k * table_db + level.table_db
            filter_db = k * filter_db + (level.loss_db or 0.0) + loss_db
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
                    self.frequencies[place + 1].rough_at(found.point),
                    tidy(power_dbm),
                    tidy(down_db - before_db),
                    tidy(loss_db) if place in losses else None,
                    guesses,
                )
            )
        table_db = tidy(table_db)
        filter_db = tidy(filter_db - sum(stage.wanted_loss_db for stage in chain.stages))
        power_db = tidy(wanted_dbm[-1] - power_dbm - table_db - filter_db)
        others = tuple(
            (tidy(base_db + sum(weights[i] * db for i, (db, _) in losses.items())), k)
            for base_db, weights, k in (self.suppressions(limit.rejection_db) if capped else ())
            if k != slope
        )
        return Budget(
            table_db,
            power_db,
            filter_db,
            self.rf.at(found.point),
            tuple(dict.fromkeys(assumed)),
            slope,
            tuple(lines),
            tidy(start_db),
            tidy(found.terms[-1][0]) if limit.mask else 0.0,
            others,
        )

    def _start_dbm(self, rejection_db: float | None) -> float:
        chain, clock = self.layout.chain, self.path.clock
        if clock:
            return chain.clock_dbm(chain.clock(clock.name))
        return chain.start_under_dbm(rejection_db)

    def _forward(self) -> dict[int, Form]:
        layout, clock = self.layout, self.path.clock
        if clock:
            form = layout.clocks[clock.name].times(clock.harmonic)
        else:
            form = layout.wanted[0].plus(layout.in_channel)
        found = {self.start: form}
        for place in range(self.start, self.stop):
            (m, n), source = self.products[place], layout.sources[place]
            form = form if n == 1 else form.times(n)
            if m and source:
                form = form.plus(source, m) if isinstance(m, int) else form.plus(_part(source, m))
            found[place + 1] = form
        return found

    def _backward(self) -> dict[int, Form]:
        layout = self.layout
        form = layout.wanted[-1].plus(layout.in_channel)
        found = {self.stop: form}
        for place in reversed(range(self.stop)):
            (m, n), source = self.products[place], layout.sources[place]
            if m and source:
                form = form.plus(source, -m) if isinstance(m, int) else form.plus(_part(source, -m))
            found[place] = form = form if n == 1 else form.times(1, n)
        return found

    def _conditions(self, internal: bool) -> list[Condition]:
        """Under which the path exists."""
        layout, frequencies, found = self.layout, dict(self.frequencies), []
        if self.birdie:
            beat = frequencies[self.stop].plus(layout.wanted[-1], -1)
            found += [(layout.half.plus(beat, side), False) for side in (-1, 1)]
        if internal and not self.path.clock:
            del frequencies[self.start]  # what enters a stage has no part in its n = 0 products
        found += [(form, True) for form in dict.fromkeys(frequencies.values()) if form != self.rf]
        for place in range(self.start, self.stop):
            for side, top in enumerate(layout.tops[internal][place], place):
                if top and side in frequencies:
                    found.append((top.plus(frequencies[side], -1), False))
        return found


def centre_of(frequency: Form) -> Line:
    """Against the tuning, in the middle of the channel."""
    return Line(frequency.at((1, 0)), frequency.at((1, 1)))


def _part(source: Form, m: Fraction) -> Form:
    return source.times(m.numerator, m.denominator)


def _scaled(weights: dict[int, int], k: int) -> dict[int, int]:
    return {place: k * weight for place, weight in weights.items()}
