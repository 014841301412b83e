# yaml-language-server: $schema=../schema.json
format: 2
kind: part
id: reading-checks
title: What a verifier looks for in readings
uses:
  devices: [GWP_CH4, ch4_fraction, from_readings, methane, raises_baseline]
  channels: [P_absolute, P_gas, T_exhaust, T_logged, ch4_logged, flow_number, flow_step, frozen_after]
  site-analyser: [borrows_share, ch4_seen, installed, metered_from, share_step]
  operation: [exhaust_step, operating_evidence, output_number, output_step, tests_output, working]
  gap-substitution: [share_used]
  moisture-basis: [bases_differ]
  readings: [V_normal, highest_methane_flow, in_gap, methane_counted, methane_flow, methane_hour]
  device-totals: [lfg_volume]
provides: [mean_flow]

# The range of each channel is in channels.yaml.

terms:
  mean_methane_flow:
    description: Mean recorded flow of methane in the vintage
    per: devices
    unit: tCH4/h
    formula: mean(interval, methane_flow)
    rulings: [gaps_earn_nothing]
  mean_flow:
    description: Mean of the logged flow while gas flows
    per: devices
    unit: "1"
    formula: mean(interval, flow_number) * count(interval, recorded(flow_number)) / count(interval, flow_number > 0)
    rulings: [plausibility]
  any_pressure:
    description: Whether any reading of pressure is a possible absolute one
    per: devices
    formula: any(interval, recorded(P_absolute))
    rulings: [normal_conditions]

checks:
  logged_share_not_used:
    term: V_normal
    when: given(ch4_logged) and feeds(V_normal) and not feeds(ch4_logged) and (borrows_share or not feeds(methane_flow))
    message: >-
      Its logged flow counts, but its logged share of methane does not: this version multiplies the gas by another share.
      The result is not what the readings show.
    rulings: [interval_by_interval]
  totals_with_readings:
    code: given_twice
    severity: error
    term: methane
    when: (given(methane) or given(lfg_volume) or given(ch4_fraction)) and from_readings
    message: Totals (methane, lfg_volume or ch4_fraction) are given, and so are readings. Give one or the other.
    rulings: [interval_by_interval]
  volume_with_readings:
    code: given_twice
    severity: error
    term: lfg_volume
    when: given(lfg_volume) and from_readings and feeds(lfg_volume) and not feeds(methane)
    message: lfg_volume is given, and so are the readings from which it would be worked out. Give one.
    rulings: [interval_by_interval]
  share_with_readings:
    code: given_twice
    severity: error
    term: ch4_fraction
    when: given(ch4_fraction) and from_readings and feeds(ch4_fraction) and not feeds(methane)
    message: ch4_fraction is given, and so are the readings from which it would be worked out. Give one.
    rulings: [interval_by_interval]
  data_gap:
    term: methane_counted
    when: in_gap and installed and not raises_baseline
    message: Flow or share of methane is missing. Those intervals earn nothing; the tonnes are an estimate at the mean flow.
    effect: mean_methane_flow * interval.hours * GWP_CH4
    rulings: [gaps_earn_nothing]
  gap_against_project:
    code: data_gap
    term: methane_counted
    when: raises_baseline and in_gap
    message: Flow or share of methane is missing. Those intervals take at least the highest recorded flow, {highest_methane_flow}.
    effect: methane_counted * interval.hours * GWP_CH4
    rulings: [against_the_project]
  readings_before_meter:
    term: methane_counted
    when: not installed
    message: Its meter or its analyser was installed on {metered_from}. Nothing logged before then is counted.
    effect: methane_flow * interval.hours * GWP_CH4
    rulings: [gaps_earn_nothing]
  frozen_flow:
    code: frozen_sensor
    term: methane_counted
    when: steady_hours(flow_number) >= max(frozen_after, 3 * flow_step) and flow_number > 0
    message: The flow stands at one value for {frozen_after} or more. A stuck meter, or a gap filled with an average, looks like this.
    effect: methane_counted * interval.hours * GWP_CH4
    rulings: [frozen_sensors]
  frozen_ch4:
    code: frozen_sensor
    term: methane_counted
    when: share_step > 0 and steady_hours(ch4_seen) >= max(frozen_after, 3 * share_step) and flow_number > 0
    message: The share of methane stands at one value for {frozen_after} or more. A stuck analyser, or a gap filled with an average, looks like this.
    effect: methane_counted * interval.hours * GWP_CH4
    rulings: [frozen_sensors]
  ch4_coarser_than_flow:
    term: methane_counted
    when: share_step > 1 [h] and share_step > flow_step and share_used == ch4_seen and flow_number > 0
    message: >-
      The share of methane is logged less often than hourly, and than the flow. Each value is taken as an analyser's mean
      over its step. Periodic samples must be declared in ch4_samples, where the version allows them.
    rulings: [interval_by_interval]
  frozen_exhaust:
    code: frozen_sensor
    term: T_exhaust
    when: steady_hours(T_exhaust) >= max(frozen_after, 3 * exhaust_step / 60 [min/h]) and T_exhaust > 100 [degC]
    message: The exhaust's temperature stands at one value for {frozen_after} or more. A stuck sensor looks like this.
    effect: methane_counted * interval.hours * GWP_CH4
    rulings: [frozen_sensors]
  frozen_output:
    code: frozen_sensor
    term: working
    per: interval
    when: tests_output and steady_hours(output_number) >= max(frozen_after, 3 * output_step / 60 [min/h]) and output_number > 0
    message: The output stands at one value for {frozen_after} or more. If it is a running total, give its unit and kind in columns.output.
    effect: methane_counted * interval.hours * GWP_CH4
    rulings: [frozen_sensors]
  running_without_output:
    code: implausible_reading
    term: working
    when: operating_evidence == "operating" and given(output_number) and working and all(interval, output_number == 0) and methane_hour > 0
    message: It is flagged as operating, but made nothing in these hours. The gas is counted.
    effect: methane_hour * GWP_CH4
    rulings: [plausibility]
  flow_spike:
    code: implausible_reading
    term: methane_counted
    when: flow_number > 4 * mean_flow and flow_number > 100
    message: The flow is more than four times its mean while gas flows. It is counted, but may be a meter over its range.
    effect: methane_counted * interval.hours * GWP_CH4
    rulings: [plausibility]
  rich_gas:
    code: implausible_reading
    term: methane_counted
    when: device.type not in ("gas_network", "pipeline", "trucks") and share_step > 0 and ch4_seen > 0.75
    message: The gas is over 75 % methane, which raw landfill gas is not. It is counted, but may be an analyser over its range.
    effect: methane_counted * interval.hours * GWP_CH4
    rulings: [plausibility]
  warm_gas:
    term: methane_counted
    when: given(T_logged) and T_logged >= 333.15 [K] and flow_number > 0 and not bases_differ
    message: The gas is at 60 degC or more. Flow and share of methane must then be measured on the same moisture basis.
    effect: methane_counted * interval.hours * GWP_CH4
    document: TOOL06@01
    section: Step 5
  pressure_is_gauge:
    code: ambiguous_unit
    severity: error
    term: P_gas
    when: given(P_absolute) and not any_pressure and flow_number > 0
    message: No reading of pressure is a possible absolute one. If it is a gauge pressure, set columns.pressure.unit to mbarg or kPag.
    rulings: [normal_conditions]
