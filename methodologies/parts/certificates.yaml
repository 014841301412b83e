# yaml-language-server: $schema=../schema.json
format: 2
kind: part
id: certificates
title: Due dates that follow from an instrument's certificates and its interval
uses:
  calibration: [calibrations, done, due, instrument]
provides: [answers_for_lapse]

sets:
  instruments:
    description: Instrument
    categories:
      flow: Flow meter
      ch4: Methane analyser
      temperature: Gas thermometer
      pressure: Pressure sensor
      output: Electricity meter
      exhaust_temperature: Thermocouple in the exhaust
      flame: Flame detector
  certificates: {of: calibrations, where: of_instrument and (given(done) or not given(due))}

inputs:
  interval_months:
    description: Months for which the calibration holds
    per: calibrations
    kind: rate
    unit: "1"
    range: "[1, 240]"
    whole: true
    needs: Another certificate of this instrument has one, so each needs its own.
    rulings: [calibration_interval]

terms:
  of_instrument:
    description: Whether the calibration is one of this instrument
    per: [calibrations, instruments]
    rulings: [calibration_interval]
    formula: >-
      (instrument == "flow" and instruments == "flow") or (instrument == "ch4" and instruments == "ch4")
      or (instrument == "temperature" and instruments == "temperature") or (instrument == "pressure" and instruments == "pressure")
      or (instrument == "output" and instruments == "output") or (instrument == "flame" and instruments == "flame")
      or (instrument == "exhaust_temperature" and instruments == "exhaust_temperature")
  next_due:
    description: The day on which the next calibration falls due
    per: calibrations
    unit: date
    formula: months_after(done, interval_months)
    rulings: [calibration_interval]
  lapsed:
    description: Whether no certificate of the instrument covers the day
    per: [devices, instruments, day]
    rulings: [calibration_interval]
    formula: >-
      not any(certificates, done < day.date and day.date < next_due)
      and not (any(certificates, done == day.date)
      and (any(certificates, done < day.date and day.date == next_due) or not any(certificates, done < day.date)))
  done_if_ahead:
    description: The day of the calibration if it is still to come, and else that of the instrument's last
    per: [calibrations, instruments, day]
    unit: date
    rulings: [calibration_interval]
    cases:
      ahead: {when: done >= day.date, formula: done}
      past: {when: otherwise, formula: "highest(certificates, done)"}
  next_done:
    description: The day of the instrument's next calibration, or of its last if there is no next
    per: [devices, instruments, day]
    unit: date
    formula: lowest(certificates, done_if_ahead)
    rulings: [calibration_interval]
  answers_for_lapse:
    description: Whether this certificate's errors apply to the day, because none covers it
    per: [calibrations, day]
    formula: (given(done) or not given(due)) and any(instruments, of_instrument and done == next_done and lapsed)
    rulings: [calibration_interval]

checks:
  period_not_certified:
    term: lapsed
    when: lapsed
    message: No certificate of {instruments} covers these days, so they count as days of late calibration.
    rulings: [calibration_interval]
  certificate_expired:
    code: calibration_outstanding
    term: answers_for_lapse
    when: answers_for_lapse and day.date > done
    message: >-
      The calibration of {instrument} that fell due on {next_due} has not been made. Its error may prove larger than the
      maximum permissible one, which is applied meanwhile where the instrument has a scale.
    rulings: [calibration_interval]

rulings:
  calibration_interval:
    reading: >-
      A certificate holds from its day until its interval has run. A day that no certificate covers, before the first
      one too, is a day of late calibration, with the errors of the next certificate.
    reason: The CDM has sent back reports whose certificates did not cover the monitoring period.
