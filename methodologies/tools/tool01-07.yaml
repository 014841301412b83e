# yaml-language-server: $schema=../schema.json
format: 2
kind: tool
id: TOOL01
version: "07"
title: Demonstration and assessment of additionality
issuer: UNFCCC
provenance: primary
provenance_note: >-
  Version 07.0.0. It numbers no equation. The guidelines on first-of-its-kind projects and on barriers are not encoded:
  their outcomes are answers. Nor are the rules on an early start (paragraph 7) and on the sources of figures and
  benchmarks (37 and 38), which a validator checks. TOOL27 and TOOL24 are the later forms of the guidelines on investment and common practice.
in_force_from: 2012-11-23
programme: cdm

terms:
  is_additional:
    description: Whether the project is additional
    section: Figure 1
    formula: first_of_its_kind or (step_1 and step_2_or_3 and step_4)
  step_1:
    description: "Step 1: whether the law allows an alternative other than the project"
    section: Paragraphs 24 to 26
    formula: has_lawful_other
  step_2_or_3:
    description: Whether the investment analysis or the barrier analysis supports the project
    section: Paragraphs 28, 44 and 45
    formula: step_2 or step_3
  step_2:
    description: "Step 2: whether the project is financially unattractive without credits"
    cases:
      none: {when: investment_analysis == "none", section: Paragraph 28, value: false}
      simple_cost: {when: investment_analysis == "simple_cost", section: Paragraphs 32 to 34, formula: is_dearer}
      by_returns:
        when: otherwise
        cases:
          compared: {when: count(open_others) > 0, section: Paragraphs 42 to 44, formula: finance.unattractive}
          alone: {when: otherwise, value: false, rulings: [no_open_alternative]}
  NPV_to_beat:
    description: The present value that would make the project attractive
    unit: currency
    cases:
      comparison: {when: investment_analysis == "comparison", section: Paragraph 42(a), formula: "highest(open_others, NPV_low)"}
      benchmark: {when: otherwise, section: Paragraph 42(b), value: 0}
  step_3:
    description: "Step 3: whether barriers prevent the project and not every alternative, and credits overcome them"
    section: Paragraphs 47, 49 and 55
    cases:
      barred: {when: "any(proposed, prevented)", formula: "any(lawful_others, not prevented) and credits_lift_barriers"}
      free: {when: otherwise, value: false}
  step_4:
    description: "Step 4: whether the project is not common practice"
    cases:
      listed_measure: {when: listed_measure, section: Paragraph 58, formula: not practice.is_common_practice}
      other_measure:
        when: otherwise
        section: Paragraphs 60 to 65
        cases:
          similar: {when: similar_activities, formula: essential_distinctions}
          alone: {when: otherwise, value: true}
  verdict:
    description: The verdict on additionality
    section: Figure 1
    options:
      additional: The project is additional
      not_additional: The project is not shown to be additional
      undecided: Questions are still open
    cases:
      open: {when: not known(is_additional), value: undecided}
      passed: {when: known(is_additional) and is_additional, value: additional}
      failed: {when: otherwise, value: not_additional}

inputs:
  first_of_its_kind:
    description: "Step 0: whether the project is shown to be the first of its kind"
    kind: boolean
    section: Paragraphs 14 to 18
    value: false
  listed_measure:
    description: "Whether the project switches fuel or technology, destroys methane, or avoids its formation"
    kind: boolean
    section: Paragraph 57

tools:
  finance: {ref: TOOL27@06, section: Paragraph 30}
  practice: {ref: TOOL24@03.1, section: Paragraph 58}
