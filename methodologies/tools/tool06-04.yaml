# yaml-language-server: $schema=../schema.json
format: 1
kind: tool
id: TOOL06
version: "04"
title: Project emissions from flaring
issuer: UNFCCC
provenance: primary
provenance_note: >-
  EB 113, Annex 10. The terms keep version 01's names, and its flows by the hour where the text has them by the minute.
  Table 1 has no molecular mass for H2S or NH3, so they are counted as nitrogen.
in_force_from: 2022-03-11
extends: [TOOL06@01, gas-stream, flare-tests]

inputs:
  efficiency_method:
    options: {default: Option A, periodic: "Option B.1, from flare_tests", continuous: "Option B.2, from the exhaust's oxygen and methane"}
    cases:
      tested: {when: given(flare_tests), default: periodic}
      measured: {when: not given(flare_tests) and given(exhaust_o2) and (given(exhaust_ch4_mass) or given(exhaust_ch4_share)), default: continuous}
  other_gases: {document: TOOL06@04, section: Paragraphs 35 and 37}
  option_a_fallback:
    description: Whether the design document lets option A stand in where option B's data are missing
    per: enclosed_flares
    kind: boolean
    value: false
    section: Paragraph 20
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
  Pn: {document: TOOL06@04, section: Table 1}
  Tn: {document: TOOL06@04, section: Table 1}
  MF_O2: {document: TOOL06@04, section: Table 1}
  AM_C: {document: TOOL06@04, section: Table 1}
  AM_H: {document: TOOL06@04, section: Table 1}
  AM_O: {document: TOOL06@04, section: Table 1}
  AM_N: {document: TOOL06@04, section: Table 1}
  MM: {document: TOOL06@04, section: Table 1}
  MV: {value: 22.4, section: Table 1}
  Ru: {value: 8314.472, document: TOOL06@01, section: Table 1, rulings: [gas_constant]}

