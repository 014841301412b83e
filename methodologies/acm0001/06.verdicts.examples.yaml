# yaml-language-server: $schema=../schema.json
format: 2
kind: examples
methodology: ACM0001@06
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
