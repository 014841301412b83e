# yaml-language-server: $schema=../schema.json
format: 2
kind: wiring
id: TOOL27
version: "06"

modes:
  additionality: {require: [unattractive, NPV_lowest], once: true}

answer:
  outcome:
    term: unattractive
    if_true: Without credits, the project is not financially attractive
    if_false: The project is not shown to be financially unattractive
  show:
    - {terms: [IRR, benchmark_used, NPV_base], at: {views: indicator, variants: base}}
    - {title: Sensitivity, rows: variants, terms: [IRR, NPV], at: {views: indicator}, chart: true, against: benchmark_used}
    - {title: Where it breaks even, rows: items, terms: [share_of_total, break_even]}
    - {title: Cash flows, rows: years_assessed, at: {views: indicator, variants: base},
       terms: [cash_flow, investment, operating_costs, other_costs, revenue, other_revenue, tax, recovered]}
  titles:
    {benchmark_used: Benchmark, NPV_base: Net present value, NPV: Net present value, share_of_total: Share of costs or revenue,
     break_even: Change at which it breaks even, investment: Investment, operating_costs: Operating costs,
     other_costs: Other costs, revenue: Revenue, other_revenue: Other revenue, cash_flow: Cash flow after tax,
     tax: Tax, recovered: Residual value}

sets:
  years_assessed: {key: finances}
  views: {categories: {project: The project, equity: The equity}}
  items:
    categories: {investment: Investment, operating_costs: Operating costs, other_costs: Other costs, revenue: Revenue, other_revenue: Other revenue}
  variants:
    categories:
      base: As given
      with_credits: With revenue from credits
      investment_down: With less investment
      investment_up: With more investment
      operating_costs_down: With lower operating costs
      operating_costs_up: With higher operating costs
      other_costs_down: With lower other costs
      other_costs_up: With higher other costs
      revenue_down: With less revenue
      revenue_up: With more revenue
      other_revenue_down: With less other revenue
      other_revenue_up: With more other revenue
  given_items: {of: items, where: "any(years_assessed, amount != 0)"}
  outlay_items: {of: items, where: items == "investment"}
  cost_items: {of: given_items, where: 'items in ("operating_costs", "other_costs")'}
  revenue_items: {of: given_items, where: 'items in ("revenue", "other_revenue")'}
  chosen_view: {of: views, where: views == indicator}
  shown_views: {of: views, where: views == "project" or views == indicator or given(debt_share)}
  base: {of: variants, where: variants == "base"}
  tested: {of: variants, where: 'variants == "base" or any(given_items, is_varied)'}
  shown_variants: {of: variants, where: 'variants == "base" or any(given_items, is_varied) or (variants == "with_credits" and given(credit_price))'}
  variants_of_view: {of: shown_variants, where: 'views == indicator or variants in ("base", "with_credits")'}
  operating_years: {of: years_assessed, where: revenue + other_revenue + operating_costs > 0}

