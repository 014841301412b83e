# yaml-language-server: $schema=../schema.json
format: 2
kind: examples
methodology: VMR0016@1.0
examples:
  - name: An engine and a flare, with the emissions from electricity given
    source: 0.9 x (1,000 + 100 - 280 / 28) x 28 + 2,500 - 40.
    request:
      period: {start: 2027-01-01, end: 2027-12-31}
      inputs:
        {requirement: none, existing_system: none, F_CH4_EL: 1000, F_CH4_sent_flare: 100, PE_flare: 280,
         electricity_generated: 4800, BE_EC: 2500, PE_EC: 40, PE_FC: 0}
    expect: {emission_reductions: 29928.0, no_findings: [before_version]}

  - name: They are never worked out
    source: Verra's tools were not read.
    request:
      period: {start: 2027-01-01, end: 2027-12-31}
      inputs:
        {requirement: none, existing_system: none, F_CH4_EL: 1000, electricity_generated: 4800, electricity_consumed: 50,
         grid_emission_factor: 0.7, PE_FC: 0}
    expect: {errors: [/inputs/BE_EC, /inputs/PE_EC]}

  - name: A forecast where gas must be captured and flared
    source: 0.5 x 56,000 / 28 is 1,000 t. (900 - 200) x 28.
    request:
      mode: ex_ante
      period: {start: 2027-01-01, end: 2027-12-31}
      inputs: {requirement: capture_and_flare, existing_system: none, BE_CH4_SWDS: 56000, electricity_consumed: 0, PE_FC: 0}
    expect: {emission_reductions: 19600}

  - name: A historic system
    source: (900 - 50 / 500 x 1,000) x 28.
    request:
      period: {start: 2027-01-01, end: 2027-12-31}
      inputs:
        {requirement: none, existing_system: historic, F_CH4_BL_prior: 50, F_CH4_prior: 500, F_CH4_EL: 1000, PE_EC: 0, PE_FC: 0}
    expect: {emission_reductions: 22400}

  - name: An existing system of which nothing is known
    source: (900 - max(0, 200)) x 28.
    request:
      period: {start: 2027-01-01, end: 2027-12-31}
      inputs: {requirement: capture_only, existing_system: no_data, F_CH4_EL: 1000, PE_EC: 0, PE_FC: 0}
    expect: {emission_reductions: 19600}

  - name: Heat and supply
    source: (0.9 x 600 - max(70, 50)) x 28 + 0.0504 x (0.6 x 300 x 54.3 + 300 x 56.1) - 5 - 28 - 0.0504 x 2.2 x 200.
    request:
      period: {start: 2027-01-01, end: 2027-12-31}
      inputs: {requirement: percentage, rho_reg: 0.1, existing_system: metered, EF_CO2_NG: 56.1, PE_TR: 5, PE_EC: 0, PE_FC: 0}
      devices:
        - {id: main, type: main_meter, inputs: {methane: 700}}
        - {id: old, type: existing_system, inputs: {methane: 50}}
        - {id: boiler, type: boiler, inputs: {methane: 300, baseline_fuel: natural_gas}}
        - {id: pipe, type: pipeline, inputs: {methane: 200}}
        - {id: trucks, type: trucks, inputs: {methane: 100, methane_delivered: 99}}
    expect: {emission_reductions: 14445.6656}

  - name: A kiln with oxygen left in one hour of two
    source: >-
      Each hour has 500 Nm3 of methane at 101325 x 16.04 / (8314 x 273.15) kg. 0.9 x 1,000 x D x 28 + 0.0504 x 0.6 x 500
      x D x 89.5.
    request:
      period: {start: 2027-06-01, end: 2027-06-01}
      inputs: {requirement: none, existing_system: none, PE_EC: 0, PE_FC: 0}
      devices:
        - {id: kiln, type: continuous_kiln, inputs: {baseline_fuel: bituminous_coal},
           readings: {series: "timestamp,flow (Nm3/h),ch4 (%),operating,exhaust_o2 (%)\n2027-06-01 00:00,1000,50,1,4\n2027-06-01 01:00,1000,50,1,0"}}
    expect: {emission_reductions: 19.003223324}
