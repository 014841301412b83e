# yaml-language-server: $schema=../schema.json
format: 2
kind: wiring
id: ACM0001
version: "19"
extends: BM-WA03.002@1.0
replaces: [gas_stream, GWP_CH4, PE_flare, methane_used, considered, fuel_available]

# The tools keep the CDM's names, and the GWP is the programme's.
tools:
  fuel: {known_as: null}
  electricity: {known_as: null}
  flaring: {known_as: null}
  gas_stream: {known_as: null}
  boiler_defaults: {known_as: null}
  freight: {known_as: null}
  decay: {known_as: null}
  decay_prior: {known_as: null}
  combined: {known_as: null}
  positive_list: {known_as: null}

parameters:
  GWP_CH4: {monitoring: null}

checks:
  later_tool_stands_in:
    message: Version 02.2 of the combined tool stands in for the later one that this methodology knew, which was not available.