terms:
  benchmark_used:
    cases:
      given: {when: given(benchmark), formula: benchmark + inflation, section: Paragraph 17}
      of_equity: {when: not given(benchmark) and indicator == "equity", formula: r_e + inflation, section: Paragraph 17}
      of_capital:
        when: not given(benchmark) and indicator != "equity" and (given(r_e) or given(r_f) or given(r_d))
        formula: WACC + inflation * W_e
        rulings: [inflation_on_equity]
      absent: {when: otherwise, needs: "Give benchmark, or cost_of_equity and cost_of_debt for the WACC."}
  NPV_base:
    description: Present value as the figures are given
    unit: currency
    section: Paragraph 8
    formula: sum(base, NPV)
    shows: [IRR, NPV, break_even, share_of_total, cash_flow]
  NPV_highest: {description: Highest present value among the variations, unit: currency, section: Paragraph 29, formula: "highest(tested, NPV)"}
  NPV_lowest: {description: Lowest present value among the variations, unit: currency, section: Paragraph 29, formula: "lowest(tested, NPV)"}
  NPV_gap: {description: Present value less the one to be reached, unit: currency, section: Paragraph 28, formula: NPV_base - NPV_target}
  NPV: {formula: "sum(chosen_view, sum(years_assessed, flow / (1 + benchmark_used) ^ (years_assessed - first_year)))"}
  IRR: {formula: "irr(years_assessed, flow)"}
  IRR_count:
    description: How many rates give the cash flows a present value of zero
    unit: "1"
    rulings: [by_present_value]
    formula: sum(chosen_view, sum(base, irr_count(years_assessed, flow)))
  break_even: {range: "[-1, 10]", solves: {changing: shift, zeroes: NPV_gap}}
  share_of_total:
    cases:
      of_revenue:
        when: items in ("revenue", "other_revenue")
        formula: sum(years_assessed, amount) / sum(years_assessed, revenue + other_revenue)
      of_costs: {when: otherwise, formula: "sum(years_assessed, amount) / sum(years_assessed, investment + operating_costs + other_costs)"}
  cash_flow: {formula: "sum(base, flow)"}
  flow:
    description: Cash flow of the year after tax
    unit: currency
    per: [views, variants, years_assessed]
    section: Paragraphs 9, 14 and 15
    cases:
      project: {when: views == "project", formula: margin - tax - scale * investment + recovered}
      equity: {when: otherwise, formula: margin - tax - scale * (investment + interest - borrowed) + recovered}
  margin:
    description: Revenue less running costs
    unit: currency
    per: [variants, years_assessed]
    section: Paragraph 9
    cases:
      with_credits:
        when: variants == "with_credits"
        formula: sum(revenue_items, amount * factor) + credits_sold * credit_price - sum(cost_items, amount * factor)
        rulings: [credit_revenue]
      plain: {when: otherwise, formula: "sum(revenue_items, amount * factor) - sum(cost_items, amount * factor)"}
  profit:
    description: Profit before tax
    unit: currency
    per: [views, variants, years_assessed]
    section: Paragraph 9
    cases:
      project: {when: views == "project", formula: margin - scale * depreciation, rulings: [no_interest_in_project_tax]}
      equity: {when: otherwise, formula: margin - scale * (depreciation + interest)}
  losses:
    description: Losses of earlier years that no profit has made up for
    unit: currency
    per: [views, variants, years_assessed]
    rulings: [tax_losses]
    formula: previous(years_assessed, max(0, losses - profit), 0)
  tax:
    description: Tax on the year's profit
    unit: currency
    per: [views, variants, years_assessed]
    section: Paragraph 9
    cases:
      untaxed: {when: tax_rate_of_year == 0, value: 0}
      taxed:
        when: otherwise
        cases:
          # The search for a break-even meets losses that no traced year has, so the answer that it uses is read here.
          no_loss: {when: (not given(tax_losses) or known(tax_losses)) and profit >= 0 and losses == 0, formula: tax_rate_of_year * profit}
          loss:
            when: otherwise
            rulings: [tax_losses]
            cases:
              carried_forward: {when: tax_losses == "carried_forward", formula: "tax_rate_of_year * max(0, profit - losses)"}
              lost: {when: tax_losses == "lost", formula: "tax_rate_of_year * max(0, profit)"}
              offset: {when: otherwise, formula: tax_rate_of_year * profit}
  recovered:
    description: The residual value, in the last year
    unit: currency
    per: [variants, years_assessed]
    section: Paragraph 7
    cases:
      earlier: {when: years_assessed < last_year, value: 0}
      fair_value: {when: years_assessed >= last_year and given(residual_value), formula: residual_value}
      book_value: {when: otherwise, formula: scale * residual_value}
  book_value:
    description: Investment that is not yet written off at the end
    unit: currency
    section: Paragraph 7
    formula: sum(years_assessed, investment - depreciation)
  invested:
    description: Investment of all earlier years
    unit: currency
    per: years_assessed
    rulings: [straight_line]
    formula: previous(years_assessed, invested + investment, 0)
  owed:
    description: Debt at the start of the year
    unit: currency
    per: years_assessed
    rulings: [loan]
    formula: previous(years_assessed, owed + debt_share * investment - principal, 0)
  borrowed:
    description: Loan drawn less loan repaid
    unit: currency
    per: years_assessed
    rulings: [loan]
    cases:
      earlier: {when: years_assessed < last_year, formula: debt_share * investment - principal}
      last: {when: otherwise, formula: -owed}
  amount:
    description: The item's amount in the year
    unit: currency
    per: [items, years_assessed]
    section: Paragraph 28
    cases:
      investment: {when: items == "investment", formula: investment}
      operating_costs: {when: items == "operating_costs", formula: operating_costs}
      other_costs: {when: items == "other_costs", formula: other_costs}
      revenue: {when: items == "revenue", formula: revenue}
      other_revenue: {when: items == "other_revenue", formula: other_revenue}
  is_varied:
    description: Whether the variation is of this item
    per: [variants, items]
    section: Paragraph 28
    formula: >-
      (items == "investment" and variants in ("investment_down", "investment_up")) or
      (items == "operating_costs" and variants in ("operating_costs_down", "operating_costs_up")) or
      (items == "other_costs" and variants in ("other_costs_down", "other_costs_up")) or
      (items == "revenue" and variants in ("revenue_down", "revenue_up")) or
      (items == "other_revenue" and variants in ("other_revenue_down", "other_revenue_up"))
  factor:
    description: What the item is multiplied by
    unit: fraction
    per: [variants, items]
    section: Paragraph 29
    cases:
      kept: {when: not is_varied, formula: 1 + shift}
      down:
        when: is_varied and variants in ("investment_down", "operating_costs_down", "other_costs_down", "revenue_down", "other_revenue_down")
        formula: 1 + shift - variation
      up: {when: otherwise, formula: 1 + shift + variation}
  scale:
    description: "What the investment is multiplied by, with its depreciation and its loan"
    unit: fraction
    per: variants
    section: Paragraph 28
    formula: sum(outlay_items, factor)
  first_year: {description: First year of the analysis, unit: yr, section: Paragraph 6, formula: "lowest(years_assessed, years_assessed)"}
  last_year: {description: Last year of the analysis, unit: yr, section: Paragraph 6, formula: "highest(years_assessed, years_assessed)"}

