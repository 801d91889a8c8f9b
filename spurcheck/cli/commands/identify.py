"""The command `identify`."""

import os
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Annotated, TypeVar

import typer

from spurcheck.basics import quantities
from spurcheck.basics.errors import PlanError, quoted
from spurcheck.cli import console, options
from spurcheck.cli.steps import finish, load_alone, outputs_for
from spurcheck.explore.identify import measurement
from spurcheck.explore.identify.spectrum import find_peaks
from spurcheck.explore.identify.suspects import band_tuning
from spurcheck.explore.identify.waterfall import identify_shown
from spurcheck.readers.sources import DiskFile
from spurcheck.readers.spectra import peaks as reading
from spurcheck.readers.spectra.spreadsheet import read_peaks
from spurcheck.readers.spectra.traces import Trace
from spurcheck.report.bench.identify import all_peaks, one_peak
from spurcheck.report.bench.view import IDENTIFY, Report
from spurcheck.report.bench.words import trace_notes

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
            "The spur's frequency on the analyser (tx) or on the signal generator (rx). It may be"
            " repeated, and may have a level: 17MHz@-40dBm.",
        ),
    ] = None,
    peaks: Annotated[
        str | None,
        typer.Option(
            metavar="FILE", help="An analyser's whole trace, or a table of peaks, as text."
        ),
    ] = None,
    shown: Annotated[
        list[str] | None,
        options.frequency_option(
            "--shown", "For a receiver: the frequency of a line, as its waterfall shows it."
        ),
    ] = None,
    bands: options.Bands = None,
    tolerance: Annotated[
        str | None,
        options.frequency_option(
            "--tolerance",
            "How far a path may be from the peak. Default: the largest of 100 ppm, 1 kHz and"
            " the file's RBW.",
        ),
    ] = None,
    unit: Annotated[
        str | None,
        typer.Option(
            "--unit", metavar="UNIT", help="The unit of frequencies that have none, such as Hz."
        ),
    ] = None,
    level_unit: Annotated[
        str | None,
        typer.Option(
            metavar="UNIT", help="The unit of levels that have none: dBm, dBc, dBuV or dBmV."
        ),
    ] = None,
    at_output: Annotated[
        bool,
        typer.Option(
            "--at-output",
            help="For a receiver: the peaks were measured at its IF or in its ADC's spectrum.",
        ),
    ] = False,
    floor: Annotated[
        str | None,
        typer.Option(
            metavar="LEVEL", help="The noise floor of a trace. Default: the trace's local median."
        ),
    ] = None,
    threshold: Annotated[
        str | None,
        typer.Option(
            metavar="DB",
            help="How far a peak must be above the noise floor. Default: 6 dB for a smooth trace,"
            " and up to 16 dB for a noisy one.",
        ),
    ] = None,
    folder: options.Folder = None,
    format_: Annotated[list[str] | None, options.format_option(IDENTIFY, options.NO_FILES)] = None,
    as_json: options.Json = False,
    templates: options.Templates = None,
    paper: options.Paper = "A4",
) -> int:
    """Name the spurs seen on the bench, likeliest path first.

    The band is the one that tunes there; if several do, choose with --band.

    \b
    Examples:
      spurcheck identify specs/ubitx.yaml --band hf-tx --tuned 28MHz --seen 17MHz
      spurcheck identify specs/transverter.yaml --tuned 145MHz --peaks trace.csv -f pdf
      spurcheck identify sdr.yaml --tuned 100MHz --shown 100.4MHz

    Exit status: 0 the plan explains every peak, 1 it does not, 2 bad input.
    """

    if shown and (shown[1:] or seen or peaks is not None or at_output):
        raise PlanError.at("--shown", "give it once, and without --seen, --peaks or --at-output")
    if not (seen or shown) and peaks is None:
        message = "give the frequency of a spur, a file with --peaks, or a line with --shown"
        raise PlanError.at("--seen", message)
    chosen = options.chosen_formats(format_, IDENTIFY) if format_ or folder else []
    renderer = options.renderer(templates, paper)
    loaded = load_alone(plan)
    tuned_hz = options.frequency("--tuned", tuned, loaded.unit_hz)
    unit_hz = None if unit is None else _read("--unit", quantities.unit_hz, unit)
    scale = None if level_unit is None else _read("--level-unit", reading.level_unit, level_unit)
    measured = [
        _read("--seen", lambda x: reading.read_peak(x, unit_hz or loaded.unit_hz, scale), text)
        for text in seen or ()
    ]
    tolerance_hz = (
        None if tolerance is None else options.frequency("--tolerance", tolerance, loaded.unit_hz)
    )
    band = band_tuning(loaded.bands_named(bands or ()), tuned_hz)
    console.progress(f"reading {peaks or plan}")
    listed = [] if peaks is None else read_peaks(DiskFile(peaks), unit_hz, scale)
    spectrum = None
    if isinstance(listed, Trace):
        spectrum = find_peaks(listed, *_noise(floor, threshold, scale or listed.scale))
    elif floor is not None or threshold is not None:
        raise PlanError.at(
            "--floor or --threshold", "these options need a whole trace; give one with --peaks"
        )
    else:
        measured += listed
    if shown:
        shown_hz = options.frequency("--shown", shown[0], unit_hz or loaded.unit_hz)
        found = identify_shown(band, tuned_hz, shown_hz, tolerance_hz)
    else:
        found = measurement.identify(
            band, tuned_hz, measured, tolerance_hz, at_output, spectrum, console.progress
        )
    report = Report(loaded, found, Path(peaks or "").name, peaks is not None or len(measured) > 1)
    outputs = outputs_for(folder, f"{Path(plan).stem}-identify", [plan, peaks or ""], [loaded])
    summary = (
        None if as_json else (all_peaks if report.whole else one_peak)(found, console.colour())
    )
    if as_json:
        console.tell(*trace_notes(found))
    render = partial(renderer.render, IDENTIFY, report)
    return finish(summary, outputs, chosen, render, not report.explained)


def _noise(
    floor: str | None, threshold: str | None, unit: str
) -> tuple[reading.Level | None, float | None]:
    """`unit` is that of a floor without one."""
    threshold_db = None if threshold is None else _read("--threshold", quantities.level, threshold)
    if threshold_db is not None and threshold_db <= 0:
        raise PlanError.at(
            "--threshold", "give a height above the floor, like 10dB; --floor sets a level"
        )
    if floor is None:
        return None, threshold_db
    return _read("--floor", lambda text: reading.read_level(text, unit), floor), threshold_db


def _read(option: str, parse: Callable[[str], Value], text: str) -> Value:
    try:
        return parse(text)
    except ValueError as error:
        is_file = option == "--seen" and os.path.lexists(text)
        cause = f"{quoted(text)} is a file; give it with --peaks" if is_file else str(error)
        raise PlanError.at(option, cause) from None
