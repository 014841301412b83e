# yaml-language-server: $schema=../schema.json
format: 2
kind: wiring
id: TOOL07
version: "07"

modes:
  ex_post: {require: [EF_grid_CM]}
  ex_ante: {require: [EF_grid_CM]}

answer:
  show:
    - {terms: [EF_grid_CM, EF_grid_OM, EF_grid_BM]}
    - {title: The operating margin by year, rows: grid_years, terms: [EG_margin, EF_margin]}
    - {title: The units and the build margin, rows: power_units, terms: [commissioned, AEG, in_sample, EF_EL_BM]}
    - {title: The units' emission factors, rows: power_units, terms: [EF_EL]}
  titles:
    {EF_grid_CM: Combined margin, EF_grid_OM: Operating margin, EF_grid_BM: Build margin, EG_margin: Generation,
     EF_margin: Operating margin, commissioned: Commissioned, AEG: Generation in the latest year,
     in_sample: In the build margin, EF_EL_BM: Emission factor, EF_EL: Emission factor}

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
  efficiency: {bind: {plant_technology: unit_technology, commissioning_year: unit_year, plant_capacity: unit_capacity}}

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
  year_share:
    description: Share of low-cost and must-run plants in the year's electricity
    unit: fraction
    per: grid_years
    section: Paragraph 40(a)
    formula: EG_LCMR / EG_total
  share_lowest:
    description: The lowest share over five years that the table allows
    unit: fraction
    rulings: [share_against_table]
    cases:
      five: {when: count(five_years) == 5, formula: "min(mean(five_years, year_share), sum(five_years, EG_LCMR) / sum(five_years, EG_total))"}
      fewer_by_totals:
        when: count(five_years) != 5 and given(share_approach) and share_approach == "share_of_means"
        formula: sum(five_years, EG_LCMR) / most_in_five_years
      fewer: {when: otherwise, formula: "sum(five_years, year_share) / 5"}
  share_highest:
    description: The highest share over five years that the table allows
    unit: fraction
    rulings: [share_against_table]
    cases:
      five: {when: count(five_years) == 5, formula: "max(mean(five_years, year_share), sum(five_years, EG_LCMR) / sum(five_years, EG_total))"}
      fewer_by_totals:
        when: count(five_years) != 5 and given(share_approach) and share_approach == "share_of_means"
        formula: 1 - sum(five_years, EG_total - EG_LCMR) / most_in_five_years
      fewer: {when: otherwise, formula: "1 - sum(five_years, 1 - year_share) / 5"}
  most_in_five_years:
    description: Five years' generation, with each missing year half as large again as the largest that is given
    unit: MWh
    rulings: [share_against_table]
    formula: sum(five_years, EG_total) + (5 - count(five_years)) * 1.5 * highest(five_years, EG_total)
  first_day_of_data:
    description: First day of the latest year of the data
    unit: date
    section: Paragraph 77
    formula: highest(grid_years, grid_years.start)
  nearest_new_year:
    description: Years from that day to the New Year that is nearest to the unit's first day
    unit: "1"
    per: power_units
    rulings: [tables_by_size]
    formula: round((commissioned - first_day_of_data) / 365.25 [date])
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
    formula: has_fuel_data or has_fuel_type or (given(EF_EL) and sum(latest, EF_EL) > 0)
  has_fuel_type:
    description: Whether the table names the unit's fuel, its efficiency or its technology
    per: power_units
    section: Paragraph 49(b)
    formula: given(unit_fuel) or given(eta_m) or given(unit_technology)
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
      by_efficiency: {when: not has_fuel_data and has_fuel_type, printed: "5"}
      imported: {when: not has_fuel_data and not has_fuel_type and is_import}
      no_fuel: {when: otherwise}
  FC_m: {key: FC, unclaimed: none of this fuel is reported.}
  FC_m_volume: {key: FC_volume, unclaimed: none of this fuel is reported.}
  FC_system: {unclaimed: none of this fuel is reported., instead_of: [power_units]}
  FC_system_volume: {unclaimed: none of this fuel is reported., instead_of: [power_units]}
  EG_system: {instead_of: [power_units]}
  unit_fuel: {key: fuel}
  eta_m:
    key: efficiency
    range: "[0.1, 0.7]"
    cases:
      by_default: {when: given(unit_technology), formula: eta_default, section: Data / Parameter table 6}
      absent: {when: otherwise, needs: "Or give the unit's technology, with its capacity and the day it was commissioned."}
  eta_default:
    key: default_efficiency
    range: "[0.1, 0.7]"
    instead_of: [unit_technology]
    cases:
      by_technology: {when: given(unit_technology), formula: efficiency.eta_plant, section: Data / Parameter table 6}
      absent: {when: otherwise, needs: "Or give the unit's technology, with its capacity and the day it was commissioned."}
  unit_technology: {key: technology}
  unit_year:
    description: Year in which the unit was commissioned
    key: commissioning_year
    unit: yr
    kind: rate
    per: power_units
    range: "[1880, 2200]"
    whole: true
    instead_of: [commissioned]
    rulings: [tables_by_size]
    cases:
      dated:
        when: given(commissioned)
        cases:
          before: {when: "commissioned < months_after(first_day_of_data, 12 * nearest_new_year)", formula: "latest_year + (nearest_new_year - 1) * 1 [yr]"}
          after: {when: otherwise, formula: "latest_year + nearest_new_year * 1 [yr]"}
      absent: {when: otherwise, needs: "Or give the day, as commissioned."}
  unit_capacity:
    description: Installed capacity of one plant, where the row stands for a class of off-grid plants
    unit: MW
    kind: rate
    per: power_units
    range: (0, inf)
    rulings: [tables_by_size]
    cases:
      one_plant: {when: not off_grid, formula: CAP_m}
      absent: {when: otherwise, needs: TOOL09's efficiency for a class of off-grid plants depends on it.}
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
  totals_do_not_add_up:
    code: out_of_range
    severity: error
    term: EG_total
    when: given(EG_system) and given(EG_total) and given(EG_LCMR) and abs(EG_system + EG_LCMR - EG_total) > 0.01 * EG_total
    message: EG_system and EG_LCMR are the two parts of EG_total, and do not add up to its {EG_total}. Check all three.
    section: Paragraph 54
  must_run_total_below_table:
    code: share_differs_from_table
    severity: error
    term: EG_LCMR
    when: given(EG_LCMR) and given(power_units) and EG_LCMR < 0.99 * sum(k, EG_m)
    message: EG_LCMR is {EG_LCMR}, less than the must-run plants of power_units made in that year. Correct one of them.
    rulings: [share_against_table]
  total_below_table:
    code: share_differs_from_table
    severity: error
    term: EG_total
    when: given(power_units) and (EG_total < 0.99 * sum(on_grid, EG_m) or (given(EG_LCMR) and EG_LCMR > 1.01 * EG_total))
    message: EG_total is {EG_total}, less than EG_LCMR or than the plants of power_units made in that year. Correct one of them.
    rulings: [share_against_table]
  total_above_table:
    code: share_differs_from_table
    term: EG_total
    when: given(EG_total) and given(power_units) and EG_total > 1.01 * (EG_LCMR + sum(m, EG_m))
    message: >-
      EG_total is {EG_total}, more than the must-run plants and the other plants of power_units made in that year. Either
      plants are missing from the margin, or the must-run share is too low.
    rulings: [share_against_table]
  share_against_table:
    code: share_differs_from_table
    severity: error
    term: Share_LCMR
    when: >-
      given(Share_LCMR) and not share_is_long_term and ((om_method == "simple" and Share_LCMR < 0.5 and share_lowest >= 0.5)
      or (om_method == "adjusted" and any(lambda_steps, (Share_LCMR < share_from and share_from <= share_lowest) or
      (share_highest < share_from and share_from <= Share_LCMR))))
    message: >-
      Share_LCMR is {Share_LCMR}, but the generation that is given puts five years' share between {share_lowest} and
      {share_highest}, which changes the margin. Correct it, or leave it out. If it rests on 15 years of hydro power, set
      share_is_long_term.
    rulings: [share_against_table]
  share_differs_from_table:
    term: Share_LCMR
    when: >-
      given(Share_LCMR) and any(om_years, EG_LCMR > 0) and (abs(Share_LCMR - mean(om_years, year_share)) > 0.2 or
      (Share_LCMR < 0.5 and sum(latest, year_share) >= 0.5) or Share_LCMR < share_lowest - 0.005 or Share_LCMR >
      share_highest + 0.005 or (count(five_years) < 5 and any(lambda_steps, Share_LCMR < share_from and share_from <=
      mean(five_years, year_share))))
    message: >-
      Share_LCMR is {Share_LCMR}, and the generation that is given shows another share of must-run plants. The given
      share is used, and needs evidence.
    rulings: [share_against_table]
  lowest_load_above_highest:
    code: out_of_range
    severity: error
    term: LASL
    when: given(HASL) and LASL > HASL
    message: LASL is {LASL}, which is above HASL. Check both.
    section: Paragraph 10(l) and (m)
  lowest_load_above_mean:
    code: out_of_range
    severity: error
    term: simple_OM_allowed
    when: Share_LCMR >= 0.5 and given(LASL) and mean(three_years, LASL) > mean(three_years, EG_total / 8760 [h])
    message: LASL is above the grid's mean load, which no lowest load can be. Check its unit, and the generation.
    section: Paragraph 40(b)
  gas_in_table:
    code: out_of_range
    severity: error
    term: gas_makes_power
    when: >-
      not gas_makes_power and any(grid_years, (given(EG_system) and any(system_fuels, grid_fuels == "natural_gas")) or
      (given(power_units) and any(serving, (given(unit_fuel) and unit_fuel == "natural_gas") or (has_fuel_data and any(i,
      grid_fuels == "natural_gas")))))
    message: gas_makes_power is false, but the grid's plants burn natural gas. Set it to true.
    section: Paragraph 91(a)
  off_grid_must_run:
    code: out_of_range
    severity: error
    term: must_run
    when: off_grid and must_run
    message: Off-grid plants do not count as low-cost or must-run. Leave must_run out.
    section: Paragraph 58
  generation_before_commissioning:
    term: commissioned
    when: any(om_years, grid_years.end < commissioned and EG_m > 0)
    message: The unit made electricity in a year before {commissioned}. That day decides whether it is in the build margin, so check it.
    section: Paragraph 75
  factor_beside_fuel:
    term: EF_EL
    when: given(EF_EL) and has_fuel_data and not off_grid
    message: EF_EL is given and is used, although the tool takes a unit's factor from its fuel where that is known. Give one.
    section: Paragraph 49(a)
  fuel_against_technology:
    code: out_of_range
    severity: error
    term: eta_default
    when: >-
      given(unit_technology) and given(unit_fuel) and unit_capacity > 1 [MW] and ((unit_technology in ("gas_engine",
      "gas_open_cycle", "gas_combined_cycle") and unit_fuel not in ("natural_gas", "biofuel")) or (unit_technology in
      ("oil_steam_turbine", "oil_engine") and unit_fuel in ("bituminous_coal", "lignite")) or (unit_technology in
      ("biomass_igcc", "biomass_other") and unit_fuel != "biofuel"))
    message: TOOL09 has no efficiency for the technology {unit_technology} on the fuel {unit_fuel}. Correct one, or give the unit's efficiency.
    section: Data / Parameter table 6
  capacity_below_generation:
    code: out_of_range
    severity: error
    term: unit_capacity
    when: not off_grid and (CAP_m == 0 or AEG > 2 * CAP_m * 8760 [h] or any(om_years, EG_m > 2 * CAP_m * 8760 [h]))
    message: A capacity of {CAP_m} cannot have made the unit's electricity in a year, and it selects the efficiency. Check both units.
    rulings: [tables_by_size]
  unit_capacity_on_grid:
    code: not_an_input
    severity: error
    term: unit_capacity
    when: given(unit_capacity) and not off_grid
    message: unit_capacity is for a class of off-grid plants. On the grid, give each unit a row with its own capacity.
    rulings: [one_unit_in_a_row]
  plant_above_class:
    code: out_of_range
    severity: error
    term: unit_capacity
    when: given(unit_capacity) and off_grid and given(CAP_m) and unit_capacity > CAP_m * (1 + 1e-9)
    message: unit_capacity is {unit_capacity}, more than the capacity of the whole class. Check both units.
    rulings: [one_unit_in_a_row]
  efficiency_below_default:
    term: eta_m
    when: given(eta_m) and given(unit_technology) and eta_m < 0.9 * efficiency.eta_plant
    message: The efficiency of {eta_m} is over a tenth below TOOL09's default. Justify it, or leave it out for the default.
    section: Data / Parameter table 6
  off_grid_default_elsewhere:
    code: out_of_range
    severity: error
    term: off_grid_by_default
    when: off_grid_by_default and given(favoured_country) and not favoured_country
    message: >-
      favoured_country is false, so the default for off-grid plants may not be used. Leave off_grid_by_default out, or list
      those plants.
    section: Paragraph 34(a)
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
    when: >-
      EF_EL > 3 [tCO2e/MWh] and not (given(unit_technology) and ((not has_fuel_data and not given(eta_m)) or (off_grid and
      has_fuel_data and not given(EG_m))) and eta_default < 0.1)
    message: The unit's fuel and generation give {EF_EL}, which no power plant has. Check their units.
    equation: "4"
  implausible_system_factor:
    code: out_of_range
    severity: error
    term: EF_on_grid
    when: given(EG_system) and EF_on_grid > 3 [tCO2e/MWh]
    message: The fuel and the generation give {EF_on_grid}, which no grid has. Check their units.
    section: Paragraph 54
  margin_of_small_turbines:
    code: implausible_value
    term: EF_on_grid
    when: not given(EG_system) and EF_on_grid > 3 [tCO2e/MWh]
    message: >-
      The margin comes to {EF_on_grid}, because small steam turbines take TOOL09's efficiency of 7 %. Check their capacity,
      or give their fuel.
    rulings: [tables_by_size]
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
  off_grid_default_applies: {asked_when: given(off_grid_by_default) and off_grid_by_default}

rulings:
  share_against_table:
    reading: >-
      A must-run share that the given generation rules out is refused where it changes lambda or allows the simple margin,
      unless it is declared to be a long-term one. Any other difference is reported. Under approach 2, a missing year is
      taken to be at most half as large again as the largest that is given, which is Flaretrace's bound.
    reason: >-
      A lower factor cuts the baseline and the project's emissions alike, so neither of two shares is always the safe one.
  one_unit_in_a_row:
    reading: A row on the grid takes its default efficiency from its own capacity. Only an off-grid class names the size of one plant.
    reason: A smaller size gives a higher factor, and only the row's own capacity can be held against its generation.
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
