# yaml-language-server: $schema=../schema.json
format: 2
kind: part
id: electricity-meters
title: Electricity from a meter's readings
uses:
  channels: [frozen_after]
  site-analyser: [installed]
  certificates: [calibrations]
  calibration: [against, output_error]
  operation: [output_step]
  device-totals: [totals_factor]
provides: [power, power_counted, power_across, highest_power, power_when_lost, export_meters, import_meters]

sets:
  export_meters: {of: devices, types: [export_meter]}
  import_meters: {of: devices, types: [import_meter]}

terms:
  power: {description: Logged electric power, per: interval, channel: output, unit: MW, range: "[-500, 500]"}
  power_across: {description: Mean power by the running total where it has a gap or a jump, per: interval, channel: output, read: across, unit: MW, range: "[0, 500]"}
  power_counted:
    description: Electric power, as counted
    per: interval
    unit: MW
    mended: {loss: electricity, mended_to: power_unbroken}
    rulings: [electricity_series]
    cases:
      absent: {when: not given(power), needs: "It needs readings with the channel output, in kW or kWh, or the input electricity."}
      exported: {when: given(power) and recorded(power) and device.type != "import_meter" and installed, formula: power}
      imported: {when: given(power) and recorded(power) and device.type == "import_meter", formula: "max(0, power)"}
      lost:
        when: given(power) and not recorded(power) and device.type == "import_meter" and interval.monitored
        rulings: [against_the_project]
        cases:
          by_total: {when: recorded(power_across), formula: "max(highest_power, power_across)"}
          highest: {when: otherwise, formula: power_when_lost}
      nothing: {when: otherwise, value: 0, note: No usable reading}
  power_unbroken:
    description: The same, with the vintage's mean in its gaps
    per: interval
    unit: MW
    rulings: [lost_credit]
    cases:
      lost: {when: not recorded(power) and installed, formula: power_mean}
      logged: {when: otherwise, formula: power_counted}
  power_mean: {description: Mean recorded power in the vintage, per: devices, unit: MW, formula: "mean(interval, power)", rulings: [lost_credit]}
  power_when_lost:
    description: The power that stands in where an import meter has no data
    per: interval
    unit: MW
    formula: highest_power
    rulings: [against_the_project]
  highest_power:
    description: Highest recorded power in the calendar year
    per: devices
    unit: MW
    formula: max(0, highest(interval, highest_in_year(power)))
    rulings: [against_the_project]
  electricity:
    description: Electricity through the meter in the month
    per: [devices, month]
    unit: MWh
    report: months
    rulings: [electricity_series]
    cases:
      meter:
        when: device.type in ("export_meter", "import_meter")
        formula: sum(interval, (power_counted + against * output_error * abs(power_counted)) * interval.hours)
      other: {when: otherwise, needs: It is not an electricity meter.}
  metered_electricity:
    description: Electricity through the meter
    per: devices
    unit: MWh
    supply: amount
    key: electricity
    adjustments:
      stated:
        description: Electricity through the meter, as it was given
        given_with: [calibrations, meter_installed]
        times: totals_factor
        rulings: [totals_by_days]
    rulings: [electricity_series]
    cases:
      readings: {when: device.has_readings, formula: "sum(month, electricity)"}
      absent: {when: otherwise, needs: Or give the meter's readings.}

checks:
  electricity_with_readings:
    code: given_twice
    severity: error
    term: metered_electricity
    when: given(metered_electricity) and device.has_readings
    message: electricity is given, and so are the meter's readings. Give one.
    rulings: [electricity_series]
  export_gap:
    code: data_gap
    term: power_counted
    when: device.type == "export_meter" and not recorded(power) and interval.monitored
    message: The electricity meter has no reading. Those intervals earn nothing.
    rulings: [electricity_series]
  import_gap:
    code: data_gap
    term: power_counted
    when: device.type == "import_meter" and not recorded(power) and interval.monitored
    message: The electricity meter has no reading. Those intervals take at least the highest recorded power, {highest_power}.
    rulings: [against_the_project]
  negative_import:
    code: implausible_reading
    term: power_counted
    when: device.type == "import_meter" and power < 0
    message: The import is negative, and counts as 0. If the meter logs imports with a minus sign, the project's electricity is missing.
    rulings: [electricity_series]
  frozen_import:
    code: frozen_sensor
    term: power_counted
    when: device.type == "import_meter" and steady_hours(power) >= max(frozen_after, 3 * output_step / 60 [min/h]) and power == 0
    message: The meter shows no import for {frozen_after} or more. A stuck counter looks like this.
    rulings: [frozen_sensors]
  late_electricity_calibration:
    code: late_calibration
    term: output_error
    when: output_error > 0
    message: The electricity meter's calibration was late, so its readings are shifted against the project.
    rulings: [late_calibration]
  meter_without_calibrations:
    code: no_calibrations
    severity: info
    term: metered_electricity
    when: mode == "ex_post" and not given(calibrations) and any(devices, given(calibrations))
    message: No calibration certificate is listed for it, so it is taken to have been in calibration.
    rulings: [unknown_calibration]

rulings:
  electricity_series:
    reading: >-
      An export_meter gives the electricity made, and an import_meter the electricity used. An engine's own output is
      only evidence that it ran.
    reason: The texts credit net electricity, and an engine logs its gross output.
