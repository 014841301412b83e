# yaml-language-server: $schema=../schema.json
format: 2
kind: wiring
id: ACM0001
version: "05"
extends: [site, site-share, site-hours, flare-emissions, hourly-flaring, methane-samples, borrowed-forecast, alternatives]
replaces: [PE_flare, GWP_CH4, CH4_to_flares, CH4_to_engines, CH4_to_heat, CH4_captured]

modes:
  ex_post: {result: ER, show: [LFG_flare, LFG_electricity, LFG_thermal, LFG_total, w_CH4, CH4_captured, uncredited_devices]}
  ex_ante: {result: ER}
  additionality: {require: [additional], verdict: verdict, decided_by: deciding_step, once: true}
components:
  baseline: [(MD_project - MD_reg) * GWP_CH4, EL_EX_LFG * CEF_electricity]
  project: [EL_IMP * CEF_electricity, ET * CEF_thermal]
emissions:
  baseline: (MD_project - MD_reg) * GWP_CH4 + EL_EX_LFG * CEF_electricity
  project: EL_IMP * CEF_electricity + ET * CEF_thermal
  note: The text has one equation for the reductions. The sides are the terms that it adds, and those that it takes away.
ledger:
  methane_destroyed: MD_project
  oxidation: "0"
  baseline_methane: MD_reg
  gwp: GWP_CH4
  displaced_electricity: EL_EX_LFG * CEF_electricity
  displaced_heat: "0"
  displaced_gas: "0"
  project_emissions: EL_IMP * CEF_electricity + ET * CEF_thermal
  leakage: "0"
  cap: "0"

sets:
  boilers: {of: heat_equipment, where: credited}

tools:
  additionality: {bind: {listed_measure: true}}

