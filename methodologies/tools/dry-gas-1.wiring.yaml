# yaml-language-server: $schema=../schema.json
format: 2
kind: wiring
id: DRY-GAS
version: "1"
extends: [saturation]

modes:
  ex_post: {require: [dry_share]}

terms:
  dry_share:
    description: Share of the wet gas's volume that is not water
    unit: fraction
    rulings: [saturated_unless_measured]
    cases:
      measured:
        when: given(C_H2O)
        formula: 1 / (1 + C_H2O / 1e6 [mg/kg] / 18.0152 [kg/kmol] * 8314 [Pa*m3/kmol/K] * 273.15 [K] / 101325 [Pa*m3/Nm3])
      saturated: {when: otherwise, formula: 1 - p_sat / P}

inputs:
  T: {range: "[223.15, 473.15]"}
  P: {range: "[30000, 1013250)"}
