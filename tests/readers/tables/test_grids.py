"""Grids in the shapes that data sheets and simulators give them. All levels are illustrative."""

import pytest

from spurcheck.radio.mixers.cells import Cells
from tests.readers.tables.reading import cells_of, inline_cells, loaded, loaded_from, refusal
from tests.support import errors_of, with_keys

ROWS = [[99, 26, 35.5], [24, 0, 37], [73, 72, 74]]
CELLS = Cells({(n, m): cell for n, row in enumerate(ROWS) for m, cell in enumerate(row)})
LABELLED = "0,99,26,35.5\n1,24,0,37\n2,73,72,74"
BARE = "99,26,35.5\n24,0,37\n73,72,74"


@pytest.mark.parametrize(
    "text",
    [
        "99,26,35.5\n24,0,37\n73,72,74",
        "99\t26\t35,5\r\n24\t0\t37\r\n73\t72\t74\r\n\t\t\r\n",
        "sep=;\n99;26;35,5\n24;REF;37\n73;72;74",
        "-99 -26 -35.5\n\u221224 0 -37\n-73 -72 -74",
        ">99, 26 dB, 35.5\n24, 0, 37+\n\u2265 73, 72, 74",
        "Spur table, typical (dBc)\n\n  0 1 2\n0 99 26 35.5\n1 24 0 37\n2 73 72 74",
        ",0xLO,1xLO,2xLO\n2RF,73,72,74\n1RF,24,0,37\n0RF,99,26,35.5",
        "LO\\RF,0,1,2\n0,99,24,73\n1,26,0,72\n2,35.5,37,74",
        "      0RF 1RF 2RF\n0xLO 99 24 73\n1xLO 26 0 72\n2xLO 35.5 37 74",
        "2,73,72,74\n1,24,0,37\n0,99,26,35.5\n,0,1,2",
        "```\n|RF/LO|0|1|2|\n|---|---|---|---|\n|0|99|26|35.5|\n|1|24|0|37|\n|2|73|72|74|\n```",
        "RF\\LO,0,1E+00,2\n0,99,26,3.55E+01\n1,24,0,37\n2,73,72,74",
        ",,,\n,99,26,35.5\n,24,0,37\n,73,72,74",
        "-10 dBm RF Input 0xLO 1xLO 2xLO\n0xRF 99 26 35.5\n1xRF 24 Reference 37\n2xRF 73 72 74",
        "RF HARMONICS\n0 - 99 26 35.5\n1 - 24 +0 37\n2 >100 73 72 74\nRF CAL 0 1 2\nLO HARMONICS",
        "-99,-26,-35.5\n>24,0,>37\n>73,>72,>74",
        "LO/RF 7 dBm and -10 dBm input\n99,26,35.5\n24,0,37\n73,72,74\nAt 25 C, 7 dBm, 100 MHz",
        "     RF harmonic\n  0 1 2\n0 99 24 73\n1 26 0 72\n2 35.5 37 74",
        ",,M x RF,,\n,,0,1,2\nN x LO,0,99,24,73\n,1,26,0,72\n,2,35.5,37,74",
        "LO\\RF,DC,Fund,2nd\n0,99,24,73\n1,26,0,72\n2,35.5,37,74",
        "# LO/RF,0,1,2\n0,99,24,73\n1,26,0,72\n2,35.5,37,74",
        "Rows are harmonics of the LO\n99,24,73\n26,0,72\n35.5,37,74",
        "Columns: IF harmonics\n99,24,73\n26,0,72\n35.5,37,74",
    ],
)
def test_layouts(text):
    assert cells_of(text) == CELLS


