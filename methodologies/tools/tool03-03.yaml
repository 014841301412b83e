# yaml-language-server: $schema=../schema.json
format: 2
kind: tool
id: TOOL03
version: "03"
title: Project or leakage CO2 emissions from fossil fuel combustion
issuer: UNFCCC
provenance: primary
provenance_note: >-
  EB 96, Annex 4. The IPCC values that it points to were read in project documents. Its ways to fill gaps are only for
  households and small enterprises, and are not encoded.
in_force_from: 2017-09-22
programme: cdm

equations:
  "1": PE_FC = sum(by_mass, FC * COEF)
  "2": {formula: "COEF = w_C * 44 [tCO2e] / 12 [t]", note: "Option A, which is preferred, for a fuel that is measured by mass."}
  "3":
    formula: COEF = w_C * rho * 44 [tCO2e] / 12 [t]
    where: {COEF: COEF_volume}
    note: Option A, for a fuel that is measured by volume.
  "4": {formula: COEF = NCV * EF_CO2, note: Option B.}

terms:
  PE_FC: {description: Emissions from the fossil fuel that the project burns, unit: tCO2e}
  COEF: {description: Emission coefficient of a fuel measured by mass, unit: tCO2e/t, per: fuels}
  COEF_volume: {description: Emission coefficient of a fuel measured by volume, unit: tCO2e/m3, per: fuels}

inputs:
  fuel:
    description: The fuel, which selects IPCC's upper values for whatever is not given
    kind: choice
    options:
      diesel: Gas or diesel oil
      residual_fuel_oil: Residual fuel oil
      natural_gas: Natural gas
      lpg: Liquefied petroleum gas
      gasoline: Motor gasoline
      kerosene: Kerosene
      bituminous_coal: Bituminous coal
      lignite: Lignite
    per: fuels
  FC:
    description: Fuel burnt, by mass
    unit: t
    kind: amount
    per: fuels
    monitoring:
      table: Data / Parameter table 1
      frequency: Continuous
      source: Meters on the site
      qa: Cross-checked against purchases and changes in stock
  FC_volume: {description: "Fuel burnt, by volume", unit: m3, kind: amount, per: fuels}
  w_C:
    description: Carbon's share of the fuel, by mass
    unit: fraction
    kind: rate
    per: fuels
    monitoring: {table: Data / Parameter table 2, frequency: Each delivery, source: "Invoices, else measurement"}
  rho:
    description: Density of the fuel
    unit: t/m3
    kind: rate
    per: fuels
    monitoring: {table: Data / Parameter table 3, frequency: Each delivery, source: "Invoices, else measurement"}
  NCV:
    description: Net calorific value of the fuel, by mass
    unit: GJ/t
    kind: rate
    per: fuels
    section: Data / Parameter table 4
    formula: NCV_IPCC
    monitoring: {table: Data / Parameter table 4, frequency: Each delivery, source: "Invoices, measurement, or IPCC's upper limit"}
  NCV_volume:
    description: Net calorific value of the fuel, by volume
    unit: GJ/m3
    kind: rate
    per: fuels
    section: Data / Parameter table 4
    formula: NCV * rho
  EF_CO2:
    description: Emission factor of the fuel
    unit: tCO2e/GJ
    kind: rate
    per: fuels
    section: Data / Parameter table 5
    cases:
      recalled:
        when: fuel in ("residual_fuel_oil", "kerosene", "lignite")
        formula: EF_CO2_IPCC / 1000 [GJ/TJ]
        provenance: unverified
        note: IPCC's value for this fuel was not checked against the source.
      read: {when: otherwise, formula: "EF_CO2_IPCC / 1000 [GJ/TJ]"}
    monitoring: {table: Data / Parameter table 5, frequency: Each delivery, source: "Invoices, measurement, or IPCC's upper limit"}

parameters:
  NCV_IPCC:
    description: Upper limit of IPCC's net calorific value
    unit: GJ/t
    per: fuels
    section: Table 1.2
    document: IPCC 2006 Guidelines, volume 2
    provenance: secondary
    table:
      by: [fuel]
      values:
        diesel: 43.3
        residual_fuel_oil: 41.7
        natural_gas: 50.4
        lpg: 52.2
        gasoline: 44.8
        kerosene: 45.2
        bituminous_coal: 30.5
        lignite: 21.6
  EF_CO2_IPCC:
    description: Upper limit of IPCC's emission factor
    unit: tCO2e/TJ
    per: fuels
    section: Table 1.4
    document: IPCC 2006 Guidelines, volume 2
    provenance: secondary
    table:
      by: [fuel]
      values:
        diesel: 74.8
        residual_fuel_oil: 78.8
        natural_gas: 58.3
        lpg: 65.6
        gasoline: 73.0
        kerosene: 73.7
        bituminous_coal: 99.7
        lignite: 115
  NCV_IPCC_lower:
    description: Lower limit of IPCC's net calorific value
    unit: GJ/t
    per: fuels
    section: Table 1.2
    document: IPCC 2006 Guidelines, volume 2
    provenance: secondary
    table:
      by: [fuel]
      values:
        diesel: 41.4
        residual_fuel_oil: 39.8
        natural_gas: 46.5
        lpg: 44.8
        gasoline: 42.5
        kerosene: 42.4
        bituminous_coal: 19.9
        lignite: 5.5

sets:
  fuels: {description: The fossil fuels that the project burnt beyond what the baseline would have, records: true}
