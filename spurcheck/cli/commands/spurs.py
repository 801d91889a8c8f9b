"""The command `spurs`."""

from typing import Annotated

import typer

from spurcheck.cli import console, options, status
from spurcheck.cli.steps import load_alone
from spurcheck.explore.survey import list_spurs
from spurcheck.report import json_data
from spurcheck.report.bench.data import spurs_data
from spurcheck.report.bench.spurs import spur_list


def spurs(
    plan: options.Plan,
    bands: options.Bands = None,
    within: Annotated[
        str | None,
        options.frequency_option(
            "--within",
            "Also give the tunings at which each product is within F of the wanted signal.",
        ),
    ] = None,
    everything: Annotated[
        bool, typer.Option("--all", help="Print every path of a chain, not only 40.")
    ] = False,
    as_json: options.Json = False,
) -> int:
    """List every product of a plan, with its offset at both ends of the band.

    \b
    Example:
      spurcheck spurs specs/radio.yaml --band uhf-rx --within 50MHz
    """

    loaded = load_alone(plan)
    within_hz = None if within is None else options.frequency("--within", within, loaded.unit_hz)
    found = list_spurs(loaded.bands_named(bands or ()))
    if as_json:
        console.out(json_data.dumps(spurs_data(found, within_hz)))
    else:
        console.out(spur_list(found, within_hz, everything))
    return status.PASSED
