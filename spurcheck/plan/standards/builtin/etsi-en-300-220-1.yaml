title: ETSI EN 300 220-1
edition: V3.1.1
description: Unwanted emissions of a short range device while it transmits. The limits are e.r.p.
mode: tx
scope: [{tuned: 25 to 1000 MHz, output_power: {to: 500 mW}}]
not_checked:
  - The mask at the edges of the operating frequency band is not judged.
  - The bandwidth ({bandwidth}) is taken as the operating channel width.

# A range holds both its ends, so a spur on a boundary must meet the stricter limit.
rules:
  - name: broadcast
    clause: table 19
    keep_out: [47 to 74 MHz, 87.5 to 118 MHz, 174 to 230 MHz, 470 to 790 MHz]
    max_power: -54 dBm
    radiated: erp
    exclude_channels: 2.5

  - name: to-1-ghz
    clause: table 19
    keep_out: [0 to 47 MHz, 74 to 87.5 MHz, 118 to 174 MHz, 230 to 470 MHz, 790 to 1000 MHz]
    max_power: -36 dBm
    radiated: erp
    exclude_channels: 2.5

  - name: above-1-ghz
    clause: table 19
    keep_out: above 1 GHz
    max_power: -30 dBm
    radiated: erp
    exclude_channels: 2.5

  - name: out-of-band
    clause: out-of-band mask
    reference: figures taken from test software, not from the standard
    mask_channels: [[0.5, 0 dBm], [2.5, -36 dBm]]
    radiated: erp
