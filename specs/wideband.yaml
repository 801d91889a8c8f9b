# A wideband receiver that fails with any one setting, and passes with its choice among three.
# All values are illustrative. docs/choices.md describes choices.
name: Wideband receiver
description: An illustrative 250 to 1000 MHz receiver that switches its IF and its injection side.
max_order: 7
min_offset: 5 MHz

bands:
  - name: high-70
    mode: rx
    input: 250 to 1000 MHz
    output: 70 MHz
    mixing: lo-in
    bandwidth: 200 kHz
    step: 100 kHz
  - {name: low-70, like: high-70, mixing: in-lo}
  - {name: high-120, like: high-70, output: 120 MHz}

choices:
  - {name: main, bands: [high-70, low-70, high-120]}
