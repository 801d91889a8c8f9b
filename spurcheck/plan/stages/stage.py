"""What every kind of stage has and does."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Annotated, Any, ClassVar, Literal, NamedTuple, Self

from spurcheck.basics.units import hz_range
from spurcheck.geometry.intervals import ONE, ZERO, Interval
from spurcheck.geometry.lines import Line
from spurcheck.plan import fields as f
from spurcheck.plan.keys import NOT_COMPARED, Strict, about
from spurcheck.plan.plls import PllModel
from spurcheck.plan.ties import Span
from spurcheck.plan.values import ItemError
from spurcheck.radio.products import Product
from spurcheck.radio.stages.stage import THROUGH, Stage
from spurcheck.radio.tuning import Mode


class Link(NamedTuple):
    """How a stage takes the wanted signal from its input to its output."""

    wanted: Product
    input: Line
    source: Line | None
    output: Line

    def turned(self) -> "Link":
        """The same, tuned the other way."""
        source = self.source and self.source.part(ONE, ZERO)
        return Link(self.wanted, self.input.part(ONE, ZERO), source, self.output.part(ONE, ZERO))


class Position(NamedTuple):
    """Where a stage stands: in which kind of band, and whether each of its sides is complex."""

    mode: Mode
    complex_in: bool = False
    complex_out: bool = False


class Ahead(NamedTuple):
    """The stages ahead of one that is being built, and the band's input power plus their gains.

    `lineup` has the keys of all stages.
    """

    stages: Sequence[Stage]
    nominal_dbm: float
    at: Position
    lineup: Sequence["StageModel"]

    @property
    def strongest_dbm(self) -> float:
        """The wanted signal there, at the best of its frequencies."""
        curves = ((stage.curve(1), stage.passed_hz) for stage in self.stages)
        return self.nominal_dbm - sum(curve.lowest(span)[0] for curve, span in curves if curve)


class Typed(NamedTuple):
    """A frequency that a stage's `key` gives to its oscillator or its output, if it is typed."""

    key: str
    port: Literal["source", "output"]
    value: Interval | Fraction | None


class StageModel(Strict):
    """A method that finds a fault raises ItemError with the key."""

    # Whether the stage changes the wanted frequency.
    converts: ClassVar[bool] = False
    makes_products: ClassVar[bool] = True
    # Whether a converter's keys stand for the stage, so that it is neither typed nor saved.
    implied: ClassVar[bool] = False

    name: Annotated[f.Name, NOT_COMPARED] = about("Names the stage in labels and reports.", "")

    @property
    def title(self) -> str:
        """The stages of a band that lists none have no names."""
        return self.name or ("mixer" if self.converts else "filter")

    def default_name(self, number: int) -> str:
        """`number` counts the stages of this kind from 1."""
        raise NotImplementedError

    def check_place(self, at: Position, place: int, count: int) -> None:
        """Whether the stage may stand at this place among so many."""

    @property
    def is_quadrature(self) -> bool:
        """Whether the signal is complex from here on, away from the RF port."""
        return False

    def with_implied(self) -> list["StageModel"]:
        """The stage, and any others that its keys stand for."""
        return [self]

    @property
    def typed(self) -> list[Typed]:
        return []

    @property
    def typed_output(self) -> Interval | None:
        output: Interval | None = getattr(self, "output", None)
        return output

    @property
    def synthesiser(self) -> PllModel | None:
        pll: PllModel | None = getattr(getattr(self, "converter", self), "pll", None)
        return pll

    def with_value(self, key: str, value: object) -> Self:
        """For a key of `typed`."""
        return self.model_copy(update={key: value})

    def products(self, at: Position) -> list[Product]:
        """What its wanted product may be, or nothing if that depends on the frequencies."""
        return [THROUGH]

    def link(self, at: Position, into: Interval | None, out: Interval | None) -> Link | None:
        """From what is known of its input and output; None if that is too little."""
        if into and out and into != out:
            message = (
                f"its input is {hz_range(into)}, but the stages after it need {hz_range(out)};"
                " correct one of them"
            )
            raise ItemError("name", message)
        span = into or out
        return span and Link(THROUGH, Line(*span[:2]), None, Line(*span[:2]))

    def last_resort(self, at: Position, into: Interval | None, out: Interval | None) -> Link | None:
        """A default for when no stage can be linked."""
        return None

    def lacks(self, into: Interval | None, out: Interval | None) -> str:
        """Which frequency to give, if the stage cannot be linked."""
        return "give the band's input or output"

    def build(self, link: Link, ahead: Ahead) -> Stage:
        raise NotImplementedError

    def settled(self, stage: Stage) -> Self:
        """With the values that were derived, which is how two revisions are compared."""
        return self

    def placing(self, link: Link, ahead: Ahead) -> dict[str, Any]:
        """The arguments that every stage takes."""
        sides = {"complex_in": ahead.at.complex_in, "complex_out": ahead.at.complex_out}
        return link._asdict() | sides | {"name": self.name, "nominal_dbm": ahead.nominal_dbm}


def as_settled(typed: Interval | None, line: Line) -> Interval:
    """A frequency keeps its tie or its direction."""
    return typed if isinstance(typed, Span) else line.span
