title: 47 CFR 90.210
edition: eCFR of 2014 to 2020
description: Emission mask D, for private land mobile transmitters with 12.5 kHz channels.
mode: tx
not_checked:
  - Whether mask D is the one for {tuned} is not checked.

rules:
  # The slope is 7.27 (f - 2.88) dB, with f in kHz.
  - name: mask
    clause: (d)(1) and (2)
    mask: [[0 kHz, 0 dB], [5.625 kHz, 0 dB], [5.625 kHz, 19.95615 dB], [12.5 kHz, 69.9374 dB]]

  # The lesser of 70 dB and 50 + 10 log P dB. The latter is -20 dBm for every P.
  - {name: spurious, clause: (d)(3), min_suppression: 70 dB, never_below: -20 dBm, exclude: 12.5 kHz}
