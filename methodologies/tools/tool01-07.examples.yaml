# yaml-language-server: $schema=../schema.json
format: 2
kind: examples
methodology: TOOL01@07
examples:
  - name: Below the benchmark, and not common practice
    source: 120 a year are worth 737 at 10 %, and 811 with a tenth more, against 1,000.
    request:
      mode: additionality
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs:
        listed_measure: true
        alternatives: [{name: The project, is_project: true, complies: true}, {name: Carrying on, complies: true}]
        investment_analysis: benchmark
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
    expect: {terms: {verdict: additional, deciding_step: investment}}

  - name: Nothing is answered yet
    source: Each step has its question.
    request:
      mode: additionality
      period: {start: 2026-01-01, end: 2026-12-31}
    expect:
      terms: {verdict: undecided, deciding_step: alternatives}
      unanswered: [/inputs/alternatives, /inputs/investment_analysis, /inputs/listed_measure]

  - name: The first of its kind
    source: Paragraph 18.
    request:
      mode: additionality
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs: {first_of_its_kind: true}
    expect: {terms: {verdict: additional, deciding_step: first_of_its_kind}}

  - name: The law requires the project
    source: Paragraph 26. The later steps cannot mend it.
    request:
      mode: additionality
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs:
        alternatives:
          - {name: The project, is_project: true, complies: true}
          - {name: Carrying on, complies: false, not_enforced: false}
    expect: {terms: {verdict: not_additional, deciding_step: alternatives}}

  - name: A flare that only costs money, where the law is not enforced
    source: Paragraphs 25 and 34, with nothing similar in the area.
    request:
      mode: additionality
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs:
        alternatives:
          - {name: The project, is_project: true, complies: true, cost: 500}
          - {name: Carrying on, complies: false, not_enforced: true, cost: 0}
        investment_analysis: simple_cost
        earns_without_credits: false
        listed_measure: false
        similar_activities: false
    expect: {terms: {verdict: additional, deciding_step: investment}}

  - name: A simple cost analysis is not for a project that sells power
    source: Paragraph 32.
    request:
      mode: additionality
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs:
        listed_measure: true
        alternatives: [{name: The project, is_project: true, complies: true}, {name: Carrying on, complies: true}]
        investment_analysis: simple_cost
        earns_without_credits: true
    expect: {errors: [/inputs]}

  - name: Another alternative is worth more, but the project is common practice
    source: 300 a year give 843, and 1,028 with a tenth more, under 1,500. Paragraph 63 then applies.
    request:
      mode: additionality
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs:
        alternatives: [{name: The project, is_project: true, complies: true}, {name: Carrying on, complies: true, NPV: 1500}]
        investment_analysis: comparison
        listed_measure: false
        similar_activities: true
        essential_distinctions: false
        investment:
          {"2026": 1000, "2027": 0, "2028": 0, "2029": 0, "2030": 0, "2031": 0, "2032": 0, "2033": 0, "2034": 0, "2035": 0,
           "2036": 0}
        revenue:
          {"2026": 0, "2027": 300, "2028": 300, "2029": 300, "2030": 300, "2031": 300, "2032": 300, "2033": 300, "2034": 300,
           "2035": 300, "2036": 300}
        depreciation_years: 10
        tax_rate: 0
        benchmark: 0.1
    expect: {terms: {verdict: not_additional, deciding_step: common_practice}}

  - name: An attractive project may still show barriers
    source: Paragraph 45.
    request:
      mode: additionality
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs:
        listed_measure: true
        alternatives: [{name: The project, is_project: true, complies: true}, {name: Carrying on, complies: true}]
        investment_analysis: benchmark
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
    expect: {terms: {verdict: undecided, deciding_step: barriers}, unanswered: [/inputs/alternatives/0/prevented]}

  - name: Without them it fails
    source: Paragraph 45.
    request:
      mode: additionality
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs:
        listed_measure: true
        alternatives:
          - {name: The project, is_project: true, complies: true, prevented: false}
          - {name: Carrying on, complies: true}
        investment_analysis: benchmark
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

  - name: Barriers that credits overcome
    source: Paragraph 55.
    request:
      mode: additionality
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs:
        listed_measure: true
        alternatives:
          - {name: The project, is_project: true, complies: true, prevented: true}
          - {name: Carrying on, complies: true, prevented: false}
        credits_lift_barriers: true
        investment_analysis: none
        N_all: 2
        N_diff: 0
    expect: {terms: {verdict: additional, deciding_step: barriers}}

  - name: Barriers that they do not
    source: Paragraph 49.
    request:
      mode: additionality
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs:
        listed_measure: true
        alternatives:
          - {name: The project, is_project: true, complies: true, prevented: true}
          - {name: Carrying on, complies: true, prevented: false}
        credits_lift_barriers: false
        investment_analysis: none
    expect: {terms: {verdict: not_additional, deciding_step: barriers}}

  - name: A benchmark analysis needs its figures
    source: They are no questions.
    request:
      mode: additionality
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs:
        listed_measure: true
        alternatives: [{name: The project, is_project: true, complies: true}, {name: Carrying on, complies: true}]
        investment_analysis: benchmark
    expect: {errors: [/inputs/investment]}

  - name: Only common practice is open
    source: Step 4.
    request:
      mode: additionality
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs:
        listed_measure: true
        alternatives:
          - {name: The project, is_project: true, complies: true, prevented: true}
          - {name: Carrying on, complies: true, prevented: false}
        credits_lift_barriers: true
        investment_analysis: none
    expect: {terms: {verdict: undecided, deciding_step: common_practice}, unanswered: [/inputs/similar_projects]}

  - name: Barriers prevent every other alternative
    source: Paragraph 53. Nothing is left to compare the project with.
    request:
      mode: additionality
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs:
        alternatives: [{is_project: true, complies: true, prevented: false}, {complies: true, prevented: true}]
        investment_analysis: comparison
    expect: {terms: {verdict: not_additional, deciding_step: investment}}

  - name: A simple cost analysis leaves out what a barrier prevents
    source: The one alternative that could happen costs 900, and the project 500.
    request:
      mode: additionality
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs:
        alternatives:
          - {is_project: true, complies: true, prevented: false, cost: 500}
          - {complies: true, prevented: true, cost: 0}
          - {complies: true, prevented: false, cost: 900}
        investment_analysis: simple_cost
        earns_without_credits: false
    expect: {terms: {verdict: not_additional}}
