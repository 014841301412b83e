# yaml-language-server: $schema=../schema.json
format: 1
kind: examples
methodology: TOOL04@06.0.1
examples:
  - name: A managed tropical landfill
    source: >-
      Equation 1 is 0.75 x 25 x 0.9 x 16/12 x 0.5 x 0.5 x 1 x 17814.7709, the last factor being the double sum, in
      tonnes of carbon. Equation 5 is 220000 x 0.45.
    request:
      period: {start: 2015-01-01, end: 2015-12-31}
      inputs:
        waste: {"2011": 180000, "2012": 190000, "2013": 200000, "2014": 210000, "2015": 220000}
        composition: {food: 0.45, paper: 0.12, garden: 0.08, wood: 0.03, textiles: 0.04, inert: 0.28}
        climate: tropical_wet
        site_type: managed_anaerobic
    expect:
      terms: {BE_CH4_SWDS: 100208.086358, phi: 0.75, MCF: 1, "W_jx[2015,food]": 99000}
      no_findings: [composition_incomplete, waste_ends, high_model_correction]

  - name: A forecast for a landfill that closes in the first year
    source: >-
      Equation 1 is 0.75 x 25 x 0.9 x 16/12 x 0.5 x 0.5 x 1 x 8262.8474 in 2015. The double sum is 7297.9553 in 2016 and
      6469.7300 in 2017.
    request:
      mode: ex_ante
      period: {start: 2015-01-01, end: 2017-12-31}
      inputs:
        waste: {"2012": 150000, "2013": 160000, "2014": 170000, "2015": 120000}
        composition: {food: 0.35, paper: 0.2, garden: 0.1, wood: 0.05, textiles: 0.03, sewage_sludge: 0.02, inert: 0.25}
        climate: temperate_wet
        site_type: managed_anaerobic
    expect:
      vintages:
        "2015": {BE_CH4_SWDS: 46478.516653}
        "2016": {BE_CH4_SWDS: 41050.998469}
        "2017": {BE_CH4_SWDS: 36392.231176}
      findings: [waste_ends]

  - name: Soc Son, as published
    source: >-
      The whole tonnes printed in version 3.0 (21 June 2023) of the Soc Son project description filed with Verra, pages
      49 to 74. Its seven numbered years are taken here as 2022 to 2028.
    request:
      programme: vcs
      period: {start: 2022-01-01, end: 2028-12-31}
      inputs:
        waste:
          {"2022": 1460000, "2023": 1460000, "2024": 1460000, "2025": 1460000, "2026": 1460000, "2027": 1460000,
           "2028": 1460000}
        composition: {food: 0.519, paper: 0.027, textiles: 0.016, inert: 0.438}
        climate: tropical_wet
        site_type: managed_anaerobic
        phi: 0.85
    expect:
      tolerance: 0.5
      vintages:
        "2022": {BE_CH4_SWDS: 277866}
        "2023": {BE_CH4_SWDS: 466829}
        "2024": {BE_CH4_SWDS: 596016}
        "2025": {BE_CH4_SWDS: 684963}
        "2026": {BE_CH4_SWDS: 746778}
        "2027": {BE_CH4_SWDS: 790258}
        "2028": {BE_CH4_SWDS: 821308}
      findings: [high_model_correction]

  - name: Waste by year and type, for part of a year
    source: >-
      184/365 of 0.75 x (1 - 0.2) x 25 x 0.9 x 16/12 x 0.5 x 0.5 x 0.5 x 209.9771. The waste of 2016 plays no part.
    request:
      period: {start: 2015-07-01, end: 2015-12-31}
      inputs:
        waste:
          "2014": {wood: 500, paper: 2000, textiles: 400, garden: 1500, food: 6000, sewage_sludge: 800}
          "2015": {wood: 700, paper: 1800, textiles: 0, garden: 1600, food: 6500, sewage_sludge: 0}
          "2016": {wood: 900, paper: 900, textiles: 900, garden: 900, food: 900, sewage_sludge: 900}
        climate: temperate_dry
        site_type: managed_semi_aerobic
        f: 0.2
    expect: {terms: {BE_CH4_SWDS: 238.165803, R: 0.50411, MCF: 0.5, "W_jx[2014,food]": 6000}}

  - name: Avoided disposal in a dry climate, with a composition for each year
    source: >-
      0.8 x 21 x 0.9 x 16/12 x 0.5 x 0.5 x 0.4 x 407.5679 in 2012, and 0.8 x 25 x 0.9 x 16/12 x 0.5 x 0.5 x 0.4 x
      889.7905 in 2013, whose shares add up to 0.95.
    request:
      period: {start: 2012-01-01, end: 2013-12-31}
      inputs:
        application: avoided_disposal
        waste: {"2012": 40000, "2013": 50000}
        composition:
          "2012": {food: 0.5, paper: 0.1, garden: 0.1, wood: 0.05, textiles: 0.05, inert: 0.2}
          "2013": {food: 0.4, paper: 0.2, garden: 0.1, wood: 0.02, textiles: 0.03, inert: 0.2}
        climate: tropical_dry
        site_type: unmanaged_shallow
        f: 0
        water_table: 0
    expect:
      vintages:
        "2012": {BE_CH4_SWDS: 821.656865, phi: 0.8, MCF: 0.4}
        "2013": {BE_CH4_SWDS: 2135.49731, "W_jx[2013,paper]": 10000}
      findings: [composition_incomplete]

  - name: A water table, in a wet climate
    source: >-
      Equation 12 is max(1 - 2/8, 3/8) and then max(1 - 2/8, 7/8). Equation 1 is 0.85 x 25 x 0.9 x 16/12 x 0.5 x 0.5 x
      0.75 x 296.7120 and then 0.85 x 25 x 0.9 x 16/12 x 0.5 x 0.5 x 0.875 x 495.6039.
    request:
      period: {start: 2015-01-01, end: 2016-12-31}
      inputs:
        application: avoided_disposal
        waste: {"2015": 10000, "2016": 10000}
        composition: {food: 0.6, inert: 0.4}
        climate: tropical_wet
        f: 0
        depth: 8
        water_table: {"2015": 3, "2016": 7}
    expect:
      vintages:
        "2015": {phi: 0.85, MCF: 0.75, BE_CH4_SWDS: 1418.654052}
        "2016": {MCF: 0.875, BE_CH4_SWDS: 2764.540685}

  - name: The project's own uncertainties
    source: >-
      v = sqrt(0.02^2 + 0.1^2 + 0.05^2 + 0.05^2 + 0.25^2 + 0.2^2) and phi = 1 / (1 + v). Equation 1 is 0.744399 x 25 x
      0.9 x 16/12 x 0.5 x 0.5 x 0.8 x 382.4723.
    request:
      period: {start: 2015-01-01, end: 2015-12-31}
      inputs:
        waste: {"2015": 10000}
        composition: {food: 0.5, paper: 0.5}
        climate: tropical_wet
        site_type: unmanaged_deep
        uncertainty_a: 2 %
        uncertainty_b: 10 %
        uncertainty_c: 5 %
        uncertainty_d: 5 %
        uncertainty_e: 25 %
        uncertainty_g: 20 %
    expect: {terms: {v: 0.343366, phi: 0.744399, MCF: 0.8, BE_CH4_SWDS: 1708.271965}}

  - name: The monthly model, ending in the middle of a month
    source: >-
      Equation 2 is 0.75 x 25 x 0.9 x 16/12 x 0.5 x 0.5 x 1 x 64.0064 in January. The double sum is 103.1361 in February
      and 100.1418 in March, of which 15/31 counts. Equation 6 is 12000 x 0.6.
    request:
      period: {start: 2015-01-01, end: 2015-03-15}
      inputs:
        monthly_waste: {"2014-12": 9000, "2015-01": 10000, "2015-02": 12000}
        monthly_composition: {food: 0.6, paper: 0.2, inert: 0.1}
        climate: tropical_wet
        site_type: managed_anaerobic
    expect:
      terms:
        {"BE_CH4_SWDS_m[2015-01]": 360.035951, "BE_CH4_SWDS_m[2015-02]": 580.140458,
         "BE_CH4_SWDS_m[2015-03]": 563.297814, "W_ji[2015-02,food]": 7200, BE_CH4_SWDS: 1212.739867}
      findings: [waste_ends, composition_incomplete]

  - name: Shares above 1 are refused
    source: 0.7 + 0.4 is more than the whole.
    request:
      period: {start: 2015-01-01, end: 2015-12-31}
      inputs:
        waste: {"2015": 1000}
        composition: {food: 0.7, paper: 0.4}
        climate: tropical_wet
        site_type: managed_anaerobic
    expect: {errors: [/inputs]}

  - name: A water table above the surface is refused
    source: Equation 12 would give 9/8.
    request:
      period: {start: 2015-01-01, end: 2015-12-31}
      inputs:
        application: avoided_disposal
        waste: {"2015": 1000}
        composition: {food: 1}
        climate: tropical_wet
        f: 0
        depth: 8
        water_table: 9
    expect: {errors: [/inputs/water_table]}

  - name: A gap in the waste record is refused
    source: Equation 1 sums over consecutive years.
    request:
      period: {start: 2015-01-01, end: 2015-12-31}
      inputs:
        waste: {"2013": 1000, "2015": 1000}
        composition: {food: 1}
        climate: tropical_wet
        site_type: managed_anaerobic
    expect: {errors: [/inputs/waste]}

  - name: The climate and the site have no default
    source: Table 5 needs a climate, and MCF a type of site.
    request: {period: {start: 2015-01-01, end: 2015-12-31}, inputs: {waste: {"2015": 1000}, composition: {food: 1}}}
    expect: {errors: [/inputs/climate, /inputs/site_type]}

  - name: Bulk waste and the sludges
    source: >-
      0.75 x 25 x 0.9 x 16/12 x 0.25 x the sum of W x DOC x (1 - e^-k). Bulk: 1000, 0.18, 0.17. Domestic sludge: 200,
      0.05 x 0.2 / 0.1, 0.4. Industrial: 300, 0.09 x 0.7 / 0.35, 0.07. Paper: 400, the same DOC, 0.03.
    request:
      period: {start: 2015-01-01, end: 2015-12-31}
      inputs:
        {waste: {"2015": {bulk: 1000, sewage_sludge: 200, industrial_sludge: 300, paper_sludge: 400}},
         DOC_bulk: 0.18, k_sludge: 0.07, sewage_dry_matter: 0.2, industrial_dry_matter: 0.7,
         climate: tropical_wet, site_type: managed_anaerobic}
    expect:
      terms: {BE_CH4_SWDS: 227.883304134}
      findings: [bulk_waste]

  - name: What the tool leaves open for them is required
    source: >-
      Tables 4 and 5 have no DOC for bulk waste, and no decay rate for industrial sludge.
    request:
      period: {start: 2015-01-01, end: 2015-12-31}
      inputs: {waste: {"2015": {bulk: 1000, industrial_sludge: 300}}, climate: tropical_wet, site_type: managed_anaerobic}
    expect:
      errors: [/inputs/DOC_bulk, /inputs/k_sludge]

  - name: The year's samples, and a measured methane potential
    source: >-
      Equation 7 gives 0.3 of food in 2014, and 0.5 in 2015. Equation 9 is 0.7 x 12/16 x 0.03 / (0.5 x 0.5 x 0.15) =
      0.42. Equation 1 is 0.85 x 25 x 0.9 x 16/12 x 0.5 x 0.42 x (300 e^-0.4 + 1000) x 0.15 x (1 - e^-0.4).
    request:
      period: {start: 2015-01-01, end: 2015-12-31}
      inputs:
        application: avoided_disposal
        f: 0
        climate: tropical_wet
        site_type: managed_anaerobic
        waste: {"2014": 1000, "2015": 2000}
        BMP_MSW: 0.03
        waste_samples:
          - {sampled_on: 2014-12-31, sample_shares: {food: 0.3, inert: 0.7}}
          - {sampled_on: 2015-01-01, sample_shares: {food: 0.4, inert: 0.6}}
          - {sampled_on: 2015-07-01, sample_shares: {food: 0.6, inert: 0.4}}
    expect:
      terms: {DOC_f: 0.42, BE_CH4_SWDS: 318.068748987}

  - name: A year without a sample is refused
    source: >-
      Equation 7 averages the year's own samples.
    request:
      period: {start: 2015-01-01, end: 2015-12-31}
      inputs:
        application: avoided_disposal
        f: 0
        climate: tropical_wet
        site_type: managed_anaerobic
        waste: {"2014": 1000, "2015": 2000}
        waste_samples:
          - {sampled_on: 2015-07-01, sample_shares: {food: 0.6, inert: 0.4}}
    expect:
      errors: [/inputs]

  - name: The three latest samples, by month
    source: >-
      Equation 8 gives 0.4 of food in January, (0.4 + 0.6 + 0.8) / 3 = 0.6 in February, and 0.5 in March, when three
      samples share a day. Equation 10 is 0.21 over that share. Each month of equation 2 is 0.85 x 25 x 0.9 x 16/12 x
      0.5 x DOC_f x 0.15 x (1 - e^-k) x its decayed food, with k = 0.4 / 12.
    request:
      period: {start: 2015-01-01, end: 2015-03-31}
      inputs:
        application: avoided_disposal
        f: 0
        climate: tropical_wet
        site_type: managed_anaerobic
        monthly_waste: {"2015-01": 1000, "2015-02": 1000, "2015-03": 1000}
        BMP_MSW: 0.03
        waste_samples:
          - {sampled_on: 2014-12-01, sample_shares: {food: 0.2, inert: 0.8}}
          - {sampled_on: 2015-01-10, sample_shares: {food: 0.4, inert: 0.6}}
          - {sampled_on: 2015-01-31, sample_shares: {food: 0.6, inert: 0.4}}
          - {sampled_on: 2015-02-01, sample_shares: {food: 0.8, inert: 0.2}}
          - {sampled_on: 2015-03-05, sample_shares: {food: 0.4, inert: 0.6}}
          - {sampled_on: 2015-03-05, sample_shares: {food: 0.5, inert: 0.5}}
          - {sampled_on: 2015-03-05, sample_shares: {food: 0.6, inert: 0.4}}
    expect:
      terms: {BE_CH4_SWDS: 73.126956661}

  - name: A methane potential with a stated composition by month
    source: >-
      Equation 10 is 0.42. Equation 2 is 0.85 x 25 x 0.9 x 16/12 x 0.5 x 0.42 x 500 x 0.15 x (1 - e^(-0.4 / 12)).
    request:
      period: {start: 2015-01-01, end: 2015-01-31}
      inputs:
        application: avoided_disposal
        f: 0
        climate: tropical_wet
        site_type: managed_anaerobic
        monthly_waste: {"2015-01": 1000}
        monthly_composition: {food: 0.5, inert: 0.5}
        BMP_MSW: 0.03
    expect:
      terms: {BE_CH4_SWDS: 13.166833644}

  - name: A methane potential with a stated composition, after the last waste
    source: >-
      Equation 9 is 0.42. Equation 1 is 0.85 x 25 x 0.9 x 16/12 x 0.5 x 0.42 x 500 x 0.15 x e^-0.4 x (1 - e^-0.4).
    request:
      period: {start: 2015-01-01, end: 2015-12-31}
      inputs:
        application: avoided_disposal
        f: 0
        climate: tropical_wet
        site_type: managed_anaerobic
        waste: {"2014": 1000}
        composition: {food: 0.5, inert: 0.5}
        BMP_MSW: 0.03
    expect:
      terms: {BE_CH4_SWDS: 88.755543275}

  - name: A methane potential with waste by type, after the last waste
    source: >-
      Equation 9 is 0.42. Equation 1 is 0.85 x 25 x 0.9 x 16/12 x 0.5 x 0.42 x 500 x 0.15 x e^-0.4 x (1 - e^-0.4).
    request:
      period: {start: 2015-01-01, end: 2015-12-31}
      inputs:
        application: avoided_disposal
        f: 0
        climate: tropical_wet
        site_type: managed_anaerobic
        waste: {"2014": {food: 500, inert: 500}, "2015": {food: 0, inert: 0}}
        BMP_MSW: 0.03
    expect:
      terms: {BE_CH4_SWDS: 88.755543275}

  - name: The methane potential of a residual waste
    source: >-
      Equation 11 is 0.7 x 12/16 x 0.03 / (0.5 x 0.09) = 0.35. Equation 1 is 0.85 x 25 x 0.9 x 16/12 x 0.5 x 0.35 x 1000
      x 0.09 x (1 - e^-0.03).
    request:
      period: {start: 2015-01-01, end: 2015-12-31}
      inputs:
        application: avoided_disposal
        f: 0
        climate: tropical_wet
        site_type: managed_anaerobic
        waste: {"2015": {paper_sludge: 1000}}
        BMP_j: 0.03
    expect:
      terms: {DOC_f: 0.35, BE_CH4_SWDS: 11.869812589}
      no_findings: [residual_waste_unmeasured]

  - name: A measured potential, in a year before any waste
    source: No waste is laid down until 2021, so 2020 gives nothing.
    request:
      period: {start: 2020-01-01, end: 2020-12-31}
      inputs:
        {waste: {2020: 0, 2021: 1000}, composition: {food: 1}, climate: tropical_wet, site_type: managed_anaerobic,
         application: avoided_disposal, f: 0, BMP_MSW: 0.05}
    expect:
      terms: {BE_CH4_SWDS: 0}

  - name: The same by month
    source: >-
      DOC_f = 0.7 x 0.75 x 0.05 / (0.5 x 0.15) = 0.35. February alone: 0.85 x 25 x 0.9 x 16/12 x 0.5 x 0.35 x 150 x
      (1 - exp(-0.4 / 12)).
    request:
      period: {start: 2020-01-01, end: 2020-02-29}
      inputs:
        {monthly_waste: {2020-01: 0, 2020-02: 1000}, monthly_composition: {food: 1}, climate: tropical_wet,
         site_type: managed_anaerobic, application: avoided_disposal, f: 0, BMP_MSW: 0.05}
    expect:
      terms: {BE_CH4_SWDS: 21.944723}

  - name: A type with no tonnage does not make a residual waste a mixture
    source: DOC_f = 0.7 x 0.75 x 0.02 / (0.5 x 0.05).
    request:
      period: {start: 2020-01-01, end: 2020-12-31}
      inputs:
        {waste: {2020: 1000}, composition: {sewage_sludge: 1, food: 0}, climate: tropical_wet, site_type: managed_anaerobic,
         application: avoided_disposal, f: 0, BMP_j: 0.02}
    expect:
      terms: {DOC_f: 0.42}

  - name: A long record of months
    source: Equation 2, term by term over 49 months of 1,000 t, with DOC_f at 0.5.
    request:
      period: {start: 2020-01-01, end: 2020-01-31}
      inputs:
        climate: tropical_wet
        site_type: managed_anaerobic
        application: gas_capture
        monthly_waste:
          {2016-01: 1000, 2016-02: 1000, 2016-03: 1000, 2016-04: 1000, 2016-05: 1000, 2016-06: 1000, 2016-07: 1000,
           2016-08: 1000, 2016-09: 1000, 2016-10: 1000, 2016-11: 1000, 2016-12: 1000, 2017-01: 1000, 2017-02: 1000,
           2017-03: 1000, 2017-04: 1000, 2017-05: 1000, 2017-06: 1000, 2017-07: 1000, 2017-08: 1000, 2017-09: 1000,
           2017-10: 1000, 2017-11: 1000, 2017-12: 1000, 2018-01: 1000, 2018-02: 1000, 2018-03: 1000, 2018-04: 1000,
           2018-05: 1000, 2018-06: 1000, 2018-07: 1000, 2018-08: 1000, 2018-09: 1000, 2018-10: 1000, 2018-11: 1000,
           2018-12: 1000, 2019-01: 1000, 2019-02: 1000, 2019-03: 1000, 2019-04: 1000, 2019-05: 1000, 2019-06: 1000,
           2019-07: 1000, 2019-08: 1000, 2019-09: 1000, 2019-10: 1000, 2019-11: 1000, 2019-12: 1000, 2020-01: 1000}
        monthly_composition: {food: 1}
    expect: {terms: {BE_CH4_SWDS: 678.984556357}}

  - name: The same with a mix for each month, and a measured potential
    source: Equation 2, term by term over 49 months of 1,000 t, with DOC_f at 0.35.
    request:
      period: {start: 2020-01-01, end: 2020-01-31}
      inputs:
        climate: tropical_wet
        site_type: managed_anaerobic
        application: avoided_disposal
        f: 0
        BMP_MSW: 0.05
        monthly_waste:
          {2016-01: 1000, 2016-02: 1000, 2016-03: 1000, 2016-04: 1000, 2016-05: 1000, 2016-06: 1000, 2016-07: 1000,
           2016-08: 1000, 2016-09: 1000, 2016-10: 1000, 2016-11: 1000, 2016-12: 1000, 2017-01: 1000, 2017-02: 1000,
           2017-03: 1000, 2017-04: 1000, 2017-05: 1000, 2017-06: 1000, 2017-07: 1000, 2017-08: 1000, 2017-09: 1000,
           2017-10: 1000, 2017-11: 1000, 2017-12: 1000, 2018-01: 1000, 2018-02: 1000, 2018-03: 1000, 2018-04: 1000,
           2018-05: 1000, 2018-06: 1000, 2018-07: 1000, 2018-08: 1000, 2018-09: 1000, 2018-10: 1000, 2018-11: 1000,
           2018-12: 1000, 2019-01: 1000, 2019-02: 1000, 2019-03: 1000, 2019-04: 1000, 2019-05: 1000, 2019-06: 1000,
           2019-07: 1000, 2019-08: 1000, 2019-09: 1000, 2019-10: 1000, 2019-11: 1000, 2019-12: 1000, 2020-01: 1000}
        monthly_composition:
          {2016-01: {food: 1}, 2016-02: {food: 1}, 2016-03: {food: 1}, 2016-04: {food: 1}, 2016-05: {food: 1},
           2016-06: {food: 1}, 2016-07: {food: 1}, 2016-08: {food: 1}, 2016-09: {food: 1}, 2016-10: {food: 1},
           2016-11: {food: 1}, 2016-12: {food: 1}, 2017-01: {food: 1}, 2017-02: {food: 1}, 2017-03: {food: 1},
           2017-04: {food: 1}, 2017-05: {food: 1}, 2017-06: {food: 1}, 2017-07: {food: 1}, 2017-08: {food: 1},
           2017-09: {food: 1}, 2017-10: {food: 1}, 2017-11: {food: 1}, 2017-12: {food: 1}, 2018-01: {food: 1},
           2018-02: {food: 1}, 2018-03: {food: 1}, 2018-04: {food: 1}, 2018-05: {food: 1}, 2018-06: {food: 1},
           2018-07: {food: 1}, 2018-08: {food: 1}, 2018-09: {food: 1}, 2018-10: {food: 1}, 2018-11: {food: 1},
           2018-12: {food: 1}, 2019-01: {food: 1}, 2019-02: {food: 1}, 2019-03: {food: 1}, 2019-04: {food: 1},
           2019-05: {food: 1}, 2019-06: {food: 1}, 2019-07: {food: 1}, 2019-08: {food: 1}, 2019-09: {food: 1},
           2019-10: {food: 1}, 2019-11: {food: 1}, 2019-12: {food: 1}, 2020-01: {food: 1}}
    expect: {terms: {BE_CH4_SWDS: 538.661081377}}

  - name: A type of waste that the project names itself
    source: 0.75 x 25 x 0.9 x 16 / 12 x 0.5 x 0.5 x 100,000 x (0.5 x 0.15 x (1 - exp(-0.06)) + 0.5 x 0.24 x (1 - exp(-0.1))).
    request:
      period: {start: 2015-01-01, end: 2015-12-31}
      inputs:
        {waste: {"2015": 100000}, composition: {food: 0.5, nappies: 0.5}, DOC_own: {nappies: 0.24}, k_own: {nappies: 0.1},
         climate: temperate_dry, site_type: managed_anaerobic}
    expect: {terms: {BE_CH4_SWDS: 8880.283022}, findings: [own_waste_type]}

  - name: It needs its own decay rate
    source: Missing data is never zero.
    request:
      period: {start: 2015-01-01, end: 2015-12-31}
      inputs:
        {waste: {"2015": 100000}, composition: {nappies: 1}, DOC_own: {nappies: 0.24}, climate: temperate_dry,
         site_type: managed_anaerobic}
    expect: {errors: [/inputs/k_own/nappies]}
