# yaml-language-server: $schema=../schema.json
format: 2
kind: methodology
id: AM0003
version: "03"
title: Simplified financial analysis for landfill gas capture projects
issuer: UNFCCC
provenance: reconstructed
provenance_note: Rebuilt from the deleted text in the draft of version 04. The version number is inferred.
programme: cdm

equations:
  "1": ER = (MD_project - MD_baseline) * GWP_CH4
  "2": MD_baseline = MD_project * EAF
  "3": {formula: ER = MD_project * (1 - EAF) * GWP_CH4, where: {ER: ER_restated}}
  "4": MD_project = MD_flared + MD_electricity
  "5": MD_flared = LFG * w_CH4 * FE * D_CH4
  "6": MD_electricity = EG * HR / EC_CH4

terms:
  ER: {description: Emission reductions before leakage, unit: tCO2e}
  MD_baseline: {description: Methane that would have been destroyed without the project, unit: tCH4}
  ER_restated: {description: "Equation 1 with equation 2 put in, which gives the same number", unit: tCO2e}
  MD_project:
    description: Methane destroyed by the project
    unit: tCH4
    note: A forecast uses a first-order decay model, and earns no credit.
  MD_flared: {description: Methane destroyed by flaring, unit: tCH4}
  MD_electricity: {description: Methane destroyed in making electricity, unit: tCH4}
  ER_net: {description: "Emission reductions, net of leakage", unit: tCO2e, section: Leakage, formula: ER - EE, note: ER less EE.}
  EE:
    description: Leakage from the electricity bought for pumping
    unit: tCO2e
    equation: u9
    document: AM0002@03
    note: >-
      AM0002's u9, with MD_project and MD_baseline for its methane, on the electricity bought for pumping less EL_sold.
      It is 0 if the site's own electricity suffices, and the share is 1 if EAF is 0.
  IRR:
    description: Internal rate of return without revenue from credits
    unit: fraction
    section: Additionality, step 2
    formula: irr(project_years, cash_flows)
  LFG:
    description: Landfill gas fed to the flare
    unit: Nm3
    monitoring: {table: ID 1, frequency: Continuous, source: Flow meter, qa: Meters are maintained and tested regularly}
  w_CH4:
    description: Methane's share of the wet landfill gas, by volume
    unit: fraction
    monitoring:
      table: ID 5
      frequency: Continuous, or periodic at 95 % confidence
      source: Gas analyser
      qa: The analyser is maintained and tested regularly
  FE:
    description: Flare efficiency, which is the share of time alight times the share of methane destroyed while alight
    unit: fraction
    monitoring:
      table: ID 4
      frequency: Twice a year, or monthly if unstable
      source: Run-time meter, and analysis of the exhaust
      qa: Flares are maintained regularly

inputs:
  EAF:
    description: Effectiveness adjustment factor, the share of the project's methane that would have been destroyed anyway
    unit: fraction
    kind: rate
    section: Emission Reduction
    note: It allows for changes that are expected within the crediting period.
    cases:
      required_system: {formula: eps_required / eps_project}
      by_default: {default: 0.2}
    monitoring:
      table: ID 10
      frequency: Recorded yearly, and revised for each crediting period
      source: Regulations, contracts and common practice
  eps_required:
    description: Destruction efficiency of the system that regulation or contract prescribes
    unit: fraction
    kind: rate
    section: Emission Reduction
  eps_project:
    description: Efficiency of the project's collection and destruction system
    unit: fraction
    kind: rate
    section: Emission Reduction
  EG:
    description: Electricity made from the gas
    unit: MWh
    kind: amount
    monitoring:
      table: ID 2
      frequency: Continuous
      source: Electricity meter
      qa: Maintained and tested regularly; checked by the distribution company
  HR:
    description: Heat rate of the generator
    unit: GJ/MWh
    kind: rate
    monitoring:
      table: ID 3
      frequency: Twice a year, or monthly if unstable
      source: Tests against the nameplate rate
      qa: Engines are maintained regularly
  EC_CH4: {description: Energy content of methane, unit: GJ/tCH4, kind: rate, monitoring: {table: Conversion Factors}}
  EL_sold: {description: Electricity sold to the grid, unit: kWh, kind: amount, section: Leakage}
  EC:
    description: Emission factor of the electricity that the project uses
    unit: kgCO2e/kWh
    kind: rate
    monitoring: {table: ID 9, frequency: Yearly, source: Calculated}
  cash_flows:
    description: Net cash flow of each year without revenue from credits, with outlays negative
    unit: currency
    kind: amount
    per: project_years
    section: Additionality, step 2
    note: >-
      They are those beyond business as usual, with sales of power and avoided purchases, on assumptions that favour a
      high return.
  benchmark_irr:
    description: Return that a comparable investment in the country must offer, set on the low side
    unit: fraction
    kind: rate
    section: Additionality, step 3
  EP:
    description: Electricity bought to pump the gas, which is none if the site's own suffices
    unit: kWh
    kind: amount
    monitoring: {table: ID 3.1, frequency: Continuous, source: Electricity meter}

