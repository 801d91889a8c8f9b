"""The figures that describe a finding to a reader. They are worked out only for those shown."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from spurcheck.gate.closest import closest, margin_of
from spurcheck.gate.result import Check, Finding, Margin
from spurcheck.geometry.intervals import ZERO, Interval
from spurcheck.geometry.lines import mix
from spurcheck.plan.bands.band import Band
from spurcheck.plan.rules.rule import Rule
from spurcheck.radio.chain import Spur
from spurcheck.radio.paths import Emission
from spurcheck.solve.layout import layout_of
from spurcheck.solve.route import Route


class Detail(NamedTuple):
    """`offset_hz` is given only if it is constant, `crosses_hz` only if inside the finding.

    `clear_hz` goes with `offset_hz`: from the window to the channel's edge, negative by as much as
    they overlap. `inside` says that all of the window is in the channel, and not only on its edge.
    `neighbour_hz` has the tunings of the band that the path comes from, if any.
    """

    band: Band
    finding: Finding
    tuned_hz: list[Interval]
    channels: int | None
    spur_hz: Interval
    offset_hz: Fraction | None
    crosses_hz: Fraction | None
    margin: Margin
    clear_hz: Fraction
    inside: bool
    neighbour_hz: Sequence[Interval] = ()


def detail(band: Band, finding: Finding) -> Detail:
    tuning, tunings, product = band.tuning, finding.tunings, finding.product
    solver = band.solver(finding.rule.limit)
    if product.lineup:
        tuned_hz, margin = [tuning.tuned.over(x) for x in tunings], margin_of(solver, finding)
        channels = tuning.channel_count(tunings)
        return Detail(
            band, finding, tuned_hz, channels, tuning.rf.span, None, None, margin, ZERO, True
        )
    route = Route(layout_of(band.chain), product, product.radiated)
    offset = mix(1, route.centre_hz, -1, tuning.rf)
    steady = offset.flat and (route.birdie or not route.layout.free)
    zero = None if route.layout.free else offset.where(Fraction(0))
    crosses = zero is not None and any(part.holds(zero) for part in tunings)
    halves = route.half_width_hz, tuning.bandwidth_hz / 2
    apart_hz = abs(offset.start)
    return Detail(
        band,
        finding,
        [tuning.tuned.over(part) for part in tunings],
        tuning.channel_count(tunings),
        solver.offending_hz(product),
        offset.start if steady else None,
        tuning.tuned.at(zero) if zero is not None and crosses else None,
        margin_of(solver, finding),
        max(apart_hz - sum(halves), -2 * min(halves)),
        apart_hz < halves[1] and apart_hz + halves[0] <= halves[1],
        solver.neighbour_hz(product),
    )


def margins_of(band: Band, check: Check) -> list[tuple[Finding, Margin]]:
    """Each finding with its margin, worst first."""
    if not check.findings:
        return []
    solver = band.solver(check.rule.limit)
    found = [(finding, margin_of(solver, finding)) for finding in check.findings]
    return sorted(found, key=lambda entry: entry[1].value)


def setters(band: Band, rule: Rule) -> list[Spur]:
    """The product that sets a rule's margin, if any, for where there is no check to ask."""
    return [margin.product for margin in closest(band.solver(rule.limit), 1)]


def runners_up(band: Band, check: Check, count: int) -> list[Margin]:
    """The passing products that are nearest to the limit."""
    found = {finding.product for finding in check.findings}
    return closest(band.solver(check.rule.limit), count, found)


def neighbour_hz(band: Band, finding: Finding) -> list[Interval]:
    """The tunings of the band that a finding comes from. Empty if it comes from none."""
    if not isinstance(finding.product.origin, Emission):
        return []
    return band.solver(finding.rule.limit).neighbour_hz(finding.product)
