# yaml-language-server: $schema=../schema.json
format: 2
kind: part
id: flare-emissions
title: PE_flare, for the versions that call a flaring tool
requires:
  flaring: A call of a flaring tool
  gas_was_flared: Whether any gas went to a flare
uses:
  devices: [GWP_CH4, flares, from_readings, methane, open_flares, takes_share]
  channels: [T_exhaust, flame]
  shared-meters: [line_efficiency, line_methane, line_share]
  site: [CH4_to_flares]
replaces: [unlit_flare, flame_not_logged]
provides: [PE_flare_device, flare_eta]

inputs:
  flare_efficiency:
    description: Share of the methane sent to the flare that it destroyed over the period
    per: flares
    kind: rate
    unit: fraction
    range: "[0, 1]"
    needs: Or give its readings, or PE_flare for the whole site.

terms:
  PE_flare_device:
    description: Emissions of methane that passed the flare unburnt
    per: flares
    unit: tCO2e
    cases:
      totals: {when: not from_readings, formula: methane * (1 - flare_efficiency) * GWP_CH4, rulings: [flare_totals]}
      readings: {when: from_readings and not takes_share, formula: flaring.PE_flare_j, rulings: [flare_slip_once]}
      shared:
        when: otherwise
        formula: line_share * sum(minute, line_methane * (1 - line_efficiency)) * GWP_CH4
        rulings: [shared_meter]
  flare_eta:
    description: The flare's efficiency in the minute
    per: [flares, minute]
    unit: fraction
    formula: flaring.eta
    rulings: [flare_slip_once]
  PE_flare:
    description: Project emissions from methane that passed the flares unburnt
    quantity: flare_emissions
    unit: tCO2e
    supply: amount
    instead_of: [flare_efficiency]
    rulings: [flare_slip_once]
    cases:
      devices:
        when: given(flares)
        formula: sum(flares, PE_flare_device)
      totals:
        when: not given(flares) and gas_was_flared
        needs: Give the flaring tool's result, or describe each flare as a device.
      none:
        when: otherwise
        unclaimed: no gas was flared.

checks:
  efficiency_with_readings:
    code: given_twice
    severity: error
    term: methane
    when: given(flare_efficiency) and from_readings
    message: flare_efficiency is given, and so are the readings from which it would be worked out. Give one.
    rulings: [interval_by_interval]
  flare_emissions_with_readings:
    code: given_twice
    severity: error
    term: PE_flare
    when: given(PE_flare) and any(flares, given(flame) or given(T_exhaust))
    message: PE_flare is given, and so are the readings of flame or exhaust from which it would be worked out. Give one.
    rulings: [interval_by_interval]
  open_flare_efficiency:
    code: out_of_range
    severity: error
    term: flare_efficiency
    when: device.type == "open_flare" and flare_efficiency > 0.5
    message: flare_efficiency is {flare_efficiency}, but the flaring tool allows an open flare at most 0.5.
    rulings: [flare_totals]
  open_flare_emissions:
    code: out_of_range
    severity: error
    term: PE_flare
    when: given(PE_flare) and PE_flare < 0.5 * sum(open_flares, methane) * GWP_CH4 * (1 - 1e-9)
    message: PE_flare is {PE_flare}, which would put an open flare above 0.5. The flaring tool allows no more.
    rulings: [flare_totals]
  high_flare_efficiency:
    term: flare_efficiency
    when: flare_efficiency > 0.9
    message: The efficiency of {flare_efficiency} is above the default of 0.9. It needs measurements of the exhaust.
    rulings: [flare_totals]
  high_implied_efficiency:
    code: high_flare_efficiency
    term: PE_flare
    when: given(PE_flare) and PE_flare < (0.1 * CH4_to_flares + 0.4 * sum(open_flares, methane)) * GWP_CH4 * (1 - 1e-9)
    message: >-
      PE_flare of {PE_flare} on {CH4_to_flares} implies an efficiency above the default of 0.9.
      It needs measurements of the exhaust.
    rulings: [flare_totals]
  flare_emissions_exceed_gas:
    term: PE_flare
    when: given(PE_flare) and PE_flare > CH4_to_flares * GWP_CH4 * (1 + 1e-9)
    message: PE_flare of {PE_flare} is more than all the methane sent to flares ({CH4_to_flares}) could give.
    rulings: [flare_totals]
  gwp_inside_flare_emissions:
    code: gwp_inside_supplied_term
    term: PE_flare
    when: given(PE_flare) and overridden(GWP_CH4)
    message: PE_flare was supplied, so it has a GWP inside it that the override of GWP_CH4 does not change.
    rulings: [flare_totals]
  # The flaring tool says these in its own terms.
  unlit_flare: null
  flame_not_logged: null

rulings:
  flare_slip_once:
    reading: Methane that passes a flare unburnt is deducted once, and never again among the project emissions.
    reason: The equation that has PE_flare already removes it.
  flare_totals:
    reading: >-
      With an efficiency given as a total, PE_flare is the methane sent, times one less the efficiency, times the GWP.
      Above 0.5 for an open flare is refused, and above 0.9 is reported.
    reason: This is the flaring tool's sum with one efficiency throughout, held to the tool's own defaults.
