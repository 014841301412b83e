# yaml-language-server: $schema=../schema.json
format: 2
kind: part
id: calibration
title: Late calibration
uses:
  devices: [methane, raises_baseline]
  site-analyser: [borrows_share, share_sources]
  certificates: [answers_for_lapse, calibrations, done, due, instrument, interval_months]
provides:
  [flow_calibrations, ch4_calibrations, thermocouple_calibrations, flow_error, temperature_error, pressure_error,
   output_error, exhaust_error, share_error, calibrated, against, gas_factor, methane_factor]

sets:
  flow_calibrations: {of: calibrations, where: instrument == "flow"}
  ch4_calibrations: {of: calibrations, where: instrument == "ch4"}
  temperature_calibrations: {of: calibrations, where: instrument == "temperature"}
  pressure_calibrations: {of: calibrations, where: instrument == "pressure"}
  output_calibrations: {of: calibrations, where: instrument == "output"}
  thermocouple_calibrations: {of: calibrations, where: instrument == "exhaust_temperature"}
  evidence_calibrations: {of: calibrations, where: 'instrument in ("exhaust_temperature", "flame")'}

inputs:
  max_permissible_error:
    {description: The instrument's maximum permissible error as a share of its reading, per: calibrations, kind: rate, unit: fraction, range: "[0, 0.5]"}
  error_found:
    description: The error that the late calibration found, as a share of the reading
    per: calibrations
    kind: rate
    unit: fraction
    range: "[-1, 1]"
    needs: Write 0 if it found none.

terms:
  overdue:
    description: Whether the calibration was overdue on the day
    per: [calibrations, day]
    formula: >-
      ((given(due) or not given(interval_months)) and day.date >= due and (not given(done) or (done > due and day.date <= done)))
      or (given(interval_months) and answers_for_lapse)
    rulings: [late_calibration]
  late_error:
    description: The error that is applied for the calibration
    per: [calibrations, day]
    unit: fraction
    rulings: [late_calibration]
    cases:
      late:
        when: overdue and given(done)
        cases:
          made: {when: day.date <= done, formula: "max(max_permissible_error, abs(error_found))"}
          expired: {when: otherwise, formula: max_permissible_error}
      outstanding: {when: overdue and not given(done), formula: max_permissible_error}
      in_time: {when: otherwise, value: 0}
  flow_error:
    description: Error applied to the flow
    per: [devices, day]
    unit: fraction
    rulings: [late_calibration]
    cases:
      listed: {when: given(flow_calibrations), formula: "highest(flow_calibrations, late_error)"}
      none: {when: otherwise, value: 0}
  ch4_error:
    description: Error applied to the share of methane
    per: [devices, day]
    unit: fraction
    rulings: [late_calibration]
    cases:
      listed: {when: given(ch4_calibrations), formula: "highest(ch4_calibrations, late_error)"}
      none: {when: otherwise, value: 0}
  temperature_error:
    description: Error applied to the absolute temperature
    per: [devices, day]
    unit: fraction
    rulings: [late_calibration]
    cases:
      listed: {when: given(temperature_calibrations), formula: "highest(temperature_calibrations, late_error)"}
      none: {when: otherwise, value: 0}
  pressure_error:
    description: Error applied to the pressure
    per: [devices, day]
    unit: fraction
    rulings: [late_calibration]
    cases:
      listed: {when: given(pressure_calibrations), formula: "highest(pressure_calibrations, late_error)"}
      none: {when: otherwise, value: 0}
  output_error:
    description: Error applied to the electricity
    per: [devices, day]
    unit: fraction
    rulings: [late_calibration]
    cases:
      listed: {when: given(output_calibrations), formula: "highest(output_calibrations, late_error)"}
      none: {when: otherwise, value: 0}
  exhaust_error:
    description: Error applied to the exhaust's temperature
    per: [devices, day]
    unit: fraction
    formula: highest(thermocouple_calibrations, late_error)
    rulings: [late_calibration]
  share_error:
    description: Error applied to the share of methane, by the device's analyser or the site's
    per: [devices, day]
    unit: fraction
    rulings: [late_calibration]
    cases:
      site: {when: given(share_sources) and borrows_share, formula: "max(ch4_error, highest(share_sources, ch4_error))"}
      own: {when: otherwise, formula: ch4_error}
  calibrated:
    description: Whether calibrations are listed for the instruments behind the device's methane
    per: devices
    formula: given(calibrations) or (any(share_sources, given(calibrations)) and borrows_share)
    rulings: [sum_over_devices]
  against:
    description: The direction in which an error counts against the project
    per: devices
    unit: "1"
    rulings: [late_calibration]
    cases:
      up: {when: raises_baseline or device.type == "import_meter", value: 1}
      down: {when: otherwise, value: -1}
  gas_factor:
    description: Factor on the gas for late calibration
    per: [devices, day]
    unit: "1"
    cases:
      shifted:
        when: given(calibrations)
        formula: (1 + against * flow_error) * (1 + against * pressure_error) / (1 - against * temperature_error)
        rulings: [late_calibration]
      none: {when: otherwise, value: 1, rulings: [interval_by_interval]}
  methane_factor:
    description: Factor on the methane for late calibration
    per: [devices, day]
    unit: "1"
    mended: {loss: calibration, mended_to: 1}
    cases:
      shifted: {when: calibrated, formula: gas_factor * (1 + against * share_error), rulings: [late_calibration]}
      none: {when: otherwise, value: 1, rulings: [interval_by_interval]}

checks:
  calibration_outstanding:
    term: overdue
    when: overdue and not given(done)
    message: >-
      The calibration of {instrument} that was due on {due} has not been made. Its error may prove larger than the
      maximum permissible one, which is applied meanwhile where the instrument has a scale.
    rulings: [late_calibration]
  late_evidence:
    code: late_calibration
    term: methane
    per: day
    when: given(calibrations) and any(evidence_calibrations, overdue)
    message: >-
      The calibration of its thermocouple or flame detector was late. Logged temperatures are shifted against the project
      before they are tested. A flame, or an efficiency that is given as a total, cannot be shifted, and still counts.
    rulings: [late_calibration]

rulings:
  late_calibration:
    reading: >-
      From the due date to the actual date, both included, each reading is shifted against the project by the larger of
      the instrument's maximum permissible error and the error found. A thermocouple's reading in degC must meet its
      limits when it is shifted either way.
    reason: The CDM's validation and verification standard says so, as the UNFCCC's own checks quote it.
