# Crawford's example of a receiver with a fixed LO; see docs/method.md. It fails, as it should:
# the offset of 3LO-2IN runs from +50 MHz to -100 MHz.
#   spurcheck spurs specs/worked/case-2.yaml --within 50MHz
name: Worked example, case 2
max_order: 5
min_offset: 50 MHz

bands:
  - name: case-2
    mode: rx
    input: 300 to 400 MHz
    lo: 250 MHz
    mixing: in-lo
