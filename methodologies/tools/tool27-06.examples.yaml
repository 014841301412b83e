# yaml-language-server: $schema=../schema.json
format: 2
kind: examples
methodology: TOOL27@06
examples:
  - name: Ten even years
    source: >-
      Each year gives 120 - 0.25 x 20 = 115. NPV = 115 x (1 - 1.1^-10) / 0.1 - 1,000. The revenue must rise by that
      shortfall over 0.75 x 160 x 6.144567.
    request:
      mode: additionality
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs:
        investment:
          {"2026": 1000, "2027": 0, "2028": 0, "2029": 0, "2030": 0, "2031": 0, "2032": 0, "2033": 0, "2034": 0, "2035": 0,
           "2036": 0}
        revenue:
          {"2026": 0, "2027": 160, "2028": 160, "2029": 160, "2030": 160, "2031": 160, "2032": 160, "2033": 160, "2034": 160,
           "2035": 160, "2036": 160}
        operating_costs:
          {"2026": 0, "2027": 40, "2028": 40, "2029": 40, "2030": 40, "2031": 40, "2032": 40, "2033": 40, "2034": 40,
           "2035": 40, "2036": 40}
        depreciation_years: 10
        tax_rate: 0.25
        benchmark: 0.1
        tax_losses: lost
    expect:
      terms:
        {"cash_flow[project,2027]": 115, "NPV[base]": -293.37478284, "IRR[project,base]": 0.026253358998,
         "break_even[revenue]": 0.39787829069, unattractive: true}

  - name: Losses carried forward, a loan, credits and a WACC
    source: >-
      WACC = 0.14 x 0.5 + 0.08 x 0.5 x 0.7, and 1 point for inflation on the equity. By a separate model of the cash
      flows (tests/cash_flows.py).
    request:
      mode: additionality
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs:
        investment:
          {"2026": 600, "2027": 400, "2028": 0, "2029": 0, "2030": 0, "2031": 0, "2032": 0, "2033": 150, "2034": 0, "2035": 0,
           "2036": 0, "2037": 0}
        revenue:
          {"2026": 0, "2027": 0, "2028": 120, "2029": 160, "2030": 230, "2031": 230, "2032": 230, "2033": 230, "2034": 230,
           "2035": 230, "2036": 230, "2037": 230}
        other_revenue:
          {"2026": 0, "2027": 0, "2028": 10, "2029": 10, "2030": 10, "2031": 10, "2032": 10, "2033": 10, "2034": 10, "2035": 10,
           "2036": 10, "2037": 10}
        operating_costs:
          {"2026": 0, "2027": 0, "2028": 50, "2029": 50, "2030": 50, "2031": 50, "2032": 50, "2033": 50, "2034": 50, "2035": 50,
           "2036": 50, "2037": 50}
        other_costs:
          {"2026": 0, "2027": 0, "2028": 5, "2029": 5, "2030": 5, "2031": 5, "2032": 5, "2033": 5, "2034": 5, "2035": 5,
           "2036": 5, "2037": 5}
        depreciation_years: 8
        tax_rate: 0.3
        tax_losses: carried_forward
        debt_share: 0.6
        interest_rate: 0.08
        loan_years: 6
        credits_sold:
          {"2026": 0, "2027": 0, "2028": 10, "2029": 10, "2030": 10, "2031": 10, "2032": 10, "2033": 10, "2034": 10, "2035": 10,
           "2036": 10, "2037": 10}
        cost_of_equity: 0.14
        cost_of_debt: 0.08
        inflation: 0.02
        credit_price: 5
    expect:
      terms:
        {WACC: 0.098, "IRR[project,base]": 0.057498240088, "NPV[base]": -228.76203264, "IRR[equity,base]": 0.055877325037,
         "IRR[project,with_credits]": 0.10036593751, "IRR[project,investment_down]": 0.07331967439,
         "break_even[investment]": -0.27410876111, "share_of_total[operating_costs]": 0.29411764706}

  - name: The equity's return against the CAPM
    source: 0.06 + 1.2 x (0.13 - 0.06) = 0.144. By a separate model of the cash flows (tests/cash_flows.py).
    request:
      mode: additionality
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs:
        investment:
          {"2026": 600, "2027": 400, "2028": 0, "2029": 0, "2030": 0, "2031": 0, "2032": 0, "2033": 150, "2034": 0, "2035": 0,
           "2036": 0, "2037": 0}
        revenue:
          {"2026": 0, "2027": 0, "2028": 120, "2029": 160, "2030": 230, "2031": 230, "2032": 230, "2033": 230, "2034": 230,
           "2035": 230, "2036": 230, "2037": 230}
        other_revenue:
          {"2026": 0, "2027": 0, "2028": 10, "2029": 10, "2030": 10, "2031": 10, "2032": 10, "2033": 10, "2034": 10, "2035": 10,
           "2036": 10, "2037": 10}
        operating_costs:
          {"2026": 0, "2027": 0, "2028": 50, "2029": 50, "2030": 50, "2031": 50, "2032": 50, "2033": 50, "2034": 50, "2035": 50,
           "2036": 50, "2037": 50}
        other_costs:
          {"2026": 0, "2027": 0, "2028": 5, "2029": 5, "2030": 5, "2031": 5, "2032": 5, "2033": 5, "2034": 5, "2035": 5,
           "2036": 5, "2037": 5}
        depreciation_years: 8
        tax_rate: 0.3
        tax_losses: offset
        debt_share: 0.6
        interest_rate: 0.08
        loan_years: 6
        residual_value: 100
        indicator: equity
        risk_free_rate: 0.06
        beta: 1.2
        market_return: 0.13
    expect: {terms: {r_e: 0.144, "IRR[equity,base]": 0.06377065804, "NPV[base]": -194.31474964}}

  - name: A loss that lapses
    source: The first year loses 40 and pays no tax. The others give 115.
    request:
      mode: additionality
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs:
        investment:
          {"2026": 1000, "2027": 0, "2028": 0, "2029": 0, "2030": 0, "2031": 0, "2032": 0, "2033": 0, "2034": 0, "2035": 0,
           "2036": 0}
        revenue:
          {"2026": 0, "2027": 100, "2028": 160, "2029": 160, "2030": 160, "2031": 160, "2032": 160, "2033": 160, "2034": 160,
           "2035": 160, "2036": 160}
        operating_costs:
          {"2026": 0, "2027": 40, "2028": 40, "2029": 40, "2030": 40, "2031": 40, "2032": 40, "2033": 40, "2034": 40,
           "2035": 40, "2036": 40}
        depreciation_years: 10
        tax_rate: 0.25
        tax_losses: lost
        benchmark: 0.1
    expect: {terms: {"cash_flow[project,2027]": 60, "cash_flow[project,2028]": 115}}

  - name: A project that passes when its revenue rises is not unattractive
    source: 160 x 6.144567 is 983, and a tenth more is 1,081.
    request:
      mode: additionality
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs:
        investment:
          {"2026": 1000, "2027": 0, "2028": 0, "2029": 0, "2030": 0, "2031": 0, "2032": 0, "2033": 0, "2034": 0, "2035": 0,
           "2036": 0}
        revenue:
          {"2026": 0, "2027": 160, "2028": 160, "2029": 160, "2030": 160, "2031": 160, "2032": 160, "2033": 160, "2034": 160,
           "2035": 160, "2036": 160}
        depreciation_years: 10
        tax_rate: 0
        benchmark: 0.1
    expect: {terms: {unattractive: false, "NPV[revenue_up]": 81.443810604}, findings: [variation_passes]}

  - name: Unless that has been assessed as improbable
    source: Paragraph 29.
    request:
      mode: additionality
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs:
        investment:
          {"2026": 1000, "2027": 0, "2028": 0, "2029": 0, "2030": 0, "2031": 0, "2032": 0, "2033": 0, "2034": 0, "2035": 0,
           "2036": 0}
        revenue:
          {"2026": 0, "2027": 160, "2028": 160, "2029": 160, "2030": 160, "2031": 160, "2032": 160, "2033": 160, "2034": 160,
           "2035": 160, "2036": 160}
        depreciation_years: 10
        tax_rate: 0
        benchmark: 0.1
        passing_is_unlikely: true
    expect: {terms: {unattractive: true}, findings: [variation_passes]}

  - name: Flows that never turn positive have no IRR
    source: NPV = -1,000 - 30 x 6.144567.
    request:
      mode: additionality
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs:
        investment:
          {"2026": 1000, "2027": 0, "2028": 0, "2029": 0, "2030": 0, "2031": 0, "2032": 0, "2033": 0, "2034": 0, "2035": 0,
           "2036": 0}
        revenue:
          {"2026": 0, "2027": 10, "2028": 10, "2029": 10, "2030": 10, "2031": 10, "2032": 10, "2033": 10, "2034": 10,
           "2035": 10, "2036": 10}
        operating_costs:
          {"2026": 0, "2027": 40, "2028": 40, "2029": 40, "2030": 40, "2031": 40, "2032": 40, "2033": 40, "2034": 40,
           "2035": 40, "2036": 40}
        depreciation_years: 10
        tax_rate: 0
        benchmark: 0.1
    expect: {terms: {"NPV[base]": -1184.3370132, unattractive: true}, findings: [no_single_irr]}

  - name: Fewer than ten years are refused
    source: Paragraph 6.
    request:
      mode: additionality
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs:
        finances: [{year: 2026, investment: 100, revenue: 0}, {year: 2027, investment: 0, revenue: 50}]
        depreciation_years: 5
        tax_rate: 0
        benchmark: 0.1
    expect: {errors: [/inputs]}

  - name: A loss needs the rule for losses
    source: The first years make a loss.
    request:
      mode: additionality
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs:
        investment:
          {"2026": 600, "2027": 400, "2028": 0, "2029": 0, "2030": 0, "2031": 0, "2032": 0, "2033": 150, "2034": 0, "2035": 0,
           "2036": 0, "2037": 0}
        revenue:
          {"2026": 0, "2027": 0, "2028": 120, "2029": 160, "2030": 230, "2031": 230, "2032": 230, "2033": 230, "2034": 230,
           "2035": 230, "2036": 230, "2037": 230}
        other_revenue:
          {"2026": 0, "2027": 0, "2028": 10, "2029": 10, "2030": 10, "2031": 10, "2032": 10, "2033": 10, "2034": 10, "2035": 10,
           "2036": 10, "2037": 10}
        operating_costs:
          {"2026": 0, "2027": 0, "2028": 50, "2029": 50, "2030": 50, "2031": 50, "2032": 50, "2033": 50, "2034": 50, "2035": 50,
           "2036": 50, "2037": 50}
        other_costs:
          {"2026": 0, "2027": 0, "2028": 5, "2029": 5, "2030": 5, "2031": 5, "2032": 5, "2033": 5, "2034": 5, "2035": 5,
           "2036": 5, "2037": 5}
        depreciation_years: 8
        tax_rate: 0.3
        debt_share: 0.6
        interest_rate: 0.08
        loan_years: 6
        benchmark: 0.1
    expect: {errors: [/inputs/tax_losses]}
