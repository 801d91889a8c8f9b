# The failing plan that docs/tutorial.md mends. All values are illustrative.
name: Dual-band monitor receiver
max_order: 5
min_offset: 2 MHz

bands:
  - {name: airband, mode: rx, input: 118 to 137 MHz, output: 45 MHz, mixing: lo-in}
  - {name: marine, mode: rx, input: 156 to 163 MHz, output: 45 MHz, mixing: lo-in}
