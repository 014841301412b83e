# yaml-language-server: $schema=../schema.json
format: 1
kind: methodology
id: ACM0001
version: "05"
title: Consolidated methodology for landfill gas project activities
issuer: UNFCCC
provenance: primary
provenance_note: The draft revision of EB 28, with its changes accepted.
in_force_from: 2006-12
programme: cdm
extends: [site, site-share, flare-emissions, hourly-flaring, methane-samples, borrowed-forecast]

modes:
  ex_post: {result: ER, show: [LFG_flare, LFG_electricity, LFG_thermal, LFG_total, w_CH4, CH4_captured, uncredited_devices]}
  ex_ante: {result: ER}
components:
  baseline: [(MD_project - MD_reg) * GWP_CH4, EL_EX_LFG * CEF_electricity]
  project: [EL_IMP * CEF_electricity, ET * CEF_thermal]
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

terms:
  ER:
    description: Emission reductions
    quantity: emission_reductions
    unit: tCO2e
    equation: "1"
    formula: (MD_project - MD_reg) * GWP_CH4 + EL * CEF_electricity - ET * CEF_thermal
  EL:
    description: Electricity exported, net of imports
    unit: MWh
    equation: 1a
    formula: EL_EX_LFG - EL_IMP
  MD_reg:
    description: Methane that regulation or contract would have had destroyed without the project
    quantity: baseline_methane
    unit: tCH4
    supply: amount
    instead_of: [AF, eps_required, share_required, eps_project]
    equation: "2"
    formula: MD_project * AF
    rulings: [baseline_is_required]
    monitoring: {table: ID 13, frequency: At each renewal of the crediting period, source: Regulations and contracts}
  AF:
    description: Adjustment factor, the share of the project's methane that would have been destroyed anyway
    quantity: baseline_share
    unit: fraction
    supply: rate
    range: "[0, 1]"
    instead_of: [eps_required, share_required, eps_project]
    section: Emission Reduction
    monitoring: {table: ID 13, frequency: At each renewal of the crediting period, source: Regulations and contracts}
    cases:
      required_system: {when: given(eps_required), formula: eps_required / eps_project}
      required_share: {when: not given(eps_required) and given(share_required), formula: share_required / eps_project}
      absent:
        when: otherwise
        needs: Give AF (0 if nothing is required), or MD_reg as a quantity, or eps_project with eps_required or share_required.

  MD_project:
    description: Methane destroyed by the project
    quantity: methane_destroyed
    unit: tCH4
    cases:
      metered:
        when: mode == "ex_post" and not limited_by_total
        equation: "3"
        formula: MD_flared + MD_electricity + MD_thermal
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
    description: Methane destroyed by flaring
    quantity: methane_flared
    unit: tCH4
    equation: "4"
    cases:
      totals: {when: not given(flares), formula: LFG_flare * w_CH4 * D_CH4 - PE_flare / GWP_CH4}
      devices: {when: otherwise, formula: CH4_to_flares - PE_flare / GWP_CH4, rulings: [sum_over_devices]}
  MD_electricity:
    description: Methane destroyed in making electricity
    quantity: methane_for_electricity
    unit: tCH4
    equation: "5"
    cases:
      totals: {when: not given(engines), formula: LFG_electricity * w_CH4 * D_CH4}
      devices: {when: otherwise, formula: "sum(engines, methane_used)", rulings: [sum_over_devices]}
  MD_thermal:
    description: Methane destroyed in making heat
    quantity: methane_for_heat
    unit: tCH4
    equation: "6"
    cases:
      totals: {when: not given(heat_equipment), formula: LFG_thermal * w_CH4 * D_CH4}
      devices: {when: otherwise, formula: "sum(boilers, methane_used)", rulings: [sum_over_devices]}
  MD_total:
    description: All methane captured
    quantity: methane_captured
    unit: tCH4
    equation: "7"
    cases:
      totals: {when: not given(main_meters), formula: LFG_total * w_CH4 * D_CH4}
      devices: {when: otherwise, formula: "sum(main_meters, methane)", rulings: [sum_over_devices]}

  # Monitored quantities: given for the site, or summed over its devices.
  LFG_total:
    description: All landfill gas captured
    quantity: lfg_captured
    unit: Nm3
    supply: amount
    instead_of: [main_meters]
    adjustments:
      actual: {description: That gas at its own temperature and pressure, unit: m3, times: site_to_normal, rulings: [normal_conditions]}
    monitoring: {table: ID 1, frequency: Continuous or periodic, source: Flow meter, qa: Meters are maintained and tested regularly}
    cases:
      devices: {when: given(main_meters), formula: "sum(main_meters, lfg_volume)", rulings: [sum_over_devices]}
      absent: {when: otherwise, needs: It may be left out only when all gas is flared. A main_meter device gives it too.}
  LFG_flare:
    description: Landfill gas sent to flares
    quantity: lfg_to_flares
    unit: Nm3
    supply: amount
    instead_of: [flares]
    adjustments:
      actual: {description: That gas at its own temperature and pressure, unit: m3, times: site_to_normal, rulings: [normal_conditions]}
    monitoring: {table: ID 2, frequency: Continuous or periodic, source: Flow meter, qa: Meters are maintained and tested regularly}
    cases:
      devices: {when: given(flares), formula: "sum(flares, lfg_volume)", rulings: [sum_over_devices]}
      absent: {when: otherwise, unclaimed: no flare is reported.}
  LFG_electricity:
    description: Landfill gas burnt in the power plant
    quantity: lfg_to_engines
    unit: Nm3
    supply: amount
    instead_of: [engines]
    adjustments:
      actual: {description: That gas at its own temperature and pressure, unit: m3, times: site_to_normal, rulings: [normal_conditions]}
    monitoring: {table: ID 3, frequency: Continuous or periodic, source: Flow meter, qa: Meters are maintained and tested regularly}
    cases:
      devices: {when: given(engines), formula: "sum(engines, lfg_volume)", rulings: [sum_over_devices]}
      absent: {when: otherwise, unclaimed: no power plant is reported.}
  LFG_thermal:
    description: Landfill gas burnt in the boiler
    quantity: lfg_to_boilers
    unit: Nm3
    supply: amount
    instead_of: [heat_equipment]
    adjustments:
      actual: {description: That gas at its own temperature and pressure, unit: m3, times: site_to_normal, rulings: [normal_conditions]}
    monitoring: {table: ID 4, frequency: Continuous or periodic, source: Flow meter, qa: Meters are maintained and tested regularly}
    cases:
      devices: {when: given(boilers), formula: "sum(boilers, lfg_volume)", rulings: [sum_over_devices]}
      absent: {when: otherwise, unclaimed: no boiler is reported.}
  PE_flare:
    monitoring: {table: ID 5, frequency: As the flaring tool says, source: The flaring tool, qa: As the flaring tool says}
  w_CH4:
    description: Methane's share of the wet landfill gas, by volume
    quantity: ch4_fraction
    unit: fraction
    supply: rate
    range: "[0, 1]"
    monitoring:
      table: ID 6
      frequency: Continuous, or periodic at 95 % confidence
      source: Gas analyser
      qa: The analyser is maintained and tested regularly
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
      device.type in ("open_flare", "enclosed_flare", "engine", "boiler")
      or (device.type in ("air_heater", "glass_furnace", "continuous_kiln", "intermittent_kiln")
      and ruling.heat_in_boilers == "any_heat_equipment")
  CH4_to_flares: {cases: {totals: {when: otherwise, formula: LFG_flare * w_CH4 * D_CH4}}}
  CH4_to_engines: {cases: {totals: {when: otherwise, formula: LFG_electricity * w_CH4 * D_CH4}}}
  CH4_to_heat: {cases: {totals: {when: otherwise, formula: LFG_thermal * w_CH4 * D_CH4}}}
  CH4_captured: {cases: {totals: {when: otherwise, formula: MD_total}}}

