# yaml-language-server: $schema=../schema.json
format: 2
kind: wiring
id: TOOL01
version: "07"
extends: [alternatives]

modes:
  additionality: {verdict: verdict, decided_by: deciding_step, once: true}

sets:
  open_others: {of: lawful_others, where: not (given(prevented) and prevented)}

tools:
  finance: {bind: {NPV_target: NPV_to_beat}}

inputs:
  first_of_its_kind: {question: true}
  listed_measure: {question: true}

terms:
  deciding_step:
    description: The step that decided the verdict
    rulings: [deciding_step]
    options:
      first_of_its_kind: "Step 0, first of its kind"
      alternatives: "Step 1, alternatives and the law"
      investment: "Step 2, investment analysis"
      barriers: "Step 3, barrier analysis"
      common_practice: "Step 4, common practice"
    cases:
      first: {when: first_of_its_kind, value: first_of_its_kind}
      later:
        when: otherwise
        cases:
          alternatives: {when: stops_at_1, value: alternatives}
          common_practice: {when: not stops_at_1 and not stops_at_2_or_3 and stops_at_4, value: common_practice}
          analysis:
            when: otherwise
            cases:
              barriers: {when: by_barriers, value: barriers}
              investment: {when: otherwise, value: investment}
  by_barriers:
    description: Whether the barrier analysis, and not the investment analysis, is the one that counts
    rulings: [deciding_step]
    cases:
      supports: {when: known(step_3) and step_3, formula: not (known(step_2) and step_2)}
      does_not: {when: otherwise, formula: known(step_2) and not step_2 and (investment_analysis == "none" or not known(step_3))}
  stops_at_1:
    description: Whether step 1 fails, or is open while the verdict is
    rulings: [deciding_step]
    cases:
      answered: {when: known(step_1), formula: not step_1}
      open: {when: otherwise, formula: not known(is_additional)}
  stops_at_2_or_3:
    description: Whether the analysis of investment and barriers fails, or is open while the verdict is
    rulings: [deciding_step]
    cases:
      answered: {when: known(step_2_or_3), formula: not step_2_or_3}
      open: {when: otherwise, formula: not known(is_additional)}
  stops_at_4:
    description: Whether step 4 fails, or is open while the verdict is
    rulings: [deciding_step]
    cases:
      answered: {when: known(step_4), formula: not step_4}
      open: {when: otherwise, formula: not known(is_additional)}

rulings:
  deciding_step:
    reading: >-
      The deciding step is the first that fails, or while there is no verdict the first that is open. For an additional
      project it is the analysis that showed it.
    reason: Common practice only confirms that analysis.
