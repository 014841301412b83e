# yaml-language-server: $schema=../schema.json
format: 2
kind: part
id: site
title: A landfill's devices, and the balance of gas captured against gas used
# Each of these uses only those before it.
extends:
  [devices, channels, site-analyser, certificates, calibration, operation, gap-substitution, moisture-basis, readings,
   shared-meters, device-totals, electricity-meters, evidence-checks, unlit-flares, reading-checks, cross-checks, events]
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
  logged_users: {of: devices, where: 'device.has_readings and device.type not in ("main_meter", "existing_system", "export_meter", "import_meter", "analyser") and given(flow_number)'}
  logged_main_meters: {of: devices, types: [main_meter], where: device.has_readings}

terms:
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
  excess_by_day:
    description: Methane sent to devices on the day, less that captured
    per: day
    unit: tCH4
    formula: sum(logged_users, sum(hour, methane_hour)) - sum(logged_main_meters, sum(hour, methane_hour)) * (1 + 1e-9)
    rulings: [gas_balance]

checks:
  used_exceeds_captured_by_day:
    code: used_exceeds_captured
    term: CH4_captured
    per: day
    when: given(logged_main_meters) and excess_by_day > 0
    message: On some days, more methane went to the devices than passed the main meter.
    effect: excess_by_day * GWP_CH4
    rulings: [gas_balance]
  used_exceeds_captured_by_month:
    code: used_exceeds_captured
    term: CH4_captured
    per: month
    when: given(logged_main_meters) and sum(day, excess_by_day) > 0
    message: In some months, more methane went to the devices than passed the main meter.
    effect: sum(day, excess_by_day) * GWP_CH4
    rulings: [gas_balance]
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
