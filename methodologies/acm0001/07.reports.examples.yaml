# yaml-language-server: $schema=../schema.json
format: 1
kind: examples
methodology: ACM0001@07

# D is 0.0007168 t/Nm3, and N is 273.15 / 308.15 x 98000 / 101325.
examples:
  - name: Gas to the network in cubic metres
    source: >-
      2e6 x N x 0.5 x D x 21.
    request:
      period: {start: 2008-01-01, end: 2008-12-31}
      inputs: {LFG_total: 2000000 m3, LFG_PL: 2000000 m3, temperature: 35 degC, pressure: 98 kPa, w_CH4: 0.5, AF: 0, PE_EC: 0, PE_FC: 0}
    expect:
      emission_reductions: 12905.231141216
