"""All notices about a plan, with the warnings that it accepts turned into notes."""

from collections.abc import Iterable, Iterator

from spurcheck.basics.errors import quoted
from spurcheck.gate.notices import (
    converters,
    coverage,
    filters,
    levels,
    lineup,
    missing_data,
    missing_figures,
    powers,
    standards,
)
from spurcheck.gate.result import BandResult, Notice
from spurcheck.plan.resolved import Plan

_OF_SPURS = (coverage, levels, powers, missing_data, filters, converters)
_OF_ALL = (missing_figures, lineup, standards)


def _band_notices(result: BandResult) -> Iterator[Notice]:
    for sources, judged in ((_OF_SPURS, result.for_spurs), (_OF_ALL, result)):
        for source in sources if judged.checks else ():
            yield from source.notices(judged)


def plan_notices(plan: Plan, results: Iterable[BandResult]) -> Iterator[Notice]:
    reasons = {(each.keys.band, each.keys.warning): each.keys.reason for each in plan.accepted}
    used = set()
    for result in results:
        for notice in _band_notices(result):
            if (key := (result.band.name, notice.code)) in reasons:
                used.add(key)
                yield notice._replace(level="note", accepted=reasons[key])
            else:
                yield notice
    for keys, location in plan.accepted:
        if (keys.band, keys.warning) not in used:
            message = (
                f"band {quoted(keys.band)} has no warning {keys.warning} to accept; remove this"
            )
            yield Notice("note", location, message)
    for part, location in plan.unused:
        yield Notice("note", location, f"no band uses the {part}, so it has no effect")
