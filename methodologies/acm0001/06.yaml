# yaml-language-server: $schema=../schema.json
format: 1
kind: methodology
id: ACM0001
version: "06"
title: Consolidated methodology for landfill gas project activities
issuer: UNFCCC
provenance: reconstructed
provenance_note: >-
  Rebuilt from the deleted text in the draft of version 07. The version number is inferred. The draft no longer
  shows the numbers of the equations for MD_electricity, MD_thermal and MD_total, so those cite their section.
extends: [ACM0001@07, borrowed-forecast]

modes:
  ex_post: {show: [LFG_flare, LFG_electricity, LFG_thermal, LFG_total, w_CH4, CH4_captured, uncredited_devices]}
components:
  baseline: [(MD_project - MD_reg) * GWP_CH4, EL_LFG * CEF_elec_BL, ET_LFG * CEF_ther_BL]
  project: [EL_PR * CEF_elec_PR, ET_PR * EF_fuel_PR]
ledger:
  methane_destroyed: MD_project
  oxidation: "0"
  baseline_methane: MD_reg
  gwp: GWP_CH4
  displaced_electricity: EL_LFG * CEF_elec_BL
  displaced_heat: ET_LFG * CEF_ther_BL
  displaced_gas: "0"
  project_emissions: EL_PR * CEF_elec_PR + ET_PR * EF_fuel_PR
  leakage: "0"
  cap: "0"

sets: {network_connections: null}
tools: {decay: null, electricity: null, fuel: null}

terms:
  BE: null
  PE: null
  PE_EC: null
  PE_FC: null
  MD_PL: null
  LFG_PL: null
  BE_CH4_SWDS: null
  ER:
    equation: "1"
    formula: >-
      (MD_project - MD_reg) * GWP_CH4 + EL_LFG * CEF_elec_BL - EL_PR * CEF_elec_PR
      + ET_LFG * CEF_ther_BL - ET_PR * EF_fuel_PR
  MD_reg: {monitoring: {table: ID 25, frequency: At each renewal of the crediting period, source: Regulations and contracts}}
  AF: {section: Emission Reduction, monitoring: {table: ID 25, frequency: At each renewal of the crediting period, source: Regulations and contracts}}
  MD_project:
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
    section: Emission Reduction
    formula: total_is_needed and MD_limit < MD_flared + MD_electricity + MD_thermal
    rulings: [lower_of]
  total_is_needed:
    section: Monitoring methodology
    formula: given(LFG_total) or given(main_meters) or MD_electricity + MD_thermal > 0
  MD_limit: {section: Emission Reduction}
  MD_electricity: {section: Emission Reduction}
  MD_thermal: {section: Emission Reduction}
  MD_total: {section: Emission Reduction}

  CEF_elec_BL:
    monitoring: {table: ID 13, frequency: Yearly, source: "ACM0002 or AMS-I.D for the grid"}
    cases:
      captive_fuel:
        when: electricity_baseline == "captive_fuel"
        equation: "6"
        formula: EF_fuel_BL_elec / (eps_gen * NCV_fuel_BL_elec) * 3.6 [GJ/MWh]
        as_printed: {EF_fuel_BL_elec: EF_fuel_BL, eps_gen: eps_gen_BL, NCV_fuel_BL_elec: NCV_fuel_BL}
        rulings: [calorific_value_in_GJ]
  CEF_ther_BL:
    monitoring: {table: ID 17, frequency: Yearly}
    cases:
      from_fuel:
        when: given(EF_fuel_BL_ther) or given(NCV_fuel_BL_ther)
        equation: "7"
        formula: EF_fuel_BL_ther / (eps_boiler * NCV_fuel_BL_ther / 1000 [GJ/TJ])
        as_printed: {EF_fuel_BL_ther: EF_fuel_BL, NCV_fuel_BL_ther: NCV_fuel_BL}
        rulings: [calorific_value_in_GJ]
  CEF_elec_PR:
    description: Emission factor of the electricity that the project uses
    unit: tCO2e/MWh
    supply: rate
    range: "[0, 3]"
    instead_of: [EF_fuel_PR_elec, NCV_fuel_PR, eps_gen_PR]
    monitoring: {table: ID 19, frequency: Yearly, source: "ACM0002 or AMS-I.D for the grid"}
    cases:
      captive_fuel:
        when: given(EF_fuel_PR_elec) or given(NCV_fuel_PR) or given(eps_gen_PR)
        equation: "8"
        formula: EF_fuel_PR_elec / (eps_gen_PR * NCV_fuel_PR) * 3.6 [GJ/MWh]
        as_printed: {EF_fuel_PR_elec: EF_fuel_PR}
        rulings: [calorific_value_in_GJ]
      other:
        when: otherwise
        section: Determination of CEF_elec,PR
        cases:
          grid:
            when: grid_factor_known
            formula: EF_grid
            finding:
              code: default_used
              severity: info
              message: The project's electricity is taken to come from the grid. If it is made on the site, give CEF_elec_PR.
          by_default: {when: otherwise, default: 1.3}

  LFG_total: {monitoring: {table: ID 1, frequency: Continuous or periodic, source: Flow meter, qa: Meters are maintained and tested regularly}}
  LFG_flare: {monitoring: {table: ID 2, frequency: Continuous or periodic, source: A flow meter for each flare, qa: Meters are maintained and tested regularly}}
  LFG_electricity: {monitoring: {table: ID 3, frequency: Continuous or periodic, source: A flow meter for each plant, qa: Meters are maintained and tested regularly}}
  LFG_thermal: {monitoring: {table: ID 4, frequency: Continuous or periodic, source: A flow meter for each boiler, qa: Meters are maintained and tested regularly}}
  PE_flare: {monitoring: {table: ID 5, frequency: As the flaring tool says, source: The flaring tool, qa: As the flaring tool says}}
  w_CH4: {monitoring: {table: ID 6, frequency: "Continuous, or periodic at 95 % confidence", source: Gas analyser, qa: The analyser is maintained and tested regularly}}

  site_totals_given:
    formula: given(LFG_total) or given(LFG_flare) or given(LFG_electricity) or given(LFG_thermal)
    rulings: [sum_over_devices]
  credited:
    rulings: [uncredited_use]
    formula: >-
      device.type in ("open_flare", "enclosed_flare", "engine", "boiler")
      or (device.type in ("air_heater", "glass_furnace", "continuous_kiln", "intermittent_kiln")
      and ruling.heat_in_boilers == "any_heat_equipment")
  CH4_to_engines: {cases: {totals: {when: otherwise, formula: LFG_electricity * w_CH4 * D_CH4, section: Emission Reduction}}}
  CH4_to_heat: {cases: {totals: {when: otherwise, formula: LFG_thermal * w_CH4 * D_CH4, section: Emission Reduction}}}
  CH4_to_supply: {cases: {totals: {when: otherwise, unclaimed: no gas supply is reported.}}}

