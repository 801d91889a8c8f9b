"""Find every mixer spur of a radio's frequency plan. Only the names in `__all__` are public."""

from typing import TYPE_CHECKING

from spurcheck.version import __version__

if TYPE_CHECKING:
    from spurcheck.api import check_plan, diff_plans, load_plan, search_plan, to_dict
    from spurcheck.basics.errors import PlanError
    from spurcheck.diff.compare import Diff
    from spurcheck.explore.search.zones import Search
    from spurcheck.gate.result import Result
    from spurcheck.plan.resolved import Plan

__all__ = [
    "Diff",
    "Plan",
    "PlanError",
    "Result",
    "Search",
    "__version__",
    "check_plan",
    "diff_plans",
    "load_plan",
    "search_plan",
    "to_dict",
]

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        """The names load on first use, so that a command imports only what it needs."""
        if name not in __all__:
            raise AttributeError(f"module 'spurcheck' has no attribute {name!r}")
        from spurcheck import api
        from spurcheck.basics import errors

        return getattr(errors if name == "PlanError" else api, name)
