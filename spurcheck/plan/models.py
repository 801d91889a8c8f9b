"""The keys at the top of a plan."""

from typing import Annotated

from spurcheck.plan import fields as f
from spurcheck.plan.keys import Strict, about
from spurcheck.plan.rules.read import Rules
from spurcheck.plan.unstated import NO_FIGURE


class PlanModel(Strict):
    """A radio's frequency plan, and the rules that its spurs must meet."""

    unstated = NO_FIGURE

    format: f.Format = about("The version of the plan format.", 1)
    name: f.Name = about("The title of the report.", ...)
    revision: f.Text = about("Free text for the report.", "")
    description: f.Prose = about("Free text for the report.", "")
    author: f.Text = about("Free text for the report.", "")
    date: f.Text = about("Free text for the report.", "")
    unit: f.Unit = about("The unit of bare frequencies. Without it they are an error.")
    max_order: f.MaxOrder = about("The highest |m| + |n| to check, or {total, lo, input}.", ...)
    min_offset: f.Frequency = about("Short for a rule named min_offset on every band.")
    rules: Rules = about("Rules for the bands.", ())
    # The entries of these are read in turn, as each may name those before it.
    frequencies: Annotated[dict[str, object], f.named_values()] = about(
        "Frequencies by name, like {ref: 100 MHz, lo1: ref x 10}.", {}
    )
    plls: Annotated[dict[str, object], f.named("PllModel")] = about("Synthesisers by name.", {})
    mixers: Annotated[dict[str, object], f.named("MixerModel")] = about("Mixers by name.", {})
    filters: Annotated[dict[str, object], f.named("FilterModel")] = about("Filters by name.", {})
    bands: Annotated[list[object], f.list_of("BandModel")] = about("The bands to check.", ...)
    choices: Annotated[list[object], f.list_of("ChoiceModel")] = about(
        "Sets of bands among which the radio chooses for each frequency.", []
    )
    waivers: Annotated[list[object], f.list_of("WaiverModel")] = about("Accepted findings.", [])
    accept: Annotated[list[object], f.list_of("AcceptanceModel")] = about("Accepted warnings.", [])
