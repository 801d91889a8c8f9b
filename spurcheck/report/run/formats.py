"""The file formats of a run. Like a command, a format is loaded only if it is chosen."""

from collections.abc import Callable
from pkgutil import resolve_name
from typing import Any

from spurcheck.report.formats import Formats


def _named(function: str) -> Callable[..., Any]:
    return lambda *arguments: resolve_name(f"spurcheck.report.{function}")(*arguments)


RUN: Formats = {
    "html": _named("run.view:run_page"),
    "json": _named("run.data:run_stream"),
    "pdf": _named("run.view:run_page"),
    "md": _named("run.markdown:run_markdown"),
    "csv": _named("run.spreadsheet:spreadsheet"),
    "junit": _named("run.junit:junit"),
    "sarif": _named("run.sarif:sarif"),
    "table": _named("choices.firmware:table_csv"),
    "h": _named("choices.firmware:c_header"),
}
