# yaml-language-server: $schema=../schema.json
format: 2
kind: programme
id: ccts
title: Carbon Credit Trading Scheme, offset mechanism
issuer: Bureau of Energy Efficiency, India
provenance: primary
extends: whole-tonnes
parameters:
  GWP_CH4:
    description: Global warming potential of methane
    unit: tCO2e/tCH4
    value: 29.8
    section: GWP_CH4
    note: Read in BM WA03.002, parameter table 3.
