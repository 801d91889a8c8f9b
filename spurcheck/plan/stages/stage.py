"""What every kind of stage has and does."""

from collections.abc import Sequence
from typing import Annotated, Any, ClassVar, NamedTuple, Self

from spurcheck.basics.units import hz_range
from spurcheck.geometry.intervals import ONE, ZERO, Interval
from spurcheck.geometry.lines import Line
from spurcheck.plan import fields as f
from spurcheck.plan.keys import NOT_COMPARED, Strict, about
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


class Ahead(NamedTuple):
    """The stages ahead of one that is being built, and the band's input power plus their gains."""

    stages: Sequence[Stage]
    nominal_dbm: float


class StageModel(Strict):
    """A method that finds a fault raises ItemError with the key."""

    # Whether the stage changes the wanted frequency.
    converts: ClassVar[bool] = False
    makes_products: ClassVar[bool] = True

    name: Annotated[f.Name, NOT_COMPARED] = about("Names the stage in labels and reports.", "")

    @property
    def title(self) -> str:
        """The stages of a band that lists none have no names."""
        return self.name or ("mixer" if self.converts else "filter")

    def default_name(self, number: int) -> str:
        """`number` counts the stages of this kind from 1."""
        raise NotImplementedError

    def check_place(self, mode: Mode, place: int, count: int) -> None:
        """Whether the stage may stand at this place among so many."""

    @property
    def typed_output(self) -> Interval | None:
        return None

    def link(self, mode: Mode, into: Interval | None, out: Interval | None) -> Link | None:
        """From what is known of its input and output; None if that is too little."""
        if into and out and into != out:
            message = f"it gets {hz_range(into)}, and {hz_range(out)} follows; correct one of them"
            raise f.ItemError("name", message)
        span = into or out
        return span and Link(THROUGH, Line(*span[:2]), None, Line(*span[:2]))

    def last_resort(self, into: Interval | None, out: Interval | None) -> Link | None:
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
        return link._asdict() | {"name": self.name, "nominal_dbm": ahead.nominal_dbm}
