# yaml-language-server: $schema=../schema.json
format: 2
kind: part
id: operation
title: Evidence that a device was burning or working
uses:
  channels: [T_exhaust, T_exhaust_peak, T_flame, flame, operating]
  calibration: [exhaust_error, thermocouple_calibrations]
provides:
  [output_number, flame_step, exhaust_step, operating_step, output_step, exhaust_low, exhaust_high, exhaust_counts,
   flame_logged, alight, hot, tests_operating, tests_flame, tests_temperature, tests_output, produced, a_test_fails,
   working, Op]

inputs:
  logger_applies_rules:
    description: Declares that the logger tested every minute, so that a longer reading holds for all of its minutes
    per: devices
    kind: boolean
    value: false
    rulings: [coarse_evidence]
  min_operating_temperature:
    description: Lowest temperature at which the device works, by its maker
    per: devices
    kind: rate
    unit: degC
    range: "[50, 1700]"
    rulings: [whole_hours]
  flame_temperature_min:
    description: Declares that a temperature of at least this shows a flame, where no flame detector is logged
    per: devices
    kind: rate
    unit: degC
    range: "[100, 1700]"
    rulings: [flame_by_temperature]
  operating_evidence:
    description: The channel that alone shows the device to be working
    per: devices
    kind: choice
    rulings: [whole_hours]
    options:
      all: Every test that is logged
      operating: An operating flag
      flame: A flame detector
      temperature: exhaust_temperature, against min_operating_temperature
      output: Any output in the hour (not for kilns)
      flow: The flow itself (only for gas that is supplied to consumers)
      none: Nothing
    cases:
      logged: {when: tests_operating or tests_flame or tests_temperature or tests_output, default: all}
      none: {when: otherwise, default: none}

