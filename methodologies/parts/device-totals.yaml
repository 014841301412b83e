# yaml-language-server: $schema=../schema.json
format: 2
kind: part
id: device-totals
title: A device's gas and methane over the period, from its totals or its readings
requires:
  D_CH4: The density of methane at normal conditions, in tCH4/Nm3
uses:
  devices: [GWP_CH4, ch4_fraction, from_readings, methane, takes_share]
  channels: [to_normal]
  site-analyser: [borrows_share, dated_meter, installed, metered_from, site_share]
  calibration: [against, calibrated, methane_factor, output_error]
  operation: [Op]
  moisture-basis: [dry_part, takes_water_off]
  readings: [methane_counted, methane_hour, methane_metered]
  shared-meters: [line_efficiency, line_gas, line_methane, line_share]
replaces: [ch4_fraction, methane]
provides: [methane_used, device_share, methane_reported, totals_factor, working_share, calibration_deduction]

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
    cases:
      readings:
        when: from_readings
        formula: sum(minute, line_methane) / (sum(minute, line_gas) * D_CH4)
        rulings: [interval_by_interval]
      absent: {when: otherwise, needs: "It goes with lfg_volume. Or give w_CH4, if one analyser serves the site."}
  working_hours: {description: Hours in which the device worked, per: devices, kind: amount, unit: h, rulings: [working_hours]}
  gas_hours:
    description: Hours in which the gas of the device's total flowed
    per: devices
    kind: amount
    unit: h
    formula: period.days * 24 [h]
    rulings: [working_hours]

terms:
  methane:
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
  device_share:
    description: Methane's share of the device's gas, its own or the site's
    per: devices
    unit: fraction
    rulings: [one_analyser]
    cases:
      site: {when: not from_readings and borrows_share, formula: site_share}
      own: {when: otherwise, formula: ch4_fraction}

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
  late_share:
    description: Share of a total that is taken off for late calibration
    per: devices
    unit: "1"
    monthly: true
    formula: 1 - mean(day, methane_factor)
    rulings: [totals_by_days]
  calibration_deduction:
    description: Methane taken off for late calibration, or added where more means fewer credits
    per: devices
    unit: tCH4
    cases:
      shifted:
        when: calibrated
        rulings: [late_calibration]
        cases:
          readings: {when: from_readings, formula: "sum(interval, methane_counted * interval.hours * (1 - methane_factor))"}
          totals: {when: otherwise, formula: methane_reported * late_share}
      none: {when: otherwise, value: 0, note: No calibrations are listed., rulings: [interval_by_interval]}

checks:
  late_calibration:
    term: methane_factor
    when: from_readings and methane_factor != 1
    message: An instrument's calibration was late, so its readings are shifted against the project. The deduction is {calibration_deduction}.
    effect: sum(interval, methane_counted * interval.hours) * abs(1 - methane_factor) * GWP_CH4
    rulings: [late_calibration]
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
  working_hours_assumed:
    severity: info
    term: methane_used
    when: mode == "ex_post" and not from_readings and not given(working_hours) and methane_used > 0 and feeds(methane_used)
    message: Its total is taken to hold only gas of the hours in which it worked. If it also holds other hours' gas, give working_hours.
    rulings: [working_hours]

rulings:
  working_hours:
    reading: >-
      A total given for an engine, a boiler or another user is taken to count only the hours in which it worked. With
      working_hours, it counts by their share of gas_hours, which are all the period's unless they are given.
    reason: The texts credit no gas in other hours, and a total cannot show them.
  totals_by_days:
    reading: >-
      A late calibration shifts the share of a total that falls in the late days, and the share from before the meter
      was installed earns nothing. The share is taken by month if months are given, and else by days.
    reason: A total does not show on which days its gas flowed.
