# yaml-language-server: $schema=../schema.json
format: 2
kind: part
id: site
title: A landfill's devices, and the balance of gas captured against gas used
extends:
  [readings, operation, shared-meters, calibration, certificates, gap-substitution, electricity-meters, reading-checks,
   cross-checks, site-analyser, moisture-basis, device-totals, events]
requires:
  D_CH4: The density of methane at normal conditions, in tCH4/Nm3
  credited: Whether the version credits the gas of a device, per devices
provides:
  [power, power_across, highest_power, power_when_lost,
   methane_used, CH4_to_flares, CH4_to_engines, CH4_to_heat, CH4_to_supply, CH4_sent, CH4_captured, uncredited_devices,
   flares, open_flares, enclosed_flares, engines, heat_equipment, gas_outlets, main_meters, existing_systems, gas_users,
   metered_devices, flow_normal, flow_actual, flow_mass, flow_number, ch4_logged, T_logged, flame, T_exhaust, exhaust_o2,
   from_readings, P_gas, state_logged, V_normal, ch4_share, methane_flow, dated_meter, usable, raises_baseline,
   methane_counted, gas_counted, methane_minute, gas_minute, methane_hour, exhaust_low, exhaust_high, exhaust_counts,
   flame_logged, alight, hot, Op, takes_share, line_share, line_methane, line_gas, device_efficiency, line_efficiency,
   line_meter, calibrated, calibration_deduction, flow_n, flow_a, flow_m, flow_step, ch4_step, ch4_filled, export_meters,
   import_meters, site_share_given, site_share, has_own_share, device_share, on_site_analyser, share_used, analysers,
   logging_analysers, flow_headed_wet, flow_is_dry, bases_differ, takes_water_off, site_to_normal, methane_reported]

sets:
  flares: {of: devices, types: [open_flare, enclosed_flare]}
  open_flares: {of: devices, types: [open_flare]}
  enclosed_flares: {of: devices, types: [enclosed_flare]}
  engines: {of: devices, types: [engine]}
  heat_equipment: {of: devices, types: [boiler, air_heater, glass_furnace, continuous_kiln, intermittent_kiln]}
  gas_outlets: {of: devices, types: [gas_network, pipeline, trucks]}
  main_meters: {of: devices, types: [main_meter]}
  existing_systems: {of: devices, types: [existing_system]}
  gas_users: {of: devices, where: 'device.type not in ("main_meter", "existing_system", "export_meter", "import_meter", "analyser")'}
  metered_devices: {of: devices, where: 'device.type not in ("export_meter", "import_meter", "analyser")'}

inputs:
  lfg_volume:
    description: Landfill gas through the device, at 0 degC and 101.325 kPa
    per: devices
    kind: amount
    unit: Nm3
    adjustments:
      actual: {description: Landfill gas through the device at its own temperature and pressure, unit: m3, times: to_normal, rulings: [normal_conditions]}
    cases:
      readings: {when: from_readings, formula: "line_share * sum(minute, line_gas)", rulings: [interval_by_interval]}
      from_methane:
        when: given(methane_volume) and not from_readings
        rulings: [sum_over_devices]
        cases:
          flowing: {when: methane_volume > 0, formula: methane_volume / ch4_fraction}
          idle: {when: otherwise, value: 0}
      absent: {when: otherwise, needs: "Give it with ch4_fraction, or give methane or readings in their place."}
  methane_volume:
    description: Methane through the device by volume, at 0 degC and 101.325 kPa
    per: devices
    kind: amount
    unit: Nm3
  ch4_fraction:
    description: Methane's share of the device's gas, by volume
    per: devices
    kind: rate
    unit: fraction
    range: "[0, 1]"
    cases:
      readings:
        when: from_readings
        formula: sum(minute, line_methane) / (sum(minute, line_gas) * D_CH4)
        rulings: [interval_by_interval]
      absent: {when: otherwise, needs: "It goes with lfg_volume. Or give w_CH4, if one analyser serves the site."}

parameters:
  GWP_CH4:
    description: Global warming potential of methane
    quantity: gwp
    unit: tCO2e/tCH4
    range: (0, 200]
    from_programme: GWP_CH4

