# yaml-language-server: $schema=../schema.json
format: 2
kind: wiring
id: AM0003
version: "03"
extends: [flare-efficiency]
replaces: [FE]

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
