# yaml-language-server: $schema=../schema.json
format: 2
kind: examples
methodology: TOOL05@03
examples:
  - name: One source on each side
    source: 100 x 0.7 x 1.1, and 900 x 0.7 x 1.1.
    request:
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs: {EC_PJ: 100, EC_BL: 900, EF_grid: 0.7, TDL: 0.1}
    expect: {terms: {PE_EC: 77, BE_EC: 693}}

  - name: Defaults when the project uses more
    source: 1.3 and 20 % on both sides.
    request:
      mode: ex_ante
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs: {EC_PJ: 100, EC_BL: 10}
    expect: {terms: {PE_EC: 156, BE_EC: 15.6}}

  - name: One captive plant
    source: 100 x 43 x 0.0741 / 400, for 100 MWh.
    request:
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs: {EC_PJ: 100, project_supply: captive, EG_captive: 400, captive_fuels: [{FC: 100, NCV: 43, EF_CO2: 0.0741}]}
    expect: {terms: {PE_EC: 79.6575}}

  - name: The grid and a standby diesel, and power that is partly used off the grid
    source: PE = 90 x 0.7 x 1.1 + 10 x 1.3. BE = 800 x 0.7 x 1.1 + 200 x 0.4.
    request:
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs:
        EC_PJ: 90
        EC_BL: 1000
        EF_grid: 0.7
        TDL: 0.1
        electricity_sources:
          - {side: project, scenario: A, share: 1}
          - {side: project, scenario: B, electricity: 10, name: Standby diesel}
          - {side: baseline, scenario: A, share: 0.8}
          - {side: baseline, scenario: B, share: 0.2}
    expect: {terms: {PE_EC: 82.3, BE_EC: 696}}

  - name: Sources that do not add up to their total are refused
    source: Only 10 of 90 MWh are listed.
    request:
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs: {EC_PJ: 90, EF_grid: 0.7, electricity_sources: [{side: project, scenario: B, electricity: 10}]}
    expect: {errors: [/inputs]}

  - name: Case C.III takes the conservative factor on each side
    source: The baseline draws more, so the grid has 0.4 and 3 %. PE = 10 x 1.3 x 1.03. BE = 100 x 0.4 x 1.03. LE = 5 x 1.3.
    request:
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs:
        hydro_half_of_grid: false
        electricity_sources:
          - {side: project, scenario: C_III, electricity: 10}
          - {side: baseline, scenario: C_III, electricity: 100}
          - {side: leakage, scenario: B, electricity: 5}
    expect: {terms: {PE_EC: 13.39, BE_EC: 41.2, LE_EC: 6.5}}

  - name: Leakage counts with the project's use
    source: 60 + 50 MWh are more than 100, so all take 1.3 and 20 %.
    request:
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs: {EC_PJ: 60, EC_BL: 100, electricity_sources: [{side: leakage, scenario: C_I, electricity: 50}]}
    expect: {terms: {PE_EC: 93.6, BE_EC: 156, LE_EC: 78}}

  - name: A shared captive plant by default
    source: The baseline draws more from it, so both take 0.4.
    request:
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs:
        electricity_sources:
          - {side: project, scenario: C_II, electricity: 10}
          - {side: baseline, scenario: B, electricity: 100, site: own}
    expect: {terms: {PE_EC: 4, BE_EC: 40}}

  - name: Captive totals are at two sites unless the request says otherwise
    source: Paragraph 28(a)(i) and (b)(i). 100 x 1.3, and 1,000 x 0.4.
    request:
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs: {EC_PJ: 100, EC_BL: 1000, project_supply: captive, baseline_supply: captive}
    expect: {terms: {PE_EC: 130, BE_EC: 400}}

  - name: A source's own losses count only on the grid
    source: Table 3. 1,000 x 0.4, and 100 x 0.7 x 1.05.
    request:
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs:
        EF_grid: 0.7
        electricity_sources:
          - {side: baseline, scenario: B, electricity: 1000, TDL: 0.2}
          - {side: project, scenario: A, electricity: 100, TDL: 0.05}
    expect: {terms: {PE_EC: 73.5, BE_EC: 400}, findings: [losses_on_captive_source]}

  - name: Cogeneration is ignored for the project, and shared out for the baseline
    source: >-
      PE = 100 x (100 x 43.3 x 0.0748 + 50 x 50.4 x 0.0583) / 600. BE = 1,000 x (100 x 41.4 + 50 x 46.5 - 1,200 / 0.6) x
      0.0543 / 600.
    request:
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs:
        electricity_sources: [{side: project, scenario: B, electricity: 100}, {side: baseline, scenario: B, electricity: 1000}]
        captive_plants:
          - {site: own, EG: 600, HG: 1200, FC: {diesel: 100, natural_gas: 50}}
          - {site: other, EG: 600, HG: 1200, FC: {diesel: 100, natural_gas: 50}}
    expect: {terms: {PE_EC: 78.466666667, BE_EC: 404.0825}}

  - name: Shared out for the project too, over two plants
    source: >-
      The first has (100 x 43.3 + 50 x 50.4 - 1,200) x 0.0748. The second's mix is fixed, and it makes no heat: 10 x
      43.3 x 0.0748 + 10,000 x 0.036 x 0.0583. They make 680 MWh.
    request:
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs:
        allocate_heat: true
        electricity_sources: [{side: project, scenario: B, electricity: 100}]
        captive_plants:
          - {site: own, EG: 600, HG: 1200, FC: {diesel: 100, natural_gas: 50}}
          - {site: own, EG: 80, HG: 0, fuel_mix_fixed: true, FC: {diesel: 10}, FC_volume: {natural_gas: 10000},
             NCV_volume: {natural_gas: 0.036}}
    expect: {terms: {PE_EC: 69.999470588}}

  - name: Options B3 and B4 for half a year
    source: >-
      Two sources share the plant's 20 x 43 x 0.0741, which counts once. 0.1 and 0.02 MW give 11,400 t each a year, for
      181 of 365 days.
    request:
      period: {start: 2026-01-01, end: 2026-06-30}
      inputs:
        electricity_sources:
          - {side: project, scenario: B, alternative: B3}
          - {side: project, scenario: B, alternative: B3}
          - {side: project, scenario: B, alternative: B4, PP_CP: 100 kW}
          - {side: leakage, scenario: B, alternative: B4, PP_CP: 0.02}
        captive_plants: [{site: own, FC: {diesel: 20}, NCV: {diesel: 43}, EF_CO2: {diesel: 0.0741}}]
    expect: {terms: {PE_EC: 629.04106849, LE_EC: 113.0630137}}

  - name: B4 is not for the grid
    source: Paragraph 32.
    request:
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs: {electricity_sources: [{side: project, scenario: A, alternative: B4, PP_CP: 1}]}
    expect: {errors: [/inputs/electricity_sources/0/side]}

  - name: Days without data
    source: >-
      Seven days take the highest day: 100 + 7 x 0.5. Eight take the rating: 100 + 8 x 24 x 0.05. Generation takes its
      lowest day for up to seven, 500 + 3 x 1.2, and else nothing.
    request:
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs:
        EF_grid: 1
        TDL: 0
        electricity_sources:
          - {side: project, scenario: A, electricity: 100, missing_days: 7, highest_day: 0.5}
          - {side: project, scenario: A, electricity: 100, missing_days: 8, highest_day: 0.5, rated_power: 50 kW}
          - {side: baseline, scenario: A, electricity: 500, missing_days: 3, lowest_day: 1.2}
          - {side: baseline, scenario: A, electricity: 500, missing_days: 9, lowest_day: 1.2}
    expect: {terms: {PE_EC: 213.1, BE_EC: 1003.6}, findings: [data_gap]}

  - name: The grid's factor from its plants
    source: OM = 600 / 1,500 and BM is the same, for 100 MWh.
    request:
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs:
        EC_PJ: 100
        TDL: 0
        om_method: average
        data_vintage: ex_post
        data_lag: 1
        crediting_period: first
        power_units:
          - {name: Gas, commissioned: 2020-01-01, must_run: false, EG: {"2025": 1000}, EF_EL: 0.6}
          - {name: Hydro, commissioned: 2021-01-01, must_run: true, EG: {"2025": 500}}
    expect: {terms: {PE_EC: 40}}
