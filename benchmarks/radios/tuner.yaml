# All values are illustrative.
name: Monitoring tuner
max_order: 6
mixers:
  ring: {table: ../../specs/parts/ring-mixer.csv, reference_power: -10 dBm, conversion_loss: 7 dB, beyond_table: 90 dB}
x-shape: &shape {shape: chebyshev, order: 7, ripple: 0.1 dB, rejection: 85 dB, loss: 2 dB}
filters:
  high: {<<: *shape, order: 5, passband: 3400 MHz +/- 35 MHz}
  low: {<<: *shape, order: 5, passband: 1100 MHz +/- 30 MHz}
  last: {<<: *shape, passband: 180 MHz +/- 20 MHz}
x-band: &band {mode: rx, bandwidth: 36 MHz, input_power: -102 dBm}
x-lna: &lna {name: lna, gain: 14 dB, harmonics: [52 dB, 72 dB], reference_power: -30 dBm}
x-up: &up {name: first, mixing: lo-in, output: 3400 MHz, mixer: ring}
x-down: &down {<<: *up, output: 1100 MHz}
x-second: &second {name: second, mixing: in-lo, output: 180 MHz, mixer: ring}
x-adc: &adc {adc: {sample_rate: 240 MHz, harmonics: [78 dB, 86 dB, 94 dB], full_scale: 5 dBm, clock_spurs: 108 dB}}
rules: [{min_rejection: 70 dB}]
bands:
  - {<<: *band, name: b1, input: 30 to 45 MHz, stages: [filter: {<<: *shape, passband: 11 to 64 MHz},
     *lna, *up, filter: high, gain: 18 dB, *second, filter: last, gain: 22 dB, *adc]}
  - {<<: *band, name: b2, input: 45 to 90 MHz, stages: [filter: {<<: *shape, passband: 26 to 109 MHz},
     *lna, *up, filter: high, gain: 18 dB, *second, filter: last, gain: 22 dB, *adc]}
  - {<<: *band, name: b3, input: 90 to 170 MHz, stages: [filter: {<<: *shape, passband: 71 to 189 MHz},
     *lna, *up, filter: high, gain: 18 dB, *second, filter: last, gain: 22 dB, *adc]}
  - {<<: *band, name: b4, input: 170 to 300 MHz, stages: [filter: {<<: *shape, passband: 151 to 319 MHz},
     *lna, *up, filter: high, gain: 18 dB, *second, filter: last, gain: 22 dB, *adc]}
  - {<<: *band, name: b5, input: 300 to 520 MHz, stages: [filter: {<<: *shape, passband: 281 to 539 MHz},
     *lna, *up, filter: high, gain: 18 dB, *second, filter: last, gain: 22 dB, *adc]}
  - {<<: *band, name: b6, input: 520 to 900 MHz, stages: [filter: {<<: *shape, passband: 501 to 919 MHz},
     *lna, *up, filter: high, gain: 18 dB, *second, filter: last, gain: 22 dB, *adc]}
  - {<<: *band, name: b7, input: 900 to 1500 MHz, stages: [filter: {<<: *shape, passband: 881 to 1519 MHz},
     *lna, *up, filter: high, gain: 18 dB, *second, filter: last, gain: 22 dB, *adc]}
  - {<<: *band, name: b8, input: 1500 to 2500 MHz, stages: [filter: {<<: *shape, passband: 1481 to 2519 MHz},
     *lna, *up, filter: high, gain: 18 dB, *second, filter: last, gain: 22 dB, *adc]}
  - {<<: *band, name: b9, input: 2500 to 3800 MHz, stages: [filter: {<<: *shape, passband: 2481 to 3819 MHz},
     *lna, *down, filter: low, gain: 18 dB, *second, filter: last, gain: 22 dB, *adc]}
  - {<<: *band, name: b10, input: 3800 to 5800 MHz, stages: [filter: {<<: *shape, passband: 3781 to 5819 MHz},
     *lna, *down, filter: low, gain: 18 dB, *second, filter: last, gain: 22 dB, *adc]}
