"""A chain's frequencies as affine forms over the variables of a question.

The first variable is the tuning u, from 0 to 1. The second is the place in the channel t, from -1
to 1. A question may add others, such as a frequency that `search` moves. A path may add free ones
from 0 to 1, such as a neighbour's tuning.
"""

from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from functools import lru_cache
from math import lcm, prod
from typing import NamedTuple

from spurcheck.geometry.forms import Form
from spurcheck.geometry.intervals import ONE, ZERO, Interval
from spurcheck.geometry.lines import Line
from spurcheck.geometry.polytope import box
from spurcheck.radio.chain import Chain
from spurcheck.radio.limit import Limit
from spurcheck.solve.varying_losses import VaryingLoss


class Variable(NamedTuple):
    """A further variable, in which every frequency of the chain is linear over `span`.

    The layout's own chain is that at the first of `values`, and `chain` is that at the second. By
    place, `shifts` says how fast a stage's curve follows the variable, and `varying` has the losses
    that change with it in any other way.
    """

    span: Interval
    values: tuple[Fraction, Fraction]
    chain: Chain
    shifts: Mapping[int, Fraction] = {}
    varying: Mapping[int, VaryingLoss] = {}


class Side(NamedTuple):
    """An edge of a region, which holds the f for which sign·(f - hz) is above 0, or 0 if closed."""

    hz: Form
    sign: int
    is_open: bool

    def depth(self, frequency: Form) -> Form:
        """How far inside the frequency is."""
        return frequency.plus(self.hz, -1) if self.sign > 0 else self.hz.plus(frequency, -1)


