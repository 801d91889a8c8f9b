"""A table comes back whole or is refused, and what is read can be saved."""

from random import Random

from hypothesis import given
from hypothesis import strategies as st

from spurcheck import PlanError
from spurcheck.plan.tables.save import saved_rows
from spurcheck.radio.mixers.cells import Cells
from tests.readers.tables.layouts import printed
from tests.readers.tables.reading import cells_of, inline_cells

PIECES = [
    *'0012 ,,;\t\n\n\n->|"[]%',
    "37",
    "-1",
    "LO",
    "RF",
    "m",
    "dBc",
    "ref",
    "x",
    "# IMT",
    "(5)",
]


def test_a_printed_table_comes_back_whole_or_is_refused(seeds):
    tables, refused = seeds(150, 1000), 0
    for seed in tables:
        text, rows, expected = printed(Random(seed))
        try:
            cells = cells_of(text, rows)
        except PlanError:
            refused += 1
        else:
            assert cells == expected, f"seed {seed}, rows: {rows}\n{text}"
    assert refused < len(tables) / 10


@given(st.lists(st.sampled_from(PIECES)), st.sampled_from([None, "lo"]))
def test_any_text_is_refused_with_a_line_or_can_be_saved(pieces, rows):
    try:
        cells, problems = cells_of("".join(pieces), rows), ()
    except PlanError as error:
        cells, problems = None, error.problems
    assert all(problem.location.line for problem in problems)
    assert cells is None or inline_cells(saved_rows(cells)) == cells


@given(
    st.dictionaries(
        st.tuples(st.integers(-4, 4), st.integers(0, 4)),
        st.integers(-2, 5) | st.floats(-20, 200),
        min_size=1,
    ),
    st.booleans(),
)
def test_saved_rows_read_back(products, signed):
    listed = [[m, n if signed else abs(n), f"{level:.15f}"] for (n, m), level in products.items()]
    try:
        cells = inline_cells([["LO", "IN", "dBc"], [1, 1, "-"], [0, 0, "-"], *listed])
    except PlanError as error:
        assert "sign of suppression is unclear" in str(error)  # noqa: PT017 (it may as well be read)
    else:
        assert inline_cells(saved_rows(cells)) == cells


def test_saved_form():
    assert saved_rows(Cells({(1, 0): 24.5})) == [
        ["IN\\LO", "0LO", "1LO"], ["0IN", "-", "-"], ["1IN", "24.5", "-"],
    ]  # fmt: skip
    assert saved_rows(Cells({(-1, 1): 20, (0, 1): -3, (1, 1): 0}, True)) == [
        ["IN\\LO", "0LO", "1LO"], ["-1IN", "-", "20"], ["0IN", "-", "-3"], ["+1IN", "-", "0"],
    ]  # fmt: skip


def test_the_largest_signed_table_reads_back():
    cells = Cells({(-200, 1): 90, (1, 1): 0, (200, 2): 80}, True)
    assert inline_cells(saved_rows(cells)) == cells
