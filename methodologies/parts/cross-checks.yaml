# yaml-language-server: $schema=../schema.json
format: 2
kind: part
id: cross-checks
title: One channel as a witness of another
uses:
  devices: [GWP_CH4, on_shared_meter]
  channels: [T_exhaust, flame, flow_number, flow_step, operating]
  operation: [alight, output_number, working]
  readings: [V_normal, methane_counted, methane_hour, usable]
  shared-meters: [line_share]
  electricity-meters: [power]
  reading-checks: [mean_flow]

# A column that was taken for the wrong channel, or in the wrong unit, seldom agrees with the others.

inputs:
  rated_flow:
    description: Highest flow of gas that the device is built for
    per: devices
    kind: rate
    unit: Nm3/h
    range: (0, 50000]
    rulings: [second_witness]

checks:
  flame_without_heat:
    code: channels_disagree
    term: alight
    per: hour
    when: given(flame) and given(T_exhaust) and count(interval, flame == 1 and T_exhaust < 100 [degC]) >= count(interval) / 4 and methane_hour > 0
    message: A flame is logged for a quarter of the hour or more while the exhaust is below 100 degC. One of the two columns is wrong.
    effect: methane_hour * GWP_CH4
    rulings: [second_witness]
  heat_without_flame:
    code: channels_disagree
    term: alight
    per: hour
    when: given(flame) and given(T_exhaust) and count(interval, flame == 0 and T_exhaust > 500 [degC]) >= count(interval) / 2 and methane_hour > 0
    message: No flame is logged for half of the hour or more while the exhaust is above 500 degC. The flame's column may be a fault flag.
    effect: methane_hour * GWP_CH4
    rulings: [second_witness]
  running_against_output:
    code: channels_disagree
    term: working
    when: >-
      readable(operating) and readable(output_number) and methane_hour > 0
      and (all(interval, operating == 1 and output_number == 0) or all(interval, operating == 0 and output_number > 0))
    message: For whole hours it is flagged as running and makes nothing, or as stopped and makes something. One of the two columns is wrong.
    effect: methane_hour * GWP_CH4
    rulings: [second_witness]
  power_against_gas:
    code: channels_disagree
    term: working
    when: >-
      device.type == "engine" and readable(power) and not on_shared_meter and line_share == 1
      and all(interval, usable and power > 0) and methane_hour > 0
      and (sum(interval, power * interval.hours) > 0.48 * methane_hour * 14 [MWh/tCH4]
      or sum(interval, power * interval.hours) < 0.15 * methane_hour * 14 [MWh/tCH4])
    message: Its power and its gas give an efficiency outside the 15 to 48 % that engines reach. Check both columns and their units.
    effect: methane_hour * GWP_CH4
    rulings: [second_witness, plausibility]
  flow_above_rating:
    term: methane_counted
    when: given(rated_flow) and V_normal > rated_flow
    message: The flow is above the {rated_flow} that the device is built for. It is counted, but may be another device's, or in another unit.
    effect: methane_counted * interval.hours * GWP_CH4
    rulings: [second_witness]
  flow_at_ceiling:
    code: reading_at_ceiling
    term: methane_counted
    when: >-
      flow_tops_out and flow_number == highest_flow and steady_hours(flow_number) >= max(10 [min] / 60 [min/h], 4 * flow_step)
    message: The flow stands at its highest value for some time, as a meter does at the top of its range. It is counted.
    effect: methane_counted * interval.hours * GWP_CH4
    rulings: [second_witness]

terms:
  highest_flow: {description: Highest logged flow in the vintage, per: devices, unit: "1", formula: "highest(interval, flow_number)", rulings: [second_witness]}
  flow_tops_out:
    description: Whether the flow is at its highest value more often than a moving flow would be
    per: devices
    formula: highest_flow > 1.02 * mean_flow and count(interval, flow_number == highest_flow) >= 10
    rulings: [second_witness]

rulings:
  second_witness:
    reading: Channels that contradict each other are reported, with the tonnes of those hours. The rules on evidence still decide what counts.
    reason: Physics shows that a column is wrong, but not which.