inputs:
  eps_required:
    description: Destruction efficiency of the system that regulation or contract prescribes
    kind: rate
    unit: fraction
    range: "[0, 1]"
    section: Emission Reduction
    instead_of: [share_required]
  share_required:
    description: Share of the generated methane that regulation or contract requires to be destroyed
    kind: rate
    unit: fraction
    range: "[0, 1]"
    section: Emission Reduction
  eps_project:
    description: Efficiency of the project's collection and destruction system
    kind: rate
    unit: fraction
    range: (0, 1]
    section: Emission Reduction
  EL_EX_LFG:
    description: Net electricity made from landfill gas and exported
    quantity: electricity_generated
    kind: amount
    unit: MWh
    instead_of: [export_meters]
    cases:
      meters: {when: given(export_meters), formula: "sum(export_meters, metered_electricity)", rulings: [electricity_series]}
      absent: {when: otherwise, unclaimed: no export of electricity is reported.}
    rulings: [generated_is_exported]
    monitoring: {table: ID 9, frequency: Continuous, source: Measured}
  EL_IMP:
    description: Electricity imported for the project, beyond what the baseline would have imported
    quantity: electricity_consumed
    kind: amount
    unit: MWh
    instead_of: [import_meters]
    cases:
      meters: {when: given(import_meters), formula: "sum(import_meters, metered_electricity)", rulings: [electricity_series]}
      absent: {when: otherwise, needs: Write 0 if there was none.}
    monitoring: {table: ID 10, frequency: Continuous, source: Measured}
  CEF_electricity:
    description: Emission factor of the electricity that is displaced or imported
    quantity: grid_emission_factor
    kind: rate
    unit: tCO2e/MWh
    range: "[0, 3]"
    monitoring: {table: ID 11, frequency: As ACM0002 or AMS-I.D says, source: "ACM0002 or AMS-I.D for the grid, AMS-I.A for a captive plant"}
  ET:
    description: Fossil fuel that the project burns on the site, less what the baseline would have burnt
    kind: amount
    unit: TJ
    range: (-inf, inf)
    rulings: [sign_of_fuel]
    monitoring: {table: ID 12, frequency: Yearly, source: Measured}
  CEF_thermal:
    description: Emission factor of that fuel
    kind: rate
    unit: tCO2e/TJ
    range: "[10, 300]"
    monitoring: {table: ID 12, frequency: Yearly, source: Calculated}

