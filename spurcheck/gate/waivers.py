"""Which findings the waivers of a plan excuse on a given day."""

import datetime
from collections.abc import Iterable

from spurcheck.basics.errors import quoted
from spurcheck.basics.units import db, down, hz_range
from spurcheck.gate.result import Notice, WaiverUse
from spurcheck.geometry.curve import ticks
from spurcheck.geometry.intervals import Interval, hull
from spurcheck.plan.bands.band import Band
from spurcheck.plan.rules.rule import Rule
from spurcheck.plan.waivers import Waiver
from spurcheck.radio.budget import Budget
from spurcheck.radio.paths import Path


class Waivers:
    """Also remembers the waivers that were put to use."""

    def __init__(self, waivers: Iterable[Waiver], today: datetime.date) -> None:
        self.all = tuple(waivers)
        self.today = today
        self._applied: set[Waiver] = set()
        self._outgrown: dict[Waiver, str] = {}
        self._mirrored: set[Waiver] = set()
        self._index: dict[tuple[str, Path], list[Waiver]] = {}
        for waiver in self.all:
            self._index.setdefault((waiver.band, waiver.product), []).append(waiver)

    def expired(self, waiver: Waiver) -> bool:
        return waiver.expires is not None and waiver.expires < self.today

    def naming(self, band: Band, rule: Rule, product: Path) -> list[Waiver]:
        return [w for w in self._index.get((band.name, product), ()) if w.rule in ("", rule.name)]

    def find(
        self, band: Band, rule: Rule, product: Path, tunings: list[Interval], budget: Budget | None
    ) -> tuple[Waiver | None, bool]:
        """The waiver that names this finding, if one does, and whether it applies."""
        if not self._index:
            return None, False
        if not (named := self.naming(band, rule, product)):
            self._mirrored.update(self.naming(band, rule, product.mirrored))
            return None, False
        tuned_hz = band.tuning.tuned.over(hull(tunings))
        down_db = budget.total_db if budget else 0.0
        covering = []
        for waiver in named:
            least_db = waiver.min_suppression_db
            if waiver.tuned_hz and not waiver.tuned_hz.covers(tuned_hz):
                self._outgrown[waiver] = f"reaches outside {hz_range(waiver.tuned_hz)}"
            elif least_db is not None and ticks(down_db) < ticks(least_db):
                self._outgrown[waiver] = (
                    f"is {down(down_db)}, and the waiver asks for {db(least_db)}"
                )
            else:
                covering.append(waiver)
        valid = [w for w in covering if not self.expired(w)]
        self._applied.update(valid)
        return (valid or covering or named)[0], bool(valid)

    def uses(self) -> tuple[WaiverUse, ...]:
        return tuple(
            WaiverUse(
                w, "applied" if w in self._applied else "expired" if self.expired(w) else "unused"
            )
            for w in self.all
        )

    def notices(self) -> list[Notice]:
        found = []
        for waiver, state in self.uses():
            if state == "expired":
                cause = f"expired on {waiver.expires} and no longer applies"
            elif state == "applied":
                continue
            elif waiver in self._outgrown:
                cause = f"does not apply: the finding {self._outgrown[waiver]}"
            elif waiver in self._mirrored:
                likely = waiver.product.mirrored
                cause = f"matches no finding; did you mean {likely.label}?"
            else:
                cause = "matches no finding; remove it, or check its product"
            subject = f"the waiver of {waiver.product.label} in band {quoted(waiver.band)}"
            found.append(Notice("warning", waiver.location, f"{subject} {cause}"))
        return found
