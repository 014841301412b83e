# yaml-language-server: $schema=../schema.json
format: 1
kind: examples
methodology: AM0003@04
examples:
  - name: Electricity from meters
    excused: {halves: "The share of the pumping is a ratio over the period, and is 1 in a half without methane."}
    source: >-
      Exports are 12 x 1 MWh. Imports are 6 x (0.1 + 0 + 0.1 + 0.05) MWh, with the gap at the highest reading. Methane
      is 12 x 10 / 50 t, and ER = 2.4 x 0.8 x 21 - 4 x 1500 x 0.5 / 1000.
    request:
      period: {start: 2008-06-01, end: 2008-06-01}
      inputs: {HR: 10, EC_CH4: 50, EAF: 0.2, EL_sold: 0, EC: 0.5}
      devices:
        - id: export
          type: export_meter
          readings:
            step_seconds: 43200
            series: |
              timestamp,output (kW)
              2008-06-01 00:00,1000
              2008-06-01 12:00,
        - id: import
          type: import_meter
          readings:
            step_seconds: 21600
            series: |
              timestamp,output (kW)
              2008-06-01 00:00,100
              2008-06-01 06:00,-20
              2008-06-01 12:00,
              2008-06-01 18:00,50
    expect:
      emission_reductions: 37.32
      terms: {EG: 12, EP: 1500, MD_electricity: 2.4}
