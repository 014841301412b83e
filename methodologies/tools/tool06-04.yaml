# yaml-language-server: $schema=../schema.json
format: 2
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
programme: cdm

equations:
  "1": {formula: "eta_flare_calc = 1 - sum(counted_tests, F_CH4_EG / F_CH4_RG) / n - 0.05", where: {eta_flare_calc: eta_tested}}
  "2": {formula: eta_flare_calc = 1 - F_CH4_EG / F_CH4_RG, where: {eta_flare_calc: eta_measured}}
  "3": {formula: "F_CH4_EG = V_EG * fc_CH4_EG / 1000000 [mgCH4/kgCH4]", where: {F_CH4_EG: TM_FG, V_EG: TV_FG, fc_CH4_EG: fv_CH4_FG}}
  "4": {formula: V_EG = Q_EG * M_RG, where: {V_EG: TV_FG, Q_EG: V_FG, M_RG: FM_RG}}
  "5": {formula: M_RG = rho_RG_ref * V_RG, where: {M_RG: FM_RG, rho_RG_ref: rho_RG, V_RG: FV_RG}}
  "6": {formula: rho_RG_ref = P_ref / (Ru / MM_RG * T_ref), where: {rho_RG_ref: rho_RG, P_ref: Pn, T_ref: Tn}}
  "7": {formula: "MM_RG = sum(i, v_i_RG * MM)", where: {v_i_RG: fv}}
  "8": {formula: Q_EG = Q_CO2_EG + Q_O2_EG + Q_N2_EG, where: {Q_EG: V_FG, Q_CO2_EG: V_CO2, Q_O2_EG: V_O2, Q_N2_EG: V_N2}}
  "9": {formula: Q_O2_EG = n_O2_EG * VM_ref, where: {Q_O2_EG: V_O2, n_O2_EG: n_O2, VM_ref: MV}}
  "10":
    formula: Q_N2_EG = VM_ref * (MF_N_RG / (2 * AM_N) + (1 - v_O2_air) / v_O2_air * (F_O2_RG + n_O2_EG))
    where: {Q_N2_EG: V_N2, VM_ref: MV, MF_N_RG: fm_N, v_O2_air: MF_O2, F_O2_RG: F, n_O2_EG: n_O2}
  "11": {formula: Q_CO2_EG = MF_C_RG / AM_C * VM_ref, where: {Q_CO2_EG: V_CO2, MF_C_RG: fm_C, VM_ref: MV}}
  "12":
    formula: >-
      n_O2_EG = v_O2_EG / (1 - v_O2_EG / v_O2_air) * (MF_C_RG / AM_C + MF_N_RG / (2 * AM_N) + (1 - v_O2_air) / v_O2_air
      * F_O2_RG)
    where: {n_O2_EG: n_O2, v_O2_EG: t_O2, v_O2_air: MF_O2, MF_C_RG: fm_C, MF_N_RG: fm_N, F_O2_RG: F}
  "13":
    formula: F_O2_RG = MF_C_RG / AM_C + MF_H_RG / (4 * AM_H) - MF_O_RG / (2 * AM_O)
    where: {F_O2_RG: F, MF_C_RG: fm_C, MF_H_RG: fm_H, MF_O_RG: fm_O}
  "14":
    formula: MF_j_RG = sum(i, v_i_RG * AM_j * NA_j) / MM_RG
    where: {MF_j_RG: fm_C, v_i_RG: fv, AM_j: AM_C, NA_j: NA_C}
    note: "For each element: carbon, hydrogen, oxygen and nitrogen."
  "15":
    formula: PE_flare = GWP_CH4 * sum(minute, F_CH4_RG_m * (1 - eta_flare)) / 1000 [kgCH4/tCH4]
    where: {PE_flare: PE_flare_j, eta_flare: eta}

