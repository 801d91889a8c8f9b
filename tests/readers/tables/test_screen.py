import random

import pytest

from tests.readers.tables.reading import cells_of, refusal


def level(m, n):
    return 0 if (m, n) == (1, 1) else 20 + (m + 3 * n) % 70


@pytest.mark.parametrize(
    ("words", "marks", "columns", "rows"),
    [
        (["spur", "lo", "rf", "12", "dBm", "at"], " ", 30, 600),
        (["1", "25", "73.5"], ",", 30, 600),
        (["1", "25", "73"], " ", 900, 20),
        (["7", "x4", "2b", "a"], ",;|\t ", 150, 150),
        ([""], ",", 200, 200),
        (["# 1"], " ", 100, 100),
        (["1.5", "-25.25", "73"], " ", 250, 250),
        (["word" * 20], " ", 40, 200),
    ],
)
def test_long_junk_is_refused_without_a_full_reading(words, marks, columns, rows):
    pick = random.Random(1).choice
    lines = ("".join(pick(words) + pick(marks) for _ in range(columns)) for _ in range(rows))
    message = refusal("\n".join(lines))
    assert message.startswith(f"t.csv:1:1: this text of {rows} lines is no mixer table")


def test_long_junk_below_a_list_is_refused():
    rows = [f"{m},{n},{level(m, n)}" for m in range(5) for n in range(5)]
    text = "\n".join(["LO,RF,dBc", *rows, *["some words " * 20] * 1000])
    assert "is no mixer table" in refusal(text)


def test_a_long_grid_of_signed_harmonics_is_read():
    signed = range(-200, 201)
    rows = [["IN\\LO", *range(41)], *([n, *(level(m, abs(n)) for m in range(41))] for n in signed)]
    cells = cells_of("\n".join(",".join(map(str, row)) for row in rows))
    assert cells.levels[cells.place(40, -200)] == level(40, 200)


@pytest.mark.parametrize(("mark", "cell"), [(",", "{}"), (" ", "{} dB"), (";", "{},0")])
@pytest.mark.long
def test_a_long_grid_is_read(mark, cell):
    text = "\n".join(mark.join(cell.format(level(m, n)) for m in range(126)) for n in range(126))
    cells = cells_of(text, "input")
    assert cells.levels[cells.place(125, 7)] == level(125, 7)


@pytest.mark.parametrize(("heading", "row"), [("LO,RF", "{m},{n}"), ("product", "{m}LO+{n}IN")])
@pytest.mark.long
def test_a_long_list_is_read(heading, row):
    rows = (
        f"{row.format(m=m, n=n)},{level(m, n)},bench two on a cold day in May"
        for m in range(40, 0, -1)
        for n in range(40, 0, -1)
    )
    cells = cells_of("\n".join(["Our mixer", f"{heading},dBc,remark", *rows]))
    assert cells.levels[cells.place(40, 7)] == level(40, 7)
