# yaml-language-server: $schema=../schema.json
format: 2
kind: part
id: readings
title: From a logger's channels to gas and methane by the minute
requires:
  D_CH4: The density of methane at normal conditions, in tCH4/Nm3
  credited: Whether the version credits the gas of a device, per devices
uses:
  site-analyser: [analysers, borrows_share, dated_analysers, share_used]
  gap-substitution: [ch4_filled, flow_a, flow_n]
  calibration: [gas_factor, methane_factor]
  shared-meters: [line_efficiency, line_gas, line_methane, line_share, on_shared_meter]
  moisture-basis: [wet_share]
provides:
  [flow_normal, flow_actual, flow_mass, flow_number, ch4_logged, T_logged, P_absolute, flame, T_exhaust, T_exhaust_peak,
   T_flame, exhaust_o2, operating, from_readings, P_gas, state_logged, V_normal, ch4_share, methane_flow, dated_meter,
   metered_from, installed, usable, in_gap, raises_baseline, methane_counted, highest_methane_flow, gas_counted,
   methane_unbroken, methane_metered, methane_minute, gas_minute, methane_hour]

inputs:
  ambient_pressure:
    description: Air pressure at the site, which a gauge pressure is added to
    per: devices
    kind: rate
    unit: Pa
    range: "[50000, 110000]"
    needs: At sea level it is "101.325 kPa". It falls by about 1.1 kPa for each 100 m of altitude.
    rulings: [normal_conditions]
  meter_installed:
    description: The day on which the device's flow meter, or the analyser, was installed
    per: devices
    kind: date
    rulings: [gaps_earn_nothing]

