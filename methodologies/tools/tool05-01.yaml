# yaml-language-server: $schema=../schema.json
format: 1
kind: tool
id: TOOL05
version: "01"
title: Baseline, project and leakage emissions from electricity consumption
issuer: UNFCCC
provenance: primary
provenance_note: >-
  EB 39, Annex 7. One source of supply is encoded for each side, from the grid (scenario A) or a captive plant
  (scenario B, options B1 without cogeneration and B2). For anything else, work the tool out and supply its result.
programme: cdm
extends: grid-factor
modes:
  ex_post: {require: [PE_EC, BE_EC]}
  ex_ante: {require: [PE_EC, BE_EC]}

sets:
  captive_fuels: {description: The fuels that the captive power plant burnt, records: true}

inputs:
  EC_PJ:
    description: Electricity that the project uses, beyond what the baseline would have used
    quantity: electricity_consumed
    kind: amount
    unit: MWh
    monitoring: {table: Data and parameters monitored, frequency: Continuous, source: Electricity meters}
  EC_BL:
    description: Electricity that the baseline would have drawn from other sources
    quantity: electricity_generated
    kind: amount
    unit: MWh
    unclaimed: no electricity is displaced.
  project_supply:
    description: Where the project's electricity comes from
    kind: choice
    options: {grid: The grid, captive: An off-grid plant that burns fossil fuel}
    default: grid
    rulings: [grid_unless_stated]
  baseline_supply:
    description: Where the displaced electricity would have come from
    kind: choice
    options: {grid: The grid, captive: An off-grid plant that burns fossil fuel}
    default: grid
    rulings: [grid_unless_stated]
  TDL:
    description: Technical transmission and distribution losses of the host country's grid
    quantity: grid_losses
    kind: rate
    unit: fraction
    range: "[0, 1)"
    monitoring: {table: Data and parameters monitored, frequency: Yearly, source: Recent data from the host country}
  hydro_half_of_grid:
    description: Whether hydro power made half of the grid's electricity or more over five years, which sets the default grid factor
    kind: boolean
    needs: Or give the grid's own factor, as grid_emission_factor.
  EG_captive: {description: Electricity that the captive plant made, kind: amount, unit: MWh, range: "(0, inf)"}
  FC_captive: {description: Fuel burnt, key: FC, per: captive_fuels, kind: amount, unit: t}
  NCV_captive:
    {description: Net calorific value of the fuel, key: NCV, per: captive_fuels, kind: rate, unit: GJ/t, range: "[1, 150]"}
  EF_CO2_captive:
    {description: Emission factor of the fuel, key: EF_CO2, per: captive_fuels, kind: rate, unit: tCO2e/GJ, range: "[0.01, 0.3]"}

