"""Each kind of result in each of its file formats. A format's modules load only when it is used."""

import datetime
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

if TYPE_CHECKING:
    from spurcheck.check.diff import Diff
    from spurcheck.check.result import Result
    from spurcheck.check.search import Search

EXTENSIONS = {"html": "html", "json": "json", "pdf": "pdf", "md": "md", "csv": "csv"}
EXTENSIONS |= {"junit": "xml", "sarif": "sarif"}
DEFAULT = ("html", "json")
RUN = tuple(EXTENSIONS)
DIFF = ("html", "json", "pdf", "md")
SEARCH = ("html", "json", "pdf")


class Renderer(NamedTuple):
    """`date` is the one printed in reports. `tell` hears of progress."""

    date: datetime.date
    templates: Path | None
    paper: str
    tell: Callable[[str], None]

    def run(self, result: "Result", name: str) -> bytes:
        if name == "json":
            from spurcheck.report.json_data import dumps, run_data

            return dumps(run_data(result)).encode()
        if name == "md":
            from spurcheck.report.markdown import run_markdown

            return run_markdown(result).encode()
        if name == "csv":
            from spurcheck.report.spreadsheet import spreadsheet

            return spreadsheet(result).encode()
        if name == "junit":
            from spurcheck.report.junit import junit

            return junit(result).encode()
        if name == "sarif":
            from spurcheck.report.sarif import sarif

            return sarif(result).encode()
        from spurcheck.report.view import RunView

        view = RunView(result, for_print=name == "pdf")
        return self._document("report.html", name, plan=result.plan, result=result, view=view)

    def diff(self, diff: "Diff", name: str) -> bytes:
        from spurcheck.report import diff_view, json_data, json_tools, markdown

        if name == "json":
            return json_data.dumps(json_tools.diff_data(diff)).encode()
        if name == "md":
            return markdown.diff_markdown(diff).encode()
        sections = diff_view.diff_sections(diff)
        return self._document("diff.html", name, plan=diff.new.plan, diff=diff, sections=sections)

    def search(self, search: "Search", name: str) -> bytes:
        from spurcheck.report import json_data, json_tools

        if name == "json":
            return json_data.dumps(json_tools.search_data(search)).encode()
        from spurcheck.report.charts.zones import zone_chart

        chart, blockers = zone_chart(search)
        context = {"search": search, "chart": chart, "blockers": blockers}
        return self._document("search.html", name, plan=search.plan, **context)

    def _document(self, template: str, name: str, **context: Any) -> bytes:
        from spurcheck.report.html import Style, render

        style = Style(self.templates, self.paper)
        page = render(template, style, for_print=name == "pdf", date=self.date, **context)
        if name == "html":
            return page.encode()
        from spurcheck.report.pdf import to_pdf

        return to_pdf(page, style.folders, self.tell)
