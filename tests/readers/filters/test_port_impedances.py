"""The expected losses are those of a circuit, worked out between 50 ohm ports."""

import cmath
import math

import numpy as np
import pytest

from tests.readers.filters.curves import filter_of, losses, refusal

KEYS = "touchstone: f.s2p"
SWEEP = (200, 400, 1000)
BUTTERWORTH = [10 * math.log10(1 + (f / 500) ** 4) for f in SWEEP]
HEAD = "!Data is not renormalized\n# MHz S RI\n"


def lowpass(mhz):
    """Z of a series L and a shunt C: in 50 ohms, a Butterworth with its edge at 500 MHz."""
    x = 1j * math.sqrt(2) * mhz / 500
    return np.array([[50 * x + 50 / x, 50 / x], [50 / x, 50 / x]])


def scattering(z, ohms, waves):
    """From the definitions of the waves, with a unit current into each port in turn."""
    scales = {
        "traveling": [1 / cmath.sqrt(r) for r in ohms],
        "pseudo": [math.sqrt(r.real) / abs(r) for r in ohms],
        "power": [1 / math.sqrt(r.real or 1) for r in ohms],
    }
    scale, reference = np.diag(scales[waves]), np.diag(ohms)
    leaving = z - (reference.conj() if waves == "power" else reference)
    return scale @ leaving @ np.linalg.inv(scale @ (z + reference))


def pairs(values):
    return " ".join(f"{complex(value).real!r} {complex(value).imag!r}" for value in values)


def export(ohms_at, waves="traveling", head=HEAD, comment="! Port Impedance {0} {1}"):
    return head + "".join(
        f"{f} {pairs(scattering(lowpass(f), ohms_at(f), waves).T.flat)}\n! Gamma ! 0 1\n! 0 1\n"
        + comment.format(*(pairs([z]) for z in ohms_at(f)))
        + "\n"
        for f in SWEEP
    )


def drifting(mhz):
    return [300 + mhz / 10 - 80j, 20 + 1j * mhz / 50]


def read(text):
    filter_ = filter_of(KEYS, {"f.s2p": text})
    return pytest.approx(losses(filter_, *SWEEP), abs=1e-5), " ".join(filter_.notes)


@pytest.mark.parametrize(
    "text",
    [
        export(lambda f: [500, 500]),
        export(lambda f: [50, 5]),
        export(lambda f: [30j, 60j] if f < 500 else [400, 700]),
        export(drifting),
        export(drifting, head="# MHz S RI R 50\n"),
        export(drifting, head="[Version] 2.0\n# MHz S RI\n[Reference] 75 75\n") + "[End]",
        export(drifting, comment="! Port Impedance{0}\n!   {1}"),
        export(drifting, comment="!PORT IMPEDANCE\t{0} 0 0\n! 0 0 {1}"),
        *(
            export(drifting, waves, f"! S-parameter uses the {waves} definition\n# MHz S RI R\n")
            for waves in ("power", "pseudo", "traveling")
        ),
    ],
)
def test_data_are_renormalised(text):
    found, note = read(text)
    assert found == BUTTERWORTH
    assert "renormalised" in note


def test_the_note_gives_the_impedances():
    assert "of 5 to 500 ohms" in read(export(lambda f: [300 + 400j, 5]))[1]


@pytest.mark.parametrize(
    "comment",
    [
        "! Port Impedance {0} {1}",
        "! Port Impedance{0} 0 0 0 0 {1}",
        "! Port impedance: 50 ohms",
        "! Port impedance was not measured",
    ],
)
def test_comments_that_agree_with_the_option_line_change_nothing(comment):
    text = export(lambda f: [50, 50], head="# MHz S RI R 50\n", comment=comment)
    assert read(text) == (BUTTERWORTH, "")


def test_a_third_port_is_ended_in_50_ohms():
    # Three ports that meet at one point: S21 is 2/3 between equal ports.
    ohms = [500, 20, 100]
    parallel = 1 / sum(1 / r for r in ohms)
    s = [2 * parallel / math.sqrt(a * b) - (a == b) for a in ohms for b in ohms]
    text = HEAD + "".join(f"{f} {pairs(s)}\n! Port Impedance {pairs(ohms)}\n" for f in SWEEP)
    filter_ = filter_of("touchstone: f.s3p, ports: [1, 2]", {"f.s3p": text})
    assert losses(filter_, 300) == pytest.approx([20 * math.log10(1.5)], abs=1e-5)


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        (export(drifting, comment=""), 1, "does not give the port impedances"),
        (export(drifting, head="# MHz S RI R 0\n", comment=""), 1, "not renormalised"),
        (export(drifting, head="# MHz S RI R 50+9j\n", comment=""), 1, "not a resistance"),
        (export(drifting).rpartition("! Port")[0], 10, "2 times for 3 frequencies"),
        (export(drifting, comment="! Port Impedance {0}"), 6, "4 numbers, not 2"),
        (export(drifting, comment="! Port Impedance {0} nan nan"), 6, "4 numbers, not 2"),
        (export(drifting, comment="! Port Impedance {0} 1e999 0"), 6, "out of range"),
        (export(drifting, comment="! Port Impedance {0} 0 0"), 6, "no positive resistance"),
        (export(drifting, comment="! Port Impedance {0} -9 0"), 6, "no positive resistance"),
        (export(drifting, comment="! Port Impedance {0} 9 0 9 0 {1}"), 6, "coupled"),
        (export(drifting, head="# MHz Z RI\n"), 5, "export S"),
    ],
)
def test_refused(text, line, cause):
    message = refusal(KEYS, {"f.s2p": text})
    assert message.startswith(f"f.s2p:{line}:1: ")
    assert cause in message
