"""The result of checking a plan, which every output reads."""

from collections.abc import Iterable, Iterator
from fractions import Fraction
from typing import Literal, NamedTuple

from spurcheck.basics.errors import Location, quoted
from spurcheck.gate.advice import FurtherBand, Hint, Untried
from spurcheck.geometry.intervals import Interval
from spurcheck.plan.bands.band import Band
from spurcheck.plan.choices import Choice
from spurcheck.plan.resolved import Plan
from spurcheck.plan.rules.rule import Rule
from spurcheck.plan.waivers import Waiver
from spurcheck.radio.budget import Budget
from spurcheck.radio.chain import Spur
from spurcheck.radio.limit import Limit

Status = Literal["pass", "avoided", "waived", "warn", "fail"]
GRAVITY: dict[Status, int] = {"pass": 0, "avoided": 1, "waived": 2, "warn": 3, "fail": 4}


def gravest(statuses: Iterable[Status]) -> Status:
    return max(statuses, key=GRAVITY.__getitem__, default="pass")


def fails(status: Status, strict: bool) -> bool:
    return status == "fail" or (strict and status == "warn")


class Margin(NamedTuple):
    """How far a product is from a rule's limit, in Hz or in dB. It is negative past the limit."""

    product: Spur
    value_hz: Fraction | None = None
    value_db: float | None = None
    budget: Budget | None = None

    @classmethod
    def of_level(cls, product: Spur, budget: Budget, limit: Limit) -> "Margin":
        return cls(product, None, limit.margin_db(budget), budget)

    @property
    def value(self) -> float:
        return float(self.value_hz or self.value_db or 0)


class Finding(NamedTuple):
    """One product breaking one rule.

    `waiver` is the one that applies or, if the finding is not waived, one that names it in vain.
    `known` marks a failure that is no worse than in the baseline. `change` says how a finding of
    any status differs from the baseline's.
    """

    rule: Rule
    product: Spur
    status: Status
    tunings: list[Interval]
    budget: Budget | None
    waiver: Waiver | None = None
    known: bool = False
    change: str | None = None


class Check(NamedTuple):
    """One band against one rule. `open_margin` leaves out the waived products.

    For a band in a choice, the status and the margins are those of the tunings in `used`: its rows
    of the table, and the gaps.
    """

    rule: Rule
    status: Status
    findings: tuple[Finding, ...]
    margin: Margin | None
    open_margin: Margin | None
    used: tuple[Interval, ...] | None = None


class Unchecked(NamedTuple):
    """A matter that the verdict does not cover.

    `topic` names it in a few words for a list, and `text` says it in a sentence with this band's
    figures. `pressing` says that the plan itself shows a case in which it matters.
    """

    code: str
    topic: str
    text: str
    pressing: bool = False


class BandResult(NamedTuple):
    """`hints` is None where none were looked for, and `over_budget` says that time was why."""

    band: Band
    checks: tuple[Check, ...]
    failed: bool
    hints: tuple[Hint, ...] | None = None
    not_checked: tuple[Unchecked, ...] = ()
    untried: tuple[Untried, ...] = ()
    over_budget: bool = False

    @property
    def findings(self) -> Iterator[Finding]:
        return (finding for check in self.checks for finding in check.findings)

    @property
    def status(self) -> Status:
        return gravest(check.status for check in self.checks)

    @property
    def for_spurs(self) -> "BandResult":
        """Without the checks of the line-up, which judge no frequency."""
        checks = tuple(check for check in self.checks if not check.rule.limit.figure)
        return self._replace(band=self.band.for_spurs, checks=checks)


class Row(NamedTuple):
    """The radio uses this band when it is tuned within this range."""

    tuned_hz: Interval
    band: Band


class Gap(NamedTuple):
    """Tunings at which no band of a choice passes. `known` is as for a finding."""

    tuned_hz: Interval
    blockers: tuple[tuple[Band, Finding], ...]
    known: bool = False


class ChoiceResult(NamedTuple):
    """`failing_hz` has, for each band, where it fails. `hints` is None if none were looked for."""

    choice: Choice
    bands: tuple[Band, ...]
    failing_hz: tuple[list[Interval], ...]
    rows: tuple[Row, ...]
    gaps: tuple[Gap, ...]
    hints: tuple[FurtherBand, ...] | None = None

    @property
    def name(self) -> str:
        return self.choice.name

    @property
    def status(self) -> Status:
        return "fail" if self.gaps else "pass"

    @property
    def blocked(self) -> bool:
        return not all(gap.known for gap in self.gaps)


class Notice(NamedTuple):
    """Something about the plan itself. A warning fails a strict run; a note never does.

    `code` is the name under which a plan can accept the warning, which makes it a note with the
    reason in `accepted`.
    """

    level: Literal["warning", "note"]
    location: Location
    message: str
    known: bool = False
    code: str = ""
    accepted: str = ""

    @classmethod
    def note(cls, band: Band, message: str) -> "Notice":
        return cls("note", band.location, f"band {quoted(band.name)}: {message}")

    @classmethod
    def warning(cls, band: Band, code: str, message: str) -> "Notice":
        return cls.note(band, message)._replace(level="warning", code=code)

    @property
    def text(self) -> str:
        if self.accepted:
            return f"{self.message}. Accepted: {self.accepted}"
        return f"{self.message} [{self.code}]" if self.code else self.message


class WaiverUse(NamedTuple):
    waiver: Waiver
    state: Literal["applied", "expired", "unused"]


class Change(NamedTuple):
    """A difference between two plans, and the bands that it touches."""

    subject: str
    before: str
    after: str
    loosens: bool = False
    bands: tuple[str, ...] = ()


class Baseline(NamedTuple):
    name: str
    loosened: tuple[Change, ...]


class Result(NamedTuple):
    """A checked plan."""

    plan: Plan
    bands: tuple[BandResult, ...]
    waivers: tuple[WaiverUse, ...]
    notices: tuple[Notice, ...]
    strict: bool
    baseline: Baseline | None = None
    choices: tuple[ChoiceResult, ...] = ()

    def blocks(self, finding: Finding) -> bool:
        """Whether this finding fails the gate."""
        return fails(finding.status, self.strict) and not finding.known

    def blocked(self, band: BandResult) -> bool:
        return band.failed and any(map(self.blocks, band.findings))

    def notice_blocks(self, notice: Notice) -> bool:
        return self.strict and notice.level == "warning" and not notice.known

    @property
    def blocking_notices(self) -> list[Notice]:
        return list(filter(self.notice_blocks, self.notices))

    @property
    def gravest_first(self) -> list[BandResult]:
        return sorted(self.bands, key=lambda band: (not self.blocked(band), -GRAVITY[band.status]))

    @property
    def passed(self) -> bool:
        gaps = any(choice.blocked for choice in self.choices)
        return not (gaps or self.blocking_notices or any(map(self.blocked, self.bands)))
