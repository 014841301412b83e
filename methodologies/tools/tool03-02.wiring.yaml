# yaml-language-server: $schema=../schema.json
format: 2
kind: wiring
id: TOOL03
version: "02"

modes:
  ex_post: {require: [PE_FC]}
  ex_ante: {require: [PE_FC]}

sets:
  by_volume: {of: fuels, where: given(FC_volume)}
  by_mass: {of: fuels, where: not given(FC_volume)}

terms:
  PE_FC:
    quantity: fuel_emissions
    formula: sum(by_mass, FC * COEF) + sum(by_volume, FC_volume * COEF_volume)
    printed: "1"
    how: Fuels by mass and fuels by volume are summed apart, and added.
  COEF:
    cases:
      carbon_content: {when: given(w_C), printed: "2"}
      calorific_value: {when: otherwise, printed: "4"}
  COEF_volume:
    cases:
      carbon_content: {when: given(w_C), printed: "3"}
      calorific_value: {when: otherwise, formula: NCV_volume * EF_CO2, applies: "4", how: For a fuel that is measured by volume.}

inputs:
  fuel: {needs: "Or give its carbon content w_C, or its NCV and EF_CO2."}
  FC: {needs: Or give FC_volume.}
  FC_volume: {instead_of: [FC]}
  w_C: {range: "[0.1, 1]", instead_of: [NCV, NCV_volume, EF_CO2]}
  rho: {range: "(0, 3]"}
  NCV: {range: "[1, 150]"}
  NCV_volume: {range: "[0.001, 100]", instead_of: [NCV, rho]}
  EF_CO2: {range: "[0.01, 0.3]"}

parameters:
  NCV_IPCC:
    finding: {code: default_used, severity: info, message: "IPCC's upper limit of {NCV_IPCC} stands in for the fuel's NCV."}
  EF_CO2_IPCC:
    finding: {code: default_used, severity: info, message: "IPCC's upper limit of {EF_CO2_IPCC} stands in for the fuel's EF_CO2."}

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
