"""Dates as people type them. One that could be two days is refused."""

import datetime
import re

from spurcheck.basics.errors import quoted
from spurcheck.basics.patterns import regex
from spurcheck.basics.quantities import normal

_MONTHS = (
    *("january", "february", "march", "april", "may", "june", "july", "august"),
    *("september", "october", "november", "december"),
)
_YEAR_FIRST = regex(r"(\d{4})[-/.](\d\d?)[-/.](\d\d?)(?:[t ]\d.*)?")
_YEAR_LAST = regex(r"(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4})")


def read_date(text: str) -> datetime.date:
    days = set()
    for year, month, day in _readings(normal(text)):
        try:
            days.add(datetime.date(year, month, day))
        except ValueError:
            continue
    if len(days) > 1:
        first, last = sorted(days)
        raise ValueError(f"{quoted(text)} is ambiguous; write {first} or {last}")
    if not days:
        raise ValueError(f"{quoted(text)} is not a date; write it like 2027-06-30")
    return days.pop()


def _readings(text: str) -> list[tuple[int, int, int]]:
    if match := _YEAR_FIRST.fullmatch(text):
        return [(int(match[1]), int(match[2]), int(match[3]))]
    if match := _YEAR_LAST.fullmatch(text):
        first, second, year = int(match[1]), int(match[3]), int(match[4])
        return [(year, second, first), (year, first, second)]
    words = re.split(r"[-/., ]+", re.sub(r"(?<=\d)(st|nd|rd|th)\b( of)?", "", text))
    months = [i for i, name in enumerate(_MONTHS, 1) for w in words if w[2:] and name.startswith(w)]
    numbers = sorted((word for word in words if re.fullmatch("[0-9]{1,4}", word)), key=len)
    if len(words) == 3 and len(months) == 1 and [len(n) > 2 for n in numbers] == [False, True]:
        return [(int(numbers[1]), months[0], int(numbers[0]))] if len(numbers[1]) == 4 else []
    return []
