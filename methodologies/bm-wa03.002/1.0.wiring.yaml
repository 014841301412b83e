# yaml-language-server: $schema=../schema.json
format: 2
kind: wiring
id: BM-WA03.002
version: "1.0"
extends: [site, site-share, flare-emissions, gas-stream, long-meter-gaps, alternatives, baseline-scenarios]
replaces:
  [PE_flare, methane_used, GWP_CH4, gas_stream, flare_eta, PE_flare_device, device_efficiency, raises_baseline,
   CH4_to_flares, CH4_to_engines, CH4_to_heat, CH4_to_supply, CH4_captured, considered, fuel_available]

modes:
  ex_post: {result: ER, show: [CH4_captured, uncredited_devices]}
  ex_ante: {result: ER}
  additionality:
    {require: [additional], verdict: verdict, decided_by: deciding_step, scenario: baseline_found, once: given(alternatives)}
components:
  baseline: [BE_CH4, BE_EC, BE_HG, BE_NG]
  project: [PE_EC, PE_FC, PE_DT, PE_SP]
emissions: {baseline: BE, project: PE}
ledger:
  methane_destroyed: F_CH4_PJ
  oxidation: OX_top_layer
  baseline_methane: F_CH4_BL
  gwp: GWP_CH4
  displaced_electricity: BE_EC
  displaced_heat: BE_HG
  displaced_gas: BE_NG
  project_emissions: PE
  leakage: "0"
  cap: "0"

sets:
  j: {of: heat_equipment}
  scenarios:
    categories:
      LFG1: "The project, without being registered"
      LFG2: "Release of the gas, or capture and flaring at a managed site"
      LFG3: "Release of the gas, or capture and flaring at an unmanaged site (not for a new site)"
      LFG4: Part of the organic waste is recycled
      LFG5: Part of the organic waste is treated aerobically
      LFG6: Part of the organic waste is incinerated
      E1: "Electricity from the gas, without being registered"
      E2: Captive power plants (eligible only if fossil-fired)
      E3: Plants on the grid
      H1: "Heat from the gas, without being registered"
      H2: A fossil-fired cogeneration plant
      H3: A renewable cogeneration plant
      H4: "Fossil-fired boilers, air heaters, glass furnaces or kilns"
      H5: The same on renewable energy
      H6: "Another source, such as district heat"
      H7: "Another technology, such as heat pumps or solar heat"
  rivals: {of: scenarios, where: component == components and remains}
  baseline_found: {of: scenarios, where: not on_the_list and is_baseline_scenario}
  pipelines: {of: devices, types: [pipeline]}
  boilers: {of: devices, types: [boiler]}
  intermittent_kilns: {of: devices, types: [intermittent_kiln]}
  kilns: {of: devices, types: [continuous_kiln, intermittent_kiln]}
  trucks: {of: devices, types: [trucks]}

tools:
  electricity:
    bind:
      EC_BL: EG_PJ
      EC_PJ: EC_PJ
      project_use_known: given(EC_PJ) or given(import_meters)
      baseline_use_known: given(EG_PJ) or given(export_meters)
  boiler_defaults: {bind: {boiler_kind: boiler_row}}
  decay: {bind: {GWP_CH4: GWP_CH4, f: "0", application: gas_capture}}
  decay_prior: {bind: {GWP_CH4: GWP_CH4, f: "0", application: gas_capture, y: project_start_year - 1, R: "1", by_month: false}}

