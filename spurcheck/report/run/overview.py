"""The summary's table of each band's frequencies, injection sides and worst margin."""

from typing import NamedTuple

from spurcheck.basics.units import hz, hz_range
from spurcheck.gate.result import BandResult, Margin
from spurcheck.gate.stage_facts import StageRow, outline
from spurcheck.report.run.ranking import Ranking

_MOST_BANDS = 60


class Conversion(NamedTuple):
    """A stage that changes the frequency. `intermediate` is on its side away from the RF port."""

    lo: str
    intermediate: str
    side: str


class BandRow(NamedTuple):
    """`conversions` are the mixers in the order of the signal or, without any, what stands in."""

    result: BandResult
    conversions: list[Conversion]
    # In dB and in Hz, which do not compare. The more urgent comes first.
    worst: list[Margin]


def overview(ranking: Ranking) -> list[BandRow]:
    """In the order of the plan. Of very many bands, those that do worst."""
    worst: dict[str, dict[bool, Margin]] = {}
    for band, check, margin in ranking.checks:
        worst.setdefault(band.name, {}).setdefault(check.rule.by_level, margin)
    kept = {each.band.name for each in ranking.bands[:_MOST_BANDS]}
    rows = []
    for each in (each for each in ranking.result.bands if each.band.name in kept):
        receives = each.band.tuning.mode == "rx"
        stages = outline(each.band).stages
        found = (_conversion(x, receives) for x in [x for x in stages if x.lo_hz] or stages)
        rows.append(
            BandRow(each, list(filter(None, found)), [*worst.get(each.band.name, {}).values()])
        )
    return rows


def _conversion(row: StageRow, receives: bool) -> Conversion | None:
    intermediate = hz_range(row.output_hz if receives else row.input_hz)
    if row.lo_hz:
        return Conversion(hz_range(row.lo_hz), intermediate, row.side(receives))
    if row.sampling:
        side = "I/Q pair" if row.complex_out else f"zone {row.sampling.zone}"
        return Conversion(f"{row.kind.upper()} at {hz(row.sampling.rate_hz)}", intermediate, side)
    if row.nco_hz:
        return Conversion(f"NCO at {hz_range(row.nco_hz)}", intermediate, "digital")
    if row.kind == "multiplier":
        return Conversion(f"multiplier by {row.factor}", intermediate, "\u2013")
    return None
