"""The parts of a band's standards that no rule judges."""

from collections.abc import Iterator

from spurcheck.basics.units import dbm, down, hz
from spurcheck.gate.result import Unchecked
from spurcheck.plan.bands.band import Band
from spurcheck.plan.rules.gaps import Gap, gaps

_CODE = "standard"


def unchecked(band: Band) -> Iterator[Unchecked]:
    yield from (_stretch(band, gap) for gap in gaps(band.for_spurs.rules, band.tuning))
    declared = ((rule.standard, rule.remarks.not_checked) for rule in band.rules)
    for title, sentences in dict.fromkeys(declared):
        if sentences:
            yield Unchecked(_CODE, f"parts of {title}", f"{title}: {' '.join(sentences)}")


def _stretch(band: Band, gap: Gap) -> Unchecked:
    rule = gap.rule
    example = _example(band, gap) if gap.exempt else ""
    text = f"No rule of {rule.standard} judges spurs {rule.where}{example}."
    return Unchecked(_CODE, f"spurs {rule.where} under {rule.standard}", text, bool(example))


def _example(band: Band, gap: Gap) -> str:
    """The strongest spur in the stretch, if it would break the strictest limit beside it."""
    solver = band.solver(gap.rule.limit)
    if not gap.rule.by_level:
        spur = next(filter(solver.breaks, solver.suspects()), None)
        return f"; {spur.label} is there" if spur else ""
    for spur, budget in solver.strongest(1, ()):
        if gap.rule.limit.margin_db(budget) < 0:
            carrier_dbm = gap.rule.carrier_dbm
            level = (
                down(budget.total_db) if carrier_dbm is None else dbm(carrier_dbm - budget.total_db)
            )
            return f"; {spur.label} is there, at {hz(budget.at_hz)} and {level}"
    return ""
