"""The command `validate`."""

from spurcheck.basics.errors import PlanError
from spurcheck.cli import console, files, options, status
from spurcheck.cli.steps import distinct, load_or_error
from spurcheck.report.page import inert
from spurcheck.report.run.validate import plan_summary


def validate(plans: options.Plans, only_plans: options.OnlyPlans = False) -> int:
    """Show the frequencies, stages and rules of plans, without checking for spurs.

    \b
    Example:
      spurcheck validate specs/*.yaml
    """

    worst = status.PASSED
    for i, name in enumerate(names := distinct(plans, only_plans)):
        plan = load_or_error(name, files.Inputs())
        if len(names) > 1:
            console.out(f"{chr(10) * bool(i)}== {inert(name)}\n")
        if isinstance(plan, PlanError):
            worst = status.refuse(plan, annotate=True)
        else:
            console.out(plan_summary(plan, console.colour()))
    return worst
