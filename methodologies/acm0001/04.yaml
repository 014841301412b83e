# yaml-language-server: $schema=../schema.json
format: 2
kind: methodology
id: ACM0001
version: "04"
title: Consolidated methodology for landfill gas project activities
issuer: UNFCCC
provenance: reconstructed
provenance_note: Rebuilt from the deleted text in the draft of version 05. The version number is inferred.
programme: cdm

equations:
  "1": ER = (MD_project - MD_reg) * GWP_CH4 + EL * CEF_electricity - ET * CEF_thermal
  1a: EL = EL_EX_LFG - EL_IMP
  "2": {formula: MD_reg = MD_project * AF, note: If regulation or contract names no quantity., rulings: [baseline_is_required]}
  "3":
    formula: MD_project = MD_flared + MD_electricity + MD_thermal
    note: Each year, the lower of this and equation 7 is credited.
  "4": MD_flared = LFG_flare * w_CH4 * D_CH4 * FE
  "5":
    formula: MD_electricity = LFG_electricity * w_CH4 * D_CH4
    note: Gas that is sent while the power plant is stopped earns nothing.
  "6": {formula: MD_thermal = LFG_thermal * w_CH4 * D_CH4, note: Gas that is sent while the boiler is stopped earns nothing.}
  "7": MD_total = LFG_total * w_CH4 * D_CH4

terms:
  ER: {description: Emission reductions, unit: tCO2e}
  EL: {description: "Electricity exported, net of imports", unit: MWh}
  MD_reg:
    description: Methane that regulation or contract would have had destroyed without the project
    unit: tCH4
    monitoring: {table: ID 13, frequency: At each renewal of the crediting period, source: Regulations and contracts}
  MD_project:
    description: Methane destroyed by the project
    unit: tCH4
    note: The design document must also forecast it, by a method that can be verified.
  MD_flared: {description: Methane destroyed by flaring, unit: tCH4}
  MD_electricity: {description: Methane destroyed in making electricity, unit: tCH4}
  MD_thermal: {description: Methane destroyed in making heat, unit: tCH4}
  MD_total: {description: All methane captured, unit: tCH4}
  AF:
    description: Adjustment factor, the share of the project's methane that would have been destroyed anyway
    unit: fraction
    section: Emission Reduction
    cases:
      required_system: {formula: eps_required / eps_project}
      required_share: {formula: share_required / eps_project}
    monitoring: {table: ID 13, frequency: At each renewal of the crediting period, source: Regulations and contracts}
  LFG_total:
    description: All landfill gas captured
    unit: Nm3
    note: >-
      A site that only flares may use one meter, which an accredited body calibrates. Flows are read as often as the
      share of methane.
    monitoring: {table: ID 1, frequency: Continuous or periodic, source: Flow meter, qa: Meters are maintained and tested regularly}
  LFG_flare:
    description: Landfill gas sent to flares
    unit: Nm3
    monitoring: {table: ID 2, frequency: Continuous or periodic, source: Flow meter, qa: Meters are maintained and tested regularly}
  LFG_electricity:
    description: Landfill gas burnt in the power plant
    unit: Nm3
    monitoring: {table: ID 3, frequency: Continuous or periodic, source: Flow meter, qa: Meters are maintained and tested regularly}
  LFG_thermal:
    description: Landfill gas burnt in the boiler
    unit: Nm3
    monitoring: {table: ID 4, frequency: Continuous or periodic, source: Flow meter, qa: Meters are maintained and tested regularly}
  FE:
    description: Flare efficiency, which is the share of time alight times the share of methane destroyed while alight
    unit: fraction
    monitoring:
      table: ID 5
      frequency: Flame continuously; exhaust yearly for an enclosed flare, and quarterly or monthly for an open one
      source: Run-time meter, and analysis of the exhaust
      qa: Flares are maintained and run as their makers prescribe
  w_CH4:
    description: Methane's share of the wet landfill gas, by volume
    unit: fraction
    monitoring:
      table: ID 6
      frequency: Continuous, or periodic at 95 % confidence
      source: Gas analyser
      qa: The analyser is maintained and tested regularly

