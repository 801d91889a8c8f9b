"""Coverage-guided fuzzing of the readers: any bytes must give a result or a PlanError.

Run `python tests/fuzz.py -max_total_time=300`, and keep what it finds in plan/test_fuzzed.py.
"""

import contextlib
import sys
import tempfile
from pathlib import Path

import atheris

sys.path.insert(0, str(Path(__file__).parent.parent))
with atheris.instrument_imports(include=["spurcheck"]):
    import spurcheck
    from spurcheck.basics import quantities
    from spurcheck.explore.hints import with_hints
    from spurcheck.report.run.terminal import run_summary
    from spurcheck.report.run.view import RunView
    from tests.support import FAILING, ROOT, SPECS, TODAY, plan_of, result_of, with_keys

FROZEN = ROOT / "tests/fixtures/format-1"
PARTS = {path.name: path.read_bytes() for path in FROZEN.iterdir()}
PLAN = PARTS.pop("plan.yaml")
PARSERS = (quantities.frequency_range, quantities.level, quantities.power, quantities.product)


def quantity(data):
    for parse in PARSERS:
        with contextlib.suppress(ValueError):
            parse(data.decode(errors="replace"))


def plan(data):
    bands = plan_of(data, PARTS).bands
    if sum(band.order.size for band in bands) < 400:
        result = with_hints(result_of(data, PARTS), TODAY)
        spurcheck.to_dict(result)
        run_summary(result, colour=False)
        RunView(result, for_print=False)


def table(data):
    plan_of(with_keys("mixer: {table: t}"), {"t": data})


def touchstone(data):
    plan_of(with_keys("filter: {touchstone: t.s2p}"), {"t.s2p": data})


def one_input(data):
    """The first byte chooses the reader."""
    with contextlib.suppress(spurcheck.PlanError):
        (quantity, plan, table, touchstone)[sum(data[:1]) % 4](data[1:])


if __name__ == "__main__":
    levels = "step: 1M, bandwidth: 2k, mixer: {table: ring.imt}, filter: {lowpass: 1G, shape:"
    seeds = [b"\x002.4 GHz +/- 50 MHz", b"\x004LO-3IN", b"\x03" + PARTS["filter.s2p"]]
    seeds += [
        b"\x01" + text.encode() for text in (FAILING, with_keys(levels + " butterworth, order: 2}"))
    ]
    seeds += [b"\x01" + PLAN, b"\x02" + PARTS["ring.imt"]]
    seeds += [b"\x02" + (SPECS / "parts/ring-mixer.csv").read_bytes()]
    corpus = tempfile.mkdtemp()
    for i, seed in enumerate(seeds):
        Path(corpus, str(i)).write_bytes(seed)
    atheris.Setup([*sys.argv, corpus], one_input)
    atheris.Fuzz()
