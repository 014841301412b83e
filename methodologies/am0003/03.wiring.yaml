# yaml-language-server: $schema=../schema.json
format: 2
kind: wiring
id: AM0003
version: "03"
extends: [AM0003@04, flare-efficiency]
replaces: [FE, EC, GWP_CH4, EP]

inputs:
  EAF: {cases: {required_system: {when: given(eps_required) or given(eps_project)}, by_default: {when: otherwise}}}

terms:
  MD_flared:
    cases:
      totals: {when: not given(flares), printed: "5"}
      devices:
        when: otherwise
        formula: CH4_to_flares * FE
        rulings: [sum_over_devices]
        applies: "5"
        how: Device by device, each with its own share of methane.