inputs:
  eps_required:
    description: Destruction efficiency of the system that regulation or contract prescribes
    unit: fraction
    kind: rate
    section: Emission Reduction
  share_required:
    description: Share of the generated methane that regulation or contract requires to be destroyed
    unit: fraction
    kind: rate
    section: Emission Reduction
  eps_project:
    description: Efficiency of the project's collection and destruction system
    unit: fraction
    kind: rate
    section: Emission Reduction
  EL_EX_LFG:
    description: Net electricity made from landfill gas and exported
    unit: MWh
    kind: amount
    monitoring: {table: ID 9, frequency: Continuous, source: Measured}
  EL_IMP:
    description: Electricity imported for the project, beyond what the baseline would have imported
    unit: MWh
    kind: amount
    monitoring: {table: ID 10, frequency: Continuous, source: Measured}
  CEF_electricity:
    description: Emission factor of the electricity that is displaced or imported
    unit: tCO2e/MWh
    kind: rate
    monitoring:
      table: ID 11
      frequency: As ACM0002 or AMS-I.D says
      source: ACM0002 or AMS-I.D for the grid, AMS-I.A for a captive plant
  ET:
    description: Fossil fuel that the project burns on the site, for electricity too, less what the baseline would have burnt
    unit: TJ
    kind: amount
    monitoring: {table: ID 12, frequency: Yearly, source: Measured}
    rulings: [sign_of_fuel]
  CEF_thermal:
    description: Emission factor of that fuel
    unit: tCO2e/TJ
    kind: rate
    monitoring: {table: ID 12, frequency: Yearly, source: Calculated}
  last_combustion_efficiency:
    description: The flare's last measured efficiency, if this year's measurement was not made
    unit: fraction
    kind: rate
    section: Emission Reduction
  combustion_efficiency:
    description: Measured share of the methane that the flare destroys while it burns
    section: Emission Reduction
    cases:
      open: {default: 0.5}
      last_measured: {formula: "min(0.9, last_combustion_efficiency)"}
      enclosed: {default: 0.9}

parameters:
  D_CH4: {description: Density of methane at 0 degC and 1.013 bar, unit: tCH4/Nm3, section: Footnote 5, value: 0.0007168}
  GWP_CH4:
    description: Global warming potential of methane
    unit: tCO2e/tCH4
    note: The text prints 21, for the first commitment period. The programme gives the value of each year.

tools:
  additionality: {ref: TOOL01@07, section: Additionality, rulings: [later_additionality_tool]}

conditions:
  gas_would_be_released:
    text: Without the project, all or part of the landfill gas would be released to the air.
    section: Applicability
  gas_is_flared_or_used:
    text: The captured gas is flared, or used to make energy, whether or not displaced energy is claimed.
    section: Applicability
  displacement_methodology:
    text: >-
      The displaced energy that is claimed is worked out under a methodology for it, such as ACM0002. A small-scale one
      may serve below 15 MW, or 54 TJ of heat.
    section: Applicability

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
additionality: By the CDM's additionality tool, for which its version 07 stands in. There is no leakage to count.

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
  baseline_is_required:
    reading: Either MD_reg or AF must be given, and not both. A site with no requirement writes 0.
    reason: Taking an absent baseline as zero would raise the credits.
  sign_of_fuel:
    reading: ET is the project's fuel less the baseline's.
    reason: The definition in the text has it the other way round, but equation 1 subtracts it.
  lower_of:
    reading: >-
      Methane destroyed is the lower of equation 3 and all methane captured. When the latter is the lower, flare slip
      drops out of the result.
    reason: The text compares the two and adopts the lower, and deducts no slip from the total.
    alternatives: {less_slip: The flare slip is taken off the methane captured before the two are compared.}
  heat_in_boilers:
    reading: Gas used for heat is credited only in the equipment that the text names.
    reason: The text speaks of thermal energy in general, but its equation meters the gas fed to a boiler.
    alternatives: {any_heat_equipment: "Air heaters, glass furnaces and kilns are credited like boilers."}
