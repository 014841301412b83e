# yaml-language-server: $schema=../schema.json
format: 2
kind: part
id: alternatives
title: The alternatives to a project, and what a person says of each
provides: [lawful, lawful_others, open_others, proposed, is_lawful, has_lawful_other, is_dearer, NPV_low, NPV_high]

sets:
  alternatives:
    description: The realistic alternatives, among them the project without credits (`is_project`) and carrying on as now
    records: true
    question: true
  proposed: {of: alternatives, where: is_project}
  lawful: {of: alternatives, where: is_lawful}
  lawful_others: {of: lawful, where: not is_project}
  open_others: {of: lawful_others, where: not (given(prevented) and prevented)}

inputs:
  is_project:
    description: Whether this is the proposed project, without credits
    kind: boolean
    per: alternatives
    value: false
    rulings: [answers_are_inputs]
  complies: {description: Whether it complies with all mandatory laws and regulations, kind: boolean, per: alternatives, question: true}
  not_enforced:
    description: Whether the rules that it breaks are systematically not enforced, and widely broken
    kind: boolean
    per: alternatives
    question: true
  prevented: {description: Whether a realistic and credible barrier prevents it, kind: boolean, per: alternatives, question: true}
  credits_lift_barriers: {description: Whether credits overcome the barriers that prevent the project, kind: boolean, question: true}
  investment_analysis:
    description: The investment analysis that is made
    kind: choice
    question: true
    options:
      none: None
      simple_cost: "Simple cost, where nothing but credits earns money"
      comparison: Comparison with the other alternatives
      benchmark: Comparison with a benchmark
  earns_without_credits:
    description: Whether the project or an alternative brings any financial benefit other than credits
    kind: boolean
    question: true
  cost: {description: What the alternative costs, unit: currency, kind: rate, per: alternatives}
  NPV_alternative:
    description: "The alternative's present value, at the project's discount rate and in its first year"
    key: NPV
    unit: currency
    kind: rate
    per: alternatives
    range: (-inf, inf)
    needs: Write 0 for carrying on without an investment.
  NPV_low:
    description: The lowest present value in its own sensitivity analysis
    unit: currency
    kind: rate
    per: alternatives
    range: (-inf, inf)
    formula: NPV_alternative
    rulings: [present_values]
  NPV_high:
    description: The highest present value in its own sensitivity analysis
    unit: currency
    kind: rate
    per: alternatives
    range: (-inf, inf)
    formula: NPV_alternative
    rulings: [present_values]
  similar_activities:
    description: Whether similar activities exist or are under way in the area, apart from the CDM projects that the tool leaves out
    kind: boolean
    question: true
  essential_distinctions:
    description: Whether essential distinctions explain why those could go ahead and the project cannot
    kind: boolean
    question: true

terms:
  is_lawful:
    description: Whether the law leaves the alternative open
    per: alternatives
    rulings: [answers_are_inputs]
    cases:
      complies: {when: complies, value: true}
      breaks_a_rule: {when: otherwise, formula: not_enforced}
  has_lawful_other:
    description: Whether the law leaves open an alternative other than the project
    rulings: [answers_are_inputs]
    cases:
      listed: {when: count(proposed) == 1, formula: count(lawful_others) > 0}
      no_project: {when: otherwise, needs: "Mark one of the alternatives, and only one, with is_project."}
  is_dearer:
    description: Whether the project costs more than an alternative does
    rulings: [answers_are_inputs]
    cases:
      only_costs: {when: not earns_without_credits, formula: "any(open_others, cost < sum(proposed, cost))"}
      earns: {when: otherwise, needs: "Something but credits earns money, so a simple cost analysis may not be used. Choose another."}

checks:
  unlawful_project:
    code: out_of_range
    severity: error
    term: is_lawful
    when: is_project and not is_lawful
    message: The project itself breaks a rule that is enforced, so it cannot be proposed. Check complies.
    rulings: [answers_are_inputs]
  low_above_value:
    code: out_of_range
    severity: error
    term: NPV_low
    when: NPV_low > NPV_alternative
    message: NPV_low is above the alternative's NPV of {NPV_alternative}. Check both.
    rulings: [present_values]
  high_below_value:
    code: out_of_range
    severity: error
    term: NPV_high
    when: NPV_high < NPV_alternative
    message: NPV_high is below the alternative's NPV of {NPV_alternative}. Check both.
    rulings: [present_values]

rulings:
  answers_are_inputs:
    reading: What only a person can judge is an input. The verdict follows from the answers, and does not vouch for them.
    reason: A validator checks them against their evidence.
  present_values:
    reading: >-
      Alternatives are compared by present value. The project's comes from its cash flows, and each other's is given, with
      the range of its own sensitivity analysis if it has one.
    reason: The tools leave the indicator open, and carrying on without an investment has no IRR.
