"""A path: one tone followed through a chain, given by its unwanted products."""

from collections.abc import Iterable
from fractions import Fraction
from functools import lru_cache
from math import ceil
from typing import Any, Literal, NamedTuple

# A multiple of an LO or a sample rate. It is a Fraction only where it is not whole.
Multiple = int | Fraction
# What m multiplies: a mixer's LO, a converter's sample rate, an NCO, the data rate of a decimator
# or an interpolator, the wanted carrier, or nothing.
Oscillator = Literal["LO", "FS", "NCO", "DR", "C", ""]
SidebandKind = Literal["boundary", "reference", "sideband"]


class _Part(Fraction):
    """A multiple that is not whole. It keeps its hash, which is slow to find and often needed."""

    __slots__ = ("_hash",)
    _hash: int

    def __hash__(self) -> int:  # type: ignore[override]
        try:
            return self._hash
        except AttributeError:
            self._hash = super().__hash__()
            return self._hash


@lru_cache(maxsize=8192)
def multiple(count: int, divisions: int) -> Multiple:
    return _Part(count, divisions) if count % divisions else count // divisions


@lru_cache(maxsize=8192)
def order_of(m: Multiple, n: int, oscillator: Oscillator) -> int:
    """Folding and digital mixing are no distortion, so there m costs nothing."""
    return max(abs(n), 1) if oscillator in ("FS", "NCO", "DR") else ceil(max(m, -m)) + abs(n)


def formula_of(terms: Iterable[tuple[Multiple, str]]) -> str:
    """`4LO-3IN`, `2IN-LO` or `3/4LO+IN`: the positive terms come first."""
    positive = negative = ""
    for count, name in terms:
        p, q = count.as_integer_ratio()
        term = f"{abs(p)}/{q}{name}" if q > 1 else name if p in (1, -1) else f"{abs(p)}{name}"
        if p > 0:
            positive += f"+{term}"
        elif p < 0:
            negative += f"-{term}"
    return positive[1:] + negative


class Sideband(NamedTuple):
    """A synthesiser's spur of this kind and number, above a product (`side` 1) or below it."""

    kind: SidebandKind
    number: int
    side: int

    @property
    def name(self) -> str:
        return f"{self.kind}{self.number}"


class Step(NamedTuple):
    """The product m·oscillator + n·in at one stage. The mixer of a band without stages is "".

    `own_order` is given where the order does not follow from m and n. `Stage.step` makes steps.
    """

    stage: str
    m: Multiple
    n: int
    oscillator: Oscillator = "LO"
    sideband: Sideband | None = None
    own_order: int = 0

    @property
    def order(self) -> int:
        return self.own_order or order_of(self.m, self.n, self.oscillator)

    @property
    def product_label(self) -> str:
        label, sideband = formula_of([(self.m, self.oscillator), (self.n, "IN")]), self.sideband
        return f"{label}{'+' if sideband.side > 0 else '-'}{sideband.name}" if sideband else label

    @property
    def label(self) -> str:
        return _label(self)


@lru_cache(maxsize=8192)
def _label(step: Step) -> str:
    return f"{step.stage}:{step.product_label}" if step.stage else step.product_label


@lru_cache(maxsize=8192)
def _rank(step: Step) -> tuple[Any, ...]:
    return abs(step.n), -float(step.m), -step.n, step.stage, step.sideband or ()


class Tone(NamedTuple):
    """A harmonic of a clock. On a complex place it is there with either sign."""

    name: str
    harmonic: int

    @property
    def label(self) -> str:
        return f"{self.name}:{self.harmonic}"


class Emission(NamedTuple):
    """A neighbour's carrier or, if the neighbour is a band, one of its spurs."""

    name: str
    spur: "Path | None" = None

    @property
    def label(self) -> str:
        return f"{self.name}[{self.spur.label}]" if self.spur else self.name


# At so many mixers a neighbour's carrier may take the other sign. One image may need two.
TURNS = 2


def neighbour_of(carrier: str) -> str:
    return carrier.partition(":")[0]


class Beat(NamedTuple):
    """The product j·A + k·B of two neighbours' carriers, made at the input of a stage.

    A carrier has its neighbour's name, and then `:MIXER` for each at which it takes the other sign.
    """

    name: str
    j: int
    other: str
    k: int
    stage: str

    @property
    def neighbours(self) -> tuple[str, str]:
        return neighbour_of(self.name), neighbour_of(self.other)

    @property
    def formula(self) -> str:
        terms = (self.j, self.name), (self.k, self.other)
        return formula_of([(count, f"{'*' * (abs(count) > 1)}{name}") for count, name in terms])

    @property
    def label(self) -> str:
        return f"{self.stage or 'mixer'}[{self.formula}]"


# A tone that is there without the wanted signal or an interferer.
Origin = Tone | Emission | Beat


class Path(NamedTuple):
    """`steps` are in signal order. A path starts at `origin`, at a step with n = 0, or outside."""

    steps: tuple[Step, ...]
    origin: Origin | None = None

    @property
    def clock(self) -> Tone | None:
        return self.origin if isinstance(self.origin, Tone) else None

    @property
    def neighbours(self) -> tuple[str, ...]:
        """The names of those that it starts from."""
        if isinstance(origin := self.origin, Beat):
            return origin.name, origin.other
        return (origin.name,) if isinstance(origin, Emission) else ()

    @property
    def lineup(self) -> bool:
        """Whether it is the wanted signal's own path, which the rules on the line-up judge."""
        return self == LINEUP

    @property
    def internal(self) -> bool:
        """Whether it needs no signal, as it starts inside the radio or at a neighbour."""
        return self.origin is not None or (bool(self.steps) and not self.steps[0].n)

    @property
    def lone_step(self) -> Step | None:
        return self.steps[0] if len(self.steps) == 1 and not self.origin else None

    @property
    def order(self) -> int:
        order = 1
        for _, m, n, oscillator, _, own in self.steps:
            order += (own or order_of(m, n, oscillator)) - 1
        return order

    @property
    def label(self) -> str:
        """`first:5LO > second:2LO-IN`, `tcxo:3` for a clock, or `lna[2*a-b]` for two neighbours."""
        if step := self.lone_step:
            return step.label
        return " > ".join([part.label for part in (self.origin, *self.steps) if part]) or "lineup"

    @property
    def rank(self) -> tuple[Any, ...]:
        """A sort key: low orders first and, among them, few steps and low input harmonics."""
        steps = list(map(_rank, self.steps))
        clock, origin = self.clock, self.origin
        start = (abs(clock.harmonic), clock.label) if clock else (0, origin.label if origin else "")
        return self.order, len(steps), steps, start

    @property
    def mirrored(self) -> "Path":
        """The path with the signs of its last step turned, which is an easy slip to type."""
        last = [step._replace(m=-step.m, n=-step.n) for step in self.steps[-1:]]
        return Path((*self.steps[:-1], *last), self.origin)


LINEUP = Path(())
