# yaml-language-server: $schema=../schema.json
format: 2
kind: wiring
id: TOOL08
version: "03"
extends: [saturation]

modes:
  ex_post: {require: [F]}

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
    cases:
      dry_basis: {when: 'option in ("D", "E") or (option in ("A", "B") and not already_normal)', printed: "5"}
      dry_basis_normal:
        when: option in ("A", "B") and already_normal
        formula: V_db_n * v_CH4 * rho_n
        rulings: [no_second_correction]
        applies: "5"
        how: For a flow that is already at normal conditions.
      wet_basis:
        when: otherwise
        provenance: unverified
        note: The formula is in version 01. Its number in this version was not checked against the source.
        printed: "9"
  m_H2O:
    cases:
      measured: {when: given(C_H2O), printed: "1"}
      saturated: {when: otherwise, rulings: [saturated_unless_measured], printed: "4"}
  v_k:
    rulings: [rest_is_nitrogen]
    cases:
      methane: {when: k == "CH4", formula: v_CH4}
      carbon_dioxide: {when: k == "CO2", formula: v_CO2}
      rest: {when: otherwise, formula: 1 - v_CH4 - v_CO2}
  V_db:
    cases:
      measured: {when: option == "A" and dry, formula: V, rulings: [dry_below_60]}
      from_wet_volume: {when: option == "B" or (option == "A" and not dry), printed: "7"}
      from_mass: {when: otherwise, provenance: unverified, printed: "12"}
  V_db_n:
    rulings: [no_second_correction]
    cases:
      measured: {when: option == "A" and dry, formula: V_n}
      from_wet_volume:
        when: otherwise
        formula: V_n / (1 + v_H2O)
        applies: "7"
        how: For a flow that is already at normal conditions.
  V_wb_n:
    cases:
      measured: {when: option != "F" and already_normal, formula: V_n, rulings: [no_second_correction]}
      corrected: {when: option != "F" and not already_normal, printed: "11"}
      from_mass: {when: otherwise, provenance: unverified, printed: "15"}
  M_db:
    cases:
      measured: {when: option == "D" and dry, formula: M, rulings: [dry_below_60]}
      from_wet_mass: {when: otherwise, printed: "14"}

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
  V: {needs: Or give V_n.}
  V_n: {instead_of: [V, M]}
  M: {instead_of: [V]}
  v_CH4: {range: "[0, 1]"}
  v_CO2:
    description: Carbon dioxide's share by volume on the option's basis
    kind: rate
    unit: fraction
    range: "[0, 1]"
    value: 0
    note: Not measured, so it is counted as nitrogen.
    rulings: [rest_is_nitrogen]
  T: {range: "[223.15, 473.15]"}
  P: {range: "[30000, 1013250)"}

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
