# yaml-language-server: $schema=../schema.json
format: 2
kind: methodology
id: AM0002
version: "02"
title: Landfill gas capture and flaring where a public concession contract sets the baseline
issuer: UNFCCC
provenance: reconstructed
provenance_note: >-
  Rebuilt from the deleted text in the draft of version 03. The version number is inferred, and the equation numbers are
  Flaretrace's.
programme: cdm

equations:
  u1: ER = ER_CH4 * D_CH4 * GWP_CH4
  u2: ER_CH4 = CH4_flared - CH4_baseline
  u3: CH4_flared = LFG_flare * w_CH4 * FE
  u4:
    formula: CH4_projected = k * L0 * sum(t, WASTE_contract * exp(-k * (y - t)))
    note: The exponent is printed as -k (t - y). For part of a year, u8 stands in for WASTE_contract.
    rulings: [decay_exponent]
  u5: LFG_projected = CH4_projected / CH4_LFG_contract
  u6: CH4_contract = LFG_projected * CH4_LFG_contract * FD
  u7:
    formula: CH4_baseline = CH4_contract * (WASTE_actual / WASTE_contract) * (CH4_LFG_actual / CH4_LFG_contract)
    note: >-
      For part of a year, u8 stands in for WASTE_contract. The actual share is the measured one, although ID 2.8 speaks
      of one that is fixed in advance.
  u8:
    formula: WASTE_contract_a = WASTE_contract * R
    rulings: [part_years]
    note: A tonnage that the contract states for the period takes its place, for that year's waste.
  u9: EE = (CH4_flared - CH4_baseline) / CH4_baseline * EP * EC / 1000 [kgCO2e/tCO2e]

