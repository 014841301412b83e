# yaml-language-server: $schema=../schema.json
format: 2
kind: programme
id: cdm
title: Clean Development Mechanism
issuer: UNFCCC
provenance: primary
extends: whole-tonnes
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
