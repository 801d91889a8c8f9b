"""The file formats of a search."""

from spurcheck.report.formats import Formats
from spurcheck.report.search.data import search_data
from spurcheck.report.search.view import search_page

SEARCH: Formats = {
    "html": search_page,
    "json": search_data,
    "pdf": search_page,
}
