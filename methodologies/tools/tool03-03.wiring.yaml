# yaml-language-server: $schema=../schema.json
format: 2
kind: wiring
id: TOOL03
version: "03"
extends: TOOL03@02

checks:
  low_calorific_value: {section: Data / Parameter table 4}
  low_emission_factor: {section: Data / Parameter table 5}
  low_coefficient_by_volume: {section: Data / Parameter table 3}