class Layout:
    """By place, `wanted` has the channel's centre and `signal` a tone in the channel.

    The other lists have an entry for each stage. `tops` are the highest frequencies that are
    followed into and out of it: first for a tone from outside, then for one that the radio makes.
    `bounds` lists the same, each with its stage's place and its own. A curve counts from its
    `origins` entry.
    """

    def __init__(self, chain: Chain, further: Sequence[Variable] = (), free: int = 0) -> None:
        self.chain, self.further = chain, further
        count, places = 2 + len(further) + free, range(len(chain.stages))
        self.tuning, self.place, *others = (Form.variable(i, count) for i in range(count))
        self.variables, self.free = others[: len(further)], others[len(further) :]
        self._wider: dict[int, Layout] = {0: self}
        self._regions: dict[tuple[int, ...], tuple[Sequence[Limit], list[list[Side]]]] = {}
        spans = [Interval(ZERO, ONE), Interval(-ONE, ONE), *(each.span for each in further)]
        spans += [Interval(ZERO, ONE)] * free
        self.domain = box(spans)
        # The middle and half the width of each.
        self.extents = [(float(x.low + x.high) / 2, float(x.width) / 2) for x in spans]
        self._chains = [chain, *(each.chain for each in further)]
        lines = [chain.tuning.input, *(clock.frequency for clock in chain.clocks)]
        lines += [x for stage in chain.stages for x in (stage.output, stage.source) if x]
        half_hz = chain.tuning.bandwidth_hz / 2
        # Forms with one scale are the quickest to add.
        self._scale = lcm(half_hz.denominator, *(hz.denominator for x in lines for hz in x))
        self.half = self._flat([half_hz])

        self.wanted = [self._form([each.tuning.input for each in self._chains])]
        self.wanted += [self._form([x.stages[i].output for x in self._chains]) for i in places]
        self.rf = self.wanted[0 if chain.receives else -1]
        self.signal = [form.plus(self._in_channel(i)) for i, form in enumerate(self.wanted)]
        self.sources = [
            self.signal[i]
            if stage.mixes_carrier
            else self._optional(lambda x, i=i: x.stages[i].source)
            for i, stage in enumerate(chain.stages)
        ]
        self.pfds = {
            i: self._flat([x.pfd_hz for each in self._chains if (x := each.stages[i].synthesiser)])
            for i, stage in enumerate(chain.stages)
            if stage.synthesiser
        }
        self.clocks = {
            clock.name: self._form([each.clocks[i].frequency for each in self._chains])
            for i, clock in enumerate(chain.clocks)
        }
        self.tops = [[self._tops(i, internal) for i in places] for internal in (False, True)]
        self.bounds = [
            [(i, side, top) for i in places for side, top in enumerate(tops[i], i) if top]
            for tops in self.tops
        ]
        self.varying = {
            place: (loss, variable)
            for each, variable in zip(further, self.variables, strict=True)
            for place, loss in each.varying.items()
        }
        self.origins = [self._origin(place) for place in places]

    def regions(self, *limits: Limit) -> list[list[Side]]:
        """All that a limit judges, as convex pieces. If it moves, give one for each chain."""
        if (key := tuple(map(id, limits))) not in self._regions:  # quicker than their hashes
            if len(self._regions) > 16:  # each peak of a measurement has a limit of its own
                self._regions.clear()
            self._regions[key] = limits, self._sides(limits)
        return self._regions[key][1]

    def with_free(self, count: int) -> "Layout":
        if count not in self._wider:
            self._wider[count] = Layout(self.chain, self.further, count)
        return self._wider[count]

    def _in_channel(self, place: int) -> Form:
        """The bandwidth is that at the RF port, so it is less ahead of a multiplier."""
        factors = [stage.wanted.n for stage in self.chain.stages]
        share = Fraction(prod(factors[:place]), abs(prod(factors)))
        share *= prod(factors) if self.chain.receives else 1
        return self.place.times(self.half[0] * share.numerator, self.half[-1] * share.denominator)

    def _sides(self, limits: Sequence[Limit]) -> list[list[Side]]:
        return [
            [
                Side(self._flat([x.hz for x in same]).plus(self.rf, same[0].tracks), *same[0][1::2])
                for same in zip(*edges, strict=True)
            ]
            for edges in zip(*(limit.pieces for limit in limits), strict=True)
        ]

    def _form(self, lines: Sequence[Line]) -> Form:
        """From its line in each chain. Those differ only by a constant."""
        (a, b), (c, d) = (hz.as_integer_ratio() for hz in lines[0])
        scale = lcm(self._scale, b, d)
        first, last = a * (scale // b), c * (scale // d)
        form = Form((first, last - first, 0, *(0 for _ in self.tuning[3:-1]), scale))
        for line, each, variable in zip(lines[1:], self.further, self.variables, strict=False):
            if line.start != lines[0].start:
                slope = (line.start - lines[0].start) / (each.values[1] - each.values[0])
                rise = variable.less(each.values[0]).times(*slope.as_integer_ratio())
                form = form.plus(rise).reduced()
        return form

    def _flat(self, values_hz: Sequence[Fraction]) -> Form:
        return self._form([Line(hz, hz) for hz in values_hz])

    def _optional(self, pick: Callable[..., Line | None]) -> Form | None:
        lines = list(filter(None, map(pick, self._chains)))
        return self._form(lines) if lines else None

    def _tops(self, place: int, internal: bool) -> list[Form | None]:
        sides = zip(*(each.stages[place].tops_hz(internal) for each in self._chains), strict=True)
        return [self._flat(side) if side[0] else None for side in sides]

    def _origin(self, place: int) -> Form | None:
        loss = self.varying.get(place)
        if self.chain.stages[place].tracks:
            return self.wanted[place + 1]
        if loss and loss[0].centred:
            return self._flat([each.stages[place].input.start for each in self._chains])
        origin = None
        for each, variable in zip(self.further, self.variables, strict=True):
            if slope := each.shifts.get(place):
                shift = variable.less(each.values[0]).times(*slope.as_integer_ratio())
                origin = origin.plus(shift) if origin else shift
        return origin


@lru_cache(maxsize=32)
def layout_of(chain: Chain) -> Layout:
    """Over the tuning and the place in the channel alone."""
    return Layout(chain)
