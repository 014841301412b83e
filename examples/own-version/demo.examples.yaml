format: 2
kind: examples
methodology: DEMO@01
examples:
  - name: A flare that is out for one minute of three, and an engine's total
    source: Two minutes of 600 Nm3/h at 50 % are 10 Nm3, or 0.00716 t. 0.9 x (0.98 x 0.00716 + 1) x 28 - 5
    request:
      period: {start: 2026-03-01, end: 2026-03-01}
      inputs: {PE: 5}
      devices:
        - {id: engine, type: engine, inputs: {methane: 1}}
        - id: flare
          type: open_flare
          readings:
            series: |
              timestamp,flow (Nm3/h),ch4 (%),flame
              2026-03-01 08:00,600,50,1
              2026-03-01 08:01,600,50,0
              2026-03-01 08:02,600,50,1
    expect: {emission_reductions: 20.37682336}
