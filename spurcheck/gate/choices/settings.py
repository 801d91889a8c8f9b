"""What the firmware sets for each row of a table."""

from collections.abc import Iterator
from fractions import Fraction

from spurcheck.gate.result import Row
from spurcheck.geometry.lines import Line
from spurcheck.plan.bands.band import Band
from spurcheck.radio.stages.converter import Converter


def settings_hz(row: Row, low_hz: Fraction, high_hz: Fraction) -> dict[str, Fraction]:
    """By the name of its column. What may follow the tuning is given at both of these RFs."""
    rf, found = row.band.tuning.rf, {}
    for title, value in _settings(row.band):
        name = title.lower().replace(" ", "_")
        if isinstance(value, Line):
            for end, rf_hz in (("low", low_hz), ("high", high_hz)):
                found[f"{name}_at_{end}_hz"] = value.at(rf.where(rf_hz) or Fraction(0))
        else:
            found[f"{name}_hz"] = value
    return found


def setting_ranges_hz(row: Row) -> Iterator[tuple[str, tuple[Fraction, Fraction]]]:
    """For a reader: each setting, with its lowest and its highest value in the row."""
    rf = row.band.tuning.rf
    ends = [rf.where(rf_hz) or Fraction(0) for rf_hz in row.tuned_hz[:2]]
    for name, value in _settings(row.band):
        yield name, value.part(*ends).span[:2] if isinstance(value, Line) else (value, value)


def _settings(band: Band) -> Iterator[tuple[str, Line | Fraction]]:
    """Each becomes a column of the CSV and a member of the C structure."""
    chain = band.chain
    for number, mixer in enumerate(chain.mixers, 1):
        assert mixer.source
        yield f"LO{number}", mixer.source
        yield f"IF{number}", mixer.output if chain.receives else mixer.input
        if mixer.synthesiser:
            yield f"PFD{number}", mixer.synthesiser.pfd_hz
    for stage in chain.stages:
        if isinstance(stage, Converter):
            yield "sample rate", stage.rate_hz
        if stage.oscillator == "NCO" and stage.source:
            yield "NCO", stage.source
        if stage.synthesiser and stage not in chain.mixers:
            owner = "sample clock" if isinstance(stage, Converter) else "source"
            yield f"{owner} PFD", stage.synthesiser.pfd_hz
