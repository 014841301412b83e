# yaml-language-server: $schema=../schema.json
format: 2
kind: wiring
id: ACM0001
version: "07"
extends: [ACM0001@05, grid-factor, baseline-scenarios]
replaces:
  [PE_flare, GWP_CH4, CH4_to_supply, FE_forecast, forecast, considered, is_baseline_scenario, fuel_available, simple_cost_with_energy,
   makes_power, makes_heat]

modes:
  ex_post: {show: [LFG_flare, LFG_electricity, LFG_thermal, LFG_PL, LFG_total, w_CH4, CH4_captured, uncredited_devices]}
  additionality: {scenario: baseline_found}
components:
  baseline: [(MD_project - MD_reg) * GWP_CH4, EL_LFG * CEF_elec_BL, ET_LFG * CEF_ther_BL]
  project: [PE_EC, PE_FC]
emissions: {baseline: BE, project: PE}
ledger:
  methane_destroyed: MD_project
  oxidation: "0"
  baseline_methane: MD_reg
  gwp: GWP_CH4
  displaced_electricity: EL_LFG * CEF_elec_BL
  displaced_heat: ET_LFG * CEF_ther_BL
  displaced_gas: "0"
  project_emissions: PE
  leakage: "0"
  cap: "0"

sets:
  scenarios:
    categories:
      LFG1: "The project, without the CDM"
      LFG2: "Release of the gas, or partial capture for regulation, contract, safety or odour"
      P1: "Power from the gas, without the CDM"
      P2: A fossil-fired cogeneration plant
      P3: A renewable cogeneration plant
      P4: A captive fossil-fired power plant
      P5: A captive renewable power plant
      P6: Plants on the grid
      H1: "Heat from the gas, without the CDM"
      H2: A fossil-fired cogeneration plant
      H3: A renewable cogeneration plant
      H4: Fossil-fired boilers
      H5: Boilers on renewable energy
      H6: "Another source, such as district heat"
      H7: "Another technology, such as heat pumps or solar heat"
  dropped: {of: open_others, where: given(uneconomic) and uneconomic and given(NPV_alternative)}
  kept: {of: open_others, where: not (given(uneconomic) and uneconomic) and given(NPV_alternative)}
  rivals: {of: scenarios, where: component == components and remains}
  baseline_found: {of: scenarios, where: is_baseline_scenario}
  network_connections: {of: gas_outlets, where: credited}

tools:
  forecast: null
  decay: {bind: {GWP_CH4: GWP_CH4, f: "0"}}
  electricity: {bind: {EC_BL: "0", baseline_supply: grid, EC_PJ: EC_PJ, project_use_known: given(EC_PJ) or given(import_meters)}}

