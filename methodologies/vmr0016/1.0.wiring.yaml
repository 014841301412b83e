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
  deciding_step: null
  stays: {value: false, section: Paragraph 19}
  makes_power: {value: false, section: Paragraph 21}

checks:
  later_tool_stands_in: null
  no_leakage: null
  sources_and_result: null
  sources_exceed_gas: null
  simplified_listed_plants: null
  simplified_captive_factor: null

conditions:
  new_or_improved_capture: {fails_when: null}
  gas_would_be_released: {fails_when: null}
  electricity_would_be_fossil: {asked_when: BE_EC > 0, fails_when: null}
  heat_would_be_fossil: {asked_when: given(j), fails_when: null}
