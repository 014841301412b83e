# yaml-language-server: $schema=../schema.json
format: 2
kind: tool
id: TOOL05
version: "03"
title: Baseline, project and leakage emissions from electricity consumption, and monitoring of electricity generation
issuer: UNFCCC
provenance: primary
provenance_note: >-
  EB 96, Annex 5. Of its ways to fill missing data, those for households and small enterprises, for solar power and from
  the fuel burnt are not encoded.
in_force_from: 2017-09-22
programme: cdm

equations:
  "1": {formula: "PE_EC = sum(j, EC_PJ * EF_EL * (1 + TDL))", where: {EC_PJ: EC, EF_EL: EF_EL_source, TDL: TDL_source}, rulings: [factor_symbol]}
  "2": {formula: "BE_EC = sum(k, EC_BL * EF_EL * (1 + TDL))", where: {EC_BL: EC, EF_EL: EF_EL_source, TDL: TDL_source}, rulings: [factor_symbol]}
  "3": {formula: "LE_EC = sum(l, EC_LE * EF_EL * (1 + TDL))", where: {EC_LE: EC, EF_EL: EF_EL_source, TDL: TDL_source}, rulings: [factor_symbol]}
  "4":
    formula: EF_EL = sum(n, sum(i, FC * NCV * EF_CO2)) / sum(n, EG)
    where: {EF_EL: EF_plants, FC: FC_n, NCV: NCV_n, EF_CO2: EF_CO2_n_i, EG: EG_n}
    note: Option B1, where no heat is made or it is ignored.
  "5":
    formula: EF_EL = sum(n, (sum(i, FC * NCV) - HG / eta_boiler) * EF_CO2) / sum(n, EG)
    where: {EF_EL: EF_plants, FC: FC_n, NCV: NCV_n, HG: HG_n, EF_CO2: EF_CO2_n, EG: EG_n}
    note: Option B1, with the fuel shared between power and heat.
  "6":
    formula: EF_CO2_n = sum(i, FC * NCV * EF_CO2) / sum(i, FC * NCV)
    where: {FC: FC_n, NCV: NCV_n, EF_CO2: EF_CO2_n_i}
    note: For several fuels, if the project has no say in their mix.
  "7": {formula: "PE_EC_j = 11400 [tCO2e/MW] * PP_CP", note: "Option B4, for a whole year."}
  "8": {formula: "LE_EC_l = 11400 [tCO2e/MW] * PP_CP", note: "Option B4, for a whole year."}

