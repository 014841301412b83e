# yaml-language-server: $schema=../schema.json
format: 2
kind: examples
methodology: TOOL24@03.1
examples:
  - name: Four like projects of five are common practice
    source: >-
      The range is 5 to 15 MW. One project is too large, one too late, one in the CDM and one abroad. F = 1 - 1 / 5, and
      5 - 1 is above 3.
    request:
      mode: additionality
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs:
        design_capacity: 10
        cutoff_day: 2025-01-01
        similar_projects:
          - {capacity: 5, operating_since: 2020-01-01, in_cdm: false, different_technology: false}
          - {capacity: 15, operating_since: 2020-01-01, in_cdm: false, different_technology: false}
          - {capacity: 8, operating_since: 2020-01-01, in_cdm: false, different_technology: false}
          - {capacity: 9, operating_since: 2020-01-01, in_cdm: false, different_technology: false}
          - {capacity: 10, operating_since: 2020-01-01, in_cdm: false, different_technology: true}
          - {capacity: 16, operating_since: 2020-01-01, in_cdm: false, different_technology: false}
          - {capacity: 10, operating_since: 2025-01-01, in_cdm: false, different_technology: false}
          - {capacity: 10, operating_since: 2020-01-01, in_cdm: true, different_technology: false}
          - {capacity: 10, operating_since: 2020-01-01, in_cdm: false, different_technology: false, in_area: false}
    expect: {terms: {N_all: 5, N_diff: 1, F: 0.8, is_common_practice: true}}

  - name: Three are not
    source: 4 - 1 is not above 3.
    request:
      mode: additionality
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs: {N_all: 4, N_diff: 1}
    expect: {terms: {is_common_practice: false}}

  - name: Nor is exactly a fifth
    source: F = 1 - 16 / 20.
    request:
      mode: additionality
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs: {N_all: 20, N_diff: 16}
    expect: {terms: {F: 0.2, is_common_practice: false}}

  - name: By output, with none in range
    source: 400 is under half of 1,000.
    request:
      mode: additionality
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs: {design_output: 1000, cutoff_day: 2025-01-01, similar_projects: [{output: 400, operating_since: 2020-01-01}]}
    expect: {terms: {N_all: 0, F: 0, is_common_practice: false}}

  - name: More different projects than similar ones are refused
    source: Paragraph 16.
    request:
      mode: additionality
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs: {N_all: 2, N_diff: 3}
    expect: {errors: [/inputs/N_diff]}

  - name: Half as large again is within the range, and another fuel counts unless technology is switched
    source: 1.8 is 1.5 x 1.2. Paragraph 14(c).
    request:
      mode: additionality
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs:
        design_capacity: 1.2
        cutoff_day: 2026-01-01
        similar_projects:
          - {capacity: 1.8, operating_since: 2020-01-01, in_cdm: false, different_technology: false}
          - {capacity: 0.6, operating_since: 2020-01-01, in_cdm: false, different_technology: false, same_fuel: false}
    expect: {terms: {N_all: 2}}
