# yaml-language-server: $schema=../schema.json
format: 2
kind: wiring
id: TOOL01
version: "07"
extends: [alternatives]

modes:
  additionality: {verdict: verdict, decided_by: deciding_step, once: true}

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
  has_like_projects:
    description: Whether the request counts similar projects whose technology does not differ
    rulings: [first_means_none_before]
    formula: (given(practice.similar_projects) or given(practice.N_all)) and practice.N_all > practice.N_diff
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

checks:
  simple_cost_with_revenue:
    code: out_of_range
    severity: error
    term: is_dearer
    when: >-
      (given(finance.revenue) and any(finance.years_assessed, finance.revenue > 0)) or (given(finance.other_revenue) and
      any(finance.years_assessed, finance.other_revenue > 0))
    message: The finances have revenue, so a simple cost analysis may not be used. Choose another.
    section: Paragraph 32
  first_among_counted:
    code: first_among_others
    severity: error
    term: first_of_its_kind
    when: first_of_its_kind and has_like_projects
    message: The project is said to be the first of its kind, but similar projects of its technology are counted. Correct one.
    rulings: [first_means_none_before]
  first_among_others:
    term: first_of_its_kind
    when: >-
      first_of_its_kind and given(similar_activities) and similar_activities and given(essential_distinctions) and not
      essential_distinctions
    message: >-
      The project is said to be the first of its kind, but the request also has similar activities that do not differ from it.
      The verdict rests on the first answer alone. Check both.
    rulings: [first_means_none_before]
  barrier_not_lifted:
    term: step_2_or_3
    when: >-
      step_2_or_3 and any(proposed, given(prevented) and prevented) and given(credits_lift_barriers) and not
      credits_lift_barriers
    message: >-
      A barrier prevents the project, and credits do not overcome it. The verdict rests on the investment analysis alone,
      and paragraph 49 can be read against it.
    rulings: [either_analysis]

rulings:
  first_means_none_before:
    reading: >-
      A first of its kind is refused beside counted projects of the same technology. Beside similar activities that are only
      said to exist or be under way, it is reported.
    reason: Counted projects were operating before it. The others may not be, and the guidelines of paragraph 16 were not read.
  either_analysis:
    reading: An investment analysis that supports the project suffices, whatever the barrier analysis gives.
    reason: Figure 1 and footnote 1 ask for one of the two, although paragraphs 49 and 56 make a failed barrier analysis final.
  no_open_alternative:
    reading: If barriers prevent every other alternative, no investment analysis supports the project.
    reason: There is nothing more attractive that could happen in its place.
  deciding_step:
    reading: >-
      The deciding step is the first that fails, or while there is no verdict the first that is open. For an additional
      project it is the analysis that showed it.
    reason: Common practice only confirms that analysis.
