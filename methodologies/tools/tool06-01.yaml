# yaml-language-server: $schema=../schema.json
format: 1
kind: tool
id: TOOL06
version: "01"
title: Project emissions from flaring gases that contain methane
issuer: UNFCCC
provenance: primary
provenance_note: EB 28, Annex 13.
in_force_from: 2006-12
programme: cdm
extends: site
modes:
  ex_post: {require: [PE_flare]}

sets:
  i:
    description: Component of the gas
    categories: {CH4: Methane, CO: Carbon monoxide, CO2: Carbon dioxide, O2: Oxygen, H2: Hydrogen, N2: Nitrogen}
  minor_gases: {of: i, where: 'i not in ("CH4", "N2")'}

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
  exhaust_temperature_min: {description: Lowest exhaust temperature that the maker allows, per: enclosed_flares, kind: rate, unit: degC, range: "[100, 1700]"}
  exhaust_temperature_max: {description: Highest exhaust temperature that the maker allows, per: enclosed_flares, kind: rate, unit: degC, range: "[100, 1700]"}
  flow_min: {description: Lowest flow that the maker allows, per: enclosed_flares, kind: rate, unit: Nm3/h}
  flow_max: {description: Highest flow that the maker allows, per: enclosed_flares, kind: rate, unit: Nm3/h}
  other_gases:
    description: Shares of CO, CO2, O2 and H2 in the gas, by volume
    per: [enclosed_flares, i]
    kind: rate
    unit: fraction
    range: "[0, 1]"
    value: 0
    note: Not measured, so it is counted as nitrogen.
    document: TOOL06@01
    section: Step 1

