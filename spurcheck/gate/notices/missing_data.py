"""Level checks that rest on cells or filter data that are missing."""

from collections.abc import Iterator
from dataclasses import replace

from spurcheck.basics.errors import quoted
from spurcheck.basics.units import count, db, hz_range
from spurcheck.gate.notices.what_if import at, fresh_breaches
from spurcheck.gate.result import BandResult, Notice
from spurcheck.plan.bands.band import Band
from spurcheck.plan.filters.part import Filter
from spurcheck.radio.chain import Spur
from spurcheck.radio.products import Product
from spurcheck.radio.stages.mixer import Mixer
from spurcheck.radio.stages.stage import Stage
from spurcheck.solve.choice import solver_for
from spurcheck.solve.one_mixer.solver import OneMixerSolver

# More than this share of the products is "much of the check".
_MUCH = 0.25
_MOST_PROBED = 200
_GAPS = {"no_mixer", "no_cell", "beyond_table"}


def notices(result: BandResult) -> Iterator[Notice]:
    band = result.band
    solvers = [band.solver(rule.limit) for rule in band.rules if rule.by_level]
    if not solvers:
        return
    # For one mixer, the products that can reach a region. A chain has too many paths to count.
    quick = [solver for solver in solvers if isinstance(solver, OneMixerSolver)]
    judged = {p: s for s in quick for p in s.frame.candidates(s.limit.order)}
    exact = len(quick) == len(solvers)
    tables = [
        _table(band, stage, list(judged if exact else band.order.spurs(stage.wanted)))
        for stage in band.chain.mixers
    ]
    filters = [
        _filter(band, stage, part, judged) if exact else _gain_outside(band, stage, part)
        for stage, part in band.filters()
        if part.measured
    ]
    found = [*(tables if any(tables) else [_cells(result)]), *filters, _drive(result)]
    yield from filter(None, found)


def _table(band: Band, stage: Stage, judged: list[Product]) -> Notice | None:
    """An assumption that the plan states is the engineer's decision, and only noted."""
    missing = sum(not _GAPS.isdisjoint(stage.level(*product).assumed) for product in judged)
    if missing <= _MUCH * len(judged):
        return None
    mixer = dict(band.mixers()).get(stage)
    if mixer is None:
        return Notice.note(
            band, f"{at(stage)}it has no mixer, so 0 dB of mixer suppression is assumed"
        )
    beyond_db = mixer.keys.beyond_table
    message = (
        f"{at(stage)}the table of {quoted(mixer.name)} lacks {missing} of the {len(judged)}"
        f" products judged by level; {db(beyond_db or 0)} is assumed for them"
    )
    if beyond_db is not None:
        return Notice.note(band, message)
    message += "; extend the table or set beyond_table"
    return (
        Notice.note(band, message)
        if band.has_stages
        else Notice.warning(band, "missing-cells", message)
    )


def _cells(result: BandResult) -> Notice | None:
    """Even a few missing cells can set the verdict."""
    budgets = (finding.budget for finding in result.findings if finding.rule.by_level)
    if not (number := sum(1 for budget in budgets if budget and "no_cell" in budget.assumed)):
        return None
    message = f"0 dB stands in for a missing cell in {count(number, 'finding')}"
    return Notice.note(result.band, f"{message}; extend the table or set beyond_table")


def _amplifies(stage: Stage, part: Filter) -> bool:
    """Against a gain in the band, even 0 dB outside the data counts as rejection."""
    return stage.wanted_loss_db < 0 and "beyond" not in part.keys


def _filter(
    band: Band, stage: Stage, part: Filter, judged: dict[Product, OneMixerSolver]
) -> Notice | None:
    curve, amplifies = part.curve, _amplifies(stage, part)
    probed = list(judged.items())[:: len(judged) // _MOST_PROBED + 1]
    outside = [not curve.span.covers(span) for p, s in probed if (span := s.reached_hz(p))]
    if sum(outside) <= (0 if amplifies else _MUCH * len(outside)):
        return None
    message = (
        f"the data of {quoted(part.name)} span {hz_range(curve.span)}, and"
        f" {sum(outside) / len(outside):.0%} of the products judged by level reach outside;"
        f" {db(curve.outside_db or 0)} is assumed there"
    )
    if "beyond" in part.keys:
        return Notice.note(band, message)
    if amplifies:
        message += f", which is {db(-stage.wanted_loss_db)} below its gain in the band"
    return Notice.warning(band, "filter-span", f"{message}; measure wider or set beyond")


def _gain_outside(band: Band, stage: Stage, part: Filter) -> Notice | None:
    if not _amplifies(stage, part):
        return None
    return Notice.warning(
        band,
        "filter-span",
        f"the data of {quoted(part.name)} span {hz_range(part.curve.span)}; 0 dB is assumed"
        f" outside, which is {db(-stage.wanted_loss_db)} below its gain in the band; measure wider"
        " or set beyond",
    )


def _drive(result: BandResult) -> Notice | None:
    """A missing cell gets no power correction, which flatters it where that would be negative."""
    chain = result.band.chain
    for stage in chain.stages:
        figures = stage.figures if isinstance(stage, Mixer) else None
        if (
            figures
            and figures.beyond_table_db is None
            and figures.reference_dbm not in (None, stage.nominal_dbm)
        ):
            assert isinstance(stage, Mixer)
            corrected = replace(stage, figures=replace(figures, beyond_table_db=0.0))
            chain = chain.with_parts({stage: corrected})

    def lacks_cell(spur: Spur) -> bool:
        return any("no_cell" in result.band.chain.level(step).assumed for step in spur.steps)

    for check in result.checks if chain is not result.band.chain else ():
        fresh = fresh_breaches(check, solver_for(chain, check.rule.limit), lacks_cell)
        if check.rule.by_level and (found := next(fresh, None)):
            message = (
                f"{found.label} has no cell, and passes {quoted(check.rule.name)} only"
                " because no power correction is assumed; set beyond_table"
            )
            return Notice.warning(result.band, "overdriven-cell", message)
    return None
