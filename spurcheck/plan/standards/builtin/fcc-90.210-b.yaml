title: 47 CFR 90.210
edition: eCFR of 2014 to 2020
description: Emission mask B, for private land mobile transmitters with an audio low-pass filter.
mode: tx
not_checked:
  - The bandwidth ({bandwidth}) is taken as the authorized bandwidth, which is less than the channel
    spacing. Whether mask B is the one for {tuned} is not checked.

rules:
  - name: mask
    clause: (b)(1) and (2)
    mask_channels: [[0.5, 25 dB], [1, 25 dB], [1, 35 dB], [2.5, 35 dB]]

  # 43 + 10 log P dB below P watts is -13 dBm for every P.
  - {name: spurious, clause: (b)(3), max_power: -13 dBm, exclude_channels: 2.5}
