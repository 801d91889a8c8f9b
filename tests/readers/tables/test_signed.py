"""Tables in which sums and differences have their own cells. All levels are illustrative."""

import pytest

from spurcheck.radio.mixers.cells import Cells
from tests.readers.tables.reading import cells_of, refusal

LEVELS = {-2: (81, 62), -1: (35, 0.5), 0: (None, 12), 1: (34, 0), 2: (83, 51)}
CELLS = Cells(
    {(-2, 1): 62, (-1, 1): 0.5, (0, 1): 12, (1, 0): 34, (1, 1): 0, (2, 0): 81, (2, 1): 51}, True
)


def rows(label, order=1, mark=","):
    lines = [[label.format(n), *(str(x) for x in LEVELS[n])] for n in list(LEVELS)[::order]]
    return "\n".join(mark.join(line) for line in lines).replace("None", "N/A")


@pytest.mark.parametrize(
    "text",
    [
        "IF\\LO,0,1\n" + rows("{:+}"),
        "IF\\LO,0,1\n" + rows("{}", -1),
        rows("{:+}"),
        ",0xLO,1xLO\n" + rows("{:+}xIF"),
        "N \u00d7 LO\n0 1\n"
        + rows("{}", mark=" ").replace("-", "\u2212").replace("\n0", "\nM \u00d7 IF 0"),
        "LO\\IF,-2,-1,0,+1,+2\n0,81,35,-,34,83\n1,62,0.5,12,0,51",
        "IF\\LO,-1,0,1\n0,12,-,12\n1,0.5,34,0\n2,62,81,51",
        "Spur values are (M \u00d7 IF) - (N \u00d7 LO).\n"
        "IF\\LO,0,1\n2,81,62\n1,35,0.5\n0,-,12\n-1,34,0\n-2,83,51",
    ],
)
def test_layouts(text):
    assert cells_of(text) == CELLS


@pytest.mark.parametrize("wanted", [(1, 1), (1, -1), (-1, 1)])
def test_either_sideband_may_be_wanted_where_they_nearly_agree(wanted):
    assert cells_of(rows("{}"), wanted=wanted) == CELLS


def test_the_rejected_sideband_is_not_the_wanted_one():
    text = "IF\\LO,1,2\n-1,24,30\n0,14,20\n1,REF,31"
    assert cells_of(text).find(1, -1) == (24, False)
    assert "t.csv:2:4: the wanted product's cell (-1 x input" in refusal(text, wanted=(1, -1))
    assert "for the other sideband" in refusal(text, wanted=(1, -1))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("IF\\LO,1,2\n-1,-2.5,-30\n0,-14,-20\n1,-2,-31", "levels are in dBc, not dBm"),
        ("-1,0,29\n0,20,31\n1,0,28", "wanted product's cell"),
        ("-1,0,N/A\n0,20,31\n1,0,N/A", "this 0 is beside"),
        ("IF\\LO,1,2\n-1,-8,-30\n0,-14,-20", "levels are in dBc, not dBm"),
        (",-1,0,1\n0,30,-,30\n1,0,12,0", "rows: lo or rows: input"),
        ("IF\\LO 0 1 2\n-1 33 0 30\n0 - 14 20\n1 33 0\n2 85", "this row lacks a cell"),
        ("IF\\LO,0,1\n-1,33,0\n-1,30,14\n0,-,20\n1,33,0", "each harmonic once"),
    ],
)
def test_doubt_is_an_error(text, message):
    assert message in refusal(text)
