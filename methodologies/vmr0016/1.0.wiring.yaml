# yaml-language-server: $schema=../schema.json
format: 2
kind: wiring
id: VMR0016
version: "1.0"

modes:
  additionality: null

sets:
  baseline_found: {where: is_baseline_scenario}

tools:
  electricity: null
  combined: null
  positive_list: null

terms:
  BE_EC:
    instead_of: []
    cases:
      tool:
        when: (given(EG_PJ) or given(export_meters)) and EG_PJ > 0
        needs: Electricity is reported. Work its emissions out with Verra's tool, or write 0 to claim none.
        rulings: [electricity_is_supplied]
  PE_EC:
    instead_of: []
    cases:
      tool: {when: given(EC_PJ) and EC_PJ == 0, value: 0, rulings: [electricity_is_supplied]}
      absent: {when: otherwise, needs: "Work them out with Verra's tool, or write 0 if there were none."}
  additional: null
  verdict: null
  is_shown: null
  on_the_list: null
  takes_the_list: null
  off_the_list: null
  most_output: null
  beyond_nameplate: null
  deciding_step: null
  stays: {value: false, section: Paragraph 19}
  makes_power: {value: false, section: Paragraph 21}

inputs:
  procedure: {default: combined_tool, rulings: [simplified_heat_baseline]}

checks:
  implausible_displacement:
    code: out_of_range
    severity: error
    term: BE_EC
    when: >-
      given(BE_EC) and (((given(EG_PJ) or given(export_meters)) and BE_EC > 2 [tCO2e/MWh] * EG_PJ) or BE_EC > 2 [tCO2e/MWh] *
      14 [MWh/tCH4] * F_CH4_PJ)
    message: BE_EC is {BE_EC}, which is over 2 t for each MWh that was made, or that the methane holds. Check its unit.
    rulings: [electricity_is_supplied]
  electricity_without_emissions:
    term: PE_EC
    when: given(PE_EC) and PE_EC == 0 and given(EC_PJ) and EC_PJ > 0
    message: PE_EC is 0, although the project uses {EC_PJ}.
    rulings: [electricity_is_supplied]
  later_tool_stands_in: null
  output_beyond_nameplate: null
  verdict_beyond_nameplate: null
  simplified_off_the_list: null
  not_additional: null
  source_against_scenario: null
  baseline_not_settled: null
  credits_on_simple_cost: null
  no_leakage: null
  sources_and_result: null
  sources_exceed_gas: null
  simplified_listed_plants: null
  simplified_captive_factor: null

conditions:
  new_or_improved_capture: {fails_when: null}
  gas_would_be_released: {fails_when: null}
  unmanaged_site_is_not_new: null
  electricity_would_be_fossil: {asked_when: BE_EC > 0, fails_when: null}
  heat_would_be_fossil: {asked_when: given(j), fails_when: null}

rulings:
  list_is_simplified: null
  nameplate_and_output: null
