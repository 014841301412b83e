# yaml-language-server: $schema=../schema.json
format: 2
kind: methodology
id: AM0002
version: "02"
title: Landfill gas capture and flaring where a public concession contract sets the baseline
issuer: UNFCCC
provenance: reconstructed
provenance_note: >-
  Rebuilt from the deleted text in the draft of version 03. The version number is inferred, and the equation numbers are
  Flaretrace's.
extends: AM0002@03

equations:
  u1: ER = ER_CH4 * D_CH4 * GWP_CH4
  u3: CH4_flared = LFG_flare * w_CH4 * FE

terms:
  CH4_flared: {description: Methane destroyed in the flare}
  FE:
    monitoring:
      table: ID 2.3
      frequency: Flame continuously; exhaust quarterly, or monthly if unstable
      source: Run-time meter, and analysis of the exhaust
      qa: Flares are maintained regularly

boundary:
  text: The text draws no boundary. Its equations cover the landfill's collection system and flares.
  sources:
    - {side: baseline, source: Gas that the contract would have left unflared, included: [CH4]}
    - {side: leakage, source: Electricity for pumping, included: [CO2]}
