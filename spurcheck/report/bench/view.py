"""What the report of identify shows."""

from typing import Any, NamedTuple

from spurcheck.basics.units import hz
from spurcheck.explore.identify.measurement import FLOOD, Identification, Sighting
from spurcheck.plan.resolved import Plan
from spurcheck.report.bench import words
from spurcheck.report.bench.advice import advice
from spurcheck.report.bench.chart import trace_chart
from spurcheck.report.bench.data import identify_data
from spurcheck.report.formats import Formats
from spurcheck.report.words import signed_db


class Report(NamedTuple):
    """`file` is the name of the file of peaks, if any. `whole` says that peaks form a table."""

    plan: Plan
    found: Identification
    file: str
    whole: bool

    @property
    def explained(self) -> bool:
        return all(
            each.suspects or self.found.shown or (self.whole and each.status == "wanted")
            for each in self.found.sightings
        )


def identify_page(report: Report, for_print: bool) -> tuple[str, dict[str, Any]]:
    found = report.found
    rows = [_row(found, sighting, report.whole) for sighting in found.sightings]
    notes = [words.comparison(found)]
    notes += ["* rests on missing data, so it may be far off."] * any(
        "*" in x["predicted"] for x in rows
    )
    return "identify.html", {
        "plan": report.plan,
        "report": report,
        "heading": words.heading(found),
        "tally": words.tally(found),
        "over": sum(row["over"] for row in rows),
        "trace_notes": words.trace_notes(found),
        "chart": trace_chart(found),
        "rows": rows,
        "notes": notes,
    }


def _row(found: Identification, sighting: Sighting, whole: bool) -> dict[str, Any]:
    _, measured, predicted, path = words.peak_row(found, sighting)
    level, limit = sighting.peak.level, found.limit(sighting)
    margin_db = round(limit.value - level.value, 1) if level and limit else None
    listed = () if whole and not found.shown else sighting.suspects[:FLOOD]
    return {
        "sighting": sighting,
        "frequency": hz(sighting.peak.seen_hz, 10),
        "measured": measured,
        "predicted": predicted,
        "limit": words.level_text(limit),
        "margin": "" if margin_db is None else signed_db(margin_db),
        "over": margin_db is not None and margin_db < 0,
        "path": path,
        "advice": advice(found.band, sighting),
        "paths": [words.suspect_text(found, sighting, suspect) for suspect in listed],
        "birdies": [words.birdie_text(found, birdie) for birdie in sighting.nearest_birdies],
    }


IDENTIFY: Formats = {
    "html": identify_page,
    "json": lambda report: identify_data(report.found, report.whole),
    "pdf": identify_page,
}
