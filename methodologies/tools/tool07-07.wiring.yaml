# yaml-language-server: $schema=../schema.json
format: 2
kind: wiring
id: TOOL07
version: "07"

modes:
  ex_post: {require: [EF_grid_CM]}
  ex_ante: {require: [EF_grid_CM]}

sets:
  om_years: {of: grid_years, where: is_om_year}
  five_years: {of: grid_years, where: grid_years > share_year - 5 and grid_years <= share_year}
  three_years: {of: grid_years, where: grid_years > share_year - 3 and grid_years <= share_year}
  latest: {of: grid_years, where: grid_years == latest_year}
  named_fuels:
    categories:
      {diesel: Gas or diesel oil, residual_fuel_oil: Residual fuel oil, natural_gas: Natural gas, lpg: Liquefied petroleum gas,
       gasoline: Motor gasoline, kerosene: Kerosene, bituminous_coal: Bituminous coal, lignite: Lignite,
       biofuel: A biofuel, other: Any other fuel}
  i: {of: grid_fuels, where: FC_m > 0 or FC_m_volume > 0}
  system_fuels: {of: grid_fuels, where: FC_system > 0 or FC_system_volume > 0}
  own_fuel: {of: grid_fuels, where: unit_fuel == grid_fuels}
  serving: {of: power_units, where: EG_m > 0}
  on_grid: {of: serving, where: not off_grid}
  m: {of: serving, where: not must_run}
  k: {of: serving, where: must_run}
  system_units: {of: power_units, where: not off_grid and not is_import and AEG > 0}
  outside_cdm: {of: system_units, where: not registered_cdm}
  built: {of: system_units, where: not retrofit}
  newest: {of: built, where: not registered_cdm, ordered_by: commissioned}
  newest_cdm: {of: built, where: registered_cdm, ordered_by: commissioned}
  newest_old: {of: newest, where: is_old, ordered_by: commissioned}
  first_sample: {of: newest, where: in_first_sample}
  young_sample: {of: first_sample, where: not is_old}
  cdm_added: {of: newest_cdm, where: AEG_young + newer_cdm_generation < 0.2 * AEG_total}
  sample: {of: built, where: in_sample}

tools:
  ipcc: {ref: IPCC-FUELS@2006, section: Data / Parameter table 2, bind: {fuel: grid_fuels}}

