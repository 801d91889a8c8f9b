"""The lines of a Touchstone file, checked and put in order.

scikit-rf takes the numbers as one stream and names no line, so it would read a file with missing
columns as a shorter, wrong one.
"""

import math
import re
from collections.abc import Iterator
from typing import NamedTuple

from spurcheck.basics import limits
from spurcheck.basics.errors import Location, PlanError, quoted
from spurcheck.basics.units import count

# The unit, parameter and format of an option line, each with its default first.
_OPTIONS = (("ghz", "mhz", "khz", "hz"), ("s", "y", "z", "g", "h"), ("ma", "db", "ri"))
_COUNT = ("[0-9]{1,9}", "a whole number")
# The keywords with one value: its pattern, and what to say of it.
_VALUES = {
    "version": (r"1\.[01]|2\.[01]", "2.0 or 2.1"),
    "number of ports": _COUNT,
    "number of frequencies": _COUNT,
    "number of noise frequencies": _COUNT,
    "two-port data order": ("21_12|12_21", "21_12 or 12_21"),
    "matrix format": ("full|upper|lower", "Full, Upper or Lower"),
}
_NOISE_VALUES = 5


class Line(NamedTuple):
    number: int
    words: list[str]


class Options(NamedTuple):
    unit: str = "ghz"
    parameter: str = "s"
    format: str = "ma"
    ohms: tuple[float, ...] = (50.0,)


