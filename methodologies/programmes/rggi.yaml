# yaml-language-server: $schema=../schema.json
format: 2
kind: programme
id: rggi
title: Regional Greenhouse Gas Initiative, offset allowances
issuer: State of Maryland
provenance: primary
crediting:
  decimals: 6
  carry_deficit: true
  formula: reductions / 0.90718474 [tCO2e/short_tCO2e]
  unit: short_tCO2e
parameters:
  GWP_CH4:
    description: Global warming potential of methane
    unit: tCO2e/tCH4
    value: 28
    section: GWP_CH4
    note: Read in Maryland's COMAR 26.09.03.03.
rulings:
  whole_short_tons:
    reading: An allowance is one short ton of 2,000 lb. Each vintage is rounded down to whole short tons.
    reason: The regulation divides pounds by 2,000, and says nothing of fractions. Rounding down never over-issues.
    cited_with: [credits]
