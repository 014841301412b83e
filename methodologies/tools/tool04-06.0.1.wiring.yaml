# yaml-language-server: $schema=../schema.json
format: 2
kind: wiring
id: TOOL04
version: 06.0.1

modes:
  ex_post: {require: [BE_CH4_SWDS]}
  ex_ante: {require: [BE_CH4_SWDS]}

sets:
  waste_types: {named_by: [DOC_own, k_own]}
  filled_years: {of: x, where: year_waste > 0}
  filled_months: {of: i, where: monthly_waste > 0}
  months_before: {of: deposit_months, where: deposit_months < first_month}
  own_months: {of: deposit_months, where: deposit_months >= first_month and deposit_months < first_month + 13}
  months_since: {of: own_months, where: own_months <= m}
  months_of_mix: {of: deposit_months, where: dated(monthly_composition) or deposit_months == opening_month}
  any_filled_years: {of: deposit_years, where: year_waste > 0}
  any_filled_months: {of: deposit_months, where: monthly_waste > 0}
  past_samples: {of: waste_samples, where: sampled_on <= deposit_months.end}
  before_latest: {of: waste_samples, where: sampled_on < latest_sample}
  before_second: {of: waste_samples, where: sampled_on < second_sample}

terms:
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
    quantity: methane_generated
    cases:
      yearly:
        when: not by_month
        formula: >-
          R * phi * (1 - f) * GWP_CH4 * (1 - OX) * 16 [tCH4] / 12 [t] * F * DOC_f * MCF * sum(x, sum(j, W_jx * DOC_j *
          exp(-k_j * (y - x)) * (1 - exp(-k_j))))
        printed: "1"
        how: Times R, the share of the year that the period covers.
        as_printed: {R: "1"}
      monthly: {when: by_month, formula: "sum(m, m.share * BE_CH4_SWDS_m)", rulings: [share_of_year]}
  BE_CH4_SWDS_m:
    cases:
      fixed: {when: (not given(BMP_MSW) or overridden(DOC_f)) and not has_long_record, printed: "2"}
      carried:
        when: has_long_record
        formula: >-
          phi * (1 - f) * GWP_CH4 * (1 - OX) * 16 [tCH4] / 12 [t] * F * DOC_f_used * MCF * (sum(j, waste_left * DOC_j *
          exp(-k_j / 12 * (m - first_month)) * (1 - exp(-k_j / 12))) + sum(months_since, sum(j, W_ji * DOC_j * exp(-k_j / 12
          * (m - months_since)) * (1 - exp(-k_j / 12)))))
        applies: "2"
        how: The waste of all months before the vintage is summed once, and then decays as one.
      measured:
        when: otherwise
        formula: >-
          phi * (1 - f) * GWP_CH4 * (1 - OX) * 16 [tCH4] / 12 [t] * F * DOC_f_m * MCF * sum(i, sum(j, W_ji * DOC_j *
          exp(-k_j / 12 * (m - i)) * (1 - exp(-k_j / 12))))
        applies: "2"
        how: With each month's own DOC_f, by equation 10.
  has_long_record:
    description: Whether more than three years of months come before the vintage
    formula: first_month - opening_month > 36
    section: Procedure to determine methane emissions from the SWDS
  opening_month: {description: First month of waste, unit: "1", formula: "lowest(deposit_months, deposit_months)", rulings: [share_of_year]}
  first_month: {description: First month of the vintage, unit: "1", formula: "lowest(m, m)", rulings: [share_of_year]}
  waste_left:
    description: Waste of earlier months that has not decayed when the vintage starts
    unit: t
    per: waste_types
    section: Procedure to determine methane emissions from the SWDS
    cases:
      one_mix:
        when: given(monthly_composition) and not dated(monthly_composition)
        formula: sum(months_of_mix, monthly_composition) * sum(months_before, monthly_waste * exp(-k_j / 12 * (first_month - months_before)))
      changing: {when: otherwise, formula: "sum(months_before, W_ji * exp(-k_j / 12 * (first_month - months_before)))"}
  DOC_f_used:
    description: Share of the carbon that decomposes in the month
    unit: fraction
    per: m
    section: Determining the fraction of DOC that decomposes
    cases:
      fixed: {when: not given(BMP_MSW) or overridden(DOC_f), formula: DOC_f}
      measured: {when: otherwise, formula: DOC_f_m}
  uncertainties_given:
    description: Whether phi is worked out from the project's own uncertainties
    formula: >-
      given(uncertainty_a) or given(uncertainty_b) or given(uncertainty_c) or given(uncertainty_d) or
      given(uncertainty_e) or given(uncertainty_g)
    section: Determining the model correction factor
  W_jx:
    cases:
      from_shares: {when: not given(waste_by_type) and not given(waste_samples), printed: "5"}
      from_samples:
        when: not given(waste_by_type) and given(waste_samples)
        formula: waste * p_jx
        applies: "5"
        how: With the shares that the samples give.
        as_printed: {waste: W_x}
      weighed: {when: otherwise, formula: waste_by_type, section: Determining the amounts of waste types}
  W_ji:
    cases:
      from_shares: {when: not given(waste_samples), printed: "6"}
      from_samples:
        when: otherwise
        formula: monthly_waste * p_ji
        applies: "6"
        how: With the shares that the samples give.
        as_printed: {monthly_waste: W_i}
  p_jx:
    cases:
      sampled: {when: given(waste_samples) and z_x > 0, printed: "7"}
      unsampled:
        when: given(waste_samples) and not z_x > 0
        needs: Give waste_samples a sample of each year in which waste was laid down.
      weighed: {when: not given(waste_samples) and given(waste_by_type), formula: waste_by_type / year_waste}
      stated: {when: otherwise, formula: composition}
  p_ji:
    cases:
      sampled:
        when: given(waste_samples) and count(past_samples) >= 3
        formula: sum(recent_samples, sample_shares) / z_i
        printed: "8"
        how: Divided by the number of samples, which is three.
        as_printed: {z_i: "3"}
      unsampled:
        when: given(waste_samples) and not count(past_samples) >= 3
        needs: Give waste_samples three samples from the first month of monthly_waste, or from before it.
      stated: {when: otherwise, formula: monthly_composition}
  z_i:
    description: Samples that are averaged for the month
    per: deposit_months
    unit: "1"
    formula: count(recent_samples)
    rulings: [recent_samples]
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

