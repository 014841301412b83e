# yaml-language-server: $schema=../schema.json
format: 1
kind: examples
methodology: ACM0001@05

# In each source, D is the density of methane, 0.0007168 t/Nm3.
examples:
  - name: One flare, from the totals of a monitoring report
    source: 9,000,000 x 0.5 x D - 6773.76 / 21 = 2903.04 t. ER = 2903.04 x 0.8 x 21 - 120 x 0.6.
    request:
      period: {start: 2008-01-01, end: 2008-12-31}
      conditions: {gas_would_be_released: true, gas_is_flared_or_used: true}
      inputs: {LFG_flare: 9000000, w_CH4: 0.5, PE_flare: 6773.76, AF: 0.2, EL_IMP: 120 MWh, CEF_electricity: 0.6, ET: 0}
    expect:
      emission_reductions: 48699.072
      credits: 48699
      terms: {MD_flared: 2903.04, MD_reg: 580.608, EL: -120, MD_electricity: 0, MD_thermal: 0}
      no_findings: [conditions_unanswered, input_not_used, high_flare_efficiency]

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
         FE_forecast: 0.9, AF: 0.2, EL_IMP: 120, CEF_electricity: 0.6, ET: 0}
    expect:
      emission_reductions: 39127.611428
      credits: 39127
      terms: {MD_project: 2333.310204, MD_reg: 466.662041}
      findings: [forecast_model_is_ours]

  - name: Flare, engine and boiler, with a prescribed system and rounding by terms
    source: >-
      Each million Nm3 holds 358.4 t. 716.8 - 2100 / 21 + 1792 + 358.4 = 2767.2 t. AF = 0.15 / 0.6.
      ER = 2767.2 x 0.75 x 21 + (9001 - 101) x 0.7 - 0.5 x 74.1. Credits = 43583 + 6300 - 71 - 38.
    request:
      period: {start: 2008-01-01, end: 2008-12-31}
      rounding: terms
      inputs:
        {LFG_total: 8100000, LFG_flare: 2000000, LFG_electricity: 5000000, LFG_thermal: 1000000, w_CH4: 50 %,
         PE_flare: 2100, eps_required: 0.15, eps_project: 0.6, EL_EX_LFG: 9001, EL_IMP: 101000 kWh,
         CEF_electricity: 0.7, ET: 500 GJ, CEF_thermal: 74.1}
    expect:
      emission_reductions: 49776.35
      credits: 49774
      terms: {MD_flared: 616.8, MD_electricity: 1792, MD_thermal: 358.4, MD_total: 2903.04, AF: 0.25, EL: 8900}
      no_findings: [limited_by_total]

  - name: Devices, two of which earn nothing
    source: >-
      Flares: 716.8 t at 0.9 and 286.72 t at 0.5, so PE_flare = (71.68 + 143.36) x 21. Engine 1576.96 t, boiler 358.4 t.
      AF = 0.1 / 0.5. ER = (788.48 + 1576.96 + 358.4) x 0.8 x 21. w_CH4 = 5.1 / 10.
    request:
      period: {start: 2008-01-01, end: 2008-12-31}
      inputs: {share_required: 0.1, eps_project: 0.5, EL_IMP: 0, ET: 0}
      devices:
        - {id: main, type: main_meter, inputs: {lfg_volume: 10500000, ch4_fraction: 0.5}}
        - {id: flare-1, type: enclosed_flare, inputs: {lfg_volume: 2000000, ch4_fraction: 0.5, flare_efficiency: 0.9}}
        - {id: flare-2, type: open_flare, inputs: {lfg_volume: 1000000, ch4_fraction: 0.4, flare_efficiency: 0.5}}
        - {id: engine, type: engine, inputs: {lfg_volume: 4000000, ch4_fraction: 0.55}}
        - {id: boiler, type: boiler, inputs: {lfg_volume: 1000000, ch4_fraction: 0.5}}
        - {id: kiln, type: continuous_kiln, inputs: {lfg_volume: 1000000, ch4_fraction: 0.5}}
        - {id: network, type: gas_network, inputs: {lfg_volume: 1000000, ch4_fraction: 0.5}}
    expect:
      emission_reductions: 45760.512
      credits: 45760
      terms:
        {PE_flare: 4515.84, MD_flared: 788.48, MD_electricity: 1576.96, MD_thermal: 358.4, MD_total: 3763.2, AF: 0.2,
         w_CH4: 0.51, LFG_flare: 3000000, LFG_thermal: 1000000, LFG_total: 10500000, uncredited_devices: 2}
      findings: [device_not_credited]
      no_findings: [used_exceeds_captured]

  - name: The total captured is the lower figure
    source: The uses give 716.8 - 100 + 1792 = 2408.8 t, and the total 6,000,000 x 0.5 x D = 2150.4 t. ER = (2150.4 - 150) x 21.
    request:
      period: {start: 2008-01-01, end: 2008-12-31}
      inputs:
        {LFG_total: 6000000, LFG_flare: 2000000, LFG_electricity: 5000000, w_CH4: 0.5, PE_flare: 2100,
         MD_reg: 150, EL_IMP: 0, ET: 0}
    expect:
      emission_reductions: 42008.4
      credits: 42008
      terms: {MD_project: 2150.4, limited_by_total: true}
      findings: [limited_by_total, used_exceeds_captured]

  - name: The alternative readings, with slip off the total and a kiln credited
    source: Slip is 1000 x 0.05. The uses give 950 + 500 t, and the limit is 1480 - 50. ER = 1430 x 21.
    request:
      period: {start: 2008-01-01, end: 2008-12-31}
      rulings: {lower_of: less_slip, heat_in_boilers: any_heat_equipment}
      inputs: {AF: 0, EL_IMP: 0, ET: 0}
      devices:
        - {id: main, type: main_meter, inputs: {methane: 1480}}
        - {id: flare, type: enclosed_flare, inputs: {methane: 1000, flare_efficiency: 0.95}}
        - {id: kiln, type: continuous_kiln, inputs: {methane: 500}}
    expect:
      emission_reductions: 30030
      credits: 30030
      terms: {MD_flared: 950, MD_thermal: 500, MD_limit: 1430, MD_project: 1430}
      findings: [limited_by_total, high_flare_efficiency]
      no_findings: [device_not_credited]

  - name: An engine that takes more gas by volume than was captured, and saves fuel
    source: 1,100,000 x 0.4 x D = 315.392 t, below the 358.4 t captured. ER = 315.392 x 21 + 2 x 74.
    request:
      period: {start: 2008-01-01, end: 2008-12-31}
      inputs: {AF: 0, EL_IMP: 0, ET: -2, CEF_thermal: 74}
      devices:
        - {id: main, type: main_meter, inputs: {lfg_volume: 1000000, ch4_fraction: 0.5}}
        - {id: engine, type: engine, inputs: {lfg_volume: 1100000, ch4_fraction: 0.4}}
    expect:
      emission_reductions: 6771.232
      credits: 6771
      terms: {PE_flare: 0, MD_flared: 0, MD_project: 315.392}
      findings: [used_exceeds_captured, fuel_saving_claimed]
      no_findings: [limited_by_total]

  - name: A deficit carried into the year in which the GWP changes
    source: >-
      Each year destroys 358.4 - 40 t. 2012: (318.4 - 400) x 21 = -1713.6. 2013: (318.4 - 100) x 25 = 5460, less 1714.
    request:
      period: {start: 2012-01-01, end: 2013-12-31}
      inputs:
        {LFG_flare: {"2012": 1000000, "2013": 1000000}, w_CH4: 0.5, PE_flare: {"2012": 840, "2013": 1000},
         MD_reg: {"2012": 400, "2013": 100}, EL_IMP: 0, ET: 0}
    expect:
      emission_reductions: 3746.4
      credits: 3746
      vintages: {"2012": {GWP_CH4: 21, ER: -1713.6}, "2013": {GWP_CH4: 25, ER: 5460}}
      findings: [baseline_exceeds_project, negative_carried_forward]

  - name: An overridden GWP with a supplied PE_flare
    source: (358.4 - 752.64 / 25) x 25, which implies an efficiency of 0.916.
    request:
      period: {start: 2008-01-01, end: 2008-12-31}
      overrides: {GWP_CH4: {value: 25, reason: The buyer's contract}}
      inputs: {LFG_flare: 1000000, w_CH4: 0.5, PE_flare: 752.64, AF: 0, EL_IMP: 0, ET: 0}
    expect:
      emission_reductions: 8207.36
      credits: 8207
      terms: {MD_flared: 328.2944}
      findings: [override, gwp_inside_supplied_term, high_flare_efficiency]

  - name: More flare emissions than the gas could give
    source: (358.4 - 8400 / 21) x 21.
    request:
      period: {start: 2008-01-01, end: 2008-12-31}
      inputs: {LFG_flare: 1000000, w_CH4: 0.5, PE_flare: 8400, AF: 0, EL_IMP: 0, ET: 0}
    expect:
      emission_reductions: -873.6
      credits: 0
      terms: {MD_flared: -41.6}
      findings: [flare_emissions_exceed_gas]

  - name: A flare that never burnt
    source: 1000 - 1000 x (1 - 0) x 21 / 21 = 0.
    request:
      period: {start: 2008-01-01, end: 2008-12-31}
      inputs: {AF: 0, EL_IMP: 0, ET: 0}
      devices:
        - {id: flare, type: open_flare, inputs: {methane: 1000, flare_efficiency: 0}}
    expect:
      emission_reductions: 0
      credits: 0
      terms: {PE_flare: 21000, MD_project: 0}
      findings: [nothing_destroyed]

  - name: A failed condition leaves no credits
    source: 358.4 - 840 / 21 = 318.4 t is still shown.
    request:
      period: {start: 2008-01-01, end: 2008-12-31}
      conditions: {gas_would_be_released: false}
      inputs: {LFG_flare: 1000000, w_CH4: 0.5, PE_flare: 840, AF: 0, EL_IMP: 0, ET: 0}
    expect:
      applicable: false
      credits: 0
      terms: {MD_project: 318.4}

  - name: What could lower the credits is never taken as zero
    source: Equations 1, 1a, 2 and 4 each subtract one of these.
    request:
      period: {start: 2008-01-01, end: 2008-12-31}
      inputs: {LFG_flare: 1000000, w_CH4: 0.5}
    expect: {errors: [/inputs/PE_flare, /inputs/AF, /inputs/EL_IMP, /inputs/ET]}

  - name: A site that uses gas must meter the total
    source: Only a site that flares all its gas may have a single meter.
    request:
      period: {start: 2008-01-01, end: 2008-12-31}
      inputs: {LFG_electricity: 1000000, w_CH4: 0.5, AF: 0, EL_IMP: 0, ET: 0}
    expect: {errors: [/inputs/LFG_total]}

  - name: An open flare above one half
    source: The flaring tool allows an open flare 0.5.
    request:
      period: {start: 2008-01-01, end: 2008-12-31}
      inputs: {AF: 0, EL_IMP: 0, ET: 0}
      devices:
        - {id: flare, type: open_flare, inputs: {methane: 1000, flare_efficiency: 0.6}}
    expect: {errors: [/devices/0/inputs/flare_efficiency]}

  - name: An open flare above one half, through PE_flare
    source: PE_flare cannot be below 1000 x 0.5 x 21 = 10500.
    request:
      period: {start: 2008-01-01, end: 2008-12-31}
      inputs: {PE_flare: 10000, AF: 0, EL_IMP: 0, ET: 0}
      devices:
        - {id: flare, type: open_flare, inputs: {methane: 1000}}
    expect: {errors: [/inputs/PE_flare]}

  - name: The methane fraction given twice
    source: All the gas is metered by device, so the site's fraction has nothing to multiply.
    request:
      period: {start: 2008-01-01, end: 2008-12-31}
      inputs: {w_CH4: 0.55, AF: 0, EL_IMP: 0, ET: 0}
      devices:
        - {id: flare, type: enclosed_flare, inputs: {lfg_volume: 1000000, ch4_fraction: 0.5, flare_efficiency: 0.9}}
    expect: {errors: [/inputs/w_CH4]}

  - name: The site's totals count by their working hours
    source: 2008 has 8784 hours. 2e6 x 0.5 x 0.0007168 x 6588 / 8784, and 1e6 x 0.5 x 0.0007168 x 4392 / 8784. Their sum x 21.
    request:
      period: {start: 2008-01-01, end: 2008-12-31}
      inputs:
        {LFG_total: 3e6, LFG_electricity: 2e6, LFG_thermal: 1e6, w_CH4: 0.5, engine_hours: 6588, boiler_hours: 4392,
         AF: 0, EL_IMP: 0, ET: 0}
    expect:
      emission_reductions: 15052.8
      terms: {MD_electricity: 537.6, MD_thermal: 179.2}
      findings: [gas_while_stopped]
      no_findings: [working_hours_assumed]

  - name: Gas that flowed in no hour earns nothing
    source: The text credits no gas outside working hours.
    request:
      period: {start: 2008-01-01, end: 2008-12-31}
      inputs:
        {LFG_total: 3e6, LFG_electricity: 2e6, LFG_thermal: 1e6, w_CH4: 0.5, engine_hours: 0, engine_gas_hours: 0,
         boiler_hours: 0, boiler_gas_hours: 0, AF: 0, EL_IMP: 0, ET: 0}
    expect: {emission_reductions: 0}

  - name: A device's methane is given by volume
    source: 500000 Nm3 of methane at 50 % is 1e6 Nm3 of gas. 500000 x 0.0007168 x 0.5 x 21. The second flare had none.
    request:
      period: {start: 2008-01-01, end: 2008-12-31}
      inputs: {AF: 0, EL_IMP: 0, ET: 0}
      devices:
        - {id: a, type: open_flare, inputs: {methane_volume: 500000, ch4_fraction: 0.5, flare_efficiency: 0.5}}
        - {id: b, type: open_flare, inputs: {methane_volume: 0, ch4_fraction: 0.5, flare_efficiency: 0.5}}
    expect: {emission_reductions: 3763.2, terms: {LFG_flare: 1000000}}
