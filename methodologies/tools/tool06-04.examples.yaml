# yaml-language-server: $schema=../schema.json
format: 1
kind: examples
methodology: TOOL06@04

# In each source, D is the density of methane, 101325 x 16.04 / (8314 x 273.15) / 1000 t/Nm3.
examples:
  - name: An enclosed flare under option A, minute by minute
    source: >-
      A minute at 600 Nm3/h brings 5 Nm3 of methane. Three minutes have 0.9; one without flame and one below the range
      have 0. PE_flare = (3 x 0.1 + 2) x 5 x D x 25.
    request:
      period: {start: 2020-06-01, end: 2020-06-01}
      conditions: {only_simple_combustibles: true}
      devices:
        - id: flare
          type: enclosed_flare
          inputs:
            {exhaust_temperature_min: 600 degC, exhaust_temperature_max: 1200 degC, flow_min: 200 Nm3/h,
             flow_max: 2000 Nm3/h, low_height: false}
          readings:
            series: |
              timestamp,flow (Nm3/h),ch4 (%),flame,exhaust_temperature (degC)
              2020-06-01 08:00,600,50,0,650
              2020-06-01 08:01,600,50,1,599
              2020-06-01 08:02,600,50,1,600
              2020-06-01 08:03,600,50,1,900
              2020-06-01 08:04,600,50,1,1200
    expect:
      terms: {PE_flare: 0.205753675}
      findings: [flare_not_burning, flare_outside_range]
      no_findings: [low_height_assumed]

  - name: An open flare beside a low enclosed one
    source: >-
      The open flare loses (0.5 + 1) x 5 x D x 25, and the low one 2 x 0.2 x 5 x D x 25.
    request:
      period: {start: 2020-06-01, end: 2020-06-01}
      devices:
        - id: open
          type: open_flare
          readings:
            series: |
              timestamp,flow (Nm3/h),ch4 (%),flame
              2020-06-01 08:00,600,50,1
              2020-06-01 08:01,600,50,0
        - id: low
          type: enclosed_flare
          inputs:
            {exhaust_temperature_min: 600 degC, exhaust_temperature_max: 1200 degC, flow_min: 200 Nm3/h,
             flow_max: 2000 Nm3/h, low_height: true}
          readings:
            series: |
              timestamp,flow (Nm3/h),ch4 (%),flame,exhaust_temperature (degC)
              2020-06-01 08:00,600,50,1,900
              2020-06-01 08:01,600,50,1,910
    expect:
      terms: {"PE_flare_j[open]": 0.134187179, "PE_flare_j[low]": 0.035783248, PE_flare: 0.169970427}

  - name: Option B.1, from two tests
    source: >-
      The efficiency is 1 - (1 / 100 + 6 / 200) / 2 - 0.05 = 0.93. PE_flare = 2 x 0.07 x 5 x D x 25.
    request:
      period: {start: 2020-06-01, end: 2020-06-01}
      devices:
        - id: flare
          type: enclosed_flare
          inputs:
            exhaust_temperature_min: 600 degC
            exhaust_temperature_max: 1200 degC
            flow_min: 200 Nm3/h
            flow_max: 2000 Nm3/h
            flare_tests: [{F_CH4_EG: 1, F_CH4_RG: 100}, {F_CH4_EG: 6, F_CH4_RG: 200}]
          readings:
            series: |
              timestamp,flow (Nm3/h),ch4 (%),flame,exhaust_temperature (degC)
              2020-06-01 08:00,600,50,1,900
              2020-06-01 08:01,600,50,1,910
    expect:
      terms: {"eta_tested[flare]": 0.93, PE_flare: 0.012524137}
      findings: [low_height_assumed, test_not_documented]

  - name: Option B.2, with a minute that has no measurement
    source: >-
      TV_FG = 1000 x 101325 / (8314.472 x 273.15) x 22.4 x (1 + 0.79 / 0.21) / (1 - 0.10 / 0.21). PE_flare = (TV_FG x
      500 / 1e9 + 500 x D) / 60 x 25.
    request:
      period: {start: 2020-06-01, end: 2020-06-01}
      devices:
        - id: flare
          type: enclosed_flare
          inputs:
            {exhaust_temperature_min: 600 degC, exhaust_temperature_max: 1200 degC, flow_min: 200 Nm3/h,
             flow_max: 2000 Nm3/h, low_height: false}
          readings:
            series: |
              timestamp,flow (Nm3/h),ch4 (%),flame,exhaust_temperature (degC),exhaust_o2 (%),exhaust_ch4 (mg/m3)
              2020-06-01 08:00,1000,50,1,900,10,500
              2020-06-01 08:01,1000,50,1,900,,500
    expect:
      terms: {PE_flare: 0.150989623}

  - name: Mass flows, one with its gap filled
    source: >-
      Methane is 8.02 / (8.02 + 0.4 x 44 + 0.1 x 28) of the mass. The flares take 20 + 22 kg, and 20 + 21 + 22 kg with
      the gap filled. PE_flare = 0.5 x that methane x 25 / 1000.
    request:
      period: {start: 2020-06-01, end: 2020-06-01}
      devices:
        - id: logged
          type: open_flare
          inputs: {co2_fraction: 0.4}
          readings:
            series: |
              timestamp,flow (kg/h),ch4 (%),flame
              2020-06-01 08:00,1200,50,1
              2020-06-01 08:01,1320,50,1
        - id: filled
          type: open_flare
          inputs: {co2_fraction: 0.4, substitute_gaps: true}
          readings:
            series: |
              timestamp,flow (kg/h),ch4 (%),flame
              2020-06-01 08:00,1200,50,1
              2020-06-01 08:01,,50,1
              2020-06-01 08:02,1320,50,1
    expect:
      terms: {"PE_flare_j[logged]": 0.148152709, "PE_flare_j[filled]": 0.222229064}
      findings: [gap_substituted]

  - name: An actual flow into an enclosed flare
    source: >-
      Each hour brings 1000 x 273.15 / 318.15 x 98000 / 101325 Nm3. PE_flare = 2 x that x 0.5 x D x 0.1 x 25.
    request:
      period: {start: 2020-06-01, end: 2020-06-01}
      devices:
        - id: flare
          type: enclosed_flare
          inputs:
            {exhaust_temperature_min: 600 degC, exhaust_temperature_max: 1200 degC, flow_min: 200 Nm3/h,
             flow_max: 2000 Nm3/h, low_height: false, logger_applies_rules: true}
          readings:
            series: |
              timestamp,flow (m3/h),ch4 (%),temperature (degC),pressure (kPa),flame,exhaust_temperature (degC)
              2020-06-01 00:00,1000,50,45,98,1,900
              2020-06-01 01:00,1000,50,45,98,1,910
    expect:
      terms: {PE_flare: 1.485691028}

  - name: A wet flow with a dry share of methane
    source: >-
      Option B. Water is 0.05 x 8314 x 273.15 / (101325 x 18.0152) of the dry gas by volume. PE_flare = 2 x 5 / (1 +
      that) x D x 0.5 x 25.
    request:
      period: {start: 2020-06-01, end: 2020-06-01}
      devices:
        - id: flare
          type: open_flare
          inputs: {gas_stream_option: B, moisture: 50000}
          readings:
            series: |
              timestamp,flow (Nm3/h),ch4 (%),temperature (degC),pressure (kPa),flame
              2020-06-01 08:00,600,50,45,98,1
              2020-06-01 08:01,600,50,46,98,1
    expect:
      terms: {PE_flare: 0.084219258}

  - name: Option B.1 takes the year's sound tests
    source: >-
      Last year's test, the short one and the one at low flow are left out: 1 - (0.01 + 0.03) / 2 - 0.05.
    request:
      period: {start: 2020-01-01, end: 2020-12-31}
      devices:
        - id: flare
          type: enclosed_flare
          inputs:
            exhaust_temperature_min: 600 degC
            exhaust_temperature_max: 1200 degC
            flow_min: 200 Nm3/h
            flow_max: 2000 Nm3/h
            flare_tests:
              - {F_CH4_EG: 1, F_CH4_RG: 100, tested_on: 2020-02-10, test_hours: 1, test_flow: 900, prior_flow: 800}
              - {F_CH4_EG: 3, F_CH4_RG: 100, tested_on: 2020-08-10, test_hours: 2, test_flow: 900, prior_flow: 800}
              - {F_CH4_EG: 0, F_CH4_RG: 100, tested_on: 2019-08-10, test_hours: 1, test_flow: 900, prior_flow: 800}
              - {F_CH4_EG: 0, F_CH4_RG: 100, tested_on: 2020-03-01, test_hours: 0.5, test_flow: 900, prior_flow: 800}
              - {F_CH4_EG: 0, F_CH4_RG: 100, tested_on: 2020-04-01, test_hours: 1, test_flow: 800, prior_flow: 800}
          readings:
            step_seconds: 60
            series: |
              timestamp,flow (Nm3/h),ch4 (%),flame,exhaust_temperature (degC)
              2020-06-01 08:00,600,50,1,900
    expect:
      terms: {"eta_tested[flare]": 0.93}
      findings: [test_left_out]
      no_findings: [test_not_documented]

  - name: Two tests less than six months apart do not serve a year
    source: >-
      Paragraph 27.
    request:
      period: {start: 2020-01-01, end: 2020-12-31}
      devices:
        - id: flare
          type: enclosed_flare
          inputs:
            exhaust_temperature_min: 600 degC
            exhaust_temperature_max: 1200 degC
            flow_min: 200 Nm3/h
            flow_max: 2000 Nm3/h
            flare_tests:
              - {F_CH4_EG: 1, F_CH4_RG: 100, tested_on: 2020-02-10, test_hours: 1, test_flow: 900, prior_flow: 800}
              - {F_CH4_EG: 3, F_CH4_RG: 100, tested_on: 2020-08-09, test_hours: 1, test_flow: 900, prior_flow: 800}
          readings:
            step_seconds: 60
            series: |
              timestamp,flow (Nm3/h),ch4 (%),flame,exhaust_temperature (degC)
              2020-06-01 08:00,600,50,1,900
    expect:
      errors: [/devices/0/inputs]

  - name: They serve a shorter period that holds both
    source: >-
      Footnote 3. The efficiency is 1 - (0.01 + 0.03) / 2 - 0.05.
    request:
      period: {start: 2020-06-01, end: 2020-06-30}
      devices:
        - id: flare
          type: enclosed_flare
          inputs:
            exhaust_temperature_min: 600 degC
            exhaust_temperature_max: 1200 degC
            flow_min: 200 Nm3/h
            flow_max: 2000 Nm3/h
            flare_tests:
              - {F_CH4_EG: 1, F_CH4_RG: 100, tested_on: 2020-06-02, test_hours: 1, test_flow: 900, prior_flow: 800}
              - {F_CH4_EG: 3, F_CH4_RG: 100, tested_on: 2020-06-28, test_hours: 1, test_flow: 900, prior_flow: 800}
          readings:
            step_seconds: 60
            series: |
              timestamp,flow (Nm3/h),ch4 (%),flame,exhaust_temperature (degC)
              2020-06-01 08:00,600,50,1,900
    expect:
      terms: {"eta_tested[flare]": 0.93}

  - name: Option A stands in for missing tests
    source: >-
      Paragraph 20. PE_flare = 0.1 x 5 x D x 25.
    request:
      period: {start: 2020-06-01, end: 2020-06-30}
      devices:
        - id: flare
          type: enclosed_flare
          inputs:
            exhaust_temperature_min: 600 degC
            exhaust_temperature_max: 1200 degC
            flow_min: 200 Nm3/h
            flow_max: 2000 Nm3/h
            option_a_fallback: true
            flare_tests: [{F_CH4_EG: 1, F_CH4_RG: 100}]
          readings:
            step_seconds: 60
            series: |
              timestamp,flow (Nm3/h),ch4 (%),flame,exhaust_temperature (degC)
              2020-06-01 08:00,600,50,1,900
    expect:
      terms: {PE_flare: 0.008945812}
      findings: [option_a_stands_in]

  - name: Option A stands in for a missing measurement
    source: >-
      Paragraphs 20 and 23. The first minute measures no slip and the second has the default, each less 0.1: PE_flare =
      (0.1 + 0.2) x 5 x D x 25.
    request:
      period: {start: 2020-06-01, end: 2020-06-30}
      devices:
        - id: flare
          type: enclosed_flare
          inputs:
            exhaust_temperature_min: 600 degC
            exhaust_temperature_max: 1200 degC
            flow_min: 200 Nm3/h
            flow_max: 2000 Nm3/h
            option_a_fallback: true
            low_height: true
          readings:
            step_seconds: 60
            series: |
              timestamp,flow (Nm3/h),ch4 (%),flame,exhaust_temperature (degC),exhaust_o2 (%),exhaust_ch4 (ppm)
              2020-06-01 08:00,600,50,1,900,10,0
              2020-06-01 08:01,600,50,1,900,,
    expect:
      terms: {PE_flare: 0.026837436}
      findings: [option_a_stands_in]
      no_findings: [exhaust_not_measured]

  - name: The minute's mean flow is held against the maker's range
    source: >-
      Data / Parameter table 6. The mean of 100 and 1100 is 600, so PE_flare = 0.1 x 5 x D x 25.
    request:
      period: {start: 2020-06-01, end: 2020-06-30}
      devices:
        - id: flare
          type: enclosed_flare
          inputs:
            exhaust_temperature_min: 600 degC
            exhaust_temperature_max: 1200 degC
            flow_min: 200 Nm3/h
            flow_max: 2000 Nm3/h
            low_height: false
          readings:
            step_seconds: 30
            series: |
              timestamp,flow (Nm3/h),ch4 (%),flame,exhaust_temperature (degC)
              2020-06-01 08:00:00,100,50,1,900
              2020-06-01 08:00:30,1100,50,1,900
    expect:
      terms: {PE_flare: 0.008945812}

  - name: Auxiliary fuel rules the tool out, and H2S does not
    source: >-
      Paragraphs 3, 4 and 10.
    request:
      conditions: {no_auxiliary_fuel: false, only_simple_combustibles: false}
      period: {start: 2020-06-01, end: 2020-06-30}
      devices:
        - id: flare
          type: enclosed_flare
          inputs:
            exhaust_temperature_min: 600 degC
            exhaust_temperature_max: 1200 degC
            flow_min: 200 Nm3/h
            flow_max: 2000 Nm3/h
            low_height: false
          readings:
            step_seconds: 60
            series: |
              timestamp,flow (Nm3/h),ch4 (%),flame,exhaust_temperature (degC)
              2020-06-01 08:00,600,50,1,900
    expect:
      applicable: false
      findings: [condition_not_used]

  - name: A short period with two tests of its own leaves the year's others out
    source: Footnote 3. The efficiency is 1 - (0.05 + 0.07) / 2 - 0.05.
    request:
      period: {start: 2020-06-01, end: 2020-06-30}
      devices:
        - id: flare
          type: enclosed_flare
          inputs:
            exhaust_temperature_min: 600 degC
            exhaust_temperature_max: 1200 degC
            flow_min: 200 Nm3/h
            flow_max: 2000 Nm3/h
            flare_tests:
              - {F_CH4_EG: 5, F_CH4_RG: 100, tested_on: 2020-06-02}
              - {F_CH4_EG: 7, F_CH4_RG: 100, tested_on: 2020-06-28}
              - {F_CH4_EG: 0, F_CH4_RG: 100, tested_on: 2020-12-20}
          readings:
            step_seconds: 60
            series: |
              timestamp,flow (Nm3/h),ch4 (%),flame,exhaust_temperature (degC)
              2020-06-01 08:00,600,50,1,900
    expect:
      terms: {"eta_tested[flare]": 0.89}
      no_findings: [tests_outside_short_period]

  - name: Two tests of one day are one test
    source: Footnote 3.
    request:
      period: {start: 2020-06-01, end: 2020-06-30}
      devices:
        - id: flare
          type: enclosed_flare
          inputs:
            exhaust_temperature_min: 600 degC
            exhaust_temperature_max: 1200 degC
            flow_min: 200 Nm3/h
            flow_max: 2000 Nm3/h
            flare_tests: [{F_CH4_EG: 5, F_CH4_RG: 100, tested_on: 2020-06-02}, {F_CH4_EG: 7, F_CH4_RG: 100, tested_on: 2020-06-02}]
          readings:
            step_seconds: 60
            series: |
              timestamp,flow (Nm3/h),ch4 (%),flame,exhaust_temperature (degC)
              2020-06-01 08:00,600,50,1,900
    expect:
      errors: [/devices/0/inputs]

  - name: A short period that borrows its year's tests says so
    source: Footnote 3. The efficiency is 1 - (0.01 + 0.03) / 2 - 0.05.
    request:
      period: {start: 2020-06-01, end: 2020-06-30}
      devices:
        - id: flare
          type: enclosed_flare
          inputs:
            exhaust_temperature_min: 600 degC
            exhaust_temperature_max: 1200 degC
            flow_min: 200 Nm3/h
            flow_max: 2000 Nm3/h
            flare_tests: [{F_CH4_EG: 1, F_CH4_RG: 100, tested_on: 2020-02-10}, {F_CH4_EG: 3, F_CH4_RG: 100, tested_on: 2020-08-10}]
          readings:
            step_seconds: 60
            series: |
              timestamp,flow (Nm3/h),ch4 (%),flame,exhaust_temperature (degC)
              2020-06-01 08:00,600,50,1,900
    expect:
      terms: {"eta_tested[flare]": 0.93}
      findings: [tests_outside_short_period]

  - name: A certificate with two intervals takes the shorter
    source: >-
      The certificate's due date has passed, although its 24 months have not. So the minute's 5 Nm3 of methane count 2 %
      less, and the open flare loses 0.5 x 4.9 x D x 25.
    request:
      period: {start: 2020-06-01, end: 2020-06-01}
      devices:
        - id: open
          type: open_flare
          inputs:
            calibrations: [{instrument: flow, done: 2019-01-01, due: 2020-01-01, interval_months: 24, max_permissible_error: 0.02}]
          readings:
            series: |
              timestamp,flow (Nm3/h),ch4 (%),flame
              2020-06-01 08:00,600,50,1
              2020-06-01 08:01,0,50,1
    expect:
      terms: {PE_flare: 0.043834479}
      findings: [intervals_disagree]
