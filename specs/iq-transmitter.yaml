# An I/Q transmitter under a standard. All values are illustrative.
# docs/radios.md describes I/Q mixers, and docs/standards.md the standards.
name: I/Q transmitter
description: An illustrative 902 to 928 MHz direct-conversion transmitter under 47 CFR 15.247.
max_order: 6

mixers:
  modulator:
    table:                            # dB below the wanted signal; LO harmonics run across
      - [99, 45, 45, 50, 55, 55]
      - [55, 0, 40, 10, 45, 15]
      - [75, 65, 70, 70, 75, 75]
      - [85, 60, 80, 68, 85, 72]
    beyond_table: 85 dB
    reference_power: -10 dBm
    conversion_gain: 0 dB
    image_rejection: 42 dB
    lo_leakage: -48 dBm

bands:
  - name: ism
    mode: tx
    input: 0 Hz                       # a baseband of 0 Hz makes the mixer an I/Q mixer
    output: 903 to 927 MHz
    bandwidth: 1 MHz
    input_power: -9 dBm
    output_power: 20 dBm
    antenna_gain: 2 dBi
    stages:
      - dac:
          sample_rate: 64 MHz
          interpolation: 8
          digital_rejection: 75 dB
          harmonics: [75 dB, 75 dB]
          full_scale: 0 dBm
          clock_spurs: 75 dB
      - name: baseband
        filter: {shape: butterworth, order: 3, lowpass: 4 MHz, loss: 1 dB, rejection: 60 dB}
      - {name: iq, mixer: modulator}
      - {name: pa, gain: 31 dB, harmonics: [30 dB, 35 dB], oip3: 38 dBm}
      - name: harmonic-filter         # the third harmonic is in a restricted band
        filter: {shape: chebyshev, order: 7, ripple: 0.1 dB, lowpass: 1 GHz, loss: 0.9 dB, rejection: 65 dB}

rules:
  - standard: fcc-15.247
  - name: signal-quality              # the I/Q image and the carrier leak
    guard: 0 Hz
    min_suppression: 35 dB