terms:
  EF_grid_CM:
    quantity: grid_emission_factor
    cases:
      isolated_mixed: {when: given(isolated_grid) and isolated_grid != "liquid_fuel", section: Paragraphs 96 and 97, formula: EF_CM_isolated}
      operating_only:
        when: not given(isolated_grid) and cm_method == "simplified" and favoured_country
        formula: EF_grid_OM
        applies: "16"
        how: With the weights 1 and 0 of paragraph 90.
      weighted: {when: otherwise, printed: "16"}
  EF_grid_OM:
    supply: rate
    range: "[0, 3]"
    cases:
      isolated: {when: given(isolated_grid), section: Paragraphs 94 and 95, formula: EF_OM_isolated}
      worked_out:
        when: otherwise
        cases:
          years: {when: has_om_years, formula: "sum(om_years, EG_margin * EF_margin) / sum(om_years, EG_margin)"}
          short:
            when: otherwise
            needs: Ex ante, give three years of generation. Ex post, give that of the vintage's year less data_lag.
  has_om_years:
    description: Whether the data have the years that the operating margin is taken from
    section: Paragraph 42
    formula: count(om_years) == 3 or (data_vintage == "ex_post" and count(om_years) == 1)
  is_om_year:
    description: Whether the operating margin is taken from this year
    per: grid_years
    section: Paragraph 42
    cases:
      ex_ante: {when: data_vintage == "ex_ante", formula: grid_years > latest_year - 3}
      ex_post: {when: otherwise, formula: grid_years == period.year - data_lag}
  latest_year: {description: Latest year of the data, unit: yr, section: Paragraph 77, formula: "highest(grid_years, grid_years)"}
  share_year:
    description: Last of the years that the tests for the method look at
    unit: yr
    section: Paragraph 40
    formula: highest(om_years, om_years)
  EF_margin:
    description: Operating margin of the year
    unit: tCO2e/MWh
    per: grid_years
    section: Paragraph 38
    cases:
      with_off_grid:
        when: off_grid_by_default
        cases:
          simple:
            when: om_method != "adjusted"
            section: Paragraph 36(a)
            formula: (EF_on_grid * EG_on_grid + EF_off_grid * off_grid_share * EG_total) / EG_margin
          adjusted: {when: otherwise, needs: "Option IIb is not encoded for the adjusted margin. List the off-grid plants as a row."}
      plain: {when: otherwise, formula: EF_on_grid}
  EF_on_grid:
    description: Operating margin of the year, from the listed plants
    unit: tCO2e/MWh
    per: grid_years
    section: Paragraph 38
    cases:
      simple:
        when: om_method == "simple"
        cases:
          allowed: {when: simple_OM_allowed, formula: EF_grid_OMsimple}
          barred:
            when: otherwise
            needs: >-
              Low-cost and must-run plants make half of the electricity or more, so the simple margin may not be used
              (paragraph 40). Set om_method to adjusted or average, or give LASL for the test by load.
      adjusted: {when: om_method == "adjusted", formula: EF_grid_OM_adj}
      average: {when: otherwise, formula: EF_grid_OM_ave}
  EG_margin:
    description: Generation behind the year's operating margin
    unit: MWh
    per: grid_years
    rulings: [weights_of_years]
    cases:
      with_off_grid: {when: off_grid_by_default, formula: EG_on_grid + off_grid_share * EG_total}
      plain: {when: otherwise, formula: EG_on_grid}
  EG_on_grid:
    description: Generation of the listed plants behind that margin
    unit: MWh
    per: grid_years
    rulings: [weights_of_years]
    cases:
      simple: {when: om_method == "simple" and not given(EG_system), formula: "sum(m, EG_m)"}
      simple_system: {when: om_method == "simple" and given(EG_system), formula: EG_system}
      all: {when: om_method != "simple" and not given(EG_system), formula: "sum(serving, EG_m)"}
      all_system: {when: otherwise, formula: EG_total}
  EF_grid_OMsimple:
    cases:
      by_unit: {when: not given(EG_system), printed: "3"}
      by_system:
        when: otherwise
        formula: system_emissions / EG_system
        printed: "9"
        how: With fuels by volume beside those by mass.
  system_emissions:
    description: Emissions from all the fuel that the system burnt
    unit: tCO2e
    per: grid_years
    section: Paragraph 54
    cases:
      fuels:
        when: given(FC_system) or given(FC_system_volume)
        formula: sum(system_fuels, (FC_system * NCV_i + FC_system_volume * NCV_i_volume) * EF_CO2_i)
      absent: {when: otherwise, needs: Give FC_system by year and fuel.}
  EF_grid_OM_adj:
    cases:
      with_must_run: {when: count(k) > 0, printed: "10"}
      none: {when: otherwise, needs: "No unit is low-cost or must-run. Set om_method to simple."}
  EF_grid_OM_ave:
    cases:
      by_unit: {when: not given(EG_system), formula: "sum(serving, EG_m * EF_EL) / sum(serving, EG_m)"}
      by_system: {when: otherwise, formula: system_emissions / EG_total}
  lambda:
    cases:
      from_hours: {when: given(hours_on_margin), printed: "11"}
      by_default:
        when: otherwise
        cases:
          steady_load: {when: LASL >= HASL / 3, section: Paragraph 61, formula: lambda_default}
          uneven_load:
            when: otherwise
            needs: The lowest load is under a third of the highest, so the default may not be used. Give hours_on_margin.
  simple_OM_allowed:
    cases:
      by_share: {when: Share_LCMR < 0.5, value: true}
      by_load:
        when: otherwise
        formula: given(LASL) and count(three_years) == 3 and mean(three_years, EG_LCMR / 8760 [h]) < mean(three_years, LASL)
  PLF_default:
    cases:
      by_availability: {when: given(T_grid), printed: "8"}
      fixed: {when: otherwise, section: Paragraph 53(a), formula: 300 / 8760}
  EF_grid_BM:
    supply: rate
    range: "[0, 3]"
    cases:
      isolated: {when: given(isolated_grid), section: Paragraphs 94 and 95, formula: EF_BM_isolated}
      simplified: {when: not given(isolated_grid) and cm_method == "simplified", section: Paragraph 91, formula: EF_BM_default}
      sampled:
        when: otherwise
        cases:
          plain: {when: not off_grid_by_default, printed: "15"}
          with_off_grid:
            when: otherwise
            formula: (sum(sample, AEG * EF_EL_BM) / sum(sample, AEG) + off_grid_share * EF_off_grid) / (1 + off_grid_share)
            applies: "15"
            how: With off-grid plants that make a tenth of the sample's electricity (paragraph 36).
  AEG: {formula: "sum(latest, EG_m)"}
  newer_units:
    description: Units outside the CDM that are newer than this one
    unit: "1"
    per: newest
    rulings: [same_day]
    formula: previous(newest, newer_units + 1, 0)
  newer_generation:
    description: Their generation
    unit: MWh
    per: newest
    rulings: [same_day]
    formula: previous(newest, newer_generation + AEG, 0)
  newer_cdm_generation:
    description: Generation of the CDM units that are newer than this one
    unit: MWh
    per: newest_cdm
    rulings: [same_day]
    formula: previous(newest_cdm, newer_cdm_generation + AEG, 0)
  newer_old_generation:
    description: Generation of the units over ten years old that are newer than this one
    unit: MWh
    per: newest_old
    rulings: [same_day]
    formula: previous(newest_old, newer_old_generation + AEG, 0)
  AEG_young:
    description: Generation of the first sample without its units over ten years old
    unit: MWh
    section: Paragraph 75(d)
    formula: sum(young_sample, AEG)
  has_old_units:
    description: Whether units over ten years old had to be taken back into the sample
    section: Paragraph 79
    formula: any(first_sample, is_old) and AEG_sample_CDM < 0.2 * AEG_total
  EF_EL_BM:
    cases:
      as_for_the_margin: {when: not has_old_units, formula: "sum(latest, EF_EL)"}
      by_efficiency:
        when: otherwise
        section: Paragraph 79
        rulings: [old_sample]
        cases:
          no_fuel: {when: not burns_fuel, value: 0}
          old: {when: burns_fuel and is_old, formula: "sum(latest, EF_CO2_m) * 3.6 [GJ/MWh] / eta_default"}
          young: {when: otherwise, formula: "sum(latest, EF_CO2_m * 3.6 [GJ/MWh] / eta_m)"}
  burns_fuel:
    description: Whether the table says that the unit burns fuel
    per: power_units
    section: Paragraph 49
    formula: has_fuel_data or given(unit_fuel) or given(eta_m) or (given(EF_EL) and sum(latest, EF_EL) > 0)
  has_fuel_data:
    description: Whether the table has the amounts of the unit's fuel
    per: power_units
    section: Paragraph 49
    formula: given(FC_m) or given(FC_m_volume)

