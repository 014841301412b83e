# yaml-language-server: $schema=../schema.json
format: 2
kind: wiring
id: ACM0001
version: "04"
extends: [flare-efficiency]
replaces: [FE, flare_efficiency, combustion_efficiency]

terms:
  MD_flared:
    cases:
      totals: {when: not given(flares), printed: "4"}
      devices:
        when: otherwise
        formula: CH4_to_flares * FE
        rulings: [sum_over_devices]
        applies: "4"
        how: Device by device, each with its own share of methane.
  flare_efficiency: {instead_of: [time_alight, combustion_efficiency, last_combustion_efficiency]}

inputs:
  combustion_efficiency:
    section: Emission Reduction
    instead_of: [last_combustion_efficiency]
    cases:
      open: {when: device.type == "open_flare", default: 0.5}
      last_measured:
        when: device.type != "open_flare" and given(last_combustion_efficiency)
        formula: min(0.9, last_combustion_efficiency)
      enclosed: {when: otherwise, default: 0.9}
  last_combustion_efficiency: {range: "[0, 1]"}
