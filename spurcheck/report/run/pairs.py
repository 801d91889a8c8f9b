"""The matrix of transmitters against receivers, and the charts of the pairs that fail."""

from collections.abc import Mapping
from typing import NamedTuple

from spurcheck.explore.pairs import Pair, pairs
from spurcheck.gate.result import GRAVITY, Result
from spurcheck.report.charts.chart import Chart
from spurcheck.report.charts.pair import pair_chart

_COLUMNS = 4
_MOST_CHARTS = 24


class PairMatrix(NamedTuple):
    """A row for each transmitter. A cell is None where the receiver does not list it."""

    receivers: list[str]
    rows: dict[str, list[Pair | None]]


class Pairs:
    """`uncharted` counts the failing pairs without a chart."""

    def __init__(self, result: Result, anchors: Mapping[str, str]) -> None:
        found = {(x.sender.name, x.receiver.name): x for x in pairs(result)}
        senders = [x.name for x in result.plan.bands if any(x.name == name for name, _ in found)]
        receivers = [*dict.fromkeys(name for _, name in found)]
        groups = (receivers[i : i + _COLUMNS] for i in range(0, len(receivers), _COLUMNS))
        self.matrices = [
            PairMatrix(group, {x: [found.get((x, name)) for name in group] for x in senders})
            for group in groups
        ]
        failing = sorted(
            (x for x in found.values() if x.findings), key=lambda x: -GRAVITY[x.status]
        )
        self.charts: list[Chart] = [
            pair_chart(x, anchors.get(x.receiver.name, "pair")) for x in failing[:_MOST_CHARTS]
        ]
        self.has_clear = not all(pair.worst for pair in found.values())
        self.has_unlisted = len(found) < len(senders) * len(receivers)
        self.uncharted = len(failing[_MOST_CHARTS:])