terms:
  component:
    description: What the scenario is about
    per: scenarios
    rulings: [by_component]
    options: {gas: The landfill gas, power: Electricity, heat: Heat}
    cases:
      gas: {when: 'scenarios in ("LFG1", "LFG2")', value: gas}
      power: {when: 'scenarios in ("P1", "P2", "P3", "P4", "P5", "P6")', value: power}
      heat: {when: otherwise, value: heat}
  baseline_burns_fuel:
    description: Whether the baseline has a captive or a heat plant on fossil fuel
    rulings: [by_component]
    formula: any(baseline_found, scenarios in ("P2", "P4", "H2", "H4"))
  is_shown: {formula: not_required_by_law and tool_result and baseline_is_chosen, section: Additionality}
  not_required_by_law:
    description: Whether the law leaves another alternative, which step 1 asks of a first of its kind too
    section: Step 1
    formula: has_lawful_other
  tool_result:
    description: Whether the tool shows the project to be additional
    section: Additionality
    cases:
      combined: {when: tool_used == "combined", formula: combined.is_additional}
      additionality: {when: otherwise, formula: additionality.is_additional}
  deciding_step:
    section: Additionality
    options:
      first_of_its_kind: First of its kind
      alternatives: Alternatives and the law
      investment: Investment analysis
      barriers: Barrier analysis
      common_practice: Common practice
      baseline_scenario: The baseline scenario
    cases:
      law: {when: known(not_required_by_law) and not not_required_by_law, value: alternatives}
      baseline:
        when: not (known(not_required_by_law) and not not_required_by_law) and verdict == "undecided" and known(tool_result)
        value: baseline_scenario
      tool:
        when: otherwise
        cases:
          combined: {when: tool_used == "combined", formula: combined.deciding_step}
          additionality: {when: otherwise, formula: additionality.deciding_step}
  stays:
    cases:
      combined: {when: tool_used == "combined", formula: is_lawful and not prevented and combined.is_baseline}
      project:
        when: tool_used != "combined" and is_project
        formula: not (has_lawful_other and (additionality.first_of_its_kind or additionality.step_2_or_3))
      other: {when: otherwise, formula: is_lawful and not (given(prevented) and prevented) and not uneconomic}
  makes_power:
    description: Whether the project makes electricity
    section: Step 1
    formula: >-
      given(engines) or given(export_meters) or (given(EL_LFG) and EL_LFG > 0) or (given(LFG_electricity) and
      LFG_electricity > 0)
  makes_heat:
    description: Whether the project makes heat
    section: Step 1
    formula: given(heat_equipment) or (given(ET_LFG) and ET_LFG > 0) or (given(LFG_thermal) and LFG_thermal > 0)
  BE: {quantity: baseline_emissions, printed: "1"}
  EL: null
  MD_reg: {rulings: [baseline_is_required], printed: "2"}
  AF:
    cases:
      required_system: {when: given(eps_required)}
      required_share: {when: not given(eps_required) and given(share_required)}
      absent:
        when: otherwise
        needs: Give AF (0 if nothing is required), or MD_reg as a quantity, or eps_project with eps_required or share_required.
  MD_project:
    cases:
      metered: {when: mode == "ex_post" and not limited_by_total, printed: "3"}
      total_is_lower:
        when: mode == "ex_post" and limited_by_total
        section: Baseline emissions
        formula: MD_limit
        rulings: [lower_of]
        finding:
          code: limited_by_total
          message: The methane captured is less than the sum of its uses, so the lower figure, {MD_limit}, is credited.
      forecast:
        when: otherwise
        rulings: [full_collection]
        finding:
          code: full_collection_assumed
          message: Equation 8 assumes that all the gas is collected and destroyed. No real system reaches that.
        printed: "8"
  limited_by_total:
    section: Baseline emissions
    formula: total_is_needed and MD_limit < MD_flared + MD_electricity + MD_thermal + MD_PL
    rulings: [lower_of]
  total_is_needed:
    section: Monitoring methodology
    formula: given(LFG_total) or given(main_meters) or MD_electricity + MD_thermal + MD_PL > 0
  MD_limit: {section: Baseline emissions}
  MD_total:
    cases:
      totals: {when: not given(main_meters)}
      devices: {when: otherwise, formula: "sum(main_meters, methane)", rulings: [sum_over_devices]}
  MD_PL:
    quantity: methane_supplied
    cases:
      totals: {when: not given(gas_outlets), printed: "7"}
      devices:
        when: otherwise
        formula: sum(network_connections, methane_used)
        rulings: [sum_over_devices]
        applies: "7"
        how: Connection by connection, each with its own share of methane, in the hours in which it worked.
  BE_CH4_SWDS:
    quantity: methane_generated
    supply: amount
    instead_of: [decay.waste, decay.waste_by_type]
    cases:
      tool: {when: given(decay.waste) or given(decay.waste_by_type), formula: decay.BE_CH4_SWDS}
      absent: {when: otherwise, needs: "Or give the decay tool's inputs: waste, composition, climate and site_type."}
  CEF_elec_BL:
    supply: rate
    range: "[0, 3]"
    instead_of: [EF_fuel_BL_elec, NCV_fuel_BL_elec]
    cases:
      grid:
        when: electricity_baseline == "grid"
        section: Determination of CEF_elec,BL
        cases:
          known: {when: grid_factor_known, formula: EF_grid}
          absent: {when: otherwise, needs: "Or give grid_emission_factor, or set electricity_baseline to a captive plant."}
      captive_default: {when: electricity_baseline == "captive_default"}
      captive_fuel: {when: electricity_baseline == "captive_fuel", rulings: [calorific_value_in_GJ], printed: "9"}
  eps_gen:
    rulings: [highest_efficiency]
    cases:
      highest: {when: given(eps_gen_BL) or given(generator_efficiencies)}
      by_default: {when: otherwise}
  CEF_ther_BL:
    supply: rate
    range: "[0, 500]"
    instead_of: [EF_fuel_BL_ther, NCV_fuel_BL_ther]
    cases:
      from_fuel:
        when: given(EF_fuel_BL_ther) or given(NCV_fuel_BL_ther)
        formula: EF_fuel_BL_ther / (eps_boiler * NCV_fuel_BL_ther / 1000 [GJ/TJ])
        printed: "10"
        how: The calorific value is brought from GJ to TJ.
      absent: {when: otherwise, needs: Or give EF_fuel_BL_ther and NCV_fuel_BL_ther.}
  PE: {quantity: project_emissions, printed: "11"}
  PE_EC:
    quantity: electricity_emissions
    supply: amount
    instead_of: [EC_PJ, import_meters]
    cases:
      tool: {when: given(EC_PJ) or given(import_meters), formula: electricity.PE_EC}
      absent: {when: otherwise, needs: "Write 0 if there were none, or give electricity_consumed."}
  PE_FC:
    quantity: fuel_emissions
    supply: amount
    instead_of: [fuel.fuels]
    cases:
      tool: {when: given(fuel.fuels), formula: fuel.PE_FC}
      absent: {when: otherwise, needs: "Write 0 if there were none, or list the fuels."}
  ER: {printed: "12"}
  LFG_PL:
    quantity: lfg_to_network
    supply: amount
    instead_of: [gas_outlets]
    adjustments:
      actual:
        description: That gas at its own temperature and pressure
        unit: m3
        times: site_to_normal
        rulings: [normal_conditions]
    cases:
      devices: {when: given(network_connections), formula: "sum(network_connections, lfg_volume)", rulings: [sum_over_devices]}
      absent: {when: otherwise, unclaimed: no supply to a gas network is reported.}
  site_totals_given:
    formula: given(LFG_total) or given(LFG_flare) or given(LFG_electricity) or given(LFG_thermal) or given(LFG_PL)
    rulings: [sum_over_devices]
  credited:
    rulings: [uncredited_use]
    formula: >-
      device.type in ("open_flare", "enclosed_flare", "engine", "boiler", "air_heater", "gas_network") or (device.type
      in ("glass_furnace", "continuous_kiln", "intermittent_kiln") and ruling.heat_in_boilers == "any_heat_equipment")
  CH4_to_supply: {cases: {totals: {when: otherwise, formula: LFG_PL * w_CH4 * D_CH4}}}
  MD_flared:
    cases:
      totals: {when: not given(flares), printed: "4"}
      devices:
        when: otherwise
        formula: CH4_to_flares - PE_flare / GWP_CH4
        rulings: [sum_over_devices]
        applies: "4"
        how: Device by device, each with its own share of methane.
  MD_electricity:
    cases:
      totals: {when: not given(engines) and not given(engine_hours), printed: "5"}
      by_hours:
        when: not given(engines) and given(engine_hours)
        formula: LFG_electricity * w_CH4 * D_CH4 * engine_share
        rulings: [hours_of_site_totals]
        applies: "5"
        how: Only the share of the gas that came in working hours.
      devices:
        when: otherwise
        formula: sum(engines, methane_used)
        rulings: [sum_over_devices]
        applies: "5"
        how: Engine by engine, each with its own share of methane, in the hours in which it worked.
  MD_thermal:
    cases:
      totals: {when: not given(heat_equipment) and not given(boiler_hours), printed: "6"}
      by_hours:
        when: not given(heat_equipment) and given(boiler_hours)
        formula: LFG_thermal * w_CH4 * D_CH4 * boiler_share
        rulings: [hours_of_site_totals]
        applies: "6"
        how: Only the share of the gas that came in working hours.
      devices:
        when: otherwise
        formula: sum(boilers, methane_used)
        rulings: [sum_over_devices]
        applies: "6"
        how: Boiler by boiler, each with its own share of methane, in the hours in which it worked.

