# yaml-language-server: $schema=../schema.json
format: 1
kind: tool
id: DRY-GAS
version: "1"
title: The share of a wet gas that is not water vapour
issuer: Flaretrace
provenance: secondary
provenance_note: >-
  Not a CDM tool. It is option B of TOOL08 as one factor, for totals and for the versions from before that tool.
programme: cdm
extends: saturation
modes:
  ex_post: {require: [dry_share]}

inputs:
  T: {description: Temperature of the gas, kind: rate, unit: K, range: "[223.15, 473.15]"}
  P: {description: Absolute pressure of the gas, kind: rate, unit: Pa, range: "[30000, 1013250)"}
  C_H2O: {description: Measured water in the dry gas, kind: rate, unit: mg/Nm3}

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
