"""The command `search`."""

from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from spurcheck.basics.errors import PlanError
from spurcheck.cli import console, options
from spurcheck.cli.steps import finish, load_alone, outputs_for
from spurcheck.explore.search.zones import search as find
from spurcheck.report.search.formats import SEARCH
from spurcheck.report.search.terminal import search_summary


def search(
    plan: options.Plan,
    low: Annotated[str, options.frequency_option("--from", "The lowest value to try.")],
    high: Annotated[str, options.frequency_option("--to", "The highest value to try.")],
    moves: Annotated[
        list[str] | None,
        typer.Option(
            "--move",
            metavar="KEY",
            help="The frequency to move: STAGE.output, STAGE.lo, STAGE.sample_rate, PLL.pfd, input,"
            " output or a named frequency.",
        ),
    ] = None,
    bands: options.Bands = None,
    both_sides: Annotated[
        bool,
        typer.Option(
            "--both-sides", help="Try both high-side and low-side injection for each band."
        ),
    ] = False,
    folder: options.Folder = None,
    format_: Annotated[list[str] | None, options.format_option(SEARCH, options.NO_FILES)] = None,
    as_json: options.Json = False,
    templates: options.Templates = None,
    paper: options.Paper = "A4",
) -> int:
    """Find the values of a fixed IF, LO or sample rate at which the bands pass.

    \b
    Examples:
      spurcheck search specs/radio.yaml --band uhf-rx --from 20MHz --to 1GHz
      spurcheck search plan.yaml --from 50MHz --to 3GHz --both-sides -f pdf
      spurcheck search plan.yaml --move first.output --from 35MHz --to 80MHz

    Exit status: 0 there is a zone, 1 there is none, 2 bad input.
    """
    move = moves[0] if moves else None
    if len(set(moves or ())) > 1:
        raise PlanError.at("--move", "a search moves one frequency; search for each by itself")
    chosen = options.chosen_formats(format_, SEARCH) if format_ or folder else []
    renderer = options.renderer(templates, paper)
    loaded = load_alone(plan)
    signed = loaded.has_complex_places
    low_hz = options.frequency("--from", low, loaded.unit_hz, signed)
    high_hz = options.frequency("--to", high, loaded.unit_hz, signed)
    found = find(loaded, low_hz, high_hz, bands or (), both_sides, move, console.progress)
    outputs = outputs_for(folder, f"{Path(plan).stem}-search", [plan], [loaded])
    summary = None if as_json else search_summary(found, console.colour())
    return finish(
        summary, outputs, chosen, partial(renderer.render, SEARCH, found), not found.zones
    )
