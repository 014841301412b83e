# yaml-language-server: $schema=../schema.json
format: 2
kind: wiring
id: RGGI-LFG
version: MD
extends: [site, site-share]
replaces: [GWP_CH4, CH4_to_flares, CH4_to_engines, CH4_to_heat, CH4_captured]

modes:
  ex_post: {result: ER, show: [Emissions, CH4_captured, uncredited_devices]}
  ex_ante: {result: ER, show: [Emissions]}
components: {baseline: [ER], project: []}
emissions:
  baseline: Emissions * 0.90718474 [tCO2e/short_tCO2e]
  project: (Emissions - Emissions_Reductions) * 0.90718474 [tCO2e/short_tCO2e]
  note: The regulation names no project emissions. That column is the part of the baseline that combustion leaves.
ledger:
  methane_destroyed: V * M * Cef * 0.00045359237 [tCH4/lbCH4]
  oxidation: OX
  baseline_methane: "0"
  gwp: GWP_CH4
  displaced_electricity: "0"
  displaced_heat: "0"
  displaced_gas: "0"
  project_emissions: "0"
  leakage: "0"
  cap: "0"

terms:
  ER:
    description: Emission reductions, in metric tonnes
    quantity: emission_reductions
    unit: tCO2e
    formula: Emissions_Reductions * 0.90718474 [tCO2e/short_tCO2e]
    rulings: [metric_result]
  V:
    supply: amount
    instead_of: [gas_users, CH4_flared, CH4_power, CH4_heat, LFG_flare, LFG_electricity, LFG_thermal]
    cases:
      summed:
        when: given(gas_users) or site_totals_given or given(CH4_flared) or given(CH4_power) or given(CH4_heat)
        formula: (CH4_flared + CH4_power + CH4_heat) / 0.00045359237 [tCH4/lbCH4] / M
      absent: {when: otherwise, needs: "Or give the gas as devices, or as the site's totals with ch4_fraction."}
  D_CH4:
    description: Density of methane at normal conditions, from M
    quantity: methane_density
    unit: tCH4/Nm3
    formula: M * 0.00045359237 [tCH4/lbCH4] * 37.90040105951 [ft3at20/Nm3]
    rulings: [metric_result]
  CH4_flared:
    description: Methane sent to flares while they burn
    quantity: methane_sent_to_flares
    unit: tCH4
    supply: amount
    instead_of: [flares, LFG_flare]
    rulings: [supplied_to_combustion]
    cases:
      devices: {when: given(flares), formula: "sum(flares, methane_alight)"}
      volume: {when: not given(flares) and given(LFG_flare), formula: LFG_flare * w_CH4 * D_CH4}
      none: {when: otherwise, unclaimed: no flare is reported.}
  CH4_power:
    description: Methane burnt to make electricity
    quantity: methane_for_electricity
    unit: tCH4
    supply: amount
    instead_of: [engines, LFG_electricity]
    rulings: [supplied_to_combustion]
    cases:
      devices: {when: given(engines), formula: "sum(engines, methane_used)"}
      volume: {when: not given(engines) and given(LFG_electricity), formula: LFG_electricity * w_CH4 * D_CH4}
      none: {when: otherwise, unclaimed: no power plant is reported.}
  CH4_heat:
    description: Methane burnt to make heat
    quantity: methane_for_heat
    unit: tCH4
    supply: amount
    instead_of: [heat_equipment, LFG_thermal]
    rulings: [supplied_to_combustion]
    cases:
      devices: {when: given(heat_equipment), formula: "sum(heat_equipment, methane_used)"}
      volume: {when: not given(heat_equipment) and given(LFG_thermal), formula: LFG_thermal * w_CH4 * D_CH4}
      none: {when: otherwise, unclaimed: no heat equipment is reported.}
  methane_alight:
    description: Methane sent to the flare while it burnt
    per: flares
    unit: tCH4
    rulings: [supplied_to_combustion]
    cases:
      readings: {when: from_readings, formula: "line_share * sum(minute, line_methane * line_efficiency)"}
      part_of_the_time: {when: not from_readings and given(time_alight), formula: methane * time_alight}
      whole:
        when: otherwise
        formula: methane
        finding: {code: flame_assumed, severity: info, message: "The flare is taken to have burnt throughout. If not, give time_alight."}
  flare_eta:
    description: 1 if the flare burnt in the minute, and else 0
    per: [flares, minute]
    unit: fraction
    report: hours
    rulings: [supplied_to_combustion, hot_exhaust]
    cases:
      alight: {when: (flame_logged and alight) or (not flame_logged and hot), value: 1, note: Alight}
      out: {when: otherwise, value: 0, note: Not shown to be alight}
  credited:
    description: Whether the regulation credits this use of gas
    per: devices
    formula: device.type in ("open_flare", "enclosed_flare", "engine", "boiler", "air_heater", "glass_furnace", "continuous_kiln", "intermittent_kiln")
    rulings: [supplied_to_combustion]
  site_totals_given:
    description: Whether any gas volume is given for the site as a whole
    formula: given(LFG_flare) or given(LFG_electricity) or given(LFG_thermal)
    rulings: [sum_over_devices]
  CH4_to_flares: {cases: {totals: {when: otherwise, formula: CH4_flared}}}
  CH4_to_engines: {cases: {totals: {when: otherwise, formula: CH4_power}}}
  CH4_to_heat: {cases: {totals: {when: otherwise, formula: CH4_heat}}}
  CH4_captured: {cases: {totals: {when: otherwise, formula: LFG_total * w_CH4 * D_CH4}}}

