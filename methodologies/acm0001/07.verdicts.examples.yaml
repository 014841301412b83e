# yaml-language-server: $schema=../schema.json
format: 2
kind: examples
methodology: ACM0001@07
examples:
  - name: A flare that only costs money
    source: Steps 1 to 4 leave LFG2.
    request:
      mode: additionality
      period: {start: 2008-01-01, end: 2008-12-31}
      inputs:
        alternatives:
          - {name: The project, is_project: true, complies: true, cost: 500, gas_scenario: LFG1}
          - {name: Carrying on, complies: true, cost: 0, gas_scenario: LFG2}
        investment_analysis: simple_cost
        earns_without_credits: false
        N_all: 2
        N_diff: 0
    expect: {applicable: true, terms: {verdict: additional, deciding_step: investment}, scenario: [LFG2]}

  - name: Listed scenarios that are not yet considered
    source: Step 1 lists them, and step 4 needs the emissions of the two that remain.
    request:
      mode: additionality
      period: {start: 2008-01-01, end: 2008-12-31}
      inputs:
        alternatives:
          - {name: The project, is_project: true, complies: true, prevented: true, gas_scenario: LFG1, power_scenario: P1}
          - {name: Carrying on, complies: true, prevented: false, gas_scenario: LFG2, power_scenario: P6}
          - {name: A captive plant, complies: true, prevented: false, power_scenario: P4}
        credits_lift_barriers: true
        investment_analysis: none
        N_all: 2
        N_diff: 0
    expect:
      terms: {verdict: undecided, deciding_step: baseline_scenario}
      unanswered:
        - /inputs/ruled_out/P2
        - /inputs/ruled_out/P3
        - /inputs/ruled_out/P5
        - /inputs/scenario_emissions/P4
        - /inputs/scenario_emissions/P6

  - name: The grid emits less than a captive plant
    source: Step 4.
    request:
      mode: additionality
      period: {start: 2008-01-01, end: 2008-12-31}
      inputs:
        alternatives:
          - {name: The project, is_project: true, complies: true, prevented: true, gas_scenario: LFG1, power_scenario: P1}
          - {name: Carrying on, complies: true, prevented: false, gas_scenario: LFG2, power_scenario: P6}
          - {name: A captive plant, complies: true, prevented: false, power_scenario: P4}
        credits_lift_barriers: true
        investment_analysis: none
        N_all: 2
        N_diff: 0
        ruled_out: {P2: true, P3: true, P5: true}
        scenario_emissions: {P4: 800, P6: 600}
    expect: {applicable: true, terms: {verdict: additional, deciding_step: barriers}, scenario: [LFG2, P6]}

  - name: A captive plant whose fuel is scarce
    source: Steps 2 and 4.
    request:
      mode: additionality
      period: {start: 2008-01-01, end: 2008-12-31}
      inputs:
        alternatives:
          - {name: The project, is_project: true, complies: true, prevented: true, gas_scenario: LFG1, power_scenario: P1}
          - {name: Carrying on, complies: true, prevented: false, gas_scenario: LFG2, power_scenario: P6}
          - {name: A captive plant, complies: true, prevented: false, power_scenario: P4}
        credits_lift_barriers: true
        investment_analysis: none
        N_all: 2
        N_diff: 0
        ruled_out: {P2: true, P3: true, P5: true}
        scenario_emissions: {P4: 500, P6: 600}
        fuel_available: false
        fuel_partly_available: true
    expect: {terms: {verdict: additional, deciding_step: barriers}, scenario: [LFG2, P4], findings: [baseline_fuel_scarce]}

  - name: A renewable baseline is outside the methodology
    source: Table 2 allows P4 and P6.
    request:
      mode: additionality
      period: {start: 2008-01-01, end: 2008-12-31}
      inputs:
        tool_used: combined
        alternatives:
          - {name: The project, is_project: true, complies: true, prevented: true, gas_scenario: LFG1, power_scenario: P1}
          - {name: Carrying on, complies: true, prevented: false, gas_scenario: LFG2, power_scenario: P5}
        credits_lift_barriers: true
        ruled_out: {P2: true, P3: true, P4: true, P6: true}
        N_all: 2
        N_diff: 0
    expect: {applicable: false, terms: {verdict: additional, deciding_step: barriers}, scenario: [LFG2, P5]}

  - name: A first of its kind that the law requires
    source: Step 1 wants a lawful alternative other than the project.
    request:
      mode: additionality
      period: {start: 2008-01-01, end: 2008-12-31}
      inputs:
        first_of_its_kind: true
        alternatives:
          - {name: The project, is_project: true, complies: true, gas_scenario: LFG1}
          - {name: Carrying on, complies: false, not_enforced: false, gas_scenario: LFG2}
    expect: {terms: {verdict: not_additional, deciding_step: alternatives}, scenario: [LFG1]}
