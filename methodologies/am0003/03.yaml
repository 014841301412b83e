# yaml-language-server: $schema=../schema.json
format: 2
kind: methodology
id: AM0003
version: "03"
title: Simplified financial analysis for landfill gas capture projects
issuer: UNFCCC
provenance: reconstructed
provenance_note: Rebuilt from the deleted text in the draft of version 04. The version number is inferred.
extends: AM0003@04

equations:
  "5": MD_flared = LFG * w_CH4 * FE * D_CH4

terms:
  FE:
    monitoring:
      table: ID 4
      frequency: Twice a year, or monthly if unstable
      source: Run-time meter, and analysis of the exhaust
      qa: Flares are maintained regularly

duties:
  flare_temperature: {description: Temperature of the flare, unit: degC, table: The note below the table}
