# yaml-language-server: $schema=../schema.json
format: 1
kind: tool
id: TOOL03
version: "02"
title: Project or leakage CO2 emissions from fossil fuel combustion
issuer: UNFCCC
provenance: primary
provenance_note: EB 41, Annex 11. The IPCC values that it points to were read in project documents.
programme: cdm
modes:
  ex_post: {require: [PE_FC]}
  ex_ante: {require: [PE_FC]}

sets:
  fuels: {description: The fossil fuels that the project burnt beyond what the baseline would have, records: true}
  by_volume: {of: fuels, where: given(FC_volume)}
  by_mass: {of: fuels, where: not given(FC_volume)}

inputs:
  fuel:
    description: The fuel, which selects IPCC's upper values for whatever is not given
    per: fuels
    kind: choice
    needs: Or give its carbon content w_C, or its NCV and EF_CO2.
    options:
      diesel: Gas or diesel oil
      residual_fuel_oil: Residual fuel oil
      natural_gas: Natural gas
      lpg: Liquefied petroleum gas
      gasoline: Motor gasoline
      kerosene: Kerosene
      bituminous_coal: Bituminous coal
      lignite: Lignite
  FC:
    description: Fuel burnt, by mass
    per: fuels
    kind: amount
    unit: t
    needs: Or give FC_volume.
    monitoring:
      table: Data and parameters monitored
      frequency: Continuous
      source: Meters on the site
      qa: Cross-checked against purchases and changes in stock
  FC_volume: {description: "Fuel burnt, by volume", per: fuels, kind: amount, unit: m3, instead_of: [FC]}
  w_C:
    description: Carbon's share of the fuel, by mass
    per: fuels
    kind: rate
    unit: fraction
    range: "[0.1, 1]"
    instead_of: [NCV, NCV_volume, EF_CO2]
    monitoring: {table: Data and parameters monitored, frequency: Each delivery, source: "Invoices, else measurement"}
  rho:
    description: Density of the fuel
    per: fuels
    kind: rate
    unit: t/m3
    range: (0, 3]
    monitoring: {table: Data and parameters monitored, frequency: Each delivery, source: "Invoices, else measurement"}
  NCV:
    description: Net calorific value of the fuel, by mass
    per: fuels
    kind: rate
    unit: GJ/t
    range: "[1, 150]"
    formula: NCV_IPCC
    section: Data and parameters monitored
    monitoring: {table: Data and parameters monitored, frequency: Each delivery, source: "Invoices, measurement, or IPCC's upper limit"}
  NCV_volume:
    description: Net calorific value of the fuel, by volume
    per: fuels
    kind: rate
    unit: GJ/m3
    range: "[0.001, 100]"
    instead_of: [NCV, rho]
    formula: NCV * rho
    section: Data and parameters monitored
  EF_CO2:
    description: Emission factor of the fuel
    per: fuels
    kind: rate
    unit: tCO2e/GJ
    range: "[0.01, 0.3]"
    section: Data and parameters monitored
    monitoring: {table: Data and parameters monitored, frequency: Each delivery, source: "Invoices, measurement, or IPCC's upper limit"}
    cases:
      recalled:
        when: fuel in ("residual_fuel_oil", "kerosene", "lignite")
        formula: EF_CO2_IPCC / 1000 [GJ/TJ]
        provenance: unverified
        note: IPCC's value for this fuel is from memory.
      read: {when: otherwise, formula: "EF_CO2_IPCC / 1000 [GJ/TJ]"}

parameters:
  NCV_IPCC:
    description: Upper limit of IPCC's net calorific value
    per: fuels
    unit: GJ/t
    document: IPCC 2006 Guidelines, volume 2
    section: Table 1.2
    provenance: secondary
    finding: {code: default_used, severity: info, message: "IPCC's upper limit of {NCV_IPCC} stands in for the fuel's NCV."}
    table:
      by: [fuel]
      values:
        {diesel: 43.3, residual_fuel_oil: 41.7, natural_gas: 50.4, lpg: 52.2, gasoline: 44.8, kerosene: 45.2,
         bituminous_coal: 30.5, lignite: 21.6}
  EF_CO2_IPCC:
    description: Upper limit of IPCC's emission factor
    per: fuels
    unit: tCO2e/TJ
    document: IPCC 2006 Guidelines, volume 2
    section: Table 1.4
    provenance: secondary
    finding: {code: default_used, severity: info, message: "IPCC's upper limit of {EF_CO2_IPCC} stands in for the fuel's EF_CO2."}
    table:
      by: [fuel]
      values:
        {diesel: 74.8, residual_fuel_oil: 78.8, natural_gas: 58.3, lpg: 65.6, gasoline: 73.0, kerosene: 73.7,
         bituminous_coal: 99.7, lignite: 115}
  NCV_IPCC_lower:
    description: Lower limit of IPCC's net calorific value
    per: fuels
    unit: GJ/t
    document: IPCC 2006 Guidelines, volume 2
    section: Table 1.2
    provenance: secondary
    table:
      by: [fuel]
      values:
        {diesel: 41.4, residual_fuel_oil: 39.8, natural_gas: 46.5, lpg: 44.8, gasoline: 42.5, kerosene: 42.4,
         bituminous_coal: 19.9, lignite: 5.5}

terms:
  PE_FC:
    description: Emissions from the fossil fuel that the project burns
    quantity: fuel_emissions
    unit: tCO2e
    equation: "1"
    formula: sum(by_mass, FC * COEF) + sum(by_volume, FC_volume * COEF_volume)
    as_printed: {PE_FC: "sum(by_mass, FC * COEF)"}
  COEF:
    description: Emission coefficient of a fuel measured by mass
    per: fuels
    unit: tCO2e/t
    cases:
      carbon_content: {when: given(w_C), equation: "2", formula: "w_C * 44 [tCO2e] / 12 [t]"}
      calorific_value: {when: otherwise, equation: "4", formula: NCV * EF_CO2}
  COEF_volume:
    description: Emission coefficient of a fuel measured by volume
    per: fuels
    unit: tCO2e/m3
    cases:
      carbon_content: {when: given(w_C), equation: "3", formula: "w_C * rho * 44 [tCO2e] / 12 [t]"}
      calorific_value: {when: otherwise, equation: "4", formula: NCV_volume * EF_CO2}

checks:
  low_calorific_value:
    code: below_ipcc_range
    term: NCV
    when: given(NCV) and given(fuel) and NCV < NCV_IPCC_lower
    message: An NCV of {NCV} is below IPCC's lower limit of {NCV_IPCC_lower}. The tool asks for more evidence.
    section: Data and parameters monitored
  low_emission_factor:
    code: below_ipcc_range
    term: EF_CO2
    when: given(EF_CO2) and EF_CO2 < 0.0543 [tCO2e/GJ]
    message: An EF_CO2 of {EF_CO2} is below IPCC's lower limit even for natural gas. Is it carbon, and not CO2?
    section: Data and parameters monitored
  low_coefficient_by_volume:
    code: below_ipcc_range
    term: COEF_volume
    when: COEF_volume < 1 [tCO2e/m3] and (not given(fuel) or fuel != "natural_gas")
    message: Only a gas gives as little as {COEF_volume}. For a liquid, give rho and NCV_volume per cubic metre, not per litre.
    section: Data and parameters monitored
