# yaml-language-server: $schema=../schema.json
format: 2
kind: methodology
id: ACM0001
version: "06"
title: Consolidated methodology for landfill gas project activities
issuer: UNFCCC
provenance: reconstructed
provenance_note: >-
  Rebuilt from the deleted text in the draft of version 07. The version number is inferred. The draft no longer shows
  the numbers of the equations for MD_electricity, MD_thermal and MD_total, so those cite their section.
extends: ACM0001@07

equations:
  "1": ER = (MD_project - MD_reg) * GWP_CH4 + EL_LFG * CEF_elec_BL - EL_PR * CEF_elec_PR + ET_LFG * CEF_ther_BL - ET_PR * EF_fuel_PR
  "3": MD_project = MD_flared + MD_electricity + MD_thermal
  "5": null
  "6":
    formula: CEF_elec_BL = EF_fuel_BL / (eps_gen_BL * NCV_fuel_BL) * 3.6 [GJ/MWh]
    where: {EF_fuel_BL: EF_fuel_BL_elec, eps_gen_BL: eps_gen, NCV_fuel_BL: NCV_fuel_BL_elec}
  "7":
    formula: CEF_ther_BL = EF_fuel_BL / (eps_boiler * NCV_fuel_BL)
    where: {EF_fuel_BL: EF_fuel_BL_ther, NCV_fuel_BL: NCV_fuel_BL_ther}
  "8": {formula: "CEF_elec_PR = EF_fuel_PR / (eps_gen_PR * NCV_fuel_PR) * 3.6 [GJ/MWh]", where: {EF_fuel_PR: EF_fuel_PR_elec}}
  "9": null
  "10": null
  "11": null
  "12": null

terms:
  CEF_elec_BL: {monitoring: {table: ID 13, frequency: Yearly, source: ACM0002 or AMS-I.D for the grid}}
  CEF_ther_BL: {monitoring: {table: ID 17, frequency: Yearly}}
  CEF_elec_PR:
    description: Emission factor of the electricity that the project uses
    unit: tCO2e/MWh
    cases: {other: {section: "Determination of CEF_elec,PR", cases: {by_default: {default: 1.3}}}}
    monitoring: {table: ID 19, frequency: Yearly, source: ACM0002 or AMS-I.D for the grid}
  MD_reg: {monitoring: {table: ID 25, frequency: At each renewal of the crediting period, source: Regulations and contracts}}
  AF:
    section: Emission Reduction
    monitoring: {table: ID 25, frequency: At each renewal of the crediting period, source: Regulations and contracts}
  MD_electricity: {section: Emission Reduction}
  MD_thermal: {section: Emission Reduction}
  MD_total: {section: Emission Reduction}
  LFG_total:
    monitoring: {table: ID 1, frequency: Continuous or periodic, source: Flow meter, qa: Meters are maintained and tested regularly}
  LFG_flare:
    monitoring:
      table: ID 2
      frequency: Continuous or periodic
      source: A flow meter for each flare
      qa: Meters are maintained and tested regularly
  LFG_electricity:
    monitoring:
      table: ID 3
      frequency: Continuous or periodic
      source: A flow meter for each plant
      qa: Meters are maintained and tested regularly
  LFG_thermal:
    monitoring:
      table: ID 4
      frequency: Continuous or periodic
      source: A flow meter for each boiler
      qa: Meters are maintained and tested regularly
  PE_flare: {monitoring: {table: ID 5, frequency: As the flaring tool says, source: The flaring tool, qa: As the flaring tool says}}
  w_CH4:
    monitoring:
      table: ID 6
      frequency: Continuous, or periodic at 95 % confidence
      source: Gas analyser
      qa: The analyser is maintained and tested regularly

inputs:
  eps_required: {section: Emission Reduction}
  share_required: {section: Emission Reduction}
  eps_project: {section: Emission Reduction}
  EL_LFG: {monitoring: {table: ID 9, frequency: Continuous, source: Measured}}
  EL_PR:
    description: Electricity that the project imports or makes from fossil fuel, beyond what the baseline would have used
    unit: MWh
    kind: amount
    monitoring: {table: ID 10, frequency: Continuous, source: Electricity meter}
  ET_LFG: {monitoring: {table: ID 11, frequency: Continuous, source: Measured}}
  ET_PR:
    description: Fossil fuel that the project burns on the site, beyond what the baseline would have burnt
    unit: t
    kind: amount
    monitoring: {table: ID 12, frequency: Continuous, source: Measured}
  EF_fuel_BL_elec: {monitoring: {table: ID 14, frequency: Yearly}}
  EF_fuel_BL_ther: {monitoring: {table: ID 14, frequency: Yearly}}
  NCV_fuel_BL_elec: {monitoring: {table: ID 15, frequency: Yearly}}
  NCV_fuel_BL_ther: {monitoring: {table: ID 15, frequency: Yearly}}
  eps_gen_BL: {monitoring: {table: ID 16, frequency: Yearly}}
  eps_boiler: {monitoring: {table: ID 18, frequency: Yearly}}
  EF_fuel_PR:
    description: Emission factor of the fuel that the project burns on the site
    unit: tCO2e/t
    kind: rate
    monitoring: {table: ID 21, frequency: Yearly}
  EF_fuel_PR_elec:
    description: >-
      Emission factor of the fuel in the project's own power plant (as bare numbers, this and its NCV may be per any one
      unit)
    unit: tCO2e/t
    kind: rate
    monitoring: {table: ID 21, frequency: Yearly}
  NCV_fuel_PR:
    description: Net calorific value of the fuel in the project's own power plant
    unit: GJ/t
    kind: rate
    monitoring: {table: ID 22, frequency: Yearly}
  eps_gen_PR: {description: Efficiency of the project's own power plant, unit: fraction, kind: rate, equation: "8"}

conditions:
  gas_is_flared_or_used: {text: "The captured gas is flared, or used to make energy."}
additionality: By the CDM's additionality tool, for which its version 07 stands in. There is no leakage to count.

duties:
  T:
    table: ID 7
    frequency: Continuous or periodic
    qa: null
    description: Temperature of the gas, unless the meter reports normal cubic metres
  p:
    table: ID 8
    frequency: Continuous or periodic
    qa: null
    description: Pressure of the gas, unless the meter reports normal cubic metres
  regulations: {table: ID 25, source: null, description: Regulations on landfill gas}
  ET_y: {table: ID 23, description: Thermal energy used on the landfill, unit: TJ, frequency: Yearly}
  CEF_thermal: {table: ID 24, description: Emission factor of that energy, unit: tCO2e/TJ, frequency: Yearly}
  engine_hours: {table: ID 26, description: Working hours of the power plant}
  boiler_hours: {table: ID 27, description: Working hours of the boiler}
