# yaml-language-server: $schema=../schema.json
format: 2
kind: wiring
id: TOOL05
version: "03"
extends: TOOL05@01
replaces: [same_supply, EF_grid, EF_grid_OM, EF_grid_BM, w_OM, grid_factor_known]

modes:
  ex_post: {require: [PE_EC, BE_EC], show: [LE_EC]}
  ex_ante: {require: [PE_EC, BE_EC], show: [LE_EC]}

sets:
  project_sources: {of: electricity_sources, where: side == "project"}
  leakage_sources: {of: electricity_sources, where: side == "leakage"}
  project_by_capacity: {of: project_sources, where: not is_metered and alternative == "B4"}
  leakage_by_capacity: {of: leakage_sources, where: not is_metered and alternative == "B4"}
  project_shares: {of: project_sources, where: given(share)}
  emitting: {of: electricity_sources, where: side != "baseline" and is_metered}
  emitting_on_grid: {of: emitting, where: 'scenario in ("A", "C_I", "C_III")'}
  baseline_on_grid: {of: k, where: 'scenario in ("A", "C_I", "C_III")'}
  emitting_at_site: {of: emitting, where: 'side == "project" and scenario in ("B", "C_II", "C_III") and site == sites'}
  baseline_at_site: {of: k, where: 'scenario in ("B", "C_II", "C_III") and site == sites'}
  site_of_source: {of: sites, where: site == sites}
  site_of_plant: {of: sites, where: plant_site == sites}
  project_fuel_sites: {of: sites, where: "any(project_sources, by_fuel and site == sites)"}
  leakage_fuel_sites: {of: sites, where: "any(leakage_sources, by_fuel and site == sites)"}

tools:
  grid: {bind: {crediting_period: crediting_period, w_OM: w_OM}}
  ipcc: {ref: IPCC-FUELS@2006, section: Data / Parameter table 8, bind: {fuel: plant_fuels}}