inputs:
  investment: {needs: 'Give it by year, or give the table finances, with a row for each year.'}
  operating_costs: {unclaimed: no operating costs are reported.}
  other_costs: {unclaimed: no other costs are reported.}
  revenue: {needs: Write 0 for each year that has none.}
  other_revenue: {unclaimed: no other revenue is reported.}
  depreciation:
    instead_of: [depreciation_years]
    rulings: [straight_line]
    formula: (invested - previous(years_assessed, invested, 0, depreciation_years)) / depreciation_years
  depreciation_years:
    description: Years over which an investment is written off
    unit: yr
    kind: rate
    range: "[1, 100]"
    whole: true
    needs: Or give depreciation by year.
  residual_value: {formula: "max(0, book_value)", rulings: [book_value]}
  technical_lifetime: {range: "[1, 150]"}
  tax_rate_of_year:
    description: "The year's tax rate, where a tax holiday makes it differ"
    unit: fraction
    kind: rate
    per: years_assessed
    range: "[0, 1)"
    section: Paragraph 9
    formula: T_c
  tax_losses:
    description: What the host country's tax rules do with a year's loss
    kind: choice
    options: {carried_forward: It lowers later profits, lost: It lapses, offset: It lowers the tax on the company's other profits}
    needs: A year makes a loss, with the figures as given or as they are varied to find where the project breaks even.
  debt_share: {description: Share of each investment that a loan pays for, unit: fraction, kind: rate, range: "[0, 1)"}
  interest_rate: {description: Interest rate of the loan, unit: fraction, kind: rate, yearly: true, range: "[0, 1]", needs: Or give interest by year.}
  loan_years:
    description: Years in which the loan is repaid
    unit: yr
    kind: rate
    range: "[1, 100]"
    whole: true
    needs: Or give principal by year.
  interest:
    description: Interest paid in the year
    unit: currency
    kind: amount
    per: years_assessed
    instead_of: [interest_rate]
    rulings: [loan]
    formula: interest_rate * owed
  principal:
    description: Loan repaid in the year
    unit: currency
    kind: amount
    per: years_assessed
    instead_of: [loan_years]
    rulings: [loan]
    formula: debt_share * (invested - previous(years_assessed, invested, 0, loan_years)) / loan_years
  credit_price: {description: Price of a credit, unit: currency/tCO2e, kind: rate, per: years_assessed}
  credits_sold:
    description: Credits sold in the year
    unit: tCO2e
    kind: amount
    per: years_assessed
    rulings: [credit_revenue]
    from_mode: ex_ante
    note: Under a methodology they are those of its forecast, unless they are given.
  benchmark: {yearly: true, range: "[0, 1]", instead_of: [r_e, r_d, r_f]}
  inflation: {yearly: true, range: "[0, 1]", unclaimed: the benchmark and the cash flows are on one basis.}
  r_e:
    key: cost_of_equity
    yearly: true
    range: "[0, 1]"
    instead_of: [r_f, beta, r_m]
    cases:
      capm: {when: given(r_f) or given(beta) or given(r_m), printed: "2", provenance: reconstructed}
      absent: {when: otherwise, needs: "Or give risk_free_rate, beta and market_return."}
  r_d: {key: cost_of_debt, yearly: true, range: "[0, 1]"}
  W_d: {key: benchmark_debt_share, range: "[0, 1]"}
  T_c: {key: tax_rate, range: "[0, 1)"}
  r_f: {key: risk_free_rate, yearly: true, range: "[0, 1]"}
  beta: {range: "[0, 5]"}
  r_m: {key: market_return, yearly: true, range: "[0, 1]"}
  variation: {range: "(0, 1]"}

parameters:
  shift:
    description: A change in the item that holds in every variation, for a spreadsheet's Goal Seek
    unit: fraction
    per: items
    range: "[-1, 10]"
    section: Paragraph 28
    value: 0
  NPV_target: {description: The present value that the project must reach, unit: currency, range: "(-inf, inf)", section: Paragraph 16, value: 0}

checks:
  life_left_without_value:
    code: missing
    severity: error
    term: NPV_base
    when: given(technical_lifetime) and technical_lifetime > count(operating_years) and not given(residual_value)
    message: >-
      The analysis ends before the technical lifetime does. Give residual_value, the fair value of the assets by then.
    section: Paragraphs 6 and 7
  no_residual_value:
    term: NPV_base
    when: >-
      not given(technical_lifetime) and not given(residual_value) and book_value <= 1e-9 * sum(years_assessed, investment)
    message: >-
      The assets are taken to be worth nothing at the end. If they could run on, give residual_value. If not, give
      technical_lifetime.
    section: Paragraphs 6 and 7
  interest_without_loan:
    code: out_of_range
    severity: error
    term: interest
    when: given(interest) and interest > 0 and owed + debt_share * investment <= 0
    message: Interest is paid in a year without a loan. Check interest and debt_share.
    section: Paragraph 15
  too_few_years:
    code: out_of_range
    severity: error
    term: first_year
    when: count(operating_years) < 10 and not (given(technical_lifetime) and technical_lifetime <= count(operating_years))
    message: The analysis needs ten years of operation, or the whole technical lifetime. Add years, or give technical_lifetime.
    section: Paragraph 6
  residual_below_book_value:
    term: residual_value
    when: given(residual_value) and residual_value < book_value * (1 - 1e-9) and book_value > 1e-9 * sum(years_assessed, investment)
    message: The residual value of {residual_value} is below the book value of {book_value}, which lowers the return.
    section: Paragraph 7
  written_off_too_much:
    code: out_of_range
    severity: error
    term: NPV_base
    when: given(depreciation) and book_value < -0.001 * sum(years_assessed, investment)
    message: More is written off than was invested. Check depreciation and investment.
    section: Paragraph 9
  repaid_too_much:
    code: out_of_range
    severity: error
    term: owed
    when: owed < -0.001 * invested
    message: More of the loan is repaid than was drawn. Check principal and debt_share.
    rulings: [loan]
  no_single_irr:
    term: NPV_base
    when: IRR_count != 1
    message: The cash flows have {IRR_count} internal rates of return, so none is reported. Their present value is {NPV_base}.
    rulings: [by_present_value]
  variation_passes:
    term: unattractive
    when: NPV_base < NPV_target and NPV_highest >= NPV_target
    message: >-
      The project passes when an item is varied by {variation}. It counts as unattractive only if passing_is_unlikely says
      that this has been assessed as improbable.
    section: Paragraph 29
  narrow_variation:
    term: variation
    when: variation < 0.1
    message: The variation of {variation} is narrower than the 10 % that the tool starts from. It needs a reason.
    section: Paragraph 29
  no_credits_in_the_years:
    term: NPV_base
    when: given(credit_price) and sum(years_assessed, credits_sold) == 0
    message: No credits fall in the years of the cash flows. The request's period must be the crediting period.
    rulings: [credit_revenue]

conditions:
  capm_may_be_used: {asked_when: given(r_f)}

rulings:
  straight_line:
    reading: Unless depreciation is given, each investment is written off in equal parts from the following year.
    reason: The tool leaves depreciation to local rules.
  book_value:
    reading: Unless it is given, the residual value is the book value. It is not taxed.
    reason: Paragraph 7 expects at least the book value, with any profit or loss on a sale.
  loan:
    reading: >-
      A loan pays for a share of each investment. Unless they are given, it is repaid in equal parts from the following
      year, and interest is due on the debt at the start of each year. What is left is repaid in the last year.
    reason: The tool prints no schedule.
  tax_losses:
    reading: >-
      Where a year makes a loss, also in a variation or in the search for a break-even, the request says whether it is
      carried forward without limit, lapses, or is offset.
    reason: It is the host country's rule, and any default could lower the return.
  no_interest_in_project_tax:
    reading: Interest does not lower the tax in the project's cash flows.
    reason: Paragraph 14 keeps financing out of them, and the WACC already has the tax saved.
  inflation_on_equity:
    reading: In a WACC, inflation is added to the cost of equity alone.
    reason: Paragraph 17 is about real benchmarks, and lending rates are nominal.
  credit_revenue:
    reading: Credits are sold in the year that earns them, and their revenue is taxed. It has no part in the verdict.
    reason: The test is of the project without credits.
