# yaml-language-server: $schema=../schema.json
format: 2
kind: wiring
id: TOOL06
version: "01"
extends: [site]
replaces: [unlit_flare, flame_not_logged]

modes:
  ex_post: {require: [PE_flare]}

terms:
  fm_H: {formula: "sum(i, fv * AM_H * NA_H) / MM_RG", applies: "4", how: For hydrogen., as_printed: {AM_H: AM_j, NA_H: NA_j}}
  fm_O: {formula: "sum(i, fv * AM_O * NA_O) / MM_RG", applies: "4", how: For oxygen., as_printed: {AM_O: AM_j, NA_O: NA_j}}
  fm_N: {formula: "sum(i, fv * AM_N * NA_N) / MM_RG", applies: "4", how: For nitrogen., as_printed: {AM_N: AM_j, NA_N: NA_j}}
  eta:
    report: hours
    mended: {loss: gas, mended_to: eta_unbroken}
    rulings: [hourly_rules]
    cases:
      open:
        when: device.type == "open_flare"
        cases:
          unlit: {when: "count(minute, not alight) > 20"}
          lit: {when: otherwise}
      enclosed:
        when: otherwise
        cases:
          cold: {when: hot_minutes <= 40}
          by_default:
            when: hot_minutes > 40 and efficiency_method == "default"
            cases:
              in_range: {when: "all(minute, within_range)"}
              out_of_range: {when: otherwise}
          continuous:
            when: otherwise
            cases:
              measured:
                when: exhaust_measured
                formula: max(0, 1 - TM_FG / TM_RG)
                note: Measured
                printed: "14"
                how: Never below 0.
              unmeasured:
                when: otherwise
                value: 0
                note: Hot, but with no gas or no usable measurement of the exhaust
                rulings: [measured_if_logged]
  PE_flare_j:
    formula: sum(hour, TM_RG * hour.hours * (1 - eta) * GWP_CH4 / 1000 [kgCH4/tCH4])
    printed: "15"
    how: The hourly flow is multiplied by its hour.
    as_printed: {hour.hours: "1"}
  PE_flare:
    description: Emissions from all flares
    quantity: flare_emissions
    unit: tCO2e
    cases:
      logged:
        when: given(flares) and all(flares, from_readings)
        formula: sum(flares, PE_flare_j)
        applies: "15"
        how: Summed over the flares.
      unlogged:
        when: otherwise
        needs: The tool works on readings. Give each flare as a device that has them; totals go to a methodology.
  exhaust_ch4_mass:
    description: Logged methane in the exhaust
    per: interval
    channel: exhaust_ch4
    unit: mgCH4/Nm3
    range: "[0, 716000]"
  exhaust_ch4_share:
    description: Logged share of methane in the exhaust
    per: interval
    channel: exhaust_ch4
    unit: ppm
    range: "[0, 1000000]"
  exhaust_ch4_step:
    description: Length of a reading of the exhaust's methane
    per: interval
    channel: exhaust_ch4
    read: step
    unit: h
  exhaust_ch4:
    cases:
      by_volume: {when: given(exhaust_ch4_share), formula: "exhaust_ch4_share * 0.716 [mgCH4/Nm3/ppm]"}
      by_mass: {when: otherwise, formula: exhaust_ch4_mass}
  FV_RG: {formula: "sum(minute, line_gas) / hour.hours", rulings: [interval_by_interval]}
  fv_CH4_RG:
    rulings: [interval_by_interval]
    cases:
      flowing: {when: FV_RG > 0, formula: "sum(minute, line_methane) / (FV_RG * hour.hours * D_CH4)"}
      idle: {when: otherwise, value: 0}
  t_O2: {formula: "mean(interval, exhaust_o2)", rulings: [measured_if_logged]}
  fv_CH4_FG: {formula: "mean(interval, exhaust_ch4)", rulings: [measured_if_logged]}
  exhaust_measured:
    description: Whether the exhaust was measured well enough
    per: [flares, hour]
    formula: >-
      count(minute, all(interval, recorded(exhaust_o2) and recorded(exhaust_ch4))) > 40 and t_O2 > 0 and t_O2 < MF_O2
      and TM_RG > 0
    rulings: [measured_if_logged]
  hot_minutes: {formula: "count(minute, hot)"}
  flow_recorded:
    description: Whether the flow is recorded throughout the minute
    per: [devices, minute]
    formula: all(interval, recorded(flow_number) and recorded(V_normal))
    rulings: [makers_range]
  flow_lowest:
    description: Lowest flow in the minute
    per: [devices, minute]
    unit: Nm3/h
    formula: lowest(interval, V_normal)
    rulings: [makers_range]
  flow_highest:
    description: Highest flow in the minute
    per: [devices, minute]
    unit: Nm3/h
    formula: highest(interval, V_normal)
    rulings: [makers_range]
  within_range:
    description: Whether exhaust temperature and flow were within the maker's range throughout the minute
    per: [flares, minute]
    rulings: [makers_range]
    mended: {loss: gas, mended_to: true}
    formula: >-
      all(interval, exhaust_counts and exhaust_low >= exhaust_temperature_min and exhaust_high <=
      exhaust_temperature_max) and lowest(line_meter, flow_lowest) >= flow_min and highest(line_meter, flow_highest) <=
      flow_max and all(line_meter, flow_recorded)
  lacks_measurement:
    description: Whether the flare burnt without the measurement that its efficiency needs
    per: [flares, hour]
    formula: device.type == "enclosed_flare" and efficiency_method == "continuous" and hot_minutes > 40 and not exhaust_measured
    rulings: [measured_if_logged]
  eta_unbroken:
    description: The efficiency, with its usual value where a measurement gives none
    per: [flares, hour]
    unit: fraction
    rulings: [lost_credit]
    cases:
      usual: {when: is_measured_flare and eta == 0, formula: eta_usual}
      own: {when: otherwise, formula: eta}
  is_measured_flare:
    description: Whether the flare's efficiency is measured all the time
    per: flares
    formula: device.type == "enclosed_flare" and efficiency_method == "continuous"
    rulings: [lost_credit]
  eta_usual:
    description: Mean of the efficiencies above 0
    per: flares
    unit: fraction
    formula: sum(minute, eta) / max(1, count(minute, eta > 0))
    rulings: [lost_credit]
  exhaust_not_measured:
    description: The exhaust's oxygen or methane was not measured
    per: [enclosed_flares, minute]
    formula: lacks_measurement
    event: {loss: gas, channel: exhaust_ch4, estimated: true}
    rulings: [lost_credit]
  tests_range:
    description: Whether the flare's efficiency rests on its maker's range
    per: flares
    formula: device.type == "enclosed_flare" and efficiency_method == "default"
    rulings: [makers_range]
  exhaust_cold:
    description: Exhaust not above 500 degC
    per: [enclosed_flares, minute]
    formula: any(interval, exhaust_low <= 500 [degC])
    event: {loss: gas, channel: exhaust_temperature, value_from: exhaust_low, limit_from: 500}
    rulings: [lost_credit]
  exhaust_below_range:
    description: Exhaust below its maker's range
    per: [enclosed_flares, minute]
    formula: tests_range and any(interval, exhaust_low < exhaust_temperature_min)
    event: {loss: gas, channel: exhaust_temperature, value_from: exhaust_low, limit_from: exhaust_temperature_min}
    rulings: [lost_credit]
  exhaust_above_range:
    description: Exhaust above its maker's range
    per: [enclosed_flares, minute]
    formula: tests_range and any(interval, exhaust_high > exhaust_temperature_max)
    event: {loss: gas, channel: exhaust_temperature, value_from: exhaust_high, worst: highest, limit_from: exhaust_temperature_max}
    rulings: [lost_credit]
  flow_below_range:
    description: Flow below its maker's range
    per: [enclosed_flares, minute]
    formula: tests_range and lowest_on_line < flow_min
    event: {loss: gas, channel: flow, value_from: lowest_on_line, limit_from: flow_min}
    rulings: [lost_credit]
  flow_above_range:
    description: Flow above its maker's range
    per: [enclosed_flares, minute]
    formula: tests_range and highest_on_line > flow_max
    event: {loss: gas, channel: flow, value_from: highest_on_line, worst: highest, limit_from: flow_max}
    rulings: [lost_credit]
  exhaust_not_recorded:
    description: The exhaust's temperature was not recorded
    per: [enclosed_flares, minute]
    formula: any(interval, not (exhaust_counts and recorded(exhaust_low)))
    event: {loss: gas, channel: exhaust_temperature}
    rulings: [lost_credit]
  lowest_on_line: {description: The flow that is held against flow_min, per: [flares, minute], unit: Nm3/h, formula: "lowest(line_meter, flow_lowest)", rulings: [makers_range]}
  highest_on_line: {description: The flow that is held against flow_max, per: [flares, minute], unit: Nm3/h, formula: "highest(line_meter, flow_highest)", rulings: [makers_range]}
  flow_is_coarse:
    description: Whether the flow is logged less often than every minute
    per: devices
    formula: any(interval, flow_step * 60 [min/h] > 1.001 [min])
    rulings: [makers_range]
  D_CH4: {description: Density of methane, unit: tCH4/Nm3, formula: "rho_CH4 / 1000 [kgCH4/tCH4]", section: Table 1}
  flare_eta:
    description: Efficiency of the flare in the minute
    per: [flares, minute]
    unit: fraction
    formula: eta
    rulings: [interval_by_interval]
  credited:
    description: Whether the device is a flare
    per: devices
    formula: device.type in ("open_flare", "enclosed_flare")
    rulings: [uncredited_use]

