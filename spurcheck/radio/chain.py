"""A band as its signal path: stages in order, and the clocks that leak into them.

Place i is the input of stage i, and the last place is the chain's output.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from itertools import accumulate
from math import prod
from typing import Any, NamedTuple

from spurcheck.geometry.intervals import ZERO
from spurcheck.geometry.lines import Line
from spurcheck.radio import names
from spurcheck.radio.neighbours import Neighbour
from spurcheck.radio.paths import Beat, Emission, Multiple, Origin, Path, Step, Tone, neighbour_of
from spurcheck.radio.stages.stage import Level, Stage
from spurcheck.radio.ties import Kinship, Ties
from spurcheck.radio.tuning import Tuning


class Clock(NamedTuple):
    """Each of its harmonics enters at `place` with `power_dbm`, or else as strong as the signal.

    One that wanders is anywhere within `spread_hz` of its frequency.
    """

    name: str
    frequency: Line
    harmonics: int
    place: int
    power_dbm: float | None
    spread_hz: Fraction = ZERO


@dataclass(eq=False)
class Chain:
    """A `plain` chain is that of a band without stages: one mixer, and perhaps a filter."""

    tuning: Tuning
    stages: tuple[Stage, ...]
    clocks: tuple[Clock, ...]
    input_dbm: float
    interferer_dbm: float
    plain: bool = False
    ties: Ties | None = None
    neighbours: tuple[Neighbour, ...] = ()

    @property
    def receives(self) -> bool:
        return self.tuning.mode == "rx"

    @property
    def start_dbm(self) -> float:
        """The power at which a path from outside starts."""
        return self.interferer_dbm if self.receives else self.input_dbm

    def start_under_dbm(self, rejection_db: float | None) -> float:
        """The same under a rule. A rejection sets an interferer of its own."""
        return self.start_dbm if rejection_db is None else self.input_dbm + rejection_db

    @cached_property
    def wanted_dbm(self) -> list[float]:
        """The weakest wanted signal at each place. Suppression counts from the last."""
        changes = (stage.gain_db - stage.wanted_loss_db for stage in self.stages)
        return list(accumulate(changes, initial=self.input_dbm))

    @cached_property
    def has_levels(self) -> bool:
        stated = any(clock.power_dbm is not None for clock in self.clocks)
        stated = stated or any(stage.has_levels or stage.synthesiser for stage in self.stages)
        return stated or bool(self.neighbours)

    @cached_property
    def mixers(self) -> list[Stage]:
        return [stage for stage in self.stages if stage.oscillator == "LO"]

    @cached_property
    def converter(self) -> Stage | None:
        """The ADC or the DAC."""
        return next((stage for stage in self.stages if stage.oscillator == "FS"), None)

    @cached_property
    def is_complex(self) -> list[bool]:
        """For each place."""
        return [self.stages[0].complex_in, *(stage.complex_out for stage in self.stages)]

    @cached_property
    def multiplication(self) -> int:
        """How many times wider the signal is at the RF port than at the other end."""
        return abs(prod(stage.wanted.n for stage in self.stages))

    @cached_property
    def mixes_carrier(self) -> bool:
        return any(stage.mixes_carrier for stage in self.stages)

    @cached_property
    def places(self) -> dict[str, int]:
        """The place of each stage that a step can name."""
        named = enumerate(self.stages)
        return {stage.name: i for i, stage in named if stage.name or stage.oscillator}

    @cached_property
    def classic_responses(self) -> list["Spur"]:
        """Each mixer's image, then each half-IF, then each IF breakthrough of a receiver."""
        images, halves, breakthroughs = [], [], []
        for count, stage in enumerate(self.mixers, 1):
            m, n = stage.wanted
            images.append((Step(stage.name, *((m, -n) if min(m, n) > 0 else (-m, -n))),))
            halves.append((Step(stage.name, 2 * m, 2 * n),))
            breakthroughs.append(tuple(Step(ahead.name, 0, 1) for ahead in self.mixers[:count]))
        return [self.spur(Path(steps)) for steps in (*images, *halves, *breakthroughs)]

    def clock(self, name: str) -> Clock:
        return self._clocks[name]

    @cached_property
    def _clocks(self) -> dict[str, Clock]:
        return {clock.name: clock for clock in self.clocks}

    def neighbour(self, name: str) -> Neighbour:
        return self._neighbours[name]

    @cached_property
    def _neighbours(self) -> dict[str, Neighbour]:
        return {neighbour.name: neighbour for neighbour in self.neighbours}

    def clock_dbm(self, clock: Clock) -> float:
        if clock.power_dbm is not None:
            return clock.power_dbm
        nominal_dbm = self.input_dbm + sum(stage.gain_db for stage in self.stages[: clock.place])
        return max(nominal_dbm, self.wanted_dbm[clock.place])  # a filter's data may have gain

    def most_gain_db(self, stage: Stage) -> float:
        """From the input to a stage, for a tone at the best of the wanted frequencies."""
        gain_db = stage.nominal_dbm - self.input_dbm
        for ahead in self.stages[: self.stages.index(stage)]:
            if curve := ahead.curve(1):
                gain_db -= curve.lowest(ahead.passed_hz)[0]
        return gain_db

    def start_of(self, path: Path) -> int:
        """The first stage that acts on the path."""
        if isinstance(origin := path.origin, Tone):
            return self.clock(origin.name).place
        if origin:
            return self.places[origin.stage] if isinstance(origin, Beat) else 0
        return self.places[path.steps[0].stage] if path.internal else 0

    def products(self, path: Path) -> list[tuple[Multiple, int]]:
        """The product that the path takes at each stage."""
        found = self._wanted[:]
        if self.mixes_carrier and (path.origin or path.steps):
            parted = 0 if path.origin else self.places[path.steps[0].stage]
            found[parted:] = [stage.passing for stage in self.stages[parted:]]
        for step in path.steps:
            found[self.places[step.stage]] = step[1:3]
        return found

    @cached_property
    def _wanted(self) -> list[tuple[Multiple, int]]:
        return [stage.wanted for stage in self.stages]

    def as_carrier(self, path: Path) -> range:
        """The places at which the path is still the wanted signal."""
        if path.internal:
            return range(0)
        return range(self.places[path.steps[0].stage] + 1 if path.steps else len(self.stages))

    def levels(self, products: Sequence[tuple[Multiple, int]], places: range) -> dict[int, Level]:
        """By place, the level of the product that a path takes there."""
        known, found = self._levels, {}
        for i in places:
            if not (level := known[i].get(products[i])):
                level = known[i][products[i]] = self.stages[i].level(*products[i])
            found[i] = level
        return found

    @cached_property
    def _levels(self) -> list[dict[tuple[Multiple, int], Level]]:
        return [{} for _ in self.stages]

    def level(self, step: Step) -> Level:
        stage = self.stages[self.places[step.stage]]
        sideband = step.sideband and stage.sideband(step.m, step.n, step.sideband)
        return sideband or stage.level(step.m, step.n)

    def kinship(self, path: Path) -> Kinship:
        if not self.ties or any(step.sideband for step in path.steps):
            return "spur"
        if path.origin and not path.clock:
            return "spur"
        tone = path.clock and path.clock.harmonic * self.ties.clocks[path.clock.name]
        return self.ties.kinship(self.stages, self.products(path), self.start_of(path), tone)

    def has(self, path: Path) -> bool:
        """Whether this chain makes a path that may come from another revision, at some order."""
        places = [self.places.get(step.stage, -1) for step in path.steps]
        if -1 in places or places != sorted(places) or not self._has_origin(path.origin):
            return False
        return places[:1] >= [self.start_of(path)][: len(places)] and all(
            self.stages[place].makes(step, not (i or path.origin))
            for i, (place, step) in enumerate(zip(places, path.steps, strict=True))
        )

    def _has_origin(self, origin: Origin | None) -> bool:
        if isinstance(origin, Tone):
            clocks = (clock for clock in self.clocks if clock.name == origin.name)
            return any(abs(origin.harmonic) <= clock.harmonics for clock in clocks)
        if not origin or not (neighbour := self._neighbours.get(neighbour_of(origin.name))):
            return not origin
        if isinstance(origin, Emission):
            sender = neighbour.transmitter
            return not origin.spur or bool(sender and sender.chain.has(origin.spur))
        if neighbour_of(origin.other) not in self._neighbours or origin.stage not in self.places:
            return False
        return abs(origin.j) + 1 in self.stages[self.places[origin.stage]].ratings.intercepts_dbm

    def spur(self, path: Path, radiated: bool = False) -> "Spur":
        spur = tuple.__new__(Spur, path)
        spur.chain, spur.radiated = self, radiated
        return spur

    def part(self, low: Fraction, high: Fraction) -> "Chain":
        """The chain tuned from u = low to u = high, with the levels that it has as a whole."""
        stages = tuple(
            replace(
                stage,
                input=stage.input.part(low, high),
                output=stage.output.part(low, high),
                source=stage.source and stage.source.part(low, high),
            )
            for stage in self.stages
        )
        clocks = tuple(c._replace(frequency=c.frequency.part(low, high)) for c in self.clocks)
        return replace(self, tuning=self.tuning.part(low, high), stages=stages, clocks=clocks)

    def with_parts(self, changed: Mapping[Any, Any]) -> "Chain":
        """With other stages and clocks in place of these."""
        stages = tuple(changed.get(stage, stage) for stage in self.stages)
        return replace(self, stages=stages, clocks=tuple(changed.get(x, x) for x in self.clocks))


