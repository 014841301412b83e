# yaml-language-server: $schema=../schema.json
format: 2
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

equations:
  "1": >-
    BE_CH4_SWDS = phi * (1 - f) * GWP_CH4 * (1 - OX) * 16 [tCH4] / 12 [t] * F * DOC_f * MCF * sum(x, sum(j, W_jx * DOC_j
    * exp(-k_j * (y - x)) * (1 - exp(-k_j))))
  "2": >-
    BE_CH4_SWDS_m = phi * (1 - f) * GWP_CH4 * (1 - OX) * 16 [tCH4] / 12 [t] * F * DOC_f * MCF * sum(i, sum(j, W_ji *
    DOC_j * exp(-k_j / 12 * (m - i)) * (1 - exp(-k_j / 12))))
  "3":
    formula: v = sqrt(a^2 + b^2 + c^2 + d^2 + e^2 + g^2)
    where: {a: uncertainty_a, b: uncertainty_b, c: uncertainty_c, d: uncertainty_d, e: uncertainty_e, g: uncertainty_g}
  "4": phi = 1 / (1 + v)
  "5": {formula: W_jx = W_x * p_jx, where: {W_x: waste, p_jx: composition}}
  "6": {formula: W_ji = W_i * p_ji, where: {W_i: monthly_waste, p_ji: monthly_composition}}
  "7": {formula: "p_jx = sum(year_samples, p_n_j) / z_x", where: {p_n_j: sample_shares}}
  "8": {formula: "p_ji = sum(recent_samples, p_n_j) / 3", where: {p_n_j: sample_shares}}
  "9": DOC_f = 0.7 * 12 [t] / 16 [tCH4] * BMP_MSW / (F * sum(j, p_jy * DOC_j))
  "10": DOC_f_m = 0.7 * 12 [t] / 16 [tCH4] * BMP_MSW / (F * sum(j, p_jm * DOC_j))
  "11": {formula: "DOC_f = 0.7 * 12 [t] / 16 [tCH4] * BMP_j / (F * DOC_j)", where: {DOC_j: DOC_residual}}
  "12": {formula: "MCF = max(1 - 2 [m] / d, h_w / d)", where: {d: depth, h_w: water_table}}

terms:
  BE_CH4_SWDS: {description: Methane that the waste gives off, unit: tCO2e}
  BE_CH4_SWDS_m: {description: Methane that the waste gives off in one month, unit: tCO2e, per: m}
  v: {description: Overall uncertainty of the model, unit: fraction}
  W_jx: {description: Waste of one type laid down in one year, unit: t, per: [deposit_years, waste_types]}
  W_ji: {description: Waste of one type laid down in one month, unit: t, per: [deposit_months, waste_types]}
  p_jx:
    description: Share of one type in the year's waste
    unit: fraction
    per: [deposit_years, waste_types]
    section: Determining the amounts of waste types
  p_ji:
    description: Share of one type in the month's waste
    unit: fraction
    per: [deposit_months, waste_types]
    section: Determining the amounts of waste types
  DOC_f_m: {description: Share of the degradable carbon that decomposes in the month, unit: fraction, per: m}
  y: {description: Year for which the methane is worked out, unit: yr, formula: period.year, rulings: [share_of_year]}
  z_x:
    description: Samples taken in the year
    unit: "1"
    per: deposit_years
    section: Determining the amounts of waste types
    formula: count(year_samples)
  p_jy:
    description: Share of one type in the latest year's waste
    unit: fraction
    per: waste_types
    formula: mean(last_year, p_jx)
    rulings: [latest_composition]
  p_jm:
    description: Share of one type in the latest month's waste
    unit: fraction
    per: [m, waste_types]
    formula: mean(last_month, p_ji)
    rulings: [latest_composition]
  DOC_residual:
    description: Degradable organic carbon in the one residual waste
    unit: fraction
    section: Determining the fraction of DOC that decomposes
    formula: sum(laid_types, DOC_j)