terms:
  eta_tested:
    description: Efficiency by periodic tests
    per: enclosed_flares
    unit: fraction
    equation: "1"
    formula: 1 - mean(counted_tests, F_CH4_EG / F_CH4_RG) - 0.05
    as_printed: {eta_tested: "1 - sum(counted_tests, F_CH4_EG / F_CH4_RG) / test_count - 0.05", test_count: n}
  eta_measured:
    description: Efficiency by continuous measurement
    per: [flares, minute]
    unit: fraction
    equation: "2"
    formula: 1 - TM_FG / TM_RG
    as_printed: {eta_measured: 1 - F_CH4_EG / F_CH4_RG}
  TM_FG: {per: [flares, minute], equation: "3", as_printed: {TV_FG: V_EG, fv_CH4_FG: fc_CH4_EG}}
  TV_FG: {per: [flares, minute], equation: "4", as_printed: {V_FG: Q_EG, FM_RG: M_RG}}
  FM_RG: {per: [flares, minute], equation: "5", as_printed: {rho_RG: rho_RG_ref, FV_RG: V_RG}}
  rho_RG: {per: [flares, minute], equation: "6", as_printed: {Pn: P_ref, Tn: T_ref}}
  MM_RG: {per: [flares, minute], equation: "7", as_printed: {fv: v_i_RG}}
  V_FG: {per: [flares, minute], equation: "8", as_printed: {V_CO2: Q_CO2_EG, V_O2: Q_O2_EG, V_N2: Q_N2_EG}}
  V_O2: {per: [flares, minute], equation: "9", as_printed: {n_O2: n_O2_EG, MV: VM_ref}}
  V_N2:
    per: [flares, minute]
    equation: "10"
    as_printed: {MV: VM_ref, fm_N: MF_N_RG, MF_O2: v_O2_air, F: F_O2_RG, n_O2: n_O2_EG}
    rulings: []
  V_CO2: {per: [flares, minute], equation: "11", as_printed: {fm_C: MF_C_RG, MV: VM_ref}}
  n_O2:
    per: [flares, minute]
    equation: "12"
    as_printed: {t_O2: v_O2_EG, MF_O2: v_O2_air, fm_C: MF_C_RG, fm_N: MF_N_RG, F: F_O2_RG}
  F: {per: [flares, minute], equation: "13", as_printed: {fm_C: MF_C_RG, fm_H: MF_H_RG, fm_O: MF_O_RG}}
  fm_C: {per: [flares, minute], equation: "14", as_printed: {fv: v_i_RG, AM_C: AM_j, NA_C: NA_j}}
  fm_H: {per: [flares, minute], equation: "14", as_printed: {fv: v_i_RG, AM_H: AM_j, NA_H: NA_j}}
  fm_O: {per: [flares, minute], equation: "14", as_printed: {fv: v_i_RG, AM_O: AM_j, NA_O: NA_j}}
  fm_N: {per: [flares, minute], equation: "14", as_printed: {fv: v_i_RG, AM_N: AM_j, NA_N: NA_j}}
  PE_flare_j:
    equation: "15"
    formula: GWP_CH4 * sum(minute, TM_RG * minute.hours * (1 - eta)) / 1000 [kgCH4/tCH4]
    as_printed: {PE_flare_j: "GWP_CH4 * sum(minute, F_CH4_RG_m * (1 - eta)) / 1000 [kgCH4/tCH4]", eta: eta_flare}

  eta:
    per: [flares, minute]
    section: Step 2
    rulings: [minute_rules]
    cases:
      open:
        when: device.type == "open_flare"
        section: Paragraph 18
        cases:
          lit: {when: alight, value: 0.5, note: An open flare with its flame detected}
          unlit: {when: otherwise, value: 0, note: No flame was detected or recorded}
      enclosed:
        when: otherwise
        section: Paragraphs 21 to 25
        cases:
          unlit: {when: not alight, value: 0, note: No flame was detected or recorded}
          out_of_range: {when: alight and not within_range, value: 0, note: "Outside the maker's range, or unrecorded"}
          running:
            when: otherwise
            cases:
              option_a: {when: efficiency_method == "default", formula: 0.9 - height_deduction, note: "Alight and within range, at the default"}
              fallback:
                when: efficiency_method != "default" and falls_back
                formula: 0.9 - height_deduction
                section: Paragraph 20
                note: Alight and within range, at the default for want of a measurement
              option_b1:
                when: efficiency_method == "periodic" and not falls_back and tests_suffice
                formula: max(0, eta_tested - height_deduction)
                note: Alight and within range, as tested
              option_b2:
                when: efficiency_method == "continuous" and not falls_back and exhaust_measured
                formula: max(0, eta_measured - height_deduction)
                note: Alight and within range, as measured
              unmeasured: {when: otherwise, value: 0, note: No gas or no usable measurement of the exhaust, rulings: [measured_if_logged]}
  height_deduction:
    description: What a flare of low height loses
    per: enclosed_flares
    unit: fraction
    section: Paragraphs 23 and 38
    rulings: [low_height]
    cases:
      low: {when: low_height, value: 0.1}
      tall: {when: otherwise, value: 0}
  falls_back:
    description: Whether option A stands in for option B
    per: [flares, minute]
    section: Paragraph 20
    formula: >-
      option_a_fallback and ((efficiency_method == "periodic" and not tests_suffice)
      or (efficiency_method == "continuous" and not exhaust_measured))
  flow_mean:
    description: Mean flow in the minute
    per: [devices, minute]
    unit: Nm3/h
    formula: mean(interval, V_normal)
    section: Data / Parameter table 6
  within_range:
    section: Paragraphs 21 and 24
    rulings: [makers_range]
    formula: >-
      all(interval, exhaust_counts and exhaust_low >= exhaust_temperature_min and exhaust_high <= exhaust_temperature_max)
      and all(line_meter, flow_recorded and flow_mean >= flow_min and flow_mean <= flow_max)

  hot_minutes: null
  flow_lowest: null
  flow_highest: null
  lacks_measurement:
    per: [flares, minute]
    formula: >-
      device.type == "enclosed_flare" and efficiency_method == "continuous" and alight and within_range
      and not exhaust_measured and not option_a_fallback
    rulings: [measured_if_logged]
  F_CH4_RG_m:
    description: Methane sent to the flare in the minute
    per: [flares, minute]
    unit: kgCH4
    formula: line_methane * 1000 [kgCH4/tCH4]
    section: Paragraph 16
  TM_RG:
    per: [flares, minute]
    formula: F_CH4_RG_m / minute.hours
    rulings: [mass_from_gas_stream_tool]
  FV_RG: {per: [flares, minute], formula: line_gas / minute.hours, rulings: [interval_by_interval]}
  fv_CH4_RG:
    per: [flares, minute]
    cases:
      flowing: {when: FV_RG > 0, formula: line_methane / (line_gas * D_CH4)}
  fv: {per: [flares, i, minute], document: TOOL06@04, section: Paragraphs 35 and 37}
  exhaust_ch4: {document: TOOL06@04, section: Data / Parameter table 9}
  t_O2: {per: [flares, minute]}
  fv_CH4_FG: {per: [flares, minute]}
  exhaust_measured:
    per: [flares, minute]
    formula: all(interval, recorded(exhaust_o2) and recorded(exhaust_ch4)) and t_O2 > 0 and t_O2 < MF_O2 and TM_RG > 0
    rulings: [measured_if_logged]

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
  flare_not_burning:
    when: not alight and TM_RG > 0
    effect: line_methane * GWP_CH4
    section: null
    rulings: [minute_rules]
  flare_outside_range:
    when: device.type == "enclosed_flare" and alight and not within_range and TM_RG > 0
    message: The flare was outside its maker's range, or unrecorded. Those minutes earn nothing.
    effect: line_methane * GWP_CH4
    section: null
    rulings: [minute_rules]
  no_flare_evidence:
    when: not flame_logged or (device.type == "enclosed_flare" and not given(T_exhaust))
    message: A flare needs the channel flame, and an enclosed one exhaust_temperature too. Without them, it earns nothing. If a temperature shows the flame, declare flame_temperature_min.
    section: null
    rulings: [minute_rules]

