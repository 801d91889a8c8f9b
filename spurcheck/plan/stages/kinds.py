"""The table of stage kinds, and reading an entry of `stages`."""

from typing import Any

from spurcheck.basics.errors import quoted
from spurcheck.plan.reader import KeyPath, Reader
from spurcheck.plan.stages.amplifier import AmplifierStageModel
from spurcheck.plan.stages.converter import AdcStageModel, DacStageModel
from spurcheck.plan.stages.filter import FilterStageModel
from spurcheck.plan.stages.mixer import MixerStageModel
from spurcheck.plan.stages.multiplier import MultiplierStageModel
from spurcheck.plan.stages.source import SourceStageModel
from spurcheck.plan.stages.stage import StageModel
from spurcheck.plan.suggestions import key_hint

# Each kind with the keys that mark an entry as one.
KINDS: dict[type[StageModel], tuple[str, ...]] = {
    FilterStageModel: ("filter",),
    AmplifierStageModel: ("gain",),
    MixerStageModel: ("mixing", "lo", "mixer", "iq"),
    AdcStageModel: ("adc",),
    DacStageModel: ("dac",),
    MultiplierStageModel: ("multiplier",),
    SourceStageModel: ("pll",),
}
_MARKS = [marks[0] for marks in KINDS.values()]


def read_stage(reader: Reader, data: Any, path: KeyPath) -> StageModel | None:
    keys = [key.lower() for key in data] if isinstance(data, dict) else []
    marked = {kind: key for kind, marks in KINDS.items() for key in marks[::-1] if key in keys}
    # A mark gives way to a kind that has it as a key. A mixer's `multiplier` is a slip for another.
    for kind, key in list(marked.items()):
        others = [other for other in marked if other is not kind]
        if any(key in x.model_fields for x in others) or (
            key == "multiplier" and MixerStageModel in others
        ):
            del marked[kind]
    if "output" in keys and not marked:
        marked[MixerStageModel] = "output"
    if len(marked) == 1:
        return reader.parse(next(iter(marked)), data, path)
    if marked:
        message = f"{' and '.join(marked.values())} are different stages; give each its own '- '"
    else:
        message = f"a stage needs one of {', '.join(_MARKS)}, like '- filter: NAME'"
        if odd := next((key for key in keys if key != "name"), None):
            message += f"; as to {quoted(odd)}, {key_hint(odd, 'stage', _MARKS, reader.homes_of)}"
    reader.error(path, message)
    return None
