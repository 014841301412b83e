# yaml-language-server: $schema=../schema.json
format: 2
kind: examples
methodology: TOOL03@03
examples:
  - name: Three fuels, by both options
    source: 12 x 43 x 0.0741 by option B. By option A, 3 x 0.84 x 44 / 12, and 10 m3 x 0.85 x 0.87 x 44 / 12.
    request:
      period: {start: 2020-01-01, end: 2020-12-31}
      inputs:
        fuels:
          - {FC: 12 t, NCV: 43.0 GJ/t, EF_CO2: 74.1 tCO2/TJ}
          - {FC: 3 t, w_C: 0.84}
          - {FC_volume: 10000 L, w_C: 0.87, rho: 0.85}
    expect: {terms: {"COEF[1]": 3.1863, "COEF[2]": 3.08, "COEF_volume[3]": 2.7115, PE_FC: 74.5906}}

  - name: A forecast from the fuel's carbon
    source: 10 x 0.87 x 44 / 12.
    request:
      mode: ex_ante
      period: {start: 2020-01-01, end: 2020-12-31}
      inputs: {fuels: [{FC: 10, w_C: 0.87}]}
    expect: {terms: {PE_FC: 31.9}}
