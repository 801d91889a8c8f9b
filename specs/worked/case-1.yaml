# Crawford's example of a receiver with a fixed IF; see docs/method.md. It fails, as it should:
# the offset of 4LO-3IN runs from -50 MHz to +16.67 MHz.
#   spurcheck spurs specs/worked/case-1.yaml --within 50MHz
name: Worked example, case 1
max_order: 7
min_offset: 50 MHz

bands:
  - name: case-1
    mode: rx
    input: 200 to 400 MHz
    output: 70 MHz
    mixing: in-lo
