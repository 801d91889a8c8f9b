"""The command line's table of commands."""

from collections.abc import Callable
from functools import wraps
from importlib import import_module
from typing import Annotated, Any

import typer

from spurcheck.basics.errors import PlanError
from spurcheck.cli import console, status
from spurcheck.cli.help import Command
from spurcheck.version import __version__

_COMMANDS = (
    "run",
    "validate",
    "spurs",
    "diff",
    "search",
    "identify",
    "standards",
    "init",
    "schema",
)


def _show_version(wanted: bool) -> None:
    if wanted:
        console.out(f"spurcheck {__version__}\n")
        raise typer.Exit


def _root(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    """Find the spurs of a radio's frequency plan, and check them against your rules.

    \b
    Examples:
      spurcheck init radio.yaml             start a plan
      spurcheck run radio.yaml -f html,pdf  check it and write reports
      spurcheck diff main:radio.yaml radio.yaml
      spurcheck search radio.yaml --from 20MHz --to 500MHz

    Exit status: 0 pass, 1 fail, 2 bad input or usage, 3 a fault in spurcheck.
    """


def _exiting(command: Callable[..., int]) -> Callable[..., None]:
    """Nothing is left for typer to catch: it would turn some errors into status 1."""

    @wraps(command)
    def wrapper(**arguments: Any) -> None:
        console.progress("working")
        try:
            code = command(**arguments)
        except PlanError as error:
            code = status.refuse(error)
        except (Exception, KeyboardInterrupt) as error:
            code = status.crashed(error)
        console.progress.clear()
        raise typer.Exit(code)

    return wrapper


def build(first_argument: str) -> typer.Typer:
    """With a known command first, only that one is built, which saves time at each start."""
    app = typer.Typer(
        add_completion=False,
        rich_markup_mode=None,
        pretty_exceptions_enable=False,
        no_args_is_help=True,
        context_settings={"help_option_names": ["-h", "--help"]},
    )
    app.callback()(_root)
    for name in [first_argument] if first_argument in _COMMANDS else _COMMANDS:
        command = getattr(import_module(f"spurcheck.cli.commands.{name}"), name)
        summary = (command.__doc__ or "").partition("\n")[0]
        app.command(cls=Command, short_help=summary)(_exiting(command))
    return app
