# yaml-language-server: $schema=../schema.json
format: 1
kind: tool
id: TOOL04
version: 06.0.1
title: Emissions from solid waste disposal sites
issuer: UNFCCC
provenance: primary
provenance_note: >-
  EB 66, Annex 46. Bulk waste is not one of the tool's types: its decay rates are the IPCC's. For project or leakage
  emissions, give a phi of 1.
programme: cdm
modes:
  ex_post: {require: [BE_CH4_SWDS]}
  ex_ante: {require: [BE_CH4_SWDS]}

sets:
  deposit_years:
    description: Year in which the waste was laid down
    years: from_period_start
    keys_of: [waste, waste_by_type]
  deposit_months:
    description: Month in which the waste was laid down
    months: from_period_start
    keys_of: [monthly_waste]
  m: {description: Month of the vintage, months: of_vintage}
  waste_types:
    description: Type of waste
    keys_of: [composition, waste_by_type, monthly_composition, sample_shares]
    categories:
      wood: Wood, wood products and straw
      paper: Pulp, paper and cardboard, other than sludge
      textiles: Textiles
      garden: Garden, yard and park waste, and empty fruit bunches
      food: Food, beverages and tobacco, other than sludge
      sewage_sludge: Domestic sludge
      industrial_sludge: Industrial sludge, other than from pulp and paper
      paper_sludge: Sludge from the pulp and paper industry
      bulk: Mixed waste whose composition is not known
      inert: Glass, plastic, metal and other inert waste
  x: {of: deposit_years, where: deposit_years <= y}
  i: {of: deposit_months, where: deposit_months <= m}
  j: {of: waste_types}
  filled_years: {of: x, where: year_waste > 0}
  filled_months: {of: i, where: monthly_waste > 0}
  any_filled_years: {of: deposit_years, where: year_waste > 0}
  any_filled_months: {of: deposit_months, where: monthly_waste > 0}
  laid_types: {of: waste_types, where: "(by_month and sum(deposit_months, W_ji) > 0) or (not by_month and sum(deposit_years, W_jx) > 0)"}
  last_year: {of: deposit_years, where: deposit_years == last_deposit_year}
  last_month: {of: deposit_months, where: deposit_months == last_deposit_month}
  waste_samples: {description: The samples from which the waste's composition is worked out, records: true}
  year_samples: {of: waste_samples, where: sampled_on >= deposit_years.start and sampled_on <= deposit_years.end}
  past_samples: {of: waste_samples, where: sampled_on <= deposit_months.end}
  before_latest: {of: waste_samples, where: sampled_on < latest_sample}
  before_second: {of: waste_samples, where: sampled_on < second_sample}
  recent_samples: {of: waste_samples, where: sampled_on >= third_sample and sampled_on <= deposit_months.end}

inputs:
  waste:
    description: Waste laid down in each year since the site opened (W_x)
    quantity: waste
    per: deposit_years
    kind: amount
    unit: t
    needs: 'Give a map by year, such as {"2005": 300000}.'
    monitoring: {table: Data and parameters monitored, frequency: Continuous, source: Weighed wet}
  composition:
    description: Share of each type in the waste, by wet weight (p_j,x)
    quantity: composition
    per: [deposit_years, waste_types]
    kind: rate
    unit: fraction
    range: "[0, 1]"
    needs: 'Give a map by type, such as {"food": 0.5, "inert": 0.5}, or such a map for each year. Or give waste_samples.'
    instead_of: [waste_samples]
    monitoring:
      table: Data and parameters monitored
      frequency: Once for gas capture; at least three samples a quarter for avoided disposal
  waste_by_type:
    description: Waste of each type laid down in each year
    key: waste
    per: [deposit_years, waste_types]
    kind: amount
    unit: t
    instead_of: [composition, waste_samples]
  monthly_waste:
    description: Waste laid down in each month, for the monthly model (W_i)
    per: deposit_months
    kind: amount
    unit: t
    instead_of: [waste, waste_by_type, composition]
    monitoring: {table: Data and parameters monitored, frequency: Continuous, source: Weighed wet}
  monthly_composition:
    description: Share of each type in the waste, for the monthly model (p_j,i)
    per: [deposit_months, waste_types]
    kind: rate
    unit: fraction
    range: "[0, 1]"
    instead_of: [composition, waste_by_type, waste_samples]
  sampled_on: {description: The day on which the sample was taken, per: waste_samples, kind: date}
  sample_shares:
    description: Share of each type in the sample, by wet weight (p_n,j)
    per: [waste_samples, waste_types]
    kind: rate
    unit: fraction
    range: "[0, 1]"
    needs: Each sample needs every type that another has. Write 0 if there was none of it.
  BMP_MSW:
    description: Measured biochemical methane potential of the municipal waste
    kind: rate
    unit: tCH4/t
    range: (0, 0.7]
    instead_of: [BMP_j]
  BMP_j:
    description: Measured biochemical methane potential of the one residual waste
    kind: rate
    unit: tCH4/t
    range: (0, 0.7]
  sewage_dry_matter: {description: Organic dry matter in the domestic sludge, kind: rate, unit: fraction, range: "(0, 1]"}
  industrial_dry_matter: {description: Organic dry matter in the industrial or paper sludge, kind: rate, unit: fraction, range: "(0, 1]"}
  DOC_bulk:
    description: Degradable organic carbon in the wet bulk waste
    kind: rate
    unit: fraction
    range: "[0, 0.5]"
    needs: The tool has no default, and asks for an ignition loss test.
  k_sludge:
    description: Decay rate of the industrial sludge
    kind: rate
    unit: 1/yr
    range: (0, 1]
    needs: The tool has no default. Of the types in its Table 5 that are like it, take the one that gives least methane.
  climate:
    description: Climate of the site
    quantity: climate
    kind: choice
    section: Table 5
    options:
      temperate_dry: Mean at most 20 degC, with less rain than potential evaporation
      temperate_wet: Mean at most 20 degC, with more rain than potential evaporation
      tropical_dry: Mean above 20 degC, with under 1000 mm of rain a year
      tropical_wet: Mean above 20 degC, with over 1000 mm of rain a year
  site_type:
    description: How the site is managed
    quantity: site_type
    kind: choice
    section: Data and parameters not monitored
    options:
      managed_anaerobic: Controlled placement, with cover, compacting or levelling
      managed_semi_aerobic: Controlled placement, built to let air into the waste
      unmanaged_deep: Unmanaged, and at least 5 m deep
      unmanaged_shallow: Unmanaged, and less than 5 m deep
  application:
    description: What the tool is used for
    kind: choice
    section: Scope and applicability
    options: {gas_capture: Application A, avoided_disposal: Application B}
    default: gas_capture
  f:
    description: Share of the methane that is captured and destroyed at the site anyway
    kind: rate
    unit: fraction
    range: "[0, 1]"
    cases:
      gas_capture: {when: application == "gas_capture", default: 0, rulings: [nothing_captured]}
      avoided_disposal: {when: otherwise, needs: For avoided disposal it is monitored each year.}
    monitoring: {table: Data and parameters monitored, frequency: Once for gas capture; yearly for avoided disposal}
  phi:
    description: Correction factor for the model's uncertainty
    kind: rate
    unit: fraction
    range: (0, 1]
    instead_of: [uncertainty_a, uncertainty_b, uncertainty_c, uncertainty_d, uncertainty_e, uncertainty_g]
    cases:
      from_uncertainties:
        when: uncertainties_given
        formula: 1 / (1 + v)
        equation: "4"
      by_default:
        when: otherwise
        section: Table 3
        cases:
          gas_capture: {when: application == "gas_capture", default: 0.75}
          wet: {when: 'application == "avoided_disposal" and climate in ("temperate_wet", "tropical_wet")', default: 0.85}
          dry: {when: otherwise, default: 0.80}
  uncertainty_a: {description: Uncertainty of the amount of waste, kind: rate, unit: fraction, range: "[0.02, 0.1]", section: Table 2}
  uncertainty_b: {description: Uncertainty of DOC_j, kind: rate, unit: fraction, range: "[0.05, 0.1]", section: Table 2}
  uncertainty_c: {description: Uncertainty of DOC_f, kind: rate, unit: fraction, range: "[0.05, 0.15]", section: Table 2}
  uncertainty_d: {description: Uncertainty of F, kind: rate, unit: fraction, range: "[0, 0.05]", section: Table 2}
  uncertainty_e: {description: Uncertainty of MCF, kind: rate, unit: fraction, range: "[0, 0.5]", section: Table 2}
  uncertainty_g: {description: Uncertainty of the decay term, kind: rate, unit: fraction, range: "[0.05, 0.2]", section: Table 2}
  depth:
    description: Depth of the site (d_y)
    kind: rate
    unit: m
    range: (0, 500]
    monitoring: {table: Data and parameters monitored, frequency: Monthly, source: A monitoring well}
  water_table:
    description: Height of the water table above the bottom of the site (h_w,y)
    kind: rate
    unit: m
    monitoring: {table: Data and parameters monitored, frequency: Monthly, source: A monitoring well}

parameters:
  GWP_CH4: {description: Global warming potential of methane, unit: tCO2e/tCH4, range: "(0, 200]", from_programme: GWP_CH4}
  OX:
    description: Share of the methane that the cover oxidises
    unit: fraction
    range: "[0, 1]"
    value: 0.1
    section: Data and parameters not monitored
  F:
    description: Methane's share of the landfill gas, by volume
    unit: fraction
    range: "[0, 1]"
    value: 0.5
    section: Data and parameters not monitored
  DOC_f:
    description: Share of the degradable carbon that decomposes
    unit: fraction
    range: "[0, 1]"
    cases:
      municipal:
        when: given(BMP_MSW)
        equation: "9"
        formula: 0.7 * 12 [t] / 16 [tCH4] * BMP_MSW / (F * sum(j, p_jy * DOC_j))
      residual:
        when: given(BMP_j) and not given(BMP_MSW)
        equation: "11"
        formula: 0.7 * 12 [t] / 16 [tCH4] * BMP_j / (F * DOC_residual)
        as_printed: {DOC_residual: DOC_j}
      by_default: {when: otherwise, value: 0.5, section: Data and parameters not monitored}
  MCF:
    description: Methane correction factor
    unit: fraction
    range: "[0, 1]"
    cases:
      water_table:
        when: application == "avoided_disposal" and given(water_table) and water_table > 0
        formula: max(1 - 2 [m] / depth, water_table / depth)
        as_printed: {depth: d, water_table: h_w}
        equation: "12"
      by_site_type:
        when: otherwise
        section: Data and parameters not monitored
        table:
          by: [site_type]
          values: {managed_anaerobic: 1.0, managed_semi_aerobic: 0.5, unmanaged_deep: 0.8, unmanaged_shallow: 0.4}
  DOC_j:
    description: Degradable organic carbon in the wet waste
    per: waste_types
    unit: fraction
    range: "[0, 1]"
    section: Table 4 and the text below it
    cases:
      sewage:
        when: waste_types == "sewage_sludge" and given(sewage_dry_matter)
        formula: 0.05 * sewage_dry_matter / 0.10
      industrial:
        when: waste_types in ("industrial_sludge", "paper_sludge") and given(industrial_dry_matter)
        formula: 0.09 * industrial_dry_matter / 0.35
      bulk: {when: waste_types == "bulk", formula: DOC_bulk}
      by_type:
        when: otherwise
        table:
          by: [waste_types]
          values:
            {wood: 0.43, paper: 0.40, textiles: 0.24, garden: 0.20, food: 0.15, sewage_sludge: 0.05,
             industrial_sludge: 0.09, paper_sludge: 0.09, bulk: null, inert: 0}
  k_j:
    description: Decay rate
    per: waste_types
    unit: 1/yr
    range: "[0, 1]"
    section: Table 5
    cases:
      industrial: {when: waste_types == "industrial_sludge", formula: k_sludge}
      bulk:
        when: waste_types == "bulk"
        document: 2006 IPCC Guidelines
        section: Volume 5, Table 3.3
        provenance: secondary
        table: {by: [climate], values: {temperate_dry: 0.05, temperate_wet: 0.09, tropical_dry: 0.065, tropical_wet: 0.17}}
      by_type:
        when: otherwise
        table:
          by: [waste_types, climate]
          values:
            wood: {temperate_dry: 0.02, temperate_wet: 0.03, tropical_dry: 0.025, tropical_wet: 0.035}
            paper: {temperate_dry: 0.04, temperate_wet: 0.06, tropical_dry: 0.045, tropical_wet: 0.07}
            textiles: {temperate_dry: 0.04, temperate_wet: 0.06, tropical_dry: 0.045, tropical_wet: 0.07}
            garden: {temperate_dry: 0.05, temperate_wet: 0.10, tropical_dry: 0.065, tropical_wet: 0.17}
            food: {temperate_dry: 0.06, temperate_wet: 0.185, tropical_dry: 0.085, tropical_wet: 0.40}
            sewage_sludge: {temperate_dry: 0.06, temperate_wet: 0.185, tropical_dry: 0.085, tropical_wet: 0.40}
            paper_sludge: {temperate_dry: 0.03, temperate_wet: 0.03, tropical_dry: 0.03, tropical_wet: 0.03}
            industrial_sludge: {temperate_dry: null, temperate_wet: null, tropical_dry: null, tropical_wet: null}
            bulk: {temperate_dry: null, temperate_wet: null, tropical_dry: null, tropical_wet: null}
            inert: {temperate_dry: 0, temperate_wet: 0, tropical_dry: 0, tropical_wet: 0} # not in the table: it does not decay

terms:
  y: {description: Year for which the methane is worked out, unit: yr, formula: period.year, rulings: [share_of_year]}
  R:
    description: Share of the year that the period covers
    unit: fraction
    formula: period.days / period.days_in_year
    rulings: [share_of_year]
  by_month:
    description: Whether the monthly model applies
    formula: given(monthly_waste)
    section: Procedure to determine methane emissions from the SWDS
  BE_CH4_SWDS:
    description: Methane that the waste gives off
    quantity: methane_generated
    unit: tCO2e
    cases:
      yearly:
        when: not by_month
        equation: "1"
        formula: >-
          R * phi * (1 - f) * GWP_CH4 * (1 - OX) * 16 [tCH4] / 12 [t] * F * DOC_f * MCF
          * sum(x, sum(j, W_jx * DOC_j * exp(-k_j * (y - x)) * (1 - exp(-k_j))))
        as_printed: {R: "1"}
      monthly:
        when: by_month
        formula: sum(m, m.share * BE_CH4_SWDS_m)
        rulings: [share_of_year]
  BE_CH4_SWDS_m:
    description: Methane that the waste gives off in one month
    per: m
    unit: tCO2e
    equation: "2"
    cases:
      fixed:
        when: not given(BMP_MSW) or overridden(DOC_f)
        formula: >-
          phi * (1 - f) * GWP_CH4 * (1 - OX) * 16 [tCH4] / 12 [t] * F * DOC_f * MCF
          * sum(i, sum(j, W_ji * DOC_j * exp(-k_j / 12 * (m - i)) * (1 - exp(-k_j / 12))))
      measured:
        when: otherwise
        formula: >-
          phi * (1 - f) * GWP_CH4 * (1 - OX) * 16 [tCH4] / 12 [t] * F * DOC_f_m * MCF
          * sum(i, sum(j, W_ji * DOC_j * exp(-k_j / 12 * (m - i)) * (1 - exp(-k_j / 12))))
  DOC_f_m:
    description: Share of the degradable carbon that decomposes in the month
    per: m
    unit: fraction
    equation: "10"
    formula: 0.7 * 12 [t] / 16 [tCH4] * BMP_MSW / (F * sum(j, p_jm * DOC_j))
  uncertainties_given:
    description: Whether phi is worked out from the project's own uncertainties
    formula: >-
      given(uncertainty_a) or given(uncertainty_b) or given(uncertainty_c) or given(uncertainty_d)
      or given(uncertainty_e) or given(uncertainty_g)
    section: Determining the model correction factor
  v:
    description: Overall uncertainty of the model
    unit: fraction
    equation: "3"
    formula: >-
      sqrt(uncertainty_a^2 + uncertainty_b^2 + uncertainty_c^2 + uncertainty_d^2 + uncertainty_e^2 + uncertainty_g^2)
    as_printed: {uncertainty_a: a, uncertainty_b: b, uncertainty_c: c, uncertainty_d: d, uncertainty_e: e, uncertainty_g: g}
  W_jx:
    description: Waste of one type laid down in one year
    per: [deposit_years, waste_types]
    unit: t
    cases:
      from_shares:
        when: not given(waste_by_type) and not given(waste_samples)
        equation: "5"
        formula: waste * composition
        as_printed: {waste: W_x, composition: p_jx}
      from_samples: {when: not given(waste_by_type) and given(waste_samples), equation: "5", formula: waste * p_jx, as_printed: {waste: W_x}}
      weighed: {when: otherwise, formula: waste_by_type, section: Determining the amounts of waste types}
  W_ji:
    description: Waste of one type laid down in one month
    per: [deposit_months, waste_types]
    unit: t
    equation: "6"
    cases:
      from_shares:
        when: not given(waste_samples)
        formula: monthly_waste * monthly_composition
        as_printed: {monthly_waste: W_i, monthly_composition: p_ji}
      from_samples: {when: otherwise, formula: monthly_waste * p_ji, as_printed: {monthly_waste: W_i}}
  p_jx:
    description: Share of one type in the year's waste
    per: [deposit_years, waste_types]
    unit: fraction
    section: Determining the amounts of waste types
    cases:
      sampled:
        when: given(waste_samples) and z_x > 0
        equation: "7"
        formula: sum(year_samples, sample_shares) / z_x
        as_printed: {sample_shares: p_n_j}
      unsampled: {when: given(waste_samples) and not z_x > 0, needs: Give waste_samples a sample of each year in which waste was laid down.}
      weighed: {when: not given(waste_samples) and given(waste_by_type), formula: waste_by_type / year_waste}
      stated: {when: otherwise, formula: composition}
  p_ji:
    description: Share of one type in the month's waste
    per: [deposit_months, waste_types]
    unit: fraction
    section: Determining the amounts of waste types
    cases:
      sampled:
        when: given(waste_samples) and count(past_samples) >= 3
        equation: "8"
        formula: sum(recent_samples, sample_shares) / z_i
        as_printed: {sample_shares: p_n_j, z_i: "3"}
      unsampled:
        when: given(waste_samples) and not count(past_samples) >= 3
        needs: Give waste_samples three samples from the first month of monthly_waste, or from before it.
      stated: {when: otherwise, formula: monthly_composition}

  # What equations 7 to 11 read
  z_x: {description: Samples taken in the year, per: deposit_years, unit: "1", formula: count(year_samples), section: Determining the amounts of waste types}
  z_i: {description: Samples that are averaged for the month, per: deposit_months, unit: "1", formula: count(recent_samples), rulings: [recent_samples]}
  latest_sample:
    description: Day of the latest sample by the month's end
    per: deposit_months
    unit: date
    formula: highest(past_samples, sampled_on)
    rulings: [recent_samples]
  second_sample:
    description: Day of the second latest sample, or an earlier day that does not reach past the third
    per: deposit_months
    unit: date
    rulings: [recent_samples]
    cases:
      enough: {when: "count(past_samples, sampled_on >= latest_sample) >= 3", formula: latest_sample}
      earlier: {when: otherwise, formula: "highest(before_latest, sampled_on)"}
  third_sample:
    description: Day of the third latest sample
    per: deposit_months
    unit: date
    rulings: [recent_samples]
    cases:
      enough: {when: "count(past_samples, sampled_on >= second_sample) >= 3", formula: second_sample}
      earlier: {when: otherwise, formula: "highest(before_second, sampled_on)"}
  year_waste:
    description: Waste of all types in the year
    per: deposit_years
    unit: t
    rulings: [latest_composition]
    cases:
      weighed: {when: given(waste_by_type), formula: "sum(j, waste_by_type)"}
      total: {when: otherwise, formula: waste}
  last_deposit_year:
    description: Latest year of waste, or the first if there is none yet
    unit: yr
    rulings: [latest_composition]
    cases:
      latest: {when: count(filled_years) > 0, formula: "highest(filled_years, filled_years)"}
      first: {when: otherwise, formula: "lowest(any_filled_years, any_filled_years)"}
  last_deposit_month:
    description: Latest month of waste, or the first if there is none yet
    per: m
    unit: "1"
    rulings: [latest_composition]
    cases:
      latest: {when: count(filled_months) > 0, formula: "highest(filled_months, filled_months)"}
      first: {when: otherwise, formula: "lowest(any_filled_months, any_filled_months)"}
  p_jy: {description: Share of one type in the latest year's waste, per: waste_types, unit: fraction, formula: "mean(last_year, p_jx)", rulings: [latest_composition]}
  p_jm:
    description: Share of one type in the latest month's waste
    per: [m, waste_types]
    unit: fraction
    formula: mean(last_month, p_ji)
    rulings: [latest_composition]
  DOC_residual:
    description: Degradable organic carbon in the one residual waste
    unit: fraction
    formula: sum(laid_types, DOC_j)
    section: Determining the fraction of DOC that decomposes

checks:
  shares_above_one:
    code: out_of_range
    severity: error
    term: BE_CH4_SWDS
    when: >-
      (given(composition) and any(x, sum(j, composition) > 1 + 1e-9))
      or (given(monthly_composition) and any(deposit_months, sum(j, monthly_composition) > 1 + 1e-9))
      or any(waste_samples, sum(j, sample_shares) > 1 + 1e-9)
    message: The shares of the waste's composition add up to more than 1. Scale them down.
    rulings: [composition_short_of_one]
  composition_incomplete:
    term: BE_CH4_SWDS
    when: >-
      (given(composition) and any(x, sum(j, composition) < 1 - 1e-9))
      or (given(monthly_composition) and any(deposit_months, sum(j, monthly_composition) < 1 - 1e-9))
      or any(waste_samples, sum(j, sample_shares) < 1 - 1e-9)
    message: The shares of the waste's composition add up to less than 1. The rest is taken as inert.
    rulings: [composition_short_of_one]
  waste_ends:
    term: BE_CH4_SWDS
    severity: info
    when: >-
      (not by_month and highest(deposit_years, deposit_years) < y)
      or (by_month and highest(deposit_months, deposit_months) < highest(m, m))
    message: The waste record ends before this vintage does, so the site is taken to have closed.
    section: Procedure to determine methane emissions from the SWDS
  water_above_surface:
    code: out_of_range
    severity: error
    term: water_table
    when: water_table > depth
    message: water_table is {water_table}, which is above the site's depth of {depth}.
    equation: "12"
  high_model_correction:
    term: phi
    when: >-
      given(phi) and (phi > 0.85 or (phi > 0.75 and application == "gas_capture")
      or (phi > 0.8 and climate in ("temperate_dry", "tropical_dry")))
    message: phi is {phi}, above the default for {application} in this climate. It needs the tool's uncertainty analysis.
    section: Table 3
  low_uncertainty_of_unmanaged_site:
    term: uncertainty_e
    when: uncertainty_e < 0.5 and site_type in ("unmanaged_deep", "unmanaged_shallow")
    message: For an unmanaged site the tool asks for an uncertainty_e of 0.5, or of 2 m over the site's depth.
    section: Table 2
  avoided_disposal_limits:
    term: BE_CH4_SWDS
    severity: info
    when: application == "avoided_disposal"
    message: For avoided disposal, give only waste from the first crediting period on.
    section: Procedure to determine methane emissions from the SWDS
  potential_for_gas_capture:
    code: invalid_value
    severity: error
    term: BE_CH4_SWDS
    when: application == "gas_capture" and (given(BMP_MSW) or given(BMP_j))
    message: BMP_MSW and BMP_j are for avoided disposal. For gas capture the tool fixes DOC_f. Leave them out, or set application.
    section: Table 1
  potential_of_several_types:
    code: invalid_value
    severity: error
    term: DOC_residual
    when: count(laid_types, DOC_j > 0) != 1
    message: BMP_j is for one residual waste. For a mixture give BMP_MSW, or work each waste out alone.
    equation: "11"
  potential_above_carbon:
    code: out_of_range
    severity: error
    term: BE_CH4_SWDS
    when: (given(BMP_MSW) and by_month and any(m, DOC_f_m > 1)) or (not (given(BMP_MSW) and by_month) and DOC_f > 1)
    message: The methane potential is more than the waste's carbon could give. BMP_MSW and BMP_j are in tonnes of methane a tonne.
    section: Determining the fraction of DOC that decomposes
  residual_waste_unmeasured:
    term: BE_CH4_SWDS
    when: >-
      application == "avoided_disposal" and not given(BMP_j) and not given(BMP_MSW) and not overridden(DOC_f)
      and any(laid_types, laid_types in ("sewage_sludge", "industrial_sludge", "paper_sludge"))
    message: For a residual waste the tool asks for a measured methane potential, BMP_j. The default DOC_f is used.
    section: Determining the fraction of DOC that decomposes
  few_samples:
    term: BE_CH4_SWDS
    when: >-
      application == "avoided_disposal" and given(waste_samples)
      and ((not by_month and any(filled_years, z_x < 12)) or (by_month and any(any_filled_months, third_sample < months_after(deposit_months.start, -2))))
    message: For avoided disposal the tool asks for at least three samples every three months. There are fewer.
    section: Data and parameters monitored
  bulk_waste:
    term: BE_CH4_SWDS
    when: any(j, j == "bulk")
    message: The tool has no type for bulk waste. Its decay rate is the IPCC's, and the design document must justify it.
    section: Table 5

rulings:
  share_of_year:
    reading: Years are calendar years, and part of a year or of a month gets its share by days.
    reason: The tool works in whole years or months, and a period need not.
  nothing_captured:
    reading: For gas capture, unless f is given, no methane is taken to be captured at the site.
    reason: The methodologies that call the tool set f to 0, and account for baseline capture themselves.
  composition_short_of_one:
    reading: Shares that add up to less than 1 are accepted and reported. More than 1 is refused.
    reason: Published compositions often fall a little short, and the shortfall only lowers the methane.
  recent_samples:
    reading: Samples of the same day as the third latest are averaged with it.
    reason: Dates cannot tell which of them is the later.
  latest_composition:
    reading: In a year or month without waste, DOC_f is worked out with the composition of the last that had any.
    reason: Equations 9 and 10 need a composition for each year in which the waste gives off methane.
