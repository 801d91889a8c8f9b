"""A result in one of its file formats."""

import datetime
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any, NamedTuple

from spurcheck.report.json_data import dumps

EXTENSIONS = {"html": "html", "json": "json", "pdf": "pdf", "md": "md", "csv": "csv"}
EXTENSIONS |= {"junit": "xml", "sarif": "sarif", "table": "table.csv", "h": "h"}
DEFAULT = ("html", "json")

# A format's function takes the result and gives text. That for JSON gives data. That for a
# document takes `for_print` too, and gives a template with its context.
Formats = Mapping[str, Callable[..., Any]]


class Renderer(NamedTuple):
    """`date` is the one printed in reports. `tell` hears of progress."""

    date: datetime.date
    templates: Path | None
    paper: str
    tell: Callable[[str], None]

    def render(self, formats: Formats, result: object, name: str) -> bytes:
        make = formats[name]
        if name in ("html", "pdf"):
            template, context = make(result, name == "pdf")
            return self._document(template, context, name == "pdf")
        if name == "json":
            return dumps(make(result)).encode()
        text: str = make(result)
        return text.encode()

    def _document(self, template: str, context: dict[str, Any], for_print: bool) -> bytes:
        from spurcheck.report.html import Style, render  # and with it Jinja, which is heavy

        style = Style(self.templates, self.paper)
        page = render(template, style, for_print, date=self.date, **context)
        if not for_print:
            return page.encode()
        from spurcheck.report.pdf import to_pdf  # and with it WeasyPrint

        return to_pdf(page, style.folders, self.tell)
