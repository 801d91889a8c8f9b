"""The data files that filters name, each read once."""

from spurcheck.basics import limits
from spurcheck.plan.filters.keys import FilterModel
from spurcheck.plan.reader import KeyPath, Reader
from spurcheck.readers.filters.measurement import Measurement
from spurcheck.readers.filters.spreadsheet import read_csv
from spurcheck.readers.filters.touchstone import read_touchstone


class FilterFiles:
    def __init__(self, reader: Reader) -> None:
        self.reader = reader
        self._read: dict[tuple[object, ...], Measurement] = {}

    def read(self, keys: FilterModel, path: KeyPath) -> Measurement:
        """`path` is that of the filter."""
        # Few plans name a file, so the readers load only now.

        request = keys.touchstone, keys.ports, keys.csv, keys.unit
        if request not in self._read:
            key = "csv" if keys.csv else "touchstone"
            text, name = self.reader.read(getattr(keys, key), (*path, key), limits.TOUCHSTONE_BYTES)
            self._read[request] = (
                read_csv(text, name, keys.unit, self.reader.context["unit"])
                if keys.csv
                else read_touchstone(text, name, keys.ports)
            )
        return self._read[request]