class Layout:
    """`rows` has all the values of each frequency, and `ohms` the reference of each port.

    `comments` has the line number and the text of each comment, in lower case.
    """

    def __init__(self, text: str, name: str) -> None:
        self.name = name
        self.options = Options()
        self.option_line = 0
        self._keywords: dict[str, Line] = {}
        self._data: list[Line] = []
        self.comments: list[tuple[int, str]] = []
        self._sort(text)
        self.ohms = self._references()
        self.rows = list(self._rows())
        self._check_length()

    @property
    def version_1(self) -> bool:
        return self.value("version", "1.0") < "2"

    @property
    def ports(self) -> int:
        ending = re.search(r"\.[ghsyz]([0-9]{1,9})p$", self.name.lower())
        return int(self.value("number of ports", ending[1] if ending else "2"))

    def value(self, keyword: str, default: str) -> str:
        return self._keywords[keyword].words[0] if keyword in self._keywords else default

    def error(self, line: int, cause: str) -> PlanError:
        return PlanError.at(Location(self.name, line), f"cannot read the Touchstone file: {cause}")

    def _sort(self, text: str) -> None:
        """Each line is an option line, a keyword, data, or in a section that is of no use."""
        lines = self._uncommented(text)
        for number, line in lines:
            if line[0] == "#":
                self._option_line(number, line[1:].lower().split())
                continue
            keyword = _keyword(line)
            if keyword is None:
                self._data.append(Line(number, line.split()))
            elif keyword == "begin information":
                if not any(_keyword(inner) == "end information" for _, inner in lines):
                    raise self.error(number, "[Begin Information] has no [End Information]")
            elif keyword in ("noise data", "end"):
                self._keywords["end"] = Line(number, [])
                if any(_keyword(later) in ("version", "network data") for _, later in lines):
                    raise self.error(number, "a second network follows; give each its own file")
            elif keyword != "network data":
                self._keyword_line(keyword, number, line, lines)

    def _uncommented(self, text: str) -> Iterator[tuple[int, str]]:
        for number, line in enumerate(text.split("\n"), 1):
            said, _, comment = line.partition("!")
            if comment:
                self.comments.append((number, comment.strip().lower()))
            if said := said.strip():
                yield number, said

    def _keyword_line(
        self, keyword: str, number: int, line: str, following: Iterator[tuple[int, str]]
    ) -> None:
        typed, _, rest = line.partition("]")
        if keyword == "mixed-mode order":
            raise self.error(number, "it is mixed-mode; export the differential path as a two-port")
        if keyword not in _VALUES and keyword != "reference":
            raise self.error(number, f"{quoted(typed + ']')} is not a Touchstone keyword")
        if keyword in self._keywords or self._data:
            raise self.error(number, f"{typed}] must come once, before the data")
        words = rest.lower().split()
        while len(words) < (self.ports if keyword == "reference" else 1):
            _, more = next(following, (0, "["))
            if more[0] in "#[":
                raise self.error(number, f"{typed}] lacks a value")
            words += more.lower().split()
        if keyword in _VALUES and not re.fullmatch(_VALUES[keyword][0], " ".join(words)):
            raise self.error(number, f"{typed}] must be {_VALUES[keyword][1]}")
        self._keywords[keyword] = Line(number, words)

    def _option_line(self, number: int, words: list[str]) -> None:
        """Options may come in any order, or be left out. Only the first such line counts."""
        if self.option_line and not self._data:
            return
        unit, parameter, format_ = (next((w for w in words if w in k), k[0]) for k in _OPTIONS)
        rest = [word for word in words if word not in (unit, parameter, format_)]
        if rest and rest[0] != "r":
            cause = f"{quoted(rest[0])} does not belong in an option line like # MHz S DB R 50"
            raise self.error(number, cause)
        options = Options(unit, parameter, format_, self._ohms(Line(number, rest[1:] or ["50"])))
        if self._data and options != self.options:
            raise self.error(number, "the option line must come before all data")
        self.options, self.option_line = options, self.option_line or number

    def _ohms(self, line: Line) -> tuple[float, ...]:
        try:
            ohms = tuple(math.nan if z.imag else z.real for z in map(complex, line.words))
        except ValueError:
            ohms = (math.nan,)
        if not all(0 <= value < 1e9 for value in ohms):
            raise self.error(line.number, f"{quoted(' '.join(line.words))} is not a resistance")
        return ohms

    def _references(self) -> tuple[float, ...]:
        if not 2 <= self.ports <= limits.PORTS:
            has = count(self.ports, "port")
            raise self.error(1, f"it has {has}, and a filter needs from 2 to {limits.PORTS}")
        stated = self._keywords.get("reference")
        ohms = self._ohms(stated) if stated else self.options.ohms
        if len(ohms) not in (1, self.ports):
            cause = f"it has {len(ohms)} reference impedances for {self.ports} ports"
            raise self.error(stated.number if stated else self.option_line, cause)
        return ohms * (self.ports // len(ohms))

    def _rows(self) -> Iterator[Line]:
        full = self.value("matrix format", "full") == "full"
        size = 1 + self.ports * (2 * self.ports if full else self.ports + 1)
        # Without a stated count, only its odd number of values marks the line of a new frequency.
        pairs_only = "number of frequencies" not in self._keywords
        row, last = Line(0, []), -math.inf
        for i, line in enumerate(self._data):
            frequency = self._first_number(line)
            if row.words and pairs_only and len(line.words) % 2:
                break
            if not row.words:
                if frequency <= last and self._noise_from(i):
                    break
                if frequency < last:
                    raise self.error(line.number, "its frequencies must rise")
                row, last = Line(line.number, []), frequency
            row.words.extend(line.words)
            if len(row.words) > size or (pairs_only and not len(row.words) % 2):
                break
            if len(row.words) == size:
                yield row
                row = Line(0, [])
        if row.words:
            raise self._misfit(row.number, size)

    def _first_number(self, line: Line) -> float:
        """Of a line that holds only numbers. A null in dB may be written as -inf."""
        try:
            values = list(map(float, line.words))
        except ValueError:
            values = [math.nan]
        if not sum(values) < math.inf:
            raise self.error(line.number, f"{quoted(' '.join(line.words))} is not a row of numbers")
        return values[0]

    def _noise_from(self, i: int) -> bool:
        """In version 1, a two-port's noise data follow unannounced, from a lower frequency."""
        rest = range(i, len(self._data))
        return self.ports == 2 and all(len(self._data[k].words) == _NOISE_VALUES for k in rest)

    def _misfit(self, number: int, size: int) -> PlanError:
        cause = f"a {self.ports}-port has {size} values for each frequency, and this row does not"
        widths = {len(line.words) for line in self._data}
        if len(widths) == 1 and (width := widths.pop()) < size:
            cause = (
                f"its rows have {width} values, and a {self.ports}-port has {size}. For one trace,"
                " save frequency and S21 in dB as CSV, and use the key csv"
            )
        elif number == self._data[0].number and "number of ports" not in self._keywords:
            cause += "; the file's ending gives the number of ports, like .s3p"
        return self.error(number, cause)

    def _check_length(self) -> None:
        if stated := self._keywords.get("number of frequencies"):
            if (promised := int(stated.words[0])) != len(self.rows):
                cause = f"[Number of Frequencies] is {promised}, but it holds {len(self.rows)}"
                cut = "; the file is cut short" * (len(self.rows) < promised)
                raise self.error(stated.number, cause + cut)
        elif not self.version_1 and "end" not in self._keywords:
            cause = "it has neither [Number of Frequencies] nor [End], so it may be cut short"
            raise self.error(self._keywords["version"].number, cause)


def _keyword(line: str) -> str | None:
    if line[0] != "[":
        return None
    return " ".join(line[1:].partition("]")[0].replace("_", " ").lower().split())
