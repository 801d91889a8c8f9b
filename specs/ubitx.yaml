# The transmit mixer of the uBITX, an HF transceiver. This plan fails for the radio's real reason:
# 2IN-LO is at 45 MHz less the tuned frequency. From 15 MHz up that is inside the HF range, where
# the 30 MHz low-pass cannot remove it. Tuned to 28 MHz, the radio also emits 17 MHz.
name: uBITX transmitter
description: The frequencies are the radio's. The rule is illustrative.
max_order: 3

bands:
  - name: hf-tx
    mode: tx
    input: 45 MHz
    output: 3 to 30 MHz
    mixing: lo-in

rules:
  - name: in-band
    keep_out: band
