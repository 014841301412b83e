# yaml-language-server: $schema=../schema.json
format: 2
kind: part
id: flare-tests
title: Which tests of a flare's exhaust count under option B.1
requires:
  efficiency_method: How an enclosed flare's efficiency is found
  option_a_fallback: Whether the default efficiency stands in for missing measurements
uses:
  devices: [enclosed_flares]
provides: [tests_suffice, counted_tests]

sets:
  flare_tests: {description: The measurements of the flare's exhaust, records: true, per: enclosed_flares}
  own_tests: {of: flare_tests, where: test_in_period and test_sound}
  tests_in_order: {of: own_tests, ordered_by: tested_on}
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
  test_in_period:
    description: Whether the test lies in the period, and within twelve months of the vintage
    per: flare_tests
    rulings: [tests_that_count]
    formula: >-
      given(tested_on) and tested_on >= period.first_day and tested_on <= period.last_day
      and months_after(tested_on, 12) > period.end and tested_on < months_after(period.start, 12)
  own_tests_suffice:
    description: Whether a period of less than a year holds two sound tests of different days
    per: enclosed_flares
    section: Footnote 3
    formula: short_period and count(own_tests) >= 2 and highest(own_tests, tested_on) > lowest(own_tests, tested_on)
  short_period: {description: Whether the period is shorter than a year, section: Footnote 3, formula: "period.last_day + 1 [date] < months_after(period.first_day, 12)"}
  test_in_year:
    description: Whether the test is one of the vintage's year
    per: flare_tests
    rulings: [tests_that_count]
    formula: >-
      not given(tested_on) or test_in_period
      or (not own_tests_suffice and tested_on >= period.year_start and tested_on <= period.year_end)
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
      given(flare_tests) and test_count >= 2 and (own_tests_suffice or any(counted_tests, not given(tested_on))
      or highest(counted_tests, tested_on) >= months_after(lowest(counted_tests, tested_on), 6))

checks:
  too_few_tests:
    code: missing
    severity: error
    term: tests_suffice
    when: efficiency_method == "periodic" and not option_a_fallback and not tests_suffice
    message: >-
      For {period.year}, flare_tests needs two tests six months apart (or on two days of a period of less than a year), each
      of an hour or more and at a flow above that of the six months before. Add one, or set efficiency_method to default.
    section: Paragraph 27
  tests_outside_short_period:
    term: tests_suffice
    when: >-
      short_period and tests_suffice and all(counted_tests, given(tested_on)) and (not own_tests_suffice
      or any(tests_in_order, previous(tests_in_order, tested_on, tested_on) > months_after(tested_on, 6)))
    message: >-
      A period of less than a year should hold two tests, at most six months apart, and this one does not.
    section: Footnote 3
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
  inlet_above_flow:
    code: implausible_value
    term: test_counts
    when: test_counts and given(test_flow) and given(test_hours) and F_CH4_RG > test_flow * test_hours * 0.72 [kgCH4/Nm3]
    message: >-
      F_CH4_RG is {F_CH4_RG}, more than the test's flow would hold if it were all methane. That raises the efficiency, so
      check it against test_flow and test_hours.
    rulings: [plausibility]

rulings:
  tests_that_count:
    reading: >-
      A dated test counts in its calendar year, and in a part year of the same period that lies within twelve months of it.
      A period of less than a year that holds two tests uses those alone. A test without a date counts in every vintage.
    reason: The tool's year is the project's own, and vintages are calendar years.
