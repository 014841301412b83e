# yaml-language-server: $schema=../schema.json
format: 1
kind: examples
methodology: AM0002@03

# In each source, D is 0.0007168 t/Nm3. The contract's 10,000,000 Nm3 a year hold 5,000,000 of methane.
examples:
  - name: The contract's volume, and a total in cubic metres
    source: >-
      ER = (30e6 x 273.15 / 308.15 x 98000 / 101325 x 0.5 - 5e6) x D x 21 - 20000.
    request:
      period: {start: 2008-01-01, end: 2008-12-31}
      inputs:
        {LFG_contract: 10000000 Nm3/yr, CH4_LFG_contract: 0.5, WASTE_contract: {"2008": 366000}, EP: 0,
         WASTE_actual: 366000, LFG_flare: 30000000 m3, temperature: 35 degC, pressure: 98 kPa, w_CH4: 0.5, PE_flare: 20000}
    expect:
      emission_reductions: 98314.467118245

  - name: The shortfall of part of a year is not forgiven
    source: >-
      ER = (500,000 - 5e6 x 91 / 366) x D x 21 - 800.
    request:
      period: {start: 2008-01-01, end: 2008-03-31}
      inputs:
        {LFG_contract: 10000000 Nm3/yr, CH4_LFG_contract: 0.5, WASTE_contract: {"2008": 366000}, EP: 0,
         WASTE_actual: 91000, LFG_flare: 1000000, w_CH4: 0.5, PE_flare: 800}
    expect:
      emission_reductions: -11986.780327869
      credits: 0
      findings: [below_baseline]

  - name: Unless each part is to be held at zero
    source: >-
      The alternative reading of the floor.
    request:
      period: {start: 2008-01-01, end: 2008-03-31}
      inputs:
        {LFG_contract: 10000000 Nm3/yr, CH4_LFG_contract: 0.5, WASTE_contract: {"2008": 366000}, EP: 0,
         WASTE_actual: 91000, LFG_flare: 1000000, w_CH4: 0.5, PE_flare: 800}
      rulings: {zero_floor: each_part}
    expect:
      emission_reductions: 0
      findings: [not_additional]

  - name: A closed site, with equation u7 as printed
    source: >-
      No waste came, so the baseline is 0. ER = 1e6 x D x 21 - 1600.
    request:
      period: {start: 2008-01-01, end: 2008-12-31}
      rulings: {closed_site: as_printed}
      inputs:
        {LFG_contract: 10000000 Nm3/yr, CH4_LFG_contract: 0.5, WASTE_contract: {"2008": 366000}, EP: 0,
         WASTE_actual: 0, LFG_flare: 2000000, w_CH4: 0.5, PE_flare: 1600}
    expect:
      emission_reductions: 13452.8
      terms: {CH4_baseline: 0}

  - name: The baseline takes the share of the gas that was flared, by month
    excused: {halves: "The text sets the baseline by the mean share of methane of each period."}
    source: >-
      The share is (1e6 x 0.6 + 3e6 x 0.4) / 4e6 = 0.45. ER = (1.8e6 - 5e6 x 60 / 366 x 0.9) x D x 21 - 2800.
    request:
      period: {start: 2008-01-01, end: 2008-02-29}
      inputs:
        {LFG_contract: 10000000 Nm3/yr, CH4_LFG_contract: 0.5, WASTE_contract: {"2008": 366000}, EP: 0,
         WASTE_actual: 60000, LFG_flare: {"2008-01": 1000000, "2008-02": 3000000},
         w_CH4: {"2008-01": 0.6, "2008-02": 0.4}, PE_flare: 2800}
    expect:
      emission_reductions: 13190.515409836

  - name: And by flare, where one has the site's share and one its own
    source: >-
      The share is (10e6 x 0.6 + 30e6 x 0.4) / 40e6 = 0.45. ER = (18e6 x 0.9 - 5e6 x 0.9) x D x 21.
    request:
      period: {start: 2008-01-01, end: 2008-12-31}
      inputs: {LFG_contract: 10000000 Nm3/yr, CH4_LFG_contract: 0.5, WASTE_contract: {"2008": 366000}, EP: 0, WASTE_actual: 366000, w_CH4: 0.6}
      devices:
        - {id: a, type: enclosed_flare, inputs: {lfg_volume: 10000000, flare_efficiency: 0.9}}
        - {id: b, type: enclosed_flare, inputs: {lfg_volume: 30000000, ch4_fraction: 0.4, flare_efficiency: 0.9}}
    expect:
      emission_reductions: 176117.76
      terms: {CH4_LFG_actual: 0.45}

  - name: A site's analyser that was installed in the period
    source: 366,000 Nm3 at 50 % is 183,000 Nm3 of methane. The analyser came for the last 184 days, which have 92,000.
    request:
      period: {start: 2008-01-01, end: 2008-12-31}
      inputs: {w_CH4: 0.5, EP: 0, LFG_contract: 0, CH4_LFG_contract: 0.5, WASTE_contract: {"2008": 1}, WASTE_actual: 1}
      devices:
        - {id: f, type: enclosed_flare, inputs: {lfg_volume: 366000, flare_efficiency: 0.9}}
        - {id: analyser, type: analyser, inputs: {meter_installed: 2008-07-01}}
    expect: {terms: {"methane[f]": 65.9456}, findings: [readings_before_meter]}
