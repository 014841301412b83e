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
programme: cdm

equations:
  "1": ER = (MD_project - MD_reg) * GWP_CH4 + EL_LFG * CEF_elec_BL - EL_PR * CEF_elec_PR + ET_LFG * CEF_ther_BL - ET_PR * EF_fuel_PR
  "2": {formula: MD_reg = MD_project * AF, note: If regulation or contract names no quantity.}
  "3": MD_project = MD_flared + MD_electricity + MD_thermal
  "4": MD_flared = LFG_flare * w_CH4 * D_CH4 - PE_flare / GWP_CH4
  "6":
    formula: CEF_elec_BL = EF_fuel_BL / (eps_gen_BL * NCV_fuel_BL) * 3.6 [GJ/MWh]
    where: {EF_fuel_BL: EF_fuel_BL_elec, eps_gen_BL: eps_gen, NCV_fuel_BL: NCV_fuel_BL_elec}
  "7":
    formula: CEF_ther_BL = EF_fuel_BL / (eps_boiler * NCV_fuel_BL)
    where: {EF_fuel_BL: EF_fuel_BL_ther, NCV_fuel_BL: NCV_fuel_BL_ther}
  "8": {formula: "CEF_elec_PR = EF_fuel_PR / (eps_gen_PR * NCV_fuel_PR) * 3.6 [GJ/MWh]", where: {EF_fuel_PR: EF_fuel_PR_elec}}

terms:
  MD_reg:
    description: Methane that regulation or contract would have had destroyed without the project
    unit: tCH4
    monitoring: {table: ID 25, frequency: At each renewal of the crediting period, source: Regulations and contracts}
  MD_project: {description: Methane destroyed by the project, unit: tCH4}
  MD_flared: {description: Methane destroyed by flaring, unit: tCH4}
  MD_electricity:
    description: Methane destroyed in making electricity
    unit: tCH4
    section: Emission Reduction
    cases: {totals: {formula: LFG_electricity * w_CH4 * D_CH4}}
  MD_thermal:
    description: Methane destroyed in making heat
    unit: tCH4
    section: Emission Reduction
    cases: {totals: {formula: LFG_thermal * w_CH4 * D_CH4}}
  CEF_elec_BL:
    description: Emission factor of the displaced electricity
    unit: tCO2e/MWh
    note: For the grid, it is the factor by the grid tool.
    cases: {captive_default: {section: "Determination of CEF_elec,BL", value: 0.8}}
    monitoring: {table: ID 13, frequency: Yearly, source: ACM0002 or AMS-I.D for the grid}
  CEF_ther_BL:
    description: Emission factor of the displaced heat
    unit: tCO2e/TJ
    monitoring: {table: ID 17, frequency: Yearly}
  ER: {description: Emission reductions, unit: tCO2e}
  AF:
    description: Adjustment factor, the share of the project's methane that would have been destroyed anyway
    unit: fraction
    section: Emission Reduction
    note: It also covers gas that is already destroyed for other reasons. The design document states it.
    cases: {required_system: {formula: eps_required / eps_project}, required_share: {formula: share_required / eps_project}}
    monitoring: {table: ID 25, frequency: At each renewal of the crediting period, source: Regulations and contracts}
  MD_total:
    description: All methane captured
    unit: tCH4
    section: Emission Reduction
    note: This text keeps the symbol and the comparison, and prints no equation for it. This one is equation 7 of version 05.
    cases: {totals: {formula: LFG_total * w_CH4 * D_CH4}}
  LFG_total:
    description: All landfill gas captured
    unit: Nm3
    note: >-
      A site that only flares may use one meter for each flare, which an accredited body calibrates. Flows are read as
      often as the share of methane.
    monitoring:
      table: ID 1
      frequency: Continuous or periodic
      source: Flow meter
      qa: Meters are maintained and tested regularly
  LFG_flare:
    description: Landfill gas sent to flares
    unit: Nm3
    monitoring:
      table: ID 2
      frequency: Continuous or periodic
      source: A flow meter for each flare
      qa: Meters are maintained and tested regularly
  LFG_electricity:
    description: Landfill gas burnt in the power plant
    unit: Nm3
    monitoring:
      table: ID 3
      frequency: Continuous or periodic
      source: A flow meter for each plant
      qa: Meters are maintained and tested regularly
  LFG_thermal:
    description: Landfill gas burnt in the boiler
    unit: Nm3
    monitoring:
      table: ID 4
      frequency: Continuous or periodic
      source: A flow meter for each boiler
      qa: Meters are maintained and tested regularly
  PE_flare:
    description: Project emissions from methane that passed the flares unburnt
    unit: tCO2e
    note: Worked out for each flare, and summed.
    monitoring: {table: ID 5, frequency: As the flaring tool says, source: The flaring tool, qa: As the flaring tool says}
  w_CH4:
    description: Methane's share of the wet landfill gas, by volume
    unit: fraction
    monitoring:
      table: ID 6
      frequency: Continuous, or periodic at 95 % confidence
      source: Gas analyser
      qa: The analyser is maintained and tested regularly
  eps_gen:
    description: Efficiency of the baseline power plant, as used
    unit: fraction
    section: Determination of CEF_elec,BL
    cases:
      highest: {formula: "max(0.6, eps_gen_BL)"}
      by_default: {default: 0.6}
  considered: {description: "Step 1: whether the listed scenario is among the alternatives, or is ruled out", section: Step 1}
  stays:
    description: "Step 3: whether the alternative is left by the law, the barriers and the investment analysis"
    per: alternatives
    section: Step 3
  is_baseline_scenario:
    description: "Step 4: whether the scenario is the one left for its component, or of several has the lowest emissions"
    section: Step 4
  CEF_elec_PR:
    description: Emission factor of the electricity that the project uses
    unit: tCO2e/MWh
    cases: {other: {section: "Determination of CEF_elec,PR", cases: {by_default: {default: 1.3}}}}
    monitoring: {table: ID 19, frequency: Yearly, source: ACM0002 or AMS-I.D for the grid}

