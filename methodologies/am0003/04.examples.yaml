# yaml-language-server: $schema=../schema.json
format: 1
kind: examples
methodology: AM0003@04
examples:
  - name: A year with a flare and a generator
    source: >-
      Eq. 5 = 8000000 x 0.5 x 0.000716 - 6300 / 21; eq. 6 = 10000 x 10.5 / 50; eq. 1 and eq. 3 both give 4664 x 0.8 x
      21; leakage = 0.8 / 0.2 x (400000 - 250000) x 0.5 / 1000
    request:
      period: {start: 2008-01-01, end: 2008-12-31}
      conditions: {gas_is_flared_or_makes_power: true, only_two_outcomes: true}
      inputs:
        {LFG: 8000000, w_CH4: 0.5, PE_flare: 6300, EG: 10000, HR: 10.5, EC_CH4: 50, EAF: 0.2, EP: 400000,
         EL_sold: 250000, EC: 0.5}
    expect:
      emission_reductions: 78055.2
      credits: 78055
      applicable: true
      terms:
        {MD_flared: 2564, MD_electricity: 2100, MD_project: 4664, MD_baseline: 932.8, ER: 78355.2, ER_restated: 78355.2,
         EP_net: 150000, pumping_share: 4, EE: 300}
      no_findings: [conditions_unanswered, input_not_used, before_version, high_flare_efficiency]

  - name: A forecast by first-order decay
    source: >-
      0.1 x 100 x (300000 e^-0.3 + 320000 e^-0.2 + 340000 e^-0.1 + 360000) = 11518840.29 Nm3; that x 0.7 x 0.000716 x
      0.9 x 0.8 x 21 - 4 x 200
    request:
      period: {start: 2008-01-01, end: 2008-12-31}
      mode: ex_ante
      conditions: {gas_is_flared_or_makes_power: true, only_two_outcomes: true}
      inputs:
        {waste: {"2005": 300000, "2006": 320000, "2007": 340000, "2008": 360000}, k: 0.1, L0: 100,
         collection_efficiency: 0.7, FE_forecast: 0.9, EAF: 0.2, EP: 400000, EC: 0.5}
    expect:
      emission_reductions: 86491.430455
      terms: {forecast.CH4_generated: 11518840.293217, MD_project: 5195.9184795, EE: 800}
      findings: [forecast_model_is_ours]
      no_findings: [conditions_unanswered, input_not_used, before_version]

  - name: A return well below the benchmark
    source: >-
      2400000 = 420000 x (1 - (1 + r)^-7) / r gives r = 0.053471 by bisection; the present value is the same sum at 0.15
    request:
      period: {start: 2008-01-01, end: 2008-12-31}
      mode: additionality
      conditions: {gas_is_flared_or_makes_power: true, only_two_outcomes: true}
      inputs:
        {cash_flows: {"2008": -2400000, "2009": 420000, "2010": 420000, "2011": 420000,
                      "2012": 420000, "2013": 420000, "2014": 420000, "2015": 420000},
         benchmark_irr: 0.15, irr_threshold: 0.03}
    expect:
      terms: {IRR: 0.053471, IRR_count: 1, IRR_margin: 0.096529, NPV: -652623.7117847, additional: true}
      no_findings: [conditions_unanswered, input_not_used, before_version, not_additional, no_threshold]

  - name: Two flares, an engine held to its gas meter, and a baseline from the required system
    source: >-
      Flares 537 x 0.9 + 143.2 x 0.5; engine min(2100, 2000); EAF = 0.2 / 0.8; 2554.9 x 0.75 x 21; more electricity is
      sold than bought
    request:
      period: {start: 2008-01-01, end: 2008-12-31}
      inputs: {EG: 10000, HR: 10.5, EC_CH4: 50, eps_required: 0.2, eps_project: 0.8, EP: 400000, EL_sold: 9000 MWh}
      devices:
        - {id: stack, type: enclosed_flare, inputs: {lfg_volume: 1500000, ch4_fraction: 0.5, flare_efficiency: 0.9}}
        - {id: tip, type: open_flare, inputs: {lfg_volume: 500000, ch4_fraction: 0.4, flare_efficiency: 0.5}}
        - {id: engine, type: engine, inputs: {methane: 2000}}
        - {id: boiler, type: boiler, inputs: {methane: 40}}
        - {id: main, type: main_meter, inputs: {methane: 2800}}
    expect:
      emission_reductions: 40239.675
      terms:
        {LFG: 2000000, w_CH4: 0.475, PE_flare: 2631.3, MD_flared: 554.9, MD_electricity: 2000, EAF: 0.25, EP_net: 0,
         EE: 0, CH4_sent: 2720.2, uncredited_devices: 1}
      findings: [limited_by_gas_meter, device_not_credited]
      no_findings: [used_exceeds_captured, sold_exceeds_generated]

  - name: An engine's meter cannot raise its credit, under the VCS
    source: min(2100, 2500) x 0.8 x 28
    request:
      period: {start: 2022-01-01, end: 2022-12-31}
      programme: vcs
      inputs: {EG: 10000, HR: 10.5, EC_CH4: 50, EP: 0}
      devices:
        - {id: engine, type: engine, inputs: {methane: 2500}}
    expect:
      emission_reductions: 47040
      terms: {GWP_CH4: 28, LFG: 0, PE_flare: 0, MD_flared: 0, MD_electricity: 2100, EAF: 0.2}
      findings: [default_used]
      no_findings: [limited_by_gas_meter]

  - name: No baseline, and totals above the main meter, under the CCTS
    source: (716 - 1490 / 29.8 + 2100) x 29.8, less all the pumping, 100000 x 0.5 / 1000; 50 of 716 is under a tenth
    request:
      period: {start: 2025-01-01, end: 2025-12-31}
      programme: ccts
      inputs: {LFG: 2000000, w_CH4: 0.5, PE_flare: 1490, EG: 10000, HR: 10.5, EC_CH4: 50, EAF: 0, EP: 100000, EC: 0.5}
      devices:
        - {id: main, type: main_meter, inputs: {methane: 2500}}
    expect:
      emission_reductions: 82376.8
      terms:
        {GWP_CH4: 29.8, MD_flared: 666, pumping_share: 1, EE: 50, CH4_to_flares: 716, CH4_to_engines: 2100,
         CH4_sent: 2816}
      findings: [used_exceeds_captured, high_flare_efficiency]

  - name: One total over the CDM's return from 25 to 21
    source: 7310 MWh falls 3660 to 2020 and 3650 to 2021; x 10 / 50 x 0.8 x GWP
    request:
      period: {start: 2020-01-01, end: 2021-12-31}
      inputs: {EG: 7310, HR: 10, EC_CH4: 50, EP: 0}
    expect:
      emission_reductions: 26904
      credits: 26904
      vintages:
        "2020": {GWP_CH4: 25, MD_electricity: 732}
        "2021": {GWP_CH4: 21, MD_electricity: 730}
      findings: [apportioned_by_days]

  - name: Both alternative readings
    source: (2000000 x 0.5 x 0.0007168 - 2100 / 21) x 0.8 x 21 - 0.8 x 50
    request:
      period: {start: 2008-01-01, end: 2008-12-31}
      rulings: {methane_density: closing_table, leakage_share: of_project_methane}
      inputs: {LFG: 2000000, w_CH4: 0.5, PE_flare: 2100, EP: 100000, EC: 0.5}
    expect:
      emission_reductions: 10322.24
      terms: {D_CH4: 0.0007168, MD_flared: 616.8, pumping_share: 0.8, EE: 40}
      findings: [alternative_ruling]

  - name: A negative vintage is made up by the next
    source: 2008 is (716 - 16800 / 21) x 0.8 x 21 = -1411.2, so 1412 are owed; 2009 is 616 x 0.8 x 21 = 10348.8
    request:
      period: {start: 2008-01-01, end: 2009-12-31}
      inputs: {LFG: {"2008": 2000000, "2009": 2000000}, w_CH4: 0.5, PE_flare: {"2008": 16800, "2009": 2100}, EP: 0}
    expect:
      emission_reductions: 8937.6
      credits: 8936
      vintages:
        "2008": {MD_flared: -84, ER: -1411.2}
        "2009": {ER: 10348.8}
      findings: [flare_emissions_exceed_gas, negative_carried_forward, deficit_deducted]

  - name: An engine without its electricity earns nothing
    source: Eq. 6 with no EG is 0, and a sale of 1000 kWh exceeds that. With no baseline, leakage is 1 x 99000 x 0.5 / 1000
    request:
      period: {start: 2008-01-01, end: 2008-12-31}
      inputs: {EP: 100000, EL_sold: 1000, EC: 0.5}
      devices:
        - {id: engine, type: engine, inputs: {methane: 2000}}
    expect:
      emission_reductions: -49.5
      credits: 0
      terms: {MD_electricity: 0, pumping_share: 1}
      findings: [engine_without_output, nothing_destroyed, sold_exceeds_generated]

  - name: A third plausible outcome
    source: 2100 x 0.8 x 21 is shown and not credited
    request:
      period: {start: 2008-01-01, end: 2008-12-31}
      conditions: {only_two_outcomes: false}
      inputs: {EG: 10000, HR: 10.5, EC_CH4: 50, EP: 0}
    expect:
      emission_reductions: 35280
      credits: 0
      applicable: false
      findings: [not_applicable]

  - name: A shortfall under the threshold
    source: 1140 / 1000 - 1 = 0.14, which is 0.01 short
    request:
      period: {start: 2008-01-01, end: 2008-12-31}
      mode: additionality
      inputs: {cash_flows: {"2008": -1000, "2009": 1140}, benchmark_irr: 0.15, irr_threshold: 0.03}
    expect:
      terms: {IRR: 0.14, IRR_margin: 0.01, NPV: -8.6956522, additional: false}
      findings: [not_additional]

  - name: Without a threshold the margin is reported
    source: 1050 / 1000 - 1 = 0.05
    request:
      period: {start: 2008-01-01, end: 2008-12-31}
      mode: additionality
      inputs: {cash_flows: {"2008": -1000, "2009": 1050}, benchmark_irr: 0.15}
    expect:
      terms: {IRR: 0.05, IRR_margin: 0.1}
      findings: [no_threshold]

  - name: Costs alone have no rate of return
    source: -1000 - 115 / 1.15 - 132.25 / 1.15^2
    request:
      period: {start: 2008-01-01, end: 2008-12-31}
      mode: additionality
      inputs: {cash_flows: {"2008": -1000, "2009": -115, "2010": -132.25}, benchmark_irr: 0.15}
    expect:
      terms: {IRR_count: 0, NPV: -1200}
      findings: [no_irr]

  - name: A closing cost gives two rates of return
    source: -1000 + 2300 / x - 1320 / x^2 is 0 at x = 1.1 and at 1.2; the present value is at 1.15
    request:
      period: {start: 2008-01-01, end: 2008-12-31}
      mode: additionality
      inputs: {cash_flows: {"2008": -1000, "2009": 2300, "2010": -1320}, benchmark_irr: 0.15}
    expect:
      terms: {IRR_count: 2, NPV: 1.8903592}
      findings: [several_irrs]

  - name: What the text leaves blank, or has measured, is required
    source: The energy content has no value in the text, and the flare's emissions and the pumping have no default
    request:
      period: {start: 2008-01-01, end: 2008-12-31}
      inputs: {LFG: 2000000, w_CH4: 0.5, EG: 10000, HR: 10.5}
    expect:
      errors: [/inputs/EC_CH4, /inputs/PE_flare, /inputs/EP]

  - name: Gas given both as a total and by flare
    source: It would be counted twice
    request:
      period: {start: 2008-01-01, end: 2008-12-31}
      inputs: {LFG: 2000000, w_CH4: 0.5, EP: 0}
      devices:
        - {id: stack, type: enclosed_flare, inputs: {lfg_volume: 2000000, ch4_fraction: 0.5, flare_efficiency: 0.9}}
    expect:
      errors: [/inputs/LFG, /inputs/w_CH4]

  - name: Flare emissions too low for an open flare
    source: At least 100 x 0.5 x 21 = 1050
    request:
      period: {start: 2008-01-01, end: 2008-12-31}
      inputs: {PE_flare: 1000, EP: 0}
      devices:
        - {id: tip, type: open_flare, inputs: {methane: 100}}
    expect:
      errors: [/inputs/PE_flare]

  - name: The engines' gas given as a site total
    excused: {left_out: "Equation 6 credits the electricity. The gas can only limit that, and the text does not ask for it."}
    source: >-
      1,000,000 Nm3 x 0.5 x 0.000716 = 358 t is below 4000 x 10.8 / 50.4 = 857.14 t, and above the 286.4 t captured.
      358 x 0.8 x 21 = 6014.4.
    request:
      period: {start: 2008-01-01, end: 2008-12-31}
      inputs: {lfg_to_engines: 1000000, lfg_captured: 800000, w_CH4: 0.5, EG: 4000, HR: 10.8, EC_CH4: 50.4, EP: 0}
    expect:
      emission_reductions: 6014.4
      terms: {MD_electricity: 358, CH4_captured: 286.4}
      findings: [limited_by_gas_meter, used_exceeds_captured]

  - name: Without a threshold there is no verdict
    source: 110 / 100 - 1 = 10 %.
    request:
      mode: additionality
      period: {start: 2008-01-01, end: 2008-12-31}
      inputs: {cash_flows: {2008: -100, 2009: 110}, benchmark_irr: 0.15}
    expect: {terms: {IRR: 0.1, IRR_margin: 0.05}, findings: [no_threshold], no_findings: [not_additional]}

  - name: With two rates of return the threshold still counts
    source: -1000 + 1300 / x - 100 / x^2 is -16.65 at x = 1.24, and 13.89 at 1.20.
    request:
      period: {start: 2008-01-01, end: 2008-12-31}
      mode: additionality
      inputs: {cash_flows: {"2008": -1000, "2009": 1300, "2010": -100}, benchmark_irr: 0.24, irr_threshold: 0.04}
    expect:
      terms: {IRR_count: 2, NPV_at_threshold: 13.888889, additional: false}
      findings: [several_irrs, not_additional]

  - name: No more electricity counts as sold than was made
    source: Eq. 6 gives 40 x 10.08 / 50.4 = 8 t, or 168. With no baseline, leakage is (100000 - 40000) x 0.5 / 1000.
    request:
      period: {start: 2008-01-01, end: 2008-12-31}
      inputs: {EG: 40, HR: 10.08, EC_CH4: 50.4, EAF: 0, EP: 100000, EL_sold: 100000, EC: 0.5}
    expect: {emission_reductions: 138, terms: {EE: 30}, findings: [sold_exceeds_generated]}
