# yaml-language-server: $schema=../schema.json
format: 2
kind: wiring
id: AM0002
version: "03"
extends: [site, site-share, flare-emissions, hourly-flaring, methane-samples, early-methodologies]
replaces: [PE_flare, EC, EP, GWP_CH4, CH4_to_flares]

modes:
  ex_post: {result: ER_net, show: [LFG_flare, w_CH4, CH4_captured, uncredited_devices]}
  ex_ante: {result: ER_net}
  additionality: {require: [additional]}
components:
  baseline: [counted * ER]
  project: [counted * EE]
emissions:
  baseline: ER_CH4 * D_CH4 * GWP_CH4
  project: PE_flare
  leakage: EE
  adjustment: (counted - 1) * (ER - EE)
  note: The baseline is the methane that is flared beyond the contract's. If there is none, the reductions are 0.
ledger:
  methane_destroyed: CH4_flared * D_CH4 - PE_flare / GWP_CH4
  oxidation: "0"
  baseline_methane: CH4_baseline * D_CH4
  gwp: GWP_CH4
  displaced_electricity: "0"
  displaced_heat: "0"
  displaced_gas: "0"
  project_emissions: "0"
  leakage: EE
  cap: (counted - 1) * (ER - EE)

sets:
  this_year: {of: contract_years, where: contract_years == y}

