# yaml-language-server: $schema=../schema.json
format: 1
kind: tool
id: TOOL12
version: "01.1"
title: Project and leakage emissions from transportation of freight
issuer: UNFCCC
provenance: secondary
provenance_note: Read in project documents that restate it. Only the option with default factors is encoded.
programme: cdm
modes:
  ex_post: {require: [PE_TR]}
  ex_ante: {require: [PE_TR]}

sets:
  trips: {description: The routes on which freight was carried, records: true}

inputs:
  D: {description: Length of the round trip, per: trips, kind: rate, unit: km}
  FR: {description: Freight carried on this route in all, per: trips, kind: amount, unit: t}
  gross_vehicle_mass: {description: Gross mass of the vehicles, per: trips, kind: rate, unit: t, range: "(0, 200]"}

parameters:
  EF_TR:
    description: Emission factor of the vehicles
    per: trips
    unit: gCO2e/t/km
    equation: "1"
    cases:
      light: {when: "gross_vehicle_mass <= 26 [t]", value: 245}
      heavy: {when: otherwise, value: 129}

terms:
  PE_TR:
    description: Emissions from carrying freight
    unit: tCO2e
    equation: "1"
    formula: sum(trips, D * FR * EF_TR) / 1e6 [gCO2e/tCO2e]
    as_printed: {D: D_f, FR: FR_f, EF_TR: EF_f}
