"""A plan with every name looked up and every frequency worked out."""

from collections.abc import Iterator, Mapping, Sequence
from fnmatch import fnmatchcase
from fractions import Fraction
from typing import NamedTuple

from spurcheck.basics.errors import Location, PlanError, choices, quoted
from spurcheck.plan.bands.band import Band
from spurcheck.plan.choices import Choice
from spurcheck.plan.mixers import Mixer
from spurcheck.plan.waivers import Acceptance, Waiver
from spurcheck.readers.sources import NamedFile


class Plan(NamedTuple):
    """A frequency plan, ready to check. `unused` are the parts that no band names."""

    name: str
    revision: str
    description: str
    author: str
    date: str
    path: str
    sha256: str
    files: tuple[NamedFile, ...]
    bands: tuple[Band, ...]
    waivers: tuple[Waiver, ...]
    accepted: tuple[Acceptance, ...]
    unused: tuple[tuple[str, Location], ...]
    unit_hz: int | None
    frequencies: Mapping[str, Fraction]
    choices: tuple[Choice, ...] = ()

    @property
    def mixers(self) -> dict[str, Mixer]:
        """Those that a band uses, by name."""
        return {part.name: part for band in self.bands for _, part in band.mixers()}

    @property
    def has_complex_places(self) -> bool:
        """Whether some frequency in it, such as a low IF, may be negative."""
        return any(any(band.chain.is_complex) for band in self.bands)

    def bands_named(self, names: Sequence[str]) -> tuple[Band, ...]:
        """Each text is a name, a pattern like `*-rx`, or a comma list of those. None gives all."""
        known = {band.name: band for band in self.bands}
        found = {band.name: band for text in names for band in self._listed(text, known)}
        return tuple(found.values()) or self.bands

    def _listed(self, text: str, known: dict[str, Band]) -> Iterator[Band]:
        """A band's exact name wins, even if it holds a comma or a *."""
        pieces = text.split(",")
        while pieces:
            runs = ((n, ",".join(pieces[:n]).strip()) for n in range(len(pieces), 0, -1))
            taken, name = next((run for run in runs if run[1] in known), (1, pieces[0].strip()))
            del pieces[:taken]
            if name in known:
                yield known[name]
            elif name or not text.strip(", "):
                yield from [b for b in self.bands if fnmatchcase(b.name, name)] or [self.band(name)]

    def band(self, name: str) -> Band:
        for band in self.bands:
            if band.name == name:
                return band
        known = (band.name for band in self.bands)
        raise PlanError.at(self.path, f"there is no band {quoted(name)}; {choices(name, known)}")
