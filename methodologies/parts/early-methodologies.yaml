# yaml-language-server: $schema=../schema.json
format: 2
kind: part
id: early-methodologies
title: What AM0002 and AM0003 share, which is leakage from pumping and totals that only the checks read
requires:
  D_CH4: The density of methane at normal conditions, in tCH4/Nm3
  pumping_share: The project's share of the electricity for pumping
  w_CH4: Methane's share of the site's gas, which a caller may give
uses:
  devices: [engines, main_meters]
  channels: [site_to_normal]
  electricity-meters: [import_meters, metered_electricity]
replaces: [CH4_captured]

inputs:
  EP:
    description: Electricity used to pump the gas
    quantity: electricity_consumed
    kind: amount
    unit: kWh
    instead_of: [import_meters]
    cases:
      meters: {when: given(import_meters), formula: "sum(import_meters, metered_electricity) * 1000 [kWh/MWh]", rulings: [electricity_series]}
      absent: {when: otherwise, needs: Write 0 if there was none.}
    monitoring: {table: ID 3.1, frequency: Continuous, source: Electricity meter}
  EC:
    description: Emission factor of that electricity
    quantity: grid_emission_factor
    kind: rate
    unit: kgCO2e/kWh
    range: "[0, 3]"
  LFG_captured:
    description: All landfill gas captured, for the check against the gas used
    key: lfg_captured
    quantity: lfg_captured
    kind: amount
    unit: Nm3
    instead_of: [main_meters]
    adjustments:
      actual: {description: That gas at its own temperature and pressure, unit: m3, times: site_to_normal, rulings: [normal_conditions]}
    rulings: [gas_balance]
  LFG_engines:
    description: Landfill gas burnt to make electricity
    key: lfg_to_engines
    quantity: lfg_to_engines
    kind: amount
    unit: Nm3
    instead_of: [engines]
    adjustments:
      actual: {description: That gas at its own temperature and pressure, unit: m3, times: site_to_normal, rulings: [normal_conditions]}
    rulings: [gas_balance]

terms:
  CH4_captured: {cases: {totals: {when: otherwise, formula: LFG_captured * w_CH4 * D_CH4}}}

checks:
  large_pumping_share:
    term: pumping_share
    when: pumping_share > 1 + 1e-9
    message: As printed, the project's share of the pumping is {pumping_share} times the whole. See the ruling's alternative.
    rulings: [leakage_share]

rulings:
  leakage_share:
    reading: >-
      The project's share of the pumping is its extra methane divided by the baseline's methane, never below 0.
      With a baseline of 0 the share is 1. The leakage is deducted from the reductions. EP is all the electricity for
      pumping, also when it is given as electricity_consumed.
    reason: AM0002 prints that divisor, although its prose speaks of a share, which could not exceed 1.
    alternatives:
      of_project_methane: The extra methane is divided by the project's methane.
