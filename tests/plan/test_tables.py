"""Mixer tables in the shapes that datasheets and simulators give them."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from spurcheck import PlanError
from tests.support import errors_of, plan_of, with_keys

ROWS = [[99, 26, 35.5], [24, 0, 37], [73, 72, 74]]
CELLS = {(n, m): cell for n, row in enumerate(ROWS) for m, cell in enumerate(row)}


def plan(name="t.csv", keys=""):
    return with_keys(f"mixer: {{table: {name}{keys}}}")


def mixer_of(text, name="t.csv", keys=""):
    return plan_of(plan(name, keys), {name: text}).bands[0].mixer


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
    assert mixer_of(text).cells == CELLS


def test_inline_rows_and_orientation():
    assert plan_of(plan(str(ROWS))).bands[0].mixer.cells == CELLS
    turned = [list(column) for column in zip(*ROWS, strict=True)]
    assert plan_of(plan(str(turned), ", rows: lo")).bands[0].mixer.cells == CELLS


def test_headers_from_one_and_blank_cells():
    cells = mixer_of(",1xLO,2xLO,3xLO\n1xRF,,N/A,12\n2xRF,-,60,>90").cells
    assert cells == {(1, 3): 12, (2, 2): 60, (2, 3): 90}


def test_an_empty_first_cell_between_bars_keeps_its_place():
    assert mixer_of("||26|\n|24|0|\n||47|").cells == {(0, 1): 26, (1, 0): 24, (1, 1): 0, (2, 1): 47}


def test_a_cell_of_the_other_sign_is_stronger_than_the_wanted_signal():
    assert mixer_of("-99,+4\n-24,0\n-70,-70").cells[0, 1] == -4


@pytest.mark.parametrize(
    "frame",
    ["! Signal, LO (dBm)\n -12  7\n! 0 1 2\n{}", "BEGIN IMT_DATA\n# IMT (-12 7)\n% 0 1 2\n{}END\n"],
)
def test_ads_triangle(frame):
    mixer = mixer_of(frame.format(" 99 26 35\n 24 0\n 73\n"), "t.imt")
    assert mixer.reference_dbm == -12
    assert mixer.cells == {(0, 0): 99, (0, 1): 26, (0, 2): 35, (1, 0): 24, (1, 1): 0, (2, 0): 73}


@pytest.mark.parametrize(
    ("text", "keys", "message"),
    [
        ("0,37\n72,74", "", "t.csv:2:4: the wanted product's cell"),
        (
            "LO\\RF,0,1\n0,99,24\n1,26,0",
            ", rows: input",
            "rows are lo harmonics, but the plan says",
        ),
        ("99,26\n24,0\n73,7x2", "", "t.csv:3:4: mixer table:"),
        ("99,26\n24,0\n#DIV/0!,72\n80,80", "", "t.csv:3:1: mixer table: cannot read"),
        ("99,26\n24,0\n73,<60", "", "gives no least suppression"),
        ("99,-26\n24,0\n-73,", "", "sign of suppression is unclear"),
        ("99 26 35\n24 0 37\n73 74\n80 80 80", "", "t.csv:3:1: this row lacks a cell"),
        ("RF\\LO,0,1\n0,99,26\n1,24,0\nTotal,123,26", "", "t.csv:4:1: 'total' does not name"),
        ("RF\\LO,0,,2\n0,99,26,35\n1,24,0,37", "", "a header must name each column"),
        ("# IMT (-10 7)\n99 26\n24 0", ", reference_power: 0 dBm", "measured at -10 dBm"),
        ("", "", "holds no numbers"),
        ("99,26,35\n24,0,37\nNM,47 typ,52 typ", "", "t.csv:3:1: mixer table: cannot read 'nm'"),
        ("99\t26\n24\t0\n\t\n80\t80", "", "t.csv:3:1: this row is empty"),
        ("RF\\LO 0 1 2\n0 26 35\n1 24 0\n2 73", "", "t.csv:2:3: this row lacks a cell"),
        ("RF\\LO 0 1 2\n0 99 26 35\n1 24 0 37\n2 73 74", "", "t.csv:4:3: this row lacks a cell"),
        ("RF harmonic\n,0,1\n0,99,24\n1,26,0", "", "may name the rows or the columns"),
    ],
)
def test_doubt_is_an_error(text, keys, message):
    assert message in errors_of(plan(keys=keys), {"t.csv": text})


@st.composite
def printed_tables(draw):
    rows, columns = draw(st.integers(2, 6)), draw(st.integers(2, 6))
    cells = {(n, m): draw(st.integers(100, 990)) / 10 for n in range(rows) for m in range(columns)}
    cells[1, 1] = 0
    mark, sign = draw(st.sampled_from([",", ";", "\t", "  "])), draw(st.sampled_from(["", "-"]))
    point = draw(st.sampled_from("." if mark == "," else ".,"))
    style = draw(st.sampled_from([None, ("{}", "{}"), ("{}xRF", "{}xLO"), ("{}RF", "{}LO")]))
    down = range(rows)[:: draw(st.sampled_from([1, -1])) if style else 1]
    grid = [[f"{sign}{cells[n, m]}".replace(".", point) for m in range(columns)] for n in down]
    if style:
        grid = [[style[0].format(n), *row] for n, row in zip(down, grid, strict=True)]
        grid.insert(0, ["RF\\LO", *map(style[1].format, range(columns))])
    title = draw(st.sampled_from(["", "Harmonic table\n", "# from page 3\n\n"]))
    return title + "\n".join(map(mark.join, grid)), cells


@given(printed_tables())
def test_a_printed_table_reads_back(table):
    assert mixer_of(table[0]).cells == table[1]


@given(st.lists(st.sampled_from([*'0012 ,,;\t\n\n\n->|"', "37", "LO", "RF", "ref", "x", "# IMT"])))
def test_any_text_is_read_or_refused_with_a_line(pieces):
    try:
        mixer, problems = mixer_of("".join(pieces)), ()
    except PlanError as error:
        mixer, problems = None, error.problems
    assert not mixer.cells.get((1, 1)) if mixer else all(p.location.line for p in problems)
