"""Sets of bands among which the radio chooses for each frequency."""

from collections.abc import Collection, Mapping, Sequence
from typing import Annotated, Any, NamedTuple

from pydantic import ValidationInfo

from spurcheck.basics.errors import Location, choices, quoted
from spurcheck.basics.units import hz
from spurcheck.plan import fields as f
from spurcheck.plan.bands.band import Band
from spurcheck.plan.keys import Read, Strict, about
from spurcheck.plan.reader import KeyPath, Reader
from spurcheck.plan.values import text_of


def _band_names(value: Any, _: ValidationInfo) -> tuple[str, ...]:
    if not (value and isinstance(value, list)):
        raise ValueError("give the names of the bands as a list, like [high, low]")
    return tuple(text_of(name).strip() for name in value)


_NAMES = Read(_band_names, {"type": "array", "items": f.SCALAR, "minItems": 1}, list)


class ChoiceModel(Strict):
    """Bands of which the radio may use any that passes at the tuned frequency."""

    name: f.Name = about("Names the table.", ...)
    bands: Annotated[tuple[str, ...], _NAMES] = about(
        "The names of the bands, with the preferred band first.", ...
    )


class Choice(NamedTuple):
    """Its bands have one mode, and one raster of channels or none."""

    keys: ChoiceModel
    location: Location

    @property
    def name(self) -> str:
        return self.keys.name

    @property
    def bands(self) -> tuple[str, ...]:
        return self.keys.bands


def read_choices(
    reader: Reader, entries: Sequence[Any], names: Collection[str], bands: Mapping[str, Band]
) -> tuple[Choice, ...]:
    """`names` are those of all bands, and `bands` those that could be read."""
    found: dict[str, Choice] = {}
    homes: dict[str, Choice] = {}
    for i, entry in enumerate(entries):
        path: KeyPath = ("choices", i)
        if not (keys := reader.parse(ChoiceModel, entry, path)):
            continue
        choice = Choice(keys, reader.locate(path))
        if (first := found.setdefault(keys.name, choice)) is not choice:
            message = f"a choice named {quoted(keys.name)} is already on line {first.location.line}"
            reader.error((*path, "name"), message)
        model = next((bands[name] for name in keys.bands if name in bands), None)
        for place, name in enumerate(keys.bands):
            fault = None
            if name not in names:
                fault = f"there is no band {quoted(name)}; {choices(name, names)}"
            elif homes.get(name) is choice:
                fault = f"band {quoted(name)} is listed twice; remove one"
            elif name in homes:
                fault = (
                    f"band {quoted(name)} is already in the choice {quoted(homes[name].name)};"
                    f" for a second choice, add a band with like: {name}"
                )
            elif model and name in bands:
                fault = _misfit(bands[name], model)
            homes.setdefault(name, choice)
            if fault:
                reader.error((*path, "bands", place), fault)
    return tuple(found.values())


def _misfit(band: Band, model: Band) -> str | None:
    """Why a table cannot switch between this band and the first of its choice."""
    own, other = band.tuning, model.tuning
    name, first = f"band {quoted(band.name)}", quoted(model.name)
    if own.mode != other.mode:
        return f"{name} is {own.mode}, but {first} is {other.mode}; make a choice for each mode"
    if own.tuned != own.rf:
        return f"{name} sweeps an LO at a fixed RF, but a choice is looked up by the RF; fix the LO"
    if own.step_hz != other.step_hz:
        mine, theirs = (f"step: {hz(x.step_hz)}" if x.step_hz else "no step" for x in (own, other))
        return f"{name} has {mine}, but {first} has {theirs}; give both the same step"
    if own.step_hz and (off_hz := (own.rf.start - other.rf.start) % own.step_hz):
        return (
            f"the channels of {name} lie between those of {first};"
            f" start its RF range on one of those, such as {hz(own.rf.start - off_hz, 15)}"
        )
    return None