terms:
  # Channels. Each range is a verifier's check: a reading outside it is reported, and counts as missing.
  flow_normal: {description: Logged flow at normal conditions, per: interval, channel: flow, unit: Nm3/h, range: "[0, 50000]"}
  flow_actual: {description: Logged flow at the gas's own conditions, per: interval, channel: flow, unit: m3/h, range: "[0, 50000]"}
  flow_mass: {description: Logged mass flow, per: interval, channel: flow, unit: kg/h, range: "[0, 50000]"}
  flow_number: {description: "Logged flow, whatever its unit", per: interval, channel: flow, read: number, unit: "1", range: "[0, 50000]"}
  flow_across: {description: Mean flow by the running total where it has a gap or a jump, per: interval, channel: flow, read: across, unit: Nm3/h, range: "[0, 50000]"}
  # An analyser that is off reads 0.
  ch4_logged: {description: Logged share of methane, per: interval, channel: ch4, unit: fraction, range: "(0, 1]"}
  T_logged: {description: Logged temperature of the gas, per: interval, channel: temperature, unit: K, range: "[233.15, 423.15]"}
  P_absolute: {description: Logged absolute pressure, per: interval, channel: pressure, unit: Pa, range: "[50000, 1000000]"}
  P_gauge: {description: Logged gauge pressure, per: interval, channel: pressure, unit: Pag, range: "[-40000, 900000]"}
  flame: {description: Flame detector, per: interval, channel: flame, unit: "1", range: "[0, 1]"}
  T_exhaust: {description: Temperature of the exhaust, per: interval, channel: exhaust_temperature, unit: degC, range: "[-50, 1700]"}
  T_exhaust_peak: {description: Highest of the exhaust's temperatures where an interval has several, per: interval, channel: exhaust_temperature, read: highest, unit: degC, range: "[-50, inf)"}
  T_flame: {description: Temperature at the flame, per: interval, channel: flame_temperature, unit: degC, range: "[-50, 1700]"}
  exhaust_o2: {description: Oxygen in the exhaust, per: interval, channel: exhaust_o2, unit: fraction, range: "[0, 0.25]"}
  operating: {description: Operating flag, per: interval, channel: operating, unit: "1", range: "[0, 1]"}

  from_readings:
    description: Whether the device's gas comes from readings
    per: devices
    formula: device.has_readings or on_shared_meter
    rulings: [interval_by_interval]
  P_gas:
    description: Absolute pressure of the gas
    per: interval
    unit: Pa
    rulings: [normal_conditions]
    cases:
      gauge: {when: given(P_gauge), formula: "P_gauge * 1 [Pa/Pag] + ambient_pressure"}
      absolute: {when: otherwise, formula: P_absolute}
  state_logged:
    description: Whether the gas's temperature and pressure are logged
    per: devices
    formula: given(T_logged) and (given(P_absolute) or given(P_gauge))
    rulings: [normal_conditions]
  V_normal:
    description: Flow at 0 degC and 101.325 kPa
    per: interval
    unit: Nm3/h
    rulings: [normal_conditions]
    cases:
      normal: {when: given(flow_normal), formula: flow_n}
      corrected:
        when: not given(flow_normal) and given(flow_actual) and state_logged
        formula: flow_a * 273.15 [K] / T_logged * P_gas / 101325 [Pa*m3/Nm3]
      uncorrectable:
        when: not given(flow_normal) and given(flow_actual) and not state_logged
        needs: >-
          Its flow is in actual cubic metres, which need the channels temperature and pressure. If the meter reports
          normal cubic metres, set columns.flow.unit to Nm3/h.
      mass: {when: not given(flow_normal) and not given(flow_actual) and given(flow_mass), needs: This version has no rule for a mass flow.}
      absent: {when: otherwise, needs: No column was taken as flow. Name it in columns.flow.}
  ch4_share:
    description: Methane's share of the gas
    per: interval
    unit: fraction
    rulings: [interval_by_interval]
    cases:
      logged: {when: given(ch4_logged), formula: ch4_filled}
      absent: {when: otherwise, needs: "No column was taken as ch4. Name it in columns.ch4, or add a device of type analyser."}
  methane_flow:
    description: Flow of methane, where it is recorded
    per: interval
    unit: tCH4/h
    formula: V_normal * wet_share * D_CH4
    rulings: [interval_by_interval]

  dated_analyser:
    description: Whether the day is given on which the site's analyser, which the device uses, was installed
    per: devices
    formula: any(analysers, given(meter_installed)) and borrows_share
    rulings: [gaps_earn_nothing]
  dated_meter:
    description: Whether a day of installation is given for the instruments behind the device's methane
    per: devices
    formula: given(meter_installed) or dated_analyser
    rulings: [gaps_earn_nothing]
  metered_from:
    description: The day from which the device had both its meter and its analyser
    per: devices
    unit: date
    rulings: [gaps_earn_nothing]
    cases:
      both: {when: dated_analyser and given(meter_installed), formula: "max(meter_installed, highest(dated_analysers, meter_installed))"}
      analyser: {when: dated_analyser and not given(meter_installed), formula: "highest(dated_analysers, meter_installed)"}
      meter: {when: otherwise, formula: meter_installed}
  installed:
    description: Whether the meter had been installed
    per: [devices, day]
    formula: not dated_meter or day.date >= metered_from
    rulings: [gaps_earn_nothing]
  usable:
    description: Whether the interval has its flow and its share of methane
    per: interval
    formula: recorded(methane_flow) and installed
    rulings: [gaps_earn_nothing]
  in_gap:
    description: Whether gas may have flowed that the readings do not show
    per: interval
    formula: not usable and not (installed and flow_number == 0) and interval.monitored
    rulings: [gaps_earn_nothing]
  raises_baseline:
    description: Whether more gas at this meter means fewer credits
    per: devices
    formula: device.type == "existing_system"
    rulings: [against_the_project]
  methane_counted:
    description: Flow of methane, as counted
    mended: {loss: gas, mended_to: methane_unbroken}
    per: interval
    unit: tCH4/h
    cases:
      recorded: {when: usable, formula: methane_flow, rulings: [interval_by_interval]}
      richest:
        when: not usable and raises_baseline and in_gap and recorded(V_normal)
        formula: max(highest_methane_flow, V_normal * highest_share * D_CH4)
        rulings: [against_the_project]
      highest:
        when: not usable and raises_baseline and in_gap and not recorded(V_normal)
        rulings: [against_the_project]
        cases:
          by_total: {when: recorded(flow_across), formula: "max(highest_methane_flow, flow_across * highest_share * D_CH4)"}
          by_highest: {when: otherwise, formula: highest_methane_flow}
      nothing: {when: otherwise, value: 0, note: No usable reading, rulings: [gaps_earn_nothing]}
  highest_methane_flow:
    description: Highest recorded flow of methane in the calendar year
    per: devices
    unit: tCH4/h
    formula: highest(interval, highest_in_year(methane_flow))
    rulings: [against_the_project]
  highest_share:
    description: Highest recorded share of methane in the calendar year
    per: devices
    unit: fraction
    formula: highest(interval, highest_in_year(share_used))
    rulings: [against_the_project]
  gas_counted:
    description: Flow of gas, as counted
    mended: {loss: gas, mended_to: gas_unbroken}
    per: interval
    unit: Nm3/h
    cases:
      recorded: {when: usable and recorded(V_normal), formula: V_normal, rulings: [interval_by_interval]}
      nothing: {when: otherwise, value: 0, note: No usable reading, rulings: [gaps_earn_nothing]}
  gas_unbroken:
    description: Flow of gas, with a gap as it was logged, or else at the vintage's mean
    per: interval
    unit: Nm3/h
    rulings: [lost_credit]
    cases:
      logged: {when: in_gap and installed and recorded(V_normal), formula: V_normal}
      mean: {when: in_gap and installed and not recorded(V_normal), formula: gas_mean}
      counted: {when: otherwise, formula: gas_counted}
  methane_unbroken:
    description: Flow of methane, with that gas in a gap at the vintage's mean share
    per: interval
    unit: tCH4/h
    rulings: [lost_credit]
    cases:
      gap: {when: in_gap and installed, formula: gas_unbroken * methane_in_gas}
      counted: {when: otherwise, formula: methane_counted}
  gas_mean: {description: Mean recorded flow in the vintage, per: devices, unit: Nm3/h, formula: "mean(interval, V_normal)", rulings: [lost_credit]}
  methane_in_gas:
    description: Mean methane in a cubic metre of the gas that has both readings
    per: devices
    unit: tCH4/Nm3
    formula: mean(interval, methane_flow) / mean(interval, V_normal + 0 [Nm3/tCH4] * methane_flow)
    rulings: [lost_credit]

  methane_metered:
    description: Methane through the meter, before any deduction for late calibration
    per: devices
    unit: tCH4
    formula: sum(interval, methane_counted * interval.hours)
    rulings: [interval_by_interval]
  methane_minute:
    description: Methane through the meter in the minute
    per: [devices, minute]
    unit: tCH4
    formula: sum(interval, methane_counted * interval.hours) * methane_factor
    rulings: [interval_by_interval]
  gas_minute:
    description: Gas through the meter in the minute
    per: [devices, minute]
    unit: Nm3
    formula: sum(interval, gas_counted * interval.hours) * gas_factor
    rulings: [interval_by_interval]
  methane_hour:
    description: Methane through the meter in the clock hour
    per: [devices, hour]
    unit: tCH4
    formula: sum(minute, methane_minute)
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

rulings:
  interval_by_interval:
    reading: Flow is multiplied by the share of methane in each interval, and then summed. The share reported is flow-weighted.
    reason: The product of two averages is not the methane that flowed.
  normal_conditions:
    reading: >-
      An actual flow is brought to 0 degC and 101.325 kPa by the ideal gas law. A flow in normal cubic metres is never
      corrected again. A gauge pressure needs the site's air pressure.
    reason: The density of methane holds at those conditions. Taking sea-level pressure would overstate a high site's gas.
  gaps_earn_nothing:
    reading: An interval that lacks flow or share, or that precedes the meter's installation, earns nothing.
    reason: The CDM has sent back reports that filled outages with averages, or that had flow before there was a meter.
  against_the_project:
    reading: >-
      Where a higher reading means fewer credits, a gap takes the highest rate recorded in its calendar year, or its
      own flow at the highest share if that is more. Across a gap or a jump in a running total of normal cubic metres or of
      electricity, it takes no less than the total rose.
    reason: Counting such a gap as nothing would raise the credits.
  lost_credit:
    reading: >-
      An event's tonnes are what the result would gain if the device had met every test in that time. Where a reading is
      missing, the vintage's mean stands in for it, and the tonnes are an estimate. No event changes a credit.
    reason: An operator needs to know what to mend first. No text asks for this.
