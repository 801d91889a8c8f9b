"""The keys of a clock, and where it enters the chain."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import Annotated, Any

from pydantic import ValidationInfo

from spurcheck.basics import limits
from spurcheck.basics.errors import choices, quoted
from spurcheck.geometry.intervals import ZERO, Interval
from spurcheck.geometry.lines import Line
from spurcheck.plan import fields as f
from spurcheck.plan.bands.neighbours import WHEN_MOVED
from spurcheck.plan.keys import (
    NOT_COMPARED,
    WHEN_DEFAULTED,
    WHEN_LOWER,
    Loosens,
    Read,
    Strict,
    about,
)
from spurcheck.plan.ties import Span, saved_hz, shown_hz, tie_of
from spurcheck.plan.unstated import NO_FIGURE, Listed, Trial
from spurcheck.plan.values import ItemError, read_derived, read_range
from spurcheck.radio.chain import Clock
from spurcheck.radio.stages.stage import Stage

OUTPUT = "output"

_AT_THE_INPUT = Listed(
    "it leaks in at the input, and not behind a filter or a mixer",
    "clock-entry",
    "where clocks enter",
    by_level=False,
)
_AS_WANTED = Listed(
    "each harmonic is as strong as the wanted signal there",
    "no-clock-power",
    "clock power",
    trial=Trial(
        "20 dB more",
        lambda site: site.part._replace(power_dbm=site.chain.clock_dbm(site.part) + 20),
    ),
)
_WHEN_NARROWER = Loosens(lambda old, new, _: old and new and new.width < old.width, if_eases=True)


def _frequency(value: Any, info: ValidationInfo) -> Interval:
    span = read_derived(value, info) if isinstance(value, str) else read_range(value, info)
    if span.low <= 0:
        raise ValueError("it must be above 0 Hz")
    return span


def _one(span: Interval) -> Interval | Fraction:
    return span if span.width or tie_of(span) else span.low


_FREQUENCY = Read(_frequency, f.RANGE, lambda x: saved_hz(_one(x)), lambda x: shown_hz(_one(x)))


class ClockModel(Strict):
    """An oscillator whose harmonics leak into the signal path."""

    name: Annotated[f.Name, NOT_COMPARED] = about("Names the clock in labels, as in tcxo:3.", "")
    frequency: Annotated[Interval | None, _FREQUENCY, _WHEN_NARROWER, NO_FIGURE] = about(
        "The fundamental, or the range in which it wanders."
    )
    lo: f.Name = about("In place of frequency: the mixer stage whose LO it is, or BAND.STAGE.", "")
    harmonics: Annotated[int, f.whole(1, limits.CLOCK_HARMONICS), WHEN_LOWER] = about(
        "How many harmonics to follow.", ...
    )
    into: Annotated[f.Name, WHEN_MOVED, _AT_THE_INPUT] = about(
        "The stage at which the clock leaks in, or output. Default: the first stage.", ""
    )
    power: Annotated[f.Power, WHEN_DEFAULTED, WHEN_LOWER, _AS_WANTED] = about(
        "The power of each harmonic where it leaks in. Default: as strong as the wanted signal."
    )

    def build(self, stages: Sequence[Stage], bands: Mapping[str, Any] | None) -> Clock | None:
        """`bands` has each `Band` of the plan. Until it does, the LO of another band is None."""
        places = {stage.title: i for i, stage in enumerate(stages)}
        if bool(self.frequency) == bool(self.lo):
            raise ItemError("name", "give either its frequency, or lo: the name of a mixer stage")
        los = {s.title: s.source for s in stages if s.source and s.oscillator == "LO"}
        line = self.frequency.line if isinstance(self.frequency, Span) else los.get(self.lo)
        if not (line or self.frequency) and "." in self.lo and bands is None:
            return None
        spread_hz = ZERO
        if not line:  # another band is tuned apart from this one, so its LO wanders too
            span = self.frequency or self._other_lo(los, bands or {})
            line, spread_hz = Line(*[(span.low + span.high) / 2] * 2), span.width / 2
        places[OUTPUT] = len(stages)
        if self.into and self.into not in places:
            message = f"there is no stage {quoted(self.into)}; {choices(self.into, places)}"
            raise ItemError("into", message)
        return Clock(
            self.name, line, self.harmonics, places.get(self.into, 0), self.power, spread_hz
        )

    def _other_lo(self, own: Mapping[str, Line], bands: Mapping[str, Any]) -> Interval:
        los: dict[str, Line] = {
            f"{name}.{stage.title}": stage.source
            for name, band in bands.items()
            for stage in band.chain.mixers
        }
        if self.lo not in los:
            hint = choices(self.lo, [*own, *los] if "." in self.lo else own)
            raise ItemError("lo", f"there is no mixer stage {quoted(self.lo)}; {hint}")
        return los[self.lo].span