@pytest.mark.parametrize(
    "text",
    [
        # Side captions and lone letters.
        "| | | N\u00d7LO | N\u00d7LO | N\u00d7LO |\n"
        "|:-:|:-:|:-:|:-:|:-:|\n| | | 0 | 1 | 2 |\n"
        "| | 0 | 99 | 26 | 35.5 |\n"
        "| M\u00d7RF | 1 | 24 | 0 | 37 |\n| M\u00d7RF | 2 | 73 | 72 | 74 |",
        "       0   1   2\n   0   99  26  35.5\nM  1   24  0   37\n   2   73  72  74",
        "N\nM\n0 1 2\n0 99 26 35.5\n1 24 0 37\n2 73 72 74",
        "N \u00d7 LO\n0 1 2\n0 99 26 35.5\nM \u00d7 RF 1 24 0 37\n2 73 72 74",
        "0 1 2\n0 99 24 73\nN \u00d7 LO 1 26 0 72\n2 35.5 37 74",
        "0 1 2\n0 99 24 73\n1 26 0 72\nN \u00d7 LO\n2 35.5 37 74",
        "N \u00d7 LO\n0 1 2\nM \u00d7 IF\n0 99 26 35.5\n1 24 0 37\n2 73 72 74",
        ",,0,1,2\n,0,99,26,35.5\nM,1,24,0,37\n,2,73,72,74",
        "Spurs are (M \u00d7 LO) - (N \u00d7 RF).\nM\\N,0,1,2\n0,99,24,73\n1,26,0,72\n2,35.5,37,74",
        # Footnotes, markup and second figures.
        "RF\\LO 0 1 2\n0 99 26 35.5\n1 24 0 37\n2 73 1 72 74\n1 Limited by the analyser.",
        "0 1 2\n0 99 1 26 35.5\n1 24 0 37 1\n2 73 1 72 74\n1 Limited by the analyser.",
        "RF\\LO 0 1 2\n0 99* 26\u00b9 35.5\u2020\n1 24 [2] 0 37\n2 73 (1) 72 74\n(1) At 25 C.",
        "|**RF\\LO**|**0**|**1**|**2**|\n|---|---|---|---|\n|**0**|&gt;99|26<sup>1</sup>|35.5\\*|\n"
        "|**1**|24[^a]|`0`|37|\n|**2**|73|72|74|",
        "< \u201399 \u201326 \u201335.5\n\u201324 0 \u201337\n\u201373 \u201372 < \u201374",
        "0xLO 1xLO 2xLO\n0xRF 99 (99) 26 (30) 40 (35.5)\n1xRF 25 (24) Reference 37 (41)\n"
        "2xRF 73 (80) 72 (N/A) >90 (74)",
        "-99,-26,-35.5\n-25 (-24),0,-37 (-41)\n-73,-72,-74",
        # Source code.
        "[99 26 35.5; 24 0 37; 73 72 74]",
        "% Ring\nf = 2400e6;\nIMT = [99, 26, 35.5; ... DC\n 24, 0, ...\n 37 % wanted\n 73 72 74];",
        "imt = np.array([[99, 26,\n 35.5],\n [24, 0, 37],\n [73, 72, 74]])",
        "99, 26, 35.5;\n24, 0, 37;\n73, 72, 74",
        # Headers in other words, and lines that only look like one.
        f"Harmonic,DC,Fund,Second\n{LABELLED}",
        f"n,LO_0 (dBc),LO_1 (dBc),LO_2 (dBc)\n{LABELLED}",
        "Spurs mRF nLO dBc\n0 1 2\n0 99 26 35.5\n1 24 0 37\n2 73 72 74",
        f"Var1,Var2,Var3\n{BARE}",
        f"tone0,tone1,tone2\n{BARE}",
        f"Mixer X, LO 7 dBm, RF -10 dBm\n{BARE}",
        f"Table for the 2nd LO\n# Rev 1 2\n# 99 30 40\n[2-18 GHz]\n{BARE}",
        "99,26,35.5\n\n24,0,37\n\n73,72,74",
        "# 0RF,1RF,2RF\n99,24,73\n26,0,72\n35.5,37,74",
    ],
)
def test_text_from_data_sheets_and_programs(text):
    assert cells_of(text) == CELLS


def test_lone_letters_leave_the_orientation_to_rows():
    assert cells_of("N\n0 1 2\n0 99 24 73\nM 1 26 0 72\n2 35.5 37 74", "lo") == CELLS
    assert "rows are lo harmonics, but the plan says" in refusal(
        f"LO\\RF,0,1,2\n{LABELLED}", "input"
    )


