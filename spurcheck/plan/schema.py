"""The plan's JSON Schema, for completion in editors."""

from typing import Any

from spurcheck.plan.bands.clocks import ClockModel
from spurcheck.plan.bands.keys import BandModel
from spurcheck.plan.bands.neighbours import NeighbourModel
from spurcheck.plan.choices import ChoiceModel
from spurcheck.plan.filters.keys import FilterModel
from spurcheck.plan.keys import Strict
from spurcheck.plan.mixers import MixerModel
from spurcheck.plan.models import PlanModel
from spurcheck.plan.plls import PllModel
from spurcheck.plan.rules.keys import RuleModel
from spurcheck.plan.stages.converter_keys import AdcModel, DacModel
from spurcheck.plan.stages.kinds import KINDS
from spurcheck.plan.waivers import AcceptanceModel, WaiverModel

# Each model below the top level, and where it stands in a plan.
PARTS: dict[type[Strict], str] = {
    BandModel: "a band",
    RuleModel: "a rule",
    MixerModel: "a mixer",
    FilterModel: "a filter",
    **dict.fromkeys(KINDS, "an entry of stages"),
    AdcModel: "adc",
    DacModel: "dac",
    ClockModel: "a clock",
    NeighbourModel: "a neighbour",
    PllModel: "a PLL",
    ChoiceModel: "a choice",
    WaiverModel: "a waiver",
    AcceptanceModel: "an entry of accept",
}


def homes_of(key: str) -> list[str]:
    """Where a key may stand."""
    models: list[tuple[type[Strict], str]] = [(PlanModel, "the top level"), *PARTS.items()]
    return list(dict.fromkeys(home for model, home in models if key in model.model_fields))


def plan_schema() -> dict[str, Any]:
    parts = {model.__name__: _finish(model.model_json_schema()) for model in PARTS}
    _allow_like(parts["BandModel"])
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": "spurcheck plan",
        **_finish(PlanModel.model_json_schema()),
        "patternProperties": {"^x-": {"description": "Ignored: a place for YAML anchors."}},
        "$defs": parts,
    }


def _allow_like(band: dict[str, Any]) -> None:
    """A band with `like` inherits the required keys but for its name, and removes one with null."""
    for name, key in band["properties"].items():
        if name not in ("like", *band["required"]):
            about = {"description": key.pop("description")} if "description" in key else {}
            band["properties"][name] = about | {"anyOf": [key, {"type": "null"}]}
    band["anyOf"] = [{"required": band["required"]}, {"required": ["like"]}]
    band["required"] = ["name"]


def _finish(node: Any) -> Any:
    """Link the parts, and drop the titles and defaults that only mean something to Python."""
    if isinstance(node, list):
        return [_finish(item) for item in node]
    if not isinstance(node, dict):
        return node
    return {
        "$ref" if key == "$model" else key: _finish(value)
        for key, value in node.items()
        if key not in ("title", "default")
    }
