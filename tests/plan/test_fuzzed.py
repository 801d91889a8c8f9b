"""Inputs with which tests/fuzz.py once got something other than a result or a PlanError."""

import pytest

from spurcheck import PlanError
from tests.support import plan_of, with_keys


@pytest.mark.parametrize("table", [b"\n\xf6! I|\n8total3\n"])
def test_table_is_refused_with_its_line(table):
    with pytest.raises(PlanError, match=r"^t:\d+:"):
        plan_of(with_keys("mixer: {table: t}"), {"t": table})
