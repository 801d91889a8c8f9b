"""The command `identify`."""

import os
from collections.abc import Callable
from typing import Annotated, TypeVar

import typer

from spurcheck.basics import quantities
from spurcheck.basics.errors import PlanError, quoted
from spurcheck.cli import console, options, status
from spurcheck.cli.steps import load_alone
from spurcheck.explore.identify import measurement
from spurcheck.explore.identify.suspects import band_tuning
from spurcheck.readers.sources import DiskFile
from spurcheck.readers.spectra import peaks as reading
from spurcheck.readers.spectra.spreadsheet import read_peaks
from spurcheck.report import json_data
from spurcheck.report.bench.data import identify_data
from spurcheck.report.bench.identify import all_peaks, one_peak

Value = TypeVar("Value")


def identify(
    plan: options.Plan,
    tuned: Annotated[
        str, options.frequency_option("--tuned", "The frequency that the radio is tuned to.")
    ],
    seen: Annotated[
        list[str] | None,
        options.frequency_option(
            "--seen",
            "The spur on the analyser (tx), or the signal heard (rx); may be repeated."
            " With its level: 17MHz@-40dBm.",
        ),
    ] = None,
    peaks: Annotated[
        str | None,
        typer.Option(metavar="FILE", help="A CSV file of peaks: frequency, and perhaps level."),
    ] = None,
    bands: options.Bands = None,
    tolerance: Annotated[
        str | None,
        options.frequency_option(
            "--tolerance", "Default: 100 ppm of the peak, and at least 1 kHz and the file's RBW."
        ),
    ] = None,
    unit: Annotated[
        str | None,
        typer.Option("--unit", metavar="UNIT", help="That of peaks without one, such as Hz."),
    ] = None,
    level_unit: Annotated[
        str | None,
        typer.Option(metavar="UNIT", help="That of levels without one: dBm, dBc, dBuV or dBmV."),
    ] = None,
    at_output: Annotated[
        bool,
        typer.Option("--at-output", help="rx: the peaks are in its IF or its ADC's spectrum."),
    ] = False,
    as_json: options.Json = False,
) -> int:
    """Name the spurs seen on the bench, likeliest path first.

    The band is the one that tunes there; if several do, choose with --band.

    \b
    Examples:
      spurcheck identify specs/ubitx.yaml --band hf-tx --tuned 28MHz --seen 17MHz
      spurcheck identify specs/transverter.yaml --tuned 145MHz --peaks peaks.csv

    Exit status: 0 the plan explains every peak, 1 it does not, 2 bad input.
    """

    if not seen and peaks is None:
        raise PlanError.at("--seen", "give the frequency of a spur, or a CSV file with --peaks")
    loaded = load_alone(plan)
    tuned_hz = options.frequency("--tuned", tuned, loaded.unit_hz)
    unit_hz = None if unit is None else _read("--unit", quantities.unit_hz, unit)
    scale = None if level_unit is None else _read("--level-unit", reading.level_unit, level_unit)
    measured = [
        _read("--seen", lambda x: reading.read_peak(x, unit_hz or loaded.unit_hz, scale), text)
        for text in seen or ()
    ]
    if peaks is not None:
        measured += read_peaks(DiskFile(peaks), unit_hz, scale)
    found = measurement.identify(
        band_tuning(loaded.bands_named(bands or ()), tuned_hz),
        tuned_hz,
        measured,
        None if tolerance is None else options.frequency("--tolerance", tolerance, loaded.unit_hz),
        at_output,
    )
    whole = peaks is not None or len(measured) > 1
    if as_json:
        console.out(json_data.dumps(identify_data(found, whole)))
    else:
        console.out((all_peaks if whole else one_peak)(found, console.colour()))
    explained = all(s.suspects or (whole and s.status == "wanted") for s in found.sightings)
    return status.PASSED if explained else status.FAILED


def _read(option: str, parse: Callable[[str], Value], text: str) -> Value:
    try:
        return parse(text)
    except ValueError as error:
        is_file = option == "--seen" and os.path.lexists(text)
        cause = f"{quoted(text)} is a file; give it with --peaks" if is_file else str(error)
        raise PlanError.at(option, cause) from None
