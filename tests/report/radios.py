"""Small plans with the kinds of stage and path that are more than a mixer and a straight line."""

from spurcheck.report.run.view import RunView
from tests.support import result_of

# The LO passes 2350, 2400 and 2450 MHz when the band is tuned 300 MHz above those.
PLL = """
name: PLL
max_order: 2
rules: [{name: near, min_offset: 5 MHz, min_suppression: 60 dB, severity: warning}]
bands:
  - name: s
    mode: tx
    input: 300 MHz
    output: 2640 to 2760 MHz
    mixing: in+lo
    mixer: {beyond_table: 90 dB}
    pll: {pfd: 50 MHz, loop_bandwidth: 200 kHz, boundary_spurs: [50 dB]}
"""
# The receiver's image is 140 MHz below its tuning, where the transmitter may be.
DUPLEX = """
name: Duplex
max_order: 2
bands:
  - {name: up, mode: tx, input: 370 MHz, output: 2025 to 2110 MHz, mixing: in+lo,
     output_power: 30 dBm, mixer: {beyond_table: 90 dB}, min_offset: 1 MHz}
  - name: down
    mode: rx
    input: 2200 to 2290 MHz
    bandwidth: 2 MHz
    input_power: -100 dBm
    stages:
      - {name: front, filter: {passband: 2190 to 2300 MHz, rejection: 50 dB}}
      - {name: first, mixing: in-lo, output: 70 MHz, mixer: {beyond_table: 200 dB}}
    neighbours: [{band: up, isolation: 70 dB}]
    rules: [{name: quiet, guard: 0 Hz, min_suppression: 10 dB}]
"""
ZERO_IF = """
name: Zero IF
max_order: 4
rules: [{name: own, guard: 0 Hz, min_suppression: 20 dB}, {name: heard, min_rejection: 5 dB}]
bands:
  - name: sdr
    mode: rx
    input: 400 to 410 MHz
    bandwidth: 1 MHz
    input_power: -90 dBm
    stages:
      - name: iq
        output: 0 Hz
        mixer: {table: [[99, 99, 99, 99], [99, 0, 60, 9.5]], beyond_table: 99, image_rejection: 40}
      - filter: {points: [[0 Hz, 0 dB], [1 MHz, 0 dB], [8 MHz, 70 dB]], beyond: 70 dB}
      - adc: {sample_rate: 10 MHz, zones: 5, harmonics: 99 dB, clock_spurs: 99 dB,
              decimation: 4, digital_rejection: 80 dB}
"""


def section_of(text, index=-1):
    return RunView(result_of(text), for_print=False).sections[index]


def values_of(chart, segments):
    """The ends of each segment in the chart's own units."""

    def value(axis, pixel):
        share = (pixel - axis.start) / (axis.end - axis.start)
        if axis.log:
            return axis.low * (axis.high / axis.low) ** share
        return axis.low + (axis.high - axis.low) * share

    return [(value(chart.x, x), value(chart.y, y)) for segment in segments for x, y in segment]
