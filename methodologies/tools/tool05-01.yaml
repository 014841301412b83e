# yaml-language-server: $schema=../schema.json
format: 2
kind: tool
id: TOOL05
version: "01"
title: Baseline, project and leakage emissions from electricity consumption
issuer: UNFCCC
provenance: primary
provenance_note: >-
  EB 39, Annex 7. One source of supply is encoded for each side, from the grid (scenario A) or a captive plant (scenario
  B, options B1 without cogeneration and B2). For anything else, work the tool out and supply its result.
programme: cdm

equations:
  "1": {formula: PE_EC = EC_PJ * EF_EL * (1 + TDL), where: {EF_EL: EF_EL_PJ, TDL: TDL_PJ}}
  "2": {formula: BE_EC = EC_BL * EF_EL * (1 + TDL), where: {EF_EL: EF_EL_BL, TDL: TDL_BL}}
  "4":
    formula: EF_captive = sum(captive_fuels, FC * NCV * EF_CO2) / EG
    where: {FC: FC_captive, NCV: NCV_captive, EF_CO2: EF_CO2_captive, EG: EG_captive}

terms:
  PE_EC: {description: Emissions from the electricity that the project uses, unit: tCO2e}
  BE_EC: {description: Emissions from the electricity that is displaced, unit: tCO2e}
  EF_captive: {description: Emission factor of the captive plant, unit: tCO2e/MWh}
  EF_EL_PJ:
    description: Emission factor of the project's electricity
    unit: tCO2e/MWh
    cases:
      grid: {cases: {high: {default: 1.3, section: Option A2}}}
      captive: {cases: {by_default: {section: Option B2, cases: {low: {default: 0.4}, high: {default: 1.3}}}}}
  EF_EL_BL:
    description: Emission factor of the displaced electricity
    unit: tCO2e/MWh
    cases:
      grid: {cases: {high: {default: 1.3, section: Option A2}}}
      captive: {cases: {by_default: {section: Option B2, cases: {high: {default: 1.3}, low: {default: 0.4}}}}}
  EF_grid_low:
    description: The low default emission factor of a grid
    unit: tCO2e/MWh
    section: Option A2
    cases:
      hydro: {when: hydro_half_of_grid, default: 0.25}
      other: {when: otherwise, default: 0.4}
  TDL_PJ:
    description: Losses on the way to the project
    unit: fraction
    section: Data and parameters monitored
    cases:
      captive: {value: 0}
      low: {default: 0.03}
      high: {default: 0.2}
  TDL_BL:
    description: Losses on the way to the baseline's consumers
    unit: fraction
    section: Data and parameters monitored
    cases:
      captive: {value: 0}
      high: {default: 0.2}
      low: {default: 0.03}

inputs:
  EC_PJ:
    description: Electricity that the project uses, beyond what the baseline would have used
    unit: MWh
    kind: amount
    monitoring: {table: Data and parameters monitored, frequency: Continuous, source: Electricity meters}
  EC_BL: {description: Electricity that the baseline would have drawn from other sources, unit: MWh, kind: amount}
  TDL:
    description: Technical transmission and distribution losses of the host country's grid
    unit: fraction
    kind: rate
    monitoring: {table: Data and parameters monitored, frequency: Yearly, source: Recent data from the host country}
  hydro_half_of_grid:
    description: Whether hydro power made half of the grid's electricity or more over five years, which sets the default grid factor
    kind: boolean
  EG_captive: {description: Electricity that the captive plant made, unit: MWh, kind: amount}
  FC_captive: {description: Fuel burnt, unit: t, kind: amount, per: captive_fuels}
  NCV_captive: {description: Net calorific value of the fuel, unit: GJ/t, kind: rate, per: captive_fuels}
  EF_CO2_captive: {description: Emission factor of the fuel, unit: tCO2e/GJ, kind: rate, per: captive_fuels}

sets:
  captive_fuels: {description: The fuels that the captive power plant burnt, records: true}

conditions:
  no_captive_renewables:
    text: No captive renewable plant supplies the electricity that is used or displaced.
    section: Scope, applicability and parameters
