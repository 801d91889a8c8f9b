"""Exit statuses, and the message that goes with an error."""

import os
import traceback

from spurcheck.basics.errors import PlanError
from spurcheck.cli import console
from spurcheck.report.run.github import error_annotations

PASSED, FAILED, BAD_INPUT, INTERNAL_ERROR, INTERRUPTED = 0, 1, 2, 3, 130


def refuse(error: PlanError, annotate: bool = False) -> int:
    console.tell(*error.problems)
    if annotate and console.in_github_actions():
        console.out(error_annotations(error.problems))
    return BAD_INPUT


def crashed(error: BaseException) -> int:
    if isinstance(error, KeyboardInterrupt):
        console.tell("spurcheck: interrupted")
        return INTERRUPTED
    if isinstance(error, MemoryError):
        console.tell("spurcheck: out of memory; lower max_order or split the plan")
    elif os.environ.get("SPURCHECK_DEBUG"):
        traceback.print_exception(error)
    else:
        console.tell(
            f"spurcheck: internal error, so there is no verdict: {error!r}",
            "Please report it with the plan. SPURCHECK_DEBUG=1 shows where it arose.",
        )
    return INTERNAL_ERROR
