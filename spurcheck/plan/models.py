"""The keys of a plan. Their descriptions become the JSON Schema."""

from typing import Annotated, Any, Literal

from pydantic import BaseModel, ConfigDict, Field

from spurcheck.plan import fields as f


def _about(description: str, default: Any = None) -> Any:
    return Field(default, description=description)


class Strict(BaseModel):
    model_config = ConfigDict(extra="forbid", defer_build=True)


class MixerModel(Strict):
    """A mixer's spur table and the drive at which it was measured."""

    table: Annotated[Any, f.as_typed({"type": ["string", "array"]})] = _about(
        "Suppression in dB by harmonic: a path from the plan's folder, or the rows themselves."
    )
    rows: Annotated[Literal["input", "lo"] | None, f.keyword("input", "lo")] = _about(
        "Whose harmonics run down the table. Default: as its headers show, or else input."
    )
    reference_power: f.Power = _about("Input power at which the table was measured.")
    beyond_table: f.Loss = _about("Suppression for products that the table lacks. Default: 0 dB.")
    image_rejection: f.Loss = _about("Suppression of the image or other sideband. Default: 0 dB.")


class FilterModel(Strict):
    """The filter at the RF port: points, s21, touchstone, a shape, or a plain passband."""

    points: f.Points = _about("[frequency, loss] pairs, joined straight in dB. The ends hold.")
    touchstone: f.File = _about("Path of a two-port Touchstone file, from the plan's folder.")
    s21: f.Points = _about("Measured [frequency, S21] pairs; a loss is negative.")
    beyond: f.Loss = _about("Loss outside the span of touchstone or s21. Default: 0 dB.")
    shape: Annotated[
        Literal["butterworth", "chebyshev"] | None, f.keyword("butterworth", "chebyshev")
    ] = _about("An ideal response. Without it, the edges are vertical.")
    order: f.FilterOrder = _about("The order of the shape's low-pass prototype.")
    ripple: f.Loss = _about("Passband ripple of a Chebyshev shape.")
    passband: f.Range = _about("The edges of a band-pass.")
    lowpass: f.Frequency = _about("The edge of a low-pass.")
    highpass: f.Frequency = _about("The edge of a high-pass.")
    loss: f.Loss = _about("Insertion loss in the passband. Default: 0 dB.")
    rejection: f.Loss = _about("The loss outside a plain passband; the most that a shape reaches.")


class RuleModel(Strict):
    """A region at the RF port that products must stay out of, or be weak in."""

    name: f.Name = _about("Names the rule in reports, waivers and diffs.", "")
    min_offset: f.Frequency = _about("The region: closer than this to the tuned frequency.")
    keep_out: f.KeepOut = _about("The region: a fixed range, or 'band' for the band's RF range.")
    min_suppression: f.Loss = _about("A product this far below the wanted signal passes.")
    max_order: f.MaxOrder = _about("Narrows the band's order limit.")
    severity: Annotated[Literal["error", "warning"], f.keyword("error", "warning")] = _about(
        "A warning fails the gate only with --strict.", "error"
    )
    bands: f.Names = _about("The bands that the rule covers. Default: all.")
    reference: f.Text = _about("The requirement behind the rule, for the report.", "")


class BandModel(Strict):
    """One mixer over one tuning range. Give two of input, lo and output, with mixing."""

    name: f.Name = _about("Unique in the plan.", ...)
    description: f.Prose = _about("Free text for the report.", "")
    mode: Annotated[Literal["rx", "tx"], f.keyword("rx", "tx")] = _about(
        "rx: the input is the RF port. tx: the output is.", ...
    )
    input: f.Range = _about("The mixer's input: one frequency or a range.")
    lo: f.Range = _about("The local oscillator: one frequency or a range.")
    output: f.Range = _about("The mixer's output: one frequency or a range.")
    mixing: f.Mixing = _about("The wanted product. Inferred if all three frequencies are given.")
    bandwidth: f.Width = _about("The channel received, or the signal sent. Default: 0 Hz.")
    step: f.Frequency = _about("Channel spacing from the low end of the RF range.")
    max_order: f.MaxOrder = _about("Replaces the plan's max_order.")
    min_offset: f.Frequency = _about("Replaces the plan's min_offset.")
    mixer: Annotated[Any, f.name_or("MixerModel")] = _about("A name from mixers, or a mixer.")
    filter: Annotated[Any, f.name_or("FilterModel")] = _about("A name from filters, or a filter.")
    input_power: f.Power = _about(
        "The wanted signal: ahead of the filter in rx, at the mixer in tx."
    )
    interferer_power: f.Power = _about("rx only: the unwanted signal. Default: input_power.")
    rules: Annotated[Any, f.list_of("RuleModel")] = _about("Added to the plan's rules.", ())


class WaiverModel(Strict):
    """A finding that has been looked at and accepted."""

    band: f.Name = _about("The band's name.", ...)
    product: f.Label = _about("The product as reports label it, such as 4LO-3IN.", ...)
    rule: f.Name = _about("The rule's name. Default: every rule.", "")
    tuned: f.Range = _about("The finding must lie wholly inside this tuning range.")
    reason: f.Reason = _about("Why the finding is acceptable.", ...)
    expires: f.Date = _about("The last day on which the waiver applies, as 2027-06-30.")


class PlanModel(Strict):
    """A radio's frequency plan, and the rules that its mixer spurs must meet."""

    format: f.Format = _about("The version of the plan format.", 1)
    name: f.Name = _about("The title of the report.", ...)
    revision: f.Text = _about("Free text for the report.", "")
    description: f.Prose = _about("Free text for the report.", "")
    author: f.Text = _about("Free text for the report.", "")
    date: f.Text = _about("Free text for the report.", "")
    unit: f.Unit = _about("The unit of bare frequencies. Without it they are an error.")
    max_order: f.MaxOrder = _about("The highest |m| + |n| to check, or {total, lo, input}.", ...)
    min_offset: f.Frequency = _about("Short for a rule named min_offset on every band.")
    mixers: Annotated[Any, f.named("MixerModel")] = _about("Mixers by name.", {})
    filters: Annotated[Any, f.named("FilterModel")] = _about("Filters by name.", {})
    bands: Annotated[Any, f.list_of("BandModel")] = _about("The bands to check.", ...)
    rules: Annotated[Any, f.list_of("RuleModel")] = _about("Rules for the bands.", ())
    waivers: Annotated[Any, f.list_of("WaiverModel")] = _about("Accepted findings.", ())