inputs:
  time_alight:
    description: Share of the time in which the flare was burning the gas
    per: flares
    kind: rate
    unit: fraction
    range: "[0, 1]"
    rulings: [supplied_to_combustion]
  w_CH4:
    description: Methane's share of the landfill gas, by volume
    quantity: ch4_fraction
    kind: rate
    unit: fraction
    range: "[0, 1]"
    needs: It goes with the site's gas totals.
    rulings: [supplied_to_combustion]
  LFG_total:
    description: All landfill gas captured
    quantity: lfg_captured
    kind: amount
    unit: Nm3
    instead_of: [main_meters]
    rulings: [supplied_to_combustion]
    adjustments:
      actual: {description: That gas at its own temperature and pressure, unit: m3, times: site_to_normal, rulings: [normal_conditions]}
  LFG_flare:
    description: Landfill gas sent to flares while they burn
    quantity: lfg_to_flares
    kind: amount
    unit: Nm3
    instead_of: [flares]
    rulings: [supplied_to_combustion]
    adjustments:
      actual: {description: That gas at its own temperature and pressure, unit: m3, times: site_to_normal, rulings: [normal_conditions]}
  LFG_electricity:
    description: Landfill gas burnt to make electricity
    quantity: lfg_to_engines
    kind: amount
    unit: Nm3
    instead_of: [engines]
    rulings: [supplied_to_combustion]
    adjustments:
      actual: {description: That gas at its own temperature and pressure, unit: m3, times: site_to_normal, rulings: [normal_conditions]}
  LFG_thermal:
    description: Landfill gas burnt to make heat
    quantity: lfg_to_boilers
    kind: amount
    unit: Nm3
    instead_of: [heat_equipment]
    rulings: [supplied_to_combustion]
    adjustments:
      actual: {description: That gas at its own temperature and pressure, unit: m3, times: site_to_normal, rulings: [normal_conditions]}

parameters:
  M: {range: "[0.03, 0.06]"}
  OX: {quantity: oxidation, range: "[0, 1]"}
  Cef: {range: "[0, 1]"}

checks:
  flare_not_burning:
    term: flare_eta
    when: flare_eta == 0 and line_methane > 0
    message: Gas went to the flare while it was not shown to be burning. It earns nothing.
    effect: line_share * line_methane * GWP_CH4
    rulings: [supplied_to_combustion]
  time_alight_with_readings:
    code: given_twice
    severity: error
    term: methane_alight
    when: from_readings and given(time_alight)
    message: time_alight is given, and so are the readings from which it would be worked out. Give one.
    rulings: [supplied_to_combustion]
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
  hot_exhaust:
    reading: Without a flame detector, an exhaust above 500 degC shows that a flare is alight.
    reason: The regulation names no test. This is the CDM flaring tool's.
