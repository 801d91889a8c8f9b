"""One entry of `bands` as a band, with all of its errors noted."""

from typing import Any

from spurcheck.basics import limits
from spurcheck.plan.bands.band import Band
from spurcheck.plan.bands.build import build_chain, checked
from spurcheck.plan.bands.frequencies import BandError
from spurcheck.plan.bands.keys import BandModel
from spurcheck.plan.fields import OrderLimit
from spurcheck.plan.parts import Parts
from spurcheck.plan.reader import UNKNOWN, KeyPath, Reader
from spurcheck.plan.rules.book import RuleBook
from spurcheck.plan.rules.rule import Setting
from spurcheck.radio.chain import Chain
from spurcheck.radio.products import Order

_FREQUENCY_KEYS = {"mode", "input", "lo", "output", "mixing", "stages", "lo_multiplier", UNKNOWN}


def name_of(entry: Any) -> str | None:
    """The band's name, read apart from its other keys, which may be wrong."""
    keys = entry.items() if isinstance(entry, dict) else ()
    name = next((value for key, value in keys if key.lower() == "name"), None)
    return name if isinstance(name, str) else None


def read_band(
    reader: Reader, entry: Any, path: KeyPath, plan_order: OrderLimit, parts: Parts, book: RuleBook
) -> Band | None:
    reader.context["band"] = (name_of(entry) or "?").strip()
    keys, broken = reader.salvage(BandModel, entry, path, {"name": "?", "mode": "rx"})
    if keys is None:
        return None
    typed = book.typed_for(keys.name, keys.min_offset, keys.rules, path)
    if broken & _FREQUENCY_KEYS:
        return None
    try:
        keys = checked(keys)
        chain = build_chain(keys)
    except BandError as error:
        reader.error((*path, *error.path), str(error))
        return None
    owner = path if keys.max_order else ()
    order = _order(reader, keys.max_order or plan_order, chain, (*owner, "max_order"))
    band = Band(keys, chain, order, (), reader.locate(path))
    for stage, mixer in band.mixers():
        parts.check_table(mixer, stage.wanted)
    if broken:
        return None
    rules = book.resolve(typed, setting_of(band))
    return None if rules is None else band._replace(rules=rules)


def setting_of(band: Band) -> Setting:
    levels = band.keys.input_power, band.keys.output_power, band.keys.antenna_gain
    return Setting(band.name, band.tuning, band.order, _steps(band.chain), band.chain, *levels)


def _steps(chain: Chain) -> int:
    """How many steps a path can take at most."""
    return max(sum(stage.kind != "filter" for stage in chain.stages), 1)


def _order(reader: Reader, typed: OrderLimit, chain: Chain, path: KeyPath) -> Order:
    total, lo, signal = typed
    if total is None:
        total = limits.ORDER + 1 if lo is None or signal is None else lo + signal
        if total > limits.ORDER:
            message = f"max_order needs total, or lo and input with a sum to {limits.ORDER}"
            reader.error(path, message)
    return Order.of(total, lo, signal, _steps(chain))