terms:
  ER_net: {quantity: emission_reductions, formula: counted * (ER - EE), rulings: [leakage_share]}
  counted:
    description: 0 if the reductions are held at zero, else 1
    unit: "1"
    section: Additionality
    cases:
      additional: {when: additional, formula: "1"}
      not_additional:
        when: otherwise
        rulings: [zero_floor]
        cases:
          shortfall: {when: shortfall_counts, formula: "1"}
          floor: {when: otherwise, formula: "0"}
  shortfall_counts:
    description: Whether the vintage is part of a year, whose shortfall is not forgiven
    formula: period.days < period.days_in_year and ruling.zero_floor == "adopted"
    rulings: [zero_floor]
  additional:
    description: Whether more methane is flared than the contract requires
    section: Additionality
    formula: CH4_flared > CH4_baseline
  ER: {quantity: reductions_before_leakage}
  CH4_flared:
    cases:
      totals: {when: mode != "ex_ante" and not given(flares), printed: u3}
      devices:
        when: mode != "ex_ante" and given(flares)
        formula: CH4_to_flares / D_CH4
        rulings: [sum_over_devices]
        applies: u3
        how: Device by device, each with its own share of methane.
      forecast:
        when: otherwise
        formula: CH4_projected * collection_efficiency
        rulings: [forecast_on_contract]
        finding:
          code: forecast_model_is_ours
          severity: info
          message: The text forecasts only the baseline. The gas flared is forecast from the contract's waste in the same way.
  CH4_projected:
    formula: k * L0 * sum(t, WASTE_contract_a * exp(-k * (y - t)))
    printed: u4
    how: Each year's waste is scaled by u8.
  CH4_contract:
    cases:
      modelled: {when: not given(LFG_contract), printed: u6}
      stated: {when: otherwise}
  CH4_baseline:
    rulings: [actual_methane_share]
    cases:
      weighted:
        when: share_is_weighted
        formula: CH4_contract * waste_ratio * (CH4_LFG_actual / CH4_LFG_contract)
        printed: u7
        how: The ratio of the waste is a term of its own, so that a closed site and a forecast can set it to 1.
        as_printed: {waste_ratio: WASTE_actual / WASTE_contract}
      site:
        when: otherwise
        formula: CH4_contract * waste_ratio * (w_CH4 / CH4_LFG_contract)
        applies: u7
        how: With the site's one share of methane as the actual share.
        as_printed: {waste_ratio: WASTE_actual / WASTE_contract}
  share_is_weighted:
    description: Whether a given w_CH4 is not, as it stands, the share of the gas that was flared
    rulings: [actual_methane_share]
    formula: >-
      mode != "ex_ante" and given(w_CH4) and not any(flares, given(methane)) and (by_month(w_CH4) or not LFG_flare > 0
      or any(flares, has_own_share or from_readings))
  CH4_LFG_actual:
    rulings: [actual_methane_share]
    cases:
      devices: {when: LFG_flare > 0 and given(flares), formula: "sum(flares, lfg_volume * device_share) / LFG_flare"}
      months: {when: LFG_flare > 0 and not given(flares), formula: LFG_flare * w_CH4 / LFG_flare}
      idle:
        when: otherwise
        formula: max(w_CH4, CH4_LFG_contract)
        note: No gas was flared, so no share was measured that could lower the baseline.
  waste_ratio:
    description: Waste received, over the waste that the contract foresaw
    unit: "1"
    section: Baseline
    cases:
      open_site: {when: mode != "ex_ante" and WASTE_actual > 0 and WASTE_contract_y > 0, formula: WASTE_actual / WASTE_contract_y}
      forecast: {when: mode == "ex_ante", formula: "1", rulings: [forecast_on_contract]}
      closed_site:
        when: otherwise
        rulings: [closed_site]
        cases:
          as_printed: {when: ruling.closed_site == "as_printed", formula: WASTE_actual / WASTE_contract_y}
          unadjusted:
            when: otherwise
            formula: "1"
            finding:
              code: closed_site
              message: No waste was received or foreseen in this vintage, so the contract's methane is not adjusted for waste.
  WASTE_contract_a:
    cases:
      stated:
        when: given(WASTE_contract_period) and contract_years == y
        section: Baseline
        formula: WASTE_contract_period
        rulings: [part_years]
      scaled: {when: otherwise, printed: u8}
  WASTE_contract_y:
    description: Waste that the contract foresaw for the period
    unit: t
    section: Baseline
    formula: sum(this_year, WASTE_contract_a)
  EE:
    quantity: leakage
    formula: pumping_share * EP * EC / 1000 [kgCO2e/tCO2e]
    printed: u9
    how: The share is a term of its own, which is never below 0, and is 1 if there is no baseline.
  pumping_share:
    description: The project's share of the pumping
    unit: "1"
    section: Leakage
    rulings: [leakage_share]
    cases:
      none: {when: not additional, formula: "0"}
      as_printed:
        when: additional and ruling.leakage_share == "adopted" and CH4_baseline > 0
        formula: (CH4_flared - CH4_baseline) / CH4_baseline
      of_project_methane:
        when: additional and ruling.leakage_share == "of_project_methane"
        formula: (CH4_flared - CH4_baseline) / CH4_flared
      no_baseline: {when: otherwise, formula: "1"}
  LFG_flare:
    quantity: lfg_to_flares
    supply: amount
    instead_of: [flares]
    adjustments:
      actual:
        description: That gas at its own temperature and pressure
        unit: m3
        times: site_to_normal
        rulings: [normal_conditions]
    cases:
      devices: {when: given(flares), formula: "sum(flares, lfg_volume)", rulings: [sum_over_devices]}
      absent: {when: otherwise, needs: Or describe each flare as a device.}
  w_CH4:
    quantity: ch4_fraction
    supply: rate
    range: "[0, 1]"
    cases:
      devices:
        when: mode != "ex_ante" and given(flares) and not any(flares, given(methane)) and LFG_flare > 0
        formula: sum(flares, lfg_volume * ch4_fraction) / LFG_flare
        rulings: [sum_over_devices]
      idle:
        when: mode != "ex_ante" and (given(flares) or given(LFG_flare)) and not any(flares, given(methane)) and not LFG_flare > 0
        formula: CH4_LFG_contract
        note: No gas was flared, so there is no share to measure.
        rulings: [actual_methane_share]
      forecast: {when: mode == "ex_ante", formula: CH4_LFG_contract, rulings: [forecast_on_contract]}
      absent: {when: otherwise, needs: The baseline is adjusted by it.}
  PE_flare:
    cases:
      devices: {when: mode != "ex_ante" and given(flares), formula: "sum(flares, PE_flare_device)"}
      totals:
        when: mode != "ex_ante" and not given(flares) and gas_was_flared
        needs: Give the flaring tool's result, or describe each flare as a device.
      forecast:
        when: mode == "ex_ante"
        formula: CH4_flared * D_CH4 * (1 - FE_forecast) * GWP_CH4
        rulings: [forecast_on_contract]
  gas_was_flared:
    description: Whether any gas went to a flare
    formula: not given(LFG_flare) or LFG_flare > 0
    rulings: [flare_slip_once]
  credited:
    description: Whether the version credits this use of gas
    per: devices
    formula: device.type in ("open_flare", "enclosed_flare")
    rulings: [uncredited_use]
  CH4_to_flares: {cases: {totals: {when: otherwise, formula: LFG_flare * w_CH4 * D_CH4}}}
  site_totals_given:
    description: Whether any gas volume is given for the site as a whole
    formula: given(LFG_flare)
    rulings: [sum_over_devices]

inputs:
  WASTE_contract: {needs: 'Give a map by year, such as {"2000": 790000}.'}
  LFG_contract: {yearly: true, instead_of: [FD]}
  k: {quantity: decay_rate, range: "(0, 1]"}
  L0: {quantity: methane_potential, range: "(0, 1000]"}
  CH4_LFG_contract: {range: "(0, 1]"}
  FD: {range: "[0, 1]", needs: "Or give the contract's yearly volume, LFG_contract, in place of k, L0 and FD."}
  EG: {quantity: electricity_generated}
  collection_efficiency:
    description: Share of the generated gas that is expected to be captured
    quantity: collection_efficiency
    kind: rate
    unit: fraction
    range: "[0, 1]"
    rulings: [forecast_on_contract]
  FE_forecast:
    description: Flare efficiency that the forecast assumes
    quantity: expected_flare_efficiency
    kind: rate
    unit: fraction
    range: "[0, 1]"
    rulings: [forecast_on_contract]

parameters:
  D_CH4: {quantity: methane_density, range: "[0.0005, 0.001]"}

