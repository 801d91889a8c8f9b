"""HTML to PDF. WeasyPrint is imported only here, and may fetch nothing but template files."""

import contextlib
import ctypes.util
import io
import logging
import mimetypes
import sys
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit
from urllib.request import url2pathname

from spurcheck.basics.errors import Location, PlanError

PANGO_ADVICE = """WeasyPrint could not load its system library Pango. Install it with
  Debian, Ubuntu:  sudo apt install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0
  Fedora:          sudo dnf install pango
  macOS:           brew install pango
  Windows:         install MSYS2, run pacman -S mingw-w64-ucrt-x86_64-pango in its shell, and
                   set WEASYPRINT_DLL_DIRECTORIES=C:\\msys64\\ucrt64\\bin
or print the HTML report from a browser."""


class _Progress(logging.Handler):
    def __init__(self, tell: Callable[[str], None]) -> None:
        super().__init__()
        self.tell = tell

    def emit(self, record: logging.LogRecord) -> None:
        self.tell(record.getMessage().rpartition(" - ")[2].lower())


@contextlib.contextmanager
def _no_library_search() -> Iterator[None]:
    """WeasyPrint tries each library's Windows name first, and cffi then searches for that.

    On Linux each search runs ldconfig, gcc and ld, though the proper name is further down the list.
    """
    search = ctypes.util.find_library
    if sys.platform == "linux":
        ctypes.util.find_library = lambda name: None
    try:
        yield
    finally:
        ctypes.util.find_library = search


def to_pdf(page: str, folders: Sequence[Path], tell: Callable[[str], None]) -> bytes:
    """Any folder of the user's comes first. `tell` is given each step, such as each page."""
    try:
        # WeasyPrint prints its own advice on standard output when it cannot start.
        with contextlib.redirect_stdout(io.StringIO()), _no_library_search():
            import weasyprint
            from weasyprint.urls import URLFetcher, URLFetcherResponse
    except OSError as error:
        raise PlanError.at("no PDF", PANGO_ADVICE) from error
    except ImportError as error:
        raise PlanError.at("no PDF", f"{error}; run pip install weasyprint") from error

    class Fetcher(URLFetcher):  # type: ignore[misc]
        def fetch(self, url: str, headers: Any = None) -> Any:
            if url[:5].lower() == "data:":
                return super().fetch(url, headers)
            # The address goes no further: urllib could find another path in it than was checked.
            path = template_file(url, folders)
            media = mimetypes.guess_type(path)[0] or "application/octet-stream"
            return URLFetcherResponse(path.as_uri(), path.read_bytes(), {"Content-Type": media})

    logger, handler = logging.getLogger("weasyprint.progress"), _Progress(tell)
    logger.setLevel(logging.INFO)
    logger.addHandler(handler)
    try:
        base_url = folders[0].resolve().as_uri() + "/"
        content: bytes = weasyprint.HTML(
            string=page, base_url=base_url, url_fetcher=Fetcher()
        ).write_pdf()
    except Exception as error:
        if len(folders) == 1 or isinstance(error, MemoryError):
            raise
        raise _blame(folders[0], error) from None
    finally:
        logger.removeHandler(handler)
    return content


def _blame(folder: Path, error: Exception) -> PlanError:
    """WeasyPrint skips most faults of a user's styles, but stops at some, and names no line."""
    cause = str(error).removeprefix("ValueError: ")
    message = f"WeasyPrint cannot draw the PDF with these templates: {cause}"
    for path in sorted([*folder.rglob("*.css"), *folder.rglob("*.html")]):
        with contextlib.suppress(OSError, ValueError):
            content = template_file(path.absolute().as_uri(), [folder]).read_bytes()
            above, found, _ = content.lower().partition(b"@color-profile")
            if found:
                advice = (
                    f"a @color-profile needs components, and its src must be a file in {folder}"
                )
                where = Location(str(path), above.count(b"\n") + 1)
                return PlanError.at(where, f"{message}; {advice}")
    return PlanError.at(str(folder), message)


def template_file(url: str, folders: Sequence[Path]) -> Path:
    """The file in these folders that an address names, with no link left in its path."""
    parts = urlsplit(url)
    if parts.scheme == "file" and not parts.netloc:
        path = Path(url2pathname(parts.path)).resolve()
        if any(path.is_relative_to(folder.resolve()) for folder in folders):
            if not path.is_file():
                raise ValueError(f"there is no file {path}")
            return path
    raise ValueError(f"only template files may be fetched, not {url}")