parameters:
  D_CH4:
    description: Density of methane at 0 degC and 1.013 bar
    quantity: methane_density
    unit: tCH4/Nm3
    range: "[0.0005, 0.001]"
    value: 0.0007168
    section: Footnote to equation 4

checks:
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
  implausible_efficiency:
    term: EL_EX_LFG
    monthly: true
    when: >-
      mode == "ex_post" and EL_EX_LFG > 0 and EL_EX_LFG <= MD_electricity * 14 [MWh/tCH4]
      and (EL_EX_LFG > 0.48 * MD_electricity * 14 [MWh/tCH4] or EL_EX_LFG < 0.15 * MD_electricity * 14 [MWh/tCH4])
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
    message: w_CH4 is given for the site, and every device has a share of its own. Only the devices' gas is given, so leave w_CH4 out.
    rulings: [sum_over_devices]
  nothing_destroyed:
    term: MD_project
    when: MD_project == 0
    message: No methane is reported as destroyed.
    equation: "3"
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
    text: Without the project, all or part of the landfill gas would be released to the air.
    section: Applicability
  gas_is_flared_or_used:
    text: The captured gas is flared, or used to make energy.
    section: Applicability
  displacement_methodology:
    text: The displaced energy that is claimed is worked out under a methodology for it, such as ACM0002.
    section: Applicability
    asked_when: EL_EX_LFG > 0 or ET < 0

boundary:
  section: Project Boundary
  text: The site at which the gas is captured and destroyed or used.
  sources:
    - {side: baseline, source: Landfill gas released to the air, included: [CH4]}
    - {side: baseline, source: Electricity that exports displace, included: [CO2], note: Only the net export counts.}
    - {side: project, source: "Fossil fuel burnt for pumping, collecting or carrying heat", included: [CO2]}
    - {side: project, source: Electricity used, included: [CO2]}
baseline_scenarios:
  release:
    text: The gas is released to the air, except what regulation, contract, safety or odour would have had destroyed.
    eligible: true
    section: Baseline
additionality: By the CDM's additionality tool, which Flaretrace does not evaluate. There is no leakage to count.

duties:
  T:
    description: Temperature of the gas, unless the meter reports normal cubic metres
    unit: degC
    table: ID 7
    frequency: Continuous or periodic
  p:
    description: Pressure of the gas, unless the meter reports normal cubic metres
    unit: Pa
    table: ID 8
    frequency: Continuous or periodic
  regulations: {description: Regulations on landfill gas, table: ID 13, frequency: At each renewal of the crediting period}
  engine_hours: {description: Working hours of the power plant, unit: h, table: ID 14, frequency: Yearly}
  boiler_hours: {description: Working hours of the boiler, unit: h, table: ID 15, frequency: Yearly}

rulings:
  generated_is_exported:
    reading: Electricity given under the shared name electricity_generated is taken as all exported.
    reason: Equation 1a credits only exports. Where some is used on the site, give EL_EX_LFG.
  lower_of:
    reading: >-
      Methane destroyed is the lower of equation 3 and all methane captured. When the latter is the lower, flare slip
      drops out of the result.
    reason: The text compares the two and adopts the lower, and deducts no slip from the total.
    alternatives:
      less_slip: The flare slip is taken off the methane captured before the two are compared.
  baseline_is_required:
    reading: Either MD_reg or AF must be given, and not both. A site with no requirement writes 0.
    reason: Taking an absent baseline as zero would raise the credits.
  sign_of_fuel:
    reading: ET is the project's fuel less the baseline's.
    reason: The definition in the text has it the other way round, but equation 1 subtracts it.
  heat_in_boilers:
    reading: Gas used for heat is credited only in the equipment that the text names.
    reason: The text speaks of thermal energy in general, but its equation meters the gas fed to a boiler.
    alternatives:
      any_heat_equipment: Air heaters, glass furnaces and kilns are credited like boilers.
