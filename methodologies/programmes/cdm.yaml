# yaml-language-server: $schema=../schema.json
format: 2
kind: programme
id: cdm
title: Clean Development Mechanism
issuer: UNFCCC
provenance: primary
extends: whole-tonnes
materiality:
  # As the decision is reported. Its own text was not read.
  source: the CDM's decision 9/CMP.7
  thresholds:
    - {share: 0.10, scale: micro}
    - {share: 0.05, scale: small}
    - {share: 0.005, above: 500000}
    - {share: 0.01, at_least: 300000}
    - {share: 0.02}
parameters:
  GWP_CH4:
    description: Global warming potential of methane
    unit: tCO2e/tCH4
    section: GWP_CH4
    dated:
      - last_year: 2012
        value: 21
        note: The value of the first commitment period, as the methodologies of that time print it.
      - first_year: 2013
        last_year: 2020
        value: 25
        note: Read in ACM0022, version 03, among the data and parameters that are not monitored.
      - first_year: 2021
        value: 21
        provenance: secondary
        rulings: [gwp_from_2021]
rulings:
  gwp_from_2021:
    reading: From 2021 the global warming potential of methane is 21.
    reason: >-
      The Executive Board's temporary measures (EB 108) ask for the lowest value that the IPCC has published.
      That this is 21 is inferred; the measures were not read.
