"""A band's chain as the facts that outputs show of it."""

from fractions import Fraction
from math import ceil
from typing import NamedTuple

from spurcheck.basics.units import count, db, dbm, hz, hz_range, mixing_name
from spurcheck.geometry.curve import tidy
from spurcheck.geometry.intervals import Interval
from spurcheck.plan.bands.band import Band
from spurcheck.plan.stages.stage import StageModel
from spurcheck.radio.stages.converter import Converter
from spurcheck.radio.stages.stage import Stage


class Sampling(NamedTuple):
    """A converter: the Nyquist zone of the wanted signal, and the highest that is examined."""

    rate_hz: Fraction
    zone: int
    zones: int

    @property
    def inverted(self) -> bool:
        return self.zone % 2 == 0


class Pll(NamedTuple):
    """A stage's synthesiser, with the output dividers that its tuning takes."""

    text: str
    pfd_hz: Fraction | None
    dividers: list[int]


class StageRow(NamedTuple):
    """`wanted_dbm` is the weakest wanted signal after the stage, and `loss_db` its loss there."""

    name: str
    kind: str
    input_hz: Interval
    output_hz: Interval
    gain_db: float
    loss_db: float
    wanted_dbm: float
    part: str | None
    lo_hz: Interval | None
    mixing: str | None
    divisions: int
    tracks: bool
    sampling: Sampling | None
    complex_in: bool = False
    complex_out: bool = False
    # That of a multiplier, a decimator or an interpolator.
    factor: int | None = None
    nco_hz: Interval | None = None
    data_rate_hz: Fraction | None = None
    pll: Pll | None = None

    @property
    def iq(self) -> bool:
        """Whether it is an I/Q mixer."""
        return self.lo_hz is not None and self.complex_in != self.complex_out

    def side(self, receives: bool) -> str:
        """Of a mixer: where its working LO harmonic lies from the frequency on its RF side.

        Where the IF is above both, the side says little, and this gives the mixing.
        """
        inner = self.output_hz if receives else self.input_hz
        if self.iq and inner.low <= 0:
            return "high" if inner.high < 0 else "zero IF"
        if self.mixing and "+" in self.mixing:
            return self.mixing if receives else "low"
        if self.mixing and self.mixing.startswith("in"):
            return "low" if receives else self.mixing
        return "high"

    @property
    def text(self) -> str:
        """What the stage is, in a few words."""
        if self.sampling:
            rate_hz, zone, _ = self.sampling
            facts = [f"{self.kind.upper()}{' pair' * self.complex_out} at {hz(rate_hz)}"]
            upright = "inverted" if self.sampling.inverted else "upright"
            facts += [] if self.complex_out else [f"zone {zone}", upright]
            facts += [f"{self.divisions} interleaved"] if self.divisions > 1 else []
        elif self.lo_hz:
            times = f" (x{self.divisions})" if self.divisions > 1 else ""
            facts = [f"{'I/Q ' * self.iq}mixer {self.mixing}", f"LO {hz_range(self.lo_hz)}{times}"]
        elif self.kind == "filter":
            facts = ["tracking filter" if self.tracks else "filter"]
        elif self.nco_hz:
            facts = [f"NCO at {hz_range(self.nco_hz)}"]
        elif self.kind != "amplifier":
            facts = [self.kind + f" by {self.factor}" * bool(self.factor)]
            facts += [f"data rate {hz(self.data_rate_hz)}"] if self.data_rate_hz else []
        else:
            facts = ["pad" if self.gain_db < 0 else "amplifier"]
        facts += [self.pll.text] if self.pll else []
        change_db = self.gain_db - self.loss_db
        facts += (
            [f"{'gain' if change_db > 0 else 'loss'} {db(abs(change_db))}"] if change_db else []
        )
        return ", ".join(facts)


class ClockRow(NamedTuple):
    """`into` is a stage's name or "output". `assumed` says that the power was not given."""

    name: str
    frequency_hz: Interval
    harmonics: int
    into: str
    power_dbm: float
    assumed: bool

    @property
    def text(self) -> str:
        tones = f"{count(self.harmonics, 'harmonic')} of {hz_range(self.frequency_hz)}"
        return f"{tones} into {self.into} at {dbm(self.power_dbm)}{' (assumed)' * self.assumed}"


class Outline(NamedTuple):
    """`interferer_dbm` is None for a transmitter, and `output_dbm` unless it was given."""

    input_dbm: float
    interferer_dbm: float | None
    output_dbm: float | None
    stages: tuple[StageRow, ...]
    clocks: tuple[ClockRow, ...]
    # The name of each, and what it is.
    neighbours: tuple[tuple[str, str], ...]

    @property
    def is_bare(self) -> bool:
        """Whether it has no neighbour, synthesiser or I/Q mixer."""
        return not (self.neighbours or any(row.pll or row.iq for row in self.stages))


def outline(band: Band) -> Outline:
    chain = band.chain
    parts = {stage: part.name for found in (band.mixers(), band.filters()) for stage, part in found}
    stages = tuple(
        _row(stage, wanted_dbm, parts.get(stage))._replace(pll=_pll(stage, keys))
        for stage, wanted_dbm, keys in zip(
            chain.stages, chain.wanted_dbm[1:], band.keys.lineup, strict=True
        )
    )
    places = [*(row.name for row in stages), "output"]
    clocks = tuple(
        ClockRow(
            c.name,
            Interval(min(c.frequency) - c.spread_hz, max(c.frequency) + c.spread_hz),
            c.harmonics,
            places[c.place],
            chain.clock_dbm(c),
            c.power_dbm is None,
        )
        for c in chain.clocks
    )
    interferer_dbm = chain.interferer_dbm if chain.receives else None
    neighbours = tuple((keys.name, keys.text) for keys in band.keys.neighbours)
    powers = chain.input_dbm, interferer_dbm, band.keys.output_power
    return Outline(*powers, stages, clocks, neighbours)


def _pll(stage: Stage, keys: StageModel) -> Pll | None:
    if not (stage.synthesiser and keys.synthesiser):
        return None
    span_hz = (stage.source or stage.input).span
    dividers = [d for span, d in stage.synthesiser.dividers if not span or span.meet(span_hz)]
    return Pll(keys.synthesiser.text, keys.synthesiser.pfd, dividers)


def _row(stage: Stage, wanted_dbm: float, part: str | None) -> StageRow:
    mixes, sampling = stage.oscillator == "LO", None
    if stage.oscillator == "FS":
        assert isinstance(stage, Converter)
        sampling = Sampling(
            stage.rate_hz, stage.zone, ceil(2 * stage.analogue_top_hz / stage.rate_hz)
        )
    return StageRow(
        stage.title,
        stage.kind,
        stage.input.span,
        stage.output.span,
        stage.gain_db,
        tidy(stage.wanted_loss_db),
        tidy(wanted_dbm),
        part,
        stage.source.span if mixes and stage.source else None,
        mixing_name(stage.wanted) if mixes else None,
        stage.divisions,
        stage.tracks,
        sampling,
        stage.complex_in,
        stage.complex_out,
        getattr(stage, "factor", stage.wanted.n if stage.kind == "multiplier" else None),
        stage.source.span if stage.kind == "nco" and stage.source else None,
        stage.source.start if stage.oscillator == "DR" and stage.source else None,
    )
