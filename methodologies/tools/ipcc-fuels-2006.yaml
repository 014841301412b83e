# yaml-language-server: $schema=../schema.json
format: 2
kind: tool
id: IPCC-FUELS
version: "2006"
title: The limits of IPCC's calorific values and emission factors
issuer: IPCC
provenance: secondary
provenance_note: Not a CDM tool. It holds the ends of the 95 % intervals that the tools point to, as project documents quote them.
programme: cdm

modes:
  ex_post: {require: [NCV_lower, NCV_upper, EF_lower, EF_upper]}

inputs:
  fuel:
    description: The fuel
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
      biofuel: A biofuel
      other: Any other fuel

parameters:
  NCV_lower:
    description: Lower limit of IPCC's net calorific value
    unit: GJ/t
    section: Table 1.2
    document: IPCC 2006 Guidelines, volume 2
    table:
      by: [fuel]
      values:
        {diesel: 41.4, residual_fuel_oil: 39.8, natural_gas: 46.5, lpg: 44.8, gasoline: 42.5, kerosene: 42.4,
         bituminous_coal: 19.9, lignite: 5.5, biofuel: null, other: null}
  NCV_upper:
    description: Upper limit of IPCC's net calorific value
    unit: GJ/t
    section: Table 1.2
    document: IPCC 2006 Guidelines, volume 2
    table:
      by: [fuel]
      values:
        {diesel: 43.3, residual_fuel_oil: 41.7, natural_gas: 50.4, lpg: 52.2, gasoline: 44.8, kerosene: 45.2,
         bituminous_coal: 30.5, lignite: 21.6, biofuel: null, other: null}
  EF_lower:
    description: Lower limit of IPCC's emission factor
    unit: tCO2e/GJ
    section: Table 1.4
    document: IPCC 2006 Guidelines, volume 2
    table:
      by: [fuel]
      values:
        {diesel: 0.0726, residual_fuel_oil: 0.0755, natural_gas: 0.0543, lpg: 0.0616, gasoline: 0.0675, kerosene: 0.0708,
         bituminous_coal: 0.0895, lignite: 0.0909, biofuel: null, other: null}
  EF_upper:
    description: Upper limit of IPCC's emission factor
    unit: tCO2e/GJ
    section: Table 1.4
    document: IPCC 2006 Guidelines, volume 2
    table:
      by: [fuel]
      values:
        {diesel: 0.0748, residual_fuel_oil: 0.0788, natural_gas: 0.0583, lpg: 0.0656, gasoline: 0.073, kerosene: 0.0737,
         bituminous_coal: 0.0997, lignite: 0.115, biofuel: null, other: null}

checks:
  lower_not_checked:
    code: unverified_source
    term: EF_lower
    when: fuel in ("residual_fuel_oil", "kerosene", "lignite")
    message: IPCC's emission factor for {fuel} was not checked against the source. Check it, or give EF_CO2.
  upper_not_checked:
    code: unverified_source
    term: EF_upper
    when: fuel in ("residual_fuel_oil", "kerosene", "lignite")
    message: IPCC's emission factor for {fuel} was not checked against the source. Check it, or give EF_CO2.
