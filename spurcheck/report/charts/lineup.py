"""The line-up's level diagram: the wanted signal between the noise and each stage's P1dB."""

from spurcheck.basics.units import db
from spurcheck.gate.lineup import Lineup
from spurcheck.report.charts.axes import Axis, padded
from spurcheck.report.charts.chart import Chart, Trace, shortened

_HEIGHT = 200


def lineup_chart(lineup: Lineup) -> Chart | None:
    """Place 0 is the input, and place i follows stage i. None with only the signal to show."""
    columns = lineup.columns
    wanted = [lineup.input_dbm, *(column.wanted_dbm for column in columns)]
    noises = enumerate([lineup.thermal_dbm, *(column.noise_dbm for column in columns)])
    noise = [(i, level_dbm) for i, level_dbm in noises if level_dbm is not None]
    noise = noise if noise[1:] else []
    tops = {i: x.p1db_dbm for i, x in enumerate(columns, 1) if x.p1db_dbm is not None}
    if not (noise or tops):
        return None
    chart = Chart("Levels after each stage", _HEIGHT)
    levels = [*wanted, *tops.values(), *(level_dbm for _, level_dbm in noise)]
    chart.up_db("Level (dBm)", *padded(min(levels) - 3, max(levels) + 3, 0.12))
    chart.x = Axis(-0.4, len(columns) + 0.5, chart.plot.left, chart.plot.right)
    letters = max(int((chart.x(1) - chart.x(0)) / 6), 3)
    names = ["input", *(column.name for column in columns)]
    chart.x_ticks = [(chart.x(i), shortened(name, letters)) for i, name in enumerate(names)]
    tightest = min(tops, key=lambda i: tops[i] - wanted[i], default=None)
    for i, top_dbm in tops.items():
        label = f"headroom {db(round(top_dbm - wanted[i], 1))}" * (i == tightest)
        mark = chart.line([(i - 0.3, top_dbm), (i + 0.3, top_dbm)])
        chart.add(Trace(label, "pass", [("p1db", mark)]))
    chart.add(Trace("", "rule", [("wanted", chart.line(enumerate(wanted)))]))
    chart.add(Trace("", "rule", [("noise", chart.line(noise))]))
    chart.label(beside=True)
    if lineup.noise_floor_dbm is not None:
        ratio_db = round(lineup.input_dbm - lineup.noise_floor_dbm, 1)
        chart.notes.append(f"The signal-to-noise ratio at the output is {db(ratio_db)}.")
    return chart
