"""Inputs with which tests/fuzz.py once got something other than a result or a PlanError."""

import re

import pytest

from tests.support import errors_of, with_keys


@pytest.mark.parametrize("table", [b"\n\xf6! I|\n8total3\n"])
def test_table_is_refused_with_its_line(table):
    assert re.match(r"t:\d+:", errors_of(with_keys("mixer: {table: t}"), {"t": table}))
