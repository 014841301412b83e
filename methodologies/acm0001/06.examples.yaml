# yaml-language-server: $schema=../schema.json
format: 1
kind: examples
methodology: ACM0001@06

# In each source, D is the density of methane, 0.0007168 t/Nm3.
examples:
  - name: An engine on the grid, and a flare for the surplus
    source: >-
      716.8 - 1505.28 / 21 + 2508.8 = 3153.92 t.
      ER = 3153.92 x 0.9 x 21 + 12,000 x 0.7 - 150 x 0.7 - 4 x 3.2.
    request:
      period: {start: 2008-01-01, end: 2008-12-31}
      conditions: {gas_would_be_released: true, gas_is_flared_or_used: true, electricity_would_be_fossil: true}
      inputs:
        {LFG_total: 9000000, LFG_flare: 2000000, LFG_electricity: 7000000, w_CH4: 0.5, PE_flare: 1505.28, AF: 0.1,
         EL_LFG: 12000, grid_emission_factor: 0.7, EL_PR: 150, ET_PR: 4, EF_fuel_PR: 3.2}
    expect:
      emission_reductions: 67891.288
      credits: 67891
      terms: {MD_flared: 645.12, MD_electricity: 2508.8, MD_total: 3225.6, CEF_elec_BL: 0.7, CEF_elec_PR: 0.7}
      no_findings: [conditions_unanswered, input_not_used, used_exceeds_captured, high_flare_efficiency]

  - name: A forecast from three years of waste
    source: >-
      0.1 x 100 x (200,000 e^-0.2 + 220,000 e^-0.1 + 240,000) = 6028103.825835 Nm3; x 0.6 x D x 0.9 = 2333.310204 t.
      ER = that x 0.8 x 21 - 120 x 0.6.
    request:
      mode: ex_ante
      period: {start: 2008-01-01, end: 2008-12-31}
      conditions: {gas_would_be_released: true, gas_is_flared_or_used: true}
      inputs:
        {waste: {"2006": 200000, "2007": 220000, "2008": 240000}, k: 0.1, L0: 100, collection_efficiency: 0.6,
         FE_forecast: 0.9, AF: 0.2, EL_PR: 120, CEF_elec_PR: 0.6, ET_PR: 0}
    expect:
      emission_reductions: 39127.611428
      credits: 39127
      terms: {MD_project: 2333.310204, MD_reg: 466.662041}
      findings: [forecast_model_is_ours]

  - name: All three factors from their fuels
    source: >-
      Equation 6: 3.2 / (0.6 x 43) x 3.6. Equation 7: 2.7 / (0.9 x 0.048). Equation 8: 3.1 / (0.3 x 40) x 3.6 = 0.93.
      ER = (616.8 + 1792 + 358.4 - 200) x 21 + 9000 x 0.446512 - 100 x 0.93 + 14 x 62.5 - 5 x 3.2.
    request:
      period: {start: 2008-01-01, end: 2008-12-31}
      inputs:
        {LFG_total: 8100000, LFG_flare: 2000000, LFG_electricity: 5000000, LFG_thermal: 1000000, w_CH4: 0.5,
         PE_flare: 2100, MD_reg: 200, EL_LFG: 9000, ET_LFG: 14, electricity_baseline: captive_fuel,
         EF_fuel_BL_elec: 3.2, NCV_fuel_BL_elec: 43, EF_fuel_BL_ther: 2.7, NCV_fuel_BL_ther: 48,
         boiler_efficiencies: [{efficiency: 0.82}, {efficiency: 0.9}], EL_PR: 100, EF_fuel_PR_elec: 3.1,
         NCV_fuel_PR: 0.04 TJ/t, eps_gen_PR: 0.3, ET_PR: 5, EF_fuel_PR: 3.2}
    expect:
      emission_reductions: 58695.804651
      credits: 58695
      terms: {MD_thermal: 358.4, eps_gen: 0.6, CEF_elec_BL: 0.446512, eps_boiler: 0.9, CEF_ther_BL: 62.5, CEF_elec_PR: 0.93}

  - name: The default factors, and no credit for a gas network
    source: (900 + 2000) x 21 + 10,000 x 0.8 - 100 x 1.3.
    request:
      period: {start: 2008-01-01, end: 2008-12-31}
      inputs: {AF: 0, EL_LFG: 10000, electricity_baseline: captive_default, EL_PR: 100, ET_PR: 0}
      devices:
        - {id: main, type: main_meter, inputs: {methane: 3700}}
        - {id: flare, type: enclosed_flare, inputs: {methane: 1000, flare_efficiency: 0.9}}
        - {id: engine, type: engine, inputs: {methane: 2000}}
        - {id: network, type: gas_network, inputs: {methane: 500}}
        - {id: heater, type: air_heater, inputs: {methane: 200}}
    expect:
      emission_reductions: 68770
      credits: 68770
      terms: {MD_project: 2900, CEF_elec_BL: 0.8, CEF_elec_PR: 1.3, uncredited_devices: 2}
      findings: [default_used, device_not_credited]

  - name: The total captured is the lower figure, and the grid is given by its margins
    source: 358.4 t is below 1,200,000 x 0.5 x D. ER = 358.4 x 21 + (1800 - 50) x (0.5 x 0.9 + 0.5 x 0.5).
    request:
      period: {start: 2008-01-01, end: 2008-12-31}
      inputs:
        {LFG_total: 1000000, LFG_electricity: 1200000, w_CH4: 0.5, AF: 0, EL_LFG: 1800, EL_PR: 50, ET_PR: 0,
         EF_grid_OM: 0.9, EF_grid_BM: 0.5, crediting_period: first}
    expect:
      emission_reductions: 8751.4
      credits: 8751
      terms: {MD_electricity: 430.08, MD_project: 358.4, CEF_elec_BL: 0.7, CEF_elec_PR: 0.7}
      findings: [limited_by_total, used_exceeds_captured]

  - name: The project's electricity and fuel are required
    source: Equation 1 subtracts both.
    request:
      period: {start: 2008-01-01, end: 2008-12-31}
      inputs: {LFG_total: 1000000, LFG_electricity: 1000000, w_CH4: 0.5, AF: 0}
    expect: {errors: [/inputs/EL_PR, /inputs/ET_PR]}

  - name: Fuel needs its factor, and a power plant its efficiency
    source: Neither EF_fuel_PR nor the efficiency in equation 8 has a default.
    request:
      period: {start: 2008-01-01, end: 2008-12-31}
      inputs:
        {LFG_total: 1000000, LFG_electricity: 1000000, w_CH4: 0.5, AF: 0, ET_PR: 5, EL_PR: 100,
         EF_fuel_PR_elec: 3.1, NCV_fuel_PR: 40}
    expect: {errors: [/inputs/EF_fuel_PR, /inputs/eps_gen_PR]}

  - name: The site's totals count by their working hours
    source: 2008 has 8784 hours. 2e6 x 0.5 x 0.0007168 x 6588 / 8784, and 1e6 x 0.5 x 0.0007168 x 4392 / 8784. Their sum x 21.
    request:
      period: {start: 2008-01-01, end: 2008-12-31}
      inputs:
        {LFG_total: 3e6, LFG_electricity: 2e6, LFG_thermal: 1e6, w_CH4: 0.5, engine_hours: 6588, boiler_hours: 4392,
         AF: 0, EL_PR: 0, ET_PR: 0}
    expect:
      emission_reductions: 15052.8
      terms: {MD_electricity: 537.6, MD_thermal: 179.2}
      findings: [gas_while_stopped]
      no_findings: [working_hours_assumed]
