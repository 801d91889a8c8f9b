# All values are illustrative.
name: Airband receiver
max_order: 9
mixers:
  ring: {table: ../../specs/parts/ring-mixer.csv, reference_power: -10 dBm, conversion_loss: 7 dB, beyond_table: 90 dB}
  chip: {conversion_gain: 15 dB, beyond_table: 45 dB}
filters:
  tuned: {tracking: true, shape: butterworth, order: 2, bandwidth: 8 MHz, loss: 2 dB, rejection: 45 dB}
bands:
  - name: air
    mode: rx
    input: 108 to 137 MHz
    step: 12.5 kHz
    bandwidth: 8 kHz
    input_power: -110 dBm
    stages:
      - {name: ahead, filter: tuned}
      - {name: lna, gain: 14 dB, harmonics: [48 dB, 68 dB], reference_power: -25 dBm}
      - {name: behind, filter: tuned}
      - {name: first, mixing: lo-in, output: 38.85 MHz, mixer: ring}
      - filter: {shape: butterworth, order: 4, passband: 38.85 MHz +/- 7.5 kHz, loss: 3 dB, rejection: 70 dB}
      - {name: second, mixing: in-lo, output: 450 kHz, mixer: chip}
    clocks:
      - {name: reference, frequency: 12.8 MHz, harmonics: 25, power: -125 dBm}
      - {name: second-lo, lo: second, harmonics: 9, into: first, power: -112 dBm}
rules: [{min_rejection: 70 dB, min_suppression: 10 dB}]