terms:
  PE_EC:
    cases:
      one_source: {when: not project_is_listed, formula: EC_PJ * EF_EL_PJ * (1 + TDL_PJ), applies: "1", how: For one source.}
      metered: {when: "project_is_listed and all(project_sources, is_metered)", printed: "1"}
      with_alternatives:
        when: otherwise
        formula: >-
          sum(j, EC * EF_EL_source * (1 + TDL_source)) + sum(project_fuel_sites, plant_emissions) +
          sum(project_by_capacity, PE_EC_j) * period.days / period.days_in_year
        applies: "1"
        how: With the sources that take option B3 or B4 added.
        rulings: [capacity_by_days]
  BE_EC:
    cases:
      one_source: {when: not baseline_is_listed, formula: EC_BL * EF_EL_BL * (1 + TDL_BL), applies: "2", how: For one source.}
      metered: {when: otherwise, printed: "2"}
  LE_EC:
    quantity: leakage
    cases:
      absent: {when: not leakage_is_listed, needs: List its sources.}
      metered: {when: "leakage_is_listed and all(leakage_sources, is_metered)", printed: "3"}
      with_alternatives:
        when: otherwise
        formula: >-
          sum(l, EC * EF_EL_source * (1 + TDL_source)) + sum(leakage_fuel_sites, plant_emissions) +
          sum(leakage_by_capacity, LE_EC_l) * period.days / period.days_in_year
        applies: "3"
        how: With the sources that take option B3 or B4 added.
        rulings: [capacity_by_days]
  project_is_listed:
    description: Whether the project's sources are listed
    section: Paragraph 14
    formula: given(electricity_sources) and given(project_sources)
  baseline_is_listed:
    description: Whether the baseline's sources are listed
    section: Paragraph 14
    formula: given(electricity_sources) and given(k)
  leakage_is_listed:
    description: Whether sources of leakage are listed
    section: Paragraph 14
    formula: given(electricity_sources) and given(leakage_sources)
  baseline_use_known:
    description: Whether the displaced electricity is given as one total
    formula: given(EC_BL)
    rulings: [shares_of_totals]
  is_metered:
    description: Whether the source's emissions follow from its electricity
    per: electricity_sources
    section: Paragraph 15
    formula: not given(alternative)
  by_fuel:
    description: Whether the source takes option B3
    per: electricity_sources
    section: Paragraph 34
    formula: given(alternative) and alternative == "B3"
  plant_emissions:
    description: Emissions from all the fuel of the site's plants
    unit: tCO2e
    per: sites
    section: Paragraph 34
    note: The fossil fuel tool's equations 1 and 4.
    cases:
      fuels:
        when: has_plants and all(n, given(FC_n) or given(FC_n_volume))
        formula: sum(n, sum(i, (FC_n * NCV_n + FC_n_volume * NCV_n_volume) * EF_CO2_n_i))
      absent: {when: otherwise, needs: "List the site's captive_plants, each with its fuel as FC or FC_volume."}
  has_plants:
    description: Whether captive plants are listed at the site
    per: sites
    section: Paragraph 22
    formula: given(captive_plants) and given(n)
  plant_energy:
    description: Energy in the plant's fuel
    unit: GJ
    per: captive_plants
    section: Paragraph 24
    formula: sum(i, FC_n * NCV_n + FC_n_volume * NCV_n_volume)
  EF_plants:
    cases:
      power_only:
        when: heat_is_ignored
        formula: plant_emissions / sum(n, EG_n)
        printed: "4"
        how: With fuels by volume beside those by mass.
      cogeneration:
        when: otherwise
        formula: sum(n, (plant_energy - HG_n / eta_boiler) * EF_CO2_n) / sum(n, EG_n)
        printed: "5"
        how: With fuels by volume beside those by mass.
  EF_captive: {formula: "sum(captive_fuels, FC_captive * NCV_captive * EF_CO2_captive) / EG_captive", applies: "4", how: For one plant.}
  EF_A:
    cases:
      known: {when: grid_factor_known, formula: EF_grid, section: Paragraph 19}
      by_default: {when: otherwise}
  EF_B:
    cases:
      known: {when: "any(site_of_source, has_plants)", formula: "sum(site_of_source, EF_plants)", section: Paragraph 22}
      by_default: {when: otherwise}
  TDL_source:
    cases:
      captive: {when: 'scenario in ("B", "C_II")'}
      own: {when: 'scenario not in ("B", "C_II") and given(TDL_stated)', formula: TDL_stated}
      known: {when: 'scenario not in ("B", "C_II") and not given(TDL_stated) and given(TDL)', formula: TDL}
      by_default: {when: otherwise}
  same_supply:
    description: Whether both sides are on the grid, or both on the captive plants of one site
    formula: >-
      (project_supply == "grid" and baseline_supply == "grid") or (project_supply == "captive" and baseline_supply ==
      "captive" and one_captive_site)
    section: Paragraphs 20 and 28
  grid_defaults_high:
    description: Whether the source takes the grid's high defaults
    per: electricity_sources
    section: Paragraph 20
    rulings: [equal_consumption]
    cases:
      baseline: {when: side == "baseline", formula: project_larger_on_grid}
      other: {when: otherwise, formula: not EC_BL_grid > EC_PJ_grid}
  captive_default_high:
    description: Whether the source takes the high default of a captive plant
    per: electricity_sources
    section: Paragraph 28
    rulings: [equal_consumption]
    cases:
      baseline: {when: side == "baseline", formula: "any(site_of_source, EC_PJ_site > EC_BL_site)"}
      project: {when: side == "project", formula: "not any(site_of_source, baseline_governs)"}
      leakage: {when: otherwise, value: true}
  project_larger_on_grid:
    description: Whether the project and leakage draw more from the grid than the baseline does
    section: Paragraph 20
    formula: (project_is_listed or project_use_known) and EC_PJ_grid > EC_BL_grid
  EC_PJ_grid:
    description: Electricity that the project and leakage draw from the grid
    unit: MWh
    section: Paragraph 20
    cases:
      with_total: {when: not project_is_listed and project_supply == "grid", formula: "EC_PJ + sum(emitting_on_grid, EC)"}
      listed: {when: otherwise, formula: "sum(emitting_on_grid, EC)"}
  EC_BL_grid:
    description: Electricity that the baseline would have drawn from the grid
    unit: MWh
    section: Paragraph 20
    cases:
      total: {when: not baseline_is_listed and baseline_supply == "grid", formula: EC_BL}
      listed: {when: otherwise, formula: "sum(baseline_on_grid, EC)"}
  EC_PJ_site:
    description: Electricity that the project draws from the site's plants
    unit: MWh
    per: sites
    section: Paragraph 28
    formula: sum(emitting_at_site, EC)
  EC_BL_site:
    description: Electricity that the baseline would have drawn from them
    unit: MWh
    per: sites
    section: Paragraph 28
    formula: sum(baseline_at_site, EC)
  baseline_governs:
    description: Whether a lower factor at the site gives fewer credits
    per: sites
    section: Paragraph 26(b)
    formula: EC_BL_site > EC_PJ_site
  plant_counts_for_baseline:
    description: Whether the plant takes the values that are conservative for a baseline
    per: captive_plants
    section: Paragraph 26(b)
    formula: any(site_of_plant, baseline_governs)
  baseline_is_larger:
    cases:
      totals: {when: not given(electricity_sources), formula: EC_BL > EC_PJ and same_supply}
      listed: {when: otherwise, formula: project_supply == "grid" and EC_BL_grid > EC_PJ_grid}
    section: Paragraphs 20 and 28
    rulings: [equal_consumption]
  project_is_larger:
    cases:
      totals: {when: not given(electricity_sources), formula: project_use_known and EC_PJ > EC_BL and same_supply}
      listed: {when: otherwise, formula: baseline_supply == "grid" and project_larger_on_grid}
    section: Paragraphs 20 and 28
    rulings: [equal_consumption]
  grid_factor_known:
    formula: given(EF_grid) or given(EF_grid_OM) or given(EF_grid_BM) or grid_is_described
    section: Paragraph 19
  grid_is_described:
    description: Whether the request has the data from which the grid's factor is worked out
    section: Paragraph 19
    formula: given(grid.power_units) or given(grid.EG_system) or given(grid.isolated_grid)
  EC:
    cases:
      whole: {when: not given(missing_days), formula: EC_counted}
      filled: {when: otherwise, formula: EC_counted + EC_missing}
  metered_days:
    description: Days for which the source's meter has data
    unit: day
    per: electricity_sources
    section: Data / Parameter tables 10 and 12
    formula: period.days * 1 [day] - missing_days
  mean_day:
    description: The mean of those days
    unit: MWh
    per: electricity_sources
    section: Data / Parameter tables 10 and 12
    formula: EC_counted * 1 [day] / metered_days
  EC_missing:
    cases:
      consumed:
        when: side != "baseline"
        cases:
          short: {when: "given(highest_day) and longest_missing <= 7 [day]"}
          long: {when: otherwise}
      generated:
        when: otherwise
        cases:
          short: {when: "given(lowest_day) and longest_missing <= 7 [day]"}
          long: {when: otherwise}

