title: 47 CFR 97.307
edition: rules from 2003
description: Spurious emissions of an amateur station in the United States. It counts mean power.
mode: tx
not_checked:
  - It counts mean power. The output_power ({output_power}) and all levels are taken as mean values;
    peak envelope power is not converted.

cases:
  - tuned: {below: 30 MHz}
    rules: [{clause: (d), min_suppression: 43 dB}]

  - tuned: &vhf 30 to 225 MHz
    output_power: {above: 25 W}
    rules: [{clause: (e), min_suppression: 60 dB}]

  # At 25 W or less: at most 25 uW and 40 dB down, but never required below 10 uW.
  # 40 dB down is 25 uW at 250 mW, and 10 uW at 100 mW.
  - tuned: *vhf
    output_power: {above: 250 mW, to: 25 W}
    rules: [{clause: (e), max_power: 25 uW}]

  - tuned: *vhf
    output_power: {above: 100 mW, to: 250 mW}
    rules: [{clause: (e), min_suppression: 40 dB}]

  - tuned: *vhf
    output_power: {to: 100 mW}
    rules: [{clause: (e), max_power: 10 uW}]
