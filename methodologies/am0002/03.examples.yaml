# yaml-language-server: $schema=../schema.json
format: 1
kind: examples
methodology: AM0002@03
examples:
  - name: A year of flaring above the contract
    source: >-
      u4 = 0.12 x 180 x (790000 e^-0.36 + 810000 e^-0.24 + 830000 e^-0.12 + 850000) = 59928699.47; u7 = u4 x 0.25 x
      816/850 x 0.57/0.5 = 16396492.18; u1 = (28500000 - u7) x 0.0007168 x 21 - 43000; u9 = (28500000 - u7) / u7 x
      600000 x 0.3 / 1000
    request:
      period: {start: 2008-01-01, end: 2008-12-31}
      conditions:
        {operator_is_responsible: true, competitive_bid: true, contract_sets_volume: true, top_fifth: true,
         contract_meets_regulation: true, no_electricity: true}
      inputs:
        {WASTE_contract: {"2005": 790000, "2006": 810000, "2007": 830000, "2008": 850000}, k: 0.12, L0: 180,
         CH4_LFG_contract: 0.5, FD: 0.25, WASTE_actual: 816000, LFG_flare: 50000000, w_CH4: 0.57, PE_flare: 43000,
         EP: 600000, EC: 0.3}
    expect:
      emission_reductions: 139058.8107699
      credits: 139058
      applicable: true
      terms:
        {CH4_flared: 28500000, CH4_projected: 59928699.4747617, LFG_projected: 119857398.9495234,
         CH4_contract: 14982174.8686904, waste_ratio: 0.96, CH4_baseline: 16396492.1762948, ER_CH4: 12103507.8237052,
         ER: 139191.6825687, EE: 132.8717987, GWP_CH4: 21}
      no_findings: [conditions_unanswered, input_not_used, before_version, high_flare_efficiency, not_additional]

  - name: A forecast on the contract's waste
    source: >-
      u4 = 0.12 x 180 x (790000 e^-0.36 + 810000 e^-0.24 + 830000 e^-0.12 + 850000) = 59928699.47; u1 = u4 x (0.8 - 0.25
      - 0.8 x 0.1) x 0.0007168 x 21; u9 = 0.55 / 0.25 x 180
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
      emission_reductions: 423588.5219032
      terms:
        {CH4_flared: 47942959.5798093, CH4_baseline: 14982174.8686904, waste_ratio: 1, w_CH4: 0.5,
         PE_flare: 72167.5781963, EE: 396}
      findings: [forecast_model_is_ours]
      no_findings: [conditions_unanswered, input_not_used, before_version]

  - name: More methane is flared than the contract requires
    source: >-
      u4 = 0.12 x 180 x (790000 e^-0.36 + 810000 e^-0.24 + 830000 e^-0.12 + 850000) = 59928699.47; u7 = u4 x 0.25 x
      816/850 x 0.57/0.5 = 16396492.18, below 50000000 x 0.57
    request:
      period: {start: 2008-01-01, end: 2008-12-31}
      mode: additionality
      conditions:
        {operator_is_responsible: true, competitive_bid: true, contract_sets_volume: true, top_fifth: true,
         contract_meets_regulation: true, no_electricity: true}
      inputs:
        {WASTE_contract: {"2005": 790000, "2006": 810000, "2007": 830000, "2008": 850000}, k: 0.12, L0: 180,
         CH4_LFG_contract: 0.5, FD: 0.25, WASTE_actual: 816000, LFG_flare: 50000000, w_CH4: 0.57}
    expect:
      terms: {additional: true, CH4_flared: 28500000, CH4_baseline: 16396492.1762948}
      no_findings: [conditions_unanswered, input_not_used, before_version, not_additional]

  - name: The first half of a year
    source: >-
      u8 = 366000 x 182/366; u7 = 0.1 x 100 x u8 x (e^-0.1 + 1) x 0.2 x 0.9; u1 = (1820000 - u7) x 0.0007168 x 21 -
      2912; u9 = (1820000 - u7) / u7 x 91
    request:
      period: {start: 2008-01-01, end: 2008-06-30}
      inputs:
        {WASTE_contract: {"2007": 366000, "2008": 366000}, k: 0.1, L0: 100, CH4_LFG_contract: 0.5, FD: 0.2,
         WASTE_actual: 163800, LFG_flare: 3640000, w_CH4: 0.5, PE_flare: 2912, EP: 182000, EC: 0.5}
    expect:
      emission_reductions: 14916.3702768
      terms:
        {R: 0.4972678, WASTE_contract_y: 182000, CH4_projected: 3466804.1008254, CH4_baseline: 624024.7381486,
         EE: 174.4061448}

  - name: The second half of a year
    source: >-
      u8 = 366000 x 184/366; u7 = 0.1 x 100 x u8 x (e^-0.1 + 1) x 0.2 x 0.9; u1 = (1840000 - u7) x 0.0007168 x 21 -
      2944; u9 = (1840000 - u7) / u7 x 92
    request:
      period: {start: 2008-07-01, end: 2008-12-31}
      inputs:
        {WASTE_contract: {"2007": 366000, "2008": 366000}, k: 0.1, L0: 100, CH4_LFG_contract: 0.5, FD: 0.2,
         WASTE_actual: 165600, LFG_flare: 3680000, w_CH4: 0.5, PE_flare: 2944, EP: 184000, EC: 0.5}
    expect:
      emission_reductions: 15080.2864337
      terms:
        {R: 0.5027322, WASTE_contract_y: 184000, CH4_projected: 3504900.8491862, CH4_baseline: 630882.1528535,
         EE: 176.3226958}

  - name: The whole year is the sum of those halves
    source: The same sums with 366 days; 14916.37 + 15080.29 = 29996.66
    request:
      period: {start: 2008-01-01, end: 2008-12-31}
      inputs:
        {WASTE_contract: {"2007": 366000, "2008": 366000}, k: 0.1, L0: 100, CH4_LFG_contract: 0.5, FD: 0.2,
         WASTE_actual: 329400, LFG_flare: 7320000, w_CH4: 0.5, PE_flare: 5856, EP: 366000, EC: 0.5}
    expect:
      emission_reductions: 29996.6567105
      terms: {R: 1, CH4_baseline: 1254906.8910021}

  - name: Two flares, shared names, a main meter that shows too little, and uses that earn nothing
    source: >-
      Baseline 0.1 x 100 x 100000 x 0.2 = 200000 Nm3 x 0.475/0.5; flared 750000 + 200000; PE_flare = (750000 x 0.05 +
      200000 x 0.5) x 0.0007168 x 21; u9 = 4 x 50
    request:
      period: {start: 2008-01-01, end: 2008-12-31}
      inputs:
        {WASTE_contract: {"2008": 100000}, k: 0.1, L0: 100, CH4_LFG_contract: 0.5, FD: 0.2, WASTE_actual: 100000,
         electricity_consumed: 100, grid_emission_factor: 0.5}
      devices:
        - {id: stack, type: enclosed_flare, inputs: {lfg_volume: 1500000, ch4_fraction: 0.5, flare_efficiency: 0.95}}
        - {id: tip, type: open_flare, inputs: {lfg_volume: 500000, ch4_fraction: 0.4, flare_efficiency: 0.5}}
        - {id: boiler, type: boiler, inputs: {methane: 30}}
        - {id: pipe, type: pipeline, inputs: {methane: 20}}
        - {id: main, type: main_meter, inputs: {methane: 700}}
    expect:
      emission_reductions: 9170.368
      terms:
        {LFG_flare: 2000000, w_CH4: 0.475, CH4_flared: 950000, CH4_baseline: 190000, PE_flare: 2069.76, EP: 100000,
         EE: 200, CH4_captured: 700, CH4_sent: 730.96, uncredited_devices: 2}
      findings: [used_exceeds_captured, device_not_credited, high_flare_efficiency]

  - name: Both alternative readings, with each component rounded
    source: >-
      Baseline 0.1 x 100 x 100000 x 0.2 = 200000 Nm3; u1 = 800000 x 0.000662 x 21 - 1600 = 9521.6; u9 = 0.8 x 101 x 0.5
      = 40.4; 9521 - 41
    request:
      period: {start: 2008-01-01, end: 2008-12-31}
      rulings: {methane_density: closing_table, leakage_share: of_project_methane}
      rounding: terms
      inputs:
        {WASTE_contract: {"2008": 100000}, k: 0.1, L0: 100, CH4_LFG_contract: 0.5, FD: 0.2, WASTE_actual: 100000,
         LFG_flare: 2000000, w_CH4: 0.5, PE_flare: 1600, EP: 101000, EC: 0.5}
    expect:
      emission_reductions: 9481.2
      credits: 9480
      terms: {D_CH4: 0.000662, pumping_share: 0.8, EE: 40.4}
      findings: [alternative_ruling]

  - name: The site closes as the CDM's GWP goes from 21 to 25
    source: >-
      Baseline 0.1 x 100 x 100000 x 0.2 = 200000 Nm3 in 2012, and that x e^-0.1 in 2013; (1000000 - baseline) x
      0.0007168 x GWP - PE_flare
    request:
      period: {start: 2012-01-01, end: 2013-12-31}
      inputs:
        {WASTE_contract: {"2012": 100000, "2013": 0}, k: 0.1, L0: 100, CH4_LFG_contract: 0.5, FD: 0.2,
         WASTE_actual: {"2012": 100000, "2013": 0}, LFG_flare: {"2012": 2000000, "2013": 2000000}, w_CH4: 0.5,
         PE_flare: {"2012": 1600, "2013": 1800}, EP: 0}
    expect:
      emission_reductions: 23319.3026938
      credits: 23319
      vintages:
        "2012": {GWP_CH4: 21, ER: 10442.24}
        "2013": {GWP_CH4: 25, waste_ratio: 1, CH4_baseline: 180967.4836072, ER: 12877.0626938}
      findings: [closed_site]

  - name: A contract that requires no flaring
    source: 1000000 x 0.0007168 x 21 - 1600, less all the pumping, 100000 x 0.5 / 1000
    request:
      period: {start: 2008-01-01, end: 2008-12-31}
      inputs:
        {WASTE_contract: {"2008": 100000}, k: 0.1, L0: 100, CH4_LFG_contract: 0.5, FD: 0, WASTE_actual: 100000,
         LFG_flare: 2000000, w_CH4: 0.5, PE_flare: 1600, EP: 100000, EC: 0.5}
    expect:
      emission_reductions: 13402.8
      terms: {CH4_baseline: 0, pumping_share: 1, EE: 50}

  - name: Flaring nothing is not additional, and leaves no deficit
    excused: {halves: "A whole year is never below 0, and the shortfall of part of a year is not forgiven."}
    source: Baseline 0.1 x 100 x 100000 x 0.2 = 200000 Nm3, and 0 does not exceed it
    request:
      period: {start: 2008-01-01, end: 2008-12-31}
      inputs:
        {WASTE_contract: {"2008": 100000}, k: 0.1, L0: 100, CH4_LFG_contract: 0.5, FD: 0.2, WASTE_actual: 100000,
         LFG_flare: 0, w_CH4: 0.5, EP: 100000, EC: 0.5}
    expect:
      emission_reductions: 0
      credits: 0
      terms: {additional: false, counted: 0, PE_flare: 0, ER: -3010.56, pumping_share: 0}
      findings: [not_additional]
      no_findings: [negative_carried_forward]

  - name: An engine makes the methodology inapplicable
    source: Baseline 0.1 x 100 x 100000 x 0.2 = 200000 Nm3; 800000 x 0.0007168 x 21 - 1600 is shown and not credited
    request:
      period: {start: 2008-01-01, end: 2008-12-31}
      inputs:
        {WASTE_contract: {"2008": 100000}, k: 0.1, L0: 100, CH4_LFG_contract: 0.5, FD: 0.2, WASTE_actual: 100000,
         LFG_flare: 2000000, w_CH4: 0.5, PE_flare: 1600, EP: 0}
      devices:
        - {id: engine, type: engine, inputs: {methane: 100}}
        - {id: main, type: main_meter, inputs: {methane: 900}}
    expect:
      emission_reductions: 10442.24
      credits: 0
      applicable: false
      terms: {CH4_to_engines: 100, CH4_sent: 816.8}
      findings: [not_applicable, device_not_credited]
      no_findings: [used_exceeds_captured]

  - name: So does electricity, here before the version existed and with an overridden GWP
    source: Baseline 0.1 x 100 x 100000 x 0.2 = 200000 Nm3; 800000 x 0.0007168 x 23 - 1600
    request:
      period: {start: 2005-01-01, end: 2005-12-31}
      overrides: {GWP_CH4: {value: 23, reason: Third Assessment Report}}
      inputs:
        {WASTE_contract: {"2005": 100000}, k: 0.1, L0: 100, CH4_LFG_contract: 0.5, FD: 0.2, WASTE_actual: 100000,
         LFG_flare: 2000000, w_CH4: 0.5, PE_flare: 1600, EP: 0, electricity_generated: 10}
    expect:
      emission_reductions: 11589.12
      credits: 0
      applicable: false
      findings: [not_applicable, before_version, override, gwp_inside_supplied_term]

  - name: Missing flare emissions and pumping are not taken as zero
    source: Leaving out either would raise the credits
    request:
      period: {start: 2008-01-01, end: 2008-12-31}
      inputs:
        {WASTE_contract: {"2008": 100000}, k: 0.1, L0: 100, CH4_LFG_contract: 0.5, FD: 0.2, WASTE_actual: 100000,
         LFG_flare: 2000000, w_CH4: 0.5}
    expect:
      errors: [/inputs/PE_flare, /inputs/EP]

  - name: A contract with a year missing
    source: u4 sums every year from the first
    request:
      period: {start: 2008-01-01, end: 2008-12-31}
      inputs:
        {WASTE_contract: {"2006": 100000, "2008": 100000}, k: 0.1, L0: 100, CH4_LFG_contract: 0.5, FD: 0.2,
         WASTE_actual: 100000, LFG_flare: 2000000, w_CH4: 0.5, PE_flare: 1600, EP: 0}
    expect:
      errors: [/inputs/WASTE_contract]

  - name: An open flare above 0.5, and a methane share given twice
    source: The flaring tool's limit, and one value for each quantity
    request:
      period: {start: 2008-01-01, end: 2008-12-31}
      inputs:
        {WASTE_contract: {"2008": 100000}, k: 0.1, L0: 100, CH4_LFG_contract: 0.5, FD: 0.2, WASTE_actual: 100000,
         w_CH4: 0.4, EP: 0}
      devices:
        - {id: tip, type: open_flare, inputs: {lfg_volume: 2000000, ch4_fraction: 0.5, flare_efficiency: 0.6}}
    expect:
      errors: [/devices/0/inputs/flare_efficiency, /inputs/w_CH4]

  - name: A flare that is idle for one vintage
    excused: {halves: "A whole year is never below 0, and the shortfall of part of a year is not forgiven."}
    source: >-
      2007 flares 4000000 x 0.55 Nm3 against a baseline of 0.1 x 100 x 100000 x 0.2 x 0.55 / 0.5, less a slip of 10 %:
      (2200000 x 0.9 - 220000) x 0.0007168 x 21. 2008 flares nothing
    request:
      period: {start: 2007-01-01, end: 2008-12-31}
      inputs:
        {k: 0.1, L0: 100, WASTE_contract: {"2007": 100000, "2008": 100000}, CH4_LFG_contract: 0.5, FD: 0.2,
         WASTE_actual: {"2007": 100000, "2008": 100000}, EP: 0}
      devices:
        - {id: flare, type: enclosed_flare, inputs: {lfg_volume: {"2007": 4000000, "2008": 0}, ch4_fraction: 0.55, flare_efficiency: 0.9}}
    expect: {emission_reductions: 26492.928, findings: [not_additional]}

  - name: The contract states its own tonnage for half a year
    source: u4 is 0.1 x 100 x (100000 x 183 / 366 x e^-0.1 + 70000). u7 is that x 0.2 x 63000 / 70000.
    request:
      period: {start: 2008-01-01, end: 2008-07-01}
      inputs:
        {WASTE_contract: {"2007": 100000, "2008": 120000}, WASTE_contract_period: 70000, WASTE_actual: 63000, k: 0.1, L0: 100,
         FD: 0.2, CH4_LFG_contract: 0.5, LFG_flare: 1e6, w_CH4: 0.5, PE_flare: 750, EP: 0}
    expect:
      terms: {CH4_projected: 1152418.709018, waste_ratio: 0.9, CH4_baseline: 207435.367623}
      no_findings: [contract_scaled_by_days]
