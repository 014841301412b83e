# yaml-language-server: $schema=../schema.json
format: 2
kind: wiring
id: TOOL24
version: "03.1"

modes:
  additionality: {require: [is_common_practice], once: true}

answer:
  outcome: {term: is_common_practice, if_true: The project is common practice, if_false: The project is not common practice}
  show:
    - {terms: [N_all, N_diff, F]}
    - {title: The other projects, rows: similar_projects, terms: [is_similar, in_cdm, different_technology]}

sets:
  similar_projects: {question: true}

terms:
  in_range:
    cases:
      by_capacity: {when: not given(design_output)}
      by_output: {when: otherwise}

inputs:
  design_capacity: {range: "(0, inf)", needs: Or give design_output.}
  design_output: {range: "(0, inf)", instead_of: [design_capacity]}
  in_cdm: {question: true}
  different_technology: {question: true}
  N_all: {whole: true, instead_of: [similar_projects]}
  N_diff:
    whole: true
    instead_of: [similar_projects]
    cases:
      listed: {when: not given(N_all), formula: "count(counted, different_technology)"}
      absent: {when: otherwise, needs: It goes with N_all.}

checks:
  more_different_than_similar:
    code: out_of_range
    severity: error
    term: N_diff
    when: N_diff > N_all
    message: N_diff counts some of the {N_all} projects of N_all, and cannot be more.
    section: Paragraph 16
