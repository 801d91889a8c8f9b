"""Tells plans from the standards and files of parts that lie beside them."""

from spurcheck.basics import limits
from spurcheck.basics.errors import PlanError
from spurcheck.cli import console
from spurcheck.plan.text.document import read_document
from spurcheck.readers.encoding import decode
from spurcheck.readers.sources import DiskFile
from spurcheck.report.page import inert

_PARTS = {"mixers", "filters"}
_BESIDE_PARTS = {"format", "name", "revision", "description", "author", "date", "unit"}
_IN_STANDARDS = {"title", "cases"}
_NEVER_IN_STANDARDS = {"name", "bands", "max_order", "min_offset", "waivers", "accept", *_PARTS}


def only_plans(names: list[str]) -> list[str]:
    """The files that may be plans. Each of the others is named in a line of output."""
    kinds = {name: _other_kind(name) for name in names}
    for name, kind in kinds.items():
        if kind:
            console.out(f"Skipped {inert(name)}: it is {kind}, not a plan\n")
    return [name for name in names if not kinds[name]]


def _other_kind(name: str) -> str | None:
    """A file must show that it is something else, so that a broken plan is never skipped."""
    try:
        root = read_document(decode(DiskFile(name).read(limits.PLAN_BYTES), name), name).root
    except PlanError:
        return None
    keys = {key.lower() for key in root} if isinstance(root, dict) else set()
    if keys & _PARTS and keys <= _PARTS | _BESIDE_PARTS:
        return "a file of parts"
    return "a standard" if keys & _IN_STANDARDS and not keys & _NEVER_IN_STANDARDS else None
