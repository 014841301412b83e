# yaml-language-server: $schema=../schema.json
format: 1
kind: examples
methodology: DRY-GAS@1
examples:
  - name: Saturated gas
    source: >-
      Steam tables give 7384.9 Pa at 40 degC.
    request:
      period: {start: 2020-01-01, end: 2020-12-31}
      inputs: {T: 40 degC, P: 100 kPa}
    expect:
      terms: {dry_share: 0.926151}
      tolerance: 0.00001

  - name: Measured water
    source: >-
      1 / (1 + 0.05 / 18.0152 x 8314 x 273.15 / 101325).
    request:
      period: {start: 2020-01-01, end: 2020-12-31}
      inputs: {C_H2O: 50000}
    expect:
      terms: {dry_share: 0.941437828}