inputs:
  tool_used:
    description: The tool by which the baseline is chosen and additionality is shown
    kind: choice
    options: {additionality: The additionality tool, combined: The combined tool}
    section: Additionality
    default: additionality
  fuel_available: {description: "Step 2: whether the baseline's fuel is plentiful in the country", section: Step 2}
  uneconomic:
    description: "Step 3: whether the alternative is clearly unattractive by an investment analysis"
    kind: boolean
    per: alternatives
    section: Step 3
    value: false
  eps_required:
    description: Destruction efficiency of the system that is prescribed or already there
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
  EL_LFG:
    description: Net electricity made from landfill gas that displaces the grid's or a captive plant's
    unit: MWh
    kind: amount
    monitoring: {table: ID 9, frequency: Continuous, source: Measured}
  ET_LFG:
    description: Heat made from landfill gas that displaces a fossil-fired boiler's
    unit: TJ
    kind: amount
    monitoring: {table: ID 11, frequency: Continuous, source: Measured}
  EF_fuel_BL_elec:
    description: Emission factor of the baseline power plant's fuel (as bare numbers, this and its NCV may be per any one unit)
    unit: tCO2e/t
    kind: rate
    monitoring: {table: ID 14, frequency: Yearly}
  NCV_fuel_BL_elec:
    description: Net calorific value of the baseline power plant's fuel
    unit: GJ/t
    kind: rate
    monitoring: {table: ID 15, frequency: Yearly}
  EF_fuel_BL_ther:
    description: Emission factor of the baseline boiler's fuel (as bare numbers, this and its NCV may be per any one unit)
    unit: tCO2e/t
    kind: rate
    monitoring: {table: ID 14, frequency: Yearly}
  NCV_fuel_BL_ther:
    description: Net calorific value of the baseline boiler's fuel
    unit: GJ/t
    kind: rate
    monitoring: {table: ID 15, frequency: Yearly}
  eps_gen_BL:
    description: >-
      Efficiency of the baseline power plant, the highest of those measured before, measured since, and stated by its
      maker at full load
    unit: fraction
    kind: rate
    section: Determination of CEF_elec,BL
    formula: highest(generator_efficiencies, generator_efficiency)
    rulings: [highest_efficiency]
    monitoring: {table: ID 16, frequency: Yearly}
  generator_efficiency: {description: One figure for the power plant, unit: fraction, kind: rate, per: generator_efficiencies}
  eps_boiler:
    description: >-
      Efficiency of the baseline boiler, the highest of those measured before, measured since, and stated by its maker
    unit: fraction
    kind: rate
    section: Determination of CEF_ther,BL
    cases: {option_a: {formula: "highest(boiler_efficiencies, boiler_efficiency)"}, option_b: {default: 1}}
    monitoring: {table: ID 18, frequency: Yearly}
  boiler_efficiency: {description: One figure for the boiler, unit: fraction, kind: rate, per: boiler_efficiencies}
  EL_PR:
    description: Electricity that the project imports or makes from fossil fuel, beyond what the baseline would have used
    unit: MWh
    kind: amount
    monitoring: {table: ID 10, frequency: Continuous, source: Electricity meter}
  ET_PR:
    description: Fossil fuel that the project burns on the site, beyond what the baseline would have burnt
    unit: t
    kind: amount
    monitoring: {table: ID 12, frequency: Continuous, source: Measured}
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

