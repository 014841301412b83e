# yaml-language-server: $schema=../schema.json
format: 2
kind: examples
methodology: ACM0001@04
examples:
  - name: A flare that only costs money
    source: The tool's steps 1, 2 and 4.
    request:
      mode: additionality
      period: {start: 2007-01-01, end: 2007-12-31}
      inputs:
        alternatives:
          - {name: The project, is_project: true, complies: true, cost: 500}
          - {name: Carrying on, complies: true, cost: 0}
        investment_analysis: simple_cost
        earns_without_credits: false
        N_all: 2
        N_diff: 0
    expect: {terms: {verdict: additional, deciding_step: investment}, findings: [later_tool_stands_in]}
