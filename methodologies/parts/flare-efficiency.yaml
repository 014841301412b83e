# yaml-language-server: $schema=../schema.json
format: 2
kind: part
id: flare-efficiency
title: FE in place of PE_flare, for the versions from before the flaring tool
extends: unlit-flares
uses:
  devices: [flares, from_readings, methane, open_flares]
  channels: [T_exhaust, flame]
  operation: [alight, flame_logged, hot]
  shared-meters: [line_efficiency, line_methane]
  site: [CH4_to_flares]
replaces:
  [PE_flare, PE_flare_device, flaring_density, flare_eta, flare_efficiency, flaring, flare_emissions_with_readings,
   open_flare_efficiency, open_flare_emissions, high_flare_efficiency, high_implied_efficiency,
   flare_emissions_exceed_gas, gwp_inside_flare_emissions, gas_was_flared]

tools: {flaring: null}

inputs:
  time_alight:
    description: Share of the time in which the flare was burning the gas
    per: flares
    kind: rate
    unit: fraction
    range: "[0, 1]"
    needs: Or give the device's flare_efficiency, or FE for the whole site.
  combustion_efficiency:
    description: Measured share of the methane that the flare destroys while it burns
    per: flares
    kind: rate
    unit: fraction
    range: "[0, 1]"

terms:
  PE_flare: null
  PE_flare_device: null
  gas_was_flared: null
  flaring_density: null
  flare_eta:
    description: The flare's efficiency in the minute
    per: [flares, minute]
    unit: fraction
    report: hours
    rulings: [efficiency_from_readings]
    cases:
      alight: {when: alight or (not flame_logged and hot), formula: combustion_efficiency, note: Alight}
      out: {when: otherwise, value: 0, note: Not shown to be alight}
  flare_efficiency:
    description: Share of the methane sent to the flare that it destroyed over the period
    per: flares
    unit: fraction
    supply: rate
    range: "[0, 1]"
    instead_of: [time_alight, combustion_efficiency]
    cases:
      product:
        when: not from_readings and (given(time_alight) or given(combustion_efficiency))
        formula: time_alight * combustion_efficiency
        section: Monitoring methodology
      readings:
        when: from_readings
        formula: sum(minute, line_methane * line_efficiency) / sum(minute, line_methane)
        rulings: [efficiency_from_readings]
      absent:
        when: otherwise
        needs: Or give its time_alight and combustion_efficiency, or FE for the whole site.
  FE:
    description: Flare efficiency, which is the share of time alight times the share of methane destroyed while alight
    quantity: flare_efficiency
    unit: fraction
    supply: rate
    range: "[0, 1]"
    instead_of: [flare_efficiency, time_alight, combustion_efficiency]
    cases:
      devices:
        when: given(flares)
        formula: sum(flares, methane * flare_efficiency) / CH4_to_flares
        rulings: [sum_over_devices]
      totals:
        when: otherwise
        needs: Or describe each flare as a device.

checks:
  time_alight_with_readings:
    code: given_twice
    severity: error
    term: flare_efficiency
    when: from_readings and given(time_alight)
    message: time_alight is given, and so are the readings from which it would be worked out. Give one.
    rulings: [efficiency_from_readings]
  flare_emissions_with_readings:
    term: FE
    when: given(FE) and any(flares, given(flame) or given(T_exhaust))
    message: FE is given, and so are the readings of flame or exhaust from which it would be worked out. Give one.
  open_flare_efficiency: null
  open_flare_emissions: null
  high_flare_efficiency:
    term: flare_efficiency
    when: flare_efficiency > 0.9 or (device.type == "open_flare" and flare_efficiency > 0.5)
    message: An efficiency of {flare_efficiency} for this type of flare needs measurements of the exhaust.
    rulings: [plausibility]
  high_implied_efficiency:
    code: high_flare_efficiency
    term: FE
    when: given(FE) and (FE > 0.9 or (given(open_flares) and FE > 0.5))
    message: An efficiency of {FE} needs measurements of the exhaust.
    rulings: [plausibility]
  flare_emissions_exceed_gas: null
  gwp_inside_flare_emissions: null

rulings:
  flare_slip_once: null
  flare_totals: null
  flaring_density: null
  efficiency_from_readings:
    reading: >-
      FE is the share of the methane that arrived while the flare was alight, times its combustion efficiency. Without a
      flame detector, an exhaust above 500 degC shows that it is alight.
    reason: A plain share of time would credit gas that passed an unlit flare. The 500 degC is the later flaring tool's.
