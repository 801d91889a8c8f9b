"""The keys that a band leaves out, and whose defaults may be kinder than the radio."""

from collections.abc import Iterator
from functools import cache
from typing import Any, NamedTuple

from spurcheck.basics.errors import quoted
from spurcheck.basics.units import listing
from spurcheck.gate.result import Unchecked
from spurcheck.plan.bands.band import Band
from spurcheck.plan.bands.keys import MIXER_KEYS
from spurcheck.plan.keys import Strict, keys_of
from spurcheck.plan.unstated import Listed, Site


class Omission(NamedTuple):
    """One key, and every place in the band that lacks it."""

    key: str
    mark: Listed
    sites: list[Site]

    @property
    def lack(self) -> str:
        """`harmonics is not given for 'pa'`."""
        names = [quoted(site.part.name) for site in self.sites if site.part and site.part.name]
        return f"{self.key} is not given" + (f" for {listing(names, 6)}" if names else "")

    @property
    def unchecked(self) -> Unchecked:
        text = f"The key {self.lack}, so {self.mark.effect}."
        return Unchecked(self.mark.code, self.mark.topic, text)


def omissions(band: Band) -> list[Omission]:
    found: dict[tuple[str, Listed], Omission] = {}
    limits = [rule.limit for rule in band.rules]
    for keys, part in _holders(band):
        site = Site(keys, part, band.chain, limits)
        for key, mark in _listed(type(keys)):
            own = part is not None or key not in MIXER_KEYS  # else its mixer stage has the key too
            if own and _is_left_out(keys, key) and mark.applies(site):
                found.setdefault((key, mark), Omission(key, mark, [])).sites.append(site)
    return list(found.values())


def _is_left_out(keys: Strict, key: str) -> bool:
    return getattr(keys, key) in (None, ()) or key not in keys.model_fields_set


@cache
def _listed(model: type[Strict]) -> list[tuple[str, Listed]]:
    return [(key.name, key.unstated) for key in keys_of(model) if isinstance(key.unstated, Listed)]


def _holders(band: Band) -> Iterator[tuple[Strict, Any]]:
    """Each set of keys in the band, with the stage or clock that it describes."""
    yield band.keys, None
    for keys, stage in zip(band.keys.lineup, band.chain.stages, strict=True):
        yield keys, stage
        parts = getattr(keys, "converter", None), keys.synthesiser
        yield from ((part, stage) for part in parts if part)
    yield from ((part.keys, stage) for stage, part in band.mixers())
    yield from ((part.typed, stage) for stage, part in band.filters() if part.typed)
    yield from zip(band.keys.clocks, band.chain.clocks, strict=True)
