# A zero-IF receiver with an ADC, an NCO and two clocks. All values are illustrative.
name: Zero-IF SDR receiver
description: An illustrative 420 to 450 MHz direct-conversion receiver with a pair of ADCs.
max_order: 6

frequencies:
  ref: 40 MHz

mixers:
  demodulator:
    table:                            # dB below the wanted signal; LO harmonics run across
      - [99, 45, 55, 50, 60, 55]
      - [50, 0, 45, 9.5, 50, 14]      # a switching mixer also hears at 3 and 5 times its LO
      - [65, 75, 65, 75, 70, 75]
      - [80, 65, 80, 70, 85, 75]
    beyond_table: 85 dB
    reference_power: -20 dBm
    conversion_gain: 5 dB
    image_rejection: 45 dB

bands:
  - name: uhf
    mode: rx
    input: 420 to 450 MHz
    bandwidth: 1 MHz
    input_power: -95 dBm
    stages:
      - name: preselector             # it alone stops the response at three times the LO
        filter: {shape: chebyshev, order: 5, ripple: 0.1 dB, passband: 415 to 455 MHz, loss: 2 dB, rejection: 65 dB}
      - {name: lna, gain: 15 dB, harmonics: [55 dB, 70 dB], reference_power: -25 dBm}
      - {name: iq, output: 0 Hz, mixer: demodulator}
      - name: baseband
        filter: {shape: butterworth, order: 5, lowpass: 1 MHz, loss: 1 dB, rejection: 80 dB}
      - {name: vga, gain: 15 dB, harmonics: [60 dB, 70 dB], reference_power: -15 dBm}
      - adc: {sample_rate: ref / 2, nco: 0.2 MHz, decimation: 8, digital_rejection: 85 dB, harmonics: [80 dB, 85 dB], full_scale: 4 dBm, clock_spurs: 110 dB}
    clocks:
      - {name: tcxo, frequency: ref, harmonics: 12, power: -115 dBm}
      - {name: buck, frequency: 1.9 to 2.1 MHz, harmonics: 250, power: -130 dBm}

rules:
  - name: spurious-rejection          # an interferer 60 dB above the wanted signal is not heard
    min_rejection: 60 dB
  - name: self-interference           # the I/Q image and the other inherent paths
    guard: 0 Hz
    min_suppression: 15 dB