terms:
  additional:
    description: Whether the project is shown to be additional
    section: Additionality
    formula: verdict == "additional"
  verdict:
    description: The verdict on additionality
    section: Additionality
    options:
      additional: The project is additional
      not_additional: The project is not shown to be additional
      undecided: Questions are still open
    cases:
      open: {when: not known(is_shown), value: undecided}
      passed: {when: known(is_shown) and is_shown, value: additional}
      failed: {when: otherwise, value: not_additional}
  is_shown: {description: Whether the tool shows the project to be additional, section: Additionality, formula: additionality.is_additional}
  deciding_step:
    description: The step that decided the verdict
    section: Additionality
    options:
      first_of_its_kind: First of its kind
      alternatives: Alternatives and the law
      investment: Investment analysis
      barriers: Barrier analysis
      common_practice: Common practice
    formula: additionality.deciding_step
  makes_power:
    description: Whether the project makes electricity
    section: Applicability
    formula: >-
      given(engines) or given(export_meters) or (given(EL_EX_LFG) and EL_EX_LFG > 0) or (given(LFG_electricity) and
      LFG_electricity > 0)
  makes_heat:
    description: Whether the project makes heat, or saves fuel
    section: Applicability
    formula: given(heat_equipment) or (given(LFG_thermal) and LFG_thermal > 0) or (given(ET) and ET < 0)
  ER: {quantity: emission_reductions}
  MD_reg: {quantity: baseline_methane, supply: amount, instead_of: [AF, eps_required, share_required, eps_project]}
  AF:
    quantity: baseline_share
    supply: rate
    range: "[0, 1]"
    instead_of: [eps_required, share_required, eps_project]
    cases:
      required_system: {when: given(eps_required)}
      required_share: {when: not given(eps_required) and given(share_required)}
      absent:
        when: otherwise
        needs: Give AF (0 if nothing is required), or MD_reg as a quantity, or eps_project with eps_required or share_required.
  MD_project:
    quantity: methane_destroyed
    cases:
      metered: {when: mode == "ex_post" and not limited_by_total, printed: "3"}
      total_is_lower:
        when: mode == "ex_post" and limited_by_total
        section: Emission Reduction
        formula: MD_limit
        rulings: [lower_of]
        finding:
          code: limited_by_total
          message: The methane captured is less than the sum of its uses, so the lower figure, {MD_limit}, is credited.
      forecast:
        when: otherwise
        formula: forecast.CH4_collected * D_CH4 * FE_forecast
        rulings: [borrowed_forecast]
        finding: {code: forecast_model_is_ours, severity: info, message: The text prints no forecast model. This one is AM0002's.}
  limited_by_total:
    description: Whether the methane captured is less than the sum of its uses
    section: Emission Reduction
    formula: total_is_needed and MD_limit < MD_flared + MD_electricity + MD_thermal
    rulings: [lower_of]
  total_is_needed:
    description: Whether the total captured is metered, or must be because not all gas is flared
    section: Monitoring Methodology
    formula: given(LFG_total) or given(main_meters) or MD_electricity + MD_thermal > 0
  MD_limit:
    description: The most methane that can be credited
    unit: tCH4
    section: Emission Reduction
    cases:
      as_printed: {when: ruling.lower_of == "adopted", formula: MD_total}
      less_slip: {when: otherwise, formula: MD_total - (CH4_to_flares - MD_flared)}
  MD_flared:
    quantity: methane_flared
    cases:
      totals: {when: not given(flares), printed: "4"}
      devices:
        when: otherwise
        formula: CH4_to_flares - PE_flare / GWP_CH4
        rulings: [sum_over_devices]
        applies: "4"
        how: Device by device, each with its own share of methane.
  MD_electricity:
    quantity: methane_for_electricity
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
    quantity: methane_for_heat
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
  MD_total:
    quantity: methane_captured
    cases:
      totals: {when: not given(main_meters), printed: "7"}
      devices:
        when: otherwise
        formula: sum(main_meters, methane)
        rulings: [sum_over_devices]
        applies: "7"
        how: Meter by meter, each with its own share of methane.
  LFG_total:
    quantity: lfg_captured
    supply: amount
    instead_of: [main_meters]
    adjustments:
      actual:
        description: That gas at its own temperature and pressure
        unit: m3
        times: site_to_normal
        rulings: [normal_conditions]
    cases:
      devices: {when: given(main_meters), formula: "sum(main_meters, lfg_volume)", rulings: [sum_over_devices]}
      absent: {when: otherwise, needs: It may be left out only when all gas is flared. A main_meter device gives it too.}
  LFG_flare:
    quantity: lfg_to_flares
    supply: amount
    instead_of: [flares]
    adjustments:
      actual:
        description: That gas at its own temperature and pressure
        unit: m3
        times: site_to_normal
        rulings: [normal_conditions]
    cases:
      devices: {when: given(flares), formula: "sum(flares, lfg_volume)", rulings: [sum_over_devices]}
      absent: {when: otherwise, unclaimed: no flare is reported.}
  LFG_electricity:
    quantity: lfg_to_engines
    supply: amount
    instead_of: [engines]
    adjustments:
      actual:
        description: That gas at its own temperature and pressure
        unit: m3
        times: site_to_normal
        rulings: [normal_conditions]
    cases:
      devices: {when: given(engines), formula: "sum(engines, lfg_volume)", rulings: [sum_over_devices]}
      absent: {when: otherwise, unclaimed: no power plant is reported.}
  LFG_thermal:
    quantity: lfg_to_boilers
    supply: amount
    instead_of: [heat_equipment]
    adjustments:
      actual:
        description: That gas at its own temperature and pressure
        unit: m3
        times: site_to_normal
        rulings: [normal_conditions]
    cases:
      devices: {when: given(boilers), formula: "sum(boilers, lfg_volume)", rulings: [sum_over_devices]}
      absent: {when: otherwise, unclaimed: no boiler is reported.}
  w_CH4:
    quantity: ch4_fraction
    supply: rate
    range: "[0, 1]"
    cases:
      devices:
        when: not site_totals_given and given(gas_users) and not any(gas_users, given(methane))
        formula: sum(gas_users, lfg_volume * ch4_fraction) / sum(gas_users, lfg_volume)
        rulings: [sum_over_devices]
      absent: {when: otherwise, needs: It goes with the site's gas totals.}
  site_totals_given:
    description: Whether any gas volume is given for the site as a whole
    formula: given(LFG_total) or given(LFG_flare) or given(LFG_electricity) or given(LFG_thermal)
    rulings: [sum_over_devices]
  gas_was_flared: {description: Whether any gas went to a flare, formula: LFG_flare > 0, rulings: [flare_slip_once]}
  credited:
    description: Whether the version credits this use of gas
    per: devices
    rulings: [uncredited_use]
    formula: >-
      device.type in ("open_flare", "enclosed_flare", "engine", "boiler") or (device.type in ("air_heater",
      "glass_furnace", "continuous_kiln", "intermittent_kiln") and ruling.heat_in_boilers == "any_heat_equipment")
  CH4_to_flares: {cases: {totals: {when: otherwise, formula: LFG_flare * w_CH4 * D_CH4}}}
  CH4_to_engines: {cases: {totals: {when: otherwise, formula: LFG_electricity * w_CH4 * D_CH4}}}
  CH4_to_heat: {cases: {totals: {when: otherwise, formula: LFG_thermal * w_CH4 * D_CH4}}}
  CH4_captured: {cases: {totals: {when: otherwise, formula: MD_total}}}

inputs:
  eps_required: {range: "[0, 1]", instead_of: [share_required]}
  share_required: {range: "[0, 1]"}
  eps_project: {range: "(0, 1]"}
  EL_EX_LFG:
    quantity: electricity_generated
    instead_of: [export_meters]
    cases:
      meters: {when: given(export_meters), formula: "sum(export_meters, metered_electricity)", rulings: [electricity_series]}
      absent: {when: otherwise, unclaimed: no export of electricity is reported.}
    rulings: [generated_is_exported]
  EL_IMP:
    quantity: electricity_consumed
    instead_of: [import_meters]
    cases:
      meters: {when: given(import_meters), formula: "sum(import_meters, metered_electricity)", rulings: [electricity_series]}
      absent: {when: otherwise, needs: Write 0 if there was none.}
  CEF_electricity: {quantity: grid_emission_factor, range: "[0, 3]"}
  ET: {range: "(-inf, inf)"}
  CEF_thermal: {range: "[10, 300]"}

parameters:
  D_CH4: {quantity: methane_density, range: "[0.0005, 0.001]"}

checks:
  later_tool_stands_in:
    severity: info
    term: verdict
    when: mode == "additionality"
    message: The additionality tool that this version knew was not available. Its version 07, of 2012, stands in.
    rulings: [later_additionality_tool]
  simple_cost_beside_energy:
    code: simple_cost_with_energy
    severity: error
    term: verdict
    when: given(investment_analysis) and investment_analysis == "simple_cost" and (makes_power or makes_heat)
    message: >-
      The project makes electricity or heat, which is a benefit beside credits, so a simple cost analysis may not be used.
      Choose another investment_analysis.
    section: Footnote 2
  credits_on_simple_cost:
    code: simple_cost_with_energy
    severity: error
    term: ER
    when: given(investment_analysis) and investment_analysis == "simple_cost" and (makes_power or makes_heat)
    message: >-
      The project makes electricity or heat, which is a benefit beside credits, so a simple cost analysis may not be used.
      Choose another investment_analysis.
    section: Footnote 2
  credits_on_first_among_others:
    code: first_among_others
    severity: error
    term: ER
    when: given(additionality.first_of_its_kind) and additionality.first_of_its_kind and additionality.has_like_projects
    message: The project is said to be the first of its kind, but similar projects of its technology are counted. Correct one.
    section: Additionality
  not_additional:
    term: ER
    when: given(alternatives) and verdict == "not_additional"
    message: By the request's own answers the project is not shown to be additional. Mode additionality says why.
    section: Additionality
  baseline_share_above_one:
    code: out_of_range
    severity: error
    term: AF
    when: AF > 1
    message: AF comes to {AF}, so the requirement exceeds what the project can do. Check eps_project.
    equation: "2"
  electricity_exceeds_gas:
    code: energy_exceeds_gas
    term: EL_EX_LFG
    monthly: true
    when: mode == "ex_post" and EL_EX_LFG > MD_electricity * 14 [MWh/tCH4]
    message: The electricity ({EL_EX_LFG}) is more than all the energy in the methane burnt for it ({MD_electricity}).
    rulings: [plausibility]
  forecast_exceeds_gas:
    code: energy_exceeds_gas
    term: EL_EX_LFG
    when: mode == "ex_ante" and EL_EX_LFG > MD_project * 14 [MWh/tCH4]
    message: The electricity ({EL_EX_LFG}) is more than all the energy in the methane of the forecast ({MD_project}).
    rulings: [plausibility]
  implausible_efficiency:
    term: EL_EX_LFG
    monthly: true
    when: >-
      mode == "ex_post" and EL_EX_LFG > 0 and EL_EX_LFG <= MD_electricity * 14 [MWh/tCH4] and (EL_EX_LFG > 0.48 *
      MD_electricity * 14 [MWh/tCH4] or EL_EX_LFG < 0.15 * MD_electricity * 14 [MWh/tCH4])
    message: >-
      {EL_EX_LFG} from {MD_electricity} is an electrical efficiency outside the 15 to 48 % that engines reach. Check the
      gas meter, the electricity meter and their units.
    rulings: [plausibility]
  zero_electricity_factor:
    code: implausible_value
    term: CEF_electricity
    when: CEF_electricity == 0 and EL < 0
    message: An emission factor of 0 removes all emissions from the imported electricity.
    rulings: [plausibility]
  baseline_below_existing_system:
    term: MD_reg
    when: given(existing_systems) and MD_reg < sum(existing_systems, methane)
    message: The existing system's meter shows more methane than the baseline of {MD_reg} allows for.
    equation: "2"
  fraction_given_twice:
    code: given_twice
    severity: error
    term: w_CH4
    when: given(w_CH4) and not site_totals_given and any(devices, given(ch4_fraction)) and all(metered_devices, has_own_share)
    message: >-
      w_CH4 is given for the site, and every device has a share of its own. Only the devices' gas is given, so leave
      w_CH4 out.
    rulings: [sum_over_devices]
  engine_hours_assumed:
    code: working_hours_assumed
    severity: info
    term: MD_electricity
    when: given(LFG_electricity) and LFG_electricity > 0 and not given(engine_hours)
    message: >-
      LFG_electricity is taken to hold only gas of the hours in which the power plant worked. If it also holds other
      hours' gas, give engine_hours.
    rulings: [hours_of_site_totals]
  boiler_hours_assumed:
    code: working_hours_assumed
    severity: info
    term: MD_thermal
    when: given(LFG_thermal) and LFG_thermal > 0 and not given(boiler_hours)
    message: >-
      LFG_thermal is taken to hold only gas of the hours in which the boiler worked. If it also holds other hours' gas,
      give boiler_hours.
    rulings: [hours_of_site_totals]
  nothing_destroyed: {term: MD_project, when: MD_project == 0, message: No methane is reported as destroyed., equation: "3"}
  baseline_exceeds_project:
    term: MD_reg
    when: MD_reg > MD_project and MD_reg > 0
    message: The baseline would have destroyed more methane ({MD_reg}) than the project did ({MD_project}).
    equation: "2"
  fuel_saving_claimed:
    term: ET
    when: ET < 0
    message: ET is negative, which claims credits for fuel that the project saves. It is project fuel less baseline fuel.
    rulings: [sign_of_fuel]

conditions:
  gas_would_be_released:
    fails_when: given(alternatives) and not has_lawful_other and (mode != "additionality" or verdict == "additional")
  displacement_methodology: {asked_when: EL_EX_LFG > 0 or ET < 0}

rulings:
  later_additionality_tool:
    reading: Later versions of the tools for additionality stand in for those that this text knew.
    reason: It asks for the latest version, and the earlier ones were not found.
  generated_is_exported:
    reading: Electricity given under the shared name electricity_generated is taken as all exported.
    reason: Equation 1a credits only exports. Where some is used on the site, give EL_EX_LFG.
