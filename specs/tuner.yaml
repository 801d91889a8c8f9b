# A ten-band tuner: one chain, and nine bands that are like it. All values are illustrative.
# docs/plan.md describes like and set.
name: Ten-band tuner
description: An illustrative 30 to 2400 MHz monitoring tuner with two first IFs.
max_order: 5

mixers:
  ring: {table: parts/ring-mixer.csv, reference_power: -10 dBm, conversion_loss: 7 dB}

filters:
  presel: {shape: chebyshev, order: 7, ripple: 0.1 dB, passband: 30 to 48 MHz, loss: 2 dB, rejection: 80 dB}
  if-high: {shape: chebyshev, order: 5, ripple: 0.1 dB, passband: 2050 MHz +/- 10 MHz, loss: 3 dB, rejection: 85 dB}
  if-low: {shape: chebyshev, order: 5, ripple: 0.1 dB, passband: 610 MHz +/- 10 MHz, loss: 3 dB, rejection: 85 dB}

bands:
  - name: b1
    mode: rx
    input: 30 to 48 MHz
    bandwidth: 200 kHz
    input_power: -100 dBm
    stages:
      - filter: presel
      - {name: lna, gain: 15 dB, harmonics: [55 dB, 75 dB], reference_power: -25 dBm}
      - {name: first, mixing: lo-in, output: 610 MHz, mixer: ring}
      - {name: if1, filter: if-low}
      - {name: second, mixing: in-lo, output: 70 MHz, mixer: ring}
  - {name: b2, like: b1, input: 48 to 76 MHz, set: {presel.passband: 48 to 76 MHz}}
  - {name: b3, like: b1, input: 76 to 120 MHz, set: {presel.passband: 76 to 120 MHz}}
  - {name: b4, like: b1, input: 120 to 190 MHz, set: {presel.passband: 120 to 190 MHz}}
  - name: b5                          # from here the low IF would be too close to the input
    like: b1
    input: 190 to 300 MHz
    set: {presel.passband: 190 to 300 MHz, first.output: 2050 MHz, if1.filter: if-high}
  - {name: b6, like: b5, input: 300 to 480 MHz, set: {presel.passband: 300 to 480 MHz}}
  - {name: b7, like: b5, input: 480 to 760 MHz, set: {presel.passband: 480 to 760 MHz}}
  - {name: b8, like: b5, input: 760 to 1200 MHz, set: {presel.passband: 760 to 1200 MHz}}
  - {name: b9, like: b1, input: 1200 to 1750 MHz, set: {presel.passband: 1200 to 1750 MHz}}
  - {name: b10, like: b1, input: 1750 to 2400 MHz, set: {presel.passband: 1750 to 2400 MHz}}

rules:
  - name: spurious-rejection          # an interferer 60 dB above the wanted signal is not heard
    min_rejection: 60 dB
