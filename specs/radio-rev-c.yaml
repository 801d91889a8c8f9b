# The next revision of radio.yaml, to try spurcheck diff on. All values are illustrative.
# docs/plan.md describes every key.
format: 1
name: Survey radio
revision: C
author: RF design team
date: 2026-12-21
description: >
  An illustrative UHF transceiver with an L-band block downconverter and an S-band uplink.

max_order: 7                          # check each product m x LO + n x input with |m| + |n| <= 7

mixers:
  ring:
    table: parts/ring-mixer.csv       # from this file's folder; rows are input harmonics
    reference_power: -10 dBm          # the input power at which the table was measured

filters:                              # each sits at the RF port: the antenna side of its mixer
  uhf-preselector:
    shape: chebyshev
    order: 5
    ripple: 0.1 dB
    passband: 400 to 480 MHz
    loss: 1.5 dB
    rejection: 80 dB                  # no real filter keeps rising
  l-band-cavity:
    points:                           # frequency and loss, joined straight; the ends hold
      - [1400 MHz, 75 dB]
      - [1480 MHz, 40 dB]
      - [1520 MHz, 1 dB]
      - [1565 MHz, 1 dB]
      - [1605 MHz, 40 dB]
      - [1700 MHz, 75 dB]
  s-band-output: {shape: butterworth, order: 4, passband: 2180 to 2310 MHz, rejection: 70 dB}
  uhf-output: {shape: chebyshev, order: 7, ripple: 0.2 dB, passband: 400 to 480 MHz, rejection: 70 dB}

bands:
  # Give two of input, lo and output, and the wanted product. The third frequency is worked out.
  - name: uhf-rx                      # case 1: a receiver with a fixed IF
    mode: rx
    input: 410 to 470 MHz
    output: 140 MHz
    mixing: lo-in                     # the LO is above the input, at 550 to 610 MHz
    bandwidth: 25 kHz
    step: 12.5 kHz                    # only these channels count
    mixer: ring
    filter: uhf-preselector
    input_power: -30 dBm
    interferer_power: -20 dBm         # unwanted signals are taken to be 10 dB stronger

  - name: l-band-rx                   # case 2: a receiver with a fixed LO
    mode: rx
    input: 1525 to 1559 MHz
    lo: 1385 MHz
    mixing: in-lo
    bandwidth: 200 kHz
    mixer: ring
    filter: l-band-cavity
    input_power: -30 dBm
    min_offset: 15 MHz                # by frequency alone: no spur this near, however weak

  - name: s-band-tx                   # case 3: a transmitter with a fixed LO
    mode: tx
    input: 380 to 470 MHz
    lo: 1820 MHz
    mixing: in+lo
    bandwidth: 2 MHz
    mixer: ring
    filter: s-band-output
    input_power: -11 dBm

  - name: uhf-tx                      # case 4: a transmitter with a fixed input
    mode: tx
    input: 160 MHz
    output: 410 to 470 MHz
    mixing: lo-in
    bandwidth: 25 kHz
    step: 12.5 kHz
    mixer: ring
    filter: uhf-output
    input_power: -12 dBm

rules:
  - name: rx-rejection                # with no region, a level applies at every frequency
    bands: [uhf-rx, l-band-rx]
    min_suppression: 60 dB
    reference: SYS-101

  - name: emissions
    bands: [s-band-tx, uhf-tx]
    min_suppression: 60 dBc
    reference: SYS-120

  - name: in-band                     # no filter can help inside the band itself
    keep_out: band
    min_suppression: 80 dB
    reference: SYS-110

  - name: gnss                        # a protected band
    bands: [s-band-tx, uhf-tx]
    keep_out: 1559 to 1610 MHz
    min_suppression: 80 dB
    reference: SYS-142