parameters:
  rho_CH4: {description: Density of methane at normal conditions, unit: kgCH4/Nm3, value: 0.716, document: TOOL06@01, section: Table 1}
  # The unit says that this is the pressure at which a cubic metre is a normal cubic metre.
  Pn: {description: Normal pressure, unit: Pa*m3/Nm3, value: 101325, document: TOOL06@01, section: Table 1}
  Ru: {description: Gas constant, unit: Pa*m3/kmol/K, value: 8314.472, document: TOOL06@01, section: Table 1}
  Tn: {description: Normal temperature, unit: K, value: 273.15, document: TOOL06@01, section: Table 1}
  MF_O2: {description: Oxygen's share of air, unit: fraction, value: 0.21, document: TOOL06@01, section: Table 1}
  MV: {description: Volume of a mole of gas at normal conditions, unit: Nm3/kmol, value: 22.414, section: Table 1}
  AM_C: {description: Atomic mass of carbon, unit: kg/kmol, value: 12.00, document: TOOL06@01, section: Table 1}
  AM_H: {description: Atomic mass of hydrogen, unit: kg/kmol, value: 1.01, document: TOOL06@01, section: Table 1}
  AM_O: {description: Atomic mass of oxygen, unit: kg/kmol, value: 16.00, document: TOOL06@01, section: Table 1}
  AM_N: {description: Atomic mass of nitrogen, unit: kg/kmol, value: 14.01, document: TOOL06@01, section: Table 1}
  MM:
    {description: Molecular mass, per: i, unit: kg/kmol, document: TOOL06@01, section: Table 1,
     table: {by: [i], values: {CH4: 16.04, CO: 28.01, CO2: 44.01, O2: 32.00, H2: 2.02, N2: 28.02}}}
  NA_C:
    {description: Atoms of carbon, per: i, unit: "1", document: TOOL06@01, section: Table 1,
     table: {by: [i], values: {CH4: 1, CO: 1, CO2: 1, O2: 0, H2: 0, N2: 0}}}
  NA_H:
    {description: Atoms of hydrogen, per: i, unit: "1", document: TOOL06@01, section: Table 1,
     table: {by: [i], values: {CH4: 4, CO: 0, CO2: 0, O2: 0, H2: 2, N2: 0}}}
  NA_O:
    {description: Atoms of oxygen, per: i, unit: "1", document: TOOL06@01, section: Table 1,
     table: {by: [i], values: {CH4: 0, CO: 1, CO2: 2, O2: 2, H2: 0, N2: 0}}}
  NA_N:
    {description: Atoms of nitrogen, per: i, unit: "1", document: TOOL06@01, section: Table 1,
     table: {by: [i], values: {CH4: 0, CO: 0, CO2: 0, O2: 0, H2: 0, N2: 2}}}

terms:
  # Steps 1 and 2: the gas
  FM_RG:
    description: Mass flow of the gas
    per: [flares, hour]
    unit: kg/h
    equation: "1"
    formula: rho_RG * FV_RG
    as_printed: {rho_RG: rho_RG_n}
  rho_RG: {description: Density of the gas, per: [flares, hour], unit: kg/Nm3, equation: "2", formula: Pn / (Ru / MM_RG * Tn)}
  MM_RG: {description: Molecular mass of the gas, per: [flares, hour], unit: kg/kmol, equation: "3", formula: "sum(i, fv * MM)"}
  fm_C:
    {description: Carbon's share by mass, per: [flares, hour], unit: fraction, equation: "4",
     formula: "sum(i, fv * AM_C * NA_C) / MM_RG", as_printed: {AM_C: AM_j, NA_C: NA_j}}
  fm_H:
    {description: Hydrogen's share by mass, per: [flares, hour], unit: fraction, equation: "4",
     formula: "sum(i, fv * AM_H * NA_H) / MM_RG", as_printed: {AM_H: AM_j, NA_H: NA_j}}
  fm_O:
    {description: Oxygen's share by mass, per: [flares, hour], unit: fraction, equation: "4",
     formula: "sum(i, fv * AM_O * NA_O) / MM_RG", as_printed: {AM_O: AM_j, NA_O: NA_j}}
  fm_N:
    {description: Nitrogen's share by mass, per: [flares, hour], unit: fraction, equation: "4",
     formula: "sum(i, fv * AM_N * NA_N) / MM_RG", as_printed: {AM_N: AM_j, NA_N: NA_j}}

  # Steps 3 and 4: the exhaust
  TV_FG:
    description: Flow of the dry exhaust
    per: [flares, hour]
    unit: Nm3/h
    equation: "5"
    formula: V_FG * FM_RG
    as_printed: {V_FG: V_n_FG}
  V_FG:
    description: Exhaust from a kilogram of gas
    per: [flares, hour]
    unit: Nm3/kg
    equation: "6"
    formula: V_CO2 + V_O2 + V_N2
    as_printed: {V_CO2: V_n_CO2, V_O2: V_n_O2, V_N2: V_n_N2}
  V_O2:
    description: Oxygen in that exhaust
    per: [flares, hour]
    unit: Nm3/kg
    equation: "7"
    formula: n_O2 * MV
    as_printed: {MV: MV_n}
  V_N2:
    description: Nitrogen in that exhaust
    per: [flares, hour]
    unit: Nm3/kg
    equation: "8"
    formula: MV * (fm_N / (2 * AM_N) + (1 - MF_O2) / MF_O2 * (F + n_O2))
    as_printed: {MV: MV_n}
    rulings: [nitrogen_divisor]
  V_CO2:
    description: Carbon dioxide in that exhaust
    per: [flares, hour]
    unit: Nm3/kg
    equation: "9"
    formula: fm_C / AM_C * MV
    as_printed: {MV: MV_n}
  n_O2:
    description: Oxygen left over from a kilogram of gas
    per: [flares, hour]
    unit: kmol/kg
    equation: "10"
    formula: t_O2 / (1 - t_O2 / MF_O2) * (fm_C / AM_C + fm_N / (2 * AM_N) + (1 - MF_O2) / MF_O2 * F)
  F:
    description: Oxygen that burns a kilogram of gas
    per: [flares, hour]
    unit: kmol/kg
    equation: "11"
    formula: fm_C / AM_C + fm_H / (4 * AM_H) - fm_O / (2 * AM_O)
  TM_FG:
    description: Methane in the exhaust
    per: [flares, hour]
    unit: kgCH4/h
    equation: "12"
    formula: TV_FG * fv_CH4_FG / 1000000 [mgCH4/kgCH4]
    as_printed: {TV_FG: TV_n_FG}

  # Steps 5 to 7
  TM_RG:
    description: Methane sent to the flare
    per: [flares, hour]
    unit: kgCH4/h
    equation: "13"
    formula: FV_RG * fv_CH4_RG * rho_CH4
    as_printed: {rho_CH4: rho_CH4_n}
  eta:
    description: Efficiency of the flare
    per: [flares, hour]
    unit: fraction
    report: hours
    section: Step 6
    rulings: [hourly_rules]
    cases:
      open:
        when: device.type == "open_flare"
        cases:
          unlit: {when: "count(minute, not alight) > 20", value: 0, note: The flame was undetected or unrecorded for more than 20 minutes}
          lit: {when: otherwise, value: 0.5, note: An open flare with its flame detected}
      enclosed:
        when: otherwise
        cases:
          cold: {when: hot_minutes <= 40, value: 0, note: The exhaust was above 500 degC for 40 minutes or fewer}
          by_default:
            when: hot_minutes > 40 and efficiency_method == "default"
            cases:
              in_range: {when: "all(minute, within_range)", value: 0.9, note: "Hot, and within the maker's range throughout"}
              out_of_range: {when: otherwise, value: 0.5, note: "Hot, but outside the maker's range, or unrecorded, at some time"}
          continuous:
            when: otherwise
            cases:
              measured: {when: exhaust_measured, equation: "14", formula: "max(0, 1 - TM_FG / TM_RG)", note: Measured}
              unmeasured: {when: otherwise, value: 0, note: "Hot, but with no gas or no usable measurement of the exhaust", rulings: [measured_if_logged]}
  PE_flare_j:
    description: Emissions from the flare
    per: flares
    unit: tCO2e
    equation: "15"
    formula: sum(hour, TM_RG * hour.hours * (1 - eta) * GWP_CH4 / 1000 [kgCH4/tCH4])
    as_printed: {hour.hours: "1", eta: eta_flare}
  PE_flare:
    description: Emissions from all flares
    quantity: flare_emissions
    unit: tCO2e
    equation: "15"
    cases:
      logged: {when: "given(flares) and all(flares, from_readings)", formula: "sum(flares, PE_flare_j)"}
      unlogged:
        when: otherwise
        needs: The tool works on readings. Give each flare as a device that has them; totals go to a methodology.

  # What the equations read
  exhaust_ch4_mass: {description: Logged methane in the exhaust, per: interval, channel: exhaust_ch4, unit: mgCH4/Nm3, range: "[0, 716000]"}
  exhaust_ch4_share: {description: Logged share of methane in the exhaust, per: interval, channel: exhaust_ch4, unit: ppm, range: "[0, 1000000]"}
  exhaust_ch4_step: {description: Length of a reading of the exhaust's methane, per: interval, channel: exhaust_ch4, read: step, unit: h}
  exhaust_ch4:
    description: Methane in the exhaust
    per: interval
    unit: mgCH4/Nm3
    document: TOOL06@01
    section: Data and parameters to be monitored
    cases:
      by_volume: {when: given(exhaust_ch4_share), formula: "exhaust_ch4_share * 0.716 [mgCH4/Nm3/ppm]"}
      by_mass: {when: otherwise, formula: exhaust_ch4_mass}
  FV_RG: {description: Flow of the gas, per: [flares, hour], unit: Nm3/h, formula: "sum(minute, line_gas) / hour.hours", rulings: [interval_by_interval]}
  fv_CH4_RG:
    description: Methane's share of the gas, weighted by flow
    per: [flares, hour]
    unit: fraction
    rulings: [interval_by_interval]
    cases:
      flowing: {when: FV_RG > 0, formula: "sum(minute, line_methane) / (FV_RG * hour.hours * D_CH4)"}
      idle: {when: otherwise, value: 0}
  fv:
    description: The component's share of the gas
    per: [flares, i, hour]
    unit: fraction
    document: TOOL06@01
    section: Step 1
    cases:
      methane: {when: i == "CH4", formula: fv_CH4_RG}
      nitrogen: {when: i == "N2", formula: "max(0, 1 - fv_CH4_RG - sum(minor_gases, other_gases))"}
      minor: {when: otherwise, formula: other_gases}
  t_O2: {description: Mean share of oxygen in the exhaust, per: [flares, hour], unit: fraction, formula: "mean(interval, exhaust_o2)", rulings: [measured_if_logged]}
  fv_CH4_FG: {description: Mean methane in the exhaust, per: [flares, hour], unit: mgCH4/Nm3, formula: "mean(interval, exhaust_ch4)", rulings: [measured_if_logged]}
  exhaust_measured:
    description: Whether the exhaust was measured well enough
    per: [flares, hour]
    formula: count(minute, all(interval, recorded(exhaust_o2) and recorded(exhaust_ch4))) > 40 and t_O2 > 0 and t_O2 < MF_O2 and TM_RG > 0
    rulings: [measured_if_logged]
  hot_minutes: {description: Minutes with the exhaust above 500 degC, per: [flares, hour], unit: "1", section: Step 6, formula: "count(minute, hot)"}
  flow_recorded: {description: Whether the flow is recorded throughout the minute, per: [devices, minute], formula: "all(interval, recorded(flow_number) and recorded(V_normal))", rulings: [makers_range]}
  flow_lowest: {description: Lowest flow in the minute, per: [devices, minute], unit: Nm3/h, formula: "lowest(interval, V_normal)", rulings: [makers_range]}
  flow_highest: {description: Highest flow in the minute, per: [devices, minute], unit: Nm3/h, formula: "highest(interval, V_normal)", rulings: [makers_range]}
  within_range:
    description: Whether exhaust temperature and flow were within the maker's range throughout the minute
    per: [flares, minute]
    rulings: [makers_range]
    formula: >-
      all(interval, exhaust_counts and exhaust_low >= exhaust_temperature_min and exhaust_high <= exhaust_temperature_max)
      and lowest(line_meter, flow_lowest) >= flow_min and highest(line_meter, flow_highest) <= flow_max
      and all(line_meter, flow_recorded)
  lacks_measurement:
    description: Whether the flare burnt without the measurement that its efficiency needs
    per: [flares, hour]
    formula: device.type == "enclosed_flare" and efficiency_method == "continuous" and hot_minutes > 40 and not exhaust_measured
    rulings: [measured_if_logged]
  flow_is_coarse:
    description: Whether the flow is logged less often than every minute
    per: devices
    formula: any(interval, flow_step * 60 [min/h] > 1.001 [min])
    rulings: [makers_range]

  # For the tool evaluated alone.
  D_CH4: {description: Density of methane, unit: tCH4/Nm3, formula: "rho_CH4 / 1000 [kgCH4/tCH4]", section: Table 1}
  flare_eta: {description: Efficiency of the flare in the minute, per: [flares, minute], unit: fraction, formula: eta, rulings: [interval_by_interval]}
  credited: {description: Whether the device is a flare, per: devices, formula: 'device.type in ("open_flare", "enclosed_flare")', rulings: [uncredited_use]}

checks:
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
      The flare burnt, but the exhaust's oxygen or methane is missing, so this gas earns nothing. An analyser that is logged less
      often than the other columns needs a file of its own. Or set efficiency_method to default.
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
    message: An open flare needs the channel flame, and an enclosed one exhaust_temperature. Without it, the flare earns nothing. If a temperature shows the flame, declare flame_temperature_min.
    section: Step 6
  very_hot_exhaust:
    term: hot_minutes
    severity: info
    when: any(interval, T_exhaust > 700 [degC])
    message: The exhaust is above 700 degC. Where it is sampled, that can mean a flare that is badly run or too small. Nothing is deducted.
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
    when: (given(flow_min) and flow_min > flow_max) or (given(exhaust_temperature_min) and exhaust_temperature_min > exhaust_temperature_max)
    message: The maker's range has its lower end above its upper end.
    rulings: [makers_range]

conditions:
  only_simple_combustibles:
    text: The flared gas holds no combustibles other than methane, carbon monoxide and hydrogen, and comes from decaying organic matter or a coal mine.
    document: TOOL06@01
    section: Scope and applicability

rulings:
  nitrogen_divisor:
    reading: In the equation for the exhaust's nitrogen, the divisor is 2 AM_N.
    reason: Version 01 prints 200 AM_N. The mole balance and its own equation 10 need 2.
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
      hour needs more than 40 minutes of both, and a minute all of its intervals; without them, or with no oxygen at all, the
      efficiency is 0.
    reason: The tool has no fallback for a missing measurement, and doubt costs credits.
