"""The keys of a clock, and where it enters the chain."""

from collections.abc import Sequence
from typing import Annotated

from spurcheck.basics import limits
from spurcheck.basics.errors import choices, quoted
from spurcheck.geometry.lines import Line
from spurcheck.plan import fields as f
from spurcheck.plan.keys import NOT_COMPARED, WHEN_DEFAULTED, WHEN_LOWER, Loosens, Strict, about
from spurcheck.plan.unstated import NO_FIGURE, Listed, Trial
from spurcheck.radio.chain import Clock
from spurcheck.radio.stages.stage import Stage

OUTPUT = "output"

# Where a clock leaks in is a guess, and another guess does not improve the radio.
_WHEN_MOVED = Loosens(lambda *_: True, if_eases=True)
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


class ClockModel(Strict):
    """An oscillator whose harmonics leak into the signal path."""

    name: Annotated[f.Name, NOT_COMPARED] = about("Names the clock in labels, as in tcxo:3.", "")
    frequency: Annotated[f.Frequency, NO_FIGURE] = about("The fundamental.")
    lo: f.Name = about("In place of frequency: the mixer stage whose LO it is.", "")
    harmonics: Annotated[int, f.whole(1, limits.CLOCK_HARMONICS), WHEN_LOWER] = about(
        "How many harmonics to follow.", ...
    )
    into: Annotated[f.Name, _WHEN_MOVED, _AT_THE_INPUT] = about(
        "The stage that they enter, or output. Default: the first.", ""
    )
    power: Annotated[f.Power, WHEN_DEFAULTED, WHEN_LOWER, _AS_WANTED] = about(
        "Of each harmonic there. Default: as strong as the wanted signal."
    )

    def build(self, stages: Sequence[Stage]) -> Clock:
        places = {stage.title: i for i, stage in enumerate(stages)}
        if bool(self.frequency) == bool(self.lo):
            raise f.ItemError("name", "give either its frequency, or lo: the name of a mixer stage")
        if self.frequency:
            frequency = Line(self.frequency, self.frequency)
        else:
            los = {s.title: s.source for s in stages if s.source and s.oscillator == "LO"}
            if self.lo not in los:
                message = f"there is no mixer stage {quoted(self.lo)}; {choices(self.lo, los)}"
                raise f.ItemError("lo", message)
            frequency = los[self.lo]
        places[OUTPUT] = len(stages)
        if self.into and self.into not in places:
            message = f"there is no stage {quoted(self.into)}; {choices(self.into, places)}"
            raise f.ItemError("into", message)
        return Clock(self.name, frequency, self.harmonics, places.get(self.into, 0), self.power)