inputs:
  waste: {quantity: waste, needs: 'Give a map by year, such as {"2005": 300000}.'}
  composition:
    quantity: composition
    range: "[0, 1]"
    instead_of: [waste_samples]
    needs: 'Give a map by type, such as {"food": 0.5, "inert": 0.5}, or such a map for each year. Or give waste_samples.'
  waste_by_type: {key: waste, instead_of: [composition, waste_samples]}
  monthly_waste: {instead_of: [waste, waste_by_type, composition]}
  monthly_composition: {range: "[0, 1]", instead_of: [composition, waste_by_type, waste_samples]}
  sample_shares: {range: "[0, 1]", needs: Each sample needs every type that another has. Write 0 if there was none of it.}
  BMP_MSW: {range: "(0, 0.7]", instead_of: [BMP_j]}
  BMP_j: {range: "(0, 0.7]"}
  sewage_dry_matter: {range: "(0, 1]"}
  industrial_dry_matter: {range: "(0, 1]"}
  DOC_bulk: {range: "[0, 0.5]", needs: "The tool has no default, and asks for an ignition loss test."}
  k_sludge:
    range: (0, 1]
    needs: The tool has no default. Of the types in its Table 5 that are like it, take the one that gives least methane.
  DOC_own:
    description: Degradable organic carbon in each type of wet waste that the project names itself
    per: waste_types
    kind: rate
    unit: fraction
    range: "[0, 0.5]"
    rulings: [own_waste_types]
  k_own:
    description: Decay rate of each type of waste that the project names itself
    per: waste_types
    kind: rate
    unit: 1/yr
    range: (0, 1]
    rulings: [own_waste_types]
  climate: {quantity: climate}
  site_type: {quantity: site_type}
  f:
    range: "[0, 1]"
    cases:
      gas_capture: {when: application == "gas_capture", default: 0, rulings: [nothing_captured]}
      avoided_disposal: {when: otherwise, needs: For avoided disposal it is monitored each year.}
  phi:
    range: (0, 1]
    instead_of: [uncertainty_a, uncertainty_b, uncertainty_c, uncertainty_d, uncertainty_e, uncertainty_g]
    cases:
      from_uncertainties: {when: uncertainties_given, printed: "4"}
      by_default:
        when: otherwise
        cases:
          gas_capture: {when: application == "gas_capture"}
          wet: {when: 'application == "avoided_disposal" and climate in ("temperate_wet", "tropical_wet")'}
          dry: {when: otherwise}
  uncertainty_a: {range: "[0.02, 0.1]"}
  uncertainty_b: {range: "[0.05, 0.1]"}
  uncertainty_c: {range: "[0.05, 0.15]"}
  uncertainty_d: {range: "[0, 0.05]"}
  uncertainty_e: {range: "[0, 0.5]"}
  uncertainty_g: {range: "[0.05, 0.2]"}
  depth: {range: "(0, 500]"}

