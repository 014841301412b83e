# yaml-language-server: $schema=../schema.json
format: 1
kind: methodology
id: AM0003
version: "04"
title: Simplified financial analysis for landfill gas capture projects
issuer: UNFCCC
provenance: primary
provenance_note: The draft revision of EB 28, with its changes accepted.
in_force_from: 2006-12
programme: cdm
extends: [site, site-share, flare-emissions, hourly-flaring, methane-samples, early-methodologies, borrowed-forecast]

modes:
  ex_post: {result: ER_net, show: [ER_restated, LFG, w_CH4, CH4_captured, uncredited_devices]}
  ex_ante: {result: ER_net}
  additionality: {require: [NPV, IRR_count], show: [IRR, IRR_margin, additional]}
components:
  baseline: [ER]
  project: [EE]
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

sets:
  project_years: {description: Year of the cash flow, years: any, keys_of: [cash_flows]}

terms:
  site_totals_given: {formula: given(LFG) or given(LFG_engines), rulings: [sum_over_devices]}
  ER_net:
    description: Emission reductions, net of leakage
    quantity: emission_reductions
    unit: tCO2e
    section: Leakage
    formula: ER - EE
  ER:
    description: Emission reductions before leakage
    quantity: reductions_before_leakage
    unit: tCO2e
    equation: "1"
    formula: (MD_project - MD_baseline) * GWP_CH4
  MD_baseline:
    description: Methane that would have been destroyed without the project
    quantity: baseline_methane
    unit: tCH4
    equation: "2"
    formula: MD_project * EAF
  ER_restated:
    description: Equation 1 with equation 2 put in, which gives the same number
    unit: tCO2e
    equation: "3"
    formula: MD_project * (1 - EAF) * GWP_CH4
  MD_project:
    description: Methane destroyed by the project
    quantity: methane_destroyed
    unit: tCH4
    cases:
      metered: {when: mode != "ex_ante", equation: "4", formula: MD_flared + MD_electricity}
      forecast:
        when: otherwise
        formula: forecast.CH4_collected * D_CH4 * FE_forecast
        rulings: [borrowed_forecast]
        finding: {code: forecast_model_is_ours, severity: info, message: The text prints no forecast model. This one is AM0002's.}
  MD_flared:
    description: Methane destroyed by flaring
    quantity: methane_flared
    unit: tCH4
    equation: "5"
    cases:
      totals: {when: not given(flares), formula: LFG * w_CH4 * D_CH4 - PE_flare / GWP_CH4}
      devices: {when: otherwise, formula: CH4_to_flares - PE_flare / GWP_CH4, rulings: [sum_over_devices]}
  MD_electricity:
    description: Methane destroyed in making electricity
    quantity: methane_for_electricity
    unit: tCH4
    equation: "6"
    cases:
      heat_rate: {when: not engine_gas_metered and not given(LFG_engines), formula: EG * HR / EC_CH4}
      lower_of_total:
        when: not engine_gas_metered and given(LFG_engines)
        formula: min(EG * HR / EC_CH4, LFG_engines * w_CH4 * D_CH4)
        rulings: [engine_by_output]
      lower_of:
        when: otherwise
        formula: min(EG * HR / EC_CH4, sum(engines, methane_used))
        rulings: [engine_by_output]
  engine_gas_metered:
    description: Whether the engines' gas is metered too, which all of them must then be
    formula: given(engines) and any(engines, given(methane) or given(lfg_volume) or any(line_meter, given(flow_number)))
    rulings: [engine_by_output]

  EE:
    description: Leakage from the electricity bought for pumping
    quantity: leakage
    unit: tCO2e
    document: AM0002@03
    equation: u9
    formula: pumping_share * EP_net * EC / 1000 [kgCO2e/tCO2e]
    rulings: [leakage_on_net_purchases]
  EP_net:
    description: Electricity bought for pumping, beyond what was sold
    unit: kWh
    section: Leakage
    formula: max(0, EP - EL_sold)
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

  IRR:
    description: Internal rate of return without revenue from credits
    unit: fraction
    section: Additionality, step 2
    formula: irr(project_years, cash_flows)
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
          by_present_value: {when: IRR_count != 1, formula: NPV < 0}
          no_threshold: {when: otherwise, needs: It takes irr_threshold.}

  LFG:
    description: Landfill gas fed to the flare
    quantity: lfg_to_flares
    unit: Nm3
    supply: amount
    instead_of: [flares]
    adjustments:
      actual: {description: That gas at its own temperature and pressure, unit: m3, times: site_to_normal, rulings: [normal_conditions]}
    monitoring: {table: ID 1, frequency: Continuous, source: Flow meter, qa: Meters are maintained and tested regularly}
    cases:
      devices: {when: given(flares), formula: "sum(flares, lfg_volume)", rulings: [sum_over_devices]}
      absent: {when: otherwise, unclaimed: no flare is reported.}
  w_CH4:
    description: Methane's share of the wet landfill gas, by volume
    quantity: ch4_fraction
    unit: fraction
    supply: rate
    range: "[0, 1]"
    monitoring:
      table: ID 5
      frequency: Continuous, or periodic at 95 % confidence
      source: Gas analyser
      qa: The analyser is maintained and tested regularly
    cases:
      devices: {when: given(flares), formula: "sum(flares, lfg_volume * ch4_fraction) / LFG", rulings: [sum_over_devices]}
      absent: {when: otherwise, needs: It goes with LFG.}
  PE_flare:
    monitoring: {table: ID 4, frequency: As the flaring tool says, source: The flaring tool, qa: As the flaring tool says}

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

inputs:
  EAF:
    description: Effectiveness adjustment factor, the share of the project's methane that would have been destroyed anyway
    quantity: baseline_share
    kind: rate
    unit: fraction
    range: "[0, 1]"
    instead_of: [eps_required, eps_project]
    section: Emission Reduction
    monitoring: {table: ID 10, frequency: "Recorded yearly, and revised for each crediting period", source: "Regulations, contracts and common practice"}
    cases:
      required_system: {when: given(eps_required) or given(eps_project), formula: eps_required / eps_project}
      by_default: {when: otherwise, default: 0.20}
  eps_required:
    description: Destruction efficiency of the system that regulation or contract prescribes
    kind: rate
    unit: fraction
    range: "[0, 1]"
    section: Emission Reduction
  eps_project:
    description: Efficiency of the project's collection and destruction system
    kind: rate
    unit: fraction
    range: (0, 1]
    section: Emission Reduction
  EG:
    description: Electricity made from the gas
    quantity: electricity_generated
    kind: amount
    unit: MWh
    instead_of: [export_meters]
    cases:
      meters: {when: given(export_meters), formula: "sum(export_meters, metered_electricity)", rulings: [electricity_series]}
      absent: {when: otherwise, unclaimed: no electricity is reported.}
    monitoring: {table: ID 2, frequency: Continuous, source: Electricity meter, qa: Maintained and tested regularly; checked by the distribution company}
  HR:
    description: Heat rate of the generator
    kind: rate
    unit: GJ/MWh
    range: "[3.6, 40]"
    monitoring: {table: ID 3, frequency: "Twice a year, or monthly if unstable", source: Tests against the nameplate rate, qa: Engines are maintained regularly}
  EC_CH4:
    description: Energy content of methane
    kind: rate
    unit: GJ/tCH4
    range: "[40, 60]"
    rulings: [energy_content]
    needs: The text leaves it blank.
    monitoring: {table: Conversion Factors}
  EL_sold:
    description: Electricity sold to the grid
    kind: amount
    unit: kWh
    section: Leakage
    unclaimed: no sale of electricity is reported.
  EP: {description: "Electricity bought to pump the gas, which is none if the site's own suffices"}
  EC: {monitoring: {table: ID 9, frequency: Yearly, source: Calculated}}
  cash_flows:
    description: Net cash flow of each year without revenue from credits, with outlays negative
    per: project_years
    kind: amount
    unit: currency
    range: (-inf, inf)
    section: Additionality, step 2
    needs: 'Give a map by year, such as {"2004": -2400000, "2005": 310000}.'
  benchmark_irr:
    description: Return that a comparable investment in the country must offer, set on the low side
    kind: rate
    yearly: true
    unit: fraction
    range: "[0, 1]"
    section: Additionality, step 3
  irr_threshold:
    description: Shortfall against the benchmark that the caller takes as significant
    kind: rate
    yearly: true
    unit: fraction
    range: "[0, 1]"
    rulings: [significantly_lower]

parameters:
  D_CH4:
    description: Density of methane at standard temperature and pressure
    quantity: methane_density
    unit: tCH4/Nm3
    range: "[0.0005, 0.001]"
    rulings: [methane_density]
    cases:
      footnote: {when: ruling.methane_density == "adopted", value: 0.000716, section: Footnote 5}
      closing_table: {when: otherwise, value: 0.0007168, section: Conversion Factors}

checks:
  fraction_given_twice:
    code: given_twice
    severity: error
    term: w_CH4
    when: given(w_CH4) and any(flares, given(ch4_fraction)) and all(metered_devices, has_own_share) and not given(LFG_engines) and not given(LFG_captured)
    message: w_CH4 is given for the site, and every device has a share of its own. Leave w_CH4 out.
    rulings: [sum_over_devices]
  nothing_destroyed:
    term: MD_project
    when: MD_project == 0
    message: No methane is reported as destroyed.
    equation: "4"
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
      (engine_gas_metered or given(LFG_engines)) and EG > 0
      and (EG > 0.48 * CH4_to_engines * 14 [MWh/tCH4] or EG < 0.15 * CH4_to_engines * 14 [MWh/tCH4])
    message: >-
      {EG} from {CH4_to_engines} is an electrical efficiency outside the 15 to 48 % that engines reach. Check the
      gas meter, the electricity meter and their units.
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
    message: These cash flows have {IRR_count} internal rates of return, so none is reported. Their present value at the benchmark is {NPV}.
    rulings: [significantly_lower]
  no_threshold:
    term: IRR_margin
    severity: info
    when: not given(irr_threshold)
    message: The benchmark less the IRR is {IRR_margin}. The text does not say how much is significant. Set irr_threshold for a verdict.
    rulings: [significantly_lower]
  not_additional:
    term: additional
    when: not additional
    message: The project's return is not significantly lower than the benchmark.
    section: Additionality, step 3

conditions:
  gas_is_flared_or_makes_power:
    text: The captured gas is flared, or makes electricity for which no displacement is claimed.
    section: Applicability
  only_two_outcomes:
    text: The only plausible outcomes are business as usual and the project.
    section: Applicability

boundary:
  section: Project Boundary
  text: The site at which the gas is captured and destroyed or used.
  sources:
    - {side: baseline, source: Landfill gas released to the air, included: [CH4]}
    - {side: project, source: Methane that passes the flare unburnt, included: [CH4]}
    - {side: leakage, source: Electricity bought for pumping, included: [CO2]}
baseline_scenarios:
  business_as_usual:
    text: Present practice goes on, with what regulation, contract, safety or odour would have had destroyed.
    eligible: true
    section: Baseline
  other:
    text: A substantial change of practice or technology other than the project.
    eligible: false
    section: Applicability
additionality: >-
  Show that only business as usual and the project are plausible, that the project's IRR without credits is
  significantly below a conservative benchmark, and how the baseline will develop. Mode `additionality` does the sums.

duties:
  T: {description: Temperature of the gas, unit: degC, table: ID 7, frequency: Continuous or periodic}
  p: {description: Pressure of the gas, unit: Pa, table: ID 8, frequency: Continuous or periodic}
  control_sites: {description: "An estimate from ten control sites or more, which the table labels as the CO2 equivalent avoided", table: ID 6, frequency: Every seven years}
  regulations: {description: Regulations on landfill gas, table: ID 10, frequency: Yearly}
  flare_hours: {description: Working hours of the flare, unit: h, table: Monitoring Methodology, source: Run-time meter}

rulings:
  methane_density:
    reading: The density of methane is 0.000716 t per normal cubic metre.
    reason: That value is attached to equation 5, in its footnote. The closing table has another, and asks for a
      correction for climate and altitude, which normal cubic metres already have.
    alternatives:
      closing_table: The density is the closing table's 0.0007168.
  energy_content:
    reading: EC_CH4 must be given whenever electricity is.
    reason: The text's table leaves the value blank.
  engine_by_output:
    reading: An engine is credited through its electricity, by equation 6. If its gas is metered too, the lower counts.
    reason: The text does not credit an engine's gas meter, and a meter that shows less casts doubt on the heat rate.
  leakage_on_net_purchases:
    reading: Leakage is AM0002's equation on the electricity bought less that sold. Displaced electricity earns nothing.
    reason: The text points to AM0002 for the sum, and its applicability rules out claims for displacement.
  significantly_lower:
    reading: >-
      The margin between the benchmark and the IRR is reported, and the caller sets the threshold. With no IRR, or
      several, the project is additional if its present value at the benchmark is negative.
    reason: The text gives no figure for a significantly lower return.
