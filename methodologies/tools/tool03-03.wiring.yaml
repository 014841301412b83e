# yaml-language-server: $schema=../schema.json
format: 2
kind: wiring
id: TOOL03
version: "03"
extends: TOOL03@02

tools:
  limits: {ref: IPCC-FUELS@2006, rulings: [implausibly_low], bind: {fuel: fuel}}

checks:
  low_calorific_value: {section: Data / Parameter table 4}
  low_emission_factor: {section: null, rulings: [implausibly_low]}
  low_coefficient_by_volume: {section: null, rulings: [implausibly_low]}
  low_factor_for_fuel:
    code: below_ipcc_range
    term: EF_CO2
    when: given(EF_CO2) and given(fuel) and EF_CO2 >= 0.0543 [tCO2e/GJ] and EF_CO2 < limits.EF_lower * (1 - 1e-9)
    message: An EF_CO2 of {EF_CO2} is below IPCC's lower limit for {fuel}. Is it that of another fuel?
    rulings: [implausibly_low]
  low_carbon_share:
    code: below_ipcc_range
    term: w_C
    when: given(fuel) and w_C * 44 [tCO2e] / 12 [t] < NCV_IPCC_lower * 0.0543 [tCO2e/GJ]
    message: A w_C of {w_C} is below what IPCC's lower limits give for this fuel. The tool asks for more evidence.
    section: Data / Parameter table 2
  low_calorific_value_by_volume:
    code: below_ipcc_range
    term: NCV_volume
    when: >-
      given(fuel) and fuel in ("diesel", "residual_fuel_oil", "gasoline", "kerosene") and NCV_volume < NCV_IPCC_lower *
      0.7 [t/m3]
    message: >-
      An NCV_volume of {NCV_volume} is below IPCC's lower limit, even for a liquid as light as petrol. The tool asks for
      more evidence.
    section: Data / Parameter table 4

rulings:
  implausibly_low:
    reading: An emission factor that is below IPCC's lower limit for its fuel, or for any fuel, is reported.
    reason: The tool tests only the carbon share and the calorific value, and a slip of unit would lower the emissions.
