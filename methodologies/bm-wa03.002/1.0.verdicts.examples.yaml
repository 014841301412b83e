# yaml-language-server: $schema=../schema.json
format: 2
kind: examples
methodology: BM-WA03.002@1.0
examples:
  - name: A 12 MW plant by the combined tool
    source: 120 a year are worth 737 at 10 %, and 811 with a tenth more, against 1,000.
    request:
      mode: additionality
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs:
        alternatives:
          - {name: The project, is_project: true, complies: true, prevented: false, gas_scenario: LFG1, power_scenario: E1}
          - {name: Carrying on, complies: true, prevented: false, NPV: 0, gas_scenario: LFG2, power_scenario: E3}
        investment_analysis: comparison
        investment:
          {"2026": 1000, "2027": 0, "2028": 0, "2029": 0, "2030": 0, "2031": 0, "2032": 0, "2033": 0, "2034": 0, "2035": 0,
           "2036": 0}
        revenue:
          {"2026": 0, "2027": 120, "2028": 120, "2029": 120, "2030": 120, "2031": 120, "2032": 120, "2033": 120, "2034": 120,
           "2035": 120, "2036": 120}
        depreciation_years: 10
        tax_rate: 0
        benchmark: 0.1
        N_all: 2
        N_diff: 0
        ruled_out: {LFG3: true, LFG4: true, LFG5: true, LFG6: true, E2: true}
    expect:
      applicable: true
      terms: {verdict: additional, deciding_step: investment}
      scenario: [LFG2, E3]
      findings: [later_tool_stands_in]

  - name: Every scenario of paragraphs 20 and 21 must be considered
    source: Five are in no alternative.
    request:
      mode: additionality
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs:
        alternatives:
          - {name: The project, is_project: true, complies: true, prevented: false, gas_scenario: LFG1, power_scenario: E1}
          - {name: Carrying on, complies: true, prevented: false, NPV: 0, gas_scenario: LFG2, power_scenario: E3}
        investment_analysis: comparison
        investment:
          {"2026": 1000, "2027": 0, "2028": 0, "2029": 0, "2030": 0, "2031": 0, "2032": 0, "2033": 0, "2034": 0, "2035": 0,
           "2036": 0}
        revenue:
          {"2026": 0, "2027": 120, "2028": 120, "2029": 120, "2030": 120, "2031": 120, "2032": 120, "2033": 120, "2034": 120,
           "2035": 120, "2036": 120}
        depreciation_years: 10
        tax_rate: 0
        benchmark: 0.1
        N_all: 2
        N_diff: 0
    expect:
      terms: {verdict: undecided, deciding_step: baseline_scenario}
      unanswered:
        - /inputs/ruled_out/LFG3
        - /inputs/ruled_out/LFG4
        - /inputs/ruled_out/LFG5
        - /inputs/ruled_out/LFG6
        - /inputs/ruled_out/E2

  - name: A boiler whose baseline burns gas
    source: Paragraphs 21(b) and 22.
    request:
      mode: additionality
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs:
        alternatives:
          - {name: The project, is_project: true, complies: true, prevented: true, gas_scenario: LFG1, heat_scenario: H1}
          - {name: Carrying on, complies: true, prevented: false, gas_scenario: LFG3, heat_scenario: H4}
        credits_lift_barriers: true
        fuel_available: true
        ruled_out: {LFG2: true, LFG4: true, LFG5: true, LFG6: true, H2: true, H3: true, H5: true, H6: true, H7: true}
        N_all: 2
        N_diff: 0
    expect: {terms: {verdict: additional, deciding_step: barriers}, scenario: [LFG3, H4]}

  - name: An attractive project
    source: 300 a year give 843, and 659 with a tenth less.
    request:
      mode: additionality
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs:
        alternatives:
          - {name: The project, is_project: true, complies: true, prevented: false, gas_scenario: LFG1, power_scenario: E1}
          - {name: Carrying on, complies: true, prevented: false, NPV: 0, gas_scenario: LFG2, power_scenario: E3}
        investment_analysis: comparison
        investment:
          {"2026": 1000, "2027": 0, "2028": 0, "2029": 0, "2030": 0, "2031": 0, "2032": 0, "2033": 0, "2034": 0, "2035": 0,
           "2036": 0}
        revenue:
          {"2026": 0, "2027": 300, "2028": 300, "2029": 300, "2030": 300, "2031": 300, "2032": 300, "2033": 300, "2034": 300,
           "2035": 300, "2036": 300}
        depreciation_years: 10
        tax_rate: 0
        benchmark: 0.1
        N_all: 2
        N_diff: 0
    expect: {terms: {verdict: not_additional, deciding_step: investment}}
