# A starter plan. Its values are illustrative: put your radio's in their place, then
#   spurcheck validate THIS-FILE     shows the frequency and level after each stage
#   spurcheck run THIS-FILE
format: 1
name: My zero-IF receiver
revision: A

max_order: 6

mixers:
  demodulator:
    table:                      # dB below the wanted signal; LO harmonics run across
      - [99, 45, 55, 50, 60, 55]
      - [50, 0, 45, 9.5, 50, 14]
      - [65, 75, 65, 75, 70, 75]
    beyond_table: 70 dB
    reference_power: -20 dBm
    conversion_gain: 5 dB
    image_rejection: 40 dB

bands:
  - name: main-rx
    mode: rx
    input: 863 to 870 MHz
    bandwidth: 200 kHz
    input_power: -100 dBm       # the sensitivity
    stages:                     # from the antenna on
      - name: preselector
        filter: {shape: chebyshev, order: 3, ripple: 0.1 dB, passband: 855 to 880 MHz, rejection: 60 dB}
      - {name: lna, gain: 15 dB}
      - {name: iq, output: 0 Hz, mixer: demodulator}   # for a low IF: iq: true, output: 300 kHz
      - name: baseband
        filter: {shape: butterworth, order: 5, lowpass: 200 kHz, rejection: 80 dB}
      # - adc: {sample_rate: 2 MHz, harmonics: [80 dB, 85 dB], full_scale: 4 dBm, clock_spurs: 110 dB}
    # clocks:
    #   - {name: tcxo, frequency: 32 MHz, harmonics: 30, power: -120 dBm}

rules:
  - name: spurious-rejection
    min_rejection: 60 dB        # a signal this far above the sensitivity is not heard elsewhere
  - name: self-interference     # the I/Q image, which no choice of frequencies can move
    guard: 0 Hz
    min_suppression: 35 dB
