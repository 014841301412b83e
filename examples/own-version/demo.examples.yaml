format: 2
kind: examples
methodology: DEMO@01
examples:
  - name: A year from totals
    source: Q_flare = 1,000,000 x 0.000716 x 0.95 = 680.2. Q_engine = 1,074. 0.9 x (0.98 x 680.2 + 1,074) x 28 - 120
    request:
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs: {PE: 120}
      devices:
        - {id: flare, type: enclosed_flare, inputs: {lfg_volume: 2000000, ch4_fraction: 0.5, time_alight: 0.95}}
        - {id: engine, type: engine, inputs: {lfg_volume: 3000000, ch4_fraction: 0.5}}
    expect: {terms: {Q_flare: 680.2, Q_engine: 1074}, emission_reductions: 43743.0192, credits: 43743}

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
    expect: {emission_reductions: 20.37682336, findings: [flare_not_burning]}

  - name: A forecast for half a year
    source: V = 0.05 x 100 x 200,000 x (1 + exp(-0.05)) x 0.75 x 181 / 365. 0.9 x V x 0.000716 x 0.98 x 28
    request:
      mode: ex_ante
      period: {start: 2026-01-01, end: 2026-06-30}
      inputs: {waste: {"2025": 200000, "2026": 200000}, k: 0.05, L0: 100, collection_efficiency: 0.75}
    expect: {terms: {V_collected: 725696.97}, emission_reductions: 12832.02, tolerance: 0.01}

  - name: The site's totals, under a registry that keeps a buffer
    source: 0.9 x 1,500,000 x 0.000716 x 28 - 120 = 26,944.8, of which 95 % are 25,597.56
    request:
      programme: demo-registry
      period: {start: 2026-01-01, end: 2026-12-31}
      inputs: {lfg_to_engines: 3000000, ch4_fraction: 0.5, PE: 120}
    expect: {emission_reductions: 26944.8, credits: 25597}