terms:
  PE_EC:
    description: Emissions from the electricity that the project uses
    quantity: electricity_emissions
    unit: tCO2e
    equation: "1"
    formula: EC_PJ * EF_EL_PJ * (1 + TDL_PJ)
    as_printed: {EF_EL_PJ: EF_EL, TDL_PJ: TDL}
  BE_EC:
    description: Emissions from the electricity that is displaced
    quantity: displaced_electricity
    unit: tCO2e
    equation: "2"
    formula: EC_BL * EF_EL_BL * (1 + TDL_BL)
    as_printed: {EF_EL_BL: EF_EL, TDL_BL: TDL}

  baseline_is_larger:
    description: Whether the baseline draws more than the project does, from the same kind of supply
    formula: EC_BL > EC_PJ and same_supply
    section: Determination of the emission factor for electricity generation
    rulings: [equal_consumption]
  project_is_larger:
    description: Whether the project draws more than the baseline does, from the same kind of supply
    formula: project_use_known and EC_PJ > EC_BL and same_supply
    section: Determination of the emission factor for electricity generation
    rulings: [equal_consumption]
  project_use_known:
    description: Whether the project's own use of electricity is known
    formula: given(EC_PJ)
    rulings: [equal_consumption]
  same_supply:
    description: Whether both sides are on the grid, or both on a captive plant
    formula: >-
      (project_supply == "grid" and baseline_supply == "grid")
      or (project_supply == "captive" and baseline_supply == "captive")
    section: Determination of the emission factor for electricity generation

  EF_EL_PJ:
    description: Emission factor of the project's electricity
    unit: tCO2e/MWh
    cases:
      grid:
        when: project_supply == "grid"
        cases:
          known: {when: grid_factor_known, formula: EF_grid, section: Option A1}
          low: {when: not grid_factor_known and baseline_is_larger, formula: EF_grid_low, section: Option A2}
          high: {when: otherwise, default: 1.3, section: Option A2}
      captive:
        when: project_supply == "captive"
        cases:
          known: {when: given(captive_fuels) or given(EG_captive), formula: EF_captive, section: Option B1}
          by_default:
            when: otherwise
            section: Option B2
            cases:
              low: {when: baseline_is_larger, default: 0.4}
              high: {when: otherwise, default: 1.3}
  EF_EL_BL:
    description: Emission factor of the displaced electricity
    unit: tCO2e/MWh
    cases:
      grid:
        when: baseline_supply == "grid"
        cases:
          known: {when: grid_factor_known, formula: EF_grid, section: Option A1}
          high: {when: not grid_factor_known and project_is_larger, default: 1.3, section: Option A2}
          low: {when: otherwise, formula: EF_grid_low, section: Option A2}
      captive:
        when: baseline_supply == "captive"
        cases:
          known: {when: given(captive_fuels) or given(EG_captive), formula: EF_captive, section: Option B1}
          by_default:
            when: otherwise
            section: Option B2
            cases:
              high: {when: project_is_larger, default: 1.3}
              low: {when: otherwise, default: 0.4}
  EF_grid_low:
    description: The low default emission factor of a grid
    unit: tCO2e/MWh
    section: Option A2
    cases:
      hydro: {when: hydro_half_of_grid, default: 0.25}
      other: {when: otherwise, default: 0.4}
  EF_captive:
    description: Emission factor of the captive plant
    unit: tCO2e/MWh
    equation: "4"
    formula: sum(captive_fuels, FC_captive * NCV_captive * EF_CO2_captive) / EG_captive
    as_printed: {FC_captive: FC, NCV_captive: NCV, EF_CO2_captive: EF_CO2, EG_captive: EG}

  TDL_PJ:
    description: Losses on the way to the project
    unit: fraction
    section: Data and parameters monitored
    cases:
      captive: {when: project_supply == "captive", value: 0}
      known: {when: project_supply == "grid" and given(TDL), formula: TDL}
      low: {when: project_supply == "grid" and not given(TDL) and baseline_is_larger, default: 0.03}
      high: {when: otherwise, default: 0.20}
  TDL_BL:
    description: Losses on the way to the baseline's consumers
    unit: fraction
    section: Data and parameters monitored
    cases:
      captive: {when: baseline_supply == "captive", value: 0}
      known: {when: baseline_supply == "grid" and given(TDL), formula: TDL}
      high: {when: baseline_supply == "grid" and not given(TDL) and project_is_larger, default: 0.20}
      low: {when: otherwise, default: 0.03}

checks:
  implausible_captive_factor:
    code: out_of_range
    severity: error
    term: EF_captive
    when: EF_captive < 0.2 [tCO2e/MWh] or EF_captive > 3 [tCO2e/MWh]
    message: >-
      captive_fuels and EG_captive give {EF_captive}, which no fossil-fired plant has. Check their units, or leave
      both out for the default.
    equation: "4"
  high_grid_losses:
    term: TDL
    when: TDL > 0.3
    message: Losses of {TDL} are far above the tool's high default of 0.2. Only technical losses count.
    section: Data and parameters monitored

conditions:
  no_captive_renewables:
    text: No captive renewable plant supplies the electricity that is used or displaced.
    section: Scope, applicability and parameters

rulings:
  grid_unless_stated:
    reading: Electricity is taken to come from the grid unless the request says that it is captive.
    reason: It is the usual case, and the result reports the assumption.
  equal_consumption:
    reading: >-
      When both sides use the same amount, or only one side's amount is known, each takes the default that gives
      fewer credits.
    reason: The tool sets its defaults by which side is the larger, and is silent on a tie.
