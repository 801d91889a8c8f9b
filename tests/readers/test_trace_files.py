"""Whole traces in the layouts of analysers and SDR tools. The values are invented."""

import pytest

from spurcheck import PlanError
from spurcheck.readers.spectra.spreadsheet import read_peaks
from tests.support import MHZ, Text

LEVELS = {mhz: -90 + mhz * 7 % 5 + 0.25 + 60 * (mhz == 150) for mhz in range(10, 210)}


def rows(pattern, less=0):
    """`low` is a weaker sweep."""
    return "".join(
        pattern.format(i=i, hz=f * MHZ, mhz=f, db=db - less, low=db - 3, uv=db + 106.9897) + "\n"
        for i, (f, db) in enumerate(LEVELS.items())
    )


def hops(less):
    return "".join(
        f"2031-05-06, 10:11:12.5, {f * MHZ}, {(f + 5) * MHZ}, 1000000.00, 20, "
        + ", ".join(str(LEVELS[f + k] - less) for k in range(5))
        + "\n"
        for f in sorted(range(10, 210, 5), key=lambda f: f % 20)
    )


KEYSIGHT = (
    "Trace\nSwept SA\nA.1,N9000\n503 ,1\nSegment,0\nRBW Filter,Gaussian\nY Axis Units,dBm\nDATA\n"
)
RS = "Trace {}:;;\nTrace Mode;CLR/WRITE;\nx-Unit;Hz;\ny-Unit;dBm;\nValues;200;\n"
SIGLENT = "Trace Name,Trace {}\nTrace Type,{}\nTrace Data\n"
FILES = {
    "header": "Frequency (MHz),Level (dBm)\n" + rows("{mhz},{db}"),
    "falling": "MHz dBm\n" + "\n".join(rows("{mhz} {db}").splitlines()[::-1]),
    "numbered": rows("{i}\t{hz}\t{db}"),
    "keyed": KEYSIGHT + rows("{hz},{db}"),
    "all traces": KEYSIGHT + rows("{hz},{low},{db},0,-893.01"),
    "field analyser": "! DATA Freq,SA Max\n! FREQ UNIT Hz\n! DATA UNIT dBuV\nBEGIN\n"
    + rows("{hz},{uv}")
    + "END\n",
    "auto peak": RS.format(1) + rows("{hz};{db};{low};").replace(".", ","),
    "two traces": RS.format(1) + rows("{hz};{db};", 4) + RS.format(2) + rows("{hz};{db};"),
    "frames": RS.format(1)
    + "".join(f"Frame;{-k};\nTimestamp;6.May 31;10:11\n" + rows("{hz};{db}", k) for k in (1, 0, 2)),
    "blank after": "Y Axis Unit,dBm\n"
    + (SIGLENT.format("A", "Clear Write") + rows("{hz},{db}"))
    + (SIGLENT.format("B", "Blank") + rows("{hz},{db}", -50) + SIGLENT.format("C", "Blank")),
    "unit columns": "Trace1,\nFreq,,Amp,,\n" + rows("   {hz},Hz,   {db}, dBm,"),
    "units in cells": rows("{mhz} MHz {db} dBm"),
    "sweeps across": rows("{hz}.00,{low},{db},nan"),
    "sweeps down": "Hz,dBm\n" + rows("{hz},{db}", 2) + rows("{hz},{db}"),
    "pairs": "x0000,y0000,x0001,y0001\n" + rows("{hz},{low},{hz},{db}"),
    "with a limit": "MHz,Level (dBm),Limit (dBm),Phase\n" + rows("{mhz},{db},-13,{low}"),
    "thousands": "Hz;dBm\n" + rows("{hz:,.2f};{db}").translate(str.maketrans(".,", ",.")),
    "hops": hops(2) + hops(0),
    "hops cut short": hops(0) + "2031-05-06, 10:11:13.5, 10000000, 15000000, 1000000.00, 20, -9",
}


def read(text, unit_hz=None, unit=None):
    return read_peaks(Text("t.csv", {"t.csv": text}), unit_hz, unit)


@pytest.mark.parametrize("name", FILES)
def test_layouts(name):
    trace = read(FILES[name])
    assert trace.frequencies_hz == [f * MHZ for f in LEVELS]
    assert trace.levels == pytest.approx(list(LEVELS.values()), abs=1e-3)


def test_units_that_nobody_states_are_named():
    assert read(FILES["sweeps across"]).assumed == ("Hz", "dBm")
    assert read(FILES["header"]).assumed == ()
    given = read(rows("{mhz},{uv}"), MHZ, "dbuv")
    assert (given.assumed, given.frequencies_hz[0]) == ((), 10 * MHZ)
    assert given.levels[0] == pytest.approx(LEVELS[10], abs=1e-3)


def test_a_logarithmic_sweep_and_a_complex_baseband_are_traces():
    assert read("".join(f"{1e3 * 1.1**i:.0f},-90\n" for i in range(99))).frequencies_hz[1] == 1100
    assert read("kHz,dBFS\n" + "".join(f"{f},-90\n" for f in range(-50, 50)))[:3] == (
        [f * 1000 for f in range(-50, 50)],
        [-90] * 100,
        "dBFS",
    )


def test_a_peak_table_of_a_comb_is_no_trace():
    assert len(read("Peak,MHz,dBm\n" + rows("{i},{mhz},{db}"))) == len(LEVELS)


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        (rows("{mhz},{db}"), 1, "give --unit"),
        ("MHz,level (V)\n" + rows("{mhz},{db}"), 1, "cannot be used"),
        (FILES["header"] + "210,loud\n", 202, "cannot read 'loud'"),
        (FILES["header"] + "210,-9,5\n", 202, "3 values, not 2"),
        (FILES["header"] + ",-9\n", 202, "no usable frequency"),
        (FILES["header"] + "overload\n", 202, "not a row of numbers"),
        (FILES["header"] + "MHz,dBc\n" + rows("{mhz},{db}"), 202, "another kind of level"),
    ],
    ids=lambda value: str(value)[-12:],
)
def test_refusals(text, line, cause):
    with pytest.raises(PlanError, match=f"^t.csv:{line}:") as caught:
        read(text)
    assert cause in str(caught.value)
