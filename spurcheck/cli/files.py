"""Report files: named without clashes, written whole or not at all, and never over an input."""

import contextlib
import hashlib
import os
import stat
from collections import Counter
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

from spurcheck.basics.errors import PlanError
from spurcheck.readers.sources import DiskFile
from spurcheck.report.folders import TEMPLATES


def stems(plans: Sequence[str]) -> list[str]:
    """A name for each plan's reports: its stem, with as much of its path as tells it apart.

    Case is ignored, as it is by the file systems of Windows and macOS.
    """
    paths = [Path(os.path.abspath(plan)) for plan in plans]  # noqa: PTH100 (keeps links' names)
    names = [path.stem for path in paths]
    for depth in (1, 2, 3, None):
        uses = Counter(name.casefold() for name in names)
        names = [
            _longer(path, plan, depth) if uses[name.casefold()] > 1 else name
            for path, plan, name in zip(paths, plans, names, strict=True)
        ]
    return names


def _longer(path: Path, plan: str, depth: int | None) -> str:
    if depth is None:
        return f"{path.stem}-{hashlib.sha256(os.fsencode(plan)).hexdigest()[:8]}"
    return "-".join([*path.parts[1:-1][-depth:], path.stem])


def _identity(path: str | Path) -> tuple[int, int] | str | None:
    try:
        status = Path(path).stat()
    except (OSError, ValueError):
        return None
    # Some Windows drives, such as network and cloud ones, give every file the number 0.
    if not status.st_ino:
        return os.path.normcase(os.path.realpath(path))
    return status.st_dev, status.st_ino


Stamp = tuple[int, int, int] | None


def stamp(name: str) -> Stamp:
    """It changes when the file is saved. None if there is no file."""
    try:
        status = Path(name).stat()
    except (OSError, ValueError):
        return None
    return (
        (status.st_mtime_ns, status.st_size, status.st_ino)
        if stat.S_ISREG(status.st_mode)
        else None
    )


class Inputs:
    """The files that a command reads, by whatever name or link they are reached.

    `stamps` has each name, also of a missing file, as it was when it was first added.
    """

    def __init__(self, templates: str | None = None) -> None:
        self._identities: set[tuple[int, int] | str] = set()
        self.stamps: dict[str, Stamp] = {}
        if templates is not None:
            self.add(str(Path(templates, path.name)) for path in TEMPLATES.iterdir())

    def add(self, names: Iterable[str]) -> None:
        for name in names:
            self.stamps.setdefault(name, stamp(name))
            if identity := _identity(name):
                self._identities.add(identity)

    def __contains__(self, path: Path) -> bool:
        return _identity(path) in self._identities


class InputFile(NamedTuple):
    """A file on disk that joins `inputs` when it is read, even if its plan then has errors."""

    name: str
    inputs: Inputs

    def read(self, most_bytes: int) -> bytes:
        self.inputs.add([self.name])
        return DiskFile(self.name).read(most_bytes)

    def beside(self, path: str) -> "InputFile":
        return InputFile(DiskFile(self.name).beside(path).name, self.inputs)


def write(path: Path, content: bytes, what: str = "report") -> None:
    """The content goes to a neighbouring file first, which then takes the report's place."""
    partial = path.with_name(f".spurcheck-{os.urandom(6).hex()}.tmp")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with partial.open("xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        with contextlib.suppress(OSError):
            partial.chmod(stat.S_IMODE(path.stat().st_mode))
        partial.replace(path)
    except OSError as error:
        blocked = isinstance(error, FileExistsError | NotADirectoryError)
        cause = f"{path.parent} is not a folder" if blocked else error.strerror or error
        raise PlanError.at(str(path), f"cannot write the {what}: {cause}") from None
    finally:
        with contextlib.suppress(OSError):
            partial.unlink()


def create(path: Path, content: bytes) -> None:
    """Write a new file, and leave one that exists as it is."""
    created = False
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with path.open("xb") as file:
            created = True
            file.write(content)
    except OSError as error:
        if created:
            path.unlink()
        cause = "it exists already; give another name" if os.path.lexists(path) else error.strerror
        raise PlanError.at(str(path), f"cannot create the plan: {cause}") from None
