# yaml-language-server: $schema=../schema.json
format: 2
kind: wiring
id: TOOL09
version: "03"

modes:
  ex_post: {require: [eta_default], show: [eta_boiler, eta_plant, eta_cogeneration]}

terms:
  eta_default:
    description: Default efficiency of what the request describes
    unit: fraction
    section: Appendix
    cases:
      boiler: {when: given(boiler_kind), formula: eta_boiler}
      cogeneration: {when: not given(boiler_kind) and given(cogeneration_technology), formula: eta_cogeneration}
      power_plant: {when: otherwise, formula: eta_plant}

inputs:
  commissioning_year: {range: "[1880, 2200]", whole: true}
  plant_capacity: {range: "(0, inf)"}
