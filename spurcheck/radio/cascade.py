"""The line-up: noise and intercepts through a chain, referred to its input.

With G the gain ahead of a stage, and all in linear units:

    F - 1 = Σ (F's - 1)/G      1/IIP3 = Σ G/IIP3's      1/√IIP2 = Σ √(G/IIP2's)

P1dB adds as IIP3 does. For noise, each filter has its highest loss over the wanted range, and for
the others its least. The sums are made in dB, which no gain can overflow.
"""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from functools import partial
from itertools import accumulate
from math import expm1, inf, log, log10
from typing import Literal, NamedTuple

from spurcheck.geometry.curve import tidy
from spurcheck.geometry.intervals import ZERO, Interval
from spurcheck.radio.chain import Chain
from spurcheck.radio.ratings import THERMAL_DBM_PER_HZ, UNRATED, Ratings
from spurcheck.radio.stages.stage import Stage

Rating = Literal["noise_figure_db", "iip2_dbm", "iip3_dbm", "ip1db_dbm"]
RATINGS: tuple[Rating, ...] = ("noise_figure_db", "iip2_dbm", "iip3_dbm", "ip1db_dbm")
_POWERS, _VOLTAGES = 10, 20


class Element(NamedTuple):
    """A stage with the most that it takes from the wanted signal.

    `least_loss_db` is the least that it takes from a tone at an offset from that signal.
    """

    stage: Stage
    most_loss_db: float
    least_loss_db: Callable[[Fraction], float]

    @property
    def ratings(self) -> Ratings:
        both = zip(self.stage.ratings, self.stage.implied_ratings(self.most_loss_db), strict=True)
        return Ratings(*(implied if stated is None else stated for stated, implied in both))

    @property
    def least_gain_db(self) -> float:
        return self.stage.gain_db - self.most_loss_db


class Total(NamedTuple):
    """A figure after each stage, and each stage's share of the last, from 0 to 1.

    `lacking` names the stages without the figure. An intercept is that of the others, while a
    noise figure is None from there on.
    """

    running: list[float | None]
    shares: list[float]
    lacking: list[str]

    @property
    def value(self) -> float | None:
        return self.running[-1]


def elements_of(chain: Chain) -> list[Element]:
    return [Element(x, x.wanted_loss_db, partial(least_loss_db, x)) for x in chain.stages]


def tone_hz(stage: Stage, offset_hz: Fraction) -> Interval:
    """Where on the stage's curve a tone lies that keeps this offset from the wanted signal."""
    low, high = (hz + offset_hz for hz in stage.passed_hz[:2])
    if stage.tracks or stage.complex_out or low >= 0:
        return Interval(low, high)
    return Interval(max(-high, ZERO), max(-low, high))  # it folds at 0 Hz


def least_loss_db(stage: Stage, offset_hz: Fraction) -> float:
    curve = stage.curve(1)
    return curve.lowest(tone_hz(stage, offset_hz))[0] if curve else 0.0


def offsets_hz(elements: Sequence[Element], offset_hz: Fraction) -> Iterator[Fraction]:
    """A tone's offset from the wanted signal after each stage. An inversion turns it."""
    for element in elements:
        offset_hz *= element.stage.passing.n
        yield offset_hz


def least_gains_db(elements: Sequence[Element]) -> list[float]:
    """From the input to each place, for the wanted signal."""
    return list(accumulate((each.least_gain_db for each in elements), initial=0.0))


def most_gains_db(elements: Sequence[Element], offset_hz: Fraction = ZERO) -> list[float]:
    """From the input to each place, for a tone at this offset from the wanted signal."""
    offsets = zip(elements, offsets_hz(elements, offset_hz), strict=True)
    return list(
        accumulate((x.stage.gain_db - x.least_loss_db(hz) for x, hz in offsets), initial=0.0)
    )


