# yaml-language-server: $schema=../schema.json
format: 2
kind: methodology
id: ACM0001
version: "04"
title: Consolidated methodology for landfill gas project activities
issuer: UNFCCC
provenance: reconstructed
provenance_note: Rebuilt from the deleted text in the draft of version 05. The version number is inferred.
extends: ACM0001@05

equations:
  "4": MD_flared = LFG_flare * w_CH4 * D_CH4 * FE

terms:
  FE:
    monitoring:
      table: ID 5
      frequency: Flame continuously; exhaust yearly for an enclosed flare, and quarterly or monthly for an open one
      source: Run-time meter, and analysis of the exhaust
      qa: Flares are maintained and run as their makers prescribe

inputs:
  last_combustion_efficiency:
    description: The flare's last measured efficiency, if this year's measurement was not made
    unit: fraction
    kind: rate
    per: enclosed_flares
    section: Emission Reduction
