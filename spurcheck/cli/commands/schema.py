"""The command `schema`."""

import json
from pathlib import Path
from typing import Annotated

import typer

from spurcheck.basics.errors import PlanError
from spurcheck.cli import console, files, status
from spurcheck.plan.schema import plan_schema
from spurcheck.report.page import inert


def schema(
    output: Annotated[
        str | None,
        typer.Option("--output", "-o", metavar="FILE", help="Write it to this file, as UTF-8."),
    ] = None,
) -> int:
    """Print the JSON Schema of a plan, for completion in editors.

    \b
    Example:
      spurcheck schema -o plan.schema.json
    """

    text = json.dumps(plan_schema(), indent=2) + "\n"
    if output is None:
        console.out(text)
        return status.PASSED
    path = Path(output)
    if not path.name or path.suffix.lower() in (".yaml", ".yml"):
        raise PlanError.at("-o", "give the schema a file of its own, like plan.schema.json")
    files.write(path, text.encode(), "schema")
    console.out(f"Wrote {inert(str(path))}\n")
    return status.PASSED
