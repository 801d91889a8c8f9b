"""The changes that a result proposes, to make a failing band pass."""

from fractions import Fraction
from typing import Literal, NamedTuple

from spurcheck.geometry.intervals import Interval
from spurcheck.radio.products import Product
from spurcheck.radio.tuning import Tuning


class Loss(NamedTuple):
    """More loss in the filter `stage`, or in a `new` one. If it `tracks`, at offsets."""

    span_hz: Interval
    extra_db: float
    stage: str = ""
    tracks: bool = False
    new: bool = False


class Moved(NamedTuple):
    """An `IF`, `LO` or `sample rate` at a new value, with the `others` bands that share it.

    `shifting` are the filters that go with it, and `following` the frequencies that change too.
    """

    kind: str
    key: str
    value_hz: Fraction
    others: tuple[str, ...]
    shifting: tuple[str, ...]
    following: tuple[tuple[str, Interval], ...]


class Hint(NamedTuple):
    """A change that makes a failing band pass. `tuning` is the band's after the change.

    `side` is the new mixing and LO of the mixer `stage`, and `turns` says that the spectrum does.
    """

    kind: Literal["move", "side", "filter", "tuning"]
    tuning: Tuning
    moved: Moved | None = None
    losses: tuple[Loss, ...] = ()
    stage: str = ""
    side: tuple[Product, Interval] | None = None
    turns: bool = False


class Untried(NamedTuple):
    """A frequency that is too much work to move for a hint, with the values worth a search."""

    key: str
    span_hz: Interval


class FurtherBand(NamedTuple):
    """A band that is `like` another but for the `change`, and that `closes` these gaps.

    It is `narrower` if the change is not possible over the whole range of the other.
    """

    like: str
    change: Hint
    closes: tuple[Interval, ...]
    narrower: bool
