# yaml-language-server: $schema=../schema.json
format: 2
kind: wiring
id: TOOL05
version: "01"
extends: [grid-factor]

modes:
  ex_post: {require: [PE_EC, BE_EC]}
  ex_ante: {require: [PE_EC, BE_EC]}

terms:
  PE_EC: {quantity: electricity_emissions}
  BE_EC: {quantity: displaced_electricity}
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
      (project_supply == "grid" and baseline_supply == "grid") or (project_supply == "captive" and baseline_supply ==
      "captive")
    section: Determination of the emission factor for electricity generation
  EF_EL_PJ:
    cases:
      grid:
        when: project_supply == "grid"
        cases:
          known: {when: grid_factor_known, formula: EF_grid, section: Option A1}
          low: {when: not grid_factor_known and baseline_is_larger, formula: EF_grid_low, section: Option A2}
          high: {when: otherwise}
      captive:
        when: project_supply == "captive"
        cases:
          known: {when: given(captive_fuels) or given(EG_captive), formula: EF_captive, section: Option B1}
          by_default:
            when: otherwise
            cases:
              low: {when: baseline_is_larger}
              high: {when: otherwise}
  EF_EL_BL:
    cases:
      grid:
        when: baseline_supply == "grid"
        cases:
          known: {when: grid_factor_known, formula: EF_grid, section: Option A1}
          high: {when: not grid_factor_known and project_is_larger}
          low: {when: otherwise, formula: EF_grid_low, section: Option A2}
      captive:
        when: baseline_supply == "captive"
        cases:
          known: {when: given(captive_fuels) or given(EG_captive), formula: EF_captive, section: Option B1}
          by_default:
            when: otherwise
            cases:
              high: {when: project_is_larger}
              low: {when: otherwise}
  TDL_PJ:
    cases:
      captive: {when: project_supply == "captive"}
      known: {when: project_supply == "grid" and given(TDL), formula: TDL}
      low: {when: project_supply == "grid" and not given(TDL) and baseline_is_larger}
      high: {when: otherwise}
  TDL_BL:
    cases:
      captive: {when: baseline_supply == "captive"}
      known: {when: baseline_supply == "grid" and given(TDL), formula: TDL}
      high: {when: baseline_supply == "grid" and not given(TDL) and project_is_larger}
      low: {when: otherwise}

inputs:
  EC_PJ: {quantity: electricity_consumed}
  EC_BL: {quantity: electricity_generated, unclaimed: no electricity is displaced.}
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
  TDL: {quantity: grid_losses, range: "[0, 1)"}
  hydro_half_of_grid: {needs: "Or give the grid's own factor, as grid_emission_factor."}
  EG_captive: {range: "(0, inf)"}
  FC_captive: {key: FC}
  NCV_captive: {key: NCV, range: "[1, 150]"}
  EF_CO2_captive: {key: EF_CO2, range: "[0.01, 0.3]"}

checks:
  implausible_captive_factor:
    code: out_of_range
    severity: error
    term: EF_captive
    when: EF_captive < 0.2 [tCO2e/MWh] or EF_captive > 3 [tCO2e/MWh]
    message: >-
      captive_fuels and EG_captive give {EF_captive}, which no fossil-fired plant has. Check their units, or leave both
      out for the default.
    equation: "4"
  high_grid_losses:
    term: TDL
    when: TDL > 0.3
    message: Losses of {TDL} are far above the tool's high default of 0.2. Only technical losses count.
    section: Data and parameters monitored

rulings:
  grid_unless_stated:
    reading: Electricity is taken to come from the grid unless the request says that it is captive.
    reason: It is the usual case, and the result reports the assumption.
  equal_consumption:
    reading: >-
      When both sides use the same amount, or only one side's amount is known, each takes the default that gives fewer
      credits.
    reason: The tool sets its defaults by which side is the larger, and is silent on a tie.
