# yaml-language-server: $schema=../schema.json
format: 1
kind: examples
methodology: ACM0001@19

# In each source, D is the density of methane, 101325 x 16.04 / (8314 x 273.15) / 1000 t/Nm3.
examples:
  - name: A continuous kiln, by the oxygen in its exhaust
    source: >-
      Of four hours with 500 Nm3 of methane, the kiln works in three, and one of those has oxygen left. ER = 0.9 x 1500
      x D x 25 + 0.0504 x 0.6 x 500 x D x 89.5.
    request:
      period: {start: 2020-06-01, end: 2020-06-01}
      inputs: {requirement: none, existing_system: none, PE_EC: 0, PE_FC: 0}
      devices:
        - id: kiln
          type: continuous_kiln
          inputs: {baseline_fuel: bituminous_coal}
          readings:
            series: |
              timestamp,flow (Nm3/h),ch4 (%),operating,exhaust_o2 (%)
              2020-06-01 00:00,1000,50,1,4
              2020-06-01 01:00,1000,50,1,0
              2020-06-01 02:00,1000,50,1,
              2020-06-01 03:00,1000,50,0,4
    expect:
      emission_reductions: 25.122158694
      terms: {F_CH4_HG: 1.073497433, "F_CH4_HG_dest[kiln]": 0.357832478}
      findings: [gas_while_stopped]
  - name: A main meter that sets the baseline and serves an engine
    source: >-
      The meter logs 500 Nm3 of methane in each of two hours, and is 10 % overdue. The engine gets 0.9 x 1000 x D. The
      baseline takes 20 % of all 24 hours at the highest rate: 0.2 x 1.1 x 12000 x D.
    request:
      period: {start: 2020-06-01, end: 2020-06-01}
      inputs: {requirement: capture_and_flare, existing_system: none, PE_EC: 0, PE_FC: 0}
      devices:
        - id: main
          type: main_meter
          serves: [engine]
          inputs:
            calibrations: [{instrument: flow, due: 2020-05-01, done: 2020-07-01, max_permissible_error: 0.1, error_found: 0}]
          readings:
            series: |
              timestamp,flow (Nm3/h),ch4 (%)
              2020-06-01 00:00,1000,50
              2020-06-01 01:00,1000,50
        - id: engine
          type: engine
          readings:
            series: |
              timestamp,operating
              2020-06-01 00:00,1
              2020-06-01 01:00,1
    expect:
      terms: {F_CH4_PJ: 0.644098460, F_CH4_BL: 1.889355482, "lfg_volume[engine]": 1800}
      findings: [data_gap, late_calibration]
  - name: An existing system whose analyser is off
    source: >-
      One hour has 10 Nm3 at 50 %, and the next has 500 Nm3 with no share, which takes 50 %. The other 22 take the
      highest recorded rate: (5 + 250 + 22 x 5) x D.
    request:
      period: {start: 2020-06-01, end: 2020-06-01}
      inputs: {requirement: none, existing_system: metered, F_CH4_EL: 5, PE_EC: 0, PE_FC: 0}
      devices:
        - id: old
          type: existing_system
          readings:
            series: |
              timestamp,flow (Nm3/h),ch4 (%)
              2020-06-01 00:00,10,50
              2020-06-01 01:00,500,
    expect:
      terms: {F_CH4_BL: 0.261217709}
      findings: [data_gap]

  - name: Running totals that count against the project keep what they rose by across a gap
    source: >-
      Both counters lack their readings at 08:00 and 12:00, over which they rise faster than in any recorded step.
      The old system passed 400 + 6000 + 400 + 400 Nm3 at 50 %, times D. The imports are 7200 kWh at 0.5 t/MWh.
    request:
      period: {start: 2020-06-01, end: 2020-06-01}
      inputs: {requirement: none, existing_system: metered, F_CH4_EL: 5, PE_FC: 0, grid_emission_factor: 0.5, grid_losses: 0}
      devices:
        - id: old
          type: existing_system
          readings:
            step_seconds: 14400
            series: |
              timestamp,gas total (Nm3),ch4 (%)
              2020-06-01 00:00,1000,50
              2020-06-01 04:00,1400,50
              2020-06-01 16:00,7400,50
              2020-06-01 20:00,7800,50
              2020-06-02 00:00,8200,50
        - id: grid
          type: import_meter
          readings:
            step_seconds: 14400
            series: |
              timestamp,import total (kWh)
              2020-06-01 00:00,1000
              2020-06-01 04:00,1400
              2020-06-01 16:00,7400
              2020-06-01 20:00,7800
              2020-06-02 00:00,8200
    expect:
      terms: {F_CH4_BL: 2.576393840, PE_EC: 3.6}
      findings: [data_gap]

  - name: A flame temperature counts once it is declared
    source: >-
      The open flare is at 400 degC or more in two of three minutes, and the enclosed one is hot in both of its two, the second
      with a peak beyond its range. Each minute has 5 x D, with D = 101325 x 16.04 / (8314 x 273.15) / 1000: (2 x 0.5 + 0.9) x 5 x D.
    request:
      period: {start: 2020-06-01, end: 2020-06-01}
      inputs: {requirement: none, existing_system: none, PE_EC: 0, PE_FC: 0}
      devices:
        - id: open
          type: open_flare
          inputs:
            flame_temperature_min: 400 degC
            calibrations: [{instrument: exhaust_temperature, due: 2020-07-01, done: 2020-06-20, max_permissible_error: 1 %, error_found: 0}]
          readings:
            series: |
              timestamp,flow (Nm3/h),ch4 (%),flame temperature (degC)
              2020-06-01 08:00,600,50,820
              2020-06-01 08:01,600,50,90
              2020-06-01 08:02,600,50,400
        - id: enclosed
          type: enclosed_flare
          inputs:
            {flame_temperature_min: 400 degC, exhaust_temperature_min: 600 degC, exhaust_temperature_max: 1200 degC,
             flow_min: 200 Nm3/h, flow_max: 2000 Nm3/h, low_height: false, rated_flow: 500 Nm3/h}
          readings:
            step_seconds: 60
            series: |
              timestamp,flow (Nm3/h),ch4 (%),stack temperature (degC)
              2020-06-01 08:00:00,600,50,900
              2020-06-01 08:01:00,600,50,1150
              2020-06-01 08:01:20,600,50,1250
    expect:
      terms: {F_CH4_flared: 0.006798817}
      findings: [flame_from_temperature, flow_above_rating]