inputs:
  EC_counted:
    key: electricity
    instead_of: [share]
    cases:
      of_project: {when: given(share) and side == "project", formula: share * EC_PJ, rulings: [shares_of_totals]}
      of_baseline: {when: given(share) and side == "baseline", formula: share * EC_BL, rulings: [shares_of_totals]}
      absent: {when: otherwise, needs: Or give its share of the side's total.}
  share:
    description: The source's share of the electricity that is given or metered for its side as a whole
    unit: fraction
    kind: rate
    per: electricity_sources
    range: "[0, 1]"
  site:
    description: Where the source's captive plants stand
    kind: choice
    per: electricity_sources
    options: {own: At the project's site, other: At another site}
    rulings: [two_sites]
    cases:
      project: {when: side == "project", value: own}
      other: {when: otherwise, value: other}
  plant_site:
    description: Where the plant stands
    key: site
    kind: choice
    per: captive_plants
    options: {own: At the project's site, other: At another site}
  TDL_stated:
    description: "Technical losses on the way to the source, where they differ from the grid's"
    key: TDL
    unit: fraction
    kind: rate
    per: electricity_sources
    range: "[0, 1)"
    section: Data / Parameter table 3
  one_captive_site:
    description: Whether the project and the baseline draw on captive plants at the same site
    kind: boolean
    value: false
    section: Paragraph 28
    rulings: [two_sites]
  longest_missing:
    cases:
      one_year: {when: period.start == period.first_day and period.end == period.last_day, formula: missing_days}
      several: {when: otherwise, needs: "The period crosses New Year, so its missing days cannot be counted year by year."}
  rated_power: {needs: It stands in for days without data unless they are at most seven in three months and highest_day is given.}
  EG_n: {key: EG, range: "(0, inf)"}
  HG_n: {key: HG, needs: Write 0 if it makes no heat.}
  FC_n: {key: FC, unclaimed: none of this fuel is reported.}
  FC_n_volume: {key: FC_volume, unclaimed: none of this fuel is reported.}
  NCV_n:
    key: NCV
    range: "[1, 150]"
    cases:
      lower: {when: plant_fuels != "other" and plant_counts_for_baseline, formula: ipcc.NCV_lower}
      upper: {when: plant_fuels != "other" and not plant_counts_for_baseline, formula: ipcc.NCV_upper}
      absent: {when: otherwise, needs: IPCC's values are not held for this fuel.}
  NCV_n_volume: {key: NCV_volume, range: "[0.001, 100]"}
  EF_CO2_n_i:
    key: EF_CO2
    range: "[0.01, 0.3]"
    cases:
      lower: {when: plant_fuels != "other" and plant_counts_for_baseline, formula: ipcc.EF_lower}
      upper: {when: plant_fuels != "other" and not plant_counts_for_baseline, formula: ipcc.EF_upper}
      absent: {when: otherwise, needs: IPCC's values are not held for this fuel.}
  EF_CO2_n:
    key: EF_CO2_plant
    range: "[0.01, 0.3]"
    cases:
      fixed_mix:
        formula: sum(i, (FC_n * NCV_n + FC_n_volume * NCV_n_volume) * EF_CO2_n_i) / plant_energy
        printed: "6"
        how: With fuels by volume beside those by mass.
  eta_boiler: {range: "(0, 1]"}
  EF_grid:
    instead_of: [EF_grid_OM, EF_grid_BM, grid.power_units, grid.EG_system, grid.isolated_grid]
    cases:
      combined_margin:
        when: given(EF_grid_OM) or given(EF_grid_BM)
        formula: EF_grid_OM * w_OM + EF_grid_BM * (1 - w_OM)
        document: TOOL07@07
        equation: "16"
      from_plants: {when: not given(EF_grid_OM) and not given(EF_grid_BM) and grid_is_described, section: Paragraph 19, formula: grid.EF_grid_CM}
  EF_grid_OM: {instead_of: [grid.power_units, grid.EG_system, grid.isolated_grid]}
  EF_grid_BM: {instead_of: [grid.power_units, grid.EG_system, grid.isolated_grid]}

parameters:
  w_OM: {document: TOOL07@07, section: Paragraph 86}

checks:
  fuel_beside_baseline:
    code: out_of_range
    severity: error
    term: by_fuel
    when: by_fuel and any(site_of_source, EC_BL_site > 0)
    message: >-
      Option B3 counts all the fuel of plants that the baseline draws on too. Give this source's electricity in its place.
    section: Paragraph 26(b)
  too_many_missing_days:
    code: out_of_range
    severity: error
    term: EC_missing
    when: >-
      missing_days > period.days * 1 [day] or (given(longest_missing) and missing_days > longest_missing * ceil(period.days / 91.5))
    message: >-
      {missing_days} without data do not fit the period, with at most longest_missing in any three months. Check both.
    section: Data / Parameter tables 10 and 12
  lowest_day_above_mean:
    code: out_of_range
    severity: error
    term: lowest_day
    when: missing_days > 0 and metered_days > 0 and lowest_day > mean_day * (1 + 1e-6)
    message: >-
      lowest_day is {lowest_day}, but the metered days of {period.year} have a mean of only {mean_day}. Correct it, or leave
      it out, and the days without data earn nothing.
    section: Data / Parameter table 12
  highest_day_below_mean:
    code: out_of_range
    severity: error
    term: highest_day
    when: missing_days > 0 and metered_days > 0 and highest_day < mean_day * (1 - 1e-6)
    message: >-
      highest_day is {highest_day}, but the metered days of {period.year} have a mean of {mean_day}. Correct it, or give
      rated_power in its place.
    section: Data / Parameter table 10
  highest_of_no_days:
    code: out_of_range
    severity: error
    term: highest_day
    when: missing_days > 0 and metered_days <= 0 and highest_day == 0
    message: No day has data, so a highest_day of 0 would count missing data as nothing. Give rated_power in its place.
    section: Data / Parameter table 10
  rating_below_use:
    code: out_of_range
    severity: error
    term: rated_power
    when: >-
      missing_days > 0 and (rated_power == 0 or (metered_days > 0 and rated_power * 24 [h] < mean_day * (1 - 1e-6)) or
      (given(highest_day) and rated_power * 24 [h] < highest_day * (1 - 1e-6)))
    message: A rated_power of {rated_power} is nothing, or is less than the source was metered to draw. Check it and its unit.
    section: Data / Parameter table 10
  capacity_below_use:
    code: out_of_range
    severity: error
    term: PP_CP
    when: PP_CP == 0 or ((given(EC_counted) or given(share)) and EC_counted > PP_CP * period.days * 24 [h] * (1 + 1e-6))
    message: Plants with a PP_CP of {PP_CP} cannot have made this source's electricity. Check it and its unit.
    section: Paragraph 35
  fuel_below_use:
    code: out_of_range
    severity: error
    term: by_fuel
    when: >-
      by_fuel and (given(EC_counted) or given(share)) and any(site_of_source, has_plants and EC_counted * 3.6 [GJ/MWh] >
      sum(n, plant_energy))
    message: The source's {EC_counted} are more than all the energy in its plants' fuel. Check the electricity and FC.
    section: Paragraph 34
  losses_on_captive_source:
    term: TDL_source
    when: scenario in ("B", "C_II") and given(TDL_stated) and TDL_stated > 0
    message: A source on a captive plant has no losses under the tool, so its TDL of {TDL_stated} counts as 0.
    section: Data / Parameter table 3
  high_source_losses:
    code: high_grid_losses
    term: TDL_stated
    when: scenario not in ("B", "C_II") and TDL_stated > 0.3
    message: Losses of {TDL_stated} are far above the tool's high default of 0.2. Only technical losses count.
    section: Data / Parameter table 3
  one_plant_for_both_sides:
    term: EF_captive
    when: >-
      feeds(EF_EL_PJ) and feeds(EF_EL_BL) and project_supply == "captive" and baseline_supply == "captive" and not
      given(one_captive_site)
    message: >-
      One captive plant's factor is used for the project and for the baseline. If both draw on that plant, set
      one_captive_site. If not, list electricity_sources and captive_plants.
    section: Paragraph 22
  one_plant_at_two_sites:
    code: out_of_range
    severity: error
    term: EF_captive
    when: >-
      feeds(EF_EL_PJ) and feeds(EF_EL_BL) and project_supply == "captive" and baseline_supply == "captive" and
      given(one_captive_site) and not one_captive_site
    message: >-
      one_captive_site is false, so one plant's factor cannot serve both sides. List electricity_sources, and the
      captive_plants of each site.
    section: Paragraph 22
  plant_without_fuel:
    code: out_of_range
    severity: error
    term: EF_plants
    when: any(n, plant_energy == 0)
    message: A captive plant makes electricity without fuel, which would lower the factor. Give its fuel, or leave it out.
    section: Paragraph 22
  boiler_default_for_both_sides:
    code: missing
    severity: error
    term: EF_plants
    when: not heat_is_ignored and EC_BL_site > 0 and EC_PJ_site > 0 and any(n, HG_n > 0 and not given(eta_boiler))
    message: >-
      The project and the baseline share a plant that makes heat, and the tool's default boiler differs between them. Give
      eta_boiler.
    section: Data / Parameter table 7
  high_grid_losses: {section: Data / Parameter table 3}
  implausible_plants_factor:
    code: out_of_range
    severity: error
    term: EF_plants
    when: EF_plants < 0 or EF_plants > 3 [tCO2e/MWh] or (heat_is_ignored and EF_plants < 0.2 [tCO2e/MWh])
    message: The captive plants' fuel, power and heat give {EF_plants}, which no fossil-fired plant has. Check their units.
    section: Paragraph 22
  alternative_off_the_grid:
    code: out_of_range
    severity: error
    term: side
    when: given(alternative) and (scenario != "B" or side == "baseline")
    message: Options B3 and B4 are only for a project or leakage source under scenario B. Leave alternative out.
    section: Paragraph 32
  project_sources_disagree:
    code: out_of_range
    severity: error
    term: project_is_listed
    when: >-
      project_is_listed and project_use_known and ((given(project_shares) and abs(sum(project_shares, share) - 1) > 1e-6)
      or (not given(project_shares) and abs(sum(j, EC_counted) - EC_PJ) > 1e-6 * EC_PJ))
    message: >-
      The project's sources do not add up to its total of {EC_PJ}. Give shares of it that add up to 1, or amounts that add
      up to it. Beside shares, an amount is added to the total.
    rulings: [shares_of_totals]
  baseline_sources_disagree:
    code: out_of_range
    severity: error
    term: baseline_is_listed
    when: >-
      baseline_is_listed and baseline_use_known and abs(sum(k, EC_counted) - EC_BL) > 1e-6 * EC_BL
    message: The baseline's sources do not add up to its total of {EC_BL}. Give shares of it, or amounts, that do.
    rulings: [shares_of_totals]
  missing_days_filled:
    code: data_gap
    term: EC_missing
    when: missing_days > 0
    message: The source's meter has no data for {missing_days}. They count as {EC_missing}.
    section: Data / Parameter tables 10 and 12

rulings:
  shares_of_totals:
    reading: A listed source has its own amount, or a share of the total that is given or metered for its side.
    reason: One meter often serves sources under several scenarios.
  two_sites:
    reading: >-
      Captive plants stand at the project's site or at another, and all other sites count as one. Unless the request says
      so, a baseline source does not share the project's plants.
    reason: Sharing them would raise the credits under the defaults.
  capacity_by_days:
    reading: Option B4's 11,400 t a megawatt are those of a year, and part of a year takes its share by days.
    reason: They are 8,760 hours at 1.3 t a megawatt hour, rounded.
