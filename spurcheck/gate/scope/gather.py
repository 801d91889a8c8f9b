"""All that the checks of a plan leave out."""

from collections.abc import Iterator

from spurcheck.gate.result import Unchecked
from spurcheck.gate.scope import other_signals, span, standards
from spurcheck.gate.scope.omissions import omissions
from spurcheck.plan.resolved import Plan


def not_checked(plan: Plan) -> Iterator[tuple[Unchecked, ...]]:
    """For each band, with the pressing matters first."""
    transmitters = {x.name: x.tuning.occupied_hz for x in plan.bands if not x.chain.receives}
    for band in plan.bands:
        found = [*span.unchecked(band), *standards.unchecked(band)]
        found += other_signals.unchecked(band, transmitters)
        found += [omission.unchecked for omission in omissions(band)]
        yield tuple(sorted(found, key=lambda each: not each.pressing))
