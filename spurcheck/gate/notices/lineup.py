"""A stage that is driven into compression, or that lacks a figure which a rule counts."""

from collections.abc import Iterator, Sequence

from spurcheck.basics.errors import quoted
from spurcheck.basics.units import dbm, listing
from spurcheck.gate.result import BandResult, Notice
from spurcheck.geometry.curve import ticks
from spurcheck.plan.bands.band import Band
from spurcheck.plan.rules.rule import Rule
from spurcheck.radio import cascade
from spurcheck.solve.carriers import carriers_at
from spurcheck.solve.general import GeneralSolver
from spurcheck.solve.layout import layout_of

# Of a rule's responses, the classic ones and this many of the strongest are followed.
_STRONGEST = 16

# What drives the stages, and its power at the input of each.
_Drive = tuple[str, Sequence[float | None]]


def notices(result: BandResult) -> Iterator[Notice]:
    yield from _intercepts(result.band)
    yield from _gains(result.band)
    yield from _compression(result.band)


def _intercepts(band: Band) -> Iterator[Notice]:
    figures = ((rule.name, rule.limit.figure) for rule in band.rules)
    rules = [quoted(name) for name, x in figures if x and x.name != "noise_figure_db"]
    if rules and (lacking := cascade.total(cascade.elements_of(band.chain), "iip3_dbm").lacking):
        stages = listing([quoted(name) for name in lacking], 6)
        message = f"iip3 is not given for {stages}, which {listing(rules, 3)} would count"
        yield Notice.warning(band, "no-intercept", f"{message}; give iip3 or oip3")


def _gains(band: Band) -> Iterator[Notice]:
    if not any(rule.limit.figure or rule.follows_chain for rule in band.rules):
        return
    stated = {stage for stage, part in band.mixers() if part.keys.gain_db is not None}
    for stage in band.chain.mixers:
        if stage not in stated and stage is not band.chain.stages[-1]:
            message = f"the line-up takes the gain of {quoted(stage.title)} as 0 dB; give its mixer"
            yield Notice.warning(
                band, "no-conversion-loss", f"{message} a conversion_loss or conversion_gain"
            )


def _compression(band: Band) -> Iterator[Notice]:
    stages = enumerate(band.chain.stages)
    rated = [(i, x.title, p1db) for i, x in stages if (p1db := x.ratings.ip1db_dbm) is not None]
    drives = list(_drives(band)) if rated else []
    for place, name, p1db_dbm in rated:
        there = ((power, what) for what, powers in drives if (power := powers[place]) is not None)
        power_dbm, what = max(there, key=lambda entry: entry[0])
        if ticks(power_dbm) > ticks(p1db_dbm):
            yield Notice.warning(
                band,
                "compression",
                f"{what} reaches {quoted(name)} with {dbm(power_dbm)}, above its input P1dB of"
                f" {dbm(p1db_dbm)}; the levels hold only below compression",
            )


def _drives(band: Band) -> Iterator[_Drive]:
    chain, elements = band.chain, cascade.elements_of(band.chain)
    yield "the wanted signal", [chain.input_dbm + db for db in cascade.most_gains_db(elements)]
    if chain.neighbours:
        carriers = [carriers_at(layout_of(chain), place) for place in range(len(chain.stages))]
        for name in carriers[0]:
            yield f"the neighbour {quoted(name)}", [there[name].power_dbm for there in carriers]
    for rule in band.rules if chain.receives else ():
        limit, start_dbm = rule.limit, chain.start_under_dbm(rule.limit.rejection_db)
        if limit.figure and limit.figure.spacing_hz:
            for k in (-2, -1, 1, 2):
                gains_db = cascade.most_gains_db(elements, k * limit.figure.spacing_hz)
                yield f"a tone of {quoted(rule.name)}", [start_dbm + db for db in gains_db]
        elif rule.by_level and not (limit.figure or limit.internal):
            yield from _responses(band, rule, start_dbm)


def _responses(band: Band, rule: Rule, start_dbm: float) -> Iterator[_Drive]:
    """An interferer counts with what the filters take from it where the rule judges it."""
    chain, solver = band.chain, GeneralSolver(band.chain, rule.limit)
    classic = (x for x in chain.classic_responses if x.order <= rule.limit.order.total)
    budgets = {path: solver.budget(path) for path in classic}
    for path, budget in (budgets | dict(solver.strongest(_STRONGEST, ()))).items():
        if budget and not path.internal:
            powers_dbm = [start_dbm, *(line.power_dbm for line in budget.lines)]
            yield f"the interferer of {quoted(rule.name)} on {path.label}", powers_dbm
