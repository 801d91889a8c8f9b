"""Renders the Jinja templates. One set gives both the HTML file and the page for the PDF."""

import base64
import contextlib
import traceback
from importlib import import_module
from pathlib import Path
from typing import Any, NamedTuple

import jinja2
from jinja2.bccache import Bucket
from markupsafe import Markup

from spurcheck.basics import limits
from spurcheck.basics.errors import Location, PlanError, quoted
from spurcheck.basics.patterns import regex
from spurcheck.readers.encoding import decode
from spurcheck.readers.sources import DiskFile
from spurcheck.report.folders import TEMPLATES
from spurcheck.version import __version__

# The modules whose functions a template may call, by the name that it uses.
_MODULES = {
    "units": "basics.units",
    "words": "report.words",
    "band_words": "report.band_words",
    "choice_words": "report.choices.words",
    "diff_words": "report.diff.words",
    "finding_words": "report.finding_words",
    "hint_words": "report.hint_words",
    "search_words": "report.search.words",
}
_MEDIA = {".svg": "image/svg+xml", ".png": "image/png", ".gif": "image/gif", ".webp": "image/webp"}
_MEDIA |= {".jpg": "image/jpeg", ".jpeg": "image/jpeg", ".woff2": "font/woff2", ".ttf": "font/ttf"}
_CONTROL = regex("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")


class Style(NamedTuple):
    """`templates` is a folder whose files replace the built-in ones of the same name."""

    templates: Path | None = None
    paper: str = "A4"

    @property
    def folders(self) -> list[Path]:
        return [self.templates, TEMPLATES] if self.templates else [TEMPLATES]


class _Cache(jinja2.FileSystemBytecodeCache):
    """Compiling the templates takes longer than a check. A failing cache only costs that time."""

    def load_bytecode(self, bucket: Bucket) -> None:
        with contextlib.suppress(Exception):
            super().load_bytecode(bucket)

    def dump_bytecode(self, bucket: Bucket) -> None:
        with contextlib.suppress(OSError):
            super().dump_bytecode(bucket)


class _Loader(jinja2.BaseLoader):
    def __init__(self, folders: list[Path]) -> None:
        self._folders = {folder: folder.resolve() for folder in folders}

    def find(self, name: str) -> DiskFile:
        for folder, resolved in self._folders.items():
            path = (folder / name).resolve()
            if path.is_relative_to(resolved) and path.is_file():
                return DiskFile(str(folder / name))
        raise jinja2.TemplateNotFound(name, f"there is no {quoted(name)} among the templates")

    def get_source(self, environment: object, template: str) -> tuple[str, str, None]:
        file = self.find(template)
        return decode(file.read(limits.PLAN_BYTES), file.name), file.name, None

    def verbatim(self, name: str) -> Markup:
        return Markup(self.get_source(None, name)[0])

    def asset(self, name: str) -> str:
        """An image or font as a data: address, so that the report stays one file."""
        content = base64.b64encode(self.find(name).read(limits.PLAN_BYTES)).decode()
        media = _MEDIA.get(Path(name).suffix.lower(), "application/octet-stream")
        return f"data:{media};base64,{content}"


def render(template: str, style: Style, for_print: bool, **context: Any) -> str:
    loader = _Loader(style.folders)
    options: dict[str, Any] = {"autoescape": True, "trim_blocks": True, "lstrip_blocks": True}
    options |= {"loader": loader, "undefined": jinja2.StrictUndefined, "auto_reload": False}
    environment: jinja2.Environment
    if style.templates:  # they may come from a pull request
        from jinja2.sandbox import ImmutableSandboxedEnvironment

        environment = ImmutableSandboxedEnvironment(**options)
    else:
        environment = jinja2.Environment(**options)
        with contextlib.suppress(OSError, RuntimeError):
            environment.bytecode_cache = _Cache(pattern=f"spurcheck-{jinja2.__version__}-%s.cache")
    environment.filters["drawing"] = _as_image if for_print else _as_it_is
    environment.globals.update(
        {name: _Functions(module) for name, module in _MODULES.items()},
        verbatim=loader.verbatim,
        asset=loader.asset,
        version=__version__,
        paper=style.paper,
        for_print=for_print,
    )
    try:
        page = environment.get_template(template).render(context)
    except Exception as error:
        if isinstance(error, PlanError) or not (where := _in_override(error, style)):
            raise
        cause = error.message if isinstance(error, jinja2.TemplateError) else str(error)
        raise PlanError.at(where, f"template error: {cause}") from None
    return _CONTROL.sub("\ufffd", page)


def _as_it_is(svg: str, kind: str) -> str:
    return svg


def _as_image(svg: str, kind: str) -> Markup:
    """WeasyPrint would parse and style each element of an inline SVG as HTML, to no effect."""
    content = base64.b64encode(_CONTROL.sub("\ufffd", svg.strip()).encode()).decode()
    return Markup('<img class="{}" alt="" src="data:image/svg+xml;base64,{}">').format(
        kind, content
    )


class _Functions:
    """The functions that a module defines, without a way to the modules that it imports."""

    def __init__(self, module: str) -> None:
        self._module = f"spurcheck.{module}"

    def __getattr__(self, name: str) -> Any:
        found = getattr(import_module(self._module), name, None)
        if getattr(found, "__module__", "") != self._module:
            raise AttributeError(name)
        setattr(self, name, found)
        return found


def _in_override(error: Exception, style: Style) -> Location | None:
    """The line of the user's template at which an error arose. Jinja puts it in the traceback."""
    if style.templates is None:
        return None
    for frame in reversed(traceback.extract_tb(error.__traceback__)):
        if Path(frame.filename).is_relative_to(style.templates):
            return Location(frame.filename, frame.lineno or 1)
    return Location(str(style.templates)) if isinstance(error, jinja2.TemplateError) else None
