"""Writes one result's reports, and says which older ones it did not replace."""

from collections.abc import Callable, Sequence
from pathlib import Path

from spurcheck.basics.errors import PlanError
from spurcheck.cli import console, files
from spurcheck.report.formats import EXTENSIONS
from spurcheck.report.page import inert


class Outputs:
    """The reports `folder/stem.*`."""

    def __init__(self, folder: Path, stem: str, inputs: files.Inputs) -> None:
        self._paths = {name: folder / f"{stem}.{ending}" for name, ending in EXTENSIONS.items()}
        self._inputs = inputs
        self.written: list[Path] = []

    def write(self, formats: Sequence[str], render: Callable[[str], bytes]) -> bool:
        """Whether every format was written. One that cannot be does not stop the others."""
        messages: list[str] = []
        asked = sorted(formats, key=lambda name: name == "pdf")
        # JSON holds the most, and the documents take their part of it.
        for name in sorted(asked, key=lambda name: name != "json"):
            path = self._paths[name]
            console.progress(f"writing {path}")
            try:
                if path in self._inputs:
                    message = (
                        "this is an input, and a report must not overwrite it; choose a folder"
                        " with -o"
                    )
                    raise PlanError.at(str(path), message)
                files.write(path, render(name))
                self.written.append(path)
            except PlanError as error:
                messages += str(error).split("\n")
        self.written = [path for name in asked if (path := self._paths[name]) in self.written]
        console.tell(*dict.fromkeys(messages))
        return not messages

    def written_text(self) -> str:
        return "".join(f"Wrote {inert(str(path))}\n" for path in self.written)

    def warn_of_stale(self) -> None:
        for path in self._paths.values():
            if path not in self.written and path not in self._inputs and _is_file(path):
                console.tell(f"{path}: out of date; it is from an earlier run")


def _is_file(path: Path) -> bool:
    try:
        return path.is_file()
    except OSError:
        return False
