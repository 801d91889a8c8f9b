"""One path laid through a chain: its frequency at each place, where it exists, and its level.

Let u be the tuning and t·B/2 the tone's place in the channel. A transmitter's signal starts at
input(u) + t·B/2, and each stage takes f to m·lo(u) + n·f. A receiver's path ends at
output(u) + t·B/2, and each stage is undone by (f - m·lo(u)) / n. A path that starts inside the
radio runs forward from its oscillator, and in a receiver it must end within B/2 of the output.

So every frequency on the path is an affine form in the layout's variables. Each must be within what
a converter follows, and above 0 Hz unless its place is complex. The path therefore exists on a
convex region. Each stage takes a power P to offset + slope·P, less its curve, so over that region

    suppression = base + sum of weight·A(f)

with a term for each curve on the way, whose weight is the product of the slopes after it. Where a
stage's level has a cap, the suppression is the greatest of several such sums.

A path may bring variables of its own: a neighbour's tuning, or a boundary spur's offset.
"""

from collections.abc import Hashable, Iterator
from fractions import Fraction
from functools import cached_property
from itertools import product
from typing import NamedTuple

from spurcheck.geometry.convex import Condition, Convex
from spurcheck.geometry.forms import Form
from spurcheck.geometry.lines import Line
from spurcheck.geometry.teeth import Teeth
from spurcheck.geometry.terms import Term
from spurcheck.radio.budget import Assumption
from spurcheck.radio.limit import Limit
from spurcheck.radio.neighbours import Neighbour
from spurcheck.radio.paths import Beat, Emission, Multiple, Path, Tone
from spurcheck.radio.stages.stage import Level
from spurcheck.solve.carriers import beat_tone, carriers_at
from spurcheck.solve.layout import Layout, layout_of
from spurcheck.solve.sidebands import offset_of

# A stage's curve goes by its place. Another curve goes by the place after which it acts, or by
# AHEAD if that is before the path starts, and something that tells it from the others there.
Key = int | tuple[int, Hashable]
AHEAD = -1


class Suppression(NamedTuple):
    """`weights` has the weight of each curve, and `slope` that of the signal."""

    base_db: float
    weights: dict[Key, int]
    slope: int


