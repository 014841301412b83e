# yaml-language-server: $schema=../schema.json
format: 2
kind: part
id: device-totals
title: What is taken off a total, and how actual cubic metres become normal ones
requires:
  D_CH4: The density of methane at normal conditions, in tCH4/Nm3
  methane_stated: A device's methane as it was given, which the part site defines
uses:
  site: [GWP_CH4, lfg_volume, methane, methane_used]
  calibration: [against, calibrated, calibration_deduction, methane_factor, output_error]
  readings: [dated_meter, from_readings, installed, metered_from]
  site-analyser: [device_share]
  moisture-basis: [dry_part]
provides: [site_to_normal, to_normal, methane_reported, totals_factor, working_share]

inputs:
  T_site:
    description: Mean temperature of the gas at the meters
    key: temperature
    quantity: temperature
    kind: rate
    unit: K
    range: "[233.15, 423.15]"
    needs: A volume in actual cubic metres needs it. If the meter reports normal ones, write Nm3.
    rulings: [normal_conditions]
  P_site:
    description: Mean absolute pressure of the gas at the meters
    key: pressure
    quantity: pressure
    kind: rate
    unit: Pa
    range: "[50000, 1000000]"
    needs: A volume in actual cubic metres needs it. Add the air's pressure to a gauge pressure.
    rulings: [normal_conditions]
  T_mean:
    description: Mean temperature of the gas at the device's meter
    key: temperature
    per: devices
    kind: rate
    unit: K
    range: "[233.15, 423.15]"
    rulings: [normal_conditions]
    cases:
      site: {when: given(T_site), formula: T_site}
      absent: {when: otherwise, needs: "Actual cubic metres need it, and so does a wet volume with a dry share of methane."}
  P_mean:
    description: Mean absolute pressure of the gas at the device's meter
    key: pressure
    per: devices
    kind: rate
    unit: Pa
    range: "[50000, 1000000]"
    rulings: [normal_conditions]
    cases:
      site: {when: given(P_site), formula: P_site}
      absent: {when: otherwise, needs: Add the air's pressure to a gauge pressure.}
  working_hours: {description: Hours in which the device worked, per: devices, kind: amount, unit: h, rulings: [working_hours]}
  gas_hours:
    description: Hours in which the gas of the device's total flowed
    per: devices
    kind: amount
    unit: h
    formula: period.days * 24 [h]
    rulings: [working_hours]

terms:
  site_to_normal:
    description: Normal cubic metres in an actual one
    unit: Nm3/m3
    formula: 273.15 [K] / T_site * P_site / 101325 [Pa*m3/Nm3]
    rulings: [normal_conditions]
  to_normal:
    description: Normal cubic metres in an actual one at the device's meter
    per: devices
    unit: Nm3/m3
    formula: 273.15 [K] / T_mean * P_mean / 101325 [Pa*m3/Nm3]
    rulings: [normal_conditions]

  methane_reported:
    description: Methane in the device's total, before any deduction for its instruments
    per: devices
    unit: tCH4
    rulings: [sum_over_devices]
    cases:
      stated: {when: given(methane_stated), formula: methane_stated}
      volume: {when: otherwise, formula: lfg_volume * device_share * dry_part * D_CH4}
  day_factor:
    description: Factor on the day's part of a total
    per: [devices, day]
    unit: "1"
    rulings: [totals_by_days]
    cases:
      before_meter: {when: not installed and against < 0, value: 0}
      counted:
        when: otherwise
        cases:
          electricity: {when: 'device.type in ("export_meter", "import_meter")', formula: 1 + against * output_error}
          gas: {when: otherwise, formula: methane_factor}
  totals_factor:
    description: Factor on a total, for late calibration and for the days before its meter was installed
    per: devices
    unit: "1"
    monthly: true
    rulings: [totals_by_days]
    cases:
      by_days: {when: calibrated or dated_meter, formula: "mean(day, day_factor)"}
      none: {when: otherwise, value: 1}
  working_share:
    description: Share of the total that came while the device worked
    per: devices
    unit: fraction
    monthly: true
    rulings: [working_hours]
    cases:
      flowing: {when: gas_hours > 0, formula: "min(1, working_hours / gas_hours)"}
      idle: {when: otherwise, value: 0}

checks:
  late_calibration_of_total:
    code: late_calibration
    term: totals_factor
    when: device.type not in ("export_meter", "import_meter") and any(day, methane_factor != 1)
    message: >-
      An instrument's calibration was late, so the share of the total that falls in those days is shifted against the
      project. The deduction is {calibration_deduction}.
    effect: abs(calibration_deduction) * GWP_CH4
    rulings: [late_calibration]
  total_before_meter:
    code: readings_before_meter
    term: day_factor
    when: not installed
    message: >-
      Its meter or its analyser was installed on {metered_from}, so the share of its total that falls before then earns nothing. If
      the total is only that of the days since, give it by month, or start the period on that day.
    rulings: [totals_by_days]
  too_many_hours:
    code: out_of_range
    severity: error
    term: working_hours
    monthly: true
    when: working_hours > period.days * 24 [h] + 1 [h]
    message: working_hours is {working_hours}, which is more than those days have.
    rulings: [working_hours]
  total_while_stopped:
    code: gas_while_stopped
    term: methane_used
    when: >-
      not from_readings and given(working_hours) and methane_used < methane * (1 - 1e-9)
      and (feeds(methane_used) or not feeds(methane))
    message: >-
      It worked for {working_hours} of the {gas_hours} in which its gas is taken to have flowed, so only that share of the
      gas earns. If gas flowed in fewer hours, give gas_hours.
    effect: (methane - methane_used) * GWP_CH4
    rulings: [working_hours]

rulings:
  totals_by_days:
    reading: >-
      A late calibration shifts the share of a total that falls in the late days, and the share from before the meter
      was installed earns nothing. The share is taken by month if months are given, and else by days.
    reason: A total does not show on which days its gas flowed.
