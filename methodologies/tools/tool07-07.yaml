# yaml-language-server: $schema=../schema.json
format: 2
kind: tool
id: TOOL07
version: "07"
title: Emission factor for an electricity system
issuer: UNFCCC
provenance: primary
provenance_note: >-
  EB 100, Annex 4. Not encoded are dispatch data analysis (equations 12 to 14), the tests for the system's boundary (step
  1), the survey of off-grid plants (appendix 1), the load duration curve (appendix 3), whose hours are an input, and
  option 1 for isolated grids (appendix 4). The build margin is that of the table's latest year, so the table decides its
  vintage (paragraph 72).
in_force_from: 2018-08-31
programme: cdm

equations:
  "1": {formula: "Share_LCMR = mean(five_years, EG_LCMR / total)", where: {total: EG_total}, note: Approach 1.}
  "2": {formula: "Share_LCMR = mean(five_years, EG_LCMR) / mean(five_years, total)", where: {total: EG_total}, note: Approach 2.}
  "3": EF_grid_OMsimple = sum(m, EG_m * EF_EL) / sum(m, EG_m)
  "4":
    formula: EF_EL = sum(i, FC * NCV * EF_CO2) / EG_m
    where: {FC: FC_m, NCV: NCV_i, EF_CO2: EF_CO2_i}
    note: Option A1.
  "5": {formula: "EF_EL = EF_CO2_m * 3.6 [GJ/MWh] / eta", where: {eta: eta_m}, note: Option A2.}
  "6":
    formula: EG_m = sum(i, FC * NCV * eta) / 3.6 [GJ/MWh]
    where: {FC: FC_m, NCV: NCV_i, eta: eta_default}
    note: For a class of off-grid plants, from its fuel.
  "7": {formula: "EG_m = CAP_m * PLF_default * 8760 [h]", note: "For a class of off-grid plants, from its capacity."}
  "8": PLF_default = (1 - T_grid / 8760 [h]) * 0.5
  "9":
    formula: EF_grid_OMsimple = sum(system_fuels, FC * NCV * EF_CO2) / EG
    where: {FC: FC_system, NCV: NCV_i, EF_CO2: EF_CO2_i, EG: EG_system}
    note: Option B.
  "10":
    formula: >-
      EF_grid_OM_adj = (1 - lambda) * sum(m, EG_m * EF_EL) / sum(m, EG_m) + lambda * sum(k, EG_m * EF_EL) / sum(k, EG_m)
  "11": lambda = hours_on_margin / 8760 [h]
  "15":
    formula: EF_grid_BM = sum(sample, EG_m * EF_EL) / sum(sample, EG_m)
    where: {EG_m: AEG, EF_EL: EF_EL_BM}
    note: In the latest year of the table.
  "16": EF_grid_CM = EF_grid_OM * w_OM + EF_grid_BM * w_BM