conditions:
  only_simple_combustibles: {withdrawn: "Version 04 allows H2S and NH3 in the gas. See methane_is_main_combustible."}
  methane_is_main_combustible:
    text: No component of the flared gas has a larger share than methane. The gas is biogenic, or comes from a coal mine.
    section: Paragraph 3
  no_auxiliary_fuel: {text: The flares burn no auxiliary fuel., section: Paragraph 4}
  makers_specification:
    text: Each enclosed flare has an operating specification from its maker, and is run to it.
    section: Paragraph 4
    asked_when: given(enclosed_flares)
  accredited_tester:
    text: Under option B.1, an accredited third party tests the flare.
    section: Paragraph 26
    asked_when: any(enclosed_flares, given(flare_tests))
  maintenance_logged:
    text: Under option B, the flare's maintenance is logged, and keeps to the maker's schedule.
    section: Data / Parameter tables 2 and 11
    asked_when: any(enclosed_flares, device.has_readings and efficiency_method != "default")

rulings:
  hourly_rules: null
  nitrogen_divisor: null
  minute_rules:
    reading: A minute without a record of the flame, or of an enclosed flare's temperature or flow, has an efficiency of 0.
    reason: The tool asks that the flare be shown to be operating.
  low_height:
    reading: An enclosed flare that is not declared to be of low height is taken as not low, and reported.
    reason: The tool has no default. This is the one default that favours the project.
  gas_constant:
    reading: The gas constant is 8314.472 Pa m3 per kmol and K.
    reason: Table 1 prints 0.008314472 in that unit, which would make a cubic metre of gas weigh a thousand tonnes.