@pytest.mark.parametrize("gap", [" ", "     "])
def test_a_footnotes_number_is_no_level(gap):
    rows = [["RF\\LO", "0", "1", "2"], ["0", "N/A 1", "1", "25"], ["1", "5", "0", "*"]]
    text = "\n".join(gap.join(cell.ljust(len(gap)) for cell in row) for row in rows)
    notes = "\n1 N/A means not applicable.\n* Out of range."
    assert cells_of(text + notes).levels == {(0, 1): 1, (0, 2): 25, (1, 0): 5, (1, 1): 0}


def test_inline_forms():
    assert inline_cells(ROWS) == CELLS
    turned = [list(column) for column in zip(*ROWS, strict=True)]
    assert loaded_from(f"table: {turned}\nrows: lo").table.cells == CELLS
    for matrix in ("[99 26 35.5; 24 0 37; 73 72 74]", "'[99, 26, 35.5; 24, 0, 37; 73, 72, 74]'"):
        assert loaded_from(f"table: {matrix}").table.cells == CELLS


def test_headers_from_one_and_blank_cells():
    levels = cells_of(",1xLO,2xLO,3xLO\n1xRF,,N/A,12\n2xRF,-,60,>90").levels
    assert levels == {(1, 3): 12, (2, 2): 60, (2, 3): 90}


@pytest.mark.parametrize(
    "header", ["RF\\LO,1,3,5", ",1,3,5", "RF,Fund,3rd,5th", "# RF\\LO,1,3,5", "RF,H1,H3,H5"]
)
def test_a_header_may_skip_harmonics(header):
    levels = cells_of(f"{header}\n1,N/A,12,21\n2,66,64,67").levels
    assert levels == {(1, 3): 12, (1, 5): 21, (2, 1): 66, (2, 3): 64, (2, 5): 67}


def test_an_empty_first_cell_between_bars_keeps_its_place():
    levels = cells_of("||26|\n|24|0|\n||47|").levels
    assert levels == {(0, 1): 26, (1, 0): 24, (1, 1): 0, (2, 1): 47}


def test_a_leak_as_strong_as_the_wanted_signal_is_no_shift():
    assert cells_of("99,0,21\n11,-,29").levels[0, 1] == 0


def test_a_cell_of_the_other_sign_is_stronger_than_the_wanted_signal():
    assert cells_of("-99,+4\n-24,0\n-70,-70").levels[0, 1] == -4


@pytest.mark.parametrize(
    "frame",
    ["! Signal, LO (dBm)\n -12  7\n! 0 1 2\n{}", "BEGIN IMT_DATA\n# IMT (-12 7)\n% 0 1 2\n{}END\n"],
)
def test_ads_triangle(frame):
    table, _, reference_dbm = loaded(frame.format(" 99 26 35\n 24 0\n 73\n"), name="t.imt")
    assert reference_dbm == -12
    assert table.cells.levels == {
        (0, 0): 99, (0, 1): 26, (0, 2): 35, (1, 0): 24, (1, 1): 0, (2, 0): 73,
    }  # fmt: skip


def test_ads_columns_are_those_of_the_percent_line():
    text = "BEGIN IMT_DATA\n# IMT ( -10 7 )\n% 0 1 3 7\n99 30 41 44\n22 0 12 27\nEND"
    levels = cells_of(text, name="t.imt").levels
    assert {m: level for (n, m), level in levels.items() if n == 1} == {0: 22, 1: 0, 3: 12, 7: 27}


