# Crawford's example of a transmitter with a fixed LO; see docs/method.md. It fails, as it should:
# the offset of 3IN-2LO runs from +100 MHz to -300 MHz.
#   spurcheck spurs specs/worked/case-3.yaml --within 50MHz
name: Worked example, case 3
max_order: 5
min_offset: 50 MHz

bands:
  - name: case-3
    mode: tx
    input: 300 to 400 MHz
    lo: 500 MHz
    mixing: lo-in