parameters:
  D_CH4:
    description: Density of methane at 0 degC and 1.013 bar
    unit: tCH4/Nm3
    section: Emission Reduction
    value: 0.0007168
  GWP_CH4:
    description: Global warming potential of methane
    unit: tCO2e/tCH4
    note: The text prints 21, for the first commitment period. The programme gives the value of each year.

sets:
  generator_efficiencies: {description: The known efficiencies of the baseline power plant, records: true}
  boiler_efficiencies: {description: The known efficiencies of the baseline boiler, records: true}

tools:
  additionality: {ref: TOOL01@07, section: Additionality, rulings: [later_additionality_tool]}
  combined: {ref: TOOL02@02.2, section: Additionality, rulings: [later_additionality_tool]}

conditions:
  gas_would_be_released:
    text: The most plausible baseline is that the gas is released, or partly captured and flared (LFG2).
    section: Procedure for the selection of the most plausible baseline scenario
  gas_is_flared_or_used: {text: "The captured gas is flared, or used to make energy.", section: Applicability}
  electricity_would_be_fossil:
    text: The electricity would have come from a captive fossil-fired plant (P4) or from the grid (P6).
    section: Table 2
  heat_would_be_fossil: {text: The heat would have come from a fossil-fired boiler (H4)., section: Table 2}

boundary:
  section: Project Boundary
  text: >-
    The site at which the gas is captured and destroyed or used, with the grid's plants or the captive plant that supply
    the project or that it displaces.
  sources:
    - {side: baseline, source: Decomposition of waste, included: [CH4], excluded: [N2O, CO2]}
    - {side: baseline, source: Electricity, included: [CO2], excluded: [CH4, N2O]}
    - {side: baseline, source: Heat, included: [CO2], excluded: [CH4, N2O], note: If the project makes heat.}
    - {side: project, source: "Fossil fuel burnt on the site, other than for electricity", included: [CO2], excluded: [CH4, N2O]}
    - {side: project, source: Electricity used on the site, included: [CO2], excluded: [CH4, N2O]}
baseline_scenarios:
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
additionality: By the CDM's additionality tool, for which its version 07 stands in. There is no leakage to count.

duties:
  T:
    description: Temperature of the gas, unless the meter reports normal cubic metres
    unit: degC
    frequency: Continuous or periodic
    table: ID 7
  p:
    description: Pressure of the gas, unless the meter reports normal cubic metres
    unit: Pa
    frequency: Continuous or periodic
    table: ID 8
  regulations: {description: Regulations on landfill gas, frequency: At each renewal of the crediting period, table: ID 25}
  engine_hours: {description: Working hours of the power plant, unit: h, frequency: Yearly, table: ID 26}
  boiler_hours: {description: Working hours of the boiler, unit: h, frequency: Yearly, table: ID 27}
  ET_y: {table: ID 23, description: Thermal energy used on the landfill, unit: TJ, frequency: Yearly}
  CEF_thermal: {table: ID 24, description: Emission factor of that energy, unit: tCO2e/TJ, frequency: Yearly}

rulings:
  calorific_value_in_GJ:
    reading: >-
      Calorific values are given in GJ per unit of fuel, and converted where an equation needs TJ. The power plant and
      the boiler may burn different fuels.
    reason: The monitoring table says GJ, the factor 3.6 needs GJ, and a factor per TJ of heat needs TJ.
  highest_efficiency:
    reading: >-
      The power plant's efficiency is the highest of those given and 0.60. The boiler's is the highest of those given,
      or else 1.
    reason: For the power plant the text speaks of three values and lists four. The highest gives the fewest credits.
  heat_in_boilers:
    reading: Gas used for heat is credited only in the equipment that the text names.
    reason: The text speaks of thermal energy in general, but its equation meters the gas fed to a boiler.
    alternatives: {any_heat_equipment: "Air heaters, glass furnaces and kilns are credited like boilers."}
