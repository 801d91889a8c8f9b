"""`run` and `validate`."""

import os
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from spurcheck.cli import console, files, options, status
from spurcheck.cli.outputs import Outputs
from spurcheck.clock import waiver_date
from spurcheck.plan.errors import PlanError
from spurcheck.report import formats
from spurcheck.report.page import inert

if TYPE_CHECKING:
    from spurcheck.check.result import Result
    from spurcheck.plan.resolved import Plan


def run(
    plans: options.Plans,
    folder: options.Folder = None,
    format_: Annotated[list[str] | None, options.format_option(formats.RUN, "html,json")] = None,
    strict: Annotated[bool, typer.Option("--strict", help="Let warnings fail too.")] = False,
    baseline: Annotated[
        str | None,
        typer.Option(
            metavar="OLD", help="Fail only on what is worse than this plan, report or git object."
        ),
    ] = None,
    templates: options.Templates = None,
    paper: options.Paper = "A4",
) -> int:
    """Check plans against their rules and write reports.

    \b
    Examples:
      spurcheck run specs/radio.yaml
      spurcheck run specs/radio.yaml -f pdf --paper letter
      spurcheck run radio.yaml -f junit,sarif --baseline main:radio.yaml

    Exit status: 0 pass, 1 a rule fails, 2 bad input.
    """
    chosen = options.chosen_formats(format_, formats.RUN)
    renderer = options.renderer(templates, paper)
    names = _distinct(plans)
    if baseline is not None and len(names) > 1:
        raise PlanError.at("--baseline", "a baseline belongs to one plan; run each plan by itself")
    inputs = files.Inputs(templates)
    inputs.add([*names, baseline or ""])
    reports = [
        Outputs(Path(folder or options.DEFAULT_FOLDER), s, inputs) for s in files.stems(names)
    ]
    statuses: list[int] = []
    try:
        # All are read first, so that no report can replace a file that a later plan names.
        loaded = [_load(name, inputs) for name in names]
        for name, plan, outputs in zip(names, loaded, reports, strict=True):
            if len(names) > 1:
                console.out(f"{chr(10) * bool(statuses)}== {inert(name)}\n")
            try:
                result = _check(plan, strict, baseline, inputs)
            except PlanError as error:
                statuses.append(status.refuse(error, annotate=True))
            else:
                _summarise(result)
                whole = outputs.write(chosen, partial(renderer.run, result))
                console.out(outputs.written_text())
                statuses.append(int(not result.passed) if whole else status.BAD_INPUT)
            if statuses[-1] != status.PASSED:
                outputs.warn_of_stale()
    except BaseException:
        for outputs in reports[len(statuses) :]:
            outputs.warn_of_stale()
        raise
    if len(names) > 1:
        passed, failed, bad = map(statuses.count, (status.PASSED, status.FAILED, status.BAD_INPUT))
        console.out(f"\n{len(names)} plans: {passed} passed, {failed} failed, {bad} with errors\n")
    return max(statuses)


def validate(plans: options.Plans) -> int:
    """Read plans and show what they resolve to, without checking them.

    \b
    Example:
      spurcheck validate specs/*.yaml
    """
    from spurcheck.report.terminal import plan_summary

    worst = status.PASSED
    for i, name in enumerate(names := _distinct(plans)):
        plan = _load(name, files.Inputs())
        if len(names) > 1:
            console.out(f"{chr(10) * bool(i)}== {inert(name)}\n")
        if isinstance(plan, PlanError):
            worst = status.refuse(plan, annotate=True)
        else:
            console.out(plan_summary(plan, console.colour()))
    return worst


def _distinct(plans: list[str]) -> list[str]:
    first: dict[str, str] = {}
    for name in plans:
        first.setdefault(os.path.abspath(name), name)  # noqa: PTH100 (a link is a plan of its own)
    return list(first.values())


def _load(name: str, inputs: files.Inputs) -> "Plan | PlanError":
    from spurcheck.plan.load import load

    console.progress(f"reading {name}")
    try:
        return load(files.InputFile(name, inputs))
    except PlanError as error:
        return error


def _check(
    plan: "Plan | PlanError", strict: bool, baseline: str | None, inputs: files.Inputs
) -> "Result":
    from spurcheck.check.gate import check

    if isinstance(plan, PlanError):
        raise plan
    today, total = waiver_date(), len(plan.bands)
    result = check(plan, today, strict, lambda i: console.progress(f"checking band {i} of {total}"))
    if baseline is not None:
        from spurcheck.check.diff import against_baseline
        from spurcheck.check.snapshot import read_snapshot
        from spurcheck.plan.sources import locate

        old = read_snapshot(locate(baseline), today)
        inputs.add(file.path for file in old.plan.files)
        result = against_baseline(result, old)
    if result.passed:
        return result
    from spurcheck.check.hints import with_hints

    return with_hints(result, today)


def _summarise(result: "Result") -> None:
    from spurcheck.report.terminal import run_summary

    console.out(run_summary(result, console.colour()))
    if console.in_github_actions():
        from spurcheck.report.github import annotations

        console.out(annotations(result))