terms:
  additional:
    description: Whether the project is shown to be additional
    section: Paragraph 14
    formula: verdict == "additional"
  verdict:
    description: The verdict on additionality
    section: Paragraph 14
    options:
      additional: The project is additional
      not_additional: The project is not shown to be additional
      undecided: Questions are still open
    cases:
      open: {when: not known(is_shown), value: undecided}
      passed: {when: known(is_shown) and is_shown, value: additional}
      failed: {when: otherwise, value: not_additional}
  is_shown:
    description: Whether either procedure shows the project to be additional
    section: Paragraph 14
    cases:
      listed: {when: on_the_list, value: true}
      by_the_tool: {when: otherwise, section: Paragraph 19, formula: combined.is_additional and baseline_is_chosen}
  on_the_list:
    description: Whether the project is additional by the positive list
    section: Paragraph 15
    rulings: [tools_as_cdm]
    cases:
      not_used:
        when: (given(alternatives) and not given(positive_list.nameplate_capacity)) or (given(procedure) and procedure == "combined_tool")
        value: false
      used: {when: otherwise, formula: positive_list.on_positive_list and not gas_is_supplied}
  takes_the_list:
    description: Whether the request gives a nameplate capacity, and nothing in it bars the positive list
    rulings: [list_is_simplified]
    formula: given(positive_list.nameplate_capacity) and not off_the_list
  off_the_list:
    description: Whether what the request says bars the positive list
    rulings: [list_is_simplified]
    formula: >-
      (given(positive_list.nameplate_capacity) and positive_list.nameplate_capacity > positive_list.capacity_limit) or
      (given(positive_list.gas_used_before) and positive_list.gas_used_before) or (given(positive_list.supplies_gas) and
      positive_list.supplies_gas) or gas_is_supplied
  most_output:
    description: The most electricity that the nameplate capacity gives in the vintage, with an hour for a change of clocks
    unit: MWh
    rulings: [nameplate_and_output]
    formula: positive_list.nameplate_capacity * (period.days * 24 [h] + 1 [h])
  beyond_nameplate:
    description: Whether the electricity, the gas burnt for it, or BE_EC is more than the nameplate capacity can account for
    rulings: [nameplate_and_output]
    formula: >-
      ((given(EG_PJ) or given(export_meters)) and EG_PJ > most_output) or (given(electricity.electricity_sources) and
      sum(electricity.k, electricity.EC) > most_output) or 0.15 * F_CH4_EL * 14 [MWh/tCH4] > most_output or
      (given(BE_EC) and BE_EC > 2 [tCO2e/MWh] * most_output)
  deciding_step:
    description: The step that decided the verdict
    section: Paragraph 14
    options:
      positive_list: The positive list
      alternatives: Alternatives and the law
      investment: Investment analysis
      barriers: Barrier analysis
      common_practice: Common practice
      baseline_scenario: The baseline scenario
    cases:
      listed: {when: on_the_list, value: positive_list}
      baseline: {when: not on_the_list and verdict == "undecided" and known(combined.is_additional), value: baseline_scenario}
      tool: {when: otherwise, formula: combined.deciding_step}
  component:
    description: What the scenario is about
    per: scenarios
    rulings: [by_component]
    options: {gas: The landfill gas, power: Electricity, heat: Heat}
    cases:
      gas: {when: 'scenarios in ("LFG1", "LFG2", "LFG3", "LFG4", "LFG5", "LFG6")', value: gas}
      power: {when: 'scenarios in ("E1", "E2", "E3")', value: power}
      heat: {when: otherwise, value: heat}
  baseline_burns_fuel:
    description: Whether the baseline has a captive or a heat plant on fossil fuel
    rulings: [by_component]
    formula: any(baseline_found, scenarios in ("E2", "H2", "H4"))
  stays:
    description: Whether the combined tool finds the alternative to be the baseline
    per: alternatives
    section: Paragraph 19
    formula: is_lawful and not prevented and combined.is_baseline
  makes_power:
    description: Whether the project makes electricity
    section: Paragraph 21
    formula: >-
      given(engines) or given(export_meters) or (given(EG_PJ) and EG_PJ > 0) or (given(BE_EC) and BE_EC > 0) or
      (given(F_CH4_EL) and F_CH4_EL > 0) or (given(LFG_electricity) and LFG_electricity > 0) or
      (given(positive_list.nameplate_capacity) and positive_list.nameplate_capacity > 0)
  makes_heat:
    description: Whether the project makes heat
    section: Paragraph 21
    formula: given(j) or (given(F_CH4_HG) and F_CH4_HG > 0) or (given(LFG_thermal) and LFG_thermal > 0)
  BE: {quantity: baseline_emissions}
  F_CH4_PJ:
    quantity: methane_destroyed
    cases:
      metered: {when: mode != "ex_ante", printed: "3"}
      forecast: {when: otherwise, rulings: [oxidation_twice_ex_ante], printed: "5"}
  F_CH4_flared: {quantity: methane_flared}
  F_CH4_sent_flare:
    quantity: methane_sent_to_flares
    supply: amount
    instead_of: [flares]
    cases:
      devices: {when: given(flares), formula: "sum(flares, methane)"}
      absent:
        when: otherwise
        cases:
          volume: {when: given(LFG_flare), formula: LFG_flare * w_CH4 * D_CH4, rulings: [mass_from_gas_stream_tool]}
          none: {when: otherwise, unclaimed: no flare is reported.}
  F_CH4_EL:
    quantity: methane_for_electricity
    supply: amount
    instead_of: [engines]
    cases:
      devices: {when: given(engines), formula: "sum(engines, methane_used)"}
      absent:
        when: otherwise
        cases:
          volume: {when: given(LFG_electricity), formula: LFG_electricity * w_CH4 * D_CH4, rulings: [mass_from_gas_stream_tool]}
          none: {when: otherwise, unclaimed: no power plant is reported.}
  F_CH4_HG:
    quantity: methane_for_heat
    supply: amount
    instead_of: [heat_equipment]
    cases:
      devices: {when: given(j), formula: "sum(j, methane_used)"}
      absent:
        when: otherwise
        cases:
          volume: {when: given(LFG_thermal), formula: LFG_thermal * w_CH4 * D_CH4, rulings: [mass_from_gas_stream_tool]}
          none: {when: otherwise, unclaimed: no heat equipment is reported.}
  F_CH4_NG:
    quantity: methane_supplied
    supply: amount
    instead_of: [gas_outlets]
    cases:
      devices: {when: given(gas_outlets), formula: "sum(gas_outlets, methane_used)"}
      absent:
        when: otherwise
        cases:
          volume: {when: given(LFG_PL), formula: LFG_PL * w_CH4 * D_CH4, rulings: [mass_from_gas_stream_tool]}
          none: {when: otherwise, unclaimed: no gas supply is reported.}
  BE_CH4_SWDS:
    quantity: methane_generated
    supply: amount
    cases:
      tool:
        when: given(decay.waste) or given(decay.waste_by_type) or given(decay.monthly_waste)
        formula: decay.BE_CH4_SWDS
        rulings: [tools_as_cdm]
      absent: {when: otherwise, needs: "Or give the decay tool's inputs: waste, composition, climate and site_type."}
  F_CH4_BL: {quantity: baseline_methane}
  F_CH4_BL_R:
    supply: amount
    instead_of: [rho_reg]
    cases:
      percentage: {when: requirement == "percentage", printed: "8"}
      capture_only: {when: requirement == "capture_only", rulings: [layout_of_paragraph_37], printed: "9"}
      capture_and_flare: {when: requirement == "capture_and_flare", rulings: [layout_of_paragraph_37], printed: "10"}
      amount: {when: otherwise, needs: The requirement names an amount.}
  F_CH4_PJ_capt:
    quantity: methane_captured
    supply: amount
    instead_of: [main_meters]
    rulings: [captured_methane]
    cases:
      forecast: {when: mode == "ex_ante", formula: F_CH4_PJ}
      option_1: {when: mode != "ex_ante" and given(main_meters), formula: "sum(main_meters, methane)"}
      option_2:
        when: mode != "ex_ante" and not given(main_meters) and not given(gas_outlets)
        cases:
          by_volume: {when: capture_by_volume, formula: LFG_total * w_CH4 * D_CH4}
          by_uses: {when: not capture_by_volume and not gas_is_supplied, formula: CH4_to_flares + CH4_to_engines + CH4_to_heat}
          supplied:
            when: otherwise
            needs: A site that supplies gas must meter all that it captures. A main_meter device gives it too.
      supplies_gas:
        when: otherwise
        cases:
          by_volume: {when: capture_by_volume, formula: LFG_total * w_CH4 * D_CH4}
          absent:
            when: otherwise
            needs: A site that supplies gas must meter all that it captures. A main_meter device gives it too.
  F_CH4_BL_sys:
    supply: amount
    instead_of: [existing_systems, F_CH4_BL_prior, F_CH4_prior]
    cases:
      metered:
        when: existing_system == "metered" and given(existing_systems)
        formula: sum(existing_systems, methane)
        printed: "12"
        how: The methane is that of the existing system's meters.
      historic: {when: existing_system == "historic", printed: "13"}
      no_data: {when: existing_system == "no_data", printed: "15"}
      absent: {when: otherwise, needs: Or add a device of type existing_system.}
  F_CH4_hist:
    rulings: [historic_share]
    cases:
      as_printed: {when: ruling.historic_share == "adopted", printed: "14"}
      captured:
        when: otherwise
        formula: F_CH4_BL_prior / F_CH4_prior * F_CH4_PJ_capt
        applies: "14"
        how: With the methane captured, as the legend says.
  F_CH4_prior:
    supply: rate
    yearly: true
    range: (0, inf)
    instead_of: [project_start_year]
    cases:
      tool: {when: given(project_start_year), formula: decay_prior.BE_CH4_SWDS / GWP_CH4, rulings: [tools_as_cdm]}
      absent: {when: otherwise, needs: "Or give project_start_year with waste, composition, climate and site_type."}
  BE_EC:
    quantity: displaced_electricity
    supply: amount
    instead_of: [EG_PJ, export_meters]
    cases:
      tool: {when: given(EG_PJ) or given(export_meters) or electricity.baseline_is_listed, formula: electricity.BE_EC, rulings: [tools_as_cdm]}
      absent: {when: otherwise, unclaimed: no electricity is reported.}
  F_CH4_HG_dest:
    rulings: [kilns]
    cases:
      default_fraction: {when: not takes_share and not by_exhaust_oxygen, printed: "19"}
      exhaust_oxygen:
        when: not takes_share and by_exhaust_oxygen and given(exhaust_o2)
        formula: sum(hour, fd_CH4 * Op * methane_hour)
        printed: "20"
        how: Only in the hours in which the kiln works.
        as_printed: {Op: "1", fd_CH4: fd_CH4_kiln, methane_hour: F_CH4_HG_kiln}
      shared:
        when: takes_share
        unclaimed: on a shared meter, the gas that made this heat is not known.
        finding: {code: heat_not_claimed, message: "It shares a meter, so no displaced heat is claimed for it."}
      no_oxygen_readings:
        when: otherwise
        cases:
          totals: {when: not from_readings, section: Paragraph 54, formula: destroyed_share * methane_used, rulings: [kilns]}
          readings: {when: otherwise, needs: "Equation 20 needs its readings, with the channel exhaust_o2."}
  boiler_row:
    description: The baseline boiler's row in the table of default efficiencies
    per: boilers
    rulings: [boiler_age]
    options: {natural_gas: Natural gas, oil_adapted_to_gas: Oil adapted to natural gas, oil: Oil, coal: Coal, other: Other}
    cases:
      gas: {when: 'baseline_boiler in ("natural_gas", "new_gas", "old_gas")', value: natural_gas}
      adapted: {when: baseline_boiler == "oil_adapted_to_gas", value: oil_adapted_to_gas}
      oil: {when: 'baseline_boiler in ("oil", "new_oil", "old_oil")', value: oil}
      coal: {when: 'baseline_boiler in ("coal", "old_coal")', value: coal}
      other: {when: otherwise, value: other}
  PE: {quantity: project_emissions}
  PE_EC:
    quantity: electricity_emissions
    supply: amount
    instead_of: [EC_PJ, import_meters]
    cases:
      tool: {when: given(EC_PJ) or given(import_meters) or electricity.project_is_listed, formula: electricity.PE_EC, rulings: [tools_as_cdm]}
      absent: {when: otherwise, needs: "Write 0 if there were none, or give electricity_consumed."}
  PE_FC:
    quantity: fuel_emissions
    supply: amount
    instead_of: [fuel.fuels]
    cases:
      tool: {when: given(fuel.fuels), formula: fuel.PE_FC, rulings: [tools_as_cdm]}
      absent: {when: otherwise, needs: "Write 0 if there were none, or list the fuels."}
  PE_TR:
    supply: amount
    instead_of: [freight.trips]
    cases:
      tool: {when: given(freight.trips), formula: freight.PE_TR, rulings: [tools_as_cdm]}
      absent: {when: not given(freight.trips) and given(trucks), needs: Or list the trips.}
      no_trucks:
        when: otherwise
        cases:
          total: {when: total_by_truck, needs: Or list the trips.}
          none: {when: otherwise, unclaimed: no gas is sent by truck.}
  PE_leaks: {formula: "GWP_CH4 * max(0, F_CH4_NG_TR - F_CH4_NG_cons)", rulings: [supply_routes], printed: "24", how: Never below 0.}
  F_CH4_NG_TR:
    cases:
      total: {when: total_by_truck, formula: F_CH4_NG}
      devices: {when: otherwise, formula: "sum(trucks, methane_loaded)"}
  methane_loaded:
    description: Methane loaded on the trucks, before any deduction for their instruments
    per: trucks
    unit: tCH4
    rulings: [supply_routes]
    cases:
      deducted:
        when: calibrated or dated_meter
        cases:
          totals: {when: not from_readings, formula: methane_reported}
          readings: {when: otherwise, formula: methane + calibration_deduction}
      plain: {when: otherwise, formula: methane}
  F_CH4_NG_cons:
    supply: amount
    instead_of: [trucks]
    cases:
      total: {when: total_by_truck, needs: What was loaded and not delivered counts as leaked.}
      devices: {when: otherwise, formula: "sum(trucks, methane_delivered)"}
  F_CH4_NG_SP:
    cases:
      total: {when: given(F_CH4_NG) and F_CH4_NG > 0 and supply_route == "pipeline", formula: F_CH4_NG}
      devices: {when: otherwise, formula: "sum(pipelines, methane)"}
  ER: {quantity: emission_reductions}
  flare_eta:
    section: Paragraph 30
    cases:
      by_minute: {when: ruling.flares_by_minute == "adopted", formula: flaring.eta}
      whole_hours: {when: otherwise, formula: flaring.eta * Op}
  PE_flare_device:
    cases:
      readings:
        when: from_readings and not takes_share and ruling.flares_by_minute == "adopted"
        section: Paragraph 30
        formula: flaring.PE_flare_j
      whole_hours:
        when: from_readings and not takes_share and ruling.flares_by_minute != "adopted"
        formula: sum(minute, line_methane * (1 - flare_eta)) * GWP_CH4
        rulings: [flares_by_minute]
  device_efficiency:
    cases: {user: {when: 'device.type not in ("open_flare", "enclosed_flare") and credited', formula: Op * fd_CH4}}
  fd_CH4:
    description: Share of the methane that the equipment destroys in the hour
    unit: fraction
    per: [devices, hour]
    section: Paragraph 54
    cases:
      oxygen_left: {when: by_exhaust_oxygen and Q_O2_kiln > 0, value: 1}
      no_oxygen: {when: by_exhaust_oxygen and not Q_O2_kiln > 0, value: 0}
      by_default: {when: otherwise, formula: fd_CH4_HG_default, section: Parameter table 7}
  Q_O2_kiln: {formula: "mean(interval, exhaust_o2)"}
  by_exhaust_oxygen:
    description: Whether equation 20 applies
    per: devices
    section: Paragraph 52
    formula: device.type == "continuous_kiln" or (given(use_exhaust_oxygen) and use_exhaust_oxygen)
  raises_baseline:
    formula: device.type == "existing_system" or (device.type == "main_meter" and baseline_rests_on_capture)
    rulings: [against_the_project]
  baseline_rests_on_capture:
    description: Whether the baseline grows with the methane captured
    formula: >-
      requirement in ("percentage", "capture_and_flare") or (existing_system == "historic" and ruling.historic_share ==
      "captured")
    rulings: [against_the_project]
  capture_by_volume:
    description: Whether all gas captured is given as a volume, with its share of methane
    formula: given(LFG_total) and given(w_CH4)
    rulings: [captured_methane]
  site_totals_given:
    description: Whether any gas volume is given for the site as a whole
    formula: given(LFG_total) or given(LFG_flare) or given(LFG_electricity) or given(LFG_thermal) or given(LFG_PL)
    rulings: [sum_over_devices]
  gas_is_supplied:
    description: Whether any gas is supplied to consumers
    formula: given(gas_outlets) or ((given(F_CH4_NG) or given(LFG_PL)) and F_CH4_NG > 0)
    rulings: [supply_routes]
  total_by_truck:
    description: Whether the total of the gas supplied went by truck
    formula: given(F_CH4_NG) and F_CH4_NG > 0 and supply_route == "trucks"
    rulings: [supply_routes]
  gas_was_flared: {description: Whether any gas went to a flare, formula: F_CH4_sent_flare > 0, rulings: [flare_slip_once]}
  credited:
    description: Whether the version credits this use of gas
    per: devices
    formula: device.type not in ("main_meter", "existing_system", "export_meter", "import_meter", "analyser")
    section: Paragraph 6(c)
  CH4_to_flares: {formula: F_CH4_sent_flare, section: Paragraph 29}
  CH4_to_engines: {cases: {totals: {when: otherwise, formula: F_CH4_EL}}}
  CH4_to_heat: {cases: {totals: {when: otherwise, formula: F_CH4_HG}}}
  CH4_to_supply: {cases: {totals: {when: otherwise, formula: F_CH4_NG}}}
  CH4_captured:
    cases:
      totals:
        when: otherwise
        cases:
          by_volume: {when: capture_by_volume, formula: LFG_total * w_CH4 * D_CH4}
          absent: {when: otherwise, needs: Add a main_meter device.}
      supplied: {when: not given(main_meters) and given(F_CH4_PJ_capt), formula: F_CH4_PJ_capt}