terms:
  ER: {description: Emission reductions before leakage, unit: tCO2e}
  ER_CH4:
    description: Methane flared beyond the baseline
    unit: Nm3
    monitoring: {table: ID 2.9, frequency: Yearly, source: Calculated}
  CH4_flared:
    description: Methane destroyed in the flare
    unit: Nm3
    monitoring: {table: ID 2.7, frequency: Daily, source: Calculated, qa: Under the landfill's ISO 9000 and 14000 certification}
  CH4_projected: {description: Methane that the contract's waste would generate, unit: Nm3}
  LFG_projected: {description: Landfill gas that the contract's waste would generate, unit: Nm3}
  CH4_contract:
    description: Methane that the contract requires to be flared
    unit: Nm3
    cases: {stated: {section: Baseline, formula: LFG_contract * R * CH4_LFG_contract, rulings: [part_years]}}
  CH4_baseline:
    description: The contract's methane, adjusted for the waste received and the gas's real methane share
    unit: Nm3
    monitoring: {table: ID 2.8, frequency: Yearly, source: Calculated, qa: Under the landfill's ISO 9000 and 14000 certification}
  WASTE_contract_a:
    description: The contract's waste of one year, scaled to the length of the period
    unit: t
    per: contract_years
  EE: {description: Leakage from the electricity used for pumping, unit: tCO2e}
  ER_net:
    description: Emission reductions, net of leakage
    unit: tCO2e
    section: Leakage
    note: ER less EE. It is 0 if no more methane is flared than the baseline.
  CH4_LFG_actual: {description: "Methane's share of the gas that was flared, weighted by volume", unit: fraction}
  R:
    description: Share of the year that the period covers
    unit: fraction
    section: Baseline
    formula: period.days / period.days_in_year
    rulings: [part_years]
  y: {description: Year of the vintage, unit: yr, section: Baseline, formula: period.year}
  LFG_flare:
    description: Landfill gas fed to the flare
    unit: Nm3
    monitoring:
      table: ID 2.2
      frequency: Continuous
      source: Flow meter
      qa: Calibration and maintenance under the landfill's ISO 9000 and 14000 certification
  w_CH4:
    description: Methane's share of the wet landfill gas, by volume
    unit: fraction
    monitoring:
      table: ID 2.4
      frequency: Continuous, or periodic at 95 % confidence
      source: Gas analyser
      qa: The analyser is maintained and tested regularly
  FE:
    description: Flare efficiency, which is the share of time alight times the share of methane destroyed while alight
    unit: fraction
    monitoring:
      table: ID 2.3
      frequency: Flame continuously; exhaust quarterly, or monthly if unstable
      source: Run-time meter, and analysis of the exhaust
      qa: Flares are maintained regularly

inputs:
  WASTE_contract:
    description: Waste that the contract foresees in each year, from its first
    unit: t
    kind: amount
    per: contract_years
    section: Baseline
  WASTE_contract_period:
    description: Waste that the contract itself foresees for the period, where that is part of a year
    unit: t
    kind: amount
    section: Baseline
    rulings: [part_years]
  LFG_contract:
    description: Landfill gas that the contract requires to be flared in a whole year
    unit: Nm3
    kind: rate
    section: Baseline
  WASTE_actual:
    description: Waste received in the period
    unit: t
    kind: amount
    monitoring:
      table: ID 2.1
      frequency: Daily
      source: Weighbridge
      qa: Calibration under the landfill's ISO 9000 and 14000 certification
  k:
    description: Decay rate of the waste
    unit: 1/yr
    kind: rate
    section: Baseline
    note: It is specific to the site, is checked at validation, and then stays fixed.
  L0:
    description: Methane that a tonne of waste yields over its life
    unit: Nm3/t
    kind: rate
    section: Baseline
    note: The same. Plastics are left out.
  CH4_LFG_contract:
    description: Methane's share of the gas as the contract assumes it
    unit: fraction
    kind: rate
    section: Baseline
  FD: {description: Share of the gas that the contract requires to be flared, unit: fraction, kind: rate, section: Baseline}
  EC:
    description: Emission factor of the electricity for pumping
    unit: kgCO2e/kWh
    kind: rate
    monitoring: {table: ID 3.2, frequency: Yearly, source: An approved methodology, qa: Worked out under an approved methodology}
  EG:
    description: Electricity made from the captured gas, which this methodology rules out
    unit: MWh
    kind: amount
    section: Applicability
  EP:
    description: Electricity used to pump the gas
    unit: kWh
    kind: amount
    monitoring:
      table: ID 3.1
      frequency: Continuous
      source: Electricity meter
      qa: Under the landfill's ISO 9000 and 14000 certification

parameters:
  D_CH4:
    description: Density of methane at 0 degC and 1.013 bar
    unit: tCH4/Nm3
    rulings: [methane_density]
    cases:
      footnote: {when: ruling.methane_density == "adopted", value: 0.0007168, section: Footnote 3}
      closing_table: {when: otherwise, value: 0.000662, section: Baseline Data}
  GWP_CH4:
    description: Global warming potential of methane
    unit: tCO2e/tCH4
    note: The text prints 21, for the first commitment period. The programme gives the value of each year.

sets:
  contract_years: {description: Year of the contract, years: through_period_end, keys_of: [WASTE_contract]}
  t: {of: contract_years, where: contract_years <= y}

conditions:
  operator_is_responsible:
    text: >-
      A contract makes the operator responsible for designing, building, running, maintaining and monitoring the
      landfill. The landfill keeps to its permit and the other environmental rules.
    section: Applicability
  competitive_bid: {text: The contract was won in a competitive bid., section: Applicability}
  contract_sets_volume: {text: The contract sets the volume of gas to be collected and flared each year., section: Applicability}
  top_fifth: {text: That volume matches the best 20 % of comparable landfills over the five years before., section: Applicability}
  contract_meets_regulation:
    text: That volume, or FD as raised for a later regulation, is at least what the regulations now in force require.
    section: Applicability
  no_electricity: {text: "No electricity is made from the captured gas, and none is planned.", section: Applicability}

boundary:
  text: The text draws no boundary. Its equations cover the landfill's collection system and flares.
  sources:
    - {side: baseline, source: Gas that the contract would have left unflared, included: [CH4]}
    - {side: leakage, source: Electricity for pumping, included: [CO2]}
baseline_scenarios:
  contract:
    text: The operator flares what the contract requires, adjusted for the waste received and the gas's methane share.
    eligible: true
    section: Baseline
additionality: >-
  The project is additional if it flares more methane than the baseline. Other economic considerations are to be stated.

duties:
  T:
    description: Temperature of the gas
    unit: degC
    table: ID 2.5
    frequency: Continuous or periodic
    qa: Under the landfill's ISO 9000 and 14000 certification
  P:
    description: Pressure of the gas
    unit: Pa
    table: ID 2.6
    frequency: Continuous or periodic
    qa: Under the landfill's ISO 9000 and 14000 certification
  yearly_reductions: {description: Emission reductions of each year, unit: tCO2e, table: ID 2.10, frequency: Yearly}
  flare_hours:
    description: Working hours of the flare
    unit: h
    table: Monitoring Methodology
    source: A run-time meter on a flame detector or temperature controller

rulings:
  our_numbers:
    reading: The equations are numbered u1 to u9 in the order of print. The numbers are Flaretrace's.
    reason: The text numbers none.
  decay_exponent:
    reading: The exponent is -k (y - t), with t running from the contract's first year to y.
    reason: The text prints -k (t - y), under which old waste would emit ever more.
  methane_density:
    reading: The density of methane is 0.0007168 t per normal cubic metre.
    reason: That value is attached to the equation, in its footnote. The closing table has another.
    alternatives: {closing_table: The density is the closing table's 0.000662.}
  part_years:
    reading: >-
      For part of a year, every year's contract tonnage is scaled by the period's share of that year's days. A tonnage that
      the contract states for the period stands in for that of its own year only.
    reason: Only then do two halves add up to the year.
  zero_floor:
    reading: >-
      If a whole year's flared methane does not exceed the baseline, the reductions are 0. The shortfall of part of a
      year is a negative vintage.
    reason: The section on additionality sets the floor. If each part had it, cutting a year in two would forgive its bad half.
    alternatives: {each_part: Part of a year is held at zero too.}
  actual_methane_share:
    reading: >-
      The text's CH4/LFG_actual is w_CH4, weighted by the volume flared. If no gas was flared, it is no less than the
      contract's share.
    reason: Both are the measured share of methane in the gas.
  closed_site:
    reading: If the contract's or the actual tonnage of the year is 0, the waste ratio is 1.
    reason: The ratio would be 0 or undefined, although the old waste still has a baseline.
    alternatives: {as_printed: "The ratio is taken as printed, so that a site that received no waste has no baseline."}
