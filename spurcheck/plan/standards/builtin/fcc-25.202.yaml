title: 47 CFR 25.202
edition: eCFR of 2014 to 2020
description: Satellite earth stations and space stations in the United States. It counts mean power.
mode: tx
not_checked:
  - The bandwidth ({bandwidth}) is taken as the authorized bandwidth, and all levels as mean values.
  - A spur is judged at its own frequency, though a 4 kHz measurement also sees it 2 kHz further out.
  - Further limits for particular services are not judged.

rules:
  - name: mask
    clause: (f)(1) and (2)
    mask_channels: [[0.5, 25 dB], [1, 25 dB], [1, 35 dB], [2.5, 35 dB]]

  # 43 + 10 log P dB below P watts is -13 dBm for every P.
  - {name: spurious, clause: (f)(3), max_power: -13 dBm, exclude_channels: 2.5}
