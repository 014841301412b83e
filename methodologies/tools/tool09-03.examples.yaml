# yaml-language-server: $schema=../schema.json
format: 2
kind: examples
methodology: TOOL09@03
examples:
  - name: A coal boiler
    source: Table 1 has 90 %.
    request:
      period: {start: 2023-01-01, end: 2023-12-31}
      inputs: {boiler_kind: coal}
    expect: {terms: {eta_boiler: 0.9}}

  - name: A combined cycle of 2000
    source: Table 2's first column includes 2000, and has 46 %.
    request:
      period: {start: 2023-01-01, end: 2023-12-31}
      inputs: {plant_technology: gas_combined_cycle, commissioning_year: 2000, plant_capacity: 400 MW}
    expect: {terms: {eta_plant: 0.46}}

  - name: A combined cycle of 2012
    source: Table 2's middle column includes 2012, and has 60 %.
    request:
      period: {start: 2023-01-01, end: 2023-12-31}
      inputs: {plant_technology: gas_combined_cycle, commissioning_year: 2012, plant_capacity: 400 MW}
    expect: {terms: {eta_plant: 0.6}}

  - name: A combined cycle of 2013
    source: Table 2's last column has 62 %.
    request:
      period: {start: 2023-01-01, end: 2023-12-31}
      inputs: {plant_technology: gas_combined_cycle, commissioning_year: 2013, plant_capacity: 400 MW}
    expect: {terms: {eta_plant: 0.62}}

  - name: Gasified biomass needs no year
    source: Table 2 has 42 % for any year.
    request:
      period: {start: 2023-01-01, end: 2023-12-31}
      inputs: {plant_technology: biomass_igcc, plant_capacity: 20 MW}
    expect: {terms: {eta_plant: 0.42}}

  - name: Other biomass
    source: Table 2 has 35 %.
    request:
      period: {start: 2023-01-01, end: 2023-12-31}
      inputs: {plant_technology: biomass_other, plant_capacity: 20 MW}
    expect: {terms: {eta_plant: 0.35}}

  - name: An engine of 10 kW
    source: Each class of table 3 includes its upper end. This one has 28 %.
    request:
      period: {start: 2023-01-01, end: 2023-12-31}
      inputs: {plant_technology: oil_engine, plant_capacity: 10 kW}
    expect: {terms: {eta_plant: 0.28}}

  - name: An engine of 50 kW
    source: Each class of table 3 includes its upper end. This one has 33 %.
    request:
      period: {start: 2023-01-01, end: 2023-12-31}
      inputs: {plant_technology: oil_engine, plant_capacity: 50 kW}
    expect: {terms: {eta_plant: 0.33}}

  - name: An engine of 100 kW
    source: Each class of table 3 includes its upper end. This one has 35 %.
    request:
      period: {start: 2023-01-01, end: 2023-12-31}
      inputs: {plant_technology: oil_engine, plant_capacity: 100 kW}
    expect: {terms: {eta_plant: 0.35}}

  - name: An engine of 200 kW
    source: Each class of table 3 includes its upper end. This one has 37 %.
    request:
      period: {start: 2023-01-01, end: 2023-12-31}
      inputs: {plant_technology: oil_engine, plant_capacity: 200 kW}
    expect: {terms: {eta_plant: 0.37}}

  - name: An engine of 400 kW
    source: Each class of table 3 includes its upper end. This one has 39 %.
    request:
      period: {start: 2023-01-01, end: 2023-12-31}
      inputs: {plant_technology: oil_engine, plant_capacity: 400 kW}
    expect: {terms: {eta_plant: 0.39}}

  - name: An engine of 1000 kW
    source: Each class of table 3 includes its upper end. This one has 42 %.
    request:
      period: {start: 2023-01-01, end: 2023-12-31}
      inputs: {plant_technology: oil_engine, plant_capacity: 1000 kW}
    expect: {terms: {eta_plant: 0.42}}

  - name: A gas turbine of 401 kW
    source: Table 3 has 40 %.
    request:
      period: {start: 2023-01-01, end: 2023-12-31}
      inputs: {plant_technology: gas_open_cycle, plant_capacity: 401 kW}
    expect: {terms: {eta_plant: 0.4}}

  - name: A small steam plant
    source: Table 3 has 7 % at every size.
    request:
      period: {start: 2023-01-01, end: 2023-12-31}
      inputs: {plant_technology: oil_steam_turbine, plant_capacity: 300 kW}
    expect: {terms: {eta_plant: 0.07}}

  - name: An engine that makes heat too
    source: Table 2 has 89 % overall.
    request:
      period: {start: 2023-01-01, end: 2023-12-31}
      inputs: {cogeneration_technology: engine}
    expect: {terms: {eta_cogeneration: 0.89}}

  - name: A supercritical plant of 1995 has no default
    source: Table 2 has a dash there.
    request:
      period: {start: 2023-01-01, end: 2023-12-31}
      inputs: {plant_technology: coal_supercritical, commissioning_year: 1995, plant_capacity: 600 MW}
    expect: {errors: [/inputs]}

  - name: A small combined cycle has no default
    source: Table 3 has no such row.
    request:
      period: {start: 2023-01-01, end: 2023-12-31}
      inputs: {plant_technology: gas_combined_cycle, plant_capacity: 900 kW}
    expect: {errors: [/inputs]}

  - name: Nothing is described
    source: A default needs a boiler or a plant.
    request:
      period: {start: 2023-01-01, end: 2023-12-31}
      inputs: {}
    expect: {errors: [/inputs/plant_capacity]}
