# yaml-language-server: $schema=../schema.json
format: 2
kind: part
id: events
title: When a device lost credit, and why; and its hours in brief
requires:
  credited: Whether the version credits the gas of a device, per devices
uses:
  devices: [from_readings, line, line_meter, on_shared_meter]
  channels: [T_exhaust, T_flame, flame, operating]
  calibration: [against, methane_factor]
  operation:
    [alight, exhaust_low, flame_logged, min_operating_temperature, operating_evidence, output_number, produced,
     tests_operating, tests_output, tests_temperature]
  readings: [V_normal, in_gap]
  shared-meters: [device_efficiency, line_efficiency, line_gas, line_methane, line_share]
  electricity-meters: [power, power_counted]
provides: [earning_devices]

sets:
  earning_devices: {of: devices, where: from_readings and credited}
  earning_flares: {of: earning_devices, types: [open_flare, enclosed_flare]}
  earning_users: {of: earning_devices, where: 'device.type not in ("open_flare", "enclosed_flare")'}
  logging_meters: {of: devices, where: 'device.has_readings and device.type in ("export_meter", "import_meter")'}

terms:
  methane_earning:
    description: Methane that the device destroyed or used in the minute
    per: [earning_devices, minute]
    unit: tCH4
    formula: line_share * line_methane * line_efficiency
    earns: {loss: gas, mended_with: line}
    rulings: [lost_credit]
  methane_shifted:
    description: The same, as late calibration lowers it
    per: [earning_devices, minute]
    unit: tCH4
    formula: methane_earning
    earns: {loss: calibration, mended_with: line}
    rulings: [lost_credit]
  electricity_earning:
    description: Electricity in the minute, counted for the project
    per: [logging_meters, minute]
    unit: MWh
    formula: -against * sum(interval, power_counted * interval.hours)
    earns: {loss: electricity}
    rulings: [lost_credit]

  no_flame:
    description: No flame
    per: [earning_devices, minute]
    formula: given(flame) and any(interval, flame == 0)
    event: {loss: gas, channel: flame, value_from: flame, limit_from: 1}
    rulings: [lost_credit]
  flame_too_cold:
    description: No flame
    per: [earning_flares, minute]
    formula: flame_logged and not given(flame) and not alight and all(interval, recorded(T_exhaust) or recorded(T_flame))
    event: {loss: gas, code: no_flame, channel: exhaust_temperature, value_from: exhaust_low}
    rulings: [lost_credit]
  stopped:
    description: Stopped while gas flowed
    per: [earning_users, minute]
    formula: tests_operating and operating_evidence in ("all", "operating") and any(interval, operating == 0)
    event: {loss: gas, channel: operating, value_from: operating, limit_from: 1}
    rulings: [lost_credit]
  no_output:
    description: No output in the hour
    per: [earning_users, minute]
    formula: tests_output and operating_evidence in ("all", "output") and not produced and any(interval, output_number <= 0)
    event: {loss: gas, channel: output, value_from: output_number, limit_from: 0, worst: highest}
    rulings: [lost_credit]
  below_operating_temperature:
    description: Below its operating temperature
    per: [earning_users, minute]
    formula: >-
      tests_temperature and operating_evidence in ("all", "temperature") and any(interval, exhaust_low <
      min_operating_temperature)
    event: {loss: gas, channel: exhaust_temperature, value_from: exhaust_low, limit_from: min_operating_temperature}
    rulings: [lost_credit]
  flow_not_recorded:
    description: The flow was not recorded
    per: [earning_devices, minute]
    formula: any(line_meter, any(interval, in_gap and not recorded(V_normal)))
    event: {loss: gas, channel: flow, estimated: true}
    rulings: [lost_credit]
  methane_not_recorded:
    description: The share of methane was not recorded
    per: [earning_devices, minute]
    formula: any(line_meter, any(interval, in_gap and recorded(V_normal)))
    event: {loss: gas, channel: ch4, estimated: true}
    rulings: [lost_credit]
  other_device_idle:
    description: Another device on its meter was not shown to run
    per: [earning_devices, minute]
    formula: on_shared_meter and line_efficiency < device_efficiency
    event: {loss: gas, last_resort: true}
    rulings: [lost_credit]
  no_evidence:
    description: Nothing that was logged shows it burning or working
    per: [earning_devices, minute]
    formula: credited
    event: {loss: gas, last_resort: true}
    rulings: [lost_credit]
  calibration_late:
    description: A calibration was late
    per: [earning_devices, minute]
    formula: any(line_meter, methane_factor < 1)
    event: {loss: calibration, code: late_calibration}
    rulings: [lost_credit]
  power_not_recorded:
    description: The electricity meter was not recorded
    per: [logging_meters, minute]
    formula: any(interval, not recorded(power))
    event: {loss: electricity, channel: output, estimated: true}
    rulings: [lost_credit]

  flow_in_hour:
    description: Mean flow of gas in the hour, as counted
    per: [devices, hour]
    unit: Nm3/h
    report: intervals
    formula: line_share * sum(minute, line_gas) / hour.hours
    rulings: [interval_by_interval]
  methane_in_hour:
    description: Methane through the device in the hour
    per: [devices, hour]
    unit: tCH4
    report: intervals
    formula: line_share * sum(minute, line_methane)
    rulings: [interval_by_interval]
  efficiency_in_hour:
    description: Share of that methane that counts as destroyed or used
    per: [devices, hour]
    unit: fraction
    report: intervals
    formula: sum(minute, line_methane * line_efficiency) / sum(minute, line_methane)
    rulings: [interval_by_interval]
