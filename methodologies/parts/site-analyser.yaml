# yaml-language-server: $schema=../schema.json
format: 2
kind: part
id: site-analyser
title: One analyser for the site, with a meter on each device
uses:
  devices: [ch4_fraction, meter_installed, methane]
  channels: [ch4_logged, ch4_step]
provides:
  [analysers, share_sources, dated_analysers, logging_analysers, site_share_given, site_share, has_own_share,
   borrows_share, on_site_analyser, ch4_seen, share_step, dated_meter, metered_from, installed]

sets:
  analysers: {of: devices, types: [analyser]}
  share_sources: {of: devices, where: 'device.type == "analyser" or (device.type == "main_meter" and given(ch4_logged) and not given(analysers))'}
  dated_analysers: {of: analysers, where: given(meter_installed)}
  logging_analysers: {of: share_sources, where: given(ch4_logged)}

terms:
  # A version that has a share for the whole site replaces these two.
  site_share_given: {description: Whether one share of methane is given for the site, value: false, rulings: [one_analyser]}
  site_share: {description: The site's share of methane, unit: fraction, needs: This version has none.}

  has_own_share:
    description: Whether the device has a share of methane of its own
    per: devices
    formula: given(ch4_fraction) or given(methane) or given(ch4_logged)
    rulings: [one_analyser]
  borrows_share:
    description: Whether the device takes the site's share of methane
    per: devices
    formula: (site_share_given or (device.has_readings and given(logging_analysers))) and not has_own_share
    rulings: [one_analyser]

  analyser_share:
    description: Share of methane that the site's analyser logged in the minute
    per: minute
    unit: fraction
    rulings: [one_analyser]
    cases:
      one: {when: count(logging_analysers) == 1, formula: "sum(logging_analysers, mean(interval, ch4_logged))"}
      several: {when: otherwise, needs: "Several analysers could serve the site. Keep one, or add an analyser's file to each device that it serves."}
  on_site_analyser:
    description: Whether the device takes the readings of the site's analyser
    per: devices
    formula: given(logging_analysers) and borrows_share
    rulings: [one_analyser]
  ch4_seen:
    description: Logged share of methane, from the device's analyser or the site's
    per: interval
    unit: fraction
    rulings: [interval_by_interval]
    cases:
      site: {when: on_site_analyser, formula: analyser_share, rulings: [one_analyser]}
      own: {when: otherwise, formula: ch4_logged}
  share_step:
    description: Length of the longest reading of that share
    per: devices
    unit: h
    rulings: [interval_by_interval]
    cases:
      site: {when: on_site_analyser, formula: "highest(logging_analysers, highest(interval, ch4_step))"}
      own: {when: not on_site_analyser and given(ch4_logged), formula: "highest(interval, ch4_step)"}
      none: {when: otherwise, value: 0}
  dated_analyser:
    description: Whether the day is given on which the site's analyser, which the device uses, was installed
    per: devices
    formula: any(analysers, given(meter_installed)) and borrows_share
    rulings: [gaps_earn_nothing]
  dated_meter:
    description: Whether a day of installation is given for the instruments behind the device's methane
    per: devices
    formula: given(meter_installed) or dated_analyser
    rulings: [gaps_earn_nothing]
  metered_from:
    description: The day from which the device had both its meter and its analyser
    per: devices
    unit: date
    rulings: [gaps_earn_nothing]
    cases:
      both: {when: dated_analyser and given(meter_installed), formula: "max(meter_installed, highest(dated_analysers, meter_installed))"}
      analyser: {when: dated_analyser and not given(meter_installed), formula: "highest(dated_analysers, meter_installed)"}
      meter: {when: otherwise, formula: meter_installed}
  installed:
    description: Whether the meter had been installed
    per: [devices, day]
    formula: not dated_meter or day.date >= metered_from
    rulings: [gaps_earn_nothing]

checks:
  site_analyser:
    term: borrows_share
    severity: info
    when: borrows_share
    message: It has no share of methane of its own, and takes the site's.
    rulings: [one_analyser]

rulings:
  one_analyser:
    reading: >-
      A device that has no share of methane of its own takes the site's: the readings of an analyser device, or else
      those of the main meter, or else w_CH4. That analyser's late calibration then counts for the device too.
    reason: The texts' own layout has one analyser, and a meter on each line.
