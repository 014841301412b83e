# yaml-language-server: $schema=../schema.json
format: 1
kind: examples
methodology: BM-WA03.002@1.0

# In each source, D is 101325 x 16.04 / (8314 x 273.15) / 1000 t/Nm3, and N is 273.15 / 308.15 x 98000 / 101325.
examples:
  - name: A yearly duty over a year from July to June
    source: >-
      The duty is 500 x 184 / 365 in 2026, and 500 x 181 / 365 in 2027. ER = (0.9 x 2000 - 500) x 29.8.
    request:
      period: {start: 2026-07-01, end: 2027-06-30}
      inputs: {requirement: amount, F_CH4_BL_R: 500 tCH4/yr, existing_system: none, F_CH4_EL: 2000, PE_EC: 0, PE_FC: 0}
    expect:
      emission_reductions: 38740
      vintages: {"2026": {F_CH4_BL: 252.054794521}, "2027": {F_CH4_BL: 247.945205479}}

  - name: The site's volumes, as the earlier versions take them
    source: >-
      With M = N x 0.5 x D, the uses have 10e6 x M, less 3000 / 29.8, and the baseline is 0.1 x 11e6 x M. Equation 21
      adds 0.0504 x 1e6 x M x 54.3.
    request:
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs:
        {requirement: percentage, rho_reg: 0.1, existing_system: none, PE_EC: 0, PE_FC: 0, w_CH4: 0.5, PE_flare: 3000,
         LFG_total: 11000000 m3, LFG_flare: 3000000 m3, LFG_electricity: 4000000 m3, LFG_thermal: 2000000 m3,
         LFG_PL: 1000000 m3, temperature: 35 degC, pressure: 98 kPa, EF_CO2_NG: 54.3}
    expect:
      emission_reductions: 70361.921890634
      findings: [heat_not_claimed]

  - name: The captured volume beside a pipeline's own meter
    source: >-
      ER = (0.9 x 1000 - 0.1 x 3e6 x 0.5 x D) x 29.8 + 0.0504 x 1000 x 54.3.
    request:
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs:
        {requirement: percentage, rho_reg: 0.1, existing_system: none, PE_EC: 0, PE_FC: 0, LFG_total: 3000000, w_CH4: 0.5,
         EF_CO2_NG: 54.3}
      devices: [{id: network, type: gas_network, inputs: {methane: 1000}}]
    expect:
      emission_reductions: 26357.697648705

  - name: Heat and a dedicated pipeline as totals
    source: >-
      ER = 0.9 x 1500 x 29.8 + 0.0504 x 1000 x (54.3 - 2.2).
    request:
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs: {requirement: none, existing_system: none, PE_EC: 0, PE_FC: 0, F_CH4_HG: 500, F_CH4_NG: 1000, supply_route: pipeline, EF_CO2_NG: 54.3}
    expect:
      emission_reductions: 42855.84

  - name: Gas by truck as a total
    source: >-
      ER = 0.9 x 1000 x 29.8 + 0.0504 x 1000 x 54.3 - 40 - 10 x 29.8.
    request:
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs:
        {requirement: none, existing_system: none, PE_EC: 0, PE_FC: 0, F_CH4_NG: 1000, supply_route: trucks,
         F_CH4_NG_cons: 990, PE_TR: 40, EF_CO2_NG: 54.3}
    expect:
      emission_reductions: 29218.72

  - name: A continuous kiln from a total
    source: >-
      Equation 17 is 0.0504 x 0.6 x 0.8 x 100 x 89.5. ER adds 0.9 x 100 x 29.8.
    request:
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs: {requirement: none, existing_system: none, PE_EC: 0, PE_FC: 0}
      devices:
        - {id: kiln, type: continuous_kiln, inputs: {methane: 100, destroyed_share: 0.8, baseline_fuel: bituminous_coal}}
    expect:
      emission_reductions: 2898.5184

  - name: Equation 14 on the methane captured
    excused: {left_out: "Without the main meter, paragraph 37 takes the methane that is sent to its uses."}
    source: >-
      ER = (0.9 x 1000 - 100 / 2000 x 1200) x 29.8.
    request:
      period: {start: 2026-01-01, end: 2026-12-31}
      rulings: {historic_share: captured}
      inputs:
        {requirement: none, existing_system: historic, F_CH4_BL_prior: 100, F_CH4_prior: 2000, F_CH4_EL: 1000,
         F_CH4_PJ_capt: 1200, PE_EC: 0, PE_FC: 0}
    expect:
      emission_reductions: 25032

  - name: The gas-stream option follows from the headers
    source: >-
      Steam tables give 7384.9 Pa at 40 degC, so s = 0.073849 of the wet gas is water. Option B has 1000 x (1 - s) x 0.5
      x D, and A 1000 x 0.5 x D. Under E, 1000 kg hold 1000 / (22.02 + 18.0152 x s / (1 - s)) kmol of dry gas, half of
      it methane at 16.04.
    request:
      period: {start: 2026-06-01, end: 2026-06-01}
      inputs: {requirement: none, existing_system: none, PE_EC: 0, PE_FC: 0}
      devices:
        - id: b
          type: engine
          readings:
            step_seconds: 3600
            series: |
              timestamp,flow (Nm3/h),ch4 dry (%),temperature (degC),pressure (kPa),operating
              2026-06-01 08:00,1000,50,40,100,1
        - id: a
          type: engine
          readings:
            step_seconds: 3600
            series: |
              timestamp,flow dry (Nm3/h),ch4 dry (%),temperature (degC),pressure (kPa),operating
              2026-06-01 08:00,1000,50,40,100,1
        - id: e
          type: engine
          readings:
            step_seconds: 3600
            series: |
              timestamp,flow (kg/h),ch4 dry (%),temperature (degC),pressure (kPa),operating
              2026-06-01 08:00,1000,50,40,100,1
    expect:
      terms: {"methane_used[b]": 0.331406907, "methane_used[a]": 0.357832478, "methane_used[e]": 0.341909672}
      tolerance: 0.00001

  - name: A late calibration does not shrink what trucks leak
    source: 1000 t loaded less 10 % is 900 t supplied. The leak is 1000 - 900 t, times 29.8.
    request:
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs: {requirement: none, existing_system: none, PE_EC: 0, PE_FC: 0, PE_TR: 1, EF_CO2_NG: 0}
      devices:
        - id: t
          type: trucks
          inputs:
            methane: 1000
            methane_delivered: 900
            calibrations: [{instrument: flow, due: 2026-01-01, done: 2026-12-31, max_permissible_error: 0.1, error_found: 0}]
    expect: {terms: {F_CH4_NG: 900, PE_leaks: 2980}}

  - name: The same from readings
    source: An hour of 1000 Nm3 at 50 % is 0.357832478 t. Less 0.3 t delivered, times 29.8.
    request:
      period: {start: 2026-06-01, end: 2026-06-01}
      inputs: {requirement: none, existing_system: none, PE_EC: 0, PE_FC: 0, PE_TR: 1, EF_CO2_NG: 0}
      devices:
        - id: t
          type: trucks
          inputs:
            methane_delivered: 0.3
            calibrations: [{instrument: flow, due: 2026-01-01, done: 2026-12-31, max_permissible_error: 0.1, error_found: 0}]
          readings:
            step_seconds: 3600
            series: |
              timestamp,flow (Nm3/h),ch4 (%),operating
              2026-06-01 08:00,1000,50,1
    expect: {terms: {PE_leaks: 1.72340784}, tolerance: 0.00001}

  - name: An analyser's own figure, and the day on which it came
    source: >-
      365,000 Nm3 at 50 % is 130.608854 t. The analyser came for the last 184 days, and b's meter for the last 92.
    request:
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs: {requirement: none, existing_system: none, PE_EC: 0, PE_FC: 0}
      devices:
        - {id: a, type: engine, inputs: {lfg_volume: 365000}}
        - {id: b, type: engine, inputs: {lfg_volume: 365000, meter_installed: 2026-10-01}}
        - {id: analyser, type: analyser, inputs: {ch4_fraction: 0.5, meter_installed: 2026-07-01}}
    expect: {terms: {"methane[a]": 65.841176, "methane[b]": 32.920588}, findings: [readings_before_meter], tolerance: 0.00001}

  - name: An analyser's dates cannot reach the site's totals
    source: They are applied device by device.
    request:
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs: {requirement: none, existing_system: none, PE_EC: 0, PE_FC: 0, LFG_electricity: 365000, w_CH4: 0.5}
      devices: [{id: analyser, type: analyser, inputs: {meter_installed: 2026-07-01}}]
    expect: {errors: [/inputs/w_CH4]}
