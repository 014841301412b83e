# yaml-language-server: $schema=../schema.json
format: 2
kind: examples
methodology: ACM0001@19
examples:
  - name: A 12 MW plant by the combined tool
    source: 120 a year are worth 737 at 10 %, and 811 with a tenth more, against 1,000.
    request:
      mode: additionality
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs:
        gas_used_before: false
        supplies_gas: false
        nameplate_capacity: 12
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
    expect: {terms: {verdict: additional, deciding_step: investment}, scenario: [LFG2, E3], findings: [later_tool_stands_in]}
