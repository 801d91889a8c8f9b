"""`diff`, `search`, `spurs` and `identify`."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from spurcheck.cli import console, files, options, status
from spurcheck.cli.outputs import Outputs
from spurcheck.clock import waiver_date
from spurcheck.plan.errors import PlanError, Problem
from spurcheck.report import formats

if TYPE_CHECKING:
    from spurcheck.plan.resolved import Plan

_NO_FILES = "none, or html,json with -o"


def _frequency(name: str, text: str) -> typer.models.OptionInfo:
    option: typer.models.OptionInfo = typer.Option(name, metavar="F", help=text)
    return option


def diff(
    old: Annotated[str, typer.Argument(metavar="OLD", help="A plan, a JSON report or REV:PATH.")],
    new: Annotated[str, typer.Argument(metavar="NEW", help="Likewise.")],
    folder: options.Folder = None,
    format_: Annotated[list[str] | None, options.format_option(formats.DIFF, _NO_FILES)] = None,
    as_json: options.Json = False,
    templates: options.Templates = None,
    paper: options.Paper = "A4",
) -> int:
    """Compare two revisions: what changed, and what that did to the spurs.

    \b
    Examples:
      spurcheck diff specs/radio.yaml specs/radio-rev-c.yaml
      spurcheck diff main:specs/radio.yaml specs/radio.yaml -f md,pdf

    Exit status: 0 no regression, 1 a failing finding is new or worse, 2 bad input.
    """
    from spurcheck.check.diff import compare
    from spurcheck.check.snapshot import read_snapshot
    from spurcheck.plan.sources import locate
    from spurcheck.report.terminal_tools import diff_summary

    chosen = options.chosen_formats(format_, formats.DIFF) if format_ or folder else []
    renderer = options.renderer(templates, paper)
    sides = []
    problems: dict[Problem, None] = {}
    for name in (old, new):
        try:
            sides.append(read_snapshot(locate(name), waiver_date()))
        except PlanError as error:
            problems |= dict.fromkeys(error.problems)
    stem = Path(new.rpartition(":")[2]).stem + "-diff"
    outputs = _outputs(folder, stem, [old, new], [side.plan for side in sides])
    if problems:
        status.refuse(PlanError(*problems))
        outputs.warn_of_stale()
        return status.BAD_INPUT
    found = compare(*sides)
    summary = None if as_json else diff_summary(found, console.colour())
    return _finish(summary, outputs, chosen, partial(renderer.diff, found), found.regressed)


def search(
    plan: options.Plan,
    low: Annotated[str, _frequency("--from", "The lowest value to try.")],
    high: Annotated[str, _frequency("--to", "The highest value to try.")],
    bands: options.Bands = None,
    both_sides: Annotated[
        bool, typer.Option("--both-sides", help="Try each band on either injection side.")
    ] = False,
    folder: options.Folder = None,
    format_: Annotated[list[str] | None, options.format_option(formats.SEARCH, _NO_FILES)] = None,
    as_json: options.Json = False,
    templates: options.Templates = None,
    paper: options.Paper = "A4",
) -> int:
    """Find the values of a fixed IF or LO at which the bands pass.

    \b
    Examples:
      spurcheck search specs/radio.yaml --band uhf-rx --from 20MHz --to 1GHz
      spurcheck search plan.yaml --from 50MHz --to 3GHz --both-sides -f pdf

    Exit status: 0 there is a zone, 1 there is none, 2 bad input.
    """
    from spurcheck.check.search import search as find
    from spurcheck.report.terminal_tools import search_summary

    chosen = options.chosen_formats(format_, formats.SEARCH) if format_ or folder else []
    renderer = options.renderer(templates, paper)
    loaded = _load(plan)
    low_hz = options.frequency("--from", low, loaded.unit_hz)
    high_hz = options.frequency("--to", high, loaded.unit_hz)
    found = find(loaded, low_hz, high_hz, bands or (), both_sides)
    outputs = _outputs(folder, f"{Path(plan).stem}-search", [plan], [loaded])
    summary = None if as_json else search_summary(found, console.colour())
    return _finish(summary, outputs, chosen, partial(renderer.search, found), not found.zones)


def spurs(
    plan: options.Plan,
    bands: options.Bands = None,
    within: Annotated[
        str | None, _frequency("--within", "Add where each line is this near the wanted signal.")
    ] = None,
    as_json: options.Json = False,
) -> int:
    """List every product of a plan, with its offset at both ends of the band.

    \b
    Example:
      spurcheck spurs specs/radio.yaml --band uhf-rx --within 50MHz
    """
    from spurcheck.check.survey import list_spurs
    from spurcheck.report import json_data, json_tools, terminal_tools

    loaded = _load(plan)
    within_hz = None if within is None else options.frequency("--within", within, loaded.unit_hz)
    found = list_spurs(loaded.bands_named(bands or ()))
    if as_json:
        console.out(json_data.dumps(json_tools.spurs_data(found, within_hz)))
    else:
        console.out(terminal_tools.spur_list(found, within_hz))
    return status.PASSED


def identify(
    plan: options.Plan,
    tuned: Annotated[str, _frequency("--tuned", "The frequency that the radio is tuned to.")],
    seen: Annotated[
        str, _frequency("--seen", "The spur on the analyser (tx), or the signal heard (rx).")
    ],
    band: Annotated[
        str | None, typer.Option(metavar="NAME", help="The band; needed if there are several.")
    ] = None,
    tolerance: Annotated[
        str | None, _frequency("--tolerance", "Default: 100 ppm of --seen, and 1 kHz at least.")
    ] = None,
    as_json: options.Json = False,
) -> int:
    """Name a spur seen on the bench, likeliest product first.

    \b
    Example:
      spurcheck identify specs/ubitx.yaml --band hf-tx --tuned 28MHz --seen 17MHz

    Exit status: 0 a product explains it, 1 none does, 2 bad input.
    """
    from spurcheck.check.identify import identify as explain
    from spurcheck.report import json_data, json_tools, terminal_tools, words

    loaded = _load(plan)
    if band is None and len(loaded.bands) > 1:
        names = words.listing([each.name for each in loaded.bands], 16)
        raise PlanError.at(plan, f"choose a band with --band: {names}")
    found = explain(
        loaded.bands[0] if band is None else loaded.band(band),
        options.frequency("--tuned", tuned, loaded.unit_hz),
        options.frequency("--seen", seen, loaded.unit_hz),
        None if tolerance is None else options.frequency("--tolerance", tolerance, loaded.unit_hz),
    )
    if as_json:
        console.out(json_data.dumps(json_tools.identify_data(found)))
    else:
        console.out(terminal_tools.identification(found, console.colour()))
    return status.PASSED if found.suspects else status.FAILED


def _load(name: str) -> "Plan":
    from spurcheck.plan.load import load
    from spurcheck.plan.sources import DiskFile

    return load(DiskFile(name), need_rules=False)


def _outputs(folder: str | None, stem: str, names: list[str], plans: "list[Plan]") -> Outputs:
    inputs = files.Inputs()
    inputs.add([*names, *(file.path for plan in plans for file in plan.files)])
    return Outputs(Path(folder or options.DEFAULT_FOLDER), stem, inputs)


def _finish(
    summary: str | None,
    outputs: Outputs,
    chosen: Sequence[str],
    render: Callable[[str], bytes],
    failed: bool,
) -> int:
    """Print the summary or, without one, the JSON; then write the chosen formats."""
    console.out(summary or render("json").decode())
    whole = outputs.write(chosen, render)
    if summary:
        console.out(outputs.written_text())
    if chosen and (failed or not whole):
        outputs.warn_of_stale()
    return int(failed) if whole else status.BAD_INPUT