def test_the_plan_cannot_contradict_the_drive_of_an_ads_file():
    plan = with_keys("mixer: {table: t.imt, reference_power: 0 dBm}")
    assert "measured at -10 dBm" in errors_of(plan, {"t.imt": "# IMT (-10 7)\n99 26\n24 0"})


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("0,37\n72,74", "t.csv:2:4: the wanted product's cell"),
        ("99,26\n24,0\n73,7x2", "t.csv:3:4: mixer table:"),
        ("99,26\n24,0\n#DIV/0!,72\n80,80", "t.csv:3:1: mixer table: cannot read"),
        ("99,26\n24,0\n73,<60", "gives no lower limit"),
        ("99,-26\n24,0\n-73,", "sign of suppression is unclear"),
        ("99 26 35\n24 0 37\n73 74\n80 80 80", "t.csv:3:1: this row lacks a cell"),
        ("RF\\LO,0,1\n0,99,26\n1,24,0\nTotal,123,26", "t.csv:4:1: 'total' does not name"),
        ("RF\\LO,0,,2\n0,99,26,35\n1,24,0,37", "a header must name each column"),
        ("", "holds no numbers"),
        ("99,26,35\n24,0,37\nNM,47 typ,52 typ", "t.csv:3:1: mixer table: cannot read 'nm'"),
        ("99\t26\n24\t0\n\t\n80\t80", "t.csv:3:1: this row is empty"),
        ("RF\\LO 0 1 2\n0 26 35\n1 24 0\n2 73", "t.csv:2:3: this row lacks a cell"),
        ("RF\\LO 0 1 2\n0 99 26 35\n1 24 0 37\n2 73 74", "t.csv:4:3: this row lacks a cell"),
        ("RF harmonic\n,0,1\n0,99,24\n1,26,0", "may name the rows or the columns"),
        # Labels and headers that would pass for levels, with a blank in the wanted cell.
        ("2,N/A,60\n3,N/A,70\n4,N/A,80", "t.csv:1:1: this column looks like harmonics"),
        ("0,N/A,20\n1,N/A,0\n3,N/A,70\n5,N/A,80", "this column looks like harmonics"),
        ("N/A,20,0\nN/A,0,1\nN/A,70,2", "t.csv:1:8: this column looks like harmonics"),
        ("0,-2,-,60\n1,-1,-,0\n2,0,-,20\n3,1,-,0", "looks like"),
        ("0,1,3,5\n-,N/A,41,44\n22,0,12,27", "t.csv:1:1: this row looks like harmonics"),
        ("tone1,tone2,tone3\n20,31,40\n-,N/A,12", "t.csv:1:1: this line is not understood"),
        ("one,two,three\n20,31,40\n-,N/A,12", "t.csv:1:1: this line is not understood"),
        ("0,N/A,12\n60,N/A,70", "t.csv:1:1: this 0 is beside the wanted product's cell"),
        ("0 1 2\n0 - 26 35\n1 24 0 37\n2 731 72 74\n1 Noise floor.", "t.csv:4:3: '731' may be 73"),
        ("99,26\n24,0\n73 (1),72\n1. Noise floor.", "t.csv:3:1: (1) may be a second figure"),
        ("2,N/A,56\n3,N/A,60", "t.csv:1:1: this column looks like harmonics"),
        ("N/A 1 7 25\n5 0 30\n57 63 60", "t.csv:1:5: this may be a level or a footnote's mark"),
        ("[99 - 17 14; 40 0 48]", "t.csv:1:5: expressions are not calculated"),
        # Two tables.
        (f"RF\\LO,0,1,2\n{LABELLED}\nRF\\LO,0,1,2\n{LABELLED}", "t.csv:5:1: a second table"),
        (f"{LABELLED}\n{LABELLED}", "t.csv:4:1: a second table"),
        (f"{BARE}\n{BARE}", "t.csv:4:1: a second table"),
        ("-,26\n24,-\n\n-,30\n25,-", "t.csv:4:1: a second table"),
        (f"Down\n{BARE}\nUpconversion\n{BARE}", "t.csv:5:1: these words divide the rows"),
        ("a = [99 26; 24 0];\nb = [99 30; 25 0];", "t.csv:2:1: a second table"),
        ("[99 26; 24 0]'", "rows: lo in place of a transpose"),
        ("[99 26; 24 0;\n73 72", "never closed"),
        # ADS.
        ("# IMT (-10 7)\n% 0 1\n99 26 35\n24 0 37", "has 3 cells, but the header names 2"),
        ("# IMT (-10 7)\n% 0 1 1\n99 26 35\n24 0 37", "t.csv:2:1: a header must name"),
        ("BEGIN IMT_DATA\n# IMT ( GHz S DBM R 50 )\n% 0 1\n-9 0 -20 0\nEND", "A-type or B-type"),
        ("BEGIN ACDATA\n% F n11x n11y\n1 0.1 20\nEND", "S2D or P2D"),
    ],
)
def test_doubt_is_an_error(text, message):
    assert message in refusal(text)
