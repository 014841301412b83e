# yaml-language-server: $schema=../schema.json
format: 1
kind: examples
methodology: AM0002@02
examples:
  - name: A year of flaring above the contract
    source: >-
      u4 = 0.12 x 180 x (790000 e^-0.36 + 810000 e^-0.24 + 830000 e^-0.12 + 850000) = 59928699.47; u7 = u4 x 0.25 x
      816/850 x 0.57/0.5 = 16396492.18; u3 = 50000000 x 0.57 x 0.9; u1 = (u3 - u7) x 0.0007168 x 21; u9 = (u3 - u7) / u7
      x 600000 x 0.3 / 1000
    request:
      period: {start: 2008-01-01, end: 2008-12-31}
      conditions:
        {operator_is_responsible: true, competitive_bid: true, contract_sets_volume: true, top_fifth: true,
         contract_meets_regulation: true, no_electricity: true}
      inputs:
        {WASTE_contract: {"2005": 790000, "2006": 810000, "2007": 830000, "2008": 850000}, k: 0.12, L0: 180,
         CH4_LFG_contract: 0.5, FD: 0.25, WASTE_actual: 816000, LFG_flare: 50000000, w_CH4: 0.57, EP: 600000, EC: 0.3,
         FE: 0.9}
    expect:
      emission_reductions: 139189.6179498
      credits: 139189
      applicable: true
      terms:
        {CH4_flared: 25650000, CH4_projected: 59928699.4747617, LFG_projected: 119857398.9495234,
         CH4_contract: 14982174.8686904, CH4_baseline: 16396492.1762948, ER_CH4: 9253507.8237052, ER: 139291.2025687,
         EE: 101.5846189}
      findings: [not_from_primary_text]
      no_findings: [conditions_unanswered, input_not_used, before_version]

  - name: A forecast on the contract's waste
    source: >-
      u4 = 0.12 x 180 x (790000 e^-0.36 + 810000 e^-0.24 + 830000 e^-0.12 + 850000) = 59928699.47; u1 = u4 x (0.8 x 0.9
      - 0.25) x 0.0007168 x 21; u9 = 0.47 / 0.25 x 180
    request:
      period: {start: 2008-01-01, end: 2008-12-31}
      mode: ex_ante
      conditions:
        {operator_is_responsible: true, competitive_bid: true, contract_sets_volume: true, top_fifth: true,
         contract_meets_regulation: true, no_electricity: true}
      inputs:
        {WASTE_contract: {"2005": 790000, "2006": 810000, "2007": 830000, "2008": 850000}, k: 0.12, L0: 180,
         CH4_LFG_contract: 0.5, FD: 0.25, collection_efficiency: 0.8, FE_forecast: 0.9, EP: 600000, EC: 0.3}
    expect:
      emission_reductions: 423646.1219032
      terms: {CH4_flared: 43148663.6218284, CH4_baseline: 14982174.8686904, EE: 338.4}
      findings: [forecast_model_is_ours]
      no_findings: [conditions_unanswered, input_not_used, before_version]

  - name: More methane is destroyed than the contract requires
    source: >-
      u4 = 0.12 x 180 x (790000 e^-0.36 + 810000 e^-0.24 + 830000 e^-0.12 + 850000) = 59928699.47; u7 = u4 x 0.25 x
      816/850 x 0.57/0.5 = 16396492.18, below 50000000 x 0.57 x 0.9
    request:
      period: {start: 2008-01-01, end: 2008-12-31}
      mode: additionality
      conditions:
        {operator_is_responsible: true, competitive_bid: true, contract_sets_volume: true, top_fifth: true,
         contract_meets_regulation: true, no_electricity: true}
      inputs:
        {WASTE_contract: {"2005": 790000, "2006": 810000, "2007": 830000, "2008": 850000}, k: 0.12, L0: 180,
         CH4_LFG_contract: 0.5, FD: 0.25, WASTE_actual: 816000, LFG_flare: 50000000, w_CH4: 0.57, FE: 0.9}
    expect:
      terms: {additional: true, CH4_flared: 25650000, CH4_baseline: 16396492.1762948}
      no_findings: [conditions_unanswered, input_not_used, before_version, not_additional]

  - name: Two flares for half a year, each weighted by its methane
    source: >-
      u3 = 750000 x 0.95 x 0.98 + 200000 x 0.6 = 818250; u8 = 100000 x 184/365; u7 = 0.1 x 100 x u8 x 0.2 x 50000/u8 x
      0.475/0.5 = 95000; u1 = 723250 x 0.0007168 x 21; u9 = 723250 / 95000 x 50
    request:
      period: {start: 2005-07-01, end: 2005-12-31}
      inputs:
        {WASTE_contract: {"2005": 100000}, k: 0.1, L0: 100, CH4_LFG_contract: 0.5, FD: 0.2, WASTE_actual: 50000,
         EP: 100000, EC: 0.5}
      devices:
        - {id: stack, type: enclosed_flare,
           inputs: {lfg_volume: 1500000, ch4_fraction: 0.5, time_alight: 0.95, combustion_efficiency: 0.98}}
        - {id: tip, type: open_flare, inputs: {lfg_volume: 500000, ch4_fraction: 0.4, flare_efficiency: 0.6}}
    expect:
      emission_reductions: 10506.2797053
      terms:
        {"flare_efficiency[stack]": 0.931, FE: 0.8613158, CH4_flared: 818250, WASTE_contract_y: 50410.9589041,
         CH4_baseline: 95000, EE: 380.6578947}
      no_findings: [before_version]

  - name: Both alternative readings
    source: Baseline 0.1 x 100 x 100000 x 0.2 = 200000 Nm3; (800000 - 200000) x 0.000662 x 21 - 0.75 x 50
    request:
      period: {start: 2005-01-01, end: 2005-12-31}
      rulings: {methane_density: closing_table, leakage_share: of_project_methane}
      inputs:
        {WASTE_contract: {"2005": 100000}, k: 0.1, L0: 100, CH4_LFG_contract: 0.5, FD: 0.2, WASTE_actual: 100000,
         LFG_flare: 2000000, w_CH4: 0.5, FE: 0.8, EP: 100000, EC: 0.5}
    expect:
      emission_reductions: 8303.7
      terms: {D_CH4: 0.000662, pumping_share: 0.75}

  - name: A poor flare falls below the baseline
    excused: {halves: "A whole year is never below 0, and the shortfall of part of a year is not forgiven."}
    source: Baseline 0.1 x 100 x 100000 x 0.2 = 200000 Nm3, above 500000 x 0.5 x 0.7 = 175000
    request:
      period: {start: 2005-01-01, end: 2005-12-31}
      inputs:
        {WASTE_contract: {"2005": 100000}, k: 0.1, L0: 100, CH4_LFG_contract: 0.5, FD: 0.2, WASTE_actual: 100000,
         LFG_flare: 500000, w_CH4: 0.5, FE: 0.7, EP: 0}
    expect:
      emission_reductions: 0
      credits: 0
      terms: {additional: false, CH4_flared: 175000}
      findings: [not_additional]

  - name: The flare efficiency has no default
    source: The text has it measured
    request:
      period: {start: 2005-01-01, end: 2005-12-31}
      inputs:
        {WASTE_contract: {"2005": 100000}, k: 0.1, L0: 100, CH4_LFG_contract: 0.5, FD: 0.2, WASTE_actual: 100000,
         LFG_flare: 2000000, w_CH4: 0.5, EP: 0}
    expect:
      errors: [/inputs/FE]
