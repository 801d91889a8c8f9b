"""The notices of a run as a person reads them: each once, with the bands that it concerns."""

from spurcheck.basics.errors import quoted
from spurcheck.basics.patterns import regex
from spurcheck.basics.units import listing
from spurcheck.gate.result import Notice, Result
from spurcheck.report.variety import varied

_END_OF_NAME = regex("': ")
_FIGURE_OR_NAME = regex(r"[-+]?\d[\d.,]*(?: [kMG]?Hz)?|'[^']*'")


def merged(result: Result, most_bands: int) -> list[Notice]:
    """Those that fail the gate come first, then warnings, and one of each kind before a second."""
    names = {f"band {quoted(band.name)}: ": band.name for band in result.plan.bands}
    groups: dict[object, list[tuple[Notice, str, str]]] = {}
    for i, notice in enumerate(result.notices):
        name, text = _about_band(notice.message, names)
        key = (text, notice.level, notice.known, notice.code, notice.accepted) if name else i
        groups.setdefault(key, []).append((notice, name, text))
    notices = []
    for group in varied(groups.values(), lambda group: _kind(*group[0])):
        notice, _, text = group[0]
        bands = [*dict.fromkeys(name for _, name, _ in group)]
        if bands[1:]:
            who = f"bands {listing([*map(quoted, bands)], most_bands)}"
            if len(bands) == len(result.bands) > most_bands:
                who = f"all {len(bands):,} bands"
            notice = notice._replace(message=f"{who}: {text}")
        notices.append(notice)
    return sorted(notices, key=lambda n: (not result.notice_blocks(n), n.level != "warning"))


def _kind(notice: Notice, _band: str, text: str) -> str:
    return notice.code or _FIGURE_OR_NAME.sub("", text)


def _about_band(message: str, names: dict[str, str]) -> tuple[str, str]:
    """The band, if any, and what is said of it."""
    for found in _END_OF_NAME.finditer(message):
        if name := names.get(message[: found.end()]):
            return name, message[found.end() :]
    return "", message