parameters:
  D_CH4:
    description: Density of methane at standard temperature and pressure
    unit: tCH4/Nm3
    rulings: [methane_density]
    cases:
      footnote: {when: ruling.methane_density == "adopted", value: 0.000716, section: Footnote 5}
      closing_table: {when: otherwise, value: 0.0007168, section: Conversion Factors}
  GWP_CH4:
    description: Global warming potential of methane
    unit: tCO2e/tCH4
    note: The text prints 21, for the first commitment period. The programme gives the value of each year.

sets:
  project_years: {description: Year of the cash flow, years: any, keys_of: [cash_flows]}

conditions:
  gas_is_flared_or_makes_power:
    text: The captured gas is flared, or makes electricity for which no displacement is claimed.
    section: Applicability
  only_two_outcomes: {text: The only plausible outcomes are business as usual and the project., section: Applicability}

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
  other: {text: A substantial change of practice or technology other than the project., eligible: false, section: Applicability}
additionality: >-
  Show that only business as usual and the project are plausible, that the project's IRR without credits is
  significantly below a conservative benchmark, and how the baseline will develop. Mode `additionality` does the sums.

duties:
  T:
    description: Temperature of the gas
    unit: degC
    table: ID 7
    frequency: Continuous or periodic
    qa: It may be dropped if it is shown not to be needed for the volume of gas
  p:
    description: Pressure of the gas
    unit: Pa
    table: ID 8
    frequency: Continuous or periodic
    qa: It may be dropped if it is shown not to be needed for the volume of gas
  control_sites:
    description: An estimate from ten control sites or more, which the table labels as the CO2 equivalent avoided
    table: ID 6
    frequency: Every seven years
    unit: "%"
  regulations: {description: Regulations on landfill gas, table: ID 10, frequency: Yearly}
  flare_hours: {description: Working hours of the flare, unit: h, table: Monitoring Methodology, source: Run-time meter}
  flare_temperature: {description: Temperature of the flare, unit: degC, table: The note below the table}

rulings:
  methane_density:
    reading: The density of methane is 0.000716 t per normal cubic metre.
    reason: >-
      That value is attached to equation 5, in its footnote. The closing table has another, and asks for a correction
      for climate and altitude, which normal cubic metres already have.
    alternatives: {closing_table: The density is the closing table's 0.0007168.}
  leakage_on_net_purchases:
    reading: >-
      Leakage is AM0002's equation on the electricity bought less that sold. No more counts as sold than is reported as
      made. Displaced electricity earns nothing.
    reason: The text points to AM0002 for the sum, and its applicability rules out claims for displacement.
  engine_by_output:
    reading: An engine is credited through its electricity, by equation 6. If its gas is metered too, the lower counts.
    reason: The text does not credit an engine's gas meter, and a meter that shows less casts doubt on the heat rate.
  energy_content: {reading: EC_CH4 must be given whenever electricity is., reason: The text's table leaves the value blank.}
  significantly_lower:
    reading: >-
      The margin between the benchmark and the IRR is reported, and the caller sets the threshold. With no IRR, or
      several, the project is additional if its present value is negative at the benchmark less the threshold, and at the
      benchmark itself. Without a threshold there is a verdict only where none could change it: the present value at the
      benchmark is not negative, or there is no IRR.
    reason: The text gives no figure for a significantly lower return.