inputs:
  gas_scenario:
    description: The alternative's scenario for the landfill gas
    kind: choice
    per: alternatives
    options: {LFG1: LFG1, LFG2: LFG2}
  power_scenario:
    description: The alternative's scenario for electricity
    kind: choice
    per: alternatives
    options: {P1: P1, P2: P2, P3: P3, P4: P4, P5: P5, P6: P6}
  heat_scenario:
    description: The alternative's scenario for heat
    kind: choice
    per: alternatives
    options: {H1: H1, H2: H2, H3: H3, H4: H4, H5: H5, H6: H6, H7: H7}
  EL_EX_LFG: null
  EL_IMP: null
  CEF_electricity: null
  ET: null
  CEF_thermal: null
  FE_forecast: null
  EC_PJ:
    quantity: electricity_consumed
    instead_of: [import_meters]
    cases:
      meters: {when: given(import_meters), formula: "sum(import_meters, metered_electricity)", rulings: [electricity_series]}
      absent: {when: otherwise, needs: Write 0 if there was none.}
  EL_LFG:
    quantity: electricity_generated
    instead_of: [export_meters]
    cases:
      meters: {when: given(export_meters), formula: "sum(export_meters, metered_electricity)", rulings: [electricity_series]}
      absent: {when: otherwise, unclaimed: no electricity is reported.}
  ET_LFG: {quantity: heat_generated, unclaimed: no heat is reported.}
  electricity_baseline:
    description: Where the displaced electricity would have come from
    kind: choice
    default: grid
    rulings: [grid_by_default]
    options:
      grid: The grid, whose factor is given
      captive_default: A captive fossil-fired plant, at the default of 0.8 tCO2/MWh
      captive_fuel: A captive fossil-fired plant, from its fuel and efficiency
  EF_fuel_BL_elec: {range: "(0, 5]"}
  NCV_fuel_BL_elec: {range: "(0, 150]"}
  EF_fuel_BL_ther: {range: "(0, 5]"}
  NCV_fuel_BL_ther: {range: "(0, 150]"}
  eps_gen_BL: {range: "(0, 1]", instead_of: [generator_efficiencies]}
  generator_efficiency: {key: efficiency, range: "(0, 1]"}
  eps_boiler:
    range: (0, 1]
    instead_of: [boiler_efficiencies]
    rulings: [highest_efficiency]
    cases:
      option_a: {when: given(boiler_efficiencies) and count(boiler_efficiencies) > 0}
      option_b: {when: otherwise}
  boiler_efficiency: {key: efficiency, range: "(0, 1]"}