inputs:
  phi:
    description: Correction factor for the model's uncertainty
    unit: fraction
    kind: rate
    cases: {by_default: {section: Table 3, cases: {gas_capture: {default: 0.75}, wet: {default: 0.85}, dry: {default: 0.8}}}}
  waste:
    description: Waste laid down in each year since the site opened (W_x)
    unit: t
    kind: amount
    per: deposit_years
    monitoring: {table: Data and parameters monitored, frequency: Continuous, source: Weighed wet}
  composition:
    description: Share of each type in the waste, by wet weight (p_j,x)
    unit: fraction
    kind: rate
    per: [deposit_years, waste_types]
    monitoring:
      table: Data and parameters monitored
      frequency: Once for gas capture; at least three samples a quarter for avoided disposal
      fixed: true
  waste_by_type: {description: Waste of each type laid down in each year, unit: t, kind: amount, per: [deposit_years, waste_types]}
  monthly_waste:
    description: Waste laid down in each month, for the monthly model (W_i)
    unit: t
    kind: amount
    per: deposit_months
    monitoring: {table: Data and parameters monitored, frequency: Continuous, source: Weighed wet}
  monthly_composition:
    description: Share of each type in the waste, for the monthly model (p_j,i)
    unit: fraction
    kind: rate
    per: [deposit_months, waste_types]
  sampled_on: {description: The day on which the sample was taken, kind: date, per: waste_samples}
  sample_shares:
    description: Share of each type in the sample, by wet weight (p_n,j)
    unit: fraction
    kind: rate
    per: [waste_samples, waste_types]
  BMP_MSW: {description: Measured biochemical methane potential of the municipal waste, unit: tCH4/t, kind: rate}
  BMP_j: {description: Measured biochemical methane potential of the one residual waste, unit: tCH4/t, kind: rate}
  sewage_dry_matter: {description: Organic dry matter in the domestic sludge, unit: fraction, kind: rate}
  industrial_dry_matter: {description: Organic dry matter in the industrial or paper sludge, unit: fraction, kind: rate}
  DOC_bulk: {description: Degradable organic carbon in the wet bulk waste, unit: fraction, kind: rate}
  k_sludge: {description: Decay rate of the industrial sludge, unit: 1/yr, kind: rate}
  climate:
    description: Climate of the site
    kind: choice
    options:
      temperate_dry: Mean at most 20 degC, with less rain than potential evaporation
      temperate_wet: Mean at most 20 degC, with more rain than potential evaporation
      tropical_dry: Mean above 20 degC, with under 1000 mm of rain a year
      tropical_wet: Mean above 20 degC, with over 1000 mm of rain a year
    section: Table 5
  site_type:
    description: How the site is managed
    kind: choice
    options:
      managed_anaerobic: Controlled placement, with cover, compacting or levelling
      managed_semi_aerobic: Controlled placement, built to let air into the waste
      unmanaged_deep: Unmanaged, and at least 5 m deep
      unmanaged_shallow: Unmanaged, and less than 5 m deep
    section: Data and parameters not monitored
  application:
    description: What the tool is used for
    kind: choice
    options: {gas_capture: Application A, avoided_disposal: Application B}
    section: Scope and applicability
    default: gas_capture
  f:
    description: Share of the methane that is captured and destroyed at the site anyway
    unit: fraction
    kind: rate
    monitoring: {table: Data and parameters monitored, frequency: Once for gas capture; yearly for avoided disposal, fixed: true}
  uncertainty_a: {description: Uncertainty of the amount of waste, unit: fraction, kind: rate, section: Table 2}
  uncertainty_b: {description: Uncertainty of DOC_j, unit: fraction, kind: rate, section: Table 2}
  uncertainty_c: {description: Uncertainty of DOC_f, unit: fraction, kind: rate, section: Table 2}
  uncertainty_d: {description: Uncertainty of F, unit: fraction, kind: rate, section: Table 2}
  uncertainty_e: {description: Uncertainty of MCF, unit: fraction, kind: rate, section: Table 2}
  uncertainty_g: {description: Uncertainty of the decay term, unit: fraction, kind: rate, section: Table 2}
  depth:
    description: Depth of the site (d_y)
    unit: m
    kind: rate
    monitoring: {table: Data and parameters monitored, frequency: Monthly, source: A monitoring well}
  water_table:
    description: Height of the water table above the bottom of the site (h_w,y)
    unit: m
    kind: rate
    monitoring: {table: Data and parameters monitored, frequency: Monthly, source: A monitoring well}

