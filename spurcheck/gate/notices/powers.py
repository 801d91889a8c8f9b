"""Figures in dBm that are missing, or that do not fit the band's other figures."""

from collections.abc import Iterator

from spurcheck.basics.errors import quoted
from spurcheck.basics.units import db, dbm, down, listing
from spurcheck.gate.notices.what_if import Doubt, doubt, level_doubt, passing
from spurcheck.gate.result import BandResult, Check, Notice
from spurcheck.plan.bands.band import Band

# Rounded gains and losses may add up to this much more than the stated output power.
_ROUNDING_DB = 1
# A reference power this near to an amplifier's output, if that is far from its input, may be it.
_NEAR_DB = 3


def notices(result: BandResult) -> Iterator[Notice]:
    if any(passing(result, by_level=True)):
        for find in (_no_input_power, _positive_limit, _low_output_power, _reference_at_output):
            if notice := next(find(result), None):
                yield notice


def _no_input_power(result: BandResult) -> Iterator[Notice]:
    """Most levels are relative to the signal, but a figure in dBm is judged against its power."""
    band = result.band
    if band.keys.input_power is not None:
        return
    holders = [
        *((clock, "power") for clock in band.keys.clocks),
        *((part.keys, "lo_power") for _, part in band.mixers()),
        *((keys, "reference_power") for keys in band.keys.stages),
        *(
            (getattr(keys, kind, None), "full_scale")
            for keys in band.keys.stages
            for kind in ("adc", "dac")
        ),
    ]
    if keys := [key for holder, key in holders if getattr(holder, key, None) is not None]:
        yield Notice.warning(
            band,
            "no-input-power",
            f"{listing(list(dict.fromkeys(keys)), 4)} in dBm is judged against a wanted signal that"
            f" was left at {dbm(band.chain.input_dbm)}; give the band's input_power",
        )


def _stricter(band: Band, check: Check, by_db: float) -> Doubt | None:
    limit = check.rule.limit
    needed_db = (limit.min_suppression_db or 0.0) + by_db
    return doubt(check, band.chain, limit._replace(min_suppression_db=needed_db))


def _positive_limit(result: BandResult) -> Iterator[Notice]:
    band, output_dbm = result.band, result.band.keys.output_power
    for check in passing(result):
        limit_dbm = check.rule.value("max_power")
        if limit_dbm is None or limit_dbm <= 0 or output_dbm is None or check.rule.standard:
            continue
        if limit_dbm >= output_dbm:
            cause = f"which is not below the output_power of {dbm(output_dbm)}"
        elif found := _stricter(band, check, 2 * limit_dbm):
            cause = f"and {found.product.label} is at {dbm(output_dbm - found.budget.total_db)}"
        else:
            continue
        yield Notice.warning(
            band,
            "positive-limit",
            f"{quoted(check.rule.name)} allows {dbm(limit_dbm)}, {cause}; did you mean max_power:"
            f" {dbm(-limit_dbm)}?",
        )


def _low_output_power(result: BandResult) -> Iterator[Notice]:
    """A limit in dBm counts from output_power, whatever the stages add up to."""
    band, output_dbm = result.band, result.band.keys.output_power
    if not band.has_stages or output_dbm is None or band.keys.input_power is None:
        return
    excess_db = band.chain.wanted_dbm[-1] - output_dbm
    for check in passing(result) if excess_db > _ROUNDING_DB else ():
        if check.rule.value("max_power") is not None and (
            found := _stricter(band, check, excess_db)
        ):
            yield Notice.warning(
                band,
                "low-output-power",
                f"{found.passes} only because output_power is {dbm(output_dbm)}, while input_power"
                f" and the stages give {dbm(band.chain.wanted_dbm[-1])}; correct output_power, or"
                f" add the {db(excess_db)} of loss that the stages lack",
            )


def _reference_at_output(result: BandResult) -> Iterator[Notice]:
    """Data sheets give a power amplifier's harmonics at an output power."""
    band, chain = result.band, result.band.chain
    for place, keys in enumerate(() if chain.receives else band.keys.stages):
        stage, reference_dbm = chain.stages[place], getattr(keys, "reference_power", None)
        if reference_dbm is None or stage.gain_db <= 2 * _NEAR_DB:
            continue
        outputs_dbm = chain.wanted_dbm[place + 1], band.keys.output_power
        if not any(x is not None and abs(reference_dbm - x) <= _NEAR_DB for x in outputs_dbm):
            continue
        input_dbm = reference_dbm - stage.gain_db
        if found := level_doubt(result, {stage: {"reference_dbm": input_dbm}}):
            yield Notice.warning(
                band,
                "reference-at-output",
                f"{found.passes} only because the reference_power of {quoted(stage.name)} is at its"
                f" input. If {dbm(reference_dbm)} is its output, the spur is"
                f" {down(found.budget.total_db)}; write reference_power: {dbm(input_dbm)}",
            )
