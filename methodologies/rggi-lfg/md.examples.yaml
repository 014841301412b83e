# yaml-language-server: $schema=../schema.json
format: 2
kind: examples
methodology: RGGI-LFG@MD
examples:
  - name: A year's methane in cubic feet
    source: 50,000,000 x 0.04246 x 0.9 x 28 / 2000 short tons, and 0.98 of that. A short ton is 0.90718474 t.
    request:
      period: {start: 2025-01-01, end: 2025-12-31}
      inputs: {V: 50000000}
    expect: {terms: {Emissions: 26749.8, Emissions_Reductions: 26214.804}, emission_reductions: 23781.670151, credits: 26214}

  - name: Devices that give their methane by volume
    source: 1,500,000 Nm3 of methane x 293.15 / 273.15 / 0.028316846592 cubic feet at 20 degC. The second engine stood still.
    request:
      period: {start: 2025-01-01, end: 2025-12-31}
      devices:
        - {id: first, type: engine, inputs: {methane_volume: 1500000, ch4_fraction: 0.5}}
        - {id: second, type: engine, inputs: {methane_volume: 0, ch4_fraction: 0.5}}
    expect: {terms: {V: 56850601.589, "lfg_volume[first]": 3000000, "lfg_volume[second]": 0}, tolerance: 0.001}

  - name: A forecast from the site's totals
    source: 3,000,000 Nm3 at 50 % is 1,500,000 x 293.15 / 273.15 / 0.028316846592 cubic feet at 20 degC.
    request:
      mode: ex_ante
      period: {start: 2025-01-01, end: 2025-12-31}
      inputs: {lfg_to_flares: 1000000, lfg_to_engines: 1500000, lfg_to_boilers: 500000, ch4_fraction: 0.5}
    expect: {terms: {V: 56850601.589}, credits: 29806, tolerance: 0.001}

  - name: Totals in actual cubic metres, with more used than captured
    source: At 20 degC and 1 atm no correction is needed. 300,000 m3 at 50 % is 150,000 / 0.028316846592 cubic feet.
    request:
      period: {start: 2025-01-01, end: 2025-12-31}
      inputs:
        {lfg_captured: 250000 m3, lfg_to_flares: 100000 m3, lfg_to_engines: 100000 m3, lfg_to_boilers: 100000 m3,
         ch4_fraction: 0.5, temperature: 20, pressure: 101.325}
    expect: {terms: {V: 5297200.008}, findings: [used_exceeds_captured], tolerance: 0.001}

  - name: Devices from totals
    source: >-
      100 x 0.9 + 50 + 200 + 30 t is 370 t, and the trucks' gas is not counted. By mass the result is 370 x 0.9 x 0.98 x 28 t.
    request:
      period: {start: 2025-01-01, end: 2025-12-31}
      devices:
        - {id: a, type: open_flare, inputs: {methane: 100, time_alight: 0.9}}
        - {id: b, type: enclosed_flare, inputs: {methane: 50}}
        - {id: engine, type: engine, inputs: {methane: 200}}
        - {id: boiler, type: boiler, inputs: {methane: 30}}
        - {id: trucks, type: trucks, inputs: {methane: 10}}
    expect: {emission_reductions: 9137.5200, credits: 10072, findings: [device_not_credited]}

  - name: A flare that is out for one minute of three
    source: Two minutes of 600 Nm3/h at 50 % are 10 Nm3 of methane.
    request:
      period: {start: 2025-03-01, end: 2025-03-01}
      devices:
        - id: flare
          type: open_flare
          readings:
            series: |
              timestamp,flow (Nm3/h),ch4 (%),flame
              2025-03-01 08:00,600,50,1
              2025-03-01 08:01,600,50,0
              2025-03-01 08:02,600,50,1
    expect: {terms: {V: 379.0040106}, findings: [flare_not_burning]}

  - name: An engine alone
    source: By mass the result is 100 x 0.9 x 0.98 x 28 t.
    request:
      period: {start: 2025-01-01, end: 2025-12-31}
      inputs: {methane_for_electricity: 100}
    expect: {emission_reductions: 2469.6}

  - name: No gas at all is refused
    source: Missing data is never zero.
    request: {period: {start: 2025-01-01, end: 2025-12-31}}
    expect: {errors: [/inputs/V]}
