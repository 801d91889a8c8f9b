"""A rule as it applies to one band, and what a kind of rule is."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from typing import Any, Literal, NamedTuple

from spurcheck.basics.units import db, dbm
from spurcheck.geometry.curve import tidy
from spurcheck.geometry.intervals import Interval
from spurcheck.plan.keys import Strict
from spurcheck.plan.rules.remarks import Remarks
from spurcheck.radio.budget import Budget
from spurcheck.radio.chain import Chain
from spurcheck.radio.limit import Limit
from spurcheck.radio.paths import Path
from spurcheck.radio.products import Order
from spurcheck.radio.tuning import Tuning


class Setting(NamedTuple):
    """What a rule may need to know of its band. The powers are None unless they were typed."""

    band: str
    tuning: Tuning
    order: Order
    steps: int
    chain: Chain
    input_dbm: float | None
    output_dbm: float | None
    antenna_dbi: float | None = None
    # What each band of the plan occupies, once all are read.
    bands_hz: Mapping[str, Interval] | None = None


class Measure(NamedTuple):
    """What a rule may be typed in. `sign` is 1 if more of it is better, and else -1."""

    sign: int
    name: str
    show: Callable[[float], str]

    def text(self, value: float) -> str:
        return f"{self.name} {self.show(value)}".lstrip()


# Beside the suppression, by their keys in JSON and CSV.
MEASURES = {
    "power_dbm": Measure(-1, "", dbm),
    "rejection_db": Measure(1, "rejection", db),
    "noise_figure_db": Measure(-1, "noise figure", db),
    "iip3_dbm": Measure(1, "IIP3", dbm),
    "desense_db": Measure(-1, "desense", db),
}


class Reading(NamedTuple):
    """A path's level in the terms in which its rule was typed: `-41.2 dBm`, `limit -36 dBm`.

    `key` is the name of `value` in JSON.
    """

    key: str
    value: float
    result: str
    limit: str

    @classmethod
    def of(cls, key: str, value: float, limit: str) -> "Reading":
        return cls(key, value, MEASURES[key].text(value), limit)

    @property
    def text(self) -> str:
        return f"{self.result}, {self.limit}"


class Rule(NamedTuple):
    """`where` completes "the spur is", `whose` follows it in a requirement, and `demand` that.
    Without a `subject`, the demand is the whole requirement.

    `standard` is the title of the standard that the rule comes from, if any.

    Hints and searches add a rule for each stretch that a standard leaves unjudged. It has the level
    of the rule that it `extends`, and it does not hold for the paths that are `spared`.
    """

    name: str
    limit: Limit
    severity: Literal["error", "warning"]
    reference: str
    keys: Strict
    setting: Setting
    kinds: "tuple[Kind, ...]"
    where: str = "anywhere"
    whose: str = ""
    demand: str = ""
    subject: str = "spur"
    standard: str = ""
    extends: str = ""
    spared: frozenset[Path] = frozenset()

    @property
    def by_level(self) -> bool:
        return self.limit.min_suppression_db is not None

    @property
    def text(self) -> str:
        """The requirement: `no spur within 10 MHz of the wanted signal`."""
        if not self.subject:
            return self.demand
        where = self.where + self.whose
        return f"spurs {where} {self.demand}" if self.demand else f"no {self.subject} {where}"

    @property
    def carrier_dbm(self) -> float | None:
        """The power that the limit counts from, if the limit was typed as a power."""
        mask = self.value("mask")
        in_dbm = mask.in_dbm if mask else self.value("max_power") is not None
        return self.setting.output_dbm if in_dbm else None

    @property
    def remarks(self) -> Remarks:
        """Those of its standard, which the first of the standard's rules carries."""
        return self.value("standard_remarks") or Remarks()

    def value(self, key: str) -> Any:
        """What was typed for a key."""
        return getattr(self.keys, key)

    def needed_db(self, budget: Budget) -> float | None:
        """The suppression that is asked of a path, which under a mask depends on its offset."""
        most_db = self.limit.min_suppression_db
        return (
            tidy(most_db - budget.relief_db)
            if most_db is not None and budget.relief_db
            else most_db
        )

    def reading(self, budget: Budget) -> Reading | None:
        """None for a rule without a level."""
        read = next((kind.read for kind in reversed(self.kinds) if kind.read), None)
        return read and read(self, budget)

    @property
    def follows_chain(self) -> bool:
        return any(kind.follows_chain for kind in self.kinds)

    def for_chain(self, chain: Chain) -> "Rule":
        """The same rule in a band with other frequencies, or with another noise floor."""
        rule = self.for_tuning(chain.tuning)
        rule = rule._replace(setting=rule.setting._replace(chain=chain))
        with suppress(ValueError):  # there it has no level, so it keeps this one
            for kind in self.kinds:
                if kind.follows_chain:
                    rule = kind.apply(rule, self.value(kind.key))
        return rule

    def for_tuning(self, tuning: Tuning) -> "Rule":
        """The same rule in a band with other frequencies, which some regions follow."""
        if self.standard:  # so that diff sees a wider channel shrink what a standard judges
            tuning = tuning._replace(bandwidth_hz=self.setting.tuning.bandwidth_hz)
        rule = self._replace(
            setting=self.setting._replace(tuning=tuning), where="anywhere", whose=""
        )
        try:
            for kind in self.kinds:
                if kind.role != "level":
                    rule = kind.apply(rule, self.value(kind.key))
        except ValueError:  # there it has no region, so it keeps this one
            return self
        return rule


class Kind(NamedTuple):
    """One key of a rule. A rule has at most one region; its other keys are applied after that.

    `apply` gives the rule with the key's value in force, or ValueError. `passing` and `failing`
    are rules for the example plan of the page that documents the key. One that `follows_chain`
    gives a level that depends on the stages.
    """

    key: str
    role: Literal["region", "level", "scope"]
    type: Any
    about: str
    apply: Callable[[Rule, Any], Rule]
    passing: str
    failing: str
    read: Callable[[Rule, Budget], Reading] | None = None
    follows_chain: bool = False
