# yaml-language-server: $schema=../schema.json
format: 2
kind: examples
methodology: TOOL07@07
examples:
  - name: Simple margin over three years, and the five newest units
    source: >-
      Gas has 0.0543 x 3.6 / 0.5. OM = (6,600 x 25 x 0.0895 + 3,700 x gas + 800 x 0.9) / 17,500. The five newest units
      outside the CDM make 3,000 MWh, more than a fifth of 8,000, so BM = (1,500 x gas + 200 x 0.9) / 3,000.
    request:
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs:
        om_method: simple
        data_vintage: ex_ante
        crediting_period: first
        Share_LCMR: 0.3
        grid_NCV: {bituminous_coal: 25}
        power_units:
          - {name: Coal, commissioned: 1995-01-01, must_run: false, EG: {"2023": 4000, "2024": 4000, "2025": 5000},
             FC: {bituminous_coal: {"2023": 2000, "2024": 2100, "2025": 2500}}}
          - {name: Gas, commissioned: 2020-05-01, must_run: false, EG: {"2023": 1000, "2024": 1200, "2025": 1500},
             fuel: natural_gas, efficiency: 0.5}
          - {name: Oil, commissioned: 2019-01-01, must_run: false, EG: {"2023": 300, "2024": 300, "2025": 200}, EF_EL: 0.9}
          - {name: Hydro, commissioned: 2021-01-01, must_run: true, EG: {"2023": 900, "2024": 900, "2025": 900}}
          - {name: Wind, commissioned: 2024-01-01, must_run: true, EG: {"2023": 0, "2024": 100, "2025": 300}}
          - {name: Sun, commissioned: 2025-01-01, must_run: true, EG: {"2023": 0, "2024": 0, "2025": 100}}
          - {name: Wind in the CDM, commissioned: 2025-02-01, must_run: true, EG: {"2023": 0, "2024": 0, "2025": 500},
             registered_cdm: true}
          - {name: Imports, is_import: true, EG: {"2023": 200, "2024": 200, "2025": 200}}
    expect:
      terms: {EF_grid_OM: 0.96766011429, EF_grid_BM: 0.25548, EF_grid_CM: 0.61157005714, AEG_total: 8000, "in_sample[1]": false}

  - name: India's combined margin for 2025-26
    source: >-
      Central Electricity Authority, CO2 Baseline Database for the Indian Power Sector v22.0, as extracted by
      Bharatnomy-in/BN-DATA: the simple margin with imports, and the build margin.
    request:
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs: {EF_grid_OM: 0.963418, EF_grid_BM: 0.445932, crediting_period: first}
    expect: {terms: {EF_grid_CM: 0.704675}}

  - name: Wind weighs the operating margin more
    source: 0.75 x 0.9 + 0.25 x 0.5.
    request:
      mode: ex_ante
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs: {EF_grid_OM: 0.9, EF_grid_BM: 0.5, wind_or_solar: true}
    expect: {terms: {EF_grid_CM: 0.8}}

  - name: A grid of hydro power may not use the simple margin
    source: The mean share is 0.5917, and no load is given.
    request:
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs:
        data_vintage: ex_post
        data_lag: 1
        crediting_period: later
        EF_grid_BM: 0.2
        om_method: simple
        power_units:
          - {name: Diesel, commissioned: 2022-01-01, must_run: false,
             EG: {"2021": 400, "2022": 400, "2023": 400, "2024": 400, "2025": 400}, EF_EL: 0.8}
          - {name: Hydro, commissioned: 2023-01-01, must_run: true,
             EG: {"2021": 400, "2022": 500, "2023": 600, "2024": 700, "2025": 800}}
    expect: {errors: [/inputs]}

  - name: It may if its hydro power stays under the lowest load
    source: 700 MWh a year are 0.08 MW, under 0.09. CM = 0.25 x 0.8 + 0.75 x 0.2.
    request:
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs:
        data_vintage: ex_post
        data_lag: 1
        crediting_period: later
        EF_grid_BM: 0.2
        om_method: simple
        LASL: 0.09
        power_units:
          - {name: Diesel, commissioned: 2022-01-01, must_run: false,
             EG: {"2021": 400, "2022": 400, "2023": 400, "2024": 400, "2025": 400}, EF_EL: 0.8}
          - {name: Hydro, commissioned: 2023-01-01, must_run: true,
             EG: {"2021": 400, "2022": 500, "2023": 600, "2024": 700, "2025": 800}}
    expect: {terms: {Share_LCMR: 0.59171717172, EF_grid_CM: 0.35}}

  - name: Adjusted margin with the default for lambda
    source: By approach 2 the share is 3,000 / 5,000, for which appendix 2 gives 0.15. OM = 0.85 x 0.8.
    request:
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs:
        data_vintage: ex_post
        data_lag: 1
        crediting_period: later
        EF_grid_BM: 0.2
        om_method: adjusted
        share_approach: share_of_means
        LASL: 40
        HASL: 100
        power_units:
          - {name: Diesel, commissioned: 2022-01-01, must_run: false,
             EG: {"2021": 400, "2022": 400, "2023": 400, "2024": 400, "2025": 400}, EF_EL: 0.8}
          - {name: Hydro, commissioned: 2023-01-01, must_run: true,
             EG: {"2021": 400, "2022": 500, "2023": 600, "2024": 700, "2025": 800}}
    expect: {terms: {"lambda[2025]": 0.15, EF_grid_OM: 0.68}}

  - name: The default needs a steady load
    source: 30 MW is under a third of 100.
    request:
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs:
        data_vintage: ex_post
        data_lag: 1
        crediting_period: later
        EF_grid_BM: 0.2
        om_method: adjusted
        LASL: 30
        HASL: 100
        power_units:
          - {name: Diesel, commissioned: 2022-01-01, must_run: false,
             EG: {"2021": 400, "2022": 400, "2023": 400, "2024": 400, "2025": 400}, EF_EL: 0.8}
          - {name: Hydro, commissioned: 2023-01-01, must_run: true,
             EG: {"2021": 400, "2022": 500, "2023": 600, "2024": 700, "2025": 800}}
    expect: {errors: [/inputs]}

  - name: Adjusted margin from the hours on the margin, with imports
    source: Lambda is 2,190 / 8,760. OM = 0.75 x 0.8 + 0.25 x (200 x 0.5) / 1,100.
    request:
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs:
        data_vintage: ex_post
        data_lag: 1
        crediting_period: later
        EF_grid_BM: 0.2
        om_method: adjusted
        hours_on_margin: 2190
        power_units:
          - {name: Diesel, commissioned: 2022-01-01, must_run: false,
             EG: {"2021": 400, "2022": 400, "2023": 400, "2024": 400, "2025": 400}, EF_EL: 0.8}
          - {name: Hydro, commissioned: 2023-01-01, must_run: true,
             EG: {"2021": 400, "2022": 500, "2023": 600, "2024": 700, "2025": 800}}
          - {is_import: true, EG: {"2025": 200}, EF_EL: 0.5}
          - {is_import: true, EG: {"2025": 100}}
    expect: {terms: {EF_grid_OM: 0.62272727273}}

  - name: Option B, from the system's totals
    source: (100 x 41.4 x 0.0726 + 100,000 x 0.036 x 0.0543) / 1,000. Biofuel counts as 0.
    request:
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs:
        {data_vintage: ex_post, data_lag: 1, crediting_period: later, EF_grid_BM: 0.2, om_method: simple, Share_LCMR: 0.4,
         EG_system: {"2025": 1000}, EG_LCMR: {"2025": 600}, FC_system: {diesel: {"2025": 100}, biofuel: {"2025": 50}},
         FC_system_volume: {natural_gas: {"2025": 100000}}, grid_NCV: {biofuel: 20}, grid_NCV_volume: {natural_gas: 0.036}}
    expect: {terms: {EF_grid_OM: 0.496044}}

  - name: The simplified margin of a least developed country is its average margin
    source: The same emissions over 1,600 MWh.
    request:
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs:
        {cm_method: simplified, om_method: average, data_vintage: ex_post, data_lag: 1, crediting_period: first,
         favoured_country: true, EG_system: {"2025": 1000}, EG_LCMR: {"2025": 600},
         FC_system: {diesel: {"2025": 100}, biofuel: {"2025": 50}}, FC_system_volume: {natural_gas: {"2025": 100000}},
         grid_NCV: {biofuel: 20}, grid_NCV_volume: {natural_gas: 0.036}}
    expect: {terms: {EF_grid_CM: 0.3100275}}

  - name: Elsewhere the build margin is that of a new gas plant
    source: 0.5 x 0.7 + 0.5 x 0.326.
    request:
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs:
        cm_method: simplified
        om_method: average
        data_vintage: ex_post
        data_lag: 1
        crediting_period: first
        power_units: [{EG: {"2025": 100}, EF_EL: 0.7}]
        favoured_country: false
        renewable_share: 0.1
        gas_makes_power: true
    expect: {terms: {EF_grid_CM: 0.513}}

  - name: Or of a new oil plant
    source: 0.5 x 0.7 + 0.5 x 0.568.
    request:
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs:
        cm_method: simplified
        om_method: average
        data_vintage: ex_post
        data_lag: 1
        crediting_period: first
        power_units: [{EG: {"2025": 100}, EF_EL: 0.7}]
        favoured_country: false
        renewable_share: 0.1
        gas_makes_power: false
    expect: {terms: {EF_grid_CM: 0.634}}

  - name: Or nothing, from a fifth of renewables
    source: 0.5 x 0.7.
    request:
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs:
        cm_method: simplified
        om_method: average
        data_vintage: ex_post
        data_lag: 1
        crediting_period: first
        power_units: [{EG: {"2025": 100}, EF_EL: 0.7}]
        favoured_country: false
        renewable_share: 0.2
    expect: {terms: {EF_grid_CM: 0.35}}

  - name: An isolated grid on diesel
    source: 0.5 x 0.79 + 0.5 x 0.58.
    request:
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs: {isolated_grid: liquid_fuel, crediting_period: first}
    expect: {terms: {EF_grid_CM: 0.685}}

  - name: An isolated grid with gas
    source: Paragraph 96.
    request:
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs: {isolated_grid: mixed_with_gas}
    expect: {terms: {EF_grid_CM: 0.32}}

  - name: CDM units take the place of old ones
    source: The young units make 1,000 of 10,000 MWh. The two newest CDM units bring that to 2,200. BM = 800 x gas / 2,200.
    request:
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs:
        om_method: average
        data_vintage: ex_post
        data_lag: 1
        crediting_period: first
        power_units:
          - {name: Old coal, commissioned: 1990-01-01, must_run: false, EG: {"2025": 7000}, EF_EL: 1.1}
          - {name: Coal, commissioned: 2010-01-01, must_run: false, EG: {"2025": 2000}, fuel: bituminous_coal, efficiency: 0.3,
             default_efficiency: 0.39}
          - {name: Gas, commissioned: 2020-01-01, must_run: false, EG: {"2025": 800}, fuel: natural_gas, efficiency: 0.5}
          - {name: Hydro, commissioned: 2022-01-01, must_run: true, EG: {"2025": 200}}
          - {name: CDM 1, commissioned: 2024-01-01, must_run: true, EG: {"2025": 500}, registered_cdm: true}
          - {name: CDM 2, commissioned: 2023-01-01, must_run: true, EG: {"2025": 700}, registered_cdm: true}
          - {name: CDM 3, commissioned: 2021-01-01, must_run: true, EG: {"2025": 900}, registered_cdm: true}
    expect: {terms: {EF_grid_BM: 0.14216727273}}

  - name: Old units come back, at TOOL09's efficiency
    source: >-
      With 500 MWh from the CDM the set is short, so the coal unit of 2010 joins it. BM = (800 x gas + 2,000 x 0.0895 x
      3.6 / 0.39) / 3,500. A retrofit is no new unit.
    request:
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs:
        om_method: average
        data_vintage: ex_post
        data_lag: 1
        crediting_period: first
        power_units:
          - {name: Old coal, commissioned: 1990-01-01, must_run: false, EG: {"2025": 7000}, EF_EL: 1.1}
          - {name: Coal, commissioned: 2010-01-01, must_run: false, EG: {"2025": 2000}, fuel: bituminous_coal, efficiency: 0.3,
             default_efficiency: 0.39}
          - {name: Gas, commissioned: 2020-01-01, must_run: false, EG: {"2025": 800}, fuel: natural_gas, efficiency: 0.5}
          - {name: Hydro, commissioned: 2022-01-01, must_run: true, EG: {"2025": 200}}
          - {name: CDM 1, commissioned: 2024-01-01, must_run: true, EG: {"2025": 500}, registered_cdm: true}
          - {name: Retrofit, commissioned: 2025-01-01, must_run: false, EG: {"2025": 300}, EF_EL: 1, retrofit: true}
    expect: {terms: {EF_grid_BM: 0.5614501978}}

  - name: Off-grid plants by default
    source: OM = (1,000 x 0.6 + 100 x 0.8) / 1,100, and so is BM.
    request:
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs:
        om_method: average
        data_vintage: ex_post
        data_lag: 1
        crediting_period: first
        off_grid_by_default: true
        power_units: [{name: Gas, commissioned: 2020-01-01, must_run: false, EG: {"2025": 1000}, EF_EL: 0.6}]
    expect: {terms: {EF_grid_CM: 0.61818181818}, findings: [small_sample]}

  - name: Off-grid classes from their fuel and their capacity
    source: They make 20 x 41.4 x 0.3 / 3.6 MWh, and 1 MW x 300 h. OM = (600 + 20 x 41.4 x 0.0726 + 300 x 0.9) / (1,000 + 69 + 300).
    request:
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs:
        om_method: simple
        data_vintage: ex_post
        data_lag: 1
        crediting_period: first
        Share_LCMR: 0
        EF_grid_BM: 0.6
        power_units:
          - {must_run: false, EG: {"2025": 1000}, EF_EL: 0.6}
          - {off_grid: true, FC: {diesel: {"2025": 20}}, default_efficiency: 0.3}
          - {off_grid: true, capacity: 1, EF_EL: 0.9}
    expect: {terms: {EF_grid_OM: 0.67941037253}}

  - name: Their load factor from the grid's availability
    source: (1 - 7,884 / 8,760) x 0.5 x 8,760 h at 1 MW is 438 MWh. OM = (600 + 438 x 0.9) / 1,438.
    request:
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs:
        om_method: average
        data_vintage: ex_post
        data_lag: 1
        crediting_period: first
        EF_grid_BM: 0.6
        T_grid: 7884
        power_units: [{EG: {"2025": 1000}, EF_EL: 0.6}, {off_grid: true, capacity: 1, EF_EL: 0.9}]
    expect: {terms: {EF_grid_OM: 0.69137691238}}

  - name: Ex ante needs three years
    source: Paragraph 42(a).
    request:
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs:
        om_method: simple
        data_vintage: ex_ante
        crediting_period: first
        EF_grid_BM: 0.5
        power_units: [{name: Gas, commissioned: 2020-01-01, must_run: false, EG: {"2025": 1000}, EF_EL: 0.6}]
    expect: {errors: [/inputs/EF_grid_OM]}

  - name: Ex post, the vintage's own year
    source: The one unit has 0.6.
    request:
      period: {start: 2025-01-01, end: 2025-12-31}
      inputs:
        om_method: average
        data_vintage: ex_post
        crediting_period: first
        power_units: [{name: Gas, commissioned: 2020-01-01, must_run: false, EG: {"2025": 1000}, EF_EL: 0.6}]
    expect: {terms: {EF_grid_CM: 0.6}}

  - name: TOOL09's efficiencies by technology, year and size
    source: >-
      Table 2 has 0.60 for a combined cycle of 2012, 0.62 for one of 2013, and 0.37 for subcritical coal of 1995. Table 3
      has 0.39 for an engine of 400 kW. OM = 3.6 x (0.0543 / 0.6 + 0.0543 / 0.62 + 0.0895 / 0.37 + 0.0726 / 0.39) / 4.
    request:
      period: {start: 2025-01-01, end: 2025-12-31}
      inputs:
        om_method: average
        data_vintage: ex_post
        crediting_period: first
        EF_grid_BM: 0.5
        power_units:
          - {EG: {"2025": 1000}, fuel: natural_gas, technology: gas_combined_cycle, capacity: 400, commissioned: 2012-12-31}
          - {EG: {"2025": 1000}, fuel: natural_gas, technology: gas_combined_cycle, capacity: 400, commissioned: 2013-01-01}
          - {EG: {"2025": 1000}, fuel: bituminous_coal, technology: coal_subcritical, capacity: 200, commissioning_year: 1995}
          - {EG: {"2025": 1000}, fuel: diesel, technology: oil_engine, capacity: 400 kW}
    expect: {terms: {EF_grid_OM: 0.54551374489}}

  - name: A given share that three years of generation bear out
    source: The table has 0.6 in each year. Appendix 2 gives 0.15 for 0.61, so OM = 0.85 x 0.8.
    request:
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs:
        {data_vintage: ex_ante, crediting_period: first, EF_grid_BM: 0.2, om_method: adjusted, LASL: 0.08, HASL: 0.2,
         Share_LCMR: 0.61, power_units: [{must_run: false, EF_EL: 0.8, EG: {"2023": 400, "2024": 400, "2025": 400}},
         {must_run: true, EG: {"2023": 600, "2024": 600, "2025": 600}}]}
    expect: {terms: {EF_grid_OM: 0.68}, no_findings: [share_differs_from_table]}

  - name: And one that five years bear out
    source: The same.
    request:
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs:
        {data_vintage: ex_ante, crediting_period: first, EF_grid_BM: 0.2, om_method: adjusted, LASL: 0.08, HASL: 0.2,
         Share_LCMR: 0.6, power_units: [
         {must_run: false, EF_EL: 0.8, EG: {"2021": 400, "2022": 400, "2023": 400, "2024": 400, "2025": 400}},
         {must_run: true, EG: {"2021": 600, "2022": 600, "2023": 600, "2024": 600, "2025": 600}}]}
    expect: {terms: {EF_grid_OM: 0.68}, no_findings: [share_differs_from_table]}

  - name: A given share of five years' totals, with four in the table
    source: >-
      The missing year has at most 1,500 MWh, so the share lies between 2,400 / 5,500 and 3,900 / 5,500. Appendix 2 gives
      0.15 for 0.61, so OM = 0.85 x 0.8.
    request:
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs:
        {data_vintage: ex_ante, crediting_period: first, EF_grid_BM: 0.2, om_method: adjusted, LASL: 0.08, HASL: 0.2,
         Share_LCMR: 0.61, share_approach: share_of_means, power_units: [
         {must_run: false, EF_EL: 0.8, EG: {"2022": 400, "2023": 400, "2024": 400, "2025": 400}},
         {must_run: true, EG: {"2022": 600, "2023": 600, "2024": 600, "2025": 600}}]}
    expect:
      terms: {EF_grid_OM: 0.68, share_lowest: 0.436363636, share_highest: 0.709090909}
      no_findings: [share_differs_from_table]
