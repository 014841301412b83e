# yaml-language-server: $schema=../schema.json
format: 2
kind: wiring
id: RGGI-LFG
version: MD
extends: methane-destroyed
replaces: [GWP_CH4, no_gas]

modes:
  ex_post: {result: ER, show: [Emissions]}
  ex_ante: {result: ER, show: [Emissions]}
components: {baseline: [ER], project: []}
emissions:
  baseline: Emissions * 0.90718474 [tCO2e/short_tCO2e]
  project: (Emissions - Emissions_Reductions) * 0.90718474 [tCO2e/short_tCO2e]
  note: The regulation names no project emissions. That column is the part of the baseline that combustion leaves.
ledger: {methane_destroyed: "V * M * Cef * 0.00045359237 [tCH4/lbCH4]", oxidation: OX, gwp: GWP_CH4}

terms:
  ER:
    description: Emission reductions, in metric tonnes
    quantity: emission_reductions
    unit: tCO2e
    formula: Emissions_Reductions * 0.90718474 [tCO2e/short_tCO2e]
    rulings: [metric_result]
  V:
    supply: amount
    instead_of: [burners, CH4_flared, CH4_power, CH4_heat, LFG_flare, LFG_electricity, LFG_thermal]
    cases:
      summed: {when: gas_given, formula: "(CH4_flared + CH4_power + CH4_heat) / 0.00045359237 [tCH4/lbCH4] / M"}
      absent: {when: otherwise, needs: "Or give the gas as devices, or as the site's totals with ch4_fraction."}
  D_CH4:
    description: Density of methane at normal conditions, from M
    quantity: methane_density
    unit: tCH4/Nm3
    formula: M * 0.00045359237 [tCH4/lbCH4] * 37.90040105951 [ft3at20/Nm3]
    rulings: [metric_result]

parameters:
  M: {range: "[0.03, 0.06]"}
  OX: {quantity: oxidation, range: "[0, 1]"}
  Cef: {range: "[0, 1]"}

checks:
  no_gas: null # V may be given in its place
  implausible_volume:
    code: implausible_value
    term: V
    when: V > period.days * 5e7 [ft3at20]
    message: V is {V}, about 1,000 t of methane a day or more. Check its unit.
    rulings: [plausibility]
  nothing_destroyed: {term: V, when: V == 0, message: No methane is reported as destroyed., section: Regulation .03E}

rulings:
  metric_result:
    reading: >-
      emission_reductions is in metric tonnes, as under every version, and credits are in short tons. A volume or a
      mass in other units is converted by the regulation's own M.
    reason: Only then can one site be priced under this regulation and another.