inputs:
  new_site:
    description: Whether the disposal site is new (greenfield)
    kind: boolean
    section: Paragraph 7(d)
  gas_scenario:
    description: The alternative's scenario for the landfill gas
    kind: choice
    per: alternatives
    options: {LFG1: LFG1, LFG2: LFG2, LFG3: LFG3, LFG4: LFG4, LFG5: LFG5, LFG6: LFG6}
  power_scenario:
    description: The alternative's scenario for electricity
    kind: choice
    per: alternatives
    options: {E1: E1, E2: E2, E3: E3}
  heat_scenario:
    description: The alternative's scenario for heat
    kind: choice
    per: alternatives
    options: {H1: H1, H2: H2, H3: H3, H4: H4, H5: H5, H6: H6, H7: H7}
  LFG_total:
    description: All landfill gas captured
    unit: Nm3
    kind: amount
    section: Paragraph 37
    note: Normal cubic metres are at 0 degC and 101.325 kPa.
    quantity: lfg_captured
    adjustments:
      actual:
        description: That gas at its own temperature and pressure
        unit: m3
        times: site_to_normal
        rulings: [normal_conditions]
  LFG_flare:
    description: Landfill gas sent to flares
    unit: Nm3
    kind: amount
    section: Paragraph 29
    quantity: lfg_to_flares
    adjustments:
      actual:
        description: That gas at its own temperature and pressure
        unit: m3
        times: site_to_normal
        rulings: [normal_conditions]
  LFG_electricity:
    description: Landfill gas burnt to make electricity
    unit: Nm3
    kind: amount
    section: Paragraph 26
    quantity: lfg_to_engines
    adjustments:
      actual:
        description: That gas at its own temperature and pressure
        unit: m3
        times: site_to_normal
        rulings: [normal_conditions]
  LFG_thermal:
    description: Landfill gas burnt to make heat
    unit: Nm3
    kind: amount
    section: Paragraph 26
    quantity: lfg_to_boilers
    adjustments:
      actual:
        description: That gas at its own temperature and pressure
        unit: m3
        times: site_to_normal
        rulings: [normal_conditions]
  LFG_PL:
    description: Landfill gas fed to the natural gas network
    unit: Nm3
    kind: amount
    section: Paragraph 26
    quantity: lfg_to_network
    adjustments:
      actual:
        description: That gas at its own temperature and pressure
        unit: m3
        times: site_to_normal
        rulings: [normal_conditions]
  w_CH4:
    description: Methane's share of the wet landfill gas, by volume
    unit: fraction
    kind: rate
    section: Paragraph 26
    quantity: ch4_fraction
    range: "[0, 1]"
    needs: It goes with the site's gas totals.
  supply_route:
    description: How the methane in F_CH4_NG reaches the consumers, which decides what leaks are counted
    kind: choice
    rulings: [supply_routes]
    needs: For several routes, describe each as a device.
    options: {gas_network: A natural gas distribution network, pipeline: A dedicated pipeline, trucks: Trucks}
  destroyed_share:
    description: Share of the kiln's methane that came in hours with oxygen in its exhaust, or is expected to
    unit: fraction
    kind: rate
    per: kilns
    section: Paragraph 54
    rulings: [kilns]
    range: "[0, 1]"
    needs: Or give its readings, with the channel exhaust_o2.
  rho_reg: {range: "[0, 1]"}
  F_CH4_BL_prior: {yearly: true}
  project_start_year:
    description: Year in which the project was implemented
    unit: yr
    kind: rate
    section: Paragraph 43
    range: "[1900, 2200]"
    whole: true
  eta_PJ: {quantity: collection_efficiency, range: "[0, 1]"}
  EG_PJ:
    quantity: electricity_generated
    instead_of: [export_meters]
    cases:
      meters: {when: given(export_meters), formula: "sum(export_meters, metered_electricity)", rulings: [electricity_series]}
      absent: {when: otherwise, unclaimed: no electricity is reported.}
  EC_PJ:
    quantity: electricity_consumed
    instead_of: [import_meters]
    cases:
      meters: {when: given(import_meters), formula: "sum(import_meters, metered_electricity)", rulings: [electricity_series]}
      absent: {when: otherwise, needs: Write 0 if there was none.}
  procedure:
    description: How the baseline scenario and additionality were established
    kind: choice
    rulings: [simplified_heat_baseline]
    cases:
      by_the_list:
        when: takes_the_list
        value: simplified
        rulings: [list_is_simplified]
        finding:
          code: default_used
          severity: info
          message: The request puts the project on the positive list, so procedure is taken as simplified.
      by_default: {when: otherwise, default: combined_tool}
    options: {combined_tool: By the combined tool, simplified: By the simplified procedure}
  eta_HG_PJ: {range: "(0, 1]"}
  eta_HG_BL:
    range: (0, 1]
    instead_of: [baseline_boiler]
    cases:
      by_kind: {when: given(baseline_boiler), section: Paragraph 51, formula: boiler_defaults.eta_boiler}
      by_default: {when: otherwise, default: 1, rulings: [baseline_heat_efficiency]}
  EF_CO2_BL_HG:
    range: "[0, 300]"
    cases:
      by_fuel:
        when: given(baseline_fuel) or procedure == "simplified"
        cases:
          recalled:
            when: baseline_fuel in ("residual_fuel_oil", "kerosene", "lignite")
            formula: EF_CO2_lower
            provenance: unverified
            note: IPCC's value for this fuel was not checked against the source.
          read: {when: otherwise, formula: EF_CO2_lower}
      absent: {when: otherwise, needs: "Or name its baseline_fuel, or write 0 to claim no displaced heat."}
  EF_CO2_NG: {range: "[0, 100]"}
  baseline_boiler:
    description: The kind of boiler that the baseline would have used
    kind: choice
    options:
      natural_gas: On natural gas, with no condenser
      oil_adapted_to_gas: Built for oil and adapted to natural gas, with no condenser
      oil: On oil
      coal: On coal
      other: Any other
      new_gas: New, on natural gas (the same as natural_gas)
      new_oil: New, on oil (the same as oil)
      old_gas: Old, on natural gas (the same as natural_gas)
      old_oil: Old, on oil (the same as oil)
      old_coal: Old, on coal (the same as coal)
    per: boilers
  baseline_fuel:
    description: The fuel that the equipment would have burnt in the baseline
    kind: choice
    options:
      diesel: Gas or diesel oil
      residual_fuel_oil: Residual fuel oil
      natural_gas: Natural gas
      lpg: Liquefied petroleum gas
      gasoline: Motor gasoline
      kerosene: Kerosene
      bituminous_coal: Bituminous coal
      lignite: Lignite
    per: j
    section: Paragraph 18
    default: natural_gas
    rulings: [simplified_heat_baseline]
  use_exhaust_oxygen:
    description: Whether this intermittent kiln uses equation 20 in place of equation 19
    kind: boolean
    per: intermittent_kilns
    section: Paragraph 52
  methane_delivered:
    description: Methane that the trucks delivered to consumers
    unit: tCH4
    kind: amount
    per: trucks
    monitoring: {table: Parameter table 15, frequency: Each batch, source: The gas-stream tool}

