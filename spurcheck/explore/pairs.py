"""Bands that hear each other: each pair's worst margin, and the two tunings at which it fails."""

from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from spurcheck.explore.track import Span
from spurcheck.gate.details import margins_of
from spurcheck.gate.result import GRAVITY, BandResult, Check, Finding, Margin, Result, Status
from spurcheck.geometry.convex import Convex
from spurcheck.geometry.curve import ticks
from spurcheck.geometry.forms import Form
from spurcheck.geometry.intervals import hull
from spurcheck.geometry.sums import parts_below
from spurcheck.plan.bands.band import Band
from spurcheck.plan.rules.rule import Rule
from spurcheck.solve import levels
from spurcheck.solve.layout import layout_of
from spurcheck.solve.route import Route
from spurcheck.solve.walks import walk_from

# A region of more convex parts than this is shown by its outline alone.
_MOST_PARTS = 100
# A corner that bends by less than this is the rounding of a straight line.
_STRAIGHT = 1e-9


class Pair(NamedTuple):
    """What one receiver hears of one transmitter, which its `neighbours` list as `names`.

    `worst` is None if nothing of the transmitter fails, and no rule with a level sees any of it.
    `findings` come worst first.
    """

    sender: Band
    receiver: Band
    names: tuple[str, ...]
    worst: tuple[Rule, Margin] | None
    findings: list[Finding]

    @property
    def status(self) -> Status:
        return self.findings[0].status if self.findings else "pass"

    @property
    def duplex_lines(self) -> list[list[Span]]:
        """Where the plan ties the two tunings: the receiver's and the transmitter's at each end."""
        tuning, senders = self.receiver.tuning, map(self.receiver.chain.neighbour, self.names)
        offsets = (x.transmitter.offset_hz for x in senders if x.transmitter)
        return [
            [(float(x), float(rf + hz)) for x, rf in zip(tuning.tuned, tuning.rf, strict=True)]
            for hz in offsets
            if hz is not None
        ]


def pairs(result: Result) -> Iterator[Pair]:
    bands = {band.name: band for band in result.plan.bands}
    for each in result.bands:
        names: dict[str, list[str]] = {}
        for keys in (keys for keys in each.band.keys.neighbours if keys.band):
            names.setdefault(keys.band, []).append(keys.name)
        found = [x for check in each.checks for x in margins_of(each.band, check)] if names else []
        found.sort(key=lambda x: (-GRAVITY[x[0].status], x[1].value_db is None, x[1].value))
        for sender, own in names.items():
            caused = [x for x in found if set(own) & set(x[0].product.neighbours)]
            worst = (caused[0][0].rule, caused[0][1]) if caused else _nearest(each, own)
            yield Pair(bands[sender], each.band, tuple(own), worst, [x for x, _ in caused])


def _nearest(result: BandResult, names: list[str]) -> tuple[Rule, Margin] | None:
    """The least margin of any path from these neighbours, under the rules that have a level."""
    checks = (x for x in result.for_spurs.checks if x.rule.by_level and x.margin)
    found = [(x.rule, margin) for x in checks if (margin := _least(result.band, x, names))]
    return min(found, key=lambda entry: entry[1].value, default=None)


def _least(band: Band, check: Check, names: list[str]) -> Margin | None:
    limit, best = check.rule.limit, None
    solver, walk = band.solver(limit), walk_from(layout_of(band.chain), limit, names)
    for bound, _, path in walk:
        if bound >= walk.most_margin:
            break
        if (budget := solver.budget(path)) and (not best or limit.margin_db(budget) < best.value):
            best = Margin.of_level(band.chain.spur(path), budget, limit)
            walk.most_margin = ticks(best.value)
    return best


def failing_areas(pair: Pair, finding: Finding) -> list[list[Span]]:
    """Polygons of the receiver's and the transmitter's tuning, which hold all that fails.

    A product of two neighbours is not worked out for each tuning of one, so it takes them all.
    """
    band, limit = pair.receiver, finding.rule.limit
    route = Route(layout_of(band.chain), finding.product)
    if not route.sender_rf:
        spans = (band.tuning.tuned.floats(x) for x in finding.tunings[:_MOST_PARTS])
        if finding.tunings[_MOST_PARTS:]:
            spans = (band.tuning.tuned.floats(x) for x in [hull(finding.tunings)])
        sent = list(map(float, pair.sender.tuning.rf))
        return [_outline([(x, y) for x in span for y in sent]) for span in spans]
    ends = hull(finding.tunings)[:2]
    parts = [x for part in route.within(limit) if (x := part.slice(route.layout.tuning, *ends))]
    if limit.min_suppression_db is not None:
        sums = levels.margin(route, limit)
        cells = list(islice((x for part in parts for x in parts_below(part, sums)), _MOST_PARTS))
        parts = cells if len(cells) < _MOST_PARTS else parts
    return [_shadow(band, part, route.layout.tuning, route.sender_rf) for part in parts]


def _shadow(band: Band, part: Convex, tuning: Form, sender_rf: Form) -> list[Span]:
    start, end = map(float, band.tuning.tuned)
    across = (start + (end - start) * u for u in part.rough(tuning))
    return _outline(list(zip(across, part.rough(sender_rf), strict=True)))


def _outline(points: list[Span]) -> list[Span]:
    """The corners of their convex hull in turn, by Andrew's monotone chain."""
    found, ordered = [], sorted(set(points))
    for run in (ordered, ordered[::-1]):
        side: list[Span] = []
        for x, y in run:
            while side[1:]:
                (a, b), (c, d) = side[-2:]
                if (c - a) * (y - b) - (d - b) * (x - a) > _STRAIGHT * abs((c - a) * (y - b)):
                    break
                side.pop()
            side.append((x, y))
        found += side[:-1]
    return found or ordered