inputs:
  efficiency_method:
    description: How the enclosed flare's efficiency is found
    per: enclosed_flares
    kind: choice
    options: {default: The default value, continuous: From the exhaust's oxygen and methane}
    rulings: [measured_if_logged]
    cases:
      measured: {when: given(exhaust_o2) and (given(exhaust_ch4_mass) or given(exhaust_ch4_share)), default: continuous}
      by_default: {when: otherwise, default: default}
  exhaust_temperature_min: {range: "[100, 1700]"}
  exhaust_temperature_max: {range: "[100, 1700]"}
  other_gases: {range: "[0, 1]"}

checks:
  unlit_flare: null
  flame_not_logged: null
  flare_not_burning:
    term: eta
    when: eta == 0 and TM_RG > 0 and not lacks_measurement
    message: Gas went to the flare while it was not shown to be burning. It earns nothing.
    effect: TM_RG * hour.hours * GWP_CH4 / 1000 [kgCH4/tCH4]
    section: Step 6
  exhaust_not_measured:
    term: eta
    when: lacks_measurement and TM_RG > 0
    message: >-
      The flare burnt, but the exhaust's oxygen or methane is missing, so this gas earns nothing. An analyser that is
      logged less often than the other columns needs a file of its own. Or set efficiency_method to default.
    effect: TM_RG * hour.hours * GWP_CH4 / 1000 [kgCH4/tCH4]
    rulings: [measured_if_logged]
  flare_outside_range:
    term: eta
    when: device.type == "enclosed_flare" and efficiency_method == "default" and eta == 0.5 and TM_RG > 0
    message: The flare was outside its maker's range, or unrecorded, for part of the hour. Its efficiency is 0.5, not 0.9.
    effect: 0.4 * TM_RG * hour.hours * GWP_CH4 / 1000 [kgCH4/tCH4]
    section: Step 6
  flow_range_on_means:
    term: within_range
    when: not logger_applies_rules and any(line_meter, flow_is_coarse) and within_range
    message: >-
      The flow is logged less often than every minute, so only its means were held against the maker's range. A short
      excursion would not show. These minutes are still counted.
    rulings: [makers_range]
  frozen_exhaust_ch4:
    code: frozen_sensor
    term: exhaust_ch4
    when: steady_hours(exhaust_ch4) >= max(frozen_after, 3 * exhaust_ch4_step)
    message: The exhaust's methane stands at one value for {frozen_after} or more. An analyser that is off looks like this.
    rulings: [frozen_sensors]
  no_flare_evidence:
    code: no_operating_evidence
    term: PE_flare_j
    when: (device.type == "open_flare" and not flame_logged) or (device.type == "enclosed_flare" and not given(T_exhaust))
    message: >-
      An open flare needs the channel flame, and an enclosed one exhaust_temperature. Without it, the flare earns
      nothing. If a temperature shows the flame, declare flame_temperature_min.
    section: Step 6
  very_hot_exhaust:
    term: hot_minutes
    severity: info
    when: any(interval, T_exhaust > 700 [degC])
    message: >-
      The exhaust is above 700 degC. Where it is sampled, that can mean a flare that is badly run or too small. Nothing
      is deducted.
    document: TOOL06@01
    section: Data and parameters to be monitored
  shares_above_whole:
    code: implausible_reading
    term: fv_CH4_RG
    when: device.type == "enclosed_flare" and fv_CH4_RG + sum(minor_gases, other_gases) > 1.001
    message: Methane and other_gases add up to more than the whole gas here. Nitrogen is taken as 0. Check other_gases.
    document: TOOL06@01
    section: Step 1
  range_reversed:
    code: out_of_range
    severity: error
    term: PE_flare_j
    when: >-
      (given(flow_min) and flow_min > flow_max) or (given(exhaust_temperature_min) and exhaust_temperature_min >
      exhaust_temperature_max)
    message: The maker's range has its lower end above its upper end.
    rulings: [makers_range]

rulings:
  hourly_rules:
    reading: >-
      An enclosed flare is cold in an hour with 40 or fewer minutes above 500 degC. An open flare is unlit in an hour
      with more than 20 minutes of no flame. A minute with no record counts against the flare.
    reason: The printed rules leave exactly 20 cold minutes undefined, and overlap for open flares.
  makers_range:
    reading: The maker's range is one of exhaust temperature and one of flow, with their ends included. Unrecorded is outside.
    reason: The tool names these two, and asks that they be met continuously.
  measured_if_logged:
    reading: >-
      Efficiency is measured if the exhaust's oxygen and methane are logged, unless efficiency_method says otherwise. An
      hour needs more than 40 minutes of both, and a minute all of its intervals; without them, or with no oxygen at
      all, the efficiency is 0.
    reason: The tool has no fallback for a missing measurement, and doubt costs credits.