checks:
  low_methane_share:
    code: implausible_value
    term: w_CH4
    when: >-
      given(w_CH4) and not share_is_weighted and CH4_flared > 0 and (w_CH4 < 0.7 * CH4_LFG_contract or any(flares,
      given(ch4_fraction) and w_CH4 < 0.9 * ch4_fraction))
    message: w_CH4 of {w_CH4} is well below the contract's share or a flare's, which shrinks the baseline.
    rulings: [plausibility]
  low_weighted_share:
    code: implausible_value
    term: CH4_LFG_actual
    when: CH4_LFG_actual < 0.7 * CH4_LFG_contract
    message: A share of {CH4_LFG_actual} is well below the contract's, which shrinks the baseline.
    rulings: [plausibility]
  forecast_methane_share:
    code: not_an_input
    severity: error
    term: w_CH4
    when: mode == "ex_ante" and given(w_CH4) and w_CH4 < CH4_LFG_contract
    message: In a forecast, a w_CH4 below the contract's would lower the baseline and not the gas flared. Leave it out.
    rulings: [forecast_on_contract]
  unusual_waste_ratio:
    code: implausible_value
    term: waste_ratio
    when: waste_ratio < 0.5 or waste_ratio > 2
    message: The waste received is {waste_ratio} times what the contract foresaw, and scales the whole baseline. Check its unit.
    rulings: [plausibility]
  period_against_year:
    code: out_of_range
    severity: error
    term: WASTE_contract_period
    when: >-
      WASTE_contract_period > sum(this_year, WASTE_contract) * (1 + 1e-9) or (period.days >= period.days_in_year and
      WASTE_contract_period < sum(this_year, WASTE_contract) * (1 - 1e-9))
    message: >-
      WASTE_contract_period is {WASTE_contract_period} in {y}. It cannot exceed that year's WASTE_contract, and for a whole
      year it must equal it. For several vintages, give a map by year.
    rulings: [part_years]
  nothing_foreseen_for_period:
    code: out_of_range
    severity: error
    term: WASTE_contract_period
    when: WASTE_contract_period == 0 and sum(this_year, WASTE_contract) > 0 and given(WASTE_actual) and WASTE_actual > 0
    message: >-
      WASTE_contract_period is 0, as for a closed site, but the contract foresees waste in {y} and the site received some.
      Give the period's tonnage, or leave it out.
    rulings: [stated_tonnage]
  period_far_from_days:
    code: implausible_value
    term: WASTE_contract_period
    when: >-
      abs(WASTE_contract_period - sum(this_year, WASTE_contract) * period.days / period.days_in_year) > 0.25 *
      sum(this_year, WASTE_contract) * period.days / period.days_in_year
    message: >-
      WASTE_contract_period is {WASTE_contract_period}, over a quarter away from the period's share of {y} by days. It scales
      the whole baseline, so check it against the contract.
    rulings: [stated_tonnage]
  contract_scaled_by_days:
    severity: info
    term: WASTE_contract_y
    when: period.days < period.days_in_year and not given(WASTE_contract_period)
    message: >-
      The contract's waste for this part of the year is taken by days. If the contract states a tonnage for it, give that as
      WASTE_contract_period.
    equation: u8
  contract_starts_in_vintage:
    term: CH4_projected
    when: lowest(contract_years, contract_years) == y
    message: WASTE_contract starts in this vintage. If the site took waste earlier, the baseline is too low.
    equation: u4
  low_methane_potential:
    code: implausible_value
    term: L0
    when: L0 < 10 [Nm3/t]
    message: L0 is {L0}, a small part of what municipal waste yields. Check its unit.
    rulings: [plausibility]
  not_additional:
    term: additional
    when: not additional and (mode == "additionality" or not shortfall_counts)
    message: The methane flared ({CH4_flared}) does not exceed the baseline ({CH4_baseline}), so there are no reductions.
    section: Additionality
    rulings: [zero_floor]
  below_baseline:
    term: counted
    when: not additional and shortfall_counts
    message: >-
      The methane flared ({CH4_flared}) does not exceed the baseline ({CH4_baseline}). Only a whole year is held at
      zero, so this shortfall counts against the project.
    rulings: [zero_floor]
  fraction_given_twice:
    code: given_twice
    severity: error
    term: w_CH4
    when: given(w_CH4) and given(flares) and all(flares, given(ch4_fraction)) and LFG_flare > 0
    message: w_CH4 is given for the site, and ch4_fraction for its flares. Leave w_CH4 out.
    rulings: [sum_over_devices]

conditions:
  no_electricity:
    fails_when: given(engines) or given(export_meters) or (given(EG) and EG > 0) or (given(LFG_engines) and LFG_engines > 0)

rulings:
  stated_tonnage:
    reading: >-
      A tonnage for part of a year is reported if it is over a quarter away from that part's share by days. One of 0 is
      refused if the year has a tonnage and the site received waste. The quarter is Flaretrace's bound.
    reason: Equation u7 divides by it, so a larger one shrinks the baseline, and 0 would pass the site off as closed.
  forecast_on_contract:
    reading: >-
      A forecast takes the waste and the methane share to be as the contract foresees them. The gas flared is u4 times
      the caller's collection efficiency, burnt at the caller's flare efficiency.
    reason: The text has a model for the baseline alone, so its use for the flared gas is Flaretrace's choice.