terms:
  eta_tested: {description: Efficiency by periodic tests, unit: fraction, per: enclosed_flares}
  eta_measured: {description: Efficiency by continuous measurement, unit: fraction, per: [flares, minute]}
  TM_FG: {description: Methane in the exhaust, unit: kgCH4/h, per: [flares, minute]}
  TV_FG: {description: Flow of the dry exhaust, unit: Nm3/h, per: [flares, minute]}
  FM_RG: {description: Mass flow of the gas, unit: kg/h, per: [flares, minute]}
  rho_RG: {description: Density of the gas, unit: kg/Nm3, per: [flares, minute]}
  MM_RG: {description: Molecular mass of the gas, unit: kg/kmol, per: [flares, minute]}
  V_FG: {description: Exhaust from a kilogram of gas, unit: Nm3/kg, per: [flares, minute]}
  V_O2: {description: Oxygen in that exhaust, unit: Nm3/kg, per: [flares, minute]}
  V_N2: {description: Nitrogen in that exhaust, unit: Nm3/kg, per: [flares, minute]}
  V_CO2: {description: Carbon dioxide in that exhaust, unit: Nm3/kg, per: [flares, minute]}
  n_O2: {description: Oxygen left over from a kilogram of gas, unit: kmol/kg, per: [flares, minute]}
  F: {description: Oxygen that burns a kilogram of gas, unit: kmol/kg, per: [flares, minute]}
  fm_C: {description: Carbon's share by mass, unit: fraction, per: [flares, minute]}
  PE_flare_j: {description: Emissions from the flare, unit: tCO2e, per: flares}
  fm_H: {description: Hydrogen's share by mass, unit: fraction, per: [flares, minute]}
  fm_O: {description: Oxygen's share by mass, unit: fraction, per: [flares, minute]}
  fm_N: {description: Nitrogen's share by mass, unit: fraction, per: [flares, minute]}
  eta:
    description: Efficiency of the flare
    unit: fraction
    per: [flares, minute]
    section: Step 2
    cases:
      open:
        section: Paragraph 18
        cases:
          lit: {value: 0.5, note: An open flare with its flame detected}
          unlit: {value: 0, note: No flame was detected or recorded}
      enclosed:
        section: Paragraphs 21 to 25
        cases:
          unlit: {value: 0, note: No flame was detected or recorded}
          out_of_range: {value: 0, note: "Outside the maker's range, or unrecorded"}
          running:
            cases:
              option_a: {formula: 0.9 - height_deduction, note: "Alight and within range, at the default"}
              fallback:
                formula: 0.9 - height_deduction
                section: Paragraph 20
                note: Alight and within range, at the default for want of a measurement
              option_b1: {formula: "max(0, eta_tested - height_deduction)", note: "Alight and within range, as tested"}
              option_b2: {formula: "max(0, eta_measured - height_deduction)", note: "Alight and within range, as measured"}
  exhaust_ch4:
    description: Methane in the exhaust
    unit: mgCH4/Nm3
    per: interval
    section: Data / Parameter table 9
    document: TOOL06@04
  FV_RG: {description: Flow of the gas, unit: Nm3/h, per: [flares, minute]}
  fv:
    description: The component's share of the gas
    unit: fraction
    per: [flares, i, minute]
    section: Paragraphs 35 and 37
    document: TOOL06@04
  t_O2: {description: Mean share of oxygen in the exhaust, unit: fraction, per: [flares, minute]}
  fv_CH4_FG: {description: Mean methane in the exhaust, unit: mgCH4/Nm3, per: [flares, minute]}
  height_deduction:
    description: What a flare of low height loses
    unit: fraction
    per: enclosed_flares
    section: Paragraphs 23 and 38
    cases:
      low: {value: 0.1}
      tall: {value: 0}
  F_CH4_RG_m: {description: Methane sent to the flare in the minute, unit: kgCH4, per: [flares, minute], section: Paragraph 16}

inputs:
  exhaust_temperature_min:
    description: Lowest exhaust temperature that the maker allows
    unit: degC
    kind: rate
    per: enclosed_flares
    monitoring: {table: Data / Parameter table 2, frequency: Once, source: The flare's maker, fixed: true}
  exhaust_temperature_max:
    description: Highest exhaust temperature that the maker allows
    unit: degC
    kind: rate
    per: enclosed_flares
    monitoring: {table: Data / Parameter table 2, frequency: Once, source: The flare's maker, fixed: true}
  flow_min:
    description: Lowest flow that the maker allows
    unit: Nm3/h
    kind: rate
    per: enclosed_flares
    monitoring: {table: Data / Parameter table 2, frequency: Once, source: The flare's maker, fixed: true}
  flow_max:
    description: Highest flow that the maker allows
    unit: Nm3/h
    kind: rate
    per: enclosed_flares
    monitoring: {table: Data / Parameter table 2, frequency: Once, source: The flare's maker, fixed: true}
  other_gases:
    description: Shares of CO, CO2, O2 and H2 in the gas, by volume
    unit: fraction
    kind: rate
    per: [enclosed_flares, i]
    section: Paragraphs 35 and 37
    document: TOOL06@04
    value: 0
    note: Not measured, so it is counted as nitrogen.
  option_a_fallback:
    description: Whether the design document lets option A stand in where option B's data are missing
    kind: boolean
    per: enclosed_flares
    section: Paragraph 20
    value: false

parameters:
  Pn: {description: Normal pressure, unit: Pa*m3/Nm3, section: Table 1, document: TOOL06@04, value: 101325}
  Ru:
    description: Gas constant
    unit: Pa*m3/kmol/K
    section: Table 1
    document: TOOL06@01
    value: 8314.472
    rulings: [gas_constant]
  Tn: {description: Normal temperature, unit: K, section: Table 1, document: TOOL06@04, value: 273.15}
  MF_O2: {description: Oxygen's share of air, unit: fraction, section: Table 1, document: TOOL06@04, value: 0.21}
  MV: {description: Volume of a mole of gas at normal conditions, unit: Nm3/kmol, section: Table 1, value: 22.4}
  AM_C: {description: Atomic mass of carbon, unit: kg/kmol, section: Table 1, document: TOOL06@04, value: 12.0}
  AM_H: {description: Atomic mass of hydrogen, unit: kg/kmol, section: Table 1, document: TOOL06@04, value: 1.01}
  AM_O: {description: Atomic mass of oxygen, unit: kg/kmol, section: Table 1, document: TOOL06@04, value: 16.0}
  AM_N: {description: Atomic mass of nitrogen, unit: kg/kmol, section: Table 1, document: TOOL06@04, value: 14.01}
  MM:
    description: Molecular mass
    unit: kg/kmol
    per: i
    section: Table 1
    document: TOOL06@04
    table: {by: [i], values: {CH4: 16.04, CO: 28.01, CO2: 44.01, O2: 32.0, H2: 2.02, N2: 28.02}}
  NA_C:
    description: Atoms of carbon
    unit: "1"
    per: i
    section: Table 1
    document: TOOL06@01
    table: {by: [i], values: {CH4: 1, CO: 1, CO2: 1, O2: 0, H2: 0, N2: 0}}
  NA_H:
    description: Atoms of hydrogen
    unit: "1"
    per: i
    section: Table 1
    document: TOOL06@01
    table: {by: [i], values: {CH4: 4, CO: 0, CO2: 0, O2: 0, H2: 2, N2: 0}}
  NA_O:
    description: Atoms of oxygen
    unit: "1"
    per: i
    section: Table 1
    document: TOOL06@01
    table: {by: [i], values: {CH4: 0, CO: 1, CO2: 2, O2: 2, H2: 0, N2: 0}}
  NA_N:
    description: Atoms of nitrogen
    unit: "1"
    per: i
    section: Table 1
    document: TOOL06@01
    table: {by: [i], values: {CH4: 0, CO: 0, CO2: 0, O2: 0, H2: 0, N2: 2}}

sets:
  i:
    description: Component of the gas
    categories: {CH4: Methane, CO: Carbon monoxide, CO2: Carbon dioxide, O2: Oxygen, H2: Hydrogen, N2: Nitrogen}

conditions:
  methane_is_main_combustible:
    text: No component of the flared gas has a larger share than methane. The gas is biogenic, or comes from a coal mine.
    section: Paragraph 3
  no_auxiliary_fuel: {text: The flares burn no auxiliary fuel., section: Paragraph 4}
  makers_specification:
    text: Each enclosed flare has an operating specification from its maker, and is run to it.
    section: Paragraph 4
  accredited_tester: {text: "Under option B.1, an accredited third party tests the flare.", section: Paragraph 26}
  maintenance_logged:
    text: Under option B, the flare's maintenance is logged, and keeps to the maker's schedule.
    section: Data / Parameter tables 2 and 11

rulings:
  gas_constant:
    reading: The gas constant is 8314.472 Pa m3 per kmol and K.
    reason: Table 1 prints 0.008314472 in that unit, which would make a cubic metre of gas weigh a thousand tonnes.
