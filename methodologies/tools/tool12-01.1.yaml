# yaml-language-server: $schema=../schema.json
format: 2
kind: tool
id: TOOL12
version: "01.1"
title: Project and leakage emissions from transportation of freight
issuer: UNFCCC
provenance: secondary
provenance_note: Read in project documents that restate it. Only the option with default factors is encoded.
programme: cdm

equations:
  "1": {formula: "PE_TR = sum(trips, D_f * FR_f * EF_f) / 1e6 [gCO2e/tCO2e]", where: {D_f: D, FR_f: FR, EF_f: EF_TR}}

terms:
  PE_TR: {description: Emissions from carrying freight, unit: tCO2e}

inputs:
  D: {description: Length of the round trip, unit: km, kind: rate, per: trips}
  FR: {description: Freight carried on this route in all, unit: t, kind: amount, per: trips}
  gross_vehicle_mass: {description: Gross mass of the vehicles, unit: t, kind: rate, per: trips}

parameters:
  EF_TR:
    description: Emission factor of the vehicles
    unit: gCO2e/t/km
    per: trips
    equation: "1"
    cases:
      light: {when: "gross_vehicle_mass <= 26 [t]", value: 245}
      heavy: {when: otherwise, value: 129}

sets:
  trips: {description: The routes on which freight was carried, records: true}
