"""Steps that several commands share."""

import os
from collections.abc import Callable, Sequence
from pathlib import Path

from spurcheck.basics.errors import PlanError
from spurcheck.cli import console, files, options, other_files, status
from spurcheck.cli.outputs import Outputs
from spurcheck.plan.load import load
from spurcheck.plan.resolved import Plan
from spurcheck.readers.sources import DiskFile


def load_alone(name: str) -> "Plan":

    return load(DiskFile(name), need_rules=False)


def outputs_for(folder: str | None, stem: str, names: list[str], plans: "list[Plan]") -> Outputs:
    inputs = files.Inputs()
    inputs.add([*names, *(file.path for plan in plans for file in plan.files)])
    return Outputs(Path(folder or options.DEFAULT_FOLDER), stem, inputs)


def finish(
    summary: str | None,
    outputs: Outputs,
    chosen: Sequence[str],
    render: Callable[[str], bytes],
    failed: bool,
) -> int:
    """Print the summary or, without one, the JSON; then write the chosen formats."""
    console.out(summary or render("json").decode())
    whole = outputs.write(chosen, render)
    if summary:
        console.out(outputs.written_text())
    if chosen and (failed or not whole):
        outputs.warn_of_stale()
    return int(failed) if whole else status.BAD_INPUT


def distinct(plans: list[str], only_plans: bool) -> list[str]:
    first: dict[str, str] = {}
    for name in plans:
        first.setdefault(os.path.abspath(name), name)  # noqa: PTH100 (a link is a plan of its own)
    names = list(first.values())
    return other_files.only_plans(names) if only_plans else names


def load_or_error(name: str, inputs: files.Inputs) -> "Plan | PlanError":

    console.progress(f"reading {name}")
    try:
        return load(files.InputFile(name, inputs))
    except PlanError as error:
        return error
