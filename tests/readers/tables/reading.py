"""A mixer's table read on its own, without a plan around it."""

import json

import pytest

from spurcheck import PlanError
from spurcheck.plan.reader import Reader
from spurcheck.plan.tables.keys import TableKeys
from spurcheck.plan.tables.load import load_table
from spurcheck.plan.text.document import read_document
from spurcheck.readers.tables.grid import check_wanted
from tests.support import Text


def loaded_from(keys, files=None):
    """`keys` are the mixer's, as YAML."""
    reader = Reader(read_document(keys, "plan.yaml"), Text("plan.yaml", files or {}), lambda _: [])
    return load_table(reader, reader.parse(TableKeys, reader.root, ()), ())


def loaded(text, rows=None, name="t.csv"):
    return loaded_from(f"table: {name}\n" + (f"rows: {rows}" if rows else ""), {name: text})


def cells_of(text, rows=None, name="t.csv", wanted=(1, 1)):
    """The cells, for a band whose wanted product is m·lo + n·in."""
    table = loaded(text, rows, name).table
    if problem := check_wanted(table, *wanted):
        raise PlanError(problem)
    return table.cells


def inline_cells(rows):
    return loaded_from(f"table: {json.dumps(rows)}").table.cells


def refusal(text, rows=None, name="t.csv", wanted=(1, 1)):
    with pytest.raises(PlanError) as caught:
        cells_of(text, rows, name, wanted)
    return str(caught.value)
