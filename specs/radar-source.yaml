# A multiplied radar source. All values are illustrative.
# docs/radios.md describes multipliers, and docs/synthesisers.md the PLL.
name: Radar source
description: An illustrative 76 to 77 GHz source, multiplied by six from a 12.7 GHz synthesiser.
max_order: 3

frequencies:
  ref: 100 MHz

bands:
  - name: chirp
    mode: tx
    output: 76 to 77 GHz              # the synthesiser's range follows from this
    input_power: 5 dBm
    output_power: 10 dBm
    stages:
      - name: synthesiser             # the multipliers raise each sideband by 15.6 dB
        pll: {pfd: ref, loop_bandwidth: 500 kHz, boundary_spurs: [62 dB], reference_spurs: [80 dB, 85 dB]}
      - {name: x2, multiplier: 2, gain: 2 dB, harmonics: {1: 25 dB, 3: 25 dB, 4: 20 dB}}
      - name: k-band
        filter: {shape: chebyshev, order: 3, ripple: 0.1 dB, passband: 24.5 to 26.5 GHz, loss: 2 dB, rejection: 50 dB}
      - {name: x3, multiplier: 3, gain: 6.5 dB, harmonics: {1: 30 dB, 2: 22 dB, 4: 25 dB, 5: 30 dB, 6: 30 dB}}
      - name: w-band
        filter: {shape: chebyshev, order: 3, ripple: 0.1 dB, passband: 73 to 80 GHz, loss: 1.3 dB, rejection: 40 dB}

rules:
  - name: ghost-targets               # a sideband near the carrier looks like a target
    min_offset: 500 MHz
    min_suppression: 45 dB
  - name: spurious-emissions
    keep_out: out-of-band
    exclude: 500 MHz
    max_power: -30 dBm
