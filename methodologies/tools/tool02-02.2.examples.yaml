# yaml-language-server: $schema=../schema.json
format: 2
kind: examples
methodology: TOOL02@02.2
examples:
  - name: Carrying on is worth more than the project
    source: 120 a year are worth 737 at 10 %, and 811 with a tenth more, against 1,000.
    request:
      mode: additionality
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs:
        alternatives:
          - {name: The project, is_project: true, complies: true, prevented: false}
          - {name: Carrying on, complies: true, prevented: false, NPV: 0}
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
    expect: {terms: {verdict: additional, deciding_step: investment}, scenario: [Carrying on]}

  - name: Nothing is answered yet
    source: Each step has its question.
    request:
      mode: additionality
      period: {start: 2026-01-01, end: 2026-12-31}
    expect:
      terms: {verdict: undecided, deciding_step: alternatives}
      unanswered: [/inputs/alternatives, /inputs/similar_activities]

  - name: Only the project passes the barriers
    source: Step 2.
    request:
      mode: additionality
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs:
        alternatives:
          - {name: The project, is_project: true, complies: true, prevented: false}
          - {name: Carrying on, complies: true, prevented: true}
    expect: {terms: {verdict: not_additional, deciding_step: barriers}}

  - name: Only carrying on does
    source: Step 2, with nothing similar in the area.
    request:
      mode: additionality
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs:
        alternatives:
          - {name: The project, is_project: true, complies: true, prevented: true}
          - {name: Carrying on, complies: true, prevented: false}
        credits_lift_barriers: true
        similar_activities: false
    expect: {terms: {verdict: additional, deciding_step: barriers}, scenario: [Carrying on]}

  - name: Of several others, the one that emits least
    source: Option 2 of step 2.
    request:
      mode: additionality
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs:
        alternatives:
          - {name: The project, is_project: true, complies: true, prevented: true}
          - {name: Carrying on, complies: true, prevented: false, emissions: 900}
          - {name: A flare, complies: true, prevented: false, emissions: 400}
        credits_lift_barriers: true
        investment_analysis: none
        similar_activities: true
        essential_distinctions: true
    expect: {terms: {verdict: additional, deciding_step: barriers}, scenario: [A flare]}

  - name: A simple cost analysis, but common practice
    source: Footnote 6, and F = 1 with five like projects.
    request:
      mode: additionality
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs:
        alternatives:
          - {name: The project, is_project: true, complies: true, prevented: false, cost: 500}
          - {name: Carrying on, complies: true, prevented: false, cost: 0}
        investment_analysis: simple_cost
        earns_without_credits: false
        N_all: 5
        N_diff: 0
    expect: {terms: {verdict: not_additional, deciding_step: common_practice}}

  - name: An inconclusive comparison makes the project the baseline
    source: 160 a year give -17, and 81 with a tenth more. The project emits least.
    request:
      mode: additionality
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs:
        alternatives:
          - {name: The project, is_project: true, complies: true, prevented: false, emissions: 100}
          - {name: Carrying on, complies: true, prevented: false, NPV: 0, emissions: 900}
        investment_analysis: comparison
        investment:
          {"2026": 1000, "2027": 0, "2028": 0, "2029": 0, "2030": 0, "2031": 0, "2032": 0, "2033": 0, "2034": 0, "2035": 0,
           "2036": 0}
        revenue:
          {"2026": 0, "2027": 160, "2028": 160, "2029": 160, "2030": 160, "2031": 160, "2032": 160, "2033": 160, "2034": 160,
           "2035": 160, "2036": 160}
        depreciation_years: 10
        tax_rate: 0
        benchmark: 0.1
    expect:
      terms: {verdict: not_additional, deciding_step: investment}
      findings: [inconclusive_comparison]
      scenario: [The project]

  - name: The most attractive project is not additional
    source: 300 a year give 843, and 659 with a tenth less.
    request:
      mode: additionality
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs:
        alternatives:
          - {name: The project, is_project: true, complies: true, prevented: false}
          - {name: Carrying on, complies: true, prevented: false, NPV: 0}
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
    expect: {terms: {verdict: not_additional, deciding_step: investment}}

  - name: The barriers are open
    source: Step 2.
    request:
      mode: additionality
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs:
        alternatives: [{name: The project, is_project: true, complies: true}, {name: Carrying on, complies: true}]
        N_all: 2
        N_diff: 0
    expect:
      terms: {verdict: undecided, deciding_step: barriers}
      unanswered: [/inputs/alternatives/0/prevented, /inputs/alternatives/1/prevented]

  - name: The investment analysis is open
    source: Step 3.
    request:
      mode: additionality
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs:
        alternatives:
          - {name: The project, is_project: true, complies: true, prevented: false}
          - {name: Carrying on, complies: true, prevented: false}
        N_all: 2
        N_diff: 0
    expect: {terms: {verdict: undecided, deciding_step: investment}, unanswered: [/inputs/investment_analysis]}

  - name: Common practice is open
    source: Step 4.
    request:
      mode: additionality
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs:
        alternatives:
          - {name: The project, is_project: true, complies: true, prevented: true}
          - {name: Carrying on, complies: true, prevented: false}
        credits_lift_barriers: true
    expect: {terms: {verdict: undecided, deciding_step: common_practice}, unanswered: [/inputs/similar_activities]}