def total(elements: Sequence[Element], rating: Rating) -> Total:
    figures = [getattr(each.ratings, rating) for each in elements]
    lacking = [x.stage.title for x, own in zip(elements, figures, strict=True) if own is None]
    if rating == "noise_figure_db":
        known = figures[: [*figures, None].index(None)]
        gains_db = least_gains_db(elements)
        terms = [excess_db(own) - ahead for own, ahead in zip(known, gains_db, strict=False)]
        running = [_finite(_sum_db([0.0, *terms[: i + 1]], _POWERS)) for i in range(len(known))]
        shares = [0.0] * len(figures) if lacking else _shares(terms, _POWERS)
        return Total(running + [None] * (len(figures) - len(known)), shares, lacking)
    ahead = zip(figures, most_gains_db(elements), strict=False)
    terms = [-inf if own is None else gain_db - own for own, gain_db in ahead]
    scale = _VOLTAGES if rating == "iip2_dbm" else _POWERS
    running = [_finite(-_sum_db(terms[: i + 1], scale)) for i in range(len(terms))]
    return Total(running, _shares(terms, scale), lacking)


def intermod(elements: Sequence[Element], tone_dbm: float, spacing_hz: Fraction) -> Total:
    """The power, at the input, of what two tones at d and 2d make on the tuned frequency.

    A stage makes 2·P1 + P2 - 2·IIP3, which is referred back as the wanted signal is. The stages'
    products add in phase, and the worse side counts.
    """
    iip3s_dbm, wanted_db = [each.ratings.iip3_dbm for each in elements], least_gains_db(elements)

    def products_dbm(offset_hz: Fraction) -> list[float]:
        near_db, far_db = (most_gains_db(elements, k * offset_hz) for k in (1, 2))
        return [
            -inf
            if own is None
            else 3 * tone_dbm + 2 * (near_db[i] - own) + far_db[i] - wanted_db[i]
            for i, own in enumerate(iip3s_dbm)
        ]

    terms = max(map(products_dbm, (spacing_hz, -spacing_hz)), key=lambda x: _sum_db(x, _VOLTAGES))
    running = [_finite(_sum_db(terms[: i + 1], _VOLTAGES)) for i in range(len(terms))]
    return Total(running, _shares(terms, _VOLTAGES), total(elements, "iip3_dbm").lacking)


def is_rated(chain: Chain) -> bool:
    return any(stage.ratings != UNRATED for stage in chain.stages)


def noise_floor_dbm(chain: Chain) -> float | None:
    """At the input, in the band's bandwidth. None without that, or without a noise figure."""
    return floor_dbm(total(elements_of(chain), "noise_figure_db").value, chain.tuning.bandwidth_hz)


def floor_dbm(noise_figure_db: float | None, bandwidth_hz: Fraction) -> float | None:
    if noise_figure_db is None or not bandwidth_hz:
        return None
    return tidy(THERMAL_DBM_PER_HZ + 10 * log10(bandwidth_hz) + noise_figure_db)


def excess_db(rise_db: float) -> float:
    """The power, against the noise, that raises the noise by this much."""
    excess = expm1(rise_db * log(10) / 10)
    return 10 * log10(excess) if excess > 0 else -inf


def rise_db(excess_db: float) -> float:
    """The inverse of `excess_db`: 10·log(1 + I/N)."""
    return _sum_db([0.0, excess_db], _POWERS)


def _sum_db(terms_db: Sequence[float], scale: int) -> float:
    if (top_db := max(terms_db)) == -inf:
        return top_db
    return top_db + scale * log10(sum(10 ** ((term - top_db) / scale) for term in terms_db))


def _shares(terms_db: Sequence[float], scale: int) -> list[float]:
    sum_db = _sum_db(terms_db, scale)
    return [0.0 if term == -inf else 10 ** ((term - sum_db) / scale) for term in terms_db]


def _finite(level_db: float) -> float | None:
    return None if abs(level_db) == inf else tidy(level_db)
