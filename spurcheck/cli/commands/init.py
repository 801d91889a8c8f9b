"""The command `init`."""

from pathlib import Path
from typing import Annotated

import typer

from spurcheck.basics.errors import PlanError, choices, quoted
from spurcheck.cli import console, files, status
from spurcheck.report.folders import TEMPLATES
from spurcheck.report.page import inert

_DEFAULT_NAME = "radio.yaml"
_KINDS = ("receiver", "transmitter", "chain", "zero-if")
_ALIASES = {"rx": "receiver", "tx": "transmitter", "zero_if": "zero-if", "iq": "zero-if"}


def init(
    path: Annotated[
        str, typer.Argument(metavar="PATH", help="The file to create.")
    ] = _DEFAULT_NAME,
    kind: Annotated[
        str, typer.Option("--kind", metavar="KIND", help="receiver, transmitter, chain or zero-if.")
    ] = "receiver",
) -> int:
    """Write a commented starter plan. An existing file is never replaced.

    \b
    Examples:
      spurcheck init specs/my-radio.yaml
      spurcheck init superhet.yaml --kind chain
    """
    if (starter := _ALIASES.get(kind.lower(), kind.lower())) not in _KINDS:
        raise PlanError.at("--kind", f"{quoted(kind)} is not known; {choices(kind, _KINDS)}")
    is_folder = Path(path).is_dir() or path.endswith(("/", "\\"))
    target = Path(path, _DEFAULT_NAME) if is_folder else Path(path)
    files.create(target, (TEMPLATES / f"starter-{starter}.yaml").read_bytes())
    name = inert(str(target))
    console.out(f"Wrote {name}\nEdit it, then check it with: spurcheck run {name}\n")
    if starter == "receiver":
        console.out("For another start, use --kind transmitter, chain or zero-if.\n")
    return status.PASSED
