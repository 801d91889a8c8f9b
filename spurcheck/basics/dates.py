"""The dates that a run depends on."""

import datetime
import os

from spurcheck.basics.errors import PlanError, quoted


def report_date() -> datetime.date:
    """The date printed in reports: today's in UTC, or that of SOURCE_DATE_EPOCH."""
    if not (epoch := os.environ.get("SOURCE_DATE_EPOCH")):
        return datetime.datetime.now(datetime.UTC).date()
    try:
        return datetime.datetime.fromtimestamp(int(epoch), datetime.UTC).date()
    except (ValueError, OverflowError, OSError):
        message = f"{quoted(epoch)} is not a number of seconds since 1970"
        raise PlanError.at("SOURCE_DATE_EPOCH", message) from None


def waiver_date() -> datetime.date:
    """The day on which waivers are judged. An old SOURCE_DATE_EPOCH must not revive one."""
    return max(datetime.datetime.now(datetime.UTC).date(), report_date())
