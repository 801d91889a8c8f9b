# A duplex radio with two mixers each way and ten neighbours. All values are illustrative.
name: Duplex radio at a shared site
max_order: 5
mixers:
  ring: {table: ../../specs/parts/ring-mixer.csv, reference_power: -10 dBm, conversion_loss: 7 dB, iip2: 55 dBm, iip3: 20 dBm}
filters:
  if1: {shape: chebyshev, order: 5, ripple: 0.1 dB, passband: 380 MHz +/- 5 MHz, loss: 3 dB, rejection: 70 dB}
bands:
  - name: uplink
    mode: tx
    input: 70 MHz
    output: 2025 to 2110 MHz
    bandwidth: 2 MHz
    input_power: -15 dBm
    output_power: 33 dBm
    stages:
      - {name: first, mixing: in+lo, output: 380 MHz, mixer: ring}
      - filter: if1
      - {name: driver, gain: 10 dB, oip2: 50 dBm, oip3: 30 dBm}
      - {name: second, mixing: in+lo, mixer: ring}
      - filter: {shape: chebyshev, order: 5, ripple: 0.1 dB, passband: 2015 to 2120 MHz, loss: 2 dB, rejection: 70 dB}
      - {name: pa, gain: 58 dB, harmonics: [30 dB, 35 dB], oip3: 46 dBm}
      - filter: {shape: chebyshev, order: 7, ripple: 0.1 dB, passband: 2020 to 2115 MHz, loss: 0.8 dB, rejection: 80 dB}
    rules: [{max_power: -13 dBm}, {keep_out: {band: downlink}, max_power: -100 dBm, name: receive-band}]
  - name: downlink
    mode: rx
    input: 2200 to 2290 MHz
    bandwidth: 2 MHz
    input_power: -100 dBm
    stages:
      - filter: {shape: chebyshev, order: 7, ripple: 0.1 dB, passband: 2195 to 2295 MHz, loss: 0.8 dB, rejection: 80 dB}
      - {name: lna, gain: 25 dB, noise_figure: 1 dB, iip2: 30 dBm, iip3: 0 dBm}
      - filter: {shape: chebyshev, order: 3, ripple: 0.1 dB, passband: 2190 to 2300 MHz, loss: 2 dB, rejection: 50 dB}
      - {name: first, mixing: lo-in, output: 380 MHz, mixer: ring}
      - filter: if1
      - {name: if-amp, gain: 15 dB, noise_figure: 3 dB, iip2: 35 dBm, iip3: 10 dBm}
      - {name: second, mixing: in-lo, output: 70 MHz, mixer: ring}
    neighbours:
      - {band: uplink, isolation: 0 dB}
      - {name: fm, frequency: 88 to 108 MHz, power: -20 dBm}
      - {name: tetra, frequency: 390 to 395 MHz, power: -25 dBm}
      - {name: tv, frequency: 470 to 694 MHz, power: -30 dBm}
      - {name: gsm, frequency: 935 to 960 MHz, power: -20 dBm}
      - {name: dme, frequency: 1090 MHz, power: -15 dBm}
      - {name: dcs, frequency: 1805 to 1880 MHz, power: -20 dBm}
      - {name: umts, frequency: 2110 to 2170 MHz, power: -25 dBm}
      - {name: wifi, frequency: 2400 to 2483 MHz, power: -30 dBm}
      - {name: radar, frequency: 2850 MHz, power: -10 dBm}
    rules: [{max_desense: 1 dB}, {min_rejection: 60 dB}]
