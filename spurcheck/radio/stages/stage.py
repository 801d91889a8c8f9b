"""What the solver needs to know of any stage."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from math import log10
from typing import ClassVar, NamedTuple

from spurcheck.geometry.curve import Curve
from spurcheck.geometry.intervals import ZERO, Interval
from spurcheck.geometry.lines import Line
from spurcheck.radio.budget import Assumption
from spurcheck.radio.paths import Multiple, Oscillator, Sideband, Step, order_of
from spurcheck.radio.products import Order, Product
from spurcheck.radio.ratings import UNRATED, Ratings
from spurcheck.radio.synthesiser import Synthesiser

THROUGH = Product(0, 1)
# n, with the first and the last m·divisions.
Row = tuple[int, int, int]
# The highest |f| that is followed into a stage, and out of it.
Tops = tuple[Fraction | None, Fraction | None]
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


@dataclass(kw_only=True, eq=False, repr=False)
class Stage:
    """It takes the wanted signal from `input` to `output` by the product `wanted`.

    m multiplies `source`, in steps of 1/`divisions`. `nominal_dbm` is the input power plus the
    gains ahead. `wanted_loss_db` is the most that the stage's curve takes from the wanted signal.

    A complex side carries I and Q, so its frequencies are signed. On a real side they are above 0.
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
    complex_in: bool = False
    complex_out: bool = False
    synthesiser: Synthesiser | None = None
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
    def converts(self) -> bool:
        """Whether it changes the wanted frequency, or has an oscillator that could."""
        return self.source is not None or self.wanted != THROUGH

    @property
    def mixes_carrier(self) -> bool:
        """Whether m multiplies the wanted signal, so that the stage treats other tones apart."""
        return False

    @property
    def passing(self) -> Product:
        """The product by which a tone other than the wanted one follows that."""
        return self.wanted

    @property
    def passed_hz(self) -> Interval:
        """Where the wanted signal lies on the stage's curve."""
        return Interval(ZERO, ZERO) if self.tracks else self.output.span

    def implied_ratings(self, loss_db: float) -> Ratings:
        """Those that need not be stated, where its curve takes this much from the wanted signal."""
        return UNRATED

    def tops_hz(self, internal: bool = False) -> Tops:
        """The highest frequency that is followed into the stage, and out of it.

        An `internal` tone is one that the radio makes itself.
        """
        return None, None

    def rows(self, order: Order, carrier: bool = False) -> Iterator[Row]:
        """The products of the wanted `carrier` or of another tone. The usual one is implied."""
        return iter(())

    def row(self, n: int, top: int) -> list[Row]:
        """Each m up to `top`. An oscillator's own product is negative only on a complex side."""
        return [(n, -top, top)] if n else [(0, 1, top), (0, -top, -1)][: 1 + self.complex_out]

    def order_of(self, m: Multiple, n: int) -> int:
        return order_of(m, n, self.oscillator)

    def step(self, m: Multiple, n: int, sideband: Sideband | None = None) -> Step:
        oscillator = "C" if m and self.mixes_carrier else self.oscillator
        usual = sideband and (m, n) in (self.wanted, self.passing)
        order = (1 if usual else self.order_of(m, n)) + bool(sideband)
        own_order = 0 if order == order_of(m, n, oscillator) else order
        return Step(self.name, m, n, oscillator, sideband, own_order)

    def makes(self, step: Step, carrier: bool) -> bool:
        _, m, n, _, sideband, _ = step
        if step != self.step(m, n, sideband) or (sideband and not self.sideband(m, n, sideband)):
            return False
        if (m, n) == (self.wanted if carrier else self.passing):
            return bool(sideband)
        rows, j = self.rows(Order(*[step.order] * 3), carrier), m * self.divisions
        return not j % 1 and any(n == k and (self.folds or a <= j <= b) for k, a, b in rows)

    def sideband_growth(self, m: Multiple, n: int) -> Multiple:
        """How many times deeper the synthesiser modulates this product than its own output."""
        return max(m, -m)

    def sideband(self, m: Multiple, n: int, sideband: Sideband) -> Level | None:
        """That of the product, ahead of the synthesiser's divider and loop. None if it has none."""
        figure_db = self.synthesiser.figures_db.get(sideband) if self.synthesiser else None
        if figure_db is None or not (growth := self.sideband_growth(m, n)):
            return None
        level, down_db = self.level(m, n), figure_db - 20 * log10(growth)
        return level._replace(
            offset_db=level.offset_db - down_db, table_db=level.table_db + down_db
        )

    def level(self, m: Multiple, n: int) -> Level:
        return Level(self.gain_db, 1)

    def carrier_level(self, m: Multiple, n: int) -> Level:
        """That of a product of the wanted signal itself."""
        return self.level(m, n)

    def curve(self, n: int) -> Curve | None:
        """The loss against the output frequency of products with this n."""
        return None

    def name_of(self, step: Step, receives: bool, ordinal: str) -> str | None:
        """What engineers call the step. `ordinal` tells it from others of its kind, if any."""
        return None


def is_paired(n: int) -> bool:
    """Whether a matched pair of stages for I and Q makes n times a complex tone.

    Odd powers of cos and sin add up for n = 1, -3, 5, -7, ..., and cancel for the other sign.
    """
    return n % 4 != 3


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
