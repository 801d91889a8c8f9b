"""An interferer or a mixer's drive that is missing or unlikely, where levels are judged."""

from collections.abc import Iterator

from spurcheck.basics.errors import quoted
from spurcheck.basics.units import db, dbm
from spurcheck.gate.notices.what_if import at, doubt, passing, strongest_dbm
from spurcheck.gate.result import BandResult, Notice
from spurcheck.plan.bands.band import Band

# An interferer this far below the mixer's reference power makes higher orders vanish.
_FAINT_DB = 40
# The diode ring's formula is for signals at least this far below the LO.
_SMALL_SIGNAL_DB = 10


def notices(result: BandResult) -> Iterator[Notice]:
    band = result.band
    if any(rule.by_level for rule in band.rules):
        yield from _interferer(result)
        yield from _mixers(band)
        yield from _conversion(band)


def _interferer(result: BandResult) -> Iterator[Notice]:
    band, chain = result.band, result.band.chain
    limits = (rule.limit for rule in band.rules if rule.by_level)
    if all(limit.rejection_db is not None or limit.internal for limit in limits):
        return
    drives = [
        reference_dbm - stage.nominal_dbm
        for stage, part in band.mixers()
        for reference_dbm in (part.keys.reference_power, part.keys.lo_power)
        if reference_dbm is not None
    ]
    drives += [
        reference_dbm - stage.nominal_dbm
        for stage, keys in zip(chain.stages, band.keys.stages, strict=False)
        if (reference_dbm := getattr(keys, "reference_power", None)) is not None
    ]
    credit_db = chain.input_dbm - chain.interferer_dbm
    if credit_db > 0 and not (band.keys.input_power is not None or drives):
        message = f"without input_power the wanted signal is 0 dBm, {db(credit_db)} above the"
        yield Notice.warning(
            band, "weak-interferer", f"{message} interferer, which flatters every level"
        )
    elif chain.receives and not credit_db and max(drives, default=0) > _FAINT_DB:
        message = f"unwanted signals are only {dbm(chain.input_dbm)}, like the wanted one"
        yield Notice.note(band, f"{message}; interferer_power sets their own level")
        yield from _rejection_as_suppression(result)


def _rejection_as_suppression(result: BandResult) -> Iterator[Notice]:
    for check in passing(result, by_level=True):
        limit, asked_db = check.rule.limit, check.rule.limit.min_suppression_db or 0.0
        rejection = limit._replace(min_suppression_db=0.0, rejection_db=asked_db)
        typed = limit.rejection_db is None and not limit.internal
        if typed and (found := doubt(check, result.band.chain, rejection)):
            yield Notice.warning(
                result.band,
                "rejection-as-suppression",
                f"{found.passes} only with an interferer as weak as the wanted signal. Its"
                f" rejection is {db(asked_db + rejection.margin_db(found.budget))}; if"
                f" {db(asked_db)} of rejection is meant, use min_rejection",
            )
            return


def _mixers(band: Band) -> Iterator[Notice]:
    chain = band.chain
    for stage, part in band.mixers():
        keys = part.keys
        if part.cells.levels and keys.reference_power is None and band.keys.input_power is not None:
            message = "its mixer has no reference_power, so the table is taken to hold at"
            yield Notice.note(band, f"{at(stage)}{message} {dbm(stage.nominal_dbm)}")
        drive_dbm = strongest_dbm(band) + chain.most_gain_db(stage)
        if keys.lo_power is not None and drive_dbm > keys.lo_power - _SMALL_SIGNAL_DB:
            yield Notice.warning(
                band,
                "ring-overdriven",
                f"{at(stage)}the mixer gets up to {dbm(drive_dbm)}, within {db(_SMALL_SIGNAL_DB)}"
                f" of its lo_power of {dbm(keys.lo_power)} or above it; the diode-ring model is for"
                " small signals, so lower the drive or give a table",
            )


def _conversion(band: Band) -> Iterator[Notice]:
    keys = {stage: part.keys for stage, part in band.mixers()}
    for stage in band.chain.mixers[:-1]:
        part = keys.get(stage)
        if not part or (part.conversion_loss is None and part.conversion_gain is None):
            yield Notice.warning(
                band,
                "no-conversion-loss",
                f"the mixer of {quoted(stage.name)} states no conversion_loss or conversion_gain,"
                " so 0 dB is taken, and the levels at the mixers after it may be wrong",
            )
