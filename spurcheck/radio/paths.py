"""A path: one tone followed through a chain, given by its unwanted products."""

from fractions import Fraction
from functools import lru_cache
from math import ceil
from typing import Any, Literal, NamedTuple

# A multiple of an LO or a sample rate. It is a Fraction only where it is not whole.
Multiple = int | Fraction
# What m multiplies: a mixer's LO, a converter's sample rate, or at an amplifier nothing.
Oscillator = Literal["LO", "FS", ""]


def multiple(count: int, divisions: int) -> Multiple:
    return Fraction(count, divisions) if count % divisions else count // divisions


@lru_cache(maxsize=8192)
def order_of(m: Multiple, n: int, oscillator: Oscillator) -> int:
    """Folding by the sample rate is no distortion, so at a converter m costs nothing."""
    return max(abs(n), 1) if oscillator == "FS" else ceil(max(m, -m)) + abs(n)


def formula_of(terms: list[tuple[Multiple, str]]) -> str:
    """`4LO-3IN`, `2IN-LO` or `3/4LO+IN`: the positive terms come first."""
    text = "".join(
        f"{'+' if count > 0 else '-'}{abs(count) if abs(count) != 1 else ''}{name}"
        for count, name in sorted(terms, key=lambda term: term[0] < 0)
        if count
    )
    return text.removeprefix("+")


@lru_cache(maxsize=8192)
def _product_label(m: Multiple, n: int, oscillator: Oscillator) -> str:
    return formula_of([(m, oscillator), (n, "IN")])


class Step(NamedTuple):
    """The product m·oscillator + n·in at one stage. The mixer of a band without stages is ""."""

    stage: str
    m: Multiple
    n: int
    oscillator: Oscillator = "LO"

    @property
    def order(self) -> int:
        return order_of(*self[1:])

    @property
    def product_label(self) -> str:
        return _product_label(*self[1:])

    @property
    def label(self) -> str:
        return f"{self.stage}:{self.product_label}" if self.stage else self.product_label


class Tone(NamedTuple):
    """A harmonic of a clock."""

    name: str
    harmonic: int


class Path(NamedTuple):
    """`steps` are in signal order. The path starts at `clock`, at a step with n = 0, or outside."""

    steps: tuple[Step, ...]
    clock: Tone | None = None

    @property
    def internal(self) -> bool:
        """Whether it starts inside the radio, and so needs no signal."""
        return self.clock is not None or not self.steps[0].n

    @property
    def lone_step(self) -> Step | None:
        return self.steps[0] if len(self.steps) == 1 and not self.clock else None

    @property
    def order(self) -> int:
        order = 1
        for _, m, n, oscillator in self.steps:
            order += order_of(m, n, oscillator) - 1
        return order

    @property
    def label(self) -> str:
        """`first:5LO > second:2LO-IN`, or `tcxo:3` for a clock."""
        if step := self.lone_step:
            return step.label
        start = [f"{self.clock.name}:{self.clock.harmonic}"] if self.clock else []
        return " > ".join(start + [step.label for step in self.steps])

    @property
    def rank(self) -> tuple[Any, ...]:
        """A sort key: low orders first and, among them, few steps and low input harmonics."""
        steps = [(abs(n), -m, -n, stage) for stage, m, n, _ in self.steps]
        return self.order, len(steps), steps, self.clock[::-1] if self.clock else ()

    @property
    def mirrored(self) -> "Path":
        """The path with the signs of its last step turned, which is an easy slip to type."""
        last = [step._replace(m=-step.m, n=-step.n) for step in self.steps[-1:]]
        return Path((*self.steps[:-1], *last), self.clock)