terms:
  EF_grid_CM: {description: Combined margin emission factor, unit: tCO2e/MWh}
  EF_grid_OM:
    description: Operating margin emission factor
    unit: tCO2e/MWh
    section: Paragraph 42
    note: Ex ante, the mean of three years, weighted by generation. Ex post, that of one year.
  EF_grid_BM: {description: Build margin emission factor, unit: tCO2e/MWh}
  EF_grid_OMsimple: {description: Simple operating margin of the year, unit: tCO2e/MWh, per: grid_years}
  EF_grid_OM_adj: {description: Simple adjusted operating margin of the year, unit: tCO2e/MWh, per: grid_years}
  EF_grid_OM_ave:
    description: Average operating margin of the year
    unit: tCO2e/MWh
    per: grid_years
    section: Paragraph 70
    note: As the simple margin, with the low-cost and must-run plants too.
  lambda: {description: Share of the time in which low-cost or must-run units are on the margin, unit: fraction, per: grid_years}
  lambda_default:
    description: The default for lambda, which rises by 0.05 at each of the table's shares
    unit: fraction
    section: Appendix 2
    formula: 0.05 * count(lambda_steps, Share_LCMR >= share_from)
    rulings: [ends_of_ranges]
  simple_OM_allowed:
    description: Whether the simple operating margin may be used
    section: Paragraph 40
    note: >-
      Low-cost and must-run plants make under half of the grid's electricity, or over three years their mean load is
      below the mean of the lowest annual loads.
  PLF_default: {description: Default load factor of off-grid plants, unit: fraction, per: grid_years}
  EF_CO2_m:
    description: Emission factor of the unit's fuel
    unit: tCO2e/GJ
    per: [power_units, grid_years]
    section: Paragraph 50
    formula: sum(own_fuel, EF_CO2_i)
  AEG: {description: The unit's generation in the latest year, unit: MWh, per: power_units, section: Paragraph 75}
  AEG_total:
    description: "Generation of the system in that year, without registered CDM units"
    unit: MWh
    section: Paragraph 75(b)
    formula: sum(outside_cdm, AEG)
  in_first_sample:
    description: Whether the unit is among the five newest, or among the newest that make a fifth of the generation
    per: newest
    section: Paragraph 75(a) to (c)
    formula: newer_units < 5 or newer_generation < 0.2 * AEG_total
    note: Both sets start from the newest unit, so the one with more generation holds the other.
  is_old:
    description: Whether the unit began to supply the grid more than ten years ago
    per: power_units
    section: Paragraph 75(c)
    formula: months_after(commissioned, 120) < assessed_on
  in_sample:
    description: Whether the unit is in the sample group of the build margin
    per: power_units
    section: Paragraph 75
    cases:
      recent: {when: "not any(first_sample, is_old)", formula: not registered_cdm and in_first_sample}
      renewed:
        when: otherwise
        section: Paragraph 75(d) to (f)
        cases:
          cdm: {when: registered_cdm, formula: AEG_young + newer_cdm_generation < 0.2 * AEG_total}
          young: {when: not registered_cdm and not is_old, formula: in_first_sample}
          old: {when: otherwise, formula: AEG_sample_CDM + newer_old_generation < 0.2 * AEG_total}
  AEG_sample_CDM:
    description: "Generation of the sample without its old units, and with CDM units in their place"
    unit: MWh
    section: Paragraph 75(d)
    formula: AEG_young + sum(cdm_added, AEG)
  EF_EL_BM: {description: Emission factor of the unit for the build margin, unit: tCO2e/MWh, per: power_units, section: Paragraph 78}
  w_BM: {description: Weight of the build margin, unit: fraction, section: Paragraph 87, formula: 1 - w_OM}

inputs:
  om_method:
    description: The method for the operating margin
    kind: choice
    options: {simple: Simple, adjusted: Simple adjusted, average: Average}
    section: Paragraph 38
  data_vintage:
    description: Which years the operating margin is taken from
    kind: choice
    options: {ex_ante: "The three latest years of the table, once", ex_post: "The vintage's own year, less data_lag"}
    section: Paragraph 42
  data_lag:
    description: Years by which the data come late
    unit: yr
    kind: rate
    section: Paragraph 42(b)
    value: 0
  cm_method:
    description: The method for the combined margin
    kind: choice
    options: {weighted: Weighted average, simplified: "Simplified, where the build margin's data cannot be had"}
    section: Paragraph 83
    value: weighted
  EG_m:
    description: Net electricity that the unit delivered to the grid
    unit: MWh
    kind: amount
    per: [power_units, grid_years]
    monitoring: {table: Data / Parameter table 4, source: Records of the utility or the government}
  EF_EL:
    description: Emission factor of the unit
    unit: tCO2e/MWh
    kind: rate
    per: [power_units, grid_years]
    cases:
      imported: {section: Paragraph 25(a), value: 0, note: "Give the exporting grid's margin as EF_EL, unless it is in an Annex I country."}
      no_fuel: {section: Paragraph 50, value: 0, note: Option A3.}
  FC_m:
    description: Fuel that the unit burnt, by mass
    unit: t
    kind: amount
    per: [power_units, grid_years, grid_fuels]
    monitoring: {table: Data / Parameter table 1, source: Records of the utility or the government}
  FC_m_volume: {description: "Fuel that the unit burnt, by volume", unit: m3, kind: amount, per: [power_units, grid_years, grid_fuels]}
  unit_fuel:
    description: The unit's fuel, or of several the one with the lowest emission factor
    kind: choice
    per: power_units
    section: Paragraph 50
    options:
      {diesel: Gas or diesel oil, residual_fuel_oil: Residual fuel oil, natural_gas: Natural gas, lpg: Liquefied petroleum gas,
       gasoline: Motor gasoline, kerosene: Kerosene, bituminous_coal: Bituminous coal, lignite: Lignite,
       biofuel: A biofuel, other: Any other fuel}
  eta_m:
    description: The unit's net efficiency
    unit: fraction
    kind: rate
    per: [power_units, grid_years]
    monitoring: {table: Data / Parameter table 6, frequency: Once, source: "The maker, official records, or TOOL09", fixed: true}
  eta_default: {description: TOOL09's default efficiency for the unit, unit: fraction, kind: rate, per: power_units, section: Paragraphs 52(b) and 79}
  unit_technology:
    description: The unit's technology, which selects TOOL09's default efficiency
    kind: choice
    per: power_units
    section: Data / Parameter table 6
    options:
      {coal_subcritical: "Coal, subcritical", coal_supercritical: "Coal, supercritical",
       coal_ultra_supercritical: "Coal, ultra-supercritical", coal_igcc: "Coal, integrated gasification combined cycle",
       coal_fb: "Coal, fluidised bed", coal_cfb: "Coal, circulating fluidised bed", coal_pfb: "Coal, pressurised fluidised bed",
       gas_engine: "Natural gas, reciprocating engine", gas_open_cycle: "Natural gas, open-cycle turbine",
       gas_combined_cycle: "Natural gas, combined cycle", oil_steam_turbine: "Oil, steam turbine",
       oil_engine: "Oil, reciprocating engine", biomass_igcc: "Biomass, integrated gasification combined cycle",
       biomass_other: "Biomass, any other technology"}
  NCV_i:
    description: Net calorific value of the fuel, by mass
    unit: GJ/t
    kind: rate
    per: [grid_years, grid_fuels]
    section: Data / Parameter table 2
    monitoring: {table: Data / Parameter table 2, source: "Invoices, national statistics, or IPCC's lower limit"}
  NCV_i_volume: {description: "Net calorific value of the fuel, by volume", unit: GJ/m3, kind: rate, per: [grid_years, grid_fuels]}
  EF_CO2_i:
    description: Emission factor of the fuel
    unit: tCO2e/GJ
    kind: rate
    per: [grid_years, grid_fuels]
    section: Data / Parameter table 3
    cases:
      biofuel: {when: grid_fuels == "biofuel", section: Paragraph 6, value: 0}
    monitoring: {table: Data / Parameter table 3, source: "Invoices, national statistics, or IPCC's lower limit"}
  must_run:
    description: Whether the unit is low-cost or must-run
    kind: boolean
    per: power_units
    section: Paragraph 10(j)
    note: Hydro, geothermal, wind, cheap biomass, nuclear and solar are, and so are imports.
  is_import: {description: Whether the row is an import from a connected system, kind: boolean, per: power_units, section: Paragraph 23, value: false}
  off_grid: {description: Whether the row is a class of off-grid plants, kind: boolean, per: power_units, section: Paragraph 33, value: false}
  registered_cdm:
    description: Whether the unit is a registered CDM project
    kind: boolean
    per: power_units
    section: Paragraph 75
    value: false
  retrofit: {description: Whether the row is capacity added by a retrofit, kind: boolean, per: power_units, section: Paragraph 74, value: false}
  commissioned: {description: The day on which the unit began to supply the grid, kind: date, per: power_units, section: Paragraph 75}
  assessed_on: {description: The day from which a unit's ten years are counted back, kind: date, section: Paragraph 75(c)}
  CAP_m:
    description: "Capacity of the unit, or of the whole class of off-grid plants"
    unit: MW
    kind: rate
    per: power_units
    monitoring: {table: Data / Parameter table 7, source: "For off-grid plants, a survey"}
  T_grid:
    description: Time for which the grid was available to consumers
    unit: h
    kind: rate
    per: grid_years
    monitoring: {table: Data / Parameter table 9, source: Records of the utility or the government}
  off_grid_capacity_share: {description: "Capacity of off-grid plants, as a share of the grid's", unit: fraction, kind: rate, section: Paragraph 4}
  off_grid_by_default:
    description: >-
      Whether off-grid plants are counted by default (option IIb), as they may be for renewable power in the first
      crediting period, under load shedding, in a country of paragraph 34
    kind: boolean
    section: Paragraph 34
    value: false
  EG_system:
    description: Net electricity of all plants but the low-cost and must-run ones
    unit: MWh
    kind: amount
    per: grid_years
    section: Paragraph 54
    note: Only if there are no data by unit, no off-grid plants, and only nuclear and renewable plants count as must-run.
  FC_system: {description: "Fuel that all plants burnt, by mass", unit: t, kind: amount, per: [grid_years, grid_fuels], section: Paragraph 54}
  FC_system_volume: {description: "Fuel that all plants burnt, by volume", unit: m3, kind: amount, per: [grid_years, grid_fuels]}
  EG_LCMR: {description: Electricity from low-cost and must-run plants, unit: MWh, kind: amount, per: grid_years, section: Paragraph 40}
  EG_total: {description: All electricity supplied to the grid, unit: MWh, kind: amount, per: grid_years, section: Paragraph 40}
  Share_LCMR:
    description: Share of low-cost and must-run plants in the grid's electricity
    unit: fraction
    kind: rate
  share_is_long_term:
    description: Whether the given share of must-run plants rests on averages of hydro power over 15 years or more
    kind: boolean
    section: Paragraphs 40(a) and 61
    value: false
  share_approach:
    description: How five years' share is averaged
    kind: choice
    options: {mean_of_shares: Approach 1, share_of_means: Approach 2}
    section: Paragraph 40(a)
    default: mean_of_shares
  LASL: {description: Lowest hourly load of the year, unit: MW, kind: rate, per: grid_years, section: Paragraph 10(l)}
  HASL: {description: Highest hourly load of the year, unit: MW, kind: rate, per: grid_years, section: Paragraph 10(m)}
  hours_on_margin:
    description: Hours in which low-cost and must-run units are on the margin, from the load duration curve
    unit: h
    kind: rate
    per: grid_years
    section: Paragraph 62
  wind_or_solar: {description: Whether the project makes wind or solar power, kind: boolean, section: Paragraph 86, value: false}
  crediting_period:
    description: Which crediting period this is
    kind: choice
    options: {first: The first, later: The second or the third}
    section: Paragraph 86
  favoured_country:
    description: Whether the country is least developed, is a small island state, or had under ten registered projects
    kind: boolean
    section: Paragraphs 34(a) and 90
  renewable_share: {description: Share of renewables in the grid's installed capacity, unit: fraction, kind: rate, section: Paragraph 91}
  gas_makes_power: {description: Whether natural gas has made electricity in the country or region, kind: boolean, section: Paragraph 91}
  isolated_grid:
    description: The kind of isolated grid, where its fuel or its plants' ages are not known
    kind: choice
    section: Paragraph 93
    options:
      liquid_fuel: Only plants on liquid fuel
      mixed: "Several fuels, none of them a gas, and no combined cycle"
      mixed_with_gas: "Several fuels, with a gas, and no combined cycle"
      combined_cycle: "With combined cycle, but none on a gas"
      combined_cycle_gas: With combined cycle on a gas

parameters:
  w_OM:
    description: Weight of the operating margin
    unit: fraction
    section: Paragraph 86
    cases:
      intermittent: {when: wind_or_solar, value: 0.75}
      other: {when: otherwise, table: {by: [crediting_period], values: {first: 0.5, later: 0.25}}}
  EF_BM_default:
    description: Default build margin of the simplified method
    unit: tCO2e/MWh
    section: Paragraph 91
    rulings: [ends_of_ranges]
    cases:
      renewable: {when: renewable_share >= 0.2, value: 0}
      gas: {when: renewable_share < 0.2 and gas_makes_power, value: 0.326}
      oil: {when: otherwise, value: 0.568}
  EF_OM_isolated: {description: Default operating margin of an isolated grid on liquid fuel, unit: tCO2e/MWh, section: Paragraphs 94 and 95, value: 0.79}
  EF_BM_isolated: {description: Default build margin of an isolated grid on liquid fuel, unit: tCO2e/MWh, section: Paragraphs 94 and 95, value: 0.58}
  EF_CM_isolated:
    description: Default combined margin of an isolated grid with several fuels
    unit: tCO2e/MWh
    section: Paragraphs 96 and 97
    table:
      by: [isolated_grid]
      values: {liquid_fuel: null, mixed: 0.4, mixed_with_gas: 0.32, combined_cycle: 0.27, combined_cycle_gas: 0.2}
  EF_off_grid: {description: Default emission factor of off-grid plants, unit: tCO2e/MWh, section: Paragraph 35, value: 0.8}
  off_grid_share: {description: "Default generation of off-grid plants, as a share of the grid's", unit: fraction, section: Paragraph 36, value: 0.1}
  share_from:
    description: The share of low-cost and must-run plants from which lambda takes the step
    unit: fraction
    per: lambda_steps
    section: Appendix 2
    table:
      by: [lambda_steps]
      values:
        {to_05: 0.5, to_10: 0.5454, to_15: 0.592, to_20: 0.636, to_25: 0.6776, to_30: 0.7166, to_35: 0.7532, to_40: 0.7872,
         to_45: 0.8186, to_50: 0.8476, to_55: 0.8741, to_60: 0.898, to_65: 0.9194, to_70: 0.9383, to_75: 0.9547,
         to_80: 0.9685, to_85: 0.9798, to_90: 0.9887, to_95: 0.995, to_100: 0.9987}

sets:
  power_units: {description: The power plants or units that serve the grid, records: true}
  grid_years: {description: Year of the grid's data, years: any, keys_of: [EG_m, EG_system, EG_LCMR, EG_total]}
  grid_fuels:
    categories:
      {diesel: Gas or diesel oil, residual_fuel_oil: Residual fuel oil, natural_gas: Natural gas, lpg: Liquefied petroleum gas,
       gasoline: Motor gasoline, kerosene: Kerosene, bituminous_coal: Bituminous coal, lignite: Lignite,
       biofuel: A biofuel, other: Any other fuel}
  lambda_steps:
    categories:
      {to_05: "0.05", to_10: "0.1", to_15: "0.15", to_20: "0.2", to_25: "0.25", to_30: "0.3", to_35: "0.35",
       to_40: "0.4", to_45: "0.45", to_50: "0.5", to_55: "0.55", to_60: "0.6", to_65: "0.65", to_70: "0.7",
       to_75: "0.75", to_80: "0.8", to_85: "0.85", to_90: "0.9", to_95: "0.95", to_100: "1"}

tools:
  efficiency: {ref: TOOL09@03, section: Data / Parameter table 6, rulings: [tables_by_size]}

conditions:
  off_grid_default_applies:
    text: >-
      The project makes renewable power for a grid that sheds load by plan for lack of capacity. Its country is least
      developed or a small island state, or had under ten registered projects when validation began.
    section: Paragraph 34
  grid_is_isolated:
    text: >-
      The grid is connected to no other. Liquid fuel fires 65 % of its capacity; or fossil fuel does, in a least developed
      or small island state; or fossil fuel fires 80 % of at most 1,000 MW.
    section: Paragraph 10(f)
  outside_annex_1: {text: No part of the project's electricity system lies in an Annex I country., section: Paragraph 5}

rulings:
  tables_by_size:
    reading: A plant of at most 1 MW takes its default efficiency from TOOL09's table 3, and a larger one from table 2.
    reason: The text names table 2 of an earlier TOOL09, and asks for the latest version, which has a table for each size.
  ends_of_ranges:
    reading: A share that lies on the boundary of two ranges takes the higher lambda, and the build margin of 0.
    reason: The ranges overlap at their ends, and this gives the lower factor.
