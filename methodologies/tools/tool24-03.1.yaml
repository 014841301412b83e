# yaml-language-server: $schema=../schema.json
format: 2
kind: tool
id: TOOL24
version: "03.1"
title: Common practice
issuer: UNFCCC
provenance: primary
provenance_note: EB 84, Annex 7. It numbers no equation.
in_force_from: 2015-05-28
programme: cdm

terms:
  in_range:
    description: Whether the project's size is within half of the proposed project's, either way
    per: similar_projects
    section: Paragraph 13
    cases:
      by_capacity: {formula: abs(capacity / design_capacity - 1) <= 0.5 + 1e-9}
      by_output: {formula: abs(output / design_output - 1) <= 0.5 + 1e-9}
  is_similar:
    description: Whether the project is similar to the proposed one
    per: similar_projects
    section: Paragraph 14
    formula: >-
      in_area and same_measure and (same_fuel or not switches_technology) and comparable_goods and in_range and
      operating_since < cutoff_day
  F:
    description: Share of the similar projects that use the proposed project's technology
    unit: fraction
    section: Paragraph 17
    cases:
      some: {when: N_all > 0, formula: 1 - N_diff / N_all}
      none: {when: otherwise, value: 0, rulings: [no_similar_project]}
  is_common_practice:
    description: Whether the proposed project is common practice
    section: Paragraph 18
    formula: F > 0.2 and N_all - N_diff > 3

inputs:
  design_capacity: {description: Total design capacity of the proposed project, unit: MW, kind: rate, section: Paragraph 13}
  design_output:
    description: "Its design output, in any one unit, where the use of output is justified"
    unit: "1"
    kind: rate
    section: Paragraph 13
  cutoff_day:
    description: "The earlier of the proposed project's start, and the publication of its design document"
    kind: date
    section: Paragraph 14(f)
  capacity: {description: The project's capacity, unit: MW, kind: rate, per: similar_projects, section: Paragraph 14(e)}
  output: {description: The project's output, unit: "1", kind: rate, per: similar_projects, section: Paragraph 14(e)}
  operating_since: {description: The day on which it began commercial operation, kind: date, per: similar_projects, section: Paragraph 14(f)}
  in_area: {description: Whether it lies in the applicable area, kind: boolean, per: similar_projects, section: Paragraph 14(a), value: true}
  same_measure: {description: Whether it applies the same measure, kind: boolean, per: similar_projects, section: Paragraph 14(b), value: true}
  switches_technology:
    description: Whether the proposed project's measure is a switch of technology
    kind: boolean
    section: Paragraph 14(c)
    value: false
  same_fuel:
    description: Whether it uses the same fuel and feedstock
    kind: boolean
    per: similar_projects
    section: Paragraph 14(c)
    value: true
  comparable_goods:
    description: Whether its goods or services are comparable
    kind: boolean
    per: similar_projects
    section: Paragraph 14(d)
    value: true
  in_cdm:
    description: "Whether it is registered, submitted for registration, or under validation"
    kind: boolean
    per: similar_projects
    section: Paragraph 15
  different_technology:
    description: >-
      Whether it gives the same output, but differs in energy source, feedstock, size, investment climate or another
      feature, such as a unit cost that is 20 % apart
    kind: boolean
    per: similar_projects
    section: Paragraphs 12 and 16
  N_all:
    description: Similar projects outside the CDM
    unit: "1"
    kind: rate
    section: Paragraph 15
    formula: count(counted)
  N_diff:
    description: Those of them with a different technology
    unit: "1"
    kind: rate
    section: Paragraph 16

sets:
  similar_projects: {description: The projects that may be similar to the proposed one, records: true}
  counted: {of: similar_projects, where: is_similar and not in_cdm}

rulings:
  no_similar_project:
    reading: Without a similar project, F is 0.
    reason: Paragraph 17 would divide by zero, and paragraph 18's second test fails in any case.
