# yaml-language-server: $schema=../schema.json
format: 2
kind: part
id: certificates
title: An instrument's certificates, and the due dates that follow from them
uses:
  devices: [GWP_CH4, methane, takes_share]
provides: [answers_for_lapse]

sets:
  calibrations: {description: The calibrations of the device's instruments, records: true, per: devices}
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
  instrument_records: {of: calibrations, where: of_instrument}

inputs:
  instrument:
    description: The channel that the instrument measures
    per: calibrations
    kind: choice
    options:
      flow: Flow meter
      ch4: Methane analyser
      temperature: Gas thermometer
      pressure: Pressure sensor
      output: Electricity meter
      exhaust_temperature: Thermocouple in the exhaust
      flame: Flame detector
  due:
    description: The day on which the calibration was due
    per: calibrations
    kind: date
    needs: Or list each certificate with done and interval_months, from which the due dates follow.
  done: {description: The day on which it was made, per: calibrations, kind: date}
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
    rulings: [calibration_interval]
    cases:
      two_intervals:
        when: due_is_expiry
        formula: min(due, months_after(done, interval_months))
        rulings: [shorter_interval]
      one_interval: {when: otherwise, formula: "months_after(done, interval_months)"}
  due_is_expiry:
    description: Whether the due date lies so long after the calibration that it is that of the next one
    per: calibrations
    formula: >-
      given(due) and due > months_after(done, 2) and due > months_after(done, min(ceil(interval_months / 2), 12) - 1)
    rulings: [calibration_interval]
  done_if_past:
    description: The day of the calibration if it has been made, and else that of the instrument's first
    per: [calibrations, instruments, day]
    unit: date
    rulings: [calibration_interval]
    cases:
      past: {when: done < day.date, formula: done}
      ahead: {when: otherwise, formula: "lowest(certificates, done)"}
  last_done:
    description: The day of the instrument's latest calibration, or of its first if it has had none yet
    per: [devices, instruments, day]
    unit: date
    formula: highest(certificates, done_if_past)
    rulings: [calibration_interval]
  done_today:
    description: Whether the instrument was calibrated on the day
    per: [devices, instruments, day]
    formula: any(certificates, done == day.date)
    rulings: [calibration_interval]
  lapsed:
    description: Whether no certificate of the instrument covers the day
    per: [devices, instruments, day]
    rulings: [calibration_interval]
    formula: >-
      day.date < last_done
      or any(certificates, done == last_done and (next_due < day.date or (next_due == day.date and not done_today)))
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
  calibration_of_nothing:
    code: missing
    severity: error
    term: GWP_CH4
    when: any(devices, given(calibrations) and any(calibrations, not given(instrument)))
    message: A device's calibrations have an entry without instrument, so it cannot be applied. Say which instrument each is of.
    rulings: [unknown_calibration]
  period_not_certified:
    term: lapsed
    when: lapsed
    message: No certificate of {instruments} covers these days, so they count as days of late calibration.
    rulings: [calibration_interval]
  certificate_expired:
    code: calibration_outstanding
    term: answers_for_lapse
    when: answers_for_lapse and day.date >= next_due
    message: >-
      The calibration of {instrument} that fell due on {next_due} has not been made. Its error may prove larger than the
      maximum permissible one, which is applied meanwhile where the instrument has a scale.
    rulings: [calibration_interval]
  intervals_disagree:
    term: lapsed
    when: >-
      lapsed and any(certificates, done < day.date and (day.date < months_after(done, interval_months) or (due_is_expiry and
      day.date < due)))
    message: >-
      The records of {instruments} disagree on when its next calibration falls due, and the earlier day is taken. Give each
      certificate once, with interval_months and without due.
    rulings: [shorter_interval]
  early_calibration:
    term: lapsed
    when: >-
      not lapsed and any(certificates, given(due) and due > months_after(done, 2) and not due_is_expiry and done == last_done
      and day.date >= due)
    message: >-
      A calibration of {instruments} was made over two months before its due date. It is taken as made early, and nothing is
      deducted. If that date is when the certificate ran out, shorten interval_months.
    rulings: [shorter_interval]
  certificate_too_old:
    code: period_not_certified
    term: instrument
    per: day
    when: >-
      given(done) and not given(interval_months) and day.date > months_after(done, 12) and any(instruments, of_instrument and
      done == last_done and not done_today and not any(instrument_records, given(due) and day.date >= due and (not given(done)
      or day.date <= done)))
    message: >-
      The last calibration of {instrument} was on {done}, over a year before these days, and nothing says how long it holds.
      Nothing is deducted for that. Give interval_months, or list the certificates that are missing.
    rulings: [unknown_calibration]
  no_calibrations:
    severity: info
    term: GWP_CH4
    when: mode == "ex_post" and count(devices) > 0 and not any(devices, given(calibrations))
    message: >-
      No calibration certificate is listed, so the instruments are taken to have been in calibration. A verifier will ask
      for them. List them in each device's calibrations.
    rulings: [unknown_calibration]
  device_without_calibrations:
    code: no_calibrations
    severity: info
    term: methane
    when: mode == "ex_post" and not given(calibrations) and any(devices, given(calibrations)) and not takes_share
    message: No calibration certificate is listed for its instruments, so they are taken to have been in calibration.
    rulings: [unknown_calibration]

rulings:
  shorter_interval:
    reading: >-
      An instrument's latest certificate decides when the next is due, and of two intervals for it the shorter holds. Beside
      interval_months, a due date is such an interval if it is more than two months after the calibration, and has come within
      a month of half the interval, or of a year if that is less. These bounds are Flaretrace's.
    reason: Both cannot be right, and the shorter gives fewer credits. A nearer due date shows a calibration that was made early.
  unknown_calibration:
    reading: >-
      Where no certificate is listed, or the last before the day has no interval and is over a year old, that is reported and
      nothing is deducted. The year is Flaretrace's bound.
    reason: Without an interval no calibration is shown to be late, and without an instrument there is no error to apply.
  calibration_interval:
    reading: >-
      A certificate holds from its day until its interval has run. A day that no certificate covers, before the first
      one too, is a day of late calibration, with the errors of the next certificate.
    reason: The CDM has sent back reports whose certificates did not cover the monitoring period.
