# A direct-sampling receiver with a digital down-converter. All values are illustrative.
# docs/radios.md describes nco and decimation.
name: Direct-sampling receiver
description: An illustrative 144 to 148 MHz receiver that samples in the third Nyquist zone.
max_order: 5

bands:
  - name: 2m
    mode: rx
    input: 144 to 148 MHz
    bandwidth: 200 kHz
    input_power: -100 dBm
    stages:
      - name: preselector
        filter: {shape: chebyshev, order: 5, ripple: 0.1 dB, passband: 142 to 150 MHz, loss: 2 dB, rejection: 70 dB}
      - {name: lna, gain: 20 dB, harmonics: [60 dB, 75 dB], reference_power: -20 dBm}
      - name: anti-alias
        filter: {shape: chebyshev, order: 3, ripple: 0.1 dB, passband: 138 to 154 MHz, loss: 1 dB, rejection: 50 dB}
      - adc:
          sample_rate: 122.88 MHz
          harmonics: [88 dB, 90 dB]
          full_scale: 6 dBm
          clock_spurs: 110 dB
          nco: tuned                  # keeps the channel at 0 Hz
          decimation: 64
          digital_rejection: 90 dB    # with less than 80 dB, the decimation aliases fail

rules:
  - name: spurious-rejection          # an interferer 80 dB above the wanted signal is not heard
    min_rejection: 80 dB
