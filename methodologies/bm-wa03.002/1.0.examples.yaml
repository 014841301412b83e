# yaml-language-server: $schema=../schema.json
format: 1
kind: examples
methodology: BM-WA03.002@1.0
examples:
  - name: An engine and an enclosed flare, with nothing destroyed in the baseline
    source: >-
      D = 101325 x 16.04 / (8314 x 273.15) / 1000. F_CH4_PJ = (0.9 x 2e6 x 0.48 + 4.5e6 x 0.5) x D.
      ER = 0.9 x F_CH4_PJ x 29.8 + (7800 - 210) x 0.757 x 1.17 - 4 x 43.3 x 0.0748.
    request:
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs:
        requirement: none
        existing_system: none
        electricity_generated: 7800 MWh
        electricity_consumed: 210 MWh
        grid_emission_factor: 0.757
        grid_losses: 0.17
        fuels: [{fuel: diesel, FC: 4 t}]
      devices:
        - {id: main, type: main_meter, inputs: {lfg_volume: 6600000, ch4_fraction: 0.495}}
        - {id: flare, type: enclosed_flare, inputs: {lfg_volume: 2000000, ch4_fraction: 0.48, flare_efficiency: 0.9}}
        - {id: engine, type: engine, inputs: {lfg_volume: 4500000, ch4_fraction: 0.5}}
      conditions:
        {new_or_improved_capture: true, eligible_use: true, recycling_not_reduced: true, gas_would_be_released: true,
         electricity_would_be_fossil: true, no_other_methodology: true, management_unchanged: true,
         no_captive_renewables: true}
    expect:
      emission_reductions: 66479.965352
      credits: 66479
      applicable: true
      terms:
        {F_CH4_sent_flare: 687.038357, PE_flare: 2047.374305, F_CH4_flared: 618.334522, F_CH4_EL: 1610.24615,
         F_CH4_PJ: 2228.580672, F_CH4_BL: 0, BE_CH4: 59770.533612, BE_EC: 6908.382, PE_EC: 185.9949,
         PE_FC: 12.95536, CH4_captured: 2338.07741}
      no_findings: [conditions_unanswered, used_exceeds_captured, high_flare_efficiency, input_not_used]

  - name: A two-year forecast for a site that must capture and flare its gas
    source: >-
      Methane = 0.75 x 0.9 x 16/12 x 0.5 x 0.5 x 0.8 x the sum of W p DOC exp(-k age) (1 - exp(-k)), and half is captured.
      ER = (0.9 - 0.2) x F_CH4_PJ x 29.8 - 150 x 0.757 x 1.2, with the default grid losses of a net consumer.
    request:
      mode: ex_ante
      period: {start: 2026-01-01, end: 2027-12-31}
      inputs:
        requirement: capture_and_flare
        existing_system: none
        waste: {"2021": 200000, "2022": 210000, "2023": 220000, "2024": 230000, "2025": 240000, "2026": 250000, "2027": 260000}
        composition: {food: 0.45, garden: 0.1, paper: 0.1, textiles: 0.05, inert: 0.3}
        climate: tropical_wet
        site_type: unmanaged_deep
        electricity_consumed: {"2026": 150, "2027": 150}
        grid_emission_factor: 0.757
        PE_FC: 0
      conditions:
        {new_or_improved_capture: true, eligible_use: true, recycling_not_reduced: true, gas_would_be_released: true,
         no_other_methodology: true, management_unchanged: true, no_captive_renewables: true}
    expect:
      emission_reductions: 84051.615902
      credits: 84050
      vintages:
        "2026": {BE_CH4_SWDS: 115068.997595, F_CH4_PJ: 1930.687879, F_CH4_BL: 386.137576, ER: 40137.889158}
        "2027": {BE_CH4_SWDS: 125857.104982, F_CH4_PJ: 2111.696392, F_CH4_BL: 422.339278, ER: 43913.726744}
      no_findings: [conditions_unanswered, input_not_used]

  - name: A 2 MW plant is on the positive list
    source: The gas was not used before, none is supplied, and 2 MW is not above 10 MW.
    request:
      mode: additionality
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs: {gas_used_before: false, supplies_gas: false, nameplate_capacity: 2 MW}
      conditions:
        {new_or_improved_capture: true, eligible_use: true, recycling_not_reduced: true, gas_would_be_released: true,
         no_other_methodology: true, management_unchanged: true}
    expect: {applicable: true, terms: {additional: true}, no_findings: [not_on_positive_list, conditions_unanswered]}

  - name: Heat and all three supply routes, with a required share above the existing system's gas (case 4)
    source: >-
      BE_CH4 = (0.9 x 1630 - max(0.15 x 1700, 120)) x 29.8. BE_NG = 0.0504 x 1000 x 56.1.
      BE_HG = 0.0504 x (0.8 / 0.92 x 300 x 54.3 + 0.6 x 0.9 x 200 x 90.9 + 1 x 50 x 72.6 + 0.7 x 80 x 75).
      PE = 120 x 250 x 129 / 1e6 + 29.8 x 1.5 + 0.0504 x 2.2 x 400.
    request:
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs:
        {requirement: percentage, rho_reg: 15 %, existing_system: metered, PE_EC: 0, PE_FC: 0, EF_CO2_NG: 56.1,
         trips: [{D: 120, FR: 250, gross_vehicle_mass: 30}]}
      devices:
        - {id: main, type: main_meter, inputs: {methane: 1700}}
        - {id: old, type: existing_system, inputs: {methane: 120}}
        - {id: boiler, type: boiler, inputs: {methane: 300, eta_HG_PJ: 0.8, baseline_boiler: old_gas, baseline_fuel: natural_gas}}
        - {id: kiln, type: intermittent_kiln, inputs: {methane: 200, baseline_fuel: lignite}}
        - {id: heater, type: air_heater, inputs: {methane: 50, eta_HG_PJ: 0.9, eta_HG_BL: 0.8, baseline_fuel: diesel}}
        - {id: furnace, type: glass_furnace, inputs: {methane: 80, eta_HG_PJ: 0.7, EF_CO2_BL_HG: 75}}
        - {id: network, type: gas_network, inputs: {methane: 500}}
        - {id: pipe, type: pipeline, inputs: {methane: 400}}
        - {id: trucks, type: trucks, inputs: {methane: 100, methane_delivered: 98.5}}
    expect:
      emission_reductions: 40455.463836
      credits: 40455
      terms:
        {F_CH4_HG: 630, F_CH4_NG: 1000, F_CH4_PJ_capt: 1700, F_CH4_BL_R: 255, F_CH4_BL_sys: 120, F_CH4_BL: 255,
         "R_efficiency[boiler]": 0.869565, "R_efficiency[heater]": 1, "F_CH4_HG_dest[kiln]": 180,
         BE_HG: 1603.345836, BE_NG: 2827.44, PE_TR: 3.87, PE_leaks: 44.7, PE_DT: 48.57, PE_SP: 44.352}
      findings: [unverified_source]
      no_findings: [used_exceeds_captured, delivered_exceeds_sent]

  - name: Captured methane summed from its uses, under the simplified procedure, with each component rounded
    source: >-
      BE_CH4 = (0.9 x (0.5 x 400 + 1000 + 300) - 0.2 x 1700) x 29.8. BE_HG = 0.0504 x 0.6 x 300 x 54.3.
      Credits = 30098 + 2728 + 492 - 41 - 13.
    request:
      period: {start: 2026-01-01, end: 2026-12-31}
      rounding: terms
      inputs:
        {requirement: capture_and_flare, existing_system: none, procedure: simplified, F_CH4_EL: 1000, BE_EC: 2728.9,
         PE_EC: 40.1, PE_FC: 12.2}
      devices:
        - {id: flare, type: open_flare, inputs: {methane: 400, flare_efficiency: 0.5}}
        - {id: boiler, type: boiler, inputs: {methane: 300}}
    expect:
      emission_reductions: 33267.2096
      credits: 33264
      terms:
        {F_CH4_flared: 200, F_CH4_PJ_capt: 1700, F_CH4_BL_R: 340, F_CH4_BL: 340, BE_CH4: 30098, BE_HG: 492.6096}

  - name: Half a year against a historical share, with the whole earlier year's methane from the decay tool (case 3)
    source: >-
      F_CH4_prior, for 2024, = 0.225 x 100000 x (0.5 x 0.15 x (1 - exp(-3 x 0.4)) + 0.1 x 0.4 x (1 - exp(-3 x 0.07))).
      F_CH4_PJ = 500 - 1490 / 29.8. ER = (0.9 - 150 / F_CH4_prior) x 450 x 29.8.
    request:
      period: {start: 2026-01-01, end: 2026-06-30}
      inputs:
        {requirement: none, existing_system: historic, F_CH4_BL_prior: 150, project_start_year: 2025,
         waste: {"2022": 100000, "2023": 100000, "2024": 100000, "2025": 100000, "2026": 100000},
         composition: {food: 0.5, paper: 0.1, inert: 0.4}, climate: tropical_wet, site_type: managed_anaerobic,
         F_CH4_sent_flare: 500, PE_flare: 1490, PE_EC: 0, PE_FC: 0}
    expect:
      emission_reductions: 10578.678693
      credits: 10578
      terms:
        {F_CH4_PJ: 450, F_CH4_prior: 1349.708946, F_CH4_hist: 50.010782, F_CH4_BL_sys: 50.010782,
         F_CH4_BL: 50.010782}
      no_findings: [high_flare_efficiency, prior_capture_exceeds_generation]

  - name: A duty only to capture, and an existing system of which nothing is known (case 4)
    source: F_CH4_BL = max(0, 0.2 x 1000). ER = (0.9 x 1000 - 200) x 29.8.
    request:
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs: {requirement: capture_only, existing_system: no_data, F_CH4_EL: 1000, PE_EC: 0, PE_FC: 0}
    expect:
      emission_reductions: 20860
      credits: 20860
      terms: {F_CH4_BL_R: 0, F_CH4_BL_sys: 200, F_CH4_BL: 200}

  - name: A required amount that the project misses in its first year (case 2)
    source: 2026 is (0 - 100) x 29.8 = -2980, and 2027 is (0.9 x 1000 - 100) x 29.8 = 23840. Credits = 23840 - 2980.
    request:
      period: {start: 2026-01-01, end: 2027-12-31}
      inputs:
        {requirement: amount, existing_system: none, F_CH4_BL_R: {"2026": 100, "2027": 100},
         F_CH4_EL: {"2026": 0, "2027": 1000}, PE_EC: 0, PE_FC: 0}
    expect:
      emission_reductions: 20860
      credits: 20860
      vintages: {"2026": {F_CH4_BL: 100, BE_CH4: -2980}, "2027": {BE_CH4: 23840}}
      findings: [nothing_destroyed, baseline_exceeds_project, negative_carried_forward]

  - name: Figures that cannot all be true are reported
    source: >-
      F_CH4_PJ = 0.98 x 500 + 100, and F_CH4_hist = 600 / 500 x 590. The trucks deliver 1 t more than they load, so
      nothing leaks. ER = (0.9 x 590 - 708) x 29.8 + 0.0504 x 100 x 56.1 - 9.
    request:
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs:
        {requirement: none, existing_system: historic, F_CH4_BL_prior: 600, F_CH4_prior: 500, F_CH4_PJ_capt: 550,
         EF_CO2_NG: 56.1, PE_TR: 9, PE_EC: 0, PE_FC: 0}
      devices:
        - {id: flare, type: enclosed_flare, inputs: {methane: 500, flare_efficiency: 0.98}}
        - {id: trucks, type: trucks, inputs: {methane: 100, methane_delivered: 101}}
    expect:
      emission_reductions: -5000.856
      credits: 0
      terms: {F_CH4_hist: 708, PE_leaks: 0, CH4_captured: 550, CH4_sent: 600}
      findings: [high_flare_efficiency, used_exceeds_captured, delivered_exceeds_sent, prior_capture_exceeds_generation]

  - name: More gas by volume at the engine than at the main meter
    source: >-
      The engine has 1.1e6 x 0.45 Nm3 of methane and the meter 1e6 x 0.5.
      ER = 0.9 x 1.1e6 x 0.45 x D x 29.8, with D as in the first example.
    request:
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs: {requirement: none, existing_system: none, PE_EC: 0, PE_FC: 0}
      devices:
        - {id: main, type: main_meter, inputs: {lfg_volume: 1000000, ch4_fraction: 0.5}}
        - {id: engine, type: engine, inputs: {lfg_volume: 1100000, ch4_fraction: 0.45}}
    expect: {emission_reductions: 9501.096383, findings: [used_exceeds_captured]}

  - name: A supplied PE_flare that is very small, under another GWP
    source: F_CH4_flared = 1000 - 560 / 28, which is 98 %. ER = 0.9 x 980 x 28.
    request:
      period: {start: 2026-01-01, end: 2026-12-31}
      overrides: {GWP_CH4: {value: 28, reason: To compare with another programme}}
      inputs: {requirement: none, existing_system: none, PE_EC: 0, PE_FC: 0, F_CH4_sent_flare: 1000, PE_flare: 560}
    expect:
      emission_reductions: 24696
      credits: 24696
      terms: {F_CH4_flared: 980}
      findings: [override, gwp_inside_supplied_term, high_flare_efficiency]

  - name: A supplied PE_flare that is more than the gas could give
    source: F_CH4_flared = 10 - 596 / 29.8. ER = 0.9 x (1000 - 10) x 29.8.
    request:
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs: {requirement: none, existing_system: none, PE_EC: 0, PE_FC: 0, F_CH4_sent_flare: 10, PE_flare: 596, F_CH4_EL: 1000}
    expect: {emission_reductions: 26551.8, terms: {F_CH4_flared: -10}, findings: [flare_emissions_exceed_gas]}

  - name: A forecast that supplies more than it captures, from a supplied total under another GWP
    source: F_CH4_PJ = 0.6 x 28000 / 28. ER = 0.9 x 600 x 28 + 0.0504 x 700 x 56.1.
    request:
      mode: ex_ante
      period: {start: 2026-01-01, end: 2026-12-31}
      overrides: {GWP_CH4: {value: 28, reason: To compare with another programme}}
      inputs: {requirement: none, existing_system: none, PE_EC: 0, PE_FC: 0, BE_CH4_SWDS: 28000, eta_PJ: 0.6, EF_CO2_NG: 56.1}
      devices: [{id: network, type: gas_network, inputs: {methane: 700}}]
    expect:
      emission_reductions: 17099.208
      credits: 17099
      terms: {F_CH4_PJ: 600, BE_NG: 1979.208}
      findings: [used_exceeds_captured, gwp_inside_supplied_term]

  - name: A failed condition, in a year before the text existed
    source: ER = 0.9 x 1000 x 29.8, but paragraph 8(b) leaves no credits.
    request:
      period: {start: 2024-01-01, end: 2024-12-31}
      inputs: {requirement: none, existing_system: none, PE_EC: 0, PE_FC: 0, F_CH4_EL: 1000}
      conditions: {management_unchanged: false}
    expect: {applicable: false, credits: 0, terms: {ER: 26820}, findings: [not_applicable, before_version]}

  - name: A 12 MW plant is not on the positive list
    source: 12 MW is above 10 MW.
    request:
      mode: additionality
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs: {gas_used_before: false, supplies_gas: false, nameplate_capacity: 12 MW}
    expect: {terms: {additional: false}, findings: [not_on_positive_list]}

  - name: What would lower the credits cannot be left out
    source: Table 3 and equations 4 and 22 need these.
    request:
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs: {F_CH4_sent_flare: 1000}
    expect: {errors: [/inputs/requirement, /inputs/existing_system, /inputs/PE_flare, /inputs/PE_EC, /inputs/PE_FC]}

  - name: Trucks need a main meter, their journeys and their deliveries
    source: Option 2 of paragraph 37 has no place for supplied gas, and equations 23 and 24 need the rest.
    request:
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs: {requirement: capture_and_flare, existing_system: none, PE_EC: 0, PE_FC: 0, EF_CO2_NG: 56.1}
      devices:
        - {id: trucks, type: trucks, inputs: {methane: 100}}
    expect: {errors: [/inputs/F_CH4_PJ_capt, /inputs/PE_TR, /devices/0/inputs/methane_delivered]}

  - name: An engine's gas cannot be given as a device and as a total
    source: Equation 3 counts it once.
    request:
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs: {requirement: none, existing_system: none, PE_EC: 0, PE_FC: 0, F_CH4_EL: 1000}
      devices:
        - {id: engine, type: engine, inputs: {methane: 1000}}
    expect: {errors: [/inputs/F_CH4_EL]}

  - name: An open flare cannot be above 50 %
    source: 0.6 is above the flaring tool's 0.5.
    request:
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs: {requirement: none, existing_system: none, PE_EC: 0, PE_FC: 0}
      devices:
        - {id: flare, type: open_flare, inputs: {methane: 100, flare_efficiency: 0.6}}
    expect: {errors: [/devices/0/inputs/flare_efficiency]}

  - name: A supplied PE_flare cannot put an open flare above 50 %
    source: 1000 is below 0.5 x 100 x 29.8.
    request:
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs: {requirement: none, existing_system: none, PE_EC: 0, PE_FC: 0, PE_flare: 1000}
      devices:
        - {id: flare, type: open_flare, inputs: {methane: 100}}
    expect: {errors: [/inputs/PE_flare]}

  - name: The simplified procedure allows no coal and no old equipment in the baseline
    source: Paragraph 18 fixes new equipment on natural gas, so 89.5 is above 54.3 and 0.8 is below 0.92.
    request:
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs: {requirement: none, existing_system: none, PE_EC: 0, PE_FC: 0, procedure: simplified}
      devices:
        - {id: boiler, type: boiler, inputs: {methane: 100, EF_CO2_BL_HG: 89.5, eta_HG_BL: 0.8}}
    expect: {errors: [/devices/0/inputs/EF_CO2_BL_HG, /devices/0/inputs/eta_HG_BL]}

  - name: A continuous kiln needs its destroyed share with a total
    source: Paragraph 52 allows it only equation 20, which is hourly.
    request:
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs: {requirement: none, existing_system: none, PE_EC: 0, PE_FC: 0}
      devices:
        - {id: kiln, type: continuous_kiln, inputs: {methane: 100, baseline_fuel: bituminous_coal}}
    expect: {errors: [/devices/0/inputs/destroyed_share]}

  - name: A forecast takes the methane generated or the waste, and not both
    source: Paragraph 32 works the one out from the other.
    request:
      mode: ex_ante
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs:
        {requirement: none, existing_system: none, PE_EC: 0, PE_FC: 0, BE_CH4_SWDS: 29800,
         waste: {"2026": 100000}, composition: {food: 1}, climate: tropical_wet, site_type: managed_anaerobic}
    expect: {errors: [/inputs/BE_CH4_SWDS]}

  - name: Each kind of baseline boiler has its row in TOOL09's table 1
    source: 0.72 over 0.87, 0.90, 0.90 and 1. BE_HG = 0.0504 x 100 x (0.72 / 0.87 x 54.3 + 0.8 x 72.6 + 0.8 x 89.5 + 0.72 x 54.3).
    request:
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs: {requirement: none, existing_system: none, PE_EC: 0, PE_FC: 0}
      devices:
        - {id: a, type: boiler, inputs: {methane: 100, eta_HG_PJ: 0.72, baseline_boiler: oil_adapted_to_gas, baseline_fuel: natural_gas}}
        - {id: b, type: boiler, inputs: {methane: 100, eta_HG_PJ: 0.72, baseline_boiler: old_oil, baseline_fuel: diesel}}
        - {id: c, type: boiler, inputs: {methane: 100, eta_HG_PJ: 0.72, baseline_boiler: coal, baseline_fuel: bituminous_coal}}
        - {id: d, type: boiler, inputs: {methane: 100, eta_HG_PJ: 0.72, baseline_boiler: other, baseline_fuel: natural_gas}}
    expect: {terms: {BE_HG: 1077.118212}, no_findings: [unverified_source]}

  - name: The positive list makes natural gas the baseline for heat
    source: Paragraphs 14, 15 and 18. 0.9 x 0.5 x 80000 + 0.0504 x 0.85 x 1000 x 54.3.
    request:
      mode: ex_ante
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs:
        {requirement: none, existing_system: none, PE_EC: 0, PE_FC: 0, BE_CH4_SWDS: 80000, nameplate_capacity: 0,
         gas_used_before: false, supplies_gas: false}
      devices:
        - {id: boiler, type: boiler, inputs: {methane: 1000, eta_HG_PJ: 0.85}}
    expect: {emission_reductions: 38326.212, terms: {procedure: simplified}, no_findings: [input_not_used]}
