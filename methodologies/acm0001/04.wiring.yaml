# yaml-language-server: $schema=../schema.json
format: 2
kind: wiring
id: ACM0001
version: "04"
extends: [ACM0001@05, flare-efficiency]
replaces: [FE, GWP_CH4, flare_efficiency, combustion_efficiency]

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
  AF:
    cases:
      required_system: {when: given(eps_required)}
      required_share: {when: not given(eps_required) and given(share_required)}

inputs:
  combustion_efficiency:
    instead_of: [last_combustion_efficiency]
    cases:
      open: {when: device.type == "open_flare"}
      last_measured: {when: device.type != "open_flare" and given(last_combustion_efficiency)}
      enclosed: {when: otherwise}
  last_combustion_efficiency: {per: enclosed_flares, range: "[0, 1]"}
