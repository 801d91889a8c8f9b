- id: spurcheck
  name: spurcheck
  description: Check frequency plans for mixer spurs.
  entry: spurcheck run --no-reports --only-plans
  language: python
  files: ^specs/.*\.ya?ml$
  require_serial: true

- id: spurcheck-validate
  name: spurcheck validate
  description: Check only that frequency plans can be read.
  entry: spurcheck validate --only-plans
  language: python
  files: ^specs/.*\.ya?ml$
