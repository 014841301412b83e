# yaml-language-server: $schema=../schema.json
format: 2
kind: wiring
id: TOOL04
version: "02"
extends: TOOL04@06.0.1

sets:
  waste_types: {keys_of: [composition, waste_by_type]}
  deposit_months: null
  m: null
  i: null
  filled_years: null
  filled_months: null
  months_before: null
  own_months: null
  months_since: null
  months_of_mix: null
  any_filled_years: null
  any_filled_months: null
  laid_types: null
  last_year: null
  last_month: null
  waste_samples: null
  year_samples: null
  past_samples: null
  before_latest: null
  before_second: null
  recent_samples: null

terms:
  by_month: null
  BE_CH4_SWDS_m: null
  W_ji: null
  DOC_f_m: null
  p_jx: null
  p_ji: null
  z_x: null
  z_i: null
  latest_sample: null
  second_sample: null
  third_sample: null
  year_waste: null
  last_deposit_year: null
  last_deposit_month: null
  p_jy: null
  p_jm: null
  DOC_residual: null
  has_long_record: null
  opening_month: null
  first_month: null
  waste_left: null
  DOC_f_used: null
  uncertainties_given: null
  v: null
  BE_CH4_SWDS:
    formula: >-
      R * phi * (1 - f) * GWP_CH4 * (1 - OX) * 16 [tCH4] / 12 [t] * F * DOC_f * MCF * sum(x, sum(j, W_jx * DOC_j *
      exp(-k_j * (y - x)) * (1 - exp(-k_j))))
    printed: "1"
    how: Times R, the share of the year that the period covers.
    as_printed: {R: "1"}
  W_jx:
    cases:
      from_shares: {when: not given(waste_by_type), formula: waste * composition, document: TOOL04@06.0.1, equation: "5"}
      from_samples: null
      weighed:
        when: otherwise
        formula: waste_by_type
        applies: "1"
        how: The tonnage of each type is given, and goes into the equation as it is.

inputs:
  monthly_waste: null
  monthly_composition: null
  sampled_on: null
  sample_shares: null
  BMP_MSW: null
  BMP_j: null
  composition: {instead_of: [], needs: 'Give a map by type, such as {"food": 0.5, "inert": 0.5}, or such a map for each year.'}
  waste_by_type: {instead_of: [composition]}
  application: null
  depth: null
  water_table: null
  uncertainty_a: null
  uncertainty_b: null
  uncertainty_c: null
  uncertainty_d: null
  uncertainty_e: null
  uncertainty_g: null
  f: {default: 0, rulings: [nothing_captured]}
  phi: {instead_of: []}

parameters:
  OX:
    cases:
      covered: {when: 'site_type in ("managed_anaerobic", "managed_semi_aerobic") and oxidising_cover'}
      other: {when: otherwise}
  MCF:
    table:
      by: [site_type]
      values: {managed_anaerobic: 1.0, managed_semi_aerobic: 0.5, unmanaged_deep: 0.8, unmanaged_shallow: 0.4}

checks:
  water_above_surface: null
  deep_site_is_shallow: null
  low_uncertainty_of_unmanaged_site: null
  avoided_disposal_limits: null
  potential_for_gas_capture: null
  potential_of_several_types: null
  potential_above_carbon: null
  residual_waste_unmeasured: null
  few_samples: null
  bulk_waste: {equation: "1"}
  shares_above_one: {when: "given(composition) and any(x, sum(j, composition) > 1 + 1e-9)"}
  composition_incomplete: {when: "given(composition) and any(x, sum(j, composition) < 1 - 1e-9)"}
  waste_ends: {when: "highest(deposit_years, deposit_years) < y", equation: "1"}
  high_model_correction: {when: given(phi) and phi > 0.9, message: "phi is {phi}, above the tool's 0.9.", equation: "1"}

rulings:
  recent_samples: null
  latest_composition: null
