"""The command `run`.

A baseline and `--watch` use the command `diff`, and hints use `search`. As with any command, those
are loaded only when they are called for.
"""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from spurcheck.basics.dates import waiver_date
from spurcheck.basics.errors import PlanError
from spurcheck.cli import console, files, options, status
from spurcheck.cli.outputs import Outputs
from spurcheck.cli.steps import distinct, load_or_error
from spurcheck.gate.birdies import lists_birdies
from spurcheck.gate.check import check
from spurcheck.gate.result import Result
from spurcheck.plan.resolved import Plan
from spurcheck.readers.sources import locate
from spurcheck.report.formats import Renderer
from spurcheck.report.page import inert
from spurcheck.report.run.formats import RUN
from spurcheck.report.run.github import annotations
from spurcheck.report.run.terminal import run_summary


def run(
    plans: options.Plans,
    folder: options.Folder = None,
    format_: Annotated[list[str] | None, options.format_option(RUN, "html,json")] = None,
    strict: Annotated[bool, typer.Option("--strict", help="Also fail on warnings.")] = False,
    no_reports: Annotated[
        bool, typer.Option("--no-reports", help="Print the summary and write no files.")
    ] = False,
    baseline: Annotated[
        str | None,
        typer.Option(
            metavar="OLD",
            help="Fail only on findings that are new or worse than in this plan, JSON report or"
            " REV:PATH in git.",
        ),
    ] = None,
    templates: options.Templates = None,
    paper: options.Paper = "A4",
    only_plans: options.OnlyPlans = False,
    watch: Annotated[
        bool,
        typer.Option(
            "--watch",
            help="Check again each time the plan or one of its files is saved. Stop with Ctrl-C.",
        ),
    ] = False,
) -> int:
    """Check plans against their rules and write reports.

    \b
    Examples:
      spurcheck run specs/radio.yaml
      spurcheck run specs/radio.yaml -f pdf --paper letter
      spurcheck run radio.yaml -f junit,sarif --baseline main:radio.yaml

    Exit status: 0 pass, 1 a rule fails, 2 bad input.
    """
    if no_reports and (format_ or folder):
        raise PlanError.at("--no-reports", "it does not go with -f or -o; remove one of them")
    chosen = [] if no_reports else options.chosen_formats(format_, RUN)
    renderer = options.renderer(templates, paper)
    names = distinct(plans, only_plans)
    if baseline is not None and len(names) > 1:
        raise PlanError.at("--baseline", "a baseline belongs to one plan; run each plan by itself")
    once = partial(_run, plans, names, folder, chosen, renderer, strict, baseline)
    if not watch:
        return once(files.Inputs(templates), lambda _: None)
    from spurcheck.cli.watch import keep_running

    return keep_running(once, templates)


def _run(
    plans: list[str],
    names: list[str],
    folder: str | None,
    chosen: list[str],
    renderer: Renderer,
    strict: bool,
    baseline: str | None,
    inputs: files.Inputs,
    tell: Callable[[Result], None],
) -> int:
    inputs.add([*plans, baseline or ""])
    reports = [
        Outputs(Path(folder or options.DEFAULT_FOLDER), s, inputs) for s in files.stems(names)
    ]
    statuses: list[int] = []
    try:
        # All are read first, so that no report can replace a file that a later plan names.
        loaded = [load_or_error(name, inputs) for name in names]
        for name, plan, outputs in zip(names, loaded, reports, strict=True):
            if len(names) > 1:
                console.out(f"{chr(10) * bool(statuses)}== {inert(name)}\n")
            try:
                result = _check(plan, strict, baseline, inputs)
            except PlanError as error:
                statuses.append(status.refuse(error, annotate=True))
            else:
                _summarise(result)
                tell(result)
                long_json = any(lists_birdies(each.band) for each in result.bands)
                whole = outputs.write(chosen, partial(renderer.render, RUN, result), long_json)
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
    return max(statuses, default=status.PASSED)


def _check(
    plan: Plan | PlanError, strict: bool, baseline: str | None, inputs: files.Inputs
) -> Result:
    if isinstance(plan, PlanError):
        raise plan
    today, total = waiver_date(), len(plan.bands)
    result = check(plan, today, strict, lambda i: console.progress(f"checking band {i} of {total}"))
    if baseline is not None:
        from spurcheck.diff.compare import against_baseline
        from spurcheck.diff.snapshot import read_snapshot

        old = read_snapshot(locate(baseline), today)
        inputs.add(file.path for file in old.plan.files)
        result = against_baseline(result, old)
    if result.passed:
        return result
    from spurcheck.explore.hints import with_hints

    console.progress("looking for hints")
    return with_hints(result, today)


def _summarise(result: Result) -> None:
    console.out(run_summary(result, console.colour()))
    if console.in_github_actions():
        console.out(annotations(result))
