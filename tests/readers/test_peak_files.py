"""Peak and marker tables in the layouts of analysers. The values are invented."""

import pytest

from spurcheck import PlanError
from spurcheck.readers.spectra.spreadsheet import read_peaks
from tests.support import MHZ, Text

PEAKS = [(145 * MHZ, 9.75), (290_002_500, -41.5)]
KEYSIGHT = (
    "MeasResult\nSwept SA\nA.33.03,N9020B\n526 B25 P26 ,1\nResult Type,Peak Table\n"
    "Start Frequency,10000000\nRBW,100000\nRBW Filter,Gaussian\n"
    "X Axis Units,Hz\nY Axis Units,dBm\nDATA\n"
)
RS = (
    "Type;FSV;\nCenter Freq;500000000,0;Hz\nRBW;100000,000;Hz\nx-Unit;Hz;\ny-Unit;dBm;\nValues;2;\n"
)
FILES = {
    "typed": "frequency (MHz),level (dBm)\n145,9.75\n290.0025,-41.5\n",
    "level first": "level_dbm,note,freq_khz\n9.75,carrier,145000\n-41.5,off a bit,290002.5\n",
    "peak table": f"{KEYSIGHT}Peak,Frequency,Amplitude\n"
    "1,1.45E+08,9.75\n2,2.900025E+08,-41.5\n3,,\n",
    "marker table": f"{KEYSIGHT}MKR,MODE,TRC,SCL,X,Y,FUNCTION,FUNCTION WIDTH,FUNCTION VALUE\n"
    "1,Normal,1,Frequency,1.45E+08,9.75,Off,0,0\n2,Off,1,Frequency,5E+08,-500,Off,0,0\n"
    "3,Normal,1,Frequency,2.900025E+08,-41.5,Off,0,0\n4,Normal,1,Frequency,9.91E+37,9.91E+37\n",
    "no header after DATA": f"{KEYSIGHT}145000000,9.75\n290002500,-41.5\n",
    "decimal commas": f"{RS}1;145000000,000;9,75;\n2;290002500,000;-41,50;\n",
    "spurious list": f"{RS}0;30000000;200000000;100000;145000000;9.75;0;22.75;FAIL;\n"
    "1;200000000;1000000000;100000;290002500;-41.5;-51.25;-28.5;PASS;\n",
    "units in cells": "Marker,Trace,Readout,X Axis,Ampt\nM1,A,Frequency,145.000000 MHz,9.75 dBm\n"
    "M2,A,Frequency,290.002500 MHz,-41.50 dBm\n",
    "spaces": "Marker 1  145 MHz  9.75 dBm\nMarker 2  290.0025 MHz  -41.5 dBm\n",
    "row of units": "10 W test\n\nNo;Freq;Level;Delta Limit\n;MHz;dBm;dB\n"
    "1;145;9,75;1\n2;290,0025;-41,5;2\n",
    "tabs": "X (Hz)\tY (dBm)\tY (dBc)\n145000000\t9.75\t0\n290002500\t-41.5\t-51.25\n",
    "dBuV": "f [MHz],Level [dB\u00b5V]\n145,116.7397\n290.0025,65.4897\n",
    "UTF-16": '"MHz","dBm"\r\n"145","9.75"\r\n"290.0025","\u221241.5"\r\n'.encode("utf-16"),
}


def read(text, unit_hz=None, unit=None):
    return read_peaks(Text("p.csv", {"p.csv": text}), unit_hz, unit)


def pairs(peaks):
    return [(peak.seen_hz, peak.level and round(peak.level.value, 3)) for peak in peaks]


@pytest.mark.parametrize("name", FILES)
def test_layouts(name):
    peaks = read(FILES[name])
    assert pairs(peaks) == PEAKS
    assert {peak.level.scale for peak in peaks} == {"dBm"}
    assert peaks[0].resolution_hz == (100_000 if "RBW" in str(FILES[name]) else 0)


def test_a_tinysa_s_markers_need_their_units():
    assert pairs(read("1 42 145000000 9.75e+00\n2 87 290002500 -4.15e+01\n", 1, "dbm")) == PEAKS


@pytest.mark.parametrize(
    "text",
    [
        "145 MHz\n2.9 GHz\n",
        "Frequency (MHz)\n145\n2900\n",
        "145e6\n2.9e9\n",
        "1,145000000\n2,2900000000\n",
        "peak,MHz,dBm\n1,145,\n2,2900,---\n",
    ],
)
def test_frequencies_alone(text):
    assert pairs(read(text)) == [(145 * MHZ, None), (2900 * MHZ, None)]


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("frequency,level (dBm)\n145,9\n", 2, "give --unit Hz"),
        ("MHz,level\n145,9\n", 2, "give --level-unit dBm"),
        ("MHz,level (dB)\n145,9\n", 2, "give --level-unit dBm"),
        ("MHz,level (dBuV/m)\n145,9\n", 1, "cannot be used"),
        ("MHz,level (mV)\n145,9\n", 1, "cannot be used"),
        ("MHz,peak (dBm),average (dBm)\n145,9,8\n", 1, "the level could be any of"),
        ("MHz,dBm\n145,9\n29o,-40\n", 3, "not a row of numbers"),
        ("MHz,dBm\n145,9\n290,low\n", 3, "cannot read 'low'"),
        ("peak,MHz,dBm\n1,145,9\n2,,-40\n", 3, "a level but no frequency"),
        (f"{RS}145e6;9\nValues;1;\n290e6;-40\n", 8, "a file holds one trace"),
        ("145 MHz,9 dBm\nMHz,dBm\n290,-40\n", 2, "a file holds one trace"),
        ("MHz;dBm\n145,250;9\n", 2, "ambiguous"),
        ("MKR,MODE,X (Hz),Y (dBm)\n1,Normal,145e6,9\n2,Delta1,145e6,-50\n", 3, "delta marker"),
        ("145e6,9,8,7,6\n", 1, "unclear which of the 5 columns"),
        ("a,b\n1,2\n", 1, "no column is named as the frequency"),
        ("peak,MHz,dBm\n1,,\n2,---,---\n", 1, "has no peaks"),
        ("", 1, "no rows"),
        ("MHz\n" + "".join(f"{f * f}\n" for f in range(1001)), 1, "limit of 1,000"),
    ],
    ids=lambda value: str(value)[:24],
)
def test_refusals(text, line, cause):
    with pytest.raises(PlanError, match=f"^p.csv:{line}:") as caught:
        read(text)
    assert cause in str(caught.value)


def test_a_flag_cannot_contradict_the_file():
    with pytest.raises(PlanError, match="another unit than --unit"):
        read(FILES["typed"], 1)
    with pytest.raises(PlanError, match="another unit than --level-unit"):
        read(FILES["typed"], None, "dbc")
