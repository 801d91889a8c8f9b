"""The command `standards`."""

import os
from typing import Annotated

import typer

from spurcheck.basics.errors import PlanError, Problem
from spurcheck.cli import console, options, status
from spurcheck.cli.steps import load_alone
from spurcheck.plan.standards import files, preview
from spurcheck.report.json_data import dumps
from spurcheck.report.standards import data, terminal


def standards(
    plan: Annotated[
        str | None, typer.Argument(metavar="[PLAN]", help="A plan in YAML, to see its rules.")
    ] = None,
    bands: options.Bands = None,
    standard: Annotated[
        str | None,
        typer.Option(
            metavar="NAME", help="Use this standard or file instead of the one in the plan."
        ),
    ] = None,
    as_json: options.Json = False,
) -> int:
    """List the built-in standards, or show a standard's rules for a plan's bands.

    \b
    Examples:
      spurcheck standards
      spurcheck standards specs/transverter.yaml
      spurcheck standards specs/transverter.yaml --band 2m-tx --standard fcc-22.917
    """

    if plan and not (standard or files.is_path(plan) or os.path.lexists(plan)):
        plan, standard = None, plan
    names = files.built_in_names() if standard is None else [standard]
    chosen = [files.named_alone(name, "--standard") for name in names]
    if plan is None:
        if bands:
            raise PlanError.at("--band", "give the plan that contains the band")
        console.out(
            dumps(data.standards_data(chosen)) if as_json else terminal.standard_list(chosen)
        )
        return status.PASSED
    found = [(band, preview.in_force(band)) for band in load_alone(plan).bands_named(bands or ())]
    if standard or not any(expansions for _, expansions in found):
        found = [(band, preview.tried(chosen, band)) for band, _ in found]
    if standard and all(expansions[0].problem for _, expansions in found):
        raise PlanError(*(Problem(band.location, own[0].problem) for band, own in found))
    console.out(dumps(data.expansions_data(found)) if as_json else terminal.expansion_list(found))
    return status.PASSED
