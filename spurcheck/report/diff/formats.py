"""The file formats of a diff."""

from spurcheck.report.diff.data import diff_data
from spurcheck.report.diff.markdown import diff_markdown
from spurcheck.report.diff.view import diff_page
from spurcheck.report.formats import Formats

DIFF: Formats = {
    "html": diff_page,
    "json": diff_data,
    "pdf": diff_page,
    "md": diff_markdown,
}
