"""Lists with one product a row. All levels are illustrative."""

import pytest

from spurcheck.radio.mixers.cells import Cells
from tests.readers.tables.reading import cells_of, inline_cells, refusal

PRODUCTS = [(1, 0, 17), (2, 0, 9), (0, 1, 33), (1, 1, 0), (2, 1, 36), (1, 2, 48)]
UNSIGNED = Cells({(n, m): level for m, n, level in PRODUCTS})
SIGNED_PRODUCTS = [(1, 1, 0), (1, -1, 0.3), (1, 2, 44), (1, -2, 49), (2, 0, 9), (2, 1, 36)]
SIGNED = Cells({(n, m): level for m, n, level in SIGNED_PRODUCTS}, True)


def listed(heading, row, products=PRODUCTS):
    lines = (
        row.format(i=i, m=m, n=n, k=abs(n), s="+-"[n < 0], u=-1 if n < 0 else 1, x=x, p=-x - 8)
        for i, (m, n, x) in enumerate(products)
    )
    return "\n".join([heading, *lines])


@pytest.mark.parametrize(
    ("heading", "row", "rows"),
    [
        ("m,n,dBc", "{m},{n},{x}", "lo"),
        ("m,n,dBc", "{n},{m},{x}", "input"),
        ("", "{m},{n},{x}", "lo"),
        ("LO,RF,Suppression", "{m},{n},{x}", None),
        ("Bench 2, 25 C\nRF harmonic;LO harmonic;Level (dBc)", "{n};{m};-{x},0", None),
        ("LO harmonic  IF harmonic  Level (dBc)", "{m}  {n}  -{x}", None),
        ("m n dBc remark", "{m} {n} {x} seen at once", "lo"),
        ("# n_lo,n_rf,dbc", "{m:.6e},{n:.6e},{x:.6e}", None),
        ("# f = m*LO + n*IF\nm,n,dBc", "{m},{n},{x}", None),
        (",M\u00d7RF,N\u00d7LO,order,dBm,dBc,limit (dBc)", "{i},{n},{m},3,{p},{x},60", None),
        ("LO,RF,m (LO),n,value", "2,1,{m},{n},{x}", None),
        ("| LO | IN | dBc |\n|---|---|---|", "| {m} | {n} | {x} |", None),
    ],
)
def test_unsigned(heading, row, rows):
    text = listed(heading, row)
    assert cells_of(text, rows) == UNSIGNED


@pytest.mark.parametrize(
    ("heading", "row", "rows"),
    [
        ("LO,IF,level (dBc)", "{m},{n},-{x}", None),
        ("LO,sign,IF,dBc", "{m},{s},{k},{x}", None),
        ("LO,IF,type,dBc", "{m},{k},{s},{x}", None),
        ("LO,IF,sideband,dBc", "{m},{n},LSB,{x}", None),
        (
            "lo_Hz,if_Hz,mode,m,n,sign,power_dBm,rel_dBc,error",
            "5e9,1e9,lo+if,{m},{k},{u},{p},-{x},",
            "lo",
        ),
        ("product,dBc", "{m}*LO {s} {k}*IF,{x}", None),
        ("mode,m,n,expression,dBc", "lo+if,{m},{k},{m}LO{s}{k}IF,{x}", None),
    ],
)
def test_signed(heading, row, rows):
    assert cells_of(listed(heading, row, SIGNED_PRODUCTS), rows) == SIGNED


def test_a_missing_difference_takes_the_sum():
    assert cells_of(listed("LO,IF,dBc", "{m},{n},{x}", SIGNED_PRODUCTS)).find(2, -1) == (36, True)


def test_inline():
    assert inline_cells([["LO", "IN", "dBc"], *PRODUCTS]) == UNSIGNED


def test_of_repeated_products_the_weakest_counts():
    text = "LO,IN,dBc\n1,1,0\n2,1,-40\n2,1,-31\n2,1,-38\n3,1,nan\n-1,-2,-50\n1,2,-55"
    assert cells_of(text).levels == {(1, 1): 0, (1, 2): 31, (2, 1): 50}


@pytest.mark.parametrize(
    ("text", "rows", "message"),
    [
        (
            listed("m,n,dBc", "{m},{n},{x}"),
            None,
            "t.csv:1:1: this is a list of products, but which",
        ),
        (listed("", "{m},{n},{x}"), None, "rows: lo if it is the first"),
        (listed("", "{i},{m},{n},{x}"), "lo", "give it a header"),
        (listed("a,b,c", "{m},{n},{x}"), "lo", "t.csv:1:1: the columns of this list"),
        (listed("LO,IN,dBc", "{m},{n},{x}"), "input", "but the plan says rows: input"),
        (listed("LO,IN,dBm", "{m},{n},{p}"), None, "no column in dBc"),
        (listed("LO,IN,level", "{m},{n},{p}"), None, "levels are in dBc, not dBm"),
        (listed("LO,IN,min dBc,typ dBc", "{m},{n},{x},{x}"), None, "'min dbc' or 'typ dbc'"),
        (listed("RF,IF,dBc", "{m},{n},{x}"), None, "name just two LO and IN"),
        (listed("LO,IN,dBc", "{m},{n},{x},5"), None, "t.csv:2:1: this row has 4 cells"),
        (listed("LO,IN,sign,dBc", "{m},{n},up,{x}"), None, "t.csv:2:5: 'up' is not a sign"),
        (listed("LO,IN,dBc", "{m},{n},{x}") + "\n1.5,2,40", None, "t.csv:8:1: '1.5' does not name"),
        (listed("LO,IN,dBc", "{m},{n},{x}") + "\n3,1,low", None, "t.csv:8:5: mixer table:"),
        ((listed("LO,IN,dBc", "{m},{n},{x}") + "\n") * 2, None, "t.csv:8:1: a second table"),
    ],
)
def test_doubt_is_an_error(text, rows, message):
    assert message in refusal(text, rows)