inputs:
  eps_required: {section: Emission Reduction}
  share_required: {section: Emission Reduction}
  eps_project: {section: Emission Reduction}
  EL_LFG: {monitoring: {table: ID 9, frequency: Continuous, source: Measured}}
  EL_PR:
    description: Electricity that the project imports or makes from fossil fuel, beyond what the baseline would have used
    quantity: electricity_consumed
    kind: amount
    unit: MWh
    instead_of: [import_meters]
    cases:
      meters: {when: given(import_meters), formula: "sum(import_meters, metered_electricity)", rulings: [electricity_series]}
      absent: {when: otherwise, needs: Write 0 if there was none.}
    monitoring: {table: ID 10, frequency: Continuous, source: Electricity meter}
  ET_LFG: {monitoring: {table: ID 11, frequency: Continuous, source: Measured}}
  ET_PR:
    description: Fossil fuel that the project burns on the site, beyond what the baseline would have burnt
    kind: amount
    unit: t
    monitoring: {table: ID 12, frequency: Continuous, source: Measured}
  EF_fuel_BL_elec: {monitoring: {table: ID 14, frequency: Yearly}}
  EF_fuel_BL_ther: {monitoring: {table: ID 14, frequency: Yearly}}
  NCV_fuel_BL_elec: {monitoring: {table: ID 15, frequency: Yearly}}
  NCV_fuel_BL_ther: {monitoring: {table: ID 15, frequency: Yearly}}
  eps_gen_BL: {monitoring: {table: ID 16, frequency: Yearly}}
  eps_boiler: {monitoring: {table: ID 18, frequency: Yearly}}
  EF_fuel_PR:
    description: Emission factor of the fuel that the project burns on the site
    kind: rate
    unit: tCO2e/t
    range: "[0.5, 5]"
    monitoring: {table: ID 21, frequency: Yearly}
  EF_fuel_PR_elec:
    description: Emission factor of the fuel in the project's own power plant (as bare numbers, this and its NCV may be per any one unit)
    kind: rate
    unit: tCO2e/t
    range: (0, 5]
    monitoring: {table: ID 21, frequency: Yearly}
  NCV_fuel_PR:
    description: Net calorific value of the fuel in the project's own power plant
    kind: rate
    unit: GJ/t
    range: (0, 150]
    monitoring: {table: ID 22, frequency: Yearly}
  eps_gen_PR: {description: Efficiency of the project's own power plant, kind: rate, unit: fraction, range: "(0, 1]", equation: "8"}

parameters:
  D_CH4: {section: Footnote to equation 4}

checks:
  gwp_inside_generation: null
  implausible_project_factor:
    code: out_of_range
    severity: error
    term: CEF_elec_PR
    when: given(EF_fuel_PR_elec) and (CEF_elec_PR < 0.2 [tCO2e/MWh] or CEF_elec_PR > 3 [tCO2e/MWh])
    message: CEF_elec_PR comes to {CEF_elec_PR}. Give NCV_fuel_PR in GJ, per the same unit as EF_fuel_PR_elec.
    rulings: [calorific_value_in_GJ]
conditions:
  gas_is_flared_or_used: {text: "The captured gas is flared, or used to make energy."}
additionality: By the CDM's additionality tool, which Flaretrace does not evaluate. There is no leakage to count.

duties:
  T: {table: ID 7, frequency: Continuous or periodic, qa: null, description: "Temperature of the gas, unless the meter reports normal cubic metres"}
  p: {table: ID 8, frequency: Continuous or periodic, qa: null, description: "Pressure of the gas, unless the meter reports normal cubic metres"}
  regulations: {table: ID 25, source: null, description: Regulations on landfill gas}
  ET_y: {table: ID 23, description: Thermal energy used on the landfill, unit: TJ, frequency: Yearly}
  CEF_thermal: {table: ID 24, description: Emission factor of that energy, unit: tCO2e/TJ, frequency: Yearly}
  engine_hours: {table: ID 26, description: Working hours of the power plant}
  boiler_hours: {table: ID 27, description: Working hours of the boiler}

rulings:
  full_collection: null
  electricity_tool_of_2007: null
  heat_in_boilers:
    reading: Gas used for heat is credited only in the equipment that the text names.
    reason: The text speaks of thermal energy in general, but its equation meters the gas fed to a boiler.
    alternatives:
      any_heat_equipment: Air heaters, glass furnaces and kilns are credited like boilers.