parameters:
  OX_top_layer: {quantity: oxidation, range: "[0, 1]"}
  NCV_CH4: {range: "(0, 0.1]"}
  fd_CH4_HG_default: {range: "[0, 1]"}
  EF_CO2_lower:
    description: Lower limit of IPCC's emission factor for the baseline fuel
    unit: tCO2e/TJ
    per: j
    section: Table 1.4
    document: IPCC 2006 Guidelines, volume 2
    provenance: secondary
    table:
      by: [baseline_fuel]
      values:
        diesel: 72.6
        residual_fuel_oil: 75.5
        natural_gas: 54.3
        lpg: 61.6
        gasoline: 67.5
        kerosene: 70.8
        bituminous_coal: 89.5
        lignite: 90.9

checks:
  later_tool_stands_in:
    severity: info
    term: verdict
    when: not on_the_list
    message: >-
      The CDM's combined tool, version 02.2, stands in for BM-T-001, whose text was not available. That tool is reported to
      add a test for lock-in, which is not made here.
    rulings: [tools_as_cdm]
  output_beyond_nameplate:
    code: out_of_range
    severity: error
    term: ER
    when: given(positive_list.nameplate_capacity) and beyond_nameplate
    message: >-
      The electricity, the gas burnt for it, or BE_EC needs a larger plant than nameplate_capacity, which gives at most
      {most_output} in this vintage. Check them and their units.
    rulings: [nameplate_and_output]
  verdict_beyond_nameplate:
    code: out_of_range
    severity: error
    term: verdict
    when: given(positive_list.nameplate_capacity) and beyond_nameplate
    message: >-
      The electricity, the gas burnt for it, or BE_EC needs a larger plant than nameplate_capacity, which gives at most
      {most_output} in this vintage. Check them and their units.
    rulings: [nameplate_and_output]
  simplified_off_the_list:
    code: not_on_positive_list
    term: ER
    when: >-
      given(procedure) and procedure == "simplified" and (off_the_list or ((given(EG_PJ) or given(export_meters)) and EG_PJ >
      positive_list.capacity_limit * (period.days * 24 [h] + 1 [h])) or (given(BE_EC) and BE_EC > 2 [tCO2e/MWh] *
      positive_list.capacity_limit * (period.days * 24 [h] + 1 [h])))
    message: >-
      procedure is simplified, but the plant's size or the use of the gas keeps the project off the positive list. Its
      baseline and additionality then need the combined tool.
    section: Paragraphs 14 and 15
  not_additional:
    term: ER
    when: given(alternatives) and verdict == "not_additional"
    message: By the request's own answers the project is not shown to be additional. Mode additionality says why.
    section: Paragraph 14
  baseline_not_settled:
    term: ER
    when: >-
      given(alternatives) and not (known(on_the_list) and on_the_list) and (any(scenarios, given(ruled_out) and not
      ruled_out and not any(alternatives, has_scenario)) or any(needed, count(rivals) == 0) or (given(fuel_available) and
      not fuel_available and given(fuel_partly_available) and not fuel_partly_available and baseline_burns_fuel) or not
      known(baseline_is_chosen))
    message: >-
      Alternatives are listed, but the answers do not settle the baseline scenario, which could bar the credits. Mode
      additionality says what is lacking.
    rulings: [by_component]
  credits_on_simple_cost:
    code: simple_cost_with_energy
    severity: error
    term: ER
    when: given(investment_analysis) and investment_analysis == "simple_cost" and (makes_power or makes_heat) and not on_the_list
    message: >-
      The project makes electricity or heat, which is a benefit beside credits, so a simple cost analysis may not be used.
      Choose another investment_analysis.
    rulings: [energy_is_a_benefit]
  source_against_scenario:
    code: out_of_range
    severity: error
    term: BE_EC
    when: >-
      given(alternatives) and not given(BE_EC) and BE_EC > 0 and any(baseline_found, scenarios in ("E2", "E3")) and
      ((not any(baseline_found, scenarios in ("E3")) and any(electricity.k, electricity.scenario ==
      "A")) or (not any(baseline_found, scenarios in ("E2")) and any(electricity.k, electricity.scenario == "B")) or (not
      electricity.baseline_is_listed and ((electricity.baseline_supply == "grid" and not any(baseline_found, scenarios in
      ("E3"))) or (electricity.baseline_supply == "captive" and not any(baseline_found, scenarios in ("E2"))))))
    message: >-
      The alternatives find one source of electricity to be the baseline, the grid (E3) or a captive plant (E2), and the
      other is claimed as displaced. Check baseline_supply or electricity_sources.
    section: Paragraph 48(a)
  new_site_with_old_system:
    code: out_of_range
    severity: error
    term: F_CH4_BL
    when: given(new_site) and new_site and existing_system != "none"
    message: A new site had no capture system in the year before the project. Check new_site and existing_system.
    section: Paragraphs 4(c) and 6(a)
  baseline_left_out:
    code: baseline_case_contradicted
    severity: error
    term: F_CH4_BL
    when: >-
      (requirement == "none" and given(F_CH4_BL_R) and F_CH4_BL_R > F_CH4_BL) or (requirement != "percentage" and
      given(rho_reg) and rho_reg * F_CH4_PJ > F_CH4_BL) or (existing_system == "none" and given(F_CH4_BL_sys) and
      F_CH4_BL_sys > F_CH4_BL) or (existing_system in ("none", "no_data") and given(existing_systems) and
      sum(existing_systems, methane) > F_CH4_BL) or (existing_system == "none" and given(F_CH4_BL_prior) and F_CH4_BL_prior > 0
      and F_CH4_BL == 0)
    message: >-
      With `requirement` {requirement} and `existing_system` {existing_system}, the baseline is {F_CH4_BL}. The request's
      figures for a requirement or an existing system show more. Change the choice, or leave those figures out.
    section: Table 3
  no_leakage:
    code: out_of_range
    severity: error
    term: ER
    when: given(electricity.electricity_sources) and electricity.leakage_is_listed
    message: This methodology counts no leakage. Give each of electricity_sources the side project or baseline.
    section: Paragraph 65
  sources_and_result:
    code: given_twice
    severity: error
    term: ER
    when: >-
      given(electricity.electricity_sources) and ((given(PE_EC) and electricity.project_is_listed) or (given(BE_EC) and
      electricity.baseline_is_listed))
    message: PE_EC or BE_EC is given, and so are the electricity_sources from which it would be worked out. Give one.
    section: Paragraphs 48 and 59
  sources_exceed_gas:
    code: energy_exceeds_gas
    term: BE_EC
    when: >-
      given(electricity.electricity_sources) and ((mode == "ex_post" and sum(electricity.k, electricity.EC) > F_CH4_EL * 14
      [MWh/tCH4]) or (mode == "ex_ante" and sum(electricity.k, electricity.EC) > F_CH4_PJ * 14 [MWh/tCH4]))
    message: The electricity of the baseline's sources is more than all the energy in the methane burnt for it.
    rulings: [plausibility]
  displacement_exceeds_gas:
    code: energy_exceeds_gas
    term: BE_EC
    when: >-
      given(BE_EC) and ((mode == "ex_post" and BE_EC > 2 [tCO2e/MWh] * 0.48 * 14 [MWh/tCH4] * F_CH4_EL) or (mode == "ex_ante"
      and BE_EC > 2 [tCO2e/MWh] * 0.48 * 14 [MWh/tCH4] * F_CH4_PJ))
    message: >-
      BE_EC is {BE_EC}, which is over 2 t for each MWh that engines could make from the methane burnt for electricity.
      Check its unit, and that this methane is reported.
    rulings: [plausibility, most_displaced]
  simplified_listed_plants:
    code: out_of_range
    severity: error
    term: BE_EC
    when: >-
      given(electricity.captive_plants) and any(electricity.sites, electricity.has_plants and electricity.EC_BL_site > 0) and
      procedure == "simplified"
    message: Under the simplified procedure, off-grid electricity takes the tool's default factor. Leave its captive_plants out.
    section: Paragraph 17
  low_flare_efficiency:
    code: high_flare_efficiency
    term: flare_efficiency
    when: flare_efficiency > 0.8 and flare_efficiency <= 0.9 and given(flaring.low_height) and flaring.low_height
    message: The efficiency of {flare_efficiency} is above the default of 0.8 for a flare of low height.
    rulings: [flare_totals]
  baseline_below_fixed_share:
    code: baseline_below_default
    severity: error
    term: F_CH4_BL
    when: >-
      (given(F_CH4_BL_R) and requirement == "capture_and_flare" and F_CH4_BL < 0.99 * 0.2 * F_CH4_PJ_capt) or
      (given(F_CH4_BL_sys) and existing_system == "no_data" and F_CH4_BL < 0.99 * 0.2 * F_CH4_PJ)
    message: >-
      The supplied F_CH4_BL_R or F_CH4_BL_sys brings the baseline to {F_CH4_BL}, below the 20 % that equation 10 or 15 fixes.
      Leave it out, or change `requirement` or `existing_system`.
    rulings: [fixed_share_binds]
  requirement_below_default:
    code: baseline_below_default
    term: F_CH4_BL_R
    when: given(F_CH4_BL_R) and requirement == "capture_and_flare" and F_CH4_BL_R < 0.2 * F_CH4_PJ_capt * (1 - 1e-9)
    message: The supplied {F_CH4_BL_R} is less than the 20 % of the captured methane that equation 10 fixes.
    equation: "10"
  existing_system_below_default:
    code: baseline_below_default
    term: F_CH4_BL_sys
    when: given(F_CH4_BL_sys) and existing_system == "no_data" and F_CH4_BL_sys < 0.2 * F_CH4_PJ * (1 - 1e-9)
    message: The supplied {F_CH4_BL_sys} is less than the 20 % of the project's methane that equation 15 fixes.
    equation: "15"
  requirement_contradicted:
    code: baseline_case_contradicted
    term: F_CH4_BL
    when: (requirement == "none" and given(F_CH4_BL_R)) or (requirement != "percentage" and given(rho_reg))
    message: The request gives figures for a requirement, but `requirement` is {requirement}, so they do not reach the baseline.
    section: Table 3
  existing_system_contradicted:
    code: baseline_case_contradicted
    term: F_CH4_BL
    when: >-
      (existing_system == "none" and given(F_CH4_BL_sys)) or (existing_system in ("none", "no_data") and
      (given(existing_systems) or given(F_CH4_BL_prior)))
    message: >-
      The request gives figures for an existing system, but `existing_system` is {existing_system}, so they do not reach
      the baseline.
    section: Table 3
  captured_in_forecast:
    code: not_an_input
    severity: error
    term: F_CH4_PJ_capt
    when: mode == "ex_ante" and given(F_CH4_PJ_capt)
    message: In a forecast the methane captured is equation 5. Leave F_CH4_PJ_capt out.
    rulings: [captured_methane]
  electricity_exceeds_gas:
    code: energy_exceeds_gas
    term: EG_PJ
    monthly: true
    when: (mode == "ex_post" and EG_PJ > F_CH4_EL * 14 [MWh/tCH4]) or (mode == "ex_ante" and EG_PJ > F_CH4_PJ * 14 [MWh/tCH4])
    message: The electricity ({EG_PJ}) is more than all the energy in the methane burnt for it.
    rulings: [plausibility]
  implausible_efficiency:
    term: EG_PJ
    monthly: true
    when: >-
      mode == "ex_post" and EG_PJ > 0 and EG_PJ <= F_CH4_EL * 14 [MWh/tCH4] and (EG_PJ > 0.48 * F_CH4_EL * 14 [MWh/tCH4]
      or EG_PJ < 0.15 * F_CH4_EL * 14 [MWh/tCH4])
    message: >-
      {EG_PJ} from {F_CH4_EL} is an electrical efficiency outside the 15 to 48 % that engines reach. Check the gas
      meter, the electricity meter and their units.
    rulings: [plausibility]
  heat_total_displaces_nothing:
    code: heat_not_claimed
    severity: info
    term: F_CH4_HG
    when: not given(j) and F_CH4_HG > 0
    message: No displaced heat is claimed for {F_CH4_HG}. Equation 17 works by equipment, so describe each piece as a device.
    section: Paragraph 49
  heat_factor_above_lower_limit:
    term: EF_CO2_BL_HG
    when: >-
      given(EF_CO2_BL_HG) and ((given(baseline_fuel) and EF_CO2_BL_HG > EF_CO2_lower * (1 + 1e-9)) or (not
      given(baseline_fuel) and EF_CO2_BL_HG > 90.9 [tCO2e/TJ]))
    message: >-
      EF_CO2_BL_HG is {EF_CO2_BL_HG}, above IPCC's lower limit for its baseline_fuel, or for every fuel that
      baseline_fuel lists. The text asks for the lower limit.
    section: Parameter table 5
  fuel_against_boiler:
    code: out_of_range
    severity: error
    term: EF_CO2_BL_HG
    when: >-
      given(baseline_boiler) and given(baseline_fuel) and ((boiler_row in ("natural_gas", "oil_adapted_to_gas") and
      baseline_fuel not in ("natural_gas", "lpg")) or (boiler_row == "oil" and baseline_fuel in ("bituminous_coal", "lignite")))
    message: A baseline_boiler of the kind {baseline_boiler} does not burn {baseline_fuel}. Check both.
    section: Parameter table 5
  heat_factor_above_boilers_fuel:
    code: heat_factor_above_lower_limit
    term: EF_CO2_BL_HG
    when: >-
      given(EF_CO2_BL_HG) and given(baseline_boiler) and not given(baseline_fuel) and EF_CO2_BL_HG <= 90.9 [tCO2e/TJ] and
      ((boiler_row in ("natural_gas", "oil_adapted_to_gas") and EF_CO2_BL_HG > 54.3 [tCO2e/TJ]) or (boiler_row == "oil" and
      EF_CO2_BL_HG > 75.5 [tCO2e/TJ]))
    message: >-
      EF_CO2_BL_HG is {EF_CO2_BL_HG}, above IPCC's lower limit for what a baseline_boiler of the kind {baseline_boiler}
      burns. The text asks for the lower limit.
    section: Parameter table 5
  gas_factor_outside_range:
    term: EF_CO2_NG
    when: EF_CO2_NG > 58.3 [tCO2e/TJ] or (EF_CO2_NG > 0 and EF_CO2_NG < 54.3 [tCO2e/TJ])
    message: >-
      EF_CO2_NG is {EF_CO2_NG}, outside IPCC's range for natural gas of 54.3 to 58.3 tCO2e/TJ. Check it and its unit
      against the supplier's or the laboratory's figure.
    section: Paragraph 57
  simplified_captive_factor:
    code: out_of_range
    severity: error
    term: BE_EC
    when: given(electricity.EG_captive) and electricity.baseline_supply == "captive" and procedure == "simplified"
    message: >-
      Under the simplified procedure, off-grid electricity takes the tool's default factor. Leave captive_fuels and
      EG_captive out.
    section: Paragraph 17
  start_after_period:
    code: out_of_range
    severity: error
    term: project_start_year
    when: >-
      project_start_year > period.year or not any(decay_prior.deposit_years, decay_prior.deposit_years <=
      project_start_year - 1)
    message: project_start_year must be after the first year of waste, and no later than the period.
    section: Paragraph 43
  trucks_without_journeys:
    term: PE_TR
    when: PE_TR == 0 and F_CH4_NG_TR > 0
    message: Gas was sent by truck, but the journeys are reported to emit nothing.
    section: Paragraph 62
  nothing_destroyed: {term: F_CH4_PJ, when: F_CH4_PJ == 0, message: No methane is reported as flared or used., equation: "3"}
  baseline_exceeds_project:
    term: BE_CH4
    when: BE_CH4 < 0
    message: The baseline would have destroyed more than the project is credited with, so BE_CH4 is negative.
    equation: "2"
  generation_given_twice:
    code: given_twice
    severity: error
    term: BE_CH4_SWDS
    when: >-
      given(BE_CH4_SWDS) and not given(project_start_year) and (given(decay.waste) or given(decay.waste_by_type) or
      given(decay.monthly_waste))
    message: BE_CH4_SWDS is given, and so is the waste from which it would be worked out. Give one.
    section: Paragraph 32
  gwp_inside_generation:
    code: gwp_inside_supplied_term
    term: BE_CH4_SWDS
    when: given(BE_CH4_SWDS) and overridden(GWP_CH4)
    message: BE_CH4_SWDS was supplied, so it has a GWP inside it that the override of GWP_CH4 does not change.
    equation: "5"
  forecast_uses_exceed_capture:
    code: used_exceeds_captured
    term: F_CH4_PJ
    when: mode == "ex_ante" and F_CH4_HG + F_CH4_NG > F_CH4_PJ
    message: The forecast sends more methane to heat and supply than it captures ({F_CH4_PJ}).
    rulings: [gas_balance]
  prior_capture_exceeds_generation:
    term: F_CH4_hist
    when: F_CH4_BL_prior > F_CH4_prior
    message: More methane was captured before the project ({F_CH4_BL_prior}) than the site generated ({F_CH4_prior}).
    equation: "14"
  delivered_exceeds_sent:
    term: methane_delivered
    when: methane_delivered > methane_loaded
    message: More methane was delivered ({methane_delivered}) than was loaded ({methane_loaded}). Leaks are never below 0.
    rulings: [supply_routes]
  simplified_fuel:
    code: out_of_range
    severity: error
    term: EF_CO2_BL_HG
    when: EF_CO2_BL_HG > 54.3 [tCO2e/TJ] and procedure == "simplified"
    message: >-
      Under the simplified procedure, which the positive list implies, the baseline fuel is natural gas. Leave EF_CO2_BL_HG
      and baseline_fuel out, or set procedure to combined_tool.
    section: Paragraph 18
  simplified_efficiency:
    code: out_of_range
    severity: error
    term: eta_HG_BL
    when: (eta_HG_BL < 0.92 or (eta_HG_BL < 1 and device.type != "boiler")) and procedure == "simplified"
    message: >-
      Under the simplified procedure, which the positive list implies, the baseline is new gas-fired equipment. Leave
      eta_HG_BL out, or set baseline_boiler to natural_gas.
    section: Paragraph 18

