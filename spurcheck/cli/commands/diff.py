"""The command `diff`."""

from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from spurcheck.basics.dates import waiver_date
from spurcheck.basics.errors import PlanError, Problem
from spurcheck.cli import console, options, status
from spurcheck.cli.steps import finish, outputs_for
from spurcheck.diff.compare import compare
from spurcheck.diff.snapshot import read_snapshot
from spurcheck.readers.sources import locate
from spurcheck.report.diff.formats import DIFF
from spurcheck.report.diff.terminal import diff_summary

if TYPE_CHECKING:
    pass


def diff(
    old: Annotated[
        str,
        typer.Argument(
            metavar="OLD",
            help="The old revision: a plan, a JSON report, or a plan in git as REV:PATH.",
        ),
    ],
    new: Annotated[
        str, typer.Argument(metavar="NEW", help="The new revision, in any of the same forms.")
    ],
    folder: options.Folder = None,
    format_: Annotated[list[str] | None, options.format_option(DIFF, options.NO_FILES)] = None,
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

    chosen = options.chosen_formats(format_, DIFF) if format_ or folder else []
    renderer = options.renderer(templates, paper)
    sides = []
    problems: dict[Problem, None] = {}
    for name in (old, new):
        try:
            sides.append(read_snapshot(locate(name), waiver_date()))
        except PlanError as error:
            problems |= dict.fromkeys(error.problems)
    stem = Path(new.rpartition(":")[2]).stem + "-diff"
    outputs = outputs_for(folder, stem, [old, new], [side.plan for side in sides])
    if problems:
        status.refuse(PlanError(*problems))
        outputs.warn_of_stale()
        return status.BAD_INPUT
    found = compare(*sides)
    summary = None if as_json else diff_summary(found, console.colour())
    return finish(summary, outputs, chosen, partial(renderer.render, DIFF, found), found.regressed)