terms:
  PE_EC: {description: Emissions from the electricity that the project uses, unit: tCO2e}
  BE_EC: {description: Emissions from the electricity that is displaced, unit: tCO2e}
  LE_EC: {description: Leakage from electricity that is used outside the project, unit: tCO2e}
  PE_EC_j: {description: A year's emissions of a project source by its plant's capacity, unit: tCO2e, per: electricity_sources}
  LE_EC_l: {description: A year's emissions of a leakage source by its plant's capacity, unit: tCO2e, per: electricity_sources}
  EF_EL_source:
    description: Emission factor of the source's electricity
    unit: tCO2e/MWh
    per: electricity_sources
    section: Paragraph 31
    cases:
      grid: {when: 'scenario in ("A", "C_I")', formula: EF_A}
      captive: {when: 'scenario in ("B", "C_II")', formula: EF_B}
      both_baseline: {when: scenario == "C_III" and side == "baseline", formula: "min(EF_A, EF_B)", rulings: [conservative_by_side]}
      both: {when: otherwise, formula: "max(EF_A, EF_B)", rulings: [conservative_by_side]}
  EF_A:
    description: The source's factor under scenario A
    unit: tCO2e/MWh
    per: electricity_sources
    cases:
      by_default:
        section: Paragraph 20
        cases:
          high: {when: grid_defaults_high, default: 1.3}
          low: {when: otherwise, formula: EF_grid_low}
  EF_B:
    description: The source's factor under scenario B
    unit: tCO2e/MWh
    per: electricity_sources
    cases:
      by_default:
        section: Paragraph 28
        cases:
          high: {when: captive_default_high, default: 1.3}
          low: {when: otherwise, default: 0.4}
  EF_plants: {description: Emission factor of the captive plants at the site, unit: tCO2e/MWh, per: sites}
  heat_is_ignored:
    description: Whether the heat that the site's plants make is left out
    per: sites
    section: Paragraph 22
    formula: all(n, HG_n == 0) or (not allocate_heat and not baseline_governs)
  EF_EL_PJ: {description: Emission factor of the project's electricity, unit: tCO2e/MWh}
  EF_EL_BL: {description: Emission factor of the displaced electricity, unit: tCO2e/MWh}
  EF_captive: {description: Emission factor of the captive plant, unit: tCO2e/MWh}
  EF_grid_low:
    description: The low default emission factor of a grid
    unit: tCO2e/MWh
    section: Paragraph 20(b)
    cases:
      hydro: {when: hydro_half_of_grid, default: 0.25}
      other: {when: otherwise, default: 0.4}
  TDL_PJ: {description: Losses on the way to the project, unit: fraction, section: Data / Parameter table 3}
  TDL_BL: {description: Losses on the way to the baseline's consumers, unit: fraction, section: Data / Parameter table 3}
  TDL_source:
    description: Technical losses on the way to the source
    unit: fraction
    per: electricity_sources
    section: Data / Parameter table 3
    cases:
      captive: {value: 0}
      by_default:
        cases:
          high: {when: grid_defaults_high, default: 0.2}
          low: {when: otherwise, default: 0.03}
  EC: {description: "Electricity that the source uses, or would have used", unit: MWh, per: electricity_sources, section: Paragraph 16}
  EC_missing:
    description: Electricity that stands in for the days without data
    unit: MWh
    per: electricity_sources
    section: Data / Parameter table 10
    cases:
      consumed:
        cases:
          short: {formula: "missing_days * highest_day / 1 [day]"}
          long: {formula: "missing_days * 24 [h/day] * rated_power"}
      generated:
        section: Data / Parameter table 12
        cases:
          short: {formula: "missing_days * lowest_day / 1 [day]"}
          long: {value: 0}

inputs:
  side:
    description: What the source counts towards
    kind: choice
    per: electricity_sources
    options: {project: Project emissions, baseline: Baseline emissions, leakage: Leakage}
    section: Paragraph 16
  scenario:
    description: Where the source's electricity comes from
    kind: choice
    per: electricity_sources
    section: Paragraphs 5 and 29
    options:
      A: The grid
      B: An off-grid plant that burns fossil fuel
      C_I: "Both, and the project affects only the grid's part"
      C_II: "Both, and the project affects only the plant's part"
      C_III: "Both, and the project may affect either, or it is in doubt"
  alternative:
    description: The alternative approach for a project or leakage source under scenario B
    kind: choice
    per: electricity_sources
    options: {B3: All the fuel of the site's plants, B4: The plants' rated capacity}
    section: Paragraph 32
  EC_counted:
    description: Electricity that the source's meter counted
    unit: MWh
    kind: amount
    per: electricity_sources
    note: Leakage is a net increase, and 0 if the use falls (footnote 1).
    monitoring: {table: Data / Parameter tables 10 and 11, frequency: "Continuous, recorded at least monthly", source: Electricity meters}
  EC_PJ:
    description: Electricity that the project uses, beyond what the baseline would have used
    unit: MWh
    kind: amount
    monitoring: {table: Data / Parameter table 10, frequency: "Continuous, recorded at least monthly", source: Electricity meters}
  EC_BL:
    description: Electricity that the baseline would have drawn from other sources
    unit: MWh
    kind: amount
    monitoring: {table: Data / Parameter table 11, frequency: "Continuous, recorded at least monthly", source: Electricity meters}
  TDL:
    description: Technical transmission and distribution losses of the host country's grid
    unit: fraction
    kind: rate
    monitoring: {table: Data / Parameter table 3, frequency: "Yearly, and at most five years old", source: Recent data from the host country}
  hydro_half_of_grid:
    description: Whether hydro power made half of the grid's electricity or more over five years, which sets the default grid factor
    kind: boolean
    section: Paragraph 20(b)
  PP_CP:
    description: Rated capacity of the captive plants that supply the source
    unit: MW
    kind: rate
    per: electricity_sources
    monitoring: {table: Data / Parameter table 1, frequency: Once, source: The name plate, fixed: true}
  EG_n:
    description: Electricity that the plant made
    unit: MWh
    kind: amount
    per: captive_plants
    note: For a baseline plant that no longer runs, give three earlier years' totals of this, of its heat and of its fuel (paragraph 25).
    monitoring: {table: Data / Parameter table 5, frequency: Continuous, source: Electricity meters, qa: Cross-checked against sales}
  HG_n:
    description: Heat that the plant made as well
    unit: GJ
    kind: amount
    per: captive_plants
    monitoring: {table: Data / Parameter table 6, frequency: Continuous, source: Enthalpy of the steam or water, qa: Cross-checked against sales}
  FC_n:
    description: Fuel that the plant burnt, by mass
    unit: t
    kind: amount
    per: [captive_plants, plant_fuels]
    monitoring:
      table: Data / Parameter table 4
      frequency: Continuous
      source: Meters on the site
      qa: Cross-checked against purchases and changes in stock
  FC_n_volume: {description: "Fuel that the plant burnt, by volume", unit: m3, kind: amount, per: [captive_plants, plant_fuels]}
  NCV_n:
    description: Net calorific value of the fuel, by mass
    unit: GJ/t
    kind: rate
    per: [captive_plants, plant_fuels]
    section: Data / Parameter table 8
    monitoring: {table: Data / Parameter table 8, frequency: Each delivery, source: "Invoices, measurement, or IPCC's conservative limit"}
  NCV_n_volume: {description: "Net calorific value of the fuel, by volume", unit: GJ/m3, kind: rate, per: [captive_plants, plant_fuels]}
  EF_CO2_n_i:
    description: Emission factor of the fuel
    unit: tCO2e/GJ
    kind: rate
    per: [captive_plants, plant_fuels]
    section: Data / Parameter table 9
    monitoring: {table: Data / Parameter table 9, frequency: Each delivery, source: "Invoices, measurement, or IPCC's conservative limit"}
  EF_CO2_n:
    description: Emission factor of the plant's fuels together
    unit: tCO2e/GJ
    kind: rate
    per: captive_plants
    note: Give it if paragraph 26 looks at fuels of other years, or at the more conservative of two periods.
    cases:
      fixed_mix: {when: fuel_mix_fixed}
      lowest: {when: not fuel_mix_fixed and plant_counts_for_baseline, section: Paragraph 26(b), formula: "lowest(i, EF_CO2_n_i)"}
      highest: {when: otherwise, section: Paragraph 26(b), formula: "highest(i, EF_CO2_n_i)"}
  fuel_mix_fixed:
    description: Whether the plant's mix of fuels is outside the project's control
    kind: boolean
    per: captive_plants
    section: Paragraph 26(b)
    value: false
  allocate_heat:
    description: Whether fuel is shared between power and heat also where the heat may be ignored
    kind: boolean
    section: Paragraph 22
    value: false
  eta_boiler:
    description: Efficiency of the boiler that would have made the heat
    unit: fraction
    kind: rate
    per: captive_plants
    section: Data / Parameter table 7
    cases:
      baseline: {when: plant_counts_for_baseline, default: 0.6}
      project: {when: otherwise, default: 1}
    monitoring: {table: Data / Parameter table 7, frequency: Once, source: Measurement of a boiler at the site, fixed: true}
  missing_days: {description: Days for which the source's meter has no data, unit: day, kind: amount, per: electricity_sources}
  longest_missing:
    description: The most days without data in any three months in a row
    unit: day
    kind: rate
    per: electricity_sources
    section: Data / Parameter table 10
  highest_day: {description: The highest of the metered days, unit: MWh, kind: rate, per: electricity_sources}
  lowest_day:
    description: "The lowest metered day of the crediting period, if the plant is shown to have run on the days without data"
    unit: MWh
    kind: rate
    per: electricity_sources
  rated_power: {description: Rated power of what the source's meter serves, unit: MW, kind: rate, per: electricity_sources}
  EG_captive: {description: Electricity that the captive plant made, unit: MWh, kind: amount, note: For a plant that makes no heat. List any other in captive_plants.}
  FC_captive: {description: Fuel burnt, unit: t, kind: amount, per: captive_fuels}
  NCV_captive: {description: Net calorific value of the fuel, unit: GJ/t, kind: rate, per: captive_fuels}
  EF_CO2_captive: {description: Emission factor of the fuel, unit: tCO2e/GJ, kind: rate, per: captive_fuels}

sets:
  electricity_sources: {description: "The sources of electricity consumption, where a side has several", records: true}
  captive_plants: {description: The fossil-fired captive plants that supply those sources, records: true}
  plant_fuels:
    keys_of: [FC_n, FC_n_volume]
    categories:
      {diesel: Gas or diesel oil, residual_fuel_oil: Residual fuel oil, natural_gas: Natural gas, lpg: Liquefied petroleum gas,
       gasoline: Motor gasoline, kerosene: Kerosene, bituminous_coal: Bituminous coal, lignite: Lignite,
       other: Any other fuel}
  sites: {categories: {own: The project's site, other: Another site}}
  j: {of: electricity_sources, where: side == "project" and is_metered}
  k: {of: electricity_sources, where: side == "baseline"}
  l: {of: electricity_sources, where: side == "leakage" and is_metered}
  n: {of: captive_plants, where: plant_site == sites}
  i: {of: plant_fuels, where: FC_n > 0 or FC_n_volume > 0}

tools:
  grid: {ref: TOOL07@07, section: Paragraph 19}

conditions:
  no_captive_renewables:
    text: No captive renewable plant supplies the electricity that is used or displaced.
    section: Paragraph 7

rulings:
  factor_symbol:
    reading: EF_EF in equations 1 to 3 is EF_EL.
    reason: The sections that determine it call it so.
  conservative_by_side:
    reading: In case C.III a baseline source takes the lower of the two factors, and any other source the higher.
    reason: That gives the lowest reductions, which is what footnote 5 asks for.
