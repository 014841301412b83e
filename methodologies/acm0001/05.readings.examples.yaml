# yaml-language-server: $schema=../schema.json
format: 1
kind: examples
methodology: ACM0001@05

# In each source, D is the density of methane, 0.0007168 t/Nm3.
examples:
  - name: A flare that goes out
    source: >-
      Methane is 500 + 200 Nm3 in 1500 Nm3 of gas, and half of the first hour is destroyed. ER = 250 x D x 21.
    request:
      period: {start: 2008-06-01, end: 2008-06-01}
      inputs: {AF: 0, EL_IMP: 0, ET: 0}
      devices:
        - id: flare
          type: open_flare
          inputs: {logger_applies_rules: true}
          readings:
            series: |
              timestamp,flow (Nm3/h),ch4 (%),flame
              2008-06-01 00:00,1000,50,1
              2008-06-01 01:00,500,40,0
    expect:
      emission_reductions: 3.7632
      terms: {LFG_flare: 1500, w_CH4: 0.466666667, MD_flared: 0.1792, PE_flare: 6.77376}
      findings: [flare_not_burning, data_gap]

  - name: The same, with the flaring tool's own density
    source: >-
      PE_flare = 450 x 0.000716 x 21. ER = 700 x D x 21 - PE_flare.
    request:
      period: {start: 2008-06-01, end: 2008-06-01}
      rulings: {flaring_density: tools_own}
      inputs: {AF: 0, EL_IMP: 0, ET: 0}
      devices:
        - id: flare
          type: open_flare
          inputs: {logger_applies_rules: true}
          readings:
            series: |
              timestamp,flow (Nm3/h),ch4 (%),flame
              2008-06-01 00:00,1000,50,1
              2008-06-01 01:00,500,40,0
    expect:
      emission_reductions: 3.77076
      terms: {PE_flare: 6.7662}

  - name: Each kind of evidence that an engine works
    source: >-
      Every engine takes 50 Nm3 of methane an hour. Four are shown to work for one of the two hours, and the last for
      none. ER = 200 x D x 21.
    request:
      period: {start: 2008-06-01, end: 2008-06-01}
      inputs: {AF: 0, EL_IMP: 0, ET: 0}
      devices:
        - id: main
          type: main_meter
          readings:
            series: |
              timestamp,flow (Nm3/h),ch4 (%)
              2008-06-01 00:00,5000,50
              2008-06-01 01:00,5000,50
        - id: flag
          type: engine
          readings:
            series: |
              timestamp,flow (Nm3/h),ch4 (%),operating
              2008-06-01 00:00,100,50,1
              2008-06-01 01:00,100,50,0
        - id: flame
          type: engine
          inputs: {logger_applies_rules: true}
          readings:
            series: |
              timestamp,flow (Nm3/h),ch4 (%),flame
              2008-06-01 00:00,100,50,1
              2008-06-01 01:00,100,50,
        - id: heat
          type: engine
          inputs: {min_operating_temperature: 400 degC, logger_applies_rules: true}
          readings:
            series: |
              timestamp,flow (Nm3/h),ch4 (%),exhaust_temperature (degC)
              2008-06-01 00:00,100,50,400
              2008-06-01 01:00,100,50,399
        - id: power
          type: engine
          readings:
            series: |
              timestamp,flow (Nm3/h),ch4 (%),output (kW)
              2008-06-01 00:00,100,50,180
              2008-06-01 01:00,100,50,0
        - id: silent
          type: engine
          readings:
            series: |
              timestamp,flow (Nm3/h),ch4 (%)
              2008-06-01 00:00,100,50
              2008-06-01 01:00,100,50
    expect:
      emission_reductions: 3.01056
      terms:
        {MD_electricity: 0.14336, "methane_used[flag]": 0.03584, "methane_used[flame]": 0.03584,
         "methane_used[heat]": 0.03584, "methane_used[power]": 0.03584, "methane_used[silent]": 0}
      findings: [gas_while_stopped, no_operating_evidence]
      no_findings: [used_exceeds_captured]

  - name: Actual flows, at an absolute and at a gauge pressure
    source: >-
      An hour at 1000 m3/h is 1000 x 273.15 / 313.15 x 95000 / 101325 Nm3. One flare has two, and the other three with
      its gap filled. ER = 5 x that x 0.5 x 0.5 x D x 21.
    request:
      period: {start: 2008-06-01, end: 2008-06-01}
      inputs: {AF: 0, EL_IMP: 0, ET: 0}
      devices:
        - id: absolute
          type: open_flare
          inputs: {logger_applies_rules: true}
          readings:
            series: |
              timestamp,flow (m3/h),ch4 (%),temperature (degC),pressure (kPa),flame
              2008-06-01 00:00,1000,50,40,95,1
              2008-06-01 01:00,1000,50,40,95,1
        - id: gauge
          type: open_flare
          inputs: {logger_applies_rules: true, ambient_pressure: 90 kPa, substitute_gaps: true}
          readings:
            series: |
              timestamp,flow (m3/h),ch4 (%),temperature (degC),pressure (mbarg),flame
              2008-06-01 00:00,900,50,40,50,1
              2008-06-01 01:00,,50,40,50,1
              2008-06-01 02:00,1100,50,40,50,1
    expect:
      emission_reductions: 15.388032188
      terms: {LFG_flare: 4089.081682713}
      findings: [gap_substituted]

  - name: Readings from before the meter was installed
    source: >-
      Only the second day counts. ER = 24 x 100 x 0.5 x 0.5 x D x 21.
    request:
      period: {start: 2008-06-01, end: 2008-06-02}
      inputs: {AF: 0, EL_IMP: 0, ET: 0}
      devices:
        - id: flare
          type: open_flare
          inputs: {logger_applies_rules: true, meter_installed: 2008-06-02}
          readings:
            step_seconds: 86400
            series: |
              timestamp,flow (Nm3/h),ch4 (%),flame
              2008-06-01 00:00,100,50,1
              2008-06-02 00:00,100,50,1
    expect:
      emission_reductions: 9.03168
      terms: {LFG_flare: 2400}
      findings: [readings_before_meter]

  - name: Late calibrations of all four instruments
    source: >-
      The first day is shifted by 0.97 x 0.98 x 0.99 / 1.005. On the second only the outstanding 0.98 is left. A day has
      1200 Nm3 of methane, so ER = 1200 x the sum of the two factors x 0.5 x D x 21.
    request:
      period: {start: 2008-06-01, end: 2008-06-02}
      inputs: {AF: 0, EL_IMP: 0, ET: 0}
      devices:
        - id: flare
          type: open_flare
          inputs:
            logger_applies_rules: true
            calibrations:
              - {instrument: flow, due: 2008-05-01, done: 2008-06-01, error_found: -0.03, max_permissible_error: 0.01}
              - {instrument: ch4, due: 2008-05-01, max_permissible_error: 0.02}
              - {instrument: pressure, due: 2008-05-01, done: 2008-06-01, error_found: 0.002, max_permissible_error: 0.01}
              - {instrument: temperature, due: 2008-05-01, done: 2008-06-01, error_found: 0, max_permissible_error: 0.005}
          readings:
            step_seconds: 86400
            series: |
              timestamp,flow (Nm3/h),ch4 (%),flame
              2008-06-01 00:00,100,50,1
              2008-06-02 00:00,100,50,1
    expect:
      emission_reductions: 17.308419393
      terms: {"calibration_deduction[flare]": 0.071899105}
      findings: [late_calibration, calibration_outstanding]

  - name: A calibration made on its due date costs nothing
    source: >-
      The analyser was calibrated in time, so nothing is deducted. Half of the first hour is destroyed: ER = 250 x D x
      21.
    request:
      period: {start: 2008-06-01, end: 2008-06-01}
      inputs: {AF: 0, EL_IMP: 0, ET: 0}
      devices:
        - id: flare
          type: open_flare
          inputs:
            logger_applies_rules: true
            calibrations:
              - {instrument: ch4, due: 2008-06-01, done: 2008-06-01, error_found: 0.05, max_permissible_error: 0.02}
          readings:
            series: |
              timestamp,flow (Nm3/h),ch4 (%),flame
              2008-06-01 00:00,1000,50,1
              2008-06-01 01:00,500,40,0
    expect:
      emission_reductions: 3.7632
      terms: {"calibration_deduction[flare]": 0}
      no_findings: [late_calibration]

  - name: A gap of under 6 hours takes the mean
    source: >-
      Each gap takes the mean of its neighbours, 500 Nm3/h or 50 %. Each flare has 3 x 4 x 250 Nm3 of methane, and
      destroys half.
    request:
      period: {start: 2008-06-01, end: 2008-06-01}
      inputs: {AF: 0, EL_IMP: 0, ET: 0}
      devices:
        - id: flow-gap
          type: open_flare
          inputs: {logger_applies_rules: true, substitute_gaps: true}
          readings:
            step_seconds: 14400
            series: |
              timestamp,flow (Nm3/h),ch4 (%),flame
              2008-06-01 00:00,480,50,1
              2008-06-01 04:00,,50,1
              2008-06-01 08:00,520,50,1
        - id: share-gap
          type: open_flare
          inputs: {logger_applies_rules: true, substitute_gaps: true}
          readings:
            step_seconds: 14400
            series: |
              timestamp,flow (Nm3/h),ch4 (%),flame
              2008-06-01 00:00,500,48,1
              2008-06-01 04:00,500,,1
              2008-06-01 08:00,500,52,1
    expect:
      emission_reductions: 45.1584
      terms: {"methane[flow-gap]": 2.1504, "methane[share-gap]": 2.1504}
      findings: [gap_substituted]

  - name: A gap of exactly 6 hours takes the lower 95 % limit
    source: >-
      The limit of 48, 50, 51 and 53 is their mean less 3.182446 x s / 2, or 47.187605. Each flare has (202 + that) x 6
      x 5 Nm3 of methane, and destroys half.
    request:
      period: {start: 2008-06-01, end: 2008-06-02}
      inputs: {AF: 0, EL_IMP: 0, ET: 0}
      devices:
        - id: flow-gap
          type: open_flare
          inputs: {logger_applies_rules: true, substitute_gaps: true}
          readings:
            step_seconds: 21600
            series: |
              timestamp,flow (Nm3/h),ch4 (%),flame
              2008-06-01 00:00,480,50,1
              2008-06-01 06:00,500,50,1
              2008-06-01 12:00,,50,1
              2008-06-01 18:00,510,50,1
              2008-06-02 00:00,530,50,1
        - id: share-gap
          type: open_flare
          inputs: {logger_applies_rules: true, substitute_gaps: true}
          readings:
            step_seconds: 21600
            series: |
              timestamp,flow (Nm3/h),ch4 (%),flame
              2008-06-01 00:00,500,48,1
              2008-06-01 06:00,500,50,1
              2008-06-01 12:00,500,,1
              2008-06-01 18:00,500,51,1
              2008-06-02 00:00,500,53,1
    expect:
      emission_reductions: 112.529135356
      terms: {"methane[flow-gap]": 5.358530255, "methane[share-gap]": 5.358530255}
      findings: [gap_substituted]

  - name: A gap of two days takes the lower 95 % limit
    source: >-
      The limit of 48, 50, 51 and 53 is their mean less 3.182446 x s / 2, or 47.187605. Each flare has (202 + 2 x that)
      x 24 x 5 Nm3 of methane, and destroys half.
    request:
      period: {start: 2008-06-01, end: 2008-06-06}
      inputs: {AF: 0, EL_IMP: 0, ET: 0}
      devices:
        - id: flow-gap
          type: open_flare
          inputs: {logger_applies_rules: true, substitute_gaps: true}
          readings:
            step_seconds: 86400
            series: |
              timestamp,flow (Nm3/h),ch4 (%),flame
              2008-06-01 00:00,480,50,1
              2008-06-02 00:00,500,50,1
              2008-06-03 00:00,,50,1
              2008-06-04 00:00,,50,1
              2008-06-05 00:00,510,50,1
              2008-06-06 00:00,530,50,1
        - id: share-gap
          type: open_flare
          inputs: {logger_applies_rules: true, substitute_gaps: true}
          readings:
            step_seconds: 86400
            series: |
              timestamp,flow (Nm3/h),ch4 (%),flame
              2008-06-01 00:00,500,48,1
              2008-06-02 00:00,500,50,1
              2008-06-03 00:00,500,,1
              2008-06-04 00:00,500,,1
              2008-06-05 00:00,500,51,1
              2008-06-06 00:00,500,53,1
    expect:
      emission_reductions: 535.353210845
      terms: {"methane[flow-gap]": 25.49301004, "methane[share-gap]": 25.49301004}
      findings: [gap_substituted]

  - name: Periodic samples, listed or logged
    source: >-
      The share is 0.5 - 4.302653 x 0.02 / sqrt(3); the sample of another year is left out. Each flare has 3000 Nm3 of
      gas. ER = 9000 x the share x 0.5 x D x 21.
    request:
      period: {start: 2008-06-01, end: 2008-06-01}
      inputs: {AF: 0, EL_IMP: 0, ET: 0}
      devices:
        - id: listed
          type: open_flare
          inputs:
            logger_applies_rules: true
            ch4_samples:
              - {date: 2008-06-01, ch4_fraction: 0.48}
              - {date: 2008-06-01, ch4_fraction: 0.50}
              - {date: 2008-06-01, ch4_fraction: 0.52}
              - {date: 2007-06-01, ch4_fraction: 0.60}
          readings:
            series: |
              timestamp,flow (Nm3/h),flame
              2008-06-01 00:00,1400,1
              2008-06-01 01:00,1600,1
        - id: logged
          type: open_flare
          inputs: {logger_applies_rules: true, ch4_is_periodic: true}
          readings:
            series: |
              timestamp,flow (Nm3/h),ch4 (%),flame
              2008-06-01 00:00,750,48,1
              2008-06-01 01:00,750,,1
              2008-06-01 02:00,750,50,1
              2008-06-01 03:00,750,52,1
        - id: totals
          type: open_flare
          inputs:
            lfg_volume: 3000
            flare_efficiency: 0.5
            ch4_samples:
              - {date: 2008-06-01, ch4_fraction: 0.48}
              - {date: 2008-06-01, ch4_fraction: 0.50}
              - {date: 2008-06-01, ch4_fraction: 0.52}
    expect:
      emission_reductions: 30.503409467
      terms: {"methane[listed]": 0.968362205, "methane[logged]": 0.968362205, "methane[totals]": 0.968362205}
      findings: [periodic_samples]

  - name: One meter for a flare and an engine
    source: >-
      The gas counts only in the first hour, when both run, and at the flare's 0.5. ER = 500 x 0.5 x D x 21.
    request:
      period: {start: 2008-06-01, end: 2008-06-01}
      inputs: {AF: 0, EL_IMP: 0, ET: 0}
      devices:
        - id: main
          type: main_meter
          serves: [flare, engine]
          readings:
            series: |
              timestamp,flow (Nm3/h),ch4 (%)
              2008-06-01 00:00,1000,50
              2008-06-01 01:00,1000,50
        - id: flare
          type: open_flare
          inputs: {logger_applies_rules: true}
          readings:
            series: |
              timestamp,flame
              2008-06-01 00:00,1
              2008-06-01 01:00,1
        - id: engine
          type: engine
          readings:
            series: |
              timestamp,operating
              2008-06-01 00:00,1
              2008-06-01 01:00,0
    expect:
      emission_reductions: 3.7632
      terms: {MD_flared: 0.1792, MD_electricity: 0}
      findings: [shared_meter]

  - name: Shared meters without a flare
    source: >-
      Each meter shows 500 Nm3 of methane an hour. The engine and its boiler both run for one hour, and the two boilers
      for two. The last meter also serves a kiln, which is not credited. ER = 1500 x D x 21.
    request:
      period: {start: 2008-06-01, end: 2008-06-01}
      inputs: {AF: 0, EL_IMP: 0, ET: 0}
      devices:
        - id: main
          type: main_meter
          readings:
            series: |
              timestamp,flow (Nm3/h),ch4 (%)
              2008-06-01 00:00,5000,50
              2008-06-01 01:00,5000,50
        - id: engine
          type: engine
          serves: [boiler-1]
          readings:
            series: |
              timestamp,flow (Nm3/h),ch4 (%),operating
              2008-06-01 00:00,1000,50,1
              2008-06-01 01:00,1000,50,1
        - id: boiler-1
          type: boiler
          readings:
            series: |
              timestamp,operating
              2008-06-01 00:00,1
              2008-06-01 01:00,0
        - id: boiler-2
          type: boiler
          serves: [boiler-3]
          readings:
            series: |
              timestamp,flow (Nm3/h),ch4 (%),operating
              2008-06-01 00:00,1000,50,1
              2008-06-01 01:00,1000,50,1
        - id: boiler-3
          type: boiler
          readings:
            series: |
              timestamp,operating
              2008-06-01 00:00,1
              2008-06-01 01:00,1
        - id: boiler-4
          type: boiler
          serves: [kiln]
          readings:
            series: |
              timestamp,flow (Nm3/h),ch4 (%),operating
              2008-06-01 00:00,1000,50,1
              2008-06-01 01:00,1000,50,1
        - id: kiln
          type: intermittent_kiln
          readings:
            series: |
              timestamp,operating
              2008-06-01 00:00,1
              2008-06-01 01:00,1
    expect:
      emission_reductions: 22.5792
      terms: {MD_electricity: 0.3584, MD_thermal: 0.7168}
      findings: [shared_meter, device_not_credited]

  - name: Electricity meters with gaps, calibrated late
    source: >-
      Exports are 12 x 1 x 0.99 MWh. The gap in imports takes the highest 100 kW, and the negative reading 0: 6 x 0.25 x
      1.01 MWh. ER = 5000 x D x 21 + (11.88 - 1.515) x 0.8.
    request:
      period: {start: 2008-06-01, end: 2008-06-01}
      inputs: {LFG_total: 10000, LFG_electricity: 10000, w_CH4: 0.5, AF: 0, grid_emission_factor: 0.8, ET: 0}
      devices:
        - id: export
          type: export_meter
          inputs:
            calibrations:
              - {instrument: output, due: 2008-05-01, done: 2008-06-10, error_found: 0, max_permissible_error: 0.01}
          readings:
            step_seconds: 43200
            series: |
              timestamp,output (kW)
              2008-06-01 00:00,1000
              2008-06-01 12:00,
        - id: import
          type: import_meter
          inputs:
            calibrations:
              - {instrument: output, due: 2008-05-01, done: 2008-06-10, error_found: 0, max_permissible_error: 0.01}
          readings:
            step_seconds: 21600
            series: |
              timestamp,output (kW)
              2008-06-01 00:00,100
              2008-06-01 06:00,-20
              2008-06-01 12:00,
              2008-06-01 18:00,50
    expect:
      emission_reductions: 83.556
      terms: {EL_EX_LFG: 11.88, EL_IMP: 1.515}
      findings: [data_gap, late_calibration]
