# yaml-language-server: $schema=../schema.json
format: 2
kind: part
id: unlit-flares
title: Why gas that went to a flare earns nothing, for the versions that call no flaring tool
requires:
  flare_eta: A flare's efficiency, per flares and minute
uses:
  devices: [GWP_CH4]
  operation: [alight, flame_logged]
  shared-meters: [line_methane, line_share]

checks:
  unlit_flare:
    code: flare_not_burning
    term: flare_eta
    when: flare_eta == 0 and line_methane > 0 and feeds(flare_eta)
    message: Gas went to the flare in minutes in which it is not shown to be burning. It earns nothing.
    effect: line_share * line_methane * GWP_CH4
    rulings: [coarse_evidence]
  flame_not_logged:
    code: no_operating_evidence
    term: alight
    when: device.type in ("open_flare", "enclosed_flare") and not flame_logged and flare_eta == 0 and line_methane > 0
    message: >-
      No column of its readings shows a flame, so the flare counts as out. Name one in columns.flame. If a temperature
      shows the flame, declare flame_temperature_min.
    rulings: [coarse_evidence]
