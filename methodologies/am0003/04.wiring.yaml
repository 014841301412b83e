# yaml-language-server: $schema=../schema.json
format: 2
kind: wiring
id: AM0003
version: "04"
extends: [site, site-share, flare-emissions, hourly-flaring, methane-samples, early-methodologies, borrowed-forecast]
replaces: [PE_flare, EC, GWP_CH4, CH4_to_flares, CH4_to_engines, EP]

modes:
  ex_post: {result: ER_net, show: [ER_restated, LFG, w_CH4, CH4_captured, uncredited_devices, additional]}
  ex_ante: {result: ER_net, show: [additional]}
  additionality: {require: [NPV, IRR_count], show: [IRR, IRR_margin, additional]}
components:
  baseline: [ER]
  project: [EE]
emissions:
  baseline: ER
  leakage: EE
  note: The text names no baseline or project emissions. It takes what passes a flare unburnt from the methane destroyed.
ledger:
  methane_destroyed: MD_project
  oxidation: "0"
  baseline_methane: MD_baseline
  gwp: GWP_CH4
  displaced_electricity: "0"
  displaced_heat: "0"
  displaced_gas: "0"
  project_emissions: "0"
  leakage: EE
  cap: "0"

terms:
  ER_net: {quantity: emission_reductions}
  ER: {quantity: reductions_before_leakage}
  MD_baseline: {quantity: baseline_methane}
  MD_project:
    quantity: methane_destroyed
    cases:
      metered: {when: mode != "ex_ante", printed: "4"}
      forecast:
        when: otherwise
        formula: forecast.CH4_collected * D_CH4 * FE_forecast
        rulings: [borrowed_forecast]
        finding: {code: forecast_model_is_ours, severity: info, message: The text prints no forecast model. This one is AM0002's.}
  MD_flared:
    quantity: methane_flared
    cases:
      totals: {when: not given(flares), printed: "5"}
      devices:
        when: otherwise
        formula: CH4_to_flares - PE_flare / GWP_CH4
        rulings: [sum_over_devices]
        applies: "5"
        how: Device by device, each with its own share of methane.
  MD_electricity:
    quantity: methane_for_electricity
    cases:
      heat_rate: {when: not engine_gas_metered and not given(LFG_engines), printed: "6"}
      lower_of_total:
        when: not engine_gas_metered and given(LFG_engines)
        formula: min(EG * HR / EC_CH4, LFG_engines * w_CH4 * D_CH4)
        rulings: [engine_by_output]
        applies: "6"
        how: No more than the methane in the engines' gas.
      lower_of:
        when: otherwise
        formula: min(EG * HR / EC_CH4, sum(engines, methane_used))
        rulings: [engine_by_output]
        applies: "6"
        how: No more than the methane that the engines' meters show.
  engine_gas_metered:
    description: Whether the engines' gas is metered too, which all of them must then be
    formula: given(engines) and any(engines, given(methane) or given(lfg_volume) or any(line_meter, given(flow_number)))
    rulings: [engine_by_output]
  EE: {quantity: leakage, formula: "pumping_share * EP_net * EC / 1000 [kgCO2e/tCO2e]", rulings: [leakage_on_net_purchases]}
  EP_net:
    description: Electricity bought for pumping, beyond what was sold
    unit: kWh
    section: Leakage
    cases:
      as_given: {when: not sells_more_than_made, formula: "max(0, EP - EL_sold)"}
      as_made: {when: otherwise, formula: "max(0, EP - EG * 1000 [kWh/MWh])", rulings: [leakage_on_net_purchases]}
  sells_more_than_made:
    description: Whether the request reports less electricity made than sold
    formula: given(EL_sold) and (given(EG) or given(export_meters)) and EL_sold > EG * 1000 [kWh/MWh]
    rulings: [leakage_on_net_purchases]
  pumping_share:
    description: The project's share of the pumping
    unit: "1"
    document: AM0002@03
    section: Leakage
    rulings: [leakage_share]
    cases:
      as_printed:
        when: ruling.leakage_share == "adopted" and MD_baseline != 0
        formula: max(0, (MD_project - MD_baseline) / MD_baseline)
      of_project_methane:
        when: ruling.leakage_share == "of_project_methane" and MD_project != 0
        formula: max(0, (MD_project - MD_baseline) / MD_project)
      no_baseline: {when: otherwise, formula: "1"}
  IRR_count:
    description: How many rates give the cash flows a present value of zero
    unit: "1"
    section: Additionality, step 2
    formula: irr_count(project_years, cash_flows)
  NPV:
    description: Present value of the cash flows in their first year, at the benchmark
    unit: currency
    formula: sum(project_years, cash_flows / (1 + benchmark_irr)^(project_years - first_year))
    rulings: [significantly_lower]
  NPV_at_threshold:
    description: Their present value at the benchmark less the threshold
    unit: currency
    formula: sum(project_years, cash_flows / (1 + benchmark_irr - irr_threshold)^(project_years - first_year))
    rulings: [significantly_lower]
  first_year:
    description: Year of the first cash flow
    unit: yr
    formula: lowest(project_years, project_years)
    rulings: [significantly_lower]
  IRR_margin:
    description: How far the project's return falls short of the benchmark
    unit: fraction
    section: Additionality, step 3
    formula: benchmark_irr - IRR
  additional:
    description: Whether the return is significantly lower than the benchmark, by the caller's threshold
    section: Additionality, step 3
    rulings: [significantly_lower]
    cases:
      threshold: {when: given(irr_threshold) and IRR_count == 1, formula: IRR_margin > irr_threshold - 1e-9 and NPV < 0}
      none:
        when: otherwise
        cases:
          by_present_value: {when: not given(irr_threshold) and (IRR_count == 0 or NPV >= 0), formula: NPV < 0}
          below_threshold: {when: IRR_count != 1 and given(irr_threshold), formula: NPV < 0 and NPV_at_threshold < 0}
          no_threshold: {when: otherwise, needs: It takes irr_threshold.}
  LFG:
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
      absent: {when: otherwise, unclaimed: no flare is reported.}
  w_CH4:
    quantity: ch4_fraction
    supply: rate
    range: "[0, 1]"
    cases:
      devices: {when: given(flares), formula: "sum(flares, lfg_volume * ch4_fraction) / LFG", rulings: [sum_over_devices]}
      absent: {when: otherwise, needs: It goes with LFG.}
  gas_was_flared: {description: Whether any gas went to a flare, formula: LFG > 0, rulings: [flare_slip_once]}
  credited:
    description: Whether the version credits this use of gas
    per: devices
    formula: device.type in ("open_flare", "enclosed_flare", "engine")
    rulings: [uncredited_use]
  CH4_to_flares: {cases: {totals: {when: otherwise, formula: LFG * w_CH4 * D_CH4}}}
  CH4_to_engines:
    cases:
      devices: {when: engine_gas_metered, formula: "sum(engines, methane)"}
      metered_total: {when: not engine_gas_metered and given(LFG_engines), formula: LFG_engines * w_CH4 * D_CH4}
      totals: {when: otherwise, formula: MD_electricity}
  site_totals_given:
    description: Whether any gas volume is given for the site as a whole
    formula: given(LFG) or given(LFG_engines)
    rulings: [sum_over_devices]

inputs:
  EAF:
    quantity: baseline_share
    range: "[0, 1]"
    instead_of: [eps_required, eps_project]
    cases:
      required_system: {when: given(eps_required) or given(eps_project)}
      by_default: {when: otherwise}
  eps_required: {range: "[0, 1]"}
  eps_project: {range: "(0, 1]"}
  EG:
    quantity: electricity_generated
    instead_of: [export_meters]
    cases:
      meters: {when: given(export_meters), formula: "sum(export_meters, metered_electricity)", rulings: [electricity_series]}
      absent: {when: otherwise, unclaimed: no electricity is reported.}
  HR: {range: "[3.6, 40]"}
  EC_CH4: {range: "[40, 60]", rulings: [energy_content], needs: The text leaves it blank.}
  EL_sold: {unclaimed: no sale of electricity is reported.}
  cash_flows: {range: "(-inf, inf)", needs: 'Give a map by year, such as {"2004": -2400000, "2005": 310000}.'}
  benchmark_irr: {yearly: true, range: "[0, 1]"}
  irr_threshold:
    description: Shortfall against the benchmark that the caller takes as significant
    kind: rate
    yearly: true
    unit: fraction
    range: "[0, 1]"
    rulings: [significantly_lower]

parameters:
  D_CH4: {quantity: methane_density, range: "[0.0005, 0.001]"}

checks:
  fraction_given_twice:
    code: given_twice
    severity: error
    term: w_CH4
    when: >-
      given(w_CH4) and any(flares, given(ch4_fraction)) and all(metered_devices, has_own_share) and not
      given(LFG_engines) and not given(LFG_captured)
    message: w_CH4 is given for the site, and every device has a share of its own. Leave w_CH4 out.
    rulings: [sum_over_devices]
  nothing_destroyed: {term: MD_project, when: MD_project == 0, message: No methane is reported as destroyed., equation: "4"}
  engine_without_output:
    term: MD_electricity
    when: given(engines) and EG == 0
    message: An engine is credited through the electricity that it made. Give EG, HR and EC_CH4, or it earns nothing.
    rulings: [engine_by_output]
  limited_by_gas_meter:
    term: MD_electricity
    when: MD_electricity < EG * HR / EC_CH4
    message: The engines' gas meters show less methane than their output implies, so the metered {MD_electricity} is credited.
    rulings: [engine_by_output]
  baseline_share_above_one:
    code: out_of_range
    severity: error
    term: EAF
    when: EAF > 1
    message: EAF comes to {EAF}, so the requirement exceeds what the project can do. Check eps_project.
    equation: "2"
  implausible_power:
    code: implausible_value
    term: EG
    when: EG > period.days * 24 [h] * 100 [MW]
    message: EG of {EG} is more than a 100 MW plant makes. A bare EG is in MWh, although EP and EL_sold are in kWh.
    rulings: [plausibility]
  implausible_efficiency:
    term: HR
    when: HR < 3.6 [GJ/MWh] / 0.48 or HR > 3.6 [GJ/MWh] / 0.15
    message: A heat rate of {HR} is an electrical efficiency outside the 15 to 48 % that engines reach.
    rulings: [plausibility]
  implausible_metered_efficiency:
    code: implausible_efficiency
    term: MD_electricity
    monthly: true
    when: >-
      (engine_gas_metered or given(LFG_engines)) and EG > 0 and (EG > 0.48 * CH4_to_engines * 14 [MWh/tCH4] or EG < 0.15
      * CH4_to_engines * 14 [MWh/tCH4])
    message: >-
      {EG} from {CH4_to_engines} is an electrical efficiency outside the 15 to 48 % that engines reach. Check the gas
      meter, the electricity meter and their units.
    rulings: [plausibility]
  sale_not_given:
    term: EE
    when: not given(EL_sold) and EG * 1000 [kWh/MWh] > EP and EE > 0
    message: The site made more electricity than it bought. If it sold as much, giving EL_sold removes the leakage of {EE}.
    effect: EE
    section: Leakage
  sold_exceeds_generated:
    term: EL_sold
    when: EL_sold > EG * 1000 [kWh/MWh]
    message: More electricity was sold ({EL_sold}) than was made ({EG}). Check the units.
    section: Leakage
  no_irr:
    term: IRR_count
    when: IRR_count == 0
    message: These cash flows have no internal rate of return. Their present value at the benchmark is {NPV}.
    rulings: [significantly_lower]
  several_irrs:
    term: IRR_count
    when: IRR_count > 1
    message: >-
      These cash flows have {IRR_count} internal rates of return, so none is reported. Their present value at the
      benchmark is {NPV}.
    rulings: [significantly_lower]
  no_threshold:
    term: IRR_margin
    severity: info
    when: not given(irr_threshold) and NPV < 0
    message: >-
      The benchmark less the IRR is {IRR_margin}. The text does not say how much is significant. Set irr_threshold for a
      verdict.
    rulings: [significantly_lower]
  several_irrs_without_threshold:
    code: no_threshold
    severity: info
    term: IRR_count
    when: IRR_count > 1 and not given(irr_threshold) and NPV < 0
    message: >-
      The present value at the benchmark is negative. The text does not say what shortfall is significant. Set irr_threshold
      for a verdict.
    rulings: [significantly_lower]
  not_additional:
    term: additional
    when: not additional
    message: The project's return is not significantly lower than the benchmark.
    section: Additionality, step 3
