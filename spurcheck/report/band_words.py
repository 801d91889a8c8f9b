"""A band and its parts in words."""

from spurcheck.basics.units import (
    count,
    db,
    dbm,
    decibels,
    hz,
    hz_range,
    mixing_name,
    order_text,
)
from spurcheck.gate.stage_facts import outline
from spurcheck.plan.bands.band import Band
from spurcheck.plan.mixers import Mixer
from spurcheck.radio.tuning import Tuning
from spurcheck.report.words import capital, sentences


def case_text(tuning: Tuning) -> str:
    kind = "receiver" if tuning.mode == "rx" else "transmitter"
    if len(tuning.los) != 1:
        return f"{kind}, {count(len(tuning.los), 'mixer') if tuning.los else 'no mixer'}"
    lo = tuning.los[0]
    if lo == tuning.rf and not any(tuning.intermediate):
        return f"{kind}, zero IF"
    if tuning.rf.flat:
        return f"{kind}, {'nothing swept' if lo.flat else 'fixed RF'}"
    if tuning.case is None:
        return f"{kind}, sliding IF"
    return f"{kind}, fixed {'LO' if lo.flat else 'IF'} (case {tuning.case})"


def frequencies_text(band: Band) -> str:
    tuning = band.tuning
    rf, other = hz_range(tuning.rf.span), hz_range(tuning.intermediate.span)
    if band.has_stages:
        return f"RF {rf}, {'output' if tuning.mode == 'rx' else 'input'} {other}"
    return f"RF {rf}, IF {other}, LO {hz_range(tuning.los[0].span)}"


def mixing_text(tuning: Tuning) -> str:
    spectrum = "inverts the spectrum" if tuning.inverts else "spectrum upright"
    mixings = " then ".join(map(mixing_name, tuning.mixings))
    return f"{mixings}, {spectrum}" if mixings else spectrum


def band_text(band: Band) -> str:
    tuning, (input_dbm, interferer_dbm, output_dbm, *_) = band.tuning, outline(band)
    facts = [
        f"{'mixing ' * bool(tuning.los)}{mixing_text(tuning)}",
        f"order up to {order_text(band.order)}",
    ]
    facts += [f"bandwidth {hz(tuning.bandwidth_hz)}"] if tuning.bandwidth_hz else []
    facts += [f"channels {hz(tuning.step_hz)} apart"] if tuning.pitch and tuning.step_hz else []
    if band.has_levels or interferer_dbm not in (None, input_dbm):
        facts.append(f"wanted signal {dbm(input_dbm)}")
        limits = (rule.limit for rule in band.for_spurs.rules if rule.by_level)
        used = any(limit.rejection_db is None and not limit.internal for limit in limits)
        if interferer_dbm is not None and (used or interferer_dbm != input_dbm):
            facts.append(f"interferer {dbm(interferer_dbm)}")
    facts += [] if output_dbm is None else [f"output {dbm(output_dbm)}"]
    return f"{capital(case_text(tuning))}; {'; '.join(facts)}."


def mixer_text(mixer: Mixer) -> str:
    keys, cells = mixer.keys, mixer.cells
    source = f", from {mixer.file}" if mixer.file else ""
    parts = [f"Suppression in dB below the wanted signal{source}" if cells.levels else "No table"]
    if cells.signed:
        parts.append("Rows with a minus are differences, and those with a plus sums")
    if keys.reference_power is not None:
        parts.append(f"Measured with {dbm(keys.reference_power)} at the input")
    if keys.conversion_loss is not None or keys.conversion_gain is not None:
        parts.append(
            f"Conversion {'gain' if mixer.gain_db > 0 else 'loss'} {db(abs(mixer.gain_db))}"
        )
    missing = f"taken as {db(keys.beyond_table or 0)}"
    if keys.lo_power is not None:
        missing = f"estimated for a diode ring with an LO of {dbm(keys.lo_power)}"
    if keys.lo_isolation is not None:
        parts.append(f"LO isolation {db(keys.lo_isolation)}")
    image = (
        "the other sideband's cell" if keys.image_rejection is None else db(keys.image_rejection)
    )
    return sentences([*parts, f"A missing cell is {missing}; image rejection is {image}"])


def table_rows(mixer: Mixer) -> list[list[str]]:
    """The table as it was read, with its headers."""
    cells = mixer.cells
    rows = [["", *(f"{m}LO" for m in cells.columns)]]
    for n in cells.rows:
        levels = (cells.levels.get((n if m else abs(n), m)) for m in cells.columns)
        rows.append([cells.row_name(n), *("-" if x is None else decibels(x) for x in levels)])
    return rows


def tuned_name(tuning: Tuning) -> str:
    return "tuned" if tuning.tuned == tuning.rf else "the LO is"
