# yaml-language-server: $schema=../schema.json
format: 2
kind: part
id: readings
title: From a logger's channels to gas and methane by the minute
requires:
  D_CH4: The density of methane at normal conditions, in tCH4/Nm3
uses:
  devices: [raises_baseline]
  channels: [P_gas, T_logged, flow_across, flow_actual, flow_mass, flow_normal, flow_number, state_logged]
  site-analyser: [installed]
  calibration: [gas_factor, methane_factor]
  gap-substitution: [flow_a, flow_n, share_used]
  moisture-basis: [wet_share]
provides:
  [V_normal, methane_flow, usable, in_gap, methane_counted, highest_methane_flow, gas_counted, methane_unbroken,
   methane_metered, methane_minute, gas_minute, methane_hour]

terms:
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
  methane_flow:
    description: Flow of methane, where it is recorded
    per: interval
    unit: tCH4/h
    formula: V_normal * wet_share * D_CH4
    rulings: [interval_by_interval]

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

rulings:
  lost_credit:
    reading: >-
      An event's tonnes are what the result would gain if the device had met every test in that time. Where a reading is
      missing, the vintage's mean stands in for it, and the tonnes are an estimate. No event changes a credit.
    reason: An operator needs to know what to mend first. No text asks for this.
