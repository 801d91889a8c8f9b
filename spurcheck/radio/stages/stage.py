"""What the solver needs to know of any stage."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from typing import ClassVar, NamedTuple

from spurcheck.geometry.curve import Curve
from spurcheck.geometry.intervals import ZERO, Interval
from spurcheck.geometry.lines import Line
from spurcheck.radio.budget import Assumption
from spurcheck.radio.paths import Multiple, Oscillator, Step
from spurcheck.radio.products import Order, Product
from spurcheck.radio.ratings import UNRATED, Ratings

THROUGH = Product(0, 1)
_ORDINALS = ("first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth")


class Level(NamedTuple):
    """A tone of P dBm leaves as `offset_db` + `slope`·P, ahead of the stage's curve.

    The offset holds `table_db`, which is the stated suppression, and `loss_db`, the wanted signal's
    loss, where that stands in for the curve. A `cap` is another offset and slope, which the tone
    never exceeds.
    """

    offset_db: float
    slope: int
    table_db: float = 0.0
    assumed: tuple[Assumption, ...] = ()
    loss_db: float | None = None
    cap: tuple[float, int] | None = None

    @property
    def lines(self) -> tuple[tuple[float, int], ...]:
        """The tone leaves with the least that these offsets and slopes give."""
        return (self[:2], self.cap) if self.cap else (self[:2],)

    def out_dbm(self, power_dbm: float) -> tuple[float, int]:
        """The power that leaves, and the slope that holds there."""
        found = self.offset_db + self.slope * power_dbm, self.slope
        return (
            min(found, (self.cap[0] + self.cap[1] * power_dbm, self.cap[1])) if self.cap else found
        )


@dataclass(kw_only=True, eq=False)
class Stage:
    """It takes the wanted signal from `input` to `output` by the product `wanted`.

    m multiplies `source`, in steps of 1/`divisions`. `nominal_dbm` is the input power plus the
    gains ahead. `wanted_loss_db` is the most that the stage's curve takes from the wanted signal.
    """

    kind: ClassVar[str]
    oscillator: ClassVar[Oscillator] = ""
    # Whether it makes every m at no cost in order, as far as `tops_hz` allows.
    folds: ClassVar[bool] = False

    name: str
    input: Line
    output: Line
    nominal_dbm: float
    wanted: Product = THROUGH
    source: Line | None = None
    divisions: int = 1
    gain_db: float = 0.0
    wanted_loss_db: float = 0.0
    ratings: Ratings = UNRATED
    # Whether the curve is against the offset from the wanted signal.
    tracks: bool = False
    # Whether the curve's loss outside its points is a guess.
    guessed_outside: bool = False

    @property
    def title(self) -> str:
        """The stages of a band that lists none have no names."""
        return self.name or self.kind

    @property
    def has_levels(self) -> bool:
        """Whether any figure was given that sets the level of a spur."""
        return False

    @property
    def passed_hz(self) -> Interval:
        """Where the wanted signal lies on the stage's curve."""
        return Interval(ZERO, ZERO) if self.tracks else self.output.span

    def tops_hz(self, internal: bool = False) -> tuple[Fraction | None, Fraction | None]:
        """The highest frequency that is followed into the stage, and out of it.

        An `internal` tone is one that the radio makes itself.
        """
        return None, None

    def rows(self, order: Order) -> Iterator[tuple[int, int]]:
        """Each n with its highest |m|·divisions. The wanted product is taken even if not here."""
        return iter(())

    def makes(self, step: Step) -> bool:
        if step.oscillator != self.oscillator or step[1:3] == self.wanted:
            return False
        made = dict(self.rows(Order(step.order, step.order, step.order)))
        return step.n in made and step.m * self.divisions % 1 == 0

    def level(self, m: Multiple, n: int) -> Level:
        return Level(self.gain_db, 1)

    def curve(self, n: int) -> Curve | None:
        """The loss against the output frequency of products with this n."""
        return None

    def name_of(self, step: Step, receives: bool, ordinal: str) -> str | None:
        """What engineers call the step. `ordinal` tells it from others of its kind, if any."""
        return None


def ordinal_of(number: int) -> str:
    """Counting from 1."""
    if number <= len(_ORDINALS):
        return _ORDINALS[number - 1]
    ending = {1: "st", 2: "nd", 3: "rd"}.get(0 if number % 100 // 10 == 1 else number % 10, "th")
    return f"{number}{ending}"


def harmonic_db(figures: tuple[float, ...], n: int) -> tuple[float, tuple[Assumption, ...]]:
    """HDn from the list HD2, HD3, ..., whose last figure holds for higher ones."""
    if n < 2:
        return 0.0, ()
    if n - 2 < len(figures):
        return figures[n - 2], ()
    return (figures[-1], ("last_figure",)) if figures else (0.0, ("no_figure",))
