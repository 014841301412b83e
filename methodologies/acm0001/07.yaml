# yaml-language-server: $schema=../schema.json
format: 1
kind: methodology
id: ACM0001
version: "07"
title: Consolidated baseline and monitoring methodology for landfill gas project activities
issuer: UNFCCC
provenance: primary
provenance_note: The text bears no version number. 07 is inferred from the tools that it cites.
extends: [ACM0001@05, grid-factor]

modes:
  ex_post:
    show: [LFG_flare, LFG_electricity, LFG_thermal, LFG_PL, LFG_total, w_CH4, CH4_captured, uncredited_devices]
components:
  baseline: [(MD_project - MD_reg) * GWP_CH4, EL_LFG * CEF_elec_BL, ET_LFG * CEF_ther_BL]
  project: [PE_EC, PE_FC]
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
  network_connections: {of: gas_outlets, where: credited}
  generator_efficiencies: {description: The known efficiencies of the baseline power plant, records: true}
  boiler_efficiencies: {description: The known efficiencies of the baseline boiler, records: true}

tools:
  forecast: null
  decay:
    ref: TOOL04@02
    section: Ex-ante estimation
    bind: {GWP_CH4: GWP_CH4, f: "0"}
  electricity:
    ref: TOOL05@01
    known_as: Tool to calculate project emissions from electricity consumption
    section: Project emissions
    provenance: unverified
    rulings: [electricity_tool_of_2007]
    bind: {EC_BL: "0", baseline_supply: grid, EC_PJ: EC_PJ, project_use_known: given(EC_PJ) or given(import_meters)}
  fuel:
    ref: TOOL03@02
    section: Project emissions

