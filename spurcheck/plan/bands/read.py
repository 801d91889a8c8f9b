"""One entry of `bands` as a band, with all of its errors noted."""

from typing import Any

from spurcheck.basics import limits
from spurcheck.plan.bands.band import Band
from spurcheck.plan.bands.build import build_chain
from spurcheck.plan.bands.checks import checked
from spurcheck.plan.bands.frequencies import BandError
from spurcheck.plan.bands.keys import BandModel
from spurcheck.plan.fields import OrderLimit
from spurcheck.plan.parts import Parts
from spurcheck.plan.reader import UNKNOWN, KeyPath, Reader
from spurcheck.plan.rules.book import RuleBook
from spurcheck.plan.rules.kinds.keep_out import OtherBand
from spurcheck.plan.rules.rule import Setting
from spurcheck.radio.chain import Chain
from spurcheck.radio.products import Order

_FREQUENCY_KEYS = {
    "mode",
    "input",
    "lo",
    "output",
    "mixing",
    "stages",
    "lo_multiplier",
    "iq",
    UNKNOWN,
}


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
        reader.error((*path, *_as_typed(keys, error.path)), str(error))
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


def introduce(reader: Reader, bands: dict[str, Band], indexes: dict[str, int]) -> dict[str, Band]:
    """The bands with what each takes from the others: neighbours, LOs and protected ranges."""
    ranges_hz = {name: band.tuning.occupied_hz for name, band in bands.items()}
    for mode in ("tx", "rx"):  # a receiver hears a transmitter with all of its clocks
        others, bands = bands, dict(bands)
        for name, band in others.items():
            if band.tuning.mode == mode and _refers(band):
                rules = (
                    x._replace(setting=x.setting._replace(bands_hz=ranges_hz)) for x in band.rules
                )
                try:
                    bands[name] = band._replace(rules=tuple(rules), others=others).rebuilt(
                        band.keys
                    )
                except BandError as error:
                    reader.error(("bands", indexes[name], *error.path), str(error))
    return bands


def _refers(band: Band) -> bool:
    items = (item for rule in band.rules for item in rule.value("keep_out") or ())
    return (
        any(isinstance(item, OtherBand) for item in items)
        or any(neighbour.band for neighbour in band.keys.neighbours)
        or len(band.chain.clocks) < len(band.keys.clocks)
    )


def _as_typed(keys: BandModel, path: KeyPath) -> KeyPath:
    """The place of a stage, without those that are implied ahead of it."""
    if path[0] != "stages" or not path[1:] or not isinstance(place := path[1], int):
        return path
    return "stages", place - sum(stage.implied for stage in keys.stages[:place]), *path[2:]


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
