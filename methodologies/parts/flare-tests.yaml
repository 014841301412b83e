# yaml-language-server: $schema=../schema.json
format: 1
kind: part
id: flare-tests
title: Which tests of a flare's exhaust count under option B.1

sets:
  flare_tests: {description: The measurements of the flare's exhaust, records: true, per: enclosed_flares}
  counted_tests: {of: flare_tests, where: test_counts}

inputs:
  F_CH4_EG: {description: Methane in the exhaust during the test, per: flare_tests, kind: rate, unit: kgCH4}
  F_CH4_RG: {description: Methane sent to the flare during the test, per: flare_tests, kind: rate, unit: kgCH4, range: "(0, inf)"}
  tested_on: {description: The day of the test, per: flare_tests, kind: date}
  test_hours: {description: Length of the test, per: flare_tests, kind: rate, unit: h, range: "(0, 1000]"}
  test_flow: {description: Mean flow to the flare during the test, per: flare_tests, kind: rate, unit: Nm3/h}
  prior_flow:
    description: Mean flow to the flare in the six months before the test
    per: flare_tests
    kind: rate
    unit: Nm3/h

terms:
  test_in_year:
    description: Whether the test is one of the vintage's year
    per: flare_tests
    rulings: [tests_that_count]
    formula: >-
      not given(tested_on) or (tested_on >= period.year_start and tested_on <= period.year_end)
      or (tested_on >= period.first_day and tested_on <= period.last_day
      and months_after(tested_on, 12) > period.end and tested_on < months_after(period.start, 12))
  test_sound:
    description: Whether the test was long enough, and at a high enough flow
    per: flare_tests
    section: Data / Parameter table 3
    formula: >-
      (not given(test_hours) or test_hours >= 1 [h])
      and (not given(test_flow) or not given(prior_flow) or test_flow > prior_flow)
  test_counts: {description: Whether the test counts, per: flare_tests, formula: test_in_year and test_sound, rulings: [tests_that_count]}
  test_count: {description: Tests that count, per: enclosed_flares, unit: "1", formula: count(counted_tests), section: Paragraph 27}
  tests_suffice:
    description: Whether there are two tests or more, at the right distance
    per: enclosed_flares
    section: Paragraph 27 and footnote 3
    formula: >-
      given(flare_tests) and test_count >= 2 and (any(counted_tests, not given(tested_on))
      or highest(counted_tests, tested_on) >= months_after(lowest(counted_tests, tested_on), 6)
      or (period.last_day + 1 [date] < months_after(period.first_day, 12)
      and count(counted_tests, tested_on >= period.first_day and tested_on <= period.last_day) >= 2))

checks:
  too_few_tests:
    code: missing
    severity: error
    term: height_deduction
    when: efficiency_method == "periodic" and not option_a_fallback and given(flare_tests) and not tests_suffice
    message: >-
      flare_tests needs two tests in the year, six months apart (or two within a period of less than a year), each of an
      hour or more and at a flow above that of the six months before. Tests that count: {test_count}. Add one, or set
      efficiency_method to default.
    section: Paragraph 27
  test_left_out:
    term: test_sound
    when: test_in_year and not test_sound
    message: The test was shorter than an hour, or its flow was not above that of the six months before. It is left out.
    section: Data / Parameter table 3
  test_not_documented:
    term: test_counts
    when: not (given(tested_on) and given(test_hours) and given(test_flow) and given(prior_flow))
    message: >-
      The test lacks tested_on, test_hours, test_flow or prior_flow. It is counted, but is not shown to meet the tool's
      rules on spacing, length and flow.
    rulings: [tests_that_count]
  exhaust_above_inlet:
    code: out_of_range
    severity: error
    term: test_counts
    when: F_CH4_EG > F_CH4_RG
    message: F_CH4_EG is {F_CH4_EG}, which is more than the {F_CH4_RG} that went to the flare. Check the units.
    section: Paragraph 27

rulings:
  tests_that_count:
    reading: >-
      A dated test counts in its calendar year, and in a part year of the same period that lies within twelve months of it.
      One without a date counts in every vintage, with a finding.
    reason: The tool's year is the project's own, and vintages are calendar years.
