# yaml-language-server: $schema=../schema.json
format: 1
kind: examples
methodology: AM0003@04

# N is 273.15 / 308.15 x 98000 / 101325.
examples:
  - name: Site totals in cubic metres
    source: >-
      The flare has 8e6 x N x 0.5 x 0.000716 - 300 t. The engine is held to 2e6 x N x 0.5 x 0.000716 t, which is below
      10000 x 10.5 / 50. ER is their sum x 0.8 x 21.
    request:
      period: {start: 2008-01-01, end: 2008-12-31}
      inputs:
        {lfg_captured: 10000000 m3, LFG: 8000000 m3, lfg_to_engines: 2000000 m3, temperature: 35 degC, pressure: 98 kPa,
         w_CH4: 0.5, PE_flare: 6300, EG: 10000, HR: 10.5, EC_CH4: 50, EP: 0}
    expect:
      emission_reductions: 46523.311925842
      findings: [implausible_efficiency]

  - name: A site's analyser that was installed in the period
    source: 366,000 Nm3 at 50 % is 183,000 Nm3 of methane. The analyser came for the last 184 days, which have 92,000.
    request:
      period: {start: 2008-01-01, end: 2008-12-31}
      inputs: {w_CH4: 0.5, EP: 0, EAF: 0}
      devices:
        - {id: f, type: enclosed_flare, inputs: {lfg_volume: 366000, flare_efficiency: 0.9}}
        - {id: analyser, type: analyser, inputs: {meter_installed: 2008-07-01}}
    expect: {terms: {"methane[f]": 65.8720}, findings: [readings_before_meter]}
