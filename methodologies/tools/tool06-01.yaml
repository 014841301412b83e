# yaml-language-server: $schema=../schema.json
format: 2
kind: tool
id: TOOL06
version: "01"
title: Project emissions from flaring gases that contain methane
issuer: UNFCCC
provenance: primary
provenance_note: EB 28, Annex 13.
in_force_from: 2006-12
programme: cdm

equations:
  "1": {formula: FM_RG = rho_RG_n * FV_RG, where: {rho_RG_n: rho_RG}}
  "2": rho_RG = Pn / (Ru / MM_RG * Tn)
  "3": MM_RG = sum(i, fv * MM)
  "4":
    formula: fm_C = sum(i, fv * AM_j * NA_j) / MM_RG
    where: {AM_j: AM_C, NA_j: NA_C}
    note: "For each element: carbon, hydrogen, oxygen and nitrogen."
  "5": {formula: TV_FG = V_n_FG * FM_RG, where: {V_n_FG: V_FG}}
  "6": {formula: V_FG = V_n_CO2 + V_n_O2 + V_n_N2, where: {V_n_CO2: V_CO2, V_n_O2: V_O2, V_n_N2: V_N2}}
  "7": {formula: V_O2 = n_O2 * MV_n, where: {MV_n: MV}}
  "8":
    formula: V_N2 = MV_n * (fm_N / (2 * AM_N) + (1 - MF_O2) / MF_O2 * (F + n_O2))
    where: {MV_n: MV}
    rulings: [nitrogen_divisor]
  "9": {formula: V_CO2 = fm_C / AM_C * MV_n, where: {MV_n: MV}}
  "10": n_O2 = t_O2 / (1 - t_O2 / MF_O2) * (fm_C / AM_C + fm_N / (2 * AM_N) + (1 - MF_O2) / MF_O2 * F)
  "11": F = fm_C / AM_C + fm_H / (4 * AM_H) - fm_O / (2 * AM_O)
  "12": {formula: "TM_FG = TV_n_FG * fv_CH4_FG / 1000000 [mgCH4/kgCH4]", where: {TV_n_FG: TV_FG}}
  "13": {formula: TM_RG = FV_RG * fv_CH4_RG * rho_CH4_n, where: {rho_CH4_n: rho_CH4}}
  "14": eta = 1 - TM_FG / TM_RG
  "15": {formula: "PE_flare_j = sum(hour, TM_RG * (1 - eta_flare) * GWP_CH4 / 1000 [kgCH4/tCH4])", where: {eta_flare: eta}}

