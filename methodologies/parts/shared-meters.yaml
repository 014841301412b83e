# yaml-language-server: $schema=../schema.json
format: 2
kind: part
id: shared-meters
title: One meter for several devices
requires:
  credited: Whether the version credits the gas of a device, per devices
  flare_eta: A flare's efficiency, per flares and minute
uses:
  devices: [line, line_meter, meter_installed, on_shared_meter, raises_baseline, takes_share]
  channels: [flow_number]
  calibration: [ch4_calibrations, flow_calibrations, flow_error, pressure_error, share_error, temperature_error]
  operation: [Op]
  readings: [gas_counted, gas_minute, in_gap, methane_flow, methane_minute, methane_unbroken, usable]
provides: [line_share, line_methane, line_gas, device_efficiency, line_efficiency]

sets:
  line_users: {of: line, where: 'device.type != "main_meter"'}
  line_flares: {of: line, types: [open_flare, enclosed_flare]}
  line_engines: {of: line, types: [engine]}

terms:
  line_share:
    description: Share of the meter's gas that is booked to the device
    per: devices
    unit: fraction
    rulings: [interval_by_interval]
    cases:
      own: {when: not takes_share, value: 1}
      flare: {when: 'takes_share and device.type in ("open_flare", "enclosed_flare")', formula: 1 / count(line_flares)}
      engine: {when: takes_share and device.type == "engine" and not given(line_flares), formula: 1 / count(line_engines)}
      heat:
        when: takes_share and device.type not in ("open_flare", "enclosed_flare", "engine") and not given(line_flares) and not given(line_engines)
        formula: 1 / count(line_users)
      booked_elsewhere: {when: otherwise, value: 0}
  # A main meter can both set the baseline and serve devices. Doubt then raises the one, and lowers the other.
  methane_served:
    description: Methane through the meter, as it counts for the devices that it serves
    per: [devices, minute]
    unit: tCH4
    rulings: [interval_by_interval]
    cases:
      lowered:
        when: on_shared_meter and raises_baseline
        formula: sum(interval, methane_recorded * interval.hours) * lowering_factor * (1 - share_error)
        rulings: [against_the_project]
      counted: {when: otherwise, formula: methane_minute}
  gas_served:
    description: Gas through the meter, as it counts for the devices that it serves
    per: [devices, minute]
    unit: Nm3
    rulings: [interval_by_interval]
    cases:
      lowered: {when: on_shared_meter and raises_baseline, formula: "sum(interval, gas_counted * interval.hours) * lowering_factor"}
      counted: {when: otherwise, formula: gas_minute}
  methane_recorded:
    description: Flow of methane, with nothing in its gaps
    mended: {loss: gas, mended_to: methane_unbroken}
    per: interval
    unit: tCH4/h
    rulings: [gaps_earn_nothing]
    cases:
      recorded: {when: usable, formula: methane_flow}
      nothing: {when: otherwise, value: 0}
  lowering_factor:
    description: Factor on the served gas for late calibration
    per: [devices, day]
    unit: "1"
    formula: (1 - flow_error) * (1 - pressure_error) / (1 + temperature_error)
    rulings: [against_the_project]
  line_methane:
    description: Methane through the meter that serves the device
    per: [devices, minute]
    unit: tCH4
    formula: sum(line_meter, methane_served)
    rulings: [interval_by_interval]
  line_gas:
    description: Gas through the meter that serves the device
    per: [devices, minute]
    unit: Nm3
    formula: sum(line_meter, gas_served)
    rulings: [interval_by_interval]
  device_efficiency:
    description: Share of the methane that the device destroys in the minute
    per: [devices, minute]
    unit: fraction
    rulings: [interval_by_interval]
    cases:
      flare: {when: 'device.type in ("open_flare", "enclosed_flare")', formula: flare_eta}
      user: {when: 'device.type not in ("open_flare", "enclosed_flare") and credited', formula: Op}
      uncredited: {when: otherwise, value: 0}
  line_efficiency:
    description: The lowest efficiency among the devices on the meter
    per: [devices, minute]
    unit: fraction
    formula: lowest(line_users, device_efficiency)
    rulings: [interval_by_interval]
  gas_sent:
    description: Gas through the device in the month
    per: [devices, month]
    unit: Nm3
    report: months
    formula: line_share * sum(minute, line_gas)
    rulings: [interval_by_interval]
  methane_sent:
    description: Methane through the device in the month
    per: [devices, month]
    unit: tCH4
    report: months
    formula: line_share * sum(minute, line_methane)
    rulings: [interval_by_interval]
  methane_destroyed:
    description: Methane that the device destroyed or used in the month
    per: [devices, month]
    unit: tCH4
    report: months
    rulings: [interval_by_interval]
    cases:
      user: {when: credited, formula: "line_share * sum(minute, line_methane * line_efficiency)"}
      meter: {when: otherwise, needs: It destroys nothing that is credited.}
  coverage:
    description: Share of the month that has usable readings
    per: [devices, month]
    unit: fraction
    report: months
    formula: 1 - count(interval, in_gap) / count(interval)
    rulings: [gaps_earn_nothing]

checks:
  shared_meter:
    term: takes_share
    severity: info
    when: takes_share
    message: It shares a meter. That gas is credited at the lowest efficiency among the meter's devices, and only while all of them run.
    rulings: [shared_meter]
  unfit_for_shared_meter:
    code: invalid_value
    severity: error
    term: on_shared_meter
    when: >-
      on_shared_meter and (device.type in ("gas_network", "pipeline", "trucks", "existing_system", "export_meter", "import_meter", "analyser")
      or (device.type == "main_meter" and count(line_meter, device.type == "main_meter") == 0))
    message: A meter serves only flares, engines and heat equipment. Give this device its own.
    rulings: [shared_meter]
  meter_inputs_on_served_device:
    code: not_an_input
    severity: error
    term: on_shared_meter
    when: on_shared_meter and not given(flow_number) and (given(meter_installed) or given(flow_calibrations) or given(ch4_calibrations))
    message: It has no meter of its own. Give meter_installed and calibrations with the device whose meter serves it.
    rulings: [shared_meter]
  two_flows_on_one_line:
    code: given_twice
    severity: error
    term: on_shared_meter
    when: on_shared_meter and count(line, given(flow_number)) > 1
    message: Several devices on its meter have a flow. Keep the meter's, and set columns.flow to null for those that it serves.
    rulings: [shared_meter]

rulings:
  shared_meter:
    reading: >-
      Gas on a shared meter counts only while all its devices are shown to run, at the lowest of their efficiencies.
      It is booked to the flares among them, or else to the engines. A flare's range is tested on the meter's whole flow.
    reason: BM WA03.002, paragraph 27(a), gives the rule. The split among the devices is unknown, and does not change the sum.
