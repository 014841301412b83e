# yaml-language-server: $schema=../schema.json
format: 2
kind: wiring
id: TOOL02
version: "02.2"
extends: [alternatives]

modes:
  additionality: {verdict: verdict, decided_by: deciding_step, scenario: baseline, once: true}

sets:
  remaining: {of: lawful, where: not prevented}
  remaining_others: {of: remaining, where: not is_project}
  best: {of: remaining, where: is_best}
  not_best: {of: remaining, where: not is_best}
  baseline: {of: remaining, where: is_baseline}

tools:
  finance: {ref: TOOL27@06, section: Step 3, bind: {NPV_target: "highest(remaining_others, NPV_low)"}}
  practice: {ref: TOOL24@03.1, section: Step 4, rulings: [counted_common_practice]}

inputs:
  emissions: {question: true, yearly: true, range: "(-inf, inf)"}

terms:
  worth:
    description: The alternative's present value
    unit: currency
    per: alternatives
    rulings: [present_values]
    cases:
      project: {when: is_project, formula: finance.NPV_base}
      other: {when: otherwise, formula: NPV_alternative}
  least_worth:
    description: Its lowest present value in the sensitivity analysis
    unit: currency
    per: alternatives
    rulings: [present_values]
    cases:
      project: {when: is_project, formula: finance.NPV_lowest}
      other: {when: otherwise, formula: NPV_low}
  most_worth:
    description: Its highest present value in the sensitivity analysis
    unit: currency
    per: alternatives
    rulings: [present_values]
    cases:
      project: {when: is_project, formula: finance.NPV_highest}
      other: {when: otherwise, formula: NPV_high}
  step_4:
    cases:
      counted:
        when: given(practice.similar_projects) or given(practice.N_all)
        formula: not practice.is_common_practice
        rulings: [counted_common_practice]
      judged:
        when: otherwise
        cases:
          similar: {when: similar_activities, formula: essential_distinctions}
          alone: {when: otherwise, value: true}
  deciding_step:
    description: The step that decided the verdict
    rulings: [deciding_step]
    options:
      alternatives: "Step 1, alternatives and the law"
      barriers: "Step 2, barrier analysis"
      investment: "Step 3, investment analysis"
      common_practice: "Step 4, common practice"
    cases:
      alternatives: {when: stops_at_1, value: alternatives}
      barriers: {when: not stops_at_1 and stops_at_2, value: barriers}
      investment: {when: not stops_at_1 and not stops_at_2 and stops_at_3, value: investment}
      common_practice: {when: not stops_at_1 and not stops_at_2 and not stops_at_3 and stops_at_4, value: common_practice}
      passed:
        when: otherwise
        cases:
          investment: {when: project_remains, value: investment}
          barriers: {when: otherwise, value: barriers}
  stops_at_1:
    description: Whether step 1 fails, or is open while the verdict is
    rulings: [deciding_step]
    cases:
      answered: {when: known(step_1), formula: not step_1}
      open: {when: otherwise, formula: not known(is_additional)}
  stops_at_2:
    description: Whether step 2 fails, or is open while the verdict is
    rulings: [deciding_step]
    cases:
      answered: {when: known(step_2), formula: not step_2}
      open: {when: otherwise, formula: not known(is_additional)}
  stops_at_3:
    description: Whether step 3 fails, or is open while the verdict is
    rulings: [deciding_step]
    cases:
      answered: {when: known(step_3), formula: not step_3}
      open: {when: otherwise, formula: not known(is_additional)}
  stops_at_4:
    description: Whether step 4 fails, or is open while the verdict is
    rulings: [deciding_step]
    cases:
      answered: {when: known(step_4), formula: not step_4}
      open: {when: otherwise, formula: not known(is_additional)}

checks:
  simple_cost_with_revenue:
    code: out_of_range
    severity: error
    term: is_dearer
    when: >-
      (given(finance.revenue) and any(finance.years_assessed, finance.revenue > 0)) or (given(finance.other_revenue) and
      any(finance.years_assessed, finance.other_revenue > 0))
    message: The finances have revenue, so a simple cost analysis may not be used. Choose another.
    section: Footnote 6
  common_practice_twice:
    code: given_twice
    severity: error
    term: step_4
    when: >-
      (given(practice.similar_projects) or given(practice.N_all)) and step_4 and given(similar_activities) and
      similar_activities and given(essential_distinctions) and not essential_distinctions
    message: The answers say that the project is common practice, and the count says that it is not. Give one of the two.
    rulings: [counted_common_practice]
  inconclusive_comparison:
    term: is_conclusive
    when: not is_conclusive
    message: No alternative stays the most attractive when the figures are varied, so the one that emits least is the baseline.
    section: Step 3

rulings:
  counted_common_practice:
    reading: If the request lists or counts similar projects, TOOL24 decides step 4.
    reason: It is the CDM's later test of the same question.
  deciding_step:
    reading: >-
      The deciding step is the first that fails, or while there is no verdict the first that is open. For an additional
      project it is the analysis that showed it.
    reason: Common practice only confirms that analysis.
