# A wideband receiver whose LO has integer-boundary spurs. It fails with any one setting, and passes
# with its choice. All values are illustrative. See docs/synthesisers.md and docs/choices.md.
name: Fractional-N receiver
description: An illustrative 700 to 2700 MHz receiver that switches its PFD to dodge boundary spurs.
max_order: 3

frequencies:
  ref: 100 MHz

plls:
  main:
    pfd: ref / 2
    vco: 3500 to 7000 MHz
    loop_bandwidth: 100 kHz
    boundary_spurs: [45 dB]
    reference_spurs: [85 dB]

mixers:
  ring: {table: parts/ring-mixer.csv, reference_power: -10 dBm, conversion_loss: 7 dB}

bands:
  - name: pfd-50
    mode: rx
    input: 700 to 2700 MHz
    step: 100 kHz
    bandwidth: 100 kHz
    input_power: -100 dBm
    stages:
      - name: preselector
        filter: {shape: chebyshev, order: 9, ripple: 0.1 dB, passband: 680 to 2750 MHz, loss: 2 dB, rejection: 80 dB}
      - {name: first, mixing: lo-in, output: 4100 MHz, mixer: ring, pll: main}
  - {name: pfd-33, like: pfd-50, set: {first.pll.pfd: ref / 3}}
  - {name: if-4110, like: pfd-50, set: {first.output: 4110 MHz}}

choices:
  - {name: main, bands: [pfd-50, pfd-33, if-4110]}

rules:
  - name: spurious-rejection          # an interferer 60 dB above the wanted signal is not heard
    min_rejection: 60 dB
