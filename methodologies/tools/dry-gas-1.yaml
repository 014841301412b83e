# yaml-language-server: $schema=../schema.json
format: 2
kind: tool
id: DRY-GAS
version: "1"
title: The share of a wet gas that is not water vapour
issuer: Flaretrace
provenance: secondary
provenance_note: Not a CDM tool. It is option B of TOOL08 as one factor, for totals and for the versions from before that tool.
programme: cdm

inputs:
  T: {description: Temperature of the gas, unit: K, kind: rate}
  P: {description: Absolute pressure of the gas, unit: Pa, kind: rate}
  C_H2O: {description: Measured water in the dry gas, unit: mg/Nm3, kind: rate}
