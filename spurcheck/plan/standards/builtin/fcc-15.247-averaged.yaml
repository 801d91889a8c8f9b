title: 47 CFR 15.247
edition: eCFR of 2014 to 2020
description: Frequency hopping and digitally modulated transmitters in the United States, whose
  output is measured as averaged power.
mode: tx
unit: MHz
not_checked:
  - Below 30 MHz the field strengths of 15.209 are not judged, as they do not convert to a power.
  - The signal is taken as flat over its bandwidth ({bandwidth}). The peak limit of 15.35 is not
    judged.

# 15.209 allows 100, 150, 200 and 500 uV/m at 3 m. The EIRP is (3 m x E)^2 / 30 ohm, here to 0.1 dB.
# A range holds both its ends, so a spur on a boundary must meet the stricter limit.
rules:
  - name: restricted-to-88-mhz
    clause: (d)
    reference: &restricted 15.205(a) of 2009, 15.209(a) of 2018
    keep_out: [37.5-38.25, 73-74.6, 74.8-75.2]
    max_power: -55.2 dBm
    radiated: eirp

  - name: restricted-to-216-mhz
    clause: (d)
    reference: *restricted
    keep_out: [108-121.94, 123-138, 149.9-150.05, 156.52475-156.52525, 156.7-156.9,
      162.0125-167.17, 167.72-173.2]
    max_power: -51.7 dBm
    radiated: eirp

  - name: restricted-to-960-mhz
    clause: (d)
    reference: *restricted
    keep_out: [240-285, 322-335.4, 399.9-410, 608-614, 960]
    max_power: -49.2 dBm
    radiated: eirp

  - name: restricted-above-960-mhz
    clause: (d)
    reference: *restricted
    keep_out: [960-1240, 1300-1427, 1435-1626.5, 1645.5-1646.5, 1660-1710, 1718.8-1722.2,
      2200-2300, 2310-2390, 2483.5-2500, 2690-2900, 3260-3267, 3332-3339, 3345.8-3358, 3600-4400,
      4500-5150, 5350-5460, 7250-7750, 8025-8500, 9000-9200, 9300-9500, 10600-12700, 13250-13400,
      14470-14500, 15350-16200, 17700-21400, 22010-23120, 23600-24000, 31200-31800, 36430-36500,
      above 38600]
    max_power: -41.2 dBm
    radiated: eirp

  - name: to-30-mhz
    clause: (d)
    keep_out: 0 to 30 MHz
    min_suppression: 30 dB
    reference_bandwidth: 100 kHz

  - name: to-88-mhz
    clause: (d)
    keep_out: 30 to 88 MHz
    min_suppression: 30 dB
    reference_bandwidth: 100 kHz
    never_below: -55.2 dBm
    radiated: eirp

  - name: to-216-mhz
    clause: (d)
    keep_out: 88 to 216 MHz
    min_suppression: 30 dB
    reference_bandwidth: 100 kHz
    never_below: -51.7 dBm
    radiated: eirp

# Only the band in which the radio operates is left out.
cases:
  - tuned: 902 to 928 MHz
    rules:
      - name: to-960-mhz
        clause: (d)
        keep_out: [216 to 902 MHz, 928 to 960 MHz]
        min_suppression: 30 dB
        reference_bandwidth: 100 kHz
        never_below: -49.2 dBm
        radiated: eirp
      - name: above-960-mhz
        clause: (d)
        keep_out: above 960 MHz
        min_suppression: 30 dB
        reference_bandwidth: 100 kHz
        never_below: -41.2 dBm
        radiated: eirp

  - tuned: 2400 to 2483.5 MHz
    rules:
      - &uhf
        name: to-960-mhz
        clause: (d)
        keep_out: 216 to 960 MHz
        min_suppression: 30 dB
        reference_bandwidth: 100 kHz
        never_below: -49.2 dBm
        radiated: eirp
      - name: above-960-mhz
        clause: (d)
        keep_out: [960 to 2400 MHz, above 2483.5 MHz]
        min_suppression: 30 dB
        reference_bandwidth: 100 kHz
        never_below: -41.2 dBm
        radiated: eirp

  - tuned: 5725 to 5850 MHz
    rules:
      - *uhf
      - name: above-960-mhz
        clause: (d)
        keep_out: [960 to 5725 MHz, above 5850 MHz]
        min_suppression: 30 dB
        reference_bandwidth: 100 kHz
        never_below: -41.2 dBm
        radiated: eirp
