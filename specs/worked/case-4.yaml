# Crawford's example of a transmitter with a fixed input; see docs/method.md. It fails, as it should:
# the offset of 4LO-6IN runs from -100 MHz to +500 MHz.
#   spurcheck spurs specs/worked/case-4.yaml --within 50MHz
name: Worked example, case 4
max_order: 10
min_offset: 50 MHz

bands:
  - name: case-4
    mode: tx
    input: 100 MHz
    lo: 200 to 400 MHz
    mixing: in+lo
