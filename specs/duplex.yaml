# A duplex radio, whose receiver hears its own transmitter. All values are illustrative.
# docs/neighbours.md describes neighbours.
name: Duplex terminal
description: An illustrative S-band terminal that sends and receives at once through one diplexer.
max_order: 5

mixers:
  ring: {table: parts/ring-mixer.csv, reference_power: -10 dBm, conversion_loss: 7 dB, iip3: 17 dBm}

bands:
  - name: uplink
    mode: tx
    input: 370 MHz
    output: 2025 to 2110 MHz
    bandwidth: 2 MHz
    input_power: -15 dBm
    output_power: 33 dBm
    stages:
      - {name: up, mixing: in+lo, mixer: ring}
      - name: cleanup
        filter: {shape: chebyshev, order: 5, ripple: 0.1 dB, passband: 2015 to 2120 MHz, loss: 2 dB, rejection: 70 dB}
      - {name: pa, gain: 58 dB, harmonics: [30 dB, 35 dB], oip3: 46 dBm}
      - name: diplexer
        filter: {shape: chebyshev, order: 7, ripple: 0.1 dB, passband: 2020 to 2115 MHz, loss: 0.8 dB, rejection: 75 dB}
    rules:
      - {name: spurious-emissions, max_power: -13 dBm}
      - {name: receive-band, keep_out: {band: downlink}, max_power: -100 dBm}

  - name: downlink
    mode: rx
    input: 2200 to 2290 MHz
    bandwidth: 2 MHz
    input_power: -100 dBm
    stages:
      - name: diplexer
        filter: {shape: chebyshev, order: 7, ripple: 0.1 dB, passband: 2195 to 2295 MHz, loss: 0.8 dB, rejection: 75 dB}
      - {name: lna, gain: 25 dB, noise_figure: 1 dB, iip2: 30 dBm, iip3: 0 dBm}
      - name: image-filter
        filter: {shape: chebyshev, order: 3, ripple: 0.1 dB, passband: 2190 to 2300 MHz, loss: 2 dB, rejection: 50 dB}
      - {name: down, mixing: lo-in, output: 90 MHz, mixer: ring}   # with in-lo, the image is on the uplink
    neighbours:
      - {band: uplink, isolation: 0 dB}   # both diplexer filters are among the stages
    rules:
      - {name: desense, max_desense: 0.5 dB}
      - {name: spurious-rejection, min_rejection: 60 dB}
