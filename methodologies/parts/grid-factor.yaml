# yaml-language-server: $schema=../schema.json
format: 2
kind: part
id: grid-factor
title: The emission factor of a grid, given or as its combined margin
provides: [grid_factor_known]

inputs:
  EF_grid:
    description: Emission factor of the grid
    quantity: grid_emission_factor
    kind: rate
    unit: tCO2e/MWh
    range: "[0, 3]"
    instead_of: [EF_grid_OM, EF_grid_BM]
    cases:
      combined_margin:
        when: given(EF_grid_OM) or given(EF_grid_BM)
        formula: EF_grid_OM * w_OM + EF_grid_BM * (1 - w_OM)
        document: TOOL07@01.1
        equation: "13"
      absent:
        when: otherwise
        needs: Or give the margins EF_grid_OM and EF_grid_BM.
  EF_grid_OM: {description: Operating margin of the grid, kind: rate, unit: tCO2e/MWh, range: "[0, 3]"}
  EF_grid_BM: {description: Build margin of the grid, kind: rate, unit: tCO2e/MWh, range: "[0, 3]"}
  crediting_period:
    description: Which crediting period this is
    kind: choice
    options: {first: The first, later: The second or the third}

parameters:
  w_OM:
    description: Weight of the operating margin
    unit: fraction
    range: "[0, 1]"
    document: TOOL07@01.1
    section: Step 6
    table: {by: [crediting_period], values: {first: 0.5, later: 0.25}}

terms:
  grid_factor_known:
    description: Whether the request has the grid's emission factor or its margins
    formula: given(EF_grid) or given(EF_grid_OM) or given(EF_grid_BM)
    document: TOOL07@01.1
    section: Step 6

checks:
  zero_grid_factor:
    code: implausible_value
    term: EF_grid
    when: EF_grid == 0
    message: A grid factor of 0 removes all emissions from the electricity that the project uses.
