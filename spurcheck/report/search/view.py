"""What the report of a search shows."""

from typing import Any

from spurcheck.explore.search.zones import Search
from spurcheck.report.charts.search_margin import search_margin_chart
from spurcheck.report.charts.zones import zone_chart


def search_page(search: Search, for_print: bool) -> tuple[str, dict[str, Any]]:
    chart, blockers = zone_chart(search)
    return "search.html", {
        "plan": search.plan,
        "search": search,
        "chart": chart,
        "margins": search_margin_chart(search),
        "blockers": blockers,
    }
