"""The file formats of a run."""

from spurcheck.report.choices.firmware import c_header, table_csv
from spurcheck.report.formats import Formats
from spurcheck.report.run.data import run_stream
from spurcheck.report.run.junit import junit
from spurcheck.report.run.markdown import run_markdown
from spurcheck.report.run.sarif import sarif
from spurcheck.report.run.spreadsheet import spreadsheet
from spurcheck.report.run.view import run_page

RUN: Formats = {
    "html": run_page,
    "json": run_stream,
    "pdf": run_page,
    "md": run_markdown,
    "csv": spreadsheet,
    "junit": junit,
    "sarif": sarif,
    "table": table_csv,
    "h": c_header,
}
