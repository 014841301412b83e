# yaml-language-server: $schema=../schema.json
format: 1
kind: tool
id: TOOL08
version: "03"
title: Mass flow of a greenhouse gas in a gaseous stream
issuer: UNFCCC
provenance: secondary
provenance_note: >-
  Read in project documents; version 01, which has the same physics, was read in full. The numbers of equations 9, 10
  and 12 to 16 are from memory. Only methane's flow is encoded.
programme: cdm
extends: saturation
modes:
  ex_post: {require: [F]}

sets:
  k: {description: Component of the gas, categories: {CH4: Methane, CO2: Carbon dioxide, N2: "Nitrogen, standing for all the rest"}}

inputs:
  option:
    description: What is measured, and on which moisture basis
    kind: choice
    default: C
    rulings: [wet_basis_by_default]
    options:
      A: Volume flow of a dry stream
      B: Volume flow wet, methane share dry
      C: Volume flow and methane share both wet
      D: Mass flow of a dry stream
      E: Mass flow wet, methane share dry
      F: Mass flow and methane share both wet
  V: {description: Volume flow at the stream's own temperature and pressure, kind: rate, unit: m3/h, needs: Or give V_n.}
  V_n: {description: Volume flow at normal conditions, kind: rate, unit: Nm3/h, instead_of: [V, M]}
  M: {description: Mass flow of the stream, kind: rate, unit: kg/h, instead_of: [V]}
  v_CH4: {description: Methane's share by volume on the option's basis, kind: rate, unit: fraction, range: "[0, 1]"}
  v_CO2:
    description: Carbon dioxide's share by volume on the option's basis
    kind: rate
    unit: fraction
    range: "[0, 1]"
    value: 0
    note: Not measured, so it is counted as nitrogen.
    rulings: [rest_is_nitrogen]
  T: {description: Temperature of the stream, kind: rate, unit: K, range: "[223.15, 473.15]"}
  P: {description: Absolute pressure of the stream, kind: rate, unit: Pa, range: "[30000, 1013250)"}
  C_H2O: {description: Measured water in the dry gas, kind: rate, unit: mg/Nm3}

parameters:
  Ru: {description: Gas constant, unit: Pa*m3/kmol/K, value: 8314, equation: "6"}
  # The unit says that this is the pressure at which a cubic metre is a normal cubic metre.
  Pn: {description: Normal pressure, unit: Pa*m3/Nm3, value: 101325, equation: "11"}
  Tn: {description: Normal temperature, unit: K, value: 273.15, equation: "11"}
  MM_CH4: {description: Molecular mass of methane, unit: kgCH4/kmol, value: 16.04, equation: "6"}
  MM_H2O: {description: Molecular mass of water, unit: kg/kmol, value: 18.0152, equation: "4"}
  MM_k:
    description: Molecular mass of the component
    per: k
    unit: kg/kmol
    equation: "3"
    note: The values for CO2 and nitrogen are those of version 01.
    table: {by: [k], values: {CH4: 16.04, CO2: 44, N2: 28}}

terms:
  already_normal:
    description: Whether the flow is stated at normal conditions
    formula: given(V_n)
    rulings: [no_second_correction]
  dry:
    description: Whether the stream counts as dry
    formula: (given(C_H2O) and C_H2O <= 50000 [mg/Nm3]) or T < 333.15 [K]
    rulings: [dry_below_60]
  F:
    description: Mass flow of methane
    unit: kgCH4/h
    cases:
      dry_basis:
        when: option in ("D", "E") or (option in ("A", "B") and not already_normal)
        equation: "5"
        formula: V_db * v_CH4 * rho
        as_printed: {v_CH4: v_db}
      dry_basis_normal:
        when: option in ("A", "B") and already_normal
        equation: "5"
        formula: V_db_n * v_CH4 * rho_n
        rulings: [no_second_correction]
      wet_basis:
        when: otherwise
        equation: "9"
        formula: V_wb_n * v_CH4 * rho_n
        as_printed: {v_CH4: v_wb}
        provenance: unverified
        note: The formula is in version 01. Its number in this version is from memory.

  m_H2O:
    description: Water in the stream, by mass of dry gas
    unit: fraction
    cases:
      measured: {when: given(C_H2O), equation: "1", formula: "C_H2O / (1e6 [mg/kg] * rho_db_n)"}
      saturated:
        when: otherwise
        equation: "4"
        formula: p_sat * MM_H2O / ((P - p_sat) * MM_db)
        rulings: [saturated_unless_measured]
  rho_db_n: {description: Density of the dry gas at normal conditions, unit: kg/Nm3, equation: "2", formula: Pn * MM_db / (Ru * Tn)}
  MM_db: {description: Molecular mass of the dry gas, unit: kg/kmol, equation: "3", formula: "sum(k, v_k * MM_k)"}
  v_k:
    description: The component's share by volume
    per: k
    unit: fraction
    rulings: [rest_is_nitrogen]
    cases:
      methane: {when: k == "CH4", formula: v_CH4}
      carbon_dioxide: {when: k == "CO2", formula: v_CO2}
      rest: {when: otherwise, formula: 1 - v_CH4 - v_CO2}

  rho: {description: Density of methane in the stream, unit: kgCH4/m3, equation: "6", formula: P * MM_CH4 / (Ru * T), as_printed: {MM_CH4: MM_i}}
  V_db:
    description: Volume flow of the dry gas
    unit: m3/h
    cases:
      measured: {when: option == "A" and dry, formula: V, rulings: [dry_below_60]}
      from_wet_volume:
        when: option == "B" or (option == "A" and not dry)
        equation: "7"
        formula: V / (1 + v_H2O)
        as_printed: {V: V_wb}
      from_mass: {when: otherwise, equation: "12", formula: M_db / rho_db, provenance: unverified}
  V_db_n:
    description: Volume flow of the dry gas at normal conditions
    unit: Nm3/h
    rulings: [no_second_correction]
    cases:
      measured: {when: option == "A" and dry, formula: V_n}
      from_wet_volume: {when: otherwise, equation: "7", formula: V_n / (1 + v_H2O)}
  v_H2O: {description: "Water in the stream, by volume of dry gas", unit: fraction, equation: "8", formula: m_H2O * MM_db / MM_H2O}

  rho_n:
    description: Density of methane at normal conditions
    unit: kgCH4/Nm3
    equation: "10"
    formula: Pn * MM_CH4 / (Ru * Tn)
    provenance: unverified
    note: The formula is in version 01. Its number in this version is from memory.
  V_wb_n:
    description: Volume flow of the wet gas at normal conditions
    unit: Nm3/h
    cases:
      measured: {when: option != "F" and already_normal, formula: V_n, rulings: [no_second_correction]}
      corrected: {when: option != "F" and not already_normal, equation: "11", formula: V * Tn / T * P / Pn, as_printed: {V: V_wb}}
      from_mass: {when: otherwise, equation: "15", formula: M / rho_wb_n, as_printed: {M: M_wb}, provenance: unverified}

  rho_db: {description: Density of the dry gas, unit: kg/m3, equation: "13", formula: P * MM_db / (Ru * T), provenance: unverified}
  M_db:
    description: Mass flow of the dry gas
    unit: kg/h
    provenance: unverified
    cases:
      measured: {when: option == "D" and dry, formula: M, rulings: [dry_below_60]}
      from_wet_mass: {when: otherwise, equation: "14", formula: M / (1 + m_H2O), as_printed: {M: M_wb}}
  rho_wb_n:
    description: Density of the wet gas at normal conditions
    unit: kg/Nm3
    equation: "16"
    formula: Pn * MM_wb / (Ru * Tn)
    provenance: unverified
  MM_wb: {description: Molecular mass of the wet gas, unit: kg/kmol, equation: "17", formula: "sum(k, v_k * MM_k)"}

checks:
  stream_not_dry:
    term: dry
    when: not dry
    message: The stream is at 60 degC or more, and is not measured to be dry. Its flow is corrected for water.
    rulings: [dry_below_60]
  carbon_dioxide_as_nitrogen:
    term: F
    when: option in ("D", "E", "F") and not given(v_CO2)
    message: With a mass flow, counting carbon dioxide as nitrogen overstates landfill methane by about a third. Give v_CO2.
    rulings: [rest_is_nitrogen]
  shares_above_one:
    code: out_of_range
    severity: error
    term: v_CO2
    when: v_CH4 + v_CO2 > 1 + 1e-9
    message: The shares of methane and carbon dioxide add up to more than 1.
    equation: "3"
  very_dry_gas:
    term: C_H2O
    when: C_H2O < 1000 [mg/Nm3]
    message: A moisture of {C_H2O} is that of gas with a dew point far below freezing. Is it in grams?
    equation: "1"

rulings:
  wet_basis_by_default:
    reading: Unless an option is named, flow and methane share are both taken as measured wet, which is option C.
    reason: Most landfill analysers and meters sit in the wet gas.
  no_second_correction:
    reading: A flow that is stated in normal cubic metres is not corrected again, even if temperature and pressure are logged.
    reason: The meter has already made the correction.
  dry_below_60:
    reading: >-
      A stream is dry if it is measured to hold at most 0.05 kg of water in a cubic metre of dry gas, or if it is
      strictly below 60 degC. Otherwise options A and D are worked out as B and E.
    reason: Paragraph 23 accepts either proof. The CDM has sent back reports that treated gas at exactly 60 degC as dry.
  rest_is_nitrogen:
    reading: For the gas's molecular mass, what is not measured is counted as nitrogen.
    reason: BM WA03.002 accepts the tool's simplification. It matters only for a mass flow or a measured moisture.
