"""Options that several commands share, and their values."""

from collections.abc import Collection
from fractions import Fraction
from pathlib import Path
from typing import Annotated

import typer

from spurcheck.basics import quantities
from spurcheck.basics.dates import report_date
from spurcheck.basics.errors import PlanError, choices, quoted
from spurcheck.cli import console
from spurcheck.report import formats

DEFAULT_FOLDER = "reports"
NO_FILES = "none, or html,json with -o"
_PAPERS = {"a4": "A4", "letter": "Letter"}
_ALIASES = {"markdown": "md", "xml": "junit"}

Plan = Annotated[str, typer.Argument(metavar="PLAN", help="A plan in YAML.")]
Plans = Annotated[list[str], typer.Argument(metavar="PLAN", help="One or more plans in YAML.")]
Folder = Annotated[
    str | None,
    typer.Option("--output", "-o", metavar="DIR", help="The folder for reports. Default: reports."),
]
Json = Annotated[bool, typer.Option("--json", help="Print JSON alone on standard output.")]
Bands = Annotated[
    list[str] | None,
    typer.Option(
        "--band",
        metavar="NAME",
        help="Only these bands: a name, a pattern like '*-rx', or a comma list; may be repeated.",
    ),
]
OnlyPlans = Annotated[
    bool,
    typer.Option(
        "--only-plans",
        help="Skip YAML files that hold only a standard, or only mixers and filters.",
    ),
]
Templates = Annotated[
    str | None,
    typer.Option("--templates", metavar="DIR", help="Templates that replace the built-in ones."),
]
Paper = Annotated[str, typer.Option("--paper", metavar="SIZE", help="A4 or Letter, for the PDF.")]


def format_option(known: Collection[str], default: str) -> typer.models.OptionInfo:
    text = f"{', '.join(known)}; repeat it or give a comma list. Default: {default}."
    option: typer.models.OptionInfo = typer.Option("--format", "-f", metavar="FORMAT", help=text)
    return option


def frequency_option(name: str, text: str) -> typer.models.OptionInfo:
    option: typer.models.OptionInfo = typer.Option(name, metavar="F", help=text)
    return option


def chosen_formats(typed: list[str] | None, known: Collection[str]) -> list[str]:
    names = [name.strip().lower() for text in typed or () for name in text.split(",")]
    names = [_ALIASES.get(name, name) for name in names if name or not any(names)]
    for name in names:
        if name not in known:
            message = f"{quoted(name)} is not a format of this command; {choices(name, known)}"
            raise PlanError.at("--format", message)
    return list(dict.fromkeys(names or formats.DEFAULT))


def frequency(option: str, text: str, unit_hz: int | None, signed: bool = False) -> Fraction:
    try:
        return (quantities.signed_frequency if signed else quantities.frequency)(text, unit_hz)
    except ValueError as error:
        raise PlanError.at(option, str(error)) from None


def renderer(templates: str | None, paper: str) -> formats.Renderer:
    if paper.lower() not in _PAPERS:
        raise PlanError.at("--paper", f"{quoted(paper)} is not known; use A4 or Letter")
    if templates is not None and not Path(templates).is_dir():
        raise PlanError.at(templates, "--templates needs a folder, and this is not a folder")
    return formats.Renderer(
        report_date(),
        None if templates is None else Path(templates),
        _PAPERS[paper.lower()],
        lambda step: console.progress(f"PDF: {step}"),
    )
