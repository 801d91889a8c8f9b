"""Writes one result's reports, and says which older ones it did not replace."""

from collections.abc import Callable, Sequence
from contextlib import ExitStack
from functools import partial
from pathlib import Path

from spurcheck.basics.errors import PlanError
from spurcheck.cli import console, files
from spurcheck.cli.aside import Work, aside, has_spare_core
from spurcheck.report.formats import EXTENSIONS
from spurcheck.report.page import inert


class Outputs:
    """The reports `folder/stem.*`."""

    def __init__(self, folder: Path, stem: str, inputs: files.Inputs) -> None:
        self._paths = {name: folder / f"{stem}.{ending}" for name, ending in EXTENSIONS.items()}
        self._inputs = inputs
        self.written: list[Path] = []

    def write(
        self, formats: Sequence[str], render: Callable[[str], bytes], long_json: bool = False
    ) -> bool:
        """Whether every format was written. One that cannot be does not stop the others.

        A `long_json` is made on another core, at the same time as the documents.
        """
        asked = sorted(formats, key=lambda name: name == "pdf")
        # JSON goes first, as it holds the most, and the documents take their part of it.
        in_turn = sorted(asked, key=lambda name: name != "json")
        makers: dict[str, Work] = {name: partial(render, name) for name in in_turn}
        with ExitStack() as stack:
            if long_json and "json" in asked and {"html", "pdf"} & {*asked} and has_spare_core():
                makers["json"] = stack.enter_context(aside(makers.pop("json")))
            messages = [line for name, make in makers.items() for line in self._write(name, make)]
        self.written = [path for name in asked if (path := self._paths[name]) in self.written]
        console.tell(*dict.fromkeys(messages))
        return not messages

    def _write(self, name: str, make: Work) -> list[str]:
        """The lines of the error, if there is one."""
        path = self._paths[name]
        console.progress(f"writing {path}")
        try:
            if path in self._inputs:
                message = (
                    "this is an input, and a report must not overwrite it; choose a folder with -o"
                )
                raise PlanError.at(str(path), message)
            files.write(path, make())
        except PlanError as error:
            return str(error).split("\n")
        self.written.append(path)
        return []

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
