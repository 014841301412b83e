# yaml-language-server: $schema=../schema.json
format: 2
kind: part
id: baseline-scenarios
title: A methodology's listed scenarios, each considered, and the baseline among them
requires:
  scenarios: the listed scenarios, as categories
  rivals: those of `scenarios` where `remains and component == components`
  component: for each scenario, the choice of gas, power or heat
  gas_scenario: for each alternative, its scenario for the gas
  power_scenario: the same for electricity
  heat_scenario: the same for heat
  stays: for each alternative, whether the tool's steps leave it
  makes_power: whether the project makes electricity
  makes_heat: whether it makes heat
  baseline_burns_fuel: whether the baseline has a captive or a heat plant on fossil fuel
uses:
  alternatives: [alternatives, open_others, is_project, NPV_alternative, cost, investment_analysis]
provides: [components, needed, has_scenario, remains, considered, is_baseline_scenario, baseline_is_chosen]

sets:
  components: {categories: {gas: The landfill gas, power: Electricity, heat: Heat}}
  needed: {of: components, where: is_needed}
  own_component: {of: components, where: component == components}

inputs:
  ruled_out:
    description: Whether a listed scenario that no alternative has is ruled out as unrealistic
    kind: boolean
    per: scenarios
    question: true
  scenario_emissions:
    description: The scenario's baseline emissions, where several remain
    unit: tCO2e
    kind: rate
    yearly: true
    per: scenarios
    question: true
  fuel_available:
    description: Whether the baseline's fuel is plentiful in the country, without limits on its supply
    kind: boolean
    question: true
  fuel_partly_available:
    description: "Whether the limits hold for only part of the time, such as a season"
    kind: boolean
    question: true

terms:
  is_needed:
    description: Whether the project needs a baseline for this component
    per: components
    rulings: [by_component]
    cases:
      gas: {when: components == "gas", value: true}
      power: {when: components == "power", formula: "makes_power or any(alternatives, given(power_scenario))"}
      heat: {when: otherwise, formula: "makes_heat or any(alternatives, given(heat_scenario))"}
  has_scenario:
    description: Whether the alternative has this scenario
    per: [alternatives, scenarios]
    rulings: [by_component]
    formula: >-
      (given(gas_scenario) and gas_scenario == scenarios) or (given(power_scenario) and power_scenario == scenarios) or
      (given(heat_scenario) and heat_scenario == scenarios)
  considered:
    description: Whether the listed scenario is among the alternatives, or is ruled out
    per: scenarios
    rulings: [by_component]
    cases:
      idle: {when: "not any(own_component, is_needed)", value: true}
      needed:
        when: otherwise
        cases:
          listed: {when: "any(alternatives, has_scenario)", value: true}
          unlisted:
            when: otherwise
            cases:
              ruled_out: {when: ruled_out, value: true}
              realistic: {when: otherwise, needs: A scenario that is not ruled out needs an entry in alternatives.}
  remains:
    description: Whether the tool's steps leave the scenario
    per: scenarios
    rulings: [by_component]
    formula: any(alternatives, has_scenario and stays)
  is_baseline_scenario:
    description: Whether it is the baseline for its component
    per: scenarios
    rulings: [by_component]
    cases:
      gone: {when: not remains, value: false}
      left:
        when: otherwise
        cases:
          alone: {when: "all(own_component, count(rivals) == 1)", value: true}
          lowest: {when: otherwise, formula: "scenario_emissions <= sum(own_component, least_emissions)"}
  least_emissions:
    description: The lowest emissions among the scenarios that remain
    unit: tCO2e
    per: components
    rulings: [by_component]
    formula: lowest(rivals, scenario_emissions)
  has_baseline:
    description: Whether a scenario remains for the component
    per: components
    rulings: [by_component]
    cases:
      found: {when: "count(rivals, is_baseline_scenario) > 0", value: true}
      none:
        when: otherwise
        needs: No alternative that remains has a scenario for it. Give each its gas_scenario, power_scenario or heat_scenario.
  fuel_is_settled:
    description: Whether the supply of the baseline's fuel has been looked at, if it burns any
    rulings: [baseline_fuel]
    cases:
      no_fuel: {when: not baseline_burns_fuel, value: true}
      fuel:
        when: otherwise
        cases:
          plentiful: {when: fuel_available, value: true}
          scarce:
            when: otherwise
            cases:
              seasonal:
                when: fuel_partly_available
                value: true
                finding:
                  code: baseline_fuel_scarce
                  message: For the time in which the baseline's fuel is scarce, take the fuel with the lowest emissions.
              unavailable: {when: otherwise, needs: The baseline's fuel cannot be had. Rule its scenario out.}
  baseline_is_chosen:
    description: Whether every listed scenario was considered, and each component has its baseline
    rulings: [by_component]
    formula: all(scenarios, considered) and all(needed, has_baseline) and fuel_is_settled

checks:
  project_scenario:
    code: out_of_range
    severity: error
    term: baseline_is_chosen
    when: any(alternatives, is_project and given(gas_scenario) and gas_scenario != "LFG1")
    message: The project without credits is scenario LFG1. Check gas_scenario and is_project.
    rulings: [by_component]
  alternative_without_scenario:
    code: out_of_range
    severity: error
    term: baseline_is_chosen
    when: any(alternatives, stays and not (given(gas_scenario) or given(power_scenario) or given(heat_scenario)))
    message: >-
      An alternative remains that has none of the listed scenarios, so the methodology may not apply. Give its scenario,
      or say what removes it.
    rulings: [by_component]
  partial_alternative_compared:
    code: out_of_range
    severity: error
    term: baseline_is_chosen
    when: >-
      given(investment_analysis) and investment_analysis in ("comparison", "simple_cost") and any(open_others,
      (given(NPV_alternative) or given(cost)) and not given(gas_scenario))
    message: An alternative that is compared with the project must say what becomes of the gas. Give it a gas_scenario.
    rulings: [by_component]
  simple_cost_with_energy:
    severity: error
    term: baseline_is_chosen
    when: given(investment_analysis) and investment_analysis == "simple_cost" and (makes_power or makes_heat)
    message: >-
      The project makes electricity or heat, which is a benefit beside credits, so a simple cost analysis may not be used.
      Choose another investment_analysis.
    rulings: [energy_is_a_benefit]

rulings:
  baseline_fuel:
    reading: A baseline's fuel must be plentiful, or scarce for only part of the time. Otherwise its scenario is ruled out.
    reason: Step 2 of ACM0001 v07, and paragraph 22 of India's text, provide for no other case.
  energy_is_a_benefit:
    reading: Electricity or heat from the gas is a benefit beside credits, even unsold, and bars a simple cost analysis.
    reason: The tools allow that analysis only where there is no other financial or economic benefit.
  by_component:
    reading: >-
      Each alternative names its scenario for the gas, and for electricity and heat if the project makes them. Every listed
      scenario is in an alternative, or is ruled out. Of several that remain, the one with the lowest emissions is the baseline.
    reason: The text lists the scenarios that must be looked at, component by component.