class Route:
    """`frequencies` has one for each place from `start` on. `rf` is the one that a rule sees.

    `layout` has the path's own variables too. With `teeth`, the path exists only where `region`
    meets them. `sender` is the route of a neighbour's spur in its own band, and `sender_rf` its
    tuning.
    """

    def __init__(self, layout: Layout, path: Path, radiated: bool = False) -> None:
        chain, internal = layout.chain, path.internal
        self.path, self.radiated = path, radiated
        self.start, self.products = chain.start_of(path), chain.products(path)
        self.stop = self.start + (not path.clock) if radiated else len(chain.stages)
        self.birdie = chain.receives and internal and not radiated
        self.teeth: Teeth | None = None
        self.sender: Route | None = None
        self.sender_rf: Form | None = None
        self.conditions: list[Condition] = []
        self._more_terms: dict[Key, Term] = {}
        self.layout = layout = layout.with_free(self._free_count(layout))
        free = iter(layout.free)
        self._offsets = self._sidebands(free)
        heard = chain.receives and not internal
        self.frequencies = self._backward() if heard else self._forward(self._origin(free))
        self.rf = layout.rf if self.birdie else self.frequencies[0 if heard else self.stop]
        self.conditions += self._existence(internal)

    @cached_property
    def uncut(self) -> Convex | None:
        """As in the one-mixer method, a window's distance from a region is not cut off at 0 Hz."""
        return self.layout.domain.cut(self.conditions)

    @cached_property
    def region(self) -> Convex | None:
        chain = self.layout.chain
        signed = not chain.receives and chain.is_complex[-1]  # a receiver, watched at its output
        return self.uncut if signed else self.uncut and self.uncut.where(self.rf, True)

    def within(self, *limits: Limit) -> list[Convex]:
        """Where the path exists and is in a limit's regions, as `Layout.regions` takes them."""
        if not (region := self.region):
            return []
        regions = self.layout.regions(*limits)
        cuts = ([(side.depth(self.rf), side.is_open) for side in sides] for sides in regions)
        return list(filter(None, map(region.cut, cuts)))

    @property
    def centre_hz(self) -> Line:
        """Against the tuning, with the path's own variables at 0."""
        return centre_of(self.rf)

    def centre_near(self, u: Fraction) -> Line:
        """The line that the centre follows at this tuning, which for a boundary spur is a tooth."""
        offset = self.teeth and self.teeth.value_at(u)
        rise = offset.times(*self.rf.coefficient(2).as_integer_ratio()) if offset else None
        return centre_of(self.rf.plus(rise) if rise else self.rf)

    @property
    def half_width_hz(self) -> Fraction:
        return abs(self.rf.coefficient(1))

    @cached_property
    def terms(self) -> dict[Key, Term]:
        """Each curve that the path meets, with the frequency at which it does."""
        found: dict[Key, Term] = {}
        stages, origins = self.layout.chain.stages, self.layout.origins
        for place in range(self.start, self.stop):
            if curve := stages[place].curve(self.products[place][1]):
                form, origin = self.frequencies[place + 1], origins[place]
                found[place] = Term(curve, form.plus(origin, -1) if origin else form)
        return found | self._more_terms

    @cached_property
    def levels(self) -> dict[int, Level]:
        chain, products = self.layout.chain, self.products
        found = chain.levels(products, range(self.start, self.stop))
        for i in chain.as_carrier(self.path) if chain.mixes_carrier else ():
            found[i] = chain.stages[i].carrier_level(*self.products[i])
        for step in self.path.steps:
            if step.sideband:
                found[chain.places[step.stage]] = chain.level(step)
        return found

    def suppressions(self, rejection_db: float | None) -> list[Suppression]:
        """The suppression is the greatest of these. A rejection sets the interferer's power."""
        found, wanted_dbm = [], self.layout.chain.wanted_dbm[-1]
        choices = product(*[level.lines for level in self.levels.values()])
        for (power_dbm, ahead, slope), lines in product(self.starts(rejection_db), choices):
            for offset_db, k in lines:
                power_dbm = offset_db + k * power_dbm
            weights: dict[Key, int] = {}
            gain = 1
            for place, (_, k) in zip(reversed(self.levels), reversed(lines), strict=True):
                weights[place], gain = gain, gain * k
            for key in self._more_terms:
                if (place := place_of(key)) != AHEAD:
                    weights[key] = weights[place]
            for key, weight in ahead.items():
                weights[key] = gain * weight
            found.append(Suppression(wanted_dbm - power_dbm, weights, gain * slope))
        return found

    def starts(self, rejection_db: float | None) -> list[tuple[float, dict[Key, int], int]]:
        """The path starts with the least of these: a power in dBm, less its weighted curves."""
        chain, origin = self.layout.chain, self.path.origin
        if isinstance(origin, Tone):
            return [(chain.clock_dbm(chain.clock(origin.name)), {}, 0)]
        if isinstance(origin, Beat):
            tone = beat_tone(self.layout, self.start, origin)
            return [(tone.power_dbm if tone else 0.0, {}, 0)]
        if origin:
            carrier_dbm = chain.neighbour(origin.name).power_dbm
            if not (self.sender and origin.spur):
                return [(carrier_dbm, {}, 0)]
            return [
                (carrier_dbm - down_db, {(AHEAD, key): k for key, k in weights.items()}, 0)
                for down_db, weights, _ in self.sender.suppressions(None)
            ]
        inherent = chain.kinship(self.path) == "inherent"
        power_dbm = chain.input_dbm if inherent else chain.start_under_dbm(rejection_db)
        return [(power_dbm, {}, int(not self.path.internal))]

    @property
    def assumed_at_start(self) -> list[Assumption]:
        if clock := self.path.clock:
            return ["no_clock_power"] * (self.layout.chain.clock(clock.name).power_dbm is None)
        if not self.sender:
            return []
        levels = self.sender.levels.values()
        return [*self.sender.assumed_at_start, *(x for level in levels for x in level.assumed)]

    def _free_count(self, layout: Layout) -> int:
        chain, origin = layout.chain, self.path.origin
        count = sum(x.sideband.kind == "boundary" for x in self.path.steps if x.sideband)
        if isinstance(origin, Tone):
            return count + bool(chain.mixes_carrier and chain.clock(origin.name).spread_hz)
        if isinstance(origin, Emission) and (sender := chain.neighbour(origin.name).transmitter):
            self.sender = Route(layout_of(sender.chain), origin.spur or Path(()))
            return count + len(self.sender.layout.free) + _is_free(chain.neighbour(origin.name))
        return count

    def _sidebands(self, free: Iterator[Form]) -> dict[int, Form]:
        """By place, what a sideband adds to the stage's product."""
        found = {}
        for step in (step for step in self.path.steps if step.sideband):
            assert step.sideband
            layout, place = self.layout, self.layout.chain.places[step.stage]
            variable = next(free) if step.sideband.kind == "boundary" else layout.place
            offset, terms, self.teeth = offset_of(layout, place, step.sideband, variable)
            found[place] = offset.times(step.sideband.side)
            self._more_terms |= {(place, i): term for i, term in enumerate(terms)}
            if self.teeth and not layout.further:
                self.conditions += self.teeth.hull() or [_never(layout)]
        return found

    def _origin(self, free: Iterator[Form]) -> Form:
        """Where the path starts. A tone from no signal uses t for its own place in a range."""
        layout, origin = self.layout, self.path.origin
        if isinstance(origin, Tone):
            form, spread_hz = layout.clocks[origin.name], layout.chain.clock(origin.name).spread_hz
            if spread_hz:
                place = next(free).times(2).less(1) if layout.chain.mixes_carrier else layout.place
                form = form.plus(place.times(*spread_hz.as_integer_ratio()))
            return form.times(origin.harmonic)
        if not origin:
            return layout.signal[0]
        if isinstance(origin, Beat):
            tone = beat_tone(layout, self.start, origin)
        else:
            tone = carriers_at(layout, 0).get(origin.name)
        self.conditions += tone.conditions if tone else [_never(layout)]
        if tone and self.sender:
            return self._sent(self.sender, layout.chain.neighbour(origin.name), tone.centre, free)
        return tone.anywhere(layout) if tone else layout.rf

    def _sent(self, sender: "Route", band: Neighbour, tuned: Form, free: Iterator[Form]) -> Form:
        """The neighbour's route, with this layout's variables in the place of its own."""
        low_hz, width_hz = band.span_hz.low, band.span_hz.width
        tuning = tuned.less(low_hz).times(*(width_hz or 1).as_integer_ratio()[::-1])
        forms = [next(free) if _is_free(band) else tuning, self.layout.place, *free]
        existence = (*sender.conditions, (sender.rf, True))
        self.conditions += [(form.substituted(forms), is_open) for form, is_open in existence]
        for key, (curve, argument) in sender.terms.items() if sender.path != Path(()) else ():
            self._more_terms[AHEAD, key] = Term(curve, argument.substituted(forms))
        self.sender_rf = sender.layout.rf.substituted(forms)
        return sender.rf.substituted(forms)

    def _forward(self, form: Form) -> dict[int, Form]:
        found = {self.start: form}
        for place in range(self.start, self.stop):
            (m, n), source = self.products[place], self.layout.sources[place]
            form = form if n == 1 else form.times(n)
            if m and source:
                form = _moved(form, m, source, 1)
            if place in self._offsets:
                form = form.plus(self._offsets[place])
            found[place + 1] = form
        return found

    def _backward(self) -> dict[int, Form]:
        form = self.layout.signal[-1]
        found = {self.stop: form}
        for place in reversed(range(self.stop)):
            (m, n), source = self.products[place], self.layout.sources[place]
            if place in self._offsets:
                form = form.plus(self._offsets[place], -1)
            if m and source:
                form = _moved(form, m, source, -1)
            found[place] = form = form if n == 1 else form.times(1, n)
        return found

    def _existence(self, internal: bool) -> list[Condition]:
        layout, frequencies, found = self.layout, dict(self.frequencies), []
        is_complex = layout.chain.is_complex
        if self.birdie:
            beat = frequencies[self.stop].plus(layout.wanted[-1], -1)
            found += [(layout.half.plus(beat, side), False) for side in (-1, 1)]
        if internal and not self.path.origin:
            del frequencies[self.start]  # what enters a stage has no part in its n = 0 products
        real = {form: None for i, form in frequencies.items() if not is_complex[i]}
        found += [(form, True) for form in real if form != self.rf]
        for place, side, top in layout.bounds[internal]:
            if self.start <= place < self.stop and side in frequencies:
                signs = (-1, 1) if is_complex[side] else (-1,)
                found += [(top.plus(frequencies[side], sign), False) for sign in signs]
        return found


def place_of(key: Key) -> int:
    return key if isinstance(key, int) else key[0]


def centre_of(frequency: Form) -> Line:
    """Against the tuning, in the middle of the channel."""
    return Line(frequency.at((1, 0)), frequency.at((1, 1)))


def _is_free(band: Neighbour) -> bool:
    """Whether its tuning has nothing to do with the receiver's."""
    return bool(band.span_hz.width and band.transmitter and band.transmitter.offset_hz is None)


def _never(layout: Layout) -> Condition:
    return layout.rf.constant(-1), False


def _moved(form: Form, m: Multiple, source: Form, sign: int) -> Form:
    p, q = m.as_integer_ratio()
    return form.plus(source if q == 1 else source.times(1, q), sign * p)