conditions:
  new_or_improved_capture: {fails_when: given(positive_list.gas_used_before) and positive_list.gas_used_before}
  gas_would_be_released:
    fails_when: >-
      given(alternatives) and not on_the_list and (any(scenarios, scenarios in ("LFG4", "LFG5", "LFG6") and
      is_baseline_scenario) or (any(scenarios, scenarios in ("LFG1") and is_baseline_scenario) and (mode != "additionality"
      or verdict == "additional"))) and (mode != "additionality" or baseline_is_chosen)
  unmanaged_site_is_not_new:
    asked_when: >-
      given(alternatives) and any(alternatives, given(gas_scenario) and gas_scenario == "LFG3") and not (given(new_site) and
      not new_site) and not on_the_list and any(scenarios, scenarios in ("LFG3") and is_baseline_scenario)
    fails_when: >-
      given(alternatives) and given(new_site) and new_site and not on_the_list and any(scenarios, scenarios in ("LFG3") and
      is_baseline_scenario) and (mode != "additionality" or baseline_is_chosen)
  electricity_would_be_fossil:
    asked_when: (mode != "additionality" and BE_EC > 0) or (given(alternatives) and any(alternatives, given(power_scenario)))
    fails_when: >-
      given(alternatives) and not on_the_list and any(scenarios, scenarios in ("E1") and is_baseline_scenario) and (mode !=
      "additionality" or verdict == "additional") and (mode != "additionality" or baseline_is_chosen)
  heat_would_be_fossil:
    asked_when: given(j) or (given(alternatives) and any(alternatives, given(heat_scenario)))
    fails_when: >-
      given(alternatives) and not on_the_list and (any(scenarios, scenarios in ("H3", "H5", "H6", "H7") and
      is_baseline_scenario) or (any(scenarios, scenarios in ("H1") and is_baseline_scenario) and (mode != "additionality" or
      verdict == "additional"))) and (mode != "additionality" or baseline_is_chosen)

