"""What it means for a check that an optional key is left out. A missing figure is never a credit.

Every optional key carries one of these marks in its type, and a test fails for one that has none.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from spurcheck.radio.chain import Chain
from spurcheck.radio.limit import Limit


class Site(NamedTuple):
    """Where a key is left out: among these `keys`, of a stage or clock (`part`) or of the band."""

    keys: Any
    part: Any
    chain: Chain
    limits: Sequence[Limit]

    @property
    def by_level(self) -> bool:
        return any(limit.min_suppression_db is not None for limit in self.limits)


class Trial(NamedTuple):
    """A pessimistic figure, in `words`. `apply` gives the stage or clock with it, if it matters."""

    words: str
    apply: Callable[[Site], Any]


@dataclass(frozen=True)
class Unstated:
    """`effect` says what the check does without the key."""

    effect: str


@dataclass(frozen=True)
class Listed(Unstated):
    """The default may be kinder than the radio, so the verdict lists it as not checked.

    It does so `when` the key matters; with `by_level`, only if a rule judges levels. With a `trial`
    there is also a warning if the pass depends on the default.
    """

    code: str
    topic: str
    when: Callable[[Site], object] = lambda _: True
    by_level: bool = True
    trial: Trial | None = None

    def applies(self, site: Site) -> bool:
        return (site.by_level or not self.by_level) and bool(self.when(site))


NO_FIGURE = Unstated("it says nothing of the radio's performance, or it follows from other keys")
WORST_CASE = Unstated("the value is taken that makes spurs strongest or most numerous")


def warned(*codes: str) -> Unstated:
    return Unstated(f"a pass that depends on the default gets the warning {' or '.join(codes)}")