checks:
  attractive_but_uneconomic:
    code: out_of_range
    severity: error
    term: baseline_is_chosen
    when: given(dropped) and given(kept) and highest(dropped, NPV_alternative) >= highest(kept, NPV_alternative)
    message: An alternative is marked uneconomic although it is worth the most. Check uneconomic and NPV.
    section: Step 3
  later_tool_stands_in:
    message: >-
      The tools for additionality that this version knew were not available. Version 07 of the additionality tool, of
      2012, and version 02.2 of the combined tool, of 2008, stand in.
  not_measured_separately:
    term: takes_share
    when: takes_share
    message: >-
      It shares a meter, but this version wants the gas to each flare, generator and boiler "measured separately". The
      shared gas is credited at the lowest efficiency, which a verifier may not accept.
    equation: "3"
  baseline_not_settled:
    term: ER
    when: >-
      given(alternatives) and (any(scenarios, given(ruled_out) and not ruled_out and not any(alternatives, has_scenario)) or
      any(needed, count(rivals) == 0) or (given(fuel_available) and not fuel_available and given(fuel_partly_available) and
      not fuel_partly_available and baseline_burns_fuel) or not known(baseline_is_chosen))
    message: >-
      Alternatives are listed, but the answers do not settle the baseline scenario, which could bar the credits. Mode
      additionality says what is lacking.
    rulings: [by_component]
  source_against_scenario:
    code: out_of_range
    severity: error
    term: CEF_elec_BL
    when: >-
      given(alternatives) and not given(CEF_elec_BL) and EL_LFG > 0 and any(baseline_found, scenarios in ("P4", "P6")) and
      ((electricity_baseline == "grid" and not any(baseline_found, scenarios in ("P6"))) or
      (electricity_baseline != "grid" and not any(baseline_found, scenarios in ("P4"))))
    message: >-
      electricity_baseline is {electricity_baseline}, but the alternatives find the other source to be the baseline: the
      grid is P6, and a captive plant P4. Check both.
    section: Determination of CEF_elec,BL
  zero_electricity_factor: null
  forecast_exceeds_gas: null
  simple_cost_beside_energy: {section: Additionality}
  credits_on_simple_cost: {section: Additionality}
  simple_cost_with_energy: null
  electricity_exceeds_gas:
    term: EL_LFG
    when: >-
      (mode == "ex_post" and EL_LFG > MD_electricity * 14 [MWh/tCH4]) or (mode == "ex_ante" and EL_LFG > MD_project * 14
      [MWh/tCH4])
    message: The electricity ({EL_LFG}) is more than all the energy in the methane burnt for it.
  implausible_efficiency:
    term: EL_LFG
    when: >-
      mode == "ex_post" and EL_LFG > 0 and EL_LFG <= MD_electricity * 14 [MWh/tCH4] and (EL_LFG > 0.48 * MD_electricity
      * 14 [MWh/tCH4] or EL_LFG < 0.15 * MD_electricity * 14 [MWh/tCH4])
    message: >-
      {EL_LFG} from {MD_electricity} is an electrical efficiency outside the 15 to 48 % that engines reach. Check the
      gas meter, the electricity meter and their units.
  heat_exceeds_gas:
    code: energy_exceeds_gas
    term: ET_LFG
    when: >-
      (mode == "ex_post" and ET_LFG > (MD_thermal + MD_electricity) * 0.0504 [TJ/tCH4]) or (mode == "ex_ante" and ET_LFG
      > MD_project * 0.0504 [TJ/tCH4])
    message: The heat ({ET_LFG}) is more than all the energy in the methane that is credited as burnt for energy.
    rulings: [plausibility]
  fuel_saving_claimed: null
  baseline_factor_given_twice:
    code: given_twice
    severity: error
    term: CEF_elec_BL
    when: given(CEF_elec_BL) and given(electricity_baseline) and electricity_baseline != "grid"
    message: CEF_elec_BL is given, and electricity_baseline would work it out for a captive plant. Give one.
    section: Determination of CEF_elec,BL
  implausible_electricity_factor:
    code: out_of_range
    severity: error
    term: CEF_elec_BL
    when: CEF_elec_BL > 3 [tCO2e/MWh]
    message: CEF_elec_BL comes to {CEF_elec_BL}. Give NCV_fuel_BL_elec in GJ, per the same unit as EF_fuel_BL_elec.
    rulings: [calorific_value_in_GJ]
  implausible_heat_factor:
    code: out_of_range
    severity: error
    term: CEF_ther_BL
    when: CEF_ther_BL > 500 [tCO2e/TJ]
    message: CEF_ther_BL comes to {CEF_ther_BL}. Give NCV_fuel_BL_ther in GJ, per the same unit as EF_fuel_BL_ther.
    rulings: [calorific_value_in_GJ]
  gwp_inside_generation:
    code: gwp_inside_supplied_term
    term: BE_CH4_SWDS
    when: given(BE_CH4_SWDS) and overridden(GWP_CH4)
    message: BE_CH4_SWDS was supplied, so it has a GWP inside it that the override of GWP_CH4 does not change.
    equation: "8"

