# yaml-language-server: $schema=../schema.json
format: 1
kind: examples
methodology: ACM0001@07

# In each source, D is the density of methane, 0.0007168 t/Nm3.
examples:
  - name: An engine on the grid, and a flare for the surplus
    source: >-
      716.8 - 1505.28 / 21 + 2508.8 = 3153.92 t.
      BE = 3153.92 x 0.9 x 21 + 12,000 x 0.7. PE = 126 + 12.8.
    request:
      period: {start: 2008-01-01, end: 2008-12-31}
      conditions: {gas_would_be_released: true, gas_is_flared_or_used: true, electricity_would_be_fossil: true}
      inputs:
        {LFG_total: 9000000, LFG_flare: 2000000, LFG_electricity: 7000000, w_CH4: 0.5, PE_flare: 1505.28, AF: 0.1,
         EL_LFG: 12000, grid_emission_factor: 0.7, PE_EC: 126, PE_FC: 12.8}
    expect:
      emission_reductions: 67870.288
      credits: 67870
      terms: {MD_flared: 645.12, MD_electricity: 2508.8, MD_PL: 0, CEF_elec_BL: 0.7, BE: 68009.088, PE: 138.8}
      no_findings: [conditions_unanswered, input_not_used, used_exceeds_captured, high_flare_efficiency]

  - name: A forecast from the decay tool's result
    source: 63,000 / 21 = 3000 t. ER = 3000 x 0.9 x 21 + 12,000 x 0.7 - 126 - 12.8.
    request:
      period: {start: 2008-01-01, end: 2008-12-31}
      mode: ex_ante
      conditions: {gas_would_be_released: true, gas_is_flared_or_used: true, electricity_would_be_fossil: true}
      inputs: {BE_CH4_SWDS: 63000, AF: 0.1, EL_LFG: 12000, grid_emission_factor: 0.7, PE_EC: 126, PE_FC: 12.8}
    expect:
      emission_reductions: 64961.2
      credits: 64961
      terms: {MD_project: 3000, MD_reg: 300}
      findings: [full_collection_assumed]
      no_findings: [conditions_unanswered, input_not_used]

  - name: A forecast through the decay tool
    source: >-
      0.9 x 21 x 0.9 x 16/12 x 0.5 x 0.5 x [0.5 x 0.15 x (1 - e^-0.4) x (200,000 e^-0.4 + 240,000)
      + 0.2 x 0.4 x (1 - e^-0.07) x (200,000 e^-0.07 + 240,000)] = 65520.895035. ER = that x 0.8.
    request:
      period: {start: 2008-01-01, end: 2008-12-31}
      mode: ex_ante
      inputs:
        {waste: {"2007": 200000, "2008": 240000}, composition: {food: 0.5, paper: 0.2, inert: 0.3}, climate: tropical_wet,
         site_type: managed_anaerobic, oxidising_cover: true, AF: 0.2, PE_EC: 0, PE_FC: 0}
    expect:
      emission_reductions: 52416.716028
      credits: 52416
      terms: {BE_CH4_SWDS: 65520.895035, MD_project: 3120.042621}
      findings: [full_collection_assumed, unverified_source]

  - name: An overridden GWP with a supplied forecast
    source: 63,000 / 25 = 2520 t, and x 25 gives 63,000 again.
    request:
      period: {start: 2008-01-01, end: 2008-12-31}
      mode: ex_ante
      overrides: {GWP_CH4: {value: 25, reason: The buyer's contract}}
      inputs: {BE_CH4_SWDS: 63000, AF: 0, PE_EC: 0, PE_FC: 0}
    expect:
      emission_reductions: 63000
      credits: 63000
      terms: {MD_project: 2520}
      findings: [gwp_inside_supplied_term]

  - name: Every use of gas, with factors from fuels and project emissions from the tools
    source: >-
      Equation 9: 3.2 / (0.62 x 43) x 3.6. Equation 10: 2.7 / (1 x 0.048). PE = 100 x 1.3 x 1.2 + 5 x 43 x 0.0741.
      BE = (616.8 + 1792 + 358.4 + 537.6 - 200) x 21 + 9000 x 0.432108 + 14 x 56.25.
    request:
      period: {start: 2008-01-01, end: 2008-12-31}
      inputs:
        {LFG_total: 9600000, LFG_flare: 2000000, LFG_electricity: 5000000, LFG_thermal: 1000000, w_CH4: 0.5,
         PE_flare: 2100, MD_reg: 200, EL_LFG: 9000, ET_LFG: 14, electricity_baseline: captive_fuel,
         EF_fuel_BL_elec: 3.2, NCV_fuel_BL_elec: 43, EF_fuel_BL_ther: 2.7, NCV_fuel_BL_ther: 48,
         LFG_PL: 1500000, generator_efficiencies: [{efficiency: 0.35}, {efficiency: 0.62}],
         electricity_consumed: 100, fuels: [{FC: 5, NCV: 43, EF_CO2: 0.0741}]}
    expect:
      emission_reductions: 69705.340743
      credits: 69705
      terms:
        {MD_thermal: 358.4, MD_PL: 537.6, MD_project: 3304.8, eps_gen: 0.62, CEF_elec_BL: 0.432108, eps_boiler: 1,
         CEF_ther_BL: 56.25, PE_EC: 156, PE_FC: 15.9315}
      no_findings: [limited_by_total]

  - name: A generator's efficiency is never below 0.6
    source: 3.2 / (max(0.35, 0.6) x 43) x 3.6. ER = 358.4 x 21 + 1800 x 0.446512.
    request:
      period: {start: 2008-01-01, end: 2008-12-31}
      inputs:
        {LFG_total: 1000000, LFG_electricity: 1000000, w_CH4: 0.5, EL_LFG: 1800, electricity_baseline: captive_fuel,
         EF_fuel_BL_elec: 3.2, NCV_fuel_BL_elec: 43, eps_gen_BL: 0.35, AF: 0, PE_EC: 0, PE_FC: 0}
    expect:
      emission_reductions: 8330.12093
      credits: 8330
      terms: {eps_gen: 0.6, CEF_elec_BL: 0.446512}

  - name: Devices, with a network and an air heater that earn and trucks that do not
    source: Network 2,000,000 x 0.55 x D = 788.48 t, and heater 358.4 t. ER = 1146.88 x 21 + 14 x 60.
    request:
      period: {start: 2008-01-01, end: 2008-12-31}
      inputs: {ET_LFG: 14, CEF_ther_BL: 60, AF: 0, PE_EC: 0, PE_FC: 0}
      devices:
        - {id: main, type: main_meter, inputs: {lfg_volume: 4000000, ch4_fraction: 0.53}}
        - {id: network, type: gas_network, inputs: {lfg_volume: 2000000, ch4_fraction: 0.55}}
        - {id: heater, type: air_heater, inputs: {lfg_volume: 1000000, ch4_fraction: 0.5}}
        - {id: trucks, type: trucks, inputs: {lfg_volume: 1000000, ch4_fraction: 0.5}}
    expect:
      emission_reductions: 24924.48
      credits: 24924
      terms: {MD_PL: 788.48, LFG_PL: 2000000, MD_thermal: 358.4, uncredited_devices: 1}
      findings: [device_not_credited]

  - name: The network's gas counts against the total, in a later crediting period
    source: The uses give 358.4 + 179.2 t, and the total 501.76 t. ER = 501.76 x 21 + 1800 x (0.25 x 0.9 + 0.75 x 0.5).
    request:
      period: {start: 2008-01-01, end: 2008-12-31}
      inputs:
        {LFG_total: 1400000, LFG_electricity: 1000000, LFG_PL: 500000, w_CH4: 0.5, EL_LFG: 1800,
         EF_grid_OM: 0.9, EF_grid_BM: 0.5, crediting_period: later, AF: 0, PE_EC: 0, PE_FC: 0}
    expect:
      emission_reductions: 11616.96
      credits: 11616
      terms: {MD_PL: 179.2, MD_project: 501.76, CEF_elec_BL: 0.6}
      findings: [limited_by_total, used_exceeds_captured]

  - name: Electricity that would not have been fossil leaves no credits
    source: Table 2 admits only P4 and P6. BE = 358.4 x 21 + 1800 x 0.8 is still shown.
    request:
      period: {start: 2008-01-01, end: 2008-12-31}
      conditions: {electricity_would_be_fossil: false}
      inputs:
        {LFG_total: 1000000, LFG_electricity: 1000000, w_CH4: 0.5, EL_LFG: 1800,
         electricity_baseline: captive_default, AF: 0, PE_EC: 0, PE_FC: 0}
    expect:
      applicable: false
      credits: 0
      terms: {CEF_elec_BL: 0.8, BE: 8966.4}

  - name: Project emissions, the total captured and the grid's factor are required
    source: Leaving out any of them could raise the credits.
    request:
      period: {start: 2008-01-01, end: 2008-12-31}
      inputs: {LFG_PL: 1000000, w_CH4: 0.5, AF: 0, EL_LFG: 1800}
    expect: {errors: [/inputs/PE_EC, /inputs/PE_FC, /inputs/LFG_total, /inputs/CEF_elec_BL]}

  - name: Calorific values in TJ where GJ are asked for
    source: 3.2 / (0.6 x 0.043) x 3.6 = 447 tCO2/MWh, and 2.7 / 0.000048 = 56,250 tCO2/TJ.
    request:
      period: {start: 2008-01-01, end: 2008-12-31}
      inputs:
        {LFG_total: 1000000, LFG_electricity: 1000000, w_CH4: 0.5, AF: 0, PE_EC: 0, PE_FC: 0,
         EL_LFG: 1800, electricity_baseline: captive_fuel, EF_fuel_BL_elec: 3.2, NCV_fuel_BL_elec: 0.043,
         ET_LFG: 1, EF_fuel_BL_ther: 2.7, NCV_fuel_BL_ther: 0.048}
    expect: {errors: [/inputs]}

  - name: The baseline factor given two ways
    source: The captive default is 0.8, so a second figure contradicts it.
    request:
      period: {start: 2008-01-01, end: 2008-12-31}
      inputs:
        {LFG_total: 1000000, LFG_electricity: 1000000, w_CH4: 0.5, AF: 0, PE_EC: 0, PE_FC: 0,
         EL_LFG: 1800, electricity_baseline: captive_default, CEF_elec_BL: 1.1}
    expect: {errors: [/inputs/CEF_elec_BL]}

  - name: The site's totals count by their working hours
    source: 2008 has 8784 hours. 2e6 x 0.5 x 0.0007168 x 6588 / 8784, and 1e6 x 0.5 x 0.0007168 x 4392 / 8784. Their sum x 21.
    request:
      period: {start: 2008-01-01, end: 2008-12-31}
      inputs:
        {LFG_total: 3e6, LFG_electricity: 2e6, LFG_thermal: 1e6, w_CH4: 0.5, engine_hours: 6588, boiler_hours: 4392,
         AF: 0, PE_EC: 0, PE_FC: 0}
    expect:
      emission_reductions: 15052.8
      terms: {MD_electricity: 537.6, MD_thermal: 179.2}
      findings: [gas_while_stopped]
      no_findings: [working_hours_assumed]
