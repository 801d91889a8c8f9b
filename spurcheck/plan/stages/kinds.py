"""The table of stage kinds, and reading an entry of `stages`."""

from importlib import import_module
from typing import Any

from spurcheck.basics.errors import quoted
from spurcheck.plan.reader import KeyPath, Reader
from spurcheck.plan.stages.stage import StageModel
from spurcheck.plan.suggestions import key_hint

# A kind's model in this package, and the keys that mark an entry as one. It loads when it is used.
KINDS = {
    "filter.FilterStageModel": ("filter",),
    "amplifier.AmplifierStageModel": ("gain",),
    "mixer.MixerStageModel": ("mixing", "lo", "mixer"),
    "converter.AdcStageModel": ("adc",),
    "converter.DacStageModel": ("dac",),
}
_MARKS = [marks[0] for marks in KINDS.values()]


def model_of(kind: str) -> type[StageModel]:
    module, _, name = kind.partition(".")
    model: type[StageModel] = getattr(import_module(f"spurcheck.plan.stages.{module}"), name)
    return model


def read_stage(reader: Reader, data: Any, path: KeyPath) -> StageModel | None:
    keys = [key.lower() for key in data] if isinstance(data, dict) else []
    marked = {kind: key for kind, marks in KINDS.items() for key in marks[::-1] if key in keys}
    if len(marked) == 1:
        return reader.parse(model_of(*marked), data, path)
    if marked:
        message = f"{' and '.join(marked.values())} are different stages; give each its own '- '"
    else:
        message = f"a stage needs one of {', '.join(_MARKS)}, like '- filter: NAME'"
        if odd := next((key for key in keys if key != "name"), None):
            message += f"; as to {quoted(odd)}, {key_hint(odd, 'stage', _MARKS)}"
    reader.error(path, message)
    return None
