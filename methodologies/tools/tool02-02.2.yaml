# yaml-language-server: $schema=../schema.json
format: 2
kind: tool
id: TOOL02
version: "02.2"
title: Combined tool to identify the baseline scenario and demonstrate additionality
issuer: UNFCCC
provenance: primary
provenance_note: It numbers neither equations nor paragraphs. TOOL27 is the later form of its annex on investment analysis.
in_force_from: 2008-08-26
programme: cdm

terms:
  is_additional:
    description: Whether the project is additional
    section: Methodology procedure
    formula: step_1 and step_2 and step_3 and step_4
  step_1:
    description: "Step 1: whether the law allows an alternative other than the project"
    section: Step 1
    formula: has_lawful_other
  step_2:
    description: "Step 2: whether the barriers leave another alternative, and credits overcome those that prevent the project"
    section: Step 2
    cases:
      project_remains: {when: project_remains, formula: count(remaining) > 1}
      project_prevented: {when: not project_remains and count(remaining) > 0, formula: credits_lift_barriers}
      nothing_remains: {when: otherwise, needs: "Barriers prevent every alternative, but one would happen. List it."}
  project_remains:
    description: Whether no barrier prevents the project without credits
    section: Step 2
    formula: any(remaining, is_project)
  step_3:
    description: "Step 3: whether the baseline scenario is another than the project"
    section: Step 3
    cases:
      compared: {when: project_remains, formula: "not any(baseline, is_project)"}
      prevented: {when: otherwise, formula: count(baseline) > 0}
  is_baseline:
    description: Whether the alternative is the baseline scenario
    per: alternatives
    cases:
      only_one: {when: count(remaining) == 1, section: Step 2, value: true}
      several:
        when: otherwise
        cases:
          option_2:
            when: investment_analysis == "none"
            section: Step 2
            cases:
              allowed: {when: not project_remains, formula: emits_least}
              barred: {when: otherwise, needs: "No barrier prevents the project, so step 3 needs an investment_analysis."}
          simple_cost:
            when: investment_analysis == "simple_cost"
            section: Footnote 6
            cases:
              allowed: {when: simple_cost_allowed, formula: not is_project}
              barred:
                when: otherwise
                needs: >-
                  A simple cost analysis needs the project, which costs something, and one other alternative, which costs
                  nothing. Set investment_analysis to comparison.
          comparison:
            when: investment_analysis == "comparison"
            section: Step 3
            cases:
              conclusive: {when: is_conclusive, formula: is_best}
              inconclusive: {when: otherwise, formula: emits_least, rulings: [least_emissions]}
          benchmark:
            when: otherwise
            needs: >-
              The combined tool compares alternatives. Set investment_analysis to comparison, and give carrying on as now
              an NPV of 0, which is the same test.
  simple_cost_allowed:
    description: Whether only the project and one alternative remain, and only the project has costs
    section: Footnote 6
    formula: count(remaining) == 2 and project_remains and is_dearer and all(remaining, is_project or cost == 0)
  is_best:
    description: Whether the alternative is the most attractive
    per: alternatives
    section: Step 3
    formula: worth >= highest(remaining, worth)
  is_conclusive:
    description: Whether one alternative stays the most attractive throughout the sensitivity analysis
    section: Step 3
    formula: count(best) == 1 and lowest(best, least_worth) > highest(not_best, most_worth)
  emits_least:
    description: Whether the alternative has the lowest emissions of those that remain
    per: alternatives
    section: Step 3
    formula: emissions <= lowest(remaining, emissions)
  step_4: {description: "Step 4: whether the project is not common practice", section: Step 4}
  verdict:
    description: The verdict on additionality
    section: Methodology procedure
    options:
      additional: The project is additional
      not_additional: The project is not shown to be additional
      undecided: Questions are still open
    cases:
      open: {when: not known(is_additional), value: undecided}
      passed: {when: known(is_additional) and is_additional, value: additional}
      failed: {when: otherwise, value: not_additional}

inputs:
  emissions: {description: The alternative's emissions, unit: tCO2e, kind: rate, per: alternatives, section: Step 3}

conditions:
  alternatives_are_available:
    text: Every alternative is open to the project's participants, or is one that the methodology itself lists.
    section: Scope and applicability
    rulings: [listed_alternatives]

rulings:
  least_emissions:
    reading: Where the comparison is not conclusive, the project without credits is among those whose emissions are compared.
    reason: The flowchart has it so, and it is the stricter reading.
  listed_alternatives:
    reading: An alternative that a methodology lists, such as power from the grid, does not bar the tool.
    reason: The methodologies that call the tool list such alternatives themselves.