terms:
  output_number: {description: "Logged output, whatever its unit", per: interval, channel: output, read: number, unit: "1", range: "(-inf, inf)"}
  flame_step: {description: Length of a reading of the flame, per: interval, channel: flame, read: step, unit: min}
  exhaust_step: {description: Length of a reading of the exhaust, per: interval, channel: exhaust_temperature, read: step, unit: min}
  operating_step: {description: Length of a reading of the operating flag, per: interval, channel: operating, read: step, unit: min}
  output_step: {description: Length of a reading of the output, per: interval, channel: output, read: step, unit: min}
  operating_logged: {description: 1 on a day whose readings have an operating flag, per: interval, channel: operating, read: logged, unit: "1"}
  flame_in_log: {description: 1 on a day whose readings have a flame, per: interval, channel: flame, read: logged, unit: "1"}
  exhaust_logged: {description: 1 on a day whose readings have the exhaust's temperature, per: interval, channel: exhaust_temperature, read: logged, unit: "1"}
  output_logged: {description: 1 on a day whose readings have an output, per: interval, channel: output, read: logged, unit: "1"}

  exhaust_low:
    description: Temperature of the exhaust, less any error of a thermocouple that is overdue
    per: interval
    unit: degC
    cases:
      shifted: {when: given(thermocouple_calibrations), formula: "shifted(T_exhaust, -exhaust_error)", rulings: [late_calibration]}
      logged: {when: otherwise, formula: T_exhaust, rulings: [interval_by_interval]}
  exhaust_high:
    description: Temperature of the exhaust, plus any error of a thermocouple that is overdue
    per: interval
    unit: degC
    cases:
      shifted: {when: given(thermocouple_calibrations) and not given(T_exhaust_peak), formula: "shifted(T_exhaust, exhaust_error)", rulings: [late_calibration]}
      peak: {when: given(T_exhaust_peak), formula: "shifted(T_exhaust_peak, thermocouple_error)", rulings: [interval_by_interval]}
      logged: {when: otherwise, formula: T_exhaust, rulings: [interval_by_interval]}
  thermocouple_error:
    description: Error of a thermocouple that is overdue
    per: [devices, day]
    unit: fraction
    rulings: [late_calibration]
    cases:
      calibrated: {when: given(thermocouple_calibrations), formula: exhaust_error}
      unknown: {when: otherwise, value: 0}
  exhaust_counts:
    description: Whether the exhaust's temperature is logged finely enough to be evidence
    per: interval
    formula: given(T_exhaust) and (exhaust_step <= 1 [min] or logger_applies_rules)
    rulings: [coarse_evidence]
  flame_temperature_step: {description: Length of a reading of the flame's temperature, per: interval, channel: flame_temperature, read: step, unit: min}
  flame_logged: {description: Whether anything is logged that shows a flame, per: devices, formula: given(flame) or (given(flame_temperature_min) and (given(T_flame) or given(T_exhaust))), rulings: [coarse_evidence]}
  alight:
    description: Whether a flame was detected throughout the minute
    per: [devices, minute]
    rulings: [coarse_evidence]
    mended: {loss: gas, mended_to: true}
    cases:
      at_the_flame:
        when: not given(flame) and given(flame_temperature_min) and given(T_flame)
        formula: all(interval, (flame_temperature_step <= 1 [min] or logger_applies_rules) and shifted(T_flame, -thermocouple_error) >= flame_temperature_min)
        rulings: [flame_by_temperature]
      in_the_exhaust:
        when: not given(flame) and given(flame_temperature_min) and not given(T_flame)
        formula: all(interval, exhaust_counts and exhaust_low >= flame_temperature_min)
        rulings: [flame_by_temperature]
      detected: {when: otherwise, formula: "given(flame) and all(interval, (flame_step <= 1 [min] or logger_applies_rules) and flame == 1)"}
  hot:
    description: Whether the exhaust was above 500 degC throughout the minute
    per: [devices, minute]
    formula: all(interval, exhaust_counts and exhaust_low > 500 [degC])
    mended: {loss: gas, mended_to: true}
    document: TOOL06@01
    section: Step 6
    rulings: [coarse_evidence]

  # A flag or an output about which there is a question is passed over, with a finding, if other evidence can be read.
  any_test_readable:
    description: Whether any evidence of work can be read
    per: devices
    rulings: [whole_hours]
    formula: >-
      readable(operating) or readable(flame) or (readable(T_exhaust) and given(min_operating_temperature))
      or (readable(output_number) and device.type not in ("continuous_kiln", "intermittent_kiln"))
  tests_operating:
    description: Whether an operating flag is logged
    per: devices
    formula: readable(operating) or (given(operating) and not any_test_readable)
    rulings: [whole_hours]
  tests_flame:
    description: Whether a flame is logged
    per: devices
    formula: readable(flame) or (given(flame) and not any_test_readable)
    rulings: [whole_hours]
  tests_temperature:
    description: Whether a temperature is logged, and has a minimum
    per: devices
    formula: given(min_operating_temperature) and given(T_exhaust)
    rulings: [whole_hours]
  tests_output:
    description: Whether an output is logged that can be evidence
    per: devices
    rulings: [whole_hours]
    formula: >-
      device.type not in ("continuous_kiln", "intermittent_kiln")
      and (readable(output_number) or (given(output_number) and not any_test_readable))

  flagged:
    description: Whether the operating flag shows work throughout the hour
    per: [devices, hour]
    formula: all(interval, (operating_step <= 60 [min] or logger_applies_rules) and operating == 1)
    rulings: [whole_hours]
  flame_held: {description: Whether a flame was detected throughout the hour, per: [devices, hour], formula: "all(minute, alight)", rulings: [whole_hours]}
  temperature_held:
    description: Whether the temperature stayed at its minimum or above throughout the hour
    per: [devices, hour]
    formula: all(interval, exhaust_counts and exhaust_low >= min_operating_temperature)
    rulings: [whole_hours]
  produced:
    description: Whether there was any output in the hour
    per: [devices, hour]
    formula: any(interval, (output_step <= 60 [min] or logger_applies_rules) and output_number > 0)
    rulings: [whole_hours]
  a_test_fails:
    description: Whether a logged test fails in the hour. One that is logged too seldom to prove work can still show a stop
    per: [devices, hour]
    rulings: [whole_hours]
    formula: >-
      (tests_operating and not all(interval, operating_logged == 0 or operating == 1))
      or (tests_flame and not all(interval, flame_in_log == 0 or flame == 1))
      or (tests_temperature and not all(interval, exhaust_logged == 0 or exhaust_low >= min_operating_temperature))
      or (tests_output and not any(interval, output_logged == 0 or output_number > 0))

  working:
    description: Whether the device is shown to have worked in the clock hour
    per: [devices, hour]
    rulings: [whole_hours]
    mended: {loss: gas, mended_to: true}
    cases:
      all:
        when: operating_evidence == "all"
        formula: >-
          not a_test_fails and ((tests_operating and flagged) or (tests_output and produced)
          or (tests_temperature and temperature_held) or (tests_flame and flame_held))
      operating: {when: operating_evidence == "operating", formula: flagged}
      flame: {when: operating_evidence == "flame", formula: flame_held}
      temperature: {when: operating_evidence == "temperature", formula: temperature_held}
      output:
        when: operating_evidence == "output" and device.type not in ("continuous_kiln", "intermittent_kiln")
        formula: produced
      flow: {when: 'operating_evidence == "flow" and device.type in ("gas_network", "pipeline", "trucks")', value: true}
      none:
        when: otherwise
        value: false
        finding:
          code: no_operating_evidence
          message: >-
            Nothing that counts shows it to be working, so it earns nothing. Log operating, flame or output, or give
            min_operating_temperature. For gas supply, operating_evidence can be flow.
  Op:
    description: 1 in a clock hour in which the device worked, else 0
    per: [devices, hour]
    unit: "1"
    report: hours
    rulings: [whole_hours]
    cases:
      working: {when: working, value: 1, note: Working}
      stopped: {when: otherwise, value: 0, note: Not shown to be working for the whole hour}

rulings:
  whole_hours:
    reading: >-
      Gas sent to an engine, a boiler or another user counts only in clock hours of the site's zone in which every logged
      test holds: an operating flag, a flame and a minimum temperature in every interval, and any output at all. A missing
      reading fails, unless no row of that day has the channel at all. If operating_evidence names one test, only that decides.
    reason: The texts credit no gas outside working hours, and parameter table 12 of BM WA03.002 makes each test a reason for 0.
  coarse_evidence:
    reading: >-
      A flame or a temperature that is logged less often than every minute counts as unrecorded, unless the caller
      declares that the logger applied the rule. An hourly operating flag is taken as it is.
    reason: An hourly mean cannot show what happened in each minute.
  flame_by_temperature:
    reading: A temperature shows a flame only if the caller declares it, with its threshold.
    reason: The flaring tool's parameter table asks for an ultraviolet or infrared detector, and one of its examples allows thermocouples.
