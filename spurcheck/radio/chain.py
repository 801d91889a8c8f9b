"""A band as its signal path: stages in order, and the clocks that leak into them.

Place i is the input of stage i, and the last place is the chain's output.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from itertools import accumulate
from typing import Any, NamedTuple

from spurcheck.geometry.lines import Line
from spurcheck.radio.paths import Multiple, Path, Step, formula_of
from spurcheck.radio.stages.stage import Stage, ordinal_of
from spurcheck.radio.tuning import Tuning


class Clock(NamedTuple):
    """Each of its harmonics enters at `place` with `power_dbm`, or else as strong as the signal."""

    name: str
    frequency: Line
    harmonics: int
    place: int
    power_dbm: float | None


@dataclass(eq=False)
class Chain:
    """A `plain` chain is that of a band without stages: one mixer, and perhaps a filter."""

    tuning: Tuning
    stages: tuple[Stage, ...]
    clocks: tuple[Clock, ...]
    input_dbm: float
    interferer_dbm: float
    plain: bool = False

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
        return stated or any(stage.has_levels for stage in self.stages)

    @cached_property
    def mixers(self) -> list[Stage]:
        return [stage for stage in self.stages if stage.oscillator == "LO"]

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
        return next(clock for clock in self.clocks if clock.name == name)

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
        if path.clock:
            return self.clock(path.clock.name).place
        return self.places[path.steps[0].stage] if path.internal else 0

    def products(self, path: Path) -> list[tuple[Multiple, int]]:
        """The product that the path takes at each stage."""
        found: list[tuple[Multiple, int]] = [stage.wanted for stage in self.stages]
        for stage, m, n, _ in path.steps:
            found[self.places[stage]] = m, n
        return found

    def has(self, path: Path) -> bool:
        """Whether this chain makes a path that may come from another revision, at some order."""
        clocks = {clock.name: clock for clock in self.clocks}
        if path.clock and (
            path.clock.name not in clocks or path.clock[1] > clocks[path.clock[0]].harmonics
        ):
            return False
        places = [self.places.get(step.stage, -1) for step in path.steps]
        if (
            -1 in places
            or places != sorted(places)
            or places[:1] < [self.start_of(path)][: len(places)]
        ):
            return False
        return all(self.stages[i].makes(step) for i, step in zip(places, path.steps, strict=True))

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
    def name(self) -> str | None:
        chain, steps = self.chain, self.steps
        if chain.plain and not self.internal:
            return chain.mixers[0].name_of(steps[0], chain.receives, "")
        if self.radiated:
            return "clock harmonic" if self.clock else "LO harmonic"
        if self.birdie and not (self.lone_step and steps[0].oscillator == "FS"):
            return "birdie"
        if self.clock:
            return "clock harmonic"
        several = len(chain.mixers) > 1
        bypassed = [(stage.name, 0, 1) for stage in chain.mixers[: len(steps)]]
        if chain.receives and several and [step[:3] for step in steps] == bypassed:
            return f"{ordinal_of(len(steps))} IF breakthrough"
        names = []
        for step in steps:
            stage = chain.stages[chain.places[step.stage]]
            counted = several and stage in chain.mixers
            ordinal = ordinal_of(chain.mixers.index(stage) + 1) if counted else ""
            names.append(stage.name_of(step, chain.receives, ordinal))
        return " and ".join(filter(None, names)) if all(names) else None

    @property
    def formula(self) -> str:
        """The last frequency in terms of the oscillators and the first: `2LO2-5LO1`."""
        chain, clock = self.chain, self.clock
        if chain.plain and not clock:
            return self.label
        start = chain.start_of(self)
        stop = start + (not clock) if self.radiated else None
        origin, origin_count = (f"({clock.name})", clock.harmonic) if clock else ("IN", 1)
        terms: list[tuple[Multiple, str]] = []
        for stage, (m, n) in list(zip(chain.stages, chain.products(self), strict=True))[start:stop]:
            counted = len(chain.mixers) > 1 and stage in chain.mixers
            name = stage.oscillator + (str(chain.mixers.index(stage) + 1) if counted else "")
            terms = [*((n * count, other) for count, other in terms), (m, name)]
            origin_count *= n
        return formula_of([*terms, (origin_count, origin)])
