"""A mixer as a part: its keys, and what they say of its levels."""

from dataclasses import dataclass
from functools import cached_property
from typing import Annotated, Any, Literal

from spurcheck.plan import fields as f
from spurcheck.plan.keys import WHEN_HIGHER, WHEN_REMOVED, Loosens, about, saved
from spurcheck.plan.ratings import RatingKeys
from spurcheck.plan.tables.keys import TableKeys
from spurcheck.plan.tables.save import saved_rows
from spurcheck.plan.unstated import NO_FIGURE, WORST_CASE, Listed, warned
from spurcheck.plan.values import ItemError
from spurcheck.radio.mixers.cells import Cells
from spurcheck.radio.stages.mixer import Figures

# Without a reference power, a table gets no correction for the drive.
_WHEN_UNSTATED = Loosens(
    lambda old, new, chain: new is None and not (chain.plain and old == chain.input_dbm)
)
_WHEN_ADDED = Loosens(lambda old, _new, _chain: old is None)

_AT_THIS_DRIVE = Listed(
    "the mixer's table is assumed to be measured at the wanted signal's level",
    "no-reference-power",
    "overdrive",
    lambda site: site.part.figures.cells.levels or not site.keys.model,
)
_LOSSLESS = Listed(
    "the mixer has neither loss nor conversion_gain",
    "no-conversion-loss",
    "mixer loss",
    lambda site: (
        site.keys.conversion_gain is None
        and (site.chain.clocks or site.keys.model or not site.chain.plain)
    ),
)
_AS_A_MISSING_CELL = Listed(
    "the LO's leakage counts as a missing cell, which may be weaker than it is",
    "lo-leakage",
    "LO leakage",
    lambda site: (
        site.keys.model
        and site.keys.lo_leakage is None
        and (0, 1) not in site.part.figures.cells.levels
    ),
)


class MixerModel(RatingKeys, TableKeys):
    """A mixer's spur table and the drive at which it was measured."""

    reference_power: Annotated[f.Power, _WHEN_UNSTATED, _AT_THIS_DRIVE] = about(
        "Input power at which the table was measured."
    )
    image_rejection: Annotated[f.Loss, WORST_CASE] = about(
        "Suppression of the image or other sideband. Default: a signed table's cell, or 0 dB."
    )
    beyond_table: Annotated[f.Loss, WHEN_HIGHER, warned("missing-cells", "overdriven-cell")] = (
        about("Suppression for products that the table lacks. Default: 0 dB.")
    )
    conversion_loss: Annotated[f.Loss, WHEN_REMOVED, _LOSSLESS] = about(
        "The loss of the wanted product. Default: 0 dB."
    )
    conversion_gain: Annotated[f.Gain, WHEN_REMOVED, NO_FIGURE] = about(
        "The gain of the wanted product, for an active mixer."
    )
    model: Annotated[
        Literal["diode-ring"] | None, f.keyword("diode-ring"), _WHEN_ADDED, WORST_CASE
    ] = about("Estimates the cells that the table lacks, or all of them.")
    lo_power: Annotated[f.Power, WHEN_HIGHER, NO_FIGURE] = about("The LO drive, for model.")
    lo_isolation: Annotated[f.Loss, WHEN_HIGHER, _AS_A_MISSING_CELL] = about(
        "For model: how far below lo_power the LO's harmonics leave."
    )

    @property
    def gain_db(self) -> float | None:
        return self.conversion_gain if self.conversion_loss is None else -self.conversion_loss

    lo_leakage: Annotated[f.Power, WHEN_REMOVED, WORST_CASE] = about(
        "The power of the LO at the output. Default: as the table or lo_isolation says."
    )

    def check(self) -> None:
        if self.conversion_loss is not None and self.conversion_gain is not None:
            raise ItemError("conversion_gain", "give conversion_loss or conversion_gain, not both")
        self.ratings(self.gain_db)
        if self.model and self.lo_power is None:
            raise ItemError("model", "the model needs lo_power, like lo_power: 7 dBm")
        for key in ("lo_power", "lo_isolation"):
            if getattr(self, key) is not None and not self.model:
                cause = "a table holds at the LO drive with which it was measured"
                raise ItemError(key, f"{key} goes with model: diode-ring; {cause}")


@dataclass(frozen=True)
class Mixer:
    """`file` is the table's path as typed. `keys` have the drive that the table itself states."""

    name: str
    keys: MixerModel
    cells: Cells
    file: str = ""

    @property
    def gain_db(self) -> float:
        return self.keys.gain_db or 0.0

    @cached_property
    def figures(self) -> Figures:
        keys = self.keys
        return Figures(
            self.cells,
            keys.reference_power,
            keys.beyond_table,
            keys.image_rejection,
            keys.lo_power if keys.model else None,
            keys.lo_isolation,
            keys.lo_leakage,
        )

    def saved(self) -> dict[str, Any]:

        return ({"table": saved_rows(self.cells)} if self.cells.levels else {}) | saved(self.keys)
