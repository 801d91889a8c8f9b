"""The keys of a standard's file."""

from fractions import Fraction
from typing import Annotated, Any, Literal, NamedTuple

from pydantic import ValidationInfo

from spurcheck.basics import limits, quantities
from spurcheck.basics.errors import Location, quoted
from spurcheck.plan import fields as f
from spurcheck.plan.keys import Read, about
from spurcheck.plan.reader import KeyPath, Reader, each
from spurcheck.plan.rules.keys import RuleModel, typed_rule
from spurcheck.plan.rules.kinds.mask import Mask, read_mask
from spurcheck.plan.standards.conditions import Conditions
from spurcheck.plan.values import text_of

_ONLY_IN_PLANS = ("bands", "standard", "from_standard", "standard_remarks")


def _channels(text: str) -> Fraction:
    value, letters = quantities.number(text, "2.5")
    if letters or value <= 0:
        raise ValueError(f"{quoted(text)} is not a number of channel widths above 0, like 2.5")
    return value


def _mask_in_channels(value: Any, _: ValidationInfo) -> Mask:
    return read_mask(value, lambda text: Fraction(0) if text == "0" else _channels(text), "2.5")


def _sentences(value: Any, _: ValidationInfo) -> tuple[str, ...]:
    texts = tuple(map(text_of, value if isinstance(value, list) else [value]))
    if sum(map(len, texts)) > limits.PROSE_CHARACTERS:
        raise ValueError(f"it is longer than the limit of {limits.PROSE_CHARACTERS:,} characters")
    return tuple(filter(None, texts))


_Sentences = Annotated[tuple[str, ...], Read(_sentences, {})]


class StandardRuleModel(RuleModel):
    clause: f.Text = about("Where the standard says so, such as table 19.", "")
    exclude_channels: Annotated[Fraction | None, f.from_text(_channels)] = about(
        "exclude, as a multiple of the band's bandwidth."
    )
    outside_channel: f.Flag = about("Leaves out the channel, if the band has a bandwidth.", False)
    mask_channels: Annotated[Mask | None, Read(_mask_in_channels, {})] = about(
        "mask, with offsets as multiples of the band's bandwidth."
    )
    reference_bandwidth: f.Frequency = about(
        "min_suppression is relative to the power that the wanted signal has in this bandwidth."
    )
    never_below: f.Power = about(
        "A spur at or below this power passes, whatever min_suppression asks."
    )
    radiated: Annotated[Literal["eirp", "erp"] | None, f.keyword("eirp", "erp")] = about(
        "The rule's powers are radiated, so the band's antenna_gain counts."
    )


def _check_together(keys: StandardRuleModel) -> None:
    given = {key for key, value in vars(keys).items() if value is not None and value is not False}
    masks, holes = ("mask", "mask_channels"), ("exclude", "exclude_channels", "outside_channel")
    if (clash := [key for key in (*masks, *holes) if key in given])[1:]:
        raise ValueError(f"give {clash[0]} or {clash[1]}, not both")
    for key in ("reference_bandwidth", "never_below"):
        if key in given and ("min_suppression" not in given or "max_power" in given):
            raise ValueError(f"{key} goes with min_suppression as the rule's one level")
    mask = keys.mask_channels or vars(keys)["mask"]
    if keys.radiated and not (given & {"max_power", "never_below"} or (mask and mask.in_dbm)):
        raise ValueError("radiated goes with a power: max_power, never_below or a mask in dBm")


class Clause(NamedTuple):
    """A rule of a standard. `as_typed` is for listing it."""

    keys: StandardRuleModel
    as_typed: dict[str, Any]
    location: Location


def _clause(reader: Reader, data: Any, path: KeyPath) -> Clause | None:
    if not (keys := reader.parse(StandardRuleModel, data, path)):
        return None
    for key in _ONLY_IN_PLANS:
        if getattr(keys, key):
            reader.error((*path, key), f"{key} belongs in a plan's rule, not in a standard's", True)
            return None
    try:
        _check_together(keys)
        typed_rule(keys.model_copy(update={"mask": keys.mask_channels or vars(keys)["mask"]}), path)
    except ValueError as error:
        reader.error(path, str(error))
        return None
    return Clause(keys, reader.lowered(data, path), reader.locate(path))


_Clauses = Annotated[tuple[Clause, ...], each("rules", _clause, {}, str)]


class CaseModel(Conditions):
    rules: _Clauses = about("The rules for the bands that meet its conditions.", ...)
    not_checked: _Sentences = about("What the case asks for that its rules do not judge.", ())


class Case(NamedTuple):
    keys: CaseModel
    location: Location


def _case(reader: Reader, data: Any, path: KeyPath) -> Case | None:
    if (keys := reader.parse(CaseModel, data, path)) and not keys.rules:
        reader.error((*path, "rules"), "the case has no rules, so its bands could never fail")
    return Case(keys, reader.locate(path)) if keys else None


class ScopeModel(Conditions):
    """Bands that a standard is meant for."""


def _scope(reader: Reader, data: Any, path: KeyPath) -> ScopeModel | None:
    if (keys := reader.parse(ScopeModel, data, path)) and not keys.words():
        reader.error(path, "the scope has no condition; give one, like tuned: 824 to 849 MHz")
    return keys


class StandardModel(Conditions):
    title: f.Name = about("What reports call the standard, such as ACME-100.", ...)
    edition: f.Text = about("Its version or date, for the report.", "")
    description: f.Prose = about("Free text.", "")
    unit: f.Unit = about("The unit of bare frequencies in this file.")
    scope: Annotated[tuple[ScopeModel, ...], each("scope", _scope, {}, str)] = about(
        "A band that meets the conditions of none of these gets a warning.", ()
    )
    not_checked: _Sentences = about("What the standard asks for that its rules do not judge.", ())
    rules: _Clauses = about("The rules for every band.", ())
    cases: Annotated[tuple[Case, ...], each("cases", _case, {}, str)] = about(
        "A band must meet the conditions of exactly one, and gets its rules.", ()
    )