terms:
  FM_RG: {description: Mass flow of the gas, unit: kg/h, per: [flares, hour]}
  rho_RG: {description: Density of the gas, unit: kg/Nm3, per: [flares, hour]}
  MM_RG: {description: Molecular mass of the gas, unit: kg/kmol, per: [flares, hour]}
  fm_C: {description: Carbon's share by mass, unit: fraction, per: [flares, hour]}
  TV_FG: {description: Flow of the dry exhaust, unit: Nm3/h, per: [flares, hour]}
  V_FG: {description: Exhaust from a kilogram of gas, unit: Nm3/kg, per: [flares, hour]}
  V_O2: {description: Oxygen in that exhaust, unit: Nm3/kg, per: [flares, hour]}
  V_N2: {description: Nitrogen in that exhaust, unit: Nm3/kg, per: [flares, hour]}
  V_CO2: {description: Carbon dioxide in that exhaust, unit: Nm3/kg, per: [flares, hour]}
  n_O2: {description: Oxygen left over from a kilogram of gas, unit: kmol/kg, per: [flares, hour]}
  F: {description: Oxygen that burns a kilogram of gas, unit: kmol/kg, per: [flares, hour]}
  TM_FG: {description: Methane in the exhaust, unit: kgCH4/h, per: [flares, hour]}
  TM_RG: {description: Methane sent to the flare, unit: kgCH4/h, per: [flares, hour]}
  eta:
    description: Efficiency of the flare
    unit: fraction
    per: [flares, hour]
    section: Step 6
    cases:
      open:
        cases:
          unlit: {value: 0, note: The flame was undetected or unrecorded for more than 20 minutes}
          lit: {value: 0.5, note: An open flare with its flame detected}
      enclosed:
        cases:
          cold: {value: 0, note: The exhaust was above 500 degC for 40 minutes or fewer}
          by_default:
            cases:
              in_range: {value: 0.9, note: "Hot, and within the maker's range throughout"}
              out_of_range: {value: 0.5, note: "Hot, but outside the maker's range, or unrecorded, at some time"}
  PE_flare_j: {description: Emissions from the flare, unit: tCO2e, per: flares}
  fm_H: {description: Hydrogen's share by mass, unit: fraction, per: [flares, hour]}
  fm_O: {description: Oxygen's share by mass, unit: fraction, per: [flares, hour]}
  fm_N: {description: Nitrogen's share by mass, unit: fraction, per: [flares, hour]}
  exhaust_ch4:
    description: Methane in the exhaust
    unit: mgCH4/Nm3
    per: interval
    section: Data and parameters to be monitored
    document: TOOL06@01
  FV_RG: {description: Flow of the gas, unit: Nm3/h, per: [flares, hour]}
  fv_CH4_RG: {description: "Methane's share of the gas, weighted by flow", unit: fraction, per: [flares, hour]}
  fv:
    description: The component's share of the gas
    unit: fraction
    per: [flares, i, hour]
    section: Step 1
    document: TOOL06@01
    cases:
      methane: {when: i == "CH4", formula: fv_CH4_RG}
      nitrogen: {when: i == "N2", formula: "max(0, 1 - fv_CH4_RG - sum(minor_gases, other_gases))"}
      minor: {when: otherwise, formula: other_gases}
  t_O2: {description: Mean share of oxygen in the exhaust, unit: fraction, per: [flares, hour]}
  fv_CH4_FG: {description: Mean methane in the exhaust, unit: mgCH4/Nm3, per: [flares, hour]}
  hot_minutes: {description: Minutes with the exhaust above 500 degC, unit: "1", per: [flares, hour], section: Step 6}

inputs:
  exhaust_temperature_min:
    description: Lowest exhaust temperature that the maker allows
    unit: degC
    kind: rate
    per: enclosed_flares
  exhaust_temperature_max:
    description: Highest exhaust temperature that the maker allows
    unit: degC
    kind: rate
    per: enclosed_flares
  flow_min: {description: Lowest flow that the maker allows, unit: Nm3/h, kind: rate, per: enclosed_flares}
  flow_max: {description: Highest flow that the maker allows, unit: Nm3/h, kind: rate, per: enclosed_flares}
  other_gases:
    description: Shares of CO, CO2, O2 and H2 in the gas, by volume
    unit: fraction
    kind: rate
    per: [enclosed_flares, i]
    section: Step 1
    document: TOOL06@01
    value: 0
    note: Not measured, so it is counted as nitrogen.

parameters:
  rho_CH4:
    description: Density of methane at normal conditions
    unit: kgCH4/Nm3
    section: Table 1
    document: TOOL06@01
    value: 0.716
  Pn: {description: Normal pressure, unit: Pa*m3/Nm3, section: Table 1, document: TOOL06@01, value: 101325}
  Ru: {description: Gas constant, unit: Pa*m3/kmol/K, section: Table 1, document: TOOL06@01, value: 8314.472}
  Tn: {description: Normal temperature, unit: K, section: Table 1, document: TOOL06@01, value: 273.15}
  MF_O2: {description: Oxygen's share of air, unit: fraction, section: Table 1, document: TOOL06@01, value: 0.21}
  MV: {description: Volume of a mole of gas at normal conditions, unit: Nm3/kmol, section: Table 1, value: 22.414}
  AM_C: {description: Atomic mass of carbon, unit: kg/kmol, section: Table 1, document: TOOL06@01, value: 12.0}
  AM_H: {description: Atomic mass of hydrogen, unit: kg/kmol, section: Table 1, document: TOOL06@01, value: 1.01}
  AM_O: {description: Atomic mass of oxygen, unit: kg/kmol, section: Table 1, document: TOOL06@01, value: 16.0}
  AM_N: {description: Atomic mass of nitrogen, unit: kg/kmol, section: Table 1, document: TOOL06@01, value: 14.01}
  MM:
    description: Molecular mass
    unit: kg/kmol
    per: i
    section: Table 1
    document: TOOL06@01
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
  minor_gases: {of: i, where: 'i not in ("CH4", "N2")'}

conditions:
  only_simple_combustibles:
    text: >-
      The flared gas holds no combustibles other than methane, carbon monoxide and hydrogen, and comes from decaying
      organic matter or a coal mine.
    document: TOOL06@01
    section: Scope and applicability

rulings:
  nitrogen_divisor:
    reading: In the equation for the exhaust's nitrogen, the divisor is 2 AM_N.
    reason: Version 01 prints 200 AM_N. The mole balance and its own equation 10 need 2.