conditions:
  gas_would_be_released:
    fails_when: >-
      given(alternatives) and any(scenarios, scenarios in ("LFG1") and is_baseline_scenario) and (mode != "additionality" or
      verdict == "additional") and (mode != "additionality" or baseline_is_chosen)
  electricity_would_be_fossil:
    asked_when: EL_LFG > 0 or (given(alternatives) and any(alternatives, given(power_scenario)))
    fails_when: >-
      given(alternatives) and (any(scenarios, scenarios in ("P2", "P3", "P5") and is_baseline_scenario) or (any(scenarios,
      scenarios in ("P1") and is_baseline_scenario) and (mode != "additionality" or verdict == "additional"))) and (mode !=
      "additionality" or baseline_is_chosen)
  heat_would_be_fossil:
    asked_when: ET_LFG > 0 or (given(alternatives) and any(alternatives, given(heat_scenario)))
    fails_when: >-
      given(alternatives) and (any(scenarios, scenarios in ("H2", "H3", "H5", "H6", "H7") and is_baseline_scenario) or
      (any(scenarios, scenarios in ("H1") and is_baseline_scenario) and (mode != "additionality" or verdict ==
      "additional"))) and (mode != "additionality" or baseline_is_chosen)
  displacement_methodology: null

rulings:
  sign_of_fuel: null
  generated_is_exported: null
  borrowed_forecast: null
  grid_by_default:
    reading: Displaced electricity is taken to come from the grid unless the request says otherwise.
    reason: The grid's factor must then be given, so no number is assumed.
baseline_scenarios:
  release: null
