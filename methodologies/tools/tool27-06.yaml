# yaml-language-server: $schema=../schema.json
format: 2
kind: tool
id: TOOL27
version: "06"
title: Investment analysis
issuer: UNFCCC
provenance: primary
provenance_note: >-
  EB 85, Annex 12. Its two equations are pictures, so they are written from their legends and the paragraphs beside them,
  with symbols of ours. Its table of returns on equity dates from 2015 and is not shipped. It prints no rules for
  depreciation, loans or tax losses, so those are rulings, and a request can give its own schedules.
in_force_from: 2015-07-24
programme: cdm

equations:
  "1": WACC = r_e * W_e + r_d * W_d * (1 - T_c)
  "2": r_e = r_f + beta * (r_m - r_f)

terms:
  WACC: {description: Weighted average cost of capital, unit: fraction, provenance: reconstructed}
  W_e: {description: Share of equity in the benchmark's financing, unit: fraction, section: Paragraph 16, formula: 1 - W_d}
  benchmark_used:
    description: The return that the project must reach
    unit: fraction
    section: Paragraph 16
    note: It is also the discount rate (paragraph 8).
  cash_flow:
    description: Cash flow of the year after tax, without revenue from credits
    unit: currency
    per: [shown_views, years_assessed]
    section: Paragraphs 9, 14 and 15
    note: >-
      Depreciation lowers the tax, and is no outflow. The project's flows have no financing. Those of the equity have the
      loan, its interest and its repayment.
  IRR:
    description: Internal rate of return
    unit: fraction
    per: [shown_views, variants_of_view]
    section: Paragraphs 14 and 15
  NPV: {description: "Present value in the first year, at the benchmark", unit: currency, per: shown_variants, section: Paragraph 8}
  share_of_total:
    description: "The item's share of all costs, or of all revenue"
    unit: fraction
    per: given_items
    section: Paragraph 28
    note: Those above a fifth must be varied, and so must the investment.
  break_even:
    description: The change in the item at which the benchmark, or the best alternative, is reached
    unit: fraction
    per: given_items
    section: Paragraph 28
  unattractive:
    description: "Whether the project stays below the benchmark, or the best alternative, with each item varied"
    section: Paragraph 29
    formula: NPV_base < NPV_target and (NPV_highest < NPV_target or passing_is_unlikely)
    rulings: [by_present_value, every_item]

inputs:
  investment:
    description: Investment of the year
    unit: currency
    kind: amount
    per: years_assessed
    section: Paragraph 11
    note: All figures are those known when the investment was decided. Sunk costs are left out.
  operating_costs: {description: Costs of operation and maintenance, unit: currency, kind: amount, per: years_assessed, document: TOOL01@07, section: Paragraph 39}
  other_costs: {description: "Other costs, such as royalties or an overhaul", unit: currency, kind: amount, per: years_assessed, document: TOOL01@07, section: Paragraph 39}
  revenue: {description: "The main revenue, such as sales of electricity", unit: currency, kind: amount, per: years_assessed, document: TOOL01@07, section: Paragraph 39}
  other_revenue: {description: "Other revenue and savings, without credits", unit: currency, kind: amount, per: years_assessed, document: TOOL01@07, section: Paragraph 39}
  depreciation: {description: Depreciation of the year, unit: currency, kind: amount, per: years_assessed, section: Paragraph 9}
  residual_value:
    description: Fair value of the assets at the end, which flows in in the last year
    unit: currency
    kind: rate
    section: Paragraph 7
  technical_lifetime:
    description: Years for which the project is expected to operate
    unit: yr
    kind: rate
    section: Paragraph 6
    note: A shorter analysis needs at least ten years, and the residual value.
  indicator:
    description: The return that is held against the benchmark
    kind: choice
    options: {project: The project's IRR, equity: The equity's IRR}
    section: Paragraph 16
    default: project
  benchmark:
    description: "A benchmark after tax that suits the indicator, such as a lending rate or a national authority's"
    unit: fraction
    kind: rate
    section: Paragraph 16
  inflation:
    description: "Inflation, if the cash flows are nominal and the benchmark or the cost of equity is real"
    unit: fraction
    kind: rate
    section: Paragraph 17
  r_e: {description: Cost of equity, unit: fraction, kind: rate, section: Paragraph 20}
  r_d: {description: Cost of debt, unit: fraction, kind: rate, section: Paragraphs 23 and 25}
  W_d: {description: Share of debt in the benchmark's financing, unit: fraction, kind: rate, section: Paragraphs 26 and 27, default: 0.5}
  T_c: {description: Corporate tax rate, unit: fraction, kind: rate, section: Paragraph 16}
  r_f: {description: "Risk-free rate, from local sovereign debt of ten years or more", unit: fraction, kind: rate, section: Paragraph 22}
  beta: {description: "Beta of the sector's pure players, weighted by their capital", unit: "1", kind: rate, section: Paragraph 22}
  r_m: {description: "Expected market return, the mean of three horizons", unit: fraction, kind: rate, section: Paragraph 22}
  variation: {description: How far each item is varied either way, unit: fraction, kind: rate, section: Paragraph 29, value: 0.1}
  passing_is_unlikely:
    description: Whether the variations that pass the benchmark have been assessed as improbable
    kind: boolean
    section: Paragraph 29
    value: false

sets:
  years_assessed:
    description: The costs and revenues of each year
    years: any
    keys_of: [investment, operating_costs, other_costs, revenue, other_revenue]

conditions:
  capm_may_be_used:
    text: >-
      The stock exchange is over ten years old, its capitalisation is above a fifth of GDP and its turnover above a fifth,
      three domestic pure players of the project's sector have three years of daily data, and the government issues
      securities of over ten years in its own currency.
    section: Paragraph 21

rulings:
  by_present_value:
    reading: The project is below its benchmark if its present value at that rate is negative.
    reason: That is the test of the IRR where there is one, and it also holds where there is none, or several.
  every_item:
    reading: Every item that is given is varied, also one under a fifth of its total.
    reason: Paragraph 28 has a smaller one included if it matters.
