"""A pass that would be a failure with a pessimistic figure in place of a missing one."""

from collections.abc import Iterator
from typing import Any

from spurcheck.basics.errors import quoted
from spurcheck.basics.units import down, listing
from spurcheck.gate.notices.what_if import Doubt, doubt, passing
from spurcheck.gate.result import BandResult, Notice
from spurcheck.gate.scope.omissions import Omission, omissions

# An omission, and the stages or clocks that its trial changes.
_Tried = tuple[Omission, dict[Any, Any]]


def notices(result: BandResult) -> Iterator[Notice]:
    """All trials run together first, which is the only run for most bands."""
    tried = [each for each in map(_tried, omissions(result.band)) if each[1]]
    if not tried or not (together := _doubt(result, tried)):
        return
    alone = [([each], _doubt(result, [each]) if tried[1:] else together) for each in tried]
    for causes, found in [each for each in alone if each[1]] or [(tried, together)]:
        assert found
        lacks = listing([omission.lack for omission, _ in causes], 4)
        figures = " and ".join(x.mark.trial.words for x, _ in causes if x.mark.trial)
        has_level = found.rule.by_level and not found.product.lineup
        level = f"is {down(found.budget.total_db)}, and " if has_level else ""
        yield Notice.warning(
            result.band,
            "missing-figure",
            f"{lacks}. With {figures}, {found.product.label} {level}breaks"
            f" {quoted(found.rule.name)}; give the real figure",
        )


def _tried(omission: Omission) -> _Tried:
    trial = omission.mark.trial
    changed = {site.part: trial.apply(site) for site in omission.sites} if trial else {}
    return omission, {old: new for old, new in changed.items() if new}


def _doubt(result: BandResult, tried: list[_Tried]) -> Doubt | None:
    chain = result.band.chain.with_parts({old: new for _, x in tried for old, new in x.items()})
    checks = passing(result, by_level=all(omission.mark.by_level for omission, _ in tried))
    return next(filter(None, (doubt(check, chain, check.rule.limit) for check in checks)), None)