inputs:
  data_lag: {range: "[0, 2]", whole: true}
  EG_m:
    key: EG
    cases:
      from_fuel:
        when: off_grid and has_fuel_data
        formula: sum(i, (FC_m * NCV_i + FC_m_volume * NCV_i_volume) * eta_default) / 3.6 [GJ/MWh]
        printed: "6"
        how: With fuels by volume beside those by mass.
      from_capacity: {when: off_grid and not has_fuel_data, printed: "7"}
      absent: {when: otherwise, needs: "Give it by year, and write 0 for a year before the unit was built."}
  EF_EL:
    range: "[0, 3]"
    cases:
      by_fuel:
        when: has_fuel_data
        formula: sum(i, (FC_m * NCV_i + FC_m_volume * NCV_i_volume) * EF_CO2_i) / EG_m
        printed: "4"
        how: With fuels by volume beside those by mass.
      by_efficiency: {when: not has_fuel_data and (given(unit_fuel) or given(eta_m)), printed: "5"}
      imported: {when: not has_fuel_data and not given(unit_fuel) and not given(eta_m) and is_import}
      no_fuel: {when: otherwise}
  FC_m: {key: FC, unclaimed: none of this fuel is reported.}
  FC_m_volume: {key: FC_volume, unclaimed: none of this fuel is reported.}
  FC_system: {unclaimed: none of this fuel is reported., instead_of: [power_units]}
  FC_system_volume: {unclaimed: none of this fuel is reported., instead_of: [power_units]}
  EG_system: {instead_of: [power_units]}
  unit_fuel: {key: fuel}
  eta_m: {key: efficiency, range: "[0.1, 0.7]"}
  eta_default: {key: default_efficiency, range: "[0.1, 0.7]"}
  CAP_m: {key: capacity}
  NCV_i:
    key: grid_NCV
    range: "[1, 150]"
    cases:
      by_ipcc: {when: 'grid_fuels not in ("biofuel", "other")', formula: ipcc.NCV_lower}
      absent: {when: otherwise, needs: IPCC's values are not held for this fuel.}
  NCV_i_volume: {key: grid_NCV_volume, range: "[0.001, 100]"}
  EF_CO2_i:
    key: grid_EF_CO2
    range: "[0, 0.3]"
    cases:
      by_ipcc: {when: 'grid_fuels not in ("biofuel", "other")', formula: ipcc.EF_lower}
      absent: {when: otherwise, needs: IPCC's values are not held for this fuel.}
  must_run:
    cases:
      imported: {when: is_import, value: true}
      off_the_grid: {when: not is_import and off_grid, section: Paragraph 58, value: false}
      absent: {when: otherwise, needs: It decides whether the unit is in the margin.}
  assessed_on: {formula: "highest(grid_years, grid_years.end)", rulings: [ten_years]}
  T_grid: {range: "[0, 8760]"}
  hours_on_margin: {range: "[0, 8760]"}
  EG_LCMR:
    cases:
      by_unit: {when: not given(EG_system), formula: "sum(k, EG_m)"}
      absent: {when: otherwise, needs: It goes with EG_system.}
  EG_total:
    cases:
      by_unit: {when: not given(EG_system), formula: "sum(on_grid, EG_m)"}
      by_system: {when: otherwise, formula: EG_system + EG_LCMR}
  Share_LCMR:
    range: "[0, 1]"
    cases:
      mean_of_shares: {when: count(five_years) == 5 and share_approach == "mean_of_shares", printed: "1"}
      share_of_means: {when: count(five_years) == 5 and share_approach != "mean_of_shares", printed: "2"}
      absent: {when: otherwise, needs: "Or give five years of generation: by unit, or as EG_LCMR and EG_total."}
  off_grid_capacity_share: {range: "[0, 10]"}
  renewable_share: {range: "[0, 1]"}
  isolated_grid: {instead_of: [power_units, EG_system]}

parameters:
  w_OM: {range: "[0, 1]"}

checks:
  import_in_margin:
    code: out_of_range
    severity: error
    term: must_run
    when: is_import and not must_run
    message: An import counts as low-cost and must-run. Leave must_run out.
    section: Paragraph 10(j)
  total_below_system:
    code: out_of_range
    severity: error
    term: EG_total
    when: given(EG_system) and EG_total < EG_system
    message: EG_total includes the {EG_system} of EG_system, and cannot be less.
    section: Paragraph 54
  share_differs_from_table:
    term: Share_LCMR
    when: >-
      given(Share_LCMR) and Share_LCMR < 0.5 and given(power_units) and sum(latest, sum(k, EG_m)) >= 0.5 * sum(latest,
      sum(on_grid, EG_m))
    message: Share_LCMR is {Share_LCMR}, but must-run plants make half or more of the table's latest year.
    section: Paragraph 40
  simplified_with_data:
    term: cm_method
    when: cm_method == "simplified" and given(power_units) and all(power_units, given(commissioned))
    message: The table has the data for a build margin, and the simplified method is only for grids that lack them.
    section: Paragraph 84
  build_margin_from_later_year:
    code: out_of_range
    severity: error
    term: EF_grid_BM
    when: >-
      not given(EF_grid_BM) and given(power_units) and cm_method == "weighted" and given(data_vintage) and data_vintage ==
      "ex_post" and latest_year > period.year
    message: >-
      The build margin of {period.year} would come from plants of {latest_year}. Leave the later years out, or give
      EF_grid_BM.
    section: Paragraph 72
  implausible_unit_factor:
    code: out_of_range
    severity: error
    term: EF_EL
    when: EF_EL > 3 [tCO2e/MWh]
    message: The unit's fuel and generation give {EF_EL}, which no power plant has. Check their units.
    equation: "4"
  implausible_system_factor:
    code: out_of_range
    severity: error
    term: EF_on_grid
    when: EF_on_grid > 3 [tCO2e/MWh]
    message: The fuel and the generation give {EF_on_grid}, which no grid has. Check their units.
    section: Paragraph 54
  unit_without_fuel:
    term: EF_grid_OM
    when: not given(EF_grid_OM) and given(power_units) and any(om_years, any(m, not burns_fuel))
    message: >-
      Some units that are not must-run have no fuel, and count with a factor of 0 (option A3). That lowers the emissions
      of the project's own electricity too.
    section: Paragraph 50
  too_little_off_grid:
    code: out_of_range
    severity: error
    term: EF_on_grid
    when: >-
      given(power_units) and any(serving, off_grid) and sum(serving, EG_m) < (1.1 - 1e-9) * EG_total and not
      (given(off_grid_capacity_share) and off_grid_capacity_share >= 0.1)
    message: >-
      Off-grid plants count only if they have a tenth of the grid's generation or capacity. Leave them out, or give
      off_grid_capacity_share.
    section: Paragraph 4
  off_grid_twice:
    code: given_twice
    severity: error
    term: off_grid_by_default
    when: off_grid_by_default and given(power_units) and any(power_units, off_grid)
    message: Off-grid plants are listed, and also counted by default. Choose one.
    section: Paragraph 31
  off_grid_with_system_totals:
    code: out_of_range
    severity: error
    term: off_grid_by_default
    when: off_grid_by_default and (given(EG_system) or crediting_period != "first")
    message: The default for off-grid plants needs data by unit, and holds only in the first crediting period.
    section: Paragraphs 34 and 47
  simplified_needs_average:
    code: out_of_range
    severity: error
    term: cm_method
    when: cm_method == "simplified" and given(om_method) and om_method != "average"
    message: The simplified combined margin takes the average operating margin. Set om_method to average.
    section: Paragraph 92
  small_sample:
    term: EF_grid_BM
    when: not given(EF_grid_BM) and given(power_units) and cm_method == "weighted" and count(built) < 5
    message: The table has fewer than the five units that the build margin's sample starts from.
    section: Paragraph 75(a)

conditions:
  grid_is_isolated: {asked_when: given(isolated_grid)}

rulings:
  weights_of_years:
    reading: Each of three years weighs by the generation of the plants that its margin is worked out from.
    reason: The tool asks for a mean weighted by generation, and does not say whose.
  same_day:
    reading: Units that began on the same day are taken in the order of the table.
    reason: The tool orders units by that day alone.
  ten_years:
    reading: Unless the request names a day, ten years are counted back from the end of the latest year of data.
    reason: The tool says ten years ago, and not from when.
  old_sample:
    reading: If the sample has old units, every unit that burns fuel takes option A2, and the old ones TOOL09's efficiency.
    reason: Paragraph 79 allows no other option for that sample.
