# All values are illustrative.
name: C-band weather radar
max_order: 7
mixers:
  ring: {table: ../../specs/parts/ring-mixer.csv, reference_power: -10 dBm, conversion_loss: 7 dB, beyond_table: 90 dB}
filters:
  low: {shape: chebyshev, order: 5, ripple: 0.1 dB, passband: 120 to 160 MHz, rejection: 75 dB, loss: 1.5 dB}
  middle: {shape: chebyshev, order: 5, ripple: 0.1 dB, passband: 915 to 965 MHz, rejection: 75 dB, loss: 2.5 dB}
  high: {shape: chebyshev, order: 5, ripple: 0.1 dB, passband: 5.25 to 5.9 GHz, rejection: 75 dB, loss: 1 dB}
bands:
  - name: tx
    mode: tx
    output: 5.3 to 5.85 GHz
    bandwidth: 30 MHz
    input_power: -10 dBm
    stages:
      - {dac: {sample_rate: 800 MHz, harmonics: [68 dB, 72 dB, 85 dB], clock_spurs: 75 dB}, output: 140 MHz}
      - filter: low
      - {name: first, mixing: in+lo, lo: 800 MHz, mixer: ring}
      - filter: middle
      - {name: buffer, gain: 12 dB, harmonics: [48 dB, 62 dB], reference_power: -20 dBm}
      - {name: second, mixing: in+lo, mixer: ring, lo_multiplier: 4, lo_subharmonics: 48 dB}
      - filter: high
      - {name: driver, gain: 35 dB, harmonics: [32 dB, 44 dB], reference_power: -18 dBm}
      - filter: {shape: chebyshev, order: 7, ripple: 0.1 dB, lowpass: 6.5 GHz, rejection: 55 dB}
    rules: [{min_suppression: 60 dB}]
  - name: rx
    mode: rx
    input: 5.3 to 5.85 GHz
    bandwidth: 30 MHz
    input_power: -98 dBm
    stages:
      - filter: high
      - {name: lna, gain: 24 dB, harmonics: [42 dB, 58 dB], reference_power: -25 dBm}
      - {name: first, mixing: in-lo, output: 940 MHz, mixer: ring, lo_multiplier: 4, lo_subharmonics: 48 dB}
      - filter: middle
      - {name: amp1, gain: 16 dB}
      - {name: second, mixing: in-lo, lo: 800 MHz, mixer: ring}
      - filter: low
      - {name: amp2, gain: 18 dB}
      - adc: {sample_rate: 190 MHz, harmonics: [78 dB, 86 dB, 94 dB], full_scale: 8 dBm, clock_spurs: 100 dB}
    clocks: [{name: reference, frequency: 80 MHz, harmonics: 100, power: -128 dBm}]
    rules: [{min_rejection: 60 dB}]
