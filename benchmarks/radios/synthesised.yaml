# A 50 MHz to 6 GHz receiver with a fractional-N LO and a choice among six settings.
# All values are illustrative.
name: Synthesised receiver
max_order: 5
plls:
  main: {pfd: 25 MHz, vco: 3300 to 6600 MHz, loop_bandwidth: 100 kHz, boundary_spurs: [50 dB, 65 dB], reference_spurs: [85 dB, 90 dB]}
mixers:
  ring: {table: ../../specs/parts/ring-mixer.csv, reference_power: -10 dBm, conversion_loss: 7 dB}
bands:
  - name: a
    mode: rx
    input: 50 to 6000 MHz
    bandwidth: 100 kHz
    input_power: -100 dBm
    stages:
      - name: presel
        filter: {tracking: true, shape: butterworth, order: 4, bandwidth: 60 MHz, loss: 2 dB, rejection: 80 dB}
      - {name: first, mixing: lo-in, output: 310 MHz, mixer: ring, pll: main}
  - {name: b, like: a, set: {first.output: 317.3 MHz}}
  - {name: c, like: a, set: {first.pll.pfd: 24 MHz}}
  - {name: d, like: a, set: {first.pll.pfd: 26 MHz}}
  - {name: e, like: a, set: {first.output: 243.7 MHz}}
  - {name: f, like: a, set: {first.output: 430.1 MHz}}
choices: [{name: main, bands: [a, b, c, d, e, f]}]
rules: [{min_rejection: 60 dB}]
