# yaml-language-server: $schema=../schema.json
format: 2
kind: examples
methodology: BM-WA03.002@1.0
examples:
  - name: An import meter without data for under seven days
    source: "The 166 hours take the highest reading: 0.03 + 166 x 0.02 MWh."
    request:
      period: {start: 2026-01-01, end: 2026-01-07}
      inputs: {requirement: none, existing_system: none, PE_FC: 0, F_CH4_EL: 10, EF_grid: 1, TDL: 0}
      devices:
        - {id: import, type: import_meter, inputs: {},
           readings: {series: [{timestamp: "2026-01-01 00:00", output (kW): 10}, {timestamp: "2026-01-01 01:00", output (kW): 20}], step_seconds: 3600}}
    expect: {terms: {PE_EC: 3.35}}

  - name: For longer, its rated power
    excused: {halves: "The first half ends before the gap is seven days long, and no later reading shows that it went on."}
    source: 0.03 + 190 x 0.05 MWh.
    request:
      period: {start: 2026-01-01, end: 2026-01-08}
      inputs: {requirement: none, existing_system: none, PE_FC: 0, F_CH4_EL: 10, EF_grid: 1, TDL: 0}
      devices:
        - {id: import, type: import_meter, inputs: {rated_power: 50 kW},
           readings: {series: [{timestamp: "2026-01-01 00:00", output (kW): 10}, {timestamp: "2026-01-01 01:00", output (kW): 20}], step_seconds: 3600}}
    expect: {terms: {PE_EC: 9.53}}

  - name: Which is then required
    source: The electricity tool, table 10.
    request:
      period: {start: 2026-01-01, end: 2026-01-08}
      inputs: {requirement: none, existing_system: none, PE_FC: 0, F_CH4_EL: 10, EF_grid: 1, TDL: 0}
      devices:
        - {id: import, type: import_meter, inputs: {},
           readings: {series: [{timestamp: "2026-01-01 00:00", output (kW): 10}, {timestamp: "2026-01-01 01:00", output (kW): 20}], step_seconds: 3600}}
    expect: {errors: [/devices/0/inputs/rated_power]}

  - name: The grid and a standby diesel
    source: 0.9 x 10 x 29.8 + 40 x 1 + 10 x 0.4 - 5 x 1 - 2 x 1.3.
    request:
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs:
        requirement: none
        existing_system: none
        PE_FC: 0
        F_CH4_EL: 10
        EF_grid: 1
        TDL: 0
        electricity_sources:
          - {side: project, scenario: A, electricity: 5}
          - {side: project, scenario: B, electricity: 2}
          - {side: baseline, scenario: A, electricity: 40}
          - {side: baseline, scenario: B, electricity: 10}
    expect: {emission_reductions: 304.6}

  - name: Leakage would only tilt the defaults, and is refused
    source: The methodology counts none.
    request:
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs:
        requirement: none
        existing_system: none
        PE_FC: 0
        F_CH4_EL: 10
        EF_grid: 1
        TDL: 0
        PE_EC: 0
        electricity_sources: [{side: leakage, scenario: A, electricity: 5}]
    expect: {errors: [/inputs]}

  - name: A long gap across New Year
    source: Each year has 143 hours at 50 kW, and one at 10.
    request:
      period: {start: 2026-12-26, end: 2027-01-06}
      inputs: {requirement: none, existing_system: none, PE_FC: 0, F_CH4_EL: 10, EF_grid: 1, TDL: 0}
      devices:
        - id: import
          type: import_meter
          inputs: {rated_power: 50 kW}
          readings:
            step_seconds: 3600
            series: [{timestamp: "2026-12-26 00:00", output (kW): 10}, {timestamp: "2027-01-06 23:00", output (kW): 10}]
    expect: {terms: {PE_EC: 7.16}}

  - name: A meter misses nothing before it is in service
    source: The second day's 22 hours take the highest reading, so 0.03 + 22 x 0.02 MWh.
    request:
      period: {start: 2026-01-01, end: 2026-01-02}
      inputs: {requirement: none, existing_system: none, PE_FC: 0, F_CH4_EL: 10, EF_grid: 1, TDL: 0}
      devices:
        - {id: import, type: import_meter, inputs: {}, in_service: {start: 2026-01-02},
           readings: {series: [{timestamp: "2026-01-02 00:00", output (kW): 10}, {timestamp: "2026-01-02 01:00", output (kW): 20}], step_seconds: 3600}}
    expect: {terms: {PE_EC: 0.47}}
