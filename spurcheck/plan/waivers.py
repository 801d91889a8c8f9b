"""What a plan accepts: findings by waivers, and warnings about itself."""

import datetime
from collections.abc import Collection, Mapping
from typing import Annotated, Any, NamedTuple

from spurcheck.basics.errors import Location, choices, quoted
from spurcheck.basics.units import down, hz_range
from spurcheck.geometry.intervals import Interval
from spurcheck.plan import fields as f
from spurcheck.plan.bands.band import Band
from spurcheck.plan.keys import Strict, about, saved
from spurcheck.plan.labels import path_in
from spurcheck.plan.reader import KeyPath, Reader
from spurcheck.plan.unstated import NO_FIGURE
from spurcheck.radio.paths import Path

# The warnings about a band, by the names under which `accept` takes them.
WARNINGS = (
    *("wide-step", "low-order", "weak-interferer", "missing-cells", "overdriven-cell"),
    *("filter-span", "spur-in-channel", "gain-as-loss", "order-spent-on-lo"),
    *("step-without-bandwidth", "narrow-filter", "brick-wall", "rejection-as-suppression"),
    *("no-conversion-loss", "full-scale", "zone-edge", "clock-into-dac", "ring-overdriven"),
    *("no-input-power", "positive-limit", "low-output-power", "reference-at-output"),
    *("no-full-scale", "sample-clock", "few-zones", "far-keep-out"),
    *("missing-figure", "outside-standard", "compression", "no-intercept"),
)


class WaiverModel(Strict):
    """A finding that has been looked at and accepted."""

    unstated = NO_FIGURE

    band: f.Name = about("The band's name.", ...)
    product: Annotated[str, f.from_text(str, f.examples("4LO-3IN", "first:5LO > second:IN"))] = (
        about("The product as reports label it, such as 4LO-3IN.", ...)
    )
    rule: f.Name = about("The rule's name. Default: every rule.", "")
    tuned: f.Range = about("The finding must lie wholly inside this tuning range.")
    min_suppression: f.Loss = about(
        "The finding must be at least this far below the wanted signal."
    )
    reason: f.Reason = about("Why the finding is acceptable.", ...)
    expires: f.Date = about("The last day on which the waiver applies, as 2027-06-30.")


class AcceptanceModel(Strict):
    """A warning about one band that has been looked at. It becomes a note."""

    band: f.Name = about("The band's name.", ...)
    warning: Annotated[str, f.keyword(*WARNINGS)] = about("The name after the warning's text.", ...)
    reason: f.Reason = about("Why the pass can be trusted in spite of the warning.", ...)


class Waiver(NamedTuple):
    band: str
    product: Path
    rule: str
    tuned_hz: Interval | None
    min_suppression_db: float | None
    reason: str
    expires: datetime.date | None
    location: Location

    @property
    def scope(self) -> str:
        """Its bounds, each after a comma."""
        text = f", tuned {hz_range(self.tuned_hz)}" if self.tuned_hz else ""
        if self.min_suppression_db is not None:
            text += f", if {down(self.min_suppression_db)} or weaker"
        return text + (f", until {self.expires}" if self.expires else "")

    @property
    def text(self) -> str:
        return f"{self.product.label} under {self.rule or 'every rule'}{self.scope}"

    def saved(self) -> dict[str, Any]:
        values = self.band, self.product.label, *self[2:-1]
        keys = dict(zip(WaiverModel.model_fields, values, strict=True))
        return saved(WaiverModel.model_construct(None, **keys))


class Acceptance(NamedTuple):
    keys: AcceptanceModel
    location: Location


def read_waiver(
    reader: Reader, entry: Any, path: KeyPath, names: Collection[str], bands: Mapping[str, Band]
) -> Waiver | None:
    """`names` are those of all bands, and `bands` those that could be read."""
    keys = reader.parse(WaiverModel, entry, path)
    if keys is None or not _has_band(reader, keys.band, path, names) or keys.band not in bands:
        return None
    band = bands[keys.band]
    if keys.rule and keys.rule not in (rules := [rule.name for rule in band.rules]):
        message = f"band {quoted(keys.band)} has no rule {quoted(keys.rule)}"
        reader.error((*path, "rule"), f"{message}; {choices(keys.rule, rules)}")
    try:
        product = path_in(band.chain, keys.product)
    except ValueError as error:
        reader.error((*path, "product"), f"product: {error}")
        return None
    if product.lineup and keys.min_suppression is not None:
        message = (
            "a finding of the line-up has no suppression; to limit its figure, add a second rule"
            " with a looser limit"
        )
        reader.error((*path, "min_suppression"), message)
    bounds = keys.rule, keys.tuned, keys.min_suppression
    return Waiver(keys.band, product, *bounds, keys.reason, keys.expires, reader.locate(path))


def read_acceptance(
    reader: Reader, entry: Any, path: KeyPath, names: Collection[str]
) -> Acceptance | None:
    keys = reader.parse(AcceptanceModel, entry, path)
    if keys is None or not _has_band(reader, keys.band, path, names):
        return None
    return Acceptance(keys, reader.locate(path))


def _has_band(reader: Reader, name: str, path: KeyPath, names: Collection[str]) -> bool:
    if name not in names:
        reader.error((*path, "band"), f"there is no band {quoted(name)}; {choices(name, names)}")
    return name in names