parameters:
  GWP_CH4: {range: "(0, 200]", from_programme: GWP_CH4}
  OX: {range: "[0, 1]"}
  F: {range: "[0, 1]"}
  DOC_f:
    range: "[0, 1]"
    cases:
      municipal: {when: given(BMP_MSW), printed: "9"}
      residual: {when: given(BMP_j) and not given(BMP_MSW), printed: "11"}
      by_default: {when: otherwise}
  MCF:
    range: "[0, 1]"
    cases:
      water_table: {when: application == "avoided_disposal" and given(water_table) and water_table > 0, printed: "12"}
      by_site_type: {when: otherwise}
  DOC_j:
    range: "[0, 1]"
    cases:
      sewage: {when: waste_types == "sewage_sludge" and given(sewage_dry_matter)}
      industrial: {when: 'waste_types in ("industrial_sludge", "paper_sludge") and given(industrial_dry_matter)'}
      bulk: {when: waste_types == "bulk", formula: DOC_bulk}
      own:
        when: waste_types == "own"
        formula: DOC_own
        document: Flaretrace rulings
        section: own_waste_types
        provenance: secondary
        rulings: [own_waste_types]
      by_type: {when: otherwise}
  k_j:
    range: "[0, 1]"
    cases:
      own:
        when: waste_types == "own"
        formula: k_own
        document: Flaretrace rulings
        section: own_waste_types
        provenance: secondary
        rulings: [own_waste_types]

checks:
  shares_above_one:
    code: out_of_range
    severity: error
    term: BE_CH4_SWDS
    when: >-
      (given(composition) and any(x, sum(j, composition) > 1 + 1e-9)) or (given(monthly_composition) and
      any(months_of_mix, sum(j, monthly_composition) > 1 + 1e-9)) or any(waste_samples, sum(j, sample_shares) > 1 +
      1e-9)
    message: The shares of the waste's composition add up to more than 1. Scale them down.
    rulings: [composition_short_of_one]
  composition_incomplete:
    term: BE_CH4_SWDS
    when: >-
      (given(composition) and any(x, sum(j, composition) < 1 - 1e-9)) or (given(monthly_composition) and
      any(months_of_mix, sum(j, monthly_composition) < 1 - 1e-9)) or any(waste_samples, sum(j, sample_shares) < 1 -
      1e-9)
    message: The shares of the waste's composition add up to less than 1. The rest is taken as inert.
    rulings: [composition_short_of_one]
  waste_ends:
    term: BE_CH4_SWDS
    severity: info
    when: >-
      (not by_month and highest(deposit_years, deposit_years) < y) or (by_month and highest(deposit_months,
      deposit_months) < highest(m, m))
    message: The waste record ends before this vintage does, so the site is taken to have closed.
    section: Procedure to determine methane emissions from the SWDS
  water_above_surface:
    code: out_of_range
    severity: error
    term: water_table
    when: water_table > depth
    message: water_table is {water_table}, which is above the site's depth of {depth}.
    equation: "12"
  deep_site_is_shallow:
    code: out_of_range
    severity: error
    term: site_type
    when: site_type == "unmanaged_deep" and given(depth) and depth < 5 [m]
    message: The site is {depth} deep, and an unmanaged site under 5 m is unmanaged_shallow. Correct site_type or depth.
    section: Data and parameters not monitored
  high_model_correction:
    term: phi
    when: >-
      given(phi) and (phi > 0.85 or (phi > 0.75 and application == "gas_capture") or (phi > 0.8 and climate in
      ("temperate_dry", "tropical_dry")))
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
      application == "avoided_disposal" and not given(BMP_j) and not given(BMP_MSW) and not overridden(DOC_f) and
      any(laid_types, laid_types in ("sewage_sludge", "industrial_sludge", "paper_sludge"))
    message: For a residual waste the tool asks for a measured methane potential, BMP_j. The default DOC_f is used.
    section: Determining the fraction of DOC that decomposes
  few_samples:
    term: BE_CH4_SWDS
    when: >-
      application == "avoided_disposal" and given(waste_samples) and ((not by_month and any(filled_years, z_x < 12)) or
      (by_month and any(any_filled_months, third_sample < months_after(deposit_months.start, -2))))
    message: For avoided disposal the tool asks for at least three samples every three months. There are fewer.
    section: Data and parameters monitored
  bulk_waste:
    term: BE_CH4_SWDS
    when: any(j, j == "bulk")
    message: The tool has no type for bulk waste. Its decay rate is the IPCC's, and the design document must justify it.
    section: Table 5
  own_waste_type:
    term: BE_CH4_SWDS
    when: any(j, j == "own")
    message: >-
      Some waste is of a type that the tool does not list. Its carbon and its decay rate are the project's own, and the
      design document must justify them.
    rulings: [own_waste_types]

rulings:
  nothing_captured:
    reading: For gas capture, unless f is given, no methane is taken to be captured at the site.
    reason: The methodologies that call the tool set f to 0, and account for baseline capture themselves.
  composition_short_of_one:
    reading: Shares that add up to less than 1 are accepted and reported. More than 1 is refused.
    reason: Published compositions often fall a little short, and the shortfall only lowers the methane.
  own_waste_types:
    reading: A project may name types of waste beside the tool's, each with its own carbon and decay rate. That is reported.
    reason: A site's records seldom follow the tool's list, and a verifier must see which values are not the tool's.
