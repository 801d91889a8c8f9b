"""The level diagram: one path beside the wanted signal, stage by stage."""

from spurcheck.basics.units import db, dbm, down, hz
from spurcheck.gate.result import Status
from spurcheck.gate.stage_facts import Outline
from spurcheck.plan.rules.rule import Rule
from spurcheck.radio.budget import Budget
from spurcheck.radio.chain import Spur
from spurcheck.report import words
from spurcheck.report.charts.axes import Axis, padded
from spurcheck.report.charts.chart import ROW, Chart, Trace, shortened
from spurcheck.report.finding_words import stops

_HEIGHT = 180


def level_chart(
    outline: Outline, rule: Rule, product: Spur, budget: Budget, status: Status, key: str
) -> Chart:
    """Place 0 is the input, and place i follows stage i."""
    lines, reading = budget.lines, rule.reading(budget)
    result = reading.text if reading else down(budget.total_db)
    chart = Chart(f"Levels of {words.product_name(product)}: {result}", _HEIGHT)
    chart.plot = chart.plot._replace(bottom=chart.plot.bottom - ROW)
    wanted = [outline.input_dbm, *(line.wanted_dbm for line in lines)]
    spur = {i: x.power_dbm for i, x in enumerate(lines, 1) if x.power_dbm is not None}
    frequencies = {i: x.frequency_hz for i, x in enumerate(lines, 1) if x.frequency_hz is not None}
    if product.origin or not product.internal:
        start = len(lines) - len(spur)
        spur = {start: wanted[start] - budget.start_db, **spur}
    if outline.interferer_dbm is not None and not product.internal:
        frequencies[0] = float(budget.at_hz)
    limit_db = rule.needed_db(budget)
    limit = [] if limit_db is None else [wanted[-1] - limit_db]
    levels = [*wanted, *spur.values(), *limit]
    chart.up_db("Level (dBm)", *padded(min(levels) - 3, max(levels) + 3, 0.14))
    chart.x = Axis(-0.4, len(lines) + 0.5, chart.plot.left, chart.plot.right)
    letters = max(int((chart.x(1) - chart.x(0)) / 6), 3)
    names = ["input", *(line.stage for line in lines)]
    chart.x_ticks = [(chart.x(i), shortened(name, letters)) for i, name in enumerate(names)]
    if letters >= 8:
        chart.x_notes = [
            (chart.x(i), hz(value, 5 if letters > 11 else 4)) for i, value in frequencies.items()
        ]
    style = "spur" if status == "pass" else status
    points = [*spur.items()] * (2 if len(spur) == 1 else 1)
    chart.add(Trace("", status, [(style, chart.line(points))], key, chart.title))
    for i, line in enumerate(lines, 1):
        takes = f"takes {db(round(line.loss_db or 0, 1))}" * stops(line)
        if label := ", ".join(filter(None, [line.step, takes])):
            middle = (i - 0.5, (spur[i - 1] + spur[i]) / 2) if i - 1 in spur else (i, spur[i])
            chart.add(Trace(label, "pass", [("", chart.line([middle, middle]))]))
    for level_dbm in limit:
        mark = [(len(lines) - 0.3, level_dbm), (len(lines) + 0.45, level_dbm)]
        chart.add(Trace("limit", "rule", [("limit", chart.line(mark))]))
    chart.add(Trace("", "rule", [("wanted", chart.line(enumerate(wanted)))]))
    chart.label(beside=True)
    chart.notes.append(f"At its worst under {rule.name}.")
    if budget.assumed:
        chart.notes.append(f"The level is {words.assumed_text(budget)}.")
    if product.inherent and not product.internal:
        chart.notes.append("An inherent path starts as the wanted signal itself.")
    if budget.neighbour_hz is not None and product.origin:
        chart.notes.append(f"There {product.origin.name} is tuned to {hz(budget.neighbour_hz)}.")
    if rule.limit.rejection_db is not None and not product.internal:
        chart.notes.append(f"The interferer starts {db(rule.limit.rejection_db)} up.")
    stated_dbm = outline.output_dbm
    if (
        rule.carrier_dbm is not None
        and stated_dbm is not None
        and abs(stated_dbm - wanted[-1]) > 0.5
    ):
        chart.notes.append(f"The result counts from the stated output, {dbm(stated_dbm)}.")
    return chart