terms:
  BE:
    description: Baseline emissions
    quantity: baseline_emissions
    unit: tCO2e
    equation: "1"
    formula: (MD_project - MD_reg) * GWP_CH4 + EL_LFG * CEF_elec_BL + ET_LFG * CEF_ther_BL
  EL: null
  MD_reg: {monitoring: {table: Data and parameters not monitored, frequency: At each renewal of the crediting period, source: The host country's authority}}
  AF:
    section: Baseline emissions
    monitoring: {table: Data and parameters not monitored, frequency: At each renewal of the crediting period, source: The host country's authority}

  MD_project:
    cases:
      metered:
        when: mode == "ex_post" and not limited_by_total
        equation: "3"
        formula: MD_flared + MD_electricity + MD_thermal + MD_PL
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
        equation: "8"
        formula: BE_CH4_SWDS / GWP_CH4
        rulings: [full_collection]
        finding:
          code: full_collection_assumed
          message: Equation 8 assumes that all the gas is collected and destroyed. No real system reaches that.
  limited_by_total:
    section: Baseline emissions
    formula: total_is_needed and MD_limit < MD_flared + MD_electricity + MD_thermal + MD_PL
    rulings: [lower_of]
  total_is_needed:
    section: Monitoring methodology
    formula: given(LFG_total) or given(main_meters) or MD_electricity + MD_thermal + MD_PL > 0
  MD_limit: {section: Baseline emissions}
  MD_total: {section: Baseline emissions}
  MD_PL:
    description: Methane fed to the natural gas network
    quantity: methane_supplied
    unit: tCH4
    equation: "7"
    cases:
      totals: {when: not given(gas_outlets), formula: LFG_PL * w_CH4 * D_CH4}
      devices: {when: otherwise, formula: "sum(network_connections, methane_used)", rulings: [sum_over_devices]}
  BE_CH4_SWDS:
    description: Methane that the landfill generates
    quantity: methane_generated
    unit: tCO2e
    supply: amount
    instead_of: [decay.waste, decay.waste_by_type]
    section: Ex-ante estimation
    monitoring: {table: Data and parameters not monitored, source: The decay tool}
    cases:
      tool: {when: given(decay.waste) or given(decay.waste_by_type), formula: decay.BE_CH4_SWDS}
      absent: {when: otherwise, needs: "Or give the decay tool's inputs: waste, composition, climate and site_type."}

  CEF_elec_BL:
    description: Emission factor of the displaced electricity
    unit: tCO2e/MWh
    supply: rate
    range: "[0, 3]"
    instead_of: [EF_fuel_BL_elec, NCV_fuel_BL_elec]
    monitoring: {table: Data and parameters monitored, frequency: Yearly}
    cases:
      grid:
        when: electricity_baseline == "grid"
        section: Determination of CEF_elec,BL
        cases:
          known: {when: grid_factor_known, formula: EF_grid}
          absent: {when: otherwise, needs: "Or give grid_emission_factor, or set electricity_baseline to a captive plant."}
      captive_default: {when: electricity_baseline == "captive_default", section: "Determination of CEF_elec,BL", value: 0.8}
      captive_fuel:
        when: electricity_baseline == "captive_fuel"
        equation: "9"
        formula: EF_fuel_BL_elec / (eps_gen * NCV_fuel_BL_elec) * 3.6 [GJ/MWh]
        as_printed: {EF_fuel_BL_elec: EF_fuel_BL, eps_gen: eps_gen_BL, NCV_fuel_BL_elec: NCV_fuel_BL}
        rulings: [calorific_value_in_GJ]
  eps_gen:
    description: Efficiency of the baseline power plant, as used
    unit: fraction
    section: Determination of CEF_elec,BL
    rulings: [highest_efficiency]
    cases:
      highest: {when: given(eps_gen_BL) or given(generator_efficiencies), formula: "max(0.6, eps_gen_BL)"}
      by_default: {when: otherwise, default: 0.6}
  CEF_ther_BL:
    description: Emission factor of the displaced heat
    unit: tCO2e/TJ
    supply: rate
    range: "[0, 500]"
    instead_of: [EF_fuel_BL_ther, NCV_fuel_BL_ther]
    cases:
      from_fuel:
        when: given(EF_fuel_BL_ther) or given(NCV_fuel_BL_ther)
        equation: "10"
        formula: EF_fuel_BL_ther / (eps_boiler * NCV_fuel_BL_ther / 1000 [GJ/TJ])
        as_printed: {EF_fuel_BL_ther: EF_fuel_BL, NCV_fuel_BL_ther: NCV_fuel_BL}
        rulings: [calorific_value_in_GJ]
      absent: {when: otherwise, needs: Or give EF_fuel_BL_ther and NCV_fuel_BL_ther.}

  PE:
    description: Project emissions
    quantity: project_emissions
    unit: tCO2e
    equation: "11"
    formula: PE_EC + PE_FC
  PE_EC:
    description: Emissions from the electricity that the project uses
    quantity: electricity_emissions
    unit: tCO2e
    supply: amount
    instead_of: [EC_PJ, import_meters]
    section: Project emissions
    monitoring: {table: Data and parameters monitored, frequency: As the electricity tool says, source: The electricity tool}
    cases:
      tool: {when: given(EC_PJ) or given(import_meters), formula: electricity.PE_EC}
      absent: {when: otherwise, needs: "Write 0 if there were none, or give electricity_consumed."}
  PE_FC:
    description: Emissions from the fossil fuel that the project burns
    quantity: fuel_emissions
    unit: tCO2e
    supply: amount
    instead_of: [fuel.fuels]
    section: Project emissions
    monitoring: {table: Data and parameters monitored, frequency: As the fuel tool says, source: The fuel tool}
    cases:
      tool: {when: given(fuel.fuels), formula: fuel.PE_FC}
      absent: {when: otherwise, needs: "Write 0 if there were none, or list the fuels."}
  ER: {equation: "12", formula: BE - PE}

  LFG_total: {monitoring: {table: Data and parameters monitored, frequency: Continuous, source: Flow meter, qa: Meters are maintained and tested regularly}}
  LFG_flare: {monitoring: {table: Data and parameters monitored, frequency: Continuous, source: A flow meter for each flare, qa: Meters are maintained and tested regularly}}
  LFG_electricity: {monitoring: {table: Data and parameters monitored, frequency: Continuous, source: A flow meter for each plant, qa: Meters are maintained and tested regularly}}
  LFG_thermal: {monitoring: {table: Data and parameters monitored, frequency: Continuous, source: A flow meter for each boiler, qa: Meters are maintained and tested regularly}}
  LFG_PL:
    description: Landfill gas fed to the natural gas network
    quantity: lfg_to_network
    unit: Nm3
    supply: amount
    instead_of: [gas_outlets]
    adjustments:
      actual: {description: That gas at its own temperature and pressure, unit: m3, times: site_to_normal, rulings: [normal_conditions]}
    monitoring: {table: Data and parameters monitored, frequency: Continuous, source: Flow meter, qa: Meters are maintained and tested regularly}
    cases:
      devices: {when: given(network_connections), formula: "sum(network_connections, lfg_volume)", rulings: [sum_over_devices]}
      absent: {when: otherwise, unclaimed: no supply to a gas network is reported.}
  PE_flare: {monitoring: {table: Data and parameters monitored, frequency: As the flaring tool says, source: The flaring tool, qa: As the flaring tool says}}
  w_CH4:
    monitoring:
      table: Data and parameters monitored
      frequency: Continuous, or periodic at 95 % confidence
      source: Gas analyser
      qa: The analyser is maintained and tested regularly

  site_totals_given:
    formula: given(LFG_total) or given(LFG_flare) or given(LFG_electricity) or given(LFG_thermal) or given(LFG_PL)
    rulings: [sum_over_devices]
  credited:
    rulings: [uncredited_use]
    formula: >-
      device.type in ("open_flare", "enclosed_flare", "engine", "boiler", "air_heater", "gas_network")
      or (device.type in ("glass_furnace", "continuous_kiln", "intermittent_kiln")
      and ruling.heat_in_boilers == "any_heat_equipment")
  CH4_to_supply: {cases: {totals: {when: otherwise, formula: LFG_PL * w_CH4 * D_CH4}}}

inputs:
  EL_EX_LFG: null
  EL_IMP: null
  CEF_electricity: null
  ET: null
  CEF_thermal: null
  FE_forecast: null
  eps_required: {section: Baseline emissions, description: Destruction efficiency of the system that is prescribed or already there}
  share_required: {section: Baseline emissions}
  eps_project: {section: Baseline emissions}
  EC_PJ:
    description: Electricity that the project uses, beyond what the baseline would have used
    quantity: electricity_consumed
    kind: amount
    unit: MWh
    instead_of: [import_meters]
    monitoring: {table: Project emissions, frequency: Continuous, source: Electricity meter}
    cases:
      meters: {when: given(import_meters), formula: "sum(import_meters, metered_electricity)", rulings: [electricity_series]}
      absent: {when: otherwise, needs: Write 0 if there was none.}
  EL_LFG:
    description: Net electricity made from landfill gas that displaces the grid's or a captive plant's
    quantity: electricity_generated
    kind: amount
    unit: MWh
    instead_of: [export_meters]
    cases:
      meters: {when: given(export_meters), formula: "sum(export_meters, metered_electricity)", rulings: [electricity_series]}
      absent: {when: otherwise, unclaimed: no electricity is reported.}
    monitoring: {table: Data and parameters monitored, frequency: Continuous, source: Electricity meter, qa: Maintained and tested as its supplier says}
  ET_LFG:
    description: Heat made from landfill gas that displaces a fossil-fired boiler's
    quantity: heat_generated
    kind: amount
    unit: TJ
    unclaimed: no heat is reported.
    monitoring:
      table: Data and parameters monitored
      frequency: Continuous
      source: Flow, temperature and pressure of the steam and feed water, or of the hot air
      qa: The meter is calibrated, maintained and tested regularly
  electricity_baseline:
    description: Where the displaced electricity would have come from
    kind: choice
    default: grid
    rulings: [grid_by_default]
    options:
      grid: The grid, whose factor is given
      captive_default: A captive fossil-fired plant, at the default of 0.8 tCO2/MWh
      captive_fuel: A captive fossil-fired plant, from its fuel and efficiency
  EF_fuel_BL_elec:
    description: Emission factor of the baseline power plant's fuel (as bare numbers, this and its NCV may be per any one unit)
    kind: rate
    unit: tCO2e/t
    range: (0, 5]
    monitoring: {table: Data and parameters monitored, frequency: Yearly, source: "The project's data, else the country's, else IPCC's"}
  NCV_fuel_BL_elec:
    description: Net calorific value of the baseline power plant's fuel
    kind: rate
    unit: GJ/t
    range: (0, 150]
    monitoring: {table: Data and parameters monitored, frequency: Yearly, source: "The project's data, else the country's, else IPCC's"}
  EF_fuel_BL_ther:
    description: Emission factor of the baseline boiler's fuel (as bare numbers, this and its NCV may be per any one unit)
    kind: rate
    unit: tCO2e/t
    range: (0, 5]
    monitoring: {table: Data and parameters monitored, frequency: Yearly, source: "The project's data, else the country's, else IPCC's"}
  NCV_fuel_BL_ther:
    description: Net calorific value of the baseline boiler's fuel
    kind: rate
    unit: GJ/t
    range: (0, 150]
    monitoring: {table: Data and parameters monitored, frequency: Yearly, source: "The project's data, else the country's, else IPCC's"}
  eps_gen_BL:
    description: Efficiency of the baseline power plant, the highest of those measured before, measured since, and stated by its maker
    kind: rate
    unit: fraction
    range: (0, 1]
    instead_of: [generator_efficiencies]
    section: Determination of CEF_elec,BL
    formula: highest(generator_efficiencies, generator_efficiency)
    rulings: [highest_efficiency]
    monitoring: {table: Data and parameters monitored, frequency: Yearly}
  generator_efficiency: {description: One figure for the power plant, key: efficiency, per: generator_efficiencies, kind: rate, unit: fraction, range: "(0, 1]"}
  eps_boiler:
    description: Efficiency of the baseline boiler, the highest of those measured before, measured since, and stated by its maker
    kind: rate
    unit: fraction
    range: (0, 1]
    instead_of: [boiler_efficiencies]
    section: Determination of CEF_ther,BL
    rulings: [highest_efficiency]
    monitoring: {table: Data and parameters monitored, frequency: Yearly}
    cases:
      option_a: {when: given(boiler_efficiencies) and count(boiler_efficiencies) > 0, formula: "highest(boiler_efficiencies, boiler_efficiency)"}
      option_b: {when: otherwise, default: 1}
  boiler_efficiency: {description: One figure for the boiler, key: efficiency, per: boiler_efficiencies, kind: rate, unit: fraction, range: "(0, 1]"}

parameters:
  D_CH4: {section: Data and parameters not monitored}

checks:
  zero_electricity_factor: null
  electricity_exceeds_gas:
    term: EL_LFG
    when: >-
      (mode == "ex_post" and EL_LFG > MD_electricity * 14 [MWh/tCH4])
      or (mode == "ex_ante" and EL_LFG > MD_project * 14 [MWh/tCH4])
    message: The electricity ({EL_LFG}) is more than all the energy in the methane burnt for it.
  implausible_efficiency:
    term: EL_LFG
    when: >-
      mode == "ex_post" and EL_LFG > 0 and EL_LFG <= MD_electricity * 14 [MWh/tCH4]
      and (EL_LFG > 0.48 * MD_electricity * 14 [MWh/tCH4] or EL_LFG < 0.15 * MD_electricity * 14 [MWh/tCH4])
    message: >-
      {EL_LFG} from {MD_electricity} is an electrical efficiency outside the 15 to 48 % that engines reach. Check the
      gas meter, the electricity meter and their units.
  heat_exceeds_gas:
    code: energy_exceeds_gas
    term: ET_LFG
    when: >-
      (mode == "ex_post" and ET_LFG > (MD_thermal + MD_electricity) * 0.0504 [TJ/tCH4])
      or (mode == "ex_ante" and ET_LFG > MD_project * 0.0504 [TJ/tCH4])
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
  displacement_methodology: null
  gas_would_be_released:
    text: The most plausible baseline is that the gas is released, or partly captured and flared (LFG2).
    section: Procedure for the selection of the most plausible baseline scenario
  gas_is_flared_or_used:
    text: The captured gas is flared, used to make energy, or supplied through a natural gas network.
  electricity_would_be_fossil:
    text: The electricity would have come from a captive fossil-fired plant (P4) or from the grid (P6).
    section: Table 2
    asked_when: EL_LFG > 0
  heat_would_be_fossil:
    text: The heat would have come from a fossil-fired boiler (H4).
    section: Table 2
    asked_when: ET_LFG > 0

boundary:
  section: Project Boundary
  text: >-
    The site at which the gas is captured and destroyed or used, with the grid's plants or the captive plant that
    supply the project or that it displaces.
  sources:
    - {side: baseline, source: Decomposition of waste, included: [CH4], excluded: [N2O, CO2]}
    - {side: baseline, source: Electricity, included: [CO2], excluded: [CH4, N2O]}
    - {side: baseline, source: Heat, included: [CO2], excluded: [CH4, N2O], note: If the project makes heat.}
    - {side: project, source: "Fossil fuel burnt on the site, other than for electricity", included: [CO2], excluded: [CH4, N2O]}
    - {side: project, source: Electricity used on the site, included: [CO2], excluded: [CH4, N2O]}
baseline_scenarios:
  release: null
  LFG1: {text: "The project, without the CDM", eligible: false, section: Step 1}
  LFG2: {text: "Release of the gas, or partial capture for regulation, contract, safety or odour", eligible: true, section: Step 1}
  P1: {text: "Power from the gas, without the CDM", eligible: false, section: Step 1}
  P2: {text: A fossil-fired cogeneration plant, eligible: false, section: Step 1}
  P3: {text: A renewable cogeneration plant, eligible: false, section: Step 1}
  P4: {text: A captive fossil-fired power plant, eligible: true, section: Step 1}
  P5: {text: A captive renewable power plant, eligible: false, section: Step 1}
  P6: {text: Plants on the grid, eligible: true, section: Step 1}
  H1: {text: "Heat from the gas, without the CDM", eligible: false, section: Step 1}
  H2: {text: A fossil-fired cogeneration plant, eligible: false, section: Step 1}
  H3: {text: A renewable cogeneration plant, eligible: false, section: Step 1}
  H4: {text: Fossil-fired boilers, eligible: true, section: Step 1}
  H5: {text: Boilers on renewable energy, eligible: false, section: Step 1}
  H6: {text: "Another source, such as district heat", eligible: false, section: Step 1}
  H7: {text: "Another technology, such as heat pumps or solar heat", eligible: false, section: Step 1}
additionality: By the CDM's additionality tool or its combined tool, which Flaretrace does not evaluate. There is no leakage to count.

duties:
  T: {table: Data and parameters monitored, frequency: Continuous, qa: Instruments are maintained and tested to a national or international standard, description: "Temperature of the gas, unless the meter reports normal cubic metres"}
  p: {table: Data and parameters monitored, frequency: Continuous, qa: Instruments are maintained and tested to a national or international standard, description: "Pressure of the gas, unless the meter reports normal cubic metres"}
  regulations: {table: Data and parameters not monitored, source: The host country's authority, description: Regulations on landfill gas}
  engine_hours: {table: Data and parameters monitored, description: Working hours of the power plant}
  boiler_hours: {table: Data and parameters monitored, description: Working hours of the boiler}

rulings:
  sign_of_fuel: null
  generated_is_exported: null
  borrowed_forecast: null
  heat_in_boilers:
    reading: Gas used for heat is credited in boilers and air heaters.
    reason: The equation meters the gas fed to a boiler, and the monitoring table adds hot air.
    alternatives:
      any_heat_equipment: Glass furnaces and kilns are credited like boilers.
  full_collection:
    reading: Equation 8 is used as printed, with no efficiency of collection or destruction.
    reason: The printed equation can be computed, and a forecast issues no credits.
  calorific_value_in_GJ:
    reading: >-
      Calorific values are given in GJ per unit of fuel, and converted where an equation needs TJ. The power plant
      and the boiler may burn different fuels.
    reason: The monitoring table says GJ, the factor 3.6 needs GJ, and a factor per TJ of heat needs TJ.
  highest_efficiency:
    reading: >-
      The power plant's efficiency is the highest of those given and 0.60. The boiler's is the highest of those
      given, or else 1.
    reason: For the power plant the text speaks of three values and lists four. The highest gives the fewest credits.
  grid_by_default:
    reading: Displaced electricity is taken to come from the grid unless the request says otherwise.
    reason: The grid's factor must then be given, so no number is assumed.
  electricity_tool_of_2007:
    reading: The electricity tool of 2007 is taken to equal the project side of TOOL05 version 01.
    reason: Its own text was not available.
