# yaml-language-server: $schema=../schema.json
format: 2
kind: wiring
id: TOOL06
version: "04"
extends: [TOOL06@01, gas-stream, flare-tests]

terms:
  eta_tested:
    formula: 1 - mean(counted_tests, F_CH4_EG / F_CH4_RG) - 0.05
    printed: "1"
    how: The sum over the tests, divided by their number, is their mean.
    as_printed: {test_count: n}
  eta_measured: {formula: 1 - TM_FG / TM_RG, printed: "2", how: Both flows are by the hour.}
  TM_FG: {printed: "3"}
  TV_FG: {printed: "4"}
  FM_RG: {printed: "5"}
  rho_RG: {printed: "6"}
  MM_RG: {printed: "7"}
  V_FG: {printed: "8"}
  V_O2: {printed: "9"}
  V_N2: {rulings: [], printed: "10"}
  V_CO2: {printed: "11"}
  n_O2: {printed: "12"}
  F: {printed: "13"}
  fm_C: {printed: "14"}
  fm_H:
    formula: sum(i, fv * AM_H * NA_H) / MM_RG
    applies: "14"
    how: For hydrogen.
    as_printed: {fv: v_i_RG, AM_H: AM_j, NA_H: NA_j}
  fm_O:
    formula: sum(i, fv * AM_O * NA_O) / MM_RG
    applies: "14"
    how: For oxygen.
    as_printed: {fv: v_i_RG, AM_O: AM_j, NA_O: NA_j}
  fm_N:
    formula: sum(i, fv * AM_N * NA_N) / MM_RG
    applies: "14"
    how: For nitrogen.
    as_printed: {fv: v_i_RG, AM_N: AM_j, NA_N: NA_j}
  PE_flare_j:
    formula: GWP_CH4 * sum(minute, TM_RG * minute.hours * (1 - eta)) / 1000 [kgCH4/tCH4]
    printed: "15"
    how: The methane of the minute is its flow times its length.
  eta:
    rulings: [minute_rules]
    cases:
      open:
        when: device.type == "open_flare"
        cases:
          lit: {when: alight}
          unlit: {when: otherwise}
      enclosed:
        when: otherwise
        cases:
          unlit: {when: not alight}
          out_of_range: {when: alight and not within_range}
          running:
            when: otherwise
            cases:
              option_a: {when: efficiency_method == "default"}
              fallback: {when: efficiency_method != "default" and falls_back}
              option_b1: {when: efficiency_method == "periodic" and not falls_back and tests_suffice}
              option_b2: {when: efficiency_method == "continuous" and not falls_back and exhaust_measured}
              unmeasured:
                when: otherwise
                value: 0
                note: No gas or no usable measurement of the exhaust
                rulings: [measured_if_logged]
  height_deduction:
    rulings: [low_height]
    cases:
      low: {when: low_height}
      tall: {when: otherwise}
  falls_back:
    description: Whether option A stands in for option B
    per: [flares, minute]
    section: Paragraph 20
    formula: >-
      option_a_fallback and ((efficiency_method == "periodic" and not tests_suffice) or (efficiency_method ==
      "continuous" and not exhaust_recorded))
  flow_mean:
    description: Mean flow in the minute
    unit: Nm3/h
    per: [devices, minute]
    section: Data / Parameter table 6
    formula: mean(interval, V_normal)
  within_range:
    section: Paragraphs 21 and 24
    rulings: [makers_range]
    formula: >-
      all(interval, exhaust_counts and exhaust_low >= exhaust_temperature_min and exhaust_high <=
      exhaust_temperature_max) and all(line_meter, flow_recorded and flow_mean >= flow_min and flow_mean <= flow_max)
  tests_range: {formula: device.type == "enclosed_flare", rulings: [makers_range]}
  exhaust_cold: null
  lowest_on_line: {formula: "lowest(line_meter, flow_mean)", rulings: [makers_range]}
  highest_on_line: {formula: lowest_on_line, rulings: [makers_range]}
  eta_unbroken: {per: [flares, minute]}
  hot_minutes: null
  flow_lowest: null
  flow_highest: null
  lacks_measurement:
    per: [flares, minute]
    formula: >-
      device.type == "enclosed_flare" and efficiency_method == "continuous" and alight and within_range and not
      exhaust_measured and not falls_back
    rulings: [measured_if_logged]
  F_CH4_RG_m: {formula: "line_methane * 1000 [kgCH4/tCH4]"}
  TM_RG: {per: [flares, minute], formula: F_CH4_RG_m / minute.hours, rulings: [mass_from_gas_stream_tool]}
  FV_RG: {formula: line_gas / minute.hours, rulings: [interval_by_interval]}
  fv_CH4_RG: {per: [flares, minute], cases: {flowing: {when: FV_RG > 0, formula: line_methane / (line_gas * D_CH4)}}}
  exhaust_measured:
    per: [flares, minute]
    formula: exhaust_recorded and t_O2 > 0 and t_O2 < MF_O2 and TM_RG > 0
    rulings: [measured_if_logged]
  exhaust_recorded:
    description: Whether the exhaust's oxygen and methane were read in the minute
    per: [flares, minute]
    section: Data / Parameter tables 8 and 9
    formula: >-
      all(interval, recorded(exhaust_o2) and recorded(exhaust_ch4) and (logger_applies_rules or max(exhaust_o2_step,
      exhaust_ch4_step) * 60 [min/h] <= 1.000001 [min]))
  exhaust_o2_step: {description: Length of a reading of the exhaust's oxygen, per: interval, channel: exhaust_o2, read: step, unit: h}
  PE_flare:
    cases:
      logged:
        when: given(flares) and all(flares, from_readings)
        formula: sum(flares, PE_flare_j)
        applies: "15"
        how: Summed over the flares.
      unlogged:
        when: otherwise
        needs: The tool works on readings. Give each flare as a device that has them; totals go to a methodology.

inputs:
  efficiency_method:
    options:
      default: Option A
      periodic: Option B.1, from flare_tests
      continuous: Option B.2, from the exhaust's oxygen and methane
    cases:
      tested: {when: given(flare_tests), default: periodic}
      measured:
        when: not given(flare_tests) and given(exhaust_o2) and (given(exhaust_ch4_mass) or given(exhaust_ch4_share))
        default: continuous
  low_height:
    description: Whether the enclosed flare is of low height
    per: enclosed_flares
    kind: boolean
    default: false
    rulings: [low_height]
    finding:
      code: low_height_assumed
      message: It is taken not to be of low height, which would cost 0.1 of its efficiency. Set low_height.

parameters:
  rho_CH4: null

checks:
  very_hot_exhaust: null
  exhaust_not_measured:
    message: >-
      The flare burnt, but the exhaust's oxygen or methane is missing, so this gas earns nothing. If the design document
      lets option A stand in, set option_a_fallback. Or set efficiency_method to default.
    effect: line_methane * GWP_CH4
  option_a_stands_in:
    term: falls_back
    when: falls_back and alight and within_range and TM_RG > 0
    message: Option B's measurements are missing, so option A's default stands in. The design document must say that it may.
    effect: line_methane * GWP_CH4
    section: Paragraph 20
  flare_not_burning: {when: not alight and TM_RG > 0, effect: line_methane * GWP_CH4, section: null, rulings: [minute_rules]}
  flare_outside_range:
    when: device.type == "enclosed_flare" and alight and not within_range and TM_RG > 0
    message: The flare was outside its maker's range, or unrecorded. Those minutes earn nothing.
    effect: line_methane * GWP_CH4
    section: null
    rulings: [minute_rules]
  no_flare_evidence:
    when: not flame_logged or (device.type == "enclosed_flare" and not given(T_exhaust))
    message: >-
      A flare needs the channel flame, and an enclosed one exhaust_temperature too. Without them, it earns nothing. If a
      temperature shows the flame, declare flame_temperature_min.
    section: null
    rulings: [minute_rules]

conditions:
  only_simple_combustibles: {withdrawn: Version 04 allows H2S and NH3 in the gas. See methane_is_main_combustible.}
  makers_specification: {asked_when: given(enclosed_flares)}
  accredited_tester: {asked_when: "any(enclosed_flares, given(flare_tests))"}
  maintenance_logged: {asked_when: 'any(enclosed_flares, device.has_readings and efficiency_method != "default")'}

rulings:
  hourly_rules: null
  nitrogen_divisor: null
  minute_rules:
    reading: A minute without a record of the flame, or of an enclosed flare's temperature or flow, has an efficiency of 0.
    reason: The tool asks that the flare be shown to be operating.
  low_height:
    reading: An enclosed flare that is not declared to be of low height is taken as not low, and reported.
    reason: The tool has no default. This is the one default that favours the project.