parameters:
  DOC_f:
    description: Share of the degradable carbon that decomposes
    unit: fraction
    cases: {by_default: {value: 0.5, section: Data and parameters not monitored}}
  MCF:
    description: Methane correction factor
    unit: fraction
    cases:
      by_site_type:
        section: Data and parameters not monitored
        table:
          by: [site_type]
          values: {managed_anaerobic: 1.0, managed_semi_aerobic: 0.5, unmanaged_deep: 0.8, unmanaged_shallow: 0.4}
  GWP_CH4: {description: Global warming potential of methane, unit: tCO2e/tCH4}
  OX:
    description: Share of the methane that the cover oxidises
    unit: fraction
    section: Data and parameters not monitored
    value: 0.1
  F:
    description: Methane's share of the landfill gas, by volume
    unit: fraction
    section: Data and parameters not monitored
    value: 0.5
  DOC_j:
    description: Degradable organic carbon in the wet waste
    unit: fraction
    per: waste_types
    section: Table 4 and the text below it
    cases:
      sewage: {formula: 0.05 * sewage_dry_matter / 0.10}
      industrial: {formula: 0.09 * industrial_dry_matter / 0.35}
      by_type:
        table:
          by: [waste_types]
          values:
            wood: 0.43
            paper: 0.4
            textiles: 0.24
            garden: 0.2
            food: 0.15
            sewage_sludge: 0.05
            industrial_sludge: 0.09
            paper_sludge: 0.09
            bulk: null
            inert: 0
  k_j:
    description: Decay rate
    unit: 1/yr
    per: waste_types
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
            garden: {temperate_dry: 0.05, temperate_wet: 0.1, tropical_dry: 0.065, tropical_wet: 0.17}
            food: {temperate_dry: 0.06, temperate_wet: 0.185, tropical_dry: 0.085, tropical_wet: 0.4}
            sewage_sludge: {temperate_dry: 0.06, temperate_wet: 0.185, tropical_dry: 0.085, tropical_wet: 0.4}
            paper_sludge: {temperate_dry: 0.03, temperate_wet: 0.03, tropical_dry: 0.03, tropical_wet: 0.03}
            industrial_sludge: {temperate_dry: null, temperate_wet: null, tropical_dry: null, tropical_wet: null}
            bulk: {temperate_dry: null, temperate_wet: null, tropical_dry: null, tropical_wet: null}
            inert: {temperate_dry: 0, temperate_wet: 0, tropical_dry: 0, tropical_wet: 0}

sets:
  deposit_years: {description: Year in which the waste was laid down, years: from_period_start, keys_of: [waste, waste_by_type]}
  deposit_months: {description: Month in which the waste was laid down, months: from_period_start, keys_of: [monthly_waste]}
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
  laid_types:
    of: waste_types
    where: (by_month and sum(deposit_months, W_ji) > 0) or (not by_month and sum(deposit_years, W_jx) > 0)
  last_year: {of: deposit_years, where: deposit_years == last_deposit_year}
  last_month: {of: deposit_months, where: deposit_months == last_deposit_month}
  waste_samples: {description: The samples from which the waste's composition is worked out, records: true}
  year_samples: {of: waste_samples, where: sampled_on >= deposit_years.start and sampled_on <= deposit_years.end}
  recent_samples: {of: waste_samples, where: sampled_on >= third_sample and sampled_on <= deposit_months.end}

rulings:
  share_of_year:
    reading: Years are calendar years, and part of a year or of a month gets its share by days.
    reason: The tool works in whole years or months, and a period need not.
  recent_samples:
    reading: Samples of the same day as the third latest are averaged with it.
    reason: Dates cannot tell which of them is the later.
  latest_composition:
    reading: In a year or month without waste, DOC_f is worked out with the composition of the last that had any.
    reason: Equations 9 and 10 need a composition for each year in which the waste gives off methane.
