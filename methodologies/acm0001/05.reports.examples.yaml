# yaml-language-server: $schema=../schema.json
format: 1
kind: examples
methodology: ACM0001@05

# In each source, D is 0.0007168 t/Nm3, and N is 273.15 / 308.15 x 98000 / 101325.
examples:
  - name: Site totals in cubic metres, with their temperature and pressure
    source: >-
      ER = (6 + 2 + 1) x 1e6 x N x 0.5 x D x 21 - 5000.
    request:
      period: {start: 2008-01-01, end: 2008-12-31}
      inputs:
        {LFG_total: 9500000 m3, LFG_flare: 6000000 m3, LFG_electricity: 2000000 m3, LFG_thermal: 1000000 m3,
         temperature: 35 degC, pressure: 98 kPa, w_CH4: 0.5, PE_flare: 5000, AF: 0, EL_IMP: 0, ET: 0}
    expect:
      emission_reductions: 53073.540135473
      terms: {LFG_total: 8144643.909542069}

  - name: One analyser for the site, and a meter on each device
    source: >-
      The flare destroys 0.9 x 4e6 x N x 0.5 x D. The engine takes 3e6 x 0.5 x D, and the boiler 1e6 x 0.4 x D by its
      own share.
    request:
      period: {start: 2008-01-01, end: 2008-12-31}
      inputs: {w_CH4: 0.5, temperature: 35 degC, pressure: 98 kPa, AF: 0, EL_IMP: 0, ET: 0}
      devices:
        - {id: main, type: main_meter, inputs: {methane: 3000}}
        - {id: flare, type: enclosed_flare, inputs: {lfg_volume: 4000000 m3, flare_efficiency: 0.9}}
        - {id: engine, type: engine, inputs: {lfg_volume: 3000000}}
        - {id: boiler, type: boiler, inputs: {lfg_volume: 1000000, ch4_fraction: 0.4}}
    expect:
      emission_reductions: 51829.736054189
      findings: [site_analyser]

  - name: Figures by month are multiplied before they are summed
    source: >-
      (400,000 x 0.6 + 800,000 x 0.3) x D x 21 - 900. The year's totals, at the plain mean of 0.45, would give an eighth
      more methane.
    request:
      period: {start: 2008-01-01, end: 2008-02-29}
      inputs:
        {LFG_flare: {"2008-01": 400000, "2008-02": 800000}, w_CH4: {"2008-01": 0.6, "2008-02": 0.3}, PE_flare: 900,
         AF: 0, EL_IMP: 0, ET: 0}
    expect:
      emission_reductions: 6325.344

  - name: Working hours with totals
    source: >-
      The engine earns on 6588 of the year's 8784 hours, which is 750 t. The boiler's gas flowed for 4000 hours and it
      worked for 3000, which is 150 t. The other had no hours.
    request:
      period: {start: 2008-01-01, end: 2008-12-31}
      inputs: {AF: 0, EL_IMP: 0, ET: 0}
      devices:
        - {id: main, type: main_meter, inputs: {methane: 1210}}
        - {id: engine, type: engine, inputs: {methane: 1000, working_hours: 6588}}
        - {id: boiler, type: boiler, inputs: {methane: 200, working_hours: 3000, gas_hours: 4000}}
        - {id: spare, type: boiler, inputs: {methane: 10, working_hours: 0, gas_hours: 0}}
    expect:
      emission_reductions: 18900
      findings: [gas_while_stopped]

  - name: A late calibration, and a meter that came late, on totals
    source: >-
      July to September are 92 of 366 days, and lose 5 %. The boiler's meter came on 1 March, so 60 days earn nothing.
      The export meter loses 2 % on December's 31 days.
    request:
      period: {start: 2008-01-01, end: 2008-12-31}
      inputs: {AF: 0, EL_IMP: 0, ET: 0, CEF_electricity: 1}
      devices:
        - {id: main, type: main_meter, inputs: {methane: 1400}}
        - id: engine
          type: engine
          inputs:
            methane: 1000
            calibrations: [{instrument: flow, due: 2008-07-01, done: 2008-09-30, max_permissible_error: 0.02, error_found: 0.05}]
        - {id: boiler, type: boiler, inputs: {lfg_volume: 1000000, ch4_fraction: 0.5, meter_installed: 2008-03-01}}
        - id: export
          type: export_meter
          inputs:
            electricity: 4000 MWh
            calibrations: [{instrument: output, due: 2008-12-01, max_permissible_error: 0.02}]
    expect:
      emission_reductions: 31021.853551913
      terms: {"calibration_deduction[engine]": 12.568306011}
      findings: [late_calibration, readings_before_meter, calibration_outstanding]

  - name: Due dates follow from certificates and their interval
    source: >-
      The certificate of 1 March 2007 runs out on 1 March 2008, and the next is of 31 March: 31 days at its 4 %. That
      one runs out on 30 September, and 93 days follow at the permissible 2 %.
    request:
      period: {start: 2008-01-01, end: 2008-12-31}
      inputs: {AF: 0, EL_IMP: 0, ET: 0}
      devices:
        - {id: main, type: main_meter, inputs: {methane: 366}}
        - id: engine
          type: engine
          inputs:
            methane: 366
            calibrations:
              - {instrument: flow, done: 2007-03-01, interval_months: 12, max_permissible_error: 0.02, error_found: 0}
              - {instrument: flow, done: 2008-03-31, interval_months: 6, max_permissible_error: 0.02, error_found: 0.04}
    expect:
      emission_reductions: 7620.9
      findings: [period_not_certified, calibration_outstanding]

  - name: A wet volume with a dry share of methane
    source: >-
      50 g of water with a normal cubic metre of dry gas are 0.05 / 18.0152 x 8314 x 273.15 / 101325 Nm3 of vapour, so
      0.941437828 of the gas is dry. The engine has 1e6 x that x 0.5 x D.
    request:
      period: {start: 2008-01-01, end: 2008-12-31}
      inputs: {AF: 0, EL_IMP: 0, ET: 0}
      devices:
        - {id: main, type: main_meter, inputs: {methane: 400}}
        - {id: engine, type: engine, inputs: {lfg_volume: 1000000, ch4_fraction: 0.5, ch4_basis: dry, moisture: 50000}}
    expect:
      emission_reductions: 7085.637670592
      findings: [water_taken_off]

  - name: The same from readings, by their header
    source: >-
      Steam tables give 7384.9 Pa at 40 degC. The engine has 1000 x (1 - 7384.9 / 100000) x 0.5 x D.
    request:
      period: {start: 2008-06-01, end: 2008-06-01}
      inputs: {AF: 0, EL_IMP: 0, ET: 0}
      devices:
        - {id: main, type: main_meter, inputs: {methane: 0.4}}
        - id: engine
          type: engine
          readings:
            step_seconds: 3600
            series: |
              timestamp,flow (Nm3/h),ch4 dry (%),temperature (degC),pressure (kPa),operating
              2008-06-01 08:00,1000,50,40,100,1
    expect:
      emission_reductions: 6.970582886
      tolerance: 0.0001

  - name: The site's analyser serves a logged meter, and its late calibration too
    source: >-
      (1000 x 0.5 + 600 x 0.4) x 0.97 x D x 21.
    request:
      period: {start: 2008-06-01, end: 2008-06-01}
      inputs: {AF: 0, EL_IMP: 0, ET: 0}
      devices:
        - {id: main, type: main_meter, inputs: {methane: 0.6}}
        - id: analyser
          type: analyser
          inputs: {calibrations: [{instrument: ch4, due: 2008-05-01, max_permissible_error: 0.03}]}
          readings:
            series: |
              timestamp,ch4 (%)
              2008-06-01 08:00,50
              2008-06-01 09:00,40
        - id: engine
          type: engine
          readings:
            series: |
              timestamp,flow (Nm3/h),operating
              2008-06-01 08:00,1000,1
              2008-06-01 09:00,600,1
    expect:
      emission_reductions: 10.80489984
      findings: [site_analyser, late_calibration]

  - name: A share that is given for the site serves a logged meter
    source: >-
      1600 x 0.45 x D x 21.
    request:
      period: {start: 2008-06-01, end: 2008-06-01}
      inputs: {w_CH4: 0.45, AF: 0, EL_IMP: 0, ET: 0}
      devices:
        - {id: main, type: main_meter, inputs: {methane: 0.6}}
        - id: engine
          type: engine
          readings:
            series: |
              timestamp,flow (Nm3/h),operating
              2008-06-01 08:00,1000,1
              2008-06-01 09:00,600,1
    expect:
      emission_reductions: 10.838016
      findings: [share_not_logged]

  - name: Every logged test of operation must hold, unless one is named
    source: >-
      An hour has 500 x D. All tests hold in one hour, the flag in four, the flame in three, the temperature in two and
      the output in one.
    request:
      period: {start: 2008-06-01, end: 2008-06-01}
      inputs: {AF: 0, EL_IMP: 0, ET: 0}
      devices:
        - {id: main, type: main_meter, inputs: {methane: 9}}
        - id: all
          type: boiler
          inputs: {logger_applies_rules: true, min_operating_temperature: 600 degC}
          readings:
            series: |
              timestamp,flow (Nm3/h),ch4 (%),operating,flame,exhaust_temperature (degC),output (kW)
              2008-06-01 08:00,1000,50,1,1,900,0
              2008-06-01 09:00,1000,50,1,1,300,0
              2008-06-01 10:00,1000,50,1,0,300,0
              2008-06-01 11:00,1000,50,0,0,300,0
              2008-06-01 12:00,1000,50,1,1,900,500
        - id: operating
          type: boiler
          inputs: {logger_applies_rules: true, min_operating_temperature: 600 degC, operating_evidence: operating}
          readings:
            series: |
              timestamp,flow (Nm3/h),ch4 (%),operating,flame,exhaust_temperature (degC),output (kW)
              2008-06-01 08:00,1000,50,1,1,900,0
              2008-06-01 09:00,1000,50,1,1,300,0
              2008-06-01 10:00,1000,50,1,0,300,0
              2008-06-01 11:00,1000,50,0,0,300,0
              2008-06-01 12:00,1000,50,1,1,900,500
        - id: flame
          type: boiler
          inputs: {logger_applies_rules: true, min_operating_temperature: 600 degC, operating_evidence: flame}
          readings:
            series: |
              timestamp,flow (Nm3/h),ch4 (%),operating,flame,exhaust_temperature (degC),output (kW)
              2008-06-01 08:00,1000,50,1,1,900,0
              2008-06-01 09:00,1000,50,1,1,300,0
              2008-06-01 10:00,1000,50,1,0,300,0
              2008-06-01 11:00,1000,50,0,0,300,0
              2008-06-01 12:00,1000,50,1,1,900,500
        - id: temperature
          type: boiler
          inputs: {logger_applies_rules: true, min_operating_temperature: 600 degC, operating_evidence: temperature}
          readings:
            series: |
              timestamp,flow (Nm3/h),ch4 (%),operating,flame,exhaust_temperature (degC),output (kW)
              2008-06-01 08:00,1000,50,1,1,900,0
              2008-06-01 09:00,1000,50,1,1,300,0
              2008-06-01 10:00,1000,50,1,0,300,0
              2008-06-01 11:00,1000,50,0,0,300,0
              2008-06-01 12:00,1000,50,1,1,900,500
        - id: output
          type: boiler
          inputs: {logger_applies_rules: true, min_operating_temperature: 600 degC, operating_evidence: output}
          readings:
            series: |
              timestamp,flow (Nm3/h),ch4 (%),operating,flame,exhaust_temperature (degC),output (kW)
              2008-06-01 08:00,1000,50,1,1,900,0
              2008-06-01 09:00,1000,50,1,1,300,0
              2008-06-01 10:00,1000,50,1,0,300,0
              2008-06-01 11:00,1000,50,0,0,300,0
              2008-06-01 12:00,1000,50,1,1,900,500
    expect:
      terms:
        "methane_used[all]": 0.3584
        "methane_used[operating]": 1.4336
        "methane_used[flame]": 1.0752
        "methane_used[temperature]": 0.7168
        "methane_used[output]": 0.3584
      findings: [evidence_disagrees]

  - name: A boiler with a flame and no output
    source: >-
      Only the second hour has output: 500 x D x 21.
    request:
      period: {start: 2008-06-01, end: 2008-06-01}
      inputs: {AF: 0, EL_IMP: 0, ET: 0}
      devices:
        - {id: main, type: main_meter, inputs: {methane: 0.8}}
        - id: boiler
          type: boiler
          inputs: {logger_applies_rules: true}
          readings:
            series: |
              timestamp,flow (Nm3/h),ch4 (%),flame,output (kW)
              2008-06-01 08:00,1000,50,1,0
              2008-06-01 09:00,1000,50,1,700
    expect:
      emission_reductions: 7.5264
      findings: [gas_while_stopped]

  - name: A thermocouple and a flame detector that are overdue
    source: >-
      At 5 %, 520 degC may be 494, which is cold, and 1160 may be 1218, which is out of range. The hours have 0, 0.5 and
      0.9 of 500 x D.
    request:
      period: {start: 2008-06-01, end: 2008-06-01}
      inputs: {AF: 0, EL_IMP: 0, ET: 0}
      devices:
        - id: flare
          type: enclosed_flare
          inputs:
            logger_applies_rules: true
            exhaust_temperature_min: 500 degC
            exhaust_temperature_max: 1200 degC
            flow_min: 200
            flow_max: 2000
            calibrations:
              - {instrument: exhaust_temperature, due: 2008-05-01, max_permissible_error: 0.05}
              - {instrument: flame, due: 2008-05-01, done: 2008-07-01}
              - {instrument: flame, due: 2008-05-15}
          readings:
            series: |
              timestamp,flow (Nm3/h),ch4 (%),exhaust_temperature (degC)
              2008-06-01 08:00,1000,50,520
              2008-06-01 09:00,1000,50,1160
              2008-06-01 10:00,1000,50,900
    expect:
      emission_reductions: 10.53696
      findings: [late_calibration]

  - name: An engine that makes too little of its gas, and gas that goes nowhere
    source: >-
      1000 t hold 14,000 MWh, of which 1400 are 10 %. The engine takes half of what is captured.
    request:
      period: {start: 2008-01-01, end: 2008-12-31}
      inputs: {EL_EX_LFG: 1400, CEF_electricity: 0.5, AF: 0, EL_IMP: 0, ET: 0}
      devices:
        - {id: main, type: main_meter, inputs: {methane: 2000}}
        - {id: engine, type: engine, inputs: {methane: 1000}}
    expect:
      emission_reductions: 21700
      findings: [implausible_efficiency, used_far_below_captured]

  - name: A column that may be a flame, and cannot be read, is reported
    source: The flag alone decides. ER = 500 x D x 21.
    request:
      period: {start: 2008-06-01, end: 2008-06-01}
      inputs: {AF: 0, EL_IMP: 0, ET: 0}
      devices:
        - {id: main, type: main_meter, inputs: {methane: 0.4}}
        - id: boiler
          type: boiler
          readings:
            step_seconds: 3600
            series: |
              timestamp,flow (Nm3/h),ch4 (%),operating,flame A,flame B
              2008-06-01 08:00,1000,50,1,1,0
    expect:
      emission_reductions: 7.5264
      findings: [evidence_not_read]
