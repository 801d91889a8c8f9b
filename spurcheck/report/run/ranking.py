"""Checks and bands in order of urgency, so that a short list never lacks the worst."""

from typing import NamedTuple

from spurcheck.gate.details import margins_of
from spurcheck.gate.result import BandResult, Check, Margin, Result
from spurcheck.plan.bands.band import Band


class Tight(NamedTuple):
    """A check, with the margin of its worst blocking finding, or else its unwaived margin."""

    band: Band
    check: Check
    margin: Margin


class Ranking:
    """Margins in dB and in Hz do not compare, so the two kinds take turns, each worst first."""

    def __init__(self, result: Result) -> None:
        self.result = result
        groups: dict[tuple[int, bool], list[Tight]] = {}
        for each in result.bands:
            for check in each.checks:
                if margin := self._margin(each.band, check):
                    key = self._urgency(check), not check.rule.by_level
                    groups.setdefault(key, []).append(Tight(each.band, check, margin))
        places = [
            ((urgency, place, in_hz), tight)
            for (urgency, in_hz), group in groups.items()
            for place, tight in enumerate(sorted(group, key=lambda tight: tight.margin.value))
        ]
        self.checks = [tight for _, tight in sorted(places, key=lambda entry: entry[0])]

    @property
    def bands(self) -> list[BandResult]:
        """All of them, by status and then by their worst check."""
        names = dict.fromkeys(tight.band.name for tight in self.checks)
        places = {name: place for place, name in enumerate(names)}
        by_margin = sorted(self.result.bands, key=lambda x: places.get(x.band.name, len(places)))
        return self.result._replace(bands=tuple(by_margin)).gravest_first

    @property
    def failures(self) -> list[Tight]:
        return [tight for tight in self.checks if self._blocks(tight.check)]

    def for_reading(self, checks: list[Tight]) -> list[Tight]:
        """With the margins in dB together, and then those in Hz."""
        return sorted(checks, key=lambda x: (self._urgency(x.check), not x.check.rule.by_level))

    def _blocks(self, check: Check) -> bool:
        return any(map(self.result.blocks, check.findings))

    def _urgency(self, check: Check) -> int:
        return 0 if self._blocks(check) else 1 if check.status in ("fail", "warn") else 2

    def _margin(self, band: Band, check: Check) -> Margin | None:
        """The spur that sets a margin may be known from the baseline, while another is new."""
        blocking = {finding.product for finding in check.findings if self.result.blocks(finding)}
        if not blocking or (check.open_margin and check.open_margin.product in blocking):
            return check.open_margin
        return next(margin for _, margin in margins_of(band, check) if margin.product in blocking)