terms:
  methane:
    description: Methane sent through the device
    per: devices
    unit: tCH4
    supply: amount
    instead_of: [lfg_volume, ch4_fraction]
    adjustments:
      stated:
        description: Methane sent through the device, as it was given
        given_with: [calibrations, meter_installed]
        times: totals_factor
        rulings: [totals_by_days]
    cases:
      totals:
        when: not from_readings
        rulings: [sum_over_devices]
        cases:
          corrected: {when: calibrated or dated_meter or takes_water_off, formula: methane_reported * totals_factor}
          plain:
            when: otherwise
            cases:
              site_share: {when: borrows_share, formula: lfg_volume * site_share * D_CH4}
              own_share: {when: otherwise, formula: lfg_volume * ch4_fraction * D_CH4}
      readings:
        when: from_readings and not takes_share
        formula: methane_metered - calibration_deduction
        rulings: [interval_by_interval]
      shared: {when: otherwise, formula: "line_share * sum(minute, line_methane)", rulings: [shared_meter]}
  methane_used:
    description: Methane sent to the device while it was working
    per: devices
    unit: tCH4
    cases:
      totals:
        when: not from_readings
        rulings: [working_hours]
        cases:
          by_hours: {when: given(working_hours), formula: methane * working_share}
          whole: {when: otherwise, formula: methane}
      readings: {when: from_readings and not takes_share, formula: "sum(hour, Op * methane_hour)", rulings: [whole_hours]}
      shared: {when: otherwise, formula: "line_share * sum(minute, line_methane * line_efficiency)", rulings: [shared_meter]}

  CH4_to_flares:
    description: Methane sent to flares
    unit: tCH4
    rulings: [sum_over_devices]
    cases:
      devices: {when: given(flares), formula: "sum(flares, methane)"}
      totals: {when: otherwise, unclaimed: no flare is reported.}
  CH4_to_engines:
    description: Methane sent to engines, working or not
    unit: tCH4
    rulings: [sum_over_devices]
    cases:
      devices: {when: given(engines), formula: "sum(engines, methane)"}
      totals: {when: otherwise, unclaimed: no engine's gas is reported.}
  CH4_to_heat:
    description: Methane sent to heat equipment, working or not
    unit: tCH4
    rulings: [sum_over_devices]
    cases:
      devices: {when: given(heat_equipment), formula: "sum(heat_equipment, methane)"}
      totals: {when: otherwise, unclaimed: no heat equipment is reported.}
  CH4_to_supply:
    description: Methane sent to consumers off the site
    unit: tCH4
    rulings: [sum_over_devices]
    cases:
      devices: {when: given(gas_outlets), formula: "sum(gas_outlets, methane)"}
      totals: {when: otherwise, unclaimed: no gas supply is reported.}
  CH4_sent:
    description: Methane sent to all uses
    unit: tCH4
    formula: CH4_to_flares + CH4_to_engines + CH4_to_heat + CH4_to_supply
    rulings: [gas_balance]
  CH4_captured:
    description: Methane metered before the gas is split among its uses
    unit: tCH4
    rulings: [gas_balance]
    cases:
      devices: {when: given(main_meters), formula: "sum(main_meters, methane)"}
      totals: {when: otherwise, needs: Add a main_meter device.}

  uncredited_devices:
    description: Devices whose use of gas this version does not credit
    unit: "1"
    rulings: [uncredited_use]
    cases:
      devices: {when: given(gas_users), formula: "count(gas_users, not credited)"}
      none: {when: otherwise, needs: There are no devices.}

checks:
  implausible_methane:
    code: implausible_value
    term: methane
    when: methane > period.days * 1000 [tCH4]
    message: The methane is {methane}, more than 1,000 t a day. Is it a volume?
    rulings: [plausibility]
  used_exceeds_captured:
    term: CH4_captured
    monthly: true
    when: CH4_sent > CH4_captured * (1 + 1e-9)
    message: More methane went to the site's uses ({CH4_sent}) than was captured ({CH4_captured}). Check the meters.
    effect: (CH4_sent - CH4_captured) * GWP_CH4
    rulings: [gas_balance]
  volume_exceeds_captured:
    code: used_exceeds_captured
    term: CH4_captured
    monthly: true
    when: >-
      given(main_meters) and CH4_sent <= CH4_captured * (1 + 1e-9)
      and sum(gas_users, lfg_volume) > sum(main_meters, lfg_volume) * (1 + 1e-9)
    message: More gas by volume went to the devices than passed the main meter. Check the meters.
    rulings: [gas_balance]
  used_far_below_captured:
    term: CH4_captured
    monthly: true
    when: CH4_sent < 0.8 * CH4_captured
    message: >-
      Only {CH4_sent} of the {CH4_captured} that was captured went to the site's uses. Was gas vented, is a device left
      out, or is a meter or a unit wrong?
    effect: (CH4_captured - CH4_sent) * GWP_CH4
    rulings: [plausibility]
  device_not_credited:
    term: credited
    when: not credited and not feeds(methane) and not feeds(methane_hour)
    message: This version does not credit gas sent to a device of type {device.type}, so it earns nothing.
    rulings: [uncredited_use]

rulings:
  sum_over_devices:
    reading: Where gas is metered by device, each device's volume is multiplied by its own methane share, and then summed.
    reason: One site-wide average would move methane from one use to another.
  working_hours:
    reading: >-
      A total given for an engine, a boiler or another user is taken to count only the hours in which it worked. With
      working_hours, it counts by their share of gas_hours, which are all the period's unless they are given.
    reason: The texts credit no gas in other hours, and a total cannot show them.
  gas_balance:
    reading: More gas sent to its uses than was captured is reported, under every version.
    reason: It is physically impossible, so a meter or a total is wrong.
  uncredited_use:
    reading: A device whose use of gas the version does not name earns nothing, and is reported.
    reason: The same description of a site must run under every version without gaining by it.
  factor_of_nothing:
    reading: A factor is not required when its quantity is 0 or is not claimed.
    reason: It cannot change the result.
    cited_with: [factor_not_needed]
  what_if_periods:
    reading: A period before the version existed is reported, and not refused.
    reason: Auditors ask what a project would have earned under other rules.
    cited_with: [before_version]
  failed_conditions:
    reading: A failed applicability condition leaves no credits. The terms are still shown.
    reason: The methodology does not cover such a project, but its figures help to see why.
    cited_with: [not_applicable]
  plausibility:
    reading: >-
      Figures that physics or practice all but rule out are reported, and used as given. A tonne of methane holds
      about 14 MWh, or 0.0504 TJ, and an engine turns 15 to 48 % of that into net electricity. At least 80 % of the
      captured gas is expected at the site's uses. These bounds are Flaretrace's.
    reason: The usual cause is a wrong unit, which can multiply the credits by a thousand.
