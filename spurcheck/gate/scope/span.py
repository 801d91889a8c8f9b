"""The orders and the frequencies beyond which nothing was looked at."""

from collections.abc import Iterator

from spurcheck.basics.errors import quoted
from spurcheck.basics.units import hz, hz_range, listing
from spurcheck.gate.result import Unchecked
from spurcheck.geometry.intervals import Interval, union
from spurcheck.plan.bands.band import Band
from spurcheck.radio.limit import FAR_HZ
from spurcheck.radio.stages.converter import Converter


def unchecked(band: Band) -> Iterator[Unchecked]:
    band = band.for_spurs
    yield from [_order(band)] if band.rules else []
    yield from _regions(band)
    for stage in band.chain.stages:
        if isinstance(stage, Converter):
            top = hz(stage.analogue_top_hz)
            what = "Signals" if stage.tops_hz() != stage.tops_hz(True) else "Signals and clocks"
            text = (
                f"{what} above {top} are not followed at {quoted(stage.name)}. To follow more,"
                " raise zones."
            )
            yield Unchecked("zones", "higher Nyquist zones", text)


def _order(band: Band) -> Unchecked:
    orders = [rule.limit.order for rule in band.rules]
    total, lo, signal = map(max, zip(*orders, strict=True))
    text = f"Spurs above order {total} (max_order) are not examined"
    if min(lo, signal) < total:
        text += f", nor those above LO harmonic {lo} or input harmonic {signal}"
    if lower := [quoted(r.name) for r in band.rules if r.limit.order.total < total]:
        text += f". The order is lower for {listing(lower, 4)}"
    return Unchecked("order", f"orders above {total}", text + ".")


def _regions(band: Band) -> Iterator[Unchecked]:
    limits = [rule.limit for rule in band.rules if not rule.limit.oscillators]
    limits = [limit for limit in limits if not limit.internal]
    near_hz = max((limit.regions[-1].high_hz for limit in limits if limit.tracks), default=0)
    fixed = [limit for limit in limits if not limit.tracks]
    spans = union(Interval(*region[:2]) for limit in fixed for region in limit.regions)
    if spans and not spans[0].low and spans[0].high >= FAR_HZ:
        if (skipped_hz := min(limit.exclude_hz for limit in fixed)) > near_hz:
            text = f"Spurs within {hz(skipped_hz)} of the tuned frequency are excluded."
            yield Unchecked("span", "spurs near the channel", text)
        return
    places = [f"within {hz(near_hz)} of the tuned frequency"] if near_hz else []
    places += [f"above {hz(x.low)}" if x.high >= FAR_HZ else f"at {hz_range(x)}" for x in spans]
    text = f"Spurs are judged only {listing(places, 5)}." if places else "No rule judges the spurs."
    topic = "other frequencies" if spans or not places else f"offsets above {hz(near_hz)}"
    yield Unchecked("span", topic, text)
