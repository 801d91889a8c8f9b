"""A synthesiser's strongest boundary spur beside the wanted signal, against the tuning."""

from collections.abc import Iterator
from typing import NamedTuple

from spurcheck.explore.margins import Envelope, Slice
from spurcheck.explore.track import Span
from spurcheck.gate.result import Margin
from spurcheck.plan.bands.band import Band
from spurcheck.radio.limit import EVERYWHERE, Limit
from spurcheck.radio.paths import Path
from spurcheck.solve import levels
from spurcheck.solve.layout import layout_of
from spurcheck.solve.route import Route

_SLICES = 240
# With more teeth than this, a chart cannot show their shape. A close view then has so many.
_MOST_TEETH, _CLOSE_TEETH = 48, 4
_HIGHEST_ORDER = 4


class Boundaries(NamedTuple):
    """A slice's value is a suppression in dB, which no boundary spur in the slice is above.

    `worst` is exact. `close` covers a few boundaries around it, where `whole` cannot show them.
    """

    stage: str
    worst: Margin
    whole: list[Slice]
    close: list[Slice]


def boundaries(band: Band) -> Iterator[Boundaries]:
    """For each synthesiser that has any. A receiver's interferer is as strong as its signal."""
    chain, layout = band.chain, layout_of(band.chain)
    limit = Limit((EVERYWHERE,), band.order, 0.0, rejection_db=0.0 if chain.receives else None)
    for stage in () if band.tuning.tuned.flat else chain.stages:
        sidebands = stage.synthesiser.figures_db if stage.synthesiser else {}
        found: list[tuple[Margin, Route]] = []
        for each in (x for x in sidebands if x.kind == "boundary" and x.number <= _HIGHEST_ORDER):
            spur = chain.spur(Path((stage.step(*stage.wanted, each),)))
            route = Route(layout, spur)
            if budget := levels.worst(route, route.within(limit), limit, band.tuning.pitch):
                found.append((Margin.of_level(spur, budget, limit), route))
        if found:
            found.sort(key=lambda entry: (entry[0].value, entry[0].product.rank))
            margins, view = [margin for margin, _ in found], _around(band, *found[0])
            whole, close = (x and _curve(band, limit, margins, x) for x in ((0.0, 1.0), view))
            yield Boundaries(stage.title, margins[0], whole or [], close or [])


def _curve(band: Band, limit: Limit, margins: list[Margin], view: Span) -> list[Slice]:
    envelope = Envelope(band, limit, _SLICES, view)
    for margin in margins:
        envelope.add_level(margin)
    return list(envelope.slices())


def _around(band: Band, worst: Margin, route: Route) -> Span | None:
    """The tunings of a few teeth around the worst, if there are too many for one chart."""
    teeth, rf = route.teeth.ramps(None) if route.teeth else [], band.tuning.rf
    if len(teeth) <= _MOST_TEETH or not worst.budget:
        return None
    u = float(rf.where(worst.budget.at_hz) or 0)
    nearest = min(range(len(teeth)), key=lambda i: abs(teeth[i][0] - u))
    first = min(max(nearest - _CLOSE_TEETH // 2, 0), len(teeth) - _CLOSE_TEETH)
    low, high = teeth[first][0], teeth[first + _CLOSE_TEETH - 1][1]
    return (low, high) if high - low > 4 * (band.tuning.pitch or 0) else None