rulings:
  oxidation_twice_ex_ante:
    reading: In a forecast, oxidation is applied in the decay tool and again in equation 2.
    reason: Both are printed so, and it gives fewer credits.
  baseline_heat_efficiency:
    reading: The baseline's heat equipment is 100 % efficient unless the request says otherwise.
    reason: It gives the fewest credits.
  boiler_age:
    reading: A boiler's default efficiency goes by its fuel, whether it is old or new.
    reason: Table 1 of TOOL09, version 03.0, has no row for age.
  most_displaced:
    reading: A supplied BE_EC is taken to stand for at least one MWh in every 2 t. That bound is Flaretrace's.
    reason: It shows no electricity that could be held against the gas, and the tool's highest default is 1.3 t for a MWh.
  fixed_share_binds:
    reading: >-
      A supplied figure that brings the baseline over a hundredth below the 20 % of equation 10 or 15 in India's text is
      refused. A smaller shortfall is reported.
    reason: Those equations leave no choice. The hundredth is Flaretrace's allowance for a report's rounding.
  list_is_simplified:
    reading: >-
      A request that gives a nameplate capacity within the positive list, and nothing that bars the list, is under the
      simplified procedure in every mode, unless it names the combined tool.
    reason: Paragraphs 14 to 18 of India's text offer the list only as part of that procedure, with its fixed baselines.
  nameplate_and_output:
    reading: >-
      A request is refused if its electricity is more than the nameplate capacity gives in all the vintage's hours, or if
      the engines' methane would give more even at an efficiency of 15 %. So is a supplied BE_EC of over 2 t for each MWh
      of those hours.
    reason: One of the figures is wrong, and the capacity decides whether the project is on the positive list.