class Spur(Path):
    """A path of a known chain, which can say what engineers call it. It equals the bare path.

    One that is `radiated` is an oscillator's harmonic as it is, and passes through no stage.
    """

    chain: Chain
    radiated: bool

    @property
    def birdie(self) -> bool:
        return self.chain.receives and self.internal and not self.radiated

    @property
    def inherent(self) -> bool:
        return not self.radiated and self.chain.kinship(self) == "inherent"

    @property
    def sent(self) -> "Spur | None":
        """The spur of a neighbouring band that it starts as."""
        if not (isinstance(origin := self.origin, Emission) and origin.spur):
            return None
        sender = self.chain.neighbour(origin.name).transmitter
        spur: Spur | None = sender.chain.spur(origin.spur) if sender else None
        return spur

    @property
    def name(self) -> str | None:
        if self.lineup:
            return None
        if self.radiated:
            return "clock harmonic" if self.clock else "LO harmonic"
        chain = self.chain
        if chain.receives and self.internal and self.inherent:
            return "DC offset"
        return names.name_of(self, chain.stages, chain.places, chain.receives)

    @property
    def formula(self) -> str:
        """The last frequency in terms of the oscillators and the first: `2LO2-5LO1`."""
        chain = self.chain
        if self.lineup or (chain.plain and not self.origin):
            return self.label
        start = chain.start_of(self)
        stop = start + (not self.clock) if self.radiated else len(chain.stages)
        return names.formula(self, chain.stages, chain.products(self)[:stop], start)
