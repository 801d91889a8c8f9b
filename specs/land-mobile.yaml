# A land-mobile receiver at a shared site, with all of its requirements in one plan.
# All values are illustrative. See docs/lineup.md and docs/neighbours.md.
name: Land-mobile base receiver
description: An illustrative 450 to 455 MHz base station receiver on a mast with other transmitters.
max_order: 5

mixers:
  ring: {table: parts/ring-mixer.csv, reference_power: -10 dBm, conversion_loss: 7 dB, iip3: 25 dBm, iip2: 65 dBm}

bands:
  - name: base
    mode: rx
    input: 450 to 455 MHz
    step: 12.5 kHz
    bandwidth: 8 kHz
    input_power: -116 dBm             # the sensitivity
    stages:
      - name: cavity
        filter: {shape: chebyshev, order: 5, ripple: 0.1 dB, passband: 449 to 456 MHz, loss: 1.5 dB, rejection: 100 dB}
      - {name: lna, gain: 15 dB, noise_figure: 1 dB, iip2: 45 dBm, iip3: 15 dBm}
      - {name: first, mixing: lo-in, output: 45 MHz, mixer: ring}
      - name: crystal
        filter: {shape: butterworth, order: 4, passband: 45 MHz +/- 6 kHz, loss: 3 dB, rejection: 90 dB}
      - {name: if-amp, gain: 20 dB, noise_figure: 2.5 dB, iip3: 5 dBm}
    clocks:
      - {name: tcxo, frequency: 19.2 MHz, harmonics: 30, power: -140 dBm}
    neighbours:                       # each at the receiver's input
      - {name: repeater, frequency: 462.5 MHz, power: -15 dBm}
      - {name: paging, frequency: 472 MHz, power: -20 dBm}   # 2 x 462.5 - 472 = 453 MHz
      - {name: fm, frequency: 88 to 108 MHz, power: -20 dBm}
      - {name: tv, frequency: 536 to 542 MHz, power: -45 dBm}   # on the image

rules:
  - {name: sensitivity, max_noise_figure: 6 dB}
  - {name: spurious-response, min_rejection: 75 dB}
  - {name: intermodulation, min_intermod: 75 dB, spacing: 50 kHz}
  - {name: site-desense, max_desense: 1 dB}
